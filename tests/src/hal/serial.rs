//! Doubles of the HALs' SPI and I2C buses. They apply a HAL's rules, then use the simulator's bus.

use std::cell::RefCell;
use std::rc::Rc;
use std::time::Duration;

use embassy_futures::yield_now;
use embedded_hal::digital::{self, OutputPin, PinState};
use embedded_hal::{i2c, spi};
use embedded_hal_async as asynch;
use oled_sim::{Pin, Simulator, WireError};

use super::{Hal, Limit, RunOn, flash};

/// The time of one byte at 4 MHz, the slowest clock that a graphic controller needs.
const BYTE_TIME: Duration = Duration::from_micros(2);
/// An async write can be dropped at two points: before its first byte, and with this many left.
const LAST_BYTES: usize = 8;

/// Why a double failed.
#[derive(Debug)]
pub enum HalError {
    Wire(WireError),
    Refused(&'static str),
}

impl spi::Error for HalError {
    fn kind(&self) -> spi::ErrorKind {
        spi::ErrorKind::Other
    }
}

impl i2c::Error for HalError {
    fn kind(&self) -> i2c::ErrorKind {
        i2c::ErrorKind::Other
    }
}

type Outcome = Result<(), HalError>;

fn admit(hal: &Hal, longest: Limit, bytes: &[u8]) -> Outcome {
    let keep = |limit, complaint| match limit {
        Limit::Fails(len) if bytes.len() > len => Err(HalError::Refused(complaint)),
        Limit::Panics(len) if bytes.len() > len => panic!("{hal:?}: {complaint}"),
        _ => Ok(()),
    };
    if hal.refuses_empty_write && bytes.is_empty() {
        return Err(HalError::Refused("an empty write"));
    }
    if flash::holds(bytes) {
        keep(hal.longest_from_flash, "too much from flash")?;
    }
    keep(longest, "too long a write")
}

/// The bytes that the peripheral would still send if the write were dropped now.
#[derive(Debug)]
struct Queue {
    sim: Simulator,
    run_on: RunOn,
    bytes: Vec<u8>,
    since: Duration,
}

impl Queue {
    fn hold(&mut self, rest: &[u8]) {
        let (RunOn::Bytes(most) | RunOn::IntoNextWrite(most)) = self.run_on;
        self.bytes = rest[..rest.len().min(most)].to_vec();
        self.since = self.sim.elapsed();
    }

    fn send(&mut self, count: usize) -> Result<(), WireError> {
        let count = count.min(self.bytes.len());
        if count > 0 {
            let bytes: Vec<_> = self.bytes.drain(..count).collect();
            spi::SpiBus::write(&mut self.sim.spi_bus(), &bytes)?;
            self.since = self.sim.elapsed();
        }
        Ok(())
    }

    /// Sends the bytes that a real peripheral would have shifted out by now. This runs before D/C
    /// changes, so the simulator gets them late but at the right level.
    fn catch_up(&mut self) -> Result<(), WireError> {
        match self.run_on {
            RunOn::Bytes(_) => {
                let passed = self.sim.elapsed() - self.since;
                self.send(passed.div_duration_f64(BYTE_TIME) as usize)
            }
            RunOn::IntoNextWrite(_) => Ok(()),
        }
    }
}

/// A write-only SPI bus. Its async `flush` does nothing, as in the real HALs.
#[derive(Debug)]
pub struct SpiBus {
    hal: Hal,
    bus: oled_sim::SpiBus,
    queue: Rc<RefCell<Queue>>,
}

/// The D/C pin that goes with an [`SpiBus`].
#[derive(Debug)]
pub struct DcPin {
    pin: Pin,
    queue: Rc<RefCell<Queue>>,
}

impl SpiBus {
    pub(super) fn new(hal: &Hal, sim: &Simulator) -> (Self, DcPin) {
        let queue = Rc::new(RefCell::new(Queue {
            sim: sim.clone(),
            run_on: hal.run_on,
            bytes: Vec::new(),
            since: Duration::ZERO,
        }));
        let dc = DcPin {
            pin: sim.dc_pin(),
            queue: Rc::clone(&queue),
        };
        let (hal, bus) = (*hal, sim.spi_bus());
        (Self { hal, bus, queue }, dc)
    }

    fn begin(&mut self, bytes: &[u8]) -> Outcome {
        admit(&self.hal, self.hal.longest_spi_write, bytes)?;
        let sent = self.queue.borrow_mut().send(usize::MAX);
        sent.map_err(HalError::Wire)
    }

    fn shift(&mut self, bytes: &[u8]) -> Outcome {
        spi::SpiBus::write(&mut self.bus, bytes).map_err(HalError::Wire)
    }
}

impl spi::ErrorType for SpiBus {
    type Error = HalError;
}

macro_rules! write_only {
    ($($async:tt)?) => {
        $($async)? fn read(&mut self, _: &mut [u8]) -> Outcome {
            Err(HalError::Refused("a read"))
        }

        $($async)? fn transfer(&mut self, _: &mut [u8], _: &[u8]) -> Outcome {
            Err(HalError::Refused("a read"))
        }

        $($async)? fn transfer_in_place(&mut self, _: &mut [u8]) -> Outcome {
            Err(HalError::Refused("a read"))
        }

        $($async)? fn flush(&mut self) -> Outcome {
            Ok(())
        }
    };
}

impl spi::SpiBus for SpiBus {
    fn write(&mut self, bytes: &[u8]) -> Outcome {
        self.begin(bytes)?;
        self.shift(bytes)
    }

    write_only!();
}

impl asynch::spi::SpiBus for SpiBus {
    async fn write(&mut self, bytes: &[u8]) -> Outcome {
        self.begin(bytes)?;
        let last = bytes.len().saturating_sub(LAST_BYTES);
        for part in [0..last, last..bytes.len()] {
            if !part.is_empty() {
                self.queue.borrow_mut().hold(&bytes[part.start..]);
                yield_now().await;
                self.queue.borrow_mut().hold(&[]);
                self.shift(&bytes[part])?;
            }
        }
        Ok(())
    }

    write_only!(async);
}

impl digital::ErrorType for DcPin {
    type Error = WireError;
}

impl OutputPin for DcPin {
    fn set_low(&mut self) -> Result<(), WireError> {
        self.set_state(PinState::Low)
    }

    fn set_high(&mut self) -> Result<(), WireError> {
        self.set_state(PinState::High)
    }

    fn set_state(&mut self, level: PinState) -> Result<(), WireError> {
        self.queue.borrow_mut().catch_up()?;
        self.pin.set_state(level)
    }
}

/// An I2C bus.
#[derive(Debug)]
pub struct I2c {
    hal: Hal,
    bus: oled_sim::I2c,
}

impl I2c {
    pub(super) fn new(hal: &Hal, sim: &Simulator) -> Self {
        let (hal, bus) = (*hal, sim.i2c());
        Self { hal, bus }
    }

    fn admit(&self, operations: &[i2c::Operation<'_>]) -> Outcome {
        operations.iter().try_for_each(|operation| match operation {
            i2c::Operation::Write(bytes) => admit(&self.hal, self.hal.longest_i2c_write, bytes),
            i2c::Operation::Read(_) => Ok(()),
        })
    }
}

impl i2c::ErrorType for I2c {
    type Error = HalError;
}

impl i2c::I2c for I2c {
    fn transaction(&mut self, address: u8, operations: &mut [i2c::Operation<'_>]) -> Outcome {
        self.admit(operations)?;
        i2c::I2c::transaction(&mut self.bus, address, operations).map_err(HalError::Wire)
    }
}

impl asynch::i2c::I2c for I2c {
    async fn transaction(&mut self, address: u8, operations: &mut [i2c::Operation<'_>]) -> Outcome {
        self.admit(operations)?;
        let sent = asynch::i2c::I2c::transaction(&mut self.bus, address, operations);
        sent.await.map_err(HalError::Wire)
    }
}
