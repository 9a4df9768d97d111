//! A unit test with `embedded-hal-mock`: it checks the exact traffic of one call.

use display_interface_spi::SPIInterface;
use embedded_hal_mock::eh1::delay::NoopDelay;
use embedded_hal_mock::eh1::digital::{Mock as PinMock, State, Transaction as PinCall};
use embedded_hal_mock::eh1::spi::{Mock as SpiMock, Transaction as SpiCall};
use oled_host_examples::save_screen;
use oled_sim::{Dc, Event, Module, Simulator};
use ssd1331::{Builder, Nhd9664G};

type Write = (Dc, Vec<u8>);

/// A mock must expect init too. That is not what the test is about, so it is recorded on the
/// simulator instead of being spelled out.
fn writes_of_init() -> Vec<Write> {
    let sim = Simulator::new(Module::Nhd9664G);
    let bus = SPIInterface::new(sim.spi_device(), sim.dc_pin());
    Builder::new(Nhd9664G, bus).init(sim.delay()).unwrap();
    let trace = sim.trace();
    let writes = trace.events().iter().filter_map(|event| match event {
        Event::Write(dc, bytes) => Some((*dc, bytes.clone())),
        _ => None,
    });
    writes.collect()
}

/// `SPIInterface` sets D/C and then makes one transaction, for each write.
fn expect(writes: Vec<Write>) -> (SpiMock<u8>, PinMock) {
    let (mut spi, mut dc) = (Vec::new(), Vec::new());
    for (level, bytes) in writes {
        dc.push(PinCall::set(if level == Dc::Data {
            State::High
        } else {
            State::Low
        }));
        spi.extend([
            SpiCall::transaction_start(),
            SpiCall::write_vec(bytes),
            SpiCall::transaction_end(),
        ]);
    }
    (SpiMock::new(&spi), PinMock::new(&dc))
}

#[test]
fn an_idle_screen_dims_once_and_then_sleeps() {
    const MASTER_CURRENT: u8 = 0x87;
    const DISPLAY_OFF: u8 = 0xAE;

    let mut writes = writes_of_init();
    writes.push((Dc::Command, vec![MASTER_CURRENT, 2]));
    writes.push((Dc::Command, vec![DISPLAY_OFF]));
    let (mut spi, mut dc) = expect(writes);

    let bus = SPIInterface::new(spi.clone(), dc.clone());
    let mut display = Builder::new(Nhd9664G, bus).init(NoopDelay).unwrap();
    for idle_seconds in 0..600 {
        save_screen(&mut display, idle_seconds).unwrap();
    }

    spi.done();
    dc.done();
}
