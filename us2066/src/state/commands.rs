//! What each command changes in the wanted state.

use super::{Place, Pointer, Repair, Shifts, State};
use crate::error::Refusal;
use crate::geometry::divide;
use crate::memory::Memory;
use crate::opcode::{self as op, when};
use crate::register::Register;
use crate::text::{Encoder, Typist};
use crate::{Command, Cursor, Direction, DoubleHeight, Fade, FontWidth, Orientation, Scan};

impl State {
    pub fn apply(&mut self, command: Command) -> Result<(), Refusal> {
        match command {
            Command::Clear => self.clear(),
            Command::Home => {
                self.place = Place::HOME;
                self.must_home = true;
            }
            Command::EntryMode {
                direction,
                shift_display,
            } => {
                self.set_flag(
                    Register::Entry,
                    op::INCREMENT,
                    direction == Direction::Right,
                );
                self.set_flag(Register::Entry, op::SHIFT_ON_WRITE, shift_display);
                if shift_display {
                    self.select_motion(true);
                }
            }
            Command::ScanDirection { commons, segments } => {
                self.set_flag(
                    Register::Scan,
                    op::COMMONS_FORWARD,
                    commons == Scan::Forward,
                );
                self.set_flag(
                    Register::Scan,
                    op::SEGMENTS_FORWARD,
                    segments == Scan::Forward,
                );
                self.rewrite_text();
            }
            Command::DisplayOn(on) => self.set_display_on(on),
            Command::Cursor(cursor) => self.set_cursor(cursor),
            Command::FontWidth(width) => {
                self.set_flag(Register::Font, op::SIX_DOTS, width == FontWidth::Six);
            }
            Command::ShiftCursor(direction) => self.nudge_cursor(direction),
            Command::ShiftDisplay(direction) => {
                self.select_motion(true);
                self.move_to = Some(self.shift(self.latest_place(), direction, 1));
            }
            Command::DoubleHeight(height) => self.set_double_height(height)?,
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
                self.set_flag(Register::ExtendedFunction, op::GLYPH_BLINK, on);
            }
            Command::Inverted(on) => self.set_inverted(on),
            Command::CgramAddress(address) => {
                self.point_afresh(Pointer::At(op::CGRAM_ADDRESS | address.get()));
            }
            Command::DdramAddress(address) => {
                let position = self.geometry.position_at(address);
                let (line, column) = position.ok_or(Refusal::NoSuchAddress(address))?;
                self.move_cursor(line, column);
            }
            Command::IoVoltage(voltage) => self.set(Register::Regulator, voltage as u8),
            Command::Rom(rom) => self.recode(|encoder| encoder.rom = rom),
            Command::GlyphSlots(slots) => self.recode(|encoder| encoder.chosen_slots = Some(slots)),
            Command::Contrast(contrast) => self.set_contrast(contrast),
            Command::Clock(divider, oscillator) => {
                let divider = divider.get().wrapping_sub(1);
                self.set(Register::Clock, (oscillator.get() << 4) | divider);
            }
            Command::PhaseLength(first, second) => {
                self.set(Register::Phases, (second.get() << 4) | first.get());
            }
            Command::SegPins(pins) => {
                self.set(Register::SegPins, pins as u8);
                self.rewrite_text();
            }
            Command::Vcomh(level) => self.set(Register::Vcomh, level as u8),
            Command::Vsl(vsl) => self.set_field(Register::VslGpio, op::VSL, vsl as u8),
            Command::Gpio(gpio) => self.set_field(Register::VslGpio, op::GPIO, gpio as u8),
            Command::Fade(fade) => {
                let value = match fade {
                    Fade::Off => op::FADE_OFF,
                    Fade::Out(interval) => op::FADE_OUT | interval.get(),
                    Fade::Blink(interval) => op::FADE_BLINK | interval.get(),
                };
                self.set(Register::Fade, value);
            }
        }
        Ok(())
    }

    /// Sets a register, and sends it even if the controller seems to have that value.
    fn set(&mut self, register: Register, value: u8) {
        self.wanted[register] = value;
        self.told.registers[register] = None;
    }

    fn set_field(&mut self, register: Register, field: u8, bits: u8) {
        self.set(register, (self.wanted[register] & !field) | bits);
    }

    fn set_flag(&mut self, register: Register, flag: u8, on: bool) {
        self.set_field(register, flag, when(on, flag));
    }

    /// Changes a flag in passing, so that it is sent only if that is news.
    fn imply_flag(&mut self, register: Register, flag: u8, on: bool) {
        self.wanted[register] = (self.wanted[register] & !flag) | when(on, flag);
    }

    fn select_motion(&mut self, shifting: bool) {
        self.imply_flag(Register::Layout, op::SHIFT_NOT_SCROLL, shifting);
    }

    pub fn clear(&mut self) {
        self.memory = Memory::BLANK;
        self.place = Place::HOME;
        self.must_clear = true;
    }

    pub fn set_contrast(&mut self, contrast: u8) {
        self.set(Register::Contrast, contrast);
    }

    pub fn set_inverted(&mut self, inverted: bool) {
        self.set_flag(Register::ExtendedFunction, op::REVERSE, inverted);
    }

    pub fn set_display_on(&mut self, on: bool) {
        self.set_flag(Register::Control, op::DISPLAY_ON, on);
        self.supply_on |= on;
    }

    pub fn power_down(&mut self) {
        self.set_display_on(false);
        self.supply_on = false;
    }

    pub fn set_cursor(&mut self, cursor: Cursor) {
        let bits = match cursor {
            Cursor::Hidden | Cursor::Inverting => 0,
            Cursor::Underline => op::CURSOR_ON,
            Cursor::Blink => op::BLINK_ON,
            Cursor::UnderlineAndBlink => op::CURSOR_ON | op::BLINK_ON,
        };
        self.set_field(Register::Control, op::CURSOR_ON | op::BLINK_ON, bits);
        self.imply_flag(
            Register::Font,
            op::INVERTING_CURSOR,
            cursor == Cursor::Inverting,
        );
    }

    pub fn set_orientation(&mut self, orientation: Orientation) {
        self.orientation = orientation;
        self.told.registers[Register::Scan] = None;
        self.rewrite_text();
    }

    pub fn orientation(&self) -> Orientation {
        self.orientation
    }

    /// A new segment mapping may apply only to text that is written after it.
    fn rewrite_text(&mut self) {
        self.memory.mark_stale(self.geometry.cell_count());
    }

    fn set_double_height(&mut self, height: DoubleHeight) -> Result<(), Refusal> {
        let (tall_rows, lines_needed) = match height {
            DoubleHeight::Off => (op::TALL_TOP, 1),
            DoubleHeight::Top => (op::TALL_TOP, 2),
            DoubleHeight::Middle => (op::TALL_MIDDLE, 3),
            DoubleHeight::Bottom => (op::TALL_BOTTOM, 4),
            DoubleHeight::Both => (op::TALL_BOTH, 4),
        };
        if self.geometry.lines() < lines_needed {
            return Err(Refusal::TooFewLines);
        }
        self.set_field(Register::Layout, op::TALL_ROWS, tall_rows);
        self.set_flag(
            Register::Function,
            op::DOUBLE_HEIGHT,
            height != DoubleHeight::Off,
        );
        Ok(())
    }

    /// Changes what the codes mean, and carries the text over.
    fn recode(&mut self, change: impl FnOnce(&mut Encoder)) {
        let old = self.encoder.clone();
        change(&mut self.encoder);
        self.memory
            .translate(|code| self.encoder.encode(old.decode(code)));
        self.require(Repair::Configure);
    }

    pub(super) fn point_afresh(&mut self, pointer: Pointer) {
        self.pointer = pointer;
        self.told.address = None;
    }

    pub(super) fn move_cursor(&mut self, row: u8, column: u8) {
        self.place.typist = Typist::at(row, column);
        self.point_afresh(Pointer::AtCursor);
    }

    /// Counts the moves that a builder has collected.
    fn latest_place(&self) -> Place {
        self.move_to.unwrap_or(self.place)
    }

    fn nudge_cursor(&mut self, direction: Direction) {
        let place = self.latest_place();
        let count = self.geometry.cell_count();
        let step = match direction {
            Direction::Right => 1,
            Direction::Left => count.wrapping_sub(1),
        };
        let (_, cell) = divide(place.typist.cell(self.flow()).wrapping_add(step), count);
        let (line, column) = self.geometry.position(cell);
        let typist = Typist::at(line, column);
        self.move_to = Some(Place { typist, ..place });
        self.pointer = Pointer::Nudged(direction);
    }

    /// `place`, with the rows that the user lets shift moved by `cells`.
    pub(super) fn shift(&self, place: Place, direction: Direction, cells: u8) -> Place {
        let lines = self.wanted[Register::ShiftRows] & self.all_lines();
        let shifts = self.shifted(place.shifts, lines, direction, cells);
        Place { shifts, ..place }
    }

    pub(super) fn shifted(
        &self,
        mut shifts: Shifts,
        lines: u8,
        direction: Direction,
        cells: u8,
    ) -> Shifts {
        let len = self.geometry.line_len();
        let (_, cells) = divide(cells, len);
        let leftwards = match direction {
            Direction::Left => cells,
            Direction::Right => len.wrapping_sub(cells),
        };
        for (shift, line) in shifts.iter_mut().zip([1, 2, 4, 8]) {
            (_, *shift) = divide(shift.wrapping_add(when(lines & line != 0, leftwards)), len);
        }
        shifts
    }

    /// The row mask of every line that the mode has.
    pub(super) fn all_lines(&self) -> u8 {
        !u8::MAX.wrapping_shl(self.geometry.lines().into())
    }
}
