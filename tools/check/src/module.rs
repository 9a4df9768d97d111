//! The modules that the check runs on, and the pages of each. The list comes from `oled-modules`.

use core::marker::PhantomData;

use oled_common::graphic::Grid;
use us2066::command::SegPins;

use crate::board::{Board, Outcome};
use crate::character::{self, Character};
use crate::graphic::{self, Chip, Graphic};
use crate::page::Page;

/// A module that the check runs on.
#[derive(Clone, Copy, Debug)]
pub struct Module {
    /// The module's name, which is the same in the simulator and the preview.
    pub name: &'static str,
    /// The bus that the check uses.
    pub bus: BusKind,
    /// The module's chip and glass.
    pub panel: Panel,
}

/// A way to connect a module.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BusKind {
    /// SPI in mode 0, with a D/C pin.
    Spi,
    /// SPI in mode 3, with the US2066's start byte in place of a D/C pin.
    CharacterSpi,
    /// I2C, at address 3Ch.
    I2c,
}

impl BusKind {
    /// Returns the highest clock that every supported chip accepts on this kind of bus.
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

impl Module {
    /// Returns the module's pages, in the order in which they are shown.
    pub fn pages(&self) -> impl Iterator<Item = Page> {
        let (graphic, character) = match &self.panel {
            Panel::Graphic(panel) => (Some(graphic::entries(panel)), None),
            Panel::Character(panel) => (None, Some(character::entries(panel))),
        };
        let graphic = graphic.into_iter().flatten().map(|entry| entry.page);
        graphic.chain(character.into_iter().flatten().map(|entry| entry.page))
    }

    /// Resets the chip and puts one of the module's [pages](Self::pages) on the glass.
    ///
    /// # Errors
    ///
    /// Fails if the bus or a pin fails, or if the module does not have this page.
    pub fn show(&self, page: Page, board: &mut Board<'_>) -> Outcome {
        match &self.panel {
            Panel::Graphic(panel) => graphic::show(panel, page, board),
            Panel::Character(panel) => character::show(panel, page, board),
        }
    }

    /// Ends a page. It switches the display off and then the panel supply, as the datasheets ask.
    ///
    /// # Errors
    ///
    /// Fails if the bus or the supply pin fails. The supply is switched off even if the bus fails.
    pub fn switch_off(&self, board: &mut Board<'_>) -> Outcome {
        let darkened = match &self.panel {
            Panel::Graphic(panel) => graphic::darken(panel, board),
            Panel::Character(panel) => character::darken(panel, board),
        };
        board.lower_supply().and(darkened)
    }
}

/// Returns the RAM columns and rows of a module's `Size`.
const fn columns_and_rows<const COLUMNS: usize, const ROWS: usize>(
    _: PhantomData<Grid<COLUMNS, ROWS>>,
) -> (u8, u8) {
    (COLUMNS as u8, ROWS as u8)
}

/// Expands to a module's [`Chip`] and the function that draws on it. Grey glass is drawn through a
/// frame, because three of its pixels share a RAM word.
macro_rules! chip_and_driver {
    ($module:path, Ssd1332, Gray4) => {
        (Chip::GreySsd1332, |board, job| {
            graphic::draw_in_frame($module, board, job, |builder| builder)
        })
    };
    ($module:path, $chip:ident, $format:ident) => {
        (Chip::$chip, |board, job| {
            graphic::draw_directly($module, board, job, |builder| builder)
        })
    };
}

macro_rules! graphic_table {
    ($($driver:ident::$module:ident: $name:literal, $chip:ident, $format:ident, $remap:literal;)*) => {
        [$({
            type Size = <$driver::$module as oled_common::graphic::Module>::Size;
            let (columns, rows) = columns_and_rows(PhantomData::<Size>);
            let (chip, driver): (Chip, graphic::Driver) =
                chip_and_driver!($driver::$module, $chip, $format);
            let gpio = <$driver::$module as oled_common::graphic::Module>::SUPPLY_GPIO;
            let (remap, supply_on_gpio) = ($remap, gpio.is_some());
            Module {
                name: $name,
                bus: BusKind::Spi,
                panel: Panel::Graphic(Graphic { chip, columns, rows, remap, supply_on_gpio, driver }),
            }
        }),*]
    };
}

macro_rules! character_table {
    ($($module:ident: $name:literal, $bus:ident, $seg_pins:ident;)*) => {
        [$(Module {
            name: $name,
            bus: BusKind::$bus,
            panel: Panel::Character(Character {
                rows: <us2066::$module as us2066::Module>::ROWS,
                lines: <us2066::$module as us2066::Module>::LINE_MODE as u8,
                seg_pins: SegPins::$seg_pins,
                supply_on_gpio: <us2066::$module as us2066::Module>::SUPPLY_ON_GPIO,
                driver: |board, job| {
                    character::write(us2066::$module, board, job, |builder| builder)
                },
            }),
        }),*]
    };
}

const GRAPHIC: &[Module] = &oled_modules::graphic_modules!(graphic_table);
const CHARACTER: &[Module] = &oled_modules::character_modules!(character_table);

/// Every supported module, the graphic ones first. A UF2 file names its module by an index into
/// this array.
pub static MODULES: [Module; GRAPHIC.len() + CHARACTER.len()] = {
    let mut all = [GRAPHIC[0]; GRAPHIC.len() + CHARACTER.len()];
    let mut index = 0;
    while index < all.len() {
        all[index] = match index.checked_sub(GRAPHIC.len()) {
            None => GRAPHIC[index],
            Some(index) => CHARACTER[index],
        };
        index += 1;
    }
    all
};
