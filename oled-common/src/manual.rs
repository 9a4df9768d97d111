//! The manual: how to choose a drawing mode, wire a bus, handle errors and fix a wrong picture.
//!
//! These modules contain only documentation. Each driver crate re-exports the pages that apply to
//! its displays.

// `manual/PAGE.md` is a symlink to the page in the repository's `docs/`. Git on Windows may check a
// symlink out as a one-line text file, which still compiles.
//
// A page's relative links and pictures would be dead in rustdoc, so `manual/PAGE.links` defines
// each of them again. It comes first, because the first definition of a Markdown link wins.
// `tests/tests/manual/rustdoc.rs` writes those files and keeps them up to date.
//
// The pages are hidden from doctests, because most of their snippets are fragments. The same test
// suite compiles and runs them.
macro_rules! page {
    ($module:ident, $file:literal) => {
        #[cfg_attr(not(doctest), doc = concat!(
            include_str!(concat!("../manual/", $file, ".links")),
            "\n",
            include_str!(concat!("../manual/", $file, ".md")),
            "\n## Files in the repository\n\n",
            "Some links on this page name a file or folder, and lead here. Those are not part of ",
            "the crate's documentation: look for that path in the drivers' source repository. ",
            "The `cargo` commands on this page are run there too.",
        ))]
        pub mod $module {}
    };
}

page!(buses, "buses");
page!(character_displays, "character-displays");
page!(errors, "errors");
page!(modes, "modes");
page!(power, "power");
page!(recipes, "recipes");
page!(toolkits, "toolkits");
page!(troubleshooting, "troubleshooting");
