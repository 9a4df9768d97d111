//! The modules that carry an SSD1357.

use crate::command::{
    Clock, Multiplex, Phases, PrechargeVoltage, Remap, Row, SecondPrecharge, Vcomh,
};
use crate::{Chip, Command, GrayTable, Grid, Module, PowerTiming, Rgb565, Setup, Ssd1357, checked};

/// Newhaven NHD-0.6-6464G: 64x64 in colour.
///
/// Its gamma table is brighter than the chip's built-in one: white has a pulse width of 180. To
/// keep that brightness with a curve of your own, pass 180 to [`GrayTable::curve_to`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Nhd6464G;

impl Module for Nhd6464G {
    type Chip = Ssd1357;
    type Format = Rgb565;
    type Size = Grid<64, 64>;

    const SETUP: Setup<Ssd1357> = Ssd1357::setup(
        Ssd1357::DEFAULTS,
        &[
            Command::Remap(checked!(Remap::new(0x72))),
            Command::Multiplex(checked!(Multiplex::new(64))),
            Command::Clock(checked!(Clock::new(11, 0))),
            Command::Contrast(0x88, 0x32, 0x88),
            Command::Phases(checked!(Phases::new(2, 3))),
            Command::SecondPrecharge(checked!(SecondPrecharge::new(1))),
            Command::PrechargeVoltage(checked!(PrechargeVoltage::new(0x17))),
            Command::GrayTable(&NHD_6464G_GAMMA),
        ],
    )
    .first_column(32)
    .display_offsets(Row::FIRST, checked!(Row::new(0x40)));
    const POWER_TIMING: PowerTiming = Ssd1357::POWER_TIMING.with_reset(300_000, 10_000);
}

/// The gamma table from the module's datasheet.
static NHD_6464G_GAMMA: GrayTable = checked!(GrayTable::new([
    0x02, 0x03, 0x04, 0x05, 0x06, 0x07, 0x08, 0x09, 0x0A, 0x0B, 0x0C, 0x0D, 0x0E, 0x0F, 0x10, 0x11,
    0x12, 0x13, 0x15, 0x17, 0x19, 0x1B, 0x1D, 0x1F, 0x21, 0x23, 0x25, 0x27, 0x2A, 0x2D, 0x30, 0x33,
    0x36, 0x39, 0x3C, 0x3F, 0x42, 0x45, 0x48, 0x4C, 0x50, 0x54, 0x58, 0x5C, 0x60, 0x64, 0x68, 0x6C,
    0x70, 0x74, 0x78, 0x7D, 0x82, 0x87, 0x8C, 0x91, 0x96, 0x9B, 0xA0, 0xA5, 0xAA, 0xAF, 0xB4
]));

/// SparkFun RGB OLED 64x64: 64x64 in colour.
///
/// It has the same gamma table as [`Nhd6464G`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Sparkfun64x64;

impl Module for Sparkfun64x64 {
    type Chip = Ssd1357;
    type Format = Rgb565;
    type Size = Grid<64, 64>;

    const SETUP: Setup<Ssd1357> = Ssd1357::setup(
        Nhd6464G::SETUP,
        &[
            Command::Remap(checked!(Remap::new(0x76))),
            // SparkFun's library leaves this at its reset value.
            Command::SecondPrecharge(checked!(SecondPrecharge::new(8))),
        ],
    );
    const POWER_TIMING: PowerTiming = Ssd1357::POWER_TIMING.with_reset(5_000, 280_000);
}

/// Waveshare 0.96" RGB: 64x128 in colour.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Waveshare096Rgb;

impl Module for Waveshare096Rgb {
    type Chip = Ssd1357;
    type Format = Rgb565;
    type Size = Grid<64, 128>;

    const SETUP: Setup<Ssd1357> = Ssd1357::setup(
        Ssd1357::DEFAULTS,
        &[
            Command::Contrast(0x32, 0x29, 0x53),
            Command::SecondPrecharge(checked!(SecondPrecharge::new(1))),
            Command::PrechargeVoltage(checked!(PrechargeVoltage::new(0))),
            Command::Vcomh(checked!(Vcomh::new(7))),
        ],
    )
    .first_column(32);
    const POWER_TIMING: PowerTiming = {
        let mut timing = Ssd1357::POWER_TIMING;
        timing.supply_on_us = 100_000;
        timing
    };
}
