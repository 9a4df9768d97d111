//! Every module, graphic or character, is upright after the init that its vendor publishes.

use embedded_graphics::pixelcolor::{Rgb888, RgbColor};
use oled_sim::{Module, Simulator};

use crate::sheets::after_reset;
use crate::support::*;

struct Row {
    module: Module,
    name: &'static str,
    /// The width and height, in pixels or in characters.
    size: (u32, u32),
    init: Init,
}

enum Init {
    /// Commands separated by commas, and the RAM column that is then at the left edge.
    Graphic(&'static str, u16),
    /// Trace lines separated by semicolons, and the DDRAM address of each row.
    Character(&'static str, &'static [u8]),
}

/// Newhaven's example for its two-row CW modules.
const NEWHAVEN_TWO_ROWS: &str = "C 2a 71; D 00; C 28 08 2a 79 d5 70 78 08 06 72; D 00; \
    C 2a 79 da 10 dc 00 81 7f d9 f1 db 40 78 28 01; W 2000000; C 80 0c";

const ROWS: &[Row] = &[
    // The module sheet, with its misprinted contrast opcodes corrected.
    Row {
        module: Module::Nhd9664G,
        name: "nhd-0.95-9664g",
        size: (96, 64),
        init: Init::Graphic(
            "FD 12, AE, B3 F0, A8 3F, A2 00, A1 00, A0 74, AD 8E, B0 0B, 81 91, 82 50, 83 7D, \
             87 06, B1 31, BB 3A, 8A 64, 8B 78, 8C 64, BE 3E, A4, AF",
            0,
        ),
    },
    // Adafruit's library.
    Row {
        module: Module::Adafruit684,
        name: "adafruit-684",
        size: (96, 64),
        init: Init::Graphic(
            "AE, A0 72, A1 00, A2 00, A4, A8 3F, AD 8E, B0 0B, B1 31, B3 F0, 8A 64, 8B 78, 8C 64, \
             BB 3A, BE 3E, 87 06, 81 91, 82 50, 83 7D, AF",
            0,
        ),
    },
    // The module sheet, which leaves the value of 87 undefined.
    Row {
        module: Module::Mi28864Ao,
        name: "mi28864ao",
        size: (288, 64),
        init: Init::Graphic(
            "AE, 15 00 5F, 75 00 3F, 81 80, 82 80, 83 80, 87 0F, A0 62, A1 00, A2 00, A4, A8 3F, \
             AD 8E, B0 00, B1 35, B3 D0, B9, BB 50, BC 50, BD 50, BE 3F, AF",
            0,
        ),
    },
    // The init of mbed's OLEDaccel, with the contrasts of Sumotoy's driver.
    Row {
        module: Module::Ssd1332Color,
        name: "ssd1332-96x64",
        size: (96, 64),
        init: Init::Graphic("A0 70, 81 91, 82 50, 83 7D, AF, 26 01", 0),
    },
    // TFT_eSPI's SSD1333 driver. The module sheet has no init.
    Row {
        module: Module::Nhd160128B,
        name: "nhd-1.69-160128b",
        size: (160, 128),
        init: Init::Graphic(
            "FD 12, AE, B3 D1, CA 7F, A2 30, A1 00, A0 74, AD 80, C1 55 5F 90, C7 0F, B9, B1 22, \
             BB 17, B6 08, BE 05, A6, AF",
            8,
        ),
    },
    // Newhaven's example, without its grey table, and with A0 74 for its mirrored A0 64.
    Row {
        module: Module::Nhd176176B,
        name: "nhd-1.91-176176b",
        size: (176, 176),
        init: Init::Graphic(
            "FD 12, AE, A0 74, A1 00, A2 00, A6, B1 24, B3 80, B6 0F, BB 1F, BE 05, C1 3C 39 43, \
             C7 0F, CA AF, AF",
            0,
        ),
    },
    // The module sheet, without its grey table, and with A0 72 for its mirrored A0 70.
    Row {
        module: Module::Nhd6464G,
        name: "nhd-0.6-6464g",
        size: (64, 64),
        init: Init::Graphic(
            "FD 12, AE, B3 B0, CA 3F, A2 40, A1 00, A0 72 00, C1 88 32 88, C7 0F, B1 32, B6 01, \
             BB 17, BE 05, A6, AF",
            32,
        ),
    },
    // Waveshare's example.
    Row {
        module: Module::Waveshare096Rgb,
        name: "waveshare-0.96-rgb",
        size: (64, 128),
        init: Init::Graphic(
            "FD 12, AE, A0 60 00, A1 00, A2 00, B1 84, B3 20, B6 01, BB 00, BE 07, C7 0F, \
             C1 32 29 53, CA 7F, AF",
            32,
        ),
    },
    // Adafruit's library.
    Row {
        module: Module::Adafruit1431,
        name: "adafruit-1431",
        size: (128, 128),
        init: Init::Graphic(
            "FD 12, FD B1, AE, B3 F1, CA 7F, A2 00, B5 00, AB 01, B1 32, BE 05, A6, C1 C8 80 C8, \
             C7 0F, B4 A0 B5 55, B6 01, AF, A0 74, A1 00",
            0,
        ),
    },
    // Adafruit's library.
    Row {
        module: Module::Adafruit1673,
        name: "adafruit-1673",
        size: (128, 96),
        init: Init::Graphic(
            "FD 12, FD B1, AE, B3 F1, CA 7F, A2 00, B5 00, AB 01, B1 32, BE 05, A6, C1 C8 80 C8, \
             C7 0F, B4 A0 B5 55, B6 01, AF, A0 74, A1 60",
            0,
        ),
    },
    // The module sheet.
    Row {
        module: Module::Nhd0216Mw,
        name: "nhd-0216mw",
        size: (16, 2),
        init: Init::Character(
            "C 2a 71; D 00; C 28 08 2a 79 d5 70 78 08 06 72; D 00; \
             C 2a 79 da 00 dc 00 81 7f d9 f1 db 40 78 28 01; W 2000000; C 80 0c",
            &[0x00, 0x40],
        ),
    },
    Row {
        module: Module::Nhd0216Cw,
        name: "nhd-0216cw",
        size: (16, 2),
        init: Init::Character(NEWHAVEN_TWO_ROWS, &[0x00, 0x40]),
    },
    Row {
        module: Module::Nhd0220Cw,
        name: "nhd-0220cw",
        size: (20, 2),
        init: Init::Character(NEWHAVEN_TWO_ROWS, &[0x00, 0x40]),
    },
    // Newhaven's example, in which 09 selects four lines.
    Row {
        module: Module::Nhd0420Cw,
        name: "nhd-0420cw",
        size: (20, 4),
        init: Init::Character(
            "C 2a 71; D 00; C 28 08 2a 79 d5 70 78 09 06 72; D 00; \
             C 2a 79 da 10 dc 00 81 7f d9 f1 db 40 78 28 01; W 2000000; C 80 0c",
            &[0x00, 0x20, 0x40, 0x60],
        ),
    },
    // Public drivers, which rely on the reset values.
    Row {
        module: Module::So1602A,
        name: "so1602a",
        size: (16, 2),
        init: Init::Character("C 01; W 2000000; C 02; W 2000000; C 0c", &[0x00, 0x20]),
    },
    // MikroElektronika's library. Its A1 and C7 have bits set that the chip ignores.
    Row {
        module: Module::MikroeOledC,
        name: "mikroe-oled-c",
        size: (96, 96),
        init: Init::Graphic(
            "FD 12, FD B1, AE, A0 32, CA 5F, A1 80, A2 20, BE 05, B3 F1, B1 32, B6 01, C7 CF, \
             C1 8A 51 8A, B4 A0 B5 55, A6, AF",
            16,
        ),
    },
    // Freetronics' library, without its B1 06, whose second phase is invalid. Its A1 20 cancels
    // the reset value of A2. It counts rows from the bottom with A0 64, so A0 74 is upright.
    Row {
        module: Module::FreetronicsOled128,
        name: "freetronics-oled128",
        size: (128, 128),
        init: Init::Graphic(
            "AE, B5 02, FD 12, FD B1, B3 F0, A1 20, C1 E8 A0 C8, C7 0F, B6 08, B9, CA 7F, A0 74, \
             B5 03, AF",
            0,
        ),
    },
    // SparkFun's library, without its grey table.
    Row {
        module: Module::Sparkfun64x64,
        name: "sparkfun-64x64",
        size: (64, 64),
        init: Init::Graphic(
            "FD 12, AE, B3 B0, CA 3F, A2 40, A1 00, A0 76 00, C1 88 32 88, C7 0F, B1 32, BB 17, \
             BE 05, 15 20 5F, 75 00 3F, A6, AF",
            32,
        ),
    },
    // The library smdn/Smdn.Devices.US2066, without its clearing of CGRAM and its cursor.
    Row {
        module: Module::So2002A,
        name: "so2002a",
        size: (20, 2),
        init: Init::Character(
            "C 08 2a 72; D 0b; C 28 01; W 2000000; C 02; W 2000000; \
             C 2a 79 81 ff 23 00 d5 70 78 28 0c 01; W 2000000",
            &[0x00, 0x20],
        ),
    },
    // gadjet/1602-OLED-Arduino-Library. It sends the parameters of 71 and 72 as commands, and 72
    // inside the OLED command set. Both are corrected here.
    Row {
        module: Module::WideHk1602,
        name: "wide-hk-1602",
        size: (16, 2),
        init: Init::Character(
            "C 2a 71; D 5c; C 28 08 2a 79 d5 70 78 08 06 2a 72; D 00; \
             C 79 da 10 81 ff db 30 dc 03 78 28 2a 06 08 28 01; W 2000000; C 80; W 100000000; C 0c",
            &[0x00, 0x40],
        ),
    },
];

impl Row {
    fn initialised(&self) -> Simulator {
        let sim = after_reset(self.module);
        match self.init {
            Init::Graphic(commands, _) => sim.send(commands),
            Init::Character(lines, _) => play(&sim, lines),
        }
        sim
    }
}

#[test]
fn every_module_has_a_row() {
    for module in Module::ALL {
        let rows = ROWS.iter().filter(|row| row.module == *module).count();
        assert_eq!(rows, 1, "{module:?} needs one row in {}", file!());
    }
}

#[test]
fn new_modules_come_after_the_older_ones() {
    let in_order: Vec<_> = ROWS.iter().map(|row| row.module).collect();
    assert_eq!(Module::ALL, in_order);
}

/// This is the library's own A0 64 and A1 20, with which row 0 is at the bottom.
#[test]
fn freetronics_library_counts_rows_from_the_bottom() {
    let sim = after_reset(Module::FreetronicsOled128);
    sim.send("A1 20, A0 64, B5 03, AF");
    sim.paint(unique);
    sim.picture()
        .assert_fn(|x, y| rgb(unique(x as u16, 127 - y as u16)));
    sim.assert_no_violations();
}

#[test]
fn every_module_is_upright_after_its_vendors_init() {
    for row in ROWS {
        println!("{}", row.name);
        let (sim, (width, height)) = (row.initialised(), row.size);
        match row.init {
            Init::Graphic(_, first_column) => assert_shows_ram(&sim, row.size, first_column),
            Init::Character(_, addresses) => {
                let mut expected = vec![" ".repeat(width as usize); height as usize];
                assert_eq!(sim.rows(), expected);
                for (index, address) in addresses.iter().enumerate() {
                    play(&sim, &format!("C {:02x}; D 52 3{index}", 0x80 | address));
                    expected[index].replace_range(..2, &format!("R{index}"));
                }
                assert_eq!(sim.rows(), expected);
            }
        }
        sim.assert_no_violations();
    }
}

fn assert_shows_ram(sim: &Simulator, size: (u32, u32), first_column: u16) {
    let picture = sim.picture();
    assert_eq!((picture.width(), picture.height()), size);
    let is_grey = size.0 > chip(sim).ram_size().0.into();
    if is_grey {
        sim.paint(|column, row| {
            if (column, row) == (first_column, 0) {
                0xF800
            } else {
                0
            }
        });
        sim.picture().assert_art(0, 0, &["#...", "...."]);
    } else {
        sim.paint(unique);
        sim.picture()
            .assert_fn(|x, y| rgb(unique(first_column + x as u16, y as u16)));
    }
}

#[test]
fn the_vendors_init_is_exactly_full_white() {
    for row in ROWS {
        println!("{}", row.name);
        let sim = row.initialised();
        match row.init {
            Init::Graphic(..) => sim.paint(|_, _| 0xFFFF),
            // Reverse mode lights every dot of the blank cells.
            Init::Character(..) => play(&sim, "C 2b"),
        }
        let (picture, white) = (sim.picture(), sim.appearance());
        assert_eq!(white.pixel(0, 0), Rgb888::WHITE);
        assert_eq!(
            (white.width(), white.height()),
            (picture.width(), picture.height())
        );

        // An init that drives the glass too hard is white as well, but has paler mid-tones.
        if let Init::Graphic(..) = row.init {
            sim.paint(|_, _| 0x8410);
            let grey = sim.appearance();
            sim.calibrate_white();
            sim.appearance().assert_eq(&grey);
        }
    }
}

#[test]
fn modules_parse_from_their_names_and_variants_in_either_case() {
    for Row { module, name, .. } in ROWS {
        assert_eq!(module.to_string(), *name);
        for spelling in [name.to_string(), name.to_uppercase(), format!("{module:?}")] {
            assert_eq!(spelling.parse(), Ok(*module));
        }
    }
    let message = "ssd1306".parse::<Module>().unwrap_err().to_string();
    assert!(
        message.contains("\"ssd1306\"") && message.contains("mi28864ao"),
        "{message}"
    );
}
