//! Values that a chip accepts only within a range.

use core::fmt;

/// The error for a value that is outside the range that the controller accepts.
#[derive(Clone, Copy, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct OutOfRange {
    /// The name of the value, such as "the master current".
    pub what: &'static str,
    /// The value that was refused.
    pub value: u8,
    /// The lowest value that is allowed.
    pub min: u8,
    /// The highest value that is allowed.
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

// This is not derived, because the `Debug` of `str` would link a panic path and Unicode tables.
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

/// Unwraps a constant `Result` at compile time. An invalid value fails the build, so the program
/// needs no `unwrap` and cannot panic.
///
/// # Examples
///
/// ```
/// use ssd1331::{checked, command::MasterCurrent};
///
/// const HALF: MasterCurrent = checked!(MasterCurrent::new(7));
/// ```
///
/// The highest master current is 15, so this does not compile:
///
/// ```compile_fail,E0080
/// use ssd1331::{checked, command::MasterCurrent};
///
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

/// Does what `?` does, in a `const fn`, where that operator is not allowed.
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

/// Defines a newtype around a `u8` whose constructor checks its range.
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

            /// Checks `value`, and wraps it.
            ///
            /// # Errors
            ///
            #[doc = concat!("Returns `OutOfRange` unless `value` is ", $min, " to ", $max, ".")]
            pub const fn new(value: u8) -> Result<Self, $crate::OutOfRange> {
                $crate::check_range!($what, value, $min, $max);
                Ok(Self(value))
            }

            /// Returns the value as a number.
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
