//! `cargo xtask toolkits`: checks the examples for Slint and LVGL, which are outside the root
//! workspace because they take minutes to build.
//!
//! Every build here has the same target folder and profile, so that Slint's compiler and bindgen are
//! compiled only once.

use std::{fs, path::Path, process::Command, time::Duration};

use anyhow::{Context, Result, ensure};
use oled_sim::{Module, Picture};

use crate::{
    cross::{CORTEX_M0, CORTEX_M4F, Crate},
    elf::Firmware,
    firmware::WITHOUT_BOOT_ROM,
    glass::Replay,
    package::tutorial,
    process::{self, output_dir, root},
    rp2040::{Emulator, Job, Outcome},
};

const PAGE: &str = "docs/toolkits.md";
const SLINT: &str = "examples/slint";
const SLINT_PICO: Crate = Crate::new("examples/slint/pico", CORTEX_M0);
const LVGL: Crate = Crate::new("examples/lvgl", CORTEX_M4F);

/// The pictures that the manual's project saves. The Pico shows them first too.
const PICTURES: [&str; 2] = ["thermostat-21.png", "thermostat-22.png"];
const PNG_SCALE: u32 = 4;
/// This is enough emulated time for init and for all ten of the Pico's pictures.
const RUN_TIME: Duration = Duration::from_millis(2600);
const RP2040_RAM: u64 = 0x2000_0000;
/// Another compiler moves the Pico's figures, so the manual's may be wrong by this share.
const TOLERANCE: f64 = 0.1;

pub fn run() -> Result<()> {
    for dir in [SLINT, LVGL.dir] {
        process::run(host_cargo(&root().join(dir)).args(["fmt", "--check"]))?;
        let test = || {
            let mut cargo = host_cargo(&root().join(dir));
            cargo.env("RUSTC_WORKSPACE_WRAPPER", "clippy-driver");
            cargo.args(["test", "--quiet", "--locked"]);
            cargo
        };
        build_without_warnings(test().arg("--no-run"))?;
        process::run(share_build(&mut test())?)?;
        println!("{dir}: its tests pass, and rustfmt and clippy are clean");
    }
    build_for_target(LVGL, &["--lib"])?;
    println!("{}: LVGL and the port build for {}", LVGL.dir, LVGL.target);

    let page = fs::read_to_string(root().join(PAGE))?;
    let pictures = follow_manual(&page)?;
    println!("{PAGE}: its Slint project builds and runs");
    check_pico(&page, &pictures)
}

fn host_cargo(dir: &Path) -> Command {
    let mut cargo = Command::new("cargo");
    cargo.current_dir(dir);
    cargo
}

fn share_build(cargo: &mut Command) -> Result<&mut Command> {
    Ok(cargo
        .env("CARGO_TARGET_DIR", output_dir("toolkits")?)
        .env("CARGO_PROFILE_DEV_DEBUG", "false"))
}

/// Runs a quiet build whose compiler is clippy, and fails if that prints anything. `cargo clippy`
/// takes `-D warnings`, but it would compile every dependency a second time.
fn build_without_warnings(cargo: &mut Command) -> Result<()> {
    let output = share_build(cargo)?.output()?;
    let printed = String::from_utf8_lossy(&output.stderr);
    let is_clean = output.status.success() && printed.is_empty();
    ensure!(is_clean, "`{cargo:?}` has errors or warnings:\n{printed}");
    Ok(())
}

fn build_for_target(firmware: Crate, flags: &[&str]) -> Result<()> {
    let mut cargo = firmware.cargo_dev("build")?;
    cargo.env("RUSTC_WORKSPACE_WRAPPER", firmware.clippy()?);
    // Only Debian's compiler reads this. Both toolkits need an allocator.
    cargo.env("CARGO_UNSTABLE_BUILD_STD", "core,alloc");
    build_without_warnings(cargo.arg("--locked").args(flags))
}

/// Runs a project that has only the files of the page's Slint section, and returns its pictures.
fn follow_manual(page: &str) -> Result<Vec<Picture>> {
    let section = page.split("\n## ").find(|it| it.starts_with("Slint\n"));
    let project = tempfile::tempdir()?;
    let dir = project.path();
    tutorial::write_files(section.context("no section on Slint")?, dir)?;

    // With the example's versions and features, cargo reuses what it built for the example.
    fs::copy(
        root().join(SLINT).join("Cargo.lock"),
        dir.join("Cargo.lock"),
    )?;
    let feature = "[build-dependencies.proc-macro2]\nversion = '1'\nfeatures = ['span-locations']";
    let manifest = dir.join("Cargo.toml");
    fs::write(&manifest, fs::read_to_string(&manifest)? + feature)?;

    process::run(share_build(host_cargo(dir).args(["run", "--quiet"]))?)?;
    PICTURES.iter().map(|it| read_png(&dir.join(it))).collect()
}

/// Reads an enlarged picture at the size of the glass.
fn read_png(path: &Path) -> Result<Picture> {
    let large = Picture::from_png(&fs::read(path)?)?;
    let (width, height) = (large.width() / PNG_SCALE, large.height() / PNG_SCALE);
    let pixel = |x, y| large.pixel(x * PNG_SCALE, y * PNG_SCALE);
    Ok(Picture::from_fn(width, height, pixel))
}

fn check_pico(page: &str, pictures: &[Picture]) -> Result<()> {
    process::run(&mut SLINT_PICO.check_format())?;
    build_for_target(SLINT_PICO, WITHOUT_BOOT_ROM)?;
    let binaries = output_dir("toolkits")?.join(CORTEX_M0).join("debug");
    let firmware = Firmware::read(&binaries.join("example-slint-pico"))?;
    let job = Job {
        limit: RUN_TIME,
        ..Job::default()
    };
    let outcome = Emulator::install()?.run(&firmware, &job)?;
    // A full heap would halt the firmware.
    ensure!(outcome.measurements.len() >= 10, "the Pico stopped early");

    let mut replay = Replay::new(Module::Adafruit684, &outcome.trace, Some(outcome.clock_hz));
    for (name, expected) in PICTURES.iter().zip(pictures) {
        while replay.sim.picture() != *expected {
            let has_more = replay.play_through(|line| line.starts_with(['C', 'D']))?;
            ensure!(has_more, "the Pico never shows {name}");
        }
    }
    replay.play_through(|_| false)?;
    replay.check_rules()?;
    println!("{}: it shows the same pictures", SLINT_PICO.dir);
    check_figures(page, &firmware, &outcome)
}

/// Checks the rows of the page's table for the Pico.
fn check_figures(page: &str, firmware: &Firmware, outcome: &Outcome) -> Result<()> {
    let redraws = &outcome.measurements;
    let stack = redraws.iter().map(|it| it.stack).max().unwrap_or(0);
    let statics = firmware.address_of("__sheap")? - RP2040_RAM;
    let kib = |bytes: usize| (bytes as f64 / 1024.0, "KiB");
    let millis = |index: usize| (redraws[index].nanos as f64 / 1e6, "ms");
    for (row, (measured, unit)) in [
        ("Flash", kib(firmware.flash_bytes()?)),
        (
            "Static RAM, with the frame and the heap",
            kib(statics as usize),
        ),
        ("Stack for a redraw", kib(stack)),
        ("The first picture", millis(0)),
        ("The change to 22°", millis(1)),
    ] {
        println!("  {row}: {measured:.1} {unit}");
        let cell = page.split_once(&format!("| {row} | "));
        let number = cell.and_then(|(_, rest)| rest.split_once(&format!(" {unit} |")));
        let stated: f64 = number
            .with_context(|| format!("{PAGE} has no row `{row}`"))?
            .0
            .parse()?;
        let is_close = (stated - measured).abs() <= TOLERANCE * measured;
        ensure!(is_close, "{PAGE} says {stated} {unit}");
    }
    Ok(())
}
