//! Checks that the firmware calls every public function of the drivers.
//!
//! The list comes from rustdoc, which sees through macros and private modules. A method counts as
//! called if one statement of the firmware names both it and its type.

use std::{collections::BTreeSet, fs, path::Path};

use anyhow::{Result, ensure};

use crate::{
    crates::{COMMON, DRIVERS, NO_PANIC},
    process::{files_under, output_dir, root, run},
};

/// Fails if a public function is not called. Returns how many there are.
pub fn check() -> Result<usize> {
    let drivers = DRIVERS.iter().map(|it| (it.package, it.library));
    let crates: Vec<_> = drivers.chain([COMMON]).collect();
    let docs = output_dir("firmware")?.join(NO_PANIC.target).join("doc");
    let mut cargo = NO_PANIC.cargo("doc")?;
    cargo
        .arg("--no-deps")
        .env("RUSTDOCFLAGS", "--cap-lints=allow");
    run(cargo.args(crates.iter().flat_map(|(package, _)| ["-p", package])))?;

    let mut api = BTreeSet::new();
    for (_, library) in crates {
        let before = api.len();
        for page in files_under(&docs.join(library))? {
            api.extend(functions_on(&page, library)?);
        }
        ensure!(
            api.len() > before,
            "cannot read rustdoc's pages of {library}"
        );
    }

    let mut source = String::new();
    for file in files_under(&root().join(NO_PANIC.dir).join("src"))? {
        let text = fs::read_to_string(file)?;
        source.extend(
            text.lines()
                .filter(|line| !line.trim_start().starts_with("//")),
        );
    }
    let calls = calls(&source);
    let missing: Vec<_> = api
        .iter()
        .filter(|path| !is_called(path, &calls))
        .cloned()
        .collect();
    ensure!(
        missing.is_empty(),
        "add calls to {}/src for\n  {}",
        NO_PANIC.dir,
        missing.join("\n  ")
    );
    Ok(api.len())
}

/// Returns the functions on a page of rustdoc, as `library::function` or `library::Type::method`.
/// An item that `library` only re-exports is left to the crate that defines it.
fn functions_on(page: &Path, library: &str) -> Result<Vec<String>> {
    let stem = page.file_stem().unwrap_or_default().to_string_lossy();
    let Some((kind @ ("fn" | "struct" | "enum"), name)) = stem.split_once('.') else {
        return Ok(Vec::new());
    };
    let html = fs::read_to_string(page)?;
    let source_link = between(&html, "class=\"sub-heading\"", "</span>");
    if !source_link.contains(&format!("/src/{library}/")) {
        return Ok(Vec::new());
    }
    if kind == "fn" {
        return Ok(vec![format!("{library}::{name}")]);
    }
    let inherent = between(&html, "id=\"implementations-list\"", "-implementations\"");
    let methods = inherent
        .split("id=\"method.")
        .skip(1)
        .filter_map(|rest| words(rest).next());
    Ok(methods
        .map(|method| format!("{library}::{name}::{method}"))
        .collect())
}

/// Returns the text between `start` and `end`, or an empty string if `start` is not there.
fn between<'a>(text: &'a str, start: &str, end: &str) -> &'a str {
    let (_, rest) = text.split_once(start).unwrap_or_default();
    rest.split_once(end).map_or(rest, |(inside, _)| inside)
}

/// Returns the set of words in each statement of `source`.
fn calls(source: &str) -> Vec<BTreeSet<&str>> {
    source
        .split(");")
        .map(|statement| words(statement).collect())
        .collect()
}

fn is_called(path: &str, calls: &[BTreeSet<&str>]) -> bool {
    // The async program compiles the same calls, with `Display` standing for `AsyncDisplay`.
    let path = path.replace("::AsyncDisplay::", "::Display::");
    let mut wanted: Vec<_> = words(&path).skip(1).collect();
    // A type that the drivers define with `ranged!` has `new` and `get`. The firmware calls both
    // through its own `ranged!` macro, so the statement names neither.
    let is_ranged = matches!(wanted[..], [_, "new" | "get"]);
    let is_named = |wanted: &[&str]| {
        calls
            .iter()
            .any(|call| wanted.iter().all(|word| call.contains(word)))
    };
    is_named(&wanted)
        || is_ranged && {
            wanted[1] = "ranged";
            is_named(&wanted)
        }
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '_')
        .filter(|word| !word.is_empty())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_method_counts_only_beside_its_type() {
        let calls = calls("call!(Clock<C>: new, bits); ranged!(Slot); send!(Display<M>: wake);");
        for called in ["a::Clock::bits", "a::Slot::get", "a::AsyncDisplay::wake"] {
            assert!(is_called(called, &calls), "{called}");
        }
        for missed in [
            "a::Clock::get",
            "a::Slot::bits",
            "a::Display::new",
            "a::raw_code",
        ] {
            assert!(!is_called(missed, &calls), "{missed}");
        }
    }
}
