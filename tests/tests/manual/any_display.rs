//! The recipes for a user interface that runs on any display.

use embassy_futures::block_on;
use embedded_graphics::{pixelcolor::Rgb888, prelude::*, primitives::Rectangle};
use embedded_hal::delay::DelayNs;
use oled_sim::{Module as Glass, Simulator};
use ssd1331::{bus::Spi, *};
use ssd1332::Mi28864Ao;
use ssd1351::Adafruit1431;

use crate::{Outcome, start};

fn gauge<D>(target: &mut D, percent: u32) -> Result<(), D::Error>
where
    D: DrawTarget<Color: From<Rgb888>>,
{
    let screen = target.bounding_box().size;
    let bar = Size::new(screen.width * percent / 100, screen.height);
    target.clear(Rgb888::BLACK.into())?;
    target.fill_solid(&Rectangle::new(Point::zero(), bar), Rgb888::WHITE.into())
}

fn is_dark<M: Module>(color: Color<M>) -> bool {
    color == Color::<M>::from(Rgb888::BLACK)
}

/// Checks that the left half of the glass is white, and the right half black.
fn assert_half_full(sim: &Simulator) {
    let picture = sim.picture();
    picture.assert_fn(|x, _| match x < picture.width() / 2 {
        true => Rgb888::WHITE,
        false => Rgb888::BLACK,
    });
    sim.assert_no_violations();
}

#[test]
fn black_and_white_convert_exactly_to_every_pixel_format() {
    fn check<M: Module>(black: Color<M>, white: Color<M>) {
        use embedded_graphics::image::GetPixel;

        let mut frame = Box::new(Frame::<M>::new());
        let Ok(()) = gauge(&mut *frame, 50);
        let right = Point::new(frame.size().width as i32 - 1, 0);
        assert_eq!(frame.pixel(Point::zero()), Some(white));
        assert_eq!(frame.pixel(right), Some(black));
        assert!(is_dark::<M>(black) && !is_dark::<M>(white));
    }
    check::<Adafruit684>(Rgb565::BLACK, Rgb565::WHITE);
    check::<WithFormat<Adafruit684, Rgb332>>(Rgb332::BLACK, Rgb332::WHITE);
    check::<WithFormat<Adafruit1431, Rgb666>>(Rgb666::BLACK, Rgb666::WHITE);
    check::<Mi28864Ao>(Gray4::BLACK, Gray4::WHITE);
}

enum Fitted {
    Small,
    Large,
    Grey,
}

fn run<M: Module, B: bus::Bus>(
    module: M,
    bus: B,
    delay: impl DelayNs,
) -> Result<(), Error<B::Error>> {
    let builder = Builder::new(module, bus);
    let mut display = builder.init(delay).map_err(|failure| failure.error)?;
    let mut band = Band::<M, 8>::new();
    display.draw_banded(&mut band, |band| gauge(band, 50))
}

#[test]
fn one_program_runs_on_the_display_that_is_fitted() -> Outcome {
    for (fitted, glass) in [
        (Fitted::Small, Glass::Adafruit684),
        (Fitted::Large, Glass::Adafruit1431),
        (Fitted::Grey, Glass::Mi28864Ao),
    ] {
        let sim = Simulator::new(glass);
        let (bus, delay) = (Spi::new(sim.spi_device(), sim.dc_pin()), sim.delay());
        match fitted {
            Fitted::Small => run(ssd1331::Adafruit684, bus, delay)?,
            Fitted::Large => run(ssd1351::Adafruit1431, bus, delay)?,
            Fitted::Grey => run(ssd1332::Mi28864Ao, bus, delay)?,
        }
        assert_half_full(&sim);
    }
    Ok(())
}

trait Gauge<E> {
    fn show(&mut self, percent: u32) -> Result<(), Error<E>>;
}

impl<M: Module, W: Wires> Gauge<W::Error> for Display<M, W> {
    fn show(&mut self, percent: u32) -> Result<(), Error<W::Error>> {
        self.draw_banded(&mut Band::<M, 8>::new(), |band| gauge(band, percent))
    }
}

#[test]
fn displays_of_two_chips_fit_one_trait_object() -> Outcome {
    let (small_sim, mut small) = start(Adafruit684, Glass::Adafruit684);
    let (grey_sim, mut grey) = start(Mi28864Ao, Glass::Mi28864Ao);
    let displays: [&mut dyn Gauge<_>; 2] = [&mut small, &mut grey];
    for display in displays {
        display.show(50)?;
    }
    assert_half_full(&small_sim);
    assert_half_full(&grey_sim);
    Ok(())
}

trait Screen<M: Module> {
    type Error;
    async fn present(&mut self, frame: &mut DiffedFrame<M>) -> Result<(), Self::Error>;
}

impl<M: Module, W: Wires> Screen<M> for Display<M, W> {
    type Error = Error<W::Error>;
    async fn present(&mut self, frame: &mut DiffedFrame<M>) -> Result<(), Self::Error> {
        self.flush(frame)
    }
}

impl<M: Module, W: AsyncWires> Screen<M> for AsyncDisplay<M, W> {
    type Error = Error<W::Error>;
    async fn present(&mut self, frame: &mut DiffedFrame<M>) -> Result<(), Self::Error> {
        self.flush(frame).await
    }
}

async fn fill_up<M: Module, S: Screen<M>>(
    screen: &mut S,
    frame: &mut DiffedFrame<M>,
) -> Result<(), S::Error> {
    for percent in 0..=50 {
        let Ok(()) = gauge(frame, percent);
        screen.present(frame).await?;
    }
    Ok(())
}

#[test]
fn one_library_sends_the_same_bytes_on_blocking_and_async_wires() -> Outcome {
    let (blocking_sim, mut display) = start(Adafruit684, Glass::Adafruit684);
    let mut frame = DiffedFrame::new();
    block_on(fill_up(&mut display, &mut frame))?;
    assert_half_full(&blocking_sim);

    let sim = Simulator::new(Glass::Adafruit684);
    sim.set_pending_every(8);
    let builder = Builder::new(Adafruit684, Spi::new(sim.spi_device(), sim.dc_pin()));
    let mut display = block_on(builder.init_async(sim.delay()))?;
    block_on(fill_up(&mut display, &mut DiffedFrame::new()))?;
    assert_half_full(&sim);
    assert_eq!(sim.counters().bytes(), blocking_sim.counters().bytes());
    Ok(())
}
