//! `Blended` mixes a colour into a picture by its coverage of each pixel.

use std::cell::Cell;
use std::iter;

use embedded_graphics::image::GetPixel;
use embedded_graphics::pixelcolor::{BinaryColor, Gray2, Gray8, Rgb888, raw::RawU8};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use oled_common::graphic::*;
use oled_sim::Picture;
use ssd1331::Adafruit684;
use ssd1332::Mi28864Ao;
use ssd1351::Adafruit1431;
use tests::graphic::{area, start_on_spi};

/// Porter and Duff's "over" on an opaque background, in floating point.
fn over(background: Rgb888, color: Rgb888, coverage: u8) -> Rgb888 {
    let alpha = f64::from(coverage) / 255.0;
    let [r, g, b] = [Rgb888::r, Rgb888::g, Rgb888::b].map(|channel| {
        let (under, over) = (f64::from(channel(&background)), f64::from(channel(&color)));
        (over * alpha + under * (1.0 - alpha)).round() as u8
    });
    Rgb888::new(r, g, b)
}

#[test]
fn every_coverage_mixes_every_channel_value_in_proportion() {
    let background = |x: u32| Rgb888::new(x as u8, !x as u8, (x * 7) as u8);
    for color in [Rgb888::new(0, 255, 1), Rgb888::new(254, 128, 37)] {
        let mut picture = Picture::from_fn(256, 256, |x, _| background(x));
        let all = picture.bounding_box();
        let coverages = all.points().map(|at| Gray8::new(at.y as u8));
        let Ok(()) = Blended::new(&mut picture, color).fill_contiguous(&all, coverages);
        picture.assert_fn(|x, y| over(background(x), color, y as u8));
    }
}

#[test]
fn a_colour_over_itself_is_unchanged_and_full_coverage_replaces_any_colour() {
    fn check<T, C>(mut frame: T, colors: impl Iterator<Item = C>)
    where
        T: DrawTarget<Color = C, Error = std::convert::Infallible> + GetPixel<Color = C>,
        C: PixelColor + From<Rgb888> + Into<Rgb888> + std::fmt::Debug,
    {
        let at = Point::new(1, 1);
        for color in colors {
            for coverage in [255, 1, 128, 254] {
                let Ok(()) =
                    Pixel(at, Gray8::new(coverage)).draw(&mut Blended::new(&mut frame, color));
                assert_eq!(frame.pixel(at), Some(color));
            }
        }
    }
    let levels = || 0..64;
    check(
        Frame::<Adafruit684>::new(),
        levels().map(|it| Rgb565::new(it, it, !it)),
    );
    check(
        Frame::<WithFormat<Adafruit1431, Rgb666>>::new(),
        levels().map(|it| Rgb666::new(it, it, !it)),
    );
    check(
        Frame::<WithFormat<Adafruit684, Rgb332>>::new(),
        (0..=255).map(|it| RawU8::new(it).into()),
    );
    check(Frame::<Mi28864Ao>::new(), levels().map(Gray4::new));
    check(
        PaletteFrame::<Adafruit684, Gray2>::new(),
        levels().map(Gray2::new),
    );
    check(
        PaletteFrame::<Adafruit684, BinaryColor>::new(),
        [BinaryColor::On, BinaryColor::Off].into_iter(),
    );
}

/// The mask sticks out of the screen on every side.
const MASK: Rectangle = Rectangle::new(Point::new(-5, -3), Size::new(301, 299));
/// These are filled with one coverage each, and start and end inside the words of grey glass.
const PATCHES: [(Rectangle, u8); 3] = [
    (Rectangle::new(Point::new(-2, 11), Size::new(22, 9)), 100),
    (Rectangle::new(Point::new(31, 29), Size::new(7, 70)), 255),
    (Rectangle::new(Point::new(1, 1), Size::new(50, 50)), 0),
];
const INK: Rgb888 = Rgb888::new(255, 200, 40);

fn photo(Point { x, y }: Point) -> Rgb888 {
    Rgb888::new((x * 2) as u8, (y * 3) as u8, (x + y) as u8)
}

fn mask(Point { x, y }: Point) -> u8 {
    (x * 11 + y * 29) as u8
}

fn scene<D, C>(target: &mut D) -> Result<(), D::Error>
where
    D: DrawTarget<Color = C> + GetPixel<Color = C>,
    C: PixelColor + From<Rgb888> + Into<Rgb888>,
{
    target.fill_contiguous(&MASK, MASK.points().map(|at| photo(at).into()))?;
    let mut ink = Blended::new(target, INK.into());
    ink.fill_contiguous(&MASK, MASK.points().map(|at| Gray8::new(mask(at))))?;
    for (patch, coverage) in PATCHES {
        ink.fill_solid(&patch, Gray8::new(coverage))?;
    }
    Ok(())
}

/// Returns a pixel of [`scene`], which is rounded to `C` after each layer.
fn expected<C: From<Rgb888> + Into<Rgb888>>(at: Point) -> C {
    let stored = |color| C::from(color).into();
    let patches = PATCHES.iter().filter(|(patch, _)| patch.contains(at));
    let coverages = iter::once(mask(at)).chain(patches.map(|patch| patch.1));
    let color = coverages.fold(stored(photo(at)), |under, coverage| {
        stored(over(under, stored(INK), coverage))
    });
    color.into()
}

#[test]
fn frames_and_bands_show_the_same_blend_in_every_orientation() {
    fn check<M: Module + Copy>(module: M, glass: oled_sim::Module) {
        for orientation in Orientation::ALL {
            let (sim, mut display) = start_on_spi(module, glass);
            display.set_orientation(orientation).unwrap();
            let mut frame = Box::new(DiffedFrame::<M>::new());
            frame.set_orientation(orientation);
            let screen = frame.bounding_box();
            let Ok(()) = frame.fill_contiguous(&screen, screen.points().map(expected));
            display.flush(&mut frame).unwrap();
            let wanted = sim.picture();

            let Ok(()) = scene(&mut *frame);
            sim.take_counters();
            display.flush(&mut frame).unwrap();
            assert_eq!(sim.counters().bytes(), 0, "{orientation:?}");

            let mut band = Band::<M, 5>::new();
            display.draw_banded(&mut band, |_| Ok(())).unwrap();
            display.draw_banded(&mut band, scene).unwrap();
            sim.picture().assert_eq(&wanted);
        }
    }
    check(Adafruit684, oled_sim::Module::Adafruit684);
    check(Mi28864Ao, oled_sim::Module::Mi28864Ao);
}

#[test]
fn a_band_asks_only_for_the_coverage_of_its_own_rows() {
    let (_, mut display) = start!(Adafruit684);
    let glyph = area(10, 12, 4, 8);
    let mut counts = Vec::new();
    let draw = |band: &mut Band<_, 8>| {
        let asked = Cell::new(0);
        let coverages = iter::repeat_with(|| {
            asked.set(asked.get() + 1);
            Gray8::WHITE
        });
        Blended::new(band, Rgb565::RED).fill_contiguous(&glyph, coverages)?;
        counts.push(asked.get());
        Ok(())
    };
    display.draw_banded(&mut Band::new(), draw).unwrap();
    // The third band has to step over the rows that the second one drew.
    assert_eq!(counts, [0, 16, 32, 0, 0, 0, 0, 0]);
}

#[test]
fn extreme_areas_are_clipped_and_drawing_ends_with_the_coverages() {
    let huge = Rectangle::new(
        Point::new(i32::MIN, i32::MIN),
        Size::new(u32::MAX, u32::MAX),
    );
    let mut picture = Picture::filled(4, 3, Rgb888::BLACK);
    let mut red = Blended::new(&mut picture, Rgb888::RED);
    let Ok(()) = red.fill_contiguous(&area(1, 0, 2, 3), [Gray8::WHITE; 3]);
    let Ok(()) = red.fill_contiguous(&Rectangle::zero(), [Gray8::WHITE]);
    let Ok(()) = Pixel(huge.top_left, Gray8::WHITE).draw(&mut red);
    picture.assert_art(0, 0, &[".RR.", ".R..", "...."]);

    let mut picture = Picture::filled(4, 3, Rgb888::BLACK);
    let Ok(()) = Blended::new(&mut picture, Rgb888::RED).fill_solid(&huge, Gray8::new(51));
    picture.assert_fn(|_, _| Rgb888::new(51, 0, 0));
}
