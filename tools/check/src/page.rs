//! A page of the check, and its entry in a table of pages.

/// How long each page stays on the glass, in milliseconds.
pub const PAGE_MS: u32 = 6_000;

/// One picture of the check.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Page {
    /// The number that the glass shows. Graphic and character pages are numbered separately, and a
    /// page has the same number on every module that shows it.
    pub number: u8,
    /// The title that the glass shows.
    pub title: &'static str,
    /// The name of the question in `oled_sim::Readings` that this page answers, if there is one.
    pub question: Option<&'static str>,
}

/// A row in a table of pages. `P` describes a panel, and `H` says how a page is shown.
pub(crate) struct Entry<P, H> {
    pub page: Page,
    /// Returns whether a panel gets this page.
    pub is_for: fn(&P) -> bool,
    pub how: H,
}

impl<P, H> Entry<P, H> {
    pub const fn new(
        number: u8,
        title: &'static str,
        question: Option<&'static str>,
        is_for: fn(&P) -> bool,
        how: H,
    ) -> Self {
        let page = Page {
            number,
            title,
            question,
        };
        Self { page, is_for, how }
    }
}
