//! The graphic drivers. The tests in `bytes` check what they send against the datasheets. The
//! others check what the simulated glass shows, mostly against a reference that works pixel by
//! pixel.

/// Starts a display of `$module` with a reset pin and the builder's further `$call`s. Returns its
/// simulator and the display.
macro_rules! start {
    ($module:ident $(. $call:ident $(::<$type:ty>)? ($($argument:expr),*))*) => {{
        let sim = oled_sim::Simulator::new(oled_sim::Module::$module);
        let bus = oled_common::bus::Spi::new(sim.spi_device(), sim.dc_pin());
        let builder = oled_common::graphic::Builder::new($module, bus).reset_pin(sim.reset_pin());
        let display = builder$(.$call$(::<$type>)?($($argument),*))*.init(sim.delay()).unwrap();
        (sim, display)
    }};
}

mod blend;
mod bytes;
mod clipping;
mod copying;
mod diffed_band;
mod dimming;
mod dither;
mod drawing;
mod engine;
mod frame_sync;
mod frames;
mod getters;
mod grey;
mod images;
mod memory;
mod native_pixels;
mod palette;
mod plain;
mod power;
mod properties;
mod raw;
mod readings;
mod reads;
mod refusals;
mod rgb332;
mod scroll;
mod settings;
mod skipping;
mod start_up;
mod take_over;
mod test_image;
mod traffic;
