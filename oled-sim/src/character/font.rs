//! The substitute font in which `picture` draws the ROM's characters.
//!
//! Letters come from embedded-graphics' 5x8 fonts, and katakana from its 6x13 font, cut down to
//! eight rows. Symbols that those fonts do not have are drawn here. Only the blocks and bars have
//! the chip's exact dots. Users' stored snapshots contain these shapes, so they must not change.

use embedded_graphics::image::GetPixel;
use embedded_graphics::mono_font::mapping::{self, StrGlyphMapping};
use embedded_graphics::mono_font::{
    MonoFont, iso_8859_1, iso_8859_2, iso_8859_5, iso_8859_7, iso_8859_9, iso_8859_13, jis_x0201,
};
use embedded_graphics::prelude::{OriginDimensions, Point};

use super::{CellDots, Rom};

const WIDTH: u32 = 5;
const FULL_ROW: u8 = 0x1F;
/// The hollow box that is drawn for a glyph with no Unicode character.
const UNKNOWN: CellDots = [0x1F, 0x11, 0x11, 0x11, 0x11, 0x11, 0x1F, 0];

const FONTS: [(&StrGlyphMapping, &MonoFont); 7] = [
    (&mapping::ISO_8859_1, &iso_8859_1::FONT_5X8),
    (&mapping::ISO_8859_2, &iso_8859_2::FONT_5X8),
    (&mapping::ISO_8859_5, &iso_8859_5::FONT_5X8),
    (&mapping::ISO_8859_7, &iso_8859_7::FONT_5X8),
    (&mapping::ISO_8859_9, &iso_8859_9::FONT_5X8),
    (&mapping::ISO_8859_13, &iso_8859_13::FONT_5X8),
    (&mapping::JIS_X0201, &jis_x0201::FONT_6X13),
];

pub(super) fn rom_glyph(rom: Rom, code: u8) -> CellDots {
    match (rom, code) {
        (Rom::A, 0x1F) => [FULL_ROW; 8],
        (Rom::A, 0xD0..=0xD4) => bar(code - 0xD0, 1..6),
        (Rom::A, 0xD6..=0xDA) => bar(code - 0xD6, 0..7),
        _ => {
            let character = rom.character(code);
            from_fonts(character)
                .or_else(|| symbol(character))
                .unwrap_or(UNKNOWN)
        }
    }
}

fn bar(dark_columns: u8, rows: std::ops::Range<usize>) -> CellDots {
    let mut glyph = [0; 8];
    glyph[rows].fill((FULL_ROW >> dark_columns) << dark_columns);
    glyph
}

fn from_fonts(character: char) -> Option<CellDots> {
    let (_, font) = FONTS.iter().find(|(set, _)| set.contains(character))?;
    let size = font.character_size;
    let index = font.glyph_mapping.index(character) as u32;
    let per_row = font.image.size().width / size.width;
    let (left, top) = (index % per_row * size.width, index / per_row * size.height);
    let lit = |x: u32, y: u32| {
        let dot = font.image.pixel(Point::new(x as i32, y as i32));
        dot.is_some_and(|colour| colour.is_on())
    };
    let row = |y| (left..left + WIDTH).fold(0, |row, x| (row << 1) | u8::from(lit(x, y)));
    // The taller font keeps its characters in the nine rows that end on the baseline.
    let rows = if size.height > 8 {
        font.baseline - 8..font.baseline + 1
    } else {
        0..8
    };
    squeeze(rows.map(|y| row(top + y)).collect())
}

/// Cuts a taller glyph down to eight rows by dropping those that differ least from the row above.
fn squeeze(mut rows: Vec<u8>) -> Option<CellDots> {
    while rows.len() > 8 {
        let least =
            (1..rows.len()).min_by_key(|&y| ((rows[y] ^ rows[y - 1]).count_ones(), rows[y]))?;
        rows.remove(least);
    }
    rows.try_into().ok()
}

fn symbol(character: char) -> Option<CellDots> {
    Some(match character {
        '▶' => [0x08, 0x0C, 0x0E, 0x0F, 0x0E, 0x0C, 0x08, 0],
        '◀' => [0x02, 0x06, 0x0E, 0x1E, 0x0E, 0x06, 0x02, 0],
        '▲' => [0, 0x04, 0x04, 0x0E, 0x0E, 0x1F, 0, 0],
        '▼' => [0, 0x1F, 0x0E, 0x0E, 0x04, 0x04, 0, 0],
        '⏫' => [0x04, 0x0E, 0x1F, 0, 0x04, 0x0E, 0x1F, 0],
        '⏬' => [0x1F, 0x0E, 0x04, 0, 0x1F, 0x0E, 0x04, 0],
        '↑' => [0x04, 0x0E, 0x15, 0x04, 0x04, 0x04, 0x04, 0],
        '↓' => [0x04, 0x04, 0x04, 0x04, 0x15, 0x0E, 0x04, 0],
        '→' => [0, 0x04, 0x02, 0x1F, 0x02, 0x04, 0, 0],
        '←' => [0, 0x04, 0x08, 0x1F, 0x08, 0x04, 0, 0],
        '↖' => [0, 0x1C, 0x18, 0x14, 0x02, 0x01, 0, 0],
        '↗' => [0, 0x07, 0x03, 0x05, 0x08, 0x10, 0, 0],
        '↙' => [0, 0x01, 0x02, 0x14, 0x18, 0x1C, 0, 0],
        '↘' => [0, 0x10, 0x08, 0x05, 0x03, 0x07, 0, 0],
        '↵' => [0x01, 0x01, 0x05, 0x09, 0x1F, 0x08, 0x04, 0],
        '⁰' => [0x04, 0x0A, 0x0A, 0x0A, 0x04, 0, 0, 0],
        '⁴' => [0x0A, 0x0A, 0x0E, 0x02, 0x02, 0, 0, 0],
        '⁵' => [0x0E, 0x08, 0x0C, 0x02, 0x0C, 0, 0, 0],
        '⁶' => [0x06, 0x08, 0x0E, 0x0A, 0x0E, 0, 0, 0],
        '⁷' => [0x0E, 0x02, 0x04, 0x04, 0x04, 0, 0, 0],
        '⁸' => [0x0E, 0x0A, 0x0E, 0x0A, 0x0E, 0, 0, 0],
        '⁹' => [0x0E, 0x0A, 0x0E, 0x02, 0x0C, 0, 0, 0],
        '≥' => [0x08, 0x04, 0x02, 0x04, 0x08, 0, 0x0E, 0],
        '≤' => [0x02, 0x04, 0x08, 0x04, 0x02, 0, 0x0E, 0],
        '≠' => [0, 0x02, 0x1F, 0x04, 0x1F, 0x08, 0, 0],
        '∞' => [0, 0, 0x0A, 0x15, 0x15, 0x0A, 0, 0],
        '√' => [0x07, 0x04, 0x04, 0x04, 0x14, 0x0C, 0x04, 0],
        '∇' => [0, 0x1F, 0x11, 0x0A, 0x0A, 0x04, 0, 0],
        '⌠' => [0x02, 0x05, 0x04, 0x04, 0x04, 0x04, 0x04, 0x04],
        '⌡' => [0x04, 0x04, 0x04, 0x04, 0x04, 0x14, 0x08, 0],
        '♪' => [0x04, 0x06, 0x05, 0x04, 0x0C, 0x1C, 0x08, 0],
        '♫' => [0x0F, 0x09, 0x09, 0x09, 0x1B, 0x1B, 0, 0],
        '🔔' => [0x04, 0x0E, 0x0E, 0x0E, 0x1F, 0, 0x04, 0],
        '♥' => [0, 0x0A, 0x1F, 0x1F, 0x0E, 0x04, 0, 0],
        '♦' => [0, 0x04, 0x0E, 0x1F, 0x0E, 0x04, 0, 0],
        '◇' => [0, 0x04, 0x0A, 0x11, 0x0A, 0x04, 0, 0],
        '●' => [0, 0x0E, 0x1F, 0x1F, 0x1F, 0x0E, 0, 0],
        '□' => [0, 0x1F, 0x11, 0x11, 0x11, 0x1F, 0, 0],
        '✓' => [0, 0x01, 0x01, 0x02, 0x14, 0x08, 0, 0],
        '┌' => [0, 0, 0, 0x07, 0x04, 0x04, 0x04, 0x04],
        '┐' => [0, 0, 0, 0x1C, 0x04, 0x04, 0x04, 0x04],
        '└' => [0x04, 0x04, 0x04, 0x07, 0, 0, 0, 0],
        '┘' => [0x04, 0x04, 0x04, 0x1C, 0, 0, 0, 0],
        'ƒ' => [0x02, 0x05, 0x04, 0x0E, 0x04, 0x14, 0x08, 0],
        '₧' => [0x18, 0x14, 0x1A, 0x17, 0x12, 0x12, 0x13, 0],
        '™' => [0x0E, 0x04, 0x04, 0, 0x1B, 0x15, 0x11, 0],
        '†' => [0x04, 0x0E, 0x04, 0x04, 0x04, 0x04, 0x04, 0],
        'ˋ' => [0x08, 0x04, 0, 0, 0, 0, 0, 0],
        '‾' => [0x1F, 0, 0, 0, 0, 0, 0, 0],
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_labelled_code_has_dots_of_its_own() {
        for rom in [Rom::A, Rom::B, Rom::C] {
            for code in 0..=u8::MAX {
                let (character, glyph) = (rom.character(code), rom_glyph(rom, code));
                assert_eq!(glyph == [0; 8], character == ' ', "{rom:?} {code:02X}");
                if character != char::REPLACEMENT_CHARACTER {
                    assert_ne!(glyph, UNKNOWN, "{rom:?} {code:02X} {character}");
                }
            }
        }
    }
}
