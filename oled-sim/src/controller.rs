//! What the wires need from the model of a chip.

use std::any::Any;
use std::fmt;

use crate::bus::Dc;
use crate::limits::Limits;
use crate::noise::Noise;
use crate::time::{Nanos, Span};
use crate::violation::{Rule, Violations};
use crate::{Picture, Readings, Registers};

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
    fn exchange(&mut self, chip: &mut dyn Receiver, span: Span, mosi: u8) -> u8;

    /// CS rose, or the chip was reset.
    fn restart(&mut self);
}

/// The side of a chip that is behind its SPI framing, and that takes whole bytes.
pub(crate) trait Receiver {
    fn write(&mut self, span: Span, dc: Dc, byte: u8);

    fn read(&mut self, span: Span, dc: Dc) -> u8;

    /// Reports a broken rule, once for a run of bytes that all break it.
    fn report(&mut self, now: Nanos, rule: Rule, detail: &str);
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
