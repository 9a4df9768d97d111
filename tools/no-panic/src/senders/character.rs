//! The US2066, on each module.

use core::{fmt, ops::Range};

use no_panic::{Wires, any, send};
use us2066::{Ascii, Module, Nhd0420Cw, Writer, widget::Widget};

use crate::{character::Display, character_extras};

macro_rules! each_module {
    ($($module:ident: $name:literal, $bus:ident, $seg_pins:ident;)*) => {
        $(module::<us2066::$module>();)*
    };
}

pub fn all() {
    oled_modules::character_modules!(each_module);
    module::<Ascii<Nhd0420Cw>>();
}

fn module<M: Module>() {
    character_extras::<M>();
    send!(Display<M, Wires>:
        write_str, write_fmt, set_position, clear, flush, draw_bar,
        install_missing_glyphs, bind_glyph, define_glyph,
        set_cursor, set_brightness, set_inverted, set_orientation,
        sleep, wake, power_down, recover, send, send_raw, send_raw_data,
        read_status, wait_until_ready, read_codes, read_glyph,
    );
    send!(
        || Display::<M, Wires>::write_with(any(), any::<fn(&mut Writer) -> fmt::Result>()),
        || Display::<M, Wires>::draw(
            any(),
            any::<Range<u8>>(),
            any::<Range<u8>>(),
            any::<&dyn Widget>()
        ),
    );
    no_panic::call!(Display<M, Wires>:
        brightness, is_inverted, is_asleep, cursor, overflow,
        position, orientation, rom, set_overflow, set_replacement, set_auto_glyphs, forget_glyphs,
        frame, release,
    );
}
