//! Has a blocking bus and an async bus whose `write` can panic, and calls them only through a
//! driver. The check must name both, which shows that it would find a real panic too.

#![no_std]
#![no_main]

use core::hint::black_box;

use no_panic::{Fault, Wires, any, call, poll};
use oled_common::bus::{AsyncBus, Bus, Dc};
use ssd1331::{AsyncDisplay, Display, Nhd9664G};

struct BlockingCanary;

impl Bus for BlockingCanary {
    type Error = Fault;

    fn write(&mut self, _: Dc, bytes: &[u8]) -> Result<(), Fault> {
        black_box(bytes[1]);
        any()
    }
}

struct AsyncCanary;

impl AsyncBus for AsyncCanary {
    type Error = Fault;

    async fn write(&mut self, _: Dc, bytes: &[u8]) -> Result<(), Fault> {
        black_box(bytes[1]);
        any()
    }
}

#[cortex_m_rt::entry]
fn main() -> ! {
    loop {
        call!(Display<Nhd9664G, Wires<BlockingCanary>>: wake);
        poll(any::<&mut AsyncDisplay<Nhd9664G, Wires<AsyncCanary>>>().wake());
    }
}
