//! One interface to the scenes, the patterns and the everyday screens.

use core::fmt;

use embedded_graphics::{
    pixelcolor::{Gray4, Rgb565},
    prelude::*,
};

use crate::{
    FULL_SCREENS, FullScreen, PATTERNS, Pattern, SCENES, SCREENS, Scene, Screen, full_size, scenes,
    screens,
};

/// A pair of pictures. Step 0 is drawn on a black screen. Step 1 is drawn over it, and is timed.
pub trait Workload: Copy {
    /// Returns the workload with this number, if it is of this type. See [`Work`] for the order.
    fn numbered(number: usize) -> Option<Self>;

    /// Draws one step. `screen` is the size of the whole glass.
    fn draw<D>(self, step: usize, screen: Size, target: &mut D) -> Result<(), D::Error>
    where
        D: DrawTarget<Color = Rgb565>;
}

/// A colour type in which the workloads can be drawn.
pub trait Ink: PixelColor + From<Rgb565> {
    /// Draws one step of `work`, and converts its colours to this type.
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
        screens::draw::<false, D>(self, step, target)
    }
}

/// An everyday screen that draws its texts and shapes with `draw_if_visible`.
#[derive(Clone, Copy, Debug)]
pub struct Skipping(Screen);

impl Workload for Skipping {
    fn numbered(number: usize) -> Option<Self> {
        Screen::numbered(number).map(Self)
    }

    fn draw<D>(self, step: usize, _: Size, target: &mut D) -> Result<(), D::Error>
    where
        D: DrawTarget<Color = Rgb565>,
    {
        screens::draw::<true, D>(self.0, step, target)
    }
}

impl Workload for FullScreen {
    fn numbered(number: usize) -> Option<Self> {
        let index = number.checked_sub(SCENES.len() + PATTERNS.len() + SCREENS.len())?;
        FULL_SCREENS.into_iter().chain([Self::SameText]).nth(index)
    }

    fn draw<D>(self, step: usize, _: Size, target: &mut D) -> Result<(), D::Error>
    where
        D: DrawTarget<Color = Rgb565>,
    {
        full_size::draw::<false, D>(self, step, target, full_size::as_image)
    }
}

/// Any workload but a full-size screen. Firmware that takes this instead of [`Work`] does not
/// compile those screens for each of its targets.
#[derive(Clone, Copy, Debug)]
pub enum BasicWork {
    /// One of the seven scenes.
    Scene(Scene),
    /// A pattern that is hard to flush.
    Pattern(Pattern),
    /// An everyday screen.
    Screen(Screen),
}

impl Workload for BasicWork {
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
            Self::Screen(screen) => screens::draw::<false, D>(screen, step, target),
            Self::Pattern(_) if step == 0 => Ok(()),
            Self::Pattern(pattern) => pattern.draw(screen, target),
        }
    }
}

/// Any workload. They are numbered in the order of these variants.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Work {
    /// One of the seven scenes.
    Scene(Scene),
    /// A pattern that is hard to flush.
    Pattern(Pattern),
    /// An everyday screen.
    Screen(Screen),
    /// A screen for 128x128 glass.
    FullSize(FullScreen),
}

impl Work {
    /// Returns every workload, in the order of their numbers.
    pub fn all() -> impl Iterator<Item = Self> {
        (0..).map_while(Self::numbered)
    }
}

/// Writes the name that `--scene` takes.
impl fmt::Display for Work {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Scene(Scene::Fill) => "fill",
            Self::Scene(Scene::Image) => "image",
            Self::Scene(Scene::OpaqueText) => "opaque-text",
            Self::Scene(Scene::TransparentText) => "transparent-text",
            Self::Scene(Scene::Outlines) => "outlines",
            Self::Scene(Scene::Dashboard) => "dashboard",
            Self::Scene(Scene::Sprite) => "sprite",
            Self::Screen(Screen::Menu) => "menu",
            Self::Screen(Screen::Gauge) => "gauge",
            Self::Screen(Screen::Chart) => "chart",
            Self::Screen(Screen::Log) => "log",
            Self::Screen(Screen::Clock) => "clock",
            Self::Screen(Screen::Progress) => "progress",
            Self::Screen(Screen::Meters) => "meters",
            Self::Screen(Screen::Dialog) => "dialog",
            Self::Screen(Screen::PageChange) => "page-change",
            Self::Screen(Screen::DarkPageChange) => "dark-page-change",
            Self::FullSize(screen) => screen.name(),
            Self::Pattern(Pattern::Unchanged) => "unchanged",
            Self::Pattern(Pattern::Noise) => "noise",
            Self::Pattern(Pattern::Checkerboard) => "checkerboard",
            Self::Pattern(Pattern::Dots(spacing)) => return write!(f, "dots-{spacing}"),
            Self::Pattern(Pattern::Columns(spacing)) => return write!(f, "columns-{spacing}"),
            Self::Pattern(Pattern::Speckle(rarity)) => return write!(f, "speckle-{rarity}"),
        })
    }
}

impl Workload for Work {
    fn numbered(number: usize) -> Option<Self> {
        match BasicWork::numbered(number) {
            Some(BasicWork::Scene(scene)) => Some(Self::Scene(scene)),
            Some(BasicWork::Pattern(pattern)) => Some(Self::Pattern(pattern)),
            Some(BasicWork::Screen(screen)) => Some(Self::Screen(screen)),
            None => FullScreen::numbered(number).map(Self::FullSize),
        }
    }

    fn draw<D>(self, step: usize, size: Size, target: &mut D) -> Result<(), D::Error>
    where
        D: DrawTarget<Color = Rgb565>,
    {
        match self {
            Self::Scene(scene) => scene.draw(step, size, target),
            Self::Pattern(pattern) => BasicWork::Pattern(pattern).draw(step, size, target),
            Self::Screen(screen) => screen.draw(step, size, target),
            Self::FullSize(screen) => screen.draw(step, size, target),
        }
    }
}
