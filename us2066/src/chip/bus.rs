//! The buses that can connect a US2066. The controller's BS pins select one of them.
//!
//! | Type | Wiring | Highest clock | Reads |
//! |---|---|---|---|
//! | [`Spi`] | the controller's own serial framing, with no D/C pin | 1 MHz | once it is [`readable`](Spi::readable) |
//! | [`I2c`] | I2C at 0x3C or 0x3D | 400 kHz | yes |
//! | [`Parallel`] | 6800 or 8080, 4 or 8 bits | 2.5 MHz | with a [`ReadPort`] and the RD or R/W pin |
//!
//! The I2C and parallel types of the `display-interface` crate work too. Its SPI type does not,
//! because this controller has its own SPI framing and no D/C pin.
//!
//! # What does not apply to this chip
//!
//! Everything here except [`Spi`] is shared with the graphic drivers, so its documentation also
//! mentions their controllers.
//!
//! - Of the [`Timing`] constants, use [`Timing::US2066`] or [`Timing::ANY`].
//! - [`Bus::write_cost`] is ignored.
//! - The `Spi` of the graphic drivers does not work with this controller. Their `Limited` and
//!   `ParallelBus` are not needed.

mod spi;

pub use oled_common::bus::{
    AsyncBus, AsyncReadBus, Bus, Dc, I2c, I2cAddress, I2cError, Lent, OpenDrainPort, OptionalPin,
    Parallel, ParallelError, PinGroup, PinPort, Port, ReadBus, ReadPort, Timing, Unwired, Width,
};
pub use spi::Spi;
