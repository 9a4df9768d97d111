//! A whole raw frame on the 176x176 SSD1333, over an 8080 bus, with each port and delay.

#![no_std]
#![no_main]

use core::convert::Infallible;

use embedded_graphics::prelude::*;
use embedded_hal::delay::DelayNs;
use oled_bench_harness::{probe, rig::must};
use oled_bench_rp2040_hal::Mcu;
use oled_bench_scenes::{Pattern, Work, Workload};
use rp2040_hal::{
    Timer,
    gpio::{DynPinId, FunctionSioOutput, Pin, PinState, PullDown},
    pac::SIO,
};
use ssd1333::{
    Builder, CycleDelay, Frame, Nhd176176B,
    bus::{Bus, Lent, Parallel, ParallelError, PinPort, Port, Timing},
};

const CPU_HZ: u32 = 125_000_000;
/// The GPIO of D0. D1 to D7 follow it.
const FIRST_DATA_PIN: u32 = 6;

type Output = Pin<DynPinId, FunctionSioOutput, PullDown>;
type AnyBus = dyn Bus<Error = ParallelError<Infallible, Infallible>>;

/// A port that sets all eight lines with one register write.
struct WholePort;

impl Port for WholePort {
    type Error = Infallible;

    fn write(&mut self, value: u8) -> Result<(), Infallible> {
        // SAFETY: the register toggles only the data pins, which nothing else drives.
        let sio = unsafe { &*SIO::ptr() };
        let changed = (sio.gpio_out().read().bits() >> FIRST_DATA_PIN) as u8 ^ value;
        let mask = u32::from(changed) << FIRST_DATA_PIN;
        // SAFETY: the mask has only the bits of the data pins.
        sio.gpio_out_xor().write(|bits| unsafe { bits.bits(mask) });
        Ok(())
    }
}

struct NoWait;

impl DelayNs for NoWait {
    fn delay_ns(&mut self, _: u32) {}
}

#[rp2040_hal::entry]
fn main() -> ! {
    let Mcu { pins, timer, .. } = Mcu::take();
    macro_rules! high {
        ($($pin:ident),+) => { ($(pins.$pin.into_push_pull_output_in_state(PinState::High)),+) };
    }
    let data = high!(gpio6, gpio7, gpio8, gpio9, gpio10, gpio11, gpio12, gpio13);
    let (cs, wr, dc, reset) = high!(gpio17, gpio16, gpio20, gpio21);
    let reset = reset.into_dyn_pin();

    macro_rules! with_each_delay {
        ($port:expr) => {
            match probe::argument() {
                0 => with_each_delay!($port, NoWait, Timing::SSD1333),
                1 => with_each_delay!($port, CycleDelay::new(CPU_HZ), Timing::SSD1333),
                _ => with_each_delay!($port, timer, Timing::ANY),
            }
        };
        ($port:expr, $delay:expr, $timing:expr) => {{
            let bus = Parallel::i8080($port, dc, wr, $delay);
            measure(&mut bus.cs_pin(cs).timing($timing), reset, timer)
        }};
    }
    // The arguments are positions in `PORTS` and `DELAYS` of `tools/xtask/src/bench/parallel.rs`.
    match probe::argument() {
        0 => with_each_delay!(WholePort),
        _ => with_each_delay!(PinPort::new(data)),
    }
}

fn measure(bus: &mut AnyBus, reset: Output, timer: Timer) -> ! {
    let builder = Builder::new(Nhd176176B, Lent(bus));
    let mut display = must(builder.reset_pin(reset).init(timer));
    let mut frame = Frame::<Nhd176176B>::new();
    let screen = display.bounding_box();
    let Ok(()) = Work::Pattern(Pattern::Noise).draw(1, screen.size, &mut frame);
    probe::start();
    must(display.write_raw(&screen, frame.as_bytes()));
    probe::stop();
    loop {
        probe::argument();
    }
}
