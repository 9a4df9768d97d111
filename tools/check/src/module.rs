//! The built-in modules, and the pages of each.

use ssd1331::{Adafruit684, Nhd9664G};
use ssd1332::{Mi28864Ao, Ssd1332Color};
use ssd1333::{Nhd160128B, Nhd176176B};
use ssd1351::{Adafruit1431, Adafruit1673};
use ssd1357::{Nhd6464G, Waveshare096Rgb};
use us2066::command::SegPins::{Alternative, Sequential};
use us2066::{Nhd0216Cw, Nhd0216Mw, Nhd0220Cw, Nhd0420Cw, So1602A};

use crate::character::{self, Character};
use crate::graphic::{self, Chip, Graphic};
use crate::{Board, Outcome};

/// A module that the check runs on.
#[derive(Clone, Copy, Debug)]
pub struct Module {
    /// As the simulator and the preview know it.
    pub name: &'static str,
    /// The bus that the check uses.
    pub bus: BusKind,
    /// Its chip and glass.
    pub panel: Panel,
}

/// A way to connect a module.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BusKind {
    /// SPI in mode 0, with a D/C pin.
    Spi,
    /// The US2066's own framing, in mode 3.
    CharacterSpi,
    /// I2C, at address 3Ch.
    I2c,
}

impl BusKind {
    /// The highest clock that every chip on such a bus takes.
    pub const fn clock_hz(self) -> u32 {
        match self {
            Self::Spi => 4_000_000,
            Self::CharacterSpi => 1_000_000,
            Self::I2c => 400_000,
        }
    }
}

/// What the pages need to know about a module.
#[derive(Clone, Copy, Debug)]
pub enum Panel {
    /// Colour or grey glass.
    Graphic(Graphic),
    /// Glass on a US2066.
    Character(Character),
}

/// One picture of the check.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Page {
    /// The same on all graphic modules, and on all character modules.
    pub number: u8,
    /// As the glass shows it.
    pub title: &'static str,
    /// The simulator's switch that it decides.
    pub question: Option<&'static str>,
}

/// A page, the panels `P` that have it, and the way `H` in which it is shown.
pub(crate) struct Entry<P, H> {
    pub page: Page,
    pub is_for: fn(&P) -> bool,
    pub how: H,
}

impl<P, H> Entry<P, H> {
    pub const fn new(
        number: u8,
        title: &'static str,
        question: Option<&'static str>,
        is_for: fn(&P) -> bool,
        how: H,
    ) -> Self {
        let page = Page {
            number,
            title,
            question,
        };
        Self { page, is_for, how }
    }
}

impl Module {
    /// Its pages, in order.
    pub fn pages(&self) -> impl Iterator<Item = Page> {
        let (graphic, character) = match &self.panel {
            Panel::Graphic(panel) => (Some(graphic::entries(panel)), None),
            Panel::Character(panel) => (None, Some(character::entries(panel))),
        };
        let graphic = graphic.into_iter().flatten().map(|entry| entry.page);
        graphic.chain(character.into_iter().flatten().map(|entry| entry.page))
    }

    /// Resets the chip and puts one of [its pages](Self::pages) on the glass.
    pub fn show(&self, page: Page, board: &mut Board<'_>) -> Outcome {
        match &self.panel {
            Panel::Graphic(panel) => graphic::show(panel, page, board),
            Panel::Character(panel) => character::show(panel, page, board),
        }
    }

    /// Ends a page, in the datasheets' order. The supply goes off even if the bus fails.
    pub fn switch_off(&self, board: &mut Board<'_>) -> Outcome {
        let darkened = match self.panel {
            Panel::Graphic(_) => graphic::darken(board),
            Panel::Character(_) => character::darken(board),
        };
        board.lower_supply().and(darkened)
    }
}

macro_rules! graphic {
    ($name:literal, $draw:ident($module:ident), $chip:ident, $columns:literal x $rows:literal, $remap:literal) => {
        Module {
            name: $name,
            bus: BusKind::Spi,
            panel: Panel::Graphic(Graphic {
                chip: Chip::$chip,
                columns: $columns,
                rows: $rows,
                remap: $remap,
                driver: |board, job| graphic::$draw($module, board, job, |builder| builder),
            }),
        }
    };
}

macro_rules! character {
    ($name:literal, $module:ident, $bus:ident, $seg_pins:ident) => {
        Module {
            name: $name,
            bus: BusKind::$bus,
            panel: Panel::Character(Character {
                rows: <$module as us2066::Module>::ROWS,
                lines: <$module as us2066::Module>::LINE_MODE as u8,
                seg_pins: $seg_pins,
                driver: |board, job| character::write($module, board, job, |builder| builder),
            }),
        }
    };
}

/// Every built-in module. The firmware knows its own by the index.
#[rustfmt::skip]
pub static MODULES: [Module; 15] = [
    graphic!("nhd-0.95-9664g", draw_directly(Nhd9664G), Ssd1331, 96 x 64, 0x74),
    graphic!("adafruit-684", draw_directly(Adafruit684), Ssd1331, 96 x 64, 0x72),
    graphic!("mi28864ao", draw_in_frame(Mi28864Ao), GreySsd1332, 96 x 64, 0x62),
    graphic!("ssd1332-96x64", draw_directly(Ssd1332Color), Ssd1332, 96 x 64, 0x70),
    graphic!("nhd-1.69-160128b", draw_directly(Nhd160128B), Ssd1333, 160 x 128, 0x74),
    graphic!("nhd-1.91-176176b", draw_directly(Nhd176176B), Ssd1333, 176 x 176, 0x74),
    graphic!("nhd-0.6-6464g", draw_directly(Nhd6464G), Ssd1357, 64 x 64, 0x72),
    graphic!("waveshare-0.96-rgb", draw_directly(Waveshare096Rgb), Ssd1357, 64 x 128, 0x60),
    graphic!("adafruit-1431", draw_directly(Adafruit1431), Ssd1351, 128 x 128, 0x74),
    graphic!("adafruit-1673", draw_directly(Adafruit1673), Ssd1351, 128 x 96, 0x74),
    character!("nhd-0216mw", Nhd0216Mw, CharacterSpi, Sequential),
    character!("nhd-0216cw", Nhd0216Cw, CharacterSpi, Alternative),
    character!("nhd-0220cw", Nhd0220Cw, CharacterSpi, Alternative),
    character!("nhd-0420cw", Nhd0420Cw, CharacterSpi, Alternative),
    character!("so1602a", So1602A, I2c, Alternative),
];
