//! The US2066 driver sends the bytes of its datasheet and of the module sheets. This is the only
//! file of the tests that a new character module needs.

use std::collections::BTreeSet;
use std::mem::discriminant;
use std::time::Duration;

use embassy_futures::block_on;
use embedded_hal_mock::eh1::{delay::NoopDelay, i2c, spi};
use oled_sim::{Event, Simulator, character};
use tests::character::{Custom, EURO, OnSpi, Simulated, rows, sent, start};
use us2066::bus::{AsyncBus, Bus, Dc, I2c, I2cAddress, ReadBus, Spi};
use us2066::command::*;
use us2066::*;

/// The module sheet's init, with each of our additions in braces. The sheet is for 3.3 V.
const INIT: &str = "{78 78 78 28} 2A 71 [00] 28 08 2A 79 D5 70 78 08 06 72 [00] 2A 79 DA 00 DC 00 \
    81 7F D9 F1 DB 40 {23 00} 78 {80 1D 29 2A 1F 28 2A 1C 29 2A 1F} 28 {02} 01 {06} 80 0C";

fn init<M: Simulated>(commands: &[Command]) -> Simulator {
    let sim = M::simulator();
    let builder = Builder::new(M::default(), Spi::new(sim.spi_device())).reset_pin(sim.reset_pin());
    let builder = commands.iter().copied().fold(builder, Builder::set);
    builder.init(sim.delay()).unwrap();
    sim.assert_no_violations();
    sim
}

fn register(sim: &Simulator, name: &str) -> u8 {
    sim.registers().get(name).unwrap()[0]
}

fn last_wait(sim: &Simulator) -> u128 {
    match sim.trace().events().last() {
        Some(&Event::Wait(ns)) => Duration::from_nanos(ns).as_millis(),
        other => panic!("{other:?} is no wait"),
    }
}

#[test]
fn init_sends_the_module_sheets_sequence() {
    let sim = init::<Nhd0216Mw>(&[Command::IoVoltage(IoVoltage::V3_3)]);
    assert_eq!(last_wait(&sim), 100);
    assert_eq!(sent(&sim), INIT.replace(['{', '}'], ""));
}

#[test]
fn a_plain_display_adds_nothing_to_the_sheet_and_addresses_each_write() {
    let sim = Nhd0216Mw::simulator();
    let builder = Builder::new(Nhd0216Mw, Spi::new(sim.spi_device())).plain();
    let builder = builder.set(Command::IoVoltage(IoVoltage::V3_3));
    sim.set_instruction_time(Duration::from_millis(1));
    sim.set_clear_time(Duration::from_millis(20));
    let mut display = builder.init(sim.delay()).unwrap();
    let sheet: String = INIT.split(['{', '}']).step_by(2).collect();
    assert_eq!(
        sent(&sim),
        sheet.split_whitespace().collect::<Vec<_>>().join(" ")
    );
    display.write_str("A").unwrap();
    display.write_str("B").unwrap();
    assert_eq!(sent(&sim), "80 [41] 81 [42]");
    sim.assert_no_violations();
}

#[test]
fn a_plain_display_takes_every_setting() {
    let settings = table().into_iter().map(|(command, _)| command);
    for command in settings.filter(|&command| is_setting(command)) {
        let sim = Nhd0420Cw::simulator();
        let builder = Builder::new(Nhd0420Cw, Spi::new(sim.spi_device())).plain();
        builder.set(command).init(sim.delay()).unwrap();
        assert_eq!(sim.registers(), init::<Nhd0420Cw>(&[command]).registers());
    }
}

fn is_setting(command: Command) -> bool {
    use Command::{CgramAddress, Clear, DdramAddress, Home, ShiftCursor, ShiftDisplay};
    !matches!(
        command,
        Clear | Home | ShiftCursor(_) | ShiftDisplay(_) | CgramAddress(_) | DdramAddress(_)
    )
}

/// The simulator's names for the registers in which modules differ.
const MODULE_REGISTERS: [&str; 6] = ["lines", "rom", "seg_pins", "vsl_gpio", "phases", "vcomh"];

/// Returns the values that a module's sheet has for the [`MODULE_REGISTERS`].
fn sheet_values(module: oled_sim::Module) -> [u8; 6] {
    use oled_sim::Module::{Nhd0216Cw, Nhd0216Mw, Nhd0220Cw, Nhd0420Cw};
    use oled_sim::Module::{So1602A, So2002A, WideHk1602};
    match module {
        Nhd0216Mw => [2, 0, 0x00, 0, 0xF1, 0x40],
        Nhd0216Cw | Nhd0220Cw => [2, 0, 0x10, 0, 0xF1, 0x40],
        Nhd0420Cw => [4, 0, 0x10, 0, 0xF1, 0x40],
        So1602A | So2002A => [4, 2, 0x10, 2, 0x78, 0x20],
        // The init of gadjet/1602-OLED-Arduino-Library, which leaves the phases as they are.
        WideHk1602 => [2, 0, 0x10, 3, 0x78, 0x30],
        _ => panic!("add a row for `{module:?}` to this match, with the values of its sheet"),
    }
}

fn values_after_init<M: Simulated>() -> [u8; 6] {
    let sim = init::<M>(&[]);
    MODULE_REGISTERS.map(|name| register(&sim, name))
}

#[test]
fn each_module_gets_the_values_of_its_sheet() {
    fn check<M: Simulated>() {
        let module = M::model();
        assert_eq!(values_after_init::<M>(), sheet_values(module), "{module}");
    }
    tests::for_each_character_module!(check);
}

#[test]
fn other_glass_gets_the_reset_values_and_a_line_for_each_row() {
    assert_eq!(
        values_after_init::<Custom<8, 1>>(),
        [1, 0, 0x10, 2, 0x78, 0x20]
    );
    assert_eq!(
        values_after_init::<Custom<20, 3>>(),
        [3, 0, 0x10, 2, 0x78, 0x20]
    );
}

#[test]
fn the_defaults_light_the_glass_at_both_voltages() {
    for voltage in [character::IoVoltage::V3_3, character::IoVoltage::V5] {
        let sim = Nhd0216Cw::simulator();
        sim.set_io_voltage(voltage);
        let builder = Builder::new(Nhd0216Cw, Spi::new(sim.spi_device()));
        let mut display = builder.init(sim.delay()).unwrap();
        assert_eq!(last_wait(&sim), 200);
        assert!(sent(&sim).contains("71 [5C]"));
        display.write_str("lit").unwrap();
        assert_eq!(rows(&sim)[0], "lit");
        sim.assert_no_violations();
    }
}

#[test]
fn spi_frames_match_the_datasheet() {
    // Section 5.1.3.1 sends D0..D7 = 10110001, which is 8D, as 1011 0000 0001 0000.
    let frames = [
        (Dc::Data, &[0x8D][..], vec![0xFA, 0xB0, 0x10]),
        (
            Dc::Command,
            &[0x2A, 0x01],
            vec![0xF8, 0x50, 0x40, 0x80, 0x00],
        ),
    ];
    for (dc, payload, wire) in frames {
        let once = [
            spi::Transaction::transaction_start(),
            spi::Transaction::write_vec(wire),
            spi::Transaction::transaction_end(),
        ];
        let mut bus = Spi::new(spi::Mock::new(once.iter().chain(&once)));
        Bus::write(&mut bus, dc, payload).unwrap();
        block_on(AsyncBus::write(&mut bus, dc, payload)).unwrap();
        bus.release().done();
    }
}

#[test]
fn an_spi_read_pauses_and_keeps_mosi_low() {
    let mut bus = Spi::new(spi::Mock::new(&[
        spi::Transaction::transaction_start(),
        spi::Transaction::write_vec(vec![0xFE]),
        spi::Transaction::delay(700),
        spi::Transaction::transfer_in_place(vec![0x00], vec![0xB1]),
        spi::Transaction::transaction_end(),
    ]))
    .readable(700);
    let mut byte = [0xFF];
    bus.read(Dc::Data, &mut byte).unwrap();
    assert_eq!(byte, [0x8D]);
    bus.release().done();
}

#[test]
fn an_absent_i2c_display_reports_the_missing_acknowledge() {
    use embedded_hal::i2c::{ErrorKind, NoAcknowledgeSource};
    let nack = ErrorKind::NoAcknowledge(NoAcknowledgeSource::Address);
    let first = vec![0x00, 0x78];
    let mut mock = i2c::Mock::new(&[i2c::Transaction::write(0x3D, first).with_error(nack)]);
    let bus = I2c::new(mock.clone(), I2cAddress::Sa0High);
    let failure = Builder::new(Nhd0216Mw, bus).init(NoopDelay).unwrap_err();
    assert!(failure.to_string().contains("NoAcknowledge"), "{failure}");
    mock.done();
}

/// Each command on a fresh 4-line display, and the bytes that tables 6-1 to 6-3 give for it.
#[rustfmt::skip]
fn table() -> Vec<(Command, &'static str)> {
    use Command as C;
    use Direction::{Left, Right};
    let entry = |direction, shift_display| C::EntryMode { direction, shift_display };
    let scan = |commons, segments| C::ScanDirection { commons, segments };
    vec![
        (C::Clear, "01"),
        (C::Home, "02"),
        (entry(Left, false), "04"),
        (entry(Left, true), "2A 1D 29 2A 1F 28 05"),
        (entry(Right, false), "06"),
        (entry(Right, true), "2A 1D 29 2A 1F 28 07"),
        (scan(Scan::Reverse, Scan::Reverse), "2A 04 28 ..."),
        (scan(Scan::Reverse, Scan::Forward), "2A 05 28 ..."),
        (scan(Scan::Forward, Scan::Reverse), "2A 06 28 ..."),
        (scan(Scan::Forward, Scan::Forward), "2A 07 28 ..."),
        (C::DisplayOff, "08"),
        (C::DisplayOn, "0C"),
        (C::Cursor(Cursor::Hidden), "0C"),
        (C::Cursor(Cursor::Blink), "0D"),
        (C::Cursor(Cursor::Underline), "0E"),
        (C::Cursor(Cursor::UnderlineAndBlink), "0F"),
        (C::Cursor(Cursor::Inverting), "2A 0B 28 0C"),
        (C::FontWidth(FontWidth::Five), "2A 09 28"),
        (C::FontWidth(FontWidth::Six), "2A 0D 28"),
        (C::ShiftCursor(Right), "14"),
        (C::ShiftCursor(Left), "F3"),
        (C::ShiftDisplay(Left), "2A 1D 29 2A 1F 28 18"),
        (C::ShiftDisplay(Right), "2A 1D 29 2A 1F 28 1C"),
        (C::DoubleHeight(DoubleHeight::Bottom), "2A 10 2D 2A 1F 2C"),
        (C::DoubleHeight(DoubleHeight::Middle), "2A 14 2D 2A 1F 2C"),
        (C::DoubleHeight(DoubleHeight::Both), "2A 18 2D 2A 1F 2C"),
        (C::DoubleHeight(DoubleHeight::Top), "2A 1C 2D 2A 1F 2C"),
        (C::DoubleHeight(DoubleHeight::Off), "2A 1C 29 2A 1F 28"),
        (C::ShiftRows(checked!(RowMask::new(0b0101))), "2A 1D 29 2A 15 28"),
        (C::ScrollRows(checked!(RowMask::new(0b0010))), "29 2A 12 28"),
        (C::Scroll(ScrollDots::MAX), "2A B0 28"),
        (C::GlyphBlink(true), "2E 28"),
        (C::Inverted(true), "2B 28"),
        (C::Inverted(false), "2A 28"),
        (C::CgramAddress(CgramAddress::MAX), "7F"),
        (C::DdramAddress(0x73), "F3"),
        (C::IoVoltage(IoVoltage::V3_3), "2A 71 [00] 28"),
        (C::IoVoltage(IoVoltage::V5), "2A 71 [5C] 28"),
        (C::Rom(Rom::A), "... 72 [00] ..."),
        (C::Rom(Rom::B), "... 72 [04] ..."),
        (C::Rom(Rom::C), "... 72 [09] ..."),
        (C::GlyphSlots(GlyphSlots::EightTwice), "... 72 [00] ..."),
        (C::GlyphSlots(GlyphSlots::Eight), "... 72 [01] ..."),
        (C::GlyphSlots(GlyphSlots::Six), "... 72 [02] ..."),
        (C::GlyphSlots(GlyphSlots::Zero), "... 72 [03] ..."),
        (C::Contrast(0xA5), "2A 79 81 A5 78 28"),
        (C::Clock(checked!(Clock::new(0, 15))), "2A 79 D5 0F 78 28"),
        (C::Clock(checked!(Clock::new(15, 0))), "2A 79 D5 F0 78 28"),
        (C::Phases(checked!(Phases::new(15, 1))), "2A 79 D9 1F 78 28"),
        (C::SegPins(SegPins::Sequential), "2A 79 DA 00 78 28 ..."),
        (C::SegPins(SegPins::Alternative), "2A 79 DA 10 78 28 ..."),
        (C::SegPins(SegPins::SequentialSwapped), "2A 79 DA 20 78 28 ..."),
        (C::SegPins(SegPins::AlternativeSwapped), "2A 79 DA 30 78 28 ..."),
        (C::Vcomh(Vcomh::Percent65), "2A 79 DB 00 78 28"),
        (C::Vcomh(Vcomh::Percent71), "2A 79 DB 10 78 28"),
        (C::Vcomh(Vcomh::Percent77), "2A 79 DB 20 78 28"),
        (C::Vcomh(Vcomh::Percent83), "2A 79 DB 30 78 28"),
        (C::Vcomh(Vcomh::Percent100), "2A 79 DB 40 78 28"),
        (C::Vsl(Vsl::Internal), "2A 79 DC 00 78 28"),
        (C::Vsl(Vsl::External), "2A 79 DC 80 78 28"),
        (C::Gpio(Gpio::Disabled), "2A 79 DC 00 78 28"),
        (C::Gpio(Gpio::Input), "2A 79 DC 01 78 28"),
        (C::Gpio(Gpio::Low), "2A 79 DC 02 78 28"),
        (C::Gpio(Gpio::High), "2A 79 DC 03 78 28"),
        (C::Fade(Fade::Off), "2A 79 23 00 78 28"),
        (C::Fade(Fade::Out(FadeInterval::MIN)), "2A 79 23 20 78 28"),
        (C::Fade(Fade::Blink(FadeInterval::MAX)), "2A 79 23 3F 78 28"),
    ]
}

#[test]
fn every_command_has_the_datasheets_bytes() {
    for (command, expected) in table() {
        let (sim, mut display) = start::<Nhd0420Cw>(Rom::A);
        display.send(command).unwrap();
        let sent = sent(&sim);
        let matches = match expected.strip_suffix("...") {
            None => sent == expected,
            Some(start) => match start.strip_prefix("...") {
                None => sent.starts_with(start),
                Some(middle) => sent.contains(middle),
            },
        };
        assert!(matches, "{command:?} sent {sent}, not {expected}");
        sim.assert_no_violations();
    }
}

/// The simulator has a register for each bit of the three tables, so a missing command would
/// leave one of them out of reach.
#[test]
fn the_commands_reach_every_register() {
    let fresh = start::<Nhd0420Cw>(Rom::A).0.registers();
    let mut unreached: BTreeSet<_> = fresh.iter().map(|(name, _)| name).collect();
    for (command, _) in table() {
        let (sim, mut display) = start::<Nhd0420Cw>(Rom::A);
        display.send(command).unwrap();
        for name in sim.registers().differences(&fresh) {
            unreached.remove(name);
        }
    }
    let left_to_the_driver = [
        "awaiting_parameter",
        "extended",
        "lines",
        "oled_set",
        "special",
    ];
    assert_eq!(unreached, BTreeSet::from(left_to_the_driver));
}

#[test]
fn a_setting_leaves_nothing_of_its_earlier_value() {
    use Command::{Clear, Home, ShiftCursor, ShiftDisplay};
    let registers_after = |commands: &[Command]| {
        let (sim, mut display) = start::<Nhd0420Cw>(Rom::A);
        commands
            .iter()
            .for_each(|&command| display.send(command).unwrap());
        // The driver chooses between shifting and dot scroll whenever one of them is used.
        sim.registers().without(&["address", "shift_enabled"])
    };
    let settings: Vec<_> = table()
        .into_iter()
        .map(|(command, _)| command)
        .filter(|command| !matches!(command, Clear | Home | ShiftCursor(_) | ShiftDisplay(_)))
        .collect();
    for &later in &settings {
        let alone = registers_after(&[later]);
        for &earlier in settings
            .iter()
            .filter(|earlier| discriminant(*earlier) == discriminant(&later))
        {
            let both = registers_after(&[earlier, later]);
            assert_eq!(
                both.differences(&alone),
                [""; 0],
                "{earlier:?}, then {later:?}"
            );
        }
    }
}

#[test]
fn the_builder_takes_every_setting() {
    for (command, _) in table() {
        if !is_setting(command) {
            let sim = Nhd0420Cw::simulator();
            let builder = Builder::new(Nhd0420Cw, Spi::new(sim.spi_device())).set(command);
            assert_eq!(
                Error::from(builder.init(sim.delay()).unwrap_err()),
                Error::NotASetting
            );
            continue;
        }
        let (sim, mut display) = start::<Nhd0420Cw>(Rom::A);
        display.send(command).unwrap();
        let built = init::<Nhd0420Cw>(&[command])
            .registers()
            .without(&["address"]);
        assert_eq!(built, sim.registers().without(&["address"]), "{command:?}");
    }
}

#[test]
fn the_builder_sets_the_orientation() {
    let turned = [0, 90, 180].map(Orientation::from_degrees);
    assert_eq!(
        turned,
        [Some(Orientation::DEG_0), None, Some(Orientation::DEG_180)]
    );
    for (orientation, scan) in Orientation::ALL.into_iter().zip(["06", "05", "07", "04"]) {
        let sim = Nhd0216Mw::simulator();
        let builder = Builder::new(Nhd0216Mw, Spi::new(sim.spi_device()));
        builder.orientation(orientation).init(sim.delay()).unwrap();
        assert!(
            sent(&sim).contains(&format!("78 08 {scan} 72")),
            "{orientation:?}"
        );
    }
}

#[test]
fn no_command_undoes_another() {
    let name = |command| match command {
        Command::DisplayOff => std::mem::discriminant(&Command::DisplayOn),
        _ => std::mem::discriminant(&command),
    };
    let fresh = start::<Nhd0420Cw>(Rom::A).0.registers();
    let changes = |command| {
        let (sim, mut display) = start::<Nhd0420Cw>(Rom::A);
        display.send(command).unwrap();
        sim.registers().differences(&fresh)
    };
    // The chip has one address counter, and either shifts or scrolls. ROM C brings its own OPR.
    let shared = [
        "address",
        "address_in_cgram",
        "shift_enabled",
        "shift",
        "opr",
    ];
    for (first, _) in table() {
        let own = changes(first);
        for (second, _) in table().into_iter().filter(|&(c, _)| name(c) != name(first)) {
            let (sim, mut display) = start::<Nhd0420Cw>(Rom::A);
            display.send(first).unwrap();
            let before = sim.registers().without(&shared);
            display.send(second).unwrap();
            let mut undone = sim.registers().without(&shared).differences(&before);
            undone.retain(|name| own.contains(name));
            if undone == ["vsl_gpio"] {
                let kept = if matches!(first, Command::Vsl(_)) {
                    0x80
                } else {
                    0x03
                };
                assert_eq!(
                    register(&sim, "vsl_gpio") & kept,
                    before.get("vsl_gpio").unwrap()[0] & kept
                );
            } else {
                assert!(
                    undone.is_empty(),
                    "{second:?} changed {undone:?} of {first:?}"
                );
            }
            sim.assert_no_violations();
        }
    }
}

#[test]
fn the_everyday_calls_send_their_commands() {
    type Everyday = fn(&mut OnSpi<Nhd0216Mw>) -> Result<(), Error<oled_sim::WireError>>;
    let calls: [(Everyday, &str); 10] = [
        (|d| d.set_brightness(0xC8), "2A 79 81 C8 78 28"),
        (|d| d.set_position(1, 15), "CF"),
        (|d| d.send(Command::ShiftCursor(Direction::Left)), "10"),
        (|d| d.set_cursor(Cursor::Blink), "0D"),
        (|d| d.sleep(), "09"),
        (|d| d.wake(), "0D"),
        (|d| d.power_down(), "09"),
        (|d| d.set_inverted(true), "2B 28"),
        (|d| d.clear(), "01 80"),
        (
            |d| d.define_glyph(Slot::new(2)?, EURO),
            "50 [06] [09] [1C] [08] [1C] [09] [06] [00] 80",
        ),
    ];
    let (sim, mut display) = start::<Nhd0216Mw>(Rom::A);
    for (call, expected) in calls {
        call(&mut display).unwrap();
        assert_eq!(sent(&sim), expected);
    }
}

#[test]
fn values_outside_the_tables_cannot_be_built() {
    assert!(Slot::new(7).is_ok() && Slot::new(8).is_err());
    assert!(ScrollDots::new(48).is_ok() && ScrollDots::new(49).is_err());
    assert!(Clock::new(16, 0).is_err() && Clock::new(0, 16).is_err());
    assert!(Phases::new(0, 0).is_err() && Phases::new(0, 16).is_err());
    assert!(Phases::new(16, 1).is_err() && Phases::new(0, 1).is_ok());
    assert!(RowMask::new(16).is_err() && FadeInterval::new(16).is_err());
    assert!(CgramAddress::new(64).is_err());
}

fn allowed_heights<M: Simulated>() -> Vec<DoubleHeight> {
    use DoubleHeight::{Both, Bottom, Middle, Off, Top};
    let (sim, mut display) = start::<M>(Rom::A);
    let allowed = [Off, Top, Middle, Bottom, Both]
        .into_iter()
        .filter(|&height| {
            let result = display.send(Command::DoubleHeight(height));
            assert_eq!(sent(&sim).is_empty(), result == Err(Error::TooFewLines));
            display.recover().unwrap();
            sim.take_trace();
            result.is_ok()
        });
    let allowed = allowed.collect();
    sim.assert_no_violations();
    allowed
}

#[test]
fn double_height_is_refused_where_the_datasheet_forbids_it() {
    use DoubleHeight::{Middle, Off, Top};
    assert_eq!(allowed_heights::<Custom<16, 1>>(), [Off]);
    assert_eq!(allowed_heights::<Nhd0216Mw>(), [Off, Top]);
    assert_eq!(allowed_heights::<Custom<20, 3>>(), [Off, Top, Middle]);
    assert_eq!(allowed_heights::<Nhd0420Cw>().len(), 5);
}

#[test]
fn each_double_height_makes_the_row_tall_that_it_names() {
    let (sim, mut display) = start::<Nhd0420Cw>(Rom::A);
    display.write_str("0\n1\n2\n3").unwrap();
    for (height, expected) in [
        (DoubleHeight::Top, "0012"),
        (DoubleHeight::Middle, "0112"),
        (DoubleHeight::Bottom, "0122"),
        (DoubleHeight::Both, "0011"),
        (DoubleHeight::Off, "0123"),
    ] {
        display.send(Command::DoubleHeight(height)).unwrap();
        assert_eq!(rows(&sim).concat(), expected);
    }
}

#[test]
fn an_address_in_a_gap_is_refused() {
    let (sim, mut display) = start::<Nhd0216Mw>(Rom::A);
    for address in 0..=u8::MAX {
        let expected = match address {
            0x00..=0x27 | 0x40..=0x67 => (Ok(()), format!("{:02X}", 0x80 | address)),
            _ => (Err(Error::NoSuchAddress(address)), String::new()),
        };
        assert_eq!(
            (display.send(Command::DdramAddress(address)), sent(&sim)),
            expected
        );
    }
}

#[test]
fn init_refuses_a_setting_that_does_not_suit_the_module() {
    let sim = Nhd0216Mw::simulator();
    let builder = || {
        Builder::new(Nhd0216Mw, Spi::new(sim.spi_device()))
            .set(Command::DoubleHeight(DoubleHeight::Both))
            .set(Command::Contrast(1))
    };
    let failure = builder().init(sim.delay()).unwrap_err();
    assert_eq!(failure.error, Error::TooFewLines);
    let failure = block_on(builder().init_async(sim.delay())).unwrap_err();
    assert_eq!(failure.error, Error::TooFewLines);
    assert_eq!(sent(&sim), "");
}

#[test]
fn raw_calls_follow_each_other_with_nothing_between() {
    let (sim, mut display) = start::<Nhd0216Mw>(Rom::A);
    display.send_raw(0x2A, &[]).unwrap();
    display.send_raw_data(&[]).unwrap();
    display.send_raw(0x71, &[0x5C]).unwrap();
    display.send_raw(0x79, &[]).unwrap();
    display.send_raw(0x81, &[0x10]).unwrap();
    assert_eq!(sent(&sim), "2A 71 [5C] 79 81 10");
    display.write_str("A").unwrap();
    assert_eq!(rows(&sim), ["A", ""]);
    assert_eq!(register(&sim, "regulator"), 1);
    sim.assert_no_violations();
}
