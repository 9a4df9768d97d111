//! The ways from Slint to the glass: the example's own, and those that it is compared with.

use embassy_futures::block_on;
use embedded_graphics::{prelude::*, primitives::Rectangle};
use example_slint::{
    draw, render_lines,
    rgb565::{Pixel, draw_raw},
};
use oled_sim::{Delay, Pin, Simulator, SpiDevice};
use slint::Rgb8Pixel;
use slint::platform::software_renderer::{
    MinimalSoftwareWindow, Rgb565BigEndianPixel, Rgb565Pixel,
};
use ssd1331::{bus::Spi, *};

use crate::expected;
use crate::scene::{Scene, Screen};

/// A module, the same module in the simulator, and the display's orientation.
#[derive(Clone, Copy)]
pub struct Glass<M>(pub M, pub oled_sim::Module, pub Orientation);

pub struct Path {
    pub sim: Simulator,
    /// The bytes of RAM that hold pixels.
    pub ram: usize,
    orientation: Orientation,
    size: Size,
    /// Slint blends in the pixel type that it renders, so the reference must have the same depth.
    is_16_bit: bool,
    show: Box<dyn FnMut(&MinimalSoftwareWindow)>,
}

impl Path {
    /// Checks the glass after each of `steps`, and returns the bytes that each sent.
    pub fn run(&mut self, screen: Screen, steps: impl IntoIterator<Item = i32>) -> Vec<u64> {
        let scene = Scene::new(screen, self.size);
        Vec::from_iter(steps.into_iter().map(|step| {
            scene.go_to(step);
            self.sim.take_counters();
            (self.show)(&scene.window);
            let pixels = if self.is_16_bit {
                let pixels = scene.render::<Rgb565Pixel>();
                Vec::from_iter(pixels.iter().map(|it| expected::unpack(it.0)))
            } else {
                let pixels = scene.render::<Rgb8Pixel>();
                Vec::from_iter(pixels.iter().map(|it| [it.r, it.g, it.b].map(u32::from)))
            };
            let expected = expected::picture(&self.sim, self.orientation, &pixels);
            assert!(!expected.is_black());
            self.sim.picture().assert_eq(&expected);
            self.sim.assert_no_violations();
            self.sim.counters().bytes()
        }))
    }
}

type Simulated<M> = Display<M, Wiring<Spi<SpiDevice, Pin>, Delay>>;

impl<M: Module + Copy> Glass<M> {
    pub fn start(self) -> (Simulator, Simulated<M>) {
        let sim = Simulator::new(self.1);
        let builder = Builder::new(self.0, Spi::new(sim.spi_device(), sim.dc_pin()));
        let display = builder.orientation(self.2).init(sim.delay()).unwrap();
        (sim, display)
    }

    /// Slint renders `rows` rows of the pixel type `P`, and `frame_bytes` more hold a frame.
    fn path<P>(
        self,
        sim: Simulator,
        size: Size,
        (rows, frame_bytes): (u32, usize),
        show: impl FnMut(&MinimalSoftwareWindow) + 'static,
    ) -> Path {
        Path {
            sim,
            ram: (size.width * rows) as usize * size_of::<P>() + frame_bytes,
            orientation: self.2,
            size,
            is_16_bit: size_of::<P>() == 2,
            show: Box::new(show),
        }
    }

    fn new_frame<T: Tracking>(self) -> Box<Frame<M, T>> {
        let mut frame = Box::new(Frame::new());
        frame.set_orientation(self.2);
        frame
    }

    pub fn frame<T: Tracking + 'static>(self) -> Path {
        let ((sim, mut display), mut frame) = (self.start(), self.new_frame::<T>());
        self.path::<Rgb8Pixel>(
            sim,
            frame.size(),
            (1, size_of_val(&*frame)),
            move |window| {
                let Ok(()) = draw(window, &mut *frame);
                display.flush(&mut frame).unwrap();
            },
        )
    }

    pub fn async_frame(self) -> Path {
        let sim = Simulator::new(self.1);
        sim.set_pending_every(16);
        let builder = Builder::new(self.0, Spi::new(sim.spi_device(), sim.dc_pin()));
        let mut display = block_on(builder.orientation(self.2).init_async(sim.delay())).unwrap();
        let mut frame = self.new_frame::<Buffered>();
        self.path::<Rgb8Pixel>(
            sim,
            frame.size(),
            (1, size_of_val(&*frame)),
            move |window| {
                let Ok(()) = draw(window, &mut *frame);
                block_on(display.flush(&mut frame)).unwrap();
            },
        )
    }

    pub fn raw_frame<T: Tracking + 'static>(self) -> Path
    where
        M: Module<Format = Rgb565>,
    {
        let ((sim, mut display), mut frame) = (self.start(), self.new_frame::<T>());
        let ram = (1, size_of_val(&*frame));
        self.path::<Rgb565BigEndianPixel>(sim, frame.size(), ram, move |window| {
            draw_raw::<Rgb565BigEndianPixel, _, _>(window, &mut frame);
            display.flush(&mut frame).unwrap();
        })
    }

    pub fn direct(self) -> Path
    where
        M: Module<Format: WholePixels>,
    {
        let (sim, mut display) = self.start();
        self.path::<Rgb8Pixel>(sim, display.size(), (1, 0), move |window| {
            draw(window, &mut display).unwrap();
        })
    }

    pub fn lines<P: Pixel<M>>(self) -> Path {
        let (sim, mut display) = self.start();
        self.path::<P>(sim, display.size(), (1, 0), move |window| {
            let sent = render_lines(window, |area, pixels| P::write(&mut display, area, pixels));
            sent.unwrap();
        })
    }

    /// Renders into a buffer for the whole screen, and sends each dirty rectangle in one window.
    pub fn buffer<P: Pixel<M> + 'static>(self) -> Path {
        let (sim, mut display) = self.start();
        let size = display.size();
        let mut buffer = vec![P::background(); (size.width * size.height) as usize];
        let word = match (expected::is_grey(&sim), self.2.swaps_axes()) {
            (false, _) => Point::new(1, 1),
            (true, false) => Point::new(3, 1),
            (true, true) => Point::new(1, 3),
        };
        let word_start = move |point: Point| point.component_div(word).component_mul(word);
        self.path::<P>(sim, size, (size.height, 0), move |window| {
            window.draw_if_needed(|renderer| {
                for (at, dirty) in renderer.render(&mut buffer, size.width as usize).iter() {
                    let first = Point::new(at.x, at.y);
                    let last = first + Size::new(dirty.width - 1, dirty.height - 1);
                    let last = word_start(last) + word - Point::new(1, 1);
                    let area = Rectangle::with_corners(word_start(first), last);
                    let pixel = |at: Point| buffer[(at.y * size.width as i32 + at.x) as usize];
                    P::write(
                        &mut display,
                        &area,
                        &Vec::from_iter(area.points().map(pixel)),
                    )
                    .unwrap();
                }
            });
        })
    }
}
