//! Reads the links and headings of a Markdown page, with the parser that rustdoc uses.

use pulldown_cmark::{BrokenLink, Event, LinkType, Options, Parser, Tag, TagEnd};

/// GitHub and rustdoc both have these extensions.
pub const EXTENSIONS: Options = Options::ENABLE_TABLES.union(Options::ENABLE_FOOTNOTES);

/// A link or a picture.
#[derive(Debug)]
pub struct Link {
    pub kind: LinkType,
    pub is_picture: bool,
    pub text: String,
    /// Empty if the link refers to a label that the page does not define.
    pub target: String,
}

impl Link {
    pub fn is_on_the_web(&self) -> bool {
        self.target.starts_with("https://") || self.target.starts_with("http://")
    }
}

/// Splits `page.md#anchor`. Either part may be empty.
pub fn path_and_anchor(target: &str) -> (&str, &str) {
    target.split_once('#').unwrap_or((target, ""))
}

/// Returns every link and picture, including text in brackets whose label is not defined.
pub fn links(page: &str) -> Vec<Link> {
    let keep_undefined = |_: BrokenLink<'_>| Some(("".into(), "".into()));
    let (mut open, mut links) = (Vec::new(), Vec::new());
    for event in Parser::new_with_broken_link_callback(page, EXTENSIONS, Some(keep_undefined)) {
        let is_picture = matches!(event, Event::Start(Tag::Image { .. }));
        match event {
            Event::Start(
                Tag::Link {
                    link_type,
                    dest_url,
                    ..
                }
                | Tag::Image {
                    link_type,
                    dest_url,
                    ..
                },
            ) => open.push(Link {
                kind: link_type,
                is_picture,
                text: String::new(),
                target: dest_url.into_string(),
            }),
            Event::Text(text) | Event::Code(text) => {
                open.iter_mut().for_each(|link| link.text += &text);
            }
            Event::End(TagEnd::Link | TagEnd::Image) => links.extend(open.pop()),
            _ => {}
        }
    }
    links
}

/// Returns the anchor of each heading. A repeated heading gets `-1`, `-2` and so on.
pub fn anchors(page: &str) -> Vec<String> {
    let (mut heading, mut slugs) = (String::new(), Vec::new());
    for event in Parser::new_ext(page, EXTENSIONS) {
        match event {
            Event::Start(Tag::Heading { .. }) => heading.clear(),
            Event::Text(text) | Event::Code(text) => heading += &text,
            Event::End(TagEnd::Heading(_)) => {
                let mut slug = heading.to_lowercase().replace(' ', "-");
                slug.retain(|it| it.is_alphanumeric() || "-_".contains(it));
                slugs.push(slug);
            }
            _ => {}
        }
    }
    let numbered = slugs.iter().enumerate().map(|(index, slug)| {
        match slugs[..index].iter().filter(|other| *other == slug).count() {
            0 => slug.clone(),
            repeats => format!("{slug}-{repeats}"),
        }
    });
    numbered.collect()
}
