//! Sends raw commands to a graphic chip. The probes need sequences that the driver never sends.

use embedded_graphics::pixelcolor::{Rgb565, Rgb888};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use oled_common::internal::opcode::{COLUMN_ADDRESS, REMAP, ROW_ADDRESS, data::WRITE_RAM};

use super::canvas::{Canvas, HEADING, SIDE, Scale, area};
use super::panel::{Chip, Graphic};
use crate::board::{Board, Failed, Outcome};
use crate::page::Page;

/// A white pixel. Green is one level below its highest, so that the three pixels of a word are
/// equally bright on grey glass.
pub const WHITE: [u8; 2] = [0xFF, 0xDF];
pub const BLACK: [u8; 2] = [0; 2];

/// The part of the square below the heading, in which a probe shows its result.
pub const FIELD: Rectangle = area(0, HEADING, SIDE, SIDE - HEADING);
const FIELD_BORDER: Rgb888 = Rgb888::new(0x60, 0x60, 0x60);

/// A rectangle of RAM. All four bounds are inclusive.
#[derive(Clone, Copy)]
pub struct Window {
    pub left: u8,
    pub top: u8,
    pub right: u8,
    pub bottom: u8,
}

impl Window {
    pub fn pixels(self) -> u32 {
        u32::from(self.right - self.left + 1) * u32::from(self.bottom - self.top + 1)
    }

    /// Returns the corners in the order in which the drawing engine takes them.
    pub fn corners(self) -> [u8; 4] {
        [self.left, self.top, self.right, self.bottom]
    }

    pub fn row(self, row: u8) -> Self {
        Self {
            top: row,
            bottom: row,
            ..self
        }
    }
}

/// Raw access to the chip, for one page.
///
/// It is also a `DrawTarget`, which sends a whole window for each fill. One of its pixels is one
/// RAM word, and so three pixels of grey glass.
pub struct Raw<'a, 'b> {
    pub panel: &'a Graphic,
    pub page: Page,
    pub board: &'a mut Board<'b>,
}

impl Raw<'_, '_> {
    pub fn command(&mut self, opcode: u8, parameters: &[u8]) -> Outcome {
        self.board.commands(&[opcode])?;
        match parameters {
            [] => Ok(()),
            _ if self.panel.has_ram_commands() => self.board.data(parameters),
            _ => self.board.commands(parameters),
        }
    }

    pub fn remap(&mut self, bits: u8) -> Outcome {
        match self.panel.chip {
            Chip::Ssd1357 => self.command(REMAP, &[bits, 0]),
            _ => self.command(REMAP, &[bits]),
        }
    }

    /// Returns the window of RAM that shows `part` of the square.
    pub fn window(&self, part: &Rectangle) -> Window {
        self.in_ram(&Scale::of_square(self.size()).apply(part))
    }

    /// Returns the window of RAM that shows an area of the glass.
    pub fn in_ram(&self, on_glass: &Rectangle) -> Window {
        let first_column = (self.panel.ram_columns() - self.panel.columns) / 2;
        let Rectangle { top_left, size } = *on_glass;
        let (left, top) = (top_left.x as u8 + first_column, top_left.y as u8);
        Window {
            left,
            top,
            right: left + size.width as u8 - 1,
            bottom: top + size.height as u8 - 1,
        }
    }

    pub fn set_columns(&mut self, window: Window) -> Outcome {
        self.command(COLUMN_ADDRESS, &[window.left, window.right])
    }

    pub fn set_rows(&mut self, window: Window) -> Outcome {
        self.command(ROW_ADDRESS, &[window.top, window.bottom])
    }

    pub fn open(&mut self, window: Window) -> Outcome {
        self.set_columns(window)?;
        self.set_rows(window)
    }

    /// Sends `bytes` to RAM `times` times over. It sends 5Ch first if the chip needs that.
    pub fn write(&mut self, bytes: &[u8], times: u32) -> Outcome {
        const TIMES_A_WRITE: usize = 32;
        const LONGEST_PIXEL: usize = 3;
        if self.panel.has_ram_commands() {
            self.command(WRITE_RAM, &[])?;
        }
        let mut left = bytes.len() * times as usize;
        let mut buffer = [0; TIMES_A_WRITE * LONGEST_PIXEL];
        let buffer = &mut buffer[..left.min(TIMES_A_WRITE * bytes.len())];
        for pixel in buffer.chunks_exact_mut(bytes.len()) {
            pixel.copy_from_slice(bytes);
        }
        while left > 0 {
            let length = left.min(buffer.len());
            self.board.data(&buffer[..length])?;
            left -= length;
        }
        Ok(())
    }

    /// Fills `part` of the square with the pixel whose bytes are `pixel`.
    pub fn paint(&mut self, part: &Rectangle, pixel: &[u8]) -> Outcome {
        let window = self.window(part);
        self.open(window)?;
        self.write(pixel, window.pixels())
    }

    /// Fills the glass with black, except for `part` of the square.
    pub fn clear_around(&mut self, part: &Rectangle) -> Outcome {
        let Rectangle { top_left, size } = Scale::of_square(self.size()).apply(part);
        let (left, top) = (top_left.x as u32, top_left.y as u32);
        let (right, bottom) = (left + size.width, top + size.height);
        let Size { width, height } = self.size();
        let sides = [
            area(0, 0, width, top),
            area(0, top, left, size.height),
            area(right, top, width - right, size.height),
            area(0, bottom, width, height - bottom),
        ];
        let mut sides = sides.iter().filter(|side| !side.is_zero_sized());
        sides.try_for_each(|side| self.fill_solid(side, Rgb565::BLACK))
    }

    pub fn in_square(&mut self, draw: impl FnOnce(&mut Canvas<'_>) -> Outcome) -> Outcome {
        draw(&mut Canvas::whole(self).square())
    }

    /// Draws the heading and the border of the field, over whatever a probe has put there.
    pub fn label(&mut self) -> Outcome {
        let page = self.page;
        self.paint(&area(0, 0, SIDE, HEADING), &BLACK)?;
        self.in_square(|square| {
            square.heading(page, 0, 0)?;
            square.border(&FIELD, 1, FIELD_BORDER)
        })
    }
}

impl OriginDimensions for Raw<'_, '_> {
    fn size(&self) -> Size {
        Size::new(self.panel.columns.into(), self.panel.rows.into())
    }
}

impl DrawTarget for Raw<'_, '_> {
    type Color = Rgb565;
    type Error = Failed;

    fn draw_iter<I: IntoIterator<Item = Pixel<Rgb565>>>(&mut self, pixels: I) -> Outcome {
        let dot = |at| Rectangle::new(at, Size::new_equal(1));
        let mut pixels = pixels.into_iter();
        pixels.try_for_each(|Pixel(at, color)| self.fill_solid(&dot(at), color))
    }

    fn fill_solid(&mut self, area: &Rectangle, color: Rgb565) -> Outcome {
        let window = self.in_ram(area);
        let pixel = match color {
            Rgb565::WHITE => WHITE,
            _ => color.into_storage().to_be_bytes(),
        };
        self.open(window)?;
        self.write(&pixel, window.pixels())
    }
}
