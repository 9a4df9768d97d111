//! No input panics, and no state is beyond a full init.

use embedded_hal::i2c::I2c;
use embedded_hal::spi::SpiDevice;
use oled_sim::character::Glass;
use oled_sim::readings::Answer;
use oled_sim::{Dc, Event, Module, Readings, Simulator, Trace};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use crate::{SHEET_INIT, data, play, text};

fn glass() -> impl Strategy<Value = Glass> {
    (1..=20u8, 1..=4u8, any::<(u8, u8, bool)>()).prop_map(|(columns, rows, (pins, scan, wide))| {
        let glass = Glass::new(columns, rows)
            .unwrap()
            .with_seg_pins(pins)
            .with_upright(scan);
        glass
            .with_six_dot_cells()
            .ok()
            .filter(|_| wide)
            .unwrap_or(glass)
    })
}

/// Leans towards the low opcodes, which change modes, and the ones that change the command set.
fn traffic() -> impl Strategy<Value = Trace> {
    let command = prop_oneof![0..0x40u8, 0x71..=0x79u8, any::<u8>()];
    let event = prop_oneof![
        4 => vec(command, 1..8).prop_map(|bytes| Event::Write(Dc::Command, bytes)),
        2 => vec(any::<u8>(), 1..90).prop_map(|bytes| Event::Write(Dc::Data, bytes)),
        1 => (0..3_000_000u64).prop_map(Event::Wait),
    ];
    vec(event, 0..40).prop_map(Trace::from_iter)
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(2066),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn any_bytes_leave_a_whole_screen(
        glass in glass(),
        answers in vec(select(Answer::ALL), 0..40),
        hit in any::<Option<u64>>(),
        trace in traffic(),
        wire in vec(prop_oneof![0xF8..=0xFFu8, Just(0), any::<u8>()], 0..60),
    ) {
        let readings = answers.into_iter().fold(Readings::default(), Readings::with);
        let sim = Simulator::with_readings(glass, readings);
        if let Some(seed) = hit {
            sim.static_hit(seed);
        }
        sim.replay(&trace);
        sim.spi_device().transfer_in_place(&mut wire.clone()).unwrap();
        sim.i2c().write_read(0x3C, &wire, &mut [0; 100]).unwrap();

        let widths = Vec::from_iter(sim.rows().iter().map(|row| row.chars().count()));
        prop_assert_eq!(widths, vec![usize::from(glass.columns()); glass.rows().into()]);
        prop_assert_eq!(sim.picture().height(), u32::from(glass.rows()) * 9 - 1);
        prop_assert!(sim.is_on() || (sim.picture().is_black() && !sim.shows_stale_text()));
    }

    #[test]
    fn writing_every_register_recovers_from_any_state(seed in any::<u64>(), trace in traffic()) {
        let mend = |sim: &Simulator| {
            play(sim, "W 2000000; C 78 78 28 06 02; W 2000000");
            play(sim, "C 2a 1d 29 2a 1f 28 2a 1c 29 2a 1f 80 79 23 00 78 28");
            play(sim, SHEET_INIT);
            data(sim, b"well");
        };
        let (hit, cold) = (Simulator::new(Module::Nhd0216Mw), Simulator::new(Module::Nhd0216Mw));
        hit.static_hit(seed);
        prop_assert_ne!(hit.registers(), cold.registers());
        hit.replay(&trace);
        mend(&hit);
        mend(&cold);
        prop_assert_eq!(hit.registers(), cold.registers());
        prop_assert_eq!(text(&hit), ["well", ""]);
    }
}
