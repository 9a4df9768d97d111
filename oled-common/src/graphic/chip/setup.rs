//! The constants with which a module starts its chip.

use super::engine::Engine;
use super::instruction::Instruction;
use super::registers::ShadowRegisters;
use super::value::Row;
use super::{Chip, HasEngine};
use crate::graphic::pixel::remap;

/// The init values of a module, and the position of its glass in the chip's RAM.
///
/// Create one with the `setup` function of the chip's type. The front page of each chip's crate has
/// an example.
#[derive(Clone, Copy, Debug)]
pub struct Setup<C: Chip> {
    /// What a display's shadow registers start as.
    pub(crate) registers: ShadowRegisters<C>,
    pub(crate) engine: Engine,
    pub(crate) first_column: u8,
    reversed_start_line: u8,
    /// Whether every command that it was given is a setting. If not, `init` refuses the setup.
    pub(crate) has_only_settings: bool,
}

impl<C: Chip> Setup<C> {
    /// What a chip's `DEFAULTS` start from: no register has a value yet.
    #[doc(hidden)]
    pub const EMPTY: Self = Self {
        registers: ShadowRegisters::EMPTY,
        engine: if C::DIALECT.is_inline() {
            Engine::ON
        } else {
            Engine::OFF
        },
        first_column: 0,
        reversed_start_line: 0,
        has_only_settings: true,
    };

    /// Sets the first RAM column that the glass shows while the columns are not mirrored.
    #[must_use]
    pub const fn first_column(self, first_column: u8) -> Self {
        Self {
            first_column,
            ..self
        }
    }

    /// Sets the display offset (A2h) for each scan direction. Glass with fewer rows than the chip
    /// usually needs two different ones, or the picture is displaced when it is rotated.
    #[must_use]
    pub const fn display_offsets(mut self, forward: Row<C>, reversed: Row<C>) -> Self {
        self.registers.set_offsets(forward.get(), reversed.get());
        self
    }

    /// Sets what is added to the start line (A1h) while the scan is reversed. Some vendors place the
    /// picture on short glass this way, instead of with [`display_offsets`](Self::display_offsets).
    #[must_use]
    pub const fn reversed_start_line(self, line: Row<C>) -> Self {
        Self {
            reversed_start_line: line.get(),
            ..self
        }
    }

    /// Sets whether the driver uses the drawing engine, and how long it waits for it.
    #[must_use]
    pub const fn engine(self, engine: Engine) -> Self
    where
        C: HasEngine,
    {
        Self { engine, ..self }
    }

    /// Changes the init value that `instruction` sets.
    #[doc(hidden)]
    #[must_use]
    pub const fn with(mut self, instruction: &Instruction<C>) -> Self {
        self.has_only_settings &= self.registers.remember(instruction).is_some();
        self
    }

    /// Returns what must be added to the start line under the scan direction of `remap`.
    pub(crate) const fn start_line_base(&self, remap: u8) -> u8 {
        if remap & remap::REVERSE_SCAN != 0 {
            self.reversed_start_line
        } else {
            0
        }
    }
}
