//! Every Rust snippet in a Markdown file is a doctest, or stands word for word in compiled code.
//! The other files that the page on toolkits shows are taken from the examples too.

use std::fs;
use std::path::{Path, PathBuf};

use proc_macro2::{TokenStream, TokenTree};
use tests::repository::{files, root};

/// Where a snippet's code may stand.
const COMPILED: [&str; 7] = [
    "tests/tests/manual",
    "tests/tests/graphic/bytes",
    "examples/fonts",
    "examples/host",
    "examples/live",
    "examples/lvgl",
    "examples/slint",
];
/// `cargo xtask package tutorial` builds the README's firmware, which begins so.
const FIRMWARE: &str = "#![no_std]\n#![no_main]";

/// The tokens of `code`, each between spaces, without comments or the commas that rustfmt adds.
fn tokens(code: &str) -> Option<String> {
    fn spell(stream: TokenStream) -> String {
        let spelled = stream.into_iter().map(|token| match token {
            TokenTree::Group(group) => {
                let inside = spell(group.stream());
                let inside = inside.strip_suffix(", ").unwrap_or(&inside);
                format!("<{:?} {inside}> ", group.delimiter())
            }
            other => format!("{other} "),
        });
        spelled.collect()
    }
    // The parser would turn doc comments into attributes.
    let lines = code.lines().filter(|it| !it.trim().starts_with("///"));
    let code = Vec::from_iter(lines).join("\n");
    Some(format!(" {}", spell(code.parse().ok()?)))
}

/// Whether cargo builds `file`, as a crate's root or as a module of one.
fn is_compiled(file: &Path) -> bool {
    let (folder, stem) = (
        file.parent().unwrap(),
        file.file_stem().unwrap().to_str().unwrap(),
    );
    let declares = |parent: PathBuf| {
        let code = fs::read_to_string(parent)
            .ok()
            .and_then(|code| tokens(&code));
        code.is_some_and(|code| code.contains(&format!(" mod {stem} ; ")))
    };
    matches!(stem, "main" | "lib" | "build")
        || folder.ends_with("tests")
        || folder.ends_with("src/bin")
        || declares(folder.join("main.rs"))
        || declares(folder.join("lib.rs"))
        || declares(folder.with_extension("rs"))
}

/// The pages that a library includes as documentation, and so has as doctests.
fn doctested_pages() -> Vec<PathBuf> {
    let mut pages = Vec::new();
    for library in files(&root(), ".rs")
        .iter()
        .filter(|file| file.ends_with("src/lib.rs"))
    {
        let code = tokens(&fs::read_to_string(library).unwrap()).unwrap();
        let included = code.split("include_str ! <Parenthesis \"").skip(1);
        let names = included.filter_map(|rest| rest.split('"').next());
        pages.extend(names.map(|name| library.with_file_name(name).canonicalize().unwrap()));
    }
    pages
}

/// The words after each opening fence, and the block's text.
fn blocks(page: &str) -> Vec<(&str, String)> {
    let (mut lines, mut blocks) = (page.lines(), Vec::new());
    while let Some(info) = lines.find_map(|line| line.trim().strip_prefix("```")) {
        let code = lines.by_ref().take_while(|line| line.trim() != "```");
        blocks.push((info, Vec::from_iter(code).join("\n")));
    }
    blocks
}

fn compiled_code() -> String {
    let sources = COMPILED
        .iter()
        .flat_map(|folder| files(&root().join(folder), ".rs"));
    let compiled = sources.filter(|file| is_compiled(file));
    compiled
        .map(|file| tokens(&fs::read_to_string(file).unwrap()).unwrap())
        .collect()
}

fn stands_in(compiled: &str, snippet: &str) -> bool {
    tokens(snippet).is_some_and(|snippet| compiled.contains(&snippet))
}

fn unchecked(page: &str, is_doctested: bool, compiled: &str) -> Vec<String> {
    let blocks = blocks(page).into_iter();
    let rust = blocks
        .filter(|(info, _)| matches!(info.split(',').next(), Some("" | "rust" | "rs" | "ignore")));
    rust.filter(|(info, _)| !is_doctested || info.contains("ignore") || *info == "rs")
        .map(|(_, code)| code)
        .filter(|code| !stands_in(compiled, code))
        .collect()
}

#[test]
fn every_snippet_is_compiled() {
    let (doctested, compiled, pages) = (doctested_pages(), compiled_code(), files(&root(), ".md"));
    assert!(pages.contains(&root().join("docs/recipes.md")));
    let mut report = String::new();
    for page in pages {
        let text = fs::read_to_string(&page).unwrap();
        for code in unchecked(&text, doctested.contains(&page), &compiled) {
            if !(page == root().join("README.md") && code.starts_with(FIRMWARE)) {
                report += &format!("\n{}:\n{code}\n", page.display());
            }
        }
    }
    assert!(
        report.is_empty(),
        "put this code in tests/tests/manual:\n{report}"
    );
}

/// Whether every line of `excerpt` stands in `file`, in the same order.
fn is_excerpt(excerpt: &str, file: &str) -> bool {
    let mut lines = file.lines();
    let mut wanted = excerpt.lines().filter(|line| !line.is_empty());
    wanted.all(|line| lines.any(|it| it == line))
}

#[test]
fn the_other_files_of_the_toolkits_are_taken_from_the_examples() {
    let sources = [
        ("toml", "examples/slint/Cargo.toml"),
        ("slint", "examples/slint/ui/thermostat.slint"),
        ("toml", "examples/lvgl/Cargo.toml"),
        ("c", "examples/lvgl/lv_conf.h"),
        ("toml", "examples/lvgl/.cargo/config.toml"),
        ("toml", "examples/host/Cargo.toml"),
    ];
    let read = |file| fs::read_to_string(root().join(file)).unwrap();
    // The reader's project is beside the repository, and an example is inside it.
    let page = read("docs/toolkits.md").replace("../oled/", "../../");
    let mut blocks = blocks(&page);
    blocks.retain(|(info, _)| !matches!(*info, "rust" | "sh"));
    assert_eq!(blocks.len(), sources.len());
    for ((info, block), (language, file)) in blocks.iter().zip(sources) {
        assert_eq!(*info, language, "{file}");
        assert!(is_excerpt(block, &read(file)), "{file} differs:\n{block}");
    }
}

#[test]
fn a_line_that_is_changed_or_moved_is_no_excerpt() {
    assert!(is_excerpt("a\n\nc", "a\nb\nc"));
    for excerpt in ["a\nd", "c\na", "a b"] {
        assert!(!is_excerpt(excerpt, "a\nb\nc"), "{excerpt}");
    }
}

#[test]
fn every_call_in_the_troubleshooting_tables_is_compiled() {
    let page = fs::read_to_string(root().join("docs/troubleshooting.md")).unwrap();
    let rows = page.lines().filter(|line| line.starts_with('|'));
    let spans = rows.flat_map(|row| row.split('`').skip(1).step_by(2));
    let mut calls = Vec::from_iter(spans.filter(|span| span.contains('(')));
    assert!(calls.len() > 10);
    let compiled = compiled_code();
    calls.retain(|call| !stands_in(&compiled, call));
    assert_eq!(calls, [""; 0]);
}

#[test]
fn a_snippet_that_nothing_compiles_is_found() {
    let compiled = tokens("fn f() { show(\n1,\n\"a b\",\n)?; /* hide(2); */ }").unwrap();
    let count = |page: &str, is_doctested| unchecked(page, is_doctested, &compiled).len();
    assert_eq!(
        count(
            "```rust\nshow(1, \"a b\")?; // why\n```\n```sh\nls\n```",
            false
        ),
        0
    );
    for code in [
        "show(2, \"a b\")?;",
        "show(1, \"ab\")?;",
        "how(1, \"a b\")",
        "hide(2);",
        "show(1",
    ] {
        assert_eq!(count(&format!("```rust\n{code}\n```"), false), 1, "{code}");
        assert_eq!(count(&format!("  ```\n{code}\n  ```"), false), 1, "{code}");
        assert_eq!(
            count(&format!("```rust,ignore\n{code}\n```"), true),
            1,
            "{code}"
        );
        assert_eq!(count(&format!("```rust\n{code}\n```"), true), 0, "{code}");
    }
}
