//! A snapshot of a chip's settings.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

/// A copy of every register of a chip at one moment. Print it with `{:?}` to see the names and
/// values.
///
/// ```
/// use embedded_hal::spi::SpiDevice;
/// use oled_sim::{Module, Simulator};
///
/// let sim = Simulator::new(Module::Adafruit684);
/// let before = sim.registers();
/// sim.spi_device().write(&[0x87, 0x06])?;
///
/// assert_eq!(sim.registers().get("master current"), Some(&[0x06][..]));
/// assert_eq!(sim.registers().differences(&before), ["master current"]);
/// assert_eq!(sim.registers().without(&["master current"]), before.without(&["master current"]));
/// # Ok::<(), oled_sim::WireError>(())
/// ```
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Registers(BTreeMap<&'static str, Vec<u8>>);

impl Registers {
    pub(crate) fn set(&mut self, name: &'static str, value: &[u8]) {
        self.0.insert(name, value.to_vec());
    }

    /// Returns the bytes of one register, in the order of its command's parameters. Returns `None`
    /// if no register has this name.
    pub fn get(&self, name: &str) -> Option<&[u8]> {
        self.0.get(name).map(Vec::as_slice)
    }

    /// Returns all names and values, in alphabetical order.
    pub fn iter(&self) -> impl Iterator<Item = (&'static str, &[u8])> {
        self.0.iter().map(|(name, value)| (*name, value.as_slice()))
    }

    /// Returns the names of the registers that differ from `other`, in alphabetical order.
    pub fn differences(&self, other: &Self) -> Vec<&'static str> {
        let names: BTreeSet<_> = self.0.keys().chain(other.0.keys()).copied().collect();
        names
            .into_iter()
            .filter(|name| self.get(name) != other.get(name))
            .collect()
    }

    /// Removes the named registers, so that a comparison ignores them.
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
