//! Lays out the glass of every module in one picture, from the tallest to the shortest.

use std::cmp::Reverse;

use embedded_graphics::mono_font::ascii::FONT_6X10;
use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{PrimitiveStyleBuilder, Rectangle, RoundedRectangle};
use oled_sim::{Module, Picture};

use super::paint::{hex, label};

const SHEET_WIDTH: u32 = 808;
const MARGIN: u32 = 12;
const BEZEL: u32 = 4;
const CAPTION: u32 = 16;

const BACKGROUND: Rgb888 = hex(0x1B2029);
const BEZEL_EDGE: Rgb888 = hex(0x3A4352);
const CAPTION_COLOR: Rgb888 = hex(0xA9B4C2);

type Glass = (Module, Picture);

/// Returns one picture of all the glasses, pixel for pixel, each in a bezel with its name below.
pub fn sheet(glasses: &[Glass]) -> Picture {
    let mut waiting: Vec<&Glass> = glasses.iter().collect();
    waiting.sort_by_key(|(_, picture)| Reverse((picture.height(), picture.width())));
    let mut placed = Vec::new();
    let mut top = MARGIN;
    while !waiting.is_empty() {
        let columns = take_shelf(&mut waiting);
        let sizes: Vec<Size> = columns.iter().map(|column| column_size(column)).collect();
        let height = sizes.iter().map(|size| size.height).max().unwrap_or(0);
        let used: u32 = sizes.iter().map(|size| size.width).sum();
        let gap = SHEET_WIDTH.saturating_sub(used) / (sizes.len() as u32 + 1);
        let mut left = gap;
        for (column, size) in columns.iter().zip(sizes) {
            let mut y = top + (height - size.height) / 2;
            for &glass in column {
                let x = left + (size.width - glass.1.width()) / 2;
                placed.push((glass, Point::new(x as i32, (y + BEZEL) as i32)));
                y += column_size(&[glass]).height;
            }
            left += size.width + gap;
        }
        top += height + MARGIN / 2;
    }
    let mut sheet = Picture::filled(SHEET_WIDTH, top, BACKGROUND);
    for (glass, corner) in placed {
        mount(&mut sheet, glass, corner);
    }
    sheet
}

/// Takes from `waiting` the glasses for one shelf across the sheet, and returns them in columns.
///
/// The first glass sets the height of the shelf. Each later one goes below the others in the first
/// column that has room for it, or else starts a new column, or else waits for the next shelf.
fn take_shelf<'a>(waiting: &mut Vec<&'a Glass>) -> Vec<Vec<&'a Glass>> {
    let mut columns = vec![vec![waiting.remove(0)]];
    let height = column_size(&columns[0]).height;
    let fits = |columns: &[Vec<&Glass>]| {
        let sizes = || columns.iter().map(|column| column_size(column));
        let width: u32 = sizes().map(|size| size.width + MARGIN).sum();
        width + MARGIN <= SHEET_WIDTH && sizes().all(|size| size.height <= height)
    };
    waiting.retain(|&glass| {
        let mut trials = (0..=columns.len()).map(|index| {
            let mut trial = columns.clone();
            trial.resize(trial.len().max(index + 1), Vec::new());
            trial[index].push(glass);
            trial
        });
        let Some(fitting) = trials.find(|trial| fits(trial)) else {
            return true;
        };
        columns = fitting;
        false
    });
    columns
}

/// Returns the size of these glasses one above the other, with their bezels and captions.
fn column_size(column: &[&Glass]) -> Size {
    column.iter().fold(Size::zero(), |size, (module, picture)| {
        let caption_width = module.name().len() as u32 * FONT_6X10.character_size.width;
        Size::new(
            size.width
                .max(picture.width() + 2 * BEZEL)
                .max(caption_width),
            size.height + picture.height() + 2 * BEZEL + CAPTION,
        )
    })
}

fn mount(sheet: &mut Picture, (module, picture): &Glass, corner: Point) {
    let area = Rectangle::new(corner, picture.size());
    let bezel = area.offset(BEZEL as i32);
    let style = PrimitiveStyleBuilder::new()
        .fill_color(Rgb888::BLACK)
        .stroke_color(BEZEL_EDGE)
        .stroke_width(1)
        .build();
    let rounded = RoundedRectangle::with_equal_corners(bezel, Size::new_equal(BEZEL));
    let Ok(()) = rounded.into_styled(style).draw(sheet);
    let pixels = picture.as_bytes().chunks(3);
    let Ok(()) =
        sheet.fill_contiguous(&area, pixels.map(|rgb| Rgb888::new(rgb[0], rgb[1], rgb[2])));
    let below = bezel.top_left.y + (bezel.size.height + CAPTION / 2) as i32 - 2;
    let center = Point::new(area.center().x, below);
    label(sheet, module.name(), center, &FONT_6X10, CAPTION_COLOR);
}
