//! The modules that can be simulated.

use std::fmt;
use std::str::FromStr;

use crate::character::{self, Glass};
use crate::controller::Controller;
use crate::noise::Noise;

/// A controller with its glass. It prints as its name, and parses from it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Module {
    /// Newhaven NHD-0216MW: US2066, 16x2 characters, with sequential SEG pins.
    Nhd0216Mw,
    /// Newhaven NHD-0216CW: US2066, 16x2 characters.
    Nhd0216Cw,
    /// Newhaven NHD-0220CW: US2066, 20x2 characters.
    Nhd0220Cw,
    /// Newhaven NHD-0420CW: US2066, 20x4 characters.
    Nhd0420Cw,
    /// Sunlike SO1602A: US2066, 16x2 characters, run in 4-line mode.
    So1602a,
    /// Any other glass on a US2066.
    Character(Glass),
}

impl Module {
    /// Every module that has a name.
    pub const ALL: &'static [Self] = &[
        Self::Nhd0216Mw,
        Self::Nhd0216Cw,
        Self::Nhd0220Cw,
        Self::Nhd0420Cw,
        Self::So1602a,
    ];

    /// The module's name, such as `nhd-0.95-9664g`.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Nhd0216Mw => "nhd-0216mw",
            Self::Nhd0216Cw => "nhd-0216cw",
            Self::Nhd0220Cw => "nhd-0220cw",
            Self::Nhd0420Cw => "nhd-0420cw",
            Self::So1602a => "so1602a",
            Self::Character(_) => "us2066-custom",
        }
    }

    pub(crate) fn controller(self, noise: &mut Noise) -> Box<dyn Controller> {
        match self {
            Self::Nhd0216Mw => character::Model::boxed(Glass::NHD_0216MW, noise),
            Self::Nhd0216Cw => character::Model::boxed(Glass::NHD_0216CW, noise),
            Self::Nhd0220Cw => character::Model::boxed(Glass::NHD_0220CW, noise),
            Self::Nhd0420Cw => character::Model::boxed(Glass::NHD_0420CW, noise),
            Self::So1602a => character::Model::boxed(Glass::SO1602A, noise),
            Self::Character(glass) => character::Model::boxed(glass, noise),
        }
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
        let known = Self::ALL
            .iter()
            .find(|module| module.name().eq_ignore_ascii_case(name));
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
