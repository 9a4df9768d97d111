//! The minimum times of the graphic chips, in nanoseconds.

use crate::limits::{I2cLimits, Limits, ParallelLimits, StrobeLimits};
use crate::time::{MICROSECOND, MILLISECOND, Nanos};

const fn strobe(cycle: Nanos, active: Nanos, idle: Nanos) -> StrobeLimits {
    StrobeLimits {
        cycle,
        active,
        idle,
    }
}

pub const SSD1331: Limits = Limits {
    reset_low: 3 * MICROSECOND,
    // This is the SSD1331's "reset completion time". The other chips use it too, because their
    // datasheets have no such figure.
    reset_to_command: 2 * MICROSECOND,
    reset_to_supply: 3 * MICROSECOND,
    power_to_reset: 0,
    power_to_command: 0,
    spi_cycle: 150,
    i2c: None,
    intel_8080: ParallelLimits {
        write: strobe(130, 60, 60),
        read: strobe(130, 150, 60),
        address_setup: 10,
        address_hold: 0,
        data_setup: 40,
        data_hold: 10,
        access: 140,
    },
    motorola_6800: ParallelLimits {
        write: strobe(130, 60, 60),
        read: strobe(200, 100, 100),
        address_setup: 0,
        address_hold: 10,
        data_setup: 40,
        data_hold: 10,
        access: 140,
    },
    four_bit_bus: false,
};

const SSD1332_PARALLEL: ParallelLimits = ParallelLimits {
    write: strobe(300, 60, 60),
    read: strobe(300, 120, 60),
    address_setup: 0,
    address_hold: 0,
    data_setup: 40,
    data_hold: 15,
    access: 140,
};

pub const SSD1332: Limits = Limits {
    spi_cycle: 250,
    intel_8080: SSD1332_PARALLEL,
    motorola_6800: SSD1332_PARALLEL,
    ..SSD1331
};

const SSD1333_8080: ParallelLimits = ParallelLimits {
    write: strobe(300, 60, 60),
    read: strobe(300, 160, 60),
    address_setup: 10,
    address_hold: 0,
    data_setup: 40,
    data_hold: 20,
    access: 180,
};

pub const SSD1333: Limits = Limits {
    spi_cycle: 100,
    i2c: Some(I2cLimits {
        cycle: 2_500,
        readable: false,
    }),
    intel_8080: SSD1333_8080,
    motorola_6800: ParallelLimits {
        address_setup: 24,
        ..SSD1333_8080
    },
    ..SSD1331
};

const SSD1351_8080: ParallelLimits = ParallelLimits {
    write: strobe(300, 60, 60),
    read: strobe(300, 150, 60),
    address_setup: 10,
    address_hold: 0,
    data_setup: 40,
    data_hold: 7,
    access: 140,
};

/// The times are from section 8.9 and tables 13-1 to 13-4 of the SSD1351's datasheet, Rev 1.5.
pub const SSD1351: Limits = Limits {
    reset_low: 2 * MICROSECOND,
    reset_to_supply: 2 * MICROSECOND,
    power_to_reset: MILLISECOND + 2 * MICROSECOND,
    power_to_command: 300 * MILLISECOND,
    spi_cycle: 220,
    intel_8080: SSD1351_8080,
    motorola_6800: ParallelLimits {
        read: strobe(320, 120, 60),
        address_setup: 24,
        ..SSD1351_8080
    },
    ..SSD1331
};

/// The available sheets do not have the SSD1357's parallel bus times, so it uses the SSD1333's.
/// They do not describe its I2C framing either, so I2C is not modelled.
pub const SSD1357: Limits = Limits {
    power_to_reset: 20 * MILLISECOND,
    power_to_command: 300 * MILLISECOND,
    i2c: None,
    ..SSD1333
};
