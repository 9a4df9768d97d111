//! After `Builder::plain`, each write has exactly its own window, the drawing engine is not used,
//! and the waits are longer.

use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use oled_common::graphic::Engine;
use oled_sim::{Chip, Dc, Event, Readings};
use tests::graphic::model::{ADAFRUIT, MODULES, SMALL};
use tests::graphic::{Call, Format, Mode, Plan, Rig, Stroke, area, sampler};

const COLUMNS: u8 = 0x15;
const ROWS: u8 = 0x75;
const WRITE_RAM: u8 = 0x5C;
const ENGINE_OPCODES: [u8; 6] = [0x21, 0x22, 0x23, 0x24, 0x25, 0x26];

fn has_inline_parameters(plan: &Plan) -> bool {
    matches!(plan.model.chip(), Chip::Ssd1331 | Chip::Ssd1332)
}

/// Makes `plan` plain, and asks for a hasty engine all the same.
fn plain(plan: Plan) -> Plan {
    let hasty = Engine::ON.ns_per_pixel(1).minimum_us(0);
    Plan {
        plain: true,
        engine: has_inline_parameters(&plan).then_some(hasty),
        ..plan
    }
}

/// Makes `call`, which must send windows that their pixels fill exactly, and nothing else.
#[track_caller]
fn sends_only_whole_windows(rig: &mut Rig, call: Call) {
    rig.sim.set_tracing(true);
    rig.call(call.clone());
    let sent = rig.sim.take_trace().bytes();
    let is_inline = has_inline_parameters(&rig.plan);
    let level = if is_inline { Dc::Command } else { Dc::Data };
    let pixel_size = rig.plan.model.format.bytes(&[Rgb888::BLACK; 3]).len();
    let cell_size = if pixel_size == 2 { 2 } else { pixel_size / 3 };
    let mut rest = &sent[..];
    assert!(!rest.is_empty(), "{rig:?}: {call:?} sent nothing");
    while !rest.is_empty() {
        let (mut opcodes, mut len) = (Vec::new(), cell_size);
        while let [
            (Dc::Command, opcode @ (COLUMNS | ROWS)),
            first,
            last,
            later @ ..,
        ] = rest
        {
            assert_eq!([first.0, last.0], [level; 2]);
            opcodes.push(*opcode);
            (len, rest) = (len * usize::from(last.1 - first.1 + 1), later);
        }
        opcodes.sort();
        assert_eq!(opcodes, [COLUMNS, ROWS], "{rig:?}: {call:?}");
        if !is_inline {
            rest = rest.strip_prefix(&[(Dc::Command, WRITE_RAM)]).unwrap();
        }
        let data = rest.iter().take_while(|(dc, _)| *dc == Dc::Data).count();
        assert_eq!(data, len, "{rig:?}: {call:?}");
        rest = &rest[len..];
    }
}

#[test]
fn every_write_has_exactly_its_own_window() {
    let models = MODULES
        .into_iter()
        .chain(SMALL)
        .chain([ADAFRUIT.in_format(Format::Rgb332)]);
    for plan in Plan::each_mode(models).flat_map(Plan::each_orientation) {
        let mut rig = plain(Plan {
            readings: Readings::HARSHEST,
            ..plan
        })
        .start();
        // A window cannot know that its colours will run out.
        let mut changes = sampler(rig.size(), 1);
        changes.retain(|stroke| match stroke {
            Stroke::Image(area, colors) => colors
                .get(u64::from(area.size.width * area.size.height) - 1)
                .is_some(),
            _ => true,
        });
        let row = |y| Stroke::dots((1..4).map(|x| (x, y)), Rgb888::RED);
        for strokes in [
            vec![Stroke::Clear(Rgb888::BLUE)],
            changes,
            vec![row(1), row(2)],
            vec![Stroke::Clear(Rgb888::BLACK)],
        ] {
            let call = rig.stage(&strokes);
            sends_only_whole_windows(&mut rig, call);
            rig.check();
        }
        let bytes = rig.plan.model.format.bytes(&[Rgb888::GREEN; 36]);
        sends_only_whole_windows(&mut rig, Call::WriteRaw(area(-3, 3, 6, 6), bytes));
        assert_eq!(
            ENGINE_OPCODES.map(|opcode| rig.sim.times_sent(opcode)),
            [0; 6],
            "{rig:?}"
        );
    }
}

/// The tests in `engine` check the pictures of these shapes.
#[test]
fn shapes_are_sent_as_pixels() {
    let models = MODULES
        .into_iter()
        .chain(SMALL)
        .filter(|model| model.has_engine());
    for plan in models.flat_map(|model| Plan::new(model, Mode::Direct).each_orientation()) {
        let mut rig = plain(plan).start();
        let (screen, ink) = (
            area(0, 0, rig.size().width, rig.size().height),
            Rgb888::CYAN,
        );
        for call in [
            Call::DrawLine(Point::new(1, 2), Point::new(90, 40), ink),
            Call::DrawLine(Point::new(0, 3), Point::new(95, 3), ink),
            Call::DrawRectangle(screen, ink, Some(Rgb888::RED)),
            Call::DrawRectangle(area(-2, 1, 70, 9), ink, None),
            Call::ClearArea(screen),
        ] {
            sends_only_whole_windows(&mut rig, call);
        }
        rig.check();
    }
}

/// Each wait of `calls`, with what it follows.
fn waits(plan: &Plan, calls: &[Call]) -> Vec<(Event, u64)> {
    let mut rig = plan.wire(plan.board());
    rig.sim.set_tracing(true);
    for call in calls {
        rig.call(call.clone());
    }
    let (mut waits, mut last) = (Vec::new(), Event::Comment("power-on".into()));
    for event in rig.sim.trace().events() {
        match event {
            Event::Wait(ns) => waits.push((last.clone(), *ns)),
            _ => last = event.clone(),
        }
    }
    waits
}

#[test]
fn no_wait_is_shorter_than_the_default_one() {
    const CLEAR_WINDOW: u8 = 0x25;
    for model in MODULES {
        let mut calls = vec![Call::Init, Call::PowerDown, Call::Wake];
        if model.has_engine() {
            calls.extend([
                Call::DimArea(area(0, 0, 96, 64)),
                Call::DimArea(area(0, 0, 1, 1)),
                Call::CopyArea(area(0, 0, 90, 30), Point::new(5, 32)),
            ]);
        }
        if model.has_scroll() {
            calls.extend([Call::StartScroll, Call::StopScroll]);
        }
        let plan = Plan::new(model, Mode::Banded);
        let mut default = waits(&plan, &calls);
        // Plain clears by pixels.
        default.retain(|(after, _)| !matches!(after, Event::Write(Dc::Command, bytes) if bytes[0] == CLEAR_WINDOW));
        let plain = waits(&plain(plan), &calls);
        let mut later = plain.iter();
        assert!(default.len() > 6, "{model:?}: {default:?}");
        for (after, ns) in &default {
            let found = later.find(|(other, _)| other == after);
            assert!(
                found.is_some_and(|(_, long)| long >= ns),
                "{model:?} after {after}: {found:?}"
            );
        }
        let total = |waits: &[(Event, u64)]| waits.iter().map(|(_, ns)| ns).sum::<u64>();
        assert!(total(&plain) > total(&default), "{model:?}");
    }
}
