//! The hardware scroll sends each sheet's bytes. After a stop the driver clears RAM, because the
//! sheets require it to be rewritten.

use ssd1331::command::Rows;
use ssd1331::{Adafruit684, Error};
use ssd1357::Nhd6464G;
use tests::graphic::area;

use super::recorder::Pair;

#[test]
fn the_ssd1331_starts_a_scroll_with_its_sheets_bytes_and_clears_ram_after_it() {
    use ssd1331::command::{Scroll, ScrollInterval::*};
    const STOP: &str = "2E, A0 72, 25 00 00 5F 3F, busy 1536 us";
    let scroll = |[first, last]: [u8; 2], columns, rows, interval| {
        Scroll::new(Rows::new(first, last).unwrap(), columns, rows, interval).unwrap()
    };
    let mut pair = Pair::of(Adafruit684);
    expect!(pair.stop_scroll(), "");
    // The first three are the datasheet's examples.
    for (scroll, script) in [
        (scroll([40, 63], 1, 0, Frames6), "27 01 28 18 00 00, 2F"),
        (scroll([0, 63], 0, 1, Frames6), "27 00 00 40 01 00, 2F"),
        (scroll([0, 63], 1, 1, Frames10), "27 01 00 40 01 01, 2F"),
        (scroll([63, 63], 95, 63, Frames100), "27 5F 3F 01 3F 02, 2F"),
        (scroll([5, 9], 2, 3, Frames200), "27 02 05 05 03 03, 2F"),
    ] {
        expect!(pair.start_scroll(scroll), script);
        expect!(pair.set_brightness(0), "87 00");
        expect!(pair.stop_scroll(), STOP);
        expect!(pair.stop_scroll(), "");
    }

    let any = scroll([0, 63], 1, 0, Frames6);
    expect!(pair.start_scroll(any), "27 01 00 40 00 00, 2F");
    expect!(
        pair.write_raw(&area(95, 63, 1, 1), &[1, 2]),
        format!("{STOP}, 15 5F 5F, 75 3F 3F, data 01 02")
    );
    expect!(pair.lock(), "FD 16");
    expect!(pair.start_scroll(any), Err(Error::Locked));
    expect!(pair.stop_scroll(), Err(Error::Locked));
}

#[test]
fn the_ssd1357_starts_a_scroll_with_its_sheets_bytes_and_clears_ram_after_it() {
    use ssd1357::command::{Scroll, ScrollDirection::*, ScrollSpeed::*};
    let scroll = |first, last, direction, speed| {
        Scroll::new(Rows::new(first, last).unwrap(), direction, speed)
    };
    let mut pair = Pair::of(Nhd6464G);
    // The third parameter is the last row, not a count.
    for (scroll, script) in [
        (
            scroll(0, 63, TowardsLastSegment, Normal),
            "96 01 00 3F 00 01, 9F",
        ),
        (
            scroll(8, 15, TowardsFirstSegment, Slow),
            "96 FF 08 0F 00 02, 9F",
        ),
        (scroll(127, 127, Still, Slowest), "96 00 7F 7F 00 03, 9F"),
    ] {
        expect!(pair.start_scroll(scroll), script);
        expect!(
            pair.stop_scroll(),
            "9E, wait 8192 us, A0 72 00, 15 00 7F, 75 00 7F, 5C, data 00*32768"
        );
    }
}

#[test]
fn the_ssd1351_starts_a_scroll_with_its_sheets_bytes_and_clears_ram_after_it() {
    use ssd1351::command::{Scroll, ScrollDirection::*, ScrollSpeed::*};
    let scroll = |first, last, direction, speed| {
        Scroll::new(Rows::new(first, last).unwrap(), direction, speed)
    };
    let mut pair = Pair::of(ssd1351::Adafruit1431);
    // The third parameter is a count.
    for (scroll, script) in [
        (
            scroll(0, 127, TowardsLastSegment, Normal),
            "96 01 00 80 00 01, 9F",
        ),
        (
            scroll(8, 15, TowardsFirstSegment, Slow),
            "96 FF 08 08 00 02, 9F",
        ),
        (scroll(127, 127, Still, Slowest), "96 00 7F 01 00 03, 9F"),
    ] {
        expect!(pair.start_scroll(scroll), script);
        expect!(
            pair.stop_scroll(),
            "FD 12, FD B1, 9E, wait 8192 us, A0 74, 15 00 7F, 75 00 7F, 5C, data 00*32768"
        );
    }
}
