//! The blocking API, and all that uses no bus. The linker must find no use for the panic handler.

#![no_std]
#![no_main]

mod drawing;
mod formatting;
#[path = "../../senders.rs"]
mod senders;
mod values;

use core::{fmt::Write, mem::drop as finish};

use no_panic::{Hardware as H, Wires, any, call};
use oled_common::{
    bus::{Bus, ReadBus},
    graphic::{self, Builder, DiffedFrame, Display, Frame, HasFrameSync, Module, WholePixels},
};
use us2066 as character;

#[cortex_m_rt::entry]
fn main() -> ! {
    loop {
        senders::all();
        values::all();
        formatting::all();
    }
}

fn character_extras<M: us2066::Module>() {
    call!(us2066::Builder<M, H>: new);
    call!(us2066::Builder<M, H, H, H>:
        reset_pin::<H>, supply_pin::<H>, rom, orientation, set,
        clear_wait_ns, byte_wait_ns, supply_wait_ns, release, init::<H>,
    );
    call!(us2066::Frame<M>:
        new, default, clone, clear, set_position, position, set_overflow,
        print, write_str, set_cell, cell, draw_bar,
    );
    call!(
        <us2066::Display<M, Wires> as Write>::write_str,
        <us2066::Display<M, Wires> as Write>::write_fmt,
    );
}

fn graphic_extras<M: Module>() {
    call!(Builder<M, H>: new);
    call!(Builder<M, H, H, H>:
        reset_pin::<H>, supply_pin::<H>, orientation, color_order, set,
        first_column, display_offsets, plain, release, init::<H>, take_over::<H>,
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
