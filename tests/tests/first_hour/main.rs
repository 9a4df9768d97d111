//! What a firmware author builds after the first picture, written as they would write it.

/// A simulator of `$module`, and a display on it with the builder's further `$call`s.
macro_rules! start {
    ($module:ident $(. $call:ident $(::<$type:ty>)? ($($argument:expr),*))*) => {{
        let sim = oled_sim::Simulator::new(oled_sim::Module::$module);
        let bus = oled_common::bus::Spi::new(sim.spi_device(), sim.dc_pin());
        let builder = oled_common::graphic::Builder::new($module, bus).reset_pin(sim.reset_pin());
        let display = builder$(.$call$(::<$type>)?($($argument),*))*.init(sim.delay()).unwrap();
        (sim, display)
    }};
}

mod dimming;
mod dither;
mod getters;
mod images;
mod native_pixels;
mod rgb332;
