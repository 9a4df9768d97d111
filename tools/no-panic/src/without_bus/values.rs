//! Constructors, getters and conversions.

use embedded_graphics_core::pixelcolor::{Rgb565, Rgb888, RgbColor, raw::RawU8};
use no_panic::{Hardware as H, call};
use oled_common::{bus::*, graphic::*, value::*};
use ssd1331::Ssd1331;
use ssd1332::Ssd1332;
use ssd1333::Ssd1333;
use ssd1351::Ssd1351;
use ssd1357::Ssd1357;

macro_rules! ranged {
    ($($type:ty),+ $(,)?) => { $(call!($type: new, get); call!(<$type as TryFrom<u8>>::try_from);)+ };
}

macro_rules! conversions {
    ($($from:ty => $to:ty),+ $(,)?) => { call!($(<$to as From<$from>>::from),+) };
}

pub fn all() {
    transports();
    graphic();
    chips();
    character();
}

fn transports() {
    type Pins = PinPort<[H; 8]>;

    call!(Spi<H, H>: new, release);
    call!(Spi3Wire<H>: new, release);
    call!(I2c<H>: new, release);
    call!(Limited<H>: new, spidev, release);
    call!(Hybrid<H>: new, release);
    call!(PinPort<[H; 8]>: new, release);
    call!(OpenDrainPort<[H; 8]>: new, release);
    call!(Parallel<Pins, H, H, H>: i8080, m6800, cs_pin::<H>, read_pin::<H>, timing, release);
    call!(Timing: default);
    call!(CycleDelay: new, cortex_m4);
    conversions!(I2cAddress => u8);
}

fn graphic() {
    ranged!(MasterCurrent, SecondPrecharge, PrechargeVoltage, Vcomh);
    call!(Phases: new, bits);
    call!(OddLevels: new, curve, curve_to);
    call!(SharedLevels: new, curve, curve_to);
    call!(AllLevels: new, curve, curve_to, with_a, with_c);
    call!(RamPoint: new);
    call!(RamArea: new);
    call!(Engine: default, ns_per_pixel, minimum_us);
    call!(Orientation: from_degrees, mirrored, swaps_axes);
    call!(PowerTiming: with_reset);
    call!(Status: bits, is_locked, is_display_on);
    call!(Rgb332: new, r, g, b);
    conversions!(
        Rgb565 => EngineColor,
        RawU8 => Rgb332, Rgb565 => Rgb332, Rgb888 => Rgb332,
        Rgb332 => RawU8, Rgb332 => Rgb565, Rgb332 => Rgb888,
    );
}

fn chips() {
    chip::<Ssd1331>();
    chip::<Ssd1332>();
    chip::<Ssd1333>();
    chip::<Ssd1351>();
    chip::<Ssd1357>();
    call!(
        Ssd1331::setup,
        Ssd1332::setup,
        Ssd1333::setup,
        Ssd1351::setup,
        Ssd1357::setup
    );
    call!(Setup<Ssd1331>: engine);
    call!(Builder<ssd1331::Nhd9664G, H>: engine, format::<Rgb332>);
    call!(ssd1331::command::Scroll: new);
    call!(ssd1332::command::Precharge: new);
    ranged!(ssd1332::command::Vcomh);
    call!(ssd1351::command::Phases: new, bits);
    call!(ssd1351::command::Scroll: new);
    call!(ssd1357::command::Scroll: new);
}

fn chip<C: Chip>() {
    call!(Clock<C>: new, bits);
    call!(Row<C>: new, get);
    call!(Rows<C>: new, first, last, count);
    call!(Columns<C>: new, first, last, count);
    call!(Multiplex<C>: new, bits);
    call!(Remap<C>: new, bits);
    call!(Setup<C>: first_column, display_offsets, reversed_start_line);
}

fn character() {
    use us2066::command::{CgramAddress, Clock, FadeInterval, Phases, RowMask, ScrollDots};
    use us2066::{Glyph, Rom, Slot};

    ranged!(CgramAddress, FadeInterval, RowMask, ScrollDots, Slot);
    call!(Clock: new, bits);
    call!(Phases: new, bits);
    call!(us2066::bus::Spi<H>: new, readable, release);
    call!(Glyph: new, rows);
    call!(Rom: code, character);
    call!(us2066::Orientation: from_degrees, mirrored);
    call!(us2066::raw_code);
    conversions!(Slot => char, [u8; 8] => Glyph);
}
