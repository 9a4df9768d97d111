//! Which window commands are left out because the chip's pointer is already right.

use embedded_graphics::{pixelcolor::Rgb565, prelude::*};
use ssd1331::{Adafruit684, Module};
use ssd1333::Nhd176176B;

use crate::rig::Pair;
use crate::script::Table;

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

/// No sheet says whether 5Ch rewinds the pointer, so an axis that has moved is sent again.
#[test]
fn a_pointer_that_has_moved_is_not_trusted_across_5c() {
    let along = || (0..50).map(|x| (x, 0)).chain([(50, 2)]);
    check(
        Adafruit684,
        along(),
        "15 00 5F, 75 00 3F, data FF*100, 75 02 3F, data FF FF",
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
        "15 05 05, 75 01 3F, data FF FF, 15 09 09, data FF FF",
    );
    check(
        Nhd176176B,
        down,
        "15 05 05, 75 01 AF, 5C, data FF FF, 15 09 09, 75 02 AF, 5C, data FF FF",
    );
}
