//! The modules that carry an SSD1331.

use crate::command::Remap;
use crate::{Chip, Command, Grid, Module, PowerTiming, Rgb565, Setup, Ssd1331, checked};

/// Newhaven NHD-0.95-9664G: 96x64 in colour.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Nhd9664G;

impl Module for Nhd9664G {
    type Chip = Ssd1331;
    type Format = Rgb565;
    type Size = Grid<96, 64>;

    const SETUP: Setup<Ssd1331> = Ssd1331::setup(
        Ssd1331::DEFAULTS,
        &[Command::Remap(checked!(Remap::new(0x74)))],
    );
    const POWER_TIMING: PowerTiming = Ssd1331::POWER_TIMING.with_reset(300_000, 10_000);
}

/// Adafruit 684, Waveshare 0.95" RGB and Digilent PmodOLEDrgb: 96x64 in colour.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Adafruit684;

impl Module for Adafruit684 {
    type Chip = Ssd1331;
    type Format = Rgb565;
    type Size = Grid<96, 64>;

    const SETUP: Setup<Ssd1331> = Ssd1331::DEFAULTS;
}
