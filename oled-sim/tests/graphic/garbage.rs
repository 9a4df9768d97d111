//! No input makes a model or the trace reader panic, and none does lasting harm.

use embedded_hal::{digital::OutputPin, i2c::I2c};
use oled_sim::readings::Answer;
use oled_sim::{Dc, Event, Module, Readings, Simulator, Trace};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use proptest::{collection::vec, sample::select};

use crate::support::*;

fn module() -> impl Strategy<Value = Module> {
    select(
        Module::ALL
            .iter()
            .copied()
            .filter(|module| module.glass().is_some())
            .collect::<Vec<_>>(),
    )
}

/// Mostly real opcodes and small parameters, which get further than uniform bytes.
fn event(module: Module) -> impl Strategy<Value = Event> {
    let opcode = select(module.glass().unwrap().chip().opcodes());
    let bytes = || vec(prop_oneof![any::<u8>(), 0..64u8], 0..12);
    prop_oneof![
        12 => opcode.prop_map(|opcode| Event::Write(Dc::Command, vec![opcode])),
        5 => bytes().prop_map(|bytes| Event::Write(Dc::Command, bytes)),
        8 => bytes().prop_map(|bytes| Event::Write(Dc::Data, bytes)),
        2 => prop_oneof![50 => 0..1_000_000_000u64, 1 => any::<u64>()].prop_map(Event::Wait),
        1 => prop::bool::weighted(0.9).prop_map(Event::Reset),
    ]
}

fn session() -> impl Strategy<Value = (Module, Vec<Event>)> {
    module().prop_flat_map(|module| (Just(module), vec(event(module), 0..150)))
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_trace_plays_and_survives_printing((module, events) in session(), hit: Option<u64>, hertz: u32, answers in vec(select(Answer::ALL), 0..40)) {
        let trace: Trace = events.into_iter().collect();
        prop_assert_eq!(&trace.to_string().parse::<Trace>().unwrap(), &trace);
        let sim = lit(module);
        sim.set_readings(answers.into_iter().fold(Readings::default(), Readings::with));
        sim.log_pixel_writes();
        hit.inspect(|seed| sim.static_hit(*seed));
        sim.picture();
        sim.replay_at(&trace, hertz);
        sim.picture();
        sim.take_pixel_writes();
        prop_assert_eq!(sim.trace().bytes(), trace.bytes());
    }

    #[test]
    fn padding_and_an_init_recover_an_ssd1331_from_any_state(events in vec(event(SSD1331), 0..60), seed: u64) {
        let sim = lit(SSD1331);
        sim.static_hit(seed);
        sim.replay(&events.into_iter().filter(|event| matches!(event, Event::Write(..))).collect());
        sim.wait_ms(2);
        sim.low(&"E3 ".repeat(32));
        sim.wait_ms(2);
        sim.take_violations();
        sim.send("FD 12, 2E, A0 72, A1 00, A2 00, A4, A8 3F, AD 8E, AF");
        sim.paint(unique);
        sim.picture().assert_fn(|x, y| rgb(unique(x as u16, y as u16)));
        sim.assert_no_violations();
    }

    #[test]
    fn any_wiggling_of_the_pins_is_counted(module in module(), moves in vec(any::<(u8, u8)>(), 0..400)) {
        let sim = lit(module);
        let pins = [
            Simulator::dc_pin, Simulator::write_pin, Simulator::read_pin, Simulator::enable_pin,
            Simulator::read_write_pin, Simulator::chip_select_pin, Simulator::supply_pin,
        ];
        for &(what, value) in &moves {
            let _ = match pins.get(usize::from(what % 11)) {
                Some(pin) => pin(&sim).set_state((value % 2 == 0).into()),
                None if what % 11 == 7 => sim.data_port().read().map(drop),
                None if what % 11 == 8 => sim.i2c().write(0x3C, &[value, what, value]),
                None => sim.data_port().write(value),
            };
        }
        sim.picture();
        prop_assert_eq!(sim.call_count(), moves.len());
    }

    #[test]
    fn any_file_is_read_or_refused_in_one_line(
        file in prop_oneof![vec(any::<u8>(), 0..60), vec(select(&b"\xFF\xFECDRW 01af#\r\n\t"[..]), 0..60)],
    ) {
        if let Err(error) = Trace::from_bytes(&file) {
            prop_assert_eq!(error.to_string().lines().count(), 1);
        }
    }
}
