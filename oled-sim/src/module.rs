//! The modules that can be simulated.

use std::fmt;
use std::str::FromStr;

use crate::character;
use crate::controller::Controller;
use crate::graphic::{Chip, Glass, Graphic, Outputs};
use crate::noise::Noise;

/// A controller with its glass. It prints as its name, and parses from that or from its variant's.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Module {
    /// Newhaven NHD-0.95-9664G: SSD1331, 96x64 colour, upright at `A0 74`.
    Nhd9664G,
    /// Adafruit 684, Waveshare 0.95" and PmodOLEDrgb: SSD1331, 96x64 colour, upright at `A0 72`.
    Adafruit684,
    /// Multi-Inno MI28864AO: SSD1332, 288x64 in [16 greys](Outputs::GreyCba), upright at `A0 62`.
    Mi28864Ao,
    /// The common 96x64 colour modules with an SSD1332, upright at `A0 70`.
    Ssd1332Color,
    /// Newhaven NHD-1.69-160128B: SSD1333, 160x128 colour from RAM column 8, upright at `A0 74`,
    /// `A2 30`.
    Nhd160128B,
    /// Newhaven NHD-1.91-176176B: SSD1333, 176x176 colour, upright at `A0 74`.
    Nhd176176B,
    /// Newhaven NHD-0.6-6464G: SSD1357, 64x64 colour from RAM column 32, upright at `A0 72 00`,
    /// `A2 40`.
    Nhd6464G,
    /// Waveshare 0.96" RGB: SSD1357, 64x128 colour from RAM column 32, upright at `A0 60 00`.
    Waveshare096Rgb,
    /// Adafruit 1431 and Waveshare 1.5" RGB: SSD1351, 128x128 colour, upright at `A0 74`, `A2 00`.
    Adafruit1431,
    /// Adafruit 1673: SSD1351, 128x96 colour, upright at `A0 74`, `A2 00`, `CA 5F`. Under `CA 7F`
    /// that takes `A1 60` too.
    Adafruit1673,
    /// Any other glass on a graphic controller.
    Graphic(Glass),
    /// Newhaven NHD-0216MW: US2066, 16x2 characters, with sequential SEG pins.
    Nhd0216Mw,
    /// Newhaven NHD-0216CW: US2066, 16x2 characters.
    Nhd0216Cw,
    /// Newhaven NHD-0220CW: US2066, 20x2 characters.
    Nhd0220Cw,
    /// Newhaven NHD-0420CW: US2066, 20x4 characters.
    Nhd0420Cw,
    /// Sunlike SO1602A: US2066, 16x2 characters, run in 4-line mode.
    So1602A,
    /// Any other glass on a US2066.
    Character(character::Glass),
}

impl Module {
    /// Every module that has a name.
    pub const ALL: &'static [Self] = &[
        Self::Nhd9664G,
        Self::Adafruit684,
        Self::Mi28864Ao,
        Self::Ssd1332Color,
        Self::Nhd160128B,
        Self::Nhd176176B,
        Self::Nhd6464G,
        Self::Waveshare096Rgb,
        Self::Adafruit1431,
        Self::Adafruit1673,
        Self::Nhd0216Mw,
        Self::Nhd0216Cw,
        Self::Nhd0220Cw,
        Self::Nhd0420Cw,
        Self::So1602A,
    ];

    /// The module's name, such as `nhd-0.95-9664g`.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Nhd9664G => "nhd-0.95-9664g",
            Self::Adafruit684 => "adafruit-684",
            Self::Mi28864Ao => "mi28864ao",
            Self::Ssd1332Color => "ssd1332-96x64",
            Self::Nhd160128B => "nhd-1.69-160128b",
            Self::Nhd176176B => "nhd-1.91-176176b",
            Self::Nhd6464G => "nhd-0.6-6464g",
            Self::Waveshare096Rgb => "waveshare-0.96-rgb",
            Self::Adafruit1431 => "adafruit-1431",
            Self::Adafruit1673 => "adafruit-1673",
            Self::Graphic(_) => "graphic-custom",
            Self::Nhd0216Mw => "nhd-0216mw",
            Self::Nhd0216Cw => "nhd-0216cw",
            Self::Nhd0220Cw => "nhd-0220cw",
            Self::Nhd0420Cw => "nhd-0420cw",
            Self::So1602A => "so1602a",
            Self::Character(_) => "us2066-custom",
        }
    }

    /// The glass of a graphic module, with its chip and its size.
    pub const fn glass(self) -> Option<Glass> {
        use Chip::{Ssd1331, Ssd1332, Ssd1333, Ssd1351, Ssd1357};
        Some(match self {
            Self::Nhd9664G => Glass::new(Ssd1331, 96, 64).remap(0x74),
            Self::Adafruit684 => Glass::new(Ssd1331, 96, 64).remap(0x72),
            Self::Mi28864Ao => Glass::new(Ssd1332, 96, 64)
                .remap(0x62)
                .outputs(Outputs::GreyCba)
                .prohibit_engine(),
            Self::Ssd1332Color => Glass::new(Ssd1332, 96, 64).remap(0x70),
            Self::Nhd160128B => Glass::new(Ssd1333, 160, 128)
                .remap(0x74)
                .offset(0x30)
                .first_column(8),
            Self::Nhd176176B => Glass::new(Ssd1333, 176, 176).remap(0x74),
            Self::Nhd6464G => Glass::new(Ssd1357, 64, 64)
                .remap(0x72)
                .offset(0x40)
                .first_column(32),
            Self::Waveshare096Rgb => Glass::new(Ssd1357, 64, 128).remap(0x60).first_column(32),
            Self::Adafruit1431 => Glass::new(Ssd1351, 128, 128).remap(0x74),
            Self::Adafruit1673 => Glass::new(Ssd1351, 128, 96).remap(0x74),
            Self::Graphic(glass) => glass,
            _ => return None,
        })
    }

    pub(crate) fn controller(self, noise: &mut Noise) -> Box<dyn Controller> {
        match self {
            Self::Nhd0216Mw => character::Model::boxed(character::Glass::NHD_0216MW, noise),
            Self::Nhd0216Cw => character::Model::boxed(character::Glass::NHD_0216CW, noise),
            Self::Nhd0220Cw => character::Model::boxed(character::Glass::NHD_0220CW, noise),
            Self::Nhd0420Cw => character::Model::boxed(character::Glass::NHD_0420CW, noise),
            Self::So1602A => character::Model::boxed(character::Glass::SO1602A, noise),
            Self::Character(glass) => character::Model::boxed(glass, noise),
            _ => Box::new(Graphic::new(
                self.glass().expect("every other module is graphic"),
                noise,
            )),
        }
    }
}

impl From<Glass> for Module {
    fn from(glass: Glass) -> Self {
        Self::Graphic(glass)
    }
}

impl fmt::Display for Module {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Module {
    type Err = UnknownModule;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        let known = Self::ALL.iter().find(|module| {
            let names = [module.name(), &format!("{module:?}")];
            names.iter().any(|it| it.eq_ignore_ascii_case(name))
        });
        known.copied().ok_or_else(|| UnknownModule(name.to_owned()))
    }
}

/// No module has this name. The message lists the names that exist.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UnknownModule(String);

impl fmt::Display for UnknownModule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names: Vec<_> = Module::ALL.iter().map(|module| module.name()).collect();
        write!(
            f,
            "unknown module {:?}; choose one of {}",
            self.0,
            names.join(", ")
        )
    }
}

impl std::error::Error for UnknownModule {}
