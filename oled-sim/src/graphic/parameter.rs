//! The values that a parameter byte may take.

use std::fmt;

use super::opcode::{CLOCK_DIVIDER, remap};

const LOW_NIBBLE: u8 = 0x0F;
const HIGH_NIBBLE: u8 = 0xF0;

#[derive(Clone, Copy, Debug)]
pub enum Parameter {
    /// An inclusive range. High bits must be zero too, unless they are a setting's "don't
    /// care" bits. The decoder clears those before it checks the range.
    Range(u8, u8),
    OneOf(&'static [u8]),
    /// The bits in `free` take any value, and the others are as in `fixed`.
    Bits {
        free: u8,
        fixed: u8,
    },
    /// Phase 1 in the low nibble and phase 2 in the high nibble. The fields are the minimum of each
    /// phase.
    Phases(u8, u8),
    /// A clock register whose low nibble divides the clock by a power of two. The field is the
    /// highest valid exponent. The high nibble, the frequency, may have any value.
    PowerOfTwoClock(u8),
    /// The remap register (A0). Its top two bits, the colour format, must be less than `formats`,
    /// and the `reserved` bits must be zero.
    Remap {
        formats: u8,
        reserved: u8,
    },
}

pub const ANY: Parameter = Parameter::Range(0, u8::MAX);

impl Parameter {
    /// Returns `value` if it is valid. Otherwise returns a valid value for the model to continue
    /// with.
    pub fn nearest(self, value: u8) -> u8 {
        match self {
            Self::Range(min, max) => {
                let stored_bits = u8::MAX.checked_shr(max.leading_zeros()).unwrap_or(0);
                (value & stored_bits).clamp(min, max)
            }
            Self::OneOf(values) if values.contains(&value) => value,
            Self::OneOf(values) => values[usize::from(value) % values.len()],
            Self::Bits { free, fixed } => value & free | fixed,
            Self::Phases(first, second) => {
                (value & HIGH_NIBBLE).max(second << 4) | (value & LOW_NIBBLE).max(first)
            }
            Self::PowerOfTwoClock(highest) => {
                value & !CLOCK_DIVIDER | (value & CLOCK_DIVIDER).min(highest)
            }
            Self::Remap { formats, reserved } => {
                let format = (value >> remap::FORMAT_SHIFT).min(formats - 1);
                let flags = value & ((1 << remap::FORMAT_SHIFT) - 1) & !reserved;
                format << remap::FORMAT_SHIFT | flags
            }
        }
    }
}

/// Describes the valid values, in words that follow "must be" in a violation's message.
impl fmt::Display for Parameter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Range(min, max) => write!(f, "{min:02X} to {max:02X}"),
            Self::OneOf([only]) => write!(f, "{only:02X}"),
            Self::OneOf(values) => write!(f, "one of {values:02X?}"),
            Self::Bits { free, fixed } => write!(f, "{fixed:02X} outside the bits {free:02X}"),
            Self::Phases(first, second) => write!(f, "two phases of at least {first} and {second}"),
            Self::PowerOfTwoClock(highest) => write!(f, "a divider of at most {highest}"),
            Self::Remap { formats, reserved } => {
                write!(
                    f,
                    "a colour format below {formats}, with the reserved bits {reserved:02X} clear"
                )
            }
        }
    }
}
