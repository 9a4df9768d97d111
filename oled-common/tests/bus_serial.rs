//! The SPI and I2C transports, and the wrappers around them, send exactly the right bytes.

use std::num::NonZeroUsize;

use embassy_futures::block_on;
use embedded_hal::i2c::{ErrorKind, NoAcknowledgeSource};
use embedded_hal_mock::eh1::MockError;
use embedded_hal_mock::eh1::digital::{self, State};
use embedded_hal_mock::eh1::{i2c, spi};
use oled_common::bus::{
    AsyncBus, AsyncReadBus, Bus, Dc, Hybrid, I2c, I2cAddress, I2cError, Lent, Limited, ReadBus,
    Spi, Spi3Wire, SpiError,
};

/// Runs a test once blocking and once async.
fn both_ways(test: impl Fn(Way)) {
    test(Way::Blocking);
    test(Way::Async);
}

#[derive(Clone, Copy)]
enum Way {
    Blocking,
    Async,
}

impl Way {
    fn write<B, E>(self, bus: &mut B, dc: Dc, bytes: &[u8]) -> Result<(), E>
    where
        B: Bus<Error = E> + AsyncBus<Error = E>,
    {
        match self {
            Self::Blocking => Bus::write(bus, dc, bytes),
            Self::Async => block_on(AsyncBus::write(bus, dc, bytes)),
        }
    }

    fn read<B, E>(self, bus: &mut B, dc: Dc, buffer: &mut [u8]) -> Result<(), E>
    where
        B: ReadBus<Error = E> + AsyncReadBus<Error = E>,
    {
        match self {
            Self::Blocking => ReadBus::read(bus, dc, buffer),
            Self::Async => block_on(AsyncReadBus::read(bus, dc, buffer)),
        }
    }
}

type MockSpi = Spi<spi::Mock<u8>, digital::Mock>;

fn spi_expecting(writes: &[&[u8]], dc: &[digital::Transaction]) -> MockSpi {
    let transactions: Vec<_> = writes
        .iter()
        .flat_map(|bytes| {
            [
                spi::Transaction::transaction_start(),
                spi::Transaction::write_vec(bytes.to_vec()),
                spi::Transaction::transaction_end(),
            ]
        })
        .collect();
    Spi::new(spi::Mock::new(&transactions), digital::Mock::new(dc))
}

fn done(bus: MockSpi) {
    let (mut device, mut dc) = bus.release();
    device.done();
    dc.done();
}

fn set(state: State) -> digital::Transaction {
    digital::Transaction::set(state)
}

/// A 176x176 frame in which no two neighbouring transfers look alike.
fn frame() -> Vec<u8> {
    (0..176 * 176 * 2).map(|i| (i % 251) as u8).collect()
}

#[test]
fn spi_sends_one_transaction_a_write_and_drives_dc_before_each() {
    both_ways(|way| {
        let frame = frame();
        let mut bus = spi_expecting(
            &[&[0xAE], &[0x5C], &frame, &[0xF8, 0x00], &[0xAF]],
            &[State::Low, State::Low, State::High, State::High, State::Low].map(set),
        );
        way.write(&mut bus, Dc::Command, &[0xAE]).unwrap();
        way.write(&mut bus, Dc::Command, &[0x5C]).unwrap();
        way.write(&mut bus, Dc::Data, &frame).unwrap();
        way.write(&mut bus, Dc::Data, &[0xF8, 0x00]).unwrap();
        way.write(&mut bus, Dc::Command, &[0xAF]).unwrap();
        done(bus);
    });
}

#[test]
fn spi_drives_dc_again_after_a_pin_error() {
    for (next, level) in [(Dc::Command, State::Low), (Dc::Data, State::High)] {
        both_ways(|way| {
            let fault = MockError::Io(std::io::ErrorKind::Other);
            let mut bus = spi_expecting(
                &[&[1], &[3]],
                &[
                    set(State::Low),
                    set(State::High).with_error(fault.clone()),
                    set(level),
                ],
            );
            way.write(&mut bus, Dc::Command, &[1]).unwrap();
            assert_eq!(
                way.write(&mut bus, Dc::Data, &[2]),
                Err(SpiError::DcPin(fault))
            );
            way.write(&mut bus, next, &[3]).unwrap();
            done(bus);
        });
    }
}

#[test]
fn a_frame_passes_spidev_in_pieces_of_4096() {
    both_ways(|way| {
        let frame = frame();
        let pieces: Vec<_> = frame.chunks(4096).collect();
        let mut bus = Limited::spidev(spi_expecting(
            &pieces,
            &vec![set(State::High); pieces.len()],
        ));
        way.write(&mut bus, Dc::Data, &frame).unwrap();
        done(bus.release());
    });
}

#[test]
fn a_limit_on_a_lent_bus_stops_at_the_first_error() {
    both_ways(|way| {
        let mut bus = I2c::new(
            i2c::Mock::new(&[
                i2c::Transaction::write(0x3C, vec![0x40, 1, 2]),
                i2c::Transaction::write(0x3C, vec![0x40, 3, 4]).with_error(ErrorKind::Bus),
            ]),
            I2cAddress::Sa0Low,
        );
        let mut limited = Limited::new(Lent(&mut bus), NonZeroUsize::new(2).unwrap());
        let result = way.write(&mut limited, Dc::Data, &[1, 2, 3, 4, 5]);
        assert_eq!(result, Err(I2cError::Other(ErrorKind::Bus)));
        bus.release().done();
    });
}

#[test]
fn i2c_puts_the_control_byte_first_at_either_address() {
    for (address, number) in [(I2cAddress::Sa0Low, 0x3C), (I2cAddress::Sa0High, 0x3D)] {
        both_ways(|way| {
            let mock = i2c::Mock::new(&[
                i2c::Transaction::write(number, vec![0x00, 0x15]),
                i2c::Transaction::write(number, vec![0x40, 0x08, 0xA7]),
            ]);
            let mut bus = I2c::new(mock, address);
            way.write(&mut bus, Dc::Command, &[0x15]).unwrap();
            way.write(&mut bus, Dc::Data, &[0x08, 0xA7]).unwrap();
            bus.release().done();
        });
    }
}

#[test]
fn i2c_spends_under_two_percent_of_a_frame_on_framing() {
    both_ways(|way| {
        let frame = frame();
        let transfers: Vec<_> = frame
            .chunks(192)
            .map(|payload| i2c::Transaction::write(0x3C, [&[0x40], payload].concat()))
            .collect();
        let mut bus = I2c::new(i2c::Mock::new(&transfers), I2cAddress::Sa0Low);
        way.write(&mut bus, Dc::Data, &frame).unwrap();
        bus.release().done();

        // START, the address, the control byte and STOP, against nine clocks a byte.
        let framing_clocks = transfers.len() * (1 + 9 + 9 + 1);
        assert!(framing_clocks * 50 < frame.len() * 9);
    });
}

#[test]
fn i2c_reads_after_a_lone_control_byte_and_a_stop() {
    both_ways(|way| {
        let mock = i2c::Mock::new(&[
            i2c::Transaction::write(0x3C, vec![0x40]),
            i2c::Transaction::read(0x3C, vec![0xFF, b'H', b'i']),
            i2c::Transaction::write(0x3C, vec![0x00]),
            i2c::Transaction::read(0x3C, vec![0x21]),
        ]);
        let mut bus = I2c::new(mock, I2cAddress::Sa0Low);
        let mut wrapped = Limited::spidev(Lent(&mut bus));
        let (mut ram, mut status) = ([0; 3], [0]);
        way.read(&mut wrapped, Dc::Data, &mut ram).unwrap();
        way.read(&mut wrapped, Dc::Data, &mut []).unwrap();
        way.read(&mut wrapped, Dc::Command, &mut status).unwrap();
        assert_eq!((ram, status), ([0xFF, b'H', b'i'], [0x21]));
        bus.release().done();
    });
}

#[test]
fn a_missing_display_is_reported_as_no_acknowledge() {
    both_ways(|way| {
        let nack = ErrorKind::NoAcknowledge(NoAcknowledgeSource::Address);
        let mock =
            i2c::Mock::new(&[i2c::Transaction::write(0x3C, vec![0x00, 0xAE]).with_error(nack)]);
        let mut bus = I2c::new(mock, I2cAddress::Sa0Low);
        let error = way.write(&mut bus, Dc::Command, &[0xAE]).unwrap_err();
        assert_eq!(error, I2cError::NoAcknowledge(nack));
        assert!(error.to_string().starts_with("no acknowledge"));
        bus.release().done();
    });
}

/// Notes for each write whether it came through the async trait, and fails those of 17 bytes.
#[derive(Default)]
struct EitherWay(Vec<(bool, Dc, usize)>);

impl Bus for EitherWay {
    type Error = ();

    fn write(&mut self, dc: Dc, bytes: &[u8]) -> Result<(), ()> {
        self.0.push((false, dc, bytes.len()));
        Ok(())
    }
}

impl AsyncBus for EitherWay {
    type Error = ();

    async fn write(&mut self, dc: Dc, bytes: &[u8]) -> Result<(), ()> {
        self.0.push((true, dc, bytes.len()));
        if bytes.len() == 17 { Err(()) } else { Ok(()) }
    }

    fn write_cost(&self) -> u16 {
        5
    }
}

#[test]
fn a_hybrid_bus_blocks_for_up_to_16_bytes_and_awaits_longer_writes() {
    let mut bus = Hybrid::new(EitherWay::default());
    assert_eq!(block_on(bus.write(Dc::Command, &[0; 16])), Ok(()));
    assert_eq!(block_on(bus.write(Dc::Data, &[0; 17])), Err(()));
    assert_eq!(bus.write_cost(), 5);
    assert_eq!(
        bus.release().0,
        [(false, Dc::Command, 16), (true, Dc::Data, 17)]
    );
}

/// Section 8.1.4 of the SSD1351's datasheet: the D/C bit comes first, and then D7 to D0.
#[test]
fn a_3_wire_word_starts_with_its_dc_bit() {
    let cases: [(Dc, &[u8], &[u8]); 3] = [
        (Dc::Command, &[0b1010_1111], &[0b0101_0111, 0b1000_0000]),
        (
            Dc::Data,
            &[0x00, 0xFF],
            &[0b1000_0000, 0b0111_1111, 0b1100_0000],
        ),
        (
            Dc::Data,
            &[0; 8],
            &[0x80, 0x40, 0x20, 0x10, 0x08, 0x04, 0x02, 0x01, 0x00],
        ),
    ];
    both_ways(|way| {
        for (dc, payload, wire) in cases {
            let mut bus = Spi3Wire::new(spi::Mock::new(&[
                spi::Transaction::transaction_start(),
                spi::Transaction::write_vec(wire.to_vec()),
                spi::Transaction::transaction_end(),
            ]));
            way.write(&mut bus, dc, payload).unwrap();
            bus.release().done();
        }
    });
}
