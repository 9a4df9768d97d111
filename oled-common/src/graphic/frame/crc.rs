//! CRC-32 with the IEEE 802.3 polynomial.
//!
//! A diffed band relies on one property of it. If some of 32 consecutive cells each flip between the
//! same two values, the checksum always changes. That is because the polynomial is irreducible: the
//! change is the difference of the two values, times a sum of the first 32 powers of one field
//! element, and no such sum is zero.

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

/// Continues `checksum` over `bytes`.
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
