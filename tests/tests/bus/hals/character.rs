//! The US2066 starts, writes, flushes and recovers on each HAL.

use embassy_futures::block_on;
use oled_sim::{Module, Readings, Simulator};
use tests::character::{EURO, rows};
use tests::hal::*;
use tests::interrupt::poll_and_drop;
use us2066::{Builder, Frame, Nhd0420Cw, Slot};

use super::{phases, wait_for_phase};

const TRANSPORTS: [Transport; 3] = [Transport::CharacterSpi, Transport::I2c, Transport::I8080];

fn frame(text: &str) -> Frame<Nhd0420Cw> {
    let mut frame = Frame::new();
    frame.print(text);
    frame
}

#[track_caller]
fn check(sim: &Simulator, expected: [&str; 4], context: &str) {
    assert_eq!(rows(sim), expected, "{context}");
    assert_eq!(sim.violations().first(), None, "{context}");
}

macro_rules! on_every_hal {
    ($init:ident, $take_over:ident $(, $await:tt)?) => {
        for (hal, transport) in HALS.iter().flat_map(|hal| TRANSPORTS.map(|bus| (hal, bus))) {
            let context = format!("{hal:?}, {transport:?}");
            let sim = Simulator::with_readings(Module::Nhd0420Cw, Readings::HARSHEST);
            let builder = Builder::new(Nhd0420Cw, hal.connect(transport, &sim));
            let builder = builder.reset_pin(sim.reset_pin()).supply_pin(sim.supply_pin());
            let mut display = builder.$init(hal.delay(&sim))$(.$await)?.unwrap();
            display.define_glyph(Slot::new(2).unwrap(), EURO)$(.$await)?.unwrap();
            for (count, phase) in phases(hal).into_iter().enumerate() {
                wait_for_phase(hal, &sim, phase);
                display.clear()$(.$await)?.unwrap();
                write!(display, "Direct {count}")$(.$await)?.unwrap();
                check(&sim, [&format!("Direct {count}"), "", "", ""], &context);
            }
            display.flush(&mut frame("One\nTwo\n\nFour"))$(.$await)?.unwrap();
            check(&sim, ["One", "Two", "", "Four"], &context);

            sim.static_hit(1);
            display.recover()$(.$await)?.unwrap();
            check(&sim, ["One", "Two", "", "Four"], &context);

            let builder = Builder::new(Nhd0420Cw, hal.connect(transport, &sim));
            let builder = builder.reset_pin(sim.reset_pin()).supply_pin(sim.supply_pin());
            let mut display = builder.$take_over(hal.delay(&sim))$(.$await)?.unwrap();
            check(&sim, ["One", "Two", "", "Four"], &context);
            display.flush(&mut frame("Taken over"))$(.$await)?.unwrap();
            check(&sim, ["Taken over", "", "", ""], &context);
        }
    };
}

#[test]
fn the_blocking_display_works_on_every_hal() {
    on_every_hal!(init, take_over);
}

#[test]
fn the_async_display_works_on_every_hal() {
    block_on(async { on_every_hal!(init_async, take_over_async, await) });
}

#[test]
fn the_next_flush_repairs_the_text_after_bytes_run_on() {
    for hal in [&EMBASSY_RP, &EMBASSY_STM32, &EMBASSY_NRF] {
        let sim = Simulator::new(Module::Nhd0420Cw);
        let builder = Builder::new(Nhd0420Cw, hal.connect(Transport::CharacterSpi, &sim));
        let builder = builder
            .reset_pin(sim.reset_pin())
            .supply_pin(sim.supply_pin());
        let mut display = block_on(builder.init_async(hal.delay(&sim))).unwrap();
        for polls in 1.. {
            let finished = poll_and_drop(display.flush(&mut frame("Dropped text\n\nhere")), polls);
            block_on(display.flush(&mut frame("One\nTwo\n\nFour"))).unwrap();
            sim.take_violations();
            check(
                &sim,
                ["One", "Two", "", "Four"],
                &format!("{hal:?}, {polls} polls"),
            );
            if finished {
                break;
            }
        }
    }
}
