//! The pages of the character modules.

mod driver;
mod panel;
mod probes;
mod raw;

pub use driver::{Job, Setup, write};
pub use panel::Character;
use us2066::{Cursor, Orientation};

use self::raw::Raw;
use crate::board::{Board, Failed, Outcome};
use crate::page::{Entry, Page};

type Probe = fn(&mut Raw<'_, '_>) -> Outcome;

/// How a page is put on the glass.
pub(crate) enum How {
    /// The driver writes text. The page's number must come after the fourth column, because
    /// 16-column glass does not show the first four when it is mirrored.
    Written(Job),
    /// The chip is reset and initialised with raw commands, a probe runs, and the page is labelled.
    Probed(Probe),
    /// A probe does its own reset and init, and then the page is labelled.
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

pub(crate) fn darken(panel: &Character, board: &mut Board<'_>) -> Outcome {
    raw::darken(panel, board)
}
