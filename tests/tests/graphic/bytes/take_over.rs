//! A display can be taken over even if its last firmware stopped in the middle of a command.

use oled_sim::{Dc, Rule, Trace};
use tests::graphic::model::{SMALL_1331, SMALL_1332, SMALL_1333, SMALL_1351, SMALL_1357};
use tests::graphic::{Call, Flavour, Mode, Model, Plan, Stroke, sampler};

use super::commands::Commands;
use super::script::{Event, parse};

/// The rules that the unfinished command breaks, by itself or with NOPs for its parameters.
const UNAVOIDABLE: &[Rule] = &[Rule::IncompleteCommand, Rule::ValueOutOfRange];
/// The commands that change RAM: the engine's shapes, and the start of a scroll.
const CHANGE_RAM: [u8; 7] = [0x21, 0x22, 0x23, 0x24, 0x25, 0x2F, 0x9F];

fn check<C: Commands>(model: &'static Model) {
    let mut stops: Vec<Vec<_>> = Vec::new();
    for (_, script) in C::rows() {
        let bytes = parse::<C>(script)
            .into_iter()
            .filter_map(|event| match event {
                Event::Command(byte) => Some((Dc::Command, byte)),
                Event::Data(byte) => Some((Dc::Data, byte)),
                _ => None,
            });
        let bytes: Vec<_> = bytes.collect();
        for stop in (1..=bytes.len()).map(|len| bytes[..len].to_vec()) {
            if !stops.contains(&stop) {
                stops.push(stop);
            }
        }
    }

    for plan in Plan::new(model, Mode::Diffed).each_reading() {
        let mut rig = plan.start();
        rig.show_and_check(&[Stroke::noise(rig.size(), 1)]);
        let settings = rig.settings();
        for (seed, stop) in (0..=u8::MAX).cycle().zip(&stops) {
            let writes = stop
                .iter()
                .map(|(dc, byte)| oled_sim::Event::Write(*dc, vec![*byte]));
            rig.sim.replay(&Trace::from_iter(writes));
            rig.sim.take_violations();

            let flavour = Flavour::ALL[usize::from(seed % 2)];
            let picture = rig.reference.glass();
            rig = Plan {
                flavour,
                ..plan.clone()
            }
            .wire(rig.sim);
            rig.call(Call::TakeOver);
            let context = format!("{rig:?} after {stop:02X?}");
            for violation in rig.sim.take_violations() {
                assert!(
                    UNAVOIDABLE.contains(&violation.rule),
                    "{context}: {violation}"
                );
            }
            assert_eq!(rig.settings().differences(&settings), [""; 0], "{context}");
            if !CHANGE_RAM.contains(&stop[0].1) {
                assert!(
                    rig.sim.picture() == picture,
                    "{context}: the picture changed"
                );
            }
            rig.show_and_check(&sampler(rig.size(), seed));
        }
    }
}

#[test]
fn an_ssd1331_can_be_taken_over_after_any_byte_of_any_command() {
    check::<ssd1331::Ssd1331>(&SMALL_1331);
}

#[test]
fn an_ssd1332_can_be_taken_over_after_any_byte_of_any_command() {
    check::<ssd1332::Ssd1332>(&SMALL_1332);
}

#[test]
fn an_ssd1333_can_be_taken_over_after_any_byte_of_any_command() {
    check::<ssd1333::Ssd1333>(&SMALL_1333);
}

#[test]
fn an_ssd1351_can_be_taken_over_after_any_byte_of_any_command() {
    check::<ssd1351::Ssd1351>(&SMALL_1351);
}

#[test]
fn an_ssd1357_can_be_taken_over_after_any_byte_of_any_command() {
    check::<ssd1357::Ssd1357>(&SMALL_1357);
}
