//! The recipes for GUI libraries. Slint and LVGL are stood in for by what they hand over.
//!
//! The code for ratatui is in `examples/host/tests/ratatui.rs`, because mousefood needs Rust 1.88.

use core::num::Wrapping;
use core::ops::Range;

use embassy_futures::block_on;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use oled_sim::{Module as Glass, Simulator};
use ssd1331::{bus::Spi, *};
use ssd1332::Mi28864Ao;

use crate::{Outcome, start};

/// Like Slint's, this is a `Pod` wrapper of a `u16`.
type Rgb565Pixel = Wrapping<u16>;

/// The shape of Slint's trait.
trait LineBufferProvider {
    type TargetPixel;

    fn process_line(
        &mut self,
        line: usize,
        range: Range<usize>,
        render: impl FnOnce(&mut [Self::TargetPixel]),
    );
}

struct Lines<'a, W: Wires> {
    display: &'a mut Display<Adafruit684, W>,
    buffer: [Rgb565Pixel; 96],
    result: Result<(), Error<W::Error>>,
}

impl<W: Wires> LineBufferProvider for &mut Lines<'_, W> {
    type TargetPixel = Rgb565Pixel;

    fn process_line(
        &mut self,
        line: usize,
        range: Range<usize>,
        render: impl FnOnce(&mut [Rgb565Pixel]),
    ) {
        let corner = Point::new(range.start as i32, line as i32);
        let row = Rectangle::new(corner, Size::new(range.len() as u32, 1));
        let pixels = &mut self.buffer[range];
        render(pixels);
        if self.result.is_ok() {
            self.result = self.display.write_rgb565(&row, pixels);
        }
    }
}

#[test]
fn a_line_from_slint_lands_in_its_place() -> Outcome {
    let (sim, mut display) = start(Adafruit684, Glass::Adafruit684);
    let mut lines = Lines {
        display: &mut display,
        buffer: [Wrapping(0); 96],
        result: Ok(()),
    };
    (&mut lines).process_line(1, 2..5, |pixels| pixels.fill(Wrapping(0xF800)));
    lines.result?;
    sim.picture().assert_art(0, 0, &["......", "..RRR."]);
    Ok(())
}

#[test]
fn a_whole_buffer_from_slint_shows_on_async_grey_glass() -> Outcome {
    let sim = Simulator::new(Glass::Mi28864Ao);
    let mut buffer: Vec<Rgb565Pixel> = vec![Wrapping(0); 288 * 64];
    buffer[288 + 4] = Wrapping(0xFFFF);
    block_on(async {
        let bus = Spi::new(sim.spi_device(), sim.dc_pin());
        let mut display = Builder::new(Mi28864Ao, bus).init_async(sim.delay()).await?;
        display
            .write_rgb565(&display.bounding_box(), &buffer)
            .await?;
        sim.picture().assert_art(0, 0, &["......", "....#."]);
        Ok(())
    })
}

#[test]
fn big_endian_pixels_are_red_from_write_raw_and_blue_from_write_rgb565() -> Outcome {
    let (sim, mut display) = start(Adafruit684, Glass::Adafruit684);
    let area = Rectangle::new(Point::zero(), Size::new(1, 1));
    // This is how Slint's `Rgb565BigEndianPixel` stores red.
    let pixels = &[Wrapping(0xF800_u16.to_be())];
    display.write_raw(&area, bytemuck::cast_slice(pixels))?;
    sim.picture().assert_art(0, 0, &["R."]);

    display.write_rgb565(&area, &[Wrapping(0xF800_u16.swap_bytes())])?;
    let shown = sim.picture().pixel(0, 0);
    assert!(shown.r() == 0 && shown.b() > 128, "{shown:?}");
    Ok(())
}

/// The fields of LVGL's `lv_area_t`.
struct Area {
    x1: i32,
    y1: i32,
    x2: i32,
    y2: i32,
}

#[test]
fn a_rounded_area_from_lvgl_shows_on_grey_glass() -> Outcome {
    let (sim, mut display) = start(Mi28864Ao, Glass::Mi28864Ao);
    let mut area = Area {
        x1: 4,
        y1: 1,
        x2: 6,
        y2: 1,
    };
    area.x1 -= area.x1 % 3;
    area.x2 += 2 - area.x2 % 3;
    let pixels: &[u16] = &[0xFFFF, 0, 0, 0, 0xFFFF, 0xFFFF];
    let (first, last) = (Point::new(area.x1, area.y1), Point::new(area.x2, area.y2));
    display.write_rgb565(&Rectangle::with_corners(first, last), pixels)?;
    sim.picture().assert_art(0, 1, &["...#...##."]);
    Ok(())
}
