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
/// It skips hidden folders, and those that cargo and npm make.
pub fn files(folder: &Path, ending: &str) -> Vec<PathBuf> {
    let mut found = Vec::new();
    for entry in fs::read_dir(folder).unwrap().map(Result::unwrap) {
        let name = entry.file_name().to_string_lossy().into_owned();
        if !entry.file_type().unwrap().is_dir() {
            found.extend(name.ends_with(ending).then(|| entry.path()));
        } else if !name.starts_with('.') && name != "target" && name != "node_modules" {
            found.extend(files(&entry.path(), ending));
        }
    }
    found.sort();
    found
}
