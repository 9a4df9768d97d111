//! The modules that carry an SSD1351.

use crate::command::{Clock, Gpio, Multiplex, Phases, Remap, Row, SecondPrecharge};
use crate::{Chip, Command, Grid, Module, PowerTiming, Rgb565, Setup, Ssd1351, checked};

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

/// Adafruit 1673 and Waveshare 1.27" RGB: 128x96 in colour.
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

/// MikroElektronika OLED C Click: 96x96 in colour.
///
/// The board's EN pin must be high.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct MikroeOledC;

impl Module for MikroeOledC {
    type Chip = Ssd1351;
    type Format = Rgb565;
    type Size = Grid<96, 96>;

    const SETUP: Setup<Ssd1351> = Ssd1351::setup(
        Ssd1351::DEFAULTS,
        &[
            Command::Remap(checked!(Remap::new(0x72))),
            Command::Multiplex(checked!(Multiplex::new(96))),
            Command::Clock(checked!(Clock::new(15, 1))),
            Command::Phases(checked!(Phases::new(2, 3))),
            Command::SecondPrecharge(checked!(SecondPrecharge::new(1))),
        ],
    )
    .first_column(16)
    .display_offsets(checked!(Row::new(0x60)), checked!(Row::new(0x20)));
}

/// Freetronics OLED128: 128x128 in colour.
///
/// The controller's GPIO0 switches the panel supply, so the board needs no supply pin.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct FreetronicsOled128;

impl Module for FreetronicsOled128 {
    type Chip = Ssd1351;
    type Format = Rgb565;
    type Size = Grid<128, 128>;

    const SETUP: Setup<Ssd1351> = Ssd1351::setup(
        Ssd1351::DEFAULTS,
        &[
            // The vendor's library has 64h, because it counts rows from the bottom.
            Command::Remap(checked!(Remap::new(0x74))),
            Command::Clock(checked!(Clock::new(15, 0))),
            Command::Contrast(0xE8, 0xA0, 0xC8),
            // The library asks for these 5 and 6 clocks. A slip in its arithmetic makes it send
            // 06h, which the datasheet forbids.
            Command::Phases(checked!(Phases::new(2, 6))),
            Command::Gpio(Gpio::Low, Gpio::Disabled),
        ],
    );
    const POWER_TIMING: PowerTiming = {
        let mut timing = Ssd1351::POWER_TIMING;
        timing.supply_on_us = 100_000;
        timing
    };
    const SUPPLY_GPIO: Option<u8> = Some(0);
}
