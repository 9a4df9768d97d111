//! Runs the real program in an empty folder, and checks what it prints and writes.

mod animations;
mod appearance;
mod captures;
mod demo;
mod errors;
mod formats;
mod images;
mod manual;
mod modules;
mod outputs;
mod raw;
mod text;
mod traces;

use std::fs;
use std::path::PathBuf;
use std::process::{Command, Output};

use image::{Rgb, RgbImage};
use tempfile::TempDir;

/// The module that the tests of grey glass use.
const GREY: &str = "mi28864ao";

/// Returns the names of all the modules.
fn module_names() -> impl Iterator<Item = &'static str> {
    oled_sim::Module::ALL.iter().map(|module| module.name())
}

/// Returns each graphic module's name, width and height, as the simulator has them.
fn graphic_modules() -> impl Iterator<Item = (&'static str, u32, u32)> {
    oled_sim::Module::ALL.iter().filter_map(|module| {
        let (width, height) = module.glass()?.size();
        Some((module.name(), width, height))
    })
}

/// Returns each character module's name, columns and rows, as the simulator has them.
fn character_modules() -> impl Iterator<Item = (&'static str, usize, usize)> {
    let modules = oled_sim::Module::ALL.iter();
    modules.filter(|it| it.glass().is_none()).map(|module| {
        let rows = oled_sim::Simulator::new(*module).rows();
        (module.name(), rows[0].chars().count(), rows.len())
    })
}

/// Returns the chip of a graphic module.
fn chip(module: &str) -> Option<oled_sim::Chip> {
    Some(module.parse::<oled_sim::Module>().ok()?.glass()?.chip())
}

fn is_grey(module: &str) -> bool {
    macro_rules! formats {
        ($($driver:ident::$module:ident: $name:literal, $chip:ident, $format:ident, $remap:literal;)*) => {
            [$(($name, stringify!($format))),*]
        };
    }
    oled_modules::graphic_modules!(formats).contains(&(module, "Gray4"))
}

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

    /// Runs the program in this folder. `args` is split at spaces, and `_` stands for a space
    /// inside an argument.
    fn run(&self, args: &str) -> Output {
        self.command(args).output().unwrap()
    }

    /// Prepares the command that [`run`](Self::run) runs.
    fn command(&self, args: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_oled-preview"));
        command
            .args(args.split_terminator(' ').map(|arg| arg.replace('_', " ")))
            .current_dir(self.0.path());
        command
    }

    /// Checks that a run succeeds with no warning, and returns what it printed.
    #[track_caller]
    fn succeed(&self, args: &str) -> String {
        let output = self.run(args);
        assert_eq!(String::from_utf8_lossy(&output.stderr), "", "{args}");
        assert!(output.status.success(), "{args}");
        String::from_utf8(output.stdout).unwrap()
    }

    /// Runs the program with `--out glass.png`, checks that it succeeds, and returns its warnings.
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

/// Returns 16 pseudo-random bits for a pixel, so that a flipped or shifted picture never matches.
fn scatter(x: u32, y: u32) -> u16 {
    let mixed = (x + 1000 * y + 1).wrapping_mul(0x9E37_79B1);
    ((mixed ^ (mixed >> 15)).wrapping_mul(0x85EB_CA6B) >> 16) as u16
}

/// Returns an image of noise, in colours that `module` can show exactly.
fn pattern(module: &str, width: u32, height: u32) -> RgbImage {
    let is_grey = is_grey(module);
    let widen =
        |level: u16, most: u16| (f32::from(level & most) * 255.0 / f32::from(most)).round() as u8;
    RgbImage::from_fn(width, height, |x, y| match scatter(x, y) {
        bits if is_grey => Rgb([widen(bits, 15); 3]),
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
