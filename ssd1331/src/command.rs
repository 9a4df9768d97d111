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
/// The lowest of them is below the highest [`PrechargeVoltage`]. This chip's datasheet does not
/// forbid that combination, but the datasheets of its successors do.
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

/// A command from the chip's datasheet. Pass it to [`Display::send`](crate::Display::send) or
/// [`Builder::set`](crate::Builder::set), which both have an example.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Command {
    /// 15h: Sets the columns of the window, and moves the address pointer to the first one.
    ColumnAddress(Columns<Ssd1331>),
    /// 75h: Sets the rows of the window, and moves the address pointer to the first one.
    RowAddress(Rows<Ssd1331>),
    /// 81h: Sets the contrast (the drive current) of colour A.
    ContrastA(u8),
    /// 82h: Sets the contrast (the drive current) of colour B.
    ContrastB(u8),
    /// 83h: Sets the contrast (the drive current) of colour C.
    ContrastC(u8),
    /// 87h: Scales the current of all outputs.
    MasterCurrent(MasterCurrent),
    /// 8Ah, 8Bh and 8Ch: Sets the second pre-charge speeds of colours A, B and C. The chip accepts
    /// these three commands only together. The datasheet suggests each colour's contrast as a
    /// starting value. `set_dim_level` scales them along with the contrasts.
    SecondPrecharge(u8, u8, u8),
    /// A0h: Sets how RAM maps to the glass, and the colour depth.
    Remap(Remap<Ssd1331>),
    /// A1h: Sets the RAM row that is scanned first.
    StartLine(Row<Ssd1331>),
    /// A2h: Shifts the scan along the COM lines.
    DisplayOffset(Row<Ssd1331>),
    /// A4h to A7h: Shows RAM normally or inverted, or turns all pixels on or off.
    DisplayMode(DisplayMode),
    /// A8h: Sets how many rows are scanned.
    Multiplex(Multiplex<Ssd1331>),
    /// ABh: Sets the contrasts of colours A, B and C, and the pre-charge voltage, that
    /// [`DisplayDim`](Self::DisplayDim) uses.
    DimSettings([u8; 3], PrechargeVoltage),
    /// ACh: Switches the panel on with the [dim settings](Self::DimSettings), until the next
    /// `wake`. Send those settings first, because they have no documented reset value.
    DisplayDim,
    /// ADh 8Eh: Selects the external VCC supply, which is the only choice that the chip allows.
    ExternalSupply,
    /// AEh: Switches the panel off (sleep mode).
    DisplayOff,
    /// AFh: Switches the panel on.
    DisplayOn,
    /// B0h: Switches power saving on or off.
    PowerSave(bool),
    /// B1h: Sets the reset and first pre-charge periods.
    Phases(Phases),
    /// B3h: Sets the oscillator frequency and its divider.
    Clock(Clock<Ssd1331>),
    /// B8h: Loads a gamma table.
    GrayTable(&'static GrayTable),
    /// B9h: Selects the built-in linear gamma table.
    LinearGrayTable,
    /// BBh: Sets the pre-charge voltage.
    PrechargeVoltage(PrechargeVoltage),
    /// BEh: Sets the COM deselect voltage.
    Vcomh(Vcomh),
    /// E3h: Does nothing. The chip also treats BCh and BDh as no-ops.
    Nop,
    /// FDh 16h: Makes the chip ignore everything except `Unlock`.
    Lock,
    /// FDh 12h: Makes the chip accept commands again after `Lock`.
    Unlock,
    /// 21h: Draws a line from the first point to the second.
    Line(RamPoint, RamPoint, EngineColor),
    /// 22h: Draws a rectangle. The first colour is the outline, and the second is the fill.
    Rectangle(RamArea, EngineColor, EngineColor),
    /// 23h: Copies an area, so that its first corner lands on the given point. Keep the copy inside
    /// RAM, as the display's `copy_area` does. The datasheet does not say what happens past the
    /// edge.
    Copy(RamArea, RamPoint),
    /// 24h: Darkens an area, by dividing each colour level above 15 by four.
    DimWindow(RamArea),
    /// 25h: Clears an area to black.
    ClearWindow(RamArea),
    /// 26h: Sets whether rectangles are filled, and whether copies are inverted.
    EngineMode(EngineMode),
    /// 27h: Sets up the hardware scroll.
    ScrollSetup(Scroll),
    /// 2Eh: Stops the hardware scroll. RAM must be rewritten afterwards.
    StopScroll,
    /// 2Fh: Starts the hardware scroll.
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
