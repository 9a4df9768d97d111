//! A `PaletteFrame` of 1, 2 or 4 bits a pixel shows its palette's colours.

use embedded_graphics::image::GetPixel;
use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_6X10};
use embedded_graphics::pixelcolor::{BinaryColor, Gray2, Rgb565, Rgb888};
use embedded_graphics::prelude::*;
use embedded_graphics::text::Text;
use oled_common::graphic::PaletteFrame;
use oled_sim::{Module, Picture};
use ssd1331::Adafruit684;
use tests::graphic::model::{self, NHD_160128B};
use tests::graphic::{Call, Mode, Model, Plan, Stroke, area, sampler, start_on_spi};

use crate::drawing::draw_twice;

fn plans(models: impl IntoIterator<Item = &'static Model>) -> impl Iterator<Item = Plan> {
    Plan::each_frame(models).filter(|plan| Mode::PALETTES.contains(&plan.mode))
}

#[test]
fn every_depth_draws_correctly_in_every_orientation() {
    for plan in plans(model::all()).flat_map(Plan::each_orientation) {
        draw_twice(&mut plan.start(), 1);
    }
}

#[test]
fn a_monochrome_ui_shows_in_two_chosen_colours() {
    fn ui<D: DrawTarget<Color = BinaryColor>>(target: &mut D) -> Result<Point, D::Error> {
        let style = MonoTextStyle::new(&FONT_6X10, BinaryColor::On);
        Text::new("21.5 C", Point::new(9, 20), style).draw(target)
    }
    let (sim, mut display) = start_on_spi(Adafruit684, Module::Adafruit684);
    let mut frame = PaletteFrame::<Adafruit684, BinaryColor>::new();
    frame.set_palette(BinaryColor::Off, Rgb565::BLUE);
    frame.set_palette(BinaryColor::On, Rgb565::YELLOW);
    ui(&mut frame).unwrap();
    display.flush(&mut frame).unwrap();

    let mut mask = Picture::filled(96, 64, Rgb888::BLACK);
    ui(&mut mask.color_converted()).unwrap();
    sim.picture().assert_fn(|x, y| match mask.pixel(x, y) {
        Rgb888::WHITE => Rgb888::YELLOW,
        _ => Rgb888::BLUE,
    });
    assert_eq!(frame.palette(BinaryColor::On), Rgb565::YELLOW);
    assert_eq!(frame.pixel(Point::zero()), Some(BinaryColor::Off));
    assert_eq!(frame.pixel(Point::new(96, 0)), None);
}

#[test]
fn entries_that_were_not_chosen_are_even_greys() {
    let (sim, mut display) = start_on_spi(Adafruit684, Module::Adafruit684);
    let mut frame = PaletteFrame::<Adafruit684, Gray2>::new();
    let grey = |x: u32| Gray2::new(x as u8 % 4);
    frame
        .fill_contiguous(&area(0, 0, 96, 64), (0..).map(grey))
        .unwrap();
    display.flush(&mut frame).unwrap();
    sim.picture()
        .assert_fn(|x, _| Rgb565::from(Rgb888::from(grey(x))));
}

#[test]
fn a_new_entry_resends_just_its_pixels() {
    for plan in plans([&NHD_160128B]) {
        let mut rig = plan.start();
        let last = rig.reference.palette.len() as u8 - 1;
        rig.show(&[
            Stroke::Solid(area(10, 10, 5, 4), Rgb888::WHITE),
            Stroke::dots([(100, 90), (3, 120)], Rgb888::WHITE),
        ]);
        for (color, pixels) in [(Rgb888::CYAN, 22), (Rgb888::CYAN, 0), (Rgb888::RED, 22)] {
            rig.set_palette(last, color);
            rig.sim.log_pixel_writes();
            rig.show_and_check(&[]);
            assert_eq!(rig.sim.take_pixel_writes().len(), pixels, "{rig:?}");
        }
    }
}

#[test]
fn an_unchanged_frame_sends_nothing() {
    for plan in plans(model::all()) {
        let mut rig = plan.start();
        let picture = [vec![Stroke::Clear(Rgb888::BLACK)], sampler(rig.size(), 2)].concat();
        rig.show(&picture);
        assert_eq!(rig.call(Call::Flush).writes, 0, "{rig:?}");
        if matches!(plan.mode, Mode::Diffed1Bit | Mode::Diffed4Bit) {
            assert_eq!(rig.show_and_check(&picture).writes, 0, "{rig:?}");
        }
    }
}
