//! Tests for the groups of modules that an answer can apply to.

use crate::module::Kind;
use crate::{Chip, Module};

fn has_chip(module: Module, chips: &[Chip]) -> bool {
    let glass = module.glass();
    glass.is_some_and(|glass| chips.contains(&glass.chip()))
}

pub fn graphic(module: Module) -> bool {
    module.glass().is_some()
}

pub fn us2066(module: Module) -> bool {
    !graphic(module)
}

/// Sunlike's character modules, whose drivers set neither the line mode nor the scan direction.
pub fn sunlike(module: Module) -> bool {
    matches!(module.kind(), Kind::Character(glass) if glass.relies_on_reset_values())
}

pub fn ssd1331(module: Module) -> bool {
    has_chip(module, &[Chip::Ssd1331])
}

pub fn ssd1332(module: Module) -> bool {
    has_chip(module, &[Chip::Ssd1332])
}

pub fn ssd1333(module: Module) -> bool {
    has_chip(module, &[Chip::Ssd1333])
}

pub fn ssd1351(module: Module) -> bool {
    has_chip(module, &[Chip::Ssd1351])
}

pub fn ssd1333_and_ssd1357(module: Module) -> bool {
    has_chip(module, &[Chip::Ssd1333, Chip::Ssd1357])
}

pub fn with_engine(module: Module) -> bool {
    ssd1331(module) || ssd1332(module)
}

pub fn with_ram_commands(module: Module) -> bool {
    graphic(module) && !with_engine(module)
}

pub fn grey(module: Module) -> bool {
    module.glass().is_some_and(|glass| glass.is_grey())
}

pub fn color(module: Module) -> bool {
    graphic(module) && !grey(module)
}
