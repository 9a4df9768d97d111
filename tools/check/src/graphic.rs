//! The pages of the colour and grey modules.

mod canvas;
mod driver;
mod engine_probes;
mod panel;
mod pictures;
mod probes;
mod raw;

pub use driver::{Driver, Job, Setup, draw_directly, draw_in_frame};
use oled_common::graphic::Orientation;
use oled_common::internal::opcode::DISPLAY_OFF;
pub use panel::{Chip, Graphic};
pub use probes::STEEP_GRAY_TABLE;

use self::canvas::Canvas;
use self::driver::Start;
use self::raw::Raw;
use crate::board::{Board, Failed, Outcome};
use crate::page::{Entry, Page};

type Picture = fn(&mut Canvas<'_>, Page) -> Outcome;
type Probe = fn(&mut Raw<'_, '_>) -> Outcome;

/// How a page is put on the glass.
pub(crate) enum How {
    /// The driver draws a picture.
    Drawn(Start, Orientation, Picture),
    /// The driver runs its plain init, and then a probe sends raw commands.
    Probed(Probe),
    /// A probe does everything, starting with the reset pulse.
    ProbedFromReset(Probe),
}

#[rustfmt::skip]
static PAGES: [Entry<Graphic, How>; 22] = {
    use Chip::{Ssd1331, Ssd1332, Ssd1333, Ssd1351, Ssd1357};
    use How::{Drawn, Probed, ProbedFromReset};
    use Start::{Defaults, Plain};
    use engine_probes as engine;
    const UPRIGHT: Orientation = Orientation::DEG_0;
    [
        Entry::new(0, "POWER", Some("power_on_wait"), |it| it.chip == Ssd1333, ProbedFromReset(probes::power_on_wait)),
        Entry::new(1, "UP", Some("upright"), |_| true, Drawn(Plain, UPRIGHT, pictures::upright)),
        Entry::new(2, "RED", Some("color_order"), |it| !it.is_grey(), Drawn(Plain, UPRIGHT, pictures::red)),
        Entry::new(2, "BARS", Some("grey_order"), Graphic::is_grey, Drawn(Plain, UPRIGHT, pictures::bars)),
        Entry::new(3, "EDGES", Some("first_column"), |_| true, Drawn(Plain, UPRIGHT, pictures::edges)),
        Entry::new(4, "TURNED", Some("row_offsets"), |_| true, Drawn(Plain, Orientation::DEG_180, pictures::edges)),
        Entry::new(5, "DEFAULTS", None, |_| true, Drawn(Defaults, UPRIGHT, pictures::test_image)),
        Entry::new(6, "6TH BIT", Some("sixth_bit"), |it| matches!(it.chip, Ssd1333 | Ssd1357), Probed(probes::sixth_bit)),
        Entry::new(7, "SCROLL", Some("scroll_direction"), |it| it.chip == Ssd1331, Probed(probes::scroll_direction)),
        Entry::new(8, "POINTER", Some("window_command"), |_| true, Probed(probes::window_command)),
        Entry::new(9, "HALF", Some("half_pixel"), |_| true, Probed(probes::half_pixel)),
        Entry::new(10, "A0", Some("column_remap"), |_| true, Probed(probes::column_remap)),
        Entry::new(11, "5C", Some("ram_command"), Graphic::has_ram_commands, Probed(probes::ram_command)),
        Entry::new(12, "PARTIAL", Some("partial_command"), Graphic::has_ram_commands, Probed(probes::partial_command)),
        Entry::new(13, "STOP", Some("scroll_stop_time"), |it| it.chip == Ssd1351, Probed(probes::scroll_stop_time)),
        Entry::new(14, "DIM", Some("supply_selection"), |it| it.chip == Ssd1331, ProbedFromReset(probes::supply_selection)),
        Entry::new(15, "SPEED", Some("engine_speed"), Graphic::has_engine, Probed(engine::speed)),
        Entry::new(16, "WINDOW", Some("window_after_engine"), Graphic::has_engine, Probed(engine::window_after)),
        Entry::new(17, "CORNERS", Some("bad_corners"), Graphic::has_engine, Probed(engine::bad_corners)),
        Entry::new(18, "LINES", Some("line_ends"), |it| it.chip == Ssd1332, Probed(engine::line_ends)),
        Entry::new(19, "COPY", Some("overlapping_copy"), Graphic::has_engine, Probed(engine::overlapping_copy)),
        Entry::new(20, "WRAP", Some("start_line_wrap"), Graphic::has_unproven_wrap, Probed(probes::start_line_wrap)),
    ]
};

pub(crate) fn entries(panel: &Graphic) -> impl Iterator<Item = &'static Entry<Graphic, How>> {
    PAGES.iter().filter(|entry| (entry.is_for)(panel))
}

pub(crate) fn show(panel: &Graphic, page: Page, board: &mut Board<'_>) -> Outcome {
    let entry = entries(panel).find(|entry| entry.page == page);
    match entry.ok_or(Failed)?.how {
        How::Drawn(start, orientation, picture) => {
            let job = Job {
                start,
                orientation,
                picture: &|canvas| picture(canvas, page),
            };
            (panel.driver)(board, &job)
        }
        How::Probed(probe) => {
            (panel.driver)(board, &Job::only(Start::Plain))?;
            probe(&mut Raw { panel, page, board })
        }
        How::ProbedFromReset(probe) => probe(&mut Raw { panel, page, board }),
    }
}

/// Switches the display off, and then a panel supply that is on the SSD1351's GPIO.
pub(crate) fn darken(panel: &Graphic, board: &mut Board<'_>) -> Outcome {
    const GPIO: u8 = 0xB5;
    /// This is also what a reset sets.
    const BOTH_PINS_LOW: u8 = 0x0A;
    board.commands(&[DISPLAY_OFF])?;
    if panel.supply_on_gpio {
        board.commands(&[GPIO])?;
        board.data(&[BOTH_PINS_LOW])?;
    }
    Ok(())
}
