//! Follows the linker's relocations from the panic handler back to our code.

use std::{
    borrow::Cow,
    collections::{BTreeMap, BTreeSet},
    fmt,
    path::Path,
};

use anyhow::{Context, Result, ensure};
use object::{
    Object, ObjectSection, ObjectSymbol, RelocationKind, RelocationTarget, SectionKind, SymbolKind,
};

use crate::{
    elf::{DebugInfo, Firmware, THUMB_BIT},
    process::root,
};

/// The function in which the firmware's panic handler ends.
pub const HANDLER: &str = "a_panic_is_left";

/// A place from which a panic can be reached.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct PanicPath {
    holder: String,
    /// The functions on the way from there to the handler.
    route: String,
}

impl fmt::Display for PanicPath {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "  {}\n      reaches {}", self.holder, self.route)
    }
}

struct Function {
    name: String,
    end: u64,
    /// The addresses at which the function is called, or its address is taken.
    uses: Vec<u64>,
}

/// Returns the places that can reach the panic handler, other than through the function `allowed`.
/// The linker keeps only what the entry point can reach, so every use in the image counts.
pub fn find(firmware: &Firmware, allowed: Option<&str>) -> Result<BTreeSet<PanicPath>> {
    let mut paths = BTreeSet::new();
    let Ok(handler) = firmware.address_of(HANDLER) else {
        return Ok(paths);
    };
    let (functions, debug_info) = (functions(firmware)?, firmware.debug_info()?);
    let mut queue = vec![(handler & !THUMB_BIT, "the panic handler".to_owned())];
    let mut seen = BTreeSet::new();
    while let Some((start, route)) = queue.pop() {
        let callee = &functions[&start];
        if allowed == Some(&callee.name) || !seen.insert(start) {
            continue;
        }
        let mut report = |holder| {
            let route = route.clone();
            paths.insert(PanicPath { holder, route });
        };
        if callee.uses.is_empty() {
            report("something that the linker does not record".into());
        }
        for &site in &callee.uses {
            let caller = functions.range(..=site).next_back();
            let Some((&start, caller)) = caller.filter(|(_, caller)| site < caller.end) else {
                report("a table of function pointers".into());
                continue;
            };
            match our_function(&debug_info, site)? {
                // The `#[panic_handler]` is in this repository too, but the search goes on past it.
                Some(holder) if callee.name != HANDLER => report(holder),
                _ => queue.push((start, format!("{} > {route}", caller.name))),
            }
        }
    }
    Ok(paths)
}

/// Returns the firmware's functions, by their start address.
fn functions(firmware: &Firmware) -> Result<BTreeMap<u64, Function>> {
    let elf = firmware.elf()?;
    let mut functions = BTreeMap::<u64, Function>::new();
    for symbol in elf.symbols().filter(|it| it.kind() == SymbolKind::Text) {
        let start = symbol.address() & !THUMB_BIT;
        let name = addr2line::demangle_auto(Cow::Borrowed(symbol.name()?), None).into_owned();
        let (end, uses) = (start + symbol.size(), Vec::new());
        if let Some(twin) = functions.insert(start, Function { name, end, uses }) {
            // The compiler merges identical functions. The result gets all their names, so that
            // another panic cannot pass as the allowed one.
            let merged = functions.get_mut(&start).expect("it was just inserted");
            merged.name = format!("{} or {}", twin.name, merged.name);
        }
    }

    let is_loaded = |kind| {
        matches!(
            kind,
            SectionKind::Text | SectionKind::ReadOnlyData | SectionKind::Data
        )
    };
    for section in elf.sections().filter(|section| is_loaded(section.kind())) {
        for (site, relocation) in section.relocations() {
            let RelocationTarget::Symbol(symbol) = relocation.target() else {
                continue;
            };
            let target = if relocation.kind() == RelocationKind::Absolute {
                let word = section.data_range(site, 4)?.context("a stray relocation")?;
                u32::from_le_bytes(word.try_into()?).into()
            } else {
                let symbol = elf.symbol_by_index(symbol)?;
                ensure!(
                    symbol.kind() != SymbolKind::Section,
                    "cannot follow the branch at {site:#x}"
                );
                symbol.address()
            };
            if let Some(function) = functions.get_mut(&(target & !THUMB_BIT)) {
                function.uses.push(site);
            }
        }
    }
    Ok(functions)
}

/// Returns the innermost function of this repository that is inlined at `address`, with its line.
fn our_function(debug_info: &DebugInfo, address: u64) -> Result<Option<String>> {
    let mut frames = debug_info.find_frames(address).skip_all_loads()?;
    while let Some(frame) = frames.next()? {
        let (Some(function), Some(at)) = (frame.function, frame.location) else {
            continue;
        };
        if let Ok(file) = Path::new(at.file.unwrap_or_default()).strip_prefix(root()) {
            let line = at.line.map(|line| format!(":{line}")).unwrap_or_default();
            return Ok(Some(format!(
                "{}{line}: {}",
                file.display(),
                function.demangle()?
            )));
        }
    }
    Ok(None)
}
