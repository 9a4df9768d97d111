//! The dots of the three character ROMs.
//!
//! The tables in `dots/` were read by a program from the figures in section 12 of the datasheet.

use std::sync::LazyLock;

use super::{CellDots, Rom};

const TABLES: [&str; 3] = [
    include_str!("dots/rom-a.txt"),
    include_str!("dots/rom-b.txt"),
    include_str!("dots/rom-c.txt"),
];
const GLYPHS_A_BLOCK: usize = 16;

static GLYPHS: LazyLock<[[CellDots; 256]; 3]> = LazyLock::new(|| TABLES.map(parse));

impl Rom {
    /// Returns the dots of the glyph at `code`, as the datasheet's figure of this ROM shows them.
    ///
    /// ```
    /// use oled_sim::character::Rom;
    ///
    /// assert_eq!(Rom::A.dots(b'T'), [0x1F, 0x04, 0x04, 0x04, 0x04, 0x04, 0x04, 0x00]);
    /// ```
    pub fn dots(self, code: u8) -> CellDots {
        GLYPHS[self as usize][usize::from(code)]
    }
}

/// Parses a table. Only the lines that start with a dot are read; the others are headings.
fn parse(table: &str) -> [CellDots; 256] {
    let lines = table.lines().filter(|line| line.starts_with(['.', '#']));
    let rows: Vec<Vec<u8>> = lines
        .map(|line| line.split(' ').map(parse_row).collect())
        .collect();
    std::array::from_fn(|code| {
        let top = code / GLYPHS_A_BLOCK * size_of::<CellDots>();
        std::array::from_fn(|y| rows[top + y][code % GLYPHS_A_BLOCK])
    })
}

fn parse_row(dots: &str) -> u8 {
    dots.chars()
        .fold(0, |row, dot| (row << 1) | u8::from(dot == '#'))
}
