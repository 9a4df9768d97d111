//! Each module's init and orientation bytes, typed from its sheet. This is the only file of the
//! tests that a new graphic module needs.
//!
//! The driver adds to a sheet's init whatever the sheet leaves at its reset value: it unlocks the
//! chip, stops a scroll and selects the linear grey table. It also clears all of RAM to black, and
//! sends the grey table and the display mode after the other registers. The 20 ms before the reset
//! and the 25 ms for VCC come from Digilent.

use oled_sim::Module;

use super::script::edit;

/// What the driver must send to one module.
pub struct Sheet {
    /// The init of the upright display, with a reset pin and a supply pin.
    pub init: String,
    /// The width and height of the upright glass, in pixels.
    pub size: [u32; 2],
    /// The parameters of 15h and of 75h that select the whole glass.
    pub window: [&'static str; 2],
    /// The parameter of A0h at 0, 90, 180 and 270 degrees, and then for the mirror image of each.
    /// A mirror image flips the drawn x axis, which is bit 1, or bit 4 after a quarter turn.
    pub remaps: &'static str,
    /// The parameter of A2h in the same eight orientations.
    pub offsets: &'static str,
    /// The parameter of A1h in the same eight orientations.
    pub start_lines: &'static str,
}

/// A parameter that is 0 in all eight orientations.
pub const ALWAYS_0: &str = "00*8";

impl Sheet {
    /// Returns the row of `module`. Every module that `oled-modules` lists needs one.
    #[rustfmt::skip]
    pub fn of(module: Module) -> Self {
        let row = |init: &str, size, window, remaps| Self {
            init: init.into(), size, window, remaps, offsets: ALWAYS_0, start_lines: ALWAYS_0,
        };
        match module {
            Module::Nhd9664G =>
                row(NHD_9664G, [96, 64], ["00 5F", "00 3F"], "74 77 66 65  76 67 64 75"),
            Module::Adafruit684 =>
                row(ADAFRUIT_684, [96, 64], ["00 5F", "00 3F"], "72 71 60 63  70 61 62 73"),
            // The chip cannot transpose grey pixels, so bit 0 stays clear.
            Module::Mi28864Ao =>
                row(MI28864AO, [288, 64], ["00 5F", "00 3F"], "62 60 70 72  60 70 72 62"),
            Module::Ssd1332Color =>
                row(COLOR_96X64, [96, 64], ["00 5F", "00 3F"], "70 73 62 61  72 63 60 71"),
            Module::Nhd160128B => Self {
                offsets: "30 30 80 80  30 80 80 30",
                ..row(NHD_160128B, [160, 128], ["08 A7", "00 7F"], "74 77 66 65  76 67 64 75")
            },
            Module::Nhd176176B =>
                row(NHD_176176B, [176, 176], ["00 AF", "00 AF"], "74 77 66 65  76 67 64 75"),
            // Adafruit's library has the first four of these remaps for its rotations.
            Module::Adafruit1431 =>
                row(ADAFRUIT_1431, [128, 128], ["00 7F", "00 7F"], "74 77 66 65  76 67 64 75"),
            // With reversed scan, Adafruit's library sets the start line to the glass's height.
            Module::Adafruit1673 => Self {
                init: edit(ADAFRUIT_1431, &[("A1 00", "A1 60")]),
                size: [128, 96],
                window: ["00 7F", "00 5F"],
                start_lines: "60 60 00 00  60 00 00 60",
                ..Self::of(Module::Adafruit1431)
            },
            Module::MikroeOledC => Self {
                offsets: "20 20 60 60  20 60 60 20",
                ..row(MIKROE_OLED_C, [96, 96], ["10 6F", "00 5F"], "72 71 60 63  70 61 62 73")
            },
            Module::FreetronicsOled128 => Self {
                init: FREETRONICS_OLED128.into(),
                ..Self::of(Module::Adafruit1431)
            },
            // SparkFun's library sends Newhaven's values, apart from the colour order and B6.
            Module::Sparkfun64x64 => Self {
                init: edit(NHD_6464G, &[
                    ("wait 300 ms", "wait 5 ms"), ("wait 10 ms", "wait 280 ms"),
                    ("A0 72", "A0 76"), ("B6 01", "B6 08"),
                ]),
                remaps: "76 75 64 67  74 65 66 77",
                ..Self::of(Module::Nhd6464G)
            },
            Module::Nhd6464G => Self {
                offsets: "40 40 00 00  40 00 00 40",
                ..row(NHD_6464G, [64, 64], ["20 5F", "00 3F"], "72 71 60 63  70 61 62 73")
            },
            Module::Waveshare096Rgb =>
                row(WAVESHARE_096, [64, 128], ["20 5F", "00 7F"], "60 63 72 71  62 73 70 61"),
            _ => panic!(
                "add a row for `Module::{module:?}` to this match, \
                 with the init and the remap bytes typed from the module's sheet"
            ),
        }
    }
}

/// The sheet prints B1, B2 and B3 for the three contrasts; its own table says 81, 82 and 83.
pub const NHD_9664G: &str = "
    wait 20 ms, RES low, wait 300 ms, VCC off, RES high, wait 10 ms,
    FD 12, AE, 2E, B3 F0, A8 3F, A2 00, A1 00, A0 74, AD 8E, B0 0B, 81 91, 82 50, 83 7D, 87 06,
    B1 31, BB 3A, 8A 64, 8B 78, 8C 64, BE 3E, B9, A4,
    25 00 00 5F 3F, busy 1536 us,
    VCC on, wait 25 ms, AF, wait 100 ms";

/// Adafruit's values, with the PmodOLEDrgb's timing.
pub const ADAFRUIT_684: &str = "
    wait 20 ms, RES low, wait 1 ms, VCC off, RES high, wait 2 ms,
    FD 12, AE, 2E, B3 F0, A8 3F, A2 00, A1 00, A0 72, AD 8E, B0 0B, 81 91, 82 50, 83 7D, 87 06,
    B1 31, BB 3A, 8A 64, 8B 78, 8C 64, BE 3E, B9, A4,
    25 00 00 5F 3F, busy 1536 us,
    VCC on, wait 25 ms, AF, wait 100 ms";

/// The sheet has no value for 87, and prohibits 25.
pub const MI28864AO: &str = "
    wait 20 ms, RES low, wait 1 ms, VCC off, RES high, wait 2 ms,
    AE, 81 80, 82 80, 83 80, 87 0F, A0 62, A1 00, A2 00, A8 3F, AD 8E, B0 00, B1 35, B3 D0,
    BB 50, BC 50, BD 50, BE 3F, B9, A4,
    15 00 5F, 75 00 3F, data 00*12288,
    VCC on, wait 25 ms, AF, wait 100 ms";

/// The values of sumotoy's SSD_13XX library, with the datasheet's AD, B0 and B1.
pub const COLOR_96X64: &str = "
    wait 20 ms, RES low, wait 1 ms, VCC off, RES high, wait 2 ms,
    AE, 81 91, 82 50, 83 7D, 87 0F, A0 70, A1 00, A2 00, A8 3F, AD 8E, B0 00, B1 74, B3 F0,
    BB 3F, BC 3F, BD 3F, BE 3E, B9, A4,
    25 00 00 5F 3F, busy 3072 us,
    VCC on, wait 25 ms, AF, wait 100 ms";

/// The values of TFT_eSPI's SSD1333 driver, without its AD, which is not in the module's table.
pub const NHD_160128B: &str = "
    wait 20 ms, RES low, wait 10 ms, VCC off, RES high, wait 280 ms,
    FD 12, AE, B3 D1, CA 7F, A2 30, A1 00, A0 74, C1 55 5F 90, C7 0F, B1 22, B6 08, BB 17, BE 05,
    B9, A6,
    15 00 AF, 75 00 AF, 5C, data 00*61952,
    VCC on, wait 25 ms, AF, wait 200 ms";

/// The sheet has A0 64, which shows a mirror image of what other drivers show.
pub const NHD_176176B: &str = "
    wait 20 ms, RES low, wait 10 ms, VCC off, RES high, wait 280 ms,
    FD 12, AE, B3 80, CA AF, A2 00, A1 00, A0 74, C1 3C 39 43, C7 0F, B1 24, B6 0F, BB 1F, BE 05,
    B8 00 02 04 06 07 08 09 0A 0B 0C 0D 0E 10 11 12 14 15 16 18 1A 1B 1D 1F 20 22 24 26 27 29 2B
       2D 2F 31 33 35 37 39 3B 3D 3F 42 44 46 48 4B 4D 50 52 55 57 5A 5B 5F 62 65 67 6A 6D 70 73
       76 79 7C,
    A6,
    15 00 AF, 75 00 AF, 5C, data 00*61952,
    VCC on, wait 25 ms, AF, wait 200 ms";

/// The values of Adafruit's library, with the datasheet's reset values for B2 and BB. The first
/// command comes 300 ms after power, and the regulator gets 1 ms.
pub const ADAFRUIT_1431: &str = "
    wait 20 ms, RES low, wait 1 ms, VCC off, RES high, wait 280 ms,
    FD 12, FD B1, AE, 9E, wait 8192 us, AB 01, wait 1000 us, B3 F1, CA 7F, A2 00, A1 00, A0 74,
    C1 C8 80 C8, C7 0F, B1 32, B6 01, BB 17, BE 05, B2 00 00 00, B4 A0 B5 55, B5 00, B9, A6,
    15 00 7F, 75 00 7F, 5C, data 00*32768,
    VCC on, wait 25 ms, AF, wait 200 ms";

/// The values of MikroE's library, with the datasheet's reset values for the rest. The library has
/// A1 80 and C7 CF, whose top bits the chip ignores, and A0 32, which selects the same 65k colours.
pub const MIKROE_OLED_C: &str = "
    wait 20 ms, RES low, wait 1 ms, VCC off, RES high, wait 280 ms,
    FD 12, FD B1, AE, 9E, wait 8192 us, AB 01, wait 1000 us, B3 F1, CA 5F, A2 20, A1 00, A0 72,
    C1 8A 51 8A, C7 0F, B1 32, B6 01, BB 17, BE 05, B2 00 00 00, B4 A0 B5 55, B5 0A, B9, A6,
    15 00 7F, 75 00 7F, 5C, data 00*32768,
    VCC on, wait 25 ms, AF, wait 200 ms";

/// The values of Freetronics' library, which has A0 64 because its rows count from the bottom. Its
/// A1 20 only cancels the reset value of A2. For B1 it asks for 5 and 6 clocks, and sends 06.
pub const FREETRONICS_OLED128: &str = "
    wait 20 ms, RES low, wait 1 ms, VCC off, RES high, wait 280 ms,
    FD 12, FD B1, AE, 9E, wait 8192 us, AB 01, wait 1000 us, B3 F0, CA 7F, A2 00, A1 00, A0 74,
    C1 E8 A0 C8, C7 0F, B1 62, B6 08, BB 17, BE 05, B2 00 00 00, B4 A0 B5 55, B9, A6,
    15 00 7F, 75 00 7F, 5C, data 00*32768,
    VCC on, B5 03, wait 100 ms, AF, wait 200 ms";

/// The sheet has A0 70, which shows a mirror image of what other drivers show.
pub const NHD_6464G: &str = "
    wait 20 ms, RES low, wait 300 ms, VCC off, RES high, wait 10 ms,
    FD 12, AE, 9E, wait 8192 us, B3 B0, CA 3F, A2 40, A1 00, A0 72 00, C1 88 32 88, C7 0F, B1 32, B6 01, BB 17,
    BE 05,
    B8 02 03 04 05 06 07 08 09 0A 0B 0C 0D 0E 0F 10 11 12 13 15 17 19 1B 1D 1F 21 23 25 27 2A 2D
       30 33 36 39 3C 3F 42 45 48 4C 50 54 58 5C 60 64 68 6C 70 74 78 7D 82 87 8C 91 96 9B A0 A5
       AA AF B4,
    A6,
    15 00 7F, 75 00 7F, 5C, data 00*32768,
    VCC on, wait 25 ms, AF, wait 200 ms";

/// The values of Waveshare's own driver. The first command comes 300 ms after power.
pub const WAVESHARE_096: &str = "
    wait 20 ms, RES low, wait 1 ms, VCC off, RES high, wait 280 ms,
    FD 12, AE, 9E, wait 8192 us, B3 20, CA 7F, A2 00, A1 00, A0 60 00, C1 32 29 53, C7 0F, B1 84, B6 01, BB 00,
    BE 07, B9, A6,
    15 00 7F, 75 00 7F, 5C, data 00*32768,
    VCC on, wait 100 ms, AF, wait 200 ms";
