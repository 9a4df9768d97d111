//! The project's own tasks: `cargo xtask --help` lists them.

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
mod unicorn;

use std::process::ExitCode;

use clap::Parser;

#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Measure our drivers and their peers on an emulated RP2040, and check the targets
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
}

fn main() -> ExitCode {
    let result = match Task::parse() {
        Task::Bench(options) => bench::run(&options),
        Task::Check(options) => check::run(&options),
        Task::Firmware(options) => firmware::run(&options),
        Task::Lint => crates::lint(),
        Task::NoPanic => no_panic::run(),
        Task::Package(options) => package::run(&options),
    };
    match result {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}
