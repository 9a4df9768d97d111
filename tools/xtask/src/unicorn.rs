//! Runs firmware on Unicorn's CPU, through the scripts in `tools/xtask/emulators/unicorn`.
//!
//! The scripts model only the registers that the examples use. Code takes no time there, so the
//! trace's waits are the ones that the firmware asked of its timer.

use std::process::Command;

use anyhow::Result;
use object::{Object, ObjectSymbol, SymbolSection};
use serde::Deserialize;

use crate::{
    elf::Firmware,
    process::{exchange, output_dir, root, run},
};

const PYTHON: &str = if cfg!(windows) { "python" } else { "python3" };

#[derive(Deserialize)]
pub struct Outcome {
    /// What the display received.
    pub trace: String,
    /// The fastest clock that was seen on the display's bus.
    pub clock_hz: u32,
}

/// Runs `firmware` until it has nothing more to do. `chip` is a key of `CHIPS` in `run.py`.
pub fn run_to_idle(chip: &str, firmware: &Firmware) -> Result<Outcome> {
    let (scripts, packages) = (
        root().join("tools/xtask/emulators/unicorn"),
        output_dir("unicorn")?,
    );
    if !packages.join("unicorn").is_dir() {
        run(Command::new(PYTHON)
            .args(["-m", "pip", "install", "--quiet", "--requirement"])
            .arg(scripts.join("requirements.txt"))
            .env("PIP_TARGET", &packages)
            .env("PIP_ROOT_USER_ACTION", "ignore")
            .env("PIP_DISABLE_PIP_VERSION_CHECK", "1"))?;
    }

    let elf = firmware.elf()?;
    // The script finds the addresses of the chip's ROM functions among these symbols.
    let absolute_symbols: Vec<_> = elf
        .symbols()
        .filter(|symbol| symbol.section() == SymbolSection::Absolute)
        .filter_map(|symbol| Some((symbol.name().ok()?, symbol.address())))
        .collect();
    let job = serde_json::json!({
        "chip": chip,
        "segments": firmware.segments()?,
        "entry": elf.entry(),
        "symbols": absolute_symbols,
    });
    let mut python = Command::new(PYTHON);
    python.arg("-B").arg(scripts.join("run.py"));
    exchange(python.env("PYTHONPATH", packages), &job)
}
