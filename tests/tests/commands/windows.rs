//! Which window commands are left out because the chip's pointer is already right.

use embedded_graphics::{pixelcolor::Rgb565, prelude::*};
use ssd1331::{Adafruit684, Module};
use ssd1333::{Nhd176176B, Ssd1333};

use crate::rig::{Pair, area};
use crate::script::{Table, assert_same, parse};

fn check<M>(module: M, points: impl IntoIterator<Item = (i32, i32)>, script: &str)
where
    M: Module<Chip: Table, Format = Rgb565> + Copy,
{
    let mut pair = Pair::of(module);
    let pixels = points
        .into_iter()
        .map(|point| Pixel(point.into(), Rgb565::WHITE));
    pair.blocking.draw_iter(pixels).unwrap();
    pair.assert_sent(script, "draw_iter");
}

#[test]
fn the_same_column_needs_only_a_row() {
    let points = [(5, 1), (5, 3)];
    check(
        Adafruit684,
        points,
        "15 05 05, 75 01 3F, data FF FF, 75 03 3F, data FF FF",
    );
    check(
        Nhd176176B,
        points,
        "15 05 05, 75 01 AF, 5C, data FF FF, 75 03 AF, 5C, data FF FF",
    );
}

#[test]
fn the_same_row_needs_only_a_column() {
    let points = [(5, 1), (9, 1)];
    check(
        Adafruit684,
        points,
        "15 05 5F, 75 01 3F, data FF FF, 15 09 09, data FF FF",
    );
    check(
        Nhd176176B,
        points,
        "15 05 AF, 75 01 AF, 5C, data FF FF, 15 09 09, 5C, data FF FF",
    );
}

/// No sheet says whether 15h, 75h or 5Ch rewinds the pointer, so an axis that has moved is sent again.
#[test]
fn a_pointer_that_has_moved_is_not_trusted_across_a_command() {
    let along = || (0..50).map(|x| (x, 0)).chain([(50, 2)]);
    check(
        Adafruit684,
        along(),
        "15 00 5F, 75 00 3F, data FF*100, 15 32 32, 75 02 3F, data FF FF",
    );
    check(
        Nhd176176B,
        along(),
        "15 00 AF, 75 00 AF, 5C, data FF*100, 15 32 32, 75 02 AF, 5C, data FF FF",
    );

    let down = [(5, 1), (9, 2)];
    check(
        Adafruit684,
        down,
        "15 05 05, 75 01 3F, data FF FF, 15 09 09, 75 02 3F, data FF FF",
    );
    check(
        Nhd176176B,
        down,
        "15 05 05, 75 01 AF, 5C, data FF FF, 15 09 09, 75 02 AF, 5C, data FF FF",
    );
}

/// Noise on the bus can move the pointer, so no call goes on from where the last one ended.
#[test]
fn each_call_starts_with_a_whole_window() {
    let mut pair = Pair::of(Nhd176176B);
    for y in 0..3 {
        let script = format!("15 04 05, 75 {y:02X} AF, 5C, data FF*4");
        let (row, white) = (area(4, y, 2, 1), Rgb565::WHITE);
        expect!(pair.write_raw(&row, &[0xFF; 4]), script);
        let display = &mut pair.blocking;
        let above = row.translate(Point::new(0, -1));
        for call in 0..3 {
            display.fill_solid(&above, white).unwrap();
            pair.recorder.take();
            match call {
                0 => display.fill_solid(&row, white),
                1 => display.fill_contiguous(&row, [white; 2]),
                _ => display.draw_iter(row.points().map(|point| Pixel(point, white))),
            }
            .unwrap();
            assert_same(&pair.recorder.take(), &parse::<Ssd1333>(&script), "drawing");
        }
    }
}
