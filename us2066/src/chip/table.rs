//! Look-up tables that are written as text in the source, and packed and sorted at compile time.
//!
//! Each entry is a `u32` with its key in the high bits and its value in the low bits. So all tables
//! can share one binary search, which saves flash.

/// A filter word, followed by the sorted entries.
///
/// Keys are grouped in pages of 256. The filter has bit `page % 32` set for each page that has an
/// entry. This avoids most searches for a character of a script that the table does not cover.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Table(pub &'static [u32]);

impl Table {
    pub fn entries(self) -> &'static [u32] {
        self.0.get(1..).unwrap_or_default()
    }

    /// Returns the entries whose key is at least `key`. Returns no entries if the filter shows that
    /// `key` is not in the table. `key_shift` is the position of the key in an entry.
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

/// Returns the bit that stands for `key` in the filter word of a [`Table`].
const fn page_bit(key: u32) -> u32 {
    1u32.wrapping_shl(key >> 8)
}

/// Builds a table at compile time. With a capacity `N` of 0, it stores nothing and only counts,
/// which tells the caller the capacity that is needed.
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

    /// Inserts an entry in sorted order. Entries with the same key stay in the order in which they
    /// were inserted.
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

    /// Lets every key pass the filter. A table needs this if an entry covers several pages.
    pub const fn without_filter(mut self) -> Self {
        if N > 0 {
            self.words[0] = u32::MAX;
        }
        self
    }
}

/// Makes a [`Table`] from a `const fn` that returns a [`TableBuilder`]. It calls the function
/// twice: first to count the entries, and then to store them.
macro_rules! table {
    ($build:ident($($argument:expr),*)) => {
        Table(&$build::<{ $build::<0>($($argument),*).len }>($($argument),*).words)
    };
}
pub(crate) use table;

/// Iterates over the code points of a string in a `const fn`, where `str::chars` cannot be used.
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
