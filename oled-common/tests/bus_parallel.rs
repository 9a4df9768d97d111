//! The parallel buses make exactly the right edges, and keep the datasheets' times.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::convert::Infallible;
use std::rc::Rc;

use embassy_futures::block_on;
use embedded_hal::digital::{ErrorType, OutputPin};
use embedded_hal_mock::eh1::MockError;
use embedded_hal_mock::eh1::digital::{Mock, State, Transaction};
use oled_common::bus::{
    self, Bus, Dc, OpenDrainPort, Parallel, PinPort, Port, ReadBus, ReadPort, Timing, Width,
};

/// One ordered log of every line, which separate mocks cannot keep.
#[derive(Clone, Default)]
struct Log(Rc<RefCell<Vec<String>>>);

impl Log {
    fn note(&self, event: String) {
        self.0.borrow_mut().push(event);
    }

    fn take(&self) -> String {
        self.0.take().join(" ")
    }

    fn pin(&self, name: &'static str) -> Pin {
        Pin(self.clone(), name)
    }

    fn port<const LINES: u8>(&self, answers: &[u8]) -> Lines<LINES> {
        Lines(self.clone(), answers.iter().copied().collect())
    }
}

impl embedded_hal::delay::DelayNs for Log {
    fn delay_ns(&mut self, ns: u32) {
        self.note(format!("{ns}ns"));
    }
}

impl embedded_hal_async::delay::DelayNs for Log {
    async fn delay_ns(&mut self, ns: u32) {
        self.note(format!("{ns}ns"));
    }
}

struct Pin(Log, &'static str);

impl ErrorType for Pin {
    type Error = Infallible;
}

impl OutputPin for Pin {
    fn set_low(&mut self) -> Result<(), Infallible> {
        self.0.note(format!("{}=0", self.1));
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        self.0.note(format!("{}=1", self.1));
        Ok(())
    }
}

struct Lines<const LINES: u8>(Log, VecDeque<u8>);

impl<const LINES: u8> Port for Lines<LINES> {
    type Error = Infallible;

    const WIDTH: Width = if LINES == 4 {
        Width::Four
    } else {
        Width::Eight
    };

    fn write(&mut self, value: u8) -> Result<(), Infallible> {
        self.0.note(format!("D={value:02X}"));
        Ok(())
    }
}

impl<const LINES: u8> ReadPort for Lines<LINES> {
    fn float(&mut self) -> Result<(), Infallible> {
        self.0.note("float".into());
        Ok(())
    }

    fn read(&mut self) -> Result<u8, Infallible> {
        self.0.note("sample".into());
        Ok(self.1.pop_front().unwrap())
    }
}

/// Setup, write pulse and recovery, read pulse and recovery.
fn timing(waits: [u16; 5]) -> Timing {
    let mut t = Timing::default();
    [
        t.setup_ns,
        t.write_pulse_ns,
        t.write_recovery_ns,
        t.read_pulse_ns,
        t.read_recovery_ns,
    ] = waits;
    t
}

#[test]
fn an_8080_bus_pulses_wr_and_rd_low() {
    let log = Log::default();
    let new_bus = || {
        Parallel::i8080(
            log.port::<8>(&[0x40]),
            log.pin("DC"),
            log.pin("WR"),
            log.clone(),
        )
        .cs_pin(log.pin("CS"))
        .read_pin(log.pin("RD"))
        .timing(timing([1, 2, 3, 4, 5]))
    };
    let expected = "CS=1 WR=1 RD=1 5ns \
        DC=1 1ns CS=0 D=F8 WR=0 2ns WR=1 3ns D=00 WR=0 2ns WR=1 3ns CS=1 \
        float DC=0 5ns CS=0 RD=0 4ns sample RD=1 5ns CS=1";

    let (mut blocking, mut status) = (new_bus(), [0]);
    blocking.write(Dc::Data, &[0xF8, 0x00]).unwrap();
    blocking.read(Dc::Command, &mut status).unwrap();
    assert_eq!((log.take().as_str(), status), (expected, [0x40]));

    let (mut not_blocking, mut status) = (new_bus(), [0]);
    block_on(bus::AsyncBus::write(
        &mut not_blocking,
        Dc::Data,
        &[0xF8, 0x00],
    ))
    .unwrap();
    block_on(bus::AsyncReadBus::read(
        &mut not_blocking,
        Dc::Command,
        &mut status,
    ))
    .unwrap();
    assert_eq!((log.take().as_str(), status), (expected, [0x40]));
}

#[test]
fn a_4_bit_6800_bus_pulses_e_high_with_the_high_nibble_first() {
    let log = Log::default();
    let mut bus = Parallel::m6800(
        log.port::<4>(&[0xF4, 0xF1]),
        log.pin("DC"),
        log.pin("E"),
        log.clone(),
    )
    .read_pin(log.pin("RW"))
    .timing(timing([1, 2, 3, 4, 5]));

    let mut character = [0xFF];
    bus.read(Dc::Data, &mut character).unwrap();
    assert_eq!(
        log.take(),
        "E=0 5ns float DC=1 RW=1 5ns E=1 4ns sample E=0 5ns E=1 4ns sample E=0 5ns"
    );
    assert_eq!(character, [0x41]);

    bus.write(Dc::Command, &[0x2A]).unwrap();
    assert_eq!(
        log.take(),
        "DC=0 RW=0 1ns D=02 E=1 2ns E=0 3ns D=0A E=1 2ns E=0 3ns"
    );
}

#[test]
fn waits_of_zero_are_skipped_and_settling_an_idle_bus_is_free() {
    let log = Log::default();
    let mut bus = Parallel::i8080(
        log.port::<8>(&[]),
        log.pin("DC"),
        log.pin("WR"),
        log.clone(),
    )
    .timing(timing([0; 5]));
    bus.write(Dc::Command, &[0xAF]).unwrap();
    bus.settle().unwrap();
    assert_eq!(log.take(), "WR=1 DC=0 D=AF WR=0 WR=1");
}

#[test]
fn a_pin_added_late_is_idled_before_the_next_write() {
    let log = Log::default();
    let mut bus = Parallel::i8080(
        log.port::<8>(&[]),
        log.pin("DC"),
        log.pin("WR"),
        log.clone(),
    )
    .timing(timing([0; 5]));
    bus.settle().unwrap();
    bus.read_pin(log.pin("RD")).settle().unwrap();
    assert_eq!(log.take(), "WR=1 WR=1 RD=1");
}

#[test]
fn a_pin_port_touches_only_changed_pins() {
    let log = Log::default();
    let mut port = PinPort::new(["0", "1", "2", "3", "4", "5", "6", "7"].map(|name| log.pin(name)));
    port.write(0xA1).unwrap();
    assert_eq!(log.take(), "0=1 1=0 2=0 3=0 4=0 5=1 6=0 7=1");
    port.write(0xA1).unwrap();
    port.write(0x23).unwrap();
    assert_eq!(log.take(), "1=1 7=0");
}

#[test]
fn a_pin_port_sets_every_pin_after_an_error() {
    let [low, high] = [State::Low, State::High].map(Transaction::set);
    let fault = MockError::Io(std::io::ErrorKind::Other);
    let mut port = PinPort::new((
        Mock::new([&low, &high, &low]),
        Mock::new([&low, &high.clone().with_error(fault.clone()), &low]),
        Mock::new([&low, &low]),
        Mock::new([&low, &low]),
    ));
    port.write(0x0).unwrap();
    assert_eq!(port.write(0xF), Err(fault));
    port.write(0x0).unwrap();
    <[Mock; 4]>::from(port.release())
        .iter_mut()
        .for_each(Mock::done);
}

#[test]
fn an_open_drain_port_lets_go_of_its_lines_to_read() {
    let pins = [State::High, State::Low, State::High, State::High]
        .map(|level| Mock::new(&[Transaction::set(State::High), Transaction::get(level)]));
    let mut port = OpenDrainPort::new(pins);
    port.float().unwrap();
    assert_eq!(port.read(), Ok(0b1101));
    port.release().iter_mut().for_each(Mock::done);
}

#[test]
fn every_timing_meets_its_datasheet() {
    // The stricter of the 8080 and 6800 figures. Where a 6800 table leaves open whether a width
    // is that of E or of CS, it counts for both halves of the cycle.
    // tcycle, tAS, write width, tDSW, hold; read tcycle, read width, tACC, read idle, tOH
    let sheets = [
        (
            Timing::SSD1331,
            [130, 10, 60, 40, 20],
            [200, 150, 140, 100, 70],
        ),
        (
            Timing::SSD1332,
            [300, 0, 60, 40, 15],
            [300, 120, 140, 120, 70],
        ),
        (
            Timing::SSD1333,
            [300, 24, 60, 40, 20],
            [300, 160, 180, 160, 70],
        ),
        (
            Timing::SSD1351,
            [300, 24, 60, 40, 20],
            [320, 150, 140, 120, 70],
        ),
        (
            Timing::US2066,
            [400, 13, 55, 35, 18],
            [400, 250, 125, 250, 90],
        ),
    ];
    for (own, write, read) in sheets {
        for t in [own, Timing::default()] {
            let [cycle, address_setup, width, data_setup, hold] = write;
            assert!(t.write_pulse_ns + t.write_recovery_ns >= cycle, "{t:?}");
            assert!(t.setup_ns >= address_setup, "{t:?}");
            assert!(t.write_pulse_ns >= width.max(data_setup), "{t:?}");
            assert!(t.write_recovery_ns >= width.max(hold), "{t:?}");

            let [cycle, width, access, idle, output_disable] = read;
            assert!(t.read_pulse_ns + t.read_recovery_ns >= cycle, "{t:?}");
            assert!(t.read_pulse_ns >= width.max(access), "{t:?}");
            assert!(t.read_recovery_ns >= idle.max(output_disable), "{t:?}");
        }
        assert_eq!(
            own.write_pulse_ns + own.write_recovery_ns,
            write[0],
            "needlessly slow"
        );
    }
}
