//! Converts between a word of RAM and its bytes on the bus.

use super::Chip;
use super::chip::Dialect;
use super::opcode::remap;

/// The outputs C, B and A of one RAM word, each widened to 8 bits. The top 5 or 6 bits of each byte
/// are the bits that the chip stores.
pub type Word = [u8; 3];

pub const MOST_BYTES_A_PIXEL: usize = 3;

const FIVE_BITS: u8 = 0x1F;
const SIX_BITS: u8 = 0x3F;

/// Builds a table that widens each level to 8 bits. It rounds `level * 255 / top`, as
/// embedded-graphics does.
const fn widening<const LEVELS: usize>() -> [u8; LEVELS] {
    let (mut table, mut level, top) = ([0; LEVELS], 0, LEVELS - 1);
    while level < LEVELS {
        table[level] = ((level * 255 + top / 2) / top) as u8;
        level += 1;
    }
    table
}

static FROM_FIVE_BITS: [u8; 32] = widening();
static FROM_SIX_BITS: [u8; 64] = widening();

#[inline(always)]
fn five(level: u8) -> u8 {
    FROM_FIVE_BITS[(level & FIVE_BITS) as usize]
}

#[inline(always)]
fn six(level: u8) -> u8 {
    FROM_SIX_BITS[(level & SIX_BITS) as usize]
}

#[inline(always)]
pub fn from_65k(high: u8, low: u8) -> Word {
    [five(high >> 3), six(high << 3 | low >> 5), five(low)]
}

/// Builds a word from three grey levels, 0 to 63. Outputs A and C have five bits, so their levels
/// are rounded down to an even number.
pub fn from_levels([c, b, a]: [u8; 3]) -> Word {
    [five(c >> 1), six(b), five(a >> 1)]
}

/// Returns the three grey levels, 0 to 63, of a word in 65k colours.
pub fn levels([c, b, a]: Word) -> [u8; 3] {
    [c >> 3 << 1, b >> 2, a >> 3 << 1]
}

pub fn inverted([c, b, a]: Word) -> Word {
    [!c, !b, !a]
}

/// The format of a pixel on the bus, which the top two bits of A0 select.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// CCCBBBAA, with each field's top bit copied into the missing ones.
    Colors256,
    /// CCCBBBAA, widened by the SSD1332's own table.
    Colors256Ssd1332,
    Colors65k,
    Colors65kFormat2,
    Colors262k,
    /// The layout of this format on an 8-bit bus is not published. The model treats it as
    /// `Colors262k`, and reports a violation.
    Colors262kFormat2,
}

impl Format {
    pub fn of(chip: Chip, remap: u8) -> Self {
        match (remap >> remap::FORMAT_SHIFT, chip.dialect()) {
            (0, _) if chip == Chip::Ssd1332 => Self::Colors256Ssd1332,
            (0, _) if chip == Chip::Ssd1351 => Self::Colors65k,
            (0, _) => Self::Colors256,
            (1, _) => Self::Colors65k,
            (_, Dialect::Inline) => Self::Colors65kFormat2,
            (2, Dialect::AsData) => Self::Colors262k,
            (_, Dialect::AsData) => Self::Colors262kFormat2,
        }
    }

    pub fn bytes_a_pixel(self) -> usize {
        match self {
            Self::Colors256 | Self::Colors256Ssd1332 => 1,
            Self::Colors65k => 2,
            Self::Colors65kFormat2 | Self::Colors262k | Self::Colors262kFormat2 => 3,
        }
    }

    /// Decodes the first pixel in `bytes`, which must hold at least one whole pixel.
    #[inline(always)]
    pub fn decode(self, bytes: &[u8]) -> Word {
        match self {
            Self::Colors65k => from_65k(bytes[0], bytes[1]),
            Self::Colors256 => {
                let [c, b, a] = fields_332(bytes[0]);
                [five(pad(c, 3, 5)), six(pad(b, 3, 6)), five(pad(a, 2, 5))]
            }
            Self::Colors256Ssd1332 => {
                const C: [u8; 8] = [0, 4, 8, 12, 18, 22, 26, 30];
                const B: [u8; 8] = [0, 8, 16, 24, 36, 44, 52, 60];
                const A: [u8; 4] = [0, 8, 20, 28];
                let [c, b, a] = fields_332(bytes[0]).map(usize::from);
                [five(C[c]), six(B[b]), five(A[a])]
            }
            Self::Colors65kFormat2 => from_levels([bytes[0], bytes[1], bytes[2]]),
            Self::Colors262k | Self::Colors262kFormat2 => {
                [six(bytes[0]), six(bytes[1]), six(bytes[2])]
            }
        }
    }

    /// Returns the bytes that reading this word produces, padded with zeros.
    pub fn encode(self, word: Word) -> [u8; MOST_BYTES_A_PIXEL] {
        let [c, b, a] = word;
        match self {
            Self::Colors256 | Self::Colors256Ssd1332 => [c >> 5 << 5 | b >> 5 << 2 | a >> 6, 0, 0],
            Self::Colors65k => [c >> 3 << 3 | b >> 5, b >> 2 << 5 | a >> 3, 0],
            Self::Colors65kFormat2 => levels(word),
            Self::Colors262k | Self::Colors262kFormat2 => word.map(|output| output >> 2),
        }
    }
}

fn fields_332(byte: u8) -> [u8; 3] {
    [byte >> 5, byte >> 2 & 0b111, byte & 0b11]
}

/// Widens a field by copying its top bit into the new low bits.
fn pad(field: u8, bits: u8, to_bits: u8) -> u8 {
    let missing = to_bits - bits;
    (field << missing) | ((field >> (bits - 1)) * ((1 << missing) - 1))
}
