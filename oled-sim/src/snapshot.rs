//! Comparing the glass with an approved file.

use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::{env, fs};

use embedded_graphics_core::pixelcolor::{Rgb888, RgbColor};

use crate::{Picture, Simulator};

const UPDATE_VARIABLE: &str = "UPDATE_SNAPSHOTS";
/// Large enough to review by eye.
const SCALE: u32 = 4;

impl Simulator {
    /// Checks the glass against the file at `path`, which is relative to the package under
    /// `cargo test`.
    ///
    /// A `.png` holds the [`picture`](Self::picture), at any whole scale. A `.txt` holds a character
    /// display's [`rows`](Self::rows), which tell all ROM characters apart but show no cursor or dots.
    ///
    /// With `UPDATE_SNAPSHOTS=1` in the environment, a file that is missing or differs is written,
    /// and the check passes.
    ///
    /// ```no_run
    /// # let sim = oled_sim::Simulator::new(oled_sim::Module::Adafruit684);
    /// sim.assert_snapshot("tests/snapshots/menu.png");
    /// ```
    ///
    /// # Panics
    ///
    /// If the file is missing, unreadable or different. The glass is then saved beside it as
    /// `menu.actual.png`, and the wrong pixels as `menu.diff.png`. A pass removes both.
    #[track_caller]
    pub fn assert_snapshot(&self, path: impl AsRef<Path>) {
        let path = path.as_ref();
        if self.module().glass().is_none() && has_extension(path, "txt") {
            assert_matches(&Rows(self.rows()), path);
        } else {
            self.picture().assert_snapshot(path);
        }
    }
}

impl Picture {
    /// As [`Simulator::assert_snapshot`], for any picture, such as a [`crop`](Self::crop).
    #[track_caller]
    pub fn assert_snapshot(&self, path: impl AsRef<Path>) {
        let path = path.as_ref();
        assert!(
            has_extension(path, "png"),
            "the snapshot {} must end in .png; only a character display's rows can be a .txt",
            path.display()
        );
        assert_matches(self, path);
    }
}

trait Snapshot {
    fn to_file(&self) -> Result<Vec<u8>, String>;

    fn compare(&self, approved_file: &[u8]) -> Result<(), Mismatch>;
}

struct Mismatch {
    cause: String,
    wrong_pixels: Option<Picture>,
}

impl From<String> for Mismatch {
    fn from(cause: String) -> Self {
        Self {
            cause,
            wrong_pixels: None,
        }
    }
}

impl Snapshot for Picture {
    fn to_file(&self) -> Result<Vec<u8>, String> {
        self.to_png(SCALE).map_err(|error| error.to_string())
    }

    fn compare(&self, approved_file: &[u8]) -> Result<(), Mismatch> {
        let approved = Self::from_png(approved_file).map_err(|e| format!("is no PNG ({e})"))?;
        let approved = unscaled(approved, self.width());
        let Some(difference) = self.difference(&approved) else {
            return Ok(());
        };
        Err(Mismatch {
            cause: format!("differs: {difference}"),
            wrong_pixels: wrong_pixels(self, &approved),
        })
    }
}

/// Undoes the scale of [`Picture::to_png`], if `picture` is an enlarged one of `width`.
fn unscaled(picture: Picture, width: u32) -> Picture {
    let scale = (picture.width() / width.max(1)).max(1);
    let small = Picture::from_fn(picture.width() / scale, picture.height() / scale, |x, y| {
        picture.pixel(x * scale, y * scale)
    });
    let enlarged = Picture::from_fn(small.width() * scale, small.height() * scale, |x, y| {
        small.pixel(x / scale, y / scale)
    });
    if enlarged == picture { small } else { picture }
}

/// The wrong pixels in magenta, on a dim grey copy of the picture.
fn wrong_pixels(actual: &Picture, approved: &Picture) -> Option<Picture> {
    let (width, height) = (actual.width(), actual.height());
    let color_at = |x, y| match actual.pixel(x, y) {
        color if color == approved.pixel(x, y) => {
            let grey = color.r().max(color.g()).max(color.b()) / 3;
            Rgb888::new(grey, grey, grey)
        }
        _ => Rgb888::MAGENTA,
    };
    ((width, height) == (approved.width(), approved.height()))
        .then(|| Picture::from_fn(width, height, color_at))
}

struct Rows(Vec<String>);

impl Rows {
    /// The bars keep an editor from trimming the spaces.
    fn text(&self) -> String {
        self.0
            .iter()
            .fold(String::new(), |text, row| text + "|" + row + "|\n")
    }
}

impl Snapshot for Rows {
    fn to_file(&self) -> Result<Vec<u8>, String> {
        Ok(self.text().into_bytes())
    }

    fn compare(&self, approved_file: &[u8]) -> Result<(), Mismatch> {
        const BYTE_ORDER_MARK: char = '\u{FEFF}';

        let (approved, actual) = (String::from_utf8_lossy(approved_file), self.text());
        let approved = approved.trim_start_matches(BYTE_ORDER_MARK).trim_end();
        if approved.lines().eq(actual.lines()) {
            return Ok(());
        }
        let actual = actual.trim_end();
        Err(format!("differs: expected\n{approved}\nfound\n{actual}").into())
    }
}

#[track_caller]
fn assert_matches(actual: &impl Snapshot, path: &Path) {
    if let Err(report) = check(actual, path) {
        panic!("{report}");
    }
}

fn check(actual: &impl Snapshot, path: &Path) -> Result<(), String> {
    let (actual_path, diff_path) = (beside(path, "actual"), beside(path, "diff"));
    for stale in [&actual_path, &diff_path] {
        let _ = fs::remove_file(stale);
    }
    let compared = match fs::read(path) {
        Ok(approved) => actual.compare(&approved),
        Err(error) if error.kind() == ErrorKind::NotFound => Err("is missing".to_owned().into()),
        Err(error) => Err(format!("cannot be read ({error})").into()),
    };
    let Err(mismatch) = compared else {
        return Ok(());
    };
    if env::var_os(UPDATE_VARIABLE).is_some_and(|value| value == "1") {
        return save(actual, path);
    }
    let mut lines = vec![format!(
        "the snapshot {} {}",
        path.display(),
        mismatch.cause
    )];
    let mut note = |what: &str, path: &Path, saved: Result<(), String>| {
        lines.push(saved.map_or_else(|error| error, |()| format!("{what}: {}", path.display())));
    };
    note("actual", &actual_path, save(actual, &actual_path));
    if let Some(picture) = &mismatch.wrong_pixels {
        note("wrong pixels", &diff_path, save(picture, &diff_path));
    }
    lines.push(format!(
        "if the actual one is right, run the test with {UPDATE_VARIABLE}=1"
    ));
    Err(lines.join("\n"))
}

fn save(snapshot: &impl Snapshot, path: &Path) -> Result<(), String> {
    let file = snapshot.to_file()?;
    path.parent()
        .map_or(Ok(()), fs::create_dir_all)
        .and_then(|()| fs::write(path, file))
        .map_err(|error| format!("cannot write {}: {error}", path.display()))
}

/// `menu.png` becomes `menu.actual.png`.
fn beside(path: &Path, kind: &str) -> PathBuf {
    let extension = path.extension().unwrap_or_default().to_string_lossy();
    path.with_extension(format!("{kind}.{extension}"))
}

fn has_extension(path: &Path, wanted: &str) -> bool {
    path.extension()
        .is_some_and(|extension| extension.eq_ignore_ascii_case(wanted))
}
