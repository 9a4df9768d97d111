#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

mod chip;
pub mod command;
mod modules;
mod scroll;
mod value;

pub use chip::Ssd1351;
pub use command::{Command, GrayTable};
pub use modules::*;
pub use oled_common::graphic::*;
