//! Makes the pictures of `docs/check.md`: for each module, every page under each of its answers.
//!
//! `cargo run -p oled-check --example contact_sheets`

use std::io;
use std::path::PathBuf;

use embedded_graphics::mono_font::MonoTextStyle;
use embedded_graphics::mono_font::ascii::{FONT_6X10, FONT_7X13_BOLD};
use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use embedded_graphics::text::{Baseline, Text};
use oled_check::simulated::{answers, photo_of, photos};
use oled_check::{MODULES, Module, Page};
use oled_sim::{Picture, Readings};

const WIDTH: u32 = 912;
const PAPER: Rgb888 = Rgb888::new(0xC8, 0xD0, 0xD8);
const BEZEL: Rgb888 = Rgb888::new(0x20, 0x28, 0x48);
const BEZEL_WIDTH: u32 = 3;
const LINE_HEIGHT: u32 = 15;
const BETWEEN_PHOTOS: u32 = 10;
const BETWEEN_PAGES: u32 = 30;
/// Glass that is narrower than this is drawn at twice its size.
const NARROWEST: u32 = 128;

fn main() -> io::Result<()> {
    for module in &MODULES {
        contact_sheet(module).save_png(path(module), 1)?;
        println!("wrote docs/images/check/{}.png", module.name);
    }
    Ok(())
}

fn path(module: &Module) -> PathBuf {
    let root = PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("../..");
    root.join(format!("docs/images/check/{}.png", module.name))
}

/// Returns a photo of `page` for each answer, with a caption. Answers that look the same share one
/// photo.
fn captioned_photos(module: &Module, page: Page, usual: Picture) -> Vec<(String, Picture)> {
    let mut captioned: Vec<(String, Picture)> = Vec::new();
    for answer in answers(module, page) {
        let photo = photo_of(module, page, answer.readings());
        match captioned.iter_mut().find(|(_, other)| *other == photo) {
            Some((caption, _)) => *caption += &format!(", {}", answer.name()),
            None => captioned.push((answer.name().into(), photo)),
        }
    }
    if captioned.is_empty() {
        captioned.push(("Right".into(), usual));
    }
    captioned
}

fn contact_sheet(module: &Module) -> Picture {
    let usual = photos(module, Readings::default());
    let glass = usual[0].1.size();
    let scale = if glass.width < NARROWEST { 2 } else { 1 };
    let framed = glass * scale + Size::new_equal(2 * BEZEL_WIDTH);
    let step = framed + Size::new(BETWEEN_PHOTOS, 2 * LINE_HEIGHT + BETWEEN_PHOTOS);

    let most_rows = 2 * usual.len() as u32;
    let mut sheet = Picture::filled(WIDTH, most_rows * step.height, PAPER);
    let mut at = Size::new_equal(BETWEEN_PHOTOS);
    let next_row = |at: Size| Size::new(BETWEEN_PHOTOS, at.height + step.height);
    for (page, photo) in usual {
        let captioned = captioned_photos(module, page, photo);
        if at.width > BETWEEN_PHOTOS && at.width + step.width * captioned.len() as u32 > WIDTH {
            at = next_row(at);
        }
        for (caption, photo) in captioned {
            if at.width + step.width > WIDTH {
                at = next_row(at);
            }
            let title = format!("{:02} {}", page.number, page.title);
            place(&mut sheet, at, [&title, &caption], &photo, scale);
            at.width += step.width;
        }
        at.width += BETWEEN_PAGES - BETWEEN_PHOTOS;
    }
    sheet.crop(0, 0, WIDTH, at.height + step.height)
}

fn place(sheet: &mut Picture, at: Size, lines: [&str; 2], photo: &Picture, scale: u32) {
    let mut corner = Point::zero() + at;
    for (line, font) in lines.into_iter().zip([&FONT_7X13_BOLD, &FONT_6X10]) {
        let style = MonoTextStyle::new(font, Rgb888::BLACK);
        let Ok(_) = Text::with_baseline(line, corner, style, Baseline::Top).draw(sheet);
        corner += Size::new(0, LINE_HEIGHT - 1);
    }
    let glass = Rectangle::new(corner + Size::new_equal(BEZEL_WIDTH), photo.size() * scale);
    let Ok(()) = sheet.fill_solid(&glass.offset(BEZEL_WIDTH as i32), BEZEL);
    let dots = glass.points().map(|point| {
        let dot = (point - glass.top_left) / scale as i32;
        photo.pixel(dot.x as u32, dot.y as u32)
    });
    let Ok(()) = sheet.fill_contiguous(&glass, dots);
}

#[test]
fn the_manual_has_an_up_to_date_sheet_for_every_module() -> io::Result<()> {
    let manual = include_str!("../../../docs/check.md");
    for module in &MODULES {
        let link = format!("(images/check/{}.png)", module.name);
        assert!(manual.contains(&link), "docs/check.md lacks {link}");
        let stored = Picture::from_png(&std::fs::read(path(module))?)?;
        assert!(
            stored == contact_sheet(module),
            "the sheet of {} is stale; run `cargo run -p oled-check --example contact_sheets`",
            module.name
        );
    }
    Ok(())
}
