//! Every relative link, picture and anchor in the repository's Markdown pages leads somewhere.

use std::fs;
use std::path::Path;

use pulldown_cmark::LinkType;
use tests::repository::{files, root};

use crate::markdown::{Link, anchors, links, path_and_anchor};

/// Returns the dead links of `page`, whose file is in `folder`.
fn dead_links(folder: &Path, page: &str) -> Vec<Link> {
    let is_alive = |link: &Link| {
        let (path, anchor) = path_and_anchor(&link.target);
        let has_anchor = |page: &str| anchors(page).iter().any(|it| it == anchor);
        match (path, anchor) {
            // Brackets such as `[00]` are ordinary text, but `[text][label]` was meant as a link.
            ("", "") => link.kind == LinkType::ShortcutUnknown && !link.is_picture,
            ("", _) => has_anchor(page),
            (_, "") => folder.join(path).exists(),
            _ => fs::read_to_string(folder.join(path)).is_ok_and(|other| has_anchor(&other)),
        }
    };
    let mut links = links(page);
    links.retain(|link| !link.is_on_the_web() && !is_alive(link));
    links
}

#[test]
fn every_link_in_the_repository_leads_somewhere() {
    let pages = files(&root(), ".md");
    assert!(pages.contains(&root().join("docs/hardware/us2066.md")));
    let mut dead = Vec::new();
    for file in pages {
        let page = fs::read_to_string(&file).unwrap();
        for Link { text, target, .. } in dead_links(file.parent().unwrap(), &page) {
            dead.push(format!("{}: [{text}]({target})", file.display()));
        }
    }
    assert!(dead.is_empty(), "dead links:\n{}", dead.join("\n"));
}

#[test]
fn a_dead_link_is_found() {
    let count = |link| {
        let page = format!("# The `?`, twice\n# The `?`, twice\n```sh\n# comment\n```\n{link}");
        dead_links(&root().join("docs"), &page).len()
    };
    for alive in [
        "[a](buses.md#hals) [b](hardware) ![c](images/demo.png) [d](https://docs.rs)",
        "[a](#the--twice) [b](#the--twice-1)",
        "71 [00] `[a](gone.md)`",
    ] {
        assert_eq!(count(alive), 0, "{alive}");
    }
    for dead in [
        "[a](gone.md)",
        "[a](buses.md#gone)",
        "[a](#the--twice-2)",
        "[a](#comment)",
        "![a](images/gone.png)",
        "[a][undefined]",
        "[a]\n\n[a]: gone.md",
        "| a |\n|---|\n| [b](gone.md) |",
    ] {
        assert_eq!(count(dead), 1, "{dead}");
    }
}
