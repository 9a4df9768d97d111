//! The modules that can be simulated.

use std::fmt;
use std::str::FromStr;

use crate::controller::Controller;
use crate::noise::Noise;

/// A controller with its glass. It prints as its name, and parses from it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Module {}

impl Module {
    /// Every module that has a name.
    pub const ALL: &'static [Self] = &[];

    /// The module's name, such as `nhd-0.95-9664g`.
    pub const fn name(self) -> &'static str {
        match self {}
    }

    pub(crate) fn controller(self, noise: &mut Noise) -> Box<dyn Controller> {
        match self {}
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
