//! Gamma tables: the pulse width of each grey level, in display clocks.

use core::fmt::Debug;

use super::opcode;
use super::opcode::data;
use crate::{OutOfRange, const_try};

/// A table, as the commands that load it.
pub trait GrayCommands: Copy + Debug + Eq + Send + Sync + 'static {
    /// The opcode and parameters of the command at `index`, in the order that the chip needs.
    fn command(&self, index: u8) -> Option<(u8, &[u8])>;
}

/// The rules for one kind of table.
struct Rules {
    lowest: u8,
    highest: u8,
    least_step: u8,
}

const ODD_LEVELS: Rules = Rules {
    lowest: 1,
    highest: 125,
    least_step: 2,
};
const ALL_LEVELS: Rules = Rules {
    lowest: 0,
    highest: 180,
    least_step: 1,
};

/// From the first entry of the built-in table to its last, on every chip.
const BUILT_IN_RISE: u8 = 124;

impl Rules {
    const fn check(&self, mut widths: &[u8]) -> Result<(), OutOfRange> {
        let mut lowest = self.lowest;
        while let [width, rest @ ..] = widths {
            // Each entry leaves room for those above it.
            let highest = self.highest - rest.len() as u8 * self.least_step;
            const_try!(OutOfRange::check(
                "a grey table's entry",
                *width,
                lowest,
                highest
            ));
            lowest = *width + self.least_step;
            widths = rest;
        }
        Ok(())
    }

    /// A blend of a line and a parabola, lifted where it would rise by less than the least step.
    const fn curve<const N: usize>(&self, strength: u8, full_rise: u8) -> [u8; N] {
        let (last, strength, full) = (N as u32 - 1, strength as u32, u8::MAX as u32);
        let mut widths = [0; N];
        let mut index = 0;
        while index < N {
            let level = index as u32;
            let blend = (full - strength) * level * last + strength * level * level;
            let rise = (full_rise as u32 * blend / (full * last * last)) as u8;
            let least_rise = index as u8 * self.least_step;
            widths[index] = self.lowest + rise.saturating_sub(least_rise) + least_rise;
            index += 1;
        }
        widths
    }

    /// A [`curve`](Self::curve) that ends at `white`.
    const fn curve_to<const N: usize>(
        &self,
        strength: u8,
        white: u8,
    ) -> Result<[u8; N], OutOfRange> {
        let least = self.lowest + (N as u8 - 1) * self.least_step;
        const_try!(OutOfRange::check(
            "the width of white",
            white,
            least,
            self.highest
        ));
        Ok(self.curve(strength, white - self.lowest))
    }
}

/// Gives a table the constructors that all kinds have. `from_widths` must be there.
macro_rules! constructors {
    ($table:ident, $rules:ident, $len:literal, $limits:literal, $white:literal) => {
        impl $table {
            /// The same as the chip's built-in table.
            pub const LINEAR: Self = Self::curve(0);

            #[doc = $limits]
            pub const fn new(widths: [u8; $len]) -> Result<Self, OutOfRange> {
                const_try!($rules.check(&widths));
                Ok(Self::from_widths(widths))
            }

            /// From linear (0) to as near a square law as the chip allows (255), with white as in
            /// the built-in table. On a module that has a brighter table of its own, use
            /// [`curve_to`](Self::curve_to).
            pub const fn curve(strength: u8) -> Self {
                Self::from_widths($rules.curve(strength, BUILT_IN_RISE))
            }

            #[doc = concat!("A [`curve`](Self::curve) whose last width is `white`, from ", $white, ".")]
            pub const fn curve_to(strength: u8, white: u8) -> Result<Self, OutOfRange> {
                Ok(Self::from_widths(const_try!($rules.curve_to(strength, white))))
            }
        }
    };
}

constructors!(
    OddLevels,
    ODD_LEVELS,
    32,
    "Widths run from 1 to 125, and each is at least 2 above the one before.",
    "63 to 125"
);
constructors!(
    SharedLevels,
    ALL_LEVELS,
    63,
    "Widths run from 0 to 180, and each is above the one before.",
    "62 to 180"
);
constructors!(
    AllLevels,
    ALL_LEVELS,
    63,
    "Widths run from 0 to 180, and each is above the one before.",
    "62 to 180. `Nhd6464G`'s own is 180"
);

/// The gamma table of an SSD1331 or SSD1332: the 32 odd grey levels, 1 to 63.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct OddLevels([u8; 32]);

impl OddLevels {
    const fn from_widths(widths: [u8; 32]) -> Self {
        Self(widths)
    }
}

impl GrayCommands for OddLevels {
    fn command(&self, index: u8) -> Option<(u8, &[u8])> {
        (index == 0).then_some((opcode::GRAY_TABLE, &self.0))
    }
}

/// The gamma table of an SSD1351: grey levels 1 to 63, for all three colours.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct SharedLevels([u8; 63]);

impl SharedLevels {
    const fn from_widths(widths: [u8; 63]) -> Self {
        Self(widths)
    }
}

impl GrayCommands for SharedLevels {
    fn command(&self, index: u8) -> Option<(u8, &[u8])> {
        (index == 0).then_some((opcode::GRAY_TABLE, &self.0))
    }
}

/// The gamma table of an SSD1333 or SSD1357: grey levels 1 to 63, and optionally tables of their
/// own for colours A and C. The chip needs those after the master table, so they travel with it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct AllLevels {
    master: [u8; 63],
    a: Option<[u8; 31]>,
    c: Option<[u8; 31]>,
}

impl AllLevels {
    const fn from_widths(master: [u8; 63]) -> Self {
        Self {
            master,
            a: None,
            c: None,
        }
    }

    /// Adds a table for colour A (command BCh), under the rules of [`new`](Self::new).
    pub const fn with_a(self, widths: [u8; 31]) -> Result<Self, OutOfRange> {
        const_try!(ALL_LEVELS.check(&widths));
        Ok(Self {
            a: Some(widths),
            ..self
        })
    }

    /// Adds a table for colour C (command BDh), under the rules of [`new`](Self::new).
    pub const fn with_c(self, widths: [u8; 31]) -> Result<Self, OutOfRange> {
        const_try!(ALL_LEVELS.check(&widths));
        Ok(Self {
            c: Some(widths),
            ..self
        })
    }
}

impl GrayCommands for AllLevels {
    fn command(&self, index: u8) -> Option<(u8, &[u8])> {
        match (index, &self.a, &self.c) {
            (0, ..) => Some((opcode::GRAY_TABLE, &self.master)),
            (1, Some(a), _) => Some((data::GRAY_TABLE_A, a)),
            (1, None, Some(c)) | (2, Some(_), Some(c)) => Some((data::GRAY_TABLE_C, c)),
            _ => None,
        }
    }
}
