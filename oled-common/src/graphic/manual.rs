//! The manual: how to choose a drawing mode, wire a bus, handle errors and fix a wrong picture.
//!
//! These modules contain only documentation. After your first picture, read [`modes`] and then
//! [`recipes`]. If the picture is wrong, see [`troubleshooting`].

pub use crate::manual::{buses, errors, modes, power, recipes, toolkits, troubleshooting};
