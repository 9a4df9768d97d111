//! CRC-32 with the IEEE 802.3 polynomial.
//!
//! A diffed band relies on one property of it. If some of 32 consecutive cells each flip between the
//! same two values, the checksum always changes. That is because the polynomial is irreducible: the
//! change is the difference of the two values, times a sum of the first 32 powers of one field
//! element, and no such sum is zero.

use bytemuck::Pod;

/// The polynomial, with its lowest power in the highest bit.
const POLYNOMIAL: u32 = 0xEDB8_8320;

static TABLE: [u32; 256] = {
    let mut table = [0; 256];
    let mut byte = 0;
    while byte < table.len() {
        let (mut remainder, mut bit) = (byte as u32, 0);
        while bit < u8::BITS {
            remainder = remainder >> 1 ^ if remainder & 1 == 0 { 0 } else { POLYNOMIAL };
            bit += 1;
        }
        table[byte] = remainder;
        byte += 1;
    }
    table
};

/// Continues `checksum` over the bytes of `unit`, which is one byte or a word.
#[inline]
pub fn extend<T: Pod>(checksum: u32, unit: T) -> u32 {
    let shift = |sum: u32| sum >> u8::BITS ^ TABLE[usize::from(sum as u8)];
    match *bytemuck::bytes_of(&unit) {
        [a, b, c, d] => match checksum ^ u32::from_le_bytes([a, b, c, d]) {
            // Zero stays zero, so the black pixels at the start of a tile need no lookups.
            0 => 0,
            sum => shift(shift(shift(shift(sum)))),
        },
        [byte] => shift(checksum ^ u32::from(byte)),
        _ => checksum,
    }
}

#[cfg(test)]
mod tests {
    /// The check value of the CRC catalogues, which start from all ones and invert the result.
    #[test]
    fn is_the_standard_crc_32() {
        let by_bytes = b"123456789".iter().copied().fold(u32::MAX, super::extend);
        assert_eq!(!by_bytes, 0xCBF4_3926);
        let by_words = [*b"1234", *b"5678"]
            .into_iter()
            .fold(u32::MAX, super::extend);
        assert_eq!(!super::extend(by_words, b'9'), 0xCBF4_3926);
    }
}
