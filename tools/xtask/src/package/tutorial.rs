//! Follows the README as a new user would, and checks what its firmware shows in the emulator.

use std::{fs, path::Path, process::Command, time::Duration};

use anyhow::{Context, Result, ensure};
use embedded_graphics::{
    pixelcolor::{Rgb565, Rgb888},
    prelude::*,
};
use oled_common::graphic::TestImage;
use oled_sim::Picture;

use crate::{
    crates::RP2040,
    cross::{CORTEX_M0, Crate},
    glass::Replay,
    process::{output_dir, root, run},
    rp2040::{Emulator, Job},
};

/// The page that is followed. A fenced block on it is a file of the new project if the paragraph
/// before it is nothing but the file's path in backticks, and a colon.
const PAGE: &str = "README.md";
/// The page creates this project, reaches the repository by this path, and drives this module.
const PROJECT: &str = "hello-oled";
const CHECKOUT: &str = "../oled/";
const MODULE: &str = "adafruit-684";

const RUN_TIME: Duration = Duration::from_millis(400);
const PNG_SCALE: u32 = 4;

pub fn check(outside: &Path) -> Result<()> {
    let project = create(outside)?;
    // The emulator has no boot ROM for `rp2040-hal` to call.
    let firmware = project.build(PROJECT, &["--features", "rp2040-hal/disable-intrinsics"])?;
    let job = Job {
        limit: RUN_TIME,
        ..Job::default()
    };
    let outcome = Emulator::install()?.run(&firmware, &job)?;

    let mut replay = Replay::new(MODULE.parse()?, &outcome.trace, Some(outcome.clock_hz));
    replay.play_through(|_| false)?;
    let shown = replay.sim.picture();
    let png = output_dir("examples")?.join(PROJECT).with_extension("png");
    shown.save_png(&png, PNG_SCALE)?;

    let mut expected = Picture::filled(shown.width(), shown.height(), Rgb888::BLACK);
    let Ok(()) = TestImage::<Rgb565>::new().draw(&mut expected.color_converted());
    replay.check_rules()?;
    replay.check_picture(&expected)?;
    println!(
        "the firmware of {PAGE} shows the test image: {}",
        png.display()
    );
    Ok(())
}

fn create(outside: &Path) -> Result<Crate> {
    let page =
        fs::read_to_string(root().join(PAGE)).with_context(|| format!("cannot read {PAGE}"))?;
    for text in [&format!("cargo new {PROJECT}"), CHECKOUT] {
        ensure!(page.contains(text), "{PAGE} does not say `{text}`");
    }
    run(Command::new("cargo")
        .current_dir(outside)
        .args(["new", "--quiet", PROJECT]))?;
    let dir = outside.join(PROJECT);
    write_files(&page, &dir)?;
    // The RP2040 example's lock file lets cargo reuse the HAL that was built for that example.
    fs::copy(
        root().join(RP2040.dir).join("Cargo.lock"),
        dir.join("Cargo.lock"),
    )?;
    Ok(Crate::new(dir.display().to_string().leak(), CORTEX_M0))
}

/// Writes the files that `page` shows into `dir`, with their paths to the repository made absolute.
pub fn write_files(page: &str, dir: &Path) -> Result<()> {
    let checkout = format!("{}/", root().display()).replace('\\', "/");
    for (name, text) in files(page) {
        let path = dir.join(name);
        fs::create_dir_all(path.parent().unwrap_or(dir))?;
        fs::write(path, text.replace(CHECKOUT, &checkout))?;
    }
    Ok(())
}

/// Returns the names and the contents of the files that `page` shows.
fn files(page: &str) -> Vec<(&str, String)> {
    let (mut files, mut name) = (Vec::new(), None);
    let mut lines = page.lines();
    while let Some(line) = lines.next() {
        if line.starts_with("```") {
            let block = lines.by_ref().take_while(|line| !line.starts_with("```"));
            let text: String = block.flat_map(|line| [line, "\n"]).collect();
            files.extend(name.take().map(|name| (name, text)));
        } else if !line.is_empty() {
            let quoted = line
                .strip_prefix('`')
                .and_then(|rest| rest.strip_suffix("`:"));
            name = quoted.filter(|name| !name.contains(['`', ' ']));
        }
    }
    files
}

#[cfg(test)]
mod tests {
    #[test]
    fn only_a_block_under_a_bare_path_is_a_file() {
        let page =
            "`a/b.rs`:\n\n```rust\none\n\ntwo\n```\n```sh\nrun\n```\n`x` or `y`:\n```\nno\n```";
        assert_eq!(super::files(page), [("a/b.rs", "one\n\ntwo\n".into())]);
    }
}
