//! Each module's init, with a reset pin and a supply pin.
//!
//! The values are the sheets'. The driver adds what a sheet leaves to reset defaults (unlock, stop
//! scroll, the linear grey table), blackens all of RAM, and sends the grey table and the display
//! mode after the other registers. The 20 ms before the reset and the 25 ms for VCC are Digilent's.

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

/// The values of TFT_eSPI's SSD1333 driver, without the AD that the module's table lacks.
pub const NHD_160128B: &str = "
    wait 20 ms, RES low, wait 10 ms, VCC off, RES high, wait 280 ms,
    FD 12, AE, B3 D1, CA 7F, A2 30, A1 00, A0 74, C1 55 5F 90, C7 0F, B1 22, B6 08, BB 17, BE 05,
    B9, A6,
    15 00 AF, 75 00 AF, 5C, data 00*61952,
    VCC on, wait 25 ms, AF, wait 200 ms";

/// The sheet has A0 64, which is a mirror image against other drivers.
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

/// As [`ADAFRUIT_1431`]. With reversed scan, Adafruit's start line is the glass's height.
pub fn adafruit_1673() -> String {
    super::script::edit(ADAFRUIT_1431, &[("A1 00", "A1 60")])
}

/// The sheet has A0 70, which is a mirror image against other drivers.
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

/// Calls a generic function with each module and its init.
macro_rules! for_each_module {
    ($check:ident) => {{
        use $crate::bytes::sheets::*;
        $check(ssd1331::Nhd9664G, NHD_9664G);
        $check(ssd1331::Adafruit684, ADAFRUIT_684);
        $check(ssd1332::Mi28864Ao, MI28864AO);
        $check(ssd1332::Ssd1332Color, COLOR_96X64);
        $check(ssd1333::Nhd160128B, NHD_160128B);
        $check(ssd1333::Nhd176176B, NHD_176176B);
        $check(ssd1351::Adafruit1431, ADAFRUIT_1431);
        $check(ssd1351::Adafruit1673, &adafruit_1673());
        $check(ssd1357::Nhd6464G, NHD_6464G);
        $check(ssd1357::Waveshare096Rgb, WAVESHARE_096);
    }};
}

pub(crate) use for_each_module;
