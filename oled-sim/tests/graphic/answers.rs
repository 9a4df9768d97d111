//! The readings as data.

use oled_sim::readings::{Answer, EngineSpeed, HalfPixel, LineEnds, Upright};
use oled_sim::{Module, Readings, Simulator};

use crate::support::*;

#[test]
fn each_answer_changes_its_own_field_and_applies_somewhere() {
    for (index, answer) in Answer::ALL.iter().enumerate() {
        let field = format!(" {}: {}", answer.question(), answer.name());
        assert!(
            format!("{:?}", answer.readings()).contains(&field),
            "{answer}"
        );
        let is_first = index == 0 || Answer::ALL[index - 1].question() != answer.question();
        assert_eq!(answer.is_default(), is_first, "{answer}");
        assert!(
            Module::ALL.iter().any(|module| answer.applies_to(*module)),
            "{answer}"
        );
    }
    let answer = Answer::from(HalfPixel::Dropped);
    assert_eq!(answer.to_string(), "half_pixel = Dropped");
    assert_eq!(answer.text(), "The pixel is dropped.");
    assert_eq!(
        answer.question_text(),
        "What does a command do to a half-sent pixel?"
    );
}

#[test]
fn the_harshest_mix_needs_no_override() {
    for answer in Answer::ALL.iter().filter(|answer| answer.needs_override()) {
        let is_in_it = Readings::HARSHEST.with(*answer) == Readings::HARSHEST;
        assert_eq!(is_in_it, answer.is_default(), "{answer}");
    }
}

#[test]
fn an_answer_that_does_not_apply_changes_nothing() {
    let has = |module, answer: Answer| Answer::alternatives(module).any(|other| other == answer);
    assert!(has(SSD1332, EngineSpeed::Slowest.into()) && has(SSD1331, EngineSpeed::Instant.into()));
    assert!(!has(SSD1331, EngineSpeed::Slowest.into()) && !has(SSD1331, EngineSpeed::Usual.into()));

    let readings = Readings::HARSHEST
        .with(LineEnds::Ordered)
        .with(Upright::UpsideDown);
    let sim = blank(SSD1331);
    sim.set_readings(readings);
    sim.send("21 01 00 00 01 3E 3F 3E");
    sim.picture().assert_art(0, 0, &[".#.", "#.."]);
    sim.assert_no_violations();
    assert_eq!(sim.readings(), readings);
}

#[test]
fn each_display_of_a_board_has_its_own_readings_and_replays_under_them() {
    let trace = "C a0 72 ad 8e af\nD ff\nC e3\nD f8 00 00".parse().unwrap();
    let kept = Simulator::with_readings(SSD1331, Readings::default().with(HalfPixel::Kept));
    let dropped = kept.add_display(SSD1331);
    for (sim, word) in [(kept, 0xFFF8), (dropped, 0xF800)] {
        sim.replay(&trace);
        assert_eq!(sim.picture().pixel(0, 0), rgb(word));
    }
}

#[test]
fn the_readme_lists_every_question_and_answer_and_marks_the_harshest() {
    let readme = include_str!("../../README.md");
    for answer in Answer::ALL {
        let start = format!("| `{}` |", answer.question());
        let row = readme.lines().find(|line| line.starts_with(&start));
        let cell = row
            .and_then(|row| row.split('|').nth(4))
            .unwrap_or_default();
        assert!(
            row.is_some_and(|row| row.contains(answer.question_text())),
            "{answer}"
        );
        let is_harshest = Readings::HARSHEST.with(*answer) == Readings::HARSHEST;
        let bold = if is_harshest && !answer.needs_override() {
            "**"
        } else {
            ""
        };
        let name = format!("{bold}`{}`{bold}", answer.name());
        assert!(
            cell.trim().split(", ").any(|listed| listed == name),
            "{answer}"
        );
    }
}
