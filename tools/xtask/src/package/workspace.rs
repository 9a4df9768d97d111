//! The published crates, as cargo describes them.

use std::{collections::BTreeMap, path::Path, process::Command};

use anyhow::{Result, ensure};
use serde::Deserialize;

use crate::process::{root, run};

const PUBLISHED: [&str; 8] = [
    "oled-common",
    "oled-sim",
    "ssd1331-oled",
    "ssd1332",
    "ssd1333",
    "ssd1351-oled",
    "ssd1357",
    "us2066",
];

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
    /// The registries that it may go to; `None` is any.
    publish: Option<Vec<String>>,
}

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
    ensure!(
        names == PUBLISHED,
        "{names:?} would be published; set `publish = false` on all but {PUBLISHED:?}"
    );
    Ok(packages)
}

/// A quiet cargo in `dir` that builds into `target`, as quickly as it can.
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
