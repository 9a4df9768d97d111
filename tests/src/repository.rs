//! The repository's own files, for the tests that read the source or the manual.

use std::fs;
use std::path::{Path, PathBuf};

/// Returns the repository's top folder.
pub fn root() -> PathBuf {
    let tests = Path::new(env!("CARGO_MANIFEST_DIR"));
    tests.parent().unwrap().canonicalize().unwrap()
}

/// Returns the files below `folder` whose names end in `ending`, in order of their paths.
///
/// It skips symlinks, hidden folders, and the folders that cargo and npm make.
pub fn files(folder: &Path, ending: &str) -> Vec<PathBuf> {
    let mut found = Vec::new();
    for entry in fs::read_dir(folder).unwrap().map(Result::unwrap) {
        let name = entry.file_name().to_string_lossy().into_owned();
        let kind = entry.file_type().unwrap();
        let is_skipped = name.starts_with('.') || name == "target" || name == "node_modules";
        if kind.is_file() {
            found.extend(name.ends_with(ending).then(|| entry.path()));
        } else if kind.is_dir() && !is_skipped {
            found.extend(files(&entry.path(), ending));
        }
    }
    found.sort();
    found
}
