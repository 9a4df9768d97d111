//! Draws the pictures. This crate depends on no HAL and no driver, so it also builds on the host,
//! where a test can draw the same pictures.

#![no_std]

pub mod color;
pub mod grey;
