//! Keeps other crates from implementing some of this crate's public traits.

/// No other crate can name this trait, so none can implement a trait that requires it.
pub trait Sealed {}
