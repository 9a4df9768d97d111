//! Imports point down the layers, and never go round in a circle.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use tests::repository::{files, root};

/// A path from a crate's root.
type Segments = Vec<String>;

/// A module that has a file of its own, with that file's code.
type Source = (Segments, String);

/// The layers of one crate. A module that is in none of them lies below them all.
struct Layers {
    /// The module that holds them. It and the crate's root only re-export.
    parent: &'static str,
    from_the_top: &'static [&'static str],
}

const GRAPHIC: Layers = Layers {
    parent: "graphic",
    from_the_top: &["display", "send", "frame", "chip", "pixel", "error"],
};
const CHARACTER: Layers = Layers {
    parent: "",
    from_the_top: &["display", "send", "text", "chip"],
};

fn segments(path: &str) -> Segments {
    let names = path.split("::").filter(|name| !name.is_empty());
    names.map(String::from).collect()
}

/// Reads the modules in the folder `sources` of the repository.
fn modules(sources: &str) -> Vec<Source> {
    let sources = root().join(sources);
    Vec::from_iter(files(&sources, ".rs").iter().map(|file| {
        let name = file.strip_prefix(&sources).unwrap().with_extension("");
        let names = name.iter().map(|name| name.to_string_lossy().into_owned());
        let module: Segments = names.filter(|name| name != "lib").collect();
        (module, fs::read_to_string(file).unwrap())
    }))
}

/// A path that some code names.
struct Mention {
    /// The path under which a `use` of it would export it. For a glob, this ends in `*`.
    alias: Segments,
    target: Segments,
}

/// Finds the paths that `code` names. It reads tokens, so it skips comments and looks into macros.
fn mentions(code: TokenStream, module: &[String], found: &mut Vec<Mention>) {
    let tokens = Vec::from_iter(code);
    let mut rest = &tokens[..];
    while let [first, later @ ..] = rest {
        rest = match (first, later) {
            (
                TokenTree::Ident(word),
                [TokenTree::Ident(name), TokenTree::Group(body), later @ ..],
            ) if word == "mod" => {
                mentions(
                    body.stream(),
                    &[module, &[name.to_string()]].concat(),
                    found,
                );
                later
            }
            (TokenTree::Ident(word), [TokenTree::Group(scope), later @ ..])
                if word == "pub" && scope.delimiter() == Delimiter::Parenthesis =>
            {
                later
            }
            (TokenTree::Ident(word), _) if word == "use" => {
                tree(later, module, module.into(), found)
            }
            (TokenTree::Ident(word), _)
                if (word == "crate" || word == "super" || word == "self")
                    && after_colons(later).is_some() =>
            {
                tree(rest, module, module.into(), found)
            }
            (TokenTree::Group(group), _) => {
                mentions(group.stream(), module, found);
                later
            }
            _ => later,
        };
    }
}

fn mentions_in((module, code): &Source) -> Vec<Mention> {
    let mut found = Vec::new();
    mentions(code.parse().unwrap(), module, &mut found);
    found
}

fn is(token: &TokenTree, mark: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == mark)
}

fn after_colons(tokens: &[TokenTree]) -> Option<&[TokenTree]> {
    let ([first, second], rest) = tokens.split_first_chunk()?;
    (is(first, ':') && is(second, ':')).then_some(rest)
}

/// Reads a path that continues `target` and may branch, and returns the tokens after it.
fn tree<'a>(
    mut tokens: &'a [TokenTree],
    module: &[String],
    mut target: Segments,
    found: &mut Vec<Mention>,
) -> &'a [TokenTree] {
    let mut name = None;
    loop {
        match tokens {
            [TokenTree::Group(branches), later @ ..] => {
                let branches = Vec::from_iter(branches.stream());
                for branch in branches.split(|token| is(token, ',')) {
                    tree(branch, module, target.clone(), found);
                }
                return later;
            }
            [TokenTree::Ident(word), later @ ..] => {
                match word.to_string().as_str() {
                    "crate" => target.clear(),
                    "super" => _ = target.pop(),
                    "self" => {}
                    other => target.push(other.into()),
                }
                name = target.last().cloned().or(Some("crate".into()));
                tokens = after_colons(later).unwrap_or(later);
                if tokens.len() < later.len() {
                    continue;
                }
            }
            [star, ..] if is(star, '*') => name = Some("*".into()),
            _ => {}
        }
        if let [TokenTree::Ident(word), TokenTree::Ident(new_name), ..] = tokens {
            name = if word == "as" {
                Some(new_name.to_string())
            } else {
                name
            };
        }
        let alias = name.map(|name| [module, &[name]].concat());
        found.extend(alias.map(|alias| Mention { alias, target }));
        return tokens;
    }
}

impl Layers {
    /// Returns the position of `path`'s layer, where 0 is the top.
    fn depth(&self, path: &[String]) -> usize {
        let parent = segments(self.parent);
        let bottom = self.from_the_top.len();
        match path.strip_prefix(&parent[..]) {
            Some([layer, ..]) => self
                .from_the_top
                .iter()
                .position(|name| name == layer)
                .unwrap_or(bottom),
            // All layers can be reached through a root.
            _ if parent.starts_with(path) => 0,
            _ => bottom,
        }
    }

    /// Returns the depth of the highest layer that `path` may lead to.
    fn reach(&self, path: &[String], exports: &[Mention]) -> usize {
        let origins = exports.iter().filter_map(|Mention { alias, target }| {
            let alias = alias.strip_suffix(&["*".into()]).unwrap_or(alias);
            let origin = [target, path.strip_prefix(alias)?].concat();
            // What a glob has brought is not looked up again.
            Some(if origin.starts_with(alias) {
                self.depth(&origin)
            } else {
                self.reach(&origin, exports)
            })
        });
        origins.fold(self.depth(path), usize::min)
    }

    /// Describes each import in `files` that leads to a higher layer.
    fn upward_imports(&self, files: &[Source]) -> Vec<String> {
        let parent = segments(self.parent);
        let (roots, others): (Vec<_>, Vec<_>) = files
            .iter()
            .partition(|(module, _)| parent.starts_with(module));
        let exports = Vec::from_iter(roots.into_iter().flat_map(mentions_in));
        let mut upward = Vec::new();
        for file in others {
            for Mention { target, .. } in mentions_in(file) {
                if self.reach(&target, &exports) < self.depth(&file.0) {
                    upward.push(format!(
                        "{} imports crate::{}",
                        file.0.join("::"),
                        target.join("::")
                    ));
                }
            }
        }
        upward
    }

    #[track_caller]
    fn check(&self, sources: &str) {
        let files = modules(sources);
        for layer in self.from_the_top {
            let module = segments(&format!("{}::{layer}", self.parent));
            assert!(
                files.iter().any(|(name, _)| *name == module),
                "there is no layer {layer}"
            );
        }
        assert_eq!(self.upward_imports(&files), [""; 0]);
    }
}

#[test]
fn the_graphic_core_imports_downwards() {
    GRAPHIC.check("oled-common/src");
}

#[test]
fn the_us2066_imports_downwards() {
    CHARACTER.check("us2066/src");
}

#[test]
fn an_upward_import_is_found_however_it_is_spelled() {
    let count = |code: &str| {
        let files = [
            (
                "",
                "pub mod value { pub use crate::graphic::send::state::*; } pub use graphic::Screen;",
            ),
            (
                "graphic",
                "pub use display::{Display as Screen}; pub use error::Error; pub use crate::{bus};",
            ),
            ("graphic::frame::band", code),
        ];
        let files = files.map(|(module, code)| (segments(module), code.to_owned()));
        GRAPHIC.upward_imports(&files).len()
    };
    for upward in [
        "use crate::graphic::send::State;",
        "use super::super::send;",
        "use crate::{bus, graphic::{pixel::Window, send::{state::{self as s}}},};",
        "fn f() { g(crate::graphic::display::Display::<M>::new()) }",
        "macro_rules! m { () => { $crate::graphic::send::f() } }",
        "mod tests { use super::super::super::send::*; }",
        "use crate::graphic::Screen;",
        "type T = crate::Screen;",
        "use crate::value::State;",
        "use crate::graphic::*;",
        "use crate::graphic;",
    ] {
        assert_eq!(count(upward), 1, "{upward}");
    }
    for harmless in [
        "use super::layout::Layout; use crate::graphic::{Error, bus::Bus, chip::{self, Chip}};",
        "/// [`crate::graphic::Screen`]\n// crate::graphic::send\nconst A: &str = \"crate::graphic::send\";",
        "pub(in crate::graphic) fn send(self) { self.display }",
        "mod tests { use super::super::send; }",
        "use core::fmt::Display;",
    ] {
        assert_eq!(count(harmless), 0, "{harmless}");
    }
}

/// Follows `path` through the `use` declarations in `uses`, and returns where it ends.
fn origin(mut path: Segments, uses: &[Mention]) -> Segments {
    let mut seen = BTreeSet::new();
    while seen.insert(path.clone()) {
        let renames = uses.iter().filter(|it| !it.target.starts_with(&it.alias));
        let mut next =
            renames.filter_map(|it| Some([&it.target, path.strip_prefix(&it.alias[..])?].concat()));
        path = next.next().unwrap_or(path);
    }
    path
}

/// Returns each group of files that import one another in a circle.
///
/// Imports between a module and its own submodules do not count, since a parent re-exports them.
fn circles(files: &[Source]) -> BTreeSet<Vec<String>> {
    let uses = Vec::from_iter(files.iter().flat_map(mentions_in));
    let mut reaches: BTreeMap<&Segments, BTreeSet<&Segments>> = BTreeMap::new();
    for file @ (importer, _) in files {
        let imported = mentions_in(file).into_iter().filter_map(|mention| {
            let path = origin(mention.target, &uses);
            let modules = files.iter().map(|(module, _)| module);
            let owners = modules.filter(|module| path.starts_with(module));
            owners.max_by_key(|module| module.len())
        });
        let is_kin = |it: &Segments| it.starts_with(importer) || importer.starts_with(it);
        reaches.insert(importer, imported.filter(|it| !is_kin(it)).collect());
    }
    // Warshall's algorithm adds what each file reaches through other files.
    for (middle, _) in files {
        let onward = reaches[middle].clone();
        for reached in reaches.values_mut().filter(|it| it.contains(middle)) {
            reached.extend(&onward);
        }
    }
    let groups = reaches.iter().map(|(file, reached)| {
        let lead_back = reached.iter().filter(|it| reaches[*it].contains(file));
        Vec::from_iter(lead_back.map(|it| it.join("::")))
    });
    groups.filter(|group| !group.is_empty()).collect()
}

#[test]
fn no_files_import_one_another_in_a_circle() {
    let crates = ["oled-common", "us2066", "oled-sim", "tools/check"];
    let found = crates.map(|name| (name, circles(&modules(&format!("{name}/src")))));
    assert!(
        found.iter().all(|(_, circles)| circles.is_empty()),
        "move what these files share into a file below them: {found:?}"
    );
}

#[test]
fn a_circle_is_found_even_through_a_re_export() {
    let find = |code: &str| {
        let files = [
            ("", "pub use frame::Marks;"),
            ("frame", "pub use marks::Marks; pub struct Size;"),
            ("frame::marks", "use super::{Size, rows::Rows};"),
            ("frame::rows", "use crate::frame::bits;"),
            ("frame::bits", code),
        ];
        let files = files.map(|(module, code)| (segments(module), code.to_owned()));
        Vec::from_iter(circles(&files))
    };
    for back in [
        "use super::marks::Marks;",
        "use super::Marks;",
        "fn f(_: crate::Marks) {}",
    ] {
        assert_eq!(
            find(back),
            [["frame::bits", "frame::marks", "frame::rows"]],
            "{back}"
        );
    }
    assert!(find("use super::Size; use core::fmt;").is_empty());
}
