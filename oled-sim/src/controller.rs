//! What the wires need from the model of a chip.

use std::any::Any;
use std::fmt;

use crate::noise::Noise;
use crate::socket::Socket;
use crate::violation::{Rule, Violations};
use crate::{Picture, Readings, Registers};

/// A time on the virtual clock, or a span of it, in nanoseconds.
pub(crate) type Nanos = u64;

pub(crate) const MICROSECOND: Nanos = 1_000;
pub(crate) const MILLISECOND: Nanos = 1_000_000;
pub(crate) const SECOND: Nanos = 1_000_000_000;

/// The level of the D/C line, or of the bit that stands for it on a framed bus.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Dc {
    /// D/C low.
    Command,
    /// D/C high.
    Data,
}

impl Dc {
    pub(crate) fn from_level(high: bool) -> Self {
        if high { Self::Data } else { Self::Command }
    }
}

/// The model of one chip and its glass. It sees logical bytes, after any framing.
///
/// [`Socket`] checks the reset pulse, the waits after power-on and reset, and the order of the
/// supplies against [`Limits`], so that a model does not have to.
pub(crate) trait Controller: Send + fmt::Debug {
    fn limits(&self) -> Limits;

    /// Only answers that apply to the module are other than the default.
    fn set_readings(&mut self, readings: Readings);

    fn write(&mut self, cx: &mut Context<'_>, dc: Dc, byte: u8);

    /// Takes as many leading bytes as it can without looking at the clock, and says how many.
    /// This is only a fast path: whatever is left goes to `write`.
    fn write_burst(&mut self, _cx: &mut Context<'_>, _dc: Dc, _bytes: &[u8]) -> usize {
        0
    }

    fn read(&mut self, cx: &mut Context<'_>, dc: Dc) -> u8;

    /// A valid reset pulse, or the return of the logic supply.
    fn reset(&mut self, noise: &mut Noise);

    /// A static discharge: any values in the registers and in RAM.
    fn scramble(&mut self, now: Nanos, noise: &mut Noise);

    /// Whether the chip drives the panel, so that the panel supply has to stay on.
    fn is_on(&self) -> bool;

    /// What the upright glass shows.
    fn picture(&self, now: Nanos, supply: bool) -> Picture;

    fn registers(&self) -> Registers;

    /// The parameters that came with the last complete command of this opcode.
    fn last_parameters(&self, opcode: u8) -> Option<Vec<u8>>;

    /// What the chip is still waiting for, if it is inside a command or a pixel.
    fn unfinished(&self) -> Option<(Rule, String)>;

    /// The chip's own SPI framing. `None` is 4-wire SPI, with a D/C pin and no reads.
    fn spi_framing(&self) -> Option<Box<dyn SpiFraming>> {
        None
    }

    /// The FR output, while it runs.
    fn frame_sync(&self) -> Option<FrameSync> {
        None
    }

    fn as_any_mut(&mut self) -> &mut dyn Any;
}

/// Turns the bytes on an SPI bus into [`Socket::write`] and [`Socket::read`] calls.
pub(crate) trait SpiFraming: Send + fmt::Debug {
    /// Eight clocks, most significant bit first, during `span`. Returns what was on MISO.
    fn exchange(&mut self, socket: &mut Socket, span: Span, mosi: u8) -> u8;

    /// CS rose, or the chip was reset.
    fn restart(&mut self);
}

/// When a byte began on the bus, and when the chip latched it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Span {
    pub began: Nanos,
    pub ended: Nanos,
}

/// The surroundings of one byte.
#[derive(Debug)]
pub(crate) struct Context<'a> {
    pub span: Span,
    /// Whether the panel supply is on.
    pub supply: bool,
    /// Whether a byte that comes too early is obeyed all the same. It is reported either way.
    pub forgiving: bool,
    pub noise: &'a mut Noise,
    pub violations: &'a mut Violations,
}

impl Context<'_> {
    pub fn report(&mut self, rule: Rule, detail: impl fmt::Display) {
        self.violations.report(self.span.ended, rule, detail);
    }

    /// Reports a fault that each byte of a run would repeat, once for the run.
    pub fn report_run(&mut self, rule: Rule, detail: impl fmt::Display) {
        self.violations.report_run(self.span.ended, rule, detail);
    }
}

/// A pulse at the start of every frame.
#[derive(Clone, Copy, Debug)]
pub(crate) struct FrameSync {
    pub first_rise: Nanos,
    pub period: Nanos,
    pub high: Nanos,
}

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
