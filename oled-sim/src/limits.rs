//! The timing limits that a datasheet sets for a chip.

use crate::time::Nanos;

/// The minimum times that a chip needs, and the buses that it has.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Limits {
    /// The width of the reset pulse.
    pub reset_low: Nanos,
    /// The time from the end of the reset pulse to the first command.
    pub reset_to_command: Nanos,
    /// The time from the start of the reset pulse to switching the panel supply on.
    pub reset_to_supply: Nanos,
    /// The time from switching the logic supply on to the end of the reset pulse.
    pub power_to_reset: Nanos,
    /// The time from switching the logic supply on to the first command.
    pub power_to_command: Nanos,
    pub spi_cycle: Nanos,
    /// `None` if the chip has no I2C bus.
    pub i2c: Option<I2cLimits>,
    pub intel_8080: ParallelLimits,
    pub motorola_6800: ParallelLimits,
    pub four_bit_bus: bool,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct I2cLimits {
    pub cycle: Nanos,
    pub readable: bool,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct ParallelLimits {
    pub write: StrobeLimits,
    pub read: StrobeLimits,
    /// How long D/C must be stable before the strobe begins.
    pub address_setup: Nanos,
    /// How long D/C must stay stable after the strobe ends.
    pub address_hold: Nanos,
    pub data_setup: Nanos,
    pub data_hold: Nanos,
    /// The time from the start of a read strobe until the data is valid.
    pub access: Nanos,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct StrobeLimits {
    pub cycle: Nanos,
    pub active: Nanos,
    pub idle: Nanos,
}
