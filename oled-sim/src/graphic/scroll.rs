//! Continuous scrolling, on the SSD1331, the SSD1351 and the SSD1357.

use std::ops::Range;

use super::opcode::{self as op, remap};
use super::{Chip, Graphic};
use crate::Rule;
use crate::controller::Context;
use crate::readings::{ScrollDirection, ScrollStopTime};
use crate::time::Nanos;

/// The number of frames between scroll steps, indexed by the last parameter of the SSD1331's scroll
/// setup (27). No figures are published for the three speeds of the other chips, so they use the
/// first three entries.
const FRAMES_A_STEP: [Nanos; 4] = [6, 10, 100, 200];
/// The scroll setup of the SSD1351 and SSD1357 (96) moves the picture towards SEG0 if its first
/// parameter is at least this value. Smaller values, other than 0, move it towards SEG127.
const TOWARDS_SEG0: u8 = 0x40;
/// How long the SSD1351 may be busy for each pixel, from the note under table 9-2 of its datasheet.
const UPDATE_TIME_A_PIXEL: Nanos = 500;

/// A scroll setup, in RAM addresses. Content moves towards column 0 and row 0.
struct Scroll {
    columns_a_step: u8,
    rows_a_step: u8,
    /// The rows that move sideways.
    rows: Range<u8>,
    frames_a_step: Nanos,
}

/// How far scrolling has moved RAM.
#[derive(Debug, Default)]
pub struct Shift {
    pub rows_up: u8,
    columns_left: u8,
    sideways_rows: Range<u8>,
}

impl Shift {
    pub fn columns_left(&self, row: u8) -> u8 {
        if self.sideways_rows.contains(&row) {
            self.columns_left
        } else {
            0
        }
    }
}

impl Graphic {
    pub(super) fn shift(&self, now: Nanos) -> Shift {
        let (Some(since), Some(scroll)) = (self.scrolling_since, self.scroll()) else {
            return Shift::default();
        };
        let steps = now.saturating_sub(since) / (self.frame_time() * scroll.frames_a_step);
        let moved = |a_step: u8, size: u8| (steps * u64::from(a_step) % u64::from(size)) as u8;
        let (columns, rows) = self.chip.ram_size();
        Shift {
            rows_up: moved(scroll.rows_a_step, rows),
            columns_left: moved(scroll.columns_a_step, columns),
            sideways_rows: scroll.rows,
        }
    }

    pub(super) fn check_scroll_setup(&self, cx: &mut Context<'_>) {
        if self.scrolling_since.is_some() {
            cx.report(
                Rule::CommandOrder,
                format_args!("the scroll setup changed while the chip scrolled"),
            );
        }
        let Some(Scroll { rows, .. }) = self.scroll() else {
            return;
        };
        if rows.end > self.chip.ram_size().1 || (self.chip == Chip::Ssd1357 && rows.is_empty()) {
            cx.report(
                Rule::ValueOutOfRange,
                format_args!("rows {rows:?} cannot be scrolled"),
            );
        }
    }

    pub(super) fn start_scrolling(&mut self, cx: &mut Context<'_>) {
        match self.scroll() {
            None => cx.report(
                Rule::CommandOrder,
                format_args!("scrolling was started with no scroll setup"),
            ),
            Some(scroll)
                if scroll.rows_a_step != 0 && self.multiplex() != self.chip.ram_size().1 =>
            {
                cx.report(
                    Rule::ValueOutOfRange,
                    format_args!("vertical scrolling needs a multiplex ratio of 64"),
                );
            }
            Some(_) => {}
        }
        self.scrolling_since.get_or_insert(cx.span.ended);
    }

    /// Stops scrolling, and fills RAM with noise. The datasheets require RAM to be rewritten
    /// afterwards, and do not say what it holds.
    pub(super) fn stop_scrolling(&mut self, cx: &mut Context<'_>) {
        if self.scrolling_since.take().is_none() {
            return;
        }
        self.ram.fill_with_noise(cx.noise);
        if self.readings.scroll_stop_time == ScrollStopTime::Ns500APixel {
            let (columns, rows) = self.chip.ram_size();
            let rows = self
                .scroll()
                .map_or(0, |scroll| scroll.rows.len() as u8)
                .min(rows);
            let time = UPDATE_TIME_A_PIXEL * Nanos::from(columns) * Nanos::from(rows);
            self.engine.start(cx.span.ended, time);
        }
    }

    pub(super) fn check_not_scrolling(&self, cx: &mut Context<'_>) {
        if self.scrolling_since.is_some() {
            cx.report_run(
                Rule::WriteWhileScrolling,
                format_args!("stop scrolling first, then rewrite RAM"),
            );
        }
    }

    fn scroll(&self) -> Option<Scroll> {
        match (
            self.chip,
            self.settings.get(self.chip.scroll_setup_opcode()?),
        ) {
            (Chip::Ssd1331, &[columns_a_step, first_row, row_count, rows_a_step, interval]) => {
                let (columns, rows) = self.chip.ram_size();
                let towards_origin = |step: u8, size: u8| match self.readings.scroll_direction {
                    ScrollDirection::TowardsOrigin => step,
                    ScrollDirection::FromOrigin => (size - step) % size,
                };
                Some(Scroll {
                    columns_a_step: towards_origin(columns_a_step, columns),
                    rows_a_step: towards_origin(rows_a_step, rows),
                    rows: first_row..first_row + row_count,
                    frames_a_step: FRAMES_A_STEP[usize::from(interval)],
                })
            }
            (_, &[direction, first_row, extent, _, speed]) => {
                let is_mirrored = self.settings.byte(op::REMAP) & remap::MIRROR_COLUMNS != 0;
                let columns_a_step = match direction {
                    0 => 0,
                    _ if (direction >= TOWARDS_SEG0) != is_mirrored => 1,
                    _ => self.chip.ram_size().0 - 1,
                };
                let frames_a_step = FRAMES_A_STEP[usize::from(speed - 1)];
                // The SSD1351 takes a number of rows, and the SSD1357 the last row.
                let end = match self.chip {
                    Chip::Ssd1351 => first_row + extent,
                    _ => extent + 1,
                };
                Some(Scroll {
                    columns_a_step,
                    rows_a_step: 0,
                    rows: first_row..end,
                    frames_a_step,
                })
            }
            _ => None,
        }
    }
}
