//! The answers as data, and the macro that makes types and data from one list.

use std::fmt;

use super::Readings;
use crate::Module;

/// One answer to one question, for suites and manuals that are generated. It prints as
/// `half_pixel = Kept`.
#[derive(Clone, Copy)]
pub struct Answer {
    pub(super) question: &'static Question,
    pub(super) name: &'static str,
    pub(super) description: &'static str,
    pub(super) set: fn(&mut Readings),
    pub(super) applies_to: fn(Module) -> bool,
}

pub(super) struct Question {
    pub name: &'static str,
    pub description: &'static str,
    pub needs_override: bool,
}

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

/// Makes [`Readings`], an enum for each question, and [`Answer::ALL`]. A question's first answer
/// is its default; each other one names the modules that it applies to.
macro_rules! questions {
    ($(
        $(#[doc = $question:literal])+
        $field:ident: $Type:ident, needs_override = $needs_override:literal {
            $(#[doc = $default_text:literal])+
            $Default:ident,
            $($(#[doc = $text:literal])+ $Other:ident for $scope:expr,)+
        }
    )+) => {
        /// An answer to each question that the datasheets leave open. See [`readings`](crate::readings).
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub struct Readings {
            $($(#[doc = $question])+ pub $field: $Type,)+
        }

        impl Readings {
            pub(super) const DEFAULT: Self = Self { $($field: $Type::$Default,)+ };
        }

        impl Answer {
            /// Every answer to every question. Each question's default comes first.
            pub const ALL: &'static [Self] = &[
                $($Type::$Default.answer(), $($Type::$Other.answer(),)+)+
            ];
        }

        $(
            $(#[doc = $question])+
            #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
            #[non_exhaustive]
            pub enum $Type {
                $(#[doc = $default_text])+
                #[default]
                $Default,
                $($(#[doc = $text])+ $Other,)+
            }

            impl $Type {
                const fn answer(self) -> Answer {
                    let question = &Question {
                        name: stringify!($field),
                        description: concat!($($question),+),
                        needs_override: $needs_override,
                    };
                    match self {
                        Self::$Default => Answer {
                            question,
                            name: stringify!($Default),
                            description: concat!($($default_text),+),
                            set: |readings| readings.$field = Self::$Default,
                            applies_to: |module| $(Self::$Other.answer().applies_to(module))||+,
                        },
                        $(Self::$Other => Answer {
                            question,
                            name: stringify!($Other),
                            description: concat!($($text),+),
                            set: |readings| readings.$field = Self::$Other,
                            applies_to: $scope,
                        },)+
                    }
                }
            }

            impl From<$Type> for Answer {
                fn from(answer: $Type) -> Self {
                    answer.answer()
                }
            }
        )+
    };
}

pub(super) use questions;
