//! The macro that turns the list of questions into types, and into a table of answers.

/// Generates `Readings`, an enum for each question, and `Answer::ALL`.
///
/// A question's first answer is its default. Each other answer is followed by `for` and a function
/// that returns whether the answer applies to a module.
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
