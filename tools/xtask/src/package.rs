//! `cargo xtask package`: tries the published crates as their users will get them.

mod archives;
mod consumers;
mod oldest_rust;
pub mod tutorial;
mod workspace;

use anyhow::{Context, Result};
use clap::{Args, ValueEnum};

#[derive(Args)]
pub struct Options {
    /// Run only these checks
    checks: Vec<Check>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Check {
    /// Package the crates, build their docs and the preview from the packages, and use the drivers
    /// from the packages and from a git URL
    Archives,
    /// Build every feature combination with the minimum Rust version
    OldestRust,
    /// Follow the README, and run its firmware in the emulator
    Tutorial,
}

pub fn run(options: &Options) -> Result<()> {
    let wanted = |check| options.checks.is_empty() || options.checks.contains(&check);
    let packages = workspace::published()?;
    // The work happens outside the repository, so that a package cannot rely on the workspace, on
    // its cargo settings, or on a file that was not packaged.
    let outside = tempfile::tempdir()?;
    let outside = outside.path();

    if wanted(Check::Archives) {
        let unpacked = archives::make(&packages, outside)?;
        println!(
            "{} crates are packaged, with their metadata, README and licence",
            packages.len()
        );
        archives::build_docs(outside).context("building the packaged docs")?;
        println!("the packaged libraries' rustdoc builds without a warning");
        archives::run_preview(outside).context("running the packaged preview")?;
        println!("the packaged preview builds and runs");
        consumers::from_archives(&unpacked, outside).context("using the packaged files")?;
        println!("each driver draws from the packaged files");
        consumers::from_git(outside).context("using a git URL")?;
        println!("each driver draws from a git URL");
    }
    if wanted(Check::OldestRust) {
        oldest_rust::check(&packages)?;
    }
    if wanted(Check::Tutorial) {
        tutorial::check(outside)?;
    }
    Ok(())
}
