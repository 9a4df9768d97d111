//! `write_raw` puts wire bytes straight into an area, and raw commands reach the chip.

use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::primitives::Rectangle;
use oled_common::graphic::{Error, Orientation};
use tests::command;
use tests::graphic::model::{self, ADAFRUIT, GREY, NHD_6464G, SMALL_GREY};
use tests::graphic::{Call, Colors, Format, Mode, Plan, Rig, Stroke, area, noise, sampler};

/// Writes noise to `target`, on the glass and in the reference.
fn write(rig: &mut Rig, target: Rectangle, seed: u8) -> oled_sim::Counters {
    let len = u64::from(target.size.width) * u64::from(target.size.height);
    let colors: Vec<_> = (0..len).map(|index| noise(seed, index)).collect();
    rig.reference
        .draw(&[Stroke::Image(target, Colors::noise(seed, len))]);
    let traffic = rig.call(Call::WriteRaw(target, rig.plan.model.format.bytes(&colors)));
    rig.check();
    traffic
}

#[test]
fn raw_bytes_are_clipped_at_every_edge_in_every_format_and_orientation() {
    for model in model::all().filter(|model| model.format != Format::Gray4) {
        let mut rig = Plan::new(model, Mode::Direct).start();
        for orientation in Orientation::ALL {
            rig.turn(orientation);
            let (width, height) = (rig.size().width, rig.size().height);
            let targets = [
                area(-1, -2, width + 3, height + 5),
                area(0, -3, width, 5),
                area(2, 3, 5, 4),
                area(-4, 5, 7, 3),
                area(width as i32 - 2, height as i32 - 3, 6, 6),
            ];
            for (seed, target) in (0..).zip(targets) {
                write(&mut rig, target, seed);
            }
        }
    }
}

#[test]
fn raw_bytes_off_the_screen_or_for_no_pixels_send_nothing() {
    let mut rig = Plan::new(&ADAFRUIT, Mode::Direct).start();
    for target in [
        area(96, 0, 2, 2),
        area(0, -2, 2, 2),
        area(i32::MAX, i32::MAX, 3, 3),
        area(i32::MIN, 0, 3, 3),
        area(4, 4, 0, 9),
        area(4, 4, u32::MAX, 0),
    ] {
        assert_eq!(write(&mut rig, target, 1).writes, 0, "{target:?}");
    }
}

#[test]
fn uncut_rows_go_out_in_one_write() {
    let mut rig = Plan::new(&ADAFRUIT, Mode::Direct).start();
    for target in [area(0, 0, 96, 64), area(5, 5, 3, 50), area(9, -4, 40, 20)] {
        assert_eq!(write(&mut rig, target, 2).writes, 2, "{target:?}");
    }
}

#[test]
fn raw_grey_bytes_must_cover_whole_words() {
    let mut rig = Plan::new(&GREY, Mode::Banded).start();
    for (seed, target) in (0..).zip([
        area(0, 0, 288, 64),
        area(-6, -1, 12, 4),
        area(282, 60, 9, 9),
        area(33, 7, 3, 1),
    ]) {
        write(&mut rig, target, seed);
    }
    for target in [area(1, 0, 3, 1), area(-2, 0, 3, 1), area(3, 0, 4, 1)] {
        rig.refuses(&Call::WriteRaw(target, vec![0; 2]), Error::Misaligned);
    }
    rig.turn(Orientation::DEG_90);
    rig.refuses(
        &Call::WriteRaw(area(0, 1, 1, 3), vec![0; 2]),
        Error::Misaligned,
    );
    rig.refuses(
        &Call::WriteRaw(area(0, 0, 3, 1), vec![0; 2]),
        Error::Misaligned,
    );
}

#[test]
fn raw_grey_bytes_land_in_their_area_in_every_orientation() {
    for plan in Plan::new(&SMALL_GREY, Mode::Banded).each_orientation() {
        let mut rig = plan.start();
        let target = if plan.orientation.swaps_axes() {
            area(1, 3, 2, 6)
        } else {
            area(3, 1, 6, 2)
        };
        rig.call(Call::WriteRaw(
            target,
            Format::Gray4.bytes(&[noise(3, 3); 12]),
        ));
        rig.reference.draw(&[Stroke::Solid(target, noise(3, 3))]);
        rig.check();
    }
}

#[test]
fn a_wrong_length_is_refused() {
    let mut rig = Plan::new(&NHD_6464G, Mode::Direct).start();
    let huge = area(i32::MIN, i32::MIN, u32::MAX, u32::MAX);
    for (target, expected, actual) in [
        (area(1, 1, 3, 2), 12, 11),
        (area(-1, 1, 3, 2), 12, 8),
        (area(1, 1, 3, 2), 12, 13),
        (area(0, 0, 0, 2), 0, 2),
        (huge, usize::MAX, 2),
    ] {
        rig.refuses(
            &Call::WriteRaw(target, vec![0; actual]),
            Error::WrongLength { expected, actual },
        );
    }
}

#[test]
fn the_bytes_of_a_flushed_frame_are_its_raw_picture() {
    for plan in model::SMALL
        .into_iter()
        .flat_map(|model| Plan::new(model, Mode::Buffered).each_orientation())
    {
        let mut rig = plan.start();
        let size = rig.size();
        rig.show(&sampler(size, 4));
        let mut other = plan.start();
        other.call(Call::WriteRaw(
            area(0, 0, size.width, size.height),
            rig.frame.as_bytes().to_vec(),
        ));
        other.check_glass(&rig.reference.glass());
    }
}

#[test]
fn raw_commands_and_data_reach_the_chip_and_drawing_goes_on_after_them() {
    const ROW_ADDRESS: u8 = 0x75;
    const WRITE_RAM: u8 = 0x5C;
    for (model, first_column) in [(&ADAFRUIT, 0), (&NHD_6464G, 32)] {
        let mut rig = Plan::new(model, Mode::Direct).start();
        let white = Rgb888::new(255, 255, 255);
        rig.show(&[Stroke::dots([(9, 9)], white)]);
        let columns = command!(
            model.chip(),
            Command::ColumnAddress(Columns::new(first_column + 2, first_column + 3).unwrap())
        );
        rig.call(Call::Send(columns));
        rig.call(Call::SendRaw(ROW_ADDRESS, vec![4, 5]));
        if !model.has_engine() {
            rig.call(Call::SendRaw(WRITE_RAM, vec![]));
        }
        rig.call(Call::SendRawData(vec![0xF8, 0x00, 0x07, 0xE0, 0x00, 0x1F]));
        assert_eq!(rig.call(Call::SendRawData(vec![])).writes, 0);
        rig.show(&[Stroke::dots([(9, 10)], white)]);
        rig.sim.picture().assert_art(1, 4, &[".RG.", ".B.."]);
        rig.sim.picture().assert_art(9, 9, &["#", "#"]);
        rig.sim.assert_no_violations();
    }
}
