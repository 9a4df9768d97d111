//! The built-in font of the automatic glyphs.

use super::stand_in::{alternatives, alternatives_table};
use crate::chip::glyph::{CELL_HEIGHT, CELL_WIDTH, Glyph};
use crate::chip::table::{CodePoints, Table, TableBuilder, table};

/// The functions of the font. They are pointers, so that only a program that turns automatic glyphs
/// on links the font.
#[derive(Clone, Copy, Debug)]
pub(super) struct Font {
    /// Returns another character of the same shape. If the ROM has that one, no slot is needed.
    pub homoglyph: fn(char) -> Option<char>,
    pub glyph: fn(char) -> Option<Glyph>,
}

impl Font {
    pub const BUILT_IN: Self = Self {
        homoglyph: |character| alternatives(HOMOGLYPHS, character).next(),
        glyph,
    };
}

/// Characters that have the same shape as another. Where the other one is in ASCII, the font has no
/// glyph for them.
const HOMOGLYPHS: Table = alternatives_table! {
    "ΑА" => "A", "ΒВ" => "B", "С" => "C", "ΕЕ" => "E", "ΗН" => "H", "ΙІ" => "I", "Ј" => "J",
    "ΚК" => "K", "ΜМ" => "M", "Ν" => "N", "ΟО" => "O", "ΡР" => "P", "Ѕ" => "S", "ΤТ" => "T",
    "ΧХ" => "X", "Υ" => "Y", "Ζ" => "Z",
    "а" => "a", "с" => "c", "е" => "e", "і" => "i", "ј" => "j", "οо" => "o", "р" => "p",
    "ѕ" => "s", "ν" => "v", "х" => "x", "у" => "y",
    "Ё" => "Ë", "ё" => "ë", "ΪЇ" => "Ï", "ї" => "ï", "Ѐ" => "È", "ѐ" => "è", "ό" => "ó",
    "Đ" => "Ð", "μ" => "µ", "Г" => "Γ", "Γ" => "Г", "П" => "Π", "Π" => "П", "Ф" => "Φ",
    "Φ" => "Ф", "\u{2126}" => "Ω", "∆" => "Δ", "∑" => "Σ",
};

/// The font, drawn as text. Each group has one line that names some characters, and then eight
/// lines of their dots. `#` is a lit dot.
const SHEET: &str = include_str!("font/sheet.txt");

const COUNT: usize = read_sheet::<0>().count;
const DRAWN: Sheet<COUNT> = read_sheet();
static COLUMNS: [[u8; CELL_WIDTH as usize]; COUNT] = DRAWN.columns;

/// The first `N` glyphs of the sheet, sorted by character.
struct Sheet<const N: usize> {
    /// The number of glyphs in the whole sheet, even if `N` is smaller.
    count: usize,
    characters: [u16; N],
    /// The dots of each glyph, with one byte for each column and bit 0 at the top.
    columns: [[u8; CELL_WIDTH as usize]; N],
}

const LAST_SHIFT: u32 = u16::BITS;
const SPAN_BITS: u32 = 7;
const LONGEST_SPAN: u32 = (1 << SPAN_BITS) - 1;

/// The runs of consecutive characters that have a glyph. The key of an entry is the last character
/// of a run. It is followed by the index of that character's glyph, and then by its distance from
/// the first character.
const RUNS: Table = table!(runs(&DRAWN.characters));

const fn runs<const N: usize>(characters: &[u16]) -> TableBuilder<N> {
    let (mut table, mut index, mut span) = (TableBuilder::new(LAST_SHIFT), 0, 0);
    while index < characters.len() {
        let code = characters[index];
        let goes_on = index + 1 < characters.len() && characters[index + 1] == code + 1;
        // The filter of a table knows only the page of the key, so a run must end with its page.
        if goes_on && code as u8 != u8::MAX && span < LONGEST_SPAN {
            span += 1;
        } else {
            table.insert(code as u32, ((index as u32) << SPAN_BITS) | span);
            span = 0;
        }
        index += 1;
    }
    table
}

fn glyph(character: char) -> Option<Glyph> {
    let code = u32::from(character);
    let &run = RUNS.starting_at(code, LAST_SHIFT).first()?;
    let before_last = (run >> LAST_SHIFT).wrapping_sub(code);
    if before_last > run & LONGEST_SPAN {
        return None;
    }
    let index = u32::from(run as u16 >> SPAN_BITS).wrapping_sub(before_last);
    let columns = COLUMNS.get(index as usize)?;
    let mut rows = [0; CELL_HEIGHT as usize];
    for (y, row) in rows.iter_mut().enumerate() {
        *row = columns
            .iter()
            .fold(0, |row, column| (row << 1) | ((column >> y) & 1));
    }
    Some(Glyph::new(rows))
}

/// Parses the sheet at compile time. With an `N` of 0, it only counts the glyphs.
const fn read_sheet<const N: usize>() -> Sheet<N> {
    let (mut characters, mut columns) = ([0; N], [[0; CELL_WIDTH as usize]; N]);
    let mut sheet = CodePoints::of(SHEET);
    let (mut count, mut last, mut first_of_group) = (0, 0, 0);
    // `line` counts the lines of the current group, where line 0 names the characters. `dots`
    // counts the dots that have been read from the current line.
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
                characters[count] = next as u16;
            }
            (count, last) = (count + 1, next);
        } else {
            let index = first_of_group + dots / CELL_WIDTH as usize;
            if next == '#' as u32 && index < N {
                columns[index][dots % CELL_WIDTH as usize] |= 1 << (line - 1);
            }
            dots += 1;
        }
    }
    Sheet {
        count,
        characters,
        columns,
    }
}
