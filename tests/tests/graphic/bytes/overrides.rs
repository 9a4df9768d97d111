//! The builder calls on the hardware pages, and the module in `adding-a-module.md`, send what those
//! pages say.
//!
//! These tests of the manual are here because they need the expected init of each module.

mod new_glass;

use std::collections::BTreeSet;

use ssd1331::{ColorOrder, Engine, Orientation, checked};
use tests::graphic::area;

use super::recorder::Pair;
use super::script::edit;
use super::sheets::*;

fn squeeze(code: &str) -> String {
    code.split_whitespace().collect()
}

/// Checks what each builder call changes in a module's init, and that the page has just these.
macro_rules! overrides {
    ($page:literal, $($module:ident, $init:ident: {$($call:tt)*} $($old:literal => $new:literal),*;)*) => {
        let mut tested = BTreeSet::new();
        $(
            Pair::new(|wires| wires.builder($module) $($call)*)
                .assert_init(&edit($init, &[$(($old, $new)),*]));
            tested.insert(squeeze(stringify!($($call)*)));
        )*
        let spans = include_str!(concat!("../../../../docs/", $page)).split('`').skip(1).step_by(2);
        let printed: BTreeSet<_> = spans.filter(|code| code.starts_with('.')).map(squeeze).collect();
        assert_eq!(printed, tested);
    };
}

#[test]
fn each_override_on_the_ssd1331s_page_changes_only_its_own_bytes() {
    use ssd1331::{Adafruit684, Nhd9664G, command::*};
    overrides! {
        "hardware/ssd1331.md",
        Nhd9664G, NHD_9664G: { .set(Command::ContrastA(0x80)) } "81 91" => "81 80";
        Nhd9664G, NHD_9664G: { .engine(Engine::ON.ns_per_pixel(500).minimum_us(50)) }
            "1536 us" => "3072 us";
        Nhd9664G, NHD_9664G: { .engine(Engine::OFF) }
            "25 00 00 5F 3F, busy 1536 us" => "15 00 5F, 75 00 3F, data 00*12288";
        Adafruit684, ADAFRUIT_684: { .color_order(ColorOrder::Bgr) } "A0 72" => "A0 76";
        Adafruit684, ADAFRUIT_684: { .orientation(Orientation::DEG_180) } "A0 72" => "A0 60";
        Adafruit684, ADAFRUIT_684: { .set(Command::ContrastB(0xFF)) } "82 50" => "82 FF";
    }
}

#[test]
fn each_override_on_the_ssd1332s_page_changes_only_its_own_bytes() {
    use ssd1332::{Mi28864Ao, Ssd1332Color, command::*};
    overrides! {
        "hardware/ssd1332.md",
        // This changes only the pixels, which `formats` checks.
        Mi28864Ao, MI28864AO: { .color_order(ColorOrder::Bgr) };
        Mi28864Ao, MI28864AO: { .set(Command::Remap(checked!(Remap::new(0x60)))) }
            "A0 62" => "A0 60";
        Mi28864Ao, MI28864AO: { .set(Command::MasterCurrent(checked!(MasterCurrent::new(7)))) }
            "87 0F" => "87 07";
        Mi28864Ao, MI28864AO: { .set(Command::PrechargeA(Precharge::VCOMH)) } "BB 50" => "BB 80";
        Mi28864Ao, MI28864AO: { .engine(Engine::ON) }
            "15 00 5F, 75 00 3F, data 00*12288" => "25 00 00 5F 3F, busy 3072 us";
        Ssd1332Color, COLOR_96X64: { .engine(Engine::ON.ns_per_pixel(1000)) } "3072 us" => "6144 us";
        Ssd1332Color, COLOR_96X64: { .engine(Engine::OFF) }
            "25 00 00 5F 3F, busy 3072 us" => "15 00 5F, 75 00 3F, data 00*12288";
        Ssd1332Color, COLOR_96X64: {
            .set(Command::Supplies(Supplies {
                internal_vcc: true, internal_vcomh: true, internal_precharge: true
            }))
        } "AD 8E" => "AD 8F";
    }
}

#[test]
fn each_override_on_the_ssd1333s_page_changes_only_its_own_bytes() {
    use ssd1333::{Nhd160128B, Nhd176176B, command::*};
    overrides! {
        "hardware/ssd1333.md",
        // This changes only the windows, which `orientations` checks.
        Nhd160128B, NHD_160128B: { .first_column(0) };
        Nhd160128B, NHD_160128B: { .display_offsets(checked!(Row::new(0)), checked!(Row::new(0))) }
            "A2 30" => "A2 00";
        Nhd160128B, NHD_160128B: { .set(Command::Remap(checked!(Remap::new(0x66)))) }
            "A0 74" => "A0 66", "A2 30" => "A2 80";
        Nhd160128B, NHD_160128B: { .color_order(ColorOrder::Bgr) } "A0 74" => "A0 70";
        Nhd160128B, NHD_160128B: { .set(Command::Contrast(0x45, 0x43, 0x90)) }
            "C1 55 5F" => "C1 45 43";
        Nhd160128B, NHD_160128B: {
            .set(Command::PrechargeVoltage(checked!(PrechargeVoltage::new(0x0F))))
        } "BB 17" => "BB 0F";
        Nhd176176B, NHD_176176B: { .set(Command::Remap(checked!(Remap::new(0x64)))) }
            "A0 74" => "A0 64";
    }
}

#[test]
fn each_override_on_the_ssd1351s_page_changes_only_its_own_bytes() {
    use ssd1351::{Adafruit1431, command::*};
    overrides! {
        "hardware/ssd1351.md",
        Adafruit1431, ADAFRUIT_1431: { .orientation(Orientation::DEG_180) } "A0 74" => "A0 66";
        Adafruit1431, ADAFRUIT_1431: { .color_order(ColorOrder::Bgr) } "A0 74" => "A0 70";
        Adafruit1431, ADAFRUIT_1431: { .set(Command::Contrast(0x8A, 0x51, 0x8A)) }
            "C8 80 C8" => "8A 51 8A";
    }
}

#[test]
fn each_override_on_the_ssd1357s_page_changes_only_its_own_bytes() {
    use ssd1357::{Nhd6464G, command::*};
    overrides! {
        "hardware/ssd1357.md",
        Nhd6464G, NHD_6464G: { .set(Command::Remap(checked!(Remap::new(0x70)))) }
            "A0 72" => "A0 70";
        Nhd6464G, NHD_6464G: { .color_order(ColorOrder::Bgr) } "A0 72" => "A0 76";
        Nhd6464G, NHD_6464G: {
            .display_offsets(checked!(Row::new(0x40)), checked!(Row::new(0x40)))
        };
        Nhd6464G, NHD_6464G: { .set(Command::SecondPrecharge(checked!(SecondPrecharge::new(8)))) }
            "B6 01" => "B6 08";
    }
    let offset = checked!(Row::new(0x40));
    let mut pair = Pair::new(|wires| wires.builder(Nhd6464G).display_offsets(offset, offset));
    expect!(
        pair.set_orientation(Orientation::DEG_180),
        "A2 40, A1 00, A0 60 00"
    );
}

#[test]
fn an_unknown_depth_lasts_until_the_driver_draws() {
    use ssd1333::command::*;
    let mut pair = Pair::of(ssd1333::Nhd160128B);
    expect!(
        pair.send(Command::Remap(checked!(Remap::new(0xF4)))),
        "A0 F4"
    );
    expect!(pair.send(Command::WriteRam), "5C");
    expect!(pair.send_raw_data(&[1, 2, 3]), "data 01 02 03");
    let script = "A0 74, 15 A7 A7, 75 7F 7F, 5C, data 04 05";
    expect!(pair.write_raw(&area(159, 127, 1, 1), &[4, 5]), script);
}

#[test]
fn the_manuals_new_module_sends_the_values_that_it_describes() {
    assert!(
        include_str!("../../../../docs/adding-a-module.md")
            .contains(include_str!("overrides/new_glass.rs"))
    );
    let mut pair = Pair::of(new_glass::Square);
    let changes = [
        ("wait 10 ms", "wait 50 ms"),
        ("wait 280 ms", "wait 320 ms"),
        ("B1 22", "B1 32"),
    ];
    pair.assert_init(&edit(NHD_160128B, &changes));
    let script = "15 97 97, 75 7F 7F, 5C, data 01 02";
    expect!(pair.write_raw(&area(127, 127, 1, 1), &[1, 2]), script);
}
