//! Splits text into cells and line breaks.

use core::fmt;

use super::symbol::Symbol;
use crate::chip::glyph::raw_code;

/// One unit of text, as it affects the screen.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Token {
    /// Fills the next cell.
    Cell(Symbol),
    /// Replaces the symbol in the previous cell, as a combining accent does.
    Amend(Symbol),
    LineFeed,
    Return,
}

/// A function that emits the tokens for one character.
pub(crate) type Split = fn(&mut Writer<'_>, char);

/// Splits text into tokens. Its fields are all that decides which cells a text takes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Segmenter {
    pub split: Split,
    /// A mask of the slots that are defined. The control characters `\x00` to `\x07` print only
    /// those.
    pub defined_slots: u8,
}

impl Segmenter {
    /// Calls `sink` with each token of `text`. Every token is delayed until the next one is known,
    /// so that a `Token::Amend` is already applied and never reaches `sink`.
    pub fn for_each(self, text: &dyn fmt::Display, sink: &mut dyn FnMut(Token)) -> fmt::Result {
        let mut last = None;
        let mut delay = |token| match token {
            Token::Amend(symbol) => last = Some(Token::Cell(symbol)),
            _ => last.replace(token).into_iter().for_each(&mut *sink),
        };
        let mut writer = Writer::new(self, '\0', &mut delay);
        let result = fmt::write(&mut writer, format_args!("{text}"));
        last.into_iter().for_each(sink);
        result
    }

    /// Returns how many cells a widget gives to the longest line of `text`.
    pub fn width(self, text: &dyn fmt::Display) -> usize {
        let (mut longest, mut line) = (0, 0usize);
        _ = self.for_each(text, &mut |token| {
            match token {
                Token::Cell(_) => line = line.saturating_add(1),
                Token::LineFeed => line = 0,
                Token::Amend(_) | Token::Return => {}
            }
            longest = longest.max(line);
        });
        longest
    }
}

/// The target of the closure in [`Display::write_with`](crate::Display::write_with). Use `write!`
/// on it, or `uwrite!` if the feature `ufmt` is on.
pub struct Writer<'a> {
    segmenter: Segmenter,
    /// The last character, which a combining mark may join, or NUL if there is none. It is passed
    /// on from one writer to the next, so that it does not matter how a text is split into calls.
    pub(super) previous: char,
    sink: &'a mut dyn FnMut(Token),
}

impl<'a> Writer<'a> {
    pub(crate) fn new(
        segmenter: Segmenter,
        previous: char,
        sink: &'a mut dyn FnMut(Token),
    ) -> Self {
        Self {
            segmenter,
            previous,
            sink,
        }
    }

    #[inline(never)]
    pub(crate) fn print(&mut self, text: &str) {
        for character in text.chars() {
            (self.segmenter.split)(self, character);
        }
    }

    /// Passes `token` on. `previous` is the character that a following combining mark would join.
    pub(super) fn emit(&mut self, token: Token, previous: char) {
        self.previous = previous;
        (self.sink)(token);
    }
}

/// Emits the tokens for one character without using any Unicode table. Control characters have
/// their usual effect or none, and every other character takes one cell.
pub(super) fn split_ascii(writer: &mut Writer<'_>, character: char) {
    let shown = match character {
        '\n' | '\u{b}' | '\u{c}' => return writer.emit(Token::LineFeed, '\0'),
        '\r' => return writer.emit(Token::Return, '\0'),
        '\t' => ' ',
        '\0'..='\u{7}' if writer.segmenter.defined_slots & (1 << character as u8) != 0 => {
            raw_code(character as u8)
        }
        '\0'..='\u{1f}' | '\u{7f}'..='\u{9f}' => return,
        _ => character,
    };
    writer.emit(Token::Cell(Symbol::whole(shown)), shown);
}

/// Makes `write!` and `uwrite!` work on a type that has a `print` method. The type's generic
/// parameters go in square brackets.
macro_rules! impl_write {
    ([$($generics:tt)*] $type:ty) => {
        impl<$($generics)*> fmt::Write for $type {
            /// Writes `text`. This never fails.
            fn write_str(&mut self, text: &str) -> fmt::Result {
                self.print(text);
                Ok(())
            }
        }

        #[cfg(feature = "ufmt")]
        impl<$($generics)*> ufmt_write::uWrite for $type {
            type Error = core::convert::Infallible;

            fn write_str(&mut self, text: &str) -> Result<(), Self::Error> {
                self.print(text);
                Ok(())
            }
        }
    };
}
pub(super) use impl_write;

impl_write!([] Writer<'_>);

impl fmt::Debug for Writer<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Writer").finish_non_exhaustive()
    }
}
