//! Works out which word of RAM each pixel of the glass shows, and in which colour.

use super::opcode::{self as op, remap};
use super::pixel::{self, Word};
use super::state::Mode;
use super::{Chip, Graphic, Outputs};
use crate::Picture;
use crate::meter::Sent;
use crate::readings::{ColorOrder, FirstColumn, GreyOrder, RowOffsets, StartLineWrap};
use crate::time::Nanos;

/// Red, green and blue.
pub type Light = [u8; 3];

const DARK: Light = [0; 3];
const WHITE: Light = [u8::MAX; 3];
/// The colour that stands for output B at grey level 63, which is one level brighter than outputs A
/// and C can be.
const ABOVE_WHITE: Light = [u8::MAX, u8::MAX, 0xBF];

/// The settings that decide which COM pin lights each row of the scan.
struct RowWiring {
    chip: Chip,
    remap: u8,
    multiplex: u8,
    offset: u8,
    /// Whether a reversed scan starts from the chip's last line. Otherwise it starts from the last
    /// line within the multiplex ratio.
    reverses_all_lines: bool,
}

impl RowWiring {
    fn com_pin(&self, scan_row: u8) -> usize {
        let has = |bit: u8| self.remap & !self.chip.absent_remap_bits() & bit != 0;
        let (lines, row, offset) = (
            i32::from(self.chip.ram_size().1),
            i32::from(scan_row),
            i32::from(self.offset),
        );
        let reversed_over = if self.reverses_all_lines {
            lines
        } else {
            i32::from(self.multiplex)
        };
        let position = if has(remap::REVERSE_SCAN) {
            reversed_over - 1 - row + offset
        } else {
            row - offset
        };
        let position = position.rem_euclid(lines);
        let pin = if has(remap::SPLIT_COM) {
            position / 2 + position % 2 * lines / 2
        } else {
            position
        };
        (if has(remap::SWAP_COM_HALVES) {
            (pin + lines / 2) % lines
        } else {
            pin
        }) as usize
    }
}

impl Graphic {
    pub(super) fn scan(&self, now: Nanos, is_lit: bool) -> Picture {
        self.scan_rows(now, is_lit, |line, words| {
            self.light(line, words.iter().copied());
            match self.mode {
                Mode::AllOn => line.fill(WHITE),
                Mode::Inverse => line
                    .iter_mut()
                    .for_each(|light| *light = pixel::inverted(*light)),
                Mode::Normal | Mode::AllOff => {}
            }
        })
    }

    /// Builds a picture of the glass. For each row that is lit, calls `draw` with the row's pixels
    /// and the RAM words that they show, from left to right.
    pub(super) fn scan_rows(
        &self,
        now: Nanos,
        is_lit: bool,
        draw: impl Fn(&mut [Light], &[Word]),
    ) -> Picture {
        let (width, height) = self.glass.size();
        let mut lights = vec![DARK; (width * height) as usize];
        if is_lit && self.mode != Mode::AllOff {
            let (shift, columns) = (self.shift(now), self.ram_columns());
            let lines = lights.chunks_exact_mut(width as usize);
            for (line, row) in lines.zip(self.ram_rows(shift.rows_up)) {
                let Some(row) = row else { continue };
                let mut words = self.ram.row(row).to_vec();
                words.rotate_left(shift.columns_left(row).into());
                let visible = columns.iter().map(|column| words[usize::from(*column)]);
                draw(line, &visible.collect::<Vec<_>>());
            }
        }
        Picture::from_rgb(width, height, lights)
    }

    /// Finds the pixels of the glass that show the words that were written since the last call.
    pub(super) fn scan_sent(&mut self, now: Nanos) -> Sent {
        let (passes, written) = self.ram.take_written();
        let (shift, columns) = (self.shift(now), self.ram_columns());
        let ram_width = usize::from(self.chip.ram_size().0);
        let mut pixels = Vec::new();
        for row in self.ram_rows(shift.rows_up) {
            for &column in &columns {
                let is_written = row.is_some_and(|row| {
                    let column = usize::from(column) + usize::from(shift.columns_left(row));
                    written[usize::from(row) * ram_width + column % ram_width]
                });
                pixels.extend((0..self.glass.pixels_a_column()).map(|_| is_written));
            }
        }
        Sent { passes, pixels }
    }

    /// Returns the RAM column that each column of the glass shows, from left to right.
    pub(super) fn ram_columns(&self) -> Vec<u8> {
        let (is_mirrored, last) = (
            self.differs_from_upright(remap::MIRROR_COLUMNS),
            self.chip.ram_size().0 - 1,
        );
        let first = match self.readings.first_column {
            FirstColumn::Centred => self.glass.first_column,
            FirstColumn::Zero => 0,
        };
        let mut columns: Vec<_> = (first..first + self.glass.columns)
            .map(|column| if is_mirrored { last - column } else { column })
            .collect();
        if self.readings.upright.flips_x() {
            columns.reverse();
        }
        columns
    }

    /// Returns the display offset (A2) that the glass needs with the upright A0.
    /// `RowOffsets::Equal` does not change it for the 64x64 glass, whose module sheet states the
    /// value.
    pub(super) fn upright_offset(&self) -> u8 {
        match (self.readings.row_offsets, self.chip) {
            (RowOffsets::Equal, Chip::Ssd1333) => 0,
            _ => self.glass.offset,
        }
    }

    /// Returns the RAM row that each row of the glass shows, from top to bottom. A row that the
    /// chip does not scan is `None`.
    pub(super) fn ram_rows(&self, scrolled: u8) -> Vec<Option<u8>> {
        let (chip, glass, lines) = (self.chip, self.glass, usize::from(self.chip.ram_size().1));
        let setting = |opcode| self.settings.byte(opcode);
        // Unlike the other chips, the SSD1357 seems to reverse the scan over all of its lines. The
        // evidence is that drivers for 64-row glass use an offset of 64 in one direction and 0 in
        // the other.
        let reverses_all_lines =
            chip == Chip::Ssd1357 && self.readings.row_offsets == RowOffsets::AsListed;
        let upright = RowWiring {
            chip,
            remap: glass.remap,
            multiplex: glass.rows,
            offset: self.upright_offset(),
            reverses_all_lines,
        };
        let present = RowWiring {
            chip,
            remap: setting(op::REMAP),
            multiplex: self.multiplex(),
            offset: setting(op::OFFSET),
            reverses_all_lines,
        };
        let start = usize::from(setting(op::START_LINE)) + usize::from(scrolled);
        let wrap = match self.readings.start_line_wrap {
            StartLineWrap::AfterRam => lines,
            StartLineWrap::AfterGlass => usize::from(present.multiplex),
        };
        let mut row_on_pin = vec![None; lines];
        for scan_row in 0..present.multiplex {
            row_on_pin[present.com_pin(scan_row)] =
                Some(((start + usize::from(scan_row)) % wrap) as u8);
        }
        let mut rows: Vec<_> = (0..glass.rows)
            .map(|y| row_on_pin[upright.com_pin(y)])
            .collect();
        if self.readings.upright.flips_y() {
            rows.reverse();
        }
        rows
    }

    /// Fills `line` with the colours of the pixels that consecutive RAM words drive.
    pub(super) fn light(&self, line: &mut [Light], words: impl Iterator<Item = Word>) {
        let swaps = self.swaps_outer_outputs();
        let words = words.map(|[c, b, a]| if swaps { [a, b, c] } else { [c, b, a] });
        match self.glass.outputs {
            Outputs::Color => line
                .iter_mut()
                .zip(words)
                .for_each(|(light, word)| *light = word),
            Outputs::GreyCba | Outputs::GreyAbc => {
                for (lights, word) in line.chunks_exact_mut(3).zip(words) {
                    lights.copy_from_slice(&pixel::levels(word).map(grey));
                }
            }
        }
    }

    /// Returns whether the low bits of a word, instead of the top bits, light the red of a colour
    /// pixel or the leftmost of three grey pixels.
    pub(super) fn swaps_outer_outputs(&self) -> bool {
        self.differs_from_upright(remap::SWAP_A_AND_C)
            ^ (self.glass.outputs == Outputs::GreyAbc)
            ^ (self.readings.color_order == ColorOrder::Swapped)
            ^ (self.readings.grey_order == GreyOrder::Swapped)
            ^ (self.glass.is_grey() && self.readings.upright.flips_x())
    }

    fn differs_from_upright(&self, bit: u8) -> bool {
        (self.settings.byte(op::REMAP) ^ self.glass.remap) & !self.chip.absent_remap_bits() & bit
            != 0
    }
}

/// Returns the colour of a grey pixel at this level. The 16 greys of `Gray4` are the levels 0, 4
/// ... 28 and 34, 38 ... 62, and become multiples of 17. Other levels fall in between.
fn grey(level: u8) -> Light {
    let level = u16::from(level);
    let brightness = match level {
        0..=28 => level * 17 / 4,
        29..=33 => 7 * 17 + (level - 28) * 17 / 6,
        34..=62 => (level - 2) * 17 / 4,
        _ => return ABOVE_WHITE,
    };
    [brightness as u8; 3]
}
