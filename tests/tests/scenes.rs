//! What each benchmark scene costs on the bus, so that no change makes a mode slower unnoticed.

#[path = "../../bench/src/plan/scenes.rs"]
mod scenes;

use embassy_futures::block_on;
use embedded_graphics::{pixelcolor::Rgb888, prelude::*, primitives::Rectangle};
use oled_sim::{Module, Simulator};
use scenes::{SCENES, Scene, draw};
use ssd1331::{Band, Builder, DiffedFrame, Display, Frame, Nhd9664G, Rgb565, Wires};
use tests::wiring;

/// A column and a row command.
const WINDOW: u64 = 3 + 3;
const FULL_FRAME: u64 = WINDOW + 96 * 64 * 2;
/// The fill switch and a rectangle.
const ENGINE_FILL: u64 = 2 + 11;
const ENGINE_CLEAR: u64 = 5;
/// A 16x16 sprite that moved by one column.
const SPRITE_MOVE: u64 = WINDOW + 17 * 16 * 2;
/// 96 opaque glyphs of 6x10.
const GLYPHS: u64 = 96 * (WINDOW + 6 * 10 * 2);

/// The plain reference: one colour for each pixel.
struct Plain([[Rgb565; 96]; 64]);

impl OriginDimensions for Plain {
    fn size(&self) -> Size {
        Size::new(96, 64)
    }
}

impl DrawTarget for Plain {
    type Color = Rgb565;
    type Error = core::convert::Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<Rgb565>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Self::Error> {
        let screen = self.bounding_box();
        for Pixel(point, color) in pixels.into_iter().filter(|pixel| screen.contains(pixel.0)) {
            self.0[point.y as usize][point.x as usize] = color;
        }
        Ok(())
    }
}

fn plain(scene: Scene, steps: &[usize]) -> Plain {
    let mut picture = Plain([[Rgb565::BLACK; 96]; 64]);
    for &step in steps {
        let Ok(()) = draw(scene, step, &mut picture);
    }
    picture
}

/// Shows both steps of each scene, and checks the second one's picture and its budget of bytes.
fn check<W: Wires>(
    budgets: [u64; 7],
    start: fn(&Simulator) -> Display<Nhd9664G, W>,
    keeps_step_0: bool,
    mut show: impl FnMut(&mut Display<Nhd9664G, W>, Scene, usize),
) {
    for (scene, budget) in SCENES.into_iter().zip(budgets) {
        let sim = Simulator::new(Module::Nhd9664G);
        let mut display = start(&sim);
        show(&mut display, scene, 0);
        sim.take_counters();
        show(&mut display, scene, 1);

        let expected = plain(scene, if keeps_step_0 { &[0, 1] } else { &[1] });
        sim.picture()
            .assert_fn(|x, y| Rgb888::from(expected.0[y as usize][x as usize]));
        sim.assert_no_violations();
        let bytes = sim.counters().bytes();
        assert!(
            bytes <= budget,
            "{scene:?} takes {bytes} bytes, over its {budget}"
        );
    }
}

fn start(sim: &Simulator) -> Display<Nhd9664G, impl Wires + use<>> {
    Builder::new(Nhd9664G, wiring::spi(sim))
        .init(sim.delay())
        .unwrap()
}

fn framed<T: ssd1331::Tracking>(budgets: [u64; 7], mut frame: Frame<Nhd9664G, T>) {
    check(budgets, start, true, |display, scene, step| {
        if step == 0 {
            let Ok(()) = frame.clear(Rgb565::BLACK);
        }
        let Ok(()) = draw(scene, step, &mut frame);
        display.flush(&mut frame).unwrap();
    });
}

// Where the datasheet does not give a scene's count, its budget is what keeps the speed targets.

#[test]
fn direct() {
    let sprite = ENGINE_CLEAR + WINDOW + 16 * 16 * 2;
    let budgets = [ENGINE_FILL, FULL_FRAME, GLYPHS, 5_500, 3_000, 1_500, sprite];
    check(budgets, start, true, |display, scene, step| {
        draw(scene, step, display).unwrap()
    });
}

#[test]
fn buffered() {
    framed(
        [
            ENGINE_FILL,
            FULL_FRAME,
            5_100,
            5_100,
            2_200,
            1_500,
            SPRITE_MOVE,
        ],
        Frame::<_>::new(),
    );
}

#[test]
fn diffed() {
    framed(
        [
            ENGINE_FILL,
            FULL_FRAME,
            5_100,
            5_100,
            2_200,
            110,
            SPRITE_MOVE,
        ],
        DiffedFrame::new(),
    );
}

#[test]
fn banded() {
    let mut band = Band::<_, 8>::new();
    let budget = FULL_FRAME + 7 * WINDOW;
    check([budget; 7], start, false, |display, scene, step| {
        display
            .draw_banded(&mut band, |band| draw(scene, step, band))
            .unwrap();
    });
}

#[test]
fn the_fill_scene_costs_an_async_display_the_same() {
    let sim = Simulator::new(Module::Nhd9664G);
    let mut display =
        block_on(Builder::new(Nhd9664G, wiring::spi(&sim)).init_async(sim.delay())).unwrap();
    sim.take_counters();
    let beyond_the_edges = Rectangle::new(Point::new(-5, -5), Size::new(200, 200));
    block_on(display.fill_area(&beyond_the_edges, Rgb565::CYAN)).unwrap();
    sim.picture().assert_fn(|_, _| Rgb888::CYAN);
    assert_eq!(sim.counters().bytes(), ENGINE_FILL);
}
