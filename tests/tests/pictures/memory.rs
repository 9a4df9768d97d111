//! Frames, bands, the test image and the 256-colour type, seen from the user's side.

use embedded_graphics::pixelcolor::raw::RawU8;
use embedded_graphics::pixelcolor::{Rgb565, Rgb888};
use embedded_graphics::prelude::*;
use oled_common::graphic::{Band, Builder, Frame, Orientation, Rgb332, TestImage};
use oled_sim::{Picture, Simulator};
use tests::graphic::model;
use tests::graphic::{
    Call, Colors, Format, Mode, Plan, Stroke, area, noise, sampler, small, strokes_of,
};
use tests::wiring;

#[test]
fn a_frame_gives_back_each_pixel_before_and_after_a_flush() {
    let models =
        model::SMALL
            .into_iter()
            .chain([&model::ADAFRUIT_256, &model::ADAFRUIT_WIDE, &model::GREY]);
    for plan in models.flat_map(|model| Plan::new(model, Mode::Diffed).each_orientation()) {
        let mut rig = plan.start();
        let size = rig.size();
        rig.stage(&[Stroke::noise(size, 1)]);
        for order in [
            ssd1332::ColorOrder::Bgr,
            ssd1332::ColorOrder::Rgb,
            ssd1332::ColorOrder::Rgb,
        ] {
            for point in area(-1, -1, size.width + 2, size.height + 2).points() {
                let drawn = rig.reference.pixel(point.x.into(), point.y.into());
                assert_eq!(
                    rig.frame.pixel(point),
                    drawn.map(|color| plan.model.format.rounded(color)),
                    "{rig:?} at {point}"
                );
            }
            rig.call(Call::SetColorOrder(order));
            rig.call(Call::Flush);
        }
        assert_eq!(rig.frame.pixel(Point::new(i32::MIN, i32::MAX)), None);
    }
}

#[test]
fn the_bytes_of_a_frame_are_in_the_datasheets_order() {
    for plan in Plan::each_mode(model::all()).filter(|plan| Mode::FRAMES.contains(&plan.mode)) {
        let mut rig = plan.wire(Simulator::new(plan.model.module));
        assert!(rig.frame.as_bytes().iter().all(|byte| *byte == 0));
        let size = rig.frame.size();
        rig.stage(&[Stroke::noise(size, 2)]);
        let colors: Vec<_> = (0..size.width * size.height)
            .map(|index| noise(2, index.into()))
            .collect();
        assert!(
            rig.frame.as_bytes() == plan.model.format.bytes(&colors),
            "{rig:?}"
        );
    }
}

#[test]
fn a_frame_turns_black_only_when_its_axes_swap() {
    for plan in Plan::each_mode(model::SMALL).filter(|plan| Mode::FRAMES.contains(&plan.mode)) {
        let mut rig = plan.start();
        rig.show(&[Stroke::noise(rig.size(), 3)]);
        let bytes = rig.frame.as_bytes().to_vec();
        rig.frame.set_orientation(Orientation::DEG_180.mirrored());
        assert_eq!(rig.frame.as_bytes(), bytes);
        rig.frame.set_orientation(Orientation::DEG_90);
        rig.follow(Orientation::DEG_0);
        rig.show_and_check(&[]);
    }
}

#[cfg(target_os = "linux")]
#[test]
fn static_frames_and_bands_take_no_room_in_the_program_file() {
    use std::sync::Mutex;

    use ssd1333::{Diffed, DiffedBand, DiffedFrame, Gray4, Nhd176176B, PaletteFrame};

    static FRAME: Mutex<Frame<Nhd176176B>> = Mutex::new(Frame::new());
    static DIFFED: Mutex<DiffedFrame<Nhd176176B>> = Mutex::new(Frame::new());
    static BAND: Mutex<Band<Nhd176176B, 176>> = Mutex::new(Band::new());
    static TILES: Mutex<DiffedBand<Nhd176176B, 176>> = Mutex::new(DiffedBand::new());
    static PALETTE: Mutex<PaletteFrame<Nhd176176B, Gray4, Diffed>> = Mutex::new(Frame::new());

    fn middle<T>(value: &T) -> usize {
        std::ptr::from_ref(value).addr() + size_of::<T>() / 2
    }
    let maps = std::fs::read_to_string("/proc/self/maps").unwrap();
    let is_from_a_file = |address: usize| {
        maps.lines().filter(|line| line.contains('/')).any(|line| {
            let mut bounds = line
                .split(['-', ' '])
                .map(|hex| usize::from_str_radix(hex, 16).unwrap());
            (bounds.next().unwrap()..bounds.next().unwrap()).contains(&address)
        })
    };
    static NOT_ZERO: Mutex<[u8; 60_000]> = Mutex::new([1; 60_000]);
    let middles = [
        middle(&FRAME),
        middle(&DIFFED),
        middle(&BAND),
        middle(&TILES),
        middle(&PALETTE),
        middle(&NOT_ZERO),
    ];
    assert_eq!(
        middles.map(is_from_a_file),
        [false, false, false, false, false, true]
    );
}

#[test]
fn the_areas_of_the_bands_tile_the_screen() {
    fn check<M: oled_common::graphic::Module + Copy>(module: M, glass: oled_sim::Module) {
        let sim = Simulator::new(glass);
        let mut display = Builder::new(module, wiring::spi(&sim))
            .init(sim.delay())
            .unwrap();
        let mut band = Band::<M, 4>::new();
        assert!(band.area().is_zero_sized() && format!("{band:?}").starts_with("Band"));
        for orientation in Orientation::ALL {
            display.set_orientation(orientation).unwrap();
            let (screen, mut points) = (display.bounding_box(), Vec::new());
            let drawn = display.draw_banded(&mut band, |band| {
                assert_eq!(band.bounding_box(), screen);
                points.extend(band.area().points());
                band.fill_solid(&band.area(), Rgb888::WHITE.into())
            });
            drawn.unwrap();
            points.sort_by_key(|point| (point.y, point.x));
            assert!(points.into_iter().eq(screen.points()), "{orientation:?}");
            sim.picture().assert_fn(|_, _| Rgb888::WHITE);
        }
    }
    check(small::On1331, small::ON_1331);
    check(small::Grey, small::GREY);
}

#[test]
fn draw_banded_infers_its_band_and_follows_pointers() {
    let sim = Simulator::new(oled_sim::Module::Adafruit684);
    let mut display = Builder::new(ssd1331::Adafruit684, wiring::spi(&sim))
        .init(sim.delay())
        .unwrap();
    let fill = |color: Rgb888| move |band: &mut Band<_, 8>| band.clear(color.into());

    display
        .draw_banded(&mut Default::default(), fill(Rgb888::RED))
        .unwrap();
    sim.picture().assert_fn(|_, _| Rgb888::RED);

    let shared = std::sync::Mutex::new(Box::new(Band::new()));
    display
        .draw_banded(&mut shared.lock().unwrap(), fill(Rgb888::BLUE))
        .unwrap();
    sim.picture().assert_fn(|_, _| Rgb888::BLUE);
}

#[test]
fn drawing_work_is_bounded_by_the_visible_area() {
    let huge = [
        area(-1_000_000, -1_000_000, 2_000_000, 2_000_000),
        area(i32::MIN, i32::MIN, u32::MAX, u32::MAX),
        area(0, 0, u32::MAX, u32::MAX),
    ];
    for plan in Plan::each_mode(model::SMALL).flat_map(Plan::each_orientation) {
        let mut rig = plan.start();
        let pixels = u64::from(rig.size().width * rig.size().height);
        for target in huge {
            let colors = Colors::endless(4);
            rig.show_and_check(&[
                Stroke::Clear(Rgb888::BLACK),
                Stroke::Image(target, colors.clone()),
            ]);
            assert!(
                (pixels..=2 * pixels).contains(&colors.steps()),
                "{rig:?}: {} steps",
                colors.steps()
            );
        }
        let unseen = Colors::endless(4);
        rig.show_and_check(&[Stroke::Image(area(500, 0, 900, 900), unseen.clone())]);
        assert_eq!(unseen.steps(), 0);
    }
}

fn test_image(width: u32, height: u32) -> Picture {
    let mut picture = Picture::filled(width, height, Rgb888::MAGENTA);
    let Ok(()) = TestImage::default().draw(&mut picture);
    picture
}

#[test]
fn the_test_image_shows_what_its_documentation_says() {
    for (width, height) in [
        (64, 64),
        (96, 64),
        (64, 96),
        (160, 128),
        (288, 64),
        (64, 288),
    ] {
        let image = test_image(width, height);
        for point in image.bounding_box().points() {
            let (x, y) = (point.x as u32, point.y as u32);
            let color = image.pixel(x, y);
            match x.min(y).min(width - 1 - x).min(height - 1 - y) {
                0 => assert_eq!(color, Rgb888::WHITE),
                1 | 2 => assert_eq!(color, Rgb888::BLACK),
                _ => assert_ne!(color, Rgb888::MAGENTA),
            }
        }

        let top = image.crop(3, 3, width - 6, (height - 6) / 4);
        let side = (0..top.width())
            .take_while(|x| top.pixel(*x, 0) == Rgb888::WHITE)
            .count() as u32;
        assert!(side >= 8 && side <= width / 2);
        top.assert_fn(|x, y| {
            if x + y < side {
                Rgb888::WHITE
            } else {
                Rgb888::BLACK
            }
        });

        let letters = [
            (
                Rgb888::RED,
                [
                    "####.", "#...#", "#...#", "####.", "#.#..", "#..#.", "#...#",
                ],
            ),
            (
                Rgb888::GREEN,
                [
                    ".###.", "#...#", "#....", "#.###", "#...#", "#...#", ".####",
                ],
            ),
            (
                Rgb888::BLUE,
                [
                    "####.", "#...#", "#...#", "####.", "#...#", "#...#", "####.",
                ],
            ),
        ];
        for (third, (color, letter)) in (0..).zip(letters) {
            let (left, right) = ((width - 6) * third / 3, (width - 6) * (third + 1) / 3);
            let bar = image.crop(3 + left, 3 + top.height(), right - left, (height - 6) / 2);
            let ink: Vec<_> = bar
                .bounding_box()
                .points()
                .filter(|p| bar.pixel(p.x as u32, p.y as u32) != color)
                .collect();
            let (x0, y0) = (ink.iter().map(|p| p.x).min().unwrap(), ink[0].y);
            let dot = (ink.last().unwrap().y + 1 - y0) / 7;
            let shape = area(x0, y0, 5 * dot as u32, 7 * dot as u32);
            let off_centre = shape.center() - bar.bounding_box().center();
            assert!(
                off_centre.x.abs() <= 1 && off_centre.y.abs() <= 1 && x0 > 0 && y0 > 0 && dot >= 2
            );
            let expected = shape.points().filter(|p| {
                letter[((p.y - y0) / dot) as usize].as_bytes()[((p.x - x0) / dot) as usize] == b'#'
            });
            assert!(expected.eq(ink), "{width}x{height}: {letter:?}");
        }

        let mut ramp: Vec<_> = (3..width - 3).map(|x| image.pixel(x, height - 4)).collect();
        ramp.dedup();
        assert_eq!(
            ramp,
            (0..16)
                .map(|step| Rgb888::new(17 * step, 17 * step, 17 * step))
                .collect::<Vec<_>>()
        );
    }
}

#[test]
fn the_test_image_fits_any_target_and_reaches_the_glass() {
    for side in 1..30 {
        assert_eq!(
            test_image(side, 31 - side).pixel(side - 1, 30 - side),
            Rgb888::WHITE
        );
    }
    for plan in Plan::each_mode(model::MODULES) {
        let mut rig = plan.start();
        rig.show(&sampler(rig.size(), 5));
        rig.show_and_check(&strokes_of(rig.size(), &TestImage::new()));
    }
}

#[test]
fn rgb332_packs_converts_and_round_trips() {
    for byte in 0..=u8::MAX {
        let color = Rgb332::from(RawU8::new(byte));
        assert_eq!(
            [color.r(), color.g(), color.b()],
            [byte >> 5, byte >> 2 & 7, byte & 3]
        );
        assert_eq!(
            Rgb332::new(color.r() | 8, color.g() | 8, color.b() | 4),
            color
        );
        assert_eq!(color.into_storage(), byte);
        assert_eq!(Rgb332::from(Rgb888::from(color)), color);
        assert_eq!(Rgb332::from(Rgb565::from(color)), color);
        let grey = Rgb888::new(byte, byte, byte);
        assert_eq!(
            Rgb888::from(Rgb332::from(grey)),
            Format::Rgb332.rounded(grey)
        );
    }
    fn named<C: RgbColor>() -> [C; 8] {
        [
            C::BLACK,
            C::RED,
            C::GREEN,
            C::BLUE,
            C::YELLOW,
            C::MAGENTA,
            C::CYAN,
            C::WHITE,
        ]
    }
    assert_eq!(named::<Rgb332>().map(Rgb888::from), named::<Rgb888>());
}
