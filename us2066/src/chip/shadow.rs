//! The shadow registers, and how each command changes them.
//!
//! These functions are `const`, so that the compiler can work out a module's settings.

use oled_common::const_try;

use super::command::{
    Command, Cursor, Direction, DoubleHeight, Fade, FontWidth, Gpio, IoVoltage, Scan, SegPins,
    Vcomh,
};
use super::error::CommandError;
use super::geometry::Geometry;
use super::glyph::GlyphSlots;
use super::mounting::{Mounting, Origin};
use super::opcode::{self as op, when};
use super::orientation::Orientation;
use super::register::{ENTRY_INCREMENT, Register, RegisterSet, Registers};
use super::rom::Rom;

/// The reset values of the registers that have no enum for their value.
const RESET_CLOCK: u8 = 0x70;
const RESET_CONTRAST: u8 = 0x7F;
const RESET_PHASES: u8 = 0x78;

/// The value that the program wants each register to have.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ShadowRegisters {
    values: Registers,
    /// The registers that the program has set since the last update. They are sent even if the
    /// controller seems to hold their value.
    forced: RegisterSet,
    pub geometry: &'static Geometry,
    /// Where the text begins in display memory. `derive` keeps this up to date.
    pub origin: Origin,
    /// Whether the GPIO switches the panel supply. Its bits in `VslGpio` are not used then.
    pub supply_on_gpio: bool,
    // These four fields describe the text as the program sees it. `derive` turns them into register
    // values, which depend on the orientation.
    mounting: Mounting,
    height: DoubleHeight,
    shift_rows: u8,
    scroll_rows: u8,
}

impl ShadowRegisters {
    /// Returns the datasheet's reset values, except that the panel is on and the scan directions
    /// are those that are upright on most glass.
    pub const fn new(geometry: &'static Geometry) -> Self {
        let even = when(geometry.lines % 2 == 0, op::EVEN_LINES);
        let many = when(geometry.lines > 2, op::THREE_OR_FOUR_LINES);
        let mut this = Self {
            values: Registers::ZERO,
            forced: RegisterSet::EMPTY,
            geometry,
            origin: Origin::ZERO,
            supply_on_gpio: false,
            mounting: Mounting::USUAL,
            height: DoubleHeight::Off,
            shift_rows: op::ALL_ROWS,
            scroll_rows: op::ALL_ROWS,
        };
        this.set(Register::Regulator, IoVoltage::V5 as u8);
        this.set(Register::Clock, RESET_CLOCK);
        this.set(Register::SegPins, SegPins::Alternative as u8);
        this.set(Register::VslGpio, Gpio::Low as u8);
        this.set(Register::Contrast, RESET_CONTRAST);
        this.set(Register::Phases, RESET_PHASES);
        this.set(Register::Vcomh, Vcomh::Percent77 as u8);
        this.set(Register::Fade, op::FADE_OFF);
        this.set(Register::Font, op::FONT | many);
        this.set(Register::Scroll, op::SCROLL_QUANTITY);
        this.set(Register::Layout, op::LAYOUT);
        this.set(Register::ExtendedFunction, op::EXTENDED_FUNCTION_SET | even);
        this.set(Register::Entry, ENTRY_INCREMENT);
        this.set(Register::Function, op::FUNCTION_SET | even);
        this.set(Register::Control, op::DISPLAY_CONTROL | op::DISPLAY_ON);
        this.derive();
        this.forced = RegisterSet::EMPTY;
        this
    }

    pub const fn orientation(&self) -> Orientation {
        self.mounting.orientation
    }

    /// Returns the address command for `cell`, and how many cells can be written or read from there
    /// in one run.
    pub fn run_at(&self, cell: u8) -> (u8, u8) {
        self.origin.run_at(self.geometry, cell)
    }

    pub const fn get(&self, register: Register) -> u8 {
        self.values.get(register)
    }

    /// Returns whether any of `bits` is set in `register`.
    pub const fn has(&self, register: Register, bits: u8) -> bool {
        self.get(register) & bits != 0
    }

    pub const fn shifts_on_write(&self) -> bool {
        self.has(Register::Entry, op::SHIFT_ON_WRITE)
    }

    /// Returns the registers that the program has set since the last call of this method.
    pub fn take_forced(&mut self) -> RegisterSet {
        core::mem::replace(&mut self.forced, RegisterSet::EMPTY)
    }

    /// Changes the registers that `command` sets. The caller handles the command's other effects.
    pub const fn apply(&mut self, command: Command) -> Result<(), CommandError> {
        match command {
            Command::EntryMode {
                direction,
                shift_display,
            } => {
                let increments = matches!(direction, Direction::Right);
                self.set_flag(Register::Entry, op::INCREMENT, increments);
                self.set_flag(Register::Entry, op::SHIFT_ON_WRITE, shift_display);
                if shift_display {
                    self.select_motion(true);
                }
            }
            Command::ScanDirection { commons, segments } => {
                let commons = when(matches!(commons, Scan::Forward), op::COMMONS_FORWARD);
                let segments = when(matches!(segments, Scan::Forward), op::SEGMENTS_FORWARD);
                self.mounting.scan = op::SCAN_DIRECTION | commons | segments;
                self.forced.insert(Register::Scan);
            }
            Command::DisplayOff => self.set_display_on(false),
            Command::DisplayOn => self.set_display_on(true),
            Command::Cursor(cursor) => self.set_cursor(cursor),
            Command::FontWidth(width) => {
                let six_dots = matches!(width, FontWidth::Six);
                self.set_flag(Register::Font, op::SIX_DOTS, six_dots);
            }
            Command::ShiftDisplay(_) => self.select_motion(true),
            Command::DoubleHeight(height) => const_try!(self.set_double_height(height)),
            Command::ShiftRows(rows) => {
                self.select_motion(true);
                self.shift_rows = rows.get();
                self.forced.insert(Register::ShiftRows);
            }
            Command::ScrollRows(rows) => {
                self.select_motion(false);
                self.scroll_rows = rows.get();
                self.forced.insert(Register::ScrollRows);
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
        self.derive();
        Ok(())
    }

    /// Records that the current scan directions are upright on this glass. From now on, other
    /// directions count as a flip.
    pub const fn mark_upright(&mut self) {
        self.mounting.upright = Some(self.mounting.scan);
    }

    pub const fn set_orientation(&mut self, orientation: Orientation) {
        self.mounting.orientation = orientation;
        self.forced.insert(Register::Scan);
        self.derive();
    }

    pub const fn set_rom(&mut self, rom: Rom, slots: GlyphSlots) {
        let value = (rom.number << op::ROM_SHIFT) | slots as u8;
        self.values.set(Register::Rom, value);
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
        self.update(Register::Font, op::INVERTING_CURSOR, inverting);
    }

    pub const fn undo_scroll(&mut self) {
        self.update(Register::Scroll, u8::MAX, op::SCROLL_QUANTITY);
    }

    const fn set_double_height(&mut self, height: DoubleHeight) -> Result<(), CommandError> {
        let lines_needed = match height {
            DoubleHeight::Off => 1,
            DoubleHeight::Top => 2,
            DoubleHeight::Middle => 3,
            DoubleHeight::Bottom | DoubleHeight::Both => 4,
        };
        if self.geometry.lines < lines_needed {
            return Err(CommandError::TooFewLines);
        }
        self.height = height;
        self.forced.insert(Register::Layout);
        self.forced.insert(Register::Function);
        Ok(())
    }

    /// Recomputes the origin, and the registers that depend on the orientation: the scan
    /// directions, the two row masks and the rows that have double height.
    const fn derive(&mut self) {
        let (geometry, six_dots) = (self.geometry, self.has(Register::Font, op::SIX_DOTS));
        let origin = self.mounting.origin(geometry, six_dots);
        self.origin = origin;
        self.values
            .set(Register::Scan, self.mounting.scan_command());
        let shifting = op::MOVING_ROWS | origin.lines_of(geometry, self.shift_rows);
        self.values.set(Register::ShiftRows, shifting);
        let scrolling = op::MOVING_ROWS | origin.lines_of(geometry, self.scroll_rows);
        self.values.set(Register::ScrollRows, scrolling);
        let (tall_lines, double) = match origin.tall_lines(geometry, self.height) {
            Some(tall_lines) => (tall_lines, op::DOUBLE_HEIGHT),
            None => (op::TALL_TOP, 0),
        };
        self.update(Register::Layout, op::TALL_ROWS, tall_lines);
        self.update(Register::Function, op::DOUBLE_HEIGHT, double);
    }

    /// Selects display shift if `shifting` is true, and dot scroll otherwise.
    const fn select_motion(&mut self, shifting: bool) {
        let bit = op::SHIFT_NOT_SCROLL;
        self.update(Register::Layout, bit, when(shifting, bit));
    }

    const fn set(&mut self, register: Register, value: u8) {
        self.set_field(register, u8::MAX, value);
    }

    const fn set_flag(&mut self, register: Register, flag: u8, on: bool) {
        self.set_field(register, flag, when(on, flag));
    }

    /// Changes a field that the program has asked for. The register is sent even if its value stays
    /// the same.
    const fn set_field(&mut self, register: Register, field: u8, bits: u8) {
        self.update(register, field, bits);
        self.forced.insert(register);
    }

    /// Changes a field as a side effect of something else. The register is sent only if the
    /// controller does not hold its new value.
    const fn update(&mut self, register: Register, field: u8, bits: u8) {
        self.values
            .set(register, (self.get(register) & !field) | bits);
    }
}
