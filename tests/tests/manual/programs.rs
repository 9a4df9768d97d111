//! The recipes for a display's place in a program.

use core::{cell::RefCell, ops::Range};

use embassy_futures::{block_on, join::join, yield_now};
use embedded_graphics::{prelude::*, primitives::Rectangle};
use embedded_hal::spi::SpiDevice;
use embedded_hal_bus::spi::RefCellDevice;
use oled_sim::{Delay as MyDelay, Pin as DcPin, Pin as ResetPin, Simulator, SpiDevice as MySpi};
use ssd1331::{bus::Spi, *};

use crate::Outcome;

const GLASS: oled_sim::Module = oled_sim::Module::Adafruit684;

type Wired = Wiring<Spi<MySpi, DcPin>, MyDelay, ResetPin>;

struct Panel {
    display: Display<Adafruit684, Wired>,
}

struct Ui<W> {
    display: Display<Adafruit684, W>,
}

impl<W: Wires> Ui<W> {
    fn alarm(&mut self) -> Result<(), Error<W::Error>> {
        self.display.clear(Rgb565::RED)
    }
}

async fn screen_task(
    mut display: AsyncDisplay<Adafruit684, Wired>,
    frame: &'static mut DiffedFrame<Adafruit684>,
) {
    let Ok(()) = TestImage::new().draw(frame);
    display.flush(frame).await.unwrap();
}

async fn animate<W: AsyncWires>(
    display: &mut AsyncDisplay<Adafruit684, W>,
    front: &mut Frame<Adafruit684>,
    back: &mut Frame<Adafruit684>,
    ticks: Range<i32>,
) -> Result<(), Error<W::Error>> {
    for tick in ticks {
        let (sent, ()) = join(display.flush(front), draw_scene(tick, back)).await;
        sent?;
        front.copy_from(back).expect("both frames are upright");
    }
    display.flush(front).await
}

async fn draw_scene(tick: i32, frame: &mut Frame<Adafruit684>) {
    let Ok(()) = frame.clear(Rgb565::BLUE);
    yield_now().await; // lets the flush start its next write
    let ball = Rectangle::new(Point::new(tick, 0), Size::new(4, 4));
    let Ok(()) = frame.fill_solid(&ball, Rgb565::RED);
}

fn builder(sim: &Simulator) -> Builder<Adafruit684, Spi<MySpi, DcPin>, ResetPin> {
    Builder::new(Adafruit684, Spi::new(sim.spi_device(), sim.dc_pin())).reset_pin(sim.reset_pin())
}

#[test]
fn a_display_in_a_struct_draws() -> Outcome {
    let sim = Simulator::new(GLASS);
    let panel = Panel {
        display: builder(&sim).init(sim.delay())?,
    };
    Ui {
        display: panel.display,
    }
    .alarm()?;
    sim.picture().assert_art(0, 0, &["RR"]);
    Ok(())
}

#[test]
fn a_display_in_a_task_draws() -> Outcome {
    let sim = Simulator::new(GLASS);
    let display = block_on(builder(&sim).init_async(sim.delay()))?;
    block_on(screen_task(display, Box::leak(Box::default())));
    sim.picture().assert_art(0, 0, &["####"]);
    Ok(())
}

#[test]
fn drawing_during_a_flush_sends_only_what_moved() -> Outcome {
    let sim = Simulator::new(GLASS);
    sim.set_pending_every(8);
    let mut display = block_on(builder(&sim).init_async(sim.delay()))?;
    let [mut front, mut back] = [Frame::new(), Frame::new()];
    block_on(animate(&mut display, &mut front, &mut back, 0..1))?;
    sim.picture().assert_art(0, 3, &["RRRRB", "BBBBB"]);

    sim.take_counters();
    block_on(animate(&mut display, &mut front, &mut back, 1..4))?;
    sim.picture().assert_art(0, 3, &["BBBRRRRB", "BBBBBBBB"]);
    // Each step changes pixels within 5 columns and 4 rows, and a pixel is 2 bytes.
    assert!(sim.counters().data_bytes <= 3 * 5 * 4 * 2);
    sim.assert_no_violations();
    Ok(())
}

#[test]
fn a_display_with_a_lent_delay_works_with_the_question_mark() -> Outcome {
    use embedded_hal::delay::DelayNs;

    let sim = Simulator::new(GLASS);
    let (builder, mut delay) = (builder(&sim), sim.delay());
    let mut display = builder.init(&mut delay).map_err(|failure| failure.error)?;
    display.clear(Rgb565::BLUE)?;
    delay.delay_ms(1);
    sim.picture().assert_art(0, 0, &["BB"]);
    Ok(())
}

#[test]
fn a_display_shares_its_bus_with_a_sensor() -> Outcome {
    let sim = Simulator::new(GLASS);
    let (spi_bus, dc, delay) = (sim.spi_bus(), sim.dc_pin(), sim.delay());
    let (display_cs, sensor_cs) = (sim.chip_select_pin(), sim.foreign_chip_select_pin());
    let shared = RefCell::new(spi_bus);
    let mut sensor = RefCellDevice::new_no_delay(&shared, sensor_cs)?;
    let device = RefCellDevice::new_no_delay(&shared, display_cs)?;
    let mut display = Builder::new(Adafruit684, Spi::new(device, dc))
        .init(delay)
        .map_err(|failure| failure.error)?;
    display.clear(Rgb565::GREEN)?;
    sensor.write(&[0xAE; 4])?;
    display.clear(Rgb565::RED)?;
    sim.picture().assert_art(0, 0, &["RR"]);
    sim.assert_no_violations();
    Ok(())
}
