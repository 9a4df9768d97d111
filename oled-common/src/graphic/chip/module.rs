//! A module: a controller and the glass that it drives.

use core::marker::PhantomData;

use bytemuck::Pod;

use super::setup::Setup;
use super::{Chip, Supports};
use crate::graphic::pixel::format::{PixelFormat, WireFormat};

/// A display module: a controller together with the glass that it drives.
///
/// Each chip's crate has a type for each module that it supports. For other glass, implement this
/// trait on a unit struct. The front page of each chip's crate has an example.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a graphic module",
    note = "name the glass, such as `Adafruit684`, and not its chip; each chip's crate lists its modules"
)]
pub trait Module: 'static {
    /// The controller.
    type Chip: Supports<Self::Format>;
    /// The pixel format, unless the builder selects another one.
    type Format: PixelFormat;
    /// A [`Grid`] of the RAM columns and rows that the glass shows.
    type Size: GridSize;
    /// The init values, for the upright orientation.
    const SETUP: Setup<Self::Chip>;
    /// The waits of the power-up and power-down sequences.
    const POWER_TIMING: PowerTiming = <Self::Chip as Chip>::POWER_TIMING;
    /// Which of the controller's own GPIO pins switches the panel supply on when it is high, if the
    /// board is wired that way. Only the SSD1351 has such pins, 0 and 1. Any other value fails the
    /// build.
    ///
    /// The driver switches that pin whenever it would switch a
    /// [supply pin](crate::graphic::Builder::supply_pin). `Command::Gpio` then sets only the other
    /// pin.
    ///
    /// The US2066 has only one such pin, so its modules have the flag `SUPPLY_ON_GPIO` instead.
    const SUPPLY_GPIO: Option<u8> = None;
}

/// The colour type that you draw with on module `M`.
pub type Color<M> = <<M as Module>::Format as PixelFormat>::Color;

/// The wire bytes of one cell of module `M`. A cell is one pixel, or three pixels on grey glass.
pub type Cell<M> = <<M as Module>::Format as WireFormat<Color<M>>>::Cell;

/// Module `M` with the pixel format `F` in place of its default one.
///
/// [`Builder::format`](crate::graphic::Builder::format) creates a display of this module type, and
/// has an example. The frames for such a display are `Frame<WithFormat<M, F>>`.
#[derive(Clone, Copy, Debug)]
pub struct WithFormat<M, F>(PhantomData<(M, F)>);

impl<M: Module<Chip: Supports<F>>, F: PixelFormat> Module for WithFormat<M, F> {
    type Chip = M::Chip;
    type Format = F;
    type Size = M::Size;
    const SETUP: Setup<M::Chip> = M::SETUP;
    const POWER_TIMING: PowerTiming = M::POWER_TIMING;
    const SUPPLY_GPIO: Option<u8> = M::SUPPLY_GPIO;
}

/// The size of a module's glass, in RAM columns and rows. On grey glass, one column holds three
/// pixels.
#[derive(Clone, Copy, Debug)]
pub struct Grid<const COLUMNS: usize, const ROWS: usize>;

/// Provides array types that have the size of a [`Grid`]. Stable Rust cannot use an associated
/// constant as an array's length in generic code.
pub trait GridSize: 'static {
    const COLUMNS: usize;
    const ROWS: usize;
    type PerColumn<T: Pod + Send + Sync>: Pod + Send + Sync;
    type PerRow<T: Pod + Send + Sync>: Pod + Send + Sync;
    type PerCell<T: Pod + Send + Sync>: Pod + Send + Sync;

    fn cells<T: Pod + Send + Sync>(grid: &Self::PerCell<T>) -> &[T];
    fn cells_mut<T: Pod + Send + Sync>(grid: &mut Self::PerCell<T>) -> &mut [T];
}

impl<const COLUMNS: usize, const ROWS: usize> GridSize for Grid<COLUMNS, ROWS> {
    const COLUMNS: usize = COLUMNS;
    const ROWS: usize = ROWS;
    type PerColumn<T: Pod + Send + Sync> = [T; COLUMNS];
    type PerRow<T: Pod + Send + Sync> = [T; ROWS];
    type PerCell<T: Pod + Send + Sync> = [[T; COLUMNS]; ROWS];

    fn cells<T: Pod + Send + Sync>(grid: &Self::PerCell<T>) -> &[T] {
        grid.as_flattened()
    }

    fn cells_mut<T: Pod + Send + Sync>(grid: &mut Self::PerCell<T>) -> &mut [T] {
        grid.as_flattened_mut()
    }
}

/// The waits of the power-up and power-down sequences, in microseconds.
///
/// Start from [`Chip::POWER_TIMING`], and change the fields that differ for your module. The driver
/// limits each wait to about four seconds.
///
/// Without a reset pin, the first three waits become one, which lasts at least 300 ms unless you
/// [shorten it](crate::graphic::Builder::power_on_wait_ms).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct PowerTiming {
    /// The wait from the start of `init` to the reset pulse, in which the logic supply settles.
    pub before_reset_us: u32,
    /// The length of the reset pulse.
    pub reset_us: u32,
    /// The wait from the end of the reset pulse to the first command.
    pub after_reset_us: u32,
    /// The wait from switching the panel supply on to the display-on command.
    pub supply_on_us: u32,
    /// The wait after the display-on command, in which the panel lights up. `init` returns after
    /// it.
    pub light_up_us: u32,
    /// The wait from the display-off command to switching the panel supply off.
    pub discharge_us: u32,
    /// The wait after switching the panel supply off. After it, the logic supply may be cut.
    pub supply_off_us: u32,
}

impl PowerTiming {
    /// The values from which each chip derives its own timing.
    #[doc(hidden)]
    pub const FAMILY: Self = Self {
        before_reset_us: 20_000,
        reset_us: 1_000,
        after_reset_us: 2_000,
        supply_on_us: 25_000,
        light_up_us: 100_000,
        discharge_us: 0,
        supply_off_us: 100_000,
    };

    /// Returns this timing with another reset pulse and another wait after it. These are the two
    /// values in which modules' datasheets usually differ.
    #[must_use]
    pub const fn with_reset(self, reset_us: u32, after_reset_us: u32) -> Self {
        Self {
            reset_us,
            after_reset_us,
            ..self
        }
    }
}
