//! The tasks that need more than `cargo test`: `cargo xtask --help` lists them.
//!
//! # The commands
//!
//! | Module | Command |
//! |---|---|
//! | [`mod@bench`] | `bench` measures speed and size, and compares them with `bench/figures.txt` |
//! | [`check`] | `check` makes the UF2 file of the panel check, or runs it in the emulator |
//! | [`firmware`] | `firmware` runs the board examples, and checks what the glass shows |
//! | [`crates`] | `lint` checks the firmware crates. This module also lists them, and the drivers |
//! | [`no_panic`] | `no-panic` links the drivers' whole API, and searches the result for panics |
//! | [`package`] | `package` tries the published crates, with the programs in `consumer/` |
//! | [`toolkits`] | `toolkits` checks the examples for Slint and LVGL |
//!
//! # The emulators
//!
//! Each emulator runs firmware and returns a trace of what the display's pins received. [`glass`]
//! replays that trace into `oled-sim`, which knows the picture and the datasheet's rules.
//!
//! | Module | Emulator | Its scripts | Chips |
//! |---|---|---|---|
//! | [`rp2040`] | rp2040js, on Node.js | `emulators/rp2040` | RP2040, with cycle counts |
//! | [`qemu`] | `qemu-system-arm` | none | STM32F405 without DMA |
//! | [`unicorn`] | Unicorn, on Python | `emulators/unicorn` | ESP32-C3, nRF52840, STM32F405 with DMA |
//! | `bench::avr` | simavr | none | ATmega328P |
//!
//! # What they share
//!
//! [`cross`] builds a firmware crate, [`elf`] reads the result, and [`process`] finds folders and
//! runs other programs.

mod bench;
mod check;
mod crates;
mod cross;
mod elf;
mod firmware;
mod glass;
mod no_panic;
mod package;
mod process;
mod qemu;
mod rp2040;
mod toolkits;
mod unicorn;

use std::process::ExitCode;

use clap::Parser;

#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Measure our drivers and their peers on an emulated RP2040, and compare with bench/figures.txt
    Bench(bench::Options),
    /// Make a UF2 file of the check for a Raspberry Pi Pico, and print its wiring
    Check(check::Options),
    /// Run the board examples in their emulators, and check what the glass shows
    Firmware(firmware::Options),
    /// Check the firmware crates with rustfmt and clippy
    Lint,
    /// Prove that no call to a driver can panic, by linking firmware that makes them all
    NoPanic,
    /// Try the published crates as their users will get them
    Package(package::Options),
    /// Lint and test the examples for Slint and LVGL, and build them for a Cortex-M
    Toolkits,
}

fn main() -> ExitCode {
    let result = match Task::parse() {
        Task::Bench(options) => bench::run(&options),
        Task::Check(options) => check::run(&options),
        Task::Firmware(options) => firmware::run(&options),
        Task::Lint => crates::lint(),
        Task::NoPanic => no_panic::run(),
        Task::Package(options) => package::run(&options),
        Task::Toolkits => toolkits::run(),
    };
    match result {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}

#[cfg(test)]
mod tests {
    use std::fs;

    use clap::error::ErrorKind;

    use super::*;
    use crate::process::root;

    #[test]
    fn the_commands_that_the_docs_show_are_accepted() {
        for page in [
            "CONTRIBUTING.md",
            "bench/README.md",
            "docs/performance.md",
            "docs/no-panic.md",
            "docs/toolkits.md",
        ] {
            let text = fs::read_to_string(root().join(page)).unwrap();
            let commands: Vec<_> = text.split("cargo xtask ").skip(1).collect();
            assert!(!commands.is_empty(), "{page}");
            for rest in commands {
                let command = rest.split(['`', '#', '\n']).next().unwrap();
                let words = ["xtask"].into_iter().chain(command.split_whitespace());
                if let Err(error) = Task::try_parse_from(words) {
                    assert_eq!(error.kind(), ErrorKind::DisplayHelp, "{page}: {error}");
                }
            }
        }
    }
}
