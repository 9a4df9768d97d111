//! Grey tables keep the datasheets' rules, and are sent in the datasheets' order.

use std::array::from_fn;

use oled_common::value::{AllLevels, OddLevels, SharedLevels};
use ssd1331::{Adafruit684, Chip, Error, Module, OutOfRange, checked};
use ssd1351::Adafruit1431;
use ssd1357::{Nhd6464G, Waveshare096Rgb};

use super::recorder::Pair;
use super::script::{Event, Table, edit, hex};
use super::sheets::{ADAFRUIT_684, WAVESHARE_096};

const fn ramp<const N: usize>(first: u8, step: u8) -> [u8; N] {
    let (mut widths, mut index) = ([0; N], 0);
    while index < N {
        widths[index] = first + index as u8 * step;
        index += 1;
    }
    widths
}

pub static ODD_LEVELS: OddLevels = checked!(OddLevels::new(ramp(2, 3)));
pub const ODD_LEVELS_BYTES: &str =
    "B8 02 05 08 0B 0E 11 14 17 1A 1D 20 23 26 29 2C 2F 32 35 38 3B 3E 41 44 47 4A 4D 50 53 56 59
        5C 5F";

const MASTER: AllLevels = checked!(AllLevels::new(ramp(1, 1)));
const WITH_A: AllLevels = checked!(MASTER.with_a(ramp(0x40, 1)));
const WITH_C: AllLevels = checked!(MASTER.with_c(ramp(0x80, 1)));
pub static ALL_LEVELS: AllLevels = checked!(WITH_C.with_a(ramp(0x40, 1)));
pub const ALL_LEVELS_BYTES: &str =
    "B8 01 02 03 04 05 06 07 08 09 0A 0B 0C 0D 0E 0F 10 11 12 13 14 15 16 17 18 19 1A 1B 1C 1D 1E 1F
        20 21 22 23 24 25 26 27 28 29 2A 2B 2C 2D 2E 2F 30 31 32 33 34 35 36 37 38 39 3A 3B 3C 3D 3E
        3F,
     BC 40 41 42 43 44 45 46 47 48 49 4A 4B 4C 4D 4E 4F 50 51 52 53 54 55 56 57 58 59 5A 5B 5C 5D 5E,
     BD 80 81 82 83 84 85 86 87 88 89 8A 8B 8C 8D 8E 8F 90 91 92 93 94 95 96 97 98 99 9A 9B 9C 9D 9E";

#[test]
fn the_tables_of_a_and_c_follow_the_master_table() {
    let [master, a, c] = ALL_LEVELS_BYTES.split(',').collect::<Vec<_>>()[..] else {
        panic!("three commands");
    };
    let mut pair = Pair::of(Nhd6464G);
    expect!(pair.set_gamma(&MASTER), master);
    expect!(pair.set_gamma(&WITH_A), format!("{master}, {a}"));
    expect!(pair.set_gamma(&WITH_C), format!("{master}, {c}"));
    expect!(pair.set_gamma(&ALL_LEVELS), ALL_LEVELS_BYTES);
    assert_eq!(WITH_A.with_c(ramp(0x80, 1)), Ok(ALL_LEVELS));
    expect!(pair.lock(), "FD 16");
    expect!(pair.set_gamma(&MASTER), Err(Error::Locked));
}

#[test]
fn a_table_is_kept_for_recovery_until_the_linear_one_is_chosen() {
    let mut pair = Pair::of(Adafruit684);
    expect!(pair.set_gamma(&ODD_LEVELS), ODD_LEVELS_BYTES);
    expect!(
        pair.recover(),
        edit(ADAFRUIT_684, &[("B9", ODD_LEVELS_BYTES)])
    );
    expect!(pair.send(ssd1331::Command::LinearGrayTable), "B9");
    expect!(pair.recover(), ADAFRUIT_684);

    let mut pair = Pair::of(Waveshare096Rgb);
    expect!(pair.set_gamma(&ALL_LEVELS), ALL_LEVELS_BYTES);
    expect!(
        pair.recover(),
        edit(WAVESHARE_096, &[("B9", ALL_LEVELS_BYTES)])
    );
}

#[test]
fn the_linear_table_equals_the_chips_built_in_one() {
    // GS1 = 1, GS3 = 5, and so on to GS63 = 125.
    let mut pair = Pair::of(Adafruit684);
    expect!(
        pair.set_gamma(&OddLevels::LINEAR),
        format!("B8 {}", hex(&ramp::<32>(1, 4)))
    );
    // GS1 = 0, GS2 = 2, and so on to GS63 = 124.
    let mut pair = Pair::of(Nhd6464G);
    expect!(
        pair.set_gamma(&AllLevels::LINEAR),
        format!("B8 {}", hex(&ramp::<63>(0, 2)))
    );
    // Section 10.1.17 of the SSD1351's datasheet has the same values.
    let mut pair = Pair::of(Adafruit1431);
    expect!(
        pair.set_gamma(&SharedLevels::LINEAR),
        format!("FD 12, FD B1, B8 {}", hex(&ramp::<63>(0, 2)))
    );
}

/// Checks that `new` takes just the tables from `lowest` to `highest` that rise by `step` or more.
fn check_rules<const N: usize, T>(
    new: impl Fn([u8; N]) -> Result<T, OutOfRange>,
    [lowest, highest, step]: [u8; 3],
) {
    let refused = |widths| {
        new(widths)
            .err()
            .map(|error| (error.value, error.min, error.max))
    };
    let low: [u8; N] = ramp(lowest, step);
    let high: [u8; N] = from_fn(|index| highest - (N - 1 - index) as u8 * step);
    assert_eq!((refused(low), refused(high)), (None, None));
    for index in 0..N {
        let with = |mut widths: [u8; N], width| {
            widths[index] = width;
            refused(widths)
        };
        if let Some(width) = low[index].checked_sub(1) {
            assert_eq!(with(low, width), Some((width, low[index], high[index])));
        }
        for width in [high[index] + 1, u8::MAX] {
            assert_eq!(with(low, width), Some((width, low[index], high[index])));
        }
        if index > 0 {
            let width = high[index] - 1;
            assert_eq!(with(high, width), Some((width, high[index], high[index])));
        }
    }
}

#[test]
fn a_table_must_rise_and_stay_within_its_range() {
    // GS1 > 0, GS3 > GS1 + 1, and so on, to at most 125.
    check_rules(OddLevels::new, [1, 125, 2]);
    // 0 <= GS1 < GS2, and so on, to at most 180.
    check_rules(AllLevels::new, [0, 180, 1]);
    check_rules(SharedLevels::new, [0, 180, 1]);
    check_rules(|widths| MASTER.with_a(widths), [0, 180, 1]);
    check_rules(|widths| MASTER.with_c(widths), [0, 180, 1]);
}

/// Checks every curve against its formula in floating point, and against the sheet's rules.
fn check_curves<M: Module<Chip: Table> + Copy>(
    module: M,
    curve: impl Fn(u8) -> <M::Chip as Chip>::GrayTable,
    [first, last, step]: [u8; 3],
) {
    let mut pair = Pair::of(module);
    for strength in 0..=u8::MAX {
        pair.blocking
            .set_gamma(Box::leak(Box::new(curve(strength))))
            .unwrap();
        let widths: Vec<u8> = pair
            .recorder
            .take()
            .iter()
            .skip_while(|event| **event != Event::Command(0xB8))
            .skip(1)
            .map(|event| match *event {
                Event::Command(width) | Event::Data(width) => width,
                _ => panic!("{event:?} in a table"),
            })
            .collect();
        assert_eq!((widths.first(), widths.last()), (Some(&first), Some(&last)));
        assert!(
            widths.is_sorted_by(|below, above| below + step <= *above),
            "{widths:?}"
        );

        let share = f64::from(strength) / 255.0;
        for (index, &width) in widths.iter().enumerate() {
            let level = index as f64 / (widths.len() - 1) as f64;
            let blend = f64::from(last - first) * ((1.0 - share) * level + share * level * level);
            let rise = ((blend + 1e-9) as u8).max(index as u8 * step);
            assert_eq!(width, first + rise, "entry {index} at strength {strength}");
        }
    }
}

#[test]
fn every_curve_obeys_the_rules_and_keeps_white() {
    check_curves(Adafruit684, OddLevels::curve, [1, 125, 2]);
    check_curves(Nhd6464G, AllLevels::curve, [0, 124, 1]);
    check_curves(Adafruit1431, SharedLevels::curve, [0, 124, 1]);
}

/// The own table of `Nhd6464G` ends at 180, where the built-in one ends at 124.
#[test]
fn a_curve_can_end_at_any_white_that_the_chip_allows() {
    fn check<M: Module<Chip: Table> + Copy>(
        module: M,
        curve_to: impl Fn(u8, u8) -> Result<<M::Chip as Chip>::GrayTable, OutOfRange>,
        [first, step]: [u8; 2],
        [least, most]: [u8; 2],
    ) {
        for white in [least, least + 1, 100, most] {
            let curve = |strength| curve_to(strength, white).unwrap();
            check_curves(module, curve, [first, white, step]);
        }
        for white in [0, least - 1, most + 1, u8::MAX] {
            let error = curve_to(128, white).unwrap_err();
            assert_eq!((error.value, error.min, error.max), (white, least, most));
        }
    }
    check(Adafruit684, OddLevels::curve_to, [1, 2], [63, 125]);
    check(Adafruit1431, SharedLevels::curve_to, [0, 1], [62, 180]);
    check(Nhd6464G, AllLevels::curve_to, [0, 1], [62, 180]);
}
