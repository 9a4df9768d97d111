//! A menu, a level meter and a fade, for a 96x64 colour display.

use core::convert::Infallible;

use embedded_graphics::{
    mono_font::{MonoTextStyle, ascii::FONT_6X10},
    pixelcolor::Rgb565,
    prelude::*,
    primitives::{PrimitiveStyle, Rectangle, RoundedRectangle},
    text::{Baseline, Text},
};
use embedded_hal::{delay::DelayNs, digital::InputPin};
use ssd1331::{Adafruit684, DiffedFrame, Display, Error, GrayTable, Wires};

use crate::{Input, Knob};

/// The time between two frames, in which the knob is polled.
const PAUSE_MS: u32 = 32;
/// How far the dim level moves in each frame of a fade.
const FADE_STEP: u8 = 12;
/// The highest value of the volume and of the light.
const MOST: i32 = 10;

const ITEMS: [Item; 4] = [Item::Volume, Item::Light, Item::Theme, Item::Sleep];
const ROW_HEIGHT: i32 = 11;
/// Where the value of a row starts.
const VALUE_LEFT: i32 = 53;
const BARS: usize = 16;
/// A bar of the meter has this many segments, each of them two pixels high with its gap.
const SEGMENTS: i32 = 9;

/// A theme's name, and the colours at the bottom and at the top of its meter.
const THEMES: [(&str, Rgb565, Rgb565); 3] = [
    ("Lagoon", Rgb565::new(0, 26, 29), Rgb565::new(8, 63, 20)),
    ("Sunset", Rgb565::new(28, 10, 13), Rgb565::new(31, 54, 4)),
    ("Orchid", Rgb565::new(14, 16, 31), Rgb565::new(31, 32, 25)),
];
const LABEL: Rgb565 = Rgb565::new(20, 42, 23);
const UNLIT: Rgb565 = Rgb565::new(3, 7, 5);

/// Runs the menu. It returns only if the display fails.
pub fn run<W: Wires>(
    mut display: Display<Adafruit684, W>,
    frame: &mut DiffedFrame<Adafruit684>,
    mut knob: Knob<impl InputPin<Error = Infallible>>,
    mut delay: impl DelayNs,
) -> Result<Infallible, Error<W::Error>> {
    // The chip's own grey table would make the mid-tones pale.
    static GAMMA: GrayTable = GrayTable::curve(255);
    display.set_gamma(&GAMMA)?;
    display.set_dim_level(0)?;

    let mut menu = Menu::default();
    loop {
        // Everything is drawn each time, and only the pixels that changed are sent.
        let Ok(()) = menu.draw(frame);
        display.flush(frame)?;

        let level = display.dim_level();
        let (lowest, highest) = (
            level.saturating_sub(FADE_STEP),
            level.saturating_add(FADE_STEP),
        );
        let next = menu.dim_level().clamp(lowest, highest);
        if next != level {
            display.set_dim_level(next)?;
        }
        menu.update(knob.poll_for(PAUSE_MS, &mut delay));
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Item {
    Volume,
    Light,
    Theme,
    Sleep,
}

/// The state of the user interface. It does no I/O, so a test can draw it too.
#[derive(Clone, Debug)]
pub struct Menu {
    row: usize,
    /// Whether the knob changes the chosen row's value. Otherwise it moves between the rows.
    is_editing: bool,
    is_asleep: bool,
    volume: i32,
    light: i32,
    theme: usize,
    /// The top of the highlight, which glides towards the chosen row.
    highlight_top: i32,
    tick: u32,
    /// The height of each bar's peak mark, in quarters of a segment.
    peaks: [i32; BARS],
}

impl Default for Menu {
    fn default() -> Self {
        Self {
            row: 0,
            is_editing: false,
            is_asleep: false,
            volume: 6,
            light: MOST,
            theme: 0,
            highlight_top: 0,
            tick: 0,
            peaks: [0; BARS],
        }
    }
}

impl Menu {
    /// Handles the input, and advances the animations by one frame.
    pub fn update(&mut self, input: Input) {
        if self.is_asleep {
            self.is_asleep = input == Input::default();
        } else {
            self.turn(input.clicks);
            match ITEMS[self.row] {
                Item::Sleep => self.is_asleep = input.pressed,
                _ => self.is_editing ^= input.pressed,
            }
        }
        let distance = self.row as i32 * ROW_HEIGHT - self.highlight_top;
        self.highlight_top += distance - distance / 2;
        self.tick = self.tick.wrapping_add(1);
        self.peaks = core::array::from_fn(|bar| (self.peaks[bar] - 1).max(4 * self.level(bar)));
    }

    fn turn(&mut self, clicks: i32) {
        match ITEMS[self.row] {
            Item::Volume if self.is_editing => self.volume = (self.volume + clicks).clamp(0, MOST),
            Item::Light if self.is_editing => self.light = (self.light + clicks).clamp(1, MOST),
            Item::Theme if self.is_editing => {
                self.theme = (self.theme as i32 + clicks).rem_euclid(THEMES.len() as i32) as usize;
            }
            _ => self.row = (self.row as i32 + clicks).clamp(0, ITEMS.len() as i32 - 1) as usize,
        }
    }

    fn dim_level(&self) -> u8 {
        if self.is_asleep {
            0
        } else {
            (55 + 20 * self.light) as u8
        }
    }

    /// Returns the lit segments of a bar. Three triangle waves stand in for music.
    fn level(&self, bar: usize) -> i32 {
        let wave = |speed: u32, spread: u32| {
            let phase = self
                .tick
                .wrapping_mul(speed)
                .wrapping_add(bar as u32 * spread);
            (phase % 64).abs_diff(32) as i32
        };
        let signal = wave(3, 7) + wave(5, 55) + wave(2, 27);
        (signal * self.volume / 80).min(SEGMENTS)
    }

    /// Draws the whole screen.
    pub fn draw<D: DrawTarget<Color = Rgb565>>(&self, target: &mut D) -> Result<(), D::Error> {
        let (theme, low, high) = THEMES[self.theme];
        target.clear(Rgb565::BLACK)?;
        let paper = if self.is_editing {
            low
        } else {
            mix(Rgb565::BLACK, low, 4)
        };
        let highlight = rectangle(0, self.highlight_top, 96, ROW_HEIGHT);
        RoundedRectangle::with_equal_corners(highlight, Size::new_equal(3))
            .into_styled(PrimitiveStyle::with_fill(paper))
            .draw(target)?;

        for (row, item) in ITEMS.into_iter().enumerate() {
            let top = row as i32 * ROW_HEIGHT;
            let is_chosen = row == self.row;
            let ink = if is_chosen { Rgb565::WHITE } else { LABEL };
            let accent = if is_chosen && self.is_editing {
                Rgb565::WHITE
            } else {
                high
            };
            let label = match item {
                Item::Volume => slider(target, top, self.volume, accent).map(|()| "Volume")?,
                Item::Light => slider(target, top, self.light, accent).map(|()| "Light")?,
                Item::Theme => {
                    text(target, theme, VALUE_LEFT + 3, top, accent).map(|()| "Theme")?
                }
                Item::Sleep => "Sleep",
            };
            text(target, label, 4, top, ink)?;
        }

        for (bar, peak) in self.peaks.into_iter().enumerate() {
            let level = self.level(bar);
            for segment in 0..SEGMENTS {
                let color = match segment {
                    _ if segment < level => mix(low, high, segment),
                    _ if segment == peak / 4 - 1 => Rgb565::WHITE,
                    0 => UNLIT,
                    _ => continue,
                };
                target.fill_solid(&rectangle(6 * bar as i32, 63 - 2 * segment, 5, 1), color)?;
            }
        }
        Ok(())
    }
}

fn slider<D>(target: &mut D, top: i32, value: i32, color: Rgb565) -> Result<(), D::Error>
where
    D: DrawTarget<Color = Rgb565>,
{
    (0..MOST).try_for_each(|step| {
        let color = if step < value { color } else { UNLIT };
        target.fill_solid(&rectangle(VALUE_LEFT + 4 * step, top + 3, 3, 5), color)
    })
}

fn text<D>(target: &mut D, text: &str, left: i32, top: i32, color: Rgb565) -> Result<(), D::Error>
where
    D: DrawTarget<Color = Rgb565>,
{
    let (corner, style) = (
        Point::new(left, top + 1),
        MonoTextStyle::new(&FONT_6X10, color),
    );
    Text::with_baseline(text, corner, style, Baseline::Top).draw(target)?;
    Ok(())
}

fn rectangle(left: i32, top: i32, width: i32, height: i32) -> Rectangle {
    Rectangle::new(
        Point::new(left, top),
        Size::new(width as u32, height as u32),
    )
}

/// Returns the colour that is `eighths` of the way from one colour to another.
fn mix(from: Rgb565, to: Rgb565, eighths: i32) -> Rgb565 {
    let mix = |from, to| ((i32::from(from) * (8 - eighths) + i32::from(to) * eighths) / 8) as u8;
    Rgb565::new(
        mix(from.r(), to.r()),
        mix(from.g(), to.g()),
        mix(from.b(), to.b()),
    )
}
