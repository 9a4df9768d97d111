//! The chip's typed commands, and the types of their parameters.
//!
//! Pass a [`Command`] to [`Display::send`](crate::Display::send), or to
//! [`Builder::set`](crate::Builder::set) to change an init value. The constructors of the
//! parameters refuse any value that the chip forbids, and [`checked!`](crate::checked) does that at
//! compile time.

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

/// A command from the chip's datasheet. Pass it to [`Display::send`](crate::Display::send) or
/// [`Builder::set`](crate::Builder::set), which both have an example.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Command {
    /// 15h: Sets the columns of the window, and moves the address pointer to the first one.
    ColumnAddress(Columns<Ssd1351>),
    /// 75h: Sets the rows of the window, and moves the address pointer to the first one.
    RowAddress(Rows<Ssd1351>),
    /// 5Ch: Writes the data bytes that follow to RAM.
    WriteRam,
    /// 5Dh: Makes the data reads that follow return RAM.
    ReadRam,
    /// A0h: Sets how RAM maps to the glass, and the colour depth.
    Remap(Remap<Ssd1351>),
    /// A1h: Sets the RAM row that is scanned first.
    StartLine(Row<Ssd1351>),
    /// A2h: Shifts the scan along the COM lines.
    DisplayOffset(Row<Ssd1351>),
    /// A4h to A7h: Shows RAM normally or inverted, or turns all pixels on or off.
    DisplayMode(DisplayMode),
    /// ABh: Switches the internal VDD regulator on or off, and selects the 8-bit bus. Switching
    /// it off saves power, and puts the display to sleep if it is awake. `wake`, `recover` and the
    /// calls that draw or read switch it on again.
    Regulator(bool),
    /// AEh: Switches the panel off (sleep mode).
    DisplayOff,
    /// AFh: Switches the panel on.
    DisplayOn,
    /// B1h: Sets the reset and first pre-charge periods.
    Phases(Phases),
    /// B2h: Switches "display enhancement" on or off. The datasheet does not say what that does.
    Enhancement(bool),
    /// B3h: Sets the oscillator frequency and its divider.
    Clock(Clock<Ssd1351>),
    /// B4h: Takes the segments' low voltage from the VSL pin, which is the only choice that the
    /// chip allows.
    ExternalVsl,
    /// B5h: Sets the states of the pins GPIO0 and GPIO1. If one of them
    /// [switches the panel supply](crate::Module::SUPPLY_GPIO), the driver ignores its state here.
    Gpio(Gpio, Gpio),
    /// B6h: Sets the second pre-charge period.
    SecondPrecharge(SecondPrecharge),
    /// B8h: Loads a gamma table.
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
    Multiplex(Multiplex<Ssd1351>),
    /// E3h: Does nothing.
    Nop,
    /// FDh 16h: Makes the chip ignore everything except `Unlock`.
    Lock,
    /// FDh 12h: Makes the chip accept commands again after `Lock`.
    Unlock,
    /// FDh B0h: Makes the chip ignore A2h, B1h, B3h, BBh, BEh and C1h, as it does after a reset.
    /// This lasts until the driver next sends a setting.
    Restrict,
    /// FDh B1h: Makes the chip accept the commands that `Restrict` blocks. The driver sends it
    /// before every setting.
    Unrestrict,
    /// 96h: Sets up the hardware scroll.
    ScrollSetup(Scroll),
    /// 9Eh: Stops the hardware scroll. RAM must be rewritten afterwards.
    StopScroll,
    /// 9Fh: Starts the hardware scroll.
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
