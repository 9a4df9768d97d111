//! What each command changes in the wanted registers. All `const`, so that a module's own
//! settings are worked out by the compiler.

use crate::command::{
    Direction, DoubleHeight, Fade, FontWidth, Gpio, IoVoltage, Scan, SegPins, Vcomh,
};
use crate::error::Refusal;
use crate::geometry::Geometry;
use crate::opcode::{self as op, when};
use crate::register::{PLAIN_ENTRY, Register, Registers};
use crate::{Command, Cursor, LineMode};

/// The reset values that no type names.
const RESET_CLOCK: u8 = 0x70;
const RESET_CONTRAST: u8 = 0x7F;
const RESET_PHASES: u8 = 0x78;

/// The byte that each register should hold.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Settings {
    values: Registers<u8>,
    /// Registers that the user has set, and that go out even if they seem unchanged.
    insisted: Registers<bool>,
    lines: u8,
}

impl Settings {
    /// The datasheet's reset values, but lit, upright on most glass, and for 3.3 V.
    pub const fn new(geometry: Geometry) -> Self {
        let even = when(
            matches!(geometry.mode, LineMode::Two | LineMode::Four),
            op::EVEN_LINES,
        );
        let many = when(geometry.lines() > 2, op::THREE_OR_FOUR_LINES);
        let mut this = Self {
            values: Registers::all(0),
            insisted: Registers::all(false),
            lines: geometry.lines(),
        };
        this.set(Register::Regulator, IoVoltage::V3_3 as u8);
        this.set(Register::Clock, RESET_CLOCK);
        this.set(Register::SegPins, SegPins::Alternative as u8);
        this.set(Register::VslGpio, Gpio::Low as u8);
        this.set(Register::Contrast, RESET_CONTRAST);
        this.set(Register::Phases, RESET_PHASES);
        this.set(Register::Vcomh, Vcomh::Percent77 as u8);
        this.set(Register::Fade, op::FADE_OFF);
        this.set(Register::Font, op::FONT | many);
        this.set(Register::Scan, op::SCAN_DIRECTION | op::COMMONS_FORWARD);
        this.set(Register::Scroll, op::SCROLL_QUANTITY);
        this.set(Register::Layout, op::LAYOUT | op::TALL_TOP);
        this.set(Register::ExtendedFunction, op::EXTENDED_FUNCTION_SET | even);
        this.set(Register::ShiftRows, op::MOVING_ROWS | op::ALL_ROWS);
        this.set(Register::ScrollRows, op::MOVING_ROWS | op::ALL_ROWS);
        this.set(Register::Entry, PLAIN_ENTRY);
        this.set(Register::Function, op::FUNCTION_SET | even);
        this.set(Register::Control, op::DISPLAY_CONTROL | op::DISPLAY_ON);
        this
    }

    pub const fn get(&self, register: Register) -> u8 {
        self.values.get(register)
    }

    pub const fn has(&self, register: Register, bits: u8) -> bool {
        self.get(register) & bits != 0
    }

    /// The registers that were set since the last time.
    pub fn take_insisted(&mut self) -> Registers<bool> {
        core::mem::replace(&mut self.insisted, Registers::all(false))
    }

    /// Does the part of `command` that lies in registers.
    pub const fn apply(&mut self, command: Command) -> Result<(), Refusal> {
        match command {
            Command::EntryMode {
                direction,
                shift_display,
            } => {
                self.set_flag(
                    Register::Entry,
                    op::INCREMENT,
                    matches!(direction, Direction::Right),
                );
                self.set_flag(Register::Entry, op::SHIFT_ON_WRITE, shift_display);
                if shift_display {
                    self.select_motion(true);
                }
            }
            Command::ScanDirection { commons, segments } => {
                let commons = when(matches!(commons, Scan::Forward), op::COMMONS_FORWARD);
                let segments = when(matches!(segments, Scan::Forward), op::SEGMENTS_FORWARD);
                self.set(Register::Scan, op::SCAN_DIRECTION | commons | segments);
            }
            Command::DisplayOff => self.set_display_on(false),
            Command::DisplayOn => self.set_display_on(true),
            Command::Cursor(cursor) => self.set_cursor(cursor),
            Command::FontWidth(width) => {
                self.set_flag(
                    Register::Font,
                    op::SIX_DOTS,
                    matches!(width, FontWidth::Six),
                );
            }
            Command::ShiftDisplay(_) => self.select_motion(true),
            Command::DoubleHeight(height) => return self.set_double_height(height),
            Command::ShiftRows(rows) => {
                self.select_motion(true);
                self.set(Register::ShiftRows, op::MOVING_ROWS | rows.get());
            }
            Command::ScrollRows(rows) => {
                self.select_motion(false);
                self.set(Register::ScrollRows, op::MOVING_ROWS | rows.get());
            }
            Command::Scroll(dots) => {
                self.select_motion(false);
                self.set(Register::Scroll, op::SCROLL_QUANTITY | dots.get());
            }
            Command::GlyphBlink(on) => {
                self.set_flag(Register::ExtendedFunction, op::GLYPH_BLINK, on)
            }
            Command::Inverted(on) => self.set_inverted(on),
            Command::IoVoltage(voltage) => self.set(Register::Regulator, voltage as u8),
            Command::Contrast(contrast) => self.set_contrast(contrast),
            Command::Clock(clock) => self.set(Register::Clock, clock.bits()),
            Command::Phases(phases) => self.set(Register::Phases, phases.bits()),
            Command::SegPins(pins) => self.set(Register::SegPins, pins as u8),
            Command::Vcomh(level) => self.set(Register::Vcomh, level as u8),
            Command::Vsl(vsl) => self.set_field(Register::VslGpio, op::VSL, vsl as u8),
            Command::Gpio(gpio) => self.set_field(Register::VslGpio, op::GPIO, gpio as u8),
            Command::Fade(Fade::Off) => self.set(Register::Fade, op::FADE_OFF),
            Command::Fade(Fade::Out(step)) => self.set(Register::Fade, op::FADE_OUT | step.get()),
            Command::Fade(Fade::Blink(step)) => {
                self.set(Register::Fade, op::FADE_BLINK | step.get())
            }
            Command::Clear
            | Command::Home
            | Command::ShiftCursor(_)
            | Command::CgramAddress(_)
            | Command::DdramAddress(_)
            | Command::Rom(_)
            | Command::GlyphSlots(_) => {}
        }
        Ok(())
    }

    pub const fn set_contrast(&mut self, contrast: u8) {
        self.set(Register::Contrast, contrast);
    }

    pub const fn set_inverted(&mut self, inverted: bool) {
        self.set_flag(Register::ExtendedFunction, op::REVERSE, inverted);
    }

    pub const fn set_display_on(&mut self, on: bool) {
        self.set_flag(Register::Control, op::DISPLAY_ON, on);
    }

    pub const fn set_cursor(&mut self, cursor: Cursor) {
        let bits = match cursor {
            Cursor::Hidden | Cursor::Inverting => 0,
            Cursor::Underline => op::CURSOR_ON,
            Cursor::Blink => op::BLINK_ON,
            Cursor::UnderlineAndBlink => op::CURSOR_ON | op::BLINK_ON,
        };
        self.set_field(Register::Control, op::CURSOR_ON | op::BLINK_ON, bits);
        let inverting = when(matches!(cursor, Cursor::Inverting), op::INVERTING_CURSOR);
        self.imply(Register::Font, op::INVERTING_CURSOR, inverting);
    }

    pub const fn undo_scroll(&mut self) {
        self.imply(Register::Scroll, u8::MAX, op::SCROLL_QUANTITY);
    }

    const fn set_double_height(&mut self, height: DoubleHeight) -> Result<(), Refusal> {
        let (tall_rows, lines_needed) = match height {
            DoubleHeight::Off => (op::TALL_TOP, 1),
            DoubleHeight::Top => (op::TALL_TOP, 2),
            DoubleHeight::Middle => (op::TALL_MIDDLE, 3),
            DoubleHeight::Bottom => (op::TALL_BOTTOM, 4),
            DoubleHeight::Both => (op::TALL_BOTH, 4),
        };
        if self.lines < lines_needed {
            return Err(Refusal::TooFewLines);
        }
        let on = !matches!(height, DoubleHeight::Off);
        self.set_field(Register::Layout, op::TALL_ROWS, tall_rows);
        self.set_flag(Register::Function, op::DOUBLE_HEIGHT, on);
        Ok(())
    }

    const fn select_motion(&mut self, shifting: bool) {
        let bit = op::SHIFT_NOT_SCROLL;
        self.imply(Register::Layout, bit, when(shifting, bit));
    }

    const fn set(&mut self, register: Register, value: u8) {
        self.set_field(register, u8::MAX, value);
    }

    const fn set_flag(&mut self, register: Register, flag: u8, on: bool) {
        self.set_field(register, flag, when(on, flag));
    }

    const fn set_field(&mut self, register: Register, field: u8, bits: u8) {
        self.imply(register, field, bits);
        self.insisted.set(register, true);
    }

    /// Changes a field in passing, so that it is sent only if that is news.
    const fn imply(&mut self, register: Register, field: u8, bits: u8) {
        self.values
            .set(register, (self.get(register) & !field) | bits);
    }
}
