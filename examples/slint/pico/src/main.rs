//! Shows the Slint screen on a Raspberry Pi Pico, wired as in the repository's README.

#![no_std]
#![no_main]

use core::{mem::MaybeUninit, time::Duration};

use embedded_alloc::LlffHeap;
use embedded_graphics::prelude::*;
use embedded_hal::{delay::DelayNs, digital::OutputPin, spi::MODE_0};
use embedded_hal_bus::spi::ExclusiveDevice;
use example_slint::{Thermostat, draw, start};
use panic_halt as _;
use rp2040_hal::{self as hal, Clock, fugit::RateExtU32, gpio::PinState};
use ssd1331::{Adafruit684, Builder, Frame, bus};

#[unsafe(link_section = ".boot2")]
#[used]
static BOOT2: [u8; 256] = rp2040_boot2::BOOT_LOADER_GENERIC_03H;

const CRYSTAL_HZ: u32 = 12_000_000;
const HEAP_BYTES: usize = 16 * 1024;

#[global_allocator]
static HEAP: LlffHeap = LlffHeap::empty();

#[hal::entry]
fn main() -> ! {
    // `#[entry]` turns each `static mut` into a safe `&'static mut` reference.
    static mut MEMORY: [MaybeUninit<u8>; HEAP_BYTES] = [MaybeUninit::uninit(); HEAP_BYTES];
    static mut FRAME: Frame<Adafruit684> = Frame::new();
    // SAFETY: Nothing has been allocated yet, and nothing else uses this memory.
    unsafe { HEAP.init(MEMORY.as_mut_ptr() as usize, HEAP_BYTES) };

    let mut p = hal::pac::Peripherals::take().unwrap();
    let (resets, watchdog) = (&mut p.RESETS, &mut hal::Watchdog::new(p.WATCHDOG));
    let clocks = hal::clocks::init_clocks_and_plls(
        CRYSTAL_HZ, p.XOSC, p.CLOCKS, p.PLL_SYS, p.PLL_USB, resets, watchdog,
    )
    .unwrap();
    let mut timer = hal::Timer::new(p.TIMER, resets, &clocks);
    let bank = hal::Sio::new(p.SIO).gpio_bank0;
    let pins = hal::gpio::Pins::new(p.IO_BANK0, p.PADS_BANK0, bank, resets);
    let (mosi, sck) = (pins.gpio19.into_function(), pins.gpio18.into_function());
    let spi = hal::Spi::<_, _, _>::new(p.SPI0, (mosi, sck));
    let spi = spi.init(resets, clocks.peripheral_clock.freq(), 6_250.kHz(), MODE_0);
    let cs = pins.gpio17.into_push_pull_output_in_state(PinState::High);
    let spi = ExclusiveDevice::new_no_delay(spi, cs).unwrap();
    // This pin is high during each redraw, so that an oscilloscope can time it.
    let mut busy = pins.gpio15.into_push_pull_output();

    let bus = bus::Spi::new(spi, pins.gpio20.into_push_pull_output());
    let mut display = Builder::new(Adafruit684, bus)
        .reset_pin(pins.gpio21.into_push_pull_output_in_state(PinState::High))
        .init(timer)
        .unwrap();

    let clock = move || Duration::from_micros(timer.get_counter().ticks());
    let window = start(display.size(), clock);
    let thermostat = Thermostat::new().unwrap();

    loop {
        for degrees in 21..=30 {
            let Ok(()) = busy.set_high();
            thermostat.set_degrees(degrees);
            slint::platform::update_timers_and_animations();
            let Ok(()) = draw(&window, FRAME);
            display.flush(FRAME).unwrap();
            let Ok(()) = busy.set_low();
            timer.delay_ms(200);
        }
    }
}
