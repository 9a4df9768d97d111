//! Each of the eight orientations has the right remap byte, display offset, start line and window.

use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use ssd1331::{Module, Orientation};
use ssd1333::Nhd160128B;
use tests::graphic::{area, model};

use super::recorder::Pair;
use super::script::{Event, Table, bytes, edit};
use super::sheets::Sheet;

#[test]
fn every_module_gets_the_bytes_of_each_orientation_at_init_and_later() {
    tests::for_each_graphic_module!(check);
}

fn check<M: Module<Chip: Table> + Copy>(module: M, glass: oled_sim::Module) {
    let sheet = Sheet::of(glass);
    let ([width, height], [columns, rows]) = (sheet.size, sheet.window);
    let registers = |index: usize| {
        [
            ("A0", sheet.remaps),
            ("A1", sheet.start_lines),
            ("A2", sheet.offsets),
        ]
        .map(|(opcode, parameters)| format!("{opcode} {:02X}", bytes(parameters)[index]))
    };
    let upright = registers(0);
    let is_data_dialect = M::Chip::PARAMETER(0) == Event::Data(0);
    // Without the drawing engine, a frame scrolls by moving the start line. A turn resets it.
    let resets_start_line = !sheet.init.contains("busy");
    let pixels = vec![Rgb888::BLACK; (width * height) as usize];
    let len = model::of(glass).format.bytes(&pixels).len();

    let mut turned = Pair::of(module);
    for (index, orientation) in Orientation::ALL.into_iter().enumerate() {
        let wanted = registers(index);
        let init = edit(
            &sheet.init,
            &[0, 1, 2].map(|at| (&*upright[at], &*wanted[at])),
        );
        let mut built = Pair::new(|wires| wires.builder(module).orientation(orientation));
        built.assert_init(&init);

        let [remap, start_line, offset] = &wanted;
        let is_sent = |item: &&str| {
            item.contains(remap)
                || item.contains(offset)
                || resets_start_line && item.contains(start_line)
        };
        let mut sent = vec![M::Chip::BEFORE_A_SETTING];
        sent.extend(init.split(',').filter(is_sent));
        expect!(turned.set_orientation(orientation), sent.join(","));

        let size = if index % 2 == 0 {
            Size::new(width, height)
        } else {
            Size::new(height, width)
        };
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

#[test]
fn the_users_start_line_adds_to_the_modules_own() {
    let mut pair = Pair::of(ssd1351::Adafruit1673);
    // The sum of 96 and 40 wraps round the 128 rows.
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
fn only_the_four_quarter_turns_convert_from_degrees() {
    let known = [0, 90, 180, 270].map(Orientation::from_degrees);
    assert_eq!(
        known,
        [0, 1, 2, 3].map(|index| Some(Orientation::ALL[index]))
    );
    assert_eq!([1, 45, 360].map(Orientation::from_degrees), [None; 3]);
}
