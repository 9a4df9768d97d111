//! A rig keeps a driver, its simulated display, a frame and the reference picture in step.

use std::fmt;

use embassy_futures::block_on;
use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::{Point, RgbColor, Size};
use embedded_graphics::primitives::Rectangle;
use oled_common::bus::Spi;
use oled_common::graphic::{Builder, ColorOrder, Display, Engine, Error, Module, Orientation};
use oled_sim::readings::{Answer, HalfPixel};
use oled_sim::{Chip, Counters, Delay, Picture, Pin, Readings, Registers, Simulator, SpiDevice};

use super::driver::Driver;
use super::{
    AnyCommand, AnyFrame, Call, Colors, Flavour, Model, Outcome, Reference, Stroke, noise,
};
use crate::wiring::{self, Wiring};

/// How a picture reaches the display.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    /// The display is the `DrawTarget`.
    Direct,
    /// Through a `Frame`.
    Buffered,
    /// Through a `DiffedFrame`.
    Diffed,
    /// Through a `Band`.
    Banded,
    /// Through a `DiffedBand`.
    DiffedBand,
    /// Through a buffered `PaletteFrame` of `BinaryColor`.
    Buffered1Bit,
    /// Through a diffed `PaletteFrame` of `BinaryColor`.
    Diffed1Bit,
    /// Through a buffered `PaletteFrame` of `Gray2`.
    Buffered2Bit,
    /// Through a diffed `PaletteFrame` of `Gray4`.
    Diffed4Bit,
}

impl Mode {
    /// The modes that flush a frame of wire bytes.
    pub const FRAMES: [Self; 2] = [Self::Buffered, Self::Diffed];
    /// The modes that flush a palette frame.
    pub const PALETTES: [Self; 4] = [
        Self::Buffered1Bit,
        Self::Diffed1Bit,
        Self::Buffered2Bit,
        Self::Diffed4Bit,
    ];

    /// Whether the picture is kept in a frame of any kind.
    pub fn has_frame(self) -> bool {
        !matches!(self, Self::Direct | Self::Banded | Self::DiffedBand)
    }

    /// The palette that a rig starts with. Its first entry is black.
    fn palette(self) -> Vec<Rgb888> {
        let entries = match self {
            Self::Buffered1Bit | Self::Diffed1Bit => 2,
            Self::Buffered2Bit => 4,
            Self::Diffed4Bit => 16,
            _ => 0,
        };
        let entry = |index| {
            if index == 0 {
                Rgb888::BLACK
            } else {
                noise(77, index)
            }
        };
        (0..entries).map(entry).collect()
    }
}

/// Which display to build.
#[derive(Clone)]
#[expect(missing_docs, reason = "the types say it")]
pub struct Plan {
    pub model: &'static Model,
    pub mode: Mode,
    pub flavour: Flavour,
    pub wiring: Wiring,
    pub orientation: Orientation,
    pub color_order: ColorOrder,
    /// Replaces the module's own settings for the drawing engine.
    pub engine: Option<Engine>,
    /// These are passed to the builder's `set`.
    pub settings: Vec<AnyCommand>,
    /// Whether the builder's `plain` is called.
    pub plain: bool,
    /// This is passed to the builder's `dim_level`.
    pub dim_level: Option<u8>,
    /// Replaces the cost of a write that the bus reports.
    pub write_cost: Option<u16>,
    /// How the simulator reads the datasheets.
    pub readings: Readings,
}

impl Plan {
    /// Plans a blocking, upright display on SPI.
    pub fn new(model: &'static Model, mode: Mode) -> Self {
        Self {
            model,
            mode,
            flavour: Flavour::Blocking,
            wiring: Wiring::Spi,
            orientation: Orientation::DEG_0,
            color_order: ColorOrder::Rgb,
            engine: None,
            settings: Vec::new(),
            plain: false,
            dim_level: None,
            write_cost: None,
            readings: Readings::default(),
        }
    }

    /// Returns a [new](Self::new) plan for each mode of each model.
    pub fn each_mode(
        models: impl IntoIterator<Item = &'static Model>,
    ) -> impl Iterator<Item = Self> {
        models.into_iter().flat_map(|model| {
            model
                .modes(Flavour::Blocking)
                .iter()
                .map(move |mode| Self::new(model, *mode))
        })
    }

    /// Returns a [new](Self::new) plan for each kind of frame that each model has,
    /// including its palette frames.
    pub fn each_frame(
        models: impl IntoIterator<Item = &'static Model>,
    ) -> impl Iterator<Item = Self> {
        models.into_iter().flat_map(|model| {
            let modes = Mode::FRAMES.iter().chain(model.palettes());
            modes.map(move |mode| Self::new(model, *mode))
        })
    }

    /// Returns this plan in each of the eight orientations.
    pub fn each_orientation(self) -> impl Iterator<Item = Self> {
        Orientation::ALL.into_iter().map(move |orientation| Self {
            orientation,
            ..self.clone()
        })
    }

    /// Returns this plan under the default readings of the datasheet, under each other answer that
    /// needs no override in the builder, and under the harshest mix of answers.
    pub fn each_reading(self) -> impl Iterator<Item = Self> {
        crate::other_readings(self.model.module)
            .chain([Readings::default(), Readings::HARSHEST])
            .map(move |readings| Self {
                readings,
                ..self.clone()
            })
    }

    /// Returns this plan under the default readings, and under the harshest mix.
    pub fn default_and_harshest(self) -> [Self; 2] {
        [Readings::default(), Readings::HARSHEST].map(|readings| Self {
            readings,
            ..self.clone()
        })
    }

    /// Whether only a reset can get rid of a half-sent pixel.
    ///
    /// The driver completes such a pixel by sending one byte in 256-colour mode. The SSD1351 has no
    /// such mode, so the pixel is stuck under the reading in which the chip keeps it.
    pub fn half_pixel_needs_a_reset(&self) -> bool {
        self.model.chip() == Chip::Ssd1351 && self.readings.half_pixel == HalfPixel::Kept
    }

    /// Changes the readings, if need be, so that no
    /// [half pixel needs a reset](Self::half_pixel_needs_a_reset).
    pub fn without_stuck_pixels(mut self) -> Self {
        if self.half_pixel_needs_a_reset() {
            self.readings = self.readings.with(HalfPixel::Dropped);
        }
        self
    }

    /// Returns a new simulator that has just been switched on, and that records no trace.
    pub fn board(&self) -> Simulator {
        let sim = Simulator::with_readings(self.model.module, self.wiring.assuming(self.readings));
        sim.set_tracing(false);
        sim
    }

    /// Wires the driver to `sim`, but does not run its init.
    pub fn wire(&self, sim: Simulator) -> Rig {
        let mut rig = Rig {
            driver: self.model.connect[self.flavour as usize](self, &sim),
            frame: self.model.frame(self.mode),
            reference: Reference::new(self.model, self.orientation, self.color_order),
            scene: Vec::new(),
            plan: self.clone(),
            sim,
        };
        rig.frame.set_orientation(self.orientation);
        rig.reference.palette = self.mode.palette();
        for (index, color) in (0..).zip(self.mode.palette()) {
            rig.set_palette(index, color);
        }
        rig
    }

    /// Wires and initialises a display on a new [board](Self::board).
    #[track_caller]
    pub fn start(&self) -> Rig {
        let mut rig = self.wire(self.board());
        rig.call(Call::Init);
        rig
    }
}

impl fmt::Debug for Plan {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let answers: Vec<_> = Answer::alternatives(self.model.module)
            .filter(|answer| self.readings.with(*answer) == self.readings)
            .collect();
        f.debug_tuple(if self.plain { "plain" } else { "" })
            .field(&(self.model, self.mode, self.flavour, self.wiring))
            .field(&(self.orientation, self.color_order))
            .field(&(self.engine, &self.settings))
            .field(&answers)
            .finish()
    }
}

/// A display under test.
pub struct Rig {
    /// The plan that the rig was built from. Its orientation follows [`turn`](Self::turn).
    pub plan: Plan,
    /// The simulated display at the other end of the wires.
    pub sim: Simulator,
    /// The frame that [`Call::Flush`] sends. The modes without a frame get a buffered one.
    pub frame: Box<dyn AnyFrame>,
    /// The picture of everything that was [staged](Self::stage).
    pub reference: Reference,
    /// The strokes of that picture. The banded modes have to draw all of them each time.
    scene: Vec<Stroke>,
    driver: Box<dyn Driver>,
}

impl Rig {
    /// Starts a call and returns its future, which a test may drop.
    pub fn start<'a>(&'a mut self, call: &'a Call) -> impl Future<Output = Outcome> + Unpin + 'a {
        self.driver.start(call, self.frame.as_mut())
    }

    /// Makes a call that may fail.
    pub fn try_call(&mut self, call: &Call) -> Outcome {
        block_on(self.start(call))
    }

    /// Makes a call that must succeed, and returns its traffic.
    #[track_caller]
    pub fn call(&mut self, call: Call) -> Counters {
        self.sim.take_counters();
        if let Err(error) = self.try_call(&call) {
            panic!("{self:?}: {call:?}: {error}");
        }
        self.sim.take_counters()
    }

    /// Checks that `call` returns `error` and touches no wire.
    #[track_caller]
    pub fn refuses(&mut self, call: &Call, error: Error<String>) {
        let calls = self.sim.call_count();
        assert_eq!(self.try_call(call), Err(error), "{self:?}: {call:?}");
        assert_eq!(self.sim.call_count(), calls, "{self:?}: {call:?}");
    }

    /// Returns the chip's registers, except those that each drawing call sets for itself.
    pub fn settings(&self) -> Registers {
        self.sim
            .registers()
            .without(&["columns", "rows", "engine mode"])
    }

    /// The display's size.
    pub fn size(&self) -> Size {
        self.driver.geometry().0
    }

    /// The display's orientation.
    pub fn orientation(&self) -> Orientation {
        self.driver.geometry().1
    }

    /// Returns a second, black frame of the same type and orientation.
    pub fn new_frame(&self) -> Box<dyn AnyFrame> {
        let mut frame = self.plan.model.frame(self.plan.mode);
        frame.set_orientation(self.plan.orientation);
        frame
    }

    /// Adds `strokes` to the picture, and returns the call that puts them on the glass.
    pub fn stage(&mut self, strokes: &[Stroke]) -> Call {
        self.reference.draw(strokes);
        match self.plan.mode {
            Mode::Direct => Call::Draw(strokes.to_vec()),
            Mode::Banded | Mode::DiffedBand => {
                if let [Stroke::Clear(_), ..] = strokes {
                    self.scene.clear();
                }
                self.scene.extend_from_slice(strokes);
                match self.plan.mode {
                    Mode::Banded => Call::DrawBanded(self.scene.clone()),
                    _ => Call::DrawDiffedBand(self.scene.clone()),
                }
            }
            _ => {
                self.frame.draw(strokes);
                Call::Flush
            }
        }
    }

    /// Adds `strokes` to the picture by drawing them in a copy of the frame, and copying that back.
    #[track_caller]
    pub fn stage_by_copy(&mut self, strokes: &[Stroke]) -> Call {
        let mut back = self.new_frame();
        back.copy_from(self.frame.as_mut()).unwrap();
        back.draw(strokes);
        self.frame.copy_from(back.as_mut()).unwrap();
        self.reference.draw(strokes);
        Call::Flush
    }

    /// Adds noise in `area` to the picture with the frame's `write_raw`. The glass must be in colour,
    /// and take its pixels as red, green and blue.
    #[track_caller]
    pub fn stage_raw(&mut self, area: &Rectangle, seed: u8) -> Call {
        let len = u64::from(area.size.width) * u64::from(area.size.height);
        let colors = Vec::from_iter((0..len).map(|index| noise(seed, index)));
        // An odd seed moves the bytes off their alignment.
        let skipped = usize::from(seed % 2);
        let bytes = [vec![0; skipped], self.plan.model.format.bytes(&colors)].concat();
        self.frame.write_raw(area, &bytes[skipped..]).unwrap();
        self.reference
            .draw(&[Stroke::Image(*area, Colors::noise(seed, len))]);
        Call::Flush
    }

    /// Scrolls the frame and the reference.
    pub fn scroll(&mut self, area: &Rectangle, offset: Point) {
        self.frame.scroll(area, offset);
        self.reference.scroll(area, offset);
    }

    /// Changes an entry of the frame's palette and the reference's.
    pub fn set_palette(&mut self, index: u8, color: Rgb888) {
        self.frame.set_palette(index, color);
        self.reference.palette[usize::from(index)] = color;
    }

    /// Draws `strokes` on the glass, and returns the traffic.
    #[track_caller]
    pub fn show(&mut self, strokes: &[Stroke]) -> Counters {
        let call = self.stage(strokes);
        self.call(call)
    }

    /// [Shows](Self::show) `strokes`, and [checks](Self::check) the glass.
    #[track_caller]
    pub fn show_and_check(&mut self, strokes: &[Stroke]) -> Counters {
        let traffic = self.show(strokes);
        self.check();
        traffic
    }

    /// Turns the display and the frame, and starts again from a black picture.
    #[track_caller]
    pub fn turn(&mut self, orientation: Orientation) {
        self.call(Call::SetOrientation(orientation));
        self.follow(orientation);
        self.show(&[Stroke::Clear(Rgb888::BLACK)]);
    }

    /// Turns the frame and the reference, but not the display. The reference becomes black.
    pub fn follow(&mut self, orientation: Orientation) {
        self.plan.orientation = orientation;
        self.frame.set_orientation(orientation);
        let palette = std::mem::take(&mut self.reference.palette);
        self.reference = Reference::new(self.plan.model, orientation, self.reference.color_order);
        self.reference.palette = palette;
    }

    /// Checks that the glass equals the reference, and that no rule was broken.
    #[track_caller]
    pub fn check(&self) {
        self.check_glass(&self.reference.glass());
    }

    /// Checks that the glass equals `expected`, and that no rule was broken.
    #[track_caller]
    pub fn check_glass(&self, expected: &Picture) {
        if let Some(violation) = self.sim.violations().first() {
            panic!("{self:?}: {violation}");
        }
        if let Some(difference) = self.sim.picture().difference(expected) {
            panic!("{self:?}: {difference}");
        }
    }
}

impl fmt::Debug for Rig {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.plan.fmt(f)
    }
}

type OnSpi<M> = Display<M, oled_common::Wiring<Spi<SpiDevice, Pin>, Delay>>;

/// Starts `module` on SPI without pins, for a test that needs the display's own type.
#[track_caller]
pub fn start_on_spi<M: Module>(module: M, glass: oled_sim::Module) -> (Simulator, OnSpi<M>) {
    let sim = Simulator::new(glass);
    let display = Builder::new(module, wiring::spi(&sim)).init(sim.delay());
    (sim, display.unwrap())
}
