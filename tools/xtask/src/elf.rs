//! A linked firmware image.

use std::{fs, path::Path};

use addr2line::gimli::{self, Dwarf, EndianSlice};
use anyhow::{Context, Result};
use object::{
    LittleEndian, Object, ObjectSection, ObjectSymbol,
    elf::PT_LOAD,
    read::elf::{ElfFile32, ProgramHeader},
};

/// This bit is set in the address of every Thumb function, but is not part of its location.
pub const THUMB_BIT: u64 = 1;

pub type DebugInfo<'a> = addr2line::Context<EndianSlice<'a, gimli::LittleEndian>>;

pub struct Firmware {
    /// The ELF file.
    pub bytes: Vec<u8>,
}

impl Firmware {
    pub fn read(path: &Path) -> Result<Self> {
        let bytes = fs::read(path).with_context(|| format!("cannot read {}", path.display()))?;
        Ok(Self { bytes })
    }

    pub fn elf(&self) -> Result<ElfFile32<'_, LittleEndian>> {
        Ok(ElfFile32::parse(&*self.bytes)?)
    }

    pub fn debug_info(&self) -> Result<DebugInfo<'_>> {
        let elf = self.elf()?;
        let dwarf = Dwarf::load(|id| {
            let data = elf.section_by_name(id.name()).and_then(|it| it.data().ok());
            Ok::<_, gimli::Error>(EndianSlice::new(
                data.unwrap_or_default(),
                gimli::LittleEndian,
            ))
        })?;
        Ok(DebugInfo::from_dwarf(dwarf)?)
    }

    pub fn address_of(&self, name: &str) -> Result<u64> {
        let address = self
            .elf()?
            .symbol_by_name(name)
            .map(|symbol| symbol.address());
        address.with_context(|| format!("the firmware has no symbol {name}"))
    }

    /// Returns what a flashing tool would write, as pairs of an address and its bytes.
    pub fn segments(&self) -> Result<Vec<(u32, &[u8])>> {
        let mut segments = Vec::new();
        for header in self.elf()?.elf_program_headers() {
            let data = header.data(LittleEndian, &*self.bytes).ok();
            let data = data.context("a segment lies outside the ELF file")?;
            if header.p_type(LittleEndian) == PT_LOAD && !data.is_empty() {
                segments.push((header.p_paddr(LittleEndian), data));
            }
        }
        Ok(segments)
    }

    /// Returns the size of the code, the constants and the initial values of statics.
    pub fn flash_bytes(&self) -> Result<usize> {
        Ok(self.segments()?.iter().map(|(_, data)| data.len()).sum())
    }
}
