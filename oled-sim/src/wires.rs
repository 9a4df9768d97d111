//! The embedded-hal buses, pins and delay that a test passes to a driver.

mod delay;
mod error;
mod frame_sync;
mod i2c;
mod key;
mod pacing;
mod parallel;
mod pin;
mod port;
mod power;
mod spi;
mod three_wire;
mod transfer;

pub use delay::Delay;
pub use error::WireError;
pub use frame_sync::FrameSyncPin;
pub use i2c::I2c;
pub use key::KeyPin;
pub use pin::Pin;
pub use port::{DataPin, DataPort};
pub(crate) use spi::SPI_CLOCKS_A_BYTE;
pub use spi::{SpiBus, SpiDevice};
