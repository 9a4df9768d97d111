//! Every setting can be read back.

use oled_common::graphic::*;
use ssd1331::{Adafruit684, GrayTable};
use ssd1332::Mi28864Ao;
use ssd1333::Nhd176176B;
use ssd1351::Adafruit1431;
use ssd1357::Nhd6464G;

#[test]
fn the_getters_start_at_the_modules_values() {
    let (_, display) = start!(Adafruit684);
    assert_eq!((display.dim_level(), display.brightness()), (255, 0x66));
    assert_eq!(display.contrast(), (0x7D, 0x50, 0x91));
    assert_eq!((display.gamma(), display.start_line()), (None, 0));
    assert!(!display.is_inverted() && !display.is_asleep() && !display.is_locked());
    assert_eq!(display.setting(0xB1), Some(&[0x31][..]));
    assert_eq!([display.setting(0xAB), display.setting(0x21)], [None; 2]);
}

#[test]
fn each_getter_returns_what_was_last_set() {
    fn check(mut display: Display<impl Module, impl Wires>) {
        for order in [ColorOrder::Bgr, ColorOrder::Rgb] {
            display.set_color_order(order).unwrap();
            display.set_contrast(1, 2, 3).unwrap();
            assert_eq!(
                (display.color_order(), display.contrast()),
                (order, (1, 2, 3))
            );
        }
        display.set_brightness(0x3F).unwrap();
        display.set_start_line(9).unwrap();
        assert_eq!((display.brightness(), display.start_line()), (0x3F, 9));
        let flags = |display: &Display<_, _>| {
            [
                display.is_inverted(),
                display.is_asleep(),
                display.is_locked(),
            ]
        };
        display.set_inverted(true).unwrap();
        assert_eq!(flags(&display), [true, false, false]);
        display.sleep().unwrap();
        assert_eq!(flags(&display), [true, true, false]);
        display.lock().unwrap();
        assert_eq!(flags(&display), [true; 3]);
    }
    check(start!(Mi28864Ao).1);
    check(start!(Nhd176176B).1);
    check(start!(Adafruit1431).1);
    check(start!(Nhd6464G).1);
    let (_, mut display) = start!(Adafruit684);
    let table = &const { GrayTable::curve(128) };
    display.set_gamma(table).unwrap();
    assert_eq!(display.gamma(), Some(table));
    check(display);
}

#[test]
fn an_orientation_prints_as_it_is_written() {
    macro_rules! check {
        ($($name:ident),+) => {$(
            assert_eq!(format!("{:?}", Orientation::$name), stringify!($name));
            assert_eq!(format!("{:?}", Orientation::$name.mirrored()), concat!(stringify!($name), ".mirrored()"));
        )+};
    }
    check!(DEG_0, DEG_90, DEG_180, DEG_270);
}
