//! The timing of each controller's parallel bus.

/// The waits of a [`Parallel`](super::Parallel) bus, in nanoseconds. A wait of 0 is skipped.
///
/// Each controller's constant meets both the 8080 and the 6800 timing table of its datasheet. Use
/// those constants with a [`CycleDelay`](crate::CycleDelay). The SSD1357 has no constant, because
/// its module's datasheet states no parallel timing.
///
/// Lengthen the waits for long wires, level shifters or open-drain lines:
///
/// ```
/// use ssd1331::bus::Timing;
///
/// let mut timing = Timing::US2066;
/// timing.write_pulse_ns = 1_000;
/// timing.read_pulse_ns = 1_000;
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Timing {
    /// The wait between setting D/C and R/W, and lowering CS. It happens once in each transfer, and
    /// covers the address setup time and the time that CS must stay high. A read waits at least
    /// `read_recovery_ns` here.
    pub setup_ns: u16,
    /// How long WR is low, or E is high, in a write. It covers the pulse width and the data setup
    /// time.
    pub write_pulse_ns: u16,
    /// The wait after a write pulse. It covers the hold times and the rest of the cycle time.
    pub write_recovery_ns: u16,
    /// How long RD is low, or E is high, before the port is read. It covers the pulse width and the
    /// access time.
    pub read_pulse_ns: u16,
    /// The wait after a read pulse. It covers the output disable time and the rest of the cycle
    /// time.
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

    /// The default timing, which works with any controller and any delay.
    ///
    /// Each wait is a whole microsecond. Most delays take that long anyway. `nrf-hal`'s `Timer`
    /// even rounds a shorter wait down to a count that it reaches only after 71 minutes.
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
