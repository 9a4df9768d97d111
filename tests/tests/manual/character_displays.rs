//! The code of the page on character displays.

mod menu;

use core::fmt::Write;

use embassy_futures::block_on;
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Polyline, PrimitiveStyle};
use embedded_hal::digital::OutputPin;
use oled_sim::{Delay, Module as Glass, Simulator, SpiDevice};
use us2066::{bus::Spi, widget::*, *};

use crate::Outcome;

fn start() -> (Simulator, Display<Nhd0420Cw, Wiring<Spi<SpiDevice>, Delay>>) {
    let sim = Simulator::new(Glass::Nhd0420Cw);
    let builder = Builder::new(Nhd0420Cw, Spi::new(sim.spi_device()));
    let display = builder.init(sim.delay()).unwrap();
    (sim, display)
}

#[test]
fn formatted_text_shows_blocking_and_async() -> Outcome {
    let ((sim, mut display), t) = (start(), 21);
    display.set_position(1, 0)?;
    write!(display, "Küche {t}°C")?;
    assert!(sim.rows()[1].starts_with("Küche 21"));
    block_on(async {
        let builder = Builder::new(Nhd0420Cw, Spi::new(sim.spi_device()));
        let mut display = builder.init_async(sim.delay()).await?;
        display.write_with(|text| write!(text, "{t}°C")).await?;
        assert!(sim.rows()[0].starts_with("21"));
        Ok(())
    })
}

#[test]
fn bound_and_defined_glyphs_show() -> Outcome {
    const EURO: Glyph = Glyph::new([7, 8, 30, 8, 30, 8, 7, 0]);
    const BELL: Glyph = Glyph::new([4, 14, 14, 14, 31, 0, 4, 0]);

    let (sim, mut display) = start();
    display.install_missing_glyphs()?;
    display.bind_glyph('€', EURO)?;
    write!(display, "2€")?;

    let slot = Slot::new(1)?;
    display.define_glyph(slot, BELL)?;
    write!(display, "{slot:>4} or \x01")?;
    let row = Vec::from_iter(sim.rows()[0].chars());
    assert!(row[5] == row[10] && row[5] != row[1] && row[5] != ' ');
    Ok(())
}

#[test]
fn the_clocks_loop_returns_a_bus_error() {
    fn clock<W: Wires<Error: 'static>>(
        mut display: Display<Nhd0420Cw, W>,
        hour: u8,
        minute: u8,
    ) -> Outcome {
        let mut frame = Frame::new();
        loop {
            frame.clear();
            write!(frame, "{hour:02}:{minute:02}")?;
            display.flush(&mut frame)?;
        }
    }
    // Only an error ends it, and only the first pass sends anything.
    let (sim, display) = start();
    sim.inject(oled_sim::Fault::at_call(0));
    assert!(clock(display, 8, 59).is_err());
}

#[test]
fn text_a_marquee_and_a_log_are_laid_out_in_their_areas() -> Outcome {
    let (sim, mut display) = start();
    display.draw(0, .., Text::new("Menu").align(Align::Center))?;
    display.draw(1, ..15, "Loading…")?;
    display.draw(1, 15.., Text::new(100).align(Align::Right))?;
    display.draw(2, ..15, "A name that is far too long")?;
    display.draw(3, .., format_args!("Speed {}", 9))?;
    assert_eq!(sim.rows()[0].trim_end(), "        Menu");

    display.draw(
        ..,
        ..,
        "Close the lid, then hold the button until the light turns green.",
    )?;
    assert_eq!(sim.rows()[0].trim_end(), "Close the lid, then");

    let (title, step) = ("A title that is too long", 0);
    display.draw(0, ..14, Marquee::new(title, step))?;
    display.draw(0, 15.., "12:34")?;
    assert!(sim.rows()[0].ends_with("12:34"));

    let sensor = 2;
    let mut log = Log::<20, 3>::new();
    writeln!(log, "Sensor {sensor} is up")?;
    display.draw(1.., .., &log)?;
    assert!(sim.rows().concat().contains("Sensor 2 is up"));
    Ok(())
}

#[test]
fn big_digits_bars_and_a_canvas_each_change_the_picture() -> Outcome {
    let (sim, mut display) = start();
    let mut last = sim.picture();
    let mut assert_changed =
        || assert_ne!(std::mem::replace(&mut last, sim.picture()), sim.picture());
    display.draw(2.., .., BigDigits::new("-23.4°C"))?;
    display.draw(.., 2.., BigDigits::new("08:59"))?;
    assert_changed();

    let heights = [1, 9, 24];
    display.draw(1.., .., VerticalBars::new(&heights))?;
    assert_changed();

    display.clear()?;
    assert_changed();
    let points = [Point::new(0, 15), Point::new(7, 0), Point::new(14, 9)];
    let pen = PrimitiveStyle::with_stroke(BinaryColor::On, 1);
    let mut plot = Canvas::<3, 2>::new();
    Polyline::new(&points).into_styled(pen).draw(&mut plot)?;
    display.draw(2.., ..3, plot)?;
    assert_changed();
    Ok(())
}

#[test]
fn a_widget_of_ones_own_shows_its_glyph_its_bar_and_its_number() -> Outcome {
    let (sim, mut display) = start();
    /// A loudspeaker, a bar and a number. `Level(100)` fills the bar.
    struct Level(u8);

    impl Widget for Level {
        fn fill(&self, area: &mut Area<'_>) -> Result<(), DrawError> {
            const SPEAKER: Glyph = Glyph::new([0x01, 0x03, 0x1F, 0x1F, 0x1F, 0x03, 0x01, 0x00]);
            let end = area.columns().saturating_sub(4);
            let dots = u16::from(end.saturating_sub(2)) * 5 * u16::from(self.0.min(100)) / 100;
            area.draw(0, 0, SPEAKER)?;
            area.draw_bar(0, 2..end, dots)?;
            area.draw(0, end.., Text::new(self.0).align(Align::Right))
        }
    }

    display.draw(1, .., Level(75))?;
    assert_eq!(sim.rows()[1], "⑦ ██████████▍     75");
    Ok(())
}

#[test]
fn a_display_that_is_taken_over_shows_new_text() -> Outcome {
    let sim = Simulator::new(Glass::Nhd0216Mw);
    Builder::new(Nhd0216Mw, Spi::new(sim.spi_device())).init(sim.delay())?;
    let (bus, reset, delay) = (Spi::new(sim.spi_device()), sim.reset_pin(), sim.delay());
    let mut display = Builder::new(Nhd0216Mw, bus)
        .reset_pin(reset)
        .take_over(delay)?;
    display.draw(0, .., "Awake")?;
    assert_eq!(sim.rows()[0].trim_end(), "Awake");
    Ok(())
}

#[test]
fn the_text_comes_back_after_the_logic_supply_was_cut() -> Outcome {
    let sim = Simulator::new(Glass::WideHk1602);
    let (mut cs, mut logic_supply) = (sim.chip_select_pin(), sim.logic_supply_pin());
    let builder = Builder::new(WideHk1602, Spi::new(sim.spi_device()));
    let mut display = builder.reset_pin(sim.reset_pin()).init(sim.delay())?;
    let mut frame = Frame::new();
    frame.print("Back");
    display.flush(&mut frame)?;

    display.power_down()?;
    let wiring = display.release();
    let mut reset = wiring.reset_pin.unwrap();
    reset.set_low()?;
    cs.set_low()?;
    logic_supply.set_low()?;

    logic_supply.set_high()?;
    cs.set_high()?;
    let mut display = Builder::new(WideHk1602, wiring.bus)
        .reset_pin(reset)
        .init(wiring.delay)?;
    display.flush(&mut frame)?;
    assert_eq!(sim.rows()[0].trim_end(), "Back");
    sim.assert_no_violations();
    Ok(())
}
