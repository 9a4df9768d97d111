//! The drawing engine of the SSD1331 and the SSD1332.

use std::collections::HashMap;

use super::Graphic;
use super::opcode::{self as op, inline};
use super::pixel::{self, Word};
use super::ram::Address;
use super::shape::{self, Area};
use super::state::Pace;
use super::table::Command;
use crate::Rule;
use crate::controller::Context;
use crate::readings::{BadCorners, EngineSpeed, LineEnds, OverlappingCopy, WindowAfterEngine};
use crate::time::{MICROSECOND, Nanos};

/// No datasheet says how long the engine takes. This is the longest wait among the SSD1331 drivers
/// that scale their wait by the area.
const USUAL: Pace = Pace {
    a_pixel: 250,
    at_least: 10 * MICROSECOND,
};
/// The time from the SSD1351's datasheet. It is at least as long as the waits in the SSD1332's
/// drivers.
const SLOWEST: Pace = Pace {
    a_pixel: 500,
    ..USUAL
};
/// Drivers wait 300 µs for the SSD1332's full diagonal, which steps through 159 columns and rows.
const SLOWEST_LINE: Pace = Pace {
    a_pixel: 1_900,
    ..USUAL
};
const LONGEST_LINE_TIME: Nanos = 300 * MICROSECOND;

/// The dim window command leaves grey levels below this one unchanged, and divides the others by
/// `DIM_DIVISOR`.
const LOWEST_DIMMED_LEVEL: u8 = 16;
const DIM_DIVISOR: u8 = 4;

impl Graphic {
    pub(super) fn run_engine(&mut self, cx: &mut Context<'_>, command: &Command, values: &[u8]) {
        let Command { opcode, name, .. } = *command;
        if self.engine.prohibited {
            cx.report(
                Rule::EngineProhibited,
                format_args!("the module's sheet does not list {opcode:02X} ({name})"),
            );
        }
        let [left, top, right, bottom, ref rest @ ..] = *values else {
            return;
        };
        self.check_not_scrolling(cx);
        if opcode != inline::LINE && (left > right || top > bottom) {
            cx.report(
                Rule::ValueOutOfRange,
                format_args!("the corners of {opcode:02X} ({name}) are out of order"),
            );
        }
        let (is_valid, coordinates) = self.coordinates(opcode, values);
        let (from, to) = (coordinates[0], coordinates[1]);
        let area = self.area(cx, opcode, from, to);
        let color = |at: usize| pixel::from_levels([rest[at], rest[at + 1], rest[at + 2]]);
        let writes: Vec<(Address, Word)> = match opcode {
            _ if !is_valid && self.readings.bad_corners == BadCorners::Ignored => Vec::new(),
            inline::LINE => {
                let addresses = match self.readings.line_ends {
                    LineEnds::Any => shape::line(from, to),
                    LineEnds::Ordered => area.diagonal(),
                };
                addresses.into_iter().map(|at| (at, color(0))).collect()
            }
            inline::RECTANGLE => self.rectangle(area, color(0), color(3)),
            inline::COPY => self.copy(cx, area, coordinates[2]),
            inline::DIM => area
                .addresses()
                .map(|address| (address, dimmed(self.ram.get_or_black(address))))
                .collect(),
            _ => area
                .addresses()
                .map(|address| (address, Word::default()))
                .collect(),
        };
        let time = self.engine_time(opcode, area, writes.len());
        self.engine.start(cx.span.ended, time);
        for (address, word) in writes {
            if self.ram.contains(address) {
                self.ram.set(address, word);
            }
        }
        match self.readings.window_after_engine {
            WindowAfterEngine::Unknown => {
                self.lose_window(op::COLUMNS);
                self.lose_window(op::ROWS);
            }
            WindowAfterEngine::Kept => {}
            WindowAfterEngine::Rewound => self.ram.rewind(),
            WindowAfterEngine::Replaced => {
                self.store(op::COLUMNS, &[left.min(right), left.max(right)]);
                self.store(op::ROWS, &[top.min(bottom), top.max(bottom)]);
            }
        }
    }

    /// Returns whether the command's corners are inside RAM and in order, and the addresses that
    /// the engine uses for them.
    fn coordinates(&self, opcode: u8, clamped: &[u8]) -> (bool, Vec<Address>) {
        let count = if opcode == inline::COPY { 6 } else { 4 };
        let (sent, clamped) = (&self.parameters[..count], &clamped[..count]);
        let is_ordered = opcode == inline::LINE || (sent[0] <= sent[2] && sent[1] <= sent[3]);
        let taken = match self.readings.bad_corners {
            BadCorners::RunOn => sent,
            BadCorners::Clamped | BadCorners::Ignored => clamped,
        };
        let addresses = taken.chunks(2).map(|at| shape::wrapped((at[0], at[1])));
        (sent == clamped && is_ordered, addresses.collect())
    }

    /// Returns the rectangle that the engine's column and row counters step through.
    fn area(&self, cx: &mut Context<'_>, opcode: u8, from: Address, to: Address) -> Area {
        let only_counts_up = match opcode {
            inline::LINE => self.readings.line_ends == LineEnds::Ordered,
            _ => self.readings.bad_corners == BadCorners::RunOn,
        };
        if !only_counts_up {
            return Area::between(from, to);
        }
        if opcode == inline::LINE && (from.0 > to.0 || from.1 > to.1) {
            let detail = format!("the line from {from:?} to {to:?} runs leftwards or upwards");
            cx.report(Rule::ValueOutOfRange, detail);
        }
        Area::counting_up(from, to)
    }

    fn engine_time(&self, opcode: u8, area: Area, pixels: usize) -> Nanos {
        match (self.engine.pace, self.readings.engine_speed) {
            (Some(pace), _) => pace.time_of(pixels),
            (None, EngineSpeed::Usual) => USUAL.time_of(pixels),
            (None, EngineSpeed::Instant) => 0,
            (None, EngineSpeed::Slowest) if opcode == inline::LINE => {
                let steps = usize::from(area.columns) + usize::from(area.rows) - 1;
                SLOWEST_LINE.time_of(steps).min(LONGEST_LINE_TIME)
            }
            (None, EngineSpeed::Slowest) => SLOWEST.time_of(pixels),
        }
    }

    fn rectangle(&self, area: Area, outline: Word, inside: Word) -> Vec<(Address, Word)> {
        let fill = (self.settings.byte(inline::ENGINE_MODE) & inline::FILL != 0).then_some(inside);
        let color_at = |address| {
            if area.has_on_edge(address) {
                Some(outline)
            } else {
                fill
            }
        };
        area.addresses()
            .filter_map(|address| Some((address, color_at(address)?)))
            .collect()
    }

    fn copy(&self, cx: &mut Context<'_>, area: Area, to: Address) -> Vec<(Address, Word)> {
        let inverts = self.settings.byte(inline::ENGINE_MODE) & inline::INVERT_COPIES != 0;
        let runs_on = self.readings.bad_corners == BadCorners::RunOn;
        let end = (to.0 + area.columns - 1, to.1 + area.rows - 1);
        if !self.ram.contains(end) {
            let detail = format!("the copy ends outside RAM, at {end:?}");
            cx.report(Rule::ValueOutOfRange, detail);
        }
        let mut overwritten = HashMap::new();
        let mut writes = Vec::new();
        for (source, (right, down)) in area.addresses().zip(area.offsets()) {
            let target = (to.0 + right, to.1 + down);
            if !runs_on && !self.ram.contains(target) {
                continue;
            }
            let original = self.ram.get_or_black(source);
            let word = overwritten.get(&source).copied().unwrap_or(original);
            let word = if inverts { pixel::inverted(word) } else { word };
            if self.readings.overlapping_copy == OverlappingCopy::TopLeftFirst {
                overwritten.insert(shape::wrapped(target), word);
            }
            writes.push((shape::wrapped(target), word));
        }
        writes
    }
}

fn dimmed(word: Word) -> Word {
    let dim = |level| {
        if level < LOWEST_DIMMED_LEVEL {
            level
        } else {
            level / DIM_DIVISOR
        }
    };
    pixel::from_levels(pixel::levels(word).map(dim))
}
