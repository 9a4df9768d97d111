//! Works out what the glass shows from the registers and RAM, as dots and as text.

use embedded_graphics_core::pixelcolor::{Gray8, GrayColor};

use super::glass::{ALTERNATING_PINS, CELL_HEIGHT, CellDots, SEGMENTS, SWAPPED_SIDES};
use super::layout::{DDRAM_BYTES, Layout};
use super::ram::Ram;
use super::settings::{Address, SegMapping, Settings};
use super::{Glass, Rom};
use crate::readings::{InvertingCursor, SecondRow, SegmentRemap};
use crate::{Picture, Readings};

/// The characters that [`rows`](crate::Simulator::rows) uses for CGRAM slots 0 to 7, unless the
/// glyph has been [named](crate::Simulator::name_glyph). No ROM contains these characters.
pub const CGRAM_CHARACTERS: [char; 8] = ['⓪', '①', '②', '③', '④', '⑤', '⑥', '⑦'];

const UNDERLINE_ROW: usize = CELL_HEIGHT - 1;
const BLINK_ROW: u8 = 0x80;
const BLINK_LEFTMOST_DOT: u8 = 0x40;

/// The two halves of a blink.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum BlinkPhase {
    /// Everything shows as it would without blinking.
    Steady,
    /// A blinking cursor is a full block, and blinking CGRAM dots are dark.
    Blinked,
}

/// What one column of dots on the glass shows: the DDRAM address of a character, and a column of
/// that character's glyph.
#[derive(Clone, Copy, PartialEq)]
struct Source {
    address: u8,
    column: usize,
}

/// The line that one row of the glass shows.
#[derive(Clone, Copy)]
struct Band {
    line: u8,
    /// For a double-height line, whether the row shows its upper (0) or lower (1) half.
    half: Option<usize>,
}

pub(super) struct Screen<'a> {
    pub glass: &'a Glass,
    pub readings: &'a Readings,
    pub settings: &'a Settings,
    pub ram: &'a Ram,
    /// Whether the panel supply is on.
    pub supply: bool,
    /// Returns the dots of a ROM character.
    pub font: fn(Rom, u8) -> CellDots,
}

impl Screen<'_> {
    pub fn rows(&self, names: &[(CellDots, char)]) -> Vec<String> {
        let (rows, columns) = self.size();
        let text = |row| {
            (0..columns)
                .map(|column| self.character(row, column, names))
                .collect()
        };
        (0..rows).map(text).collect()
    }

    /// Draws the glass with one pixel for each dot, and one dark pixel between cells.
    pub fn picture(&self, phase: BlinkPhase) -> Picture {
        self.picture_in(Gray8::WHITE, phase)
    }

    /// Draws the glass as `picture` does, with the lit dots in `color`.
    pub fn picture_in(&self, color: Gray8, phase: BlinkPhase) -> Picture {
        self.draw_cells(color, |row, column| self.dots(row, column, phase))
    }

    /// Draws a full block in each cell whose code or glyph was written. `written` has a flag for
    /// each byte of DDRAM, and then of CGRAM.
    pub fn picture_of_written(&self, written: &[bool]) -> Picture {
        let (codes, glyphs) = written.split_at(DDRAM_BYTES);
        let is_written = |Source { address, .. }| {
            let slot = self.settings.cgram_slot(self.code(address));
            let glyph = slot.and_then(|slot| glyphs.chunks(CELL_HEIGHT).nth(slot.into()));
            let index = self.layout().index(address);
            index.is_some_and(|index| codes[index]) || glyph.is_some_and(|it| it.contains(&true))
        };
        self.draw_cells(Gray8::WHITE, |row, column| {
            let sources = self.band(row).map(|band| self.sources(band, column));
            let is_full = sources.into_iter().flatten().flatten().any(is_written);
            [if is_full { u8::MAX } else { 0 }; CELL_HEIGHT]
        })
    }

    fn draw_cells(&self, color: Gray8, dots: impl Fn(usize, usize) -> CellDots) -> Picture {
        let (rows, columns) = self.size();
        let cells: Vec<_> = self
            .cells()
            .map(|(row, column)| dots(row, column))
            .collect();
        let cell_width = usize::from(self.glass.cell_width);
        let (across, down) = (cell_width + 1, CELL_HEIGHT + 1);
        let (width, height) = (columns * across - 1, rows * down - 1);
        Picture::from_fn(width as u32, height as u32, |x, y| {
            let (x, y) = (x as usize, y as usize);
            let dots = cells[y / down * columns + x / across].get(y % down);
            // The gap is a dark dot to the right of each cell.
            let with_gap = dots.map_or(0, |dots| dots << 1);
            let is_lit = (with_gap >> (cell_width - x % across)) & 1 != 0;
            if is_lit { color } else { Gray8::BLACK }
        })
    }

    /// Returns whether the glass shows a character, other than a space, that was written before the
    /// last change of ROM, BDS or DAh.
    pub fn shows_stale_text(&self) -> bool {
        let is_stale = |source: Source| {
            let index = self.layout().index(source.address);
            index.is_some_and(|index| self.ram.stale[index] && self.ram.ddram[index] != b' ')
        };
        self.cells().any(|(row, column)| {
            let sources = self.band(row).map(|band| self.sources(band, column));
            sources.into_iter().flatten().flatten().any(is_stale)
        })
    }

    /// Returns the number of rows and the number of columns.
    pub fn size(&self) -> (usize, usize) {
        (self.glass.rows().into(), self.glass.columns().into())
    }

    fn cells(&self) -> impl Iterator<Item = (usize, usize)> {
        let (rows, columns) = self.size();
        (0..rows).flat_map(move |row| (0..columns).map(move |column| (row, column)))
    }

    /// Returns the character in a cell. An empty cell is a space, and a cell with only pieces of
    /// characters is U+FFFD.
    fn character(&self, row: usize, column: usize, names: &[(CellDots, char)]) -> char {
        let Some(band) = self.band(row) else {
            return ' ';
        };
        let sources = self.sources(band, column);
        if let Some(Source { address, .. }) = sources[0] {
            let whole = (0..self.font_width()).map(|column| Some(Source { address, column }));
            let shown = sources.iter().copied();
            if shown.clone().eq(whole.clone()) || shown.rev().eq(whole) {
                return self.label(self.code(address), names);
            }
        }
        let dark = |source: &Source| {
            let glyph = self.glyph(self.code(source.address), BlinkPhase::Steady);
            glyph.iter().all(|&row| !self.dot(row, source.column))
        };
        if sources.iter().flatten().all(dark) {
            ' '
        } else {
            char::REPLACEMENT_CHARACTER
        }
    }

    pub fn dots(&self, row: usize, column: usize, phase: BlinkPhase) -> CellDots {
        let mut dots = [0; CELL_HEIGHT];
        let Some(band) = self.band(row) else {
            return dots;
        };
        for source in self.sources(band, column) {
            let (glyph, x) = source.map_or_else(Default::default, |Source { address, column }| {
                (self.glyph_with_cursor(address, phase), column)
            });
            for (y, dots) in dots.iter_mut().enumerate() {
                let y = band.half.map_or(y, |half| (half * CELL_HEIGHT + y) / 2);
                let lit = self.dot(glyph[y], x) != self.settings.reverse;
                *dots = (*dots << 1) | u8::from(lit);
            }
        }
        if self.upside_down() {
            dots.reverse();
        }
        dots
    }

    fn upside_down(&self) -> bool {
        self.settings.com_forward != self.glass.upright.com_forward
    }

    fn font_width(&self) -> usize {
        if self.settings.six_dot { 6 } else { 5 }
    }

    fn layout(&self) -> Layout {
        Layout::of(self.settings.lines())
    }

    /// Returns the line that a row of the glass shows, or `None` if the chip does not drive that
    /// row.
    fn band(&self, row: usize) -> Option<Band> {
        let settings = self.settings;
        let asleep = self.glass.five_volt_io && !settings.regulator;
        if !settings.display_on || asleep || !self.supply {
            return None;
        }
        let row = match (self.readings.second_row, row) {
            (SecondRow::At40, 1) => 2,
            _ => row,
        };
        let row = if self.upside_down() {
            usize::from(settings.lines()).checked_sub(row + 1)?
        } else {
            row
        };
        // The lines that have double height are from table 7-2 of the datasheet.
        let tall_lines: &[u8] = match (settings.double_height, settings.double_height_layout) {
            (false, _) => &[],
            (true, 0b00) => &[2],
            (true, 0b01) => &[1],
            (true, 0b10) => &[0, 1],
            (true, _) => &[0],
        };
        (0..settings.lines())
            .flat_map(|line| {
                let tall = tall_lines.contains(&line);
                (0..=usize::from(tall)).map(move |half| Band {
                    line,
                    half: tall.then_some(half),
                })
            })
            .take(settings.lines().into())
            .nth(row)
    }

    /// Returns what each column of dots in a cell shows, from left to right.
    fn sources(&self, band: Band, column: usize) -> Vec<Option<Source>> {
        let cell_width = usize::from(self.glass.cell_width);
        (column * cell_width..(column + 1) * cell_width)
            .map(|x| self.source(band, pin_of_column(x, self.glass.seg_pins)))
            .collect()
    }

    /// Returns what a SEG pin shows.
    ///
    /// Under `SegmentRemap::OnWrites`, each character stays on the pins that it had when it was
    /// written. A pin that no character is on returns `None`.
    fn source(&self, band: Band, pin: usize) -> Option<Source> {
        let present = self.settings.seg_mapping();
        if self.readings.segment_remap == SegmentRemap::AtOnce {
            return Some(self.source_under(present, band, pin));
        }
        let earlier = self.ram.written_under.iter().flatten().copied();
        std::iter::once(present).chain(earlier).find_map(|mapping| {
            let source = self.source_under(mapping, band, pin);
            let written_under = self.ram.written_under[self.layout().index(source.address)?];
            (written_under.unwrap_or(present) == mapping).then_some(source)
        })
    }

    fn source_under(&self, mapping: SegMapping, band: Band, pin: usize) -> Source {
        let (settings, layout, font_width) = (self.settings, self.layout(), self.font_width());
        let mut x = column_of_pin(pin, mapping.pins);
        if mapping.forward != self.glass.upright.seg_forward {
            x = SEGMENTS - 1 - x;
        }
        if !settings.shift_enabled && (settings.scroll_lines >> band.line) & 1 != 0 {
            x += usize::from(settings.scroll_dots);
        }
        let shift = usize::from(settings.shift[usize::from(band.line)]);
        let position = (x / font_width + shift) % usize::from(layout.length);
        Source {
            address: layout.address(band.line, position as u8),
            column: x % font_width,
        }
    }

    fn code(&self, address: u8) -> u8 {
        self.layout()
            .index(address)
            .map_or(b' ', |index| self.ram.ddram[index])
    }

    fn dot(&self, row: u8, column: usize) -> bool {
        (row >> (self.font_width() - 1 - column)) & 1 != 0
    }

    fn full_row(&self) -> u8 {
        (1 << self.font_width()) - 1
    }

    fn label(&self, code: u8, names: &[(CellDots, char)]) -> char {
        let Some(slot) = self.settings.cgram_slot(code) else {
            return self.settings.rom.character(code);
        };
        let dots = self.glyph(code, BlinkPhase::Steady);
        let named = names.iter().rev().find(|(pattern, _)| *pattern == dots);
        named.map_or(CGRAM_CHARACTERS[usize::from(slot)], |&(_, name)| name)
    }

    fn glyph(&self, code: u8, phase: BlinkPhase) -> CellDots {
        let Some(slot) = self.settings.cgram_slot(code) else {
            return (self.font)(self.settings.rom, code);
        };
        let blinked = self.settings.cgram_blink && phase == BlinkPhase::Blinked;
        self.ram.glyph(slot).map(|row| match blinked {
            true if row & BLINK_ROW != 0 => 0,
            true if row & BLINK_LEFTMOST_DOT != 0 => row & (self.full_row() >> 1),
            _ => row & self.full_row(),
        })
    }

    fn glyph_with_cursor(&self, address: u8, phase: BlinkPhase) -> CellDots {
        let settings = self.settings;
        let mut glyph = self.glyph(self.code(address), phase);
        if settings.address != Address::Ddram(address) {
            return glyph;
        }
        if settings.inverting_cursor {
            return match self.readings.inverting_cursor {
                InvertingCursor::Inverts => glyph.map(|row| row ^ self.full_row()),
                InvertingCursor::Invisible => glyph,
            };
        }
        if settings.cursor {
            glyph[UNDERLINE_ROW] = self.full_row();
        }
        if settings.cursor_blink && phase == BlinkPhase::Blinked {
            glyph.fill(self.full_row());
        }
        glyph
    }
}

/// Returns the SEG pin that drives a column of dots (table 6-4 of the datasheet).
fn pin_of_column(column: usize, seg_pins: u8) -> usize {
    let alternating = seg_pins & ALTERNATING_PINS != 0;
    let pin = if alternating {
        column / 2 + column % 2 * (SEGMENTS / 2)
    } else {
        column
    };
    swap_sides(pin, seg_pins)
}

fn column_of_pin(pin: usize, seg_pins: u8) -> usize {
    let pin = swap_sides(pin, seg_pins);
    let alternating = seg_pins & ALTERNATING_PINS != 0;
    if alternating {
        pin % (SEGMENTS / 2) * 2 + pin / (SEGMENTS / 2)
    } else {
        pin
    }
}

fn swap_sides(pin: usize, seg_pins: u8) -> usize {
    if seg_pins & SWAPPED_SIDES != 0 {
        (pin + SEGMENTS / 2) % SEGMENTS
    } else {
        pin
    }
}
