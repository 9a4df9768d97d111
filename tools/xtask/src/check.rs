//! `cargo xtask check`: makes the check's UF2 file for a module, or tries such files in the emulator.

mod emulate;
mod uf2;
mod wiring;

use std::{fs, path::PathBuf};

use anyhow::{Context, Result};
use clap::{Args, builder::PossibleValuesParser as OneOf};
use oled_check::{MODULES, Module};

use crate::{crates::CHECK, elf::Firmware, process::output_dir};

/// The samples that `--emulate` runs by default: a colour module with the drawing engine, the grey
/// module, and a character module on each bus. A new module need not join them.
const EMULATED: [&str; 4] = ["adafruit-684", "mi28864ao", "nhd-0216cw", "so1602a"];

#[derive(Args)]
pub struct Options {
    /// The module that is wired to the Pico
    #[arg(long, required_unless_present = "emulate", value_parser = OneOf::new(MODULES.map(|it| it.name)))]
    module: Option<String>,
    /// Run the file in the emulator, and compare its pages with the simulator's; without --module,
    /// for one module of each kind
    #[arg(long)]
    emulate: bool,
}

pub fn run(options: &Options) -> Result<()> {
    let firmware = CHECK.build("check-pico", &[])?;
    let is_chosen = |module: &Module| match &options.module {
        Some(name) => module.name == name,
        None => EMULATED.contains(&module.name),
    };
    for (index, module) in (0..).zip(&MODULES).filter(|(_, it)| is_chosen(it)) {
        let path = write_uf2(&firmware, index, module)?;
        if options.emulate {
            emulate::run(module, &fs::read(&path)?).context(module.name)?;
        } else {
            print!("{}", wiring::instructions(module, &path));
        }
    }
    Ok(())
}

/// Writes the UF2 file for one module. The firmware is the same for all modules, except for the
/// byte `MODULE_INDEX`.
fn write_uf2(firmware: &Firmware, index: u8, module: &Module) -> Result<PathBuf> {
    let address = u32::try_from(firmware.address_of("MODULE_INDEX")?)?;
    let patch = [index];
    let mut segments = firmware.segments()?;
    segments.push((address, &patch));
    let path = output_dir("check")?.join(format!("{}.uf2", module.name));
    fs::write(&path, uf2::encode(&segments)?)
        .with_context(|| format!("cannot write {}", path.display()))?;
    Ok(path)
}
