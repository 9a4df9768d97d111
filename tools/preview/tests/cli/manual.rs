//! Checks what the repository's Markdown pages say about the preview against the real program.

use std::collections::BTreeSet;
use std::path::Path;

use super::*;

/// The ways in which a page starts the preview.
const PROGRAMS: [&str; 2] = ["cargo run -p oled-preview --", "oled-preview"];

fn repository() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

fn manual() -> String {
    fs::read_to_string(repository().join("docs/preview.md")).unwrap()
}

fn markdown_pages(folder: &Path) -> Vec<PathBuf> {
    let mut pages = Vec::new();
    for entry in fs::read_dir(folder).unwrap().map(Result::unwrap) {
        let name = entry.file_name().to_string_lossy().into_owned();
        if !entry.file_type().unwrap().is_dir() {
            pages.extend(name.ends_with(".md").then(|| entry.path()));
        } else if !name.starts_with('.') && !["target", "node_modules"].contains(&&*name) {
            pages.extend(markdown_pages(&entry.path()));
        }
    }
    pages
}

/// Returns the contents of each fenced block of a page.
fn code_blocks(page: &str) -> impl Iterator<Item = String> {
    let blocks = page.split("\n```").skip(1).step_by(2);
    blocks.map(|block| block.lines().skip(1).flat_map(|it| [it, "\n"]).collect())
}

/// Splits a command line at its spaces, except for those between single quotes.
fn words(line: &str) -> Vec<&str> {
    let parts = line.split('\'').enumerate();
    let words = parts.flat_map(|(index, part)| match index % 2 {
        0 => part.split_whitespace().collect(),
        _ => vec![part],
    });
    words.collect()
}

fn looks_like_preview_output(line: &str) -> bool {
    const STARTS: [&str; 8] = [
        "  init: ",
        "  frame 1: ",
        "  replay: ",
        "warning: line ",
        "error: cannot read the ",
        "error: cannot write ",
        "error: --",
        "wrote target/preview/",
    ];
    let is_heading = |module| line.starts_with(&format!("{module}, "));
    STARTS.iter().any(|start| line.starts_with(start)) || module_names().any(is_heading)
}

/// In a block, each command follows a `$`, and its output follows it. `$ cat FILE` shows a file,
/// which the later commands of the page can read.
#[test]
fn every_page_shows_the_output_that_its_commands_print() {
    let mut commands_run = 0;
    for path in markdown_pages(&repository()) {
        let (folder, place) = (Folder::new(), path.display());
        for block in code_blocks(&fs::read_to_string(&path).unwrap()) {
            for (index, step) in format!("\n{block}").split("\n$ ").enumerate() {
                let (command, shown) = step.split_once('\n').unwrap_or((step, ""));
                let args = PROGRAMS.iter().find_map(|it| command.strip_prefix(it));
                if let Some(args) = args.filter(|_| index > 0) {
                    let output = folder.command("").args(words(args)).output().unwrap();
                    let printed = String::from_utf8([output.stderr, output.stdout].concat());
                    let printed = printed.unwrap().replace('\\', "/");
                    assert!(
                        printed.trim_end() == shown.trim_end(),
                        "in {place}, `{command}` prints:\n{printed}"
                    );
                    commands_run += 1;
                } else if let Some(name) = command.strip_prefix("cat ") {
                    folder.write(name, shown);
                } else if let Some(line) = shown.lines().find(|it| looks_like_preview_output(it)) {
                    panic!("{place} shows {line:?} without the `$ oled-preview` that prints it");
                }
            }
        }
    }
    assert!(commands_run > 0, "no page shows a command");
}

#[test]
fn the_manual_has_a_row_for_every_flag() {
    let (manual, help) = (manual(), Folder::new().succeed("--help"));
    let first_words = help.lines().filter_map(|it| it.split_whitespace().next());
    let flags: BTreeSet<_> = first_words.filter(|it| it.starts_with("--")).collect();
    let rows = manual.lines().filter_map(|line| line.strip_prefix("| `"));
    let first_words = rows.filter_map(|row| row.split([' ', '`']).next());
    let listed: BTreeSet<_> = first_words.filter(|it| it.starts_with("--")).collect();
    assert_eq!(listed, flags);
}

#[test]
fn the_manual_lists_every_module_with_its_size_bus_and_formats() {
    let (manual, folder) = (manual(), Folder::new());
    let graphic =
        graphic_modules().map(|(name, width, height)| (name, format!("{width}x{height}")));
    let character =
        character_modules().map(|(name, columns, rows)| (name, format!("{columns}x{rows}")));
    let (_, section) = manual.split_once("\n## Modules").unwrap();
    for (module, size) in graphic.chain(character) {
        let row = section
            .lines()
            .find(|it| it.contains(&format!("`{module}`")));
        let row = row.unwrap_or_else(|| panic!("docs/preview.md does not list {module}"));
        let report = folder.succeed(&format!("--module {module}"));
        let (_, bus) = report.lines().next().unwrap().split_once(", ").unwrap();
        assert!(row.contains(&format!("| {size}")), "{size}: {row}");
        assert!(row.contains(&format!("| {bus} |")), "{bus}: {row}");
        for format in ["rgb565", "rgb332", "rgb666", "rgb565-wide", "gray4"] {
            let run = folder.run(&format!("--module {module} --format {format}"));
            let is_listed = row.contains(&format!("`{format}`"));
            assert_eq!(is_listed, run.status.success(), "{format}: {row}");
        }
    }
}

#[test]
fn the_demo_picture_in_the_manual_is_up_to_date() {
    let stored = image::open(repository().join("docs/images/demo.png")).unwrap();
    assert!(
        Folder::new().glass("--scale 2") == stored.into_rgb8(),
        "run `cargo run -p oled-preview -- --out docs/images/demo.png --scale 2`"
    );
}
