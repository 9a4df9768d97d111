//! The modules that carry an SSD1351.

use crate::command::{Clock, Gpio, Phases, Remap, Row, SecondPrecharge};
use crate::{Command, Grid, Module, Rgb565, Setup, Ssd1351, checked};

/// Adafruit 1431 and Waveshare 1.5" RGB: 128x128 in colour.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Adafruit1431;

impl Module for Adafruit1431 {
    type Chip = Ssd1351;
    type Format = Rgb565;
    type Size = Grid<128, 128>;

    const SETUP: Setup<Ssd1351> = Ssd1351::setup(
        Ssd1351::DEFAULTS,
        &[
            Command::Remap(checked!(Remap::new(0x74))),
            Command::Clock(checked!(Clock::new(15, 1))),
            Command::Contrast(0xC8, 0x80, 0xC8),
            Command::Phases(checked!(Phases::new(2, 3))),
            Command::SecondPrecharge(checked!(SecondPrecharge::new(1))),
            Command::Gpio(Gpio::Disabled, Gpio::Disabled),
        ],
    );
}

/// Adafruit 1673: 128x96 in colour.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Adafruit1673;

impl Module for Adafruit1673 {
    type Chip = Ssd1351;
    type Format = Rgb565;
    type Size = Grid<128, 96>;

    // As in Adafruit's library, the chip scans all 128 rows, and the start line moves the picture
    // onto the 96 rows that the glass has.
    const SETUP: Setup<Ssd1351> = Adafruit1431::SETUP.reversed_start_line(checked!(Row::new(96)));
}
