//! Sets up each driver and measures it, on any HAL.
//!
//! A program asks the emulator's [`probe`] which driver to run, builds a [`Board`], and passes it
//! to that driver's function in [`ours`] or [`peers`]. The function then runs [`rig::measure`].

#![no_std]

pub mod full_size_peers;
pub mod ours;
pub mod peers;
pub mod probe;
pub mod rig;

use core::convert::Infallible;

use embedded_hal::{delay::DelayNs, digital::OutputPin, spi::SpiDevice};

/// The types of a HAL's blocking peripherals.
pub trait Hal {
    type Spi: SpiDevice;
    type Dc: OutputPin<Error = Infallible>;
    type Reset: OutputPin<Error = Infallible>;
    type Timer: DelayNs + Clone;
}

/// The peripherals that a display is wired to. Every driver gets the same ones.
pub struct Board<H: Hal> {
    pub spi: H::Spi,
    pub dc: H::Dc,
    pub reset: H::Reset,
    pub timer: H::Timer,
}
