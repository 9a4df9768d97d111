//! Runs ratatui through `mousefood`. mousefood repaints the whole screen every time, so give it a
//! `DiffedFrame`, which sends only the pixels that differ from the glass.

use std::error::Error;

use embedded_graphics::pixelcolor::{Rgb888, RgbColor};
use mousefood::{EmbeddedBackend, EmbeddedBackendConfig};
use oled_sim::{Module, Simulator};
use ratatui::style::{Color, Style};
use ratatui::widgets::{Block, Paragraph};
use ratatui::{Terminal, text::Line};
use ssd1331::{Adafruit684, Dithered, Rgb332};
use ssd1332::Mi28864Ao;
use ssd1333::{Builder, DiffedFrame, Nhd160128B, bus::Spi};

fn ui(frame: &mut ratatui::Frame<'_>, jobs: u32) {
    let line = Line::styled(
        format!("Jobs: {jobs}"),
        Style::new().bg(Color::Rgb(0, 0, 255)),
    );
    frame.render_widget(line, frame.area());
}

#[test]
fn an_unchanged_frame_sends_nothing() -> Result<(), Box<dyn Error>> {
    let sim = Simulator::new(Module::Nhd160128B);
    let bus = Spi::new(sim.spi_device(), sim.dc_pin());
    let mut display = Builder::new(Nhd160128B, bus).init(sim.delay())?;
    let mut frame = Box::new(DiffedFrame::<Nhd160128B>::new());
    let backend = EmbeddedBackend::new(&mut *frame, EmbeddedBackendConfig::default());
    let mut terminal = Terminal::new(backend)?;

    // Flush here rather than in mousefood's callback, which cannot return an error or `.await`.
    let mut bytes_to_show = |jobs| -> Result<u64, Box<dyn Error>> {
        terminal.draw(|frame| ui(frame, jobs))?;
        display.flush(terminal.backend_mut().display_mut())?;
        Ok(sim.take_counters().bytes())
    };

    bytes_to_show(3)?;
    let three = sim.picture();
    three.assert_art(0, 0, &["BBBBBBBBBBBB"]);
    assert_eq!(bytes_to_show(3)?, 0);

    // A changed digit costs at most 7 bytes to set the window, and one cell of 6x10 pixels.
    assert!((1..=7 + 6 * 10 * 2).contains(&bytes_to_show(4)?));
    assert_ne!(sim.picture().crop(36, 0, 6, 10), three.crop(36, 0, 6, 10));
    sim.assert_no_violations();
    Ok(())
}

#[test]
fn mousefood_draws_borders_on_grey_glass() -> Result<(), Box<dyn Error>> {
    let sim = Simulator::new(Module::Mi28864Ao);
    let bus = Spi::new(sim.spi_device(), sim.dc_pin());
    let mut display = Builder::new(Mi28864Ao, bus).init(sim.delay())?;
    let mut frame = Box::new(DiffedFrame::<Mi28864Ao>::new());
    let backend = EmbeddedBackend::new(&mut *frame, EmbeddedBackendConfig::default());
    let mut terminal = Terminal::new(backend)?;

    let status = Paragraph::new("3 jobs").block(Block::bordered().title("Queue"));
    terminal.draw(|screen| screen.render_widget(status, screen.area()))?;
    display.flush(terminal.backend_mut().display_mut())?;
    let is_unbroken = |y| (60..280).all(|x| sim.picture().pixel(x, y) != Rgb888::BLACK);
    assert!((0..10).any(is_unbroken));
    sim.assert_snapshot("tests/snapshots/mousefood.png");
    Ok(())
}

#[test]
fn mousefood_draws_in_256_colours_through_the_dither() -> Result<(), Box<dyn Error>> {
    let sim = Simulator::new(Module::Adafruit684);
    let builder = Builder::new(Adafruit684, Spi::new(sim.spi_device(), sim.dc_pin()));
    let mut display = builder.format::<Rgb332>().init(sim.delay())?;
    let mut dithered = Dithered::new(Box::leak(Box::new(DiffedFrame::new())));
    let backend = EmbeddedBackend::new(&mut dithered, EmbeddedBackendConfig::default());
    let mut terminal = Terminal::new(backend)?;
    terminal.draw(|screen| screen.render_widget("█", screen.area()))?;
    display.flush(terminal.backend_mut().display_mut().target_mut())?;
    sim.picture().assert_art(0, 0, &["######."]);
    Ok(())
}
