//! Display RAM, with its window and pointer.

use super::pixel::{self, Word};
use crate::meter::Written;
use crate::noise::Noise;

/// A column and a row of RAM.
pub type Address = (u8, u8);

/// The window and the pointer along one axis.
#[derive(Clone, Copy, Debug)]
pub struct Axis {
    first: u8,
    last: u8,
    at: u8,
    size: u8,
    /// Whether the datasheets let a driver know `first`, `last` and `at`.
    pub known: bool,
}

impl Axis {
    fn new(size: u8) -> Self {
        Self {
            first: 0,
            last: size - 1,
            at: 0,
            size,
            known: true,
        }
    }

    pub fn set(&mut self, first: u8, last: u8) {
        *self = Self {
            first,
            last,
            at: first,
            known: true,
            ..*self
        };
    }

    /// Marks the axis as unknown. The window and the pointer move to odd places, so that a driver
    /// that relies on them draws a visibly wrong picture.
    pub fn lose(&mut self) {
        self.set(self.size / 3, self.size - 2);
        (self.at, self.known) = (self.size / 2 + 1, false);
    }

    /// Advances the pointer, and returns whether it wrapped to the start of the window. If the
    /// window ends before it starts, the pointer wraps at the edge of RAM on its way.
    #[inline(always)]
    fn step(&mut self) -> bool {
        let wraps = self.at == self.last;
        self.at = match self.at + 1 {
            _ if wraps => self.first,
            next if next == self.size => 0,
            next => next,
        };
        wraps
    }
}

#[derive(Debug)]
pub struct Ram {
    words: Vec<Word>,
    pub columns: Axis,
    pub rows: Axis,
    pub log: Option<Vec<(Address, Word)>>,
    written: Option<Written>,
}

impl Ram {
    pub fn new((columns, rows): (u8, u8)) -> Self {
        let words = vec![Word::default(); usize::from(columns) * usize::from(rows)];
        Self {
            words,
            columns: Axis::new(columns),
            rows: Axis::new(rows),
            log: None,
            written: None,
        }
    }

    pub fn fill_with_noise(&mut self, noise: &mut Noise) {
        // The width and height of every chip's RAM are multiples of four, so no word is left over.
        for words in self.words.chunks_exact_mut(4) {
            let bytes = noise.word().to_le_bytes();
            words[0] = pixel::from_65k(bytes[0], bytes[1]);
            words[1] = pixel::from_65k(bytes[2], bytes[3]);
            words[2] = pixel::from_65k(bytes[4], bytes[5]);
            words[3] = pixel::from_65k(bytes[6], bytes[7]);
        }
    }

    pub fn words(&self) -> &[Word] {
        &self.words
    }

    pub fn row(&self, row: u8) -> &[Word] {
        &self.words[self.index((0, row))..][..usize::from(self.columns.size)]
    }

    pub fn contains(&self, (column, row): Address) -> bool {
        column < self.columns.size && row < self.rows.size
    }

    pub fn get(&self, address: Address) -> Word {
        self.words[self.index(address)]
    }

    pub fn get_or_black(&self, address: Address) -> Word {
        if self.contains(address) {
            self.get(address)
        } else {
            Word::default()
        }
    }

    #[inline(always)]
    pub fn set(&mut self, address: Address, word: Word) {
        let index = self.index(address);
        self.words[index] = word;
        if let Some(log) = &mut self.log {
            log.push((address, word));
        }
        if let Some(written) = &mut self.written {
            written.mark(index);
        }
    }

    /// Returns the number of passes over RAM, and for each word whether it was written since the
    /// last call.
    pub fn take_written(&mut self) -> (u64, Vec<bool>) {
        let words = self.words.len();
        self.written
            .get_or_insert_with(|| Written::new(words))
            .take()
    }

    pub fn rewind(&mut self) {
        (self.columns.at, self.rows.at) = (self.columns.first, self.rows.first);
    }

    /// Mirrors RAM left to right, and the logged writes with it.
    pub fn mirror_columns(&mut self) {
        let columns = self.columns.size;
        let rows = self.words.chunks_exact_mut(columns.into());
        rows.for_each(<[Word]>::reverse);
        for ((column, _), _) in self.log.iter_mut().flatten() {
            *column = columns - 1 - *column;
        }
    }

    /// Exchanges outputs A and C in every word of RAM and of the log.
    pub fn swap_a_and_c(&mut self) {
        let logged = self.log.iter_mut().flatten().map(|(_, word)| word);
        let words = self.words.iter_mut().chain(logged);
        words.for_each(|word| word.reverse());
    }

    pub fn is_at_window_start(&self) -> bool {
        (self.columns.at, self.rows.at) == (self.columns.first, self.rows.first)
    }

    /// Returns the address that the pointer is at, and advances the pointer.
    #[inline(always)]
    pub fn advance(&mut self, rows_first: bool) -> Address {
        let address = (self.columns.at, self.rows.at);
        if rows_first {
            if self.rows.step() {
                self.columns.step();
            }
        } else if self.columns.step() {
            self.rows.step();
        }
        address
    }

    #[inline(always)]
    fn index(&self, (column, row): Address) -> usize {
        row as usize * self.columns.size as usize + column as usize
    }
}
