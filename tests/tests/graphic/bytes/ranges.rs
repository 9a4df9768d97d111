//! Each parameter takes just the values that its sheet allows. Every byte is tried.

use std::ops::RangeInclusive;

use oled_common::value::*;
use ssd1331::command::{Scroll, ScrollInterval};
use ssd1331::{Chip, OutOfRange, Ssd1331};
use ssd1332::Ssd1332;
use ssd1333::Ssd1333;
use ssd1351::Ssd1351;
use ssd1357::Ssd1357;

/// `new` takes `range` and nothing else, and its error names `what` and the range.
#[track_caller]
fn takes<T>(what: &str, range: RangeInclusive<u8>, new: impl Fn(u8) -> Result<T, OutOfRange>) {
    let (min, max) = (range.start(), range.end());
    for value in 0..=u8::MAX {
        let refusal = format!("{what} cannot be {value}; use {min} to {max}");
        let expected = (!range.contains(&value)).then_some(refusal);
        assert_eq!(
            new(value).err().map(|error| error.to_string()),
            expected,
            "{what} {value}"
        );
    }
}

macro_rules! plain {
    ($type:ty, $what:literal, $range:expr) => {
        takes($what, $range, <$type>::new);
        takes($what, $range, <$type>::try_from);
        assert_eq!(<$type>::MIN.get()..=<$type>::MAX.get(), $range);
        assert!($range.all(|value| <$type>::new(value).unwrap().get() == value));
    };
}

#[test]
fn currents_and_voltages_take_only_their_sheets_range() {
    plain!(MasterCurrent, "the master current", 0..=15);
    plain!(SecondPrecharge, "the second pre-charge period", 1..=15);
    plain!(PrechargeVoltage, "the pre-charge voltage", 0..=31);
    plain!(ssd1333::command::Vcomh, "VCOMH", 0..=7);
    plain!(ssd1351::command::Vcomh, "VCOMH", 0..=7);
    plain!(ssd1357::command::Vcomh, "VCOMH", 0..=7);
    plain!(ssd1332::command::Vcomh, "VCOMH", 0..=63);
    takes(
        "the pre-charge voltage",
        0..=127,
        ssd1332::command::Precharge::new,
    );
}

#[test]
fn phase_lengths_take_only_their_sheets_range() {
    takes("phase 1", 1..=15, |reset| Phases::new(reset, 1));
    takes("phase 2", 1..=15, |precharge| Phases::new(1, precharge));
    assert_eq!(Phases::new(1, 15).map(Phases::bits), Ok(0xF1));
    assert_eq!(Phases::new(15, 1).map(Phases::bits), Ok(0x1F));

    takes("phase 1", 2..=15, |reset| {
        ssd1351::command::Phases::new(reset, 3)
    });
    takes("phase 2", 3..=15, |precharge| {
        ssd1351::command::Phases::new(2, precharge)
    });
}

fn chip<C: Chip>([last_column, last_row]: [u8; 2], fewest_rows: u8, last_divider: u8) {
    assert_eq!((C::COLUMNS, C::ROWS), (last_column + 1, last_row + 1));
    takes("a row", 0..=last_row, Row::<C>::new);
    takes("the first row", 0..=last_row, |first| {
        Rows::<C>::new(first, last_row)
    });
    takes("the last row", 7..=last_row, |last| Rows::<C>::new(7, last));
    takes("the first column", 0..=last_column, |first| {
        Columns::<C>::new(first, last_column)
    });
    takes("the last column", 7..=last_column, |last| {
        Columns::<C>::new(7, last)
    });
    let columns = Columns::<C>::new(7, 11).unwrap();
    assert_eq!(
        (columns.first(), columns.last(), columns.count()),
        (7, 11, 5)
    );

    takes(
        "the scanned rows",
        fewest_rows..=last_row + 1,
        Multiplex::<C>::new,
    );
    assert_eq!(
        Multiplex::<C>::new(fewest_rows).unwrap().bits(),
        fewest_rows - 1
    );
    takes("the oscillator frequency", 0..=15, |frequency| {
        Clock::<C>::new(frequency, 0)
    });
    takes("the clock divider", 0..=last_divider, |divider| {
        Clock::<C>::new(0, divider)
    });
    assert_eq!(
        Clock::<C>::new(15, last_divider).unwrap().bits(),
        0xF0 + last_divider
    );
}

#[test]
fn rows_columns_and_clocks_take_only_their_chips_range() {
    chip::<Ssd1331>([95, 63], 16, 15);
    chip::<Ssd1332>([95, 63], 16, 15);
    chip::<Ssd1333>([175, 175], 4, 8);
    chip::<Ssd1351>([127, 127], 16, 10);
    chip::<Ssd1357>([127, 127], 4, 8);
}

#[test]
fn a_remap_takes_only_the_bits_that_its_chip_has() {
    fn check<C: Chip>(missing_bits: u8, last_depth: u8) {
        for byte in 0..=u8::MAX {
            let is_valid = byte & missing_bits == 0 && byte >> 6 <= last_depth;
            assert_eq!(
                Remap::<C>::new(byte).ok().map(Remap::bits),
                is_valid.then_some(byte)
            );
        }
    }
    check::<Ssd1331>(0b0000, 0b10);
    check::<Ssd1332>(0b1100, 0b01);
    check::<Ssd1333>(0b1000, 0b11);
    check::<Ssd1351>(0b1000, 0b11);
    check::<Ssd1357>(0b1000, 0b11);

    use remap::*;
    assert_eq!(
        [
            VERTICAL,
            MIRROR_COLUMNS,
            SWAP_COLORS,
            SWAP_COM_BANKS,
            REVERSE_SCAN,
            SPLIT_COM
        ],
        [0x01, 0x02, 0x04, 0x08, 0x10, 0x20]
    );
    assert_eq!(
        [DEPTH_256, DEPTH_65K, DEPTH_THREE_BYTES, DEPTH_262K_FORMAT_2],
        [0x00, 0x40, 0x80, 0xC0]
    );
}

#[test]
fn the_engines_coordinates_must_lie_in_ram_and_be_in_order() {
    takes("a column", 0..=95, |column| RamPoint::new(column, 0));
    takes("a row", 0..=63, |row| RamPoint::new(0, row));
    let point = |column, row| RamPoint::new(column, row).unwrap();
    let refused = |last| {
        RamArea::new(point(10, 20), last)
            .err()
            .map(|error| error.to_string())
    };
    assert_eq!(refused(point(10, 20)), None);
    assert_eq!(refused(point(95, 63)), None);
    assert_eq!(
        refused(point(9, 20)).unwrap(),
        "the last column cannot be 9; use 10 to 95"
    );
    assert_eq!(
        refused(point(10, 19)).unwrap(),
        "the last row cannot be 19; use 20 to 63"
    );
}

#[test]
fn a_scroll_step_must_be_smaller_than_ram() {
    let rows = Rows::new(0, 63).unwrap();
    let scroll = |across, down| Scroll::new(rows, across, down, ScrollInterval::Frames6);
    takes("the columns of a step", 0..=95, |across| scroll(across, 0));
    takes("the rows of a step", 0..=63, |down| scroll(0, down));
}

#[test]
fn unwrapping_a_refused_value_shows_the_range() {
    let error = ssd1331::command::MasterCurrent::new(16).unwrap_err();
    assert_eq!(
        format!("{error:?}"),
        "OutOfRange(the master current cannot be 16; use 0 to 15)"
    );
}
