//! Works out what the glass must show, with no help from the driver or from embedded-graphics.

use embedded_graphics::pixelcolor::Rgb888;
use oled_sim::{Picture, Simulator};
use ssd1331::Orientation;

/// Returns the nearest value on another scale. The scales run from 0 to `from` and to `to`.
fn rescale(value: u32, from: u32, to: u32) -> u32 {
    (2 * value * to + from) / (2 * from)
}

/// Returns the red, green and blue of an RGB565 pixel, from 0 to 255.
pub fn unpack(pixel: u16) -> [u32; 3] {
    [(11, 31), (5, 63), (0, 31)]
        .map(|(shift, max)| rescale(u32::from(pixel) >> shift & max, max, 255))
}

pub fn is_grey(sim: &Simulator) -> bool {
    sim.module() == oled_sim::Module::Mi28864Ao
}

/// Returns the size of the whole screen's pixels on the wire.
pub fn whole_screen_bytes(sim: &Simulator) -> u64 {
    let pixels = u64::from(sim.picture().width() * sim.picture().height());
    2 * pixels / if is_grey(sim) { 3 } else { 1 }
}

/// Returns the upright glass for the toolkit's `pixels`, which are in rows of the turned screen.
pub fn picture(sim: &Simulator, orientation: Orientation, pixels: &[[u32; 3]]) -> Picture {
    let (width, height) = (sim.picture().width(), sim.picture().height());
    let is_grey = is_grey(sim);
    Picture::from_fn(width, height, |x, y| {
        let index = match orientation {
            Orientation::DEG_0 => y * width + x,
            Orientation::DEG_90 => (width - 1 - x) * height + y,
            Orientation::DEG_270 => x * height + (height - 1 - y),
            _ => unimplemented!("{orientation:?}"),
        };
        let [r, g, b] = pixels[index as usize];
        let shown = |value, max| rescale(rescale(value, 255, max), max, 255) as u8;
        if is_grey {
            // The weights of ITU-R BT.601, in 256ths.
            let grey = shown((77 * r + 150 * g + 29 * b + 128) / 256, 15);
            Rgb888::new(grey, grey, grey)
        } else {
            Rgb888::new(shown(r, 31), shown(g, 63), shown(b, 31))
        }
    })
}
