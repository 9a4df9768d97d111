//! Each of the calls that every chip has sends its own register and nothing else.

use ssd1331::{Adafruit684, ColorOrder, Error, Module, Nhd9664G, Orientation};
use ssd1332::{Mi28864Ao, Ssd1332Color};
use ssd1333::{Nhd160128B, Nhd176176B};
use ssd1351::Adafruit1431;
use ssd1357::Nhd6464G;

use super::recorder::Pair;
use super::script::Table;

/// The values in which the chips' tables differ.
struct Opcodes {
    master_current: &'static str,
    normal: &'static str,
    lock: [&'static str; 2],
    last_row: u8,
}

fn check<M: Module<Chip: Table> + Copy>(module: M, opcodes: Opcodes) {
    let Opcodes {
        master_current,
        normal,
        lock: [lock, unlock],
        last_row,
    } = opcodes;
    let mut pair = Pair::of(module);
    let setting = |script: &str| format!("{}, {script}", M::Chip::BEFORE_A_SETTING);
    for (brightness, byte) in [(0, "00"), (15, "00"), (16, "01"), (128, "08"), (255, "0F")] {
        expect!(
            pair.set_brightness(brightness),
            setting(&format!("{master_current} {byte}"))
        );
    }
    expect!(pair.set_inverted(true), setting("A7"));
    expect!(pair.set_inverted(false), setting(normal));
    expect!(pair.sleep(), setting("AE"));
    expect!(pair.wake(), setting("AF"));
    expect!(pair.set_start_line(0), setting("A1 00"));
    expect!(
        pair.set_start_line(last_row),
        setting(&format!("A1 {last_row:02X}"))
    );
    let past_the_end = ssd1331::command::Row::<M::Chip>::new(last_row + 1).unwrap_err();
    expect!(pair.set_start_line(last_row + 1), Err(past_the_end.into()));
    expect!(pair.send_raw(0xAD, &[0x80, 0x01]), "AD 80 01");
    expect!(pair.send_raw(0xE3, &[]), "E3");
    expect!(pair.send_raw_data(&[0x12, 0x34]), "data 12 34");
    expect!(pair.send_raw_data(&[]), "");

    expect!(pair.lock(), lock);
    expect!(pair.set_brightness(1), Err(Error::Locked));
    expect!(pair.set_contrast(1, 2, 3), Err(Error::Locked));
    expect!(pair.set_inverted(true), Err(Error::Locked));
    expect!(
        pair.set_orientation(Orientation::DEG_90),
        Err(Error::Locked)
    );
    expect!(pair.set_color_order(ColorOrder::Bgr), Err(Error::Locked));
    expect!(pair.set_start_line(1), Err(Error::Locked));
    expect!(pair.sleep(), Err(Error::Locked));
    expect!(pair.wake(), Err(Error::Locked));
    expect!(pair.power_down(), Err(Error::Locked));
    expect!(pair.send_raw(0xE3, &[]), Err(Error::Locked));
    expect!(pair.send_raw_data(&[0]), Err(Error::Locked));
    expect!(pair.unlock(), unlock);
    expect!(pair.sleep(), setting("AE"));

    let wiring = pair.blocking.release();
    assert!(wiring.reset_pin.is_some() && wiring.supply_pin.is_some());
    assert_eq!(pair.recorder.take(), []);
}

const LOCK: [&str; 2] = ["FD 16", "FD 12"];

#[test]
fn each_setting_of_the_ssd1331_sends_its_own_register_unless_it_is_locked() {
    check(
        Adafruit684,
        Opcodes {
            master_current: "87",
            normal: "A4",
            lock: LOCK,
            last_row: 63,
        },
    );
}

#[test]
fn each_setting_of_the_ssd1332_sends_its_own_register_unless_it_is_locked() {
    check(
        Mi28864Ao,
        Opcodes {
            master_current: "87",
            normal: "A4",
            lock: ["", ""],
            last_row: 63,
        },
    );
}

#[test]
fn each_setting_of_the_ssd1333_sends_its_own_register_unless_it_is_locked() {
    check(
        Nhd160128B,
        Opcodes {
            master_current: "C7",
            normal: "A6",
            lock: LOCK,
            last_row: 175,
        },
    );
}

#[test]
fn each_setting_of_the_ssd1351_sends_its_own_register_unless_it_is_locked() {
    check(
        Adafruit1431,
        Opcodes {
            master_current: "C7",
            normal: "A6",
            lock: ["FD 12, FD B1, FD 16", "FD 12, FD B1"],
            last_row: 127,
        },
    );
}

#[test]
fn each_setting_of_the_ssd1357_sends_its_own_register_unless_it_is_locked() {
    check(
        Nhd6464G,
        Opcodes {
            master_current: "C7",
            normal: "A6",
            lock: LOCK,
            last_row: 127,
        },
    );
}

/// Red is a pixel's top field. That drives outputs C, or A if bit 2 of A0h is set.
#[test]
fn the_contrast_of_red_goes_to_the_outputs_that_show_red() {
    fn check<M: Module<Chip: Table> + Copy>(module: M, scripts: [&str; 3]) {
        let [rgb, swap, bgr] = scripts.map(|it| format!("{}, {it}", M::Chip::BEFORE_A_SETTING));
        let mut pair = Pair::of(module);
        expect!(pair.set_contrast(0x11, 0x22, 0x33), rgb);
        expect!(pair.set_color_order(ColorOrder::Bgr), swap);
        expect!(pair.set_color_order(ColorOrder::Bgr), swap);
        expect!(pair.set_contrast(0x11, 0x22, 0x33), bgr);
    }
    let (red_on_a, red_on_c) = ("81 11, 82 22, 83 33", "81 33, 82 22, 83 11");
    check(Adafruit684, [red_on_c, "A2 00, A0 76", red_on_a]);
    check(Nhd9664G, [red_on_a, "A2 00, A0 70", red_on_c]);
    // This chip has no bit 2, so the driver swaps the fields.
    check(Ssd1332Color, [red_on_c, "A0 70, A2 00", red_on_a]);

    let (red_on_a, red_on_c) = ("C1 11 22 33", "C1 33 22 11");
    check(Nhd176176B, [red_on_a, "A2 00, A1 00, A0 70", red_on_c]);
    check(Adafruit1431, [red_on_a, "A2 00, A1 00, A0 70", red_on_c]);
    check(Nhd6464G, [red_on_c, "A2 40, A1 00, A0 76 00", red_on_a]);
}
