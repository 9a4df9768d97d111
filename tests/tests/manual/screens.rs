//! The recipes for what is on the screen.

use embedded_graphics::image::{GetPixel, Image};
use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_6X10};
use embedded_graphics::pixelcolor::{BinaryColor, Rgb888};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{PrimitiveStyle, Rectangle};
use embedded_graphics::text::{Baseline, Text};
use embedded_hal::delay::DelayNs;
use oled_sim::{Module as Glass, Picture};
use ssd1331::*;
use ssd1332::Mi28864Ao;
use tinybmp::Bmp;

use crate::{Outcome, start};

fn fade<W: Wires>(
    display: &mut Display<impl Module, W>,
    to: u8,
    delay: &mut impl DelayNs,
) -> Result<(), Error<W::Error>> {
    while display.dim_level() != to {
        let level = display.dim_level();
        display.set_dim_level(if level < to { level + 1 } else { level - 1 })?;
        delay.delay_ms(2);
    }
    Ok(())
}

fn menu<D>(target: &mut D, items: &[&str], chosen: usize) -> Result<(), D::Error>
where
    D: DrawTarget<Color: From<BinaryColor>>,
{
    let size = Size::new(target.bounding_box().size.width, 10);
    let mut target = target.color_converted();
    target.clear(BinaryColor::Off)?;
    for (index, item) in items.iter().enumerate() {
        let corner = Point::new(0, 10 * index as i32);
        let paper = BinaryColor::from(index == chosen);
        let style = MonoTextStyle::new(&FONT_6X10, paper.invert());
        target.fill_solid(&Rectangle::new(corner, size), paper)?;
        Text::with_baseline(item, corner, style, Baseline::Top).draw(&mut target)?;
    }
    Ok(())
}

fn log<M: Module<Format = Rgb565>>(frame: &mut DiffedFrame<M>, line: &str) {
    let screen = frame.bounding_box();
    frame.scroll(&screen, Point::new(0, -10));
    let corner = Point::new(0, screen.size.height as i32 - 10);
    let style = MonoTextStyle::new(&FONT_6X10, Rgb565::GREEN);
    let Ok(_) = Text::with_baseline(line, corner, style, Baseline::Top).draw(frame);
}

#[test]
fn a_menu_fades_out_and_in() -> Outcome {
    let (sim, mut display) = start(Adafruit684, Glass::Adafruit684);
    let mut frame = DiffedFrame::new();
    menu(&mut frame, &["Sound", "Light", "Back"], 1)?;
    display.flush(&mut frame)?;
    let (picture, registers) = (sim.picture(), sim.registers());
    fade(&mut display, 0, &mut sim.delay())?;
    assert!(sim.picture().is_black());
    fade(&mut display, 255, &mut sim.delay())?;
    assert_eq!((sim.picture(), sim.registers()), (picture, registers));
    sim.assert_snapshot("tests/manual/menu.png");
    Ok(())
}

#[test]
fn a_gamma_curve_shows_a_mid_tone_nearly_as_it_was_drawn() -> Outcome {
    let (sim, mut display) = start(Adafruit684, Glass::Adafruit684);
    display.clear(Rgb565::new(0, 32, 0))?;
    let error = || sim.appearance().pixel(0, 0).g() - sim.picture().pixel(0, 0).g();
    assert!(error() > 50);

    static GAMMA: GrayTable = GrayTable::curve(255);
    display.set_gamma(&GAMMA)?;
    assert!(error() < 15);
    display.recover()?;
    display.clear(Rgb565::new(0, 32, 0))?;
    assert!(error() < 15);
    sim.assert_no_violations();
    Ok(())
}

#[test]
fn the_menu_suits_every_colour_type() -> Outcome {
    let (sim, mut display) = start(Mi28864Ao, Glass::Mi28864Ao);
    display.draw_banded(&mut Band::<_, 8>::new(), |band| menu(band, &["A", "B"], 1))?;
    sim.picture().assert_art(287, 9, &[".", "#"]);
    let mut frame = Frame::<WithFormat<Adafruit684, Rgb332>>::new();
    menu(&mut frame, &["A", "B"], 1)?;
    assert_eq!(frame.pixel(Point::new(95, 10)), Some(Rgb332::WHITE));
    Ok(())
}

#[test]
fn a_log_sends_only_its_new_line() -> Outcome {
    let (sim, mut display) = start(Adafruit684, Glass::Adafruit684);
    let mut frame = DiffedFrame::new();
    let mut show = |line| {
        log(&mut frame, line);
        sim.take_counters();
        display.flush(&mut frame).map(|()| sim.picture())
    };
    for line in [
        "A full screen",
        "of lines that",
        "are all unlike",
        "one another",
        "scrolls up",
    ] {
        show(line)?;
    }
    let (before, after) = (show("in the chip")?, show("OK")?);
    assert!(!before.crop(0, 54, 96, 10).is_black());
    after
        .crop(0, 0, 96, 54)
        .assert_eq(&before.crop(0, 10, 96, 54));
    assert!(sim.counters().bytes() < 96 * 10 * 2);
    Ok(())
}

#[test]
fn raw_bytes_from_flash_show_in_their_area() -> Outcome {
    let (sim, mut display) = start(Adafruit684, Glass::Adafruit684);
    let area = Rectangle::new(Point::new(44, 28), Size::new(8, 8));
    display.write_raw(&area, include_bytes!("logo.raw"))?;
    sim.picture()
        .assert_art(43, 28, &[".RRRRRRRR.", ".GBBBBBBB."]);
    Ok(())
}

#[test]
fn a_photo_is_dithered_on_grey_glass() -> Outcome {
    let (sim, mut display) = start(Mi28864Ao, Glass::Mi28864Ao);
    let photo = Bmp::<Rgb888>::from_slice(include_bytes!("flower.bmp")).unwrap();
    display.draw_banded(&mut Band::<_, 8>::new(), |band| {
        Image::new(&photo, Point::zero()).draw(&mut Dithered::new(band))
    })?;
    // Red has a luma of 77, which is 34/64 of the way from grey 68 to 85. The thresholds are 32, 8 and 40.
    assert_eq!(
        [1, 2, 3].map(|x| sim.picture().pixel(x, 0).g()),
        [85, 85, 68]
    );
    Ok(())
}

#[test]
fn a_layout_that_moves_keeps_no_pixel_always_lit() -> Outcome {
    fn draw_screen<D: DrawTarget<Color = Rgb565>>(target: &mut D) -> Result<(), D::Error> {
        let style = PrimitiveStyle::with_stroke(Rgb565::WHITE, 1);
        target.bounding_box().into_styled(style).draw(target)
    }

    let (sim, mut display) = start(Adafruit684, Glass::Adafruit684);
    let mut frame = DiffedFrame::new();
    let mut always_lit = vec![true; 96 * 64 * 3];
    for minutes in 0..16 {
        let shift = Point::new(minutes % 4, minutes / 4 % 4);
        let area = Rectangle::new(shift, frame.size() - Size::new(3, 3));
        frame.clear(Rgb565::BLACK)?;
        draw_screen(&mut frame.cropped(&area))?;
        display.flush(&mut frame)?;
        let mut expected = Picture::filled(96, 64, Rgb888::BLACK);
        area.into_styled(PrimitiveStyle::with_stroke(Rgb888::WHITE, 1))
            .draw(&mut expected)?;
        sim.picture().assert_eq(&expected);
        always_lit
            .iter_mut()
            .zip(expected.as_bytes())
            .for_each(|(lit, now)| *lit &= *now > 0);
    }
    assert!(!always_lit.contains(&true));
    Ok(())
}
