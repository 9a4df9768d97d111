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
use ssd1333::Nhd176176B;
use ssd1351::Adafruit1673;
use ssd1357::Waveshare096Rgb;

use crate::{direct, flush_synced, graphic::Display, graphic_extras, palette_extras};

/// Calls each generic function with each module.
macro_rules! each {
    ($functions:tt for $($module:ty),+) => { $(each!($functions, $module);)+ };
    ([$($function:ident),+], $module:ty) => { $($function::<$module>();)+ };
}

/// Makes every call that a chip has in a pixel format. A new chip needs a rule here.
macro_rules! calls {
    (Ssd1331, $format:ident, $module:ty) => { each!([common, direct, fill, engine, scroll], $module) };
    (Ssd1332, Gray4, $module:ty) => {{
        common::<$module>();
        send!(Display<$module, Wires>: read_status);
    }};
    (Ssd1332, $format:ident, $module:ty) => { each!([common, direct, fill, engine], $module) };
    (Ssd1333, $format:ident, $module:ty) => { each!([common, direct, fill, flush_synced], $module) };
    (Ssd1351, $format:ident, $module:ty) => { each!([common, direct, fill, scroll], $module) };
    (Ssd1357, $format:ident, $module:ty) => { each!([common, direct, fill, scroll], $module) };
}

macro_rules! each_module {
    ($($driver:ident::$module:ident: $name:literal, $chip:ident, $format:ident, $remap:literal;)*) => {
        $(calls!($chip, $format, $driver::$module);)*
    };
}

macro_rules! other_formats {
    ($($chip:ident, $module:ty: $($format:ident),+;)*) => {
        $($(calls!($chip, $format, WithFormat<$module, $format>);)+)*
    };
}

pub fn all() {
    oled_modules::graphic_modules!(each_module);
    // One module of each chip is enough for the formats that a program can switch to.
    other_formats! {
        Ssd1331, Adafruit684: Rgb332, Rgb565Wide;
        Ssd1332, Ssd1332Color: Rgb332;
        Ssd1333, Nhd176176B: Rgb332, Rgb666;
        Ssd1351, Adafruit1673: Rgb666;
        Ssd1357, Waveshare096Rgb: Rgb332, Rgb666;
    }
    // These four cover each size of RAM word that a palette is expanded to, and both dialects.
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
