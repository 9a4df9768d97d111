//! How a panel is wired to its chip.

use super::Chip;

/// What the three outputs of a RAM column are wired to. The datasheets call the outputs A, B and C.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Outputs {
    /// The red, green and blue of one pixel.
    Color,
    /// Three grey pixels. From the left, they are output C (bits 15..11), output B and output A.
    ///
    /// To show the 4-bit grey `g`, a driver writes `v = g << 1 | g >> 3` to A or C, or `v << 1` to
    /// B. The picture then has `Rgb888::from(Gray4::new(g))`.
    ///
    /// Every other level appears as a distinct grey between those 16, so a test can tell when the
    /// outputs are not equally bright. B's top level is brighter than A and C can be, and appears
    /// as a yellowish white.
    GreyCba,
    /// The same as [`GreyCba`](Self::GreyCba), but with output A on the left.
    GreyAbc,
}

/// A graphic panel, described by the register values that make it show RAM upright. Use it to
/// simulate glass that is not a [`Module`](crate::Module).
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
    pub(super) supply_on_gpio: bool,
}

impl Glass {
    /// Creates colour glass that covers this many RAM columns and rows. It is upright at `A0 60`,
    /// with no offsets.
    ///
    /// # Panics
    ///
    /// Panics if the glass is empty, or larger than the chip's RAM.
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
            supply_on_gpio: false,
        }
    }

    /// Sets the first parameter of the remap command (A0) that makes the glass show RAM upright,
    /// with red in the top bits of a pixel.
    pub const fn remap(self, remap: u8) -> Self {
        Self { remap, ..self }
    }

    /// Sets the display offset (A2) that puts RAM row 0 at the top. This assumes the upright A0,
    /// and a multiplex ratio equal to the number of rows of the glass.
    pub const fn offset(self, offset: u8) -> Self {
        Self { offset, ..self }
    }

    /// Sets the RAM column that appears at the left edge, with the upright A0.
    ///
    /// # Panics
    ///
    /// Panics if the glass would reach past the chip's last column.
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

    /// Sets whether each RAM column drives one colour pixel or three grey pixels.
    pub const fn outputs(self, outputs: Outputs) -> Self {
        Self { outputs, ..self }
    }

    /// Makes the drawing engine's commands (21 to 26) a violation, as some module sheets require.
    /// [`Simulator::allow_engine`](crate::Simulator::allow_engine) undoes this.
    pub const fn prohibit_engine(self) -> Self {
        Self {
            engine_prohibited: true,
            ..self
        }
    }

    /// Describes a board on which the SSD1351's GPIO0 switches the panel supply.
    ///
    /// The supply is on only while the GPIO command (B5) drives that pin high, as `B5 03` does. A
    /// reset or a loss of power drives the pin low. The power order is checked as it is for a
    /// [`supply_pin`](crate::Simulator::supply_pin), and a test that asks for that pin as well
    /// must switch both on.
    ///
    /// ```
    /// use oled_sim::{Chip, Glass, Rule, Simulator};
    ///
    /// let sim = Simulator::new(Glass::new(Chip::Ssd1351, 128, 128).supply_on_gpio());
    /// sim.replay(&"W 300000000\nC b5\nD 03\nC af".parse()?);
    /// assert!(sim.is_supplied());
    /// sim.replay(&"C b5\nD 02".parse()?); // the display is still on
    /// sim.assert_violated(Rule::PowerOrder);
    /// # Ok::<(), oled_sim::TraceError>(())
    /// ```
    ///
    /// # Panics
    ///
    /// Panics if the chip is not an SSD1351, because the others have no GPIO.
    pub const fn supply_on_gpio(self) -> Self {
        assert!(matches!(self.chip, Chip::Ssd1351), "the chip has no GPIO");
        Self {
            supply_on_gpio: true,
            ..self
        }
    }

    /// Returns the controller.
    pub const fn chip(&self) -> Chip {
        self.chip
    }

    /// Returns the width and height in pixels.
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
