//! Makes the pictures of `docs/character-displays.md`, on a simulated NHD-0420CW.
//!
//! `cargo run -p oled-preview --example characters`

use std::error::Error;
use std::fmt::Write;
use std::path::PathBuf;

use embedded_graphics::pixelcolor::{BinaryColor, Rgb888};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Circle, Polyline, PrimitiveStyle};
use oled_sim::{Delay, Module, Picture, Pin, Simulator, SpiDevice};
use us2066::bus::Spi;
use us2066::widget::{Align, BigDigits, Canvas, Log, Marquee, Text, VerticalBars};
use us2066::{Builder, Frame, Nhd0420Cw, Rom, Wiring};

type Outcome<T = ()> = Result<T, Box<dyn Error>>;
type Display = us2066::Display<Nhd0420Cw, Wiring<Spi<SpiDevice>, Delay, Pin>>;

const SCALE: u32 = 3;
/// The size of a character cell in dots, including the gap to its neighbours.
const CELL: Size = Size::new(6, 9);

fn main() -> Outcome {
    for (name, picture) in pictures()? {
        picture.save_png(path(name), SCALE)?;
        println!("wrote docs/images/character-{name}.png");
    }
    Ok(())
}

fn pictures() -> Outcome<Vec<(&'static str, Picture)>> {
    Ok(vec![
        ("stand-ins", show(|display| scripts(display, false))?),
        ("auto-glyphs", show(|display| scripts(display, true))?),
        ("font", font()?),
        ("fields", show(fields)?),
        ("wrap", show(wrap)?),
        ("marquee", show(marquee)?),
        ("log", show(log)?),
        ("digits-2", show(two_row_digits)?),
        ("digits-4", show(four_row_digits)?),
        ("bars", show(bars)?),
        ("canvas", show(canvas)?),
    ])
}

fn scripts(display: &mut Display, auto_glyphs: bool) -> Outcome {
    display.set_auto_glyphs(auto_glyphs);
    Ok(display.write_str("Привет\nZażółć\n21°C\n5 €")?)
}

fn fields(display: &mut Display) -> Outcome {
    display.draw(0, .., Text::new("Menu").align(Align::Center))?;
    display.draw(1, ..15, "Loading…")?;
    display.draw(1, 15.., Text::new(100).align(Align::Right))?;
    display.draw(2, ..15, "A name that is far too long")?;
    display.draw(2, 15.., Text::new(7).align(Align::Right))?;
    Ok(display.draw(3, .., format_args!("Speed {}", 9))?)
}

fn wrap(display: &mut Display) -> Outcome {
    let text = "Close the lid, then hold the button until the light turns green.";
    Ok(display.draw(.., .., text)?)
}

/// Shows the same marquee on each row, each time at a later step.
fn marquee(display: &mut Display) -> Outcome {
    for (row, step) in (0..).zip([0, 1, 2, 28]) {
        display.draw(
            row,
            ..14,
            Marquee::new("Goldberg Variations, BWV 988: Aria", step),
        )?;
        display.draw(row, 15.., "12:34")?;
    }
    Ok(())
}

fn log(display: &mut Display) -> Outcome {
    let mut log = Log::<20, 3>::new();
    display.draw(0, .., Text::new("- Start-up -").align(Align::Center))?;
    for sensor in 1..=5 {
        writeln!(log, "Sensor {sensor} is up")?;
        display.draw(1.., .., &log)?;
    }
    Ok(())
}

fn two_row_digits(display: &mut Display) -> Outcome {
    display.install_missing_glyphs()?;
    display.draw(0, .., "Outside")?;
    Ok(display.draw(2.., .., BigDigits::new("-23.4°C"))?)
}

fn four_row_digits(display: &mut Display) -> Outcome {
    Ok(display.draw(.., 2.., BigDigits::new("08:59"))?)
}

fn bars(display: &mut Display) -> Outcome {
    let heights = [
        1, 2, 4, 7, 11, 15, 19, 22, 24, 23, 20, 16, 12, 9, 6, 5, 6, 8, 11, 14,
    ];
    display.draw(0, .., "Solar power, W")?;
    Ok(display.draw(1.., .., VerticalBars::new(&heights))?)
}

fn canvas(display: &mut Display) -> Outcome {
    let pen = PrimitiveStyle::with_stroke(BinaryColor::On, 1);
    let mut icon = Canvas::<2, 1>::new();
    Circle::new(Point::new(1, 0), 8)
        .into_styled(pen)
        .draw(&mut icon)?;
    let mut plot = Canvas::<3, 2>::new();
    let points = [(0, 15), (4, 5), (8, 11), (14, 0)].map(Point::from);
    Polyline::new(&points).into_styled(pen).draw(&mut plot)?;

    display.draw(0, ..2, icon)?;
    display.draw(0, 3.., "Pressure")?;
    display.draw(2.., ..3, plot)?;
    Ok(display.draw(3, 4.., "1013 hPa, rising")?)
}

/// Draws every glyph that the driver takes from its font when ROM C is selected, 32 to a row.
fn font() -> Outcome<Picture> {
    const IN_A_ROW: u32 = 32;
    let (sim, mut display) = start(Rom::C)?;
    display.set_auto_glyphs(true);
    sim.set_tracing(false);
    let sheet = include_str!("../../../us2066/src/text/font/sheet.txt");
    let names = sheet.split("\n\n").filter_map(|group| group.lines().next());
    let mut glyphs = Vec::new();
    for character in names.flat_map(str::split_whitespace) {
        let mut frame = Frame::new();
        frame.set_cell(0, 0, character.parse()?)?;
        display.flush(&mut frame)?;
        glyphs.extend(sim.cell_dots(0, 0).filter(|_| sim.ddram(0) < Some(8)));
    }
    let (across, down) = (CELL.width + 1, CELL.height + 1);
    let rows = (glyphs.len() as u32).div_ceil(IN_A_ROW);
    Ok(Picture::from_fn(IN_A_ROW * across, rows * down, |x, y| {
        let glyph = glyphs.get((y / down * IN_A_ROW + x / across) as usize);
        let row = glyph.and_then(|glyph| glyph.get((y % down) as usize));
        let is_lit = row.is_some_and(|row| row & (0x20 >> (x % across)) != 0);
        Rgb888::from(BinaryColor::from(is_lit))
    }))
}

fn start(rom: Rom) -> Outcome<(Simulator, Display)> {
    let sim = Simulator::new(Module::Nhd0420Cw);
    let builder = Builder::new(Nhd0420Cw, Spi::new(sim.spi_device()));
    let started = builder
        .reset_pin(sim.reset_pin())
        .rom(rom)
        .init(sim.delay());
    Ok((sim, started.map_err(|failure| failure.error)?))
}

fn show(draw: impl FnOnce(&mut Display) -> Outcome) -> Outcome<Picture> {
    let (sim, mut display) = start(Rom::B)?;
    draw(&mut display)?;
    sim.assert_no_violations();
    Ok(sim.appearance())
}

fn path(name: &str) -> PathBuf {
    let images = PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("../../docs/images");
    images.join(format!("character-{name}.png"))
}

#[test]
fn the_pictures_in_the_manual_are_up_to_date() -> Outcome {
    let folder = tempfile::tempdir()?;
    for (name, picture) in pictures()? {
        let fresh = folder.path().join(name);
        picture.save_png(&fresh, SCALE)?;
        let [stored, fresh] = [path(name), fresh].map(std::fs::read);
        Picture::from_png(&stored?)?.assert_eq(&Picture::from_png(&fresh?)?);
    }
    Ok(())
}
