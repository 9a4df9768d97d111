//! Checks that a photo of some page answers each of the simulator's open questions, and that no
//! page can harm a panel.

use std::collections::BTreeSet;
use std::sync::LazyLock;

use embedded_graphics::pixelcolor::RgbColor;
use oled_check::graphic::Chip;
use oled_check::simulated::{answers, model, photo_of, photos, photos_on, simulator};
use oled_check::{BusKind, MODULES, Module, Page, Panel};
use oled_sim::readings::{Answer, ByteTime, RamCommand};
use oled_sim::{Picture, Readings, Rule, Simulator, Violation};

/// Returns the reason why `answer` cannot change what `module` shows, or `None` if it can.
fn why_invisible(module: &Module, answer: Answer) -> Option<&'static str> {
    const ENGINE: [&str; 5] = [
        "engine_speed",
        "window_after_engine",
        "bad_corners",
        "line_ends",
        "overlapping_copy",
    ];
    let is_grey = matches!(module.panel, Panel::Graphic(it) if it.chip == Chip::GreySsd1332);
    if answer.question() == "status_order" {
        Some("it orders two reads, and no read reaches the glass")
    } else if answer.question() == "partial_word" {
        Some("it is about 3-wire SPI, and the check uses a D/C pin")
    } else if answer == ByteTime::Us1.into() {
        Some("only a parallel bus is that fast, and the driver waits 40 µs")
    } else if answer == ByteTime::Us20.into() && module.bus == BusKind::I2c {
        Some("a byte takes 22.5 µs on I2C")
    } else if is_grey && ENGINE.contains(&answer.question()) {
        Some("its sheet prohibits the engine, so neither the driver nor the check uses it")
    } else {
        None
    }
}

/// Returns whether `answer` also changes `page`, which asks another question. The manual warns of
/// this case.
fn also_shows_on(page: Page, answer: Answer) -> bool {
    // On these chips the probe has to send 5Ch after its 15h, so it cannot tell which of the two
    // rewound the pointer.
    answer == RamCommand::Rewinds.into() && page.question == Some("window_command")
}

struct Shot {
    page: Page,
    photo: Picture,
    broken: Vec<Violation>,
}

/// The result of showing all the pages of a module in turn, while the simulator follows one answer.
struct Run {
    module: &'static Module,
    answer: Answer,
    shots: Vec<Shot>,
}

static RUNS: LazyLock<Vec<Run>> = LazyLock::new(|| {
    let run = |module: &'static Module, answer: Answer| {
        let sim = simulator(module, answer.readings());
        let shoot = |page| Shot {
            page,
            photo: photos_on(&sim, module, sim.reset_pin(), [page]).remove(0).1,
            broken: sim.take_violations(),
        };
        let shots = module.pages().map(shoot).collect();
        Run {
            module,
            answer,
            shots,
        }
    };
    let runs = MODULES.iter().flat_map(|module| {
        let all = [Answer::ALL[0]].into_iter();
        let all = all.chain(Answer::alternatives(model(module)));
        all.map(move |answer| run(module, answer))
    });
    runs.collect()
});

fn photo(module: &Module, page: Page, answer: Answer) -> &'static Picture {
    let mut runs = RUNS.iter().filter(|run| run.module.name == module.name);
    let run = runs.find(|run| run.answer.readings() == answer.readings());
    let mut shots = run.expect("it applies").shots.iter();
    &shots.find(|shot| shot.page == page).expect("a page").photo
}

/// Returns whether a photo can tell two pictures apart. A twentieth of a graphic glass, or as many
/// dots as one character has, must differ by nearly half the range of a colour channel.
fn differ_plainly(module: &Module, one: &Picture, other: &Picture) -> bool {
    let pixels = one.as_bytes().chunks(3).zip(other.as_bytes().chunks(3));
    let differs =
        |(one, other): &(&[u8], &[u8])| (0..3).any(|at| one[at].abs_diff(other[at]) > 120);
    let least = match module.panel {
        Panel::Graphic(_) => one.width() * one.height() / 20,
        Panel::Character(_) => 5 * 8,
    };
    pixels.filter(differs).count() >= least as usize
}

#[test]
fn every_module_of_the_simulator_has_a_check() {
    let mut checked: Vec<_> = MODULES.iter().map(|it| it.name).collect();
    let mut simulated: Vec<_> = oled_sim::Module::ALL.iter().map(|it| it.name()).collect();
    checked.sort_unstable();
    simulated.sort_unstable();
    assert_eq!(checked, simulated);
}

#[test]
fn every_answer_has_a_page_on_which_it_looks_like_no_other() {
    let mut faults = Vec::new();
    for module in &MODULES {
        let is_visible = |answer: &Answer| why_invisible(module, *answer).is_none();
        let open = Answer::ALL.iter().copied().filter(|it| !it.is_default());
        for answer in open.filter(|it| it.applies_to(model(module)) && is_visible(it)) {
            let asks = |page: &Page| page.question == Some(answer.question());
            let Some(page) = module.pages().find(asks) else {
                faults.push(format!("{}: no page asks about {answer}", module.name));
                continue;
            };
            let rivals = answers(module, page).into_iter();
            let rivals: Vec<_> = rivals
                .filter(|it| *it != answer && is_visible(it))
                .collect();
            assert!(!rivals.is_empty(), "{answer} has no rival");
            for rival in rivals {
                let [one, other] = [answer, rival].map(|it| photo(module, page, it));
                if !differ_plainly(module, one, other) {
                    faults.push(format!("{}: {answer} looks like {rival}", module.name));
                }
            }
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn an_answer_that_is_said_to_be_invisible_changes_no_page() {
    let mut reasons = BTreeSet::new();
    for run in RUNS.iter() {
        let Some(reason) = why_invisible(run.module, run.answer) else {
            continue;
        };
        reasons.insert(reason);
        for shot in &run.shots {
            let usual = photo(run.module, shot.page, Answer::ALL[0]);
            assert!(shot.photo == *usual, "{} is visible", run.answer);
        }
    }
    assert_eq!(reasons.len(), 5, "one of the reasons applies to no answer");
}

/// This shows that no probe spoils a later page, and that the pages which the driver draws are
/// right however the chip behaves.
#[test]
fn an_answer_about_the_chip_changes_only_its_own_page() {
    for run in RUNS.iter().filter(|run| !run.answer.needs_override()) {
        for Shot {
            page, photo: shown, ..
        } in &run.shots
        {
            if page.question != Some(run.answer.question()) {
                let is_changed = shown != photo(run.module, *page, Answer::ALL[0]);
                let place = format!("{}, page {}", run.module.name, page.number);
                let expected = also_shows_on(*page, run.answer);
                assert_eq!(is_changed, expected, "{place}, {}", run.answer);
            }
        }
    }
}

#[test]
fn no_page_depends_on_the_pages_before_it_under_the_harshest_readings() {
    for module in &MODULES {
        for (page, in_a_row) in photos(module, Readings::HARSHEST) {
            let alone = photo_of(module, page, Readings::HARSHEST);
            assert!(in_a_row == alone, "{}, page {}", module.name, page.number);
        }
    }
}

#[test]
fn a_character_module_needs_its_reset_pin_only_for_the_pages_about_reset() {
    let is_character = |module: &&Module| matches!(module.panel, Panel::Character(_));
    for module in MODULES.iter().filter(is_character) {
        let sim = simulator(module, Readings::HARSHEST);
        let twice = module.pages().chain(module.pages());
        let wired = photos(module, Readings::HARSHEST);
        let elsewhere = simulator(module, Readings::HARSHEST).reset_pin();
        let unwired = photos_on(&sim, module, elsewhere, twice);
        for ((page, unwired), (_, wired)) in unwired.iter().zip(wired.iter().cycle()) {
            let is_about_reset = page.question.is_some_and(|it| it.starts_with("reset_"));
            let place = format!("{}, page {}", module.name, page.number);
            assert!(is_about_reset || unwired == wired, "{place}");
        }
    }
}

/// Returns the rules that the probe of `page` breaks on purpose. None is about power, clocks or
/// unknown commands.
fn rules_at_stake(page: Page) -> &'static [Rule] {
    use Rule::*;
    match page.question.unwrap_or_default() {
        "power_on_wait" | "reset_wait" => &[EarlyCommand, UnknownPointer],
        "window_command" | "ram_command" | "window_after_engine" => &[UnknownPointer],
        "half_pixel" => &[IncompletePixel],
        "partial_command" => &[IncompleteCommand, UnknownPointer],
        "scroll_stop_time" | "byte_time" | "clear_time" => &[ByteWhileBusy],
        "supply_selection" => &[SupplyNotSelected],
        // The values that are out of range are a start line and a fill flag, whose extra high bits
        // the chip ignores.
        "engine_speed" => &[ByteWhileBusy, ValueOutOfRange],
        "bad_corners" | "line_ends" => &[ValueOutOfRange],
        "address_wrap" => &[UnknownPointer, AddressInGap],
        "disabled_shift" => &[CommandOrder],
        "wrong_dc_parameter" => &[WrongDc],
        _ => &[],
    }
}

#[test]
fn a_page_breaks_only_the_rule_that_it_asks_about() {
    let mut faults = BTreeSet::new();
    for run in RUNS.iter() {
        for Shot { page, broken, .. } in &run.shots {
            let mut others = broken.iter();
            if let Some(other) = others.find(|it| !rules_at_stake(*page).contains(&it.rule)) {
                faults.insert(format!("{}, {page:?}: {:?}", run.module.name, other.rule));
            }
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn every_page_leaves_the_panel_off_and_has_something_to_show() {
    for module in &MODULES {
        let sim = simulator(module, Readings::default());
        for page in module.pages() {
            let photo = photos_on(&sim, module, sim.reset_pin(), [page]).remove(0).1;
            let place = format!("{}, page {}", module.name, page.number);
            assert!(!photo.is_black(), "{place}");
            assert!(!sim.is_on() && !sim.is_supplied(), "{place}");
        }
    }
}

#[test]
fn every_page_switches_a_supply_that_is_on_the_chips_gpio() {
    for (name, register) in [
        ("freetronics-oled128", "GPIO"),
        ("wide-hk-1602", "vsl_gpio"),
    ] {
        let module = MODULES.iter().find(|it| it.name == name).unwrap();
        let sim = simulator(module, Readings::default());
        for page in module.pages() {
            let photo = photos_on(&sim, module, sim.reset_pin(), [page]).remove(0).1;
            let first_pin = sim.registers().get(register).unwrap()[0] & 0b11;
            assert!(!photo.is_black() && first_pin == 0b10, "{name}, {page:?}");
        }
    }
}

/// Returns the modules on `chips`, each with a simulator that has just shown its page `number`.
fn after_page(chips: [Chip; 2], number: u8) -> Vec<(&'static Module, Simulator, Picture)> {
    let has_chip =
        |it: &&Module| matches!(it.panel, Panel::Graphic(it) if chips.contains(&it.chip));
    let show = |module: &'static Module| {
        let page = module.pages().find(|page| page.number == number);
        let sim = simulator(module, Readings::default());
        let pages = [page.expect(module.name)];
        let photo = photos_on(&sim, module, sim.reset_pin(), pages).remove(0).1;
        (module, sim, photo)
    };
    let shown = Vec::from_iter(MODULES.iter().filter(has_chip).map(show));
    assert!(shown.len() >= chips.len());
    shown
}

/// `Frame::scroll` moves the start line through all of RAM.
#[test]
fn page_20_scans_across_the_last_row_of_ram_on_every_ssd1333_and_ssd1357() {
    for (module, sim, photo) in after_page([Chip::Ssd1333, Chip::Ssd1357], 20) {
        let is_1333 = matches!(module.panel, Panel::Graphic(it) if it.chip == Chip::Ssd1333);
        let start_line = u32::from(sim.registers().get("start line").unwrap()[0]);
        let before_wrap = if is_1333 { 176 } else { 128 } - start_line;
        let is_lit = |y| (0..photo.width()).any(|x| photo.pixel(x, y).g() > 0);
        assert!((0..before_wrap).all(is_lit), "{}", module.name);
        assert!(!is_lit(before_wrap), "{}", module.name);
        assert!((before_wrap..photo.height()).any(is_lit), "{}", module.name);
    }
}

/// The driver gives an SSD1331 overlapping copies in any direction.
#[test]
fn page_19_copies_in_all_four_directions_on_every_chip_with_an_engine() {
    for (module, _, photo) in after_page([Chip::Ssd1331, Chip::Ssd1332], 19) {
        // The square starts at column 16. A copy doubles each bar, and leaves the next pixels dark.
        let copied = [(8, 28), (55, 28), (16, 46), (47, 55)];
        let beyond = [(9, 28), (54, 28), (16, 47), (47, 54)];
        let is_lit = |(x, y): (u32, u32)| photo.pixel(16 + x, y).g() > 0;
        let expected = [[true; 4], [false; 4]];
        assert_eq!(
            [copied, beyond].map(|it| it.map(is_lit)),
            expected,
            "{}",
            module.name
        );
    }
}

#[test]
fn the_manual_has_a_row_for_each_page_that_names_its_answers() {
    let manual = include_str!("../../../docs/check.md");
    for module in &MODULES {
        for page in module.pages() {
            let start = format!("| {:02} {} |", page.number, page.title);
            let row = manual.lines().filter(|line| line.starts_with(&start));
            let row: String = row.collect();
            assert!(!row.is_empty(), "no row starts with {start}");
            for answer in answers(module, page) {
                let name = format!("`{}`", answer.name());
                assert!(row.contains(&name), "{start} does not name {name}");
            }
        }
    }
}
