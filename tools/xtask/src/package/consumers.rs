//! Builds a small program for each driver, as a user would, and checks that it draws. The driver is
//! the program's only dependency on this project.

use std::{fmt::Write, fs, path::Path, process::Command};

use anyhow::Result;

use super::{
    archives::{Unpacked, patch},
    workspace::cargo,
};
use crate::{
    crates::{COMMON, DRIVERS, Driver},
    process::{root, run},
};

pub fn from_archives(unpacked: &Unpacked, outside: &Path) -> Result<()> {
    let path = |name: &str| format!("path = '{}'", unpacked[name].display());
    let patch = patch(unpacked.iter().filter(|(name, _)| *name == COMMON.0));
    try_each(outside, "from-archives", path, &patch)
}

pub fn from_git(outside: &Path) -> Result<()> {
    // A temporary repository is made from the files as they are now, committed or not.
    let repository = outside.join("snapshot.git");
    let git = |arguments: &[&str]| {
        run(Command::new("git")
            .current_dir(root())
            .env("GIT_DIR", &repository)
            .env("GIT_WORK_TREE", root())
            .env("GIT_INDEX_FILE", repository.join("index"))
            .args(["-c", "user.name=xtask", "-c", "user.email=xtask@localhost"])
            .args(arguments))
    };
    git(&["init", "--quiet", "--initial-branch=main"])?;
    git(&["add", "."])?;
    git(&[
        "commit",
        "--quiet",
        "--no-gpg-sign",
        "--no-verify",
        "--message=Snapshot",
    ])?;
    let url = format!("git = 'file://{}'", repository.display());
    try_each(outside, "from-git", |_| url.clone(), "")
}

/// Makes a workspace `name` of the consumers, and runs each of them by itself.
fn try_each(
    outside: &Path,
    name: &str,
    source: impl Fn(&str) -> String,
    patch: &str,
) -> Result<()> {
    let (workspace, programs) = (outside.join(name), root().join("tools/xtask/consumer"));
    let mut members = String::new();
    for &Driver {
        package: driver,
        consumer,
        module,
        ..
    } in DRIVERS
    {
        let dir = workspace.join(driver);
        fs::create_dir_all(dir.join("src"))?;
        let manifest = fs::read_to_string(programs.join("manifest.toml"))?
            .replace("NAME", &format!("{name}-{driver}"))
            .replace(
                "SOURCE",
                &format!("package = '{driver}', {}", source(driver)),
            );
        fs::write(dir.join("Cargo.toml"), manifest)?;
        let main = fs::read_to_string(programs.join(consumer))?.replace("MODULE", module);
        fs::write(dir.join("src/main.rs"), main)?;
        fs::copy(programs.join("recorder.rs"), dir.join("src/recorder.rs"))?;
        write!(members, "'{driver}', ")?;
    }
    let manifest = format!("[workspace]\nresolver = '3'\nmembers = [{members}]\n{patch}");
    fs::write(workspace.join("Cargo.toml"), manifest)?;
    // The repository's lock file keeps third-party crates at the versions that are tested.
    fs::copy(root().join("Cargo.lock"), workspace.join("Cargo.lock"))?;
    for driver in DRIVERS {
        run(&mut cargo(
            "run",
            &workspace.join(driver.package),
            &outside.join("target"),
        ))?;
    }
    Ok(())
}
