//! For each driver, a user's crate that has it as its only display dependency, and draws with it.

use std::{fmt::Write, fs, path::Path, process::Command};

use anyhow::Result;

use super::{archives::Unpacked, workspace::cargo};
use crate::process::{root, run};

/// Each driver, with its program in `tools/xtask/consumer` and the module that this draws on.
const CONSUMERS: [(&str, &str, &str); 6] = [
    ("ssd1331-oled", "graphic.rs", "Adafruit684"),
    ("ssd1332", "graphic.rs", "Ssd1332Color"),
    ("ssd1333", "graphic.rs", "Nhd176176B"),
    ("ssd1351-oled", "graphic.rs", "Adafruit1431"),
    ("ssd1357", "graphic.rs", "Nhd6464G"),
    ("us2066", "character.rs", "Nhd0420Cw"),
];

pub fn from_archives(unpacked: &Unpacked, outside: &Path) -> Result<()> {
    let path = |name: &str| format!("path = '{}'", unpacked[name].display());
    // A packaged driver asks the registry for `oled-common`.
    let patch = format!(
        "[patch.crates-io]\noled-common = {{ {} }}\n",
        path("oled-common")
    );
    try_each(outside, "from-archives", path, &patch)
}

pub fn from_git(outside: &Path) -> Result<()> {
    // A repository of its own holds the files as they are now, committed or not.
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
    for (driver, program, module) in CONSUMERS {
        let dir = workspace.join(driver);
        fs::create_dir_all(dir.join("src"))?;
        let manifest = fs::read_to_string(programs.join("manifest.toml"))?
            .replace("NAME", &format!("{name}-{driver}"))
            .replace(
                "SOURCE",
                &format!("package = '{driver}', {}", source(driver)),
            );
        fs::write(dir.join("Cargo.toml"), manifest)?;
        let main = fs::read_to_string(programs.join(program))?.replace("MODULE", module);
        fs::write(dir.join("src/main.rs"), main)?;
        fs::copy(programs.join("recorder.rs"), dir.join("src/recorder.rs"))?;
        write!(members, "'{driver}', ")?;
    }
    let manifest = format!("[workspace]\nresolver = '3'\nmembers = [{members}]\n{patch}");
    fs::write(workspace.join("Cargo.toml"), manifest)?;
    // The same versions of third parties as the packages were just built with.
    fs::copy(root().join("Cargo.lock"), workspace.join("Cargo.lock"))?;
    for (driver, ..) in CONSUMERS {
        run(&mut cargo(
            "run",
            &workspace.join(driver),
            &outside.join("target"),
        ))?;
    }
    Ok(())
}
