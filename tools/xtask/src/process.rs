//! The checkout's folders, and running other programs.

use std::{
    env,
    io::Write,
    path::{Path, PathBuf},
    process::{Command, Stdio},
};

use anyhow::{Context, Result, ensure};
use serde::de::DeserializeOwned;

/// The root of the checkout.
pub fn root() -> &'static Path {
    let xtask = Path::new(env!("CARGO_MANIFEST_DIR"));
    let checkout = xtask.ancestors().nth(2);
    checkout.expect("xtask is in the checkout's `tools` folder")
}

/// The folder `name` under cargo's target folder, created if need be.
pub fn output_dir(name: &str) -> Result<PathBuf> {
    let target = env::var_os("CARGO_TARGET_DIR").map_or(root().join("target"), PathBuf::from);
    let dir = std::path::absolute(target.join(name))?;
    std::fs::create_dir_all(&dir).with_context(|| format!("cannot create {}", dir.display()))?;
    Ok(dir)
}

/// Runs `command` to its end and returns what it printed. Its stderr goes to ours.
pub fn run(command: &mut Command) -> Result<String> {
    let words = [command.get_program()]
        .into_iter()
        .chain(command.get_args());
    let words: Vec<_> = words.map(|word| word.to_string_lossy()).collect();
    let shown = words.join(" ");
    let output = command.stderr(Stdio::inherit()).output();
    let output = output.with_context(|| format!("cannot start `{shown}`; is it installed?"))?;
    let printed = String::from_utf8_lossy(&output.stdout).into_owned();
    ensure!(output.status.success(), "`{shown}` failed\n{printed}");
    Ok(printed)
}

/// Gives an emulator's script its job, and reads its answer, both as JSON.
pub fn exchange<T: DeserializeOwned>(script: &mut Command, job: &serde_json::Value) -> Result<T> {
    let program = script.get_program().to_string_lossy().into_owned();
    let mut child = script
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .with_context(|| format!("cannot start `{program}`; is it installed?"))?;
    let mut stdin = child.stdin.take().expect("stdin is piped");
    // If the script has already failed, its own message says more than the broken pipe does.
    let sent = stdin.write_all(job.to_string().as_bytes());
    drop(stdin);
    let output = child.wait_with_output()?;
    let complaint = String::from_utf8_lossy(&output.stderr);
    ensure!(output.status.success(), "{program}: {}", complaint.trim());
    sent?;
    Ok(serde_json::from_slice(&output.stdout)?)
}
