//! The US2066 on every bus: start-up, reads, recovery, and company on the bus.

use std::cell::RefCell;
use std::time::Duration;

use embassy_futures::block_on;
use embedded_hal::spi::{ErrorType, Operation, SpiDevice};
use embedded_hal_bus::{i2c, spi::RefCellDevice};
use oled_sim::{Fault, Rule, Simulator};
use tests::character::{
    AnyDisplay, Call, EURO, Flavour, Link, Look, Simulated, builder, rows, sent, start,
    under_each_reading,
};
use tests::wiring::{self, Protocol};
use us2066::bus::{AsyncBus, Bus, Dc, I2c, I2cAddress, ReadBus, Spi};
use us2066::command::*;
use us2066::*;

fn prints_what_was_typed<M: Simulated>() {
    let mut first_bytes = None;
    for link in Link::all() {
        for flavour in Flavour::ALL {
            let (sim, mut display) = AnyDisplay::<M>::start(link, flavour);
            sim.name_glyph([0b01100, 0b10010, 0b10010, 0b01100, 0, 0, 0, 0], '°');
            display.call(&Call::InstallMissingGlyphs).unwrap();
            display
                .call(&Call::Write("Küche 21°C\n$5 @home".into()))
                .unwrap();
            assert_eq!(rows(&sim)[..2], ["Küche 21°C", "$5 @home"], "{link:?}");
            sim.assert_no_violations();
            let bytes = sent(&sim);
            assert_eq!(
                &bytes,
                first_bytes.get_or_insert(bytes.clone()),
                "{link:?}, {flavour:?}"
            );
        }
    }
}

#[test]
fn every_module_prints_the_same_on_every_bus() {
    prints_what_was_typed::<Nhd0216Mw>();
    prints_what_was_typed::<Nhd0216Cw>();
    prints_what_was_typed::<Nhd0220Cw>();
    prints_what_was_typed::<Nhd0420Cw>();
    prints_what_was_typed::<So1602A>();
}

#[test]
fn a_blocking_only_and_an_async_only_bus_both_work() {
    fn blocking_only(sim: &Simulator) -> impl Bus + use<> {
        wiring::i2c(sim, I2cAddress::Sa0Low)
    }
    fn async_only(sim: &Simulator) -> impl AsyncBus + use<> {
        wiring::i2c(sim, I2cAddress::Sa0Low)
    }
    let [one, other] = [(); 2].map(|()| Nhd0216Mw::simulator());
    let mut display = Builder::new(Nhd0216Mw, blocking_only(&one))
        .init(one.delay())
        .unwrap();
    write!(display, "T={}", one.rows().len()).unwrap();
    block_on(async {
        let starting = Builder::new(Nhd0216Mw, async_only(&other)).init_async(other.delay());
        let mut display = starting.await.unwrap();
        write!(display, "T={}", other.rows().len()).await.unwrap();
    });
    assert_eq!(rows(&one)[0], "T=2");
    assert_eq!(one.trace(), other.trace());
}

#[test]
fn init_without_a_reset_pin_works_from_any_state() {
    let init = |sim: &Simulator| {
        Builder::new(Nhd0216Mw, Spi::new(sim.spi_device()))
            .init(sim.delay())
            .unwrap()
    };
    let cold = Nhd0216Mw::simulator();
    init(&cold);
    cold.assert_no_violations();
    let expected = Look::at(&cold);

    let unfinished: [&[u8]; 7] = [
        &[0x29],
        &[0x2B, 0x79],
        &[0x2A, 0x71],
        &[0x2A, 0x72],
        &[0x2A, 0x79, 0x23],
        &[0x29, 0x2A, 0x79, 0xDC],
        &[0x01],
    ];
    for seed in 0..200 {
        let sim = Nhd0216Mw::simulator();
        let mut bus = init(&sim).release().bus;
        match unfinished.get(seed) {
            Some(bytes) => Bus::write(&mut bus, Dc::Command, bytes).unwrap(),
            None => sim.static_hit(seed as u64),
        }
        init(&sim);
        assert_eq!(Look::at(&sim).difference(&expected), None, "seed {seed}");
    }
}

/// From the panel supply coming on to the next byte.
fn supply_wait(sim: &Simulator) -> Duration {
    let trace = sim.trace().to_string();
    let (_, rest) = trace.split_once("# panel supply on\nW ").unwrap();
    Duration::from_nanos(rest.lines().next().unwrap().parse().unwrap())
}

#[test]
fn the_panel_supply_follows_the_datasheets_order() {
    let (sim, mut display) = AnyDisplay::<Nhd0216Mw>::start(Link::Spi, Flavour::Blocking);
    display.call(&Call::Write("kept".into())).unwrap();
    let before = sim.elapsed();
    display.call(&Call::PowerDown).unwrap();
    assert!(!sim.is_on() && !sim.is_supplied());
    assert!(sim.elapsed() - before >= Duration::from_millis(100));

    sim.lose_power();
    display.call(&Call::Recover).unwrap();
    assert!(!sim.is_on() && !sim.is_supplied());
    sim.take_trace();
    display.call(&Call::Send(Command::DisplayOn)).unwrap();
    assert!(supply_wait(&sim) >= Duration::from_millis(100));
    assert_eq!(sent(&sim), "0C");
    assert_eq!(rows(&sim)[0], "kept");
    sim.assert_no_violations();
}

#[test]
fn the_supply_wait_can_be_changed() {
    let sim = Nhd0216Mw::simulator();
    builder::<Nhd0216Mw>(&sim, Link::Spi)
        .supply_wait_ns(7_000_000)
        .init(sim.delay())
        .unwrap();
    assert_eq!(supply_wait(&sim).as_millis(), 7);
}

#[test]
fn recover_brings_back_the_text_and_every_setting() {
    let calls = [
        Call::Send(Command::Rom(Rom::B)),
        Call::BindGlyph('€', EURO),
        Call::Write("Чай 2€\nline 2\nline 3".into()),
        Call::SetOrientation(Orientation::DEG_180),
        Call::Send(Command::Contrast(17)),
        Call::Send(Command::Cursor(Cursor::UnderlineAndBlink)),
        Call::Send(Command::DoubleHeight(DoubleHeight::Middle)),
        Call::Send(Command::ShiftDisplay(Direction::Right)),
        Call::Send(Command::ShiftRows(checked!(RowMask::new(0b0010)))),
        Call::Send(Command::ShiftDisplay(Direction::Right)),
        Call::Send(Command::Scroll(checked!(ScrollDots::new(3)))),
    ];
    for link in Link::all() {
        for flavour in Flavour::ALL {
            let (sim, mut display) = AnyDisplay::<Nhd0420Cw>::start(link, flavour);
            calls.iter().for_each(|call| display.call(call).unwrap());
            let expected = Look::at(&sim);
            for seed in 0..4 {
                match seed {
                    0 => sim.lose_power(),
                    _ => sim.static_hit(seed),
                }
                assert_ne!(Look::at(&sim), expected);
                display.call(&Call::Recover).unwrap();
                assert_eq!(Look::at(&sim).difference(&expected), None, "{link:?}");
            }
            sim.assert_no_violations();
        }
    }
}

#[test]
fn recover_resets_a_bus_that_lost_a_nibble() {
    use embedded_hal::{delay::DelayNs, digital::OutputPin};
    let link = Link::Common(wiring::Wiring::NibblePins(Protocol::M6800));
    let (sim, mut display) = AnyDisplay::<Nhd0216Mw>::start(link, Flavour::Blocking);
    let mut noise = sim.enable_pin();
    noise.set_high().unwrap();
    sim.delay().delay_us(1);
    noise.set_low().unwrap();
    display.call(&Call::Write("text".into())).unwrap();
    assert_ne!(rows(&sim)[0], "text");
    display.call(&Call::Recover).unwrap();
    assert_eq!(rows(&sim), ["text", ""]);
}

#[test]
fn a_frame_never_lies() {
    let flush = Call::Flush("$ frame\nrow two".into());
    for disturbance in [
        vec![Call::Write("direct".into())],
        vec![Call::Send(Command::Clear)],
        vec![Call::Flush("another frame".into())],
        vec![Call::DrawBar(0, 0..16, 33)],
        vec![Call::Send(Command::ShiftDisplay(Direction::Left))],
        vec![Call::Send(Command::Scroll(ScrollDots::MAX))],
        vec![Call::Send(Command::Rom(Rom::C))],
        vec![Call::Recover],
        vec![
            Call::SendRaw(0x80, vec![]),
            Call::SendRawData(b"raw".to_vec()),
            Call::SetPosition(0, 0),
        ],
        vec![
            Call::SendRaw(0x04, vec![0x08, 0x2A, 0x05, 0x72]),
            Call::SendRawData(vec![0x08]),
        ],
    ] {
        let (sim, mut display) = AnyDisplay::<Nhd0216Mw>::start(Link::Spi, Flavour::Blocking);
        for call in [&flush].into_iter().chain(&disturbance).chain([&flush]) {
            display.call(call).unwrap();
        }
        assert_eq!(rows(&sim), ["$ frame", "row two"], "{disturbance:?}");
        sim.take_trace();
        display.call(&flush).unwrap();
        assert_eq!(sent(&sim), "");
        sim.assert_no_violations();
    }
}

#[test]
fn one_frame_serves_a_new_display_too() {
    let mut frame = Frame::new();
    frame.print("Küche");
    for rom in [Rom::A, Rom::C] {
        let (sim, mut display) = start::<Nhd0216Mw>(rom);
        display.flush(&mut frame).unwrap();
        assert_eq!(rows(&sim)[0], "Küche");
    }
}

#[test]
fn nothing_is_dropped_on_the_fastest_bus() {
    let fastest = Link::Common(wiring::Wiring::Port(Protocol::I8080));
    for is_slow_chip in [false, true] {
        let sim = Nhd0420Cw::simulator();
        let mut builder = builder::<Nhd0420Cw>(&sim, fastest);
        if is_slow_chip {
            sim.set_clear_time(Duration::from_millis(6));
            sim.set_instruction_time(Duration::from_micros(90));
            builder = builder.clear_wait_ns(6_000_000).byte_wait_ns(90_000);
        }
        let mut display = builder.init(sim.delay()).unwrap();
        for round in 0..20 {
            display.clear().unwrap();
            write!(display, "round {round}").unwrap();
            display.send_raw(0x02, &[]).unwrap();
            display.send_raw_data(b"R").unwrap();
            assert_eq!(rows(&sim)[0], format!("Round {round}"));
        }
        sim.assert_no_violations();
    }
}

fn reads_back<B: ReadBus>(connect: impl Fn(&Simulator) -> B, tolerated: &[Rule]) {
    let sim = Nhd0420Cw::simulator();
    let mut display = Builder::new(Nhd0420Cw, connect(&sim))
        .init(sim.delay())
        .unwrap();
    display.define_glyph(Slot::MAX, EURO).unwrap();
    display.write_str("\n0123456789abcdefghij$").unwrap();
    let (direction, shift_display) = (Direction::Left, false);
    display
        .send(Command::EntryMode {
            direction,
            shift_display,
        })
        .unwrap();

    let mut row = [0; 20];
    display.read_codes(1, 0, &mut row).unwrap();
    assert_eq!(&row, b"0123456789abcdefghij");
    display.read_codes(2, 0, &mut row[..1]).unwrap();
    assert_eq!(display.rom().character(row[0]), Some('$'));
    assert!(matches!(
        display.read_codes(1, 1, &mut row),
        Err(Error::OffScreen(_))
    ));
    assert!(matches!(
        display.read_codes(0, 0, &mut [0; 300]),
        Err(Error::OffScreen(_))
    ));
    assert_eq!(display.read_glyph(Slot::MAX).unwrap(), EURO);
    assert_eq!(sim.registers().get("increment"), Some(&[0][..]));
    sim.assert_no_violations();

    for _ in 0..2 {
        let status = display.read_status().unwrap();
        assert_eq!(
            (status.busy, status.address, status.part_id),
            (false, 0x41, 0x21)
        );
    }
    display.wait_until_ready(0).unwrap();
    sim.hold_busy(true);
    let before = sim.elapsed();
    assert!(matches!(
        display.wait_until_ready(5_000),
        Err(Error::Timeout)
    ));
    assert!((5..50).contains(&(sim.elapsed() - before).as_millis()));
    sim.assert_no_violations_except(tolerated);
}

#[test]
fn every_readable_bus_reads_and_polling_times_out() {
    reads_back(|sim| Spi::new(sim.spi_device()).readable(1_000), &[]);
    // The datasheet shows no status read over I2C.
    reads_back(
        |sim| wiring::i2c(sim, I2cAddress::Sa0Low),
        &[Rule::UnsupportedBus],
    );
    for protocol in [Protocol::I8080, Protocol::M6800] {
        reads_back(
            |sim| wiring::parallel(sim, protocol, wiring::whole_port(sim)),
            &[],
        );
        reads_back(
            |sim| wiring::parallel(sim, protocol, wiring::whole_nibble_port(sim)),
            &[],
        );
    }
}

#[test]
fn without_a_wait_after_each_byte_a_run_of_text_is_one_write() {
    let sim = Nhd0216Mw::simulator();
    let builder = Builder::new(Nhd0216Mw, wiring::i2c(&sim, I2cAddress::Sa0Low));
    let mut display = builder.byte_wait_ns(0).init(sim.delay()).unwrap();
    sim.take_counters();
    display.write_str("0123456789").unwrap();
    assert_eq!((sim.counters().writes, &*rows(&sim)[0]), (1, "0123456789"));
}

#[test]
fn a_coarse_delay_stretches_a_timeout_by_a_few_ticks() {
    struct Milliseconds(oled_sim::Delay);
    impl embedded_hal::delay::DelayNs for Milliseconds {
        fn delay_ns(&mut self, ns: u32) {
            self.0.delay_ms(ns.div_ceil(1_000_000));
        }
    }
    let sim = Nhd0216Mw::simulator();
    let builder = Builder::new(Nhd0216Mw, Spi::new(sim.spi_device()).readable(1_000));
    let mut display = builder.init(Milliseconds(sim.delay())).unwrap();
    sim.hold_busy(true);
    for (timeout_ms, most_ms) in [(50, 75), (5_000, 5_050)] {
        let before = sim.elapsed();
        assert_eq!(
            display.wait_until_ready(timeout_ms * 1_000),
            Err(Error::Timeout)
        );
        let waited = (sim.elapsed() - before).as_millis() as u32;
        assert!((timeout_ms..most_ms).contains(&waited), "{waited} ms");
    }
}

#[test]
fn every_bus_works_under_each_reading() {
    under_each_reading(&[
        prints_what_was_typed::<Nhd0216Mw>,
        prints_what_was_typed::<So1602A>,
        init_without_a_reset_pin_works_from_any_state,
        the_panel_supply_follows_the_datasheets_order,
        recover_brings_back_the_text_and_every_setting,
        a_frame_never_lies,
        nothing_is_dropped_on_the_fastest_bus,
        every_readable_bus_reads_and_polling_times_out,
    ]);
}

/// Lets another device use the bus after each of our transactions.
struct Interrupted<D> {
    ours: D,
    theirs: D,
    sim: Simulator,
}

impl<D: SpiDevice> ErrorType for Interrupted<D> {
    type Error = D::Error;
}

impl<D: SpiDevice> SpiDevice for Interrupted<D> {
    fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), D::Error> {
        self.ours.transaction(operations)?;
        assert!(!self.sim.is_selected());
        self.theirs.write(&[0xFF, 0xF8, 0x80, 0x00])
    }
}

#[test]
fn another_device_may_share_the_spi_bus() {
    let sim = Nhd0216Mw::simulator();
    let bus = RefCell::new(sim.spi_bus());
    let device = Interrupted {
        ours: RefCellDevice::new_no_delay(&bus, sim.chip_select_pin()).unwrap(),
        theirs: RefCellDevice::new_no_delay(&bus, sim.foreign_chip_select_pin()).unwrap(),
        sim: sim.clone(),
    };
    let mut display = Builder::new(Nhd0216Mw, Spi::new(device))
        .init(sim.delay())
        .unwrap();
    display.write_str("shared\nbus").unwrap();
    assert_eq!(rows(&sim), ["shared", "bus"]);
    sim.assert_no_violations();
}

fn two_displays<B: Bus>(
    left: &Simulator,
    right: &Simulator,
    connect: impl Fn(&Simulator, I2cAddress) -> B,
) {
    let first = Builder::new(Nhd0216Mw, connect(left, I2cAddress::Sa0Low));
    let second = Builder::new(Nhd0420Cw, connect(right, I2cAddress::Sa0High));
    let mut first = first.init(left.delay()).unwrap();
    let mut second = second.init(right.delay()).unwrap();
    for digit in 0..3 {
        write!(first, "L{digit}").unwrap();
        write!(second, "R{digit}").unwrap();
    }
    assert_eq!([&rows(left)[0], &rows(right)[0]], ["L0L1L2", "R0R1R2"]);
    left.assert_no_violations();
    right.assert_no_violations();
}

#[test]
fn two_displays_share_one_bus() {
    let left = Nhd0216Mw::simulator();
    let right = left.add_display(oled_sim::Module::Nhd0420Cw);
    let bus = RefCell::new(left.spi_bus());
    two_displays(&left, &right, |sim, _| {
        Spi::new(RefCellDevice::new_no_delay(&bus, sim.chip_select_pin()).unwrap())
    });

    let left = Nhd0216Mw::simulator();
    let right = left.add_display(oled_sim::Module::Nhd0420Cw);
    right.set_sa0(true);
    let bus = RefCell::new(left.i2c());
    two_displays(&left, &right, |_, address| {
        I2c::new(i2c::RefCellDevice::new(&bus), address)
    });
}

#[test]
fn an_error_names_the_wire_that_failed() {
    let sim = Nhd0216Mw::simulator();
    let builder = builder::<Nhd0216Mw>(&sim, Link::Spi);
    sim.inject(Fault::at_call(0));
    let failure = builder.init(sim.delay()).unwrap_err();
    assert!(matches!(failure.error, Error::ResetPin(_)));
    let mut display = failure.builder.init(failure.delay).unwrap();
    sim.inject(Fault::at_call(1));
    assert!(matches!(display.power_down(), Err(Error::SupplyPin(_))));
}

#[test]
fn errors_say_what_to_do() {
    let off_screen = Frame::<Nhd0216Mw>::new().set_position(2, 3).unwrap_err();
    let pin = embedded_hal::digital::ErrorKind::Other;
    for (error, advice) in [
        (
            Error::Bus("nack"),
            "(\"nack\"); check the wiring and repeat the call",
        ),
        (
            Error::ResetPin(pin),
            "reset pin failed (Other); repeat the call",
        ),
        (
            Error::SupplyPin(pin),
            "supply pin failed (Other); repeat the call",
        ),
        (
            off_screen.into(),
            "row 2, column 3 is off the screen; use a row below 2 and a column below 16",
        ),
        (Slot::new(8).unwrap_err().into(), "use 0 to 7"),
        (Error::NoSuchAddress(0x30), "0x30; use `set_position`"),
        (Error::TooFewLines, "choose a higher row"),
        (Error::NotASetting, "`send` other commands"),
        (Error::NoFreeSlot, "`forget_glyphs`"),
        (Error::Format, "check its `fmt`"),
        (Error::Timeout, "`recover`"),
    ] {
        let error: &dyn std::error::Error = &error;
        assert!(error.to_string().contains(advice), "{error}");
    }
}
