//! The US2066: whatever cuts a call, the display ends up as if nothing had.

use embassy_futures::block_on;
use oled_sim::{Fault, Rule, Simulator};
use tests::character::{
    AnyDisplay, Call, EURO, Flavour, Link, Look, Simulated, builder, poll_and_drop, rows,
};
use tests::wiring::{self, Protocol};
use us2066::bus::{AsyncReadBus, I2cAddress, ReadBus, Spi};
use us2066::command::{Direction, DoubleHeight, IoVoltage, RowMask, ScrollDots, Vcomh};
use us2066::{Builder, Command, Cursor, Glyph, Nhd0420Cw, Orientation, Rom, Slot};

type Glass = Nhd0420Cw;

/// What the bytes that realign the controller may look like to it: a parameter that it was
/// waiting for, or an opcode of no set. They are followed by the right values.
const REALIGNING: &[Rule] = &[
    Rule::ValueOutOfRange,
    Rule::WrongDc,
    Rule::UnknownOpcode,
    Rule::IncompleteCommand,
];

/// A screen with something to lose in every shared byte.
fn prelude() -> Vec<Call> {
    vec![
        Call::BindGlyph('€', EURO),
        Call::Flush("Tea 2€\n12:00".into()),
        Call::Send(Command::Inverted(true)),
        Call::Send(Command::Cursor(Cursor::Underline)),
        Call::SetPosition(2, 18),
    ]
}

/// One call of each shape that the driver sends.
fn victims() -> Vec<Call> {
    vec![
        Call::Write("aü€".into()),
        Call::Flush("Tea 3€\n12:01".into()),
        Call::SetPosition(1, 1),
        Call::DefineGlyph(Slot::MAX, Glyph::new([1, 2, 3, 4, 5, 6, 7, 8])),
        Call::DrawBar(3, 0..2, 7),
        Call::PowerDown,
        Call::Recover,
        Call::SetOrientation(Orientation::DEG_180),
        Call::Send(Command::Rom(Rom::B)),
        Call::Send(Command::Clear),
        Call::Send(Command::Contrast(0x23)),
        Call::Send(Command::Vcomh(Vcomh::Percent65)),
        Call::Send(Command::IoVoltage(IoVoltage::V5)),
        Call::Send(Command::DoubleHeight(DoubleHeight::Middle)),
        Call::Send(Command::ShiftDisplay(Direction::Left)),
        Call::Send(Command::ShiftCursor(Direction::Left)),
        Call::Send(Command::ScrollRows(RowMask::MIN)),
        Call::Send(Command::Scroll(ScrollDots::MAX)),
    ]
}

fn prepared(link: Link, flavour: Flavour) -> (Simulator, AnyDisplay<Glass>) {
    let (sim, mut display) = AnyDisplay::start(link, flavour);
    sim.set_tracing(false);
    for call in prelude() {
        display.call(&call).unwrap();
    }
    (sim, display)
}

/// Each call in the log, failing after each number of its bytes.
fn faults(sim: &Simulator) -> Vec<Fault> {
    let calls = sim.calls().into_iter().enumerate();
    calls
        .flat_map(|(index, call)| (0..=call.len).map(move |n| Fault::at_call(index).after_bytes(n)))
        .collect()
}

#[track_caller]
fn assert_looks(sim: &Simulator, link: Link, expected: &Look, context: impl Fn() -> String) {
    if let Some(difference) = Look::at(sim).difference(expected) {
        panic!("{}: {difference}", context());
    }
    let mut broken = sim.violations();
    broken.retain(|violation| !REALIGNING.contains(&violation.rule));
    // `display-interface-parallel-gpio` leaves WR low after a pin error, until its next byte.
    if link == Link::Common(wiring::Wiring::InterfaceParallel) {
        broken.retain(|violation| ![Rule::BusTiming, Rule::EarlyCommand].contains(&violation.rule));
    }
    assert!(broken.is_empty(), "{}: {broken:?}", context());
}

fn sweep(flavour: Flavour) {
    let mut tried = 0;
    for link in Link::all() {
        for victim in victims() {
            let (clean, mut display) = prepared(link, flavour);
            clean.log_calls();
            display.call(&victim).unwrap();
            clean.assert_no_violations();
            let expected = Look::at(&clean);

            for fault in faults(&clean) {
                let context = || format!("{link:?}, {victim:?}, {fault:?}");
                let (sim, mut display) = prepared(link, flavour);
                sim.inject(fault);
                assert!(display.call(&victim).is_err(), "{}: no error", context());
                display.call(&victim).unwrap();
                assert_looks(&sim, link, &expected, context);
                tried += 1;
            }
        }
    }
    crate::report(format!("US2066, {flavour:?}: {tried} faults tried"));
}

#[test]
fn a_retry_repairs_any_failed_blocking_call() {
    sweep(Flavour::Blocking);
}

#[test]
fn a_retry_repairs_any_failed_async_call() {
    sweep(Flavour::Async);
}

#[test]
fn a_retry_repairs_any_dropped_future() {
    let mut tried = 0;
    for link in Link::all() {
        for victim in victims() {
            let (clean, mut display) = prepared(link, Flavour::Async);
            display.call(&victim).unwrap();
            let expected = Look::at(&clean);

            for polls in 1.. {
                let (sim, mut display) = prepared(link, Flavour::Async);
                sim.set_pending_every(1);
                if display.poll_and_drop(&victim, polls) {
                    break;
                }
                display.call(&victim).unwrap();
                assert_looks(&sim, link, &expected, || {
                    format!("{link:?}, {victim:?}, {polls} polls")
                });
                assert!(link != Link::SpiWithCs || !sim.is_selected());
                tried += 1;
            }
        }
    }
    assert!(tried > 0);
    crate::report(format!("US2066: {tried} dropped futures tried"));
}

#[test]
fn a_failed_change_goes_out_with_the_next_call() {
    let next = Call::SetPosition(0, 0);
    let is_relative = |call: &Call| matches!(call, Call::Send(Command::ShiftDisplay(_)));
    let mut tried = 0;
    for victim in victims() {
        let (clean, mut display) = prepared(Link::Spi, Flavour::Blocking);
        clean.log_calls();
        display.call(&victim).unwrap();
        let faults = faults(&clean);
        if is_relative(&victim) {
            display.call(&Call::Send(Command::Home)).unwrap();
        }
        display.call(&next).unwrap();
        let expected = Look::at(&clean);

        for fault in faults {
            let (sim, mut display) = prepared(Link::Spi, Flavour::Blocking);
            sim.inject(fault);
            display.call(&victim).unwrap_err();
            display.call(&next).unwrap();
            assert_looks(&sim, Link::Spi, &expected, || {
                format!("{victim:?}, {fault:?}")
            });
            tried += 1;
        }
    }
    crate::report(format!("US2066, without a retry: {tried} faults tried"));
}

#[test]
fn the_repair_itself_may_be_cut_anywhere() {
    let victim = Call::Send(Command::Contrast(9));
    let cut_before_parameter = Fault::at_call(0).after_bytes(7);
    let torn = || {
        let (sim, mut display) = prepared(Link::Spi, Flavour::Blocking);
        display
            .call(&Call::Send(Command::ShiftDisplay(Direction::Right)))
            .unwrap();
        display
            .call(&Call::Send(Command::DoubleHeight(DoubleHeight::Top)))
            .unwrap();
        sim.inject(cut_before_parameter);
        display.call(&victim).unwrap_err();
        assert_eq!(sim.registers().get("awaiting_parameter"), Some(&[0x81][..]));
        (sim, display)
    };
    let (clean, mut display) = torn();
    clean.log_calls();
    display.call(&victim).unwrap();
    assert_eq!(clean.registers().get("contrast"), Some(&[9][..]));
    let (expected, faults) = (Look::at(&clean), faults(&clean));

    for &fault in &faults {
        let (sim, mut display) = torn();
        sim.inject(fault);
        display.call(&victim).unwrap_err();
        display.call(&victim).unwrap();
        assert_looks(&sim, Link::Spi, &expected, || format!("{fault:?}"));
    }
    crate::report(format!(
        "US2066, during a repair: {} faults tried",
        faults.len()
    ));
}

#[test]
fn a_flush_repairs_a_cut_raw_write() {
    let raw = Call::SendRaw(0x2A, vec![0x79, 0x81, 0x01, 0x78, 0x28, 0x01]);
    let flush = Call::Flush("Tea 2€\n12:00".into());
    let (clean, mut display) = prepared(Link::Spi, Flavour::Blocking);
    let expected = Look::at(&clean);
    clean.log_calls();
    display.call(&raw).unwrap();

    for fault in faults(&clean) {
        let (sim, mut display) = prepared(Link::Spi, Flavour::Blocking);
        sim.inject(fault);
        display.call(&raw).unwrap_err();
        display.call(&flush).unwrap();
        assert_looks(&sim, Link::Spi, &expected, || format!("{fault:?}"));
    }
}

#[test]
fn a_failed_init_can_be_retried() {
    let mut tried = 0;
    for link in Link::all() {
        for flavour in Flavour::ALL {
            let clean = Glass::simulator();
            let wired = builder::<Glass>(&clean, link);
            clean.log_calls();
            AnyDisplay::init(wired, &clean, flavour).unwrap();
            let expected = Look::at(&clean);

            for fault in faults(&clean) {
                let sim = Glass::simulator();
                let wired = builder::<Glass>(&sim, link);
                sim.inject(fault);
                let wired = AnyDisplay::init(wired, &sim, flavour)
                    .map(drop)
                    .unwrap_err();
                AnyDisplay::init(*wired, &sim, flavour).unwrap();
                assert_looks(&sim, link, &expected, || {
                    format!("{link:?}, {flavour:?}, {fault:?}")
                });
                tried += 1;
            }
        }
    }
    crate::report(format!("US2066, init: {tried} faults tried"));
}

type Reader<B> = us2066::AsyncDisplay<Glass, us2066::Wiring<B, oled_sim::Delay>>;

/// Cuts a read of text, of a glyph and of the status, then writes on and reads again.
fn sweep_reads<B: ReadBus + AsyncReadBus>(connect: impl Fn(&Simulator) -> B) -> usize {
    const TOLERATED: &[Rule] = &[Rule::UnknownOpcode, Rule::UnsupportedBus];
    let started = || {
        let sim = Glass::simulator();
        let starting = Builder::new(Nhd0420Cw, connect(&sim)).init_async(sim.delay());
        let mut display = block_on(starting).unwrap();
        block_on(display.define_glyph(Slot::MIN, EURO)).unwrap();
        block_on(display.write_str("AB")).unwrap();
        (sim, display)
    };
    let read = async |display: &mut Reader<B>| {
        let mut codes = [0; 2];
        display.read_codes(0, 0, &mut codes).await.ok()?;
        let glyph = display.read_glyph(Slot::MIN).await.ok()?;
        let status = display.read_status().await.ok()?;
        Some((codes, glyph, status.address, status.part_id))
    };
    let check = |sim: &Simulator, display: &mut Reader<B>| {
        block_on(display.write_str("C")).unwrap();
        assert_eq!(rows(sim)[0], "ABC");
        assert_eq!(sim.registers().get("address"), Some(&[3][..]));
        assert_eq!(block_on(read(display)), Some((*b"AB", EURO, 3, 0x21)));
        sim.assert_no_violations_except(TOLERATED);
    };

    let (clean, mut display) = started();
    clean.log_calls();
    block_on(read(&mut display)).unwrap();
    let faults = faults(&clean);
    for &fault in &faults {
        let (sim, mut display) = started();
        sim.inject(fault);
        assert_eq!(block_on(read(&mut display)), None);
        check(&sim, &mut display);
    }
    for polls in 1.. {
        let (sim, mut display) = started();
        sim.set_pending_every(1);
        if poll_and_drop(read(&mut display), polls) {
            return faults.len() + polls - 1;
        }
        check(&sim, &mut display);
    }
    unreachable!()
}

#[test]
fn a_cut_read_harms_nothing() {
    let mut tried = sweep_reads(|sim| Spi::new(sim.spi_device()).readable(1_000))
        + sweep_reads(|sim| wiring::i2c(sim, I2cAddress::Sa0High));
    for protocol in [Protocol::I8080, Protocol::M6800] {
        tried += sweep_reads(|sim| wiring::parallel(sim, protocol, wiring::whole_port(sim)))
            + sweep_reads(|sim| wiring::parallel(sim, protocol, wiring::whole_nibble_port(sim)));
    }
    crate::report(format!("US2066, reads: {tried} faults tried"));
}
