//! Executes the commands of the fundamental, extended and OLED command sets.

use super::Rom;
use super::chip::Chip;
use super::glass::Scan;
use super::layout::Layout;
use super::opcode::*;
use super::settings::{Address, LONGEST_SCROLL};
use crate::Rule;
use crate::readings::{DisabledShift, RomSelection, ScrollAfterHome, ShiftAfterClear};

/// Returns the highest bit that is set in `byte`. That bit identifies most instructions.
fn highest_bit(byte: u8) -> u8 {
    byte.checked_ilog2().map_or(0, |bit| 1 << bit)
}

fn bit(byte: u8, position: u8) -> bool {
    (byte >> position) & 1 != 0
}

impl Chip {
    pub fn command(&mut self, byte: u8) {
        let was_forbidden = self.settings.double_height_is_forbidden();
        match highest_bit(byte) {
            _ if self.settings.oled_set => self.oled_command(byte),
            CLEAR => self.clear(),
            FUNCTION_SET => self.function_set(byte),
            _ if self.settings.extended => self.extended_command(byte),
            _ => self.fundamental_command(byte),
        }
        if self.settings.double_height_is_forbidden() && !was_forbidden {
            let (lines, layout) = (self.settings.lines(), self.settings.double_height_layout);
            self.report(
                Rule::ForbiddenDoubleHeight,
                format!("{byte:02X}h leaves DH=1 with UD={layout:02b} in {lines}-line mode"),
            );
        }
    }

    fn fundamental_command(&mut self, byte: u8) {
        let settings = &mut self.settings;
        match highest_bit(byte) {
            HOME => {
                settings.shift = [0; 4];
                self.go_home();
            }
            ENTRY_MODE => {
                settings.increment = bit(byte, 1);
                settings.shift_on_write = bit(byte, 0);
            }
            DISPLAY_CONTROL => {
                settings.display_on = bit(byte, 2);
                settings.cursor = bit(byte, 1);
                settings.cursor_blink = bit(byte, 0);
                self.check_line_mode();
            }
            SHIFT if !settings.special => match (bit(byte, 3), bit(byte, 2)) {
                (true, right) => self.shift_display(!right),
                (false, right) => {
                    self.step_address(right);
                    self.dummy_read_due = true;
                }
            },
            CGRAM_ADDRESS if !settings.special => {
                self.point_at(Address::Cgram(byte - CGRAM_ADDRESS));
            }
            DDRAM_ADDRESS => {
                let address = byte - DDRAM_ADDRESS;
                self.point_at(Address::Ddram(address));
                self.ddram_index(address);
            }
            _ => self.unknown(byte),
        }
    }

    fn extended_command(&mut self, byte: u8) {
        let settings = &mut self.settings;
        match (highest_bit(byte), byte) {
            (SCAN_DIRECTION, _) => {
                let scan = Scan::from_command(byte);
                settings.com_forward = scan.com_forward;
                settings.seg_forward = scan.seg_forward;
            }
            (EXTENDED_FUNCTION_SET, _) => {
                settings.six_dot = bit(byte, 2);
                settings.inverting_cursor = bit(byte, 1);
                settings.many_lines = bit(byte, 0);
            }
            (LINE_OPTIONS, _) if !settings.special => {
                settings.double_height_layout = (byte >> 2) & 0b11;
                settings.shift_enabled = bit(byte, 0);
            }
            (LINE_OPTIONS, _) if settings.shift_enabled => settings.shift_lines = byte & 0x0F,
            (LINE_OPTIONS, _) => settings.scroll_lines = byte & 0x0F,
            (SCROLL_QUANTITY, _) => {
                let dots = byte & 0x3F;
                settings.scroll_dots = dots.min(LONGEST_SCROLL);
                if dots > LONGEST_SCROLL {
                    let detail = format!("a scroll of {dots} dots; the most is {LONGEST_SCROLL}");
                    self.report(Rule::ValueOutOfRange, detail);
                }
            }
            (_, SELECT_REGULATOR) => settings.awaiting_parameter = Some(byte),
            (_, SELECT_ROM) => {
                settings.awaiting_parameter = Some(byte);
                if settings.display_on {
                    let detail = "72h came with the display on; switch it off first";
                    self.report(Rule::CommandOrder, detail.into());
                }
            }
            (_, LEAVE_OLED_SET) => {}
            (_, ENTER_OLED_SET) => settings.oled_set = true,
            _ => self.unknown(byte),
        }
    }

    fn oled_command(&mut self, byte: u8) {
        match byte {
            LEAVE_OLED_SET => self.settings.oled_set = false,
            ENTER_OLED_SET => {}
            FADE | CONTRAST | CLOCK | PHASES | SEG_PINS | VCOMH | VSL_GPIO => {
                self.settings.awaiting_parameter = Some(byte);
            }
            _ if highest_bit(byte) == FUNCTION_SET => self.report(
                Rule::WrongCommandSet,
                format!("function set {byte:02X}h came while SD=1; send 78h first"),
            ),
            _ => self.unknown(byte),
        }
    }

    /// Stores the parameter of a command. A value that the datasheet does not allow is reported,
    /// and the register keeps its old value.
    pub fn parameter(&mut self, opcode: u8, value: u8) {
        self.last_parameters.insert(opcode, value);
        let settings = &mut self.settings;
        match (opcode, value) {
            (SELECT_REGULATOR, REGULATOR_OFF | REGULATOR_ON) => {
                settings.regulator = value == REGULATOR_ON;
            }
            (SELECT_ROM, _) if value & 0x0C != 0x0C => {
                let chosen = Rom::ALL[usize::from((value >> 2) & 0b11)];
                settings.rom = self.glass.fixed_rom.unwrap_or(chosen);
                settings.opr = match self.readings.rom_selection {
                    RomSelection::ByCommand => value & 0b11,
                    RomSelection::Strapped => 0,
                };
            }
            (CONTRAST, _) => settings.contrast = value,
            (CLOCK, _) => settings.clock = value,
            (PHASES, 0x10..) => settings.phases = value,
            (SEG_PINS, 0x00 | 0x10 | 0x20 | 0x30) => settings.seg_pins = value,
            (VCOMH, 0x00 | 0x10 | 0x20 | 0x30 | 0x40) => settings.vcomh = value,
            (VSL_GPIO, 0x00..=0x03 | 0x80..=0x83) => settings.vsl_gpio = value,
            (FADE, _) if value & 0x30 != 0x10 => settings.fade = value & 0x3F,
            _ => self.report(
                Rule::ValueOutOfRange,
                format!("{value:02X}h is not a valid parameter of {opcode:02X}h"),
            ),
        }
    }

    fn clear(&mut self) {
        self.ram.ddram.fill(b' ');
        let mapping = self.settings.seg_mapping();
        self.ram.written_under.fill(Some(mapping));
        self.settings.increment = true;
        if self.readings.shift_after_clear == ShiftAfterClear::Undone {
            self.settings.shift = [0; 4];
        }
        self.go_home();
    }

    fn go_home(&mut self) {
        if self.readings.scroll_after_home == ScrollAfterHome::Undone {
            self.settings.scroll_dots = 0;
        }
        self.point_at(Address::Ddram(0));
        self.slow_instruction = true;
    }

    /// Executes a function set. The command has two forms, and the RE bit in the byte itself
    /// selects which.
    fn function_set(&mut self, byte: u8) {
        let settings = &mut self.settings;
        settings.even_lines = bit(byte, 3);
        settings.extended = bit(byte, 1);
        if settings.extended {
            settings.cgram_blink = bit(byte, 2);
            settings.reverse = bit(byte, 0);
        } else {
            settings.double_height = bit(byte, 2);
            settings.special = bit(byte, 0);
        }
    }

    pub fn shift_display(&mut self, left: bool) {
        if !self.settings.shift_enabled && self.readings.disabled_shift == DisabledShift::Unknown {
            let detail = "a display shift while DH'=0 may do nothing; set DH'=1 first";
            return self.report(Rule::CommandOrder, detail.into());
        }
        let (lines, enabled) = (self.settings.lines(), self.settings.shift_lines);
        let length = Layout::of(lines).length;
        for line in (0..lines).filter(|&line| bit(enabled, line)) {
            let shift = &mut self.settings.shift[usize::from(line)];
            *shift = (*shift + if left { 1 } else { length - 1 }) % length;
        }
    }

    fn check_line_mode(&mut self) {
        let (lines, wanted) = (self.settings.lines(), self.glass.lines);
        if self.settings.display_on && lines != wanted {
            self.report(
                Rule::WrongLineMode,
                format!("the display is on in {lines}-line mode; this glass needs {wanted}"),
            );
        }
    }

    fn unknown(&mut self, byte: u8) {
        let settings = &self.settings;
        let [is, re, sd] = [settings.special, settings.extended, settings.oled_set].map(u8::from);
        self.report(
            Rule::UnknownOpcode,
            format!("{byte:02X}h is no command while IS={is}, RE={re}, SD={sd}"),
        );
    }
}
