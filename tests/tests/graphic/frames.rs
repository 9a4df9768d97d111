//! Frames and bands hold their pixels as their documentation says.

use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use oled_common::graphic::{Band, Orientation};
use oled_sim::Simulator;
use tests::graphic::{Call, Format, Mode, Plan, Stroke, area, model, noise, small, start_on_spi};

#[test]
fn a_frame_returns_each_pixel_before_and_after_a_flush() {
    let models = model::SMALL.into_iter().chain([
        model::ADAFRUIT.in_format(Format::Rgb332),
        model::ADAFRUIT.in_format(Format::Rgb565Wide),
        &model::GREY,
    ]);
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

#[test]
fn the_areas_of_the_bands_tile_the_screen() {
    fn check<M: oled_common::graphic::Module + Copy>(module: M, glass: oled_sim::Module) {
        let (sim, mut display) = start_on_spi(module, glass);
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
    let (sim, mut display) = start_on_spi(ssd1331::Adafruit684, oled_sim::Module::Adafruit684);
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
