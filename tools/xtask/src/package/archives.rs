//! Packages the crates, checks what each archive holds, and builds from the unpacked files.

use std::{
    collections::BTreeMap,
    fs,
    path::{Path, PathBuf},
    process::Command,
};

use anyhow::{Context, Result, ensure};

use super::workspace::{PREVIEW, Package, cargo};
use crate::process::{output_dir, root, run};

/// crates.io allows a package this many keywords, and as many categories.
const MOST_TAGS: usize = 5;
const LONGEST_KEYWORD: usize = 20;
/// The folder of a workspace whose members are the unpacked archives.
const WORKSPACE: &str = "packages";

/// Each package's name, with the folder that its archive was unpacked to.
pub type Unpacked = BTreeMap<String, PathBuf>;

pub fn make(packages: &[Package], outside: &Path) -> Result<Unpacked> {
    // `--no-verify` saves a build of every dependency. The archives are built after unpacking.
    let target = outside.join("target");
    run(cargo("package", root(), &target)
        .args(["--allow-dirty", "--no-verify"])
        .args(packages.iter().flat_map(|package| ["-p", &package.name])))?;

    let workspace = outside.join(WORKSPACE);
    fs::create_dir_all(&workspace)?;
    let mut unpacked = Unpacked::new();
    for package in packages {
        let stem = format!("{}-{}", package.name, package.version);
        let archive = target.join("package").join(format!("{stem}.crate"));
        // An archive's files have a fixed date. `-m` gives them today's, so that cargo does not
        // take an earlier build of the same version for up to date.
        run(Command::new("tar")
            .current_dir(&workspace)
            .arg("-xmzf")
            .arg(archive))?;
        let dir = workspace.join(stem);
        check(package, &dir).with_context(|| package.name.clone())?;
        unpacked.insert(package.name.clone(), dir);
    }
    write_workspace(&workspace, &unpacked)?;
    Ok(unpacked)
}

/// Returns the section of a manifest that makes cargo find the packages in `unpacked`. A packaged
/// crate asks the registry for the others, even where it had a path in the repository.
pub fn patch<'a>(unpacked: impl IntoIterator<Item = (&'a String, &'a PathBuf)>) -> String {
    let line = |(name, dir): (_, &PathBuf)| format!("{name} = {{ path = '{}' }}\n", dir.display());
    let lines: String = unpacked.into_iter().map(line).collect();
    format!("[patch.crates-io]\n{lines}")
}

/// Gives the workspace the repository's lock file and profile, so that the third-party crates that
/// were built there can be reused.
fn write_workspace(dir: &Path, unpacked: &Unpacked) -> Result<()> {
    let ours = fs::read_to_string(root().join("Cargo.toml"))?;
    let profile = ours.find("[profile.").map_or("", |start| &ours[start..]);
    let patch = patch(unpacked);
    let manifest = format!("[workspace]\nresolver = '3'\nmembers = ['*']\n{patch}{profile}");
    fs::write(dir.join("Cargo.toml"), manifest)?;
    fs::copy(root().join("Cargo.lock"), dir.join("Cargo.lock"))?;
    Ok(())
}

pub fn build_docs(outside: &Path) -> Result<()> {
    run(cargo_on_unpacked("doc", outside)?
        .args([
            "--workspace",
            "--exclude",
            PREVIEW,
            "--no-deps",
            "--all-features",
        ])
        .env("RUSTDOCFLAGS", "-D warnings"))
    .map(drop)
}

pub fn run_preview(outside: &Path) -> Result<()> {
    run(cargo_on_unpacked("run", outside)?.args(["-p", PREVIEW, "--", "--help"])).map(drop)
}

/// Returns a cargo command for the workspace of unpacked archives. It shares the repository's
/// intermediate files, but puts the program and the docs outside.
fn cargo_on_unpacked(subcommand: &str, outside: &Path) -> Result<Command> {
    let mut cargo = Command::new("cargo");
    cargo
        .current_dir(outside.join(WORKSPACE))
        .env("CARGO_BUILD_BUILD_DIR", output_dir("")?)
        .env("CARGO_TARGET_DIR", outside.join("unpacked-target"))
        .args([subcommand, "--quiet"]);
    Ok(cargo)
}

fn check(package: &Package, dir: &Path) -> Result<()> {
    for (key, value) in [
        ("description", &package.description),
        ("license", &package.license),
        ("readme", &package.readme),
        ("rust-version", &package.rust_version),
    ] {
        ensure!(value.is_some(), "its manifest has no `{key}`");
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
        fs::read_to_string(dir.join(name)).with_context(|| format!("its archive has no {name}"))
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
