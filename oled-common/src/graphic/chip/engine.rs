//! The drawing engine of the SSD1331 and SSD1332: its waits and its commands.

use core::num::NonZeroU16;

use embedded_graphics_core::pixelcolor::{Rgb565, RgbColor};

use super::Chip;
use super::instruction::Instruction;
use super::opcode::inline;
use crate::{OutOfRange, check_range};

/// Settings for the drawing engine of the SSD1331 and SSD1332: whether the driver uses it
/// automatically, and how long the driver waits for it.
///
/// The engine has no busy flag, and its speed is not documented. The default waits are at least as
/// long as those of the public drivers that scale their waits by area. They are 250 ns a pixel on
/// the SSD1331 and 500 ns on the SSD1332, with a minimum of 10 µs. The driver adds about 30 µs to
/// every wait.
///
/// # Examples
///
/// If filled areas come out incomplete, wait longer:
///
/// ```
/// use ssd1331::bus::Bus;
/// use ssd1331::{Adafruit684, Builder, Engine};
///
/// fn with_longer_waits<B: Bus>(bus: B) -> Builder<Adafruit684, B> {
///     Builder::new(Adafruit684, bus).engine(Engine::ON.ns_per_pixel(1_000))
/// }
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Engine {
    /// If this is `None`, the chip's default applies.
    ns_per_pixel: Option<NonZeroU16>,
    minimum_us: u8,
    pub(crate) automatic: bool,
}

/// The speed and the limits of a chip's engine, as far as they are known from public drivers.
#[derive(Clone, Copy, Debug)]
pub struct EngineLimits {
    /// The default wait for each pixel of an area.
    pub ns_per_pixel: u16,
    /// How many times longer the engine takes for a pixel of a line than for a pixel of an area.
    pub line_pixel_weight: u16,
    /// Whether a line may run leftwards or upwards in RAM.
    pub takes_unordered_lines: bool,
    /// Whether drivers on real glass rely on a copy that overlaps its source.
    pub takes_overlapping_copies: bool,
}

impl EngineLimits {
    pub(crate) const SSD1331: Self = Self {
        ns_per_pixel: 250,
        line_pixel_weight: 1,
        takes_unordered_lines: true,
        takes_overlapping_copies: true,
    };
}

/// The margin that is added to every wait. It is one tick of a 32 kHz timer, because a delay may
/// return a tick early.
const MARGIN_NS: u32 = 31_000;
/// The most pixels that one command can work on. That happens if its corners are reversed, so that
/// the 7-bit column counter and the 6-bit row counter wrap all the way round.
pub(crate) const MOST_BUSY_PIXELS: u16 = 128 * 64;
/// The approximate speed of the fastest SPI that these chips accept. The unit is a power of two, so
/// that no division is needed.
const BYTES_PER_4096_NS: u32 = 3;
/// The fixed cost of a fill by the engine, in bytes on the bus. It covers the fill's commands, the
/// window that must be sent again afterwards, and the margin of the wait.
const FILL_OVERHEAD_BYTES: usize = 44;

impl Engine {
    /// The driver has the engine fill solid areas whenever that is faster than sending their
    /// pixels.
    pub const ON: Self = Self {
        ns_per_pixel: None,
        minimum_us: 10,
        automatic: true,
    };
    /// The driver uses the engine only for explicit calls, such as `draw_line`.
    pub const OFF: Self = Self {
        automatic: false,
        ..Self::ON
    };

    /// Sets how many nanoseconds the driver waits for each pixel that a command works on.
    #[must_use]
    pub const fn ns_per_pixel(self, ns_per_pixel: u16) -> Self {
        Self {
            ns_per_pixel: NonZeroU16::new(if ns_per_pixel == 0 { 1 } else { ns_per_pixel }),
            ..self
        }
    }

    /// Sets the shortest wait after a command, in microseconds.
    #[must_use]
    pub const fn minimum_us(self, minimum_us: u8) -> Self {
        Self { minimum_us, ..self }
    }

    /// Returns the settings for `Builder::plain`: no automatic use, and waits that are longer than
    /// those of any public driver.
    pub(crate) const fn plain(self) -> Self {
        const NS_PER_PIXEL: u16 = 1_000;
        match self.ns_per_pixel {
            Some(ns) if ns.get() > NS_PER_PIXEL => Self::OFF.ns_per_pixel(ns.get()),
            _ => Self::OFF.ns_per_pixel(NS_PER_PIXEL),
        }
        .minimum_us(u8::MAX)
    }

    fn pixel_ns<C: Chip>(self) -> u32 {
        self.ns_per_pixel
            .map_or(C::ENGINE.ns_per_pixel, NonZeroU16::get)
            .into()
    }

    #[inline(never)]
    pub(crate) fn wait_ns<C: Chip>(self, pixels: u16) -> u32 {
        (u32::from(pixels) * self.pixel_ns::<C>()).max(u32::from(self.minimum_us) * 1_000)
            + MARGIN_NS
    }

    /// Returns the fixed cost of a fill by the engine, and the cost that each 256 pixels add to it.
    /// The unit is the time that the bus takes to send a cell of `cell_size` bytes.
    #[inline]
    pub(crate) fn costs<C: Chip>(self, cell_size: usize) -> (usize, usize) {
        if !(C::DIALECT.is_inline() && self.automatic) {
            return (usize::MAX, 0);
        }
        let bytes = usize::from(self.minimum_us) + FILL_OVERHEAD_BYTES;
        (
            bytes / cell_size,
            (self.pixel_ns::<C>() * BYTES_PER_4096_NS / 16) as usize / cell_size,
        )
    }

    /// Returns whether the engine draws `cells` cells faster than the bus sends `cell_size` bytes
    /// for each.
    pub(crate) fn pays<C: Chip>(self, cells: usize, cell_size: usize) -> bool {
        let (overhead, per_256) = self.costs::<C>(cell_size);
        cells.saturating_sub(overhead) as u32 * 256 > cells as u32 * per_256 as u32
    }
}

impl Default for Engine {
    fn default() -> Self {
        Self::ON
    }
}

const LAST_COLUMN: u8 = 95;
const LAST_ROW: u8 = 63;

/// A position in the chip's RAM. It does not follow the display's orientation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct RamPoint {
    pub(crate) column: u8,
    pub(crate) row: u8,
}

impl RamPoint {
    pub(crate) const ORIGIN: Self = Self { column: 0, row: 0 };

    /// Creates a position.
    ///
    /// # Errors
    ///
    /// Returns [`OutOfRange`] if `column` is above 95, or `row` is above 63.
    pub const fn new(column: u8, row: u8) -> Result<Self, OutOfRange> {
        check_range!("a column", column, 0, LAST_COLUMN);
        check_range!("a row", row, 0, LAST_ROW);
        Ok(Self { column, row })
    }

    /// Returns whether this point is neither to the right of `other` nor below it.
    pub(crate) const fn precedes(self, other: Self) -> bool {
        self.column <= other.column && self.row <= other.row
    }
}

/// A rectangle in the chip's RAM. It does not follow the display's orientation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct RamArea {
    pub(crate) first: RamPoint,
    pub(crate) last: RamPoint,
}

impl RamArea {
    /// Creates a rectangle that includes both corners.
    ///
    /// # Errors
    ///
    /// Returns [`OutOfRange`] if `last` is to the left of `first` or above it.
    pub const fn new(first: RamPoint, last: RamPoint) -> Result<Self, OutOfRange> {
        check_range!("the last column", last.column, first.column, LAST_COLUMN);
        check_range!("the last row", last.row, first.row, LAST_ROW);
        Ok(Self { first, last })
    }

    const fn extent(self) -> [u16; 2] {
        let Self { first, last } = self;
        [
            first.column.abs_diff(last.column) as u16 + 1,
            first.row.abs_diff(last.row) as u16 + 1,
        ]
    }

    const fn pixels(self) -> u16 {
        let [columns, rows] = self.extent();
        columns * rows
    }

    /// Returns the parameters of the command that draws this rectangle.
    pub(crate) const fn with_colors(self, outline: EngineColor, fill: EngineColor) -> [u8; 10] {
        let ([x0, y0, x1, y1], [c0, b0, a0], [c1, b1, a1]) = (self.bytes(), outline.0, fill.0);
        [x0, y0, x1, y1, c0, b0, a0, c1, b1, a1]
    }

    pub(crate) const fn bytes(self) -> [u8; 4] {
        [
            self.first.column,
            self.first.row,
            self.last.column,
            self.last.row,
        ]
    }
}

/// A colour for the drawing engine's commands, which is the same in every pixel format. Convert an
/// [`Rgb565`] into it with `from` or `into`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct EngineColor([u8; 3]);

impl From<Rgb565> for EngineColor {
    fn from(color: Rgb565) -> Self {
        // All three fields are six bits wide. Colours C and A ignore their lowest bit.
        Self([color.r() << 1, color.g(), color.b() << 1])
    }
}

/// The options of the drawing engine (command 26h). The driver sets them again whenever it uses the
/// engine itself.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct EngineMode {
    /// Rectangles are filled.
    pub fill: bool,
    /// A copy inverts the colours.
    pub invert_copy: bool,
}

const FILL_BIT: u8 = 0;
const INVERT_COPY_BIT: u8 = 4;

impl<C: Chip> Instruction<C> {
    const fn busy_for(mut self, pixels: u16) -> Self {
        self.busy_pixels = pixels;
        self
    }

    /// Draws a line (21h). If the chip needs the ends in order, they are swapped where that puts
    /// them in order.
    pub const fn line(first: RamPoint, last: RamPoint, color: EngineColor) -> Self {
        let ends = if !C::ENGINE.takes_unordered_lines && last.precedes(first) {
            RamArea {
                first: last,
                last: first,
            }
        } else {
            RamArea { first, last }
        };
        let ([x0, y0, x1, y1], [c, b, a], [columns, rows]) = (ends.bytes(), color.0, ends.extent());
        Self::new(inline::LINE, [x0, y0, x1, y1, c, b, a])
            .busy_for((columns + rows - 1) * C::ENGINE.line_pixel_weight)
    }

    /// Draws a rectangle (22h).
    pub const fn rectangle(area: RamArea, outline: EngineColor, fill: EngineColor) -> Self {
        Self::new(inline::RECTANGLE, area.with_colors(outline, fill)).busy_for(area.pixels())
    }

    /// Copies an area (23h).
    pub const fn copy(area: RamArea, to: RamPoint) -> Self {
        let [x0, y0, x1, y1] = area.bytes();
        Self::new(inline::COPY, [x0, y0, x1, y1, to.column, to.row]).busy_for(area.pixels())
    }

    /// Dims an area (24h).
    pub const fn dim_window(area: RamArea) -> Self {
        Self::new(inline::DIM_WINDOW, area.bytes()).busy_for(area.pixels())
    }

    /// Clears an area (25h).
    pub const fn clear_window(area: RamArea) -> Self {
        Self::new(inline::CLEAR_WINDOW, area.bytes()).busy_for(area.pixels())
    }

    /// Sets the engine's options (26h).
    pub const fn engine_mode(mode: EngineMode) -> Self {
        Self::new(inline::ENGINE_MODE, [mode.bits()])
    }
}

impl EngineMode {
    pub(crate) const FILL: Self = Self {
        fill: true,
        invert_copy: false,
    };

    pub(crate) const fn bits(self) -> u8 {
        (self.fill as u8) << FILL_BIT | (self.invert_copy as u8) << INVERT_COPY_BIT
    }
}
