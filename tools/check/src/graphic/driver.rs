//! The part of a page that goes through a module's own driver.

use oled_common::bus::{Bus, Lent};
use oled_common::graphic::{Builder, Display, Frame, Module, Orientation, WholePixels, Wires};

use super::canvas::Canvas;
use crate::board::{Board, Failed, Outcome};

/// The driver's builder. The tests apply each fix from `docs/check.md` to it.
pub type Setup<'a, 'b, M> = Builder<M, Lent<'a, dyn Bus<Error = Failed> + 'b>>;

/// A function that starts one module's driver and does a [`Job`] with it.
pub type Driver = fn(&mut Board<'_>, &Job<'_>) -> Outcome;

/// How the driver is started: by `init` with its defaults, by `init` after `plain`, or by
/// `take_over`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Start {
    Defaults,
    Plain,
    TakeOver,
}

/// How to start the driver, and what to draw.
#[expect(missing_debug_implementations, reason = "it holds a closure")]
pub struct Job<'a> {
    pub(super) start: Start,
    pub(super) orientation: Orientation,
    pub(super) picture: &'a dyn Fn(&mut Canvas<'_>) -> Outcome,
}

impl Job<'_> {
    /// Returns a job that starts the driver and draws nothing.
    pub(super) fn only(start: Start) -> Self {
        Self {
            start,
            orientation: Orientation::DEG_0,
            picture: &|_| Ok(()),
        }
    }
}

/// Does `job` by drawing directly on the display, which needs colour glass. `fix` can change the
/// builder first.
///
/// # Errors
///
/// Fails if the driver returns an error.
pub fn draw_directly<'a, 'b, M: Module<Format: WholePixels>>(
    module: M,
    board: &'a mut Board<'b>,
    job: &Job<'_>,
    fix: fn(Setup<'a, 'b, M>) -> Setup<'a, 'b, M>,
) -> Outcome {
    let mut display = start(module, board, job, fix)?;
    (job.picture)(&mut Canvas::whole(&mut display))
}

/// Does `job` by drawing in a frame and flushing it, which grey glass needs. `fix` can change the
/// builder first.
///
/// # Errors
///
/// Fails if the driver returns an error.
pub fn draw_in_frame<'a, 'b, M: Module>(
    module: M,
    board: &'a mut Board<'b>,
    job: &Job<'_>,
    fix: fn(Setup<'a, 'b, M>) -> Setup<'a, 'b, M>,
) -> Outcome {
    let mut display = start(module, board, job, fix)?;
    let mut frame: Frame<M> = Frame::new();
    frame.set_orientation(display.orientation());
    (job.picture)(&mut Canvas::whole(&mut frame))?;
    display.flush(&mut frame).or(Err(Failed))
}

fn start<'a, 'b, M: Module>(
    module: M,
    board: &'a mut Board<'b>,
    job: &Job<'_>,
    fix: fn(Setup<'a, 'b, M>) -> Setup<'a, 'b, M>,
) -> Result<Display<M, impl Wires + use<'a, 'b, M>>, Failed> {
    let builder = fix(Builder::new(module, Lent(&mut *board.bus)).orientation(job.orientation))
        .reset_pin(&mut *board.reset)
        .supply_pin(&mut *board.supply);
    let builder = match job.start {
        Start::Plain => builder.plain(),
        Start::Defaults | Start::TakeOver => builder,
    };
    let started = match job.start {
        Start::TakeOver => builder.take_over(&mut *board.delay),
        Start::Defaults | Start::Plain => builder.init(&mut *board.delay),
    };
    started.or(Err(Failed))
}
