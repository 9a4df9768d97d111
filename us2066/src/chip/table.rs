//! Look-up tables that are written as text, and that the compiler packs and sorts.
//!
//! An entry is one word with its key in the high bits, so that one binary search serves them all.

/// The first word has a bit for each page of 256 keys that is in use, modulo 32. It spares most
/// searches for a character of another script.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Table(pub &'static [u32]);

impl Table {
    pub fn entries(self) -> &'static [u32] {
        self.0.get(1..).unwrap_or_default()
    }

    /// The entries from the first whose key is at least `key`, or none if its page has no entry.
    #[inline(never)]
    pub fn starting_at(self, key: u32, key_shift: u32) -> &'static [u32] {
        let (entries, least) = match self.0 {
            [pages, entries @ ..] if pages & page_bit(key) != 0 => {
                (entries, key.wrapping_shl(key_shift))
            }
            _ => return &[],
        };
        let first = entries.partition_point(|&entry| entry < least);
        entries.get(first..).unwrap_or_default()
    }
}

pub(crate) const fn page_bit(key: u32) -> u32 {
    1u32.wrapping_shl(key >> 8)
}

/// Collects a table at compile time. Build it once with a capacity of 0 to learn its length.
pub(crate) struct TableBuilder<const N: usize> {
    pub words: [u32; N],
    pub len: usize,
    key_shift: u32,
}

impl<const N: usize> TableBuilder<N> {
    pub const fn new(key_shift: u32) -> Self {
        Self {
            words: [0; N],
            len: 1,
            key_shift,
        }
    }

    /// Entries with the same key stay in the order of their insertion.
    pub const fn insert(&mut self, key: u32, value: u32) {
        assert!(key.leading_zeros() >= self.key_shift && value >> self.key_shift == 0);
        let mut place = self.len;
        self.len += 1;
        if N > 0 {
            while place > 1 && self.words[place - 1] >> self.key_shift > key {
                self.words[place] = self.words[place - 1];
                place -= 1;
            }
            self.words[place] = (key << self.key_shift) | value;
            self.words[0] |= page_bit(key);
        }
    }
}

/// The [`Table`] that a `const fn` returns in a [`TableBuilder`], at just its length.
macro_rules! table {
    ($build:ident($($argument:expr),*)) => {
        Table(&$build::<{ $build::<0>($($argument),*).len }>($($argument),*).words)
    };
}
pub(crate) use table;

/// `str::chars` for a `const fn`.
#[derive(Clone, Copy)]
pub(crate) struct CodePoints(&'static [u8]);

impl CodePoints {
    pub const fn of(text: &'static str) -> Self {
        Self(text.as_bytes())
    }

    pub const fn next(&mut self) -> Option<u32> {
        let [first, rest @ ..] = self.0 else {
            return None;
        };
        let mut code = (*first & (0x7F >> first.leading_ones())) as u32;
        self.0 = rest;
        while let [byte @ 0x80..=0xBF, rest @ ..] = self.0 {
            code = (code << 6) | (*byte & 0x3F) as u32;
            self.0 = rest;
        }
        Some(code)
    }
}
