//! The remap byte, display offset and RAM window of all eight orientations.

use embedded_graphics::prelude::{OriginDimensions, Size};
use ssd1331::{Adafruit684, Module, Nhd9664G, Orientation};
use ssd1332::{Mi28864Ao, Ssd1332Color};
use ssd1333::{Nhd160128B, Nhd176176B};
use ssd1357::{Nhd6464G, Waveshare096Rgb};

use super::recorder::{Pair, area};
use super::script::{Event, Table, bytes, edit};
use super::sheets::*;

struct Glass {
    init: &'static str,
    size: [u32; 2],
    /// A0h at 0, 90, 180 and 270 degrees, then mirrored. A mirror image flips the drawn x axis:
    /// bit 1, or bit 4 after a quarter turn.
    remaps: &'static str,
    /// A2h, likewise.
    offsets: &'static str,
    /// The parameters of 15h and 75h for the whole glass.
    window: [&'static str; 2],
}

fn check<M: Module<Chip: Table> + Copy>(module: M, glass: Glass) {
    let Glass {
        init,
        size: [width, height],
        window: [columns, rows],
        ..
    } = glass;
    let (remaps, offsets) = (bytes(glass.remaps), bytes(glass.offsets));
    let registers = |index: usize| {
        [
            format!("A0 {:02X}", remaps[index]),
            format!("A2 {:02X}", offsets[index]),
        ]
    };
    let [upright_remap, upright_offset] = registers(0);
    let is_data_dialect = M::Chip::PARAMETER(0) == Event::Data(0);

    let mut turned = Pair::of(module);
    for (index, orientation) in Orientation::ALL.into_iter().enumerate() {
        let [remap, offset] = registers(index);
        let init = edit(
            init,
            &[(&upright_remap, &remap), (&upright_offset, &offset)],
        );
        let mut built = Pair::new(|wires| wires.builder(module).orientation(orientation));
        built.assert_init(&init);

        // Where a frame scrolls by the start line, a turn takes that back.
        let resets_start_line = is_data_dialect || width == 288;
        let is_sent = |item: &&str| {
            item.contains(&remap)
                || item.contains(&offset)
                || resets_start_line && item.contains("A1 00")
        };
        let sent: Vec<_> = init.split(',').filter(is_sent).collect();
        expect!(turned.set_orientation(orientation), sent.join(","));

        let size = if index % 2 == 0 {
            Size::new(width, height)
        } else {
            Size::new(height, width)
        };
        let len = (width * height * 2) as usize / if width == 288 { 3 } else { 1 };
        let write = if is_data_dialect { "5C" } else { "" };
        let script = format!("15 {columns}, 75 {rows}, {write}, data 5A*{len}");
        for pair in [&mut built, &mut turned] {
            assert_eq!((pair.blocking.size(), pair.asynch.size()), (size, size));
            assert_eq!(pair.blocking.orientation(), orientation);
            expect!(
                pair.write_raw(&area(0, 0, size.width, size.height), &vec![0x5A; len]),
                script
            );
        }
    }
}

const NO_OFFSETS: &str = "00*8";

const fn glass_96x64(init: &'static str, remaps: &'static str) -> Glass {
    Glass {
        init,
        size: [96, 64],
        remaps,
        offsets: NO_OFFSETS,
        window: ["00 5F", "00 3F"],
    }
}

#[test]
fn ssd1331() {
    check(
        Adafruit684,
        glass_96x64(ADAFRUIT_684, "72 71 60 63  70 61 62 73"),
    );
    check(Nhd9664G, glass_96x64(NHD_9664G, "74 77 66 65  76 67 64 75"));
}

#[test]
fn ssd1332() {
    check(
        Ssd1332Color,
        glass_96x64(COLOR_96X64, "70 73 62 61  72 63 60 71"),
    );
    // The chip cannot transpose grey pixels, so bit 0 stays clear.
    let grey = glass_96x64(MI28864AO, "62 60 70 72  60 70 72 62");
    check(
        Mi28864Ao,
        Glass {
            size: [288, 64],
            ..grey
        },
    );
}

#[test]
fn ssd1333() {
    let remaps = "74 77 66 65  76 67 64 75";
    let offsets = "30 30 80 80  30 80 80 30";
    let window = ["08 A7", "00 7F"];
    check(
        Nhd160128B,
        Glass {
            init: NHD_160128B,
            size: [160, 128],
            remaps,
            offsets,
            window,
        },
    );
    let (offsets, window) = (NO_OFFSETS, ["00 AF", "00 AF"]);
    check(
        Nhd176176B,
        Glass {
            init: NHD_176176B,
            size: [176, 176],
            remaps,
            offsets,
            window,
        },
    );
}

#[test]
fn ssd1357() {
    let remaps = "72 71 60 63  70 61 62 73";
    let offsets = "40 40 00 00  40 00 00 40";
    let window = ["20 5F", "00 3F"];
    check(
        Nhd6464G,
        Glass {
            init: NHD_6464G,
            size: [64, 64],
            remaps,
            offsets,
            window,
        },
    );
    let remaps = "60 63 72 71  62 73 70 61";
    let (offsets, window) = (NO_OFFSETS, ["20 5F", "00 7F"]);
    check(
        Waveshare096Rgb,
        Glass {
            init: WAVESHARE_096,
            size: [64, 128],
            remaps,
            offsets,
            window,
        },
    );
}

/// Adafruit's library has these remaps for its four rotations, and on 96 rows a start line of 96
/// for the first two.
#[test]
fn ssd1351() {
    let mut pair = Pair::of(ssd1351::Adafruit1673);
    let remaps = bytes("74 77 66 65  76 67 64 75");
    let start_lines = bytes("60 60 00 00  60 00 00 60");
    for (index, orientation) in Orientation::ALL.into_iter().enumerate() {
        let remap = format!("A0 {:02X}", remaps[index]);
        let line = format!("A1 {:02X}", start_lines[index]);
        let init = edit(ADAFRUIT_1431, &[("A0 74", &remap)]);
        Pair::new(|wires| {
            wires
                .builder(ssd1351::Adafruit1431)
                .orientation(orientation)
        })
        .assert_init(&init);
        Pair::new(|wires| {
            wires
                .builder(ssd1351::Adafruit1673)
                .orientation(orientation)
        })
        .assert_init(&edit(&init, &[("A1 00", &line)]));
        expect!(
            pair.set_orientation(orientation),
            format!("FD 12, FD B1, A2 00, {line}, {remap}")
        );
    }
    // 96 and 40 wrap round the 128 rows.
    expect!(pair.set_start_line(40), "FD 12, FD B1, A1 08");
}

#[test]
fn glass_off_centre_moves_when_the_columns_are_mirrored() {
    let mut pair = Pair::new(|wires| wires.builder(Nhd160128B).first_column(3));
    let (corner, pixel) = (area(159, 127, 1, 1), [0x12, 0x34]);
    expect!(
        pair.write_raw(&corner, &pixel),
        "15 A2 A2, 75 7F 7F, 5C, data 12 34"
    );
    expect!(
        pair.set_orientation(Orientation::DEG_180),
        "A2 80, A1 00, A0 66"
    );
    // Column 175 - 3.
    expect!(
        pair.write_raw(&corner, &pixel),
        "15 AC AC, 75 7F 7F, 5C, data 12 34"
    );
}

#[test]
fn degrees() {
    let known = [0, 90, 180, 270].map(Orientation::from_degrees);
    assert_eq!(
        known,
        [0, 1, 2, 3].map(|index| Some(Orientation::ALL[index]))
    );
    assert_eq!([1, 45, 360].map(Orientation::from_degrees), [None; 3]);
}
