//! `take_over` adopts a running US2066 without disturbing its text.

use std::time::Duration;

use embedded_hal::digital::OutputPin;
use oled_sim::{Fault, Simulator};
use tests::character::{AnyDisplay, Call, EURO, Flavour, Link, Look, OnSpi, Simulated};
use tests::character::{Drawing, ROMS, builder, dots, rows, sent, start, under_each_reading};
use us2066::bus::{Bus, Dc, Spi};
use us2066::command::Direction;
use us2066::{Builder, Command, Frame, Nhd0216Mw, Nhd0420Cw, Rom};

const SPLASH: [&str; 2] = ["Boot 2⑦", "v1.2"];

/// The simulator of a display whose MCU has stopped after sending `last_commands`.
fn left_running(last_commands: &[u8]) -> Simulator {
    let (sim, mut display) = start::<Nhd0216Mw>(Rom::A);
    display.bind_glyph('€', EURO).unwrap();
    display.write_str("Boot 2€\nv1.2").unwrap();
    let mut bus = display.release().bus;
    for command in last_commands {
        sim.advance(Duration::from_micros(50));
        bus.write(Dc::Command, &[*command]).unwrap();
    }
    sim
}

fn take_over(sim: &Simulator) -> OnSpi<Nhd0216Mw> {
    let builder = Builder::new(Nhd0216Mw, Spi::new(sim.spi_device()));
    let display = builder.reset_pin(sim.reset_pin()).take_over(sim.delay());
    sim.take_trace();
    display.unwrap()
}

#[test]
fn a_flip_blanks_what_the_driver_never_wrote() {
    let sim = left_running(&[]);
    let mut display = take_over(&sim);
    display.set_position(0, 10).unwrap();
    display.write_str("World").unwrap();
    display
        .set_orientation(us2066::Orientation::DEG_180)
        .unwrap();

    let (fresh, mut expected) = start::<Nhd0216Mw>(Rom::A);
    expected
        .set_orientation(us2066::Orientation::DEG_180)
        .unwrap();
    expected.write_str("          World").unwrap();
    sim.picture().assert_eq(&fresh.picture());
}

#[test]
fn the_picture_stays_through_every_byte_and_nothing_waits_for_power() {
    for link in Link::all() {
        for flavour in Flavour::ALL {
            let (sim, mut display) = AnyDisplay::<Nhd0216Mw>::start(link, flavour);
            display.call(&Call::BindGlyph('€', EURO)).unwrap();
            display.call(&Call::Write("Boot 2€\nv1.2".into())).unwrap();
            let (before, copy) = (sim.elapsed(), Nhd0216Mw::simulator());
            copy.replay(&sim.take_trace());
            let expected = dots(&sim);

            let mut display = AnyDisplay::take_over(display.into_builder(), &sim, flavour).unwrap();
            assert!(sim.elapsed() - before < Duration::from_millis(20));
            for line in sim.take_trace().to_string().lines() {
                copy.replay(&line.parse().unwrap());
                assert_eq!(dots(&copy), expected, "after {line}");
            }
            display.call(&Call::Write("R".into())).unwrap();
            assert_eq!(rows(&sim), ["Root 2⑦", "v1.2"]);
            sim.assert_no_violations();
        }
    }
}

#[test]
fn the_pins_go_to_their_running_levels() {
    let sim = left_running(&[]);
    let (mut reset, mut supply) = (sim.reset_pin(), sim.supply_pin());
    supply.set_low().unwrap();
    let builder = Builder::new(Nhd0216Mw, Spi::new(sim.spi_device()));
    let wired = builder.reset_pin(&mut reset).supply_pin(&mut supply);
    let mut builder = Builder::new(
        Nhd0216Mw,
        wired.take_over(sim.delay()).unwrap().release().bus,
    );
    assert_eq!(rows(&sim), SPLASH);

    reset.set_low().unwrap();
    builder = builder.set(Command::Contrast(3));
    builder.reset_pin(reset).take_over(sim.delay()).unwrap();
    assert_eq!(sim.registers().get("contrast"), Some(&[3][..]));
}

#[test]
fn a_take_over_works_from_the_middle_of_a_command_and_from_any_command_set() {
    let whole = left_running(&[]);
    take_over(&whole);
    let unfinished: [&[u8]; 9] = [
        &[0x29],
        &[0x2B, 0x79],
        &[0x2A, 0x71],
        &[0x2A, 0x79, 0x81],
        &[0x29, 0x2A, 0x79, 0xDC],
        &[0x2A, 0x1D, 0x28, 0x18, 0x18],
        &[0x2A, 0x8A],
        &[0x40, 0x04],
        &[0x02],
    ];
    for commands in unfinished {
        let sim = left_running(commands);
        take_over(&sim);
        let difference = Look::at(&sim).difference(&Look::at(&whole));
        assert_eq!(difference, None, "{commands:02X?}");
        assert_eq!(rows(&sim), SPLASH);
    }
}

#[test]
fn the_first_flush_sends_every_cell_and_the_second_none() {
    let sim = left_running(&[]);
    let (mut display, mut frame) = (take_over(&sim), Frame::new());
    frame.print("Up");
    sim.take_counters();
    display.flush(&mut frame).unwrap();
    assert_eq!(sim.counters().data_bytes, 80);
    assert_eq!(rows(&sim), ["Up", ""]);
    sim.take_trace();
    display.flush(&mut frame).unwrap();
    assert_eq!(sent(&sim), "");
}

#[test]
fn a_blank_is_drawn_over_what_the_driver_never_knew() {
    let sim = left_running(&[]);
    take_over(&sim).draw(0, ..4, "").unwrap();
    assert_eq!(rows(&sim), ["     2⑦", "v1.2"]);
}

#[test]
fn a_bus_error_wipes_nothing_that_the_driver_never_knew() {
    let sim = left_running(&[]);
    let mut display = take_over(&sim);
    sim.inject(Fault::at_call(0));
    display.write_str("R").unwrap_err();
    display
        .send(Command::ShiftDisplay(Direction::Left))
        .unwrap();
    display.send(Command::Home).unwrap();
    assert_eq!(rows(&sim), ["Root 2⑦", "v1.2"]);
    assert_eq!(sim.cgram(7), Some(EURO.rows()));

    display.recover().unwrap();
    assert_eq!(rows(&sim), ["R", ""]);
}

#[test]
fn automatic_glyphs_wait_until_no_unknown_cell_can_show_their_slot() {
    let sim = left_running(&[]);
    let mut display = take_over(&sim);
    display.set_auto_glyphs(true);
    display.write_str("ę").unwrap();
    assert_eq!(rows(&sim)[0], "eoot 2⑦");
    assert_eq!(sim.cgram(7), Some(EURO.rows()));

    let mut frame = Frame::new();
    frame.print("ę");
    display.flush(&mut frame).unwrap();
    assert_eq!(rows(&sim), ["⑦", ""]);
}

/// Makes each of `wakes` on a display that is taken over just before it, and on one that keeps
/// running. The two must look the same after each. `setup` runs after every start.
fn check_wakes(setup: &[Call], wakes: impl Iterator<Item = Call> + Clone) {
    for rom in ROMS {
        let wired = |sim: &Simulator| builder::<Nhd0420Cw>(sim, Link::Spi).rom(rom);
        let set_up = |mut display: AnyDisplay<Nhd0420Cw>| {
            setup.iter().for_each(|call| display.call(call).unwrap());
            display
        };
        let [restarted, steady] = [(); 2].map(|()| Nhd0420Cw::simulator());
        let [first, mut running] = [&restarted, &steady]
            .map(|sim| set_up(AnyDisplay::init(wired(sim), sim, Flavour::Blocking).unwrap()));
        let mut first = Some(first);
        for (call, flavour) in wakes.clone().zip(Flavour::ALL.into_iter().cycle()) {
            let mut woken = first.take().unwrap_or_else(|| {
                set_up(AnyDisplay::take_over(wired(&restarted), &restarted, flavour).unwrap())
            });
            woken.call(&call).unwrap();
            running.call(&call).unwrap();
            assert_eq!(dots(&restarted), dots(&steady), "{rom:?}, {call:?}");
        }
        restarted.assert_no_violations();
    }
}

#[test]
fn the_hours_keep_their_look_on_all_59_wakes_of_each_hour() {
    let with_glyphs = [
        Call::InstallMissingGlyphs,
        Call::DefineGlyph(us2066::Slot::MIN, EURO),
        Call::SetAutoGlyphs(true),
    ];
    for (height, setup) in [(2, &[][..]), (4, &[]), (2, &with_glyphs)] {
        let digits = move |left, text| Call::Draw(0..height, left..15, Drawing::BigDigits(text));
        let minutes = (1..60).map(move |minute| digits(8, format!("{minute:02}")));
        let hour = |hour| {
            [digits(0, format!("{hour}:00"))]
                .into_iter()
                .chain(minutes.clone())
        };
        check_wakes(
            setup,
            ["12", "03", "14", "05", "16", "07", "18", "09"]
                .into_iter()
                .flat_map(hour),
        );
    }
}

#[test]
fn a_bar_keeps_its_look_when_another_is_drawn_after_a_take_over() {
    let pairs =
        |count: u8| (0..count).flat_map(move |one| (0..count).map(move |other| (one, other)));
    let horizontal = |row, dots: u8| Call::DrawBar(row, 0..4, dots.into());
    check_wakes(
        &[],
        pairs(11).flat_map(|(one, other)| [horizontal(0, one), horizontal(1, other)]),
    );

    let vertical = |left, dots| Call::Draw(0..2, left..left + 1, Drawing::VerticalBars(vec![dots]));
    check_wakes(
        &[],
        pairs(17).flat_map(|(one, other)| [vertical(0, one), vertical(1, other)]),
    );
}

#[test]
fn a_take_over_works_under_each_reading() {
    under_each_reading(&[
        a_take_over_works_from_the_middle_of_a_command_and_from_any_command_set,
        the_first_flush_sends_every_cell_and_the_second_none,
        a_bus_error_wipes_nothing_that_the_driver_never_knew,
    ]);
}
