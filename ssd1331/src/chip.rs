//! The facts about this controller that the shared display code needs.

use oled_common::internal::opcode::{self, inline};
use oled_common::internal::{Dialect, Instruction, Register, ScrollOpcodes, Tables};
use oled_common::setup_from_commands;

use crate::command::{
    Clock, DIM_SETTINGS, MasterCurrent, Multiplex, PRECHARGE_VOLTAGE, Phases, PrechargeVoltage,
    Remap, Row, SECOND_PRECHARGE_A, Scroll, Vcomh, remap,
};
use crate::scroll::SCROLL;
use crate::{
    Chip, Command, GrayTable, HasEngine, HasScroll, HasStatus, PowerTiming, Rgb332, Rgb565,
    Rgb565Wide, Setup, Supports, checked,
};

/// The SSD1331: 96x64 in colour, with a drawing engine and hardware scroll.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Ssd1331;

setup_from_commands!(Ssd1331);

impl Ssd1331 {
    /// A value for every setting. A module's setup starts from these, which suit the common 0.95"
    /// glass.
    pub const DEFAULTS: Setup<Self> = Self::setup(
        Setup::EMPTY,
        &[
            Command::Clock(checked!(Clock::new(15, 0))),
            Command::Multiplex(checked!(Multiplex::new(64))),
            Command::StartLine(Row::FIRST),
            Command::DisplayOffset(Row::FIRST),
            Command::Remap(checked!(Remap::new(0x72))),
            Command::ExternalSupply,
            Command::PowerSave(false),
            Command::ContrastA(0x91),
            Command::ContrastB(0x50),
            Command::ContrastC(0x7D),
            Command::MasterCurrent(checked!(MasterCurrent::new(6))),
            Command::Phases(checked!(Phases::new(1, 3))),
            Command::PrechargeVoltage(checked!(PrechargeVoltage::new(29))),
            Command::SecondPrecharge(0x64, 0x78, 0x64),
            Command::Vcomh(Vcomh::Percent83),
        ],
    );
}

impl Chip for Ssd1331 {
    type Command = Command;
    type GrayTable = GrayTable;

    const COLUMNS: u8 = 96;
    const ROWS: u8 = 64;
    const POWER_TIMING: PowerTiming = PowerTiming::FAMILY;

    fn encode(command: Command) -> Instruction<Self> {
        command.encode()
    }
}

#[doc(hidden)]
impl Tables for Ssd1331 {
    type RowBits = [u32; 2];
    type ColumnBits = [u32; 3];

    const DIALECT: Dialect = Dialect::Inline;
    const REGISTERS: &'static [Register] = &[
        Register::byte(opcode::CLOCK),
        Register::byte(inline::MULTIPLEX),
        Register::byte(opcode::DISPLAY_OFFSET),
        Register::byte(opcode::START_LINE),
        Register::byte(opcode::REMAP),
        Register::byte(inline::MASTER_CONFIGURATION),
        Register::byte(inline::POWER_SAVE),
        Register::byte(inline::CONTRAST_A),
        Register::byte(inline::CONTRAST_B),
        Register::byte(inline::CONTRAST_C),
        Register::byte(inline::MASTER_CURRENT),
        Register::byte(opcode::PHASES),
        Register::byte(PRECHARGE_VOLTAGE),
        Register::bytes(SECOND_PRECHARGE_A, 5),
        Register::byte(opcode::VCOMH),
        Register::bytes(DIM_SETTINGS, 5),
    ];
    const REMAP_BITS: u8 = remap::VERTICAL
        | remap::MIRROR_COLUMNS
        | remap::REVERSE_SCAN
        | remap::SPLIT_COM
        | remap::SWAP_COLORS
        | remap::SWAP_COM_BANKS;
    const LAST_DEPTH: u8 = remap::DEPTH_THREE_BYTES;
    const FEWEST_SCANNED_ROWS: u8 = 16;
    const PRECHARGE_SPEEDS: Option<u8> = Some(SECOND_PRECHARGE_A);
    const SCROLL: Option<ScrollOpcodes> = Some(SCROLL);
}

impl Supports<Rgb565> for Ssd1331 {}
impl Supports<Rgb332> for Ssd1331 {}
impl Supports<Rgb565Wide> for Ssd1331 {}
impl HasEngine for Ssd1331 {}
impl HasStatus for Ssd1331 {}

impl HasScroll for Ssd1331 {
    type Scroll = Scroll;
}
