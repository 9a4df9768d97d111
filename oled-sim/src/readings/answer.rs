//! The answers as data, and the macro that makes types and data from one list.

use std::fmt;

use super::{Answer, Readings};
use crate::Module;

impl Answer {
    /// The answers that apply to `module`, other than the defaults.
    pub fn alternatives(module: impl Into<Module>) -> impl Iterator<Item = Self> {
        let module = module.into();
        let all = Self::ALL.iter().copied();
        all.filter(move |answer| !answer.is_default() && answer.applies_to(module))
    }

    /// The name of the question's field in [`Readings`], such as `half_pixel`.
    pub fn question(&self) -> &'static str {
        self.question.name
    }

    /// The name of the answer's variant, such as `Kept`.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// The question in words.
    pub fn question_text(&self) -> &'static str {
        self.question.description.trim()
    }

    /// The answer in words.
    pub fn text(&self) -> &'static str {
        self.description.trim()
    }

    /// The default readings, with just this answer changed.
    pub fn readings(&self) -> Readings {
        Readings::default().with(*self)
    }

    /// Whether [`Readings::default`] has this answer.
    pub fn is_default(&self) -> bool {
        self.readings() == Readings::default()
    }

    /// Whether the question is open for `module`, and this answer plausible. An answer that does
    /// not apply changes nothing.
    pub fn applies_to(&self, module: impl Into<Module>) -> bool {
        (self.applies_to)(module.into())
    }

    /// Whether the question is a fact of the glass or the chip that no bytes can serve under all
    /// its answers, so that only a user who looks at the glass can settle it.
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
