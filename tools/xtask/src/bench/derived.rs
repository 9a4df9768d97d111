//! Values that follow from the table's figures, such as our speed against the peers.
//!
//! They are shown, but neither stored nor judged. A ratio can get worse because its other side got
//! better, and the figures on both sides are judged already.

use std::collections::BTreeMap;

use oled_bench_scenes::{
    DRIVERS, Driver, FULL_SCREENS, FullScreen, Glass, Mode, PEERS, SCENES, SCREENS, Scene, Work,
};

use super::{family, full_size, session::OURS, table::Table};

/// Returns each derived value whose figures are all in `table`.
pub fn values(table: &Table) -> BTreeMap<String, f64> {
    let mut values = BTreeMap::new();
    let mut add = |name: String, value: Option<f64>| values.extend(value.map(|it| (name, it)));
    let get = |name: String| Some(table.get(&name)?.value);

    let fastest_peer = |part: &str, work: Work| {
        let peers = match work {
            Work::FullSize(_) => &full_size::PEERS[..],
            _ => &PEERS[..],
        };
        least(
            peers
                .iter()
                .map(|peer| get(format!("{part}/{peer}/{work}"))),
        )
    };
    // This is the geometric mean of our speed against the fastest peer of each workload.
    let speedup = |ours: &str, part: &str, works: &[Work]| {
        let each = |&work| Some(fastest_peer(part, work)? / get(format!("{ours}/{work}"))?);
        geometric_mean(works.iter().map(each))
    };
    let (scenes, screens) = (SCENES.map(Work::Scene), SCREENS.map(Work::Screen));
    let full_screens = FULL_SCREENS.map(Work::FullSize);
    for (part, works) in [
        ("scenes", &scenes[..]),
        ("everyday", &screens[..]),
        ("full-size", &full_screens[..]),
    ] {
        for &work in works {
            add(
                format!("{part}/fastest-peer/{work}"),
                fastest_peer(part, work),
            );
        }
        for driver in DRIVERS.into_iter().filter(|driver| driver.is_ours()) {
            let ours = format!("{part}/{driver}");
            add(format!("{ours}/speedup"), speedup(&ours, part, works));
        }
    }
    let diffed = Driver::Ours(Mode::Diffed);
    for work in [Scene::Dashboard, Scene::Sprite].map(Work::Scene) {
        let ours = format!("scenes/{diffed}");
        add(
            format!("{ours}/{work}/speedup"),
            speedup(&ours, "scenes", &[work]),
        );
    }
    let ours = format!("family/{}/{diffed}", Glass::Ssd1333.name());
    add(format!("{ours}/speedup"), speedup(&ours, "scenes", &scenes));

    let kib = OURS.map(|driver| Some(get(format!("flash/{driver}"))? / 1024.0));
    add("flash/least-kib".into(), least(kib));
    add("flash/most-kib".into(), most(kib));

    let ratio = |figure: String, base: String| Some(get(figure)? / get(base)?);
    for driver in DRIVERS {
        let times = full_screens.map(|work| get(format!("full-size/{driver}/{work}")));
        add(format!("full-size/{driver}/mean"), geometric_mean(times));
    }
    let direct = format!("full-size/{}", Driver::Ours(Mode::Direct));
    let against_mipidsi = full_screens.map(|work| {
        ratio(
            format!("full-size/{}/{work}", Driver::Mipidsi),
            format!("{direct}/{work}"),
        )
    });
    add(
        format!("{direct}/against-mipidsi"),
        geometric_mean(against_mipidsi),
    );
    add(
        format!("{direct}/against-mipidsi/worst"),
        least(against_mipidsi),
    );
    for driver in [Mode::DiffedDma, Mode::DoubleBuffered, Mode::Joined].map(Driver::Ours) {
        let plasma = format!("full-size/{driver}/{}", Work::FullSize(FullScreen::Plasma));
        add(
            format!("{plasma}/over-wire"),
            ratio(plasma, "full-size/wire".into()),
        );
    }
    add(
        "full-size/poll-over-band".into(),
        ratio(
            "full-size/longest-poll".into(),
            "full-size/longest-band".into(),
        ),
    );
    add(
        "dma/over-wire".into(),
        ratio("dma/frame".into(), "dma/wire".into()),
    );
    add(
        "parallel/over-datasheet".into(),
        ratio(
            "parallel/one-register/cycle-delay".into(),
            "parallel/datasheet".into(),
        ),
    );
    let pio = |figure: &str, base: &str| ratio(format!("parallel/pio/{figure}"), base.into());
    add(
        "parallel/pio/over-datasheet".into(),
        pio("frame", "parallel/datasheet"),
    );
    add(
        "parallel/pio/free-percent".into(),
        pio("cpu", "parallel/pio/frame").map(|busy| 100.0 * (1.0 - busy)),
    );

    for driver in family::FLUSHERS {
        let each = family::PATTERN_GLASSES.map(|glass| {
            let prefix = format!("patterns/{}", glass.name());
            ratio(
                format!("{prefix}/{driver}/slowest"),
                format!("{prefix}/full-frame"),
            )
        });
        add(format!("patterns/{driver}/over-full-frame"), most(each));
    }
    let growth = OURS.map(|driver| {
        let [small, large] = family::SCALING_GLASSES.map(|glass| {
            let time = get(format!("scaling/{}/{driver}/noise", glass.name()))?;
            Some(time / family::pixels(glass))
        });
        Some(large? / small?)
    });
    add("scaling/large-over-small".into(), most(growth));
    values
}

/// Returns the table's figures and the derived values, by name.
pub fn with_figures(table: &Table) -> BTreeMap<String, f64> {
    let mut all = values(table);
    all.extend(table.figures.iter().map(|it| (it.name.clone(), it.value)));
    all
}

/// Returns the geometric mean, or `None` if any value is missing.
fn geometric_mean(values: impl IntoIterator<Item = Option<f64>>) -> Option<f64> {
    let values: Vec<f64> = values.into_iter().collect::<Option<_>>()?;
    Some(
        values
            .iter()
            .product::<f64>()
            .powf(1.0 / values.len() as f64),
    )
}

/// Returns the smallest value, or `None` if any is missing.
fn least(values: impl IntoIterator<Item = Option<f64>>) -> Option<f64> {
    (values.into_iter()).try_fold(f64::INFINITY, |least, value| Some(least.min(value?)))
}

/// Returns the largest value, or `None` if any is missing.
fn most(values: impl IntoIterator<Item = Option<f64>>) -> Option<f64> {
    (values.into_iter()).try_fold(0.0, |most: f64, value| Some(most.max(value?)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_speedup_is_against_the_fastest_peer_and_needs_them_all() {
        let some = "scenes/ours-diffed/sprite 2 ms
            scenes/mipidsi-direct/sprite 30 ms
            scenes/ssd1351-direct/sprite 10 ms
            scenes/ssd1331-buffered/sprite 20 ms";
        let all = format!("{some}\nscenes/ssd1331-async-buffered/sprite 40 ms");
        let speedup =
            |text: &str| values(&text.parse().unwrap()).remove("scenes/ours-diffed/sprite/speedup");
        assert_eq!(speedup(&all), Some(5.0));
        assert_eq!(speedup(some), None);
    }
}
