//! The command parameters that several chips share. Their constructors refuse any value that the
//! chip forbids.

use core::marker::PhantomData;

use super::Chip;
use crate::graphic::pixel::remap;
use crate::{OutOfRange, check_range, ranged};

ranged! {
    /// The master current, which scales the current of all outputs by (value + 1) / 16.
    MasterCurrent("the master current", 0..=15)
}

ranged! {
    /// The second pre-charge period of an SSD1333, SSD1351 or SSD1357, in display clocks.
    SecondPrecharge("the second pre-charge period", 1..=15)
}

ranged! {
    /// The pre-charge voltage. Its range covers 0.10 to about 0.5 times VCC, or 0.20 to 0.60 times
    /// VCC on the SSD1351. On the SSD1331, the value is half of the byte that command BBh takes.
    ///
    /// The SSD1333, SSD1351 and SSD1357 need this voltage to be below VCOMH. That is true for every
    /// combination of the two values.
    PrechargeVoltage("the pre-charge voltage", 0..=31)
}

ranged! {
    /// The COM deselect voltage of an SSD1333, SSD1351 or SSD1357, from 0.72 to 0.86 times VCC.
    Vcomh("VCOMH", 0..=7)
}

/// How the glass shows the contents of RAM.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum DisplayMode {
    /// The glass shows RAM normally.
    Normal,
    /// Every pixel is fully lit, whatever RAM holds.
    AllOn,
    /// Every pixel is dark, whatever RAM holds.
    AllOff,
    /// The glass shows RAM with every colour inverted.
    Inverse,
}

const NIBBLE_MAX: u8 = 0x0F;

/// The lengths of the reset and first pre-charge phases of each row.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Phases(u8);

impl Phases {
    /// Creates the phase lengths. They count display clocks on the SSD1331 and SSD1332, and pairs
    /// of display clocks on the SSD1333 and SSD1357. In a datasheet's byte, `reset` is the low
    /// nibble and `precharge` the high one.
    ///
    /// # Errors
    ///
    /// Returns [`OutOfRange`] unless both values are 1 to 15.
    pub const fn new(reset: u8, precharge: u8) -> Result<Self, OutOfRange> {
        check_range!("phase 1", reset, 1, NIBBLE_MAX);
        check_range!("phase 2", precharge, 1, NIBBLE_MAX);
        Ok(Self(precharge << 4 | reset))
    }

    /// Returns the command's parameter byte.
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
    /// The oscillator frequency, and the divider that derives the display clock from it.
    Clock(u8)
}

impl<C: Chip> Clock<C> {
    /// Creates the clock setting. A higher `frequency` is faster. In a datasheet's byte,
    /// `frequency` is the high nibble and `divider` the low one.
    ///
    /// | Chip | Divides by | Highest `divider` |
    /// |---|---|---|
    /// | SSD1331, SSD1332 | `divider` + 1 | 15 |
    /// | SSD1333, SSD1357 | 2 to the power of `divider` | 8 |
    /// | SSD1351 | 2 to the power of `divider` | 10 |
    ///
    /// # Errors
    ///
    /// Returns [`OutOfRange`] if `frequency` is above 15, or `divider` is above the chip's limit.
    pub const fn new(frequency: u8, divider: u8) -> Result<Self, OutOfRange> {
        check_range!("the oscillator frequency", frequency, 0, NIBBLE_MAX);
        check_range!("the clock divider", divider, 0, C::LAST_DIVIDER);
        Ok(Self(frequency << 4 | divider, PhantomData))
    }

    /// Returns the command's parameter byte.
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

    /// Creates a row from its number, which starts at 0.
    ///
    /// # Errors
    ///
    /// Returns [`OutOfRange`] if the chip's RAM has no such row.
    pub const fn new(row: u8) -> Result<Self, OutOfRange> {
        check_range!("a row", row, 0, C::ROWS - 1);
        Ok(Self(row, PhantomData))
    }

    /// Returns the row's number.
    pub const fn get(self) -> u8 {
        self.0
    }
}

/// Defines an ordered range along one axis of RAM.
macro_rules! span {
    ($(#[$doc:meta])* $name:ident($what:literal, $count:ident)) => {
        chip_value! { $(#[$doc])* $name(u8, u8) }

        impl<C: Chip> $name<C> {
            /// Creates a range that includes both ends.
            ///
            /// # Errors
            ///
            /// Returns [`OutOfRange`] if either end is outside the chip's RAM, or if `last` is less
            /// than `first`.
            pub const fn new(first: u8, last: u8) -> Result<Self, OutOfRange> {
                let end = C::$count - 1;
                check_range!(concat!("the first ", $what), first, 0, end);
                check_range!(concat!("the last ", $what), last, first, end);
                Ok(Self(first, last, PhantomData))
            }

            /// Returns the lower end of the range.
            pub const fn first(self) -> u8 {
                self.0
            }

            /// Returns the upper end of the range, which is included.
            pub const fn last(self) -> u8 {
                self.1
            }

            /// Returns the length of the range.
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
    /// Creates the multiplex ratio from the number of rows. The byte in a datasheet is one less
    /// than that number.
    ///
    /// # Errors
    ///
    /// Returns [`OutOfRange`] if `rows` is more than the chip has, or less than its minimum. The
    /// minimum is 16 on the SSD1331, SSD1332 and SSD1351, and 4 on the SSD1333 and SSD1357.
    pub const fn new(rows: u8) -> Result<Self, OutOfRange> {
        check_range!("the scanned rows", rows, C::FEWEST_SCANNED_ROWS, C::ROWS);
        Ok(Self(rows - 1, PhantomData))
    }

    /// Returns the command's parameter byte.
    pub const fn bits(self) -> u8 {
        self.0
    }
}

chip_value! {
    /// The parameter of command A0h. It sets how RAM maps to the glass, and the colour depth.
    Remap(u8)
}

impl<C: Chip> Remap<C> {
    /// Creates a remap from a datasheet's byte, or from a combination of the [`remap`] constants.
    ///
    /// # Errors
    ///
    /// Returns [`OutOfRange`] if `bits` include a bit or a colour depth that the chip does not
    /// have.
    pub const fn new(bits: u8) -> Result<Self, OutOfRange> {
        let unknown = bits & !(C::REMAP_BITS | remap::DEPTH_MASK);
        check_range!("the remap bits that this chip lacks", unknown, 0, 0);
        check_range!("the colour depth", bits >> 6, 0, C::LAST_DEPTH >> 6);
        Ok(Self(bits, PhantomData))
    }

    /// Returns the command's parameter byte.
    pub const fn bits(self) -> u8 {
        self.0
    }
}
