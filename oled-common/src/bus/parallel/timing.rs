//! The controllers' parallel bus times.

/// The waits of a [`Parallel`](super::Parallel) bus, in nanoseconds. A wait of 0 is skipped.
///
/// A controller's constant keeps both its 8080 and its 6800 table, and is meant for a
/// [`CycleDelay`](crate::CycleDelay). The SSD1357 has none: its module sheet gives no parallel
/// timing. Lengthen the waits for long wires, level shifters or open-drain lines:
///
/// ```
/// use oled_common::bus::Timing;
///
/// let mut timing = Timing::US2066;
/// timing.write_pulse_ns = 1_000;
/// timing.read_pulse_ns = 1_000;
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Timing {
    /// From setting D/C and R/W to CS falling, once a transfer. Covers the address setup time and
    /// the time that CS stays high. A read waits at least `read_recovery_ns` here.
    pub setup_ns: u16,
    /// WR low or E high in a write. Covers the pulse width and the data setup time.
    pub write_pulse_ns: u16,
    /// After a write pulse. Covers the hold times and the rest of the cycle time.
    pub write_recovery_ns: u16,
    /// RD low or E high before the port is read. Covers the pulse width and the access time.
    pub read_pulse_ns: u16,
    /// After a read pulse. Covers the output disable time and the rest of the cycle time.
    pub read_recovery_ns: u16,
}

impl Timing {
    /// SSD1331: a 130 ns write cycle.
    pub const SSD1331: Self = Self {
        setup_ns: 10,
        write_pulse_ns: 65,
        write_recovery_ns: 65,
        read_pulse_ns: 150,
        read_recovery_ns: 100,
    };

    /// SSD1332: a 300 ns write cycle.
    pub const SSD1332: Self = Self {
        setup_ns: 60,
        write_pulse_ns: 150,
        write_recovery_ns: 150,
        read_pulse_ns: 150,
        read_recovery_ns: 150,
    };

    /// SSD1333: a 300 ns write cycle.
    pub const SSD1333: Self = Self {
        setup_ns: 60,
        write_pulse_ns: 150,
        write_recovery_ns: 150,
        read_pulse_ns: 180,
        read_recovery_ns: 160,
    };

    /// SSD1351: a 300 ns write cycle.
    pub const SSD1351: Self = Self::SSD1333;

    /// US2066: a 400 ns write cycle.
    pub const US2066: Self = Self {
        setup_ns: 60,
        write_pulse_ns: 150,
        write_recovery_ns: 250,
        read_pulse_ns: 250,
        read_recovery_ns: 250,
    };

    /// The default, for any controller and any delay.
    ///
    /// Each wait is a whole microsecond. Most delays take that long anyway, and `nrf-hal`'s
    /// `Timer` rounds a shorter wait down to a count that it reaches only after 71 minutes.
    pub const ANY: Self = Self {
        setup_ns: 1_000,
        write_pulse_ns: 1_000,
        write_recovery_ns: 1_000,
        read_pulse_ns: 1_000,
        read_recovery_ns: 1_000,
    };
}

impl Default for Timing {
    fn default() -> Self {
        Self::ANY
    }
}
