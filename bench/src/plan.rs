//! What there is to measure. `xtask` compiles this module too, so that both sides agree on the
//! numbering and the host can draw what the glass should show.

use embedded_graphics::{
    pixelcolor::{Gray4, Rgb565},
    prelude::*,
};

// With paths, because other crates include this file by its path.
#[path = "plan/patterns.rs"]
mod patterns;
#[path = "plan/scenes.rs"]
mod scenes;
#[path = "plan/screens.rs"]
pub mod screens;

pub use patterns::{PATTERNS, Pattern};
pub use scenes::{SCENES, Scene};
pub use screens::{SCREENS, Screen};

/// A way to use our driver.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    Direct,
    Buffered,
    Diffed,
    Banded,
    DiffedBand,
    /// Diffed, with four bits a pixel.
    Palette,
    /// Diffed, on a bus where each write takes 60 µs more.
    CostlyWrites,
    /// One `write_raw` of the whole screen: the plain full frame that flushes are held against.
    Raw,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Driver {
    Null,
    Mipidsi,
    Ssd1351,
    Ssd1331,
    Ssd1331Async,
    Ours(Mode),
}

pub const DRIVERS: [Driver; 13] = [
    Driver::Null,
    Driver::Mipidsi,
    Driver::Ssd1351,
    Driver::Ssd1331,
    Driver::Ssd1331Async,
    Driver::Ours(Mode::Direct),
    Driver::Ours(Mode::Buffered),
    Driver::Ours(Mode::Diffed),
    Driver::Ours(Mode::Banded),
    Driver::Ours(Mode::Raw),
    Driver::Ours(Mode::DiffedBand),
    Driver::Ours(Mode::Palette),
    Driver::Ours(Mode::CostlyWrites),
];

/// The modules of the `family` firmware.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Glass {
    Ssd1331,
    Ssd1332Grey,
    Ssd1333,
    Ssd1357,
}

pub const GLASSES: [Glass; 4] = [
    Glass::Ssd1331,
    Glass::Ssd1332Grey,
    Glass::Ssd1333,
    Glass::Ssd1357,
];

impl Glass {
    /// What an RP2040 at 125 MHz can make within the SSD1331's 150 ns cycle, or the SSD1332's 250.
    pub fn spi_hz(self) -> u32 {
        match self {
            Self::Ssd1332Grey => 3_906_250,
            _ => 6_250_000,
        }
    }
}

/// Two pictures. Step 0 is drawn on a black screen; step 1 is drawn over it, and timed.
pub trait Workload: Copy {
    /// The workload that the host asks for by `number`.
    fn numbered(number: usize) -> Option<Self>;

    /// Draws one step. `screen` is the size of the whole glass.
    fn draw<D>(self, step: usize, screen: Size, target: &mut D) -> Result<(), D::Error>
    where
        D: DrawTarget<Color = Rgb565>;
}

/// A colour type in which the workloads can be drawn.
pub trait Ink: PixelColor + From<Rgb565> {
    fn draw<D>(
        work: impl Workload,
        step: usize,
        screen: Size,
        target: &mut D,
    ) -> Result<(), D::Error>
    where
        D: DrawTarget<Color = Self>;
}

impl Ink for Rgb565 {
    fn draw<D>(
        work: impl Workload,
        step: usize,
        screen: Size,
        target: &mut D,
    ) -> Result<(), D::Error>
    where
        D: DrawTarget<Color = Self>,
    {
        work.draw(step, screen, target)
    }
}

impl Ink for Gray4 {
    fn draw<D>(
        work: impl Workload,
        step: usize,
        screen: Size,
        target: &mut D,
    ) -> Result<(), D::Error>
    where
        D: DrawTarget<Color = Self>,
    {
        work.draw(step, screen, &mut target.color_converted())
    }
}

impl Workload for Scene {
    fn numbered(number: usize) -> Option<Self> {
        SCENES.get(number).copied()
    }

    fn draw<D>(self, step: usize, _: Size, target: &mut D) -> Result<(), D::Error>
    where
        D: DrawTarget<Color = Rgb565>,
    {
        scenes::draw(self, step, target)
    }
}

/// Numbered as in [`Work`].
impl Workload for Screen {
    fn numbered(number: usize) -> Option<Self> {
        SCREENS
            .get(number.checked_sub(SCENES.len() + PATTERNS.len())?)
            .copied()
    }

    fn draw<D>(self, step: usize, _: Size, target: &mut D) -> Result<(), D::Error>
    where
        D: DrawTarget<Color = Rgb565>,
    {
        screens::draw(self, step, target)
    }
}

/// Any workload. The scenes are numbered first, and the screens last.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Work {
    Scene(Scene),
    Pattern(Pattern),
    Screen(Screen),
}

impl Workload for Work {
    fn numbered(number: usize) -> Option<Self> {
        match number.checked_sub(SCENES.len()) {
            None => Scene::numbered(number).map(Self::Scene),
            Some(index) => PATTERNS
                .get(index)
                .copied()
                .map(Self::Pattern)
                .or_else(|| Screen::numbered(number).map(Self::Screen)),
        }
    }

    fn draw<D>(self, step: usize, screen: Size, target: &mut D) -> Result<(), D::Error>
    where
        D: DrawTarget<Color = Rgb565>,
    {
        match self {
            Self::Scene(scene) => scenes::draw(scene, step, target),
            Self::Screen(screen) => screens::draw(screen, step, target),
            Self::Pattern(_) if step == 0 => Ok(()),
            Self::Pattern(pattern) => pattern.draw(screen, target),
        }
    }
}
