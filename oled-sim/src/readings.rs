//! Switches for the behaviour that the datasheets leave open.
//!
//! Where a datasheet is silent, a real chip could behave in several ways. Each such question is a
//! field of [`Readings`], and each plausible answer is a variant of that field's type. A driver
//! that draws the right picture under every answer does not depend on a lucky guess.
//!
//! ```
//! use oled_sim::readings::{Answer, HalfPixel};
//! use oled_sim::{Module, Readings, Simulator};
//!
//! let module = Module::Adafruit684;
//! let one = Simulator::with_readings(module, Readings::default().with(HalfPixel::Kept));
//! let harshest = Simulator::with_readings(module, Readings::HARSHEST);
//!
//! for answer in Answer::alternatives(module).filter(|answer| !answer.needs_override()) {
//!     println!("{answer}"); // half_pixel = Kept
//!     let sim = Simulator::with_readings(module, answer.readings());
//!     // Run the firmware on it, or replay a trace.
//! }
//! ```

mod answer;
mod generate;
mod questions;
mod scope;

pub use questions::*;

use crate::Module;

impl Readings {
    /// The combination of answers that is hardest on a driver, among those that a correct driver
    /// can cope with. Questions that [need an override](Answer::needs_override) keep their
    /// defaults.
    ///
    /// A question whose default is `Unknown` keeps that answer too, because it reports any byte
    /// that depends on the real behaviour.
    pub const HARSHEST: Self = Self {
        window_command: WindowCommand::RewindsBoth,
        half_pixel: HalfPixel::Kept,
        partial_command: PartialCommand::Applied,
        column_remap: ColumnRemap::OnWrites,
        engine_speed: EngineSpeed::Slowest,
        line_ends: LineEnds::Ordered,
        bad_corners: BadCorners::RunOn,
        overlapping_copy: OverlappingCopy::TopLeftFirst,
        supply_selection: SupplySelection::AtDisplayOn,
        power_on_wait: PowerOnWait::Ms300,
        scroll_stop_time: ScrollStopTime::Ns500APixel,
        partial_word: PartialWord::Kept,
        byte_time: ByteTime::Us37,
        clear_time: ClearTime::Ms2,
        reset_wait: ResetWait::Ms1,
        reset_state: ResetState::OneLineRomA,
        segment_remap: SegmentRemap::OnWrites,
        shift_after_clear: ShiftAfterClear::Undone,
        scroll_after_home: ScrollAfterHome::Undone,
        wrong_dc_parameter: WrongDcParameter::Taken,
        status_order: StatusOrder::Alternates,
        ..Self::DEFAULT
    };

    /// Returns these readings with one answer changed. `answer` is a variant of a field's type,
    /// such as `HalfPixel::Kept`, or an [`Answer`].
    #[must_use]
    pub fn with(mut self, answer: impl Into<Answer>) -> Self {
        (answer.into().set)(&mut self);
        self
    }

    /// Replaces each answer that does not apply to `module` with the default, so that a model can
    /// use the readings without checking which module it is.
    pub(crate) fn narrowed_to(self, module: Module) -> Self {
        Answer::alternatives(module)
            .filter(|answer| self.with(*answer) == self)
            .fold(Self::DEFAULT, Self::with)
    }
}

impl Default for Readings {
    fn default() -> Self {
        Self::DEFAULT
    }
}

impl Upright {
    pub(crate) fn flips_x(self) -> bool {
        matches!(self, Self::MirroredLeftRight | Self::UpsideDown)
    }

    pub(crate) fn flips_y(self) -> bool {
        matches!(self, Self::MirroredTopBottom | Self::UpsideDown)
    }
}
