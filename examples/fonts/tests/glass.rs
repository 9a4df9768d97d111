//! The screens on the simulator. The manual's pictures of them are the snapshots of these tests.

use std::error::Error;

use embedded_graphics::pixelcolor::{Gray8, Rgb888};
use embedded_graphics::{prelude::*, primitives::Rectangle, text::Text};
use example_fonts::{crisp, postcard, smooth};
use mplusfonts::{BitmapFont, mplus, style::BitmapFontStyle};
use oled_sim::{Delay, Picture, Pin, Simulator, SpiDevice};
use ssd1331::{bus::Spi, *};
use ssd1332::Mi28864Ao;

type Outcome = Result<(), Box<dyn Error>>;
type Simulated<M> = Display<M, Wiring<Spi<SpiDevice, Pin>, Delay>>;

fn start<M: Module>(module: M, glass: oled_sim::Module) -> (Simulator, Simulated<M>) {
    let sim = Simulator::new(glass);
    let bus = Spi::new(sim.spi_device(), sim.dc_pin());
    let display = Builder::new(module, bus).init(sim.delay()).unwrap();
    (sim, display)
}

/// Draws `$screen` on the glass, and compares that with the same screen drawn without a driver.
macro_rules! assert_shows {
    ($screen:ident, $picture:literal) => {{
        let (sim, mut display) = start(Adafruit684, oled_sim::Module::Adafruit684);
        $screen(&mut display)?;
        let mut expected = Picture::filled(96, 64, Rgb888::BLACK);
        $screen(&mut expected.color_converted())?;
        sim.picture().assert_eq(&expected);
        sim.assert_snapshot($picture);
        sim.assert_no_violations();
    }};
}

#[test]
fn both_font_crates_draw_directly_on_a_display() -> Outcome {
    assert_shows!(crisp, "../../docs/images/text-crisp.png");
    assert_shows!(smooth, "../../docs/images/text-smooth.png");
    Ok(())
}

#[test]
fn text_over_a_photo_is_the_same_from_a_band_and_from_a_frame() -> Outcome {
    let (sim, mut display) = start(Adafruit684, oled_sim::Module::Adafruit684);
    display.draw_banded(&mut Band::<_, 8>::new(), postcard)?;
    sim.assert_snapshot("../../docs/images/text-over-photo.png");
    let banded = sim.picture();

    let mut frame = Frame::<Adafruit684>::new();
    postcard(&mut frame)?;
    display.clear(Rgb565::BLACK)?;
    display.flush(&mut frame)?;
    sim.picture().assert_eq(&banded);
    Ok(())
}

#[test]
fn a_diffed_band_sends_nothing_for_the_same_text_over_the_same_photo() -> Outcome {
    let (sim, mut display) = start(Adafruit684, oled_sim::Module::Adafruit684);
    let mut band = DiffedBand::<_, 8>::new();
    for is_first in [true, false] {
        sim.take_counters();
        display.draw_banded(&mut band, postcard)?;
        assert_eq!(sim.counters().bytes() > 0, is_first);
    }
    Ok(())
}

#[test]
fn a_cropped_adapter_blends_only_inside_its_area() -> Outcome {
    let (mut picture, color) = (Picture::filled(4, 2, Rgb888::BLUE), Rgb888::RED);
    let (target, area) = (
        &mut picture,
        Rectangle::new(Point::new(1, 1), Size::new(2, 1)),
    );
    Blended::new(target, color)
        .cropped(&area)
        .clear(Gray8::WHITE)?;
    picture.assert_art(0, 0, &["BBBB", "BRRB"]);
    Ok(())
}

#[test]
fn the_postcard_draws_on_grey_glass_too() -> Outcome {
    let (sim, mut display) = start(Mi28864Ao, oled_sim::Module::Mi28864Ao);
    display.draw_banded(&mut Band::<_, 8>::new(), postcard)?;
    sim.picture()
        .crop(0, 0, 96, 64)
        .assert_snapshot("../../docs/images/text-over-photo-grey.png");
    Ok(())
}

/// Blending a pixel twice would make it too bold. mplusfonts draws each glyph in several pieces, and
/// kerning makes neighbours overlap, so this could happen without being a fault of its own.
#[test]
fn blended_text_has_exactly_the_coverage_that_the_font_draws_on_black() -> Outcome {
    const KERNED: BitmapFont<Gray8, 4> = mplus!(2, 500, 15, false, 4, 8, kern(' '..='~', []));
    let printable = String::from_iter(' '..='~');
    for line in ["AVATAR To. Yo, fjord_f) W/j 7.4", &printable] {
        let text = || {
            let style = BitmapFontStyle::new(&KERNED, Gray8::WHITE);
            Text::new(line, Point::new(2, 17), style)
        };
        let mut opaque = Picture::filled(1000, 24, Rgb888::BLACK);
        text().draw(&mut opaque.color_converted())?;
        assert!(!opaque.is_black());

        let mut blended = Picture::filled(1000, 24, Rgb888::BLUE);
        text().draw(&mut Blended::new(&mut blended, Rgb888::RED))?;
        blended.assert_fn(|x, y| {
            let coverage = opaque.pixel(x, y).r();
            Rgb888::new(coverage, 0, 255 - coverage)
        });
    }
    Ok(())
}
