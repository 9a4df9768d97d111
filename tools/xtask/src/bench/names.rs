//! What the plan's items are called on the command line and in the tables.

use super::plan::{DRIVERS, Driver, GLASSES, Glass, Mode, Pattern, Scene, Screen, Work, Workload};

impl Driver {
    pub fn name(self) -> &'static str {
        match self {
            Self::Null => "null",
            Self::Mipidsi => "mipidsi",
            Self::Ssd1351 => "ssd1351",
            Self::Ssd1331 => "ssd1331",
            Self::Ssd1331Async => "ssd1331-async",
            Self::Ours(_) => "ours",
        }
    }

    pub fn mode(self) -> Option<Mode> {
        match self {
            Self::Null => None,
            Self::Mipidsi | Self::Ssd1351 => Some(Mode::Direct),
            Self::Ssd1331 | Self::Ssd1331Async => Some(Mode::Buffered),
            Self::Ours(mode) => Some(mode),
        }
    }

    pub fn mode_name(self) -> &'static str {
        match self.mode() {
            None => "none",
            Some(Mode::Direct) => "direct",
            Some(Mode::Buffered) => "buffered",
            Some(Mode::Diffed) => "diffed",
            Some(Mode::Banded) => "banded",
            Some(Mode::DiffedBand) => "diffed-band",
            Some(Mode::Palette) => "palette",
            Some(Mode::CostlyWrites) => "costly-writes",
            Some(Mode::Raw) => "raw",
        }
    }

    /// The name and the mode, which is also the firmware's feature for this driver.
    pub fn label(self) -> String {
        match self.mode() {
            None => self.name().into(),
            Some(_) => format!("{}-{}", self.name(), self.mode_name()),
        }
    }

    pub fn is_ours(self) -> bool {
        matches!(self, Self::Ours(_))
    }

    pub fn is_peer(self) -> bool {
        self != Self::Null && !self.is_ours()
    }
}

impl Glass {
    pub fn name(self) -> &'static str {
        match self {
            Self::Ssd1331 => "nhd-0.95-9664g",
            Self::Ssd1332Grey => "mi28864ao",
            Self::Ssd1333 => "nhd-1.91-176176b",
            Self::Ssd1357 => "nhd-0.6-6464g",
        }
    }
}

impl Work {
    /// In the firmware's numbering.
    pub fn all() -> impl Iterator<Item = Self> {
        (0..).map_while(Self::numbered)
    }

    pub fn name(self) -> String {
        match self {
            Self::Scene(Scene::Fill) => "fill".into(),
            Self::Scene(Scene::Image) => "image".into(),
            Self::Scene(Scene::OpaqueText) => "opaque-text".into(),
            Self::Scene(Scene::TransparentText) => "transparent-text".into(),
            Self::Scene(Scene::Outlines) => "outlines".into(),
            Self::Scene(Scene::Dashboard) => "dashboard".into(),
            Self::Scene(Scene::Sprite) => "sprite".into(),
            Self::Screen(Screen::Menu) => "menu".into(),
            Self::Screen(Screen::Gauge) => "gauge".into(),
            Self::Screen(Screen::Chart) => "chart".into(),
            Self::Screen(Screen::Log) => "log".into(),
            Self::Screen(Screen::Clock) => "clock".into(),
            Self::Screen(Screen::Progress) => "progress".into(),
            Self::Screen(Screen::Meters) => "meters".into(),
            Self::Screen(Screen::Dialog) => "dialog".into(),
            Self::Screen(Screen::PageChange) => "page-change".into(),
            Self::Screen(Screen::DarkPageChange) => "dark-page-change".into(),
            Self::Pattern(Pattern::Unchanged) => "unchanged".into(),
            Self::Pattern(Pattern::Noise) => "noise".into(),
            Self::Pattern(Pattern::Checkerboard) => "checkerboard".into(),
            Self::Pattern(Pattern::Dots(spacing)) => format!("dots-{spacing}"),
            Self::Pattern(Pattern::Columns(spacing)) => format!("columns-{spacing}"),
            Self::Pattern(Pattern::Speckle(rarity)) => format!("speckle-{rarity}"),
        }
    }
}

pub fn drivers() -> Vec<&'static str> {
    distinct(DRIVERS.map(Driver::name))
}

pub fn modes() -> Vec<&'static str> {
    distinct(DRIVERS.map(Driver::mode_name))
}

pub fn works() -> Vec<String> {
    Work::all().map(Work::name).collect()
}

pub fn glasses() -> [&'static str; GLASSES.len()] {
    GLASSES.map(Glass::name)
}

/// The first of each value, in order.
pub fn distinct<T: PartialEq>(values: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut kept = Vec::new();
    for value in values {
        if !kept.contains(&value) {
            kept.push(value);
        }
    }
    kept
}
