//! The facts about this controller that the shared display code needs.

use oled_common::internal::opcode::{self, data};
use oled_common::internal::{Dialect, Instruction, Register, Tables};
use oled_common::setup_from_commands;

use crate::command::{
    Clock, MasterCurrent, Multiplex, Phases, PrechargeVoltage, Remap, Row, SecondPrecharge, Vcomh,
    remap,
};
use crate::{
    Chip, Command, GrayTable, HasFrameSync, PowerTiming, Rgb332, Rgb565, Rgb666, Setup, Supports,
    checked,
};

/// The SSD1333: up to 176x176 in colour, with I2C and a frame sync (FR) output.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Ssd1333;

setup_from_commands!(Ssd1333);

impl Ssd1333 {
    /// A value for every setting. A module's setup starts from these, which are the chip's reset
    /// values.
    pub const DEFAULTS: Setup<Self> = Self::setup(
        Setup::EMPTY,
        &[
            Command::Clock(checked!(Clock::new(9, 0))),
            Command::Multiplex(checked!(Multiplex::new(176))),
            Command::StartLine(Row::FIRST),
            Command::DisplayOffset(Row::FIRST),
            Command::Remap(checked!(Remap::new(0x60))),
            Command::Contrast(0x7F, 0x7F, 0x7F),
            Command::MasterCurrent(MasterCurrent::MAX),
            Command::Phases(checked!(Phases::new(4, 8))),
            Command::SecondPrecharge(checked!(SecondPrecharge::new(8))),
            Command::PrechargeVoltage(checked!(PrechargeVoltage::new(0x17))),
            Command::Vcomh(checked!(Vcomh::new(5))),
        ],
    );
}

impl Chip for Ssd1333 {
    type Command = Command;
    type GrayTable = GrayTable;

    const COLUMNS: u8 = 176;
    const ROWS: u8 = 176;
    const POWER_TIMING: PowerTiming = {
        // The SSD1351 and SSD1357 accept their first command 300 ms after the logic supply comes
        // on, so the driver waits as long for this chip.
        let mut timing = PowerTiming::FAMILY.with_reset(10_000, 280_000);
        timing.light_up_us = 200_000;
        timing
    };

    fn encode(command: Command) -> Instruction<Self> {
        command.encode()
    }
}

#[doc(hidden)]
impl Tables for Ssd1333 {
    type RowBits = [u32; 6];
    type ColumnBits = [u32; 6];

    const DIALECT: Dialect = Dialect::Data;
    const REGISTERS: &'static [Register] = &[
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
    ];
    const REMAP_BITS: u8 = remap::VERTICAL
        | remap::MIRROR_COLUMNS
        | remap::REVERSE_SCAN
        | remap::SPLIT_COM
        | remap::SWAP_COLORS;
    const LAST_DEPTH: u8 = remap::DEPTH_262K_FORMAT_2;
    const FEWEST_SCANNED_ROWS: u8 = 4;
}

impl Supports<Rgb565> for Ssd1333 {}
impl Supports<Rgb332> for Ssd1333 {}
impl Supports<Rgb666> for Ssd1333 {}
impl HasFrameSync for Ssd1333 {}
