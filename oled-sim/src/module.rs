//! The modules that can be simulated.
//!
//! To add a module, add a row at the very end of the table in this file, so that the other modules
//! keep their places in `Module::ALL`. A test in `tests/graphic/modules.rs` then fails until the
//! module's init sequence has a row there too, for character modules as well.

use std::fmt;
use std::str::FromStr;

use crate::character;
use crate::graphic::Chip::{Ssd1331, Ssd1332, Ssd1333, Ssd1351, Ssd1357};
use crate::graphic::{Drive, Glass, Outputs};

/// Which model simulates a module, and the glass that the model is given.
pub(crate) enum Kind {
    /// The glass, and the brightness settings of its usual init if those are known.
    Graphic(Glass, Option<Drive>),
    Character(character::Glass),
}

/// Generates [`Module`] from rows of the form `Variant, "name", glass;`.
///
/// A graphic row ends with the contrasts, master current and pre-charge voltage of the module's
/// usual init, which `Simulator::appearance` shows as full white. A row of the last group has a
/// [`Kind`] in place of the glass, so that group can mix graphic and character modules.
macro_rules! modules {
    (
        graphic {
            $($(#[$g_doc:meta])+ $Graphic:ident, $g_name:literal, $g_glass:expr, $white:expr;)+
        }
        character { $($(#[$c_doc:meta])+ $Character:ident, $c_name:literal, $c_glass:expr;)+ }
        either { $($(#[$e_doc:meta])+ $Either:ident, $e_name:literal, $e_kind:expr;)+ }
    ) => {
        /// A display module: a controller together with its glass.
        ///
        /// "Upright at `A0 74`" means that the glass shows RAM the right way up, with red and blue
        /// the right way round, after that command.
        ///
        /// `Display` prints a module's [name](Self::name). `FromStr` accepts that name or the name
        /// of the variant, in upper or lower case.
        ///
        /// ```
        /// use oled_sim::Module;
        ///
        /// let module: Module = "adafruit-684".parse()?;
        /// assert_eq!(module, Module::Adafruit684);
        /// assert_eq!(module.glass().unwrap().size(), (96, 64));
        /// # Ok::<(), oled_sim::UnknownModule>(())
        /// ```
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Module {
            $($(#[$g_doc])+ $Graphic,)+
            /// Any other glass on a graphic controller.
            Graphic(Glass),
            $($(#[$c_doc])+ $Character,)+
            /// Any other glass on a US2066.
            Character(character::Glass),
            $($(#[$e_doc])+ $Either,)+
        }

        impl Module {
            /// Every module that has a variant of its own.
            pub const ALL: &'static [Self] =
                &[$(Self::$Graphic,)+ $(Self::$Character,)+ $(Self::$Either,)+];

            /// Returns the module's name, such as `nhd-0.95-9664g`.
            pub const fn name(self) -> &'static str {
                match self {
                    $(Self::$Graphic => $g_name,)+
                    Self::Graphic(_) => "graphic-custom",
                    $(Self::$Character => $c_name,)+
                    Self::Character(_) => "us2066-custom",
                    $(Self::$Either => $e_name,)+
                }
            }

            pub(crate) const fn kind(self) -> Kind {
                match self {
                    $(Self::$Graphic => Kind::Graphic($g_glass, Some($white)),)+
                    Self::Graphic(glass) => Kind::Graphic(glass, None),
                    $(Self::$Character => Kind::Character($c_glass),)+
                    Self::Character(glass) => Kind::Character(glass),
                    $(Self::$Either => $e_kind,)+
                }
            }
        }
    };
}

modules! {
    graphic {
        /// Newhaven NHD-0.95-9664G: SSD1331, 96x64 colour, upright at `A0 74`.
        Nhd9664G, "nhd-0.95-9664g",
            Glass::new(Ssd1331, 96, 64).remap(0x74),
            Drive::new([0x91, 0x50, 0x7D], 0x06, 0x3A);

        /// Adafruit 684, Waveshare 0.95" and PmodOLEDrgb: SSD1331, 96x64 colour, upright at
        /// `A0 72`.
        Adafruit684, "adafruit-684",
            Glass::new(Ssd1331, 96, 64).remap(0x72),
            Drive::new([0x91, 0x50, 0x7D], 0x06, 0x3A);

        /// Multi-Inno MI28864AO: SSD1332, 288x64 in [16 greys](Outputs::GreyCba), upright at
        /// `A0 62`.
        Mi28864Ao, "mi28864ao",
            Glass::new(Ssd1332, 96, 64).remap(0x62).outputs(Outputs::GreyCba).prohibit_engine(),
            Drive::new([0x80, 0x80, 0x80], 0x0F, 0x00);

        /// The common 96x64 colour modules with an SSD1332, upright at `A0 70`.
        Ssd1332Color, "ssd1332-96x64",
            Glass::new(Ssd1332, 96, 64).remap(0x70),
            Drive::new([0x91, 0x50, 0x7D], 0x0F, 0x00);

        /// Newhaven NHD-1.69-160128B: SSD1333, 160x128 colour from RAM column 8, upright at
        /// `A0 74`, `A2 30`.
        Nhd160128B, "nhd-1.69-160128b",
            Glass::new(Ssd1333, 160, 128).remap(0x74).offset(0x30).first_column(8),
            Drive::new([0x55, 0x5F, 0x90], 0x0F, 0x17);

        /// Newhaven NHD-1.91-176176B: SSD1333, 176x176 colour, upright at `A0 74`.
        Nhd176176B, "nhd-1.91-176176b",
            Glass::new(Ssd1333, 176, 176).remap(0x74),
            Drive::new([0x3C, 0x39, 0x43], 0x0F, 0x1F);

        /// Newhaven NHD-0.6-6464G: SSD1357, 64x64 colour from RAM column 32, upright at
        /// `A0 72 00`, `A2 40`.
        Nhd6464G, "nhd-0.6-6464g",
            Glass::new(Ssd1357, 64, 64).remap(0x72).offset(0x40).first_column(32),
            Drive::new([0x88, 0x32, 0x88], 0x0F, 0x17);

        /// Waveshare 0.96" RGB: SSD1357, 64x128 colour from RAM column 32, upright at `A0 60 00`.
        Waveshare096Rgb, "waveshare-0.96-rgb",
            Glass::new(Ssd1357, 64, 128).remap(0x60).first_column(32),
            Drive::new([0x32, 0x29, 0x53], 0x0F, 0x00);

        /// Adafruit 1431 and Waveshare 1.5" RGB: SSD1351, 128x128 colour, upright at `A0 74`,
        /// `A2 00`.
        Adafruit1431, "adafruit-1431",
            Glass::new(Ssd1351, 128, 128).remap(0x74),
            Drive::new([0xC8, 0x80, 0xC8], 0x0F, 0x17);

        /// Adafruit 1673 and Waveshare 1.27" RGB: SSD1351, 128x96 colour, upright at `A0 74`,
        /// `A2 00`, `CA 5F`. A driver that scans all 128 rows (`CA 7F`) must also send `A1 60`.
        Adafruit1673, "adafruit-1673",
            Glass::new(Ssd1351, 128, 96).remap(0x74),
            Drive::new([0xC8, 0x80, 0xC8], 0x0F, 0x17);
    }

    character {
        /// Newhaven NHD-0216MW: US2066, 16x2 characters, with sequential SEG pins.
        Nhd0216Mw, "nhd-0216mw", character::Glass::sized(16, 2).with_seg_pins(0x00);

        /// Newhaven NHD-0216CW: US2066, 16x2 characters.
        Nhd0216Cw, "nhd-0216cw", character::Glass::sized(16, 2);

        /// Newhaven NHD-0220CW: US2066, 20x2 characters.
        Nhd0220Cw, "nhd-0220cw", character::Glass::sized(20, 2);

        /// Newhaven NHD-0420CW: US2066, 20x4 characters.
        Nhd0420Cw, "nhd-0420cw", character::Glass::sized(20, 4);

        /// Sunlike SO1602A: US2066, 16x2 characters, run in 4-line mode.
        So1602A, "so1602a", character::Glass::sized(16, 2).relying_on_reset_values();
    }

    either {
        /// MikroElektronika OLED C Click: SSD1351, 96x96 colour from RAM column 16, upright at
        /// `A0 72`, `A2 20`, `CA 5F`.
        MikroeOledC, "mikroe-oled-c", Kind::Graphic(
            Glass::new(Ssd1351, 96, 96).remap(0x72).offset(0x20).first_column(16),
            Some(Drive::new([0x8A, 0x51, 0x8A], 0x0F, 0x17)),
        );

        /// Freetronics OLED128: SSD1351, 128x128 colour, upright at `A0 74`, `A2 00`. The chip's
        /// [GPIO0 switches the panel supply](Glass::supply_on_gpio).
        FreetronicsOled128, "freetronics-oled128", Kind::Graphic(
            Glass::new(Ssd1351, 128, 128).remap(0x74).supply_on_gpio(),
            Some(Drive::new([0xE8, 0xA0, 0xC8], 0x0F, 0x17)),
        );

        /// SparkFun RGB OLED 64x64: SSD1357, 64x64 colour from RAM column 32, upright at
        /// `A0 76 00`, `A2 40`.
        Sparkfun64x64, "sparkfun-64x64", Kind::Graphic(
            Glass::new(Ssd1357, 64, 64).remap(0x76).offset(0x40).first_column(32),
            Some(Drive::new([0x88, 0x32, 0x88], 0x0F, 0x17)),
        );

        /// Sunlike SO2002A: US2066, 20x2 characters, run in 4-line mode.
        So2002A, "so2002a",
            Kind::Character(character::Glass::sized(20, 2).relying_on_reset_values());

        /// Wide.HK 1602: US2066, 16x2 characters. The chip's
        /// [GPIO switches the panel supply](character::Glass::with_supply_on_gpio).
        WideHk1602, "wide-hk-1602",
            Kind::Character(character::Glass::sized(16, 2).with_supply_on_gpio());
    }
}

impl Module {
    /// Returns the glass of a graphic module, which tells its chip and its size. Returns `None`
    /// for a character module.
    pub const fn glass(self) -> Option<Glass> {
        match self.kind() {
            Kind::Graphic(glass, _) => Some(glass),
            Kind::Character(_) => None,
        }
    }
}

impl From<character::Glass> for Module {
    fn from(glass: character::Glass) -> Self {
        Self::Character(glass)
    }
}

impl From<Glass> for Module {
    fn from(glass: Glass) -> Self {
        Self::Graphic(glass)
    }
}

impl fmt::Display for Module {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Module {
    type Err = UnknownModule;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        let known = Self::ALL.iter().find(|module| {
            let names = [module.name(), &format!("{module:?}")];
            names.iter().any(|it| it.eq_ignore_ascii_case(name))
        });
        known.copied().ok_or_else(|| UnknownModule(name.to_owned()))
    }
}

/// The error for a name that no module has. Its message lists the valid names.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UnknownModule(String);

impl fmt::Display for UnknownModule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names: Vec<_> = Module::ALL.iter().map(|module| module.name()).collect();
        write!(
            f,
            "unknown module {:?}; choose one of {}",
            self.0,
            names.join(", ")
        )
    }
}

impl std::error::Error for UnknownModule {}
