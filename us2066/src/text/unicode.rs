//! Decides how many cells a Unicode character takes: none, one, or one for each letter of its
//! spelling.

use super::invisible::is_invisible;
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
        _ if is_invisible(character) => {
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
        // A stroke reverses the meaning of a sign, so dropping it like an accent would mislead.
        _ if is_stroke(mark) => Some(match (letter, mark) {
            ('=', LONG_SOLIDUS_OVERLAY) => '≠',
            _ => char::REPLACEMENT_CHARACTER,
        }),
        _ => accents::compose(letter, mark),
    }
}

#[inline(never)]
fn is_pictograph(character: char) -> bool {
    matches!(character, '\u{2190}'..='\u{2bff}' | '\u{1f000}'..='\u{1faff}')
}

fn is_flag_letter(character: char) -> bool {
    matches!(character, '\u{1f1e6}'..='\u{1f1ff}')
}

/// Returns whether `mark` is a combining slash, a combining vertical stroke, or the combining
/// prohibition sign.
fn is_stroke(mark: char) -> bool {
    matches!(
        u32::from(mark),
        0x337 | 0x338 | 0x20D2 | 0x20D3 | 0x20E0 | 0x20E5 | 0x20E6 | 0x20EB
    )
}
