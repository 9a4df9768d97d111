//! The drawing engine of the SSD1331 and the SSD1332.

use super::Graphic;
use super::opcode::{self as op, inline};
use super::pixel::{self, Word};
use super::ram::Address;
use super::table::Command;
use crate::Rule;
use crate::controller::{Context, MICROSECOND, Nanos};

/// No sheet gives a time. This is that of the slowest driver that scales its wait by area.
const TIME_A_PIXEL: Nanos = 250;
const LEAST_TIME: Nanos = 10 * MICROSECOND;

/// Dimming leaves lower grey levels alone, and divides the others.
const LOWEST_DIMMED_LEVEL: u8 = 16;
const DIM_DIVISOR: u8 = 4;

#[derive(Debug)]
pub struct Engine {
    pub prohibited: bool,
    pub time_a_pixel: Nanos,
    pub least_time: Nanos,
    busy_until: Nanos,
}

impl Engine {
    pub fn new(prohibited: bool) -> Self {
        Self {
            prohibited,
            time_a_pixel: TIME_A_PIXEL,
            least_time: LEAST_TIME,
            busy_until: 0,
        }
    }

    pub fn stop(&mut self) {
        self.busy_until = 0;
    }

    pub fn is_busy(&self, now: Nanos) -> bool {
        now < self.busy_until
    }

    /// Whether the byte in `cx` gets through.
    pub fn lets_in(&mut self, cx: &mut Context<'_>) -> bool {
        if !self.is_busy(cx.span.began) {
            return true;
        }
        let left = self.busy_until - cx.span.began;
        cx.report_run(
            Rule::ByteWhileBusy,
            format_args!("the drawing engine needed {left} ns more"),
        );
        if cx.forgiving {
            self.stop();
        }
        cx.forgiving
    }

    fn start(&mut self, now: Nanos, pixels: usize) {
        let time = self
            .time_a_pixel
            .saturating_mul(pixels as u64)
            .max(self.least_time);
        self.busy_until = now.saturating_add(time);
    }
}

/// A rectangle of RAM, both corners included.
#[derive(Clone, Copy)]
struct Area {
    first: Address,
    last: Address,
}

impl Area {
    fn addresses(self) -> impl Iterator<Item = Address> {
        (self.first.1..=self.last.1)
            .flat_map(move |row| (self.first.0..=self.last.0).map(move |column| (column, row)))
    }

    fn has_on_edge(self, (column, row): Address) -> bool {
        column == self.first.0 || column == self.last.0 || row == self.first.1 || row == self.last.1
    }
}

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
        let area = Area {
            first: (left.min(right), top.min(bottom)),
            last: (left.max(right), top.max(bottom)),
        };
        let color = |at: usize| pixel::from_levels([rest[at], rest[at + 1], rest[at + 2]]);
        let writes: Vec<(Address, Word)> = match opcode {
            inline::LINE => line((left, top), (right, bottom))
                .map(|address| (address, color(0)))
                .collect(),
            inline::RECTANGLE => self.rectangle(area, color(0), color(3)),
            inline::COPY => self.copy(cx, area, (rest[0], rest[1])),
            inline::DIM => area
                .addresses()
                .map(|address| (address, dimmed(self.ram.get(address))))
                .collect(),
            _ => area
                .addresses()
                .map(|address| (address, Word::default()))
                .collect(),
        };
        self.engine.start(cx.span.ended, writes.len());
        for (address, word) in writes {
            self.ram.set(address, word);
        }
        self.lose_window(op::COLUMNS);
        self.lose_window(op::ROWS);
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

    /// A copy that overlaps its source comes out intact, as the datasheet's figure shows.
    fn copy(&self, cx: &mut Context<'_>, area: Area, to: Address) -> Vec<(Address, Word)> {
        let inverts = self.settings.byte(inline::ENGINE_MODE) & inline::INVERT_COPIES != 0;
        let target =
            |(column, row): Address| (column - area.first.0 + to.0, row - area.first.1 + to.1);
        if !self.ram.contains(target(area.last)) {
            cx.report(
                Rule::ValueOutOfRange,
                format_args!("the copy ends outside RAM, at {:?}", target(area.last)),
            );
        }
        let copies = area.addresses().map(|source| {
            let word = self.ram.get(source);
            (
                target(source),
                if inverts { pixel::inverted(word) } else { word },
            )
        });
        copies
            .filter(|(address, _)| self.ram.contains(*address))
            .collect()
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

/// The nearest address at each step of the longer axis. The chip's own choice is not published.
fn line(from: Address, to: Address) -> impl Iterator<Item = Address> {
    let steps = from.0.abs_diff(to.0).max(from.1.abs_diff(to.1));
    (0..=steps).map(move |step| {
        let part = f32::from(step) / f32::from(steps.max(1));
        let between = |from: u8, to: u8| {
            (f32::from(from) + (f32::from(to) - f32::from(from)) * part).round() as u8
        };
        (between(from.0, to.0), between(from.1, to.1))
    })
}
