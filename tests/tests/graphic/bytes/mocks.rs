//! Each init and each command table again, through the SPI transport to embedded-hal-mock.

use std::num::NonZeroUsize;

use embassy_futures::block_on;
use embedded_hal_mock::eh1::digital::State;
use embedded_hal_mock::eh1::{delay, digital, spi};
use ssd1331::bus::{Limited, Spi};
use ssd1331::{Builder, Module};

use super::commands::*;
use super::script::{Event, Table, parse};
use super::sheets::*;

type MockBus = Limited<Spi<spi::Mock<u8>, digital::Mock>>;

struct Mocks {
    spi: spi::Mock<u8>,
    dc: digital::Mock,
    reset: digital::Mock,
    supply: digital::Mock,
    delay: delay::CheckedDelay,
}

impl Mocks {
    fn expecting(events: &[Event]) -> Self {
        let (mut spi, mut dc, mut reset, mut supply, mut delay) =
            (vec![], vec![], vec![], vec![], vec![]);
        let set = |high| digital::Transaction::set(if high { State::High } else { State::Low });
        for &event in events {
            match event {
                Event::Command(byte) | Event::Data(byte) => {
                    dc.push(set(event == Event::Data(byte)));
                    spi.extend([
                        spi::Transaction::transaction_start(),
                        spi::Transaction::write_vec(vec![byte]),
                        spi::Transaction::transaction_end(),
                    ]);
                }
                Event::Reset(high) => reset.push(set(high)),
                Event::Supply(high) => supply.push(set(high)),
                Event::WaitNs(ns) => delay.push(delay::Transaction::delay_ns(ns)),
            }
        }
        Self {
            spi: spi::Mock::new(&spi),
            dc: digital::Mock::new(&dc),
            reset: digital::Mock::new(&reset),
            supply: digital::Mock::new(&supply),
            delay: delay::CheckedDelay::new(&delay),
        }
    }

    /// One byte a write, since a mock must know where each write ends.
    fn builder<M: Module>(&self, module: M) -> Builder<M, MockBus, digital::Mock, digital::Mock> {
        let bus = Limited::new(
            Spi::new(self.spi.clone(), self.dc.clone()),
            NonZeroUsize::MIN,
        );
        Builder::new(module, bus)
            .reset_pin(self.reset.clone())
            .supply_pin(self.supply.clone())
    }

    fn done(mut self) {
        self.spi.done();
        self.dc.done();
        self.reset.done();
        self.supply.done();
        self.delay.done();
    }
}

fn check<M: Module<Chip: Table> + Copy>(module: M, init: &str, rows: Entries<M::Chip>) {
    let scripts = [init].into_iter().chain(rows.iter().map(|row| row.1));
    let events: Vec<_> = scripts.flat_map(parse::<M::Chip>).collect();

    let mocks = Mocks::expecting(&events);
    let mut display = mocks.builder(module).init(mocks.delay.clone()).unwrap();
    for &(command, _) in &rows {
        display.send(command).unwrap();
    }
    mocks.done();

    let mocks = Mocks::expecting(&events);
    let mut display = block_on(mocks.builder(module).init_async(mocks.delay.clone())).unwrap();
    for &(command, _) in &rows {
        block_on(display.send(command)).unwrap();
    }
    mocks.done();
}

#[test]
fn ssd1331() {
    check(ssd1331::Nhd9664G, NHD_9664G, ssd1331_rows());
    check(ssd1331::Adafruit684, ADAFRUIT_684, ssd1331_rows());
}

#[test]
fn ssd1332() {
    check(ssd1332::Mi28864Ao, MI28864AO, ssd1332_rows());
    check(ssd1332::Ssd1332Color, COLOR_96X64, ssd1332_rows());
}

#[test]
fn ssd1333() {
    check(ssd1333::Nhd160128B, NHD_160128B, ssd1333_rows());
    check(ssd1333::Nhd176176B, NHD_176176B, ssd1333_rows());
}

#[test]
fn ssd1357() {
    check(ssd1357::Nhd6464G, NHD_6464G, ssd1357_rows());
    check(ssd1357::Waveshare096Rgb, WAVESHARE_096, ssd1357_rows());
}
