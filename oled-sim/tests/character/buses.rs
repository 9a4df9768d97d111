//! The same bytes over every bus, and the reads of each.

use std::time::Duration;

use embassy_futures::block_on;
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use embedded_hal::i2c::I2c;
use embedded_hal::spi::{Operation, SpiBus, SpiDevice};
use embedded_hal_bus::spi::ExclusiveDevice;
use oled_sim::{Dc, Event, Fault, Module, Rule, Simulator, Trace, WireError};

use crate::{SHEET_INIT, play, register, text, two_rows};

const PART_ID: u8 = 0x21;
const BUSY: u8 = 0x80;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Bus {
    SpiDevice,
    SpiBusWithCs,
    AsyncSpi,
    I2c { sa0: bool },
    AsyncI2c,
    Parallel { motorola: bool, four_bit: bool },
}

const BUSES: [Bus; 10] = [
    Bus::SpiDevice,
    Bus::SpiBusWithCs,
    Bus::AsyncSpi,
    Bus::I2c { sa0: false },
    Bus::I2c { sa0: true },
    Bus::AsyncI2c,
    Bus::Parallel {
        motorola: false,
        four_bit: false,
    },
    Bus::Parallel {
        motorola: false,
        four_bit: true,
    },
    Bus::Parallel {
        motorola: true,
        four_bit: false,
    },
    Bus::Parallel {
        motorola: true,
        four_bit: true,
    },
];

impl Bus {
    fn is_i2c(self) -> bool {
        matches!(self, Self::I2c { .. } | Self::AsyncI2c)
    }

    fn write(self, sim: &Simulator, dc: Dc, bytes: &[u8]) {
        let data = u8::from(dc == Dc::Data);
        if let Self::Parallel { motorola, four_bit } = self {
            for &byte in bytes {
                parallel_byte(sim, motorola, four_bit, dc, Some(byte));
            }
        } else if self.is_i2c() {
            self.i2c(sim, &[&[data << 6], bytes].concat(), &mut []);
        } else {
            let pairs = bytes
                .iter()
                .map(|byte| byte.reverse_bits())
                .flat_map(|r| [r & 0xF0, r << 4]);
            let frame = Vec::from_iter([0xF8 | (data << 1)].into_iter().chain(pairs));
            self.spi(sim, &mut [Operation::Write(&frame)]);
        }
    }

    fn read<const N: usize>(self, sim: &Simulator, dc: Dc) -> [u8; N] {
        let data = u8::from(dc == Dc::Data);
        let mut bytes = [0; N];
        if let Self::Parallel { motorola, four_bit } = self {
            bytes.fill_with(|| parallel_byte(sim, motorola, four_bit, dc, None));
        } else if self.is_i2c() {
            self.i2c(sim, &[data << 6], &mut bytes);
        } else {
            let start = [0xFC | (data << 1)];
            let mut operations = vec![Operation::Write(&start)];
            for byte in bytes.chunks_mut(1) {
                operations.extend([Operation::DelayNs(1_000), Operation::TransferInPlace(byte)]);
            }
            self.spi(sim, &mut operations);
            bytes = bytes.map(u8::reverse_bits);
        }
        bytes
    }

    fn spi(self, sim: &Simulator, operations: &mut [Operation<'_, u8>]) {
        match self {
            Self::SpiDevice => sim.spi_device().transaction(operations).unwrap(),
            Self::AsyncSpi => {
                use embedded_hal_async::spi::SpiDevice;
                block_on(SpiDevice::transaction(&mut sim.spi_device(), operations)).unwrap();
            }
            _ => {
                let device =
                    ExclusiveDevice::new(sim.spi_bus(), sim.chip_select_pin(), sim.delay());
                device.unwrap().transaction(operations).unwrap();
            }
        }
    }

    /// The blocking bus stops between the write and the read; the async one repeats the start.
    fn i2c(self, sim: &Simulator, write: &[u8], read: &mut [u8]) {
        let mut i2c = sim.i2c();
        if let Self::I2c { sa0 } = self {
            sim.set_sa0(sa0);
            let address = 0x3C | u8::from(sa0);
            i2c.write(address, write).unwrap();
            if !read.is_empty() {
                i2c.read(address, read).unwrap();
            }
        } else if read.is_empty() {
            block_on(embedded_hal_async::i2c::I2c::write(&mut i2c, 0x3C, write)).unwrap();
        } else {
            block_on(embedded_hal_async::i2c::I2c::write_read(
                &mut i2c, 0x3C, write, read,
            ))
            .unwrap();
        }
    }
}

/// Writes a byte, or with `None` reads one.
fn parallel_byte(sim: &Simulator, motorola: bool, four_bit: bool, dc: Dc, byte: Option<u8>) -> u8 {
    let mut port = if four_bit {
        sim.nibble_port()
    } else {
        sim.data_port()
    };
    let mut strobe = match (motorola, byte) {
        (true, _) => {
            sim.read_write_pin()
                .set_state(byte.is_none().into())
                .unwrap();
            sim.enable_pin()
        }
        (false, Some(_)) => sim.write_pin(),
        (false, None) => sim.read_pin(),
    };
    sim.dc_pin().set_state((dc == Dc::Data).into()).unwrap();
    if byte.is_some() {
        port.set_output()
    } else {
        port.set_input()
    }
    .unwrap();
    let (mut delay, mut read) = (sim.delay(), 0);
    for shift in if four_bit { [4, 0].as_slice() } else { &[0] } {
        port.write(byte.unwrap_or(0) >> shift).unwrap();
        delay.delay_ns(20);
        strobe.set_state(motorola.into()).unwrap();
        delay.delay_ns(250);
        read |= port.read().unwrap() << shift;
        strobe.set_state((!motorola).into()).unwrap();
        delay.delay_ns(250);
    }
    read
}

#[test]
fn the_sheets_init_works_on_every_bus_and_its_trace_replays() {
    let program: Trace = format!("{SHEET_INIT}\nD 4b 7e 63 68 65\nC cf\nD a2")
        .parse()
        .unwrap();
    for bus in BUSES {
        let sim = Simulator::new(Module::Nhd0216Mw);
        for event in program.events() {
            match event {
                Event::Write(dc, bytes) => bus.write(&sim, *dc, bytes),
                Event::Wait(time) => sim.advance(Duration::from_nanos(*time)),
                _ => unreachable!(),
            }
        }
        sim.assert_no_violations();
        assert_eq!(text(&sim), ["Küche", "               $"], "{bus:?}");
        assert_eq!(sim.trace().bytes(), program.bytes(), "{bus:?}");

        let replayed = Simulator::new(Module::Nhd0216Mw);
        play(&replayed, &sim.trace().to_string());
        replayed.assert_no_violations();
        replayed.picture().assert_eq(&sim.picture());
        assert_eq!(replayed.registers(), sim.registers());
    }
}

#[test]
fn ram_reads_begin_with_a_dummy() {
    for bus in BUSES {
        let sim = two_rows();
        play(&sim, "C 48; D 15 0a 93; C c3; D 41 8d 43");
        for (address, expected) in [(0xC3, [0x41, 0x8D, 0x43]), (0x48, [0x15, 0x0A, 0x93])] {
            bus.write(&sim, Dc::Command, &[address]);
            let [dummy, bytes @ ..] = bus.read::<4>(&sim, Dc::Data);
            assert_eq!(bytes, expected, "{bus:?}");
            assert_ne!(dummy, expected[0], "{bus:?}");
        }
        assert_eq!(register(&sim, "address"), 0x0B);
        sim.assert_no_violations();
    }
}

/// Figure 7-2.
#[test]
fn status_reads_alternate_between_address_and_part_id() {
    for bus in BUSES {
        let sim = two_rows();
        bus.write(&sim, Dc::Command, &[0xC5]);
        assert_eq!(
            bus.read(&sim, Dc::Command),
            [0x45, PART_ID, 0x45],
            "{bus:?}"
        );
        bus.write(&sim, Dc::Command, &[0x01]);
        assert_eq!(
            bus.read(&sim, Dc::Command),
            [BUSY, BUSY | PART_ID],
            "{bus:?}"
        );
        sim.advance(Duration::from_millis(2));
        assert_eq!(bus.read(&sim, Dc::Command), [0x00], "{bus:?}");
        if bus.is_i2c() {
            sim.assert_violated(Rule::UnsupportedBus);
        }
        sim.assert_no_violations();
    }
}

#[test]
fn bytes_are_lost_while_the_chip_is_busy() {
    for bus in BUSES {
        let sim = two_rows();
        bus.write(&sim, Dc::Command, &[0x01]);
        bus.write(&sim, Dc::Data, b"lost");
        sim.advance(Duration::from_millis(2));
        bus.write(&sim, Dc::Data, b"kept");
        assert_eq!(text(&sim)[0], "kept", "{bus:?}");
        sim.assert_violated(Rule::ByteWhileBusy);
    }
}

#[test]
fn the_busy_flag_can_be_held_through_a_reset() {
    let sim = two_rows();
    sim.hold_busy(true);
    play(&sim, "R 0; W 3000; R 1; W 3600000000000");
    assert_eq!(Bus::SpiDevice.read(&sim, Dc::Command), [BUSY]);
    sim.hold_busy(false);
    assert_eq!(Bus::SpiDevice.read(&sim, Dc::Command), [PART_ID]);
}

/// Section 5.1.3.1: the bits 10110001, D0 first, travel as 1011 0000 0001 0000.
#[test]
fn the_datasheets_spi_example_arrives() {
    let sim = two_rows();
    sim.spi_device()
        .write(&[0b1111_1010, 0b1011_0000, 0b0001_0000])
        .unwrap();
    assert_eq!(sim.ddram(0), Some(0x8D));
    sim.assert_no_violations();
}

#[test]
fn five_ones_restart_the_frame_at_any_bit() {
    let sim = two_rows();
    // With CS tied low: a start byte, then FA 80 20 ("A") four clocks late.
    let mut bus = sim.spi_bus();
    bus.write(&[0xF8]).unwrap();
    bus.write(&[0x0F, 0xA8, 0x02, 0x00]).unwrap();
    assert_eq!(text(&sim)[0], "A");
    sim.assert_no_violations();
}

#[test]
fn a_cut_spi_transfer_delivers_only_whole_bytes() {
    for (delivered, row) in ["B", "B", "B", "AB", "AB", "AAB"].into_iter().enumerate() {
        let sim = two_rows();
        sim.inject(Fault::at_call(0).after_bytes(delivered));
        assert!(
            sim.spi_device()
                .write(&[0xFA, 0x80, 0x20, 0x80, 0x20])
                .is_err()
        );
        Bus::SpiDevice.write(&sim, Dc::Data, b"B");
        assert_eq!(text(&sim)[0], row);
        sim.assert_no_violations();
    }
}

#[test]
fn bad_spi_framing_is_reported_and_writes_nothing() {
    let frames: [&[u8]; 4] = [
        &[0xFA, 0x81, 0x20],
        &[0xFA, 0x80, 0x28],
        &[0xFB, 0x80, 0x20],
        &[0x80, 0x20],
    ];
    for frame in frames {
        let sim = two_rows();
        // Raising CS ends the frame, so this start byte does not count for the next transfer.
        sim.spi_device().write(&[0xFA]).unwrap();
        sim.spi_device().write(frame).unwrap();
        assert_eq!(text(&sim)[0], "", "{frame:02X?}");
        sim.assert_violated(Rule::BadFraming);
    }
}

#[test]
fn an_spi_read_needs_a_pause_and_a_low_mosi() {
    let sim = two_rows();
    let mut spi = sim.spi_device();
    spi.transfer_in_place(&mut [0xFC, 0x00]).unwrap();
    sim.assert_violated(Rule::BusTiming);
    sim.set_spi_read_pause(Duration::ZERO);
    spi.transfer_in_place(&mut [0xFC, 0x00]).unwrap();
    sim.assert_no_violations();
    spi.transfer_in_place(&mut [0xFC, 0xFF]).unwrap();
    sim.assert_violated(Rule::BadFraming);
}

#[test]
fn bus_clocks_out_of_range_are_reported() {
    let limits = [
        (Bus::SpiDevice, 1_000_000, 1_000_001, Rule::ClockTooFast),
        (Bus::SpiDevice, 50_000, 49_000, Rule::BusTiming),
        (Bus::AsyncI2c, 400_000, 400_001, Rule::ClockTooFast),
    ];
    for (bus, legal, broken, rule) in limits {
        let sim = two_rows();
        sim.set_bus_clock(legal);
        bus.write(&sim, Dc::Data, b"A");
        sim.assert_no_violations();
        sim.set_bus_clock(broken);
        bus.write(&sim, Dc::Data, b"A");
        sim.assert_violated(rule);
    }
}

#[test]
fn i2c_mixes_commands_and_data_in_one_transfer() {
    let sim = two_rows();
    sim.i2c()
        .write(0x3C, &[0xC0, b'a', 0x80, 0xC1, 0x40, b'b', b'c'])
        .unwrap();
    assert_eq!(text(&sim), ["a", " bc"]);
    assert_eq!(
        sim.i2c().write(0x3D, &[0x40, b'x']),
        Err(WireError::NoAcknowledge)
    );
    sim.assert_no_violations();
}

#[test]
fn only_a_reset_recovers_from_a_lost_nibble() {
    let sim = two_rows();
    let bus = Bus::Parallel {
        motorola: true,
        four_bit: true,
    };
    sim.nibble_port().write(0x4).unwrap();
    sim.dc_pin().set_high().unwrap();
    for high in [true, false] {
        sim.delay().delay_ns(400);
        sim.enable_pin().set_state(high.into()).unwrap();
    }
    sim.delay().delay_ns(400);
    bus.write(&sim, Dc::Data, &[0x15, 0x26]);
    assert_eq!((sim.ddram(0), sim.ddram(1)), (Some(0x41), Some(0x52)));
    play(&sim, "R 0; W 3000; R 1; W 100000");
    bus.write(&sim, Dc::Data, &[0x15]);
    assert_eq!(sim.ddram(0), Some(0x15));
}

/// Tables 10-2 and 10-3: the shortest active and idle times of a strobe, in a cycle of 400 ns.
#[test]
fn strobes_that_are_too_short_are_reported() {
    let limits = [
        (false, false, 50, 55),
        (false, true, 250, 155),
        (true, false, 55, 50),
        (true, true, 155, 250),
    ];
    for (motorola, read, active, idle) in limits {
        let is_legal = |active, idle| {
            let sim = two_rows();
            let mut port = sim.data_port();
            if read {
                port.set_input()
            } else {
                port.write(0x06)
            }
            .unwrap();
            let mut strobe = match (motorola, read) {
                (true, _) => {
                    sim.read_write_pin().set_state(read.into()).unwrap();
                    sim.enable_pin()
                }
                (false, true) => sim.read_pin(),
                (false, false) => sim.write_pin(),
            };
            for (time, level) in [(idle, motorola), (active, !motorola)].repeat(2) {
                sim.delay().delay_ns(time);
                strobe.set_state(level.into()).unwrap();
            }
            sim.violations().is_empty()
        };
        assert!(is_legal(active, 400) && !is_legal(active - 1, 400));
        assert!(is_legal(400, idle) && !is_legal(400, idle - 1));
        assert!(read || (is_legal(200, 200) && !is_legal(200, 199)));
    }
}
