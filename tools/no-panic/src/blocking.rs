//! Calls the blocking API, and everything that uses no bus. The linker must drop the panic handler.

#![no_std]
#![no_main]

mod senders;
mod without_bus;

use core::mem::drop as finish;

use no_panic::{Hardware as H, Wires, any, call};
use oled_common::{
    bus::{Bus, ReadBus},
    graphic::{self, Builder, DiffedFrame, Display, Frame, HasFrameSync, Module, WholePixels},
};
use us2066 as character;
use without_bus::{drawing, drawing::frame as palette_extras, formatting, text, values};

#[cortex_m_rt::entry]
fn main() -> ! {
    loop {
        senders::all();
        values::all();
        text::widgets();
        formatting::all();
    }
}

fn character_extras<M: us2066::Module>() {
    call!(us2066::Builder<M, H>: new);
    call!(us2066::Builder<M, H, H, H>:
        reset_pin::<H>, supply_pin::<H>, rom, orientation, set,
        plain, clear_wait_ns, byte_wait_ns, supply_wait_ns, power_on_wait_ms,
        release, init::<H>, take_over::<H>,
    );
    text::frame::<M>();
    text::writer::<us2066::Display<M, Wires>>();
}

fn graphic_extras<M: Module>() {
    call!(Builder<M, H>: new);
    call!(Builder<M, H, H, H>:
        reset_pin::<H>, supply_pin::<H>, orientation, color_order, set, power_on_wait_ms, dim_level,
        first_column, display_offsets, write_cost, plain, release, init::<H>, take_over::<H>,
    );
    drawing::in_memory::<M>();
}

fn direct<M: Module<Format: WholePixels>>() {
    drawing::target::<Display<M, Wires>>();
}

fn flush_synced<M: Module<Chip: HasFrameSync>>() {
    let display = any::<&mut Display<M, Wires>>;
    call!(
        || display().flush_synced(any::<&mut Frame<M>>(), any::<&mut H>(), any(), any()),
        || display().flush_synced(any::<&mut DiffedFrame<M>>(), any::<&mut H>(), any(), any()),
    );
}
