//! The methods of [`Answer`], with which a test can go through all answers.

use std::fmt;

use super::{Answer, Readings};
use crate::Module;

impl Answer {
    /// Returns the answers that apply to `module`, except for the defaults.
    pub fn alternatives(module: impl Into<Module>) -> impl Iterator<Item = Self> {
        let module = module.into();
        let all = Self::ALL.iter().copied();
        all.filter(move |answer| !answer.is_default() && answer.applies_to(module))
    }

    /// Returns the name of the question's field in [`Readings`], such as `half_pixel`.
    pub fn question(&self) -> &'static str {
        self.question.name
    }

    /// Returns the name of the answer's variant, such as `Kept`.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// Returns the question in words.
    pub fn question_text(&self) -> &'static str {
        self.question.description.trim()
    }

    /// Returns the answer in words.
    pub fn text(&self) -> &'static str {
        self.description.trim()
    }

    /// Returns the default readings, with only this answer changed.
    pub fn readings(&self) -> Readings {
        Readings::default().with(*self)
    }

    /// Returns whether this is the answer in [`Readings::default`].
    pub fn is_default(&self) -> bool {
        self.readings() == Readings::default()
    }

    /// Returns whether this answer is plausible for `module`. Setting an answer that does not apply
    /// has no effect on the simulator.
    pub fn applies_to(&self, module: impl Into<Module>) -> bool {
        (self.applies_to)(module.into())
    }

    /// Returns whether no byte sequence works under every answer to this question. A driver then
    /// has to guess, and a user who sees a wrong picture has to override the guess.
    pub fn needs_override(&self) -> bool {
        self.question.needs_override
    }
}

impl PartialEq for Answer {
    fn eq(&self, other: &Self) -> bool {
        (self.question(), self.name) == (other.question(), other.name)
    }
}

impl Eq for Answer {}

impl fmt::Display for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{} = {}", self.question(), self.name))
    }
}

impl fmt::Debug for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
