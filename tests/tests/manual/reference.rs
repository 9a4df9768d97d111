//! The API reference says how each call can fail, and shows only paths that a user can import.

use std::any::type_name;
use std::fs;
use std::path::PathBuf;

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use tests::repository::{files, root};

const LIBRARIES: [&str; 8] = [
    "oled-common",
    "oled-sim",
    "ssd1331",
    "ssd1332",
    "ssd1333",
    "ssd1351",
    "ssd1357",
    "us2066",
];

/// The folders and files whose `pub fn`s belong to types that a user cannot name.
const PRIVATE: [&str; 8] = [
    "oled-common/src/graphic/send",
    "oled-common/src/shell.rs",
    "oled-sim/src/wires/transfer.rs",
    "us2066/src/chip/shadow.rs",
    "us2066/src/send",
    "us2066/src/text/cursor.rs",
    "us2066/src/text/grid.rs",
    "us2066/src/text/screen.rs",
];

/// `Result`, and the libraries' aliases of it.
const RESULTS: [&str; 2] = ["Result", "Init"];

fn sources(library: &str) -> Vec<(PathBuf, String)> {
    let files = files(&root().join(library).join("src"), ".rs").into_iter();
    Vec::from_iter(files.map(|file| (file.clone(), fs::read_to_string(file).unwrap())))
}

/// Returns the names of the `pub fn`s in `code` that return a `Result` and have no `# Errors`.
///
/// Clippy has a lint for this, but it does not report the calls that our macros write. This
/// function works on tokens, so it sees the inside of a macro's definition and arguments too.
fn calls_without_errors(code: TokenStream) -> Vec<String> {
    let mut found = Vec::new();
    // The attributes and the other tokens of the item that is being read.
    let (mut attributes, mut words) = (String::new(), Vec::<String>::new());
    for token in code {
        let TokenTree::Group(group) = token else {
            words.push(token.to_string());
            if words.last().is_some_and(|word| word == ";") {
                (attributes, words) = Default::default();
            }
            continue;
        };
        let previous = words.last().map_or("", String::as_str);
        let is_twin_doc = words.iter().rev().nth(1).is_some_and(|word| word == "@");
        if previous == "#" || is_twin_doc {
            attributes += &group.to_string();
            continue;
        }
        found.extend(calls_without_errors(group.stream()));
        if group.delimiter() != Delimiter::Brace {
            // This keeps `pub(crate) fn` apart from `pub fn`.
            words.push("()".into());
            continue;
        }
        words.retain(|word| word != "const" && word != "async");
        if let Some(start) = words.windows(2).position(|pair| pair == ["pub", "fn"]) {
            let signature = &words[start + 2..];
            let can_fail = signature
                .windows(3)
                .any(|it| it[..2] == ["-", ">"] && RESULTS.contains(&&*it[2]))
                || signature.windows(3).any(|it| it == [":", "Result", "<"]);
            let is_hidden = attributes.replace(' ', "").contains("doc(hidden)");
            if can_fail && !is_hidden && !attributes.contains("# Errors") {
                found.push(signature[0].clone());
            }
        }
        (attributes, words) = Default::default();
    }
    found
}

#[test]
fn each_public_call_that_can_fail_has_an_errors_section() {
    let mut missing = Vec::new();
    for (file, code) in LIBRARIES.into_iter().flat_map(sources) {
        if !PRIVATE.iter().any(|it| file.starts_with(root().join(it))) {
            let calls = calls_without_errors(code.parse().unwrap()).into_iter();
            missing.extend(calls.map(|name| format!("{}: {name}", file.display())));
        }
    }
    assert!(
        missing.is_empty(),
        "add `# Errors`, or use `pub(crate)` if users cannot call it: {missing:#?}"
    );
}

#[test]
fn a_missing_errors_section_is_found_inside_a_macro_too() {
    let count = |code: &str| calls_without_errors(code.parse().unwrap()).len();
    for undocumented in [
        "pub const fn new(a: u8) -> Result<Self, E> {}",
        "pub fn save(&self) -> io::Result<()> {}",
        "/// # Errors\n pub fn a() -> Result<(), E> {} pub fn b() -> Result<(), E> {}",
        "twins! { /// A.\n @blocking {} @async {} pub async fn a[T](&self) -> Result<(), E> {} }",
        "macro_rules! m { () => { impl $name { pub fn new() -> Result<Self, E> {} } }; }",
    ] {
        assert_eq!(count(undocumented), 1, "{undocumented}");
    }
    for fine in [
        "twins! { /// # Errors\n @blocking {} @async {} pub async fn a() -> Result<(), E> {} }",
        "pub(crate) fn a() -> Result<(), E> {}",
        "#[doc(hidden)] pub fn a() -> Result<(), E> {}",
        "pub fn a(f: impl Fn() -> Result<(), E>) -> u8 {}",
    ] {
        assert_eq!(count(fine), 0, "{fine}");
    }
}

/// The chip crates show `oled-common`'s documentation, but their users cannot import that crate.
#[test]
fn the_shared_examples_import_from_a_chip_crate() {
    let mut sources = sources("oled-common");
    // This file has only a hidden macro.
    sources.retain(|(file, _)| !file.ends_with("twins.rs"));
    for (file, code) in sources {
        let mut docs = code.lines().filter(|line| line.trim().starts_with("//"));
        let line = docs.find(|line| line.contains("oled_common::"));
        assert_eq!(line, None, "in {}", file.display());
    }
}

/// Rustdoc and the compiler print a type's original name, even where it is re-exported as another.
#[test]
fn a_gamma_table_has_the_name_under_which_its_chip_crate_exports_it() {
    for name in [
        type_name::<ssd1331::GrayTable>(),
        type_name::<ssd1332::GrayTable>(),
        type_name::<ssd1333::GrayTable>(),
        type_name::<ssd1351::GrayTable>(),
        type_name::<ssd1357::GrayTable>(),
    ] {
        assert!(name.ends_with("::GrayTable"), "{name}");
    }
}
