//! Each crate compiles only its own files, those are named after their modules, and there are few
//! lock files.

use std::fs;
use std::path::{Component, Path, PathBuf};

use proc_macro2::{TokenStream, TokenTree};
use tests::repository::{files, root};

#[test]
fn a_module_file_is_named_after_its_module() {
    let mut files = files(&root(), ".rs");
    assert!(
        files
            .iter()
            .any(|file| file.ends_with("oled-common/src/graphic.rs"))
    );
    files.retain(|file| file.ends_with("mod.rs"));
    assert!(files.is_empty(), "rename {files:?}");
}

#[test]
fn at_most_four_lock_files_are_outside_the_examples() {
    let mut locks = files(&root(), "Cargo.lock");
    assert!(locks.contains(&root().join("Cargo.lock")));
    locks.retain(|lock| !lock.starts_with(root().join("examples")));
    assert!(
        locks.len() <= 4,
        "join some of these workspaces: {locks:#?}"
    );
}

/// Returns the strings in `code`'s `path` attributes and `include!` calls that name a Rust file.
fn included_sources(code: TokenStream, is_inside_one: bool) -> Vec<String> {
    let (mut found, mut before) = (Vec::new(), [String::new(), String::new()]);
    for token in code {
        let text = match token {
            TokenTree::Group(group) => {
                let starts_one = before[1] == "#" || before == ["include", "!"];
                found.extend(included_sources(
                    group.stream(),
                    is_inside_one || starts_one,
                ));
                String::new()
            }
            other => other.to_string(),
        };
        if is_inside_one && text.ends_with(".rs\"") {
            // A path that follows `env!("OUT_DIR")` starts with a slash, but is not absolute.
            found.push(text.trim_matches(['"', '/']).to_owned());
        }
        before = [std::mem::take(&mut before[1]), text];
    }
    found
}

/// Returns the folder of the crate that `file` belongs to.
fn crate_of(file: &Path) -> Option<PathBuf> {
    let mut plain = PathBuf::new();
    for part in file.components() {
        match part {
            Component::ParentDir => _ = plain.pop(),
            part => plain.push(part),
        }
    }
    let mut folders = plain.ancestors();
    folders
        .find(|it| it.join("Cargo.toml").exists())
        .map(Path::to_owned)
}

/// Returns the Rust files of other crates that `code` would compile if it were in `file`.
fn foreign_sources(file: &Path, code: &str) -> Vec<String> {
    let mut sources = included_sources(code.parse().unwrap(), false);
    sources.retain(|source| crate_of(&file.with_file_name(source)) != crate_of(file));
    sources
}

#[test]
fn no_crate_takes_source_from_another() {
    let mut found = Vec::new();
    for file in files(&root(), ".rs") {
        let sources = foreign_sources(&file, &fs::read_to_string(&file).unwrap());
        found.extend(
            sources
                .iter()
                .map(|it| format!("{} takes {it}", file.display())),
        );
    }
    assert!(found.is_empty(), "depend on a crate instead: {found:#?}");
}

#[test]
fn source_from_another_crate_is_found_however_it_is_taken() {
    let count = |code| foreign_sources(&root().join("us2066/src/lib.rs"), code).len();
    for foreign in [
        r#"#[path = "../../oled-sim/src/lib.rs"] mod sim;"#,
        r#"#[cfg_attr(test, path = "../../oled-sim/src/lib.rs")] mod sim;"#,
        r#"fn f() { include!("../../oled-sim/src/lib.rs"); }"#,
    ] {
        assert_eq!(count(foreign), 1, "{foreign}");
    }
    for harmless in [
        r#"#[path = "../tests/shared.rs"] mod shared;"#,
        r#"include!(concat!(env!("OUT_DIR"), "/font.rs"));"#,
        r#"const TEXT: &str = include_str!("../../oled-sim/src/lib.rs");"#,
    ] {
        assert_eq!(count(harmless), 0, "{harmless}");
    }
}
