//! Start-up of a Raspberry Pi Pico, shared by all the programs.

#![no_std]

use panic_halt as _;
use rp2040_hal::{
    Clock, Sio, Timer, Watchdog, clocks::init_clocks_and_plls, fugit::HertzU32, gpio::Pins, pac,
};

#[unsafe(link_section = ".boot2")]
#[used]
static BOOT2: [u8; 256] = rp2040_boot2::BOOT_LOADER_GENERIC_03H;

const CRYSTAL_HZ: u32 = 12_000_000;

pub struct Pico {
    pub pins: Pins,
    pub timer: Timer,
    /// The clock of the core and the buses: 125 MHz.
    pub clock: HertzU32,
    pub resets: pac::RESETS,
    pub spi: pac::SPI0,
    pub i2c: pac::I2C0,
}

impl Pico {
    pub fn take() -> Self {
        let mut pac = pac::Peripherals::take().unwrap();
        let clocks = init_clocks_and_plls(
            CRYSTAL_HZ,
            pac.XOSC,
            pac.CLOCKS,
            pac.PLL_SYS,
            pac.PLL_USB,
            &mut pac.RESETS,
            &mut Watchdog::new(pac.WATCHDOG),
        )
        .unwrap();
        let bank = Sio::new(pac.SIO).gpio_bank0;
        Self {
            pins: Pins::new(pac.IO_BANK0, pac.PADS_BANK0, bank, &mut pac.RESETS),
            timer: Timer::new(pac.TIMER, &mut pac.RESETS, &clocks),
            clock: clocks.system_clock.freq(),
            resets: pac.RESETS,
            spi: pac.SPI0,
            i2c: pac.I2C0,
        }
    }
}
