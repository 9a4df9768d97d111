//! Every module in every pixel format, each paired with the simulator's description of its glass.
//!
//! The models are made from the list in `oled-modules`. Each one compiles a whole driver, so they
//! leave out what would only repeat another. A module has every call in its own format, and only
//! drawing in the others. Only the [`SMALL`] glass and one module of each chip are also async, and
//! few models have palette frames.

use std::fmt;

use oled_common::graphic::{self, Builder, WithFormat};
use oled_sim::{Chip, Glass, Module, Simulator};

use super::driver::{self, Driver, asynch, blocking};
use super::{AnyFrame, Flavour, Format, Mode, Plan, frame, small};
use crate::wiring::{AnyBus, Wiring};

type NewFrame = fn(Mode) -> Box<dyn AnyFrame>;
type Connect = fn(&Plan, &Simulator) -> Box<dyn Driver>;

/// A module in one pixel format.
pub struct Model {
    name: &'static str,
    /// The module that the simulator imitates.
    pub module: Module,
    /// How pixels are sent.
    pub format: Format,
    /// Builds the blocking driver. A second entry builds the async one, if that is compiled.
    pub(super) connect: &'static [Connect],
    frame: NewFrame,
    palette_frame: Option<NewFrame>,
}

impl Model {
    /// Returns the model of the same listed module in another of its chip's formats.
    pub fn in_format(&self, format: Format) -> &'static Self {
        let found = other_formats().find(|it| (it.module, it.format) == (self.module, format));
        found.expect("the chip has this format")
    }

    /// Whether this is one of the [`SMALL`] models, which have every call in both flavours.
    pub fn is_small(&self) -> bool {
        SMALL.iter().any(|small| std::ptr::eq(*small, self))
    }

    /// The simulator's description of the glass.
    pub fn glass(&self) -> Glass {
        self.module.glass().expect("the module is graphic")
    }

    /// The controller.
    pub fn chip(&self) -> Chip {
        self.glass().chip()
    }

    /// Whether the display has the calls of the drawing engine. Grey glass does not.
    pub fn has_engine(&self) -> bool {
        matches!(self.chip(), Chip::Ssd1331 | Chip::Ssd1332) && self.format != Format::Gray4
    }

    /// Whether the chip has a hardware scroll.
    pub fn has_scroll(&self) -> bool {
        matches!(self.chip(), Chip::Ssd1331 | Chip::Ssd1351 | Chip::Ssd1357)
    }

    /// Every bus that the chip has.
    pub fn wirings(&self) -> Vec<Wiring> {
        match self.chip() {
            Chip::Ssd1357 => Wiring::SPI.to_vec(),
            Chip::Ssd1333 => [Wiring::SPI, Wiring::I2C, Wiring::EIGHT_BIT].concat(),
            Chip::Ssd1351 => [Wiring::SPI, Wiring::THREE_WIRE, Wiring::EIGHT_BIT].concat(),
            _ => [Wiring::SPI, Wiring::EIGHT_BIT].concat(),
        }
    }

    /// The flavours that are compiled.
    pub fn flavours(&self) -> &'static [Flavour] {
        &Flavour::ALL[..self.connect.len()]
    }

    /// The modes that a display of this flavour has, apart from the palette modes.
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
        write!(f, "{} in {:?}", self.name, self.format)
    }
}

/// Builds a [`Model`]. The braces list the groups of calls to compile for each flavour.
macro_rules! model {
    (
        $module:path, $glass:expr, $own:ident $(as $format:ident)?, $pins:ident,
        $flavours:tt $(, $with_palette:ident)?
    ) => {{
        type Driven = model!(@type $module $(, $format)?);
        fn build(plan: &Plan, sim: &Simulator) -> Builder<Driven, AnyBus> {
            driver::builder($module, plan, sim)$(.format::<graphic::$format>())?
        }
        Model {
            name: concat!(stringify!($module), model!(@note $pins)),
            module: $glass,
            format: model!(@format $own $(, $format)?),
            connect: model!(@connect $pins, $flavours),
            frame: frame::new::<Driven>,
            palette_frame: model!(@optional $(frame::$with_palette::<Driven>)?),
        }
    }};
    (@note pins) => { "" };
    (@note bare) => { " without pins" };
    (@optional) => { None };
    (@optional $value:expr) => { Some($value) };
    (@type $module:path) => { $module };
    (@type $module:path, $format:ident) => { WithFormat<$module, graphic::$format> };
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

/// Builds the model of a listed module in its own format, with every call that its chip has.
///
/// One module of each chip is named here, to be async too. A new module needs no rule of its own.
macro_rules! in_own_format {
    (Nhd9664G, $chip:tt, $($row:tt)*) => { model!($($row)*, {blocking: direct settings engine scroll, asynch:}) };
    (Mi28864Ao, $chip:tt, $($row:tt)*) => { model!($($row)*, {blocking: settings palettes, asynch:}, with_palette) };
    (Nhd160128B, $chip:tt, $($row:tt)*) => { model!($($row)*, {blocking: direct settings palettes, asynch:}, with_palette) };
    (Adafruit1431, $chip:tt, $($row:tt)*) => { model!($($row)*, {blocking: direct settings scroll, asynch:}) };
    (Nhd6464G, $chip:tt, $($row:tt)*) => { model!($($row)*, {blocking: direct settings scroll, asynch:}) };

    ($any:ident, (Ssd1331 $own:ident), $($row:tt)*) => { model!($($row)*, {blocking: direct settings engine scroll}) };
    ($any:ident, (Ssd1332 Gray4), $($row:tt)*) => { model!($($row)*, {blocking: settings}) };
    ($any:ident, (Ssd1332 $own:ident), $($row:tt)*) => { model!($($row)*, {blocking: direct settings engine}) };
    ($any:ident, (Ssd1333 $own:ident), $($row:tt)*) => { model!($($row)*, {blocking: direct settings}) };
    ($any:ident, (Ssd1351 $own:ident), $($row:tt)*) => { model!($($row)*, {blocking: direct settings scroll}) };
    ($any:ident, (Ssd1357 $own:ident), $($row:tt)*) => { model!($($row)*, {blocking: direct settings scroll}) };
}

/// Builds the models of a listed module in the other formats of its chip, as a slice of options.
/// The module's own format is `None` there.
macro_rules! in_other_formats {
    (Ssd1331, $row:tt) => { in_other_formats!(@each $row, Rgb565 Rgb332 Rgb565Wide, ({blocking: direct engine})) };
    (Ssd1332, (Gray4, $($module:tt)*)) => { &[] };
    (Ssd1332, $row:tt) => { in_other_formats!(@each $row, Rgb565 Rgb332, ({blocking: direct engine palettes}, with_palette)) };
    (Ssd1333, $row:tt) => { in_other_formats!(@each $row, Rgb565 Rgb332 Rgb666, ({blocking: direct})) };
    (Ssd1351, $row:tt) => { in_other_formats!(@each $row, Rgb565 Rgb666, ({blocking: direct})) };
    (Ssd1357, $row:tt) => { in_other_formats!(@each $row, Rgb565 Rgb332 Rgb666, ({blocking: direct})) };

    (@each $row:tt, $($format:ident)*, $calls:tt) => { &[$(in_other_formats!(@one $format, $row, $calls)),*] };
    (@one Rgb565, (Rgb565, $($module:tt)*), $calls:tt) => { None };
    (@one Rgb332, (Rgb332, $($module:tt)*), $calls:tt) => { None };
    (@one Rgb565Wide, (Rgb565Wide, $($module:tt)*), $calls:tt) => { None };
    (@one Rgb666, (Rgb666, $($module:tt)*), $calls:tt) => { None };
    (@one $format:ident, ($own:ident, $($module:tt)*), ($($calls:tt)*)) => {
        Some(model!($($module)*, $own as $format, pins, $($calls)*))
    };
}

macro_rules! listed_models {
    ($($driver:ident::$module:ident: $name:literal, $chip:ident, $format:ident, $remap:literal;)*) => {
        /// Each model here has the name of its module's type.
        #[allow(non_upper_case_globals)]
        mod listed {
            use super::*;

            $(
                #[doc = concat!("The `", $name, "` in its own format.")]
                pub static $module: Model = in_own_format!(
                    $module, ($chip $format), $driver::$module, Module::$module, $format, pins
                );
            )*
        }

        /// Every listed module in its own format, with reset and supply pins.
        pub static MODULES: [&Model; [$($name),*].len()] = [$(&listed::$module),*];

        static OTHER_FORMATS: &[&[Option<Model>]] =
            &[$(in_other_formats!($chip, ($format, $driver::$module, Module::$module))),*];
    };
}

oled_modules::graphic_modules!(listed_models);

// These are the modules that some test needs by name.
pub use listed::{
    Adafruit684 as ADAFRUIT, Adafruit1431 as ADAFRUIT_1431, Adafruit1673 as ADAFRUIT_1673,
    Mi28864Ao as GREY, Nhd6464G as NHD_6464G, Nhd9664G as NHD_9664G, Nhd160128B as NHD_160128B,
    Nhd176176B as NHD_176176B, Ssd1332Color as COLOR_96X64,
};

macro_rules! small_model {
    ($name:ident: $module:path, $($rest:tt)*) => {
        #[doc = concat!("The model of [`", stringify!($module), "`].")]
        pub static $name: Model = model!($module, $($rest)*);
    };
}

small_model!(SMALL_1331: small::On1331, small::ON_1331, Rgb565, pins, {blocking: direct settings engine scroll palettes, asynch: palettes settings engine scroll}, with_palette);
small_model!(SMALL_1332: small::On1332, small::ON_1332, Rgb565, pins, {blocking: direct settings engine palettes, asynch: palettes settings engine}, with_palette);
small_model!(SMALL_GREY: small::Grey, small::GREY, Gray4, pins, {blocking: settings palettes, asynch: palettes settings}, with_palette);
small_model!(SMALL_1333: small::On1333, small::ON_1333, Rgb666, pins, {blocking: direct settings palettes, asynch: palettes settings}, with_palette);
small_model!(SMALL_1351: small::On1351, small::ON_1351, Rgb565, pins, {blocking: direct settings scroll palettes, asynch: palettes settings scroll}, with_palette);
small_model!(SMALL_1357: small::On1357, small::ON_1357, Rgb565, pins, {blocking: direct settings scroll palettes, asynch: palettes settings scroll}, with_palette);

small_model!(BARE_1331: small::On1331, small::ON_1331, Rgb565, bare, {blocking: settings, asynch:});
small_model!(BARE_1332: small::On1332, small::ON_1332, Rgb565, bare, {blocking: settings});
small_model!(BARE_1333: small::On1333, small::ON_1333, Rgb666, bare, {blocking: settings});
small_model!(BARE_1351: small::On1351, small::ON_1351, Rgb565, bare, {blocking: settings});
small_model!(BARE_1357: small::On1357, small::ON_1357, Rgb565, bare, {blocking: settings, asynch:});

small_model!(GPIO_SUPPLY: small::GpioSupply, small::GPIO_SUPPLY, Rgb565, pins, {blocking: settings, asynch: settings});
small_model!(BARE_GPIO_SUPPLY: small::GpioSupply, small::GPIO_SUPPLY, Rgb565, bare, {blocking: settings, asynch: settings});

/// Small glass on each chip, with reset and supply pins.
pub static SMALL: [&Model; 6] = [
    &SMALL_1331,
    &SMALL_1332,
    &SMALL_GREY,
    &SMALL_1333,
    &SMALL_1351,
    &SMALL_1357,
];

/// Small glass on each chip, with neither a reset pin nor a supply pin.
pub static BARE: [&Model; 5] = [&BARE_1331, &BARE_1332, &BARE_1333, &BARE_1351, &BARE_1357];

/// Returns every listed module in each of its other formats.
pub fn other_formats() -> impl Iterator<Item = &'static Model> {
    OTHER_FORMATS.iter().copied().flatten().flatten()
}

/// Returns the model of a listed module in its own format.
pub fn of(module: Module) -> &'static Model {
    let found = MODULES.iter().find(|model| model.module == module);
    found.expect("the module is listed")
}

/// Returns [`MODULES`], [`other_formats`] and [`SMALL`].
pub fn all() -> impl Iterator<Item = &'static Model> {
    MODULES.into_iter().chain(other_formats()).chain(SMALL)
}
