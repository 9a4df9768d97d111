//! Test doubles that keep the rules of real HALs, as read from their source.
//!
//! A double panics where its HAL panics or hangs, and fails where its HAL fails.

mod delay;
mod flash;
mod serial;

use std::fmt;
use std::num::NonZeroUsize;

use display_interface_spi::SPIInterface;
use embedded_hal_bus::spi::{ExclusiveDevice, NoDelay};
use oled_common::bus::{self, I2cAddress, Limited, Parallel};
use oled_sim::{Pin, Simulator};

pub use delay::{Delay, Timer};
pub use serial::{DcPin, I2c, SpiBus};

use crate::wiring::{AnyBus, pin_port};

/// What a HAL does with a write that is too long for it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    /// It takes any length.
    None,
    /// It returns an error above this length.
    Fails(usize),
    /// It panics above this length.
    Panics(usize),
}

/// What becomes of the rest of an SPI write whose future is dropped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RunOn {
    /// Up to this many bytes are still sent at the speed of the bus, even if D/C changes meanwhile.
    Bytes(usize),
    /// Up to this many bytes are sent just before the next write and at its D/C level, however late
    /// that write comes. This is the worst that a very slow bus can do.
    IntoNextWrite(usize),
}

/// The rules of one HAL that the traits do not state.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Hal {
    /// The crate's name and version.
    pub name: &'static str,
    /// The limit on every SPI write.
    pub longest_spi_write: Limit,
    /// The limit on an SPI or I2C write whose bytes are in flash.
    pub longest_from_flash: Limit,
    /// The limit on every I2C write.
    pub longest_i2c_write: Limit,
    /// The real HALs refuse an empty write only on I2C. The double refuses it on SPI too.
    pub refuses_empty_write: bool,
    /// What the SPI peripheral still sends after a future is dropped.
    pub run_on: RunOn,
    /// How the HAL's usual delay keeps time.
    pub timer: Timer,
    /// The length that the manual tells this HAL's users to pass to `Limited`.
    pub limited_to: Option<usize>,
}

const MEGAHERTZ: Timer = Timer::Counter { hertz: 1_000_000 };
const WATCH_CRYSTAL: Timer = Timer::Counter { hertz: 32_768 };

/// An imaginary HAL that accepts everything. The real ones are described by how they differ.
pub const LENIENT: Hal = Hal {
    name: "a lenient HAL",
    longest_spi_write: Limit::None,
    longest_from_flash: Limit::None,
    longest_i2c_write: Limit::None,
    refuses_empty_write: false,
    run_on: RunOn::Bytes(0),
    timer: Timer::Exact,
    limited_to: None,
};

/// esp-hal's `SpiDma`, without `with_buffers`.
pub const ESP_HAL: Hal = Hal {
    name: "esp-hal 1.2",
    longest_from_flash: Limit::Fails(0),
    timer: MEGAHERTZ,
    ..LENIENT
};

/// embassy-nrf on an nRF52832, which has the family's smallest buffer for data in flash.
///
/// Dropping a future does not stop an EasyDMA transfer.
pub const EMBASSY_NRF: Hal = Hal {
    name: "embassy-nrf 0.11",
    longest_from_flash: Limit::Panics(255),
    longest_i2c_write: Limit::Fails(255),
    run_on: RunOn::Bytes(65_535),
    timer: WATCH_CRYSTAL,
    ..LENIENT
};

/// embassy-nrf with the `Limited` wrapper that the manual recommends.
pub const EMBASSY_NRF_LIMITED: Hal = Hal {
    name: "embassy-nrf 0.11 with Limited",
    limited_to: Some(255),
    ..EMBASSY_NRF
};

/// nrf-hal on an nRF52832, with a `Timer` as the delay.
pub const NRF_HAL: Hal = Hal {
    name: "nrf-hal 0.19",
    longest_i2c_write: Limit::Fails(255),
    refuses_empty_write: true,
    timer: Timer::MicrosecondsDown,
    ..LENIENT
};

/// embassy-stm32 with DMA. The largest SPI FIFO of the family has 16 bytes.
pub const EMBASSY_STM32: Hal = Hal {
    name: "embassy-stm32 0.6",
    longest_spi_write: Limit::Panics(65_535),
    run_on: RunOn::Bytes(16),
    timer: WATCH_CRYSTAL,
    ..LENIENT
};

/// stm32f4xx-hal with `SysDelay`.
pub const STM32F4XX_HAL: Hal = Hal {
    name: "stm32f4xx-hal 0.23",
    timer: Timer::MicrosecondsUp { overshoot: 0 },
    ..LENIENT
};

/// embassy-rp with DMA. Dropping a future stops the DMA, but the FIFO still drains.
pub const EMBASSY_RP: Hal = Hal {
    name: "embassy-rp 0.10",
    refuses_empty_write: true,
    run_on: RunOn::Bytes(8),
    timer: MEGAHERTZ,
    ..LENIENT
};

/// rp2040-hal with its `Timer`.
pub const RP2040_HAL: Hal = Hal {
    name: "rp2040-hal 0.12",
    refuses_empty_write: true,
    timer: MEGAHERTZ,
    ..LENIENT
};

/// linux-embedded-hal with `Limited::spidev`. A sleep overshoots by the kernel's timer slack.
pub const LINUX_EMBEDDED_HAL: Hal = Hal {
    name: "linux-embedded-hal 0.5",
    longest_spi_write: Limit::Fails(4096),
    longest_i2c_write: Limit::Fails(8192),
    timer: Timer::MicrosecondsUp { overshoot: 50 },
    limited_to: Some(bus::SPIDEV_MAX_LEN.get()),
    ..LENIENT
};

/// Every real HAL.
pub const HALS: [&Hal; 9] = [
    &ESP_HAL,
    &EMBASSY_NRF,
    &EMBASSY_NRF_LIMITED,
    &NRF_HAL,
    &EMBASSY_STM32,
    &STM32F4XX_HAL,
    &EMBASSY_RP,
    &RP2040_HAL,
    &LINUX_EMBEDDED_HAL,
];

/// A transport with its default settings.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Transport {
    /// Our SPI transport for the graphic controllers.
    Spi,
    /// `display-interface-spi`.
    InterfaceSpi,
    /// The US2066's own SPI transport.
    CharacterSpi,
    /// Our I2C transport.
    I2c,
    /// Our 8080 transport, timed by the HAL's delay.
    I8080,
}

impl Hal {
    /// Returns this HAL's SPI bus in an `ExclusiveDevice`, and a D/C pin.
    ///
    /// That device leaves CS low when a future is dropped.
    pub fn spi(&self, sim: &Simulator) -> (ExclusiveDevice<SpiBus, Pin, NoDelay>, DcPin) {
        let (bus, dc) = SpiBus::new(self, sim);
        let device = ExclusiveDevice::new_no_delay(bus, sim.chip_select_pin());
        (device.expect("no fault is injected yet"), dc)
    }

    /// Returns this HAL's usual delay.
    pub fn delay(&self, sim: &Simulator) -> Delay {
        Delay::new(self.timer, sim)
    }

    /// Straps `sim` for `transport`, and builds it on this HAL.
    pub fn connect(&self, transport: Transport, sim: &Simulator) -> AnyBus {
        let bus = match transport {
            Transport::Spi => {
                let (device, dc) = self.spi(sim);
                AnyBus::new(bus::Spi::new(device, dc))
            }
            Transport::InterfaceSpi => {
                let (device, dc) = self.spi(sim);
                AnyBus::new(SPIInterface::new(device, dc))
            }
            Transport::CharacterSpi => AnyBus::new(us2066::bus::Spi::new(self.spi(sim).0)),
            Transport::I2c => AnyBus::new(bus::I2c::new(I2c::new(self, sim), I2cAddress::Sa0Low)),
            Transport::I8080 => {
                let (port, dc, wr) = (pin_port(sim), sim.dc_pin(), sim.write_pin());
                let bus = Parallel::i8080(port, dc, wr, self.delay(sim));
                AnyBus::new(bus.cs_pin(sim.chip_select_pin()))
            }
        };
        match self.limited_to.and_then(NonZeroUsize::new) {
            Some(max_len) => AnyBus::new(Limited::new(bus, max_len)),
            None => bus,
        }
    }
}

impl fmt::Debug for Hal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name)
    }
}
