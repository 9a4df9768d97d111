//! Every write has a whole window, so nothing rests on where the chip's pointer is.

use embedded_graphics::{pixelcolor::Rgb565, prelude::*};
use ssd1331::{Adafruit684, Module};
use ssd1333::{Nhd176176B, Ssd1333};
use tests::graphic::area;

use super::recorder::Pair;
use super::script::{Table, assert_same, parse};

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

/// No sheet says whether a lone 15h, 75h or 5Ch rewinds the other pointer.
#[test]
fn a_window_in_the_same_column_or_row_still_has_both_commands() {
    for (second, [columns, rows]) in [((5, 3), ["05 05", "03 03"]), ((9, 1), ["09 09", "01 01"])] {
        let script = |write: &str| {
            format!(
                "15 05 05, 75 01 01, {write}, data FF FF, 15 {columns}, 75 {rows}, {write}, data FF FF"
            )
        };
        check(Adafruit684, [(5, 1), second], &script(""));
        check(ssd1332::Ssd1332Color, [(5, 1), second], &script(""));
        check(Nhd176176B, [(5, 1), second], &script("5C"));
        check(ssd1351::Adafruit1431, [(5, 1), second], &script("5C"));
    }
}

/// Noise on the bus can move the pointer, so no call goes on from where the last one ended.
#[test]
fn each_call_starts_with_a_whole_window() {
    let mut pair = Pair::of(Nhd176176B);
    for y in 0..3 {
        let script = format!("15 04 05, 75 {y:02X} {y:02X}, 5C, data FF*4");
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
