//! Values that a chip accepts only within a range.

use core::fmt;

/// A value that the controller does not accept.
#[derive(Clone, Copy, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct OutOfRange {
    /// What the value was meant to be.
    pub what: &'static str,
    /// The refused value.
    pub value: u8,
    /// The lowest value allowed in its place.
    pub min: u8,
    /// The highest value allowed in its place.
    pub max: u8,
}

impl OutOfRange {
    #[doc(hidden)]
    pub const fn check(what: &'static str, value: u8, min: u8, max: u8) -> Result<(), Self> {
        if min <= value && value <= max {
            Ok(())
        } else {
            Err(Self {
                what,
                value,
                min,
                max,
            })
        }
    }
}

// Not derived: the `Debug` of `str` holds a panic path, and Unicode tables.
impl fmt::Debug for OutOfRange {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "OutOfRange({self})")
    }
}

impl fmt::Display for OutOfRange {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self {
            what,
            value,
            min,
            max,
        } = self;
        write!(f, "{what} cannot be {value}; use {min} to {max}")
    }
}

impl core::error::Error for OutOfRange {}

/// Takes the value out of a `Result` at compile time, so that a bad one fails the build.
///
/// ```
/// # use oled_common::{checked, value::MasterCurrent};
/// const HALF: MasterCurrent = checked!(MasterCurrent::new(7));
/// ```
///
/// ```compile_fail,E0080
/// # use oled_common::{checked, value::MasterCurrent};
/// const TOO_HIGH: MasterCurrent = checked!(MasterCurrent::new(16));
/// ```
#[macro_export]
macro_rules! checked {
    ($result:expr) => {
        const {
            match $result {
                Ok(value) => value,
                Err(_) => panic!("the controller does not accept this value"),
            }
        }
    };
}

/// `?` for a `const fn`.
#[doc(hidden)]
#[macro_export]
macro_rules! const_try {
    ($result:expr) => {
        match $result {
            Ok(value) => value,
            Err(error) => return Err(error),
        }
    };
}

/// Returns an [`OutOfRange`] error from the calling function, unless a value is within its limits.
/// The arguments are those of `OutOfRange::check`.
#[doc(hidden)]
#[macro_export]
macro_rules! check_range {
    ($($argument:expr),+) => {
        $crate::const_try!($crate::OutOfRange::check($($argument),+))
    };
}

/// Defines a byte that exists only within a range.
#[doc(hidden)]
#[macro_export]
macro_rules! ranged {
    ($(#[$doc:meta])* $name:ident($what:literal, $min:literal..=$max:literal)) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[cfg_attr(feature = "defmt", derive(defmt::Format))]
        pub struct $name(u8);

        impl $name {
            /// The lowest value.
            pub const MIN: Self = Self($min);
            /// The highest value.
            pub const MAX: Self = Self($max);

            #[doc = concat!("Accepts ", stringify!($min), " to ", stringify!($max), ".")]
            pub const fn new(value: u8) -> Result<Self, $crate::OutOfRange> {
                $crate::check_range!($what, value, $min, $max);
                Ok(Self(value))
            }

            /// The value as a number.
            pub const fn get(self) -> u8 {
                self.0
            }
        }

        impl TryFrom<u8> for $name {
            type Error = $crate::OutOfRange;

            fn try_from(value: u8) -> Result<Self, Self::Error> {
                Self::new(value)
            }
        }
    };
}
