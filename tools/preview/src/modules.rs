//! What the preview needs to know about each module. The list comes from `oled-modules`.

use std::fmt;

use clap::ValueEnum;
use oled_sim::{Chip, Module};

/// The bus that a module is connected by.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bus {
    Spi,
    I2c,
}

/// A pixel format. Each variant has the name of its type in the drivers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Format {
    Rgb565,
    Rgb332,
    Rgb666,
    Rgb565Wide,
    Gray4,
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.to_possible_value().ok_or(fmt::Error)?.get_name())
    }
}

/// Returns the pixel format that a graphic module's driver uses by default.
pub fn default_format(module: Module) -> Option<Format> {
    macro_rules! look_up {
        ($($driver:ident::$module:ident: $name:literal, $chip:ident, $format:ident, $remap:literal;)*) => {
            match module {
                $(Module::$module => Some(Format::$format),)*
                _ => None,
            }
        };
    }
    oled_modules::graphic_modules!(look_up)
}

/// Returns the columns and rows of a character module.
pub fn text_size(module: Module) -> Option<(u8, u8)> {
    use us2066::Module as _;
    macro_rules! look_up {
        ($($module:ident: $name:literal, $bus:ident, $seg_pins:ident;)*) => {
            match module {
                $(Module::$module => Some((us2066::$module::COLUMNS, us2066::$module::ROWS)),)*
                _ => None,
            }
        };
    }
    oled_modules::character_modules!(look_up)
}

/// Returns the bus that the preview drives `module` on. That is SPI, unless the module has only
/// I2C.
pub fn bus(module: Module) -> Bus {
    macro_rules! bus {
        (CharacterSpi) => {
            Bus::Spi
        };
        (I2c) => {
            Bus::I2c
        };
    }
    macro_rules! look_up {
        ($($module:ident: $name:literal, $bus:ident, $seg_pins:ident;)*) => {
            match module {
                $(Module::$module => bus!($bus),)*
                _ => Bus::Spi,
            }
        };
    }
    oled_modules::character_modules!(look_up)
}

/// Returns the highest clock that the module's chip allows on [its bus](bus), in hertz.
pub fn highest_clock(module: Module) -> u32 {
    match (bus(module), module.glass().map(|glass| glass.chip())) {
        (Bus::I2c, _) => 400_000,
        (Bus::Spi, Some(Chip::Ssd1331)) => 6_666_666,
        (Bus::Spi, Some(Chip::Ssd1332)) => 4_000_000,
        (Bus::Spi, Some(Chip::Ssd1351)) => 4_500_000,
        // The SSD1333 and SSD1357.
        (Bus::Spi, Some(_)) => 10_000_000,
        // The US2066.
        (Bus::Spi, None) => 1_000_000,
    }
}
