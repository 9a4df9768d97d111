//! Whatever interrupts a call to the US2066, the display ends up as if nothing had.

use std::cell::Cell;
use std::rc::Rc;

use embassy_futures::block_on;
use oled_sim::readings::WrongDcParameter;
use oled_sim::{Fault, Readings, Rule, Simulator};
use proptest::prelude::RngCore;
use proptest::test_runner::{RngAlgorithm, TestRng};
use tests::character::{
    AnyDisplay, Call, Drawing, EURO, Flavour, Link, Look, Simulated, builder, readings, rows, under,
};
use tests::interrupt::{faults, poll_and_drop};
use tests::wiring::{self, Protocol};
use us2066::bus::{AsyncBus, AsyncReadBus, Dc, I2cAddress, ReadBus, Spi};
use us2066::command::{Direction, DoubleHeight, IoVoltage, RowMask, ScrollDots, Vcomh};
use us2066::{Builder, Command, Cursor, Glyph, Nhd0420Cw, Orientation, Rom, Slot};

type Glass = Nhd0420Cw;

/// The rules that the bytes which resynchronise the controller may break. It can take them for a
/// parameter that it was waiting for, or for an unknown opcode. The right values follow them.
const RESYNCHRONISING: &[Rule] = &[
    Rule::ValueOutOfRange,
    Rule::WrongDc,
    Rule::UnknownOpcode,
    Rule::IncompleteCommand,
];

/// This text uses all eight glyph slots.
const SCREEN: &str = "Tea 2€\n12:00 бвгджзи";

/// Sets up a screen on which a wrong value in any shared command byte would show.
fn prelude() -> Vec<Call> {
    vec![
        Call::SetAutoGlyphs(true),
        Call::BindGlyph('€', EURO),
        Call::Flush(SCREEN.into()),
        Call::Send(Command::Inverted(true)),
        Call::Send(Command::Cursor(Cursor::Underline)),
        Call::SetPosition(2, 18),
    ]
}

/// One call of each shape that the driver sends.
fn victims() -> Vec<Call> {
    vec![
        Call::Write("aü€".into()),
        Call::Flush("Tea 3€\n12:01 бвгджяз".into()),
        Call::Draw(1..2, 9..13, Drawing::Marquee("джзиш".into(), 1)),
        Call::Draw(2..4, 0..4, Drawing::Text("ab cd efghi".into())),
        Call::Draw(3..4, 0..4, Drawing::Log("a\nb\nc\nd".into())),
        Call::Draw(2..4, 0..3, Drawing::BigDigits("1".into())),
        Call::Draw(3..4, 0..1, Drawing::VerticalBars(vec![3])),
        Call::FlushDrawing(SCREEN.into(), 3..4, 0..1, Drawing::Canvas(0)),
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

#[track_caller]
fn assert_looks(sim: &Simulator, link: Link, expected: &Look, context: impl Fn() -> String) {
    if let Some(difference) = Look::at(sim).difference(expected) {
        panic!("{}: {difference}", context());
    }
    let mut broken = sim.violations();
    broken.retain(|violation| !RESYNCHRONISING.contains(&violation.rule));
    // `display-interface-parallel-gpio` leaves WR low after a pin error, until its next byte.
    if link == Link::Common(wiring::Wiring::InterfaceParallel) {
        broken.retain(|violation| ![Rule::BusTiming, Rule::EarlyCommand].contains(&violation.rule));
    }
    assert!(broken.is_empty(), "{}: {broken:?}", context());
}

/// Returns a function that returns `true` about once in `count` calls, the same way on every run.
fn one_in(count: u32) -> impl FnMut() -> bool {
    let mut seeded = TestRng::deterministic_rng(RngAlgorithm::ChaCha);
    move || seeded.next_u32() % count == 0
}

/// Picks every fault on SPI, and one in twelve elsewhere. The other buses carry the same bytes, and
/// a parallel bus makes a dozen pin calls for each of them.
fn all_on_spi() -> impl FnMut(Link) -> bool {
    let mut share = one_in(12);
    move |link| link == Link::Spi || share()
}

/// Makes each victim fail at the faults that `is_chosen` picks. Returns how many those were.
fn sweep(links: &[Link], flavour: Flavour, mut is_chosen: impl FnMut(Link) -> bool) -> usize {
    let mut tried = 0;
    for &link in links {
        for victim in victims() {
            let (clean, mut display) = prepared(link, flavour);
            clean.log_calls();
            display.call(&victim).unwrap();
            clean.assert_no_violations();
            let expected = Look::at(&clean);

            for fault in faults(&clean).into_iter().filter(|_| is_chosen(link)) {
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
    tried
}

#[test]
fn a_retry_repairs_any_failed_blocking_call() {
    let tried = sweep(&Link::all(), Flavour::Blocking, all_on_spi());
    crate::report(format!("US2066, blocking: {tried} faults tried"));
}

#[test]
fn a_retry_repairs_any_failed_async_call() {
    let tried = sweep(&Link::all(), Flavour::Async, all_on_spi());
    crate::report(format!("US2066, async: {tried} faults tried"));
}

#[test]
fn a_retry_repairs_a_failed_call_under_each_reading() {
    let (mut many, mut few, mut tried) = (one_in(20), one_in(200), 0);
    for (readings, flavour) in readings().into_iter().zip(Flavour::ALL.into_iter().cycle()) {
        println!("{readings:?}");
        let is_chosen = |_| {
            if readings == Readings::HARSHEST {
                many()
            } else {
                few()
            }
        };
        tried += under(readings, || sweep(&Link::all(), flavour, is_chosen));
    }
    crate::report(format!("US2066, under each reading: {tried} faults tried"));
}

#[test]
fn a_retry_repairs_any_dropped_future() {
    let (mut is_chosen, mut tried) = (all_on_spi(), 0);
    for link in Link::all() {
        for victim in victims() {
            let (clean, mut display) = prepared(link, Flavour::Async);
            display.call(&victim).unwrap();
            let expected = Look::at(&clean);

            for polls in (1..).filter(|_| is_chosen(link)) {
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
fn the_repair_itself_may_be_interrupted_anywhere() {
    let victim = Call::Send(Command::Contrast(9));
    let before_the_parameter = Fault::at_call(3);
    let interrupted = || {
        let (sim, mut display) = prepared(Link::Spi, Flavour::Blocking);
        display
            .call(&Call::Send(Command::ShiftDisplay(Direction::Right)))
            .unwrap();
        display
            .call(&Call::Send(Command::DoubleHeight(DoubleHeight::Top)))
            .unwrap();
        sim.inject(before_the_parameter);
        display.call(&victim).unwrap_err();
        assert_eq!(sim.registers().get("awaiting_parameter"), Some(&[0x81][..]));
        (sim, display)
    };
    let (clean, mut display) = interrupted();
    clean.log_calls();
    display.call(&victim).unwrap();
    assert_eq!(clean.registers().get("contrast"), Some(&[9][..]));
    let (expected, faults) = (Look::at(&clean), faults(&clean));

    for &fault in &faults {
        let (sim, mut display) = interrupted();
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
fn a_flush_repairs_an_interrupted_raw_write() {
    let raw = Call::SendRaw(0x2A, vec![0x79, 0x81, 0x01, 0x78, 0x28, 0x01]);
    let flush = Call::Flush(SCREEN.into());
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
    let (mut is_chosen, mut tried) = (all_on_spi(), 0);
    for link in Link::all() {
        for flavour in Flavour::ALL {
            let clean = Glass::simulator();
            let wired = builder::<Glass>(&clean, link);
            clean.log_calls();
            AnyDisplay::init(wired, &clean, flavour).unwrap();
            let expected = Look::at(&clean);

            for fault in faults(&clean).into_iter().filter(|_| is_chosen(link)) {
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

#[test]
fn a_failed_take_over_can_be_retried() {
    let (mut is_chosen, mut tried) = (all_on_spi(), 0);
    for (link, flavour) in Link::all()
        .into_iter()
        .zip(Flavour::ALL.into_iter().cycle())
    {
        let (clean, running) = prepared(link, flavour);
        clean.log_calls();
        AnyDisplay::take_over(running.into_builder(), &clean, flavour).unwrap();
        let expected = Look::at(&clean);

        for fault in faults(&clean).into_iter().filter(|_| is_chosen(link)) {
            let (sim, running) = prepared(link, flavour);
            sim.inject(fault);
            let failed = AnyDisplay::take_over(running.into_builder(), &sim, flavour);
            AnyDisplay::take_over(*failed.map(drop).unwrap_err(), &sim, flavour).unwrap();
            assert_looks(&sim, link, &expected, || format!("{link:?}, {fault:?}"));
            tried += 1;
        }
    }
    crate::report(format!("US2066, take-over: {tried} faults tried"));
}

#[test]
fn a_failed_plain_init_can_be_retried_without_a_reset_pin() {
    let plain = |sim: &Simulator| Builder::new(Nhd0420Cw, Spi::new(sim.spi_device())).plain();
    let clean = Glass::simulator();
    clean.log_calls();
    plain(&clean).init(clean.delay()).unwrap();
    for fault in faults(&clean) {
        let sim = Glass::simulator();
        sim.inject(fault);
        let failure = plain(&sim).init(sim.delay()).unwrap_err();
        failure.builder.init(failure.delay).unwrap();
        assert_looks(&sim, Link::Spi, &Look::at(&clean), || format!("{fault:?}"));
    }
}

/// A bus whose dropped write goes on once the next one has set D/C.
struct RunsOn<B> {
    bus: B,
    tail: Rc<Cell<Vec<u8>>>,
}

impl<B: AsyncBus> AsyncBus for RunsOn<B> {
    type Error = B::Error;

    async fn write(&mut self, dc: Dc, bytes: &[u8]) -> Result<(), B::Error> {
        let bytes = [&self.tail.take(), bytes].concat();
        self.bus.write(dc, &bytes).await
    }
}

/// Returns what differs after the next call, and after `recover`.
fn after_stray_commands(strays: &[u8]) -> [Option<String>; 2] {
    let (sim, tail) = (Glass::simulator(), Rc::<Cell<_>>::default());
    let bus = RunsOn {
        bus: Link::Common(wiring::Wiring::Port(Protocol::I8080)).connect(&sim),
        tail: tail.clone(),
    };
    let mut display = block_on(Builder::new(Nhd0420Cw, bus).init_async(sim.delay())).unwrap();
    display.set_auto_glyphs(true);
    block_on(display.write_str("$ Чай")).unwrap();
    let expected = Look::at(&sim);
    sim.set_pending_every(1);
    assert!(!poll_and_drop(display.set_position(0, 0), 1));
    tail.set(strays.to_vec());
    block_on(display.set_position(0, 0)).unwrap();
    let after_the_next_call = Look::at(&sim).difference(&expected);
    block_on(display.recover()).unwrap();
    [after_the_next_call, Look::at(&sim).difference(&expected)]
}

#[test]
fn the_next_call_undoes_text_that_arrived_as_commands() {
    let mut seeded = TestRng::deterministic_rng(RngAlgorithm::ChaCha);
    let alone =
        (0..=u8::MAX).flat_map(|byte| [vec![byte], vec![0x2A, byte], vec![0x2A, 0x79, byte]]);
    let random = (0..500).map(|_| seeded.next_u64().to_le_bytes().map(|it| it & 0x7F).to_vec());
    for strays in alone.chain(random) {
        assert_eq!(after_stray_commands(&strays), [None, None], "{strays:02X?}");
    }
}

/// `*r` is 2A 72. If the controller takes the next command for its parameter, the ROM changes.
#[test]
fn only_recover_undoes_a_stray_choice_of_rom() {
    let taken = Readings::default().with(WrongDcParameter::Taken);
    let differences = under(taken, || after_stray_commands(b"*r"));
    assert!(matches!(differences, [Some(_), None]), "{differences:?}");
}

type Reader<B> = us2066::AsyncDisplay<Glass, us2066::Wiring<B, oled_sim::Delay>>;

/// Interrupts a read of text, of a glyph and of the status, then writes on and reads again.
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
fn an_interrupted_read_harms_nothing() {
    let tried = sweep_all_reads() + under(Readings::HARSHEST, sweep_all_reads);
    crate::report(format!("US2066, reads: {tried} faults tried"));
}

fn sweep_all_reads() -> usize {
    let mut tried = sweep_reads(|sim| Spi::new(sim.spi_device()).readable(1_000))
        + sweep_reads(|sim| wiring::i2c(sim, I2cAddress::Sa0High));
    for protocol in [Protocol::I8080, Protocol::M6800] {
        tried += sweep_reads(|sim| wiring::parallel(sim, protocol, wiring::whole_port(sim)))
            + sweep_reads(|sim| wiring::parallel(sim, protocol, wiring::whole_nibble_port(sim)));
    }
    tried
}
