//! CRC-32 with the IEEE 802.3 polynomial.
//!
//! The polynomial is irreducible, so no sum of the powers of one element below the 32nd is zero.
//! Hence a change to at most 32 cells, each of which flips between the same two values, always
//! changes the checksum.

/// Lowest power first.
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

/// `checksum`, carried on over `bytes`.
#[inline]
pub fn extend(checksum: u32, bytes: &[u8]) -> u32 {
    bytes.iter().fold(checksum, |sum, byte| {
        sum >> 8 ^ TABLE[usize::from(sum as u8 ^ byte)]
    })
}

#[cfg(test)]
mod tests {
    /// The check value of the CRC catalogues, which start from all ones and invert the result.
    #[test]
    fn is_the_standard_crc_32() {
        assert_eq!(!super::extend(u32::MAX, b"123456789"), 0xCBF4_3926);
    }
}
