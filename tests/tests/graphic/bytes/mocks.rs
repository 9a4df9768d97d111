//! Each init and each command table also passes through the real SPI transport to
//! embedded-hal-mock, which checks it independently of our own recorder.

use std::num::NonZeroUsize;

use embassy_futures::block_on;
use embedded_hal_mock::eh1::digital::State;
use embedded_hal_mock::eh1::{delay, digital, spi};
use ssd1331::bus::{Limited, Spi};
use ssd1331::{Builder, Module};

use super::commands::Commands;
use super::script::{Event, parse};
use super::sheets::{ALWAYS_0, Sheet};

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

#[test]
fn every_module_sends_its_init_and_its_chips_commands_through_a_mock_spi_device() {
    tests::for_each_graphic_module!(check);
}

fn check<M: Module<Chip: Commands> + Copy>(module: M, glass: oled_sim::Module) {
    let (sheet, mut rows) = (Sheet::of(glass), M::Chip::rows());
    if sheet.start_lines != ALWAYS_0 {
        // The driver adds the module's own start line to the table's. `orientations` checks that.
        rows.retain(|(_, script)| !script.contains("A1 "));
    }
    if M::SUPPLY_GPIO.is_some() {
        // The driver keeps one of the GPIO pins for the supply. `init` checks that.
        rows.retain(|(_, script)| !script.contains("B5 0"));
    }
    let scripts = [sheet.init.as_str()]
        .into_iter()
        .chain(rows.iter().map(|row| row.1));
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
