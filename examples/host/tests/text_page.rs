//! Draws a page of wrapped text with `embedded-text` on the grey module, in bands of 8 rows.

use std::error::Error;

use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_6X10};
use embedded_graphics::pixelcolor::Gray4;
use embedded_graphics::prelude::*;
use embedded_graphics::text::{Baseline, Text};
use embedded_text::TextBox;
use oled_sim::{Module, Picture, Simulator};
use ssd1332::{Band, Builder, Mi28864Ao, bus::Spi};

/// The expected line breaks on a screen that is 48 characters wide.
const LINES: [&str; 3] = [
    "The filter has run for 2000 hours. Switch the",
    "unit off, open the front cover and replace the",
    "cartridge.",
];

#[test]
fn a_page_wraps_at_the_edge_of_the_glass() -> Result<(), Box<dyn Error>> {
    let sim = Simulator::new(Module::Mi28864Ao);
    let bus = Spi::new(sim.spi_device(), sim.dc_pin());
    let mut display = Builder::new(Mi28864Ao, bus).init(sim.delay())?;

    let text = LINES.join(" ");
    let style = MonoTextStyle::new(&FONT_6X10, Gray4::new(12));
    let page = TextBox::new(&text, display.bounding_box(), style);
    display.draw_banded(&mut Band::<_, 8>::new(), |band| page.draw(band).map(drop))?;

    let mut expected = Picture::filled(288, 64, Gray4::BLACK);
    Text::with_baseline(&LINES.join("\n"), Point::zero(), style, Baseline::Top)
        .draw(&mut expected.color_converted())?;
    sim.picture().assert_eq(&expected);
    sim.assert_no_violations();
    Ok(())
}
