//! A run of our driver counts only if the simulated glass shows what the host draws.

use anyhow::{Context, Result, ensure};
use embedded_graphics::{
    image::{Image, ImageRawBE},
    pixelcolor::{Gray4, Rgb565, Rgb888},
    prelude::*,
};
use oled_sim::{Dc, Event, Module, Picture, Simulator, Trace};

use super::{
    plan::{self, Driver, Glass, Mode, Work, Workload},
    session::Series,
};
use crate::{glass::Replay, rp2040::Outcome};

/// The line that the probe puts at the end of a measurement.
const STOP_MARK: &str = "# measurement stops";
const SSD1331_NOP: u8 = 0xe3;

fn module(glass: Glass) -> Module {
    glass
        .name()
        .parse()
        .expect("the simulator has every module")
}

pub fn size(glass: Glass) -> Size {
    Simulator::new(module(glass)).picture().size()
}

pub fn pictures(series: &Series, outcome: &Outcome) -> Result<()> {
    let mut replay = Replay::new(module(series.glass), &outcome.trace, Some(outcome.clock_hz));
    for &work in &series.works {
        check_next(&mut replay, series, work).with_context(|| work.name())?;
    }
    Ok(())
}

fn check_next(replay: &mut Replay, series: &Series, work: Work) -> Result<()> {
    ensure!(
        replay.play_through(|line| line == STOP_MARK)?,
        "the trace ends early"
    );
    replay.check_rules()?;
    if series.glass == Glass::Ssd1331 {
        // A chip that still draws refuses this byte.
        replay.sim.replay(&Trace::from_iter([Event::Write(
            Dc::Command,
            vec![SSD1331_NOP],
        )]));
        replay
            .check_rules()
            .context("the time leaves out a wait for the drawing engine")?;
    }
    replay.check_picture(&expected(series, work))
}

fn expected(series: &Series, work: Work) -> Picture {
    let size = size(series.glass);
    let mut picture = Picture::filled(size.width, size.height, Rgb888::BLACK);
    match series.glass {
        Glass::Ssd1332Grey => {
            let mut grey = picture.color_converted::<Gray4>();
            draw(series.driver, work, &mut grey.color_converted());
        }
        _ => draw(series.driver, work, &mut picture.color_converted()),
    }
    picture
}

fn draw<D>(driver: Driver, work: Work, target: &mut D)
where
    D: DrawTarget<Color = Rgb565, Error = std::convert::Infallible>,
{
    let size = target.bounding_box().size;
    match driver {
        Driver::Ours(Mode::Raw) => {
            let mut bytes = vec![0; (size.width * size.height * 2) as usize];
            plan::fill_raw(&mut bytes);
            let image = ImageRawBE::<Rgb565>::new(&bytes, size.width);
            let Ok(()) = Image::new(&image, Point::zero()).draw(target);
        }
        _ => {
            for step in 0..2 {
                let Ok(()) = work.draw(step, size, target);
            }
        }
    }
}
