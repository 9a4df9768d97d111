//! `cargo package`, and what each archive must hold.

use std::{
    collections::BTreeMap,
    fs,
    path::{Path, PathBuf},
    process::Command,
};

use anyhow::{Context, Result, ensure};

use super::workspace::{Package, cargo};
use crate::process::{root, run};

/// The limits of crates.io.
const MOST_TAGS: usize = 5;
const LONGEST_KEYWORD: usize = 20;

/// Each package's name, with the folder that its archive was unpacked to.
pub type Unpacked = BTreeMap<String, PathBuf>;

pub fn make(packages: &[Package], outside: &Path) -> Result<Unpacked> {
    // A new target folder: cargo would take an earlier archive of the same version for this one.
    let target = outside.join("target");
    run(cargo("package", root(), &target)
        .arg("--allow-dirty")
        .args(packages.iter().flat_map(|package| ["-p", &package.name])))?;

    let mut unpacked = Unpacked::new();
    for package in packages {
        let stem = format!("{}-{}", package.name, package.version);
        let archive = target.join("package").join(format!("{stem}.crate"));
        run(Command::new("tar")
            .current_dir(outside)
            .arg("-xzf")
            .arg(archive))?;
        let dir = outside.join(stem);
        check(package, &dir).with_context(|| package.name.clone())?;
        unpacked.insert(package.name.clone(), dir);
    }
    Ok(unpacked)
}

fn check(package: &Package, dir: &Path) -> Result<()> {
    for (key, value) in [
        ("description", &package.description),
        ("license", &package.license),
        ("readme", &package.readme),
        ("rust-version", &package.rust_version),
    ] {
        ensure!(value.is_some(), "its manifest lacks `{key}`");
    }
    for (key, tags) in [
        ("keywords", &package.keywords),
        ("categories", &package.categories),
    ] {
        ensure!(
            (1..=MOST_TAGS).contains(&tags.len()),
            "it needs 1 to {MOST_TAGS} {key}"
        );
    }
    for keyword in &package.keywords {
        ensure!(
            keyword.len() <= LONGEST_KEYWORD,
            "the keyword {keyword} is too long"
        );
    }
    ensure!(
        package.features.is_empty() || package.metadata["docs"]["rs"]["all-features"] == true,
        "set `all-features = true` under `[package.metadata.docs.rs]`"
    );

    let packed = |name| {
        fs::read_to_string(dir.join(name)).with_context(|| format!("its archive lacks {name}"))
    };
    ensure!(
        !packed("README.md")?.trim().is_empty(),
        "its README is empty"
    );
    ensure!(
        packed("LICENSE")? == fs::read_to_string(root().join("LICENSE"))?,
        "its LICENSE differs from the project's"
    );
    Ok(())
}
