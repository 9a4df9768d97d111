//! `--profile`: where the cycles and the flash go.

use std::{borrow::Cow, cmp::Reverse, collections::BTreeMap, path::Path};

use anyhow::Result;
use object::{Object, ObjectSymbol};

use super::session::Runs;
use crate::{
    elf::{DebugInfo, Firmware, THUMB_BIT},
    process::root,
    rp2040::NANOS_PER_CYCLE,
};

/// A function or line that takes less than this percentage of a run is not printed.
const LEAST_SHARE: f64 = 0.5;
const LINES_PER_FUNCTION: usize = 8;

/// Prints each run's cycles by function. Under a function, it lists the lines of this repository
/// that were compiled into it.
pub fn cycles(firmware: &Firmware, runs: &Runs) -> Result<()> {
    let debug_info = firmware.debug_info()?;
    let symbols = symbols(firmware)?;

    for run in &runs.0 {
        let mut functions = BTreeMap::<&str, BTreeMap<String, u64>>::new();
        for &(address, cycles) in &run.measured.cycles {
            let symbol = symbols.range(..=address).next_back();
            let lines = functions.entry(symbol.map_or("?", |(_, symbol)| &symbol.name));
            *lines
                .or_default()
                .entry(our_line(&debug_info, address)?)
                .or_default() += cycles;
        }

        let total = run.measured.nanos / NANOS_PER_CYCLE;
        let share = |cycles: u64| 100.0 * cycles as f64 / total as f64;
        let (glass, driver, work) = (run.glass.name(), run.driver, run.work);
        println!("\n## {glass}, {driver}, {work}: {total} cycles\n");
        let sums = functions
            .iter()
            .map(|(name, lines)| (*name, lines.values().sum()));
        for (name, cycles) in largest_first(sums) {
            if share(cycles) < LEAST_SHARE {
                break;
            }
            println!("{cycles:>9} {:>5.1}%  {name}", share(cycles));
            let lines = functions[name].iter().map(|(line, &cycles)| (line, cycles));
            let lines =
                lines.filter(|&(line, cycles)| !line.is_empty() && share(cycles) >= LEAST_SHARE);
            for (line, cycles) in largest_first(lines).into_iter().take(LINES_PER_FUNCTION) {
                println!("{cycles:>27}  {line}");
            }
        }
    }
    Ok(())
}

/// Prints the functions and constants whose size differs from that in `null`.
pub fn flash(label: &str, firmware: &Firmware, null: &Firmware) -> Result<()> {
    let mut growth = BTreeMap::<String, i64>::new();
    for (image, sign) in [(firmware, 1), (null, -1)] {
        for symbol in symbols(image)?.into_values() {
            *growth.entry(symbol.name).or_default() += sign * symbol.size as i64;
        }
    }
    println!("\n## {label}: bytes over null, by symbol\n");
    for (name, bytes) in largest_first(growth.into_iter().filter(|&(_, bytes)| bytes != 0)) {
        println!("{bytes:>9}  {name}");
    }
    Ok(())
}

struct Symbol {
    name: String,
    size: u64,
}

/// Returns the firmware's functions and constants, by address.
fn symbols(firmware: &Firmware) -> Result<BTreeMap<u64, Symbol>> {
    let mut symbols = BTreeMap::new();
    for symbol in firmware.elf()?.symbols().filter(|symbol| symbol.size() > 0) {
        let name = addr2line::demangle_auto(Cow::Borrowed(symbol.name()?), None).into_owned();
        let size = symbol.size();
        symbols.insert(symbol.address() & !THUMB_BIT, Symbol { name, size });
    }
    Ok(symbols)
}

/// Returns the innermost line of this repository that the instruction at `address` comes from, or
/// an empty string.
fn our_line(debug_info: &DebugInfo, address: u64) -> Result<String> {
    let mut frames = debug_info.find_frames(address).skip_all_loads()?;
    while let Some(frame) = frames.next()? {
        let Some((file, line)) = frame.location.and_then(|at| at.file.zip(at.line)) else {
            continue;
        };
        if let Ok(file) = Path::new(file).strip_prefix(root()) {
            return Ok(format!("{}:{line}", file.display()));
        }
    }
    Ok(String::new())
}

fn largest_first<K, V: Ord + Copy>(items: impl Iterator<Item = (K, V)>) -> Vec<(K, V)> {
    let mut items: Vec<_> = items.collect();
    items.sort_by_key(|item| Reverse(item.1));
    items
}
