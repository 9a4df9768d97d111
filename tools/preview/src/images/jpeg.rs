//! Reads what the decoder does not tell about a JPEG file.

const MARKER: u8 = 0xFF;
const BASELINE_FRAME: u8 = 0xC0;
const EXTENDED_FRAME: u8 = 0xC1;
const START_OF_IMAGE: u8 = 0xD8;
const END_OF_IMAGE: u8 = 0xD9;
const START_OF_SCAN: u8 = 0xDA;
/// Where the number of colour components stands, in the segment of a frame and in that of a scan.
const FRAME_COMPONENTS_OFFSET: usize = 9;
const SCAN_COMPONENTS_OFFSET: usize = 4;

#[derive(Clone, Copy, Default)]
pub struct Outline {
    /// Whether an end marker follows the first scan. The decoder does not check this, and would
    /// make up the missing rows.
    pub is_whole: bool,
    /// Whether the first scan holds the whole image, as in a camera's files. For any other file,
    /// the decoder keeps up to six more bytes for each pixel.
    pub has_one_scan: bool,
}

pub fn outline(file: &[u8]) -> Outline {
    let mut components = None;
    // Segments are skipped whole, since a thumbnail in one has markers of its own.
    let mut rest = file;
    loop {
        rest = match rest {
            [] => return Outline::default(),
            [MARKER, START_OF_SCAN, scans @ ..] => {
                return Outline {
                    is_whole: scans.windows(2).any(|pair| pair == [MARKER, END_OF_IMAGE]),
                    has_one_scan: components.is_some()
                        && components == rest.get(SCAN_COMPONENTS_OFFSET),
                };
            }
            [MARKER, kind, high, low, ..] if ![MARKER, START_OF_IMAGE, 0].contains(kind) => {
                if matches!(*kind, BASELINE_FRAME | EXTENDED_FRAME) {
                    components = rest.get(FRAME_COMPONENTS_OFFSET);
                }
                let len = usize::from(u16::from_be_bytes([*high, *low]));
                rest.get(2 + len..).unwrap_or_default()
            }
            [_, later @ ..] => later,
        };
    }
}
