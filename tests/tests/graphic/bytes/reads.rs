//! Reads of the status and of RAM send the right commands, and decode the answer.

use embassy_futures::block_on;
use ssd1332::{HasStatus, Module, Ssd1332Color};
use ssd1333::Nhd160128B;
use tests::graphic::area;

use super::recorder::Pair;
use super::script::{Event, Table};

#[test]
fn the_status_byte_says_whether_the_chip_is_locked_and_on() {
    check_status(Ssd1332Color);
    check_status(ssd1331::Nhd9664G);
}

fn check_status<M: Module<Chip: Table + HasStatus> + Copy>(module: M) {
    let mut pair = Pair::of(module);
    // D7 is set when locked, and D6 when the display is off. The rest is reserved.
    for (byte, locked, on) in [
        (0x00, false, true),
        (0x3F, false, true),
        (0x40, false, false),
        (0x80, true, true),
        (0xFF, true, false),
    ] {
        pair.recorder.answer(&[Event::Command(byte); 2]);
        for status in [
            pair.blocking.read_status(),
            block_on(pair.asynch.read_status()),
        ] {
            let status = status.unwrap();
            assert_eq!((status.is_locked(), status.is_display_on()), (locked, on));
            assert_eq!(status.bits(), byte);
        }
    }
    pair.assert_sent("", "read_status");
}

#[test]
fn a_read_of_ram_drops_the_dummy_byte() {
    fn check<M: Module<Chip: Table> + Copy>(module: M, script: &str) {
        let mut pair = Pair::of(module);
        let answers = [0xEE, 1, 2, 3, 4].map(Event::Data);
        let (pixels, mut blocking, mut asynch) = (area(4, 9, 2, 1), [0; 4], [0; 4]);
        pair.recorder.answer(&answers);
        pair.blocking.read_raw(&pixels, &mut blocking).unwrap();
        pair.assert_sent(script, "read_raw");
        pair.recorder.answer(&answers);
        block_on(pair.asynch.read_raw(&pixels, &mut asynch)).unwrap();
        pair.assert_sent(script, "async read_raw");
        assert_eq!([blocking, asynch], [[1, 2, 3, 4]; 2]);
    }
    check(ssd1331::Nhd9664G, "15 04 05, 75 09 09");
    check(Ssd1332Color, "15 04 05, 75 09 09");
    check(Nhd160128B, "15 0C 0D, 75 09 09, 5D");
    check(ssd1351::Adafruit1431, "15 04 05, 75 09 09, 5D");
}
