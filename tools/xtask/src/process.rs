//! Finds the repository's folders, and runs other programs.

use std::{
    env, fs,
    io::Write,
    path::{Path, PathBuf},
    process::{Command, Stdio},
};

use anyhow::{Context, Result, ensure};
use serde::de::DeserializeOwned;

/// Returns the root of the repository.
pub fn root() -> &'static Path {
    let xtask = Path::new(env!("CARGO_MANIFEST_DIR"));
    let checkout = xtask.ancestors().nth(2);
    checkout.expect("xtask is in the checkout's `tools` folder")
}

/// Returns the folder `name` under cargo's target folder, and creates it if it is missing.
pub fn output_dir(name: &str) -> Result<PathBuf> {
    let target = env::var_os("CARGO_TARGET_DIR").map_or(root().join("target"), PathBuf::from);
    let dir = std::path::absolute(target.join(name))?;
    fs::create_dir_all(&dir).with_context(|| format!("cannot create {}", dir.display()))?;
    Ok(dir)
}

/// Returns every file in `dir` and in the folders under it.
pub fn files_under(dir: &Path) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for entry in fs::read_dir(dir)? {
        let path = entry?.path();
        if path.is_dir() {
            files.extend(files_under(&path)?);
        } else {
            files.push(path);
        }
    }
    Ok(files)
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

/// Writes `job` to the stdin of an emulator's script, and parses its stdout. Both are JSON.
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
