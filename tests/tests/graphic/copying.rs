//! `copy_from` and `write_raw` get pixels into a frame or a band, and the flush sends what changed.

use embedded_graphics::image::GetPixel;
use embedded_graphics::pixelcolor::{Gray4, Rgb565, Rgb888};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use oled_common::graphic::{
    Band, ColorOrder, DiffedBand, DiffedFrame, Error, Frame, Module, Orientation, TestImage,
};
use ssd1331::Adafruit684;
use ssd1332::{Mi28864Ao, Ssd1332Color};
use tests::graphic::model::{self, ADAFRUIT, COLOR_96X64, GREY, MODULES, SMALL};
use tests::graphic::{Call, Colors, Mode, Plan, Stroke, area, noise, sampler, start_on_spi};

#[test]
fn a_copied_frame_is_right_in_every_format_orientation_and_colour_order() {
    for plan in Plan::each_frame(model::all()).flat_map(Plan::each_orientation) {
        // Mirrored displays are also in the other colour order, to cover both without twice the runs.
        let color_order = match Orientation::ALL[4..].contains(&plan.orientation) {
            true => ColorOrder::Bgr,
            false => ColorOrder::Rgb,
        };
        let mut rig = Plan {
            color_order,
            ..plan
        }
        .start();
        let mut back = rig.new_frame();
        for (index, color) in (0..).zip(rig.reference.palette.clone()) {
            back.set_palette(index, color);
        }
        let size = rig.size();
        for strokes in [vec![Stroke::noise(size, 1)], sampler(size, 2)] {
            back.draw(&strokes);
            rig.reference.draw(&strokes);
            rig.frame.copy_from(back.as_mut()).unwrap();
            rig.show_and_check(&[]);
        }
        rig.frame.copy_from(back.as_mut()).unwrap();
        assert_eq!(rig.show(&[]).writes, 0, "{rig:?}");
    }
}

#[test]
fn a_copy_sends_exactly_the_pixels_that_differed() {
    for model in MODULES
        .into_iter()
        .filter(|model| model.module != GREY.module)
    {
        for changed in [area(7, 5, 1, 1), area(3, 9, 41, 4), area(16, 20, 32, 3)] {
            let mut rig = Plan::new(model, Mode::Buffered).start();
            rig.show(&[Stroke::noise(rig.size(), 1)]);
            rig.sim.log_pixel_writes();
            // The back frame is cleared and drawn again, as firmware does.
            let strokes = [
                Stroke::Clear(Rgb888::BLACK),
                Stroke::noise(rig.size(), 1),
                Stroke::Image(changed, Colors::endless(2)),
            ];
            rig.stage_by_copy(&strokes);
            rig.show_and_check(&[]);
            let pixels = (changed.size.width * changed.size.height) as usize;
            assert_eq!(rig.sim.take_pixel_writes().len(), pixels, "{rig:?}");
        }
    }
}

#[test]
fn a_copy_brings_the_palette_with_it() {
    for plan in Plan::each_frame(SMALL).filter(|plan| Mode::PALETTES.contains(&plan.mode)) {
        let mut rig = plan.start();
        rig.show(&[Stroke::noise(rig.size(), 1)]);
        let mut back = rig.new_frame();
        back.copy_from(rig.frame.as_mut()).unwrap();
        back.set_palette(1, Rgb888::WHITE);
        rig.reference.palette[1] = Rgb888::WHITE;
        rig.frame.copy_from(back.as_mut()).unwrap();
        rig.show_and_check(&[]);
    }
}

#[test]
fn frames_of_different_trackings_can_be_copied() {
    let (mut plain, mut diffed) = (
        Frame::<Adafruit684>::new(),
        DiffedFrame::<Adafruit684>::new(),
    );
    let Ok(()) = TestImage::new().draw(&mut plain);
    diffed.copy_from(&plain).unwrap();
    assert_eq!(diffed.as_bytes(), plain.as_bytes());
    let Ok(()) = diffed.clear(Rgb565::RED);
    plain.copy_from(&diffed).unwrap();
    assert_eq!(plain.as_bytes(), [0xF8, 0x00].repeat(96 * 64));
}

#[test]
fn a_frame_that_is_turned_the_other_way_is_not_copied() {
    for plan in Plan::each_frame([&ADAFRUIT, &GREY]) {
        let mut rig = plan.start();
        rig.show(&[Stroke::noise(rig.size(), 1)]);
        let mut back = rig.new_frame();
        back.set_orientation(Orientation::DEG_90);
        assert_eq!(
            rig.frame.copy_from(back.as_mut()),
            Err(Error::FrameOrientation)
        );
        assert_eq!(rig.show_and_check(&[]).writes, 0, "{rig:?}");
    }
}

/// Areas of whole cells that cross each edge of `size`, or miss it.
fn areas(size: Size) -> [Rectangle; 6] {
    let (right, bottom) = (size.width as i32 / 3 * 3, size.height as i32 / 3 * 3);
    [
        area(-3, -6, 12, 15),
        area(right - 6, bottom - 3, 12, 9),
        area(3, 3, 6, 6),
        area(right + 6, 0, 3, 3),
        area(3, 3, 0, 3),
        area(i32::MIN / 3 * 3, i32::MAX / 3 * 3, 3, 3),
    ]
}

fn noise_for(area: Rectangle, seed: u8) -> Vec<Rgb888> {
    let len = u64::from(area.size.width) * u64::from(area.size.height);
    (0..len).map(|index| noise(seed, index)).collect()
}

/// The display's own `write_raw` is checked against the datasheets' formats in `raw`.
#[test]
fn a_frame_takes_the_same_raw_bytes_as_the_display_even_before_its_first_flush() {
    let plans = model::all().flat_map(|model| Mode::FRAMES.map(|mode| Plan::new(model, mode)));
    for plan in plans.flat_map(Plan::each_orientation) {
        let [mut framed, mut direct] = [(); 2].map(|()| plan.start());
        for (seed, area) in (0..).zip(areas(framed.size())) {
            let bytes = plan.model.format.bytes(&noise_for(area, seed));
            framed.frame.write_raw(&area, &bytes).unwrap();
            framed.call(Call::Flush);
            direct.call(Call::WriteRaw(area, bytes.clone()));
            // Writing the same bytes again changes nothing.
            framed.frame.write_raw(&area, &bytes).unwrap();
            assert_eq!(framed.call(Call::Flush).writes, 0, "{framed:?}");
        }
        framed.check_glass(&direct.sim.picture());
    }
}

#[test]
fn a_frame_takes_the_raw_bytes_of_a_turned_or_reordered_ssd1332() {
    for model in [&GREY, &COLOR_96X64] {
        let plan = Plan {
            color_order: ColorOrder::Bgr,
            ..Plan::new(model, Mode::Buffered)
        };
        let [mut framed, mut direct] = [(); 2].map(|()| plan.start());
        for orientation in [Orientation::DEG_0, Orientation::DEG_180] {
            framed.call(Call::Flush);
            for rig in [&mut framed, &mut direct] {
                rig.call(Call::SetOrientation(orientation));
                rig.frame.set_orientation(orientation);
            }
            let screen = Rectangle::new(Point::zero(), framed.size());
            let bytes = model.format.bytes(&noise_for(screen, 1));
            framed.frame.write_raw(&screen, &bytes).unwrap();
            framed.call(Call::Flush);
            direct.call(Call::WriteRaw(screen, bytes));
            framed.check_glass(&direct.sim.picture());
        }
    }
}

#[test]
fn a_band_takes_the_same_raw_bytes_as_the_display() {
    fn check<M: Module + Copy>(module: M, model: &tests::graphic::Model) {
        for orientation in Orientation::ALL {
            let [(banded_sim, mut banded), (direct_sim, mut direct)] =
                [(); 2].map(|()| start_on_spi(module, model.module));
            banded.set_orientation(orientation).unwrap();
            direct.set_orientation(orientation).unwrap();
            let sprites =
                areas(banded.size()).map(|area| (area, model.format.bytes(&noise_for(area, 1))));
            let draw = |band: &mut Band<M, 5>| {
                sprites
                    .iter()
                    .for_each(|(area, bytes)| band.write_raw(area, bytes).unwrap());
                Ok(())
            };
            banded
                .draw_banded(&mut DiffedBand::<M, 5>::new(), draw)
                .unwrap();
            for (area, bytes) in &sprites {
                direct.write_raw(area, bytes).unwrap();
            }
            let difference = banded_sim.picture().difference(&direct_sim.picture());
            assert!(difference.is_none(), "{model:?} {orientation:?}");
        }
    }
    check(Ssd1332Color, &COLOR_96X64);
    check(Mi28864Ao, &GREY);
}

#[test]
fn raw_bytes_that_do_not_fit_their_area_are_refused_and_change_nothing() {
    let mut frame = Frame::<Mi28864Ao>::new();
    let Ok(()) = frame.clear(Gray4::WHITE);
    let huge = area(0, 0, u32::MAX, u32::MAX);
    for (area, len, error) in [
        (
            area(0, 0, 6, 2),
            7,
            Error::WrongLength {
                expected: 8,
                actual: 7,
            },
        ),
        (
            area(999, 0, 3, 1),
            3,
            Error::WrongLength {
                expected: 2,
                actual: 3,
            },
        ),
        (area(1, 0, 3, 1), 2, Error::Misaligned),
        (area(0, 0, 4, 1), 2, Error::Misaligned),
    ] {
        assert_eq!(frame.write_raw(&area, &vec![0; len]), Err(error));
        assert_eq!(
            Band::<Mi28864Ao, 8>::new().write_raw(&area, &vec![0; len]),
            Err(error)
        );
    }
    assert!(matches!(
        frame.write_raw(&huge, &[0; 2]),
        Err(Error::WrongLength { .. })
    ));
    assert!(
        frame.pixel(Point::zero()) == Some(Gray4::WHITE)
            && frame.as_bytes()[..8] == frame.as_bytes()[8..16]
    );
}
