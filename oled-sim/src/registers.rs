//! A snapshot of a chip's settings.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

/// Every setting of a chip at one moment, by name. `Debug` lists the names and values.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Registers(BTreeMap<&'static str, Vec<u8>>);

impl Registers {
    pub(crate) fn set(&mut self, name: &'static str, value: &[u8]) {
        self.0.insert(name, value.to_vec());
    }

    /// The bytes of one register, laid out as its command's parameters.
    pub fn get(&self, name: &str) -> Option<&[u8]> {
        self.0.get(name).map(Vec::as_slice)
    }

    /// All names and values, in alphabetical order.
    pub fn iter(&self) -> impl Iterator<Item = (&'static str, &[u8])> {
        self.0.iter().map(|(name, value)| (*name, value.as_slice()))
    }

    /// The names of the registers that differ, in alphabetical order.
    pub fn differences(&self, other: &Self) -> Vec<&'static str> {
        let names: BTreeSet<_> = self.0.keys().chain(other.0.keys()).copied().collect();
        names
            .into_iter()
            .filter(|name| self.get(name) != other.get(name))
            .collect()
    }

    /// Leaves some registers out of a comparison.
    #[must_use]
    pub fn without(mut self, names: &[&str]) -> Self {
        self.0.retain(|name, _| !names.contains(name));
        self
    }
}

impl fmt::Debug for Registers {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut map = f.debug_map();
        for (name, value) in self.iter() {
            map.entry(&name, &format_args!("{value:02X?}"));
        }
        map.finish()
    }
}
