//! Recognises the data that an MCU would keep in flash, by its address in the test program.

use std::fs;
use std::ops::Range;
use std::sync::LazyLock;

/// The address ranges that are mapped read-only from files, which include the program's constants.
/// Only Linux lists them, so this is empty elsewhere.
static READ_ONLY: LazyLock<Vec<Range<usize>>> = LazyLock::new(|| {
    let maps = fs::read_to_string("/proc/self/maps").unwrap_or_default();
    let address = |hex| usize::from_str_radix(hex, 16).ok();
    let read_only = maps.lines().filter_map(|line| {
        let (range, rest) = line.split_once(' ')?;
        let (start, end) = range.split_once('-')?;
        (rest.starts_with("r-") && rest.contains('/')).then_some(address(start)?..address(end)?)
    });
    read_only.collect()
});

/// Whether `bytes` are a constant or an immutable static.
pub(super) fn holds(bytes: &[u8]) -> bool {
    let address = bytes.as_ptr().addr();
    READ_ONLY.iter().any(|range| range.contains(&address))
}
