//! The chip's typed commands, and the types of their parameters.
//!
//! Pass a [`Command`] to [`Display::send`](crate::Display::send), or to
//! [`Builder::set`](crate::Builder::set) to change an init value. The constructors of the
//! parameters refuse any value that the chip forbids, and [`checked!`](crate::checked) does that at
//! compile time.

use oled_common::internal::Instruction;
use oled_common::internal::opcode::{self, inline};
pub use oled_common::value::{
    Clock, Columns, DisplayMode, EngineColor, EngineMode, MasterCurrent, Multiplex,
    OddLevels as GrayTable, Phases, RamArea, RamPoint, Remap, Row, Rows, remap,
};
use oled_common::{OutOfRange, check_range, ranged};

use crate::Ssd1332;

pub(crate) const PRECHARGE_A: u8 = 0xBB;
pub(crate) const PRECHARGE_B: u8 = 0xBC;
pub(crate) const PRECHARGE_C: u8 = 0xBD;

const POWER_SAVE_ON: u8 = 0x12;
const POWER_SAVE_OFF: u8 = 0x00;

ranged! {
    /// The COM deselect voltage, from 0.43 to 0.83 times VREF.
    Vcomh("VCOMH", 0..=63)
}

/// The pre-charge voltage of one colour. It has an effect only with
/// [`Supplies::internal_precharge`].
///
/// The datasheet advises choosing VCOMH so that this voltage does not light a deselected pixel.
/// That depends on the glass, so the driver does not check it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Precharge(u8);

impl Precharge {
    /// The same voltage as VCOMH.
    pub const VCOMH: Self = Self(0x80);

    /// Creates a voltage. Level 0 is 0.43 times VREF, level 63 is 0.83 times VREF, and level 127 is
    /// VREF itself.
    ///
    /// # Errors
    ///
    /// Returns [`OutOfRange`] if `level` is above 127.
    pub const fn new(level: u8) -> Result<Self, OutOfRange> {
        check_range!("the pre-charge voltage", level, 0, Self::VCOMH.0 - 1);
        Ok(Self(level))
    }
}

/// Which voltages the chip generates itself. A change takes effect when the panel is next switched
/// on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Supplies {
    /// VCC comes from the chip's booster.
    pub internal_vcc: bool,
    /// VCOMH comes from the chip's regulator. The MI28864AO's sheet allows only `true`.
    pub internal_vcomh: bool,
    /// The pre-charge voltages come from the chip's regulators.
    pub internal_precharge: bool,
}

impl Supplies {
    const FIXED_BITS: u8 = 0x88;
    const VCOMH_BIT: u8 = 1;
    const PRECHARGE_BIT: u8 = 2;

    const fn bits(self) -> u8 {
        Self::FIXED_BITS
            | self.internal_vcc as u8
            | (self.internal_vcomh as u8) << Self::VCOMH_BIT
            | (self.internal_precharge as u8) << Self::PRECHARGE_BIT
    }
}

/// A command from the chip's datasheet. Pass it to [`Display::send`](crate::Display::send) or
/// [`Builder::set`](crate::Builder::set), which both have an example.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Command {
    /// 15h: Sets the columns of the window, and moves the address pointer to the first one.
    ColumnAddress(Columns<Ssd1332>),
    /// 75h: Sets the rows of the window, and moves the address pointer to the first one.
    RowAddress(Rows<Ssd1332>),
    /// 81h: Sets the contrast (the drive current) of colour A.
    ContrastA(u8),
    /// 82h: Sets the contrast (the drive current) of colour B.
    ContrastB(u8),
    /// 83h: Sets the contrast (the drive current) of colour C.
    ContrastC(u8),
    /// 87h: Scales the current of all outputs.
    MasterCurrent(MasterCurrent),
    /// A0h: Sets how RAM maps to the glass, and the colour depth.
    Remap(Remap<Ssd1332>),
    /// A1h: Sets the RAM row that is scanned first.
    StartLine(Row<Ssd1332>),
    /// A2h: Shifts the scan along the COM lines.
    DisplayOffset(Row<Ssd1332>),
    /// A4h to A7h: Shows RAM normally or inverted, or turns all pixels on or off.
    DisplayMode(DisplayMode),
    /// A8h: Sets how many rows are scanned.
    Multiplex(Multiplex<Ssd1332>),
    /// ADh: Selects which voltages the chip generates itself. It takes effect at the next
    /// `DisplayOn`.
    Supplies(Supplies),
    /// AEh: Switches the panel off (sleep mode).
    DisplayOff,
    /// AFh: Switches the panel on.
    DisplayOn,
    /// B0h: Switches power saving on or off.
    PowerSave(bool),
    /// B1h: Sets the reset and first pre-charge periods.
    Phases(Phases),
    /// B3h: Sets the oscillator frequency and its divider.
    Clock(Clock<Ssd1332>),
    /// B8h: Loads a gamma table.
    GrayTable(&'static GrayTable),
    /// B9h: Selects the built-in linear gamma table.
    LinearGrayTable,
    /// BBh: Sets the pre-charge voltage of colour A.
    PrechargeA(Precharge),
    /// BCh: Sets the pre-charge voltage of colour B.
    PrechargeB(Precharge),
    /// BDh: Sets the pre-charge voltage of colour C.
    PrechargeC(Precharge),
    /// BEh: Sets the COM deselect voltage.
    Vcomh(Vcomh),
    /// E3h: Does nothing.
    Nop,
    /// 21h: Draws a line between two points. A line that rises to the right is reported to come out
    /// wrong on real chips, so the display's `draw_line` sends such a line as pixels.
    Line(RamPoint, RamPoint, EngineColor),
    /// 22h: Draws a rectangle. The first colour is the outline, and the second is the fill.
    Rectangle(RamArea, EngineColor, EngineColor),
    /// 23h: Copies an area, so that its first corner lands on the given point. Keep the copy inside
    /// RAM, as the display's `copy_area` does. The datasheet does not say what happens past the
    /// edge.
    ///
    /// `copy_area` also splits up a copy that overlaps its source, because no public driver is
    /// known to send such a copy.
    Copy(RamArea, RamPoint),
    /// 24h: Darkens an area, by dividing each colour level above 15 by four.
    DimWindow(RamArea),
    /// 25h: Clears an area to black.
    ClearWindow(RamArea),
    /// 26h: Sets whether rectangles are filled, and whether copies are inverted.
    EngineMode(EngineMode),
}

impl Command {
    pub(crate) const fn encode(self) -> Instruction<Ssd1332> {
        match self {
            Self::ColumnAddress(columns) => Instruction::columns(columns),
            Self::RowAddress(rows) => Instruction::rows(rows),
            Self::ContrastA(level) => Instruction::new(inline::CONTRAST_A, [level]),
            Self::ContrastB(level) => Instruction::new(inline::CONTRAST_B, [level]),
            Self::ContrastC(level) => Instruction::new(inline::CONTRAST_C, [level]),
            Self::MasterCurrent(value) => Instruction::new(inline::MASTER_CURRENT, [value.get()]),
            Self::Remap(remap) => Instruction::new(opcode::REMAP, [remap.bits()]),
            Self::StartLine(row) => Instruction::new(opcode::START_LINE, [row.get()]),
            Self::DisplayOffset(row) => Instruction::new(opcode::DISPLAY_OFFSET, [row.get()]),
            Self::DisplayMode(mode) => Instruction::mode(mode),
            Self::Multiplex(rows) => Instruction::new(inline::MULTIPLEX, [rows.bits()]),
            Self::Supplies(supplies) => {
                Instruction::new(inline::MASTER_CONFIGURATION, [supplies.bits()])
            }
            Self::DisplayOff => Instruction::display_on(false),
            Self::DisplayOn => Instruction::display_on(true),
            Self::PowerSave(on) => Instruction::new(
                inline::POWER_SAVE,
                [if on { POWER_SAVE_ON } else { POWER_SAVE_OFF }],
            ),
            Self::Phases(phases) => Instruction::new(opcode::PHASES, [phases.bits()]),
            Self::Clock(clock) => Instruction::new(opcode::CLOCK, [clock.bits()]),
            Self::GrayTable(table) => Instruction::gray_table(table),
            Self::LinearGrayTable => Instruction::new(opcode::LINEAR_GRAY_TABLE, []),
            Self::PrechargeA(level) => Instruction::new(PRECHARGE_A, [level.0]),
            Self::PrechargeB(level) => Instruction::new(PRECHARGE_B, [level.0]),
            Self::PrechargeC(level) => Instruction::new(PRECHARGE_C, [level.0]),
            Self::Vcomh(value) => Instruction::new(opcode::VCOMH, [value.get()]),
            Self::Nop => Instruction::new(opcode::NOP, []),
            Self::Line(from, to, color) => Instruction::line(from, to, color),
            Self::Rectangle(area, outline, fill) => Instruction::rectangle(area, outline, fill),
            Self::Copy(area, to) => Instruction::copy(area, to),
            Self::DimWindow(area) => Instruction::dim_window(area),
            Self::ClearWindow(area) => Instruction::clear_window(area),
            Self::EngineMode(mode) => Instruction::engine_mode(mode),
        }
    }
}
