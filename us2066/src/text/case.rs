//! Converts between upper and lower case. `char::to_uppercase` is not used, because it would link
//! the tables for all of Unicode.

use crate::chip::table::{Table, TableBuilder, table};

const LAST_SHIFT: u32 = u16::BITS;

/// Marks a run in which each capital is directly followed by its small letter.
const PAIRED: i8 = 0;

/// The runs of letters beyond Latin-1. Each has its first letter, its last letter, and the offset
/// from a letter to its other case.
#[rustfmt::skip]
const RUNS: &[(char, char, i8)] = &[
    // Latin
    ('Ā', 'į', PAIRED), ('Ĳ', 'ķ', PAIRED), ('Ĺ', 'ň', PAIRED), ('Ŋ', 'ŷ', PAIRED),
    ('Ÿ', 'Ÿ', -0x79), ('Ź', 'ž', PAIRED), ('Ơ', 'ơ', PAIRED), ('Ư', 'ư', PAIRED),
    ('Ǎ', 'ǜ', PAIRED), ('Ǟ', 'ǯ', PAIRED), ('Ǹ', 'ȟ', PAIRED), ('Ȧ', 'ȳ', PAIRED),
    ('Ḁ', 'ẕ', PAIRED), ('Ạ', 'ỹ', PAIRED),
    // Greek
    ('Α', 'Ρ', 0x20), ('Σ', 'Ϋ', 0x20), ('α', 'ρ', -0x20), ('σ', 'ϋ', -0x20),
    // Cyrillic
    ('Ѐ', 'Џ', 0x50), ('А', 'Я', 0x20), ('а', 'я', -0x20), ('ѐ', 'џ', -0x50), ('Ґ', 'ґ', PAIRED),
];

/// The key of an entry is the last letter of a run. The next byte is that letter's distance from
/// the first one, and the low byte is the offset to the other case.
const TABLE: Table = table!(entries());

const fn entries<const N: usize>() -> TableBuilder<N> {
    let (mut table, mut runs) = (TableBuilder::new(LAST_SHIFT), RUNS);
    while let [(first, last, distance), rest @ ..] = runs {
        let span = *last as u32 - *first as u32;
        table.insert(*last as u32, (span << u8::BITS) | *distance as u8 as u32);
        runs = rest;
    }
    table
}

/// Returns the other case of a Latin, Greek or Cyrillic letter.
#[inline(never)]
pub(super) fn other_case(letter: char) -> Option<char> {
    let code = u32::from(letter);
    if let Ok(byte) = u8::try_from(letter) {
        return match char::from(byte | 0x20) {
            _ if letter == 'ÿ' => Some('Ÿ'),
            '÷' => None,
            'a'..='z' | 'à'..='þ' => Some((byte ^ 0x20).into()),
            _ => None,
        };
    }
    let &entry = TABLE.starting_at(code, LAST_SHIFT).first()?;
    let [distance, span, ..] = entry.to_le_bytes();
    let first = (entry >> LAST_SHIFT).wrapping_sub(span.into());
    let offset = code.checked_sub(first).filter(|&it| it <= span.into())?;
    char::from_u32(match distance as i8 {
        PAIRED => first.wrapping_add(offset ^ 1),
        distance => code.wrapping_add_signed(distance.into()),
    })
}

/// Returns whether `code` is a small Greek or Cyrillic letter that automatic glyphs can show.
#[inline(always)]
pub(super) fn is_small(code: u32) -> bool {
    // Only this first check is inlined. It is quick, and it settles the matter for other scripts.
    #[inline(never)]
    fn is_listed(code: u32) -> bool {
        let is_in = |first: char, last: char| (first.into()..=last.into()).contains(&code);
        is_in('а', 'џ') || is_in('ά', 'ώ') || code == 'ΐ'.into() || code == 'ґ'.into()
    }
    ('ΐ'.into()..='ґ'.into()).contains(&code) && is_listed(code)
}
