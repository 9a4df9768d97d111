//! Gamma tables: the pulse width of each grey level, in display clocks.

use core::fmt::Debug;

use super::opcode;
use super::opcode::data;
use crate::{OutOfRange, check_range, const_try};

/// A gamma table, seen as the list of commands that load it.
pub trait GrayCommands: Copy + Debug + Eq + Send + Sync + 'static {
    /// Returns the opcode and the parameters of the command at `index`, or `None` after the last
    /// one. The chip needs the commands in this order.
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

/// The difference between the first and the last entry of the built-in table. It is the same on
/// every chip.
const BUILT_IN_RISE: u8 = 124;

impl Rules {
    const fn check(&self, mut widths: &[u8]) -> Result<(), OutOfRange> {
        let mut lowest = self.lowest;
        while let [width, rest @ ..] = widths {
            // Each entry must leave room for the entries after it to keep rising.
            let highest = self.highest - rest.len() as u8 * self.least_step;
            check_range!("a grey table's entry", *width, lowest, highest);
            lowest = *width + self.least_step;
            widths = rest;
        }
        Ok(())
    }

    /// Returns a blend of a straight line and a parabola. An entry is raised where the blend would
    /// rise by less than the smallest allowed step.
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

    /// Returns a [`curve`](Self::curve) whose last entry is `white`.
    const fn curve_to<const N: usize>(
        &self,
        strength: u8,
        white: u8,
    ) -> Result<[u8; N], OutOfRange> {
        let least = self.lowest + (N as u8 - 1) * self.least_step;
        check_range!("the width of white", white, least, self.highest);
        Ok(self.curve(strength, white - self.lowest))
    }
}

/// Defines the constructors that every kind of table has. The table must have a `from_widths`.
macro_rules! constructors {
    ($rules:ident, $len:literal, $limits:literal, $white:literal) => {
        impl GrayTable {
            /// A table that is equal to the chip's built-in one.
            pub const LINEAR: Self = Self::curve(0);

            /// Creates a table from the pulse width of each level, darkest first, in display clocks.
            ///
            /// # Errors
            ///
            #[doc = concat!("Returns [`OutOfRange`] unless ", $limits, ".")]
            pub const fn new(widths: [u8; $len]) -> Result<Self, OutOfRange> {
                const_try!($rules.check(&widths));
                Ok(Self::from_widths(widths))
            }

            /// Computes a gamma curve. A `strength` of 0 is linear, and 255 is as close to a square
            /// law as the chip allows.
            ///
            /// White is as bright as in the chip's built-in table. If your module starts with a
            /// brighter table, use [`curve_to`](Self::curve_to).
            /// [`set_gamma`](crate::graphic::Display::set_gamma) has an example.
            pub const fn curve(strength: u8) -> Self {
                Self::from_widths($rules.curve(strength, BUILT_IN_RISE))
            }

            /// Computes a [`curve`](Self::curve) in which white has the pulse width `white`.
            ///
            /// # Errors
            ///
            #[doc = concat!("Returns [`OutOfRange`] unless `white` is ", $white, ".")]
            pub const fn curve_to(strength: u8, white: u8) -> Result<Self, OutOfRange> {
                Ok(Self::from_widths(const_try!(
                    $rules.curve_to(strength, white)
                )))
            }
        }
    };
}

/// Defines a table that one command loads, and that all three colours share.
macro_rules! single_table {
    ($(#[$doc:meta])* $rules:ident, $len:literal, $limits:literal, $white:literal) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[cfg_attr(feature = "defmt", derive(defmt::Format))]
        pub struct GrayTable([u8; $len]);

        constructors!($rules, $len, $limits, $white);

        impl GrayTable {
            const fn from_widths(widths: [u8; $len]) -> Self {
                Self(widths)
            }
        }

        impl GrayCommands for GrayTable {
            fn command(&self, index: u8) -> Option<(u8, &[u8])> {
                (index == 0).then_some((opcode::GRAY_TABLE, &self.0))
            }
        }
    };
}

// Each kind of table is in a module of its own, so that all three can be named `GrayTable`. That is
// their name in the chip crates, and rustdoc and the compiler's messages use a type's original name.

pub mod odd_levels {
    use super::*;

    single_table! {
        /// The gamma table of an SSD1331 or SSD1332. It sets the 32 odd grey levels from 1 to 63.
        ODD_LEVELS,
        32,
        "every width is 1 to 125, and at least 2 more than the one before it",
        "63 to 125"
    }
}

pub mod shared_levels {
    use super::*;

    single_table! {
        /// The gamma table of an SSD1351. It sets grey levels 1 to 63, for all three colours.
        ALL_LEVELS,
        63,
        "every width is 0 to 180, and more than the one before it",
        "62 to 180"
    }
}

pub mod all_levels {
    use super::*;

    /// The gamma table of an SSD1333 or SSD1357. Its master table sets grey levels 1 to 63.
    ///
    /// Colours A and C can each have a table of their own. The chip must receive those after the
    /// master table, so they are part of this type.
    #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
    #[cfg_attr(feature = "defmt", derive(defmt::Format))]
    pub struct GrayTable {
        master: [u8; 63],
        a: Option<[u8; 31]>,
        c: Option<[u8; 31]>,
    }

    constructors!(
        ALL_LEVELS,
        63,
        "every width is 0 to 180, and more than the one before it",
        "62 to 180"
    );

    impl GrayTable {
        const fn from_widths(master: [u8; 63]) -> Self {
            Self {
                master,
                a: None,
                c: None,
            }
        }

        /// Adds a separate table for colour A (command BCh).
        ///
        /// # Errors
        ///
        /// Returns [`OutOfRange`] if `widths` break the rules of [`new`](Self::new).
        pub const fn with_a(mut self, widths: [u8; 31]) -> Result<Self, OutOfRange> {
            const_try!(ALL_LEVELS.check(&widths));
            self.a = Some(widths);
            Ok(self)
        }

        /// Adds a separate table for colour C (command BDh).
        ///
        /// # Errors
        ///
        /// Returns [`OutOfRange`] if `widths` break the rules of [`new`](Self::new).
        pub const fn with_c(mut self, widths: [u8; 31]) -> Result<Self, OutOfRange> {
            const_try!(ALL_LEVELS.check(&widths));
            self.c = Some(widths);
            Ok(self)
        }
    }

    impl GrayCommands for GrayTable {
        fn command(&self, index: u8) -> Option<(u8, &[u8])> {
            match (index, &self.a, &self.c) {
                (0, ..) => Some((opcode::GRAY_TABLE, &self.master)),
                (1, Some(a), _) => Some((data::GRAY_TABLE_A, a)),
                (1, None, Some(c)) | (2, Some(_), Some(c)) => Some((data::GRAY_TABLE_C, c)),
                _ => None,
            }
        }
    }
}
