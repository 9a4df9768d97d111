//! Decides how many cells a Unicode character takes: none, one, or one for each letter of its
//! spelling.

use super::symbol::Symbol;
use super::writer::{Segmenter, Token, Writer, split_ascii};
use super::{accents, kana};

const ZERO_WIDTH_JOINER: char = '\u{200d}';
const LONG_SOLIDUS_OVERLAY: char = '\u{338}';

/// The segmenter for text that belongs to no display, and so has no defined slots.
pub(super) const SEGMENTER: Segmenter = Segmenter {
    split,
    defined_slots: 0,
};

/// Emits the tokens for one character of Unicode text.
pub(super) fn split(writer: &mut Writer<'_>, character: char) {
    let previous = writer.previous;
    match character {
        '\u{85}' | '\u{2028}' | '\u{2029}' => split_ascii(writer, '\n'),
        '\0'..='\u{9f}' => split_ascii(writer, character),
        '\u{3099}' => spell(writer, kana::VOICED_MARK),
        '\u{309a}' => spell(writer, kana::SEMI_VOICED_MARK),
        // A sequence of joined emoji is one picture, and so is a pair of flag letters. Only the
        // first character of each takes a cell.
        ZERO_WIDTH_JOINER if is_pictograph(previous) => writer.previous = character,
        _ if previous == ZERO_WIDTH_JOINER && is_pictograph(character) => {
            writer.previous = character
        }
        _ if is_flag_letter(previous) && is_flag_letter(character) => writer.previous = '\0',
        _ if is_in(INVISIBLE, character)
            || matches!(character, '\u{1f3fb}'..='\u{1f3ff}' | '\u{e0000}'..='\u{e0fff}') =>
        {
            if let Some(joined) = join(previous, character) {
                writer.emit(Token::Amend(Symbol::whole(joined)), joined);
            }
        }
        _ => spell(writer, character),
    }
}

/// Emits the cell for `character`, or all of its cells if it is spelled.
fn spell(writer: &mut Writer<'_>, character: char) {
    let mut next = Some(Symbol::first_of(character));
    while let Some(symbol) = next {
        writer.emit(Token::Cell(symbol), symbol.letter());
        next = symbol.next();
    }
}

/// Returns what `letter` becomes when the combining `mark` follows it, or `None` if the mark is
/// ignored.
fn join(letter: char, mark: char) -> Option<char> {
    match (letter, mark) {
        ('\0' | ZERO_WIDTH_JOINER, _) => None,
        ('=', LONG_SOLIDUS_OVERLAY) => Some('≠'),
        // A stroke reverses the meaning of a sign, so dropping it like an accent would mislead.
        _ if is_in(STROKES, mark) => Some(char::REPLACEMENT_CHARACTER),
        _ => accents::compose(letter, mark),
    }
}

fn is_pictograph(character: char) -> bool {
    matches!(character, '\u{2190}'..='\u{2bff}' | '\u{1f000}'..='\u{1faff}')
}

fn is_flag_letter(character: char) -> bool {
    matches!(character, '\u{1f1e6}'..='\u{1f1ff}')
}

/// The inclusive ranges of characters that take no cell. Skin tones and tags take none either, but
/// their codes do not fit in a `u16`, so `split` checks for them.
#[rustfmt::skip]
const INVISIBLE: &[(u16, u16)] = &[
    // The soft hyphen
    (0xAD, 0xAD),
    // Combining marks
    (0x300, 0x36F), (0x483, 0x489), (0x1AB0, 0x1AFF), (0x1DC0, 0x1DFF), (0x20D0, 0x20FF),
    (0xFE20, 0xFE2F),
    // Joiners, direction marks and the byte order mark
    (0x61C, 0x61C), (0x200B, 0x200F), (0x202A, 0x202E), (0x2060, 0x206F), (0xFEFF, 0xFEFF),
    // Variation selectors
    (0xFE00, 0xFE0F),
];

/// The combining slashes, the combining vertical strokes, and the combining prohibition sign.
#[rustfmt::skip]
const STROKES: &[(u16, u16)] = &[
    (0x337, 0x338), (0x20D2, 0x20D3), (0x20E0, 0x20E0), (0x20E5, 0x20E6), (0x20EB, 0x20EB),
];

#[inline(never)]
fn is_in(ranges: &[(u16, u16)], character: char) -> bool {
    let code = u32::from(character);
    ranges
        .iter()
        .any(|&(first, last)| u32::from(first) <= code && code <= last.into())
}
