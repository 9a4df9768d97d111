//! Banded drawing can skip what misses a band, and lets other tasks run between its bands.

use std::cell::Cell;
use std::convert::Infallible;
use std::pin::pin;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::task::{Context, Wake, Waker};

use embassy_futures::block_on;
use embedded_graphics::mock_display::MockDisplay;
use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_6X10};
use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Circle, Line, PrimitiveStyle, Rectangle};
use embedded_graphics::text::Text;
use oled_common::bus::{AsyncBus, Dc};
use oled_common::graphic::{Band, Builder, DiffedBand, Dithered, DrawIfVisible, Orientation};
use oled_sim::{Module, Simulator};
use ssd1331::{Adafruit684, Rgb565};
use ssd1332::Mi28864Ao;
use tests::graphic::{area, start_on_spi};

/// Draws shapes and text that cross the edges of bands and of the screen.
fn screen<D>(target: &mut D, skips: bool) -> Result<(), D::Error>
where
    D: DrawTarget<Color: From<Rgb888>>,
{
    fn draw<T, D>(drawable: T, target: &mut D, skips: bool) -> Result<(), D::Error>
    where
        T: DrawIfVisible,
        D: DrawTarget<Color = T::Color>,
    {
        match skips {
            true => drawable.draw_if_visible(target),
            false => drawable.draw(target).map(drop),
        }
    }
    let white = Rgb888::WHITE.into();
    let (text, stroke) = (
        MonoTextStyle::new(&FONT_6X10, white),
        PrimitiveStyle::with_stroke(white, 3),
    );
    draw(Text::new("Ajq\ny_|", Point::new(2, 7), text), target, skips)?;
    draw(Text::new("off", Point::new(2, -20), text), target, skips)?;
    draw(
        Circle::new(Point::new(-6, 25), 17).into_styled(stroke),
        target,
        skips,
    )?;
    draw(
        Line::new(Point::new(30, 9), Point::new(60, 47)).into_styled(stroke),
        target,
        skips,
    )
}

#[test]
fn skipping_draws_the_same_picture_in_bands_and_directly() {
    for orientation in Orientation::ALL {
        let [plain, skipping] = [false, true].map(|skips| {
            let (colour_sim, mut colour) = start_on_spi(Adafruit684, Module::Adafruit684);
            colour.set_orientation(orientation).unwrap();
            screen(&mut colour, skips).unwrap();
            let direct = colour_sim.picture();
            let draw = |band: &mut Band<_, 8>| screen(&mut Dithered::new(band), skips);
            colour.draw_banded(&mut Band::new(), draw).unwrap();

            let (grey_sim, mut grey) = start_on_spi(Mi28864Ao, Module::Mi28864Ao);
            grey.set_orientation(orientation).unwrap();
            grey.draw_banded(&mut Band::<_, 3>::new(), |band| screen(band, skips))
                .unwrap();
            [direct, colour_sim.picture(), grey_sim.picture()]
        });
        for (plain, skipping) in plain.iter().zip(&skipping) {
            assert!(plain.difference(skipping).is_none(), "{orientation:?}");
        }
    }
}

#[test]
fn skipping_draws_the_same_picture_on_another_crates_target() {
    let [plain, skipping] = [false, true].map(|skips| {
        let mut mock = MockDisplay::<Rgb888>::new();
        mock.set_allow_out_of_bounds_drawing(true);
        mock.set_allow_overdraw(true);
        let Ok(()) = screen(&mut mock.clipped(&area(3, 4, 50, 40)), skips);
        mock
    });
    skipping.assert_eq(&plain);
}

/// Counts how often it is drawn.
struct Counted(Rectangle, Cell<usize>);

impl Dimensions for Counted {
    fn bounding_box(&self) -> Rectangle {
        self.0
    }
}

impl Drawable for Counted {
    type Color = Rgb565;
    type Output = ();

    fn draw<D: DrawTarget>(&self, _: &mut D) -> Result<(), D::Error> {
        self.1.set(self.1.get() + 1);
        Ok(())
    }
}

#[test]
fn a_drawable_is_drawn_only_in_the_bands_that_it_touches() {
    let (_, mut display) = start_on_spi(Adafruit684, Module::Adafruit684);
    for (bounds, bands) in [
        (area(5, 8, 9, 8), 1),
        (area(5, 7, 9, 10), 3),
        (area(-5, -5, 200, 200), 8),
        (area(96, 0, 9, 64), 0),
        (area(5, 5, 0, 9), 0),
    ] {
        let counted = Counted(bounds, Cell::new(0));
        let draw = |band: &mut Band<_, 8>| counted.draw_if_visible(band);
        display.draw_banded(&mut Band::new(), draw).unwrap();
        assert_eq!(counted.1.get(), bands, "{bounds:?}");
    }
}

/// An async bus whose writes are ready at once, so that it never gives other tasks a turn.
struct NeverWaits;

impl AsyncBus for NeverWaits {
    type Error = Infallible;

    async fn write(&mut self, _: Dc, _: &[u8]) -> Result<(), Infallible> {
        Ok(())
    }
}

struct Wakes(AtomicUsize);

impl Wake for Wakes {
    fn wake(self: Arc<Self>) {
        self.0.fetch_add(1, Ordering::Relaxed);
    }
}

#[test]
fn an_async_draw_banded_yields_after_each_band_even_if_nothing_changed() {
    let sim = Simulator::new(Module::Adafruit684);
    let builder = Builder::new(Adafruit684, NeverWaits).engine(ssd1331::Engine::OFF);
    let mut display = block_on(builder.init_async(sim.delay())).unwrap();
    let mut band = DiffedBand::<Adafruit684, 8>::new();
    for _first_then_unchanged in 0..2 {
        let (drawn, wakes) = (Cell::new(0), Arc::new(Wakes(AtomicUsize::new(0))));
        let waker = Waker::from(wakes.clone());
        let mut call = pin!(display.draw_banded(&mut band, |_| {
            drawn.set(drawn.get() + 1);
            Ok(())
        }));
        let mut polls = 0;
        while call
            .as_mut()
            .poll(&mut Context::from_waker(&waker))
            .is_pending()
        {
            polls += 1;
            assert_eq!(
                (drawn.get(), wakes.0.load(Ordering::Relaxed)),
                (polls, polls)
            );
        }
        assert_eq!(polls, 8);
    }
}
