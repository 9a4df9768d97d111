//! Every row of each chip's command table has a typed command that sends its bytes.

use std::collections::BTreeSet;

use ssd1331::{Chip, Error, Module, Rgb565, checked};

use super::gray_tables::{ALL_LEVELS, ALL_LEVELS_BYTES, ODD_LEVELS, ODD_LEVELS_BYTES};
use super::recorder::Pair;
use super::script::{Table, bytes};

type Entries<C> = Vec<(<C as Chip>::Command, &'static str)>;

/// A chip whose command table is typed out here.
pub trait Commands: Table {
    /// Returns every command of the table, each with the script that it must send.
    fn rows() -> Entries<Self>;
}

/// The rows that read the same in the tables of all but the SSD1351.
macro_rules! family_rows {
    () => {
        vec![
            (
                Command::ColumnAddress(checked!(Columns::new(2, 93))),
                "15 02 5D",
            ),
            (Command::RowAddress(checked!(Rows::new(1, 62))), "75 01 3E"),
            (Command::StartLine(checked!(Row::new(9))), "A1 09"),
            (Command::DisplayOffset(checked!(Row::new(63))), "A2 3F"),
            (Command::DisplayMode(DisplayMode::AllOn), "A5"),
            (Command::DisplayMode(DisplayMode::Inverse), "A7"),
            (Command::DisplayOff, "AE"),
            (Command::DisplayOn, "AF"),
            (Command::Phases(checked!(Phases::new(4, 7))), "B1 74"),
            (Command::Clock(checked!(Clock::new(13, 2))), "B3 D2"),
            (Command::LinearGrayTable, "B9"),
            (Command::Nop, "E3"),
        ]
    };
}

/// The rows that the SSD1331 and SSD1332 share. The shapes are the datasheets' examples.
/// The arguments are each shape's time in microseconds, which is at least 10.
macro_rules! ssd1331_and_ssd1332_rows {
    ($line:literal, $rectangle:literal, $copy:literal, $dim:literal, $clear:literal) => {{
        let point = |column, row| RamPoint::new(column, row).unwrap();
        let area = |[a, b, c, d]: [u8; 4]| RamArea::new(point(a, b), point(c, d)).unwrap();
        let color = |c, b, a| EngineColor::from(Rgb565::new(c, b, a));
        let mode = |fill, invert_copy| Command::EngineMode(EngineMode { fill, invert_copy });
        vec![
            (Command::ContrastA(0x00), "81 00"),
            (Command::ContrastB(0x5A), "82 5A"),
            (Command::ContrastC(0xFF), "83 FF"),
            (
                Command::MasterCurrent(checked!(MasterCurrent::new(9))),
                "87 09",
            ),
            (Command::DisplayMode(DisplayMode::AllOff), "A6"),
            (Command::DisplayMode(DisplayMode::Normal), "A4"),
            (Command::Multiplex(checked!(Multiplex::new(48))), "A8 2F"),
            (Command::GrayTable(&ODD_LEVELS), ODD_LEVELS_BYTES),
            (
                Command::Line(point(0x01, 0x10), point(0x28, 0x04), color(17, 5, 3)),
                concat!("21 01 10 28 04 22 05 06, busy ", $line, " us"),
            ),
            (
                Command::Rectangle(area([3, 2, 0x12, 0x15]), color(14, 1, 0), color(0, 63, 20)),
                concat!("22 03 02 12 15 1C 01 00 00 3F 28, busy ", $rectangle, " us"),
            ),
            (
                Command::Copy(area([0, 0, 5, 5]), point(3, 4)),
                concat!("23 00 00 05 05 03 04, busy ", $copy, " us"),
            ),
            (
                Command::DimWindow(area([1, 2, 20, 11])),
                concat!("24 01 02 14 0B, busy ", $dim, " us"),
            ),
            (
                Command::ClearWindow(area([0, 0, 95, 63])),
                concat!("25 00 00 5F 3F, busy ", $clear, " us"),
            ),
            (mode(true, true), "26 11"),
            (mode(true, false), "26 01"),
            (mode(false, true), "26 10"),
            (mode(false, false), "26 00"),
        ]
    }};
}

/// The rows that the SSD1333 and SSD1357 share.
macro_rules! ssd1333_and_ssd1357_rows {
    () => {
        vec![
            (Command::WriteRam, "5C"),
            (Command::ReadRam, "5D"),
            (Command::DisplayMode(DisplayMode::AllOff), "A4"),
            (Command::DisplayMode(DisplayMode::Normal), "A6"),
            (
                Command::SecondPrecharge(checked!(SecondPrecharge::new(12))),
                "B6 0C",
            ),
            (Command::GrayTable(&ALL_LEVELS), ALL_LEVELS_BYTES),
            (
                Command::PrechargeVoltage(checked!(PrechargeVoltage::new(30))),
                "BB 1E",
            ),
            (Command::Vcomh(checked!(Vcomh::new(6))), "BE 06"),
            (Command::Contrast(0x00, 0x5A, 0xFF), "C1 00 5A FF"),
            (
                Command::MasterCurrent(checked!(MasterCurrent::new(9))),
                "C7 09",
            ),
            (Command::Multiplex(checked!(Multiplex::new(48))), "CA 2F"),
            (Command::Lock, "FD 16"),
            (Command::Unlock, "FD 12"),
        ]
    };
}

impl Commands for ssd1331::Ssd1331 {
    fn rows() -> Entries<Self> {
        use ssd1331::command::*;
        let scroll = Scroll::new(checked!(Rows::new(40, 63)), 1, 2, ScrollInterval::Frames200);
        let own = vec![
            (
                Command::SecondPrecharge(0x80, 0x75, 0xFF),
                "8A 80, 8B 75, 8C FF",
            ),
            (Command::Remap(checked!(Remap::new(0xBF))), "A0 BF"),
            (
                Command::DimSettings([0x11, 0x22, 0x33], PrechargeVoltage::MAX),
                "AB 00 11 22 33 1F",
            ),
            // ADh takes effect at AFh only.
            (Command::DisplayDim, "AF, AC"),
            (Command::ExternalSupply, "AD 8E"),
            (Command::PowerSave(true), "B0 1A"),
            (Command::PowerSave(false), "B0 0B"),
            (Command::PrechargeVoltage(PrechargeVoltage::MIN), "BB 00"),
            (Command::PrechargeVoltage(PrechargeVoltage::MAX), "BB 3E"),
            (Command::Vcomh(Vcomh::Percent44), "BE 00"),
            (Command::Vcomh(Vcomh::Percent52), "BE 10"),
            (Command::Vcomh(Vcomh::Percent61), "BE 20"),
            (Command::Vcomh(Vcomh::Percent71), "BE 30"),
            (Command::Vcomh(Vcomh::Percent83), "BE 3E"),
            (Command::Lock, "FD 16"),
            (Command::Unlock, "FD 12"),
            (Command::ScrollSetup(scroll.unwrap()), "27 01 28 18 02 03"),
            (Command::StartScroll, "2F"),
            (Command::StopScroll, "2E"),
        ];
        [
            family_rows!(),
            ssd1331_and_ssd1332_rows!(13, 80, 10, 50, 1536),
            own,
        ]
        .concat()
    }
}

impl Commands for ssd1332::Ssd1332 {
    fn rows() -> Entries<Self> {
        use ssd1332::command::*;
        let supplies = |[internal_vcc, internal_vcomh, internal_precharge]: [bool; 3]| {
            Command::Supplies(Supplies {
                internal_vcc,
                internal_vcomh,
                internal_precharge,
            })
        };
        let own = vec![
            (Command::Remap(checked!(Remap::new(0x73))), "A0 73"),
            (supplies([false, false, false]), "AD 88"),
            (supplies([true, false, false]), "AD 89"),
            (supplies([false, true, false]), "AD 8A"),
            (supplies([false, false, true]), "AD 8C"),
            (supplies([true, true, true]), "AD 8F"),
            (Command::PowerSave(true), "B0 12"),
            (Command::PowerSave(false), "B0 00"),
            (Command::PrechargeA(checked!(Precharge::new(0x3F))), "BB 3F"),
            (Command::PrechargeB(checked!(Precharge::new(0x7F))), "BC 7F"),
            (Command::PrechargeC(Precharge::VCOMH), "BD 80"),
            (Command::Vcomh(checked!(Vcomh::new(0x21))), "BE 21"),
        ];
        [
            family_rows!(),
            ssd1331_and_ssd1332_rows!(104, 160, 18, 100, 3072),
            own,
        ]
        .concat()
    }
}

impl Commands for ssd1333::Ssd1333 {
    fn rows() -> Entries<Self> {
        use ssd1333::command::*;
        let own = vec![
            (Command::Remap(checked!(Remap::new(0xF7))), "A0 F7"),
            (
                Command::ColumnAddress(checked!(Columns::new(175, 175))),
                "15 AF AF",
            ),
            (Command::Multiplex(checked!(Multiplex::new(176))), "CA AF"),
        ];
        [family_rows!(), ssd1333_and_ssd1357_rows!(), own].concat()
    }
}

/// Its second lock is opened before each setting.
impl Commands for ssd1351::Ssd1351 {
    fn rows() -> Entries<Self> {
        use ssd1351::command::*;
        static TABLE: GrayTable = checked!(GrayTable::curve_to(0, 62));
        macro_rules! settings {
            ($($command:expr => $script:literal,)*) => {
                vec![$(($command, concat!("FD 12, FD B1, ", $script))),*]
            };
    }
        let settings = settings! {
            Command::StartLine(checked!(Row::new(127))) => "A1 7F",
            Command::DisplayOffset(checked!(Row::new(96))) => "A2 60",
            Command::DisplayMode(DisplayMode::AllOff) => "A4",
            Command::DisplayMode(DisplayMode::AllOn) => "A5",
            Command::DisplayMode(DisplayMode::Normal) => "A6",
            Command::DisplayMode(DisplayMode::Inverse) => "A7",
            Command::DisplayOff => "AE",
            Command::Regulator(false) => "AB 00, wait 1 ms",
            Command::Regulator(true) => "AB 01, wait 1 ms",
            Command::DisplayOn => "AF",
            Command::Phases(checked!(Phases::new(4, 7))) => "B1 74",
            Command::Enhancement(true) => "B2 A4 00 00",
            Command::Enhancement(false) => "B2 00 00 00",
            Command::Clock(checked!(Clock::new(13, 10))) => "B3 DA",
            Command::ExternalVsl => "B4 A0 B5 55",
            Command::Gpio(Gpio::Disabled, Gpio::High) => "B5 0C",
            Command::Gpio(Gpio::Input, Gpio::Low) => "B5 09",
            Command::SecondPrecharge(checked!(SecondPrecharge::new(12))) => "B6 0C",
            Command::GrayTable(&TABLE) =>
                "B8 00 01 02 03 04 05 06 07 08 09 0A 0B 0C 0D 0E 0F 10 11 12 13 14 15 16 17 18 19 1A 1B
                    1C 1D 1E 1F 20 21 22 23 24 25 26 27 28 29 2A 2B 2C 2D 2E 2F 30 31 32 33 34 35 36 37
                    38 39 3A 3B 3C 3D 3E",
            Command::LinearGrayTable => "B9",
            Command::PrechargeVoltage(checked!(PrechargeVoltage::new(31))) => "BB 1F",
            Command::Vcomh(checked!(Vcomh::new(7))) => "BE 07",
            Command::Contrast(0x00, 0x5A, 0xFF) => "C1 00 5A FF",
            Command::MasterCurrent(checked!(MasterCurrent::new(9))) => "C7 09",
            Command::Multiplex(checked!(Multiplex::new(16))) => "CA 0F",
            Command::Lock => "FD 16",
            Command::Unlock => "",
        };
        let rows = checked!(Rows::new(8, 127));
        let scroll = Scroll::new(rows, ScrollDirection::TowardsLastSegment, ScrollSpeed::Slow);
        let others = vec![
            (
                Command::ColumnAddress(checked!(Columns::new(2, 127))),
                "15 02 7F",
            ),
            (Command::RowAddress(checked!(Rows::new(1, 126))), "75 01 7E"),
            (Command::WriteRam, "5C"),
            (Command::ReadRam, "5D"),
            (Command::Remap(checked!(Remap::new(0xF7))), "A0 F7"),
            (Command::Nop, "E3"),
            (Command::Restrict, "FD B0"),
            (Command::Unrestrict, "FD B1"),
            (Command::ScrollSetup(scroll), "96 01 08 78 00 02"),
            (Command::StartScroll, "9F"),
            (Command::StopScroll, "9E, wait 8192 us"),
        ];
        [settings, others].concat()
    }
}

impl Commands for ssd1357::Ssd1357 {
    fn rows() -> Entries<Self> {
        use ssd1357::command::*;
        let rows = checked!(Rows::new(8, 127));
        let scroll = Scroll::new(rows, ScrollDirection::TowardsLastSegment, ScrollSpeed::Slow);
        let own = vec![
            (Command::Remap(checked!(Remap::new(0xF7))), "A0 F7 00"),
            (Command::ScrollSetup(scroll), "96 01 08 7F 00 02"),
            (Command::StartScroll, "9F"),
            (Command::StopScroll, "9E, wait 8192 us"),
        ];
        [family_rows!(), ssd1333_and_ssd1357_rows!(), own].concat()
    }
}

/// Sends each row, and requires that together they have just the `opcodes` of the sheet.
fn check<M: Module<Chip: Commands> + Copy>(module: M, opcodes: &str) {
    let mut pair = Pair::of(module);
    let mut covered = BTreeSet::new();
    for (command, script) in M::Chip::rows() {
        expect!(pair.send(command), script);
        let items = script.split(',').map(str::trim);
        covered.extend(
            items
                .filter(|item| !item.starts_with("busy") && !item.starts_with("wait"))
                .filter(|item| !item.is_empty())
                .map(|item| bytes(item)[0]),
        );
    }
    let listed = BTreeSet::from_iter(bytes(opcodes));
    let differing: Vec<_> = listed.symmetric_difference(&covered).collect();
    assert!(
        differing.is_empty(),
        "not in both the sheet and the typed commands: {differing:02X?}"
    );
}

/// The sheet also lists BC and BD, as two more spellings of E3.
#[test]
fn the_ssd1331_has_a_typed_command_for_each_row_of_its_table() {
    let opcodes = "15 75 81 82 83 87 8A 8B 8C A0 A1 A2 A4 A5 A6 A7 A8 AB AC AD AE AF B0 B1 B3 B8 B9
                   BB BE E3 FD 21 22 23 24 25 26 27 2E 2F";
    check(ssd1331::Adafruit684, opcodes);
}

#[test]
fn the_ssd1332_has_a_typed_command_for_each_row_of_its_table() {
    let opcodes = "15 75 81 82 83 87 A0 A1 A2 A4 A5 A6 A7 A8 AD AE AF B0 B1 B3 B8 B9 BB BC BD BE E3
                   21 22 23 24 25 26";
    check(ssd1332::Ssd1332Color, opcodes);
}

#[test]
fn the_ssd1333_has_a_typed_command_for_each_row_of_its_table() {
    let opcodes =
        "15 75 5C 5D A0 A1 A2 A4 A5 A6 A7 AE AF B1 B3 B6 B8 B9 BB BC BD BE C1 C7 CA E3 FD";
    check(ssd1333::Nhd160128B, opcodes);
}

/// The sheet also lists AD, B0 and D1, as more spellings of E3.
#[test]
fn the_ssd1351_has_a_typed_command_for_each_row_of_its_table() {
    let opcodes = "15 75 5C 5D A0 A1 A2 A4 A5 A6 A7 AB AE AF B1 B2 B3 B4 B5 B6 B8 B9 BB BE C1 C7 CA
                   E3 FD 96 9E 9F";
    check(ssd1351::Adafruit1431, opcodes);
}

#[test]
fn the_ssd1357_has_a_typed_command_for_each_row_of_its_table() {
    let opcodes = "15 75 5C 5D A0 A1 A2 A4 A5 A6 A7 AE AF B1 B3 B6 B8 B9 BB BC BD BE C1 C7 CA E3 FD
                   96 9E 9F";
    check(ssd1357::Nhd6464G, opcodes);
}

#[test]
fn a_locked_chip_takes_only_the_lock_commands() {
    use ssd1331::Command;
    let mut pair = Pair::of(ssd1331::Adafruit684);
    expect!(pair.send(Command::Lock), "FD 16");
    expect!(pair.send(Command::Nop), Err(Error::Locked));
    expect!(pair.send(Command::ContrastA(1)), Err(Error::Locked));
    expect!(pair.send(Command::Lock), "FD 16");
    expect!(pair.send(Command::Unlock), "FD 12");
    expect!(pair.send(Command::Nop), "E3");
}

/// A locked chip would ignore these commands, so the driver refuses them.
#[test]
fn a_locked_ssd1351_refuses_the_keys_of_its_second_lock() {
    use ssd1351::Command;
    let mut pair = Pair::of(ssd1351::Adafruit1431);
    expect!(pair.lock(), "FD 12, FD B1, FD 16");
    expect!(pair.send(Command::Restrict), Err(Error::Locked));
    expect!(pair.send(Command::Unrestrict), Err(Error::Locked));
    expect!(pair.unlock(), "FD 12, FD B1");
}
