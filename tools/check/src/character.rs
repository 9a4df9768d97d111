//! The pages of the character modules.

mod probes;
mod raw;

use oled_common::bus::{Bus, Lent};
use us2066::command::SegPins;
use us2066::{Builder, Command, Cursor, Module, Orientation, Rom};

use self::raw::Raw;
use crate::module::{Entry, Page};
use crate::{Board, Failed, Outcome};

/// A character module.
#[derive(Clone, Copy, Debug)]
pub struct Character {
    /// The rows of its glass.
    pub rows: u8,
    /// The lines that its chip scans: 2 or 4.
    pub lines: u8,
    /// How its glass is taken to be bonded.
    pub seg_pins: SegPins,
    /// Starts the module's driver, and writes through it.
    pub driver: fn(&mut Board<'_>, &Job) -> Outcome,
}

impl Character {
    fn has_hidden_lines(&self) -> bool {
        self.lines > self.rows
    }
}

/// The builder that a line of the manual is applied to.
pub type Setup<'a, 'b, M> = Builder<M, Lent<'a, dyn Bus<Error = Failed> + 'b>>;

/// How to start the driver, and what to write.
#[derive(Clone, Copy, Debug)]
pub struct Job {
    is_plain: bool,
    orientation: Orientation,
    cursor: Cursor,
    text: &'static str,
}

impl Job {
    const fn plain(text: &'static str) -> Self {
        Self {
            is_plain: true,
            orientation: Orientation::DEG_0,
            cursor: Cursor::Hidden,
            text,
        }
    }
}

/// Does `job` in ROM A, with `fix` applied to the builder.
pub fn write<'a, 'b, M: Module>(
    module: M,
    board: &'a mut Board<'b>,
    job: &Job,
    fix: fn(Setup<'a, 'b, M>) -> Setup<'a, 'b, M>,
) -> Outcome {
    let builder = Builder::new(module, Lent(&mut *board.bus))
        .rom(Rom::A)
        .orientation(job.orientation)
        .set(Command::Cursor(job.cursor));
    let builder = if job.is_plain {
        builder.plain()
    } else {
        builder
    };
    let started = fix(builder)
        .reset_pin(&mut *board.reset)
        .supply_pin(&mut *board.supply)
        .init(&mut *board.delay);
    let mut display = started.or(Err(Failed))?;
    display.write_str(job.text).or(Err(Failed))
}

type Probe = fn(&mut Raw<'_, '_>) -> Outcome;

pub(crate) enum How {
    /// Text, through the driver. A number stands after the fourth column, which a mirror image of
    /// 16-column glass still shows.
    Written(Job),
    /// Raw commands, between a raw init and the page's label.
    Probed(Probe),
    /// The same, with the reset and the init left to the probe.
    ProbedFromReset(Probe),
}

const WITH_CURSOR: Job = Job {
    cursor: Cursor::Inverting,
    ..Job::plain("Page 05 CURSOR\nHere: ")
};
const TURNED_BY_DEFAULTS: Job = Job {
    is_plain: false,
    orientation: Orientation::DEG_180,
    ..Job::plain("Page 06 DEFAULTS\n0123456789ABCDEF")
};

#[rustfmt::skip]
static PAGES: [Entry<Character, How>; 16] = {
    use How::{Probed, ProbedFromReset, Written};
    [
        Entry::new(1, "UP", Some("upright"), |_| true, Written(Job::plain("Page 01 UP\nFirst row above"))),
        Entry::new(2, "SEG PINS", Some("seg_pins"), |_| true, Written(Job::plain("Page 02 SEG PINS\nABCDEFGH"))),
        Entry::new(3, "ROW", Some("second_row"), Character::has_hidden_lines, Probed(probes::second_row)),
        Entry::new(4, "ROM", Some("rom_selection"), |_| true, Written(Job::plain("Page 04 ÄÖÑÜäöñü\nROM"))),
        Entry::new(5, "CURSOR", Some("inverting_cursor"), |_| true, Written(WITH_CURSOR)),
        Entry::new(6, "DEFAULTS", None, |_| true, Written(TURNED_BY_DEFAULTS)),
        Entry::new(7, "BYTE TIME", Some("byte_time"), |_| true, Probed(probes::byte_time)),
        Entry::new(8, "CLEAR TIME", Some("clear_time"), |_| true, Probed(probes::clear_time)),
        Entry::new(9, "RESET WAIT", Some("reset_wait"), |_| true, ProbedFromReset(probes::reset_wait)),
        Entry::new(10, "RESET ROM", Some("reset_state"), |it| !it.has_hidden_lines(), ProbedFromReset(probes::reset_state)),
        Entry::new(11, "FLIP", Some("segment_remap"), |_| true, Probed(probes::segment_remap)),
        Entry::new(12, "WRAP", Some("address_wrap"), |_| true, Probed(probes::address_wrap)),
        Entry::new(13, "SHIFT OFF", Some("disabled_shift"), |_| true, Probed(probes::disabled_shift)),
        Entry::new(14, "SHIFT, CLEAR", Some("shift_after_clear"), |_| true, Probed(probes::shift_after_clear)),
        Entry::new(15, "SCROLL, HOME", Some("scroll_after_home"), |_| true, Probed(probes::scroll_after_home)),
        Entry::new(16, "PARAMETER", Some("wrong_dc_parameter"), |_| true, Probed(probes::wrong_dc_parameter)),
    ]
};

pub(crate) fn entries(panel: &Character) -> impl Iterator<Item = &'static Entry<Character, How>> {
    PAGES.iter().filter(|entry| (entry.is_for)(panel))
}

pub(crate) fn show(panel: &Character, page: Page, board: &mut Board<'_>) -> Outcome {
    let entry = entries(panel).find(|entry| entry.page == page);
    let mut raw = Raw { panel, page, board };
    match entry.ok_or(Failed)?.how {
        How::Written(job) => {
            (panel.driver)(raw.board, &job)?;
            if page.number == 1 && panel.has_hidden_lines() {
                raw.name_hidden_lines()?;
            }
            return Ok(());
        }
        How::Probed(probe) => {
            raw.reset()?;
            raw.init()?;
            probe(&mut raw)?;
        }
        How::ProbedFromReset(probe) => probe(&mut raw)?,
    }
    raw.label_and_light()
}

pub(crate) fn darken(board: &mut Board<'_>) -> Outcome {
    raw::darken(board)
}
