//! Command parameters that several chips share. A value that a chip forbids cannot be built.

use core::marker::PhantomData;

use super::Chip;
use crate::graphic::pixel::remap;
use crate::{OutOfRange, check_range, ranged};

ranged! {
    /// Scales the current of all outputs by (value + 1) / 16.
    MasterCurrent("the master current", 0..=15)
}

ranged! {
    /// The second pre-charge period of an SSD1333, SSD1351 or SSD1357, in display clocks.
    SecondPrecharge("the second pre-charge period", 1..=15)
}

ranged! {
    /// A pre-charge voltage, from 0.10 to about 0.5 times VCC, or 0.20 to 0.60 on the SSD1351. On
    /// the SSD1331 it is half the byte of command BBh.
    ///
    /// The SSD1333, SSD1351 and SSD1357 need it below VCOMH, which holds for every pair of values.
    PrechargeVoltage("the pre-charge voltage", 0..=31)
}

ranged! {
    /// The COM deselect voltage of an SSD1333, SSD1351 or SSD1357, from 0.72 to 0.86 times VCC.
    Vcomh("VCOMH", 0..=7)
}

/// What the glass shows of RAM.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum DisplayMode {
    /// RAM as it is.
    Normal,
    /// Every pixel fully lit.
    AllOn,
    /// Every pixel dark.
    AllOff,
    /// RAM with each level turned into its opposite.
    Inverse,
}

const NIBBLE_MAX: u8 = 0x0F;

/// The lengths of the reset and first pre-charge phases of each row.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Phases(u8);

impl Phases {
    /// Each is 1 to 15, in display clocks on the SSD1331 and SSD1332, and in pairs of them on
    /// the SSD1333 and SSD1357. `reset` is the low half of a datasheet's byte.
    pub const fn new(reset: u8, precharge: u8) -> Result<Self, OutOfRange> {
        check_range!("phase 1", reset, 1, NIBBLE_MAX);
        check_range!("phase 2", precharge, 1, NIBBLE_MAX);
        Ok(Self(precharge << 4 | reset))
    }

    /// The parameter byte.
    pub const fn bits(self) -> u8 {
        self.0
    }
}

/// Defines a value whose range depends on the chip.
macro_rules! chip_value {
    ($(#[$doc:meta])* $name:ident($($field:ty),+)) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[cfg_attr(feature = "defmt", derive(defmt::Format))]
        pub struct $name<C>($($field,)+ PhantomData<C>);
    };
}

chip_value! {
    /// The oscillator frequency and the divider that makes the display clock from it.
    Clock(u8)
}

impl<C: Chip> Clock<C> {
    /// `frequency` is 0 to 15; higher is faster. The SSD1331 and SSD1332 divide by `divider` + 1,
    /// with `divider` up to 15. The SSD1333 and SSD1357 divide by 2 to the power of it, up to 8,
    /// and the SSD1351 up to 10. `frequency` is the high half of a datasheet's byte.
    pub const fn new(frequency: u8, divider: u8) -> Result<Self, OutOfRange> {
        check_range!("the oscillator frequency", frequency, 0, NIBBLE_MAX);
        check_range!("the clock divider", divider, 0, C::LAST_DIVIDER);
        Ok(Self(frequency << 4 | divider, PhantomData))
    }

    /// The parameter byte.
    pub const fn bits(self) -> u8 {
        self.0
    }
}

chip_value! {
    /// A row of RAM.
    Row(u8)
}

impl<C: Chip> Row<C> {
    /// Row 0.
    pub const FIRST: Self = Self(0, PhantomData);

    /// Accepts any row that the chip has.
    pub const fn new(row: u8) -> Result<Self, OutOfRange> {
        check_range!("a row", row, 0, C::ROWS - 1);
        Ok(Self(row, PhantomData))
    }

    /// The row's number.
    pub const fn get(self) -> u8 {
        self.0
    }
}

/// Defines an ordered range along one axis of RAM.
macro_rules! span {
    ($(#[$doc:meta])* $name:ident($what:literal, $count:ident)) => {
        chip_value! { $(#[$doc])* $name(u8, u8) }

        impl<C: Chip> $name<C> {
            /// Both ends are included, and `last` may not come before `first`.
            pub const fn new(first: u8, last: u8) -> Result<Self, OutOfRange> {
                let end = C::$count - 1;
                check_range!(concat!("the first ", $what), first, 0, end);
                check_range!(concat!("the last ", $what), last, first, end);
                Ok(Self(first, last, PhantomData))
            }

            /// The lower end.
            pub const fn first(self) -> u8 {
                self.0
            }

            /// The upper end, which is included.
            pub const fn last(self) -> u8 {
                self.1
            }

            /// How many there are.
            pub const fn count(self) -> u8 {
                self.1 - self.0 + 1
            }
        }
    };
}

span! {
    /// A range of RAM columns.
    Columns("column", COLUMNS)
}

span! {
    /// A range of RAM rows.
    Rows("row", ROWS)
}

chip_value! {
    /// How many rows the chip scans.
    Multiplex(u8)
}

impl<C: Chip> Multiplex<C> {
    /// From 16 rows (SSD1331, SSD1332, SSD1351) or 4 (SSD1333, SSD1357) to all that the chip has.
    /// The byte in a datasheet is one less.
    pub const fn new(rows: u8) -> Result<Self, OutOfRange> {
        check_range!("the scanned rows", rows, C::FEWEST_SCANNED_ROWS, C::ROWS);
        Ok(Self(rows - 1, PhantomData))
    }

    /// The parameter byte.
    pub const fn bits(self) -> u8 {
        self.0
    }
}

chip_value! {
    /// How RAM maps to the glass, and the colour depth: the byte of command A0h.
    Remap(u8)
}

impl<C: Chip> Remap<C> {
    /// Accepts a datasheet's byte, or a combination of the [`remap`] bits that the chip has.
    pub const fn new(bits: u8) -> Result<Self, OutOfRange> {
        let unknown = bits & !(C::REMAP_BITS | remap::DEPTH_MASK);
        check_range!("the remap bits that this chip lacks", unknown, 0, 0);
        check_range!("the colour depth", bits >> 6, 0, C::LAST_DEPTH >> 6);
        Ok(Self(bits, PhantomData))
    }

    /// The parameter byte.
    pub const fn bits(self) -> u8 {
        self.0
    }
}
