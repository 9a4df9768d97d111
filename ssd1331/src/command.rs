//! The SSD1331's command table. A value that the chip forbids cannot be built.

use oled_common::internal::Instruction;
use oled_common::internal::opcode::{self, inline};
pub use oled_common::value::{
    Clock, Columns, DisplayMode, EngineColor, EngineMode, MasterCurrent, Multiplex,
    OddLevels as GrayTable, Phases, PrechargeVoltage, RamArea, RamPoint, Remap, Row, Rows, remap,
};

use crate::Ssd1331;
use crate::scroll::SCROLL;
pub use crate::scroll::{Scroll, ScrollInterval};

pub(crate) const SECOND_PRECHARGE_A: u8 = 0x8A;
const SECOND_PRECHARGE_B: u8 = 0x8B;
const SECOND_PRECHARGE_C: u8 = 0x8C;
pub(crate) const DIM_SETTINGS: u8 = 0xAB;
pub(crate) const PRECHARGE_VOLTAGE: u8 = 0xBB;

const RESERVED: u8 = 0x00;
const EXTERNAL_SUPPLY: u8 = 0x8E;
const POWER_SAVE_ON: u8 = 0x1A;
const POWER_SAVE_OFF: u8 = 0x0B;

/// The COM deselect voltages that the datasheet lists, in percent of VCC.
///
/// The lowest is below the highest [`PrechargeVoltage`]. This chip's datasheet does not forbid
/// that pair, but those of its successors do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Vcomh {
    /// 0.44 times VCC.
    Percent44 = 0x00,
    /// 0.52 times VCC.
    Percent52 = 0x10,
    /// 0.61 times VCC.
    Percent61 = 0x20,
    /// 0.71 times VCC.
    Percent71 = 0x30,
    /// 0.83 times VCC.
    Percent83 = 0x3E,
}

/// A row of the SSD1331's command table, for a display's `send` or a builder's `set`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Command {
    /// 15h: the columns of the window. The pointer moves to the first.
    ColumnAddress(Columns<Ssd1331>),
    /// 75h: the rows of the window. The pointer moves to the first.
    RowAddress(Rows<Ssd1331>),
    /// 81h: the current of outputs A.
    ContrastA(u8),
    /// 82h: the current of outputs B.
    ContrastB(u8),
    /// 83h: the current of outputs C.
    ContrastC(u8),
    /// 87h: scales the current of all outputs.
    MasterCurrent(MasterCurrent),
    /// 8Ah, 8Bh and 8Ch, which the chip takes only together: the second pre-charge speeds of A, B
    /// and C. The datasheet suggests starting from each colour's contrast.
    SecondPrecharge(u8, u8, u8),
    /// A0h: how RAM maps to the glass, and the colour depth.
    Remap(Remap<Ssd1331>),
    /// A1h: the RAM row that is scanned first.
    StartLine(Row<Ssd1331>),
    /// A2h: shifts the scan along the COM lines.
    DisplayOffset(Row<Ssd1331>),
    /// A4h to A7h: normal, all on, all off or inverse.
    DisplayMode(DisplayMode),
    /// A8h: how many rows are scanned.
    Multiplex(Multiplex<Ssd1331>),
    /// ABh: the contrast of A, B and C, and the pre-charge voltage, for
    /// [`DisplayDim`](Self::DisplayDim).
    DimSettings([u8; 3], PrechargeVoltage),
    /// ACh: light the panel with the [dim settings](Self::DimSettings), until the next `wake`.
    /// Send those first: they have no documented reset value.
    DisplayDim,
    /// ADh 8Eh: take VCC from outside, the only choice that the chip allows.
    ExternalSupply,
    /// AEh: sleep.
    DisplayOff,
    /// AFh: light the panel.
    DisplayOn,
    /// B0h: power saving on or off.
    PowerSave(bool),
    /// B1h: the reset and first pre-charge periods.
    Phases(Phases),
    /// B3h: the oscillator and its divider.
    Clock(Clock<Ssd1331>),
    /// B8h: a gamma table.
    GrayTable(&'static GrayTable),
    /// B9h: the built-in gamma table.
    LinearGrayTable,
    /// BBh: the pre-charge voltage.
    PrechargeVoltage(PrechargeVoltage),
    /// BEh: the COM deselect voltage.
    Vcomh(Vcomh),
    /// E3h: nothing. BCh and BDh do the same.
    Nop,
    /// FDh 16h: ignore everything but an unlock.
    Lock,
    /// FDh 12h: end a lock.
    Unlock,
    /// 21h: draws a line from the first point to the second.
    Line(RamPoint, RamPoint, EngineColor),
    /// 22h: draws a rectangle with an outline and then a fill colour.
    Rectangle(RamArea, EngineColor, EngineColor),
    /// 23h: copies an area to a new first corner. Keep the copy inside RAM, as the display's
    /// `copy_area` does: the datasheet does not say what happens past its edge.
    Copy(RamArea, RamPoint),
    /// 24h: divides the levels above 15 in an area by four.
    DimWindow(RamArea),
    /// 25h: blackens an area.
    ClearWindow(RamArea),
    /// 26h: whether rectangles are filled and copies inverted.
    EngineMode(EngineMode),
    /// 27h: describes a scroll.
    ScrollSetup(Scroll),
    /// 2Eh: stops the scroll. RAM must then be rewritten.
    StopScroll,
    /// 2Fh: starts the scroll.
    StartScroll,
}

impl Command {
    pub(crate) const fn encode(self) -> Instruction<Ssd1331> {
        match self {
            Self::ColumnAddress(columns) => Instruction::columns(columns),
            Self::RowAddress(rows) => Instruction::rows(rows),
            Self::ContrastA(level) => Instruction::new(inline::CONTRAST_A, [level]),
            Self::ContrastB(level) => Instruction::new(inline::CONTRAST_B, [level]),
            Self::ContrastC(level) => Instruction::new(inline::CONTRAST_C, [level]),
            Self::MasterCurrent(value) => Instruction::new(inline::MASTER_CURRENT, [value.get()]),
            Self::SecondPrecharge(a, b, c) => Instruction::new(
                SECOND_PRECHARGE_A,
                [a, SECOND_PRECHARGE_B, b, SECOND_PRECHARGE_C, c],
            ),
            Self::Remap(remap) => Instruction::new(opcode::REMAP, [remap.bits()]),
            Self::StartLine(row) => Instruction::new(opcode::START_LINE, [row.get()]),
            Self::DisplayOffset(row) => Instruction::new(opcode::DISPLAY_OFFSET, [row.get()]),
            Self::DisplayMode(mode) => Instruction::mode(mode),
            Self::Multiplex(rows) => Instruction::new(inline::MULTIPLEX, [rows.bits()]),
            Self::DimSettings([a, b, c], precharge) => {
                Instruction::new(DIM_SETTINGS, [RESERVED, a, b, c, precharge.get()])
            }
            Self::DisplayDim => Instruction::new(opcode::DISPLAY_DIM, []),
            Self::ExternalSupply => {
                Instruction::new(inline::MASTER_CONFIGURATION, [EXTERNAL_SUPPLY])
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
            Self::PrechargeVoltage(value) => {
                Instruction::new(PRECHARGE_VOLTAGE, [value.get() << 1])
            }
            Self::Vcomh(level) => Instruction::new(opcode::VCOMH, [level as u8]),
            Self::Nop => Instruction::new(opcode::NOP, []),
            Self::Lock => Instruction::lock(true),
            Self::Unlock => Instruction::lock(false),
            Self::Line(from, to, color) => Instruction::line(from, to, color),
            Self::Rectangle(area, outline, fill) => Instruction::rectangle(area, outline, fill),
            Self::Copy(area, to) => Instruction::copy(area, to),
            Self::DimWindow(area) => Instruction::dim_window(area),
            Self::ClearWindow(area) => Instruction::clear_window(area),
            Self::EngineMode(mode) => Instruction::engine_mode(mode),
            Self::ScrollSetup(scroll) => Instruction::new(SCROLL.setup, scroll.parameters()),
            Self::StopScroll => Instruction::new(SCROLL.stop, []),
            Self::StartScroll => Instruction::new(SCROLL.start, []),
        }
    }
}
