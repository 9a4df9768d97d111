//! The published crates, as cargo describes them.

use std::{collections::BTreeMap, path::Path, process::Command};

use anyhow::{Result, ensure};
use serde::Deserialize;

use crate::{
    crates::{COMMON, DRIVERS},
    process::{root, run},
};

pub const PREVIEW: &str = "oled-preview";
/// The packages that are published besides the drivers.
const OTHERS: [&str; 4] = [COMMON.0, "oled-modules", PREVIEW, "oled-sim"];

#[derive(Deserialize)]
pub struct Package {
    pub name: String,
    pub version: String,
    pub rust_version: Option<String>,
    pub description: Option<String>,
    pub license: Option<String>,
    pub readme: Option<String>,
    pub keywords: Vec<String>,
    pub categories: Vec<String>,
    pub features: BTreeMap<String, Vec<String>>,
    pub metadata: serde_json::Value,
    /// The registries that the package may be published to. `None` allows all of them.
    publish: Option<Vec<String>>,
}

/// Returns the packages that can be published, and fails if they are not the expected ones.
pub fn published() -> Result<Vec<Package>> {
    #[derive(Deserialize)]
    struct Workspace {
        packages: Vec<Package>,
    }

    let json = run(Command::new("cargo").current_dir(root()).args([
        "metadata",
        "--no-deps",
        "--format-version=1",
    ]))?;
    let Workspace { mut packages } = serde_json::from_str(&json)?;
    packages.retain(|package| package.publish.is_none());
    packages.sort_by(|a, b| a.name.cmp(&b.name));
    let names: Vec<_> = packages.iter().map(|package| &package.name).collect();
    let mut expected: Vec<_> = DRIVERS.iter().map(|it| it.package).chain(OTHERS).collect();
    expected.sort();
    ensure!(
        names == expected,
        "{names:?} would be published; set `publish = false` on exactly the packages not in {expected:?}"
    );
    Ok(packages)
}

/// Returns a quiet cargo command that runs in `dir` and builds into `target`. It neither optimises
/// nor writes debug information, to save time.
pub fn cargo(subcommand: &str, dir: &Path, target: &Path) -> Command {
    let mut cargo = Command::new("cargo");
    cargo
        .current_dir(dir)
        .env("CARGO_TARGET_DIR", target)
        .env("CARGO_INCREMENTAL", "0")
        .env("CARGO_PROFILE_DEV_DEBUG", "false")
        .env("CARGO_PROFILE_DEV_OPT_LEVEL", "0")
        .args([subcommand, "--quiet"]);
    cargo
}
