//! `cargo xtask no-panic`: links firmware that calls the drivers' whole API, and fails if a panic
//! path is left in it. `docs/no-panic.md` says what that proves.

mod coverage;
mod paths;

use anyhow::{Result, bail, ensure};

use crate::{crates::NO_PANIC, elf::Firmware};
use paths::PanicPath;

/// The compiler puts a call to this in every `async fn`, for a poll after `Poll::Ready`.
const RESUMED_AFTER_COMPLETION: &str = "core::panicking::panic_const::panic_const_async_fn_resumed";
/// The buses of the `canary` program, each of which holds one index.
const CANARIES: [&str; 2] = ["BlockingCanary", "AsyncCanary"];

pub fn run() -> Result<()> {
    let names = coverage::check()?;
    println!("the firmware calls all {names} public functions of the drivers");
    // One cargo builds the three programs side by side.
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
    }
    Ok(())
}
