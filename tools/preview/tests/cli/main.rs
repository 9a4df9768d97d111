//! Runs the real program in an empty folder, and checks what it prints and writes.

mod animations;
mod captures;
mod demo;
mod errors;
mod formats;
mod images;
mod modules;
mod raw;
mod text;
mod traces;

use std::fs;
use std::path::PathBuf;
use std::process::{Command, Output};

use image::{Rgb, RgbImage};
use tempfile::TempDir;

const GREY: &str = "mi28864ao";

/// The graphic modules, with the sizes on their sheets.
const GRAPHIC: [(&str, u32, u32); 10] = [
    ("nhd-0.95-9664g", 96, 64),
    ("adafruit-684", 96, 64),
    (GREY, 288, 64),
    ("ssd1332-96x64", 96, 64),
    ("nhd-1.69-160128b", 160, 128),
    ("nhd-1.91-176176b", 176, 176),
    ("adafruit-1431", 128, 128),
    ("adafruit-1673", 128, 96),
    ("nhd-0.6-6464g", 64, 64),
    ("waveshare-0.96-rgb", 64, 128),
];

/// The character modules, with their columns and rows.
const CHARACTER: [(&str, usize, usize); 5] = [
    ("nhd-0216mw", 16, 2),
    ("nhd-0216cw", 16, 2),
    ("nhd-0220cw", 20, 2),
    ("nhd-0420cw", 20, 4),
    ("so1602a", 16, 2),
];

struct Folder(TempDir);

impl Folder {
    fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::write(self.path(name), contents).unwrap();
    }

    fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    fn save(&self, name: &str, image: &RgbImage) {
        image.save(self.path(name)).unwrap();
    }

    fn open(&self, name: &str) -> RgbImage {
        image::open(self.path(name)).unwrap().into_rgb8()
    }

    fn contents(&self) -> Vec<(PathBuf, Option<Vec<u8>>)> {
        let paths = fs::read_dir(self.0.path())
            .unwrap()
            .map(|entry| entry.unwrap().path());
        let mut files: Vec<_> = paths
            .map(|path| (path.clone(), fs::read(path).ok()))
            .collect();
        files.sort();
        files
    }

    /// Arguments are split at spaces. In them, `_` stands for a space.
    fn run(&self, args: &str) -> Output {
        Command::new(env!("CARGO_BIN_EXE_oled-preview"))
            .args(args.split_terminator(' ').map(|arg| arg.replace('_', " ")))
            .current_dir(self.0.path())
            .output()
            .unwrap()
    }

    /// The output of a run that succeeds with no warning.
    #[track_caller]
    fn succeed(&self, args: &str) -> String {
        let output = self.run(args);
        assert_eq!(String::from_utf8_lossy(&output.stderr), "", "{args}");
        assert!(output.status.success(), "{args}");
        String::from_utf8(output.stdout).unwrap()
    }

    /// The warnings of a run that succeeds, and saves `glass.png`.
    #[track_caller]
    fn warnings(&self, args: &str) -> String {
        let output = self.run(&format!("{args} --out glass.png"));
        let warnings = String::from_utf8(output.stderr).unwrap();
        assert!(output.status.success(), "{args}: {warnings}");
        warnings
    }

    #[track_caller]
    fn glass(&self, args: &str) -> RgbImage {
        self.succeed(&format!("{args} --out glass.png"));
        self.open("glass.png")
    }

    /// Checks that a run fails with one line that names `cause`, and changes no file.
    #[track_caller]
    fn fail(&self, args: &str, cause: &str) {
        let before = self.contents();
        let output = self.run(args);
        let error = String::from_utf8(output.stderr).unwrap();
        assert_eq!(output.status.code(), Some(1), "{args}: {error}");
        assert_eq!(error.lines().count(), 1, "{args}: {error}");
        assert!(
            error.starts_with("error: ") && error.contains(cause),
            "{args}: {error}"
        );
        assert!(output.stdout.is_empty(), "{args}");
        assert!(self.contents() == before, "{args} changed the folder");
    }
}

/// Sixteen bits for each place, with no symmetry.
fn scatter(x: u32, y: u32) -> u16 {
    let mixed = (x + 1000 * y + 1).wrapping_mul(0x9E37_79B1);
    ((mixed ^ (mixed >> 15)).wrapping_mul(0x85EB_CA6B) >> 16) as u16
}

/// An image in colours that `module` can show exactly.
fn pattern(module: &str, width: u32, height: u32) -> RgbImage {
    let widen =
        |level: u16, most: u16| (f32::from(level & most) * 255.0 / f32::from(most)).round() as u8;
    RgbImage::from_fn(width, height, |x, y| match scatter(x, y) {
        bits if module == GREY => Rgb([widen(bits, 15); 3]),
        bits => Rgb([widen(bits >> 11, 31), widen(bits >> 5, 63), widen(bits, 31)]),
    })
}

#[track_caller]
fn assert_same(actual: &RgbImage, expected: &RgbImage, case: &str) {
    assert_eq!(actual.dimensions(), expected.dimensions(), "{case}");
    for (x, y, pixel) in actual.enumerate_pixels() {
        assert_eq!(*pixel, expected[(x, y)], "{case}: at ({x}, {y})");
    }
}
