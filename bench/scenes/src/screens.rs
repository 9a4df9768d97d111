//! Everyday screens for 96x64 glass, each cleared and redrawn as firmware does.
//!
//! Each is measured on step 1, after step 0 has been drawn and flushed.

use embedded_graphics::{
    mono_font::ascii::FONT_10X20,
    prelude::*,
    primitives::{Circle, Line, Polyline},
};

use crate::painter::{Paint, Painter, Pen, reading, stroke};

/// One step of a typical user interface.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Screen {
    /// The highlight moves to the next item of a menu.
    Menu,
    /// A gauge's needle and its number change.
    Gauge,
    /// A line chart moves left by one reading.
    Chart,
    /// Six lines of text move up by one line.
    Log,
    /// A clock in a large font turns to the next minute.
    Clock,
    /// A progress bar and its percentage grow.
    Progress,
    /// Twelve bars change their heights.
    Meters,
    /// A dialog opens over the menu.
    Dialog,
    /// A coloured page replaces the menu.
    PageChange,
    /// A few words replace a page of text, both on black.
    DarkPageChange,
}

/// Every screen.
pub const SCREENS: [Screen; 10] = [
    Screen::Menu,
    Screen::Gauge,
    Screen::Chart,
    Screen::Log,
    Screen::Clock,
    Screen::Progress,
    Screen::Meters,
    Screen::Dialog,
    Screen::PageChange,
    Screen::DarkPageChange,
];

const LOG: [&str; 7] = [
    "boot ok",
    "wifi: scanning",
    "wifi: joined",
    "ip 10.0.0.17",
    "ntp synced",
    "mqtt up",
    "sensor 23.5 C",
];

impl<D: DrawTarget<Color: Paint>, const SKIP: bool> Painter<'_, D, SKIP> {
    fn menu(&mut self, selected: usize) -> Result<(), D::Error> {
        self.text("Setup", 2, 1, Pen::Yellow)?;
        self.fill([0, 12, 96, 1], Pen::Grey)?;
        self.fill([0, 15 + 12 * selected as i32, 96, 12], Pen::Blue)?;
        for (item, y) in ["Display", "Sound", "Clock", "About"]
            .into_iter()
            .zip([16, 28, 40, 52])
        {
            self.text(item, 4, y, Pen::White)?;
        }
        Ok(())
    }

    fn log(&mut self, first: usize) -> Result<(), D::Error> {
        LOG[first..first + 6]
            .iter()
            .zip(0..)
            .try_for_each(|(line, row)| self.text(line, 0, 10 * row, Pen::Green))
    }
}

/// Clears `target`, and draws step 0 or step 1 of `screen`. With `SKIP`, each text and shape is
/// drawn with `draw_if_visible` instead of `draw`.
pub fn draw<const SKIP: bool, D: DrawTarget<Color: Paint>>(
    screen: Screen,
    step: usize,
    target: &mut D,
) -> Result<(), D::Error> {
    let is_coloured = (screen, step) == (Screen::PageChange, 1);
    let mut p = Painter::<D, SKIP>(target);
    p.fill(
        [0, 0, 96, 64],
        if is_coloured { Pen::Navy } else { Pen::Black },
    )?;
    match (screen, step) {
        (Screen::Menu, _) => p.menu(1 + step),
        (Screen::Gauge, _) => {
            p.draw(Circle::new(Point::new(20, 2), 57).into_styled(stroke(Pen::Grey)))?;
            let tip = [Point::new(33, 11), Point::new(41, 7)][step];
            p.draw(Line::new(Point::new(48, 30), tip).into_styled(stroke(Pen::Red)))?;
            p.text(["42 km", "47 km"][step], 33, 40, Pen::White)
        }
        (Screen::Chart, _) => {
            p.text(["CO2 612", "CO2 618"][step], 2, 0, Pen::White)?;
            p.outline([0, 12, 96, 52], Pen::Grey)?;
            let points: [Point; 31] =
                core::array::from_fn(|i| Point::new(3 + 3 * i as i32, 58 - reading(i + step)));
            p.draw(Polyline::new(&points).into_styled(stroke(Pen::Green)))
        }
        (Screen::Log, _) | (Screen::DarkPageChange, 0) => p.log(step),
        (Screen::Clock, _) => {
            p.text_in(
                &FONT_10X20,
                ["12:34:59", "12:35:00"][step],
                8,
                12,
                Pen::White,
            )?;
            p.text("Tue 22 Dec", 18, 42, Pen::Grey)
        }
        (Screen::Progress, _) => {
            p.text("Updating", 24, 8, Pen::White)?;
            p.outline([6, 26, 84, 12], Pen::White)?;
            p.fill([8, 28, [39, 44][step], 8], Pen::Green)?;
            p.text(["49%", "55%"][step], 39, 44, Pen::White)
        }
        (Screen::Meters, _) => {
            p.text("Levels", 2, 0, Pen::White)?;
            (0..12).try_for_each(|bar| {
                let height = 10 + reading(4 * bar + step);
                p.fill([1 + 8 * bar as i32, 64 - height, 6, height], Pen::Green)
            })
        }
        (Screen::Dialog, 1) => {
            p.menu(1)?;
            p.fill([12, 16, 72, 34], Pen::Navy)?;
            p.outline([12, 16, 72, 34], Pen::White)?;
            p.text("Save?", 33, 21, Pen::White)?;
            p.text("Yes  No", 27, 35, Pen::Yellow)
        }
        (Screen::Dialog, _) | (Screen::PageChange, 0) => p.menu(1),
        (Screen::PageChange, _) => {
            p.fill([0, 0, 96, 12], Pen::Blue)?;
            p.text("Sound", 2, 1, Pen::White)?;
            p.text("Volume 7", 4, 22, Pen::White)?;
            p.text("Beep on", 4, 36, Pen::White)
        }
        (Screen::DarkPageChange, _) => {
            p.text("Battery low", 15, 18, Pen::Red)?;
            p.text("Plug me in", 18, 36, Pen::White)
        }
    }
}
