//! Finds the closest stand-in for a character that cannot be shown.

use super::case::other_case;
use super::{accents, kana};
use crate::chip::table::{CodePoints, Table, TableBuilder, table};

const CHARACTER_SHIFT: u32 = u16::BITS;

/// Builds a table for [`alternatives`]. Each row has some characters, and then the characters that
/// may replace any of them, best first.
macro_rules! alternatives_table {
    ($($characters:literal => $alternatives:literal,)*) => {{
        use $crate::text::stand_in::entries;
        const ROWS: &[(&str, &str)] = &[$(($characters, $alternatives)),*];
        table!(entries(ROWS))
    }};
}
pub(super) use alternatives_table;

pub(super) const fn entries<const N: usize>(
    mut rows: &[(&'static str, &'static str)],
) -> TableBuilder<N> {
    let mut table = TableBuilder::new(CHARACTER_SHIFT);
    while let [(characters, alternatives), rest @ ..] = rows {
        let mut characters = CodePoints::of(characters);
        while let Some(character) = characters.next() {
            let mut alternatives = CodePoints::of(alternatives);
            while let Some(alternative) = alternatives.next() {
                // A character is always tried before its alternatives.
                if alternative != character {
                    table.insert(character, alternative);
                }
            }
        }
        rows = rest;
    }
    table
}

/// Returns the alternatives that `table` lists for `character`, best first.
pub(super) fn alternatives(table: Table, character: char) -> impl Iterator<Item = char> {
    let character = u32::from(character);
    table
        .starting_at(character, CHARACTER_SHIFT)
        .iter()
        .take_while(move |&&entry| entry >> CHARACTER_SHIFT == character)
        .filter_map(|&entry| char::from_u32((entry as u16).into()))
}

/// The stand-ins for each character. A stand-in may drop an accent, but it is never a different
/// letter, and never a Latin letter of the other case.
const LOOK_ALIKES: Table = alternatives_table! {
    // Quotes, dashes and punctuation
    "‘’‚‛′ʹʻʼ´ˋ`" => "'",
    "“”„‟″«»¨" => "\"",
    "‐‑‒–—―−⁃⁻─━" => "-",
    "‹◀←≤⟨" => "<",
    "›▶→≥⟩" => ">",
    "▲↑ˆ" => "^",
    "▼↓" => "v",
    "►" => "▶>",
    "◄" => "◀<",
    "•∙⋅●·・･‧◦▪" => "·･*",
    "│∣" => "|¦",
    "|" => "¦",
    "¦" => "|",
    "⁄∕÷" => "/",
    "∗" => "*",
    "✕" => "×x",
    "×" => "x",
    "˜∼〜" => "~",
    "¯" => "‾-",
    "¡" => "!",
    "\u{37e}" => ";",
    "。" => "｡.",
    "、" => "､,",
    "「" => "｢\"",
    "」" => "｣\"",
    "ー" => "ｰ-",
    // On a ROM without kana, the letter already shows the replacement. Its mark then becomes a
    // blank, because a second replacement would add nothing.
    "゛ﾞ" => "ﾞ ",
    "゜ﾟ" => "ﾟ ",
    "￥" => "¥",
    // Signs and units
    "°" => "⁰o",
    "º˚" => "°⁰o",
    "ª" => "a",
    "⌀∅" => "Ø",
    "µ" => "u",
    "μ" => "µu",
    "\u{2126}" => "Ω",
    "\u{212a}" => "K",
    "\u{212b}" => "Å",
    "∆" => "Δ",
    "∑" => "Σ",
    "❤" => "♥",
    "✔" => "✓",
    "█" => "▉#",
    "⁰" => "0", "¹" => "1", "²" => "2", "³" => "3",
    // Latin letters that Unicode does not split into a letter and an accent
    "ĐÐ" => "ÐD", "đð" => "d", "Ħ" => "H", "ħ" => "h", "ı" => "i", "Ł" => "L", "ł" => "l",
    "Ŀ" => "L", "ŀ" => "l", "Ŋ" => "N", "ŋ" => "n", "Ŧ" => "T", "ŧ" => "t", "ƒ" => "f",
    "ſ" => "s", "Ș" => "ŞS", "ș" => "şs", "Ț" => "ŢT",
    // Greek and Cyrillic capitals that the ROMs leave out, because they look like Latin ones
    "Α" => "A", "Β" => "B", "Ε" => "E", "Ζ" => "Z", "Η" => "H", "ΙІ" => "I", "Κ" => "K",
    "Μ" => "M", "Ν" => "N", "Ο" => "O", "Ρ" => "P", "Τ" => "T", "Υ" => "Y", "Χ" => "X",
    "ς" => "Σ", "Ё" => "Ë", "Ї" => "Ï", "Ј" => "J", "Ѕ" => "S",
};

/// Returns the code of `character`, or of its closest stand-in. `code_of` says which characters can
/// be shown.
pub(super) fn find(mut character: char, code_of: &mut dyn FnMut(char) -> Option<u8>) -> Option<u8> {
    loop {
        if let Some(code) = look_alike(character, code_of) {
            return Some(code);
        }
        // The ROMs have few small Greek letters and no small Cyrillic ones. Text in capitals is
        // still readable, whereas a row of replacements is not.
        if matches!(character, 'Α'..='ӿ') {
            if let Some(code) = other_case(character).and_then(|c| look_alike(c, code_of)) {
                return Some(code);
            }
        }
        character = simplify(character)?;
    }
}

#[inline(never)]
fn look_alike(character: char, code_of: &mut dyn FnMut(char) -> Option<u8>) -> Option<u8> {
    code_of(character).or_else(|| alternatives(LOOK_ALIKES, character).find_map(code_of))
}

/// Returns whether `character` is one of Unicode's spaces other than the ordinary one.
pub(super) fn is_other_space(character: char) -> bool {
    matches!(
        character,
        '\u{a0}' | '\u{1680}' | '\u{2000}'..='\u{200a}' | '\u{202f}' | '\u{205f}' | '\u{3000}'
    )
}

/// Returns a simpler form of `character`, such as the letter without its last accent. Repeating
/// this always ends in `None`.
fn simplify(character: char) -> Option<char> {
    const FULL_WIDTH_OFFSET: u32 = '！' as u32 - '!' as u32;
    match character {
        _ if is_other_space(character) => Some(' '),
        // The low four bits of these codes are the digit.
        '⁴'..='⁹' | '₀'..='₉' => Some((b'0' | (character as u8 & 0xF)).into()),
        '！'..='～' => char::from_u32(u32::from(character).wrapping_sub(FULL_WIDTH_OFFSET)),
        // These are letters in their own right. Without their accents they would spell other words.
        'Й' | 'й' | 'Ў' | 'ў' | 'Ѓ' | 'ѓ' | 'Ќ' | 'ќ' => None,
        _ => match kana::half_width(character) {
            Some((letter, _)) => Some(letter),
            None => accents::strip(character),
        },
    }
}
