//! The built-in font of the automatic glyphs.

use super::stand_in::{alternatives, alternatives_table};
use crate::chip::glyph::{CELL_HEIGHT, CELL_WIDTH, Glyph};
use crate::chip::table::{CodePoints, table};

/// Behind pointers, so that only a program that asks for the font links it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Font {
    /// A character of the same shape, which a ROM may have.
    pub twin: fn(char) -> Option<char>,
    pub glyph: fn(char) -> Option<Glyph>,
}

impl Font {
    pub const BUILT_IN: Self = Self {
        twin: |character| alternatives(TWINS, character).next(),
        glyph,
    };
}

/// Those whose twin is in ASCII have no glyph of their own.
const TWINS: &[u32] = alternatives_table! {
    "ΑА" => "A", "ΒВ" => "B", "С" => "C", "ΕЕ" => "E", "ΗН" => "H", "ΙІ" => "I", "Ј" => "J",
    "ΚК" => "K", "ΜМ" => "M", "Ν" => "N", "ΟО" => "O", "ΡР" => "P", "Ѕ" => "S", "ΤТ" => "T",
    "ΧХ" => "X", "Υ" => "Y", "Ζ" => "Z",
    "а" => "a", "с" => "c", "е" => "e", "і" => "i", "ј" => "j", "οо" => "o", "р" => "p",
    "ѕ" => "s", "ν" => "v", "х" => "x", "у" => "y",
    "Ё" => "Ë", "ё" => "ë", "ΪЇ" => "Ï", "ї" => "ï", "Ѐ" => "È", "ѐ" => "è", "ό" => "ó",
    "Đ" => "Ð", "μ" => "µ", "Г" => "Γ", "Γ" => "Г", "П" => "Π", "Π" => "П", "Ф" => "Φ",
    "Φ" => "Ф", "\u{2126}" => "Ω", "∆" => "Δ", "∑" => "Σ",
};

/// Groups of a line of characters and eight lines of their dots, with `#` for a lit one.
const SHEET: &str = include_str!("font/sheet.txt");

const COUNT: usize = read_sheet::<0>().0;
const GLYPHS: &[Drawn; COUNT] = &read_sheet().1;

/// A character in two bytes, high first, and its five columns with bit 0 at the top.
type Drawn = [u8; 2 + CELL_WIDTH as usize];

fn glyph(character: char) -> Option<Glyph> {
    let code = u16::try_from(character).ok()?;
    let code_of = |&[high, low, ..]: &Drawn| u16::from_be_bytes([high, low]);
    let [_, _, columns @ ..] = GLYPHS.get(GLYPHS.binary_search_by_key(&code, code_of).ok()?)?;
    let mut rows = [0; CELL_HEIGHT as usize];
    for (y, row) in rows.iter_mut().enumerate() {
        *row = columns
            .iter()
            .fold(0, |row, column| (row << 1) | ((column >> y) & 1));
    }
    Some(Glyph::new(rows))
}

/// The number of glyphs, and the first `N` of them.
const fn read_sheet<const N: usize>() -> (usize, [Drawn; N]) {
    let mut glyphs = [[0; size_of::<Drawn>()]; N];
    let mut sheet = CodePoints::of(SHEET);
    let (mut count, mut last, mut first_of_group) = (0, 0, 0);
    // The line in its group, where 0 has the characters, and the dots so far in that line.
    let (mut line, mut dots) = (0, 0);
    while let Some(next) = sheet.next() {
        if next == '\n' as u32 {
            let in_group = count - first_of_group;
            assert!(line == 0 || dots == in_group * CELL_WIDTH as usize);
            (line, dots) = (line + (in_group > 0) as u8, 0);
            if line > CELL_HEIGHT {
                (line, first_of_group) = (0, count);
            }
        } else if next <= ' ' as u32 {
        } else if line == 0 {
            assert!(
                next > last && next <= 0xFFFF,
                "the sheet is in the order of Unicode"
            );
            if count < N {
                [glyphs[count][0], glyphs[count][1]] = (next as u16).to_be_bytes();
            }
            (count, last) = (count + 1, next);
        } else {
            let index = first_of_group + dots / CELL_WIDTH as usize;
            if next == '#' as u32 && index < N {
                glyphs[index][2 + dots % CELL_WIDTH as usize] |= 1 << (line - 1);
            }
            dots += 1;
        }
    }
    (count, glyphs)
}
