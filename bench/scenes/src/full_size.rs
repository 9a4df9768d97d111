//! Screens and animations for 128x128 glass. Each step redraws the whole picture, as firmware does.
//!
//! Step 1 is measured, after step 0. A double-buffered program draws step 2 meanwhile.

mod animations;

use embedded_graphics::{
    mono_font::{
        MonoTextStyleBuilder,
        ascii::{FONT_7X13, FONT_10X20},
    },
    pixelcolor::Rgb565,
    prelude::*,
    primitives::{
        Circle, Line, Polyline, PrimitiveStyle, PrimitiveStyleBuilder, Rectangle, RoundedRectangle,
    },
    text::{Baseline, Text},
};

pub use animations::as_image;

use crate::painter::{Paint, Painter, Pen, reading, rectangle, stroke};

/// One step of a typical user interface or animation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FullScreen {
    /// A clock in a large font turns to the next minute.
    Clock,
    /// The highlight moves to the next of seven items.
    Menu,
    /// A gauge's thick needle and its number change.
    Gauge,
    /// A line chart moves left by one reading, over a grid.
    Chart,
    /// Twelve lines of text move up by one line.
    Log,
    /// A full page of text replaces another.
    Text,
    /// Another key is pressed on a keypad of twelve rounded buttons.
    Buttons,
    /// A progress bar and its percentage grow.
    Progress,
    /// Two of four readings change, in text with a background on coloured cards.
    Dashboard,
    /// A coloured page replaces the menu.
    PageChange,
    /// Six sprites move over a map of 64 tiles. All are 16x16 images.
    Sprites,
    /// A plasma moves, so that nearly every pixel changes.
    Plasma,
    /// A full page of text is drawn again, unchanged. It is not one of [`FULL_SCREENS`].
    SameText,
}

/// The screens on which the drivers are compared.
pub const FULL_SCREENS: [FullScreen; 12] = [
    FullScreen::Clock,
    FullScreen::Menu,
    FullScreen::Gauge,
    FullScreen::Chart,
    FullScreen::Log,
    FullScreen::Text,
    FullScreen::Buttons,
    FullScreen::Progress,
    FullScreen::Dashboard,
    FullScreen::PageChange,
    FullScreen::Sprites,
    FullScreen::Plasma,
];

impl FullScreen {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Clock => "clock",
            Self::Menu => "menu",
            Self::Gauge => "gauge",
            Self::Chart => "chart",
            Self::Log => "log",
            Self::Text => "text",
            Self::Buttons => "buttons",
            Self::Progress => "progress",
            Self::Dashboard => "dashboard",
            Self::PageChange => "page-change",
            Self::Sprites => "sprites",
            Self::Plasma => "plasma",
            Self::SameText => "same-text",
        }
    }
}

const LOG: [&str; 14] = [
    "boot ok",
    "flash: 2048 KB",
    "wifi: scanning",
    "wifi: joined",
    "ip 10.0.0.17",
    "ntp synced",
    "mqtt up",
    "sensor 23.5 C",
    "fan on",
    "publish ok",
    "battery 3.92 V",
    "sensor 23.1 C",
    "fan off",
    "sleep 30 s",
];

const PAGES: [[&str; 12]; 2] = [
    [
        "Before the first use,",
        "charge the battery",
        "for two hours. Hold",
        "the round button down",
        "until the light turns",
        "green, then choose",
        "your network from the",
        "list. The sensor must",
        "warm up for a minute",
        "before its readings",
        "settle. Keep it away",
        "from direct sunlight.",
    ],
    [
        "To calibrate, leave",
        "the unit outdoors for",
        "ten minutes, and then",
        "select Calibrate in",
        "the menu. Do not blow",
        "on the sensor while",
        "the bar is moving. If",
        "the light turns red,",
        "wait a little and try",
        "again. Readings are",
        "stored for a month,",
        "even with no power.",
    ],
];

/// The ends of the gauge's ticks, as offsets from its centre. They are 30 degrees apart.
const TICKS: [Point; 9] = [
    Point::new(-45, 26),
    Point::new(-52, 0),
    Point::new(-45, -26),
    Point::new(-26, -45),
    Point::new(0, -52),
    Point::new(26, -45),
    Point::new(45, -26),
    Point::new(52, 0),
    Point::new(45, 26),
];

/// Draws step 0, 1 or 2 of `screen` over the whole of `target`.
///
/// With `SKIP`, each text and shape is drawn with `draw_if_visible` instead of `draw`. `copy` puts
/// the big-endian pixels of a tile or a sprite into an area, as [`as_image`] does.
pub fn draw<const SKIP: bool, D: DrawTarget<Color = Rgb565>>(
    screen: FullScreen,
    step: usize,
    target: &mut D,
    copy: impl Fn(&mut D, &Rectangle, &[u8]) -> Result<(), D::Error>,
) -> Result<(), D::Error> {
    let mut ui = Ui(Painter::<D, SKIP>(target));
    match (screen, step) {
        (FullScreen::Clock, _) => ui.clock(step),
        (FullScreen::Menu, _) | (FullScreen::PageChange, 0) => ui.menu(1 + step),
        (FullScreen::Gauge, _) => ui.gauge(step),
        (FullScreen::Chart, _) => ui.chart(step),
        (FullScreen::Log, _) => ui.lines(&LOG[step..step + 12], Pen::Green),
        (FullScreen::Text, _) => ui.lines(&PAGES[step % 2], Pen::White),
        (FullScreen::SameText, _) => ui.lines(&PAGES[0], Pen::White),
        (FullScreen::Buttons, _) => ui.buttons(4 + step),
        (FullScreen::Progress, _) => ui.progress(step),
        (FullScreen::Dashboard, _) => ui.dashboard(step),
        (FullScreen::PageChange, _) => ui.sound_page(step),
        (FullScreen::Sprites, _) => animations::sprites(step, target, copy),
        (FullScreen::Plasma, _) => animations::plasma(step, target),
    }
}

/// Has a method for each everyday screen.
struct Ui<'a, D, const SKIP: bool>(Painter<'a, D, SKIP>);

impl<'a, D: DrawTarget<Color = Rgb565>, const SKIP: bool> Ui<'a, D, SKIP> {
    /// Clears the screen, and returns the painter.
    fn cleared(&mut self, pen: Pen) -> Result<&mut Painter<'a, D, SKIP>, D::Error> {
        self.0.0.clear(Paint::of(pen))?;
        Ok(&mut self.0)
    }

    fn clock(&mut self, step: usize) -> Result<(), D::Error> {
        let p = self.cleared(Pen::Black)?;
        p.text("WiFi", 2, 2, Pen::Grey)?;
        p.outline([104, 3, 20, 9], Pen::White)?;
        p.fill([106, 5, 12, 5], Pen::Green)?;
        let time = ["12:34:59", "12:35:00", "12:35:01"][step];
        p.text_in(&FONT_10X20, time, 24, 40, Pen::White)?;
        p.text_in(&FONT_7X13, "Tue 22 Dec", 29, 68, Pen::Yellow)?;
        p.fill([8, 104, 112, 1], Pen::Grey)?;
        p.text("Alarm 06:45", 31, 111, Pen::Grey)
    }

    fn menu(&mut self, selected: usize) -> Result<(), D::Error> {
        let p = self.cleared(Pen::Black)?;
        p.text_in(&FONT_7X13, "Setup", 4, 1, Pen::Yellow)?;
        p.fill([0, 15, 128, 1], Pen::Grey)?;
        p.fill([0, 16 + 16 * selected as i32, 128, 16], Pen::Blue)?;
        let items = [
            "Display", "Sound", "Clock", "Network", "Sensors", "Power", "About",
        ];
        items.into_iter().zip(0..).try_for_each(|(item, row)| {
            p.text(item, 6, 19 + 16 * row, Pen::White)?;
            p.text(">", 118, 19 + 16 * row, Pen::Grey)
        })
    }

    fn gauge(&mut self, step: usize) -> Result<(), D::Error> {
        let p = self.cleared(Pen::Black)?;
        let centre = Point::new(64, 64);
        let thick = |pen| PrimitiveStyle::with_stroke(Paint::of(pen), 3);
        p.draw(Circle::with_center(centre, 119).into_styled(thick(Pen::Grey)))?;
        for tick in TICKS {
            let line = Line::new(centre + tick * 5 / 6, centre + tick);
            p.draw(line.into_styled(stroke(Pen::White)))?;
        }
        let tip = [(-24, -33), (-16, -38), (-7, -40)][step];
        p.draw(Line::new(centre, centre + Point::from(tip)).into_styled(thick(Pen::Red)))?;
        let hub = PrimitiveStyle::with_fill(Paint::of(Pen::White));
        p.draw(Circle::with_center(centre, 9).into_styled(hub))?;
        p.text_in(&FONT_10X20, ["42", "47", "53"][step], 54, 82, Pen::White)?;
        p.text("km/h", 52, 103, Pen::Grey)
    }

    fn chart(&mut self, step: usize) -> Result<(), D::Error> {
        let p = self.cleared(Pen::Black)?;
        let title = ["CO2 612 ppm", "CO2 618 ppm", "CO2 609 ppm"][step];
        p.text(title, 2, 2, Pen::White)?;
        for y in [40, 65, 90] {
            let line = Line::new(Point::new(1, y), Point::new(126, y));
            p.draw(line.into_styled(stroke(Pen::Navy)))?;
        }
        p.outline([0, 15, 128, 100], Pen::Grey)?;
        let points: [Point; 41] =
            core::array::from_fn(|i| Point::new(4 + 3 * i as i32, 105 - 2 * reading(i + step)));
        p.draw(Polyline::new(&points).into_styled(stroke(Pen::Green)))?;
        p.text("-2 h", 0, 117, Pen::Grey)?;
        p.text("now", 110, 117, Pen::Grey)
    }

    fn lines(&mut self, lines: &[&str], pen: Pen) -> Result<(), D::Error> {
        let p = self.cleared(Pen::Black)?;
        (lines.iter().zip(0..)).try_for_each(|(line, row)| p.text(line, 1, 4 + 10 * row, pen))
    }

    fn buttons(&mut self, pressed: usize) -> Result<(), D::Error> {
        let p = self.cleared(Pen::Black)?;
        let labels = ["1", "2", "3", "4", "5", "6", "7", "8", "9", "*", "0", "#"];
        labels.into_iter().enumerate().try_for_each(|(key, label)| {
            let (x, y) = (3 + 42 * (key % 3) as i32, 2 + 32 * (key / 3) as i32);
            let face = if key == pressed { Pen::Blue } else { Pen::Navy };
            let style = PrimitiveStyleBuilder::new()
                .fill_color(Paint::of(face))
                .stroke_color(Paint::of(Pen::White))
                .stroke_width(1)
                .build();
            let area = rectangle([x, y, 38, 28]);
            p.draw(RoundedRectangle::with_equal_corners(area, Size::new(6, 6)).into_styled(style))?;
            p.text_in(&FONT_7X13, label, x + 16, y + 8, Pen::White)
        })
    }

    fn progress(&mut self, step: usize) -> Result<(), D::Error> {
        let p = self.cleared(Pen::Black)?;
        p.text_in(&FONT_7X13, "Updating", 36, 20, Pen::White)?;
        p.outline([8, 50, 112, 18], Pen::White)?;
        p.fill([10, 52, [53, 59, 66][step], 14], Pen::Green)?;
        p.text(["49%", "55%", "61%"][step], 55, 76, Pen::White)?;
        p.text("Do not switch off", 13, 106, Pen::Yellow)
    }

    fn dashboard(&mut self, step: usize) -> Result<(), D::Error> {
        let p = self.cleared(Pen::Black)?;
        p.text("Greenhouse", 34, 3, Pen::White)?;
        let cards = [
            ("Air C", ["23.4", "23.5", "23.7"][step]),
            ("Damp %", "41"),
            ("Light lx", ["870", "912", "905"][step]),
            ("Soil %", "63"),
        ];
        let style = MonoTextStyleBuilder::new()
            .font(&FONT_10X20)
            .text_color(Paint::of(Pen::White))
            .background_color(Paint::of(Pen::Navy))
            .build();
        cards
            .into_iter()
            .zip(0..)
            .try_for_each(|((label, value), card)| {
                let (x, y) = (2 + 64 * (card % 2), 16 + 56 * (card / 2));
                p.fill([x, y, 60, 52], Pen::Navy)?;
                p.text(label, x + 4, y + 4, Pen::Yellow)?;
                let at = Point::new(x + 4, y + 22);
                p.draw(Text::with_baseline(value, at, style, Baseline::Top))
            })
    }

    fn sound_page(&mut self, step: usize) -> Result<(), D::Error> {
        let p = self.cleared(Pen::Navy)?;
        p.fill([0, 0, 128, 16], Pen::Blue)?;
        p.text_in(&FONT_7X13, "Sound", 4, 1, Pen::White)?;
        p.text("Volume", 6, 28, Pen::White)?;
        p.outline([6, 42, 116, 10], Pen::White)?;
        p.fill([8, 44, 60 + 10 * step as i32, 6], Pen::Yellow)?;
        p.text("Key beep     on", 6, 66, Pen::White)?;
        p.text("Alarm tone   bell", 6, 84, Pen::White)?;
        p.text("Back", 6, 112, Pen::Yellow)
    }
}
