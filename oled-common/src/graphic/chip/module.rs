//! A module: a controller and the glass that it drives.

use core::marker::PhantomData;

use bytemuck::Pod;

use super::setup::Setup;
use super::{Chip, Supports};
use crate::graphic::pixel::format::{PixelFormat, WireFormat};

/// A controller with its glass. Implement it on a unit struct to describe new glass; each chip's
/// crate has an example.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a graphic module",
    note = "name the glass, such as `Adafruit684`, and not its chip; each chip's crate lists its modules"
)]
pub trait Module: 'static {
    /// The controller.
    type Chip: Supports<Self::Format>;
    /// How pixels are sent, unless the builder chooses another way.
    type Format: PixelFormat;
    /// A [`Grid`] of the RAM columns and rows that the glass shows.
    type Size: GridSize;
    /// The init values, with the glass upright.
    const SETUP: Setup<Self::Chip>;
    /// The waits of the power-up and power-down sequences.
    const POWER_TIMING: PowerTiming = <Self::Chip as Chip>::POWER_TIMING;
}

/// The colour type that module `M` is drawn in.
pub type Color<M> = <<M as Module>::Format as PixelFormat>::Color;

/// The wire bytes of one cell of module `M`: a pixel, or three on grey glass.
pub type Cell<M> = <<M as Module>::Format as WireFormat<Color<M>>>::Cell;

/// Module `M`, driven in pixel format `F`. [`Builder::format`](crate::graphic::Builder::format)
/// makes a display of it, and its frames are `Frame<WithFormat<M, F>>`.
#[derive(Clone, Copy, Debug)]
pub struct WithFormat<M, F>(PhantomData<(M, F)>);

impl<M: Module<Chip: Supports<F>>, F: PixelFormat> Module for WithFormat<M, F> {
    type Chip = M::Chip;
    type Format = F;
    type Size = M::Size;
    const SETUP: Setup<M::Chip> = M::SETUP;
    const POWER_TIMING: PowerTiming = M::POWER_TIMING;
}

/// The size of a module's glass in RAM columns and rows. On grey glass a column is three pixels.
#[derive(Clone, Copy, Debug)]
pub struct Grid<const COLUMNS: usize, const ROWS: usize>;

/// Turns a [`Grid`] into array types, which stable Rust cannot do from associated constants.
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
/// Start from [`Chip::POWER_TIMING`] and change the fields that differ. A wait stops at about
/// four seconds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct PowerTiming {
    /// From the start of `init` to the reset pulse, for the logic supply to settle.
    pub before_reset_us: u32,
    /// The reset pulse. Without a reset pin, the driver waits as long.
    pub reset_us: u32,
    /// From the end of the reset pulse to the first command.
    pub after_reset_us: u32,
    /// From switching the panel supply on to display-on.
    pub supply_on_us: u32,
    /// From display-on until the panel is lit, and `init` returns.
    pub light_up_us: u32,
    /// From display-off to switching the panel supply off.
    pub discharge_us: u32,
    /// From switching the panel supply off until the logic supply may follow.
    pub supply_off_us: u32,
}

impl PowerTiming {
    /// What the chips' own timings start from.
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

    /// With another reset pulse and wait after it, which are what module sheets differ in.
    #[must_use]
    pub const fn with_reset(self, reset_us: u32, after_reset_us: u32) -> Self {
        Self {
            reset_us,
            after_reset_us,
            ..self
        }
    }
}
