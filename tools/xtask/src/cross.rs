//! Builds the firmware crates.
//!
//! The default toolchain is used if rustup has added the target. Otherwise Debian's compiler is
//! used, and builds `core` from source. That needs the packages `rustc-web`, `cargo-web`,
//! `rust-web-src` and `rust-web-clippy`. Set `XTASK_DEBIAN_RUST` to use it for every target.

use std::{
    env,
    path::{Path, PathBuf},
    process::Command,
};

use anyhow::{Result, ensure};

use crate::{
    elf::Firmware,
    process::{output_dir, root, run},
};

/// rustup has no `core` for this target, so Debian's compiler is always used. `avr-gcc` links.
pub const AVR: &str = "avr-none";
pub const CORTEX_M0: &str = "thumbv6m-none-eabi";
pub const CORTEX_M4F: &str = "thumbv7em-none-eabihf";
pub const RISCV_IMC: &str = "riscv32imc-unknown-none-elf";

const DEBIAN_BIN: &str = "/usr/bin";
const DEBIAN_CORE_SOURCE: &str = "/usr/lib/rustlib/src/rust/library/core";

/// A firmware crate outside the root workspace. All of them share one target folder.
#[derive(Clone, Copy, Debug)]
pub struct Crate {
    /// The crate's folder, relative to the root of the repository.
    pub dir: &'static str,
    pub target: &'static str,
}

impl Crate {
    pub const fn new(dir: &'static str, target: &'static str) -> Self {
        Self { dir, target }
    }

    pub fn check_format(self) -> Command {
        let mut cargo = Command::new("cargo");
        cargo
            .current_dir(root().join(self.dir))
            .args(["fmt", "--check"]);
        cargo
    }

    /// Builds the binary `bin` in release mode, passing `flags` on to cargo.
    pub fn build(self, bin: &str, flags: &[&str]) -> Result<Firmware> {
        run(self.cargo("build")?.args(["--bin", bin]).args(flags))?;
        self.binary(bin)
    }

    /// Reads the binary `bin`, as it was last built.
    pub fn binary(self, bin: &str) -> Result<Firmware> {
        Firmware::read(&self.binaries()?.join(bin))
    }

    /// Returns the folder that the crate's binaries are built into.
    pub fn binaries(self) -> Result<PathBuf> {
        Ok(output_dir("firmware")?.join(self.target).join("release"))
    }

    /// Builds the crate's only binary with clippy as the compiler. This lints the crate without
    /// compiling its HAL a second time.
    pub fn build_with_clippy(self) -> Result<()> {
        let mut cargo = self.cargo("rustc")?;
        cargo.env("RUSTC_WORKSPACE_WRAPPER", self.clippy()?);
        run(cargo.args(["--", "-D", "warnings"])).map(drop)
    }

    /// Returns the clippy that belongs to this crate's compiler.
    pub fn clippy(self) -> Result<PathBuf> {
        Ok(Toolchain::with(self.target)?.program("clippy-driver"))
    }

    /// Returns the version of the compiler that builds this crate.
    pub fn compiler(self) -> Result<String> {
        let rustc = Toolchain::with(self.target)?.program("rustc");
        let version = run(Command::new(rustc).arg("--version"))?;
        Ok(version.split(' ').take(2).collect::<Vec<_>>().join(" "))
    }

    /// Returns `cargo SUBCOMMAND --release` for this crate's target, ready for more arguments.
    pub fn cargo(self, subcommand: &str) -> Result<Command> {
        let mut cargo = self.cargo_dev(subcommand)?;
        cargo.arg("--release");
        Ok(cargo)
    }

    /// Returns the same command as [`cargo`](Self::cargo), but in the profile `dev`.
    pub fn cargo_dev(self, subcommand: &str) -> Result<Command> {
        let mut cargo = Toolchain::with(self.target)?.cargo()?;
        cargo
            .current_dir(root().join(self.dir))
            .env("CARGO_TARGET_DIR", output_dir("firmware")?)
            // These would replace the linker flags in the crate's `.cargo/config.toml`.
            .env_remove("RUSTFLAGS")
            .env_remove("CARGO_ENCODED_RUSTFLAGS")
            .args([subcommand, "--quiet", "--target", self.target]);
        Ok(cargo)
    }
}

#[derive(Clone, Copy)]
enum Toolchain {
    Usual,
    Debian,
}

impl Toolchain {
    fn with(target: &str) -> Result<Self> {
        let forced = env::var_os("XTASK_DEBIAN_RUST").is_some();
        if !forced && rustc_path(&["target-libdir", "--target", target])?.is_dir() {
            return Ok(Self::Usual);
        }
        ensure!(
            Path::new(DEBIAN_CORE_SOURCE).is_dir(),
            "Rust cannot build for {target} yet; run `rustup target add {target}`"
        );
        Ok(Self::Debian)
    }

    fn program(self, name: &str) -> PathBuf {
        match self {
            Self::Usual => name.into(),
            Self::Debian => Path::new(DEBIAN_BIN).join(name),
        }
    }

    fn cargo(self) -> Result<Command> {
        let mut cargo = Command::new(self.program("cargo"));
        if let Self::Debian = self {
            // Debian's compiler comes without a linker, so it borrows the usual one's `rust-lld`.
            let linker_dir = rustc_path(&["target-libdir"])?.with_file_name("bin");
            let usual = env::var_os("PATH").unwrap_or_default();
            let first = [DEBIAN_BIN.into(), linker_dir];
            let path = env::join_paths(first.into_iter().chain(env::split_paths(&usual)))?;
            cargo
                .env("PATH", path)
                .env("CARGO", self.program("cargo"))
                .env("RUSTC", self.program("rustc"))
                .env("RUSTC_BOOTSTRAP", "1")
                .env("CARGO_UNSTABLE_BUILD_STD", "core");
        }
        Ok(cargo)
    }
}

fn rustc_path(query: &[&str]) -> Result<PathBuf> {
    let printed = run(Command::new("rustc").arg("--print").args(query))?;
    Ok(printed.trim().into())
}
