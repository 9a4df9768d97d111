//! The SSD1357's command table. A value that the chip forbids cannot be built.

use oled_common::internal::Instruction;
use oled_common::internal::opcode::{self, data};
pub use oled_common::value::{
    AllLevels as GrayTable, Clock, Columns, DisplayMode, MasterCurrent, Multiplex, Phases,
    PrechargeVoltage, Remap, Row, Rows, SecondPrecharge, Vcomh, remap,
};

use crate::Ssd1357;
use crate::scroll::SCROLL;
pub use crate::scroll::{Scroll, ScrollDirection, ScrollSpeed};

const RESERVED: u8 = 0x00;

/// A row of the SSD1357's command table, for a display's `send` or a builder's `set`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Command {
    /// 15h: the columns of the window. The pointer moves to the first.
    ColumnAddress(Columns<Ssd1357>),
    /// 75h: the rows of the window. The pointer moves to the first.
    RowAddress(Rows<Ssd1357>),
    /// 5Ch: data goes to RAM.
    WriteRam,
    /// 5Dh: data comes from RAM.
    ReadRam,
    /// A0h: how RAM maps to the glass, and the colour depth.
    Remap(Remap<Ssd1357>),
    /// A1h: the RAM row that is scanned first.
    StartLine(Row<Ssd1357>),
    /// A2h: shifts the scan along the COM lines.
    DisplayOffset(Row<Ssd1357>),
    /// A4h to A7h: normal, all on, all off or inverse.
    DisplayMode(DisplayMode),
    /// AEh: sleep.
    DisplayOff,
    /// AFh: light the panel.
    DisplayOn,
    /// B1h: the reset and first pre-charge periods.
    Phases(Phases),
    /// B3h: the oscillator and its divider.
    Clock(Clock<Ssd1357>),
    /// B6h: the second pre-charge period.
    SecondPrecharge(SecondPrecharge),
    /// B8h: a gamma table, then BCh and BDh if it has tables for A and C.
    GrayTable(&'static GrayTable),
    /// B9h: the built-in gamma table.
    LinearGrayTable,
    /// BBh: the pre-charge voltage.
    PrechargeVoltage(PrechargeVoltage),
    /// BEh: the COM deselect voltage.
    Vcomh(Vcomh),
    /// C1h: the current of outputs A, B and C.
    Contrast(u8, u8, u8),
    /// C7h: scales the current of all outputs.
    MasterCurrent(MasterCurrent),
    /// CAh: how many rows are scanned.
    Multiplex(Multiplex<Ssd1357>),
    /// E3h: nothing.
    Nop,
    /// FDh 16h: ignore everything but an unlock.
    Lock,
    /// FDh 12h: end a lock.
    Unlock,
    /// 96h: describes a scroll.
    ScrollSetup(Scroll),
    /// 9Eh: stops the scroll. RAM must then be rewritten.
    StopScroll,
    /// 9Fh: starts the scroll.
    StartScroll,
}

impl Command {
    pub(crate) const fn encode(self) -> Instruction<Ssd1357> {
        match self {
            Self::ColumnAddress(columns) => Instruction::columns(columns),
            Self::RowAddress(rows) => Instruction::rows(rows),
            Self::WriteRam => Instruction::new(data::WRITE_RAM, []),
            Self::ReadRam => Instruction::new(data::READ_RAM, []),
            Self::Remap(remap) => Instruction::new(opcode::REMAP, [remap.bits(), RESERVED]),
            Self::StartLine(row) => Instruction::new(opcode::START_LINE, [row.get()]),
            Self::DisplayOffset(row) => Instruction::new(opcode::DISPLAY_OFFSET, [row.get()]),
            Self::DisplayMode(mode) => Instruction::mode(mode),
            Self::DisplayOff => Instruction::display_on(false),
            Self::DisplayOn => Instruction::display_on(true),
            Self::Phases(phases) => Instruction::new(opcode::PHASES, [phases.bits()]),
            Self::Clock(clock) => Instruction::new(opcode::CLOCK, [clock.bits()]),
            Self::SecondPrecharge(value) => Instruction::new(data::SECOND_PRECHARGE, [value.get()]),
            Self::GrayTable(table) => Instruction::gray_table(table),
            Self::LinearGrayTable => Instruction::new(opcode::LINEAR_GRAY_TABLE, []),
            Self::PrechargeVoltage(value) => {
                Instruction::new(data::PRECHARGE_VOLTAGE, [value.get()])
            }
            Self::Vcomh(value) => Instruction::new(opcode::VCOMH, [value.get()]),
            Self::Contrast(a, b, c) => Instruction::new(data::CONTRAST, [a, b, c]),
            Self::MasterCurrent(value) => Instruction::new(data::MASTER_CURRENT, [value.get()]),
            Self::Multiplex(rows) => Instruction::new(data::MULTIPLEX, [rows.bits()]),
            Self::Nop => Instruction::new(opcode::NOP, []),
            Self::Lock => Instruction::lock(true),
            Self::Unlock => Instruction::lock(false),
            Self::ScrollSetup(scroll) => Instruction::new(SCROLL.setup, scroll.parameters()),
            Self::StopScroll => Instruction::new(SCROLL.stop, []),
            Self::StartScroll => Instruction::new(SCROLL.start, []),
        }
    }
}
