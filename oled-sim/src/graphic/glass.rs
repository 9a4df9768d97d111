//! How a panel is wired to its chip.

use super::Chip;

/// What the three outputs of a RAM column light.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Outputs {
    /// The red, green and blue of one pixel.
    Color,
    /// Three grey pixels: from the left C (bits 15..11), B and A.
    ///
    /// The 4-bit grey `g` is `v = g << 1 | g >> 3` in A and C, and `v << 1` in B; it shows as
    /// `Rgb888::from(Gray4::new(g))`. Every other level shows as a grey of its own in between, so
    /// outputs of unequal brightness never look alike. B's top level, which A and C cannot
    /// reach, shows as a yellowish white.
    GreyCba,
    /// Like [`GreyCba`](Self::GreyCba), with A on the left.
    GreyAbc,
}

/// A panel, described by the settings under which it shows RAM upright.
///
/// ```
/// use oled_sim::{Chip, Glass, Simulator};
///
/// // 128x96 on an SSD1333: upright at A0 74, A2 50, with RAM column 24 on the left.
/// let glass = Glass::new(Chip::Ssd1333, 128, 96).remap(0x74).offset(0x50).first_column(24);
/// assert_eq!(Simulator::new(glass).picture().width(), 128);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[must_use]
pub struct Glass {
    pub(super) chip: Chip,
    pub(super) columns: u8,
    pub(super) rows: u8,
    pub(super) first_column: u8,
    pub(super) remap: u8,
    pub(super) offset: u8,
    pub(super) outputs: Outputs,
    pub(super) engine_prohibited: bool,
}

impl Glass {
    /// Colour glass on so many RAM columns and rows, upright at `A0 60` with no offsets.
    ///
    /// # Panics
    ///
    /// If the glass is empty, or larger than the chip's RAM.
    pub const fn new(chip: Chip, columns: u8, rows: u8) -> Self {
        let (ram_columns, ram_rows) = chip.ram_size();
        assert!(
            columns >= 1 && columns <= ram_columns,
            "the chip does not have that many columns"
        );
        assert!(
            rows >= 1 && rows <= ram_rows,
            "the chip does not have that many rows"
        );
        Self {
            chip,
            columns,
            rows,
            first_column: 0,
            remap: 0x60,
            offset: 0,
            outputs: Outputs::Color,
            engine_prohibited: false,
        }
    }

    /// The first parameter of A0 under which RAM shows upright, with red in a pixel's top bits.
    pub const fn remap(self, remap: u8) -> Self {
        Self { remap, ..self }
    }

    /// The parameter of A2 that puts RAM row 0 at the top, under the upright A0 and a multiplex
    /// ratio of the glass's rows.
    pub const fn offset(self, offset: u8) -> Self {
        Self { offset, ..self }
    }

    /// The RAM column at the left edge, under the upright A0.
    ///
    /// # Panics
    ///
    /// If the glass would reach past the chip's last column.
    pub const fn first_column(self, first_column: u8) -> Self {
        assert!(
            first_column <= self.chip.ram_size().0 - self.columns,
            "the glass ends past the last column"
        );
        Self {
            first_column,
            ..self
        }
    }

    /// Makes the glass grey, three pixels a RAM column, or colour again.
    pub const fn outputs(self, outputs: Outputs) -> Self {
        Self { outputs, ..self }
    }

    /// Makes opcodes 21 to 26 a violation, until [`allow_engine`](crate::Simulator::allow_engine).
    pub const fn prohibit_engine(self) -> Self {
        Self {
            engine_prohibited: true,
            ..self
        }
    }

    /// The controller.
    pub const fn chip(&self) -> Chip {
        self.chip
    }

    /// The width and height in pixels.
    pub const fn size(&self) -> (u32, u32) {
        (
            self.columns as u32 * self.pixels_a_column(),
            self.rows as u32,
        )
    }

    pub(crate) fn is_grey(&self) -> bool {
        self.outputs != Outputs::Color
    }

    pub(super) const fn pixels_a_column(&self) -> u32 {
        match self.outputs {
            Outputs::Color => 1,
            Outputs::GreyCba | Outputs::GreyAbc => 3,
        }
    }
}
