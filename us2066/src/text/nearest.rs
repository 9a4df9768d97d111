//! Finds the closest stand-in for a character that cannot be shown.

use super::case::other_case;
use super::{accents, kana};

/// Packs rows into one string, which spares two pointers and two lengths a row.
macro_rules! look_alikes {
    ($($characters:literal => $stand_ins:literal,)*) => {
        concat!($($characters, "\t", $stand_ins, "\n"),*)
    };
}

/// Characters, and what may stand in for them, best first.
const LOOK_ALIKES: &str = look_alikes! {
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
    "|│∣" => "|¦",
    "¦" => "|",
    "⁄∕÷" => "/",
    "∗" => "*",
    "×✕" => "×x",
    "˜∼〜" => "~",
    "¯" => "‾-",
    "¡" => "!",
    "\u{37e}" => ";",
    "。" => "｡.",
    "、" => "､,",
    "「" => "｢\"",
    "」" => "｣\"",
    "ー" => "ｰ-",
    // Without kana, a second replacement for the mark would only be noise.
    "゛ﾞ" => "ﾞ ",
    "゜ﾟ" => "ﾟ ",
    "￥" => "¥",
    // Signs and units
    "°º˚" => "°⁰o",
    "ª" => "a",
    "⌀∅" => "Ø",
    "µμ" => "µu",
    "\u{2126}" => "Ω",
    "\u{212a}" => "K",
    "\u{212b}" => "Å",
    "∆" => "Δ",
    "∑" => "Σ",
    "❤" => "♥",
    "✔" => "✓",
    "█" => "▉#",
    "⁰₀" => "0", "¹₁" => "1", "²₂" => "2", "³₃" => "3", "⁴₄" => "4",
    "⁵₅" => "5", "⁶₆" => "6", "⁷₇" => "7", "⁸₈" => "8", "⁹₉" => "9",
    // Latin letters that Unicode does not split into a letter and an accent
    "ĐÐ" => "ÐD", "đð" => "d", "Ħ" => "H", "ħ" => "h", "ı" => "i", "Ł" => "łL", "ł" => "l",
    "Ŀ" => "L", "ŀ" => "l", "Ŋ" => "N", "ŋ" => "n", "Ŧ" => "T", "ŧ" => "t", "ƒ" => "f",
    "ſ" => "s", "ßẞ" => "ßs", "Ș" => "ŞS", "ș" => "şs", "Ț" => "ŢT",
    // Greek and Cyrillic capitals that the ROMs leave to their Latin twins
    "Α" => "A", "Β" => "B", "Ε" => "E", "Ζ" => "Z", "Η" => "H", "ΙІ" => "I", "Κ" => "K",
    "Μ" => "M", "Ν" => "N", "Ο" => "O", "Ρ" => "P", "Τ" => "T", "Υ" => "Y", "Χ" => "X",
    "ς" => "Σ", "Ё" => "Ë", "Ї" => "Ï", "Ј" => "J", "Ѕ" => "S", "Ґ" => "Г", "Є" => "Е",
};

/// The code of `character` or of its nearest stand-in, given the codes that exist.
pub(super) fn find(mut character: char, code_of: &dyn Fn(char) -> Option<u8>) -> Option<u8> {
    let alike = |c| code_of(c).or_else(|| look_alike(c, code_of));
    loop {
        if let Some(code) = alike(character).or_else(|| alike(other_case(character)?)) {
            return Some(code);
        }
        character = plainer(character)?;
    }
}

fn look_alike(character: char, code_of: &dyn Fn(char) -> Option<u8>) -> Option<u8> {
    let (mut in_stand_ins, mut row_matches) = (false, false);
    super::characters(LOOK_ALIKES).find_map(|entry| {
        match entry {
            '\t' => in_stand_ins = true,
            '\n' => (in_stand_ins, row_matches) = (false, false),
            _ if !in_stand_ins => row_matches |= entry == character,
            _ if row_matches => return code_of(entry),
            _ => {}
        }
        None
    })
}

/// One step towards plain text. No chain of steps returns to where it began.
fn plainer(character: char) -> Option<char> {
    const FULL_WIDTH_OFFSET: u32 = '！' as u32 - '!' as u32;
    match character {
        '\u{a0}' | '\u{1680}' | '\u{2000}'..='\u{200a}' | '\u{202f}' | '\u{205f}' | '\u{3000}' => {
            Some(' ')
        }
        '！'..='～' => char::from_u32(u32::from(character).wrapping_sub(FULL_WIDTH_OFFSET)),
        _ => match kana::half_width(character) {
            Some((letter, _)) => Some(letter),
            None => accents::strip(character),
        },
    }
}
