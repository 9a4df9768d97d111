//! Counts the bytes that each scene sends to an SSD1331. This finds most slowdowns of the driver
//! without the emulator.

use embassy_futures::block_on;
use embedded_graphics::{pixelcolor::Rgb888, prelude::*, primitives::Rectangle};
use oled_bench_scenes::{Driver, Mode, SCENES, Scene, TOLERANCE, Work, Workload};
use oled_sim::{Delay, Module, Picture, Pin, Simulator, SpiDevice};
use ssd1331::{
    Band, Builder, DiffedFrame, Display, Frame, Nhd9664G, Rgb565, Tracking, Wiring, bus::Spi,
};

const FIGURES: &str = include_str!("../../figures.txt");
const SCREEN: Size = Size::new(96, 64);

/// A window takes a column command and a row command, of three bytes each.
const WINDOW: u64 = 3 + 3;
const FULL_FRAME: u64 = WINDOW + 96 * 64 * 2;
/// The drawing engine fills an area with two commands: one enables filling, and one draws.
const ENGINE_FILL: u64 = 2 + 11;
const ENGINE_CLEAR: u64 = 5;

type Simulated = Display<Nhd9664G, Wiring<Spi<SpiDevice, Pin>, Delay>>;

/// Returns the most bytes that a scene can need, where the datasheet's commands decide that.
fn datasheet_limit(mode: Mode, scene: Scene) -> Option<u64> {
    Some(match (mode, scene) {
        // Each of the eight bands has a window of its own.
        (Mode::Banded, _) => FULL_FRAME + 7 * WINDOW,
        (_, Scene::Fill) => ENGINE_FILL,
        (_, Scene::Image) => FULL_FRAME,
        // The page has 96 glyphs of 6x10 pixels.
        (Mode::Direct, Scene::OpaqueText) => 96 * (WINDOW + 6 * 10 * 2),
        (Mode::Direct, Scene::Sprite) => ENGINE_CLEAR + WINDOW + 16 * 16 * 2,
        // A 16x16 sprite that moves by one column changes 17 columns.
        (_, Scene::Sprite) => WINDOW + 17 * 16 * 2,
        _ => return None,
    })
}

/// Returns the count of bytes that the benchmark's table has for a scene.
fn recorded(mode: Mode, scene: Scene) -> f64 {
    let name = format!("scenes/{}/{}/bus ", Driver::Ours(mode), Work::Scene(scene));
    let row = FIGURES.lines().find_map(|line| line.strip_prefix(&name));
    let value = row.and_then(|row| row.split_whitespace().next()?.parse().ok());
    value.unwrap_or_else(|| panic!("bench/figures.txt has no {name}"))
}

fn builder(sim: &Simulator) -> Builder<Nhd9664G, Spi<SpiDevice, Pin>> {
    Builder::new(Nhd9664G, Spi::new(sim.spi_device(), sim.dc_pin()))
}

/// Calls `show` with both steps of each scene, and checks the picture and the bytes of the second.
fn check(mode: Mode, mut show: impl FnMut(&mut Simulated, Scene, usize)) {
    for scene in SCENES {
        let sim = Simulator::new(Module::Nhd9664G);
        let mut display = builder(&sim).init(sim.delay()).unwrap();
        show(&mut display, scene, 0);
        sim.take_counters();
        show(&mut display, scene, 1);

        let mut expected = Picture::filled(SCREEN.width, SCREEN.height, Rgb888::BLACK);
        // A band starts black, so nothing of step 0 remains in that mode.
        let first_step = usize::from(mode == Mode::Banded);
        for step in first_step..2 {
            let Ok(()) = scene.draw(step, SCREEN, &mut expected.color_converted());
        }
        if let Some(difference) = sim.picture().difference(&expected) {
            panic!("{scene:?}: {difference}");
        }
        sim.assert_no_violations();

        let (bytes, recorded) = (sim.counters().bytes(), recorded(mode, scene));
        assert!(
            bytes as f64 <= recorded * (1.0 + TOLERANCE),
            "{scene:?} takes {bytes} bytes, but bench/figures.txt has {recorded}"
        );
        if let Some(limit) = datasheet_limit(mode, scene) {
            assert!(
                bytes <= limit,
                "{scene:?} takes {bytes} bytes, but needs only {limit}"
            );
        }
    }
}

fn check_frame(mode: Mode, mut frame: Frame<Nhd9664G, impl Tracking>) {
    check(mode, |display, scene, step| {
        if step == 0 {
            let Ok(()) = frame.clear(Rgb565::BLACK);
        }
        let Ok(()) = scene.draw(step, SCREEN, &mut frame);
        display.flush(&mut frame).unwrap();
    });
}

#[test]
fn direct_drawing_stays_within_its_bytes() {
    check(Mode::Direct, |display, scene, step| {
        scene.draw(step, SCREEN, display).unwrap()
    });
}

#[test]
fn a_buffered_frame_stays_within_its_bytes() {
    check_frame(Mode::Buffered, Frame::<_>::new());
}

#[test]
fn a_diffed_frame_stays_within_its_bytes() {
    check_frame(Mode::Diffed, DiffedFrame::new());
}

#[test]
fn bands_stay_within_their_bytes() {
    let mut band = Band::<_, 8>::new();
    check(Mode::Banded, |display, scene, step| {
        let drawn = display.draw_banded(&mut band, |band| scene.draw(step, SCREEN, band));
        drawn.unwrap();
    });
}

#[test]
fn the_fill_scene_costs_an_async_display_the_same() {
    let sim = Simulator::new(Module::Nhd9664G);
    let mut display = block_on(builder(&sim).init_async(sim.delay())).unwrap();
    sim.take_counters();
    let beyond_the_edges = Rectangle::new(Point::new(-5, -5), Size::new(200, 200));
    block_on(display.fill_area(&beyond_the_edges, Rgb565::CYAN)).unwrap();
    sim.picture().assert_fn(|_, _| Rgb888::CYAN);
    assert_eq!(sim.counters().bytes(), ENGINE_FILL);
}
