//! The shape of the source: imports point down the layers, and no module's file is `mod.rs`.

use std::fs;

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use tests::repository::{files, root};

/// A path from a crate's root.
type Segments = Vec<String>;

/// The layers of one crate. Whatever is in none of them lies below them all.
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

/// A path that some code names.
struct Mention {
    /// What a `use` there would call it, or its module and `*`.
    alias: Segments,
    target: Segments,
}

/// Works on tokens, which have no comments and include the bodies of macros.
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

fn is(token: &TokenTree, mark: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == mark)
}

fn after_colons(tokens: &[TokenTree]) -> Option<&[TokenTree]> {
    let ([first, second], rest) = tokens.split_first_chunk()?;
    (is(first, ':') && is(second, ':')).then_some(rest)
}

/// Reads a path that goes on from `target` and may branch, and returns the tokens after it.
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
    /// 0 is the top.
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

    /// The depth of the highest layer that `path` may lead to.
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

    /// Each upward import of `files`, which are modules with their code.
    fn upward_imports(&self, files: &[(Segments, String)]) -> Vec<String> {
        let read = |(module, code): &(Segments, String)| {
            let mut found = Vec::new();
            mentions(code.parse().unwrap(), module, &mut found);
            found
        };
        let parent = segments(self.parent);
        let (roots, others): (Vec<_>, Vec<_>) = files
            .iter()
            .partition(|(module, _)| parent.starts_with(module));
        let exports = Vec::from_iter(roots.into_iter().flat_map(read));
        let mut upward = Vec::new();
        for file in others {
            for Mention { target, .. } in read(file) {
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
        let sources = root().join(sources);
        let files = Vec::from_iter(files(&sources, ".rs").iter().map(|file| {
            let name = file.strip_prefix(&sources).unwrap().with_extension("");
            let names = name.iter().map(|name| name.to_string_lossy().into_owned());
            let module: Segments = names.filter(|name| name != "lib").collect();
            (module, fs::read_to_string(file).unwrap())
        }));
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
fn the_list_of_modules_and_the_simulator_have_the_same_modules_under_the_same_names() {
    use oled_sim::Module;

    macro_rules! graphic {
        ($($driver:ident::$module:ident: $name:literal, $chip:ident, $format:ident, $remap:literal;)*) => {
            [$((Module::$module, $name, Some(oled_sim::Chip::$chip))),*]
        };
    }
    macro_rules! character {
        ($($module:ident: $name:literal, $bus:ident, $seg_pins:ident;)*) => {
            [$((Module::$module, $name, None)),*]
        };
    }
    let mut listed = Vec::from(oled_modules::graphic_modules!(graphic));
    listed.extend(oled_modules::character_modules!(character));
    let row = |it: &Module| (*it, it.name(), it.glass().map(|glass| glass.chip()));
    let mut simulated = Vec::from_iter(Module::ALL.iter().map(row));
    listed.sort_by_key(|(_, name, _)| *name);
    simulated.sort_by_key(|(_, name, _)| *name);
    assert_eq!(listed, simulated);
}
