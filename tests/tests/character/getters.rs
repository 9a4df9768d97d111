//! Every setting can be read back.

use oled_sim::Simulator;
use us2066::{Builder, Cursor::*, Nhd0216Cw, Overflow, bus::Spi};

#[test]
fn each_getter_returns_what_was_last_set() {
    let sim = Simulator::new(oled_sim::Module::Nhd0216Cw);
    let mut display = Builder::new(Nhd0216Cw, Spi::new(sim.spi_device()))
        .init(sim.delay())
        .unwrap();
    assert!(!display.is_inverted() && !display.is_asleep());
    for cursor in [Inverting, Underline, Blink, UnderlineAndBlink, Hidden] {
        display.set_cursor(cursor).unwrap();
        assert_eq!(display.cursor(), cursor);
    }
    for overflow in [Overflow::Clip, Overflow::Wrap] {
        display.set_overflow(overflow);
        assert_eq!(display.overflow(), overflow);
    }
    display.set_brightness(7).unwrap();
    display.set_inverted(true).unwrap();
    assert_eq!(
        (
            display.brightness(),
            display.is_inverted(),
            display.is_asleep()
        ),
        (7, true, false)
    );
    display.sleep().unwrap();
    assert!(display.is_asleep());
}
