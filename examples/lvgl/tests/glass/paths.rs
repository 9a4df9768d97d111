//! The ways from LVGL to the glass.

use embassy_futures::block_on;
use embedded_graphics::prelude::*;
use example_lvgl::{Pixel, Port};
use lv_bevy_ecs::functions::lv_tick_inc;
use oled_sim::{Delay, Pin, Simulator, SpiDevice};
use ssd1331::{bus::Spi, *};

use crate::expected;
use crate::scene::{Screen, Turn, snapshot};

/// The height of LVGL's buffer. It is no multiple of three, so on turned grey glass LVGL has to
/// round the strips that it renders.
pub const ROWS: u32 = 16;
/// LVGL redraws after this many milliseconds.
pub const PERIOD: u32 = 40;

/// A module, the same module in the simulator, and the display's orientation.
#[derive(Clone, Copy)]
pub struct Glass<M>(pub M, pub oled_sim::Module, pub Orientation);

pub struct Path<P> {
    pub sim: Simulator,
    /// The bytes of RAM that hold pixels.
    pub ram: usize,
    orientation: Orientation,
    size: Size,
    prepare: fn(&mut Port<P>, Orientation),
    show: Box<Show<P>>,
}

type Show<P> = dyn FnMut(&mut Port<P>);

impl<P: Pixel> Path<P> {
    /// Checks the glass after each of `steps`, and returns the bytes that each sent. A step that
    /// is repeated touches no widget.
    pub fn run(&mut self, screen: Screen, steps: impl IntoIterator<Item = i32>) -> Vec<u64> {
        let _turn = Turn::take();
        let mut port = Port::new(self.size, ROWS);
        (self.prepare)(&mut port, self.orientation);
        let (mut go_to, mut last) = (screen(), None);
        Vec::from_iter(steps.into_iter().map(|step| {
            if last.replace(step) != Some(step) {
                go_to(step);
            }
            lv_tick_inc(PERIOD);
            self.sim.take_counters();
            (self.show)(&mut port);
            let expected = expected::picture(&self.sim, self.orientation, &snapshot());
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

    fn path<P>(
        self,
        sim: Simulator,
        size: Size,
        frame_bytes: usize,
        show: impl FnMut(&mut Port<P>) + 'static,
    ) -> Path<P> {
        Path {
            sim,
            ram: (size.width * ROWS) as usize * size_of::<P>() + frame_bytes,
            orientation: self.2,
            size,
            prepare: |_, _| {},
            show: Box::new(show),
        }
    }

    fn new_frame<T: Tracking>(self) -> Box<Frame<M, T>> {
        let mut frame = Box::new(Frame::new());
        frame.set_orientation(self.2);
        frame
    }

    pub fn frame<P: Pixel, T: Tracking + 'static>(self) -> Path<P>
    where
        Color<M>: From<Rgb565>,
    {
        let ((sim, mut display), mut frame) = (self.start(), self.new_frame::<T>());
        self.path(sim, frame.size(), size_of_val(&*frame), move |port| {
            let Ok(_) = port.draw(&mut *frame);
            display.flush(&mut frame).unwrap();
        })
    }

    pub fn async_frame(self) -> Path<u16>
    where
        Color<M>: From<Rgb565>,
    {
        let sim = Simulator::new(self.1);
        sim.set_pending_every(16);
        let builder = Builder::new(self.0, Spi::new(sim.spi_device(), sim.dc_pin()));
        let mut display = block_on(builder.orientation(self.2).init_async(sim.delay())).unwrap();
        let mut frame = self.new_frame::<Buffered>();
        self.path(sim, frame.size(), size_of_val(&*frame), move |port| {
            let Ok(_) = port.draw(&mut *frame);
            block_on(display.flush(&mut frame)).unwrap();
        })
    }

    pub fn native(self) -> Path<u16> {
        let (sim, mut display) = self.start();
        let mut path = self.path(sim, display.size(), 0, move |port: &mut Port| {
            port.write(&mut display).unwrap();
        });
        if expected::is_grey(&path.sim) {
            path.prepare = Port::widen_for_grey;
        }
        path
    }

    pub fn swapped(self) -> Path<[u8; 2]>
    where
        M: Module<Format = Rgb565>,
    {
        let (sim, mut display) = self.start();
        self.path(sim, display.size(), 0, move |port: &mut Port<[u8; 2]>| {
            port.write(&mut display).unwrap();
        })
    }
}
