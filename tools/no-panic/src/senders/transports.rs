//! Writes and reads on each transport.

use no_panic::{Hardware as H, Interface, send};
use oled_common::CycleDelay;
use oled_common::bus::{I2c, Lent, Limited, OpenDrainPort, Parallel, PinPort, Spi, Spi3Wire};

use crate::{Bus, ReadBus};

pub fn all() {
    writes::<Spi<H, H>>();
    writes::<Spi3Wire<H>>();
    writes::<Interface>();
    writes::<us2066::bus::Spi<H>>();
    writes::<Parallel<PinPort<[H; 8]>, H, H, H>>();
    writes::<Parallel<PinPort<(H, H, H, H)>, H, H, H, H>>();
    writes::<Parallel<PinPort<[H; 8]>, H, H, CycleDelay>>();
    reads::<I2c<H>>();
    reads::<us2066::bus::Spi<H, true>>();
    reads::<Lent<H>>();
    reads::<Limited<H>>();
    reads::<Parallel<OpenDrainPort<[H; 4]>, H, H, H, H, H>>();
    reads::<Parallel<OpenDrainPort<(H, H, H, H, H, H, H, H)>, H, H, H, H, H>>();
}

fn writes<B: Bus>() {
    send!(B: write, settle);
}

fn reads<B: ReadBus>() {
    writes::<B>();
    send!(B: read);
}
