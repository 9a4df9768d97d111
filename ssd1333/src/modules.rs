//! The modules that carry an SSD1333.

use crate::command::{Clock, Multiplex, Phases, PrechargeVoltage, Remap, Row, SecondPrecharge};
use crate::{Command, GrayTable, Grid, Module, Rgb565, Setup, Ssd1333, checked};

/// Newhaven NHD-1.69-160128B: 160x128 in colour.
///
/// The module's datasheet has no init values, so these come from other 160x128 glass with the same
/// chip.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Nhd160128B;

impl Module for Nhd160128B {
    type Chip = Ssd1333;
    type Format = Rgb565;
    type Size = Grid<160, 128>;

    const SETUP: Setup<Ssd1333> = Ssd1333::setup(
        Ssd1333::DEFAULTS,
        &[
            Command::Remap(checked!(Remap::new(0x74))),
            Command::Multiplex(checked!(Multiplex::new(128))),
            Command::Clock(checked!(Clock::new(13, 1))),
            Command::Contrast(0x55, 0x5F, 0x90),
            Command::Phases(checked!(Phases::new(2, 2))),
        ],
    )
    .first_column(8)
    .display_offsets(checked!(Row::new(0x80)), checked!(Row::new(0x30)));
}

/// Newhaven NHD-1.91-176176B: 176x176 in colour.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Nhd176176B;

impl Module for Nhd176176B {
    type Chip = Ssd1333;
    type Format = Rgb565;
    type Size = Grid<176, 176>;

    const SETUP: Setup<Ssd1333> = Ssd1333::setup(
        Ssd1333::DEFAULTS,
        &[
            Command::Remap(checked!(Remap::new(0x74))),
            Command::Clock(checked!(Clock::new(8, 0))),
            Command::Contrast(0x3C, 0x39, 0x43),
            Command::Phases(checked!(Phases::new(4, 2))),
            Command::SecondPrecharge(checked!(SecondPrecharge::new(15))),
            Command::PrechargeVoltage(checked!(PrechargeVoltage::new(0x1F))),
            Command::GrayTable(&NHD_176176B_GAMMA),
        ],
    );
}

/// The gamma table from the module's datasheet.
static NHD_176176B_GAMMA: GrayTable = checked!(GrayTable::new([
    0x00, 0x02, 0x04, 0x06, 0x07, 0x08, 0x09, 0x0A, 0x0B, 0x0C, 0x0D, 0x0E, 0x10, 0x11, 0x12, 0x14,
    0x15, 0x16, 0x18, 0x1A, 0x1B, 0x1D, 0x1F, 0x20, 0x22, 0x24, 0x26, 0x27, 0x29, 0x2B, 0x2D, 0x2F,
    0x31, 0x33, 0x35, 0x37, 0x39, 0x3B, 0x3D, 0x3F, 0x42, 0x44, 0x46, 0x48, 0x4B, 0x4D, 0x50, 0x52,
    0x55, 0x57, 0x5A, 0x5B, 0x5F, 0x62, 0x65, 0x67, 0x6A, 0x6D, 0x70, 0x73, 0x76, 0x79, 0x7C
]));
