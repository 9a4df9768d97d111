//! The drawing engine's calls send the datasheet's commands, and then wait 250 ns a pixel on the
//! SSD1331 or 500 ns on the SSD1332. No wait is shorter than 10 µs.

use embedded_graphics::pixelcolor::Rgb565;
use embedded_graphics::prelude::*;
use ssd1331::{Adafruit684, ColorOrder, Engine, Error, HasEngine, Module, Orientation, Rgb332};
use ssd1332::{Mi28864Ao, Ssd1332Color};
use tests::graphic::area;

use super::recorder::Pair;
use super::script::{Table, edit};
use super::sheets::ADAFRUIT_684;

/// C, B and A are `26 2E 0A`: the five-bit fields are shifted left.
const OUTLINE: Rgb565 = Rgb565::new(0x13, 0x2E, 0x05);
/// `00 3F 3E`.
const FILL: Rgb565 = Rgb565::CYAN;

fn point(x: i32, y: i32) -> Point {
    Point::new(x, y)
}

#[test]
fn each_call_sends_its_command_and_waits_for_the_engine() {
    let mut pair = Pair::of(Adafruit684);
    let shape = area(3, 2, 16, 20);
    expect!(
        pair.draw_line(point(95, 7), point(0, 7), OUTLINE),
        "21 5F 07 00 07 26 2E 0A, busy 24 us"
    );
    expect!(
        pair.draw_line(point(4, 0), point(4, 63), OUTLINE),
        "21 04 00 04 3F 26 2E 0A, busy 16 us"
    );
    expect!(
        pair.draw_rectangle(&shape, OUTLINE, Some(FILL)),
        "26 01, 22 03 02 12 15 26 2E 0A 00 3F 3E, busy 80 us"
    );
    expect!(
        pair.draw_rectangle(&shape, OUTLINE, None),
        "26 00, 22 03 02 12 15 26 2E 0A 26 2E 0A, busy 80 us"
    );
    expect!(
        pair.copy_area(&shape, point(9, 8)),
        "26 00, 23 03 02 12 15 09 08, busy 80 us"
    );
    expect!(pair.dim_area(&shape), "24 03 02 12 15, busy 80 us");
    expect!(pair.clear_area(&shape), "25 03 02 12 15, busy 80 us");
    expect!(
        pair.clear_area(&area(0, 0, 39, 1)),
        "25 00 00 26 00, busy 10 us"
    );
    expect!(
        pair.clear_area(&area(0, 0, 41, 1)),
        "25 00 00 28 00, busy 10250 ns"
    );
}

/// Public drivers wait 2 ms for a clear and 300 µs for a line, and send only ordered ends.
#[test]
fn the_ssd1332_gets_longer_waits_and_ordered_lines() {
    let mut pair = Pair::of(Ssd1332Color);
    let screen = area(0, 0, 96, 64);
    expect!(pair.clear_area(&screen), "25 00 00 5F 3F, busy 3072 us");
    expect!(pair.dim_area(&screen), "24 00 00 5F 3F, busy 3072 us");
    expect!(
        pair.copy_area(&area(3, 2, 16, 20), point(9, 14)),
        // No strip overlaps its own target, and the bottom one goes first.
        "26 00, 23 03 0A 12 15 09 16, busy 96 us, 26 00, 23 03 02 12 09 09 0E, busy 64 us"
    );
    expect!(
        pair.draw_rectangle(&area(3, 2, 16, 20), OUTLINE, Some(FILL)),
        "26 01, 22 03 02 12 15 26 2E 0A 00 3F 3E, busy 160 us"
    );
    expect!(
        pair.draw_line(point(95, 63), point(0, 0), OUTLINE),
        "21 00 00 5F 3F 26 2E 0A, busy 318 us"
    );
    expect!(
        pair.draw_line(point(48, 32), point(28, 12), OUTLINE),
        "21 1C 0C 30 20 26 2E 0A, busy 82 us"
    );
    expect!(
        pair.draw_line(point(4, 9), point(4, 0), OUTLINE),
        "21 04 00 04 09 26 2E 0A, busy 20 us"
    );
    expect!(
        pair.draw_line(point(1, 3), point(2, 2), Rgb565::WHITE),
        "15 01 01, 75 03 03, data FF FF, 15 02 02, 75 02 02, data FF FF"
    );
}

#[test]
fn shapes_are_clipped_to_ram_before_they_are_sent() {
    let mut pair = Pair::of(Adafruit684);
    expect!(
        pair.draw_line(point(-9, 7), point(200, 7), OUTLINE),
        "21 00 07 5F 07 26 2E 0A, busy 24 us"
    );
    expect!(
        pair.draw_line(point(-8, -8), point(70, 70), OUTLINE),
        "21 00 00 3F 3F 26 2E 0A, busy 31750 ns"
    );
    expect!(pair.draw_line(point(96, 0), point(96, 9), OUTLINE), "");
    expect!(
        pair.clear_area(&area(-5, -5, 200, 200)),
        "25 00 00 5F 3F, busy 1536 us"
    );
    expect!(pair.dim_area(&area(0, 64, 5, 5)), "");
    expect!(pair.dim_area(&area(4, 4, 0, 5)), "");
    // Only 6 by 4 pixels land on the screen.
    expect!(
        pair.copy_area(&area(1, 2, 10, 10), point(90, 60)),
        "26 00, 23 01 02 06 05 5A 3C, busy 10 us"
    );
    expect!(
        pair.copy_area(&area(1, 2, 10, 10), point(-7, -6)),
        "26 00, 23 08 08 0A 0B 00 00, busy 10 us"
    );
    // The inside, then the two edges that are on the screen, which are quicker as pixels.
    expect!(
        pair.draw_rectangle(&area(86, 54, 20, 20), Rgb565::WHITE, Some(FILL)),
        "26 01, 22 56 36 5F 3F 00 3F 3E 00 3F 3E, busy 25 us,
         15 56 56, 75 36 3F, data FF*20, 15 56 5F, 75 36 36, data FF*20"
    );
}

/// The mirror bits act on the engine's coordinates, but bit 0 does not transpose them.
#[test]
fn a_quarter_turn_swaps_the_coordinates() {
    for orientation in Orientation::ALL {
        let mut pair = Pair::new(|wires| wires.builder(Adafruit684).orientation(orientation));
        let (corners, target) = match orientation.swaps_axes() {
            false => ("01 02 03 06", "08 09"),
            true => ("02 01 06 03", "09 08"),
        };
        expect!(
            pair.draw_line(point(1, 2), point(3, 6), FILL),
            format!("21 {corners} 00 3F 3E, busy 10 us")
        );
        expect!(
            pair.copy_area(&area(1, 2, 3, 5), point(8, 9)),
            format!("26 00, 23 {corners} {target}, busy 10 us")
        );
    }
}

#[test]
fn only_the_ssd1332_needs_red_and_blue_swapped_in_a_shapes_colour() {
    let origin = Point::zero();
    let mut pair = Pair::new(|wires| wires.builder(Adafruit684).color_order(ColorOrder::Bgr));
    expect!(
        pair.draw_line(origin, origin, OUTLINE),
        "21 00*4 26 2E 0A, busy 10 us"
    );
    let mut pair = Pair::new(|wires| wires.builder(Ssd1332Color).color_order(ColorOrder::Bgr));
    expect!(
        pair.draw_line(origin, origin, OUTLINE),
        "21 00*4 0A 2E 26, busy 10 us"
    );
}

/// The engine's colours keep six bits, so they must be what RAM makes of a 256-colour pixel.
#[test]
fn colours_of_256_are_widened_as_ram_widens_them() {
    fn check<M>(module: M, c: [u8; 8], b: [u8; 8], a: [u8; 4])
    where
        M: Module<Chip: Table + HasEngine + ssd1331::Supports<Rgb332>, Format = Rgb565> + Copy,
    {
        let mut pair = Pair::new(|wires| wires.builder(module).format::<Rgb332>());
        for byte in 0..=u8::MAX {
            let fields = [byte >> 5, byte >> 2 & 7, byte & 3];
            let color = Rgb332::new(fields[0], fields[1], fields[2]);
            let [red, green, blue] = fields.map(usize::from);
            let (c, b, a) = (c[red] * 2, b[green], a[blue] * 2);
            let script = format!("21 00*4 {c:02X} {b:02X} {a:02X}, busy 10 us");
            expect!(pair.draw_line(Point::zero(), Point::zero(), color), script);
        }
    }
    // The low bits copy the top one.
    check(
        Adafruit684,
        [0, 4, 8, 12, 19, 23, 27, 31],
        [0, 8, 16, 24, 39, 47, 55, 63],
        [0, 8, 23, 31],
    );
    check(
        Ssd1332Color,
        [0, 4, 8, 12, 18, 22, 26, 30],
        [0, 8, 16, 24, 36, 44, 52, 60],
        [0, 8, 20, 28],
    );
}

#[test]
fn the_waits_can_be_changed() {
    let engine = Engine::ON.ns_per_pixel(500).minimum_us(40);
    let mut pair = Pair::new(|wires| wires.builder(Adafruit684).engine(engine));
    pair.assert_init(&edit(ADAFRUIT_684, &[("1536 us", "3072 us")]));
    expect!(
        pair.dim_area(&area(0, 0, 1, 1)),
        "24 00 00 00 00, busy 40 us"
    );
    expect!(
        pair.dim_area(&area(0, 0, 10, 10)),
        "24 00 00 09 09, busy 50 us"
    );
    assert_eq!(Engine::default(), Engine::ON);
}

#[test]
fn drawing_uses_the_engine_only_where_it_is_on() {
    let mut pair = Pair::of(Adafruit684);
    pair.blocking.clear(FILL).unwrap();
    pair.assert_sent(
        "26 01, 22 00 00 5F 3F 00 3F 3E 00 3F 3E, busy 1536 us",
        "a colour",
    );
    pair.blocking.clear(Rgb565::BLACK).unwrap();
    pair.assert_sent("25 00 00 5F 3F, busy 1536 us", "black");

    let mut pair = Pair::new(|wires| wires.builder(Adafruit684).engine(Engine::OFF));
    pair.blocking.clear(Rgb565::WHITE).unwrap();
    pair.assert_sent("15 00 5F, 75 00 3F, data FF*12288", "with the engine off");
    expect!(
        pair.clear_area(&area(0, 0, 1, 1)),
        "25 00 00 00 00, busy 10 us"
    );

    let mut pair = Pair::of(Mi28864Ao);
    expect!(
        pair.flush(&mut ssd1332::Frame::<_>::new()),
        "15 00 5F, 75 00 3F, data 00*12288"
    );
}

#[test]
fn a_lock_stops_the_engine() {
    let (mut pair, shape) = (Pair::of(Adafruit684), area(0, 0, 2, 2));
    expect!(pair.lock(), "FD 16");
    expect!(
        pair.draw_line(point(0, 0), point(1, 1), FILL),
        Err(Error::Locked)
    );
    expect!(pair.draw_rectangle(&shape, FILL, None), Err(Error::Locked));
    expect!(pair.copy_area(&shape, point(1, 1)), Err(Error::Locked));
    expect!(pair.dim_area(&shape), Err(Error::Locked));
    expect!(pair.clear_area(&shape), Err(Error::Locked));
}

#[test]
fn a_plain_display_uses_the_engine_only_where_pixels_cannot_stand_in() {
    let hasty = Engine::ON.ns_per_pixel(1).minimum_us(0);
    for mut pair in [
        Pair::new(|wires| wires.builder(Adafruit684).engine(hasty).plain()),
        Pair::new(|wires| wires.builder(Adafruit684).plain().engine(hasty)),
    ] {
        let screen = area(0, 0, 96, 64);
        expect!(
            pair.clear_area(&screen),
            "15 00 5F, 75 00 3F, data 00*12288"
        );
        expect!(pair.dim_area(&screen), "24 00 00 5F 3F, busy 6144 us");
        expect!(
            pair.copy_area(&area(0, 0, 2, 2), point(8, 9)),
            "26 00, 23 00 00 01 01 08 09, busy 255 us"
        );
    }
}
