//! The part of a page that goes through a module's own driver.

use oled_common::bus::{Bus, Lent};
use oled_common::graphic::{Builder, Display, Frame, Module, Orientation, WholePixels, Wires};

use super::canvas::Canvas;
use crate::{Board, Failed, Outcome};

/// The builder that a line of the manual is applied to.
pub type Setup<'a, 'b, M> = Builder<M, Lent<'a, dyn Bus<Error = Failed> + 'b>>;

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
    /// Draws nothing.
    pub(super) fn only(start: Start) -> Self {
        Self {
            start,
            orientation: Orientation::DEG_0,
            picture: &|_| Ok(()),
        }
    }
}

/// Does `job` on colour glass, with `fix` applied to the builder.
pub fn draw_directly<'a, 'b, M: Module<Format: WholePixels>>(
    module: M,
    board: &'a mut Board<'b>,
    job: &Job<'_>,
    fix: fn(Setup<'a, 'b, M>) -> Setup<'a, 'b, M>,
) -> Outcome {
    let mut display = start(module, board, job, fix)?;
    (job.picture)(&mut Canvas::whole(&mut display))
}

/// Does `job` on grey glass, with `fix` applied to the builder.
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
