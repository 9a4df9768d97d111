//! Firmware that shows the pages of the check in turn. `cargo xtask check --module NAME` builds it
//! as a UF2 file.

#![no_std]
#![no_main]

mod sleep;

use embedded_hal::digital::OutputPin;
use embedded_hal::spi::{MODE_0, MODE_3};
use embedded_hal_bus::spi::ExclusiveDevice;
use oled_check::{Board, BusKind, Erased, Failed, MODULES, Module, PAGE_MS};
use oled_common::bus::{self, Bus, I2cAddress};
use panic_halt as _;
use rp2040_hal::clocks::init_clocks_and_plls;
use rp2040_hal::fugit::RateExtU32;
use rp2040_hal::gpio::{PinState, Pins};
use rp2040_hal::{Clock, I2C, Sio, Spi, Timer, Watchdog, pac};

use self::sleep::Sleep;

#[unsafe(link_section = ".boot2")]
#[used]
static BOOT2: [u8; 256] = rp2040_boot2::BOOT_LOADER_GENERIC_03H;

/// The module's index in [`MODULES`]. `cargo xtask check` patches this byte in the UF2 file.
#[unsafe(no_mangle)]
static MODULE_INDEX: u8 = u8::MAX;

const CRYSTAL_HZ: u32 = 12_000_000;
/// The panel stays off after this many rounds, so that a check that is left running does not burn
/// in.
const ROUNDS: u32 = 5;
/// One blink of the LED is this long on, and then this long off.
const BLINK_MS: u32 = 150;

#[rp2040_hal::entry]
fn main() -> ! {
    // SAFETY: the pointer comes from a reference. The read is volatile because the byte is patched
    // after the build, so the compiler must not use the value that it knows.
    let index = unsafe { core::ptr::read_volatile(&MODULE_INDEX) };
    let module = &MODULES[usize::from(index)];

    let mut pac = pac::Peripherals::take().unwrap();
    let resets = &mut pac.RESETS;
    let clocks = init_clocks_and_plls(
        CRYSTAL_HZ,
        pac.XOSC,
        pac.CLOCKS,
        pac.PLL_SYS,
        pac.PLL_USB,
        resets,
        &mut Watchdog::new(pac.WATCHDOG),
    )
    .unwrap();
    let bank = Sio::new(pac.SIO).gpio_bank0;
    let pins = Pins::new(pac.IO_BANK0, pac.PADS_BANK0, bank, resets);
    let (clock, bus_clock) = (clocks.system_clock.freq(), module.bus.clock_hz().Hz());

    let mut delay = Sleep::new(Timer::new(pac.TIMER, resets, &clocks));
    let mut reset = Erased(pins.gpio21.into_push_pull_output_in_state(PinState::High));
    let mut supply = Erased(pins.gpio22.into_push_pull_output_in_state(PinState::Low));
    let mut led = Erased(pins.gpio25.into_push_pull_output_in_state(PinState::Low));
    let mut run_on = |bus: &mut dyn Bus<Error = Failed>| {
        let mut board = Board {
            bus,
            reset: &mut reset,
            supply: &mut supply,
            delay: &mut delay,
        };
        run(module, &mut board, &mut led);
    };

    if module.bus == BusKind::I2c {
        let (sda, scl) = (pins.gpio4.reconfigure(), pins.gpio5.reconfigure());
        let i2c = I2C::i2c0(pac.I2C0, sda, scl, bus_clock, resets, clock);
        run_on(&mut Erased(bus::I2c::new(i2c, I2cAddress::Sa0Low)));
    } else {
        let has_dc = module.bus == BusKind::Spi;
        let mode = if has_dc { MODE_0 } else { MODE_3 };
        let cs = pins.gpio17.into_push_pull_output_in_state(PinState::High);
        let (mosi, sck) = (pins.gpio19.into_function(), pins.gpio18.into_function());
        let spi = Spi::<_, _, _>::new(pac.SPI0, (mosi, sck)).init(resets, clock, bus_clock, mode);
        let Ok(device) = ExclusiveDevice::new_no_delay(spi, cs);
        if has_dc {
            let dc = pins.gpio20.into_push_pull_output();
            run_on(&mut Erased(bus::Spi::new(device, dc)));
        } else {
            run_on(&mut Erased(us2066::bus::Spi::new(device)));
        }
    }
    loop {
        cortex_m::asm::wfe();
    }
}

/// Shows the pages. On each, the LED blinks as many times as the page's number, or stays on if the
/// bus failed.
fn run(module: &Module, board: &mut Board<'_>, led: &mut impl OutputPin) {
    for round in 0..ROUNDS {
        // Page 0 tests the first moments after power-on, so it only makes sense in the first round.
        for page in module.pages().filter(|page| round == 0 || page.number > 0) {
            let has_failed = module.show(page, board).is_err();
            for half_blink in 0..PAGE_MS / BLINK_MS {
                let counts = half_blink % 2 == 0 && half_blink / 2 < page.number.into();
                let _ = led.set_state((counts || has_failed).into());
                board.delay.delay_ms(BLINK_MS);
            }
            // An error can be ignored here. The next page resets the chip, and lights the LED if
            // the bus still fails.
            let _ = module.switch_off(board);
        }
    }
}
