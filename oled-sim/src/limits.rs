//! The timing limits that a datasheet sets for a chip.

use crate::time::Nanos;

/// A chip's shortest times, and the buses that it has.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Limits {
    pub reset_low: Nanos,
    pub reset_to_command: Nanos,
    /// From the fall of reset to switching the panel supply on.
    pub reset_to_supply: Nanos,
    /// From the logic supply to the end of the reset pulse.
    pub power_to_reset: Nanos,
    pub power_to_command: Nanos,
    pub spi_cycle: Nanos,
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
    /// D/C before the strobe begins.
    pub address_setup: Nanos,
    /// D/C after the strobe ends.
    pub address_hold: Nanos,
    pub data_setup: Nanos,
    pub data_hold: Nanos,
    /// From the start of a read strobe until the data is valid.
    pub access: Nanos,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct StrobeLimits {
    pub cycle: Nanos,
    pub active: Nanos,
    pub idle: Nanos,
}
