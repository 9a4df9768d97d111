//! The demo's scenes. Each can be drawn at any size, and changes one detail when `tick` changes.

use std::f32::consts::TAU;

use embedded_graphics::mono_font::iso_8859_1::{FONT_5X8, FONT_6X10, FONT_7X13_BOLD, FONT_10X20};
use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use oled_sim::Picture;

use super::paint::{gradient, hex, label, mix, shade, wave};

const BLACK: Rgb888 = Rgb888::BLACK;
const WHITE: Rgb888 = Rgb888::WHITE;
const MUTED: Rgb888 = hex(0x98A4B3);

/// A clock over mountains at dusk.
pub fn sunset(size: Size, tick: u32) -> Picture {
    const SKY: [u32; 5] = [0x0A0E3A, 0x3B1C71, 0xB03A7E, 0xFF7E4F, 0xFFD27A];
    const RIDGES: [u32; 4] = [0xB4487A, 0x72306E, 0x3A1D54, 0x130C2B];
    let (width, height) = (size.width as f32, size.height as f32);
    let mut picture = shade(size, |x, y| {
        let radius = 0.15 * width.min(height);
        let outside_sun = (x - 0.64 * width).hypot(y - 0.55 * height) - radius;
        let mut color = gradient(&SKY, y / height / 0.72);
        color = mix(color, hex(0xFFC46B), 0.6 * (-outside_sun / radius).exp());
        color = mix(color, hex(0xFFF4CF), 0.5 - outside_sun);
        for (depth, ridge) in (0u8..).map(f32::from).zip(RIDGES) {
            let crest = 0.63 + 0.095 * depth + 0.085 * wave(7.0 * x / width + 2.1 * depth);
            color = mix(color, hex(ridge), y - crest * height + 0.5);
        }
        color
    });
    let font = if size.height < 100 {
        &FONT_7X13_BOLD
    } else {
        &FONT_10X20
    };
    let center = Point::new(size.width as i32 / 2, size.height as i32 / 6);
    label(&mut picture, &format!("19:4{tick}"), center, font, WHITE);
    picture
}

/// Progress rings round a number.
pub fn rings(size: Size, tick: u32) -> Picture {
    const RINGS: [(f32, [u32; 2]); 3] = [
        (0.82, [0xFF1F5A, 0xFFA02E]),
        (0.64, [0x18C957, 0xD4FF3A]),
        (0.45, [0x1E6BFF, 0x2EF2FF]),
    ];
    let side = size.width.min(size.height) as f32;
    let is_small = side < 100.0;
    let half_stroke = side * 0.038;
    let mut picture = shade(size, |x, y| {
        let (x, y) = (x - size.width as f32 / 2.0, y - size.height as f32 / 2.0);
        let turn = (x.atan2(-y) / TAU).rem_euclid(1.0);
        let mut color = BLACK;
        for (ring, (done, stops)) in (0u8..).map(f32::from).zip(RINGS) {
            let radius = side * (0.44 - 0.092 * ring);
            let cover = |distance: f32| half_stroke + 0.5 - distance;
            let on_track = cover((x.hypot(y) - radius).abs());
            color = mix(color, mix(BLACK, hex(stops[0]), 0.2), on_track);
            if turn <= done {
                color = mix(color, gradient(&stops, turn / done), on_track);
            }
            for end in [0.0, done] {
                let (sin, cos) = (end * TAU).sin_cos();
                let on_cap = cover((x - radius * sin).hypot(y + radius * cos));
                if turn > done {
                    color = mix(color, gradient(&stops, end / done), on_cap);
                }
            }
        }
        color
    });
    let center = picture.bounding_box().center();
    if is_small {
        label(
            &mut picture,
            &format!("8{tick}"),
            center,
            &FONT_7X13_BOLD,
            WHITE,
        );
    } else {
        label(
            &mut picture,
            &format!("8 24{tick}"),
            center - Point::new(0, 5),
            &FONT_10X20,
            WHITE,
        );
        label(
            &mut picture,
            "steps",
            center + Point::new(0, 12),
            &FONT_6X10,
            MUTED,
        );
    }
    picture
}

/// A temperature and its history.
pub fn chart(size: Size, tick: u32) -> Picture {
    let (width, height) = (size.width as f32, size.height as f32);
    let curve = |x: f32| height * (0.76 - 0.24 * x / width + 0.14 * wave(9.0 * x / width));
    let mut picture = shade(size, |x, y| {
        let ink = gradient(&[0x1E90FF, 0x2EF2C8, 0xFFE14A], x / width);
        let below = (y - curve(x)) / (curve(x + 0.5) - curve(x - 0.5)).hypot(1.0);
        let fill = if below > 0.0 {
            0.9 * (1.05 - y / height)
        } else {
            0.0
        };
        mix(BLACK, ink, fill.max(1.3 - below.abs()))
    });
    let center = Point::new(size.width as i32 / 2, 11);
    label(
        &mut picture,
        &format!("21.{tick}°C"),
        center,
        &FONT_10X20,
        WHITE,
    );
    picture
}

/// The bars of a spectrum analyser.
pub fn spectrum(size: Size, tick: u32) -> Picture {
    const BAR: u32 = 8;
    const SEGMENT: u32 = 4;
    const RAINBOW: [u32; 6] = [0xFF2E63, 0xFF9A2E, 0xF5F03A, 0x2EE87A, 0x2EB8FF, 0xA45CFF];
    let is_tall = size.height > size.width;
    Picture::from_fn(size.width, size.height, |x, y| {
        if x % BAR == 0 || x % BAR == BAR - 1 || y % SEGMENT == 0 {
            return BLACK;
        }
        let (bar, down) = (x / BAR, (y - y % SEGMENT) as f32 / size.height as f32);
        let bounce = if bar == 2 { 0.1 * tick as f32 } else { 0.0 };
        let top = 0.36 - 0.36 * wave(0.75 * bar as f32) - bounce;
        let across = (bar * BAR) as f32 / (size.width - BAR) as f32;
        let ink = gradient(&RAINBOW, if is_tall { down } else { across });
        mix(BLACK, ink, if down >= top { 1.0 } else { 0.12 })
    })
}

/// A radio's station and signal, in greys.
pub fn radio(size: Size, tick: u32) -> Picture {
    // The text goes beside the waves, or above them on a tall screen.
    let is_wide = size.width > size.height;
    let text_width = if is_wide { 96 } else { size.width };
    let left = if is_wide { text_width as f32 } else { 0.0 };
    let mut picture = shade(size, |x, y| {
        let mut color = BLACK;
        for strand in [3.0, 2.0, 1.0, 0.0] {
            let curve = |x: f32| {
                let along = ((x - left) / (size.width as f32 - left)).max(0.0);
                let swell = (along * TAU / 2.0).sin().powi(2) * (28.0 - 4.0 * strand);
                size.height as f32 / 2.0 + swell * (x / 9.0 + 0.8 * strand).sin()
            };
            let distance = (y - curve(x)).abs() / (curve(x + 0.5) - curve(x - 0.5)).hypot(1.0);
            if x > left {
                color = mix(color, mix(WHITE, BLACK, 0.24 * strand), 1.2 - distance);
            }
        }
        color
    });
    let line = |y| Point::new(text_width as i32 / 2, y);
    label(&mut picture, "FM STEREO", line(12), &FONT_5X8, MUTED);
    label(
        &mut picture,
        &format!("101.{tick}"),
        line(31),
        &FONT_10X20,
        WHITE,
    );
    label(&mut picture, "Night Jazz", line(50), &FONT_6X10, MUTED);
    picture
}
