//! Draws the contents of the window: the enlarged glass, and the lines of text under it.

use std::convert::Infallible;

use embedded_graphics::mono_font::{MonoFont, MonoTextStyle, iso_8859_1::FONT_7X14};
use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use embedded_graphics::text::{Baseline, Text};

use super::status::Sample;
use crate::Violation;
use crate::time::{MILLISECOND, Nanos};

/// The space around the glass and the text.
const MARGIN: u32 = 24;
/// The black edge of the glass, which is part of the margin.
const EDGE: u32 = 10;
const FONT: &MonoFont<'_> = &FONT_7X14;
const LINE_HEIGHT: u32 = 17;
const FEWEST_COLUMNS: u32 = 76;
/// The lines under the glass: the rates, the keys, the count of broken rules, and those rules.
const LINES: u32 = 3 + RULE_LINES as u32;
const RULE_LINES: usize = 5;
/// From this scale on, there is a darker line between pixels, as there is on real glass.
const GRID_FROM_SCALE: u32 = 4;
/// How long the highlight of a pixel that was sent takes to fade.
const AFTERGLOW: Nanos = 250 * MILLISECOND;

const BACKGROUND: Rgb888 = Rgb888::new(0x24, 0x27, 0x2E);
const TEXT: Rgb888 = Rgb888::new(0xE6, 0xE8, 0xEC);
const HINT: Rgb888 = Rgb888::new(0x93, 0x9A, 0xA8);
const GOOD: Rgb888 = Rgb888::new(0x7E, 0xCB, 0x8F);
const BAD: Rgb888 = Rgb888::new(0xFF, 0x7B, 0x72);
const HIGHLIGHT: Rgb888 = Rgb888::MAGENTA;

#[derive(Debug)]
pub struct View {
    pub canvas: Canvas,
    pub highlights: bool,
    /// A message that is shown after the keys, such as the name of a saved picture.
    pub note: String,
    scale: u32,
    /// Where the enlarged glass is in the window.
    glass: Rectangle,
    /// For each pixel of the glass, the time at which its highlight will have faded.
    glows_until: Vec<Nanos>,
    /// The last violation of each broken rule, and how many there were. The newest rule is first,
    /// so one that is broken in every frame does not hide it.
    broken: Vec<(Violation, u64)>,
}

impl View {
    pub fn new(glass: Size, scale: u32) -> Self {
        let large = glass * scale;
        let width = large.width.max(FEWEST_COLUMNS * FONT.character_size.width) + 2 * MARGIN;
        let height = large.height + LINES * LINE_HEIGHT + 5 * MARGIN / 2;
        let corner = Point::zero() + Size::new((width - large.width) / 2, MARGIN);
        Self {
            canvas: Canvas {
                size: Size::new(width, height),
                pixels: vec![0; (width * height) as usize],
            },
            highlights: false,
            note: String::new(),
            scale,
            glass: Rectangle::new(corner, large),
            glows_until: vec![0; (glass.width * glass.height) as usize],
            broken: Vec::new(),
        }
    }

    pub fn draw(&mut self, sample: &Sample) {
        self.canvas.fill(&self.canvas.bounding_box(), BACKGROUND);
        self.canvas
            .fill(&self.glass.offset(EDGE as i32), Rgb888::BLACK);
        self.draw_glass(sample);
        self.note_broken_rules(sample);
        self.draw_text(sample);
    }

    fn draw_glass(&mut self, sample: &Sample) {
        let dot = Size::new_equal(self.scale - u32::from(self.scale >= GRID_FROM_SCALE));
        let pixels = sample.sent.iter().zip(&mut self.glows_until);
        for (point, (&is_sent, glows_until)) in sample.glass.bounding_box().points().zip(pixels) {
            if is_sent {
                *glows_until = sample.now + AFTERGLOW;
            }
            let mut color = sample.glass.pixel(point.x as u32, point.y as u32);
            if self.highlights {
                let glow = glows_until.saturating_sub(sample.now) as f32 / AFTERGLOW as f32;
                color = mix(color, HIGHLIGHT, 0.6 * glow);
            }
            if color != Rgb888::BLACK {
                let corner = self.glass.top_left + point * self.scale as i32;
                let square = Rectangle::new(corner, Size::new_equal(self.scale));
                self.canvas.fill(&square, mix(color, Rgb888::BLACK, 0.35));
                self.canvas.fill(&Rectangle::new(corner, dot), color);
            }
        }
    }

    fn note_broken_rules(&mut self, sample: &Sample) {
        for violation in &sample.broken {
            match self
                .broken
                .iter_mut()
                .find(|it| it.0.rule == violation.rule)
            {
                Some((last, count)) => (*last, *count) = (violation.clone(), *count + 1),
                None => self.broken.insert(0, (violation.clone(), 1)),
            }
        }
    }

    /// Describes the broken rules, in as many lines as the window has room for.
    fn rule_lines(&self) -> Vec<String> {
        let columns = ((self.canvas.size.width - 2 * MARGIN) / FONT.character_size.width) as usize;
        let mut lines = Vec::new();
        for (last, count) in &self.broken {
            let seconds = last.time.as_secs_f64();
            let mut line = format!("{count}x {}, last at {seconds:.3} s:", last.rule);
            for word in last.detail.split(' ') {
                if line.len() + 1 + word.len() > columns {
                    lines.push(std::mem::replace(&mut line, " ".into()));
                }
                line = format!("{line} {word}");
            }
            lines.push(line);
        }
        lines.truncate(RULE_LINES);
        lines
    }

    fn draw_text(&mut self, sample: &Sample) {
        let rates = format!(
            "{:3.0} frames/s   {:5.0} bytes/frame   {:7.0} bytes/s   bus load {:.1}%",
            sample.rates.frames_a_second,
            sample.rates.bytes_a_frame,
            sample.rates.bytes_a_second,
            100.0 * sample.rates.bus_load
        );
        let switch = if self.highlights { "hide" } else { "show" };
        let keys = format!(
            "F1 {switch} what is sent   F2 save a picture   {}",
            self.note
        );
        let (verdict, color) = match self.broken.len() {
            0 => ("No datasheet rule broken".into(), GOOD),
            count => (format!("Datasheet rules broken: {count}"), BAD),
        };
        let rule_lines = self.rule_lines();
        let rules = rule_lines.iter().map(|line| (line, BAD));
        let lines = [(&rates, TEXT), (&keys, HINT), (&verdict, color)];
        let mut corner = Point::zero() + Size::new(MARGIN, self.glass.size.height + 2 * MARGIN);
        for (line, color) in lines.into_iter().chain(rules) {
            let style = MonoTextStyle::new(FONT, color);
            let Ok(_) =
                Text::with_baseline(line, corner, style, Baseline::Top).draw(&mut self.canvas);
            corner.y += LINE_HEIGHT as i32;
        }
    }
}

/// Returns `from`, moved towards `to` by `share`, which is from 0 to 1.
fn mix(from: Rgb888, to: Rgb888, share: f32) -> Rgb888 {
    let mix = |from, to| (f32::from(from) + (f32::from(to) - f32::from(from)) * share) as u8;
    Rgb888::new(
        mix(from.r(), to.r()),
        mix(from.g(), to.g()),
        mix(from.b(), to.b()),
    )
}

/// The window's pixels, row by row, each as `0x00RRGGBB`.
#[derive(Debug)]
pub struct Canvas {
    pub size: Size,
    pub pixels: Vec<u32>,
}

impl Canvas {
    /// Fills an area that lies inside the canvas.
    fn fill(&mut self, area: &Rectangle, color: Rgb888) {
        for y in area.rows() {
            let start = y as usize * self.size.width as usize + area.top_left.x as usize;
            self.pixels[start..][..area.size.width as usize].fill(color.into_storage());
        }
    }
}

impl OriginDimensions for Canvas {
    fn size(&self) -> Size {
        self.size
    }
}

impl DrawTarget for Canvas {
    type Color = Rgb888;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<Rgb888>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        for Pixel(point, color) in pixels {
            if self.bounding_box().contains(point) {
                self.fill(&Rectangle::new(point, Size::new_equal(1)), color);
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use std::time::Duration;

    use super::super::status::Monitor;
    use super::*;
    use crate::{Module, Simulator};

    /// Returns the colour in the window of the glass's pixel at (x, y).
    fn shown(view: &View, x: i32, y: i32) -> u32 {
        let at = view.glass.top_left + Point::new(x, y) * view.scale as i32;
        view.canvas.pixels[(at.y * view.canvas.size.width as i32 + at.x) as usize]
    }

    #[test]
    fn the_highlight_marks_only_what_was_sent_and_then_fades() {
        let sim = Simulator::new(Module::Adafruit684);
        let (mut monitor, mut view) = (Monitor::new(&sim), View::new(Size::new(96, 64), 4));
        sim.replay(&"C a0 72 15 04 04 75 09 09\nD 00 00".parse().unwrap());
        view.draw(&monitor.sample());
        assert_eq!(shown(&view, 4, 9), 0);

        view.highlights = true;
        view.draw(&monitor.sample());
        assert_eq!([3, 4, 5].map(|x| shown(&view, x, 9)), [0, 0x99_00_99, 0]);
        sim.advance(Duration::from_secs(1));
        view.draw(&monitor.sample());
        assert_eq!(shown(&view, 4, 9), 0);
    }

    #[test]
    fn every_module_fits_its_window_which_names_a_broken_rule() {
        for (&module, scale) in Module::ALL.iter().zip([1, 3, 4].into_iter().cycle()) {
            let sim = Simulator::new(module);
            let mut view = View::new(sim.picture().size(), scale);
            let mut monitor = Monitor::new(&sim);
            let has_red = |view: &View| view.canvas.pixels.contains(&BAD.into_storage());
            view.draw(&monitor.sample());
            assert!(!has_red(&view), "{module}");

            sim.replay(&"R 0\nC 00".parse().unwrap());
            view.draw(&monitor.sample());
            assert!(has_red(&view), "{module}");
            assert!(view.rule_lines()[0].starts_with("1x early command"));
        }
    }

    #[test]
    fn a_rule_that_is_broken_again_and_again_hides_no_other() {
        let sim = Simulator::new(Module::Adafruit684);
        let mut view = View::new(Size::new(96, 64), 1);
        sim.replay(&"C b2 af b2 b2 b2 b2 b2".parse().unwrap());
        view.draw(&Monitor::new(&sim).sample());
        let lines = view.rule_lines();
        assert!(lines[0].starts_with("1x supply not selected"), "{lines:?}");
        assert!(lines.iter().any(|it| it.starts_with("6x unknown opcode")));
    }
}
