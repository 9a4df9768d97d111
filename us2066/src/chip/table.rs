//! Look-up tables that are written as text, and that the compiler packs and sorts.
//!
//! An entry is one word with its key in the high bits, so that one binary search serves them all.

/// The entries from the first that is at least `least`.
#[inline(never)]
pub(crate) fn starting_at(table: &[u32], least: u32) -> &[u32] {
    let first = table.partition_point(|&entry| entry < least);
    table.get(first..).unwrap_or_default()
}

/// Collects a table at compile time. Build it once with a capacity of 0 to learn its length.
pub(crate) struct TableBuilder<const N: usize> {
    pub entries: [u32; N],
    pub len: usize,
    key_shift: u32,
}

impl<const N: usize> TableBuilder<N> {
    pub const fn new(key_shift: u32) -> Self {
        Self {
            entries: [0; N],
            len: 0,
            key_shift,
        }
    }

    /// Entries with the same key stay in the order of their insertion.
    pub const fn insert(&mut self, key: u32, value: u32) {
        assert!(key.leading_zeros() >= self.key_shift && value >> self.key_shift == 0);
        let mut place = self.len;
        self.len += 1;
        if N > 0 {
            while place > 0 && self.entries[place - 1] >> self.key_shift > key {
                self.entries[place] = self.entries[place - 1];
                place -= 1;
            }
            self.entries[place] = (key << self.key_shift) | value;
        }
    }
}

/// The entries that a `const fn` returns in a [`TableBuilder`], as a slice of just that length.
macro_rules! table {
    ($build:ident($($argument:expr),*)) => {
        &$build::<{ $build::<0>($($argument),*).len }>($($argument),*).entries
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
