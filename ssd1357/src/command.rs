//! The chip's typed commands, and the types of their parameters.
//!
//! Pass a [`Command`] to [`Display::send`](crate::Display::send), or to
//! [`Builder::set`](crate::Builder::set) to change an init value. The constructors of the
//! parameters refuse any value that the chip forbids, and [`checked!`](crate::checked) does that at
//! compile time.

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

/// A command from the chip's datasheet. Pass it to [`Display::send`](crate::Display::send) or
/// [`Builder::set`](crate::Builder::set), which both have an example.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Command {
    /// 15h: Sets the columns of the window, and moves the address pointer to the first one.
    ColumnAddress(Columns<Ssd1357>),
    /// 75h: Sets the rows of the window, and moves the address pointer to the first one.
    RowAddress(Rows<Ssd1357>),
    /// 5Ch: Writes the data bytes that follow to RAM.
    WriteRam,
    /// 5Dh: Makes the data reads that follow return RAM.
    ReadRam,
    /// A0h: Sets how RAM maps to the glass, and the colour depth.
    Remap(Remap<Ssd1357>),
    /// A1h: Sets the RAM row that is scanned first.
    StartLine(Row<Ssd1357>),
    /// A2h: Shifts the scan along the COM lines.
    DisplayOffset(Row<Ssd1357>),
    /// A4h to A7h: Shows RAM normally or inverted, or turns all pixels on or off.
    DisplayMode(DisplayMode),
    /// AEh: Switches the panel off (sleep mode).
    DisplayOff,
    /// AFh: Switches the panel on.
    DisplayOn,
    /// B1h: Sets the reset and first pre-charge periods.
    Phases(Phases),
    /// B3h: Sets the oscillator frequency and its divider.
    Clock(Clock<Ssd1357>),
    /// B6h: Sets the second pre-charge period.
    SecondPrecharge(SecondPrecharge),
    /// B8h: Loads a gamma table. If it has separate tables for colours A and C, BCh and BDh follow.
    GrayTable(&'static GrayTable),
    /// B9h: Selects the built-in linear gamma table.
    LinearGrayTable,
    /// BBh: Sets the pre-charge voltage.
    PrechargeVoltage(PrechargeVoltage),
    /// BEh: Sets the COM deselect voltage.
    Vcomh(Vcomh),
    /// C1h: Sets the contrasts (the drive currents) of colours A, B and C.
    Contrast(u8, u8, u8),
    /// C7h: Scales the current of all outputs.
    MasterCurrent(MasterCurrent),
    /// CAh: Sets how many rows are scanned.
    Multiplex(Multiplex<Ssd1357>),
    /// E3h: Does nothing.
    Nop,
    /// FDh 16h: Makes the chip ignore everything except `Unlock`.
    Lock,
    /// FDh 12h: Makes the chip accept commands again after `Lock`.
    Unlock,
    /// 96h: Sets up the hardware scroll.
    ScrollSetup(Scroll),
    /// 9Eh: Stops the hardware scroll. RAM must be rewritten afterwards.
    StopScroll,
    /// 9Fh: Starts the hardware scroll.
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
