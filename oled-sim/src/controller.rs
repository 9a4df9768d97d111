//! The interface between the simulated wires and the model of a chip.

use std::any::Any;
use std::fmt;

use crate::bus::Dc;
use crate::limits::Limits;
use crate::meter::Sent;
use crate::noise::Noise;
use crate::time::{Nanos, Span};
use crate::violation::{Rule, Violations};
use crate::{Picture, Readings, Registers};

/// The model of one chip and its glass. It receives command and data bytes, after any I2C or SPI
/// framing has been removed.
///
/// The socket checks the reset pulse, the waits after power-on and reset, and the order of the
/// supplies against [`Limits`], so a model does not have to.
pub(crate) trait Controller: Send + fmt::Debug {
    fn limits(&self) -> Limits;

    /// Sets the readings. The caller has already replaced each answer that does not apply to this
    /// module with the default.
    fn set_readings(&mut self, readings: Readings);

    fn write(&mut self, cx: &mut Context<'_>, dc: Dc, byte: u8);

    /// Consumes as many of the leading bytes as it can without checking their timing, and returns
    /// how many. This is only a fast path: the caller passes the remaining bytes to `write`.
    fn write_burst(&mut self, _cx: &mut Context<'_>, _dc: Dc, _bytes: &[u8]) -> usize {
        0
    }

    fn read(&mut self, cx: &mut Context<'_>, dc: Dc) -> u8;

    /// Resets the chip, after a valid reset pulse or when the logic supply returns.
    fn reset(&mut self, noise: &mut Noise);

    /// Fills the registers and RAM with random values, as a static discharge might.
    fn scramble(&mut self, now: Nanos, noise: &mut Noise);

    /// Returns whether the chip is driving the panel. While it is, the panel supply must stay on.
    fn is_on(&self) -> bool;

    /// Returns whether the board lets the chip's GPIO pin switch the panel supply.
    fn has_supply_on_gpio(&self) -> bool;

    /// Returns whether the chip drives that GPIO pin high.
    fn drives_gpio_high(&self) -> bool;

    /// Returns whether the chip allows the panel supply to be on.
    fn enables_supply(&self) -> bool {
        !self.has_supply_on_gpio() || self.drives_gpio_high()
    }

    /// Returns what the upright glass shows. `supply` says whether the panel supply is on.
    fn picture(&self, now: Nanos, supply: bool) -> Picture;

    /// Returns the same area as `picture`, with the brightness that the registers set.
    fn appearance(&self, now: Nanos, supply: bool) -> Picture;

    /// Makes `appearance` show the current brightness settings as full white.
    fn calibrate_white(&mut self);

    /// Returns what was written to RAM since the last call. The first call starts the watch.
    fn take_sent(&mut self, now: Nanos) -> Sent;

    fn registers(&self) -> Registers;

    /// Returns the parameters of the last complete command with this opcode.
    fn last_parameters(&self, opcode: u8) -> Option<Vec<u8>>;

    /// If the chip is in the middle of a command or a pixel, describes what it is waiting for.
    fn unfinished(&self) -> Option<(Rule, String)>;

    /// Returns a decoder for the chip's own SPI framing. `None` means 4-wire SPI, which has a D/C
    /// pin and cannot be read.
    fn spi_framing(&self) -> Option<Box<dyn SpiFraming>> {
        None
    }

    /// Returns the timing of the FR output, or `None` while that output does not pulse.
    fn frame_sync(&self) -> Option<FrameSync> {
        None
    }

    fn as_any_mut(&mut self) -> &mut dyn Any;
}

/// Decodes the bytes on an SPI bus into writes to a [`Receiver`] and reads from it.
pub(crate) trait SpiFraming: Send + fmt::Debug {
    /// Shifts one byte in during `span`, most significant bit first. Returns the byte that the chip
    /// put on MISO.
    fn exchange(&mut self, chip: &mut dyn Receiver, span: Span, mosi: u8) -> u8;

    /// Handles a rise of CS.
    fn deselect(&mut self, _readings: &Readings) {
        self.restart();
    }

    /// Abandons the current frame.
    fn restart(&mut self);
}

/// The side of a chip that is behind its SPI framing, and that takes whole bytes.
pub(crate) trait Receiver {
    fn write(&mut self, span: Span, dc: Dc, byte: u8);

    fn read(&mut self, span: Span, dc: Dc) -> u8;

    /// Reports a broken rule, once for a run of bytes that all break it.
    fn report(&mut self, now: Nanos, rule: Rule, detail: &str);
}

/// What a model needs while it handles one byte: the time, the state of the board, and a place to
/// report broken rules.
#[derive(Debug)]
pub(crate) struct Context<'a> {
    pub span: Span,
    /// Whether the panel supply is on.
    pub supply: bool,
    /// Whether the chip obeys a byte that comes too early. The byte is reported either way.
    pub forgiving: bool,
    pub noise: &'a mut Noise,
    pub violations: &'a mut Violations,
}

impl Context<'_> {
    pub fn report(&mut self, rule: Rule, detail: impl fmt::Display) {
        self.violations.report(self.span.ended, rule, detail);
    }

    /// Reports a broken rule, once for a run of bytes that all break it.
    pub fn report_run(&mut self, rule: Rule, detail: impl fmt::Display) {
        self.violations.report_run(self.span.ended, rule, detail);
    }
}

/// The timing of the FR output, which pulses at the start of every frame.
#[derive(Clone, Copy, Debug)]
pub(crate) struct FrameSync {
    pub first_rise: Nanos,
    pub period: Nanos,
    pub high: Nanos,
}
