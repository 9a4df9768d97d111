//! Builds every combination of features with the compiler that `rust-version` names.
//!
//! rustup's toolchain of that version is used if it is installed. Otherwise Debian 12's packages of
//! it are unpacked under the target folder.

use std::{
    env, fs,
    path::{Path, PathBuf},
    process::Command,
};

use anyhow::{Context, Result, ensure};

use super::workspace::{Package, cargo};
use crate::process::{output_dir, root, run};

const VERSION: &str = env!("CARGO_PKG_RUST_VERSION");
/// The packages of the LLVM that Debian's build of that version needs.
const DEBIAN_LLVM: [&str; 2] = ["libllvm19", "libz3-4"];

struct Compiler {
    rustc: PathBuf,
    /// The folders of the compiler's shared libraries, if it cannot find them itself.
    libraries: Vec<PathBuf>,
}

pub fn check(packages: &[Package]) -> Result<()> {
    let dir = output_dir(&format!("rust-{VERSION}"))?;
    let compiler = match from_rustup() {
        Some(compiler) => compiler,
        None => from_debian(&dir).with_context(|| {
            format!("Rust {VERSION} is missing; run `rustup toolchain install {VERSION}`")
        })?,
    };
    let version = run(compiler.configure(Command::new(&compiler.rustc).arg("--version"))?)?;
    ensure!(
        version.starts_with(&format!("rustc {VERSION}.")),
        "expected Rust {VERSION}, but found {version}"
    );

    let mut builds = 0;
    for package in packages {
        ensure!(
            package.rust_version.as_deref() == Some(VERSION),
            "{} does not take the workspace's `rust-version`",
            package.name
        );
        for features in combinations(package.features.keys()) {
            let mut build = cargo("build", root(), &dir.join("target"));
            build.args([
                "-p",
                &package.name,
                "--no-default-features",
                "--features",
                &features,
            ]);
            run(compiler.configure(&mut build)?)?;
            builds += 1;
        }
    }
    println!(
        "all {builds} combinations of crate and features build with {}",
        version.trim()
    );
    Ok(())
}

impl Compiler {
    fn configure<'a>(&self, command: &'a mut Command) -> Result<&'a mut Command> {
        // This also removes the default toolchain's libraries, which `cargo run` put on the path.
        let libraries = env::join_paths(&self.libraries)?;
        Ok(command
            .env("RUSTC", &self.rustc)
            .env("LD_LIBRARY_PATH", libraries))
    }
}

fn from_rustup() -> Option<Compiler> {
    let toolchains = run(Command::new("rustup").args(["toolchain", "list"])).ok()?;
    let name = toolchains
        .split_whitespace()
        .find(|name| name.starts_with(VERSION))?;
    let rustc = run(Command::new("rustup").args(["which", "--toolchain", name, "rustc"])).ok()?;
    Some(Compiler {
        rustc: rustc.trim().into(),
        libraries: Vec::new(),
    })
}

fn from_debian(dir: &Path) -> Result<Compiler> {
    let usr = dir.join("debian/usr");
    if !usr.is_dir() {
        unpack_debian(dir)?;
    }
    let native = format!("lib/{}-linux-gnu", env::consts::ARCH);
    Ok(Compiler {
        rustc: usr.join("bin/rustc"),
        libraries: vec![usr.join("lib"), usr.join(native)],
    })
}

fn unpack_debian(dir: &Path) -> Result<()> {
    let offers = run(Command::new("apt-cache").args(["madison", "rustc-web"]))?;
    let release = offers
        .split_whitespace()
        .find(|word| word.starts_with(VERSION));
    let release = release.context("apt does not offer it; has `apt-get update` run?")?;
    let rust = [
        "rustc-web",
        "libstd-rust-web-dev",
        &format!("libstd-rust-web-{VERSION}"),
    ];

    let (downloads, files) = (tempfile::tempdir_in(dir)?, tempfile::tempdir_in(dir)?);
    run(Command::new("apt-get")
        .current_dir(&downloads)
        .args(["download", "-qq"])
        .args(rust.map(|package| format!("{package}={release}")))
        .args(DEBIAN_LLVM))?;
    for archive in fs::read_dir(&downloads)? {
        run(Command::new("dpkg")
            .arg("-x")
            .arg(archive?.path())
            .arg(files.path()))?;
    }
    // The folder gets its name last, so that an interrupted download is not taken for a compiler.
    Ok(fs::rename(&files, dir.join("debian"))?)
}

/// Returns every subset of `features`, in the form that `--features` takes.
fn combinations(features: impl IntoIterator<Item = impl AsRef<str>>) -> Vec<String> {
    features
        .into_iter()
        .fold(vec![String::new()], |without, feature| {
            let with = without
                .iter()
                .map(|others| format!("{others} {}", feature.as_ref()));
            with.chain(without.clone()).collect()
        })
}

#[cfg(test)]
mod tests {
    #[test]
    fn two_features_combine_in_four_ways() {
        assert_eq!(super::combinations(["a", "b"]), [" a b", " b", " a", ""]);
    }
}
