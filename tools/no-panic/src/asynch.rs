//! Calls the async API. The only panic allowed is the compiler's own "resumed after completion".

#![no_std]
#![no_main]

mod senders;

use no_panic::{Hardware as H, Wires, any, poll as finish, send};
use oled_common::{
    bus::{AsyncBus as Bus, AsyncReadBus as ReadBus, Hybrid},
    graphic::{Builder, DiffedFrame, Frame, HasFrameSync, Module},
};

mod character {
    pub use us2066::AsyncDisplay as Display;
}

mod graphic {
    pub use oled_common::graphic::AsyncDisplay as Display;
}

#[cortex_m_rt::entry]
fn main() -> ! {
    loop {
        senders::all();
        send!(Hybrid<H>: write, settle);
    }
}

fn character_extras<M: us2066::Module>() {
    send!(us2066::Builder<M, H, H, H>: init_async::<H>, take_over_async::<H>);
}

/// Drawing in a frame uses no bus, so the blocking program covers it.
fn palette_extras<M, T, S>() {}

fn graphic_extras<M: Module>() {
    send!(Builder<M, H, H, H>: init_async::<H>, take_over_async::<H>);
}

/// `DrawTarget` has no async form.
fn direct<M>() {}

fn flush_synced<M: Module<Chip: HasFrameSync>>() {
    let display = any::<&mut graphic::Display<M, Wires>>;
    send!(
        || display().flush_synced(any::<&mut Frame<M>>(), any::<&mut H>(), any()),
        || display().flush_synced(any::<&mut DiffedFrame<M>>(), any::<&mut H>(), any()),
    );
}
