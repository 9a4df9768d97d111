//! The modules that carry an SSD1332.

use crate::command::{Clock, Phases, Precharge, Remap, Vcomh};
use crate::{Command, Engine, Gray4, Grid, Module, Rgb565, Setup, Ssd1332, checked};

/// Multi-Inno MI28864AO: 288x64 in 16 greys.
///
/// Three neighbouring pixels share a RAM word, so this display is not a `DrawTarget`. Draw with
/// [`draw_banded`](crate::Display::draw_banded), or in a [`Frame`](crate::Frame).
///
/// The module's datasheet prohibits the drawing engine's commands, so the engine is off unless you
/// switch it on with the builder.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Mi28864Ao;

impl Module for Mi28864Ao {
    type Chip = Ssd1332;
    type Format = Gray4;
    type Size = Grid<96, 64>;

    const SETUP: Setup<Ssd1332> = Ssd1332::setup(
        Ssd1332::DEFAULTS,
        &[
            Command::Remap(checked!(Remap::new(0x62))),
            Command::Phases(checked!(Phases::new(5, 3))),
            Command::PrechargeA(checked!(Precharge::new(0x50))),
            Command::PrechargeB(checked!(Precharge::new(0x50))),
            Command::PrechargeC(checked!(Precharge::new(0x50))),
        ],
    )
    .engine(Engine::OFF);
}

/// The common 96x64 colour glass with an SSD1332.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Ssd1332Color;

impl Module for Ssd1332Color {
    type Chip = Ssd1332;
    type Format = Rgb565;
    type Size = Grid<96, 64>;

    const SETUP: Setup<Ssd1332> = Ssd1332::setup(
        Ssd1332::DEFAULTS,
        &[
            Command::Remap(checked!(Remap::new(0x70))),
            Command::Clock(checked!(Clock::new(15, 0))),
            Command::ContrastA(0x91),
            Command::ContrastB(0x50),
            Command::ContrastC(0x7D),
            Command::PrechargeA(checked!(Precharge::new(0x3F))),
            Command::PrechargeB(checked!(Precharge::new(0x3F))),
            Command::PrechargeC(checked!(Precharge::new(0x3F))),
            Command::Vcomh(checked!(Vcomh::new(0x3E))),
        ],
    );
}
