#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

mod chip;
pub mod command;
mod modules;

pub use chip::Ssd1332;
pub use command::{Command, GrayTable};
pub use modules::*;
pub use oled_common::graphic::*;
