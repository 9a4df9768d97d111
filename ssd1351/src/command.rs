//! The SSD1351's command table. A value that the chip forbids cannot be built.

use oled_common::internal::Instruction;
use oled_common::internal::opcode::{self, data};
pub use oled_common::value::{
    Clock, Columns, DisplayMode, MasterCurrent, Multiplex, PrechargeVoltage, Remap, Row, Rows,
    SecondPrecharge, SharedLevels as GrayTable, Vcomh, remap,
};

use crate::Ssd1351;
use crate::scroll::SCROLL;
pub use crate::scroll::{Scroll, ScrollDirection, ScrollSpeed};
pub use crate::value::{Gpio, Phases};

pub(crate) const FUNCTION_SELECTION: u8 = 0xAB;
pub(crate) const ENHANCEMENT: u8 = 0xB2;
pub(crate) const SEGMENT_LOW_VOLTAGE: u8 = 0xB4;
pub(crate) const GPIO: u8 = 0xB5;
const RESERVED: u8 = 0x00;
pub(crate) const KEY_UNRESTRICT: u8 = 0xB1;
const KEY_RESTRICT: u8 = 0xB0;
const ENHANCED: u8 = 0xA4;
const EXTERNAL_VSL: [u8; 3] = [0xA0, 0xB5, 0x55];
const GPIO1_SHIFT: u8 = 2;

/// A row of the SSD1351's command table, for a display's `send` or a builder's `set`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Command {
    /// 15h: the columns of the window. The pointer moves to the first.
    ColumnAddress(Columns<Ssd1351>),
    /// 75h: the rows of the window. The pointer moves to the first.
    RowAddress(Rows<Ssd1351>),
    /// 5Ch: data goes to RAM.
    WriteRam,
    /// 5Dh: data comes from RAM.
    ReadRam,
    /// A0h: how RAM maps to the glass, and the colour depth.
    Remap(Remap<Ssd1351>),
    /// A1h: the RAM row that is scanned first.
    StartLine(Row<Ssd1351>),
    /// A2h: shifts the scan along the COM lines.
    DisplayOffset(Row<Ssd1351>),
    /// A4h to A7h: normal, all on, all off or inverse.
    DisplayMode(DisplayMode),
    /// ABh: the VDD regulator, with the 8-bit bus. Switch it off only after `sleep`, to save power,
    /// and on again before any other call, `wake` and `recover` included.
    Regulator(bool),
    /// AEh: sleep.
    DisplayOff,
    /// AFh: light the panel.
    DisplayOn,
    /// B1h: the reset and first pre-charge periods.
    Phases(Phases),
    /// B2h: "display enhancement", of which the datasheet says no more.
    Enhancement(bool),
    /// B3h: the oscillator and its divider.
    Clock(Clock<Ssd1351>),
    /// B4h: the segments' low voltage comes from the VSL pin, which is the only choice.
    ExternalVsl,
    /// B5h: GPIO0 and GPIO1.
    Gpio(Gpio, Gpio),
    /// B6h: the second pre-charge period.
    SecondPrecharge(SecondPrecharge),
    /// B8h: a gamma table.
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
    Multiplex(Multiplex<Ssd1351>),
    /// E3h: nothing.
    Nop,
    /// FDh 16h: ignore everything but an unlock.
    Lock,
    /// FDh 12h: end a lock.
    Unlock,
    /// FDh B0h: ignore A2h, B1h, B3h, BBh, BEh and C1h, as after a reset. It lasts until the driver
    /// next sends a setting.
    Restrict,
    /// FDh B1h: accept those commands. The driver sends it before every setting.
    Unrestrict,
    /// 96h: describes a scroll.
    ScrollSetup(Scroll),
    /// 9Eh: stops the scroll. RAM must then be rewritten.
    StopScroll,
    /// 9Fh: starts the scroll.
    StartScroll,
}

impl Command {
    pub(crate) const fn encode(self) -> Instruction<Ssd1351> {
        match self {
            Self::ColumnAddress(columns) => Instruction::columns(columns),
            Self::RowAddress(rows) => Instruction::rows(rows),
            Self::WriteRam => Instruction::new(data::WRITE_RAM, []),
            Self::ReadRam => Instruction::new(data::READ_RAM, []),
            Self::Remap(remap) => Instruction::new(opcode::REMAP, [remap.bits()]),
            Self::StartLine(row) => Instruction::new(opcode::START_LINE, [row.get()]),
            Self::DisplayOffset(row) => Instruction::new(opcode::DISPLAY_OFFSET, [row.get()]),
            Self::DisplayMode(mode) => Instruction::mode(mode),
            Self::Regulator(on) => Instruction::new(FUNCTION_SELECTION, [on as u8]),
            Self::DisplayOff => Instruction::display_on(false),
            Self::DisplayOn => Instruction::display_on(true),
            Self::Phases(phases) => Instruction::new(opcode::PHASES, [phases.bits()]),
            Self::Enhancement(on) => Instruction::new(
                ENHANCEMENT,
                [if on { ENHANCED } else { 0 }, RESERVED, RESERVED],
            ),
            Self::Clock(clock) => Instruction::new(opcode::CLOCK, [clock.bits()]),
            Self::ExternalVsl => Instruction::new(SEGMENT_LOW_VOLTAGE, EXTERNAL_VSL),
            Self::Gpio(gpio0, gpio1) => {
                Instruction::new(GPIO, [(gpio1 as u8) << GPIO1_SHIFT | gpio0 as u8])
            }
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
            Self::Restrict => Instruction::new(opcode::LOCK, [KEY_RESTRICT]),
            Self::Unrestrict => Instruction::new(opcode::LOCK, [KEY_UNRESTRICT]),
            Self::ScrollSetup(scroll) => Instruction::new(SCROLL.setup, scroll.parameters()),
            Self::StopScroll => Instruction::new(SCROLL.stop, []),
            Self::StartScroll => Instruction::new(SCROLL.start, []),
        }
    }
}
