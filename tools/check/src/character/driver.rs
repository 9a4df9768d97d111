//! The part of a page that goes through the US2066 driver.

use oled_common::bus::{Bus, Lent};
use us2066::{Builder, Command, Cursor, Module, Orientation, Rom};

use crate::board::{Board, Failed, Outcome};

/// The driver's builder. The tests apply each fix from `docs/check.md` to it.
pub type Setup<'a, 'b, M> = Builder<M, Lent<'a, dyn Bus<Error = Failed> + 'b>>;

/// How to start the driver, and what to write.
#[derive(Clone, Copy, Debug)]
pub struct Job {
    pub(super) is_plain: bool,
    pub(super) orientation: Orientation,
    pub(super) cursor: Cursor,
    pub(super) text: &'static str,
}

impl Job {
    pub(super) const fn plain(text: &'static str) -> Self {
        Self {
            is_plain: true,
            orientation: Orientation::DEG_0,
            cursor: Cursor::Hidden,
            text,
        }
    }
}

/// Starts the driver with ROM A, and writes the text of `job`. `fix` can change the builder first.
///
/// # Errors
///
/// Fails if the driver returns an error.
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
