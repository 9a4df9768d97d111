//! Snapshot tests, which compare the glass with an approved file.

use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::{env, fs};

use embedded_graphics_core::pixelcolor::{Rgb888, RgbColor};

use crate::{Picture, Simulator};

const UPDATE_VARIABLE: &str = "UPDATE_SNAPSHOTS";
/// Snapshots are saved at this scale, so that a person can review them.
const SCALE: u32 = 4;

impl Simulator {
    /// Checks the glass against the approved file at `path`. Under `cargo test`, a relative path
    /// starts at the package's folder.
    ///
    /// A `.png` file is compared with the [`picture`](Self::picture), and may be enlarged by any
    /// whole number. A `.txt` file is compared with a character display's [`rows`](Self::rows).
    /// Text tells all ROM characters apart, but does not show the cursor or single dots.
    ///
    /// To approve a snapshot, run the test with `UPDATE_SNAPSHOTS=1` in the environment. A file
    /// that is missing or different is then written, and the check passes.
    ///
    /// ```no_run
    /// # let sim = oled_sim::Simulator::new(oled_sim::Module::Adafruit684);
    /// sim.assert_snapshot("tests/snapshots/menu.png");
    /// ```
    ///
    /// # Panics
    ///
    /// Panics if the file is missing, unreadable or different. For `menu.png`, the glass is then
    /// saved beside it as `menu.actual.png`, and the wrong pixels as `menu.diff.png`. Both files
    /// are removed when the check next passes.
    ///
    /// Also panics if `path` does not end in `.png`, or in `.txt` for a character display.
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
    /// Checks this picture against an approved PNG file, in the same way as
    /// [`Simulator::assert_snapshot`]. Use it for part of the glass, with [`crop`](Self::crop).
    ///
    /// # Panics
    ///
    /// Panics if `path` does not end in `.png`, or if the file is missing, unreadable or different.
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

/// Shrinks `picture` to `width` if it is an exact enlargement, as [`Picture::to_png`] makes.
/// Otherwise returns it unchanged.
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

/// Returns a dim grey copy of the picture with the wrong pixels in magenta, or `None` if the sizes
/// differ.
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
    /// Returns the rows between bars, which keep an editor from trimming trailing spaces.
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

/// Inserts `kind` before the extension, so that `menu.png` becomes `menu.actual.png`.
fn beside(path: &Path, kind: &str) -> PathBuf {
    let extension = path.extension().unwrap_or_default().to_string_lossy();
    path.with_extension(format!("{kind}.{extension}"))
}

fn has_extension(path: &Path, wanted: &str) -> bool {
    path.extension()
        .is_some_and(|extension| extension.eq_ignore_ascii_case(wanted))
}
