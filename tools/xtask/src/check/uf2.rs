//! The UF2 files that an RP2040's boot ROM takes.
//!
//! The `uftwo` crate writes them. To check that crate, they are read back by code that follows the
//! format's specification (github.com/microsoft/uf2) and section 2.8 of the RP2040 datasheet.

use anyhow::{Result, ensure};
use uftwo::{Block, Flags};
use zerocopy::IntoBytes;

pub const FLASH: u32 = 0x1000_0000;
const FLASH_BYTES: usize = 2 << 20;
const RP2040_FAMILY: u32 = 0xE48B_FF56;
/// The only payload size that the boot ROM takes.
const PAGE_BYTES: usize = 256;
const ERASED: u8 = 0xFF;

/// Returns a file that writes `segments`, which are pairs of an address and its bytes. Where two
/// overlap, the later one is written.
pub fn encode(segments: &[(u32, &[u8])]) -> Result<Vec<u8>> {
    let mut flash = Vec::new();
    for &(address, bytes) in segments {
        let start = address.wrapping_sub(FLASH) as usize;
        let end = start.saturating_add(bytes.len());
        ensure!(end <= FLASH_BYTES, "{address:#x} is not in a Pico's flash");
        flash.resize(flash.len().max(end.next_multiple_of(PAGE_BYTES)), ERASED);
        flash[start..end].copy_from_slice(bytes);
    }
    let pages = flash.chunks(PAGE_BYTES);
    let (count, mut file) = (pages.len(), Vec::new());
    for (index, page) in pages.enumerate() {
        let mut block = Block::new(index, count, page, FLASH as usize + index * PAGE_BYTES);
        block.flags = Flags::FamilyId;
        block.board_family_id_or_file_size = RP2040_FAMILY;
        file.extend(block.as_bytes());
    }
    Ok(file)
}

/// Returns what the boot ROM would write to flash. Fails if the ROM would refuse a block, or would
/// not boot the result.
pub fn flash_of(file: &[u8]) -> Result<Vec<u8>> {
    const BLOCK_BYTES: usize = 512;
    let count = file.len() / BLOCK_BYTES;
    ensure!(
        count > 0 && file.len() == count * BLOCK_BYTES,
        "the file is not whole blocks"
    );
    let mut flash = Vec::new();
    for (number, block) in (0..).zip(file.chunks(BLOCK_BYTES)) {
        let fields = [
            ("first magic number", 0, u32::from_le_bytes(*b"UF2\n")),
            ("second magic number", 4, 0x9E5D_5157),
            ("flags", 8, 0x2000),
            ("address", 12, 0x1000_0000 + 256 * number),
            ("payload size", 16, 256),
            ("number", 20, number),
            ("count", 24, count as u32),
            ("family", 28, 0xE48B_FF56),
            ("last magic number", 508, 0x0AB1_6F30),
        ];
        for (name, offset, wanted) in fields {
            let is_right = block[offset..][..4] == wanted.to_le_bytes();
            ensure!(is_right, "block {number} has the wrong {name}");
        }
        flash.extend(&block[32..][..PAGE_BYTES]);
    }
    let (boot2, checksum) = flash[..PAGE_BYTES].split_at(PAGE_BYTES - 4);
    ensure!(
        checksum == boot_checksum(boot2).to_le_bytes(),
        "the second-stage boot loader has the wrong checksum"
    );
    Ok(flash)
}

/// Returns the CRC-32/MPEG-2 of `bytes`, which the boot ROM checks.
fn boot_checksum(bytes: &[u8]) -> u32 {
    const POLYNOMIAL: u32 = 0x04C1_1DB7;
    bytes.iter().fold(u32::MAX, |crc, &byte| {
        let step = |crc: u32, _| (crc << 1) ^ ((crc >> 31) * POLYNOMIAL);
        (0..8).fold(crc ^ (u32::from(byte) << 24), step)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn boot2() -> Vec<u8> {
        let mut boot2 = vec![7; 252];
        boot2.extend(boot_checksum(&boot2).to_le_bytes());
        boot2
    }

    #[test]
    fn the_checksum_has_its_published_check_value() {
        assert_eq!(boot_checksum(b"123456789"), 0x0376_E6E7);
    }

    #[test]
    fn a_file_keeps_the_specification_and_holds_its_segments() -> Result<()> {
        let (boot2, code) = (boot2(), FLASH + 0x2FF);
        let file = encode(&[(FLASH, &boot2), (code, &[1, 2, 3]), (code + 1, &[9])])?;
        let flash = flash_of(&file)?;
        assert_eq!((flash.len(), &flash[..256]), (1024, &boot2[..]));
        assert_eq!(flash[0x2FE..0x303], [0xFF, 1, 9, 3, 0xFF]);
        Ok(())
    }

    #[test]
    fn a_file_that_would_not_boot_is_refused() -> Result<()> {
        let file = encode(&[(FLASH, &boot2())])?;
        for spoiled in (0..32 + 256).chain(508..512) {
            let mut file = file.clone();
            file[spoiled] ^= 1;
            assert!(flash_of(&file).is_err(), "byte {spoiled}");
        }
        assert!(flash_of(&file[..511]).is_err());
        assert!(encode(&[(0x2000_0000, &[0])]).is_err());
        assert!(encode(&[(0, &[0])]).is_err());
        Ok(())
    }
}
