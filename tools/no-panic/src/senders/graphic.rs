//! The graphic displays: every module, and every format of every chip, in every mode.

use core::convert::Infallible;

use embedded_graphics_core::geometry::OriginDimensions;
use embedded_graphics_core::pixelcolor::{BinaryColor, Gray2, Gray4};
use no_panic::{Wires, any, call, send};
use oled_common::graphic::{
    Band, Buffered, Diffed, DiffedBand, DiffedFrame, Frame, HasEngine, HasScroll, Module, Palette,
    PaletteFrame, Rgb332, Rgb565Wide, Rgb666, Storage, WholePixels, WithFormat,
};
use ssd1331::{Adafruit684, Nhd9664G};
use ssd1332::{Mi28864Ao, Ssd1332Color};
use ssd1333::{Nhd160128B, Nhd176176B};
use ssd1351::{Adafruit1431, Adafruit1673};
use ssd1357::{Nhd6464G, Waveshare096Rgb};

use crate::{direct, flush_synced, graphic::Display, graphic_extras, palette_extras};

/// Runs each of some generic functions for each of some modules.
macro_rules! each {
    ($functions:tt for $($module:ty),+) => { $(each!($functions, $module);)+ };
    ([$($function:ident),+], $module:ty) => { $($function::<$module>();)+ };
}

pub fn all() {
    each!([common, direct, fill, engine, scroll] for
        Nhd9664G, WithFormat<Adafruit684, Rgb332>, WithFormat<Adafruit684, Rgb565Wide>);
    each!([common, direct, fill, engine] for Ssd1332Color, WithFormat<Ssd1332Color, Rgb332>);
    each!([common] for Mi28864Ao);
    send!(Display<Mi28864Ao, Wires>: read_status);
    each!([common, direct, fill, flush_synced] for
        Nhd160128B, WithFormat<Nhd176176B, Rgb332>, WithFormat<Nhd176176B, Rgb666>);
    each!([common, direct, fill, scroll] for Adafruit1431, WithFormat<Adafruit1673, Rgb666>);
    each!([common, direct, fill, scroll] for
        Nhd6464G, WithFormat<Waveshare096Rgb, Rgb332>, WithFormat<Waveshare096Rgb, Rgb666>);
    // Each size of cell, and each dialect.
    each!([palettes] for Nhd9664G, Mi28864Ao, WithFormat<Ssd1332Color, Rgb332>, WithFormat<Nhd176176B, Rgb666>);
}

fn common<M: Module>() {
    type Draw<M> = fn(&mut Band<M, 8>) -> Result<(), Infallible>;

    graphic_extras::<M>();
    send!(Display<M, Wires>:
        set_dim_level, set_brightness, set_contrast, set_gamma, set_inverted, set_orientation, set_color_order,
        set_start_line, sleep, wake, power_down, lock, unlock, recover,
        send, send_raw, send_raw_data, write_raw, write_rgb565::<u16>, read_raw,
    );
    send!(
        || Display::<M, Wires>::flush(any(), any::<&mut Frame<M>>()),
        || Display::<M, Wires>::flush(any(), any::<&mut DiffedFrame<M>>()),
        || Display::<M, Wires>::draw_banded(any(), any::<&mut Band<M, 8>>(), any::<Draw<M>>()),
        || Display::<M, Wires>::draw_banded(
            any(),
            any::<&mut DiffedBand<M, 8>>(),
            any::<Draw<M>>()
        ),
    );
    call!(Display<M, Wires>:
        dim_level, brightness, contrast, gamma, is_inverted, orientation, color_order, start_line,
        is_asleep, is_locked, setting, size, release,
    );
}

fn palettes<M: Module>()
where
    Palette<BinaryColor>: Storage<M, Color = BinaryColor>,
    Palette<Gray2>: Storage<M, Color = Gray2>,
    Palette<Gray4>: Storage<M, Color = Gray4>,
{
    macro_rules! frames {
        ($($index:ty, $tracking:ty);+) => {$(
            palette_extras::<M, $tracking, Palette<$index>>();
            call!(Frame<M, $tracking, Palette<$index>>: set_palette, palette);
            send!(|| Display::<M, Wires>::flush(any(), any::<&mut PaletteFrame<M, $index, $tracking>>()));
        )+};
    }
    frames!(BinaryColor, Buffered; Gray2, Diffed; Gray4, Diffed);
}

fn fill<M: Module<Format: WholePixels>>() {
    send!(Display<M, Wires>: fill_area);
}

fn engine<M: Module<Chip: HasEngine, Format: WholePixels>>() {
    send!(Display<M, Wires>: draw_line, draw_rectangle, copy_area, dim_area, clear_area);
}

fn scroll<M: Module<Chip: HasScroll>>() {
    send!(Display<M, Wires>: start_scroll, stop_scroll);
}
