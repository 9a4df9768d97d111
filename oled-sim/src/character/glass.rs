//! The glass of a character module, and the controller pins that the module ties high or low.

use std::fmt;

use super::Rom;

/// The controller drives this many columns of dots.
pub(super) const SEGMENTS: usize = 100;
/// The bits of the SEG pin configuration (DAh).
pub(super) const ALTERNATING_PINS: u8 = 0x10;
pub(super) const SWAPPED_SIDES: u8 = 0x20;
pub(super) const CELL_HEIGHT: usize = 8;

/// The dots of one cell, top row first. Bit 0 is the rightmost dot.
pub type CellDots = [u8; CELL_HEIGHT];

/// The voltage that a module is wired for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum IoVoltage {
    /// 2.4 to 3.6 V, with the REGVDD pin low. The regulator command (71h) has no effect.
    #[default]
    V3_3,
    /// 4.4 to 5.5 V, with the REGVDD pin high. The chip needs a millisecond after power-on. The
    /// glass is dark while command 71h has switched the regulator off.
    V5,
}

/// The glass of a character module, and how it is wired to the US2066. Use it to simulate glass
/// that is not a [`Module`](crate::Module).
///
/// ```
/// use oled_sim::Simulator;
/// use oled_sim::character::Glass;
///
/// let sim = Simulator::new(Glass::new(8, 2)?.with_seg_pins(0x00));
/// assert_eq!(sim.rows(), ["        "; 2]);
/// # Ok::<(), oled_sim::character::GeometryError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Glass {
    columns: u8,
    rows: u8,
    /// The line mode that the glass must be run in.
    pub(super) lines: u8,
    pub(super) cell_width: u8,
    pub(super) seg_pins: u8,
    pub(super) upright: Scan,
    /// The scan directions after a reset, which the module's pins select.
    pub(super) strapped_scan: Scan,
    pub(super) fixed_rom: Option<Rom>,
    pub(super) five_volt_io: bool,
    pub(super) supply_on_gpio: bool,
}

/// The two scan directions, BDC and BDS.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Scan {
    pub com_forward: bool,
    pub seg_forward: bool,
}

impl Scan {
    const USUAL_UPRIGHT: Self = Self::from_command(0x06);

    pub const fn from_command(command: u8) -> Self {
        const BDC: u8 = 0b10;
        const BDS: u8 = 0b01;
        Self {
            com_forward: command & BDC != 0,
            seg_forward: command & BDS != 0,
        }
    }
}

impl Glass {
    /// Does the same as `new`, but does not check the size.
    pub(crate) const fn sized(columns: u8, rows: u8) -> Self {
        Self {
            columns,
            rows,
            lines: rows,
            cell_width: 5,
            seg_pins: 0x10,
            upright: Scan::USUAL_UPRIGHT,
            strapped_scan: Scan::from_command(0x07),
            fixed_rom: None,
            five_volt_io: false,
            supply_on_gpio: false,
        }
    }

    /// Creates glass that is wired like Newhaven's CW modules. It has one line for each row, and
    /// alternating SEG pins (DAh 10h). It is mirrored after a reset, and upright after the scan
    /// command 06h.
    ///
    /// # Errors
    ///
    /// Returns an error unless there are 1 to 20 columns and 1 to 4 rows.
    pub const fn new(columns: u8, rows: u8) -> Result<Self, GeometryError> {
        Self::sized(columns, rows).checked()
    }

    /// Sets the line mode, for glass that must be run with more lines than it has rows.
    ///
    /// # Errors
    ///
    /// Returns an error if `lines` is less than the number of rows, or more than 4.
    pub const fn with_lines(self, lines: u8) -> Result<Self, GeometryError> {
        Self { lines, ..self }.checked()
    }

    /// Makes each cell six dots wide instead of five.
    ///
    /// # Errors
    ///
    /// Returns an error if the glass has more than 16 columns.
    pub const fn with_six_dot_cells(self) -> Result<Self, GeometryError> {
        Self {
            cell_width: 6,
            ..self
        }
        .checked()
    }

    /// Sets the SEG pin configuration (the parameter of DAh) that the glass is wired for. Only bits
    /// 5 and 4 are used.
    #[must_use]
    pub const fn with_seg_pins(self, seg_pins: u8) -> Self {
        Self { seg_pins, ..self }
    }

    /// Sets the scan command, 04h to 07h, that makes the glass upright. Only bits 1 and 0 are used.
    #[must_use]
    pub const fn with_upright(self, command: u8) -> Self {
        Self {
            upright: Scan::from_command(command),
            ..self
        }
    }

    /// Describes a module whose pins select the character ROM, so that command 72h cannot change
    /// it.
    #[must_use]
    pub const fn with_fixed_rom(self, rom: Rom) -> Self {
        Self {
            fixed_rom: Some(rom),
            ..self
        }
    }

    /// Describes a module that runs on 5 V with REGVDD high. See [`IoVoltage::V5`].
    #[must_use]
    pub const fn with_five_volt_io(self) -> Self {
        Self {
            five_volt_io: true,
            ..self
        }
    }

    /// Describes a module on which the chip's GPIO pin switches the panel supply.
    ///
    /// The supply is on only while command DCh drives that pin high, as `DC 03` does. A reset or a
    /// loss of power drives the pin low. The power order is checked as it is for a
    /// [`supply_pin`](crate::Simulator::supply_pin), and a test that asks for that pin as well
    /// must switch both on.
    #[must_use]
    pub const fn with_supply_on_gpio(self) -> Self {
        Self {
            supply_on_gpio: true,
            ..self
        }
    }

    /// Returns the number of characters in a row.
    pub const fn columns(&self) -> u8 {
        self.columns
    }

    /// Returns the number of rows of characters.
    pub const fn rows(&self) -> u8 {
        self.rows
    }

    /// Describes a module whose drivers set neither the line mode nor the scan direction. It runs
    /// in 4-line mode, and is upright after a reset.
    pub(crate) const fn relying_on_reset_values(self) -> Self {
        Self {
            lines: 4,
            strapped_scan: Scan::USUAL_UPRIGHT,
            ..self
        }
    }

    pub(crate) fn relies_on_reset_values(&self) -> bool {
        self.strapped_scan == Scan::USUAL_UPRIGHT
    }

    const fn width_in_dots(&self) -> usize {
        self.columns as usize * self.cell_width as usize
    }

    const fn checked(self) -> Result<Self, GeometryError> {
        let fits_across = self.columns >= 1 && self.width_in_dots() <= SEGMENTS;
        let fits_down = self.rows >= 1 && self.rows <= self.lines && self.lines <= 4;
        if fits_across && fits_down {
            Ok(self)
        } else {
            Err(GeometryError)
        }
    }
}

/// The error for glass with a size or a line mode that the US2066 cannot drive.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct GeometryError;

impl fmt::Display for GeometryError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(
            "the US2066 cannot drive this glass: use 1 to 20 columns (16 with six-dot cells), \
             1 to 4 lines, and at least one row but no more rows than lines",
        )
    }
}

impl std::error::Error for GeometryError {}
