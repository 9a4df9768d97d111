//! The calls that use no bus. They have no async form, so only the blocking program links them.

pub mod drawing;
pub mod formatting;
pub mod text;
pub mod values;
