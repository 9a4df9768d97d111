//! Filling and comparing cells a word at a time, which a Cortex-M0 can do only when aligned.

use bytemuck::Pod;

/// Fewer cells are dealt with sooner than the words among them are found.
const FEWEST_CELLS: usize = 16;

/// Four words, to spread the cost of a loop.
type Block = [u32; 4];

/// Puts memory on a word boundary.
#[derive(Debug)]
#[repr(C, align(4))]
pub struct Aligned<T>(pub T);

/// The whole words of word-aligned memory, and none of any other.
#[inline(always)]
pub fn of<T: Pod>(memory: &T) -> &[u32] {
    match bytemuck::pod_align_to(bytemuck::bytes_of(memory)) {
        ([], words, _) => words,
        _ => &[],
    }
}

/// A word full of `cell`, if cells pack into words and `count` of them are worth it.
#[inline(always)]
fn pattern<T: Pod>(cell: T, count: usize) -> Option<u32> {
    match *bytemuck::bytes_of(&cell) {
        _ if count < FEWEST_CELLS => None,
        [a] => Some(u32::from_ne_bytes([a; 4])),
        [a, b] => Some(u32::from_ne_bytes([a, b, a, b])),
        _ => None,
    }
}

/// As `slice::fill`.
pub fn fill<T: Pod>(mut cells: &mut [T], cell: T) {
    if let Some(word) = pattern(cell, cells.len()) {
        let (head, blocks, tail) = bytemuck::pod_align_to_mut::<T, Block>(cells);
        head.fill(cell);
        for [a, b, c, d] in blocks {
            (*a, *b, *c, *d) = (word, word, word, word);
        }
        cells = tail;
    }
    cells.fill(cell);
}

/// Whether `cells` hold nothing but `cell`.
#[inline(never)]
pub fn is_filled<T: Pod + Eq>(mut cells: &[T], cell: T) -> bool {
    let all = |cells: &[T]| cells.iter().all(|other| *other == cell);
    if let Some(word) = pattern(cell, cells.len()) {
        let (head, blocks, tail) = bytemuck::pod_align_to::<T, Block>(cells);
        let is_full = |&[a, b, c, d]: &Block| a == word && b == word && c == word && d == word;
        if !all(head) || !blocks.iter().all(is_full) {
            return false;
        }
        cells = tail;
    }
    all(cells)
}

/// How many leading words are the same in both.
#[inline(always)]
pub fn equal_prefix(mut new: &[u32], mut old: &[u32]) -> usize {
    let len = new.len();
    while let ([a, b, c, d, new_rest @ ..], [e, f, g, h, old_rest @ ..]) = (new, old) {
        if a != e || b != f || c != g || d != h {
            break;
        }
        (new, old) = (new_rest, old_rest);
    }
    len - new.len()
        + new
            .iter()
            .zip(old)
            .take_while(|(new, old)| new == old)
            .count()
}
