//! Text that scrolls sideways through a row.

use core::fmt;

use super::area::{Area, Widget};
use crate::chip::error::DrawError;
use crate::text::symbol::Symbol;
use crate::text::writer::Token;

/// The number of blanks between the end of the text and its next repeat.
const GAP: u32 = 3;

/// A line of text that scrolls left by one cell at each step, and repeats after three blanks.
///
/// The text can have any length. If it fits, it does not move. A line break is shown as a blank.
///
/// # Examples
///
/// ```
/// use us2066::{DrawError, Frame, Nhd0216Mw, widget::Marquee};
///
/// fn now_playing(frame: &mut Frame<Nhd0216Mw>, title: &str, ms: u32) -> Result<(), DrawError> {
///     frame.draw(0, .., Marquee::new(title, ms / 300))
/// }
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Marquee<T> {
    text: T,
    step: u32,
}

impl<T: fmt::Display> Marquee<T> {
    /// Creates the marquee as it looks after `step` steps. To animate it, draw it again with a
    /// higher `step`.
    pub const fn new(text: T, step: u32) -> Self {
        Self { text, step }
    }
}

impl<T: fmt::Display> Widget for Marquee<T> {
    fn fill(&self, area: &mut Area<'_>) -> Result<(), DrawError> {
        Ok(run(area, &self.text, self.step)?)
    }
}

fn symbol_of(token: Token) -> Option<Symbol> {
    match token {
        Token::Cell(symbol) => Some(symbol),
        Token::LineFeed => Some(Symbol::BLANK),
        Token::Amend(_) | Token::Return => None,
    }
}

fn run(area: &mut Area<'_>, text: &dyn fmt::Display, step: u32) -> fmt::Result {
    let mut len = 0u32;
    area.for_each_token(text, |_, token| {
        len = len.saturating_add(symbol_of(token).is_some().into());
    })?;
    let period = len.saturating_add(GAP);
    let mut column = match step.checked_rem(period) {
        Some(offset @ 1..) if len > area.columns.into() => period.wrapping_sub(offset),
        _ => 0,
    };
    area.for_each_token(text, |area, token| {
        if let Some(symbol) = symbol_of(token) {
            area.put(0, u8::try_from(column).unwrap_or(u8::MAX), symbol);
            column = column.wrapping_add(1);
            if column == period {
                column = 0;
            }
        }
    })
}
