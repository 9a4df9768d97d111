//! Fills and compares cells a word at a time. A Cortex-M0 can do that only in aligned memory.

use bytemuck::Pod;

/// With fewer cells than this, finding the aligned words takes longer than it saves.
const FEWEST_CELLS: usize = 16;

/// The loops handle four words at a time, so that their own overhead counts for less.
type Block = [u32; 4];

/// Puts memory on a word boundary.
#[derive(Debug)]
#[repr(C, align(4))]
pub struct Aligned<T>(pub T);

const BLOCK_BITS: u32 = size_of::<Block>() as u32 * u8::BITS;

/// Views nested arrays of words as one slice.
#[inline]
pub fn of<T: Pod>(memory: &T) -> &[u32] {
    bytemuck::try_cast_slice(core::slice::from_ref(memory)).unwrap_or_default()
}

/// Views nested arrays of words as one mutable slice.
#[inline]
pub fn of_mut<T: Pod>(memory: &mut T) -> &mut [u32] {
    bytemuck::try_cast_slice_mut(core::slice::from_mut(memory)).unwrap_or_default()
}

/// Returns `value` with every bit inverted.
#[inline]
pub fn inverted<T: Pod>(mut value: T) -> T {
    bytemuck::bytes_of_mut(&mut value)
        .iter_mut()
        .for_each(|byte| *byte = !*byte);
    value
}

/// Returns a word full of copies of `cell`. Returns `None` if such cells do not pack into a word, or
/// if `count` of them are too few to gain from it.
fn pattern<T: Pod>(cell: T, count: usize) -> Option<u32> {
    match *bytemuck::bytes_of(&cell) {
        _ if count < FEWEST_CELLS => None,
        [a] => Some(u32::from_ne_bytes([a; 4])),
        [a, b] => Some(u32::from(u16::from_ne_bytes([a, b])) * 0x0001_0001),
        _ => None,
    }
}

/// Does what `slice::fill` does, several times as fast.
#[inline(never)]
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

/// Copies the start of `new` over that of `old`, two words at a time, for as long as the word after
/// those two differs. Returns how many bytes it has copied, which is 0 if either is not aligned.
#[inline]
pub fn copy_differing<T: Pod>(new: &[T], old: &mut [T]) -> usize {
    #[inline(never)]
    fn copy_pairs(new: &[[u32; 2]], old: &mut [[u32; 2]]) -> usize {
        let mut count = 0;
        while let (Some([pair, next]), Some([old_pair, old_next])) =
            (new.get(count..count + 2), old.get_mut(count..count + 2))
        {
            if next[0] == old_next[0] {
                break;
            }
            (old_pair[0], old_pair[1], count) = (pair[0], pair[1], count + 1);
        }
        count
    }
    match (bytemuck::pod_align_to(new), bytemuck::pod_align_to_mut(old)) {
        (([], new, _), ([], old, _)) => copy_pairs(new, old) * size_of::<[u32; 2]>(),
        _ => 0,
    }
}

/// Passes over the cells from index `from` on that are equal in two word-aligned pictures, whose cells
/// take `cell_bits` each. The index that it returns may be a little before the first difference.
#[inline]
pub fn skip_equal<T: Pod>(new: &[T], old: &[T], cell_bits: usize, from: usize) -> usize {
    // A frame has more bits than a 16-bit `usize` can count.
    let start = from as u32 * cell_bits as u32 / BLOCK_BITS;
    let equal = equal_blocks(new, old, start as usize);
    from.max((equal as u32 * BLOCK_BITS / cell_bits as u32) as usize)
}

/// Compares two word-aligned memories from block `start` on. Returns the index of the first block
/// that differs, or else the number of whole blocks.
#[inline]
fn equal_blocks<T: Pod>(new: &[T], old: &[T], start: usize) -> usize {
    fn blocks<T: Pod>(memory: &[T]) -> &[Block] {
        let bytes: &[u8] = bytemuck::must_cast_slice(memory);
        let whole = bytes.get(..bytes.len() / size_of::<Block>() * size_of::<Block>());
        bytemuck::try_cast_slice(whole.unwrap_or_default()).unwrap_or_default()
    }
    let (new, old) = (blocks(new), blocks(old));
    let (Some(later), Some(old)) = (new.get(start..), old.get(start..)) else {
        return start;
    };
    new.len() - after_equal_prefix(later, old)
}

/// Returns how many blocks of `new` are left from the first difference on. A last, odd block counts as one.
#[inline(never)]
fn after_equal_prefix(mut new: &[Block], old: &[Block]) -> usize {
    let Some(mut old) = old.get(..new.len()) else {
        return new.len();
    };
    let differs = |[a, b, c, d]: &Block, [e, f, g, h]: &Block| a != e || b != f || c != g || d != h;
    // Most of a frame is usually equal, and two blocks a turn halve the loop's own share of the time.
    while let ([a, b, later @ ..], [c, d, older @ ..]) = (new, old) {
        if differs(a, c) {
            break;
        }
        if differs(b, d) {
            return later.len() + 1;
        }
        (new, old) = (later, older);
    }
    new.len()
}
