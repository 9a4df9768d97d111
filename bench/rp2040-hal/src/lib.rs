//! Sets up the clocks and the pins with `rp2040-hal`.

#![no_std]

use embedded_hal::spi::MODE_0;
use embedded_hal_bus::spi::{ExclusiveDevice, NoDelay};
use oled_bench_harness::{Board, Hal, rig::must};
use rp2040_hal::{
    Clock, Sio, Timer, Watchdog,
    clocks::init_clocks_and_plls,
    fugit::{HertzU32, RateExtU32},
    gpio::{FunctionSioOutput, FunctionSpi, Pin, PinState, Pins, PullDown, bank0::*},
    pac::{Peripherals, RESETS, SPI0},
    spi::{self, Enabled},
};

const CRYSTAL_HZ: u32 = 12_000_000;

type Output<Id> = Pin<Id, FunctionSioOutput, PullDown>;
type SpiPin<Id> = Pin<Id, FunctionSpi, PullDown>;
type SpiBus = spi::Spi<Enabled, SPI0, (SpiPin<Gpio19>, SpiPin<Gpio18>)>;

/// The peripherals of `rp2040-hal`, on the pins that the emulator listens to.
pub struct Rp2040Hal;

impl Hal for Rp2040Hal {
    type Spi = ExclusiveDevice<SpiBus, Output<Gpio17>, NoDelay>;
    type Dc = Output<Gpio20>;
    type Reset = Output<Gpio21>;
    type Timer = Timer;
}

/// The RP2040 with its clocks running, and no pin configured yet.
pub struct Mcu {
    pub pins: Pins,
    pub timer: Timer,
    spi: SPI0,
    resets: RESETS,
    peripheral_clock: HertzU32,
}

impl Mcu {
    /// Starts the clocks at 125 MHz.
    pub fn take() -> Self {
        let mut pac = must(Peripherals::take().ok_or(()));
        let clocks = must(init_clocks_and_plls(
            CRYSTAL_HZ,
            pac.XOSC,
            pac.CLOCKS,
            pac.PLL_SYS,
            pac.PLL_USB,
            &mut pac.RESETS,
            &mut Watchdog::new(pac.WATCHDOG),
        ));
        let bank = Sio::new(pac.SIO).gpio_bank0;
        Self {
            pins: Pins::new(pac.IO_BANK0, pac.PADS_BANK0, bank, &mut pac.RESETS),
            timer: Timer::new(pac.TIMER, &mut pac.RESETS, &clocks),
            spi: pac.SPI0,
            resets: pac.RESETS,
            peripheral_clock: clocks.peripheral_clock.freq(),
        }
    }
}

/// Starts the clocks, and sets up SPI0 and the pins of the display.
pub fn board(spi_hz: u32) -> Board<Rp2040Hal> {
    let mut mcu = Mcu::take();
    let pins = mcu.pins;
    let spi_pins = (pins.gpio19.into_function(), pins.gpio18.into_function());
    let bus = spi::Spi::new(mcu.spi, spi_pins).init(
        &mut mcu.resets,
        mcu.peripheral_clock,
        spi_hz.Hz(),
        MODE_0,
    );
    let cs = pins.gpio17.into_push_pull_output_in_state(PinState::High);
    Board {
        spi: must(ExclusiveDevice::new_no_delay(bus, cs)),
        dc: pins.gpio20.into_push_pull_output(),
        reset: pins.gpio21.into_push_pull_output_in_state(PinState::High),
        timer: mcu.timer,
    }
}
