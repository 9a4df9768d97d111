//! Small, off-centre glass, described as a user would describe new glass. A sweep over it is quick,
//! and its odd sizes leave machine words partly filled.
//!
//! Glass that starts at line `g` of the chip's `M` lines needs the display offset `g` with reversed
//! scan, and `M - g` with forward scan. The SSD1357 reverses the scan over all of its lines, so its
//! reversed offset also counts the lines that are not scanned.

use oled_common::checked;
use oled_common::graphic::{Engine, Gray4, Grid, Module, Rgb565, Rgb666, Setup};
use oled_sim::{Chip, Glass, Outputs};

macro_rules! small {
    (
        $module:ident, $glass:ident: $driver:ident::$chip:ident, $format:ty, $columns:literal x $rows:literal,
        remap $remap:literal, first column $unmirrored:literal or $upright:literal,
        offsets $forward:literal and $reversed:literal, $outputs:ident $(, $engine:expr)?
    ) => {
        #[doc = concat!(stringify!($columns), " columns and ", stringify!($rows), " rows on an `", stringify!($chip), "`.")]
        #[derive(Clone, Copy, Debug)]
        pub struct $module;

        impl Module for $module {
            type Chip = $driver::$chip;
            type Format = $format;
            type Size = Grid<$columns, $rows>;

            const SETUP: Setup<Self::Chip> = {
                use $driver::command::{Command, Multiplex, Remap, Row};
                let commands = [
                    Command::Remap(checked!(Remap::new($remap))),
                    Command::Multiplex(checked!(Multiplex::new($rows))),
                ];
                $driver::$chip::setup($driver::$chip::DEFAULTS, &commands)
                    .first_column($unmirrored)
                    .display_offsets(checked!(Row::new($forward)), checked!(Row::new($reversed)))
                    $(.engine($engine))?
            };
        }

        #[doc = concat!("The simulator's description of [`", stringify!($module), "`].")]
        pub const $glass: oled_sim::Module = oled_sim::Module::Graphic(
            Glass::new(Chip::$chip, $columns, $rows)
                .remap($remap)
                .first_column($upright)
                .offset(if $remap & ssd1331::command::remap::REVERSE_SCAN == 0 { $forward } else { $reversed })
                .outputs(Outputs::$outputs),
        );
    };
}

small!(On1331, ON_1331: ssd1331::Ssd1331, Rgb565, 11 x 17, remap 0x72, first column 5 or 80, offsets 56 and 8, Color);
small!(On1332, ON_1332: ssd1332::Ssd1332, Rgb565, 13 x 16, remap 0x70, first column 70 or 70, offsets 61 and 3, Color);
small!(Grey, GREY: ssd1332::Ssd1332, Gray4, 7 x 17, remap 0x62, first column 2 or 87, offsets 60 and 4, GreyCba, Engine::OFF);
small!(On1333, ON_1333: ssd1333::Ssd1333, Rgb666, 13 x 9, remap 0x74, first column 20 or 20, offsets 146 and 30, Color);
small!(On1351, ON_1351: ssd1351::Ssd1351, Rgb565, 11 x 17, remap 0x74, first column 40 or 40, offsets 119 and 9, Color);
small!(On1357, ON_1357: ssd1357::Ssd1357, Rgb565, 11 x 11, remap 0x60, first column 100 or 100, offsets 108 and 31, Color);

/// The glass of [`On1351`], on a board whose panel supply is switched by the chip's GPIO0.
#[derive(Clone, Copy, Debug)]
pub struct GpioSupply;

impl Module for GpioSupply {
    type Chip = ssd1351::Ssd1351;
    type Format = Rgb565;
    type Size = <On1351 as Module>::Size;

    const SETUP: Setup<Self::Chip> = On1351::SETUP;
    const SUPPLY_GPIO: Option<u8> = Some(0);
}

/// The simulator's description of [`GpioSupply`].
pub const GPIO_SUPPLY: oled_sim::Module = match ON_1351 {
    oled_sim::Module::Graphic(glass) => oled_sim::Module::Graphic(glass.supply_on_gpio()),
    _ => unreachable!(),
};
