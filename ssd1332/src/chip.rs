//! The facts about this controller that the shared display code needs.

use oled_common::internal::opcode::{self, inline};
use oled_common::internal::{Dialect, EngineLimits, Instruction, Register, Tables};
use oled_common::setup_from_commands;

use crate::command::{
    Clock, MasterCurrent, Multiplex, PRECHARGE_A, PRECHARGE_B, PRECHARGE_C, Phases, Precharge,
    Remap, Row, Supplies, Vcomh, remap,
};
use crate::{
    Chip, Command, Gray4, GrayTable, HasEngine, HasStatus, PowerTiming, Rgb332, Rgb565, Setup,
    Supports, checked,
};

/// The SSD1332: 96x64 in colour, or 288x64 in grey, with a drawing engine.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Ssd1332;

setup_from_commands!(Ssd1332);

impl Ssd1332 {
    /// A value for every setting. A module's setup starts from these. They are the chip's reset
    /// values, except that the COM lines are split and VCC is supplied externally.
    pub const DEFAULTS: Setup<Self> = Self::setup(
        Setup::EMPTY,
        &[
            Command::ContrastA(0x80),
            Command::ContrastB(0x80),
            Command::ContrastC(0x80),
            Command::MasterCurrent(MasterCurrent::MAX),
            Command::Remap(checked!(Remap::new(0x60))),
            Command::StartLine(Row::FIRST),
            Command::DisplayOffset(Row::FIRST),
            Command::Multiplex(checked!(Multiplex::new(64))),
            Command::Supplies(Supplies {
                internal_vcc: false,
                internal_vcomh: true,
                internal_precharge: true,
            }),
            Command::PowerSave(false),
            Command::Phases(checked!(Phases::new(4, 7))),
            Command::Clock(checked!(Clock::new(13, 0))),
            Command::PrechargeA(Precharge::VCOMH),
            Command::PrechargeB(Precharge::VCOMH),
            Command::PrechargeC(Precharge::VCOMH),
            Command::Vcomh(Vcomh::MAX),
        ],
    );
}

impl Chip for Ssd1332 {
    type Command = Command;
    type GrayTable = GrayTable;

    const COLUMNS: u8 = 96;
    const ROWS: u8 = 64;
    const POWER_TIMING: PowerTiming = {
        let mut timing = PowerTiming::FAMILY;
        // The datasheet states no time here. It says only to wait until the panel has discharged.
        timing.discharge_us = 100_000;
        timing
    };

    fn encode(command: Command) -> Instruction<Self> {
        command.encode()
    }
}

#[doc(hidden)]
impl Tables for Ssd1332 {
    type RowBits = [u32; 2];
    type ColumnBits = [u32; 3];

    const DIALECT: Dialect = Dialect::Inline;
    const REGISTERS: &'static [Register] = &[
        Register::byte(inline::CONTRAST_A),
        Register::byte(inline::CONTRAST_B),
        Register::byte(inline::CONTRAST_C),
        Register::byte(inline::MASTER_CURRENT),
        Register::byte(opcode::REMAP),
        Register::byte(opcode::START_LINE),
        Register::byte(opcode::DISPLAY_OFFSET),
        Register::byte(inline::MULTIPLEX),
        Register::byte(inline::MASTER_CONFIGURATION),
        Register::byte(inline::POWER_SAVE),
        Register::byte(opcode::PHASES),
        Register::byte(opcode::CLOCK),
        Register::byte(PRECHARGE_A),
        Register::byte(PRECHARGE_B),
        Register::byte(PRECHARGE_C),
        Register::byte(opcode::VCOMH),
    ];
    const REMAP_BITS: u8 =
        remap::VERTICAL | remap::MIRROR_COLUMNS | remap::REVERSE_SCAN | remap::SPLIT_COM;
    const LAST_DEPTH: u8 = remap::DEPTH_65K;
    const FEWEST_SCANNED_ROWS: u8 = 16;
    const UNLOCK_KEYS: &'static [u8] = &[];
    // Public drivers wait 2 ms for a clear and 300 µs for a line, and they put a line's ends in
    // order.
    const ENGINE: EngineLimits = EngineLimits {
        ns_per_pixel: 500,
        line_pixel_weight: 4,
        takes_unordered_lines: false,
        takes_overlapping_copies: false,
    };
    const DIMS_PRECHARGE: bool = false;
    const LOW_BITS_256: [u8; 3] = [0b10, 0b100, 0b100];
}

impl Supports<Rgb565> for Ssd1332 {}
impl Supports<Rgb332> for Ssd1332 {}
impl Supports<Gray4> for Ssd1332 {}
impl HasEngine for Ssd1332 {}
impl HasStatus for Ssd1332 {}
