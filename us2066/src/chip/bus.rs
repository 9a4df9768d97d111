//! The ways to connect a US2066. Its BS pins choose between them.
//!
//! | Type | Wiring | Highest clock | Reads |
//! |---|---|---|---|
//! | [`Spi`] | the controller's own serial framing, with no D/C pin | 1 MHz | once it is [`readable`](Spi::readable) |
//! | [`I2c`] | I2C at 0x3C or 0x3D | 400 kHz | yes |
//! | [`Parallel`] | 6800 or 8080, 4 or 8 bits | 2.5 MHz | with a [`ReadPort`] and the RD or R/W pin |
//!
//! The I2C and parallel types of `display-interface` work too. Its SPI type does not, because
//! this controller frames SPI differently.

mod spi;

pub use oled_common::bus::{
    AsyncBus, AsyncReadBus, Bus, Dc, I2c, I2cAddress, I2cError, Lent, OpenDrainPort, OptionalPin,
    Parallel, ParallelError, PinGroup, PinPort, Port, ReadBus, ReadPort, Timing, Unwired, Width,
};
pub use spi::Spi;
