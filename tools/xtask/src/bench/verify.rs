//! A run of our driver counts only if the simulated glass shows what the host draws.

use anyhow::{Context, Result, bail, ensure};
use embedded_graphics::{
    pixelcolor::{Gray4, Rgb565, Rgb888},
    prelude::*,
};
use oled_bench_scenes::{Glass, Ink, Work};
use oled_sim::{Dc, Event, Module, Picture, Rule, Simulator, Trace};

use super::session::Series;
use crate::{glass::Replay, rp2040::Outcome};

/// The line that the probe puts at the end of a measurement.
const STOP_MARK: &str = "# measurement stops";
const SSD1331_NOP: u8 = 0xe3;

fn module(glass: Glass) -> Module {
    glass
        .name()
        .parse()
        .expect("the simulator has every module")
}

pub fn size(glass: Glass) -> Size {
    Simulator::new(module(glass)).picture().size()
}

pub fn pictures(series: &Series, outcome: &Outcome) -> Result<()> {
    let mut replay = Replay::new(module(series.glass), &outcome.trace, Some(outcome.clock_hz));
    ensure!(
        outcome.clock_hz == series.glass.spi_hz(),
        "SPI ran at {} Hz",
        outcome.clock_hz
    );
    for &work in &series.works {
        check_next(&mut replay, series, work).with_context(|| work.to_string())?;
    }
    Ok(())
}

fn check_next(replay: &mut Replay, series: &Series, work: Work) -> Result<()> {
    ensure!(
        replay.play_through(|line| line == STOP_MARK)?,
        "the trace ends early"
    );
    if series.glass == Glass::Ssd1351 {
        // This module runs above its datasheet's clock on purpose.
        let mut broken = replay.sim.take_violations().into_iter();
        if let Some(other) = broken.find(|it| it.rule != Rule::ClockTooFast) {
            bail!("a rule is broken: {other}");
        }
    }
    replay.check_rules()?;
    if series.glass == Glass::Ssd1331 {
        // If the drawing engine is still busy, the simulator reports this byte as a violation.
        replay.sim.replay(&Trace::from_iter([Event::Write(
            Dc::Command,
            vec![SSD1331_NOP],
        )]));
        replay
            .check_rules()
            .context("the time leaves out a wait for the drawing engine")?;
    }
    replay.check_picture(&match series.glass {
        Glass::Ssd1332Grey => expected::<Gray4>(series.glass, work),
        _ => expected::<Rgb565>(series.glass, work),
    })
}

pub fn expected<C: Ink + Into<Rgb888>>(glass: Glass, work: Work) -> Picture {
    let size = size(glass);
    let mut picture = Picture::filled(size.width, size.height, Rgb888::BLACK);
    for step in 0..2 {
        let Ok(()) = C::draw(work, step, size, &mut picture.color_converted());
    }
    picture
}

#[cfg(test)]
mod tests {
    use oled_bench_scenes::{Driver, Mode, Scene};

    use super::*;

    const RESET: &str = "W 20000000\nR 0\nW 3000000\nR 1\nW 400000000";
    const INIT: &str = "W 20000000\nR 0\nW 3000000\nR 1\nW 3000000\nC ad 8e a0 74 af\nW 100000000";
    /// These commands make the drawing engine fill the whole screen.
    const CYAN: &str = "C 26 01 22 00 00 5f 3f 00 3f 3e 00 3f 3e";
    const YELLOW: &str = "C 26 01 22 00 00 5f 3f 3e 3f 00 3e 3f 00";
    const ENGINE_WAIT: &str = "W 1600000";

    /// Checks a made-up run of the fill scene, which should end in cyan, and returns the error.
    fn complaint(lines: &[&str]) -> Option<String> {
        complaint_on(Glass::Ssd1331, &[&[INIT], lines].concat())
    }

    fn complaint_on(glass: Glass, lines: &[&str]) -> Option<String> {
        let series = Series {
            glass,
            driver: Driver::Ours(Mode::Direct),
            works: vec![Work::Scene(Scene::Fill)],
        };
        let outcome = Outcome {
            trace: [lines, &[STOP_MARK]].concat().join("\n"),
            clock_hz: series.glass.spi_hz(),
            strobe: None,
            display_bytes: 0,
            measurements: Vec::new(),
        };
        pictures(&series, &outcome)
            .err()
            .map(|error| format!("{error:#}"))
    }

    #[test]
    fn a_right_run_counts() {
        assert_eq!(complaint(&[CYAN, ENGINE_WAIT]), None);
    }

    #[test]
    fn a_wrong_picture_does_not_count() {
        assert!(
            complaint(&[YELLOW, ENGINE_WAIT])
                .unwrap()
                .contains("wrong picture")
        );
    }

    #[test]
    fn a_broken_rule_does_not_count() {
        assert!(
            complaint(&[YELLOW, CYAN, ENGINE_WAIT])
                .unwrap()
                .contains("byte while busy")
        );
    }

    #[test]
    fn the_ssd1351_may_break_only_the_rule_for_the_clock() {
        let complaint = |command| complaint_on(Glass::Ssd1351, &[RESET, command]).unwrap();
        // Nothing is drawn, so a run that passes the rules fails on its picture.
        assert!(complaint("C a6").contains("wrong picture"));
        assert!(complaint("C 01").contains("unknown opcode"));
    }

    #[test]
    fn a_wait_left_for_later_does_not_count() {
        assert!(complaint(&[CYAN]).unwrap().contains("leaves out a wait"));
    }
}
