//! Two displays can share a D/C or a reset line in the ways that the manual allows, and in no
//! other.

use std::cell::Cell;
use std::rc::Rc;

use embassy_futures::join::join;
use embassy_futures::{block_on, yield_now};
use embedded_graphics::prelude::*;
use embedded_hal::digital::{self, OutputPin};
use embedded_hal::spi::{self, Operation};
use embedded_hal_async::spi::SpiDevice;
use oled_common::bus::Spi;
use oled_common::graphic::{AsyncDisplay, Builder, Frame, NoPin, Wiring};
use oled_sim::{Delay, Pin, Simulator, WireError};
use tests::graphic::model::SMALL_1331;
use tests::graphic::small::{ON_1331, On1331};
use tests::graphic::{Mode, Plan, Stroke};

/// One pin of the MCU, wired to each of these inputs.
struct Line(Vec<Pin>);

impl digital::ErrorType for Line {
    type Error = WireError;
}

impl OutputPin for Line {
    fn set_low(&mut self) -> Result<(), WireError> {
        self.0.iter_mut().try_for_each(Pin::set_low)
    }

    fn set_high(&mut self) -> Result<(), WireError> {
        self.0.iter_mut().try_for_each(Pin::set_high)
    }
}

/// A device on a bus behind an async lock, as in `embassy-embedded-hal` 0.6.
struct Shared {
    device: oled_sim::SpiDevice,
    is_locked: Rc<Cell<bool>>,
}

impl spi::ErrorType for Shared {
    type Error = WireError;
}

impl SpiDevice for Shared {
    async fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), WireError> {
        while self.is_locked.replace(true) {
            yield_now().await;
        }
        let result = self.device.transaction(operations).await;
        self.is_locked.set(false);
        result
    }
}

struct Screen<R> {
    sim: Simulator,
    display: AsyncDisplay<On1331, Wiring<Spi<Shared, Line>, Delay, R, NoPin>>,
    frame: Frame<On1331>,
    seed: u8,
}

impl<R: OutputPin> Screen<R> {
    fn start(builder: Builder<On1331, Spi<Shared, Line>, R>, sim: Simulator, seed: u8) -> Self {
        Self {
            display: block_on(builder.init_async(sim.delay())).unwrap(),
            frame: Frame::new(),
            sim,
            seed,
        }
    }

    async fn flush(&mut self) {
        let noise = Stroke::noise(self.frame.size(), self.seed);
        let Ok(()) = Stroke::draw_all(&[noise], &mut self.frame);
        self.display.flush(&mut self.frame).await.unwrap();
    }

    fn is_right(&self) -> bool {
        let mut reference = Plan::new(&SMALL_1331, Mode::Buffered).start().reference;
        reference.draw(&[Stroke::noise(self.frame.size(), self.seed)]);
        self.sim.picture() == reference.glass() && self.sim.violations().is_empty()
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Dc {
    Shared,
    OneEach,
}

/// The first display's driver has the reset line of both, and is started first.
fn two_screens(dc: Dc) -> (Screen<Line>, Screen<NoPin>) {
    let first = Simulator::new(ON_1331);
    let second = first.add_display(ON_1331);
    let both = |pin: fn(&Simulator) -> Pin| Line(vec![pin(&first), pin(&second)]);
    let is_locked = Rc::default();
    let builder = |sim: &Simulator| {
        let device = Shared {
            device: sim.spi_device(),
            is_locked: Rc::clone(&is_locked),
        };
        let dc = match dc {
            Dc::Shared => both(Simulator::dc_pin),
            Dc::OneEach => Line(vec![sim.dc_pin()]),
        };
        Builder::new(On1331, Spi::new(device, dc))
    };
    let (owner, other) = (builder(&first), builder(&second));
    let owner = owner.reset_pin(both(Simulator::reset_pin));
    (
        Screen::start(owner, first, 1),
        Screen::start(other, second, 2),
    )
}

#[test]
fn overlapping_flushes_need_a_dc_pin_each() {
    for (dc, is_right) in [(Dc::OneEach, true), (Dc::Shared, false)] {
        let (mut first, mut second) = two_screens(dc);
        block_on(join(first.flush(), second.flush()));
        assert_eq!(first.is_right() && second.is_right(), is_right);
    }
}

#[test]
fn flushes_in_turn_may_share_the_dc_pin() {
    let (mut first, mut second) = two_screens(Dc::Shared);
    block_on(first.flush());
    block_on(second.flush());
    assert!(first.is_right() && second.is_right());
}

#[test]
fn on_one_reset_line_the_other_display_recovers_after_the_owner() {
    let (mut owner, mut other) = two_screens(Dc::OneEach);
    block_on(async {
        other.flush().await;
        owner.display.recover().await.unwrap();
        assert!(!other.sim.is_on());

        other.display.recover().await.unwrap();
        owner.flush().await;
        other.flush().await;
    });
    assert!(owner.is_right() && other.is_right());
}
