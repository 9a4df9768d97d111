//! The measuring loop, the same for every driver.

use embedded_graphics::{pixelcolor::Rgb565, prelude::*};
use oled_bench_scenes::{DRIVERS, Driver, FullScreen, GLASSES, Glass, Ink, Workload};

use crate::probe;

/// One thing to put on the screen.
#[derive(Clone, Copy)]
pub enum Picture<W> {
    Black,
    Step(W, usize),
}

impl<W: Workload> Picture<W> {
    /// Draws on a target that may be only part of the `screen`.
    pub fn draw_part<D>(self, screen: Size, target: &mut D) -> Result<(), D::Error>
    where
        D: DrawTarget<Color: Ink>,
    {
        match self {
            Self::Black => target.clear(Rgb565::BLACK.into()),
            Self::Step(workload, step) => Ink::draw(workload, step, screen, target),
        }
    }

    /// Draws on a whole screen, and tells the probe that what follows is the flush.
    #[inline(never)]
    pub fn draw(self, target: &mut impl DrawTarget<Color: Ink>) {
        must(self.draw_part(target.bounding_box().size, target));
        probe::drawn();
    }
}

/// Returns the driver and the module that the host asks for.
pub fn subject() -> (Driver, Glass) {
    let driver = must(DRIVERS.get(probe::argument()).ok_or(()));
    let glass = must(GLASSES.get(probe::argument()).ok_or(()));
    (*driver, *glass)
}

/// Measures each workload that the host asks for. `show` draws a picture and flushes it.
pub fn measure<W: Workload>(mut show: impl FnMut(Picture<W>)) -> ! {
    loop {
        let workload = must(W::numbered(probe::argument()).ok_or(()));
        call(&mut show, Picture::Black);
        call(&mut show, Picture::Step(workload, 0));
        probe::start();
        call(&mut show, Picture::Step(workload, 1));
        probe::stop();
    }
}

/// Returns the next full-size screen that the host asks for.
pub fn next_screen() -> FullScreen {
    must(FullScreen::numbered(probe::argument()).ok_or(()))
}

/// Whether a driver's work depends on the picture that the glass already shows.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sends {
    Everything,
    Changes,
}

/// Measures each full-size screen that the host asks for. `show` draws one step and flushes it.
///
/// These screens cover the whole glass, so step 0 is shown only to a driver that sends changes.
pub fn measure_full_size(sends: Sends, show: &mut dyn FnMut(FullScreen, usize)) -> ! {
    loop {
        let screen = next_screen();
        if sends == Sends::Changes {
            show(screen, 0);
        }
        probe::start();
        show(screen, 1);
        probe::stop();
    }
}

/// Calls `show` in a stack frame of its own. If it were inlined, its stack would be reserved before
/// the measurement starts, and the probe would miss it.
#[inline(never)]
fn call<W>(show: &mut impl FnMut(Picture<W>), picture: Picture<W>) {
    show(picture);
}

/// Unwraps `result` without linking the formatting code, which would count as the driver's flash.
pub fn must<T, E>(result: Result<T, E>) -> T {
    result.unwrap_or_else(|_| panic!())
}
