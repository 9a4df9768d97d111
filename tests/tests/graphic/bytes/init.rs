//! Power-up, power-down and recovery follow the sheets' sequences.

use embassy_futures::block_on;
use embedded_graphics::prelude::{Point, Size};
use embedded_graphics::primitives::Rectangle;
use ssd1331::command::{DisplayMode, MasterCurrent, PrechargeVoltage};
use ssd1331::{Adafruit684, Command, Error, Grid, Module, PowerTiming, Rgb565, Setup, checked};
use ssd1332::{Mi28864Ao, Ssd1332};
use ssd1333::{Nhd160128B, Ssd1333};
use ssd1351::{Adafruit1431, FreetronicsOled128, Ssd1351};
use ssd1357::{Nhd6464G, Ssd1357};
use tests::for_each_graphic_module;

use super::recorder::{Pair, Recorder};
use super::script::{Event, Table, bytes, edit, hex};
use super::sheets::*;

#[test]
fn every_module_sends_the_init_of_its_sheet() {
    fn check<M: Module<Chip: Table> + Copy>(module: M, glass: oled_sim::Module) {
        let init = &Sheet::of(glass).init;
        Pair::of(module).assert_init(init);
    }
    for_each_graphic_module!(check);
}

fn without_supply_pin(init: &str) -> String {
    init.replace("VCC off", "").replace("VCC on", "")
}

/// Turns an init into the one that a display without a reset pin must send.
///
/// The board may have a reset circuit, so the waits around the pulse become one of at least 300 ms,
/// in steps of 4 ms. VCC is not cut, because the panel may be lit.
///
/// An SSD1331 or SSD1332 may still await up to 32 parameters, so it gets as many NOPs. Any of the
/// first ten may complete a rectangle with reversed corners, of 128 by 64 pixels. Any chip may hold
/// half a pixel, which a byte in 256 colours ends.
fn without_reset_pin<C: Table>(init: &str) -> String {
    let (before, after) = init.split_once("RES high,").unwrap();
    let (wait, commands) = after.split_once(',').unwrap();
    let nops = match C::PARAMETER(0) {
        Event::Command(_) => {
            let busy = format!("busy {} ns,", 128 * 64 * C::ENGINE_NS_PER_PIXEL);
            format!("{busy} {} E3*22", format!("E3, {busy}").repeat(10))
        }
        _ => C::SETTLING.into(),
    };
    let mut commands: Vec<_> = commands
        .split(',')
        .map(|item| item.trim().to_owned())
        .collect();
    let mut remap = bytes(commands.iter().find(|item| item.starts_with("A0")).unwrap());
    remap[1] &= 0x3F;
    let write_ram = if C::PARAMETER(0) == Event::Data(0) {
        "5C,"
    } else {
        ""
    };
    let first_register = commands.iter().position(|item| {
        !["FD", "AE", "2E", "9E", "wait"]
            .iter()
            .any(|start| item.starts_with(start))
    });
    if C::LISTS_256_COLORS {
        commands.insert(
            first_register.unwrap(),
            format!("{}, 15 00 00, 75 00 00, {write_ram} data 00", hex(&remap)),
        );
    }
    let commands = commands.join(",");
    let waits = format!("{before} {wait}");
    let numbers = waits.split(' ').filter_map(|word| word.parse::<u32>().ok());
    let ms = numbers.sum::<u32>().max(300).next_multiple_of(4);
    format!("wait {ms} ms, {nops}, {commands}")
}

#[test]
fn init_makes_up_for_a_missing_reset_or_supply_pin() {
    fn check<M: Module<Chip: Table> + Copy>(module: M, glass: oled_sim::Module) {
        let init = &Sheet::of(glass).init;
        let no_reset = without_reset_pin::<M::Chip>(init);
        Pair::new(|wires| wires.bare_builder(module)).assert_init(&without_supply_pin(&no_reset));
    }
    for_each_graphic_module!(check);

    Pair::new(|wires| wires.bare_builder(Adafruit684).reset_pin(wires.reset_pin()))
        .assert_init(&without_supply_pin(ADAFRUIT_684));
    Pair::new(|wires| wires.bare_builder(Nhd6464G).supply_pin(wires.supply_pin()))
        .assert_init(&without_reset_pin::<Ssd1357>(NHD_6464G));
}

#[test]
fn a_shorter_power_on_wait_applies_to_init_and_recover_but_not_with_a_reset_pin() {
    let usual = without_supply_pin(&without_reset_pin::<ssd1331::Ssd1331>(ADAFRUIT_684));
    for (ms, waited) in [(0, 4), (20, 20), (21, 24), (500, 500), (u32::MAX, 1_020)] {
        let init = edit(&usual, &[("wait 300 ms", &format!("wait {waited} ms"))]);
        let mut pair = Pair::new(|wires| wires.bare_builder(Adafruit684).power_on_wait_ms(ms));
        pair.assert_init(&init);
        expect!(pair.recover(), init);
    }
    Pair::new(|wires| wires.builder(Adafruit684).power_on_wait_ms(4)).assert_init(ADAFRUIT_684);
}

#[test]
fn a_module_with_a_long_reset_keeps_its_waits_without_a_reset_pin() {
    #[derive(Clone, Copy)]
    struct Slow;

    impl Module for Slow {
        type Chip = ssd1331::Ssd1331;
        type Format = Rgb565;
        type Size = Grid<96, 64>;
        const SETUP: Setup<Self::Chip> = Adafruit684::SETUP;
        const POWER_TIMING: PowerTiming = Adafruit684::POWER_TIMING.with_reset(980_000, 1_000_000);
    }
    let usual = without_supply_pin(&without_reset_pin::<ssd1331::Ssd1331>(ADAFRUIT_684));
    Pair::new(|wires| wires.bare_builder(Slow))
        .assert_init(&edit(&usual, &[("wait 300 ms", "wait 2000 ms")]));
}

/// 96x64 glass on a chip's `DEFAULTS`.
macro_rules! plain_glass {
    ($name:ident, $chip:ident) => {
        #[derive(Clone, Copy)]
        struct $name;

        impl Module for $name {
            type Chip = $chip;
            type Format = Rgb565;
            type Size = Grid<96, 64>;
            const SETUP: Setup<$chip> = $chip::DEFAULTS;
        }
    };
}

#[test]
fn defaults_are_the_reset_values() {
    plain_glass!(Plain1332, Ssd1332);
    Pair::of(Plain1332).assert_init(
        "wait 20 ms, RES low, wait 1 ms, VCC off, RES high, wait 2 ms,
         AE, 81 80, 82 80, 83 80, 87 0F, A0 60, A1 00, A2 00, A8 3F, AD 8E, B0 00, B1 74, B3 D0,
         BB 80, BC 80, BD 80, BE 3F, B9, A4, 25 00 00 5F 3F, busy 3072 us,
         VCC on, wait 25 ms, AF, wait 100 ms",
    );
    plain_glass!(Plain1333, Ssd1333);
    Pair::of(Plain1333).assert_init(
        "wait 20 ms, RES low, wait 10 ms, VCC off, RES high, wait 280 ms,
         FD 12, AE, B3 90, CA AF, A2 00, A1 00, A0 60, C1 7F 7F 7F, C7 0F, B1 84, B6 08, BB 17,
         BE 05, B9, A6, 15 00 AF, 75 00 AF, 5C, data 00*61952,
         VCC on, wait 25 ms, AF, wait 200 ms",
    );
    // A2h is the exception: it resets to 60h, and the default is 0.
    plain_glass!(Plain1351, Ssd1351);
    Pair::of(Plain1351).assert_init(&edit(
        ADAFRUIT_1431,
        &[
            ("B3 F1", "B3 D1"),
            ("A0 74", "A0 60"),
            ("C8 80 C8", "8A 51 8A"),
            ("B1 32", "B1 82"),
            ("B6 01", "B6 08"),
            ("B5 00", "B5 0A"),
        ],
    ));
    plain_glass!(Plain1357, Ssd1357);
    Pair::of(Plain1357).assert_init(
        "wait 20 ms, RES low, wait 1 ms, VCC off, RES high, wait 280 ms,
         FD 12, AE, 9E, wait 8192 us, B3 20, CA 7F, A2 00, A1 00, A0 60 00, C1 7F 7F 7F, C7 0F, B1 84, B6 08,
         BB 1E, BE 05, B9, A6, 15 00 7F, 75 00 7F, 5C, data 00*32768,
         VCC on, wait 25 ms, AF, wait 200 ms",
    );
}

#[test]
fn a_changed_value_takes_the_place_of_the_old_one() {
    Pair::new(|wires| {
        wires
            .builder(Adafruit684)
            .set(Command::SecondPrecharge(1, 2, 3))
            .set(Command::MasterCurrent(MasterCurrent::MAX))
            .set(Command::DisplayMode(DisplayMode::Inverse))
            .set(Command::DimSettings(
                [4, 5, 6],
                checked!(PrechargeVoltage::new(7)),
            ))
            .set(Command::DisplayDim)
            .set(Command::Lock)
    })
    .assert_init(&edit(
        ADAFRUIT_684,
        &[
            ("8A 64, 8B 78, 8C 64", "8A 01, 8B 02, 8C 03"),
            ("87 06", "87 0F"),
            ("B9, A4", "AB 00 04 05 06 07, B9, A7"),
            ("AF, wait 100 ms", "AF, AC, wait 100 ms, FD 16"),
        ],
    ));
}

#[test]
fn a_bad_builder_touches_no_wire() {
    let wires = Recorder::default();
    let builder = || wires.builder(Adafruit684).set(Command::StartScroll);
    assert_eq!(
        builder().init(wires.clone()).unwrap_err().error,
        Error::NotASetting
    );
    let failure = block_on(builder().init_async(wires.clone())).unwrap_err();
    assert_eq!(failure.error, Error::NotASetting);

    // 160 of 176 columns leave 16.
    let at = |column| {
        wires
            .builder(Nhd160128B)
            .first_column(column)
            .init(wires.clone())
            .map_err(|failure| failure.error)
    };
    let Error::OutOfRange(range) = at(17).unwrap_err() else {
        panic!("another error");
    };
    assert_eq!((range.value, range.min, range.max), (17, 0, 16));
    assert_eq!(wires.take(), []);
    assert!(at(16).is_ok());
}

#[test]
fn power_down_and_wake_switch_the_supply_in_the_datasheets_order() {
    fn check<M: Module<Chip: Table> + Copy>(module: M, discharge: &str) {
        let (mut pair, unlock) = (Pair::of(module), M::Chip::BEFORE_A_SETTING);
        expect!(
            pair.power_down(),
            format!("{unlock}, AE, {discharge}, VCC off, wait 100 ms")
        );
        expect!(pair.sleep(), format!("{unlock}, AE"));
        expect!(pair.wake(), format!("{unlock}, VCC on, wait 25 ms, AF"));
        expect!(pair.wake(), format!("{unlock}, AF"));
    }
    check(Adafruit684, "");
    check(Mi28864Ao, "wait 100 ms");
    check(Nhd160128B, "");
    check(Adafruit1431, "");
    check(Nhd6464G, "");

    let mut pair = Pair::new(|wires| wires.bare_builder(Adafruit684));
    expect!(pair.power_down(), "AE, wait 100 ms");
}

#[test]
fn recover_repeats_the_init() {
    fn check<M: Module<Chip: Table> + Copy>(module: M, glass: oled_sim::Module) {
        let init = &Sheet::of(glass).init;
        let mut pair = Pair::of(module);
        expect!(pair.recover(), init);
    }
    for_each_graphic_module!(check);
}

#[test]
fn each_setting_changes_only_its_own_bytes_of_a_recovery() {
    let mut pair = Pair::of(Adafruit684);
    expect!(pair.set_brightness(0x30), "87 03");
    expect!(pair.set_contrast(1, 2, 3), "81 03, 82 02, 83 01");
    expect!(pair.set_start_line(9), "A1 09");
    expect!(pair.set_inverted(true), "A7");
    expect!(pair.send(Command::PowerSave(true)), "B0 1A");
    expect!(pair.sleep(), "AE");
    let changes = [
        ("87 06", "87 03"),
        ("81 91, 82 50, 83 7D", "81 03, 82 02, 83 01"),
        ("A1 00", "A1 09"),
        ("A4", "A7"),
        ("B0 0B", "B0 1A"),
        ("AF", "AE"),
    ];
    expect!(pair.recover(), edit(ADAFRUIT_684, &changes));

    let mut pair = Pair::of(Nhd6464G);
    expect!(pair.set_brightness(0x30), "C7 03");
    expect!(pair.set_contrast(1, 2, 3), "C1 03 02 01");
    expect!(pair.lock(), "FD 16");
    let changes = [
        ("C7 0F", "C7 03"),
        ("C1 88 32 88", "C1 03 02 01"),
        ("wait 200 ms", "wait 200 ms, FD 16"),
    ];
    expect!(pair.recover(), edit(NHD_6464G, &changes));
}

/// Figure 8-17 of the SSD1351's datasheet.
#[test]
fn the_ssd1351_can_sleep_with_its_regulator_off() {
    use ssd1351::Command::Regulator;
    let mut pair = Pair::of(Adafruit1431);
    expect!(pair.sleep(), "FD 12, FD B1, AE");
    expect!(
        pair.send(Regulator(false)),
        "FD 12, FD B1, AB 00, wait 1 ms"
    );
    expect!(pair.send(Regulator(true)), "FD 12, FD B1, AB 01, wait 1 ms");
    expect!(pair.wake(), "FD 12, FD B1, AF");
}

/// Section 8.10.1: the regulator is off only in sleep mode, and RAM cannot be reached without it.
#[test]
fn the_ssd1351s_regulator_goes_off_after_the_panel_and_on_before_it_is_needed() {
    const STOP: ssd1351::Command = ssd1351::Command::Regulator(false);
    let mut pair = Pair::of(Adafruit1431);
    expect!(pair.send(STOP), "FD 12, FD B1, AE, AB 00, wait 1 ms");
    assert!(pair.blocking.is_asleep());
    expect!(pair.set_brightness(0xF0), "FD 12, FD B1, C7 0F");
    expect!(pair.wake(), "FD 12, FD B1, AB 01, wait 1 ms, AF");

    expect!(pair.send(STOP), "FD 12, FD B1, AE, AB 00, wait 1 ms");
    let pixel = Rectangle::new(Point::zero(), Size::new(1, 1));
    expect!(
        pair.write_raw(&pixel, &[0xF8, 0x00]),
        "FD 12, FD B1, AB 01, wait 1 ms, A0 74, 15 00 00, 75 00 00, 5C, data F8 00"
    );

    expect!(pair.send(STOP), "FD 12, FD B1, AB 00, wait 1 ms");
    expect!(pair.recover(), edit(ADAFRUIT_1431, &[("AF", "AE")]));
    Pair::new(|wires| wires.builder(Adafruit1431).set(STOP)).assert_init(ADAFRUIT_1431);
}

/// These are the bytes and waits of `setDisplayOn` in Freetronics' library.
#[test]
fn a_supply_on_the_chips_gpio_is_switched_like_a_supply_pin() {
    use ssd1351::command::{Command::Gpio, Gpio::*};
    let mut pair = Pair::new(|wires| wires.bare_builder(FreetronicsOled128));
    expect!(pair.power_down(), "FD 12, FD B1, AE, B5 02, wait 100 ms");
    expect!(pair.wake(), "FD 12, FD B1, B5 03, wait 100 ms, AF");
    // The program can set only the other pin.
    expect!(pair.send(Gpio(Low, High)), "FD 12, FD B1, B5 0F");
    expect!(pair.power_down(), "FD 12, FD B1, AE, B5 0E, wait 100 ms");
    expect!(
        pair.send(Gpio(High, Low)),
        "FD 12, FD B1, B5 0A, wait 100 ms"
    );
}

#[test]
fn a_module_can_have_its_supply_on_gpio1_in_any_format() {
    #[derive(Clone, Copy)]
    struct OnGpio1;

    impl Module for OnGpio1 {
        type Chip = Ssd1351;
        type Format = Rgb565;
        type Size = Grid<128, 128>;
        const SETUP: Setup<Ssd1351> = Adafruit1431::SETUP;
        const SUPPLY_GPIO: Option<u8> = Some(1);
    }
    let mut pair = Pair::new(|wires| wires.bare_builder(OnGpio1).format::<ssd1351::Rgb666>());
    expect!(pair.power_down(), "FD 12, FD B1, AE, B5 08, wait 100 ms");
    expect!(pair.wake(), "FD 12, FD B1, B5 0C, wait 25 ms, AF");
}
