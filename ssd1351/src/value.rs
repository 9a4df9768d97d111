//! The parameters that only this chip has.

use oled_common::{OutOfRange, check_range};

/// The lengths of the reset and first pre-charge phases of each row.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Phases(u8);

impl Phases {
    /// Creates the phase lengths. The reset phase lasts 2 × `reset` + 1 display clocks, and the
    /// pre-charge phase lasts `precharge` clocks. In a datasheet's byte, `reset` is the low nibble
    /// and `precharge` the high one.
    ///
    /// # Errors
    ///
    /// Returns [`OutOfRange`] unless `reset` is 2 to 15, and `precharge` is 3 to 15.
    pub const fn new(reset: u8, precharge: u8) -> Result<Self, OutOfRange> {
        check_range!("phase 1", reset, 2, 15);
        check_range!("phase 2", precharge, 3, 15);
        Ok(Self(precharge << 4 | reset))
    }

    /// Returns the command's parameter byte.
    pub const fn bits(self) -> u8 {
        self.0
    }
}

/// The state of one of the controller's two GPIO pins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Gpio {
    /// Floating, with its input off.
    Disabled = 0b00,
    /// Floating, with its input on.
    Input = 0b01,
    /// Driven low.
    Low = 0b10,
    /// Driven high.
    High = 0b11,
}
