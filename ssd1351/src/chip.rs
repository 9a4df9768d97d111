//! The facts about this controller that the shared display code needs.

use oled_common::internal::opcode::{self, data};
use oled_common::internal::{Dialect, Instruction, Register, ScrollOpcodes, Tables};
use oled_common::setup_from_commands;

use crate::command::{
    Clock, ENHANCEMENT, FUNCTION_SELECTION, GPIO, Gpio, KEY_UNRESTRICT, MasterCurrent, Multiplex,
    Phases, PrechargeVoltage, Remap, Row, SEGMENT_LOW_VOLTAGE, Scroll, SecondPrecharge, Vcomh,
    remap,
};
use crate::scroll::SCROLL;
use crate::{
    Chip, Command, GrayTable, HasScroll, PowerTiming, Rgb565, Rgb666, Setup, Supports, checked,
};

/// The SSD1351: up to 128x128 in colour, with hardware scroll.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Ssd1351;

setup_from_commands!(Ssd1351);

impl Ssd1351 {
    /// A value for every setting. A module's setup starts from these. They are the chip's reset
    /// values, except that the display offset is 0.
    pub const DEFAULTS: Setup<Self> = Self::setup(
        Setup::EMPTY,
        &[
            Command::Regulator(true),
            Command::Clock(checked!(Clock::new(13, 1))),
            Command::Multiplex(checked!(Multiplex::new(128))),
            Command::StartLine(Row::FIRST),
            Command::DisplayOffset(Row::FIRST),
            Command::Remap(checked!(Remap::new(0x60))),
            Command::Contrast(0x8A, 0x51, 0x8A),
            Command::MasterCurrent(MasterCurrent::MAX),
            Command::Phases(checked!(Phases::new(2, 8))),
            Command::SecondPrecharge(checked!(SecondPrecharge::new(8))),
            Command::PrechargeVoltage(checked!(PrechargeVoltage::new(0x17))),
            Command::Vcomh(checked!(Vcomh::new(5))),
            Command::Enhancement(false),
            Command::ExternalVsl,
            Command::Gpio(Gpio::Low, Gpio::Low),
        ],
    );
}

impl Chip for Ssd1351 {
    type Command = Command;
    type GrayTable = GrayTable;

    const COLUMNS: u8 = 128;
    const ROWS: u8 = 128;
    const POWER_TIMING: PowerTiming = {
        // The chip accepts its first command 300 ms after the logic supply comes on.
        let mut timing = PowerTiming::FAMILY.with_reset(1_000, 280_000);
        timing.light_up_us = 200_000;
        timing
    };

    fn encode(command: Command) -> Instruction<Self> {
        command.encode()
    }
}

#[doc(hidden)]
impl Tables for Ssd1351 {
    type RowBits = [u32; 4];
    type ColumnBits = [u32; 4];

    const DIALECT: Dialect = Dialect::Data;
    const REGISTERS: &'static [Register] = &[
        Register::byte(FUNCTION_SELECTION),
        Register::byte(opcode::CLOCK),
        Register::byte(data::MULTIPLEX),
        Register::byte(opcode::DISPLAY_OFFSET),
        Register::byte(opcode::START_LINE),
        Register::byte(opcode::REMAP),
        Register::bytes(data::CONTRAST, 3),
        Register::byte(data::MASTER_CURRENT),
        Register::byte(opcode::PHASES),
        Register::byte(data::SECOND_PRECHARGE),
        Register::byte(data::PRECHARGE_VOLTAGE),
        Register::byte(opcode::VCOMH),
        Register::bytes(ENHANCEMENT, 3),
        Register::bytes(SEGMENT_LOW_VOLTAGE, 3),
        Register::byte(GPIO),
    ];
    const REMAP_BITS: u8 = remap::VERTICAL
        | remap::MIRROR_COLUMNS
        | remap::REVERSE_SCAN
        | remap::SPLIT_COM
        | remap::SWAP_COLORS;
    const LAST_DEPTH: u8 = remap::DEPTH_262K_FORMAT_2;
    const FEWEST_SCANNED_ROWS: u8 = 16;
    const LAST_DIVIDER: u8 = 10;
    const HAS_256_COLORS: bool = false;
    const UNLOCK_KEYS: &'static [u8] = &[opcode::KEY_UNLOCK, KEY_UNRESTRICT];
    // VDD takes 1 ms to settle.
    const REGULATOR: Option<(u8, u32)> = Some((FUNCTION_SELECTION, 1_000));
    const GPIO: Option<u8> = Some(GPIO);
    const SCROLL: Option<ScrollOpcodes> = Some(SCROLL);
}

impl Supports<Rgb565> for Ssd1351 {}
impl Supports<Rgb666> for Ssd1351 {}

impl HasScroll for Ssd1351 {
    type Scroll = Scroll;
}
