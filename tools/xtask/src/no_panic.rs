//! `cargo xtask no-panic`: links firmware that calls the drivers' whole API, and fails if a panic
//! path is left in it. `docs/no-panic.md` says what that proves.

mod coverage;
mod paths;

use std::fs;

use anyhow::{Result, bail, ensure};

use crate::{crates::NO_PANIC, elf::Firmware, process::root};
use paths::PanicPath;

/// The compiler puts a call to this in every `async fn`, for a poll after `Poll::Ready`.
const RESUMED_AFTER_COMPLETION: &str = "core::panicking::panic_const::panic_const_async_fn_resumed";
/// The buses of the `canary` program, each of which indexes a slice and so can panic.
const CANARIES: [&str; 2] = ["BlockingCanary", "AsyncCanary"];
/// This page shows the error that the canary causes.
const PAGE: &str = "docs/no-panic.md";

pub fn run() -> Result<()> {
    let names = coverage::check()?;
    println!("the firmware calls all {names} public functions of the drivers");
    // `--bins` builds the other two programs as well, so that cargo can work on them in parallel.
    let canary = NO_PANIC.build("canary", &["--bins"])?;
    check_canary(&canary)?;
    println!("an added index is found and named, blocking and async");

    let blocking = NO_PANIC.build("blocking", &[])?;
    prove(&blocking, None)?;
    println!(
        "blocking: {} bytes of firmware, from which the linker dropped the panic handler",
        blocking.flash_bytes()?
    );
    let asynch = NO_PANIC.build("asynch", &[])?;
    prove(&asynch, Some(RESUMED_AFTER_COMPLETION))?;
    println!(
        "async: {} bytes of firmware, whose only panic is a poll after completion",
        asynch.flash_bytes()?
    );
    Ok(())
}

/// Fails if the panic handler is in use, other than through the function `allowed`.
fn prove(firmware: &Firmware, allowed: Option<&str>) -> Result<()> {
    let left = paths::find(firmware, allowed)?;
    if !left.is_empty() {
        let listed: Vec<_> = left.iter().map(PanicPath::to_string).collect();
        bail!("panic paths left: {}\n{}", left.len(), listed.join("\n"));
    }
    ensure!(
        allowed.is_some() || firmware.address_of(paths::HANDLER).is_err(),
        "the linker kept the panic handler"
    );
    Ok(())
}

/// Fails unless the check finds the panics that were put into `canary` on purpose.
fn check_canary(canary: &Firmware) -> Result<()> {
    for allowed in [None, Some(RESUMED_AFTER_COMPLETION)] {
        let Err(complaint) = prove(canary, allowed) else {
            bail!("the check is broken: it passes the canary");
        };
        for name in CANARIES {
            ensure!(
                complaint.to_string().contains(name),
                "the check is broken: it does not name {name} in\n{complaint}"
            );
        }
        if allowed.is_some() {
            check_page(&format!("error: {complaint}"))?;
        }
    }
    Ok(())
}

/// Fails unless the page's block of output is `printed`. A line of the block may be cut short with
/// `...`, which leaves out the names that depend on the compiler's version.
fn check_page(printed: &str) -> Result<()> {
    let page = fs::read_to_string(root().join(PAGE))?;
    let block = page.lines().skip_while(|&line| line != "```text").skip(1);
    let block: Vec<_> = block.take_while(|&line| line != "```").collect();
    let is_shown = |(shown, line): (&&str, &str)| match shown.strip_suffix("...") {
        Some(start) => line.starts_with(start),
        None => line == *shown,
    };
    ensure!(
        block.len() == printed.lines().count() && block.iter().zip(printed.lines()).all(is_shown),
        "{PAGE} should show this output:\n{printed}"
    );
    Ok(())
}
