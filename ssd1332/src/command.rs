//! The SSD1332's command table. A value that the chip forbids cannot be built.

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

/// The pre-charge voltage of one colour. It counts only with [`Supplies::internal_precharge`].
///
/// The datasheet advises a VCOMH at which this voltage does not light a deselected pixel. That
/// depends on the glass, so it is not checked.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Precharge(u8);

impl Precharge {
    /// The same voltage as VCOMH.
    pub const VCOMH: Self = Self(0x80);

    /// From 0 (0.43 times VREF) through 63 (0.83 times) to 127 (VREF).
    pub const fn new(level: u8) -> Result<Self, OutOfRange> {
        check_range!("the pre-charge voltage", level, 0, Self::VCOMH.0 - 1);
        Ok(Self(level))
    }
}

/// Which voltages the chip makes itself. The choice takes effect at the next display-on.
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

/// A row of the SSD1332's command table, for a display's `send` or a builder's `set`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Command {
    /// 15h: the columns of the window. The pointer moves to the first.
    ColumnAddress(Columns<Ssd1332>),
    /// 75h: the rows of the window. The pointer moves to the first.
    RowAddress(Rows<Ssd1332>),
    /// 81h: the current of outputs A.
    ContrastA(u8),
    /// 82h: the current of outputs B.
    ContrastB(u8),
    /// 83h: the current of outputs C.
    ContrastC(u8),
    /// 87h: scales the current of all outputs.
    MasterCurrent(MasterCurrent),
    /// A0h: how RAM maps to the glass, and the colour depth.
    Remap(Remap<Ssd1332>),
    /// A1h: the RAM row that is scanned first.
    StartLine(Row<Ssd1332>),
    /// A2h: shifts the scan along the COM lines.
    DisplayOffset(Row<Ssd1332>),
    /// A4h to A7h: normal, all on, all off or inverse.
    DisplayMode(DisplayMode),
    /// A8h: how many rows are scanned.
    Multiplex(Multiplex<Ssd1332>),
    /// ADh: which voltages the chip makes itself, from the next display-on.
    Supplies(Supplies),
    /// AEh: sleep.
    DisplayOff,
    /// AFh: light the panel.
    DisplayOn,
    /// B0h: power saving on or off.
    PowerSave(bool),
    /// B1h: the reset and first pre-charge periods.
    Phases(Phases),
    /// B3h: the oscillator and its divider.
    Clock(Clock<Ssd1332>),
    /// B8h: a gamma table.
    GrayTable(&'static GrayTable),
    /// B9h: the built-in gamma table.
    LinearGrayTable,
    /// BBh: the pre-charge voltage of outputs A.
    PrechargeA(Precharge),
    /// BCh: the pre-charge voltage of outputs B.
    PrechargeB(Precharge),
    /// BDh: the pre-charge voltage of outputs C.
    PrechargeC(Precharge),
    /// BEh: the COM deselect voltage.
    Vcomh(Vcomh),
    /// E3h: nothing.
    Nop,
    /// 21h: draws a line between two points. One that rises to the right is reported to come out
    /// wrong on real chips; the display's `draw_line` sends those as pixels.
    Line(RamPoint, RamPoint, EngineColor),
    /// 22h: draws a rectangle with an outline and then a fill colour.
    Rectangle(RamArea, EngineColor, EngineColor),
    /// 23h: copies an area to a new first corner. Keep the copy inside RAM, as the display's
    /// `copy_area` does: the datasheet does not say what happens past its edge. `copy_area` also
    /// splits a copy that overlaps its source, which no public driver is known to send.
    Copy(RamArea, RamPoint),
    /// 24h: divides the levels above 15 in an area by four.
    DimWindow(RamArea),
    /// 25h: blackens an area.
    ClearWindow(RamArea),
    /// 26h: whether rectangles are filled and copies inverted.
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
