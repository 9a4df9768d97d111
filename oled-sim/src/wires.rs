//! The embedded-hal handles that a driver is given.

mod delay;
mod error;
mod frame_sync;
mod i2c;
mod lines;
mod pin;
mod port;
mod spi;
mod transfer;

pub use delay::Delay;
pub use error::WireError;
pub use frame_sync::FrameSyncPin;
pub use i2c::I2c;
pub(crate) use i2c::I2cDecoder;
pub(crate) use lines::Lines;
pub use pin::Pin;
pub use port::{DataPin, DataPort};
pub(crate) use spi::SPI_CLOCKS_A_BYTE;
pub use spi::{SpiBus, SpiDevice};
