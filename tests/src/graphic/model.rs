//! Every module in every format, each paired with the simulator's own description of its glass.
//!
//! To keep the build short, only a module's own format has every call, and only [`SMALL`] glass
//! and the first module of each chip are also async. Few have palette frames.

use std::fmt;

use oled_common::graphic::{Builder, Rgb332, Rgb565Wide, Rgb666, WithFormat};
use oled_sim::{Chip, Glass, Module, Simulator};

use super::driver::{self, Driver, asynch, blocking};
use super::{AnyFrame, Flavour, Format, Mode, Plan, frame, small};
use crate::wiring::{AnyBus, Wiring};

type NewFrame = fn(Mode) -> Box<dyn AnyFrame>;
type Connect = fn(&Plan, &Simulator) -> Box<dyn Driver>;

/// A module in one pixel format.
pub struct Model {
    name: &'static str,
    /// What the simulator is to be.
    pub module: Module,
    /// How pixels are sent.
    pub format: Format,
    /// The blocking driver, then the async one if it is compiled.
    pub(super) connect: &'static [Connect],
    frame: NewFrame,
    palette_frame: Option<NewFrame>,
}

impl Model {
    /// The simulator's description of the glass.
    pub fn glass(&self) -> Glass {
        self.module.glass().expect("the module is graphic")
    }

    /// The controller.
    pub fn chip(&self) -> Chip {
        self.glass().chip()
    }

    /// Whether the engine draws in this glass's pixels.
    pub fn has_engine(&self) -> bool {
        matches!(self.chip(), Chip::Ssd1331 | Chip::Ssd1332) && self.format != Format::Gray4
    }

    /// Whether the chip scrolls.
    pub fn has_scroll(&self) -> bool {
        matches!(self.chip(), Chip::Ssd1331 | Chip::Ssd1351 | Chip::Ssd1357)
    }

    /// Every bus that the chip has.
    pub fn wirings(&self) -> Vec<Wiring> {
        match self.chip() {
            Chip::Ssd1357 => Wiring::SPI.to_vec(),
            Chip::Ssd1333 => [Wiring::SPI, Wiring::I2C, Wiring::EIGHT_BIT].concat(),
            _ => [Wiring::SPI, Wiring::EIGHT_BIT].concat(),
        }
    }

    /// The flavours that are compiled.
    pub fn flavours(&self) -> &'static [Flavour] {
        &[Flavour::Blocking, Flavour::Async][..self.connect.len()]
    }

    /// Every mode without a palette that a display of this flavour has.
    pub fn modes(&self, flavour: Flavour) -> &'static [Mode] {
        let has_direct = flavour == Flavour::Blocking && self.format != Format::Gray4;
        &[
            Mode::Direct,
            Mode::Buffered,
            Mode::Diffed,
            Mode::Banded,
            Mode::DiffedBand,
        ][usize::from(!has_direct)..]
    }

    /// The palette modes, if they are compiled.
    pub fn palettes(&self) -> &'static [Mode] {
        self.palette_frame.map_or(&[], |_| &Mode::PALETTES)
    }

    pub(super) fn frame(&self, mode: Mode) -> Box<dyn AnyFrame> {
        if Mode::PALETTES.contains(&mode) {
            self.palette_frame.expect("this model has palettes")(mode)
        } else {
            (self.frame)(mode)
        }
    }
}

impl fmt::Debug for Model {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name)
    }
}

/// `module` as `format`, with or without its pins, and the groups of calls of each flavour.
macro_rules! model {
    (
        $name:ident: $module:path, $glass:expr, $own:ident $(as $format:ident)?, $pins:ident,
        $flavours:tt $(, $with_palette:ident)?
    ) => {
        #[doc = concat!("[`", stringify!($module), "`]", $(" in `", stringify!($format), "`",)? ".")]
        pub static $name: Model = {
            type Driven = model!(@type $module, $own $(, $format)?);
            fn build(plan: &Plan, sim: &Simulator) -> Builder<Driven, AnyBus> {
                driver::builder($module, plan, sim)$(.format::<$format>())?
            }
            Model {
                name: stringify!($name),
                module: $glass,
                format: model!(@format $own $(, $format)?),
                connect: model!(@connect $pins, $flavours),
                frame: frame::new::<Driven>,
                palette_frame: model!(@optional $(frame::$with_palette::<Driven>)?),
            }
        };
    };
    (@optional) => { None };
    (@optional $value:expr) => { Some($value) };
    (@type $module:path, $own:ident) => { $module };
    (@type $module:path, $own:ident, $format:ident) => { WithFormat<$module, $format> };
    (@format $own:ident) => { Format::$own };
    (@format $own:ident, $format:ident) => { Format::$format };
    (@connect $pins:ident, {$($flavour:ident: $($group:ident)*),+}) => {
        &[$(|plan, sim| {
            let (plan, sim) = (plan.clone(), sim.clone());
            #[allow(clippy::needless_update, reason = "only some models have every group")]
            let groups = $flavour::Groups { $($group: model!(@group $flavour $group),)* ..Default::default() };
            $flavour::Erased::boxed(groups, Box::new(move || (model!(@$pins build(&plan, &sim), sim), plan.wiring.delay(&sim))))
        }),+]
    };
    (@group $flavour:ident direct) => { driver::direct };
    (@group $flavour:ident $group:ident) => { $flavour::$group };
    (@pins $builder:expr, $sim:ident) => { $builder.reset_pin($sim.reset_pin()).supply_pin($sim.supply_pin()) };
    (@bare $builder:expr, $sim:ident) => { $builder };
}

model!(NHD_9664G: ssd1331::Nhd9664G, Module::Nhd9664G, Rgb565, pins, {blocking: direct settings engine scroll, asynch:});
model!(ADAFRUIT: ssd1331::Adafruit684, Module::Adafruit684, Rgb565, pins, {blocking: direct settings engine scroll});
model!(GREY: ssd1332::Mi28864Ao, Module::Mi28864Ao, Gray4, pins, {blocking: settings palettes, asynch:}, with_palette);
model!(COLOR_96X64: ssd1332::Ssd1332Color, Module::Ssd1332Color, Rgb565, pins, {blocking: direct settings engine});
model!(NHD_160128B: ssd1333::Nhd160128B, Module::Nhd160128B, Rgb565, pins, {blocking: direct settings palettes, asynch:}, with_palette);
model!(NHD_176176B: ssd1333::Nhd176176B, Module::Nhd176176B, Rgb565, pins, {blocking: direct settings});
model!(ADAFRUIT_1431: ssd1351::Adafruit1431, Module::Adafruit1431, Rgb565, pins, {blocking: direct settings scroll, asynch:});
model!(ADAFRUIT_1673: ssd1351::Adafruit1673, Module::Adafruit1673, Rgb565, pins, {blocking: direct settings scroll});
model!(NHD_6464G: ssd1357::Nhd6464G, Module::Nhd6464G, Rgb565, pins, {blocking: direct settings scroll, asynch:});
model!(WAVESHARE: ssd1357::Waveshare096Rgb, Module::Waveshare096Rgb, Rgb565, pins, {blocking: direct settings scroll});

model!(NHD_9664G_256: ssd1331::Nhd9664G, Module::Nhd9664G, Rgb565 as Rgb332, pins, {blocking: direct});
model!(NHD_9664G_WIDE: ssd1331::Nhd9664G, Module::Nhd9664G, Rgb565 as Rgb565Wide, pins, {blocking: direct});
model!(ADAFRUIT_256: ssd1331::Adafruit684, Module::Adafruit684, Rgb565 as Rgb332, pins, {blocking: direct engine});
model!(ADAFRUIT_WIDE: ssd1331::Adafruit684, Module::Adafruit684, Rgb565 as Rgb565Wide, pins, {blocking: direct engine});
model!(COLOR_96X64_256: ssd1332::Ssd1332Color, Module::Ssd1332Color, Rgb565 as Rgb332, pins, {blocking: direct engine palettes}, with_palette);
model!(NHD_160128B_256: ssd1333::Nhd160128B, Module::Nhd160128B, Rgb565 as Rgb332, pins, {blocking: direct});
model!(NHD_160128B_262K: ssd1333::Nhd160128B, Module::Nhd160128B, Rgb565 as Rgb666, pins, {blocking: direct});
model!(NHD_176176B_256: ssd1333::Nhd176176B, Module::Nhd176176B, Rgb565 as Rgb332, pins, {blocking: direct});
model!(NHD_176176B_262K: ssd1333::Nhd176176B, Module::Nhd176176B, Rgb565 as Rgb666, pins, {blocking: direct});
model!(ADAFRUIT_1431_262K: ssd1351::Adafruit1431, Module::Adafruit1431, Rgb565 as Rgb666, pins, {blocking: direct});
model!(ADAFRUIT_1673_262K: ssd1351::Adafruit1673, Module::Adafruit1673, Rgb565 as Rgb666, pins, {blocking: direct});
model!(NHD_6464G_256: ssd1357::Nhd6464G, Module::Nhd6464G, Rgb565 as Rgb332, pins, {blocking: direct});
model!(NHD_6464G_262K: ssd1357::Nhd6464G, Module::Nhd6464G, Rgb565 as Rgb666, pins, {blocking: direct});
model!(WAVESHARE_256: ssd1357::Waveshare096Rgb, Module::Waveshare096Rgb, Rgb565 as Rgb332, pins, {blocking: direct});
model!(WAVESHARE_262K: ssd1357::Waveshare096Rgb, Module::Waveshare096Rgb, Rgb565 as Rgb666, pins, {blocking: direct});

model!(SMALL_1331: small::On1331, small::ON_1331, Rgb565, pins, {blocking: direct settings engine scroll palettes, asynch: palettes settings engine scroll}, with_palette);
model!(SMALL_1332: small::On1332, small::ON_1332, Rgb565, pins, {blocking: direct settings engine palettes, asynch: palettes settings engine}, with_palette);
model!(SMALL_GREY: small::Grey, small::GREY, Gray4, pins, {blocking: settings palettes, asynch: palettes settings}, with_palette);
model!(SMALL_1333: small::On1333, small::ON_1333, Rgb666, pins, {blocking: direct settings palettes, asynch: palettes settings}, with_palette);
model!(SMALL_1351: small::On1351, small::ON_1351, Rgb565, pins, {blocking: direct settings scroll palettes, asynch: palettes settings scroll}, with_palette);
model!(SMALL_1357: small::On1357, small::ON_1357, Rgb565, pins, {blocking: direct settings scroll palettes, asynch: palettes settings scroll}, with_palette);

model!(BARE_1331: small::On1331, small::ON_1331, Rgb565, bare, {blocking: settings, asynch:});
model!(BARE_1332: small::On1332, small::ON_1332, Rgb565, bare, {blocking: settings});
model!(BARE_1333: small::On1333, small::ON_1333, Rgb666, bare, {blocking: settings});
model!(BARE_1351: small::On1351, small::ON_1351, Rgb565, bare, {blocking: settings});
model!(BARE_1357: small::On1357, small::ON_1357, Rgb565, bare, {blocking: settings, asynch:});

/// Every module in its own format, with reset and supply pins.
pub static MODULES: [&Model; 10] = [
    &NHD_9664G,
    &ADAFRUIT,
    &GREY,
    &COLOR_96X64,
    &NHD_160128B,
    &NHD_176176B,
    &ADAFRUIT_1431,
    &ADAFRUIT_1673,
    &NHD_6464G,
    &WAVESHARE,
];

/// Every module in each of its other formats.
pub static OTHER_FORMATS: [&Model; 15] = [
    &NHD_9664G_256,
    &NHD_9664G_WIDE,
    &ADAFRUIT_256,
    &ADAFRUIT_WIDE,
    &COLOR_96X64_256,
    &NHD_160128B_256,
    &NHD_160128B_262K,
    &NHD_176176B_256,
    &NHD_176176B_262K,
    &ADAFRUIT_1431_262K,
    &ADAFRUIT_1673_262K,
    &NHD_6464G_256,
    &NHD_6464G_262K,
    &WAVESHARE_256,
    &WAVESHARE_262K,
];

/// Small glass on each chip, with reset and supply pins.
pub static SMALL: [&Model; 6] = [
    &SMALL_1331,
    &SMALL_1332,
    &SMALL_GREY,
    &SMALL_1333,
    &SMALL_1351,
    &SMALL_1357,
];

/// Small glass on each chip, with no pins but the bus's.
pub static BARE: [&Model; 5] = [&BARE_1331, &BARE_1332, &BARE_1333, &BARE_1351, &BARE_1357];

/// [`MODULES`], [`OTHER_FORMATS`] and [`SMALL`].
pub fn all() -> impl Iterator<Item = &'static Model> {
    MODULES.iter().chain(&OTHER_FORMATS).chain(&SMALL).copied()
}
