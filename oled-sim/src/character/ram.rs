//! DDRAM and CGRAM.

use super::CellDots;
use super::layout::DDRAM_BYTES;
use super::settings::SegMapping;
use crate::noise::Noise;

pub(super) const CGRAM_BYTES: usize = 64;

#[derive(Clone, Debug)]
pub(super) struct Ram {
    pub ddram: [u8; DDRAM_BYTES],
    pub cgram: [u8; CGRAM_BYTES],
    /// For each byte of DDRAM, whether it was written before the last change of ROM, BDS or DAh.
    pub stale: [bool; DDRAM_BYTES],
    /// For each byte of DDRAM, the SEG mapping that was set when it was written. It is `None` for
    /// power-on noise.
    pub written_under: [Option<SegMapping>; DDRAM_BYTES],
}

impl Ram {
    pub fn noise(noise: &mut Noise) -> Self {
        Self {
            ddram: std::array::from_fn(|_| noise.byte()),
            cgram: std::array::from_fn(|_| noise.byte()),
            stale: [true; DDRAM_BYTES],
            written_under: [None; DDRAM_BYTES],
        }
    }

    pub fn glyph(&self, slot: u8) -> CellDots {
        std::array::from_fn(|row| self.cgram[usize::from(slot) * 8 + row])
    }
}
