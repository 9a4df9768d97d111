//! The supported modules, and the trait with which a program can describe another.

use oled_common::checked;

use super::command::{Command, Gpio, Phases, Scan, SegPins, Vcomh};
use super::rom::Rom;

/// Describes a display module: its size, its ROM and its settings. Implement this trait for a
/// module that the crate does not list.
///
/// # Examples
///
/// ```
/// use us2066::command::Vcomh;
/// use us2066::{Command, Module};
///
/// /// A 20x4 module whose GPIO pin enables its boost converter.
/// struct Boosted2004;
///
/// impl Module for Boosted2004 {
///     const ROWS: u8 = 4;
///     const COLUMNS: u8 = 20;
///     const INIT: &[Command] = &[Command::Vcomh(Vcomh::Percent83)];
///     const SUPPLY_ON_GPIO: bool = true;
/// }
/// # us2066::Frame::<Boosted2004>::new();
/// ```
///
/// A size that does not fit the controller fails to compile:
///
/// ```compile_fail,E0080
/// struct TooWide;
///
/// impl us2066::Module for TooWide {
///     const ROWS: u8 = 4;
///     const COLUMNS: u8 = 21;
/// }
/// us2066::Frame::<TooWide>::new().print("!");
/// ```
pub trait Module {
    /// The number of rows on the glass, from 1 to 4.
    const ROWS: u8;
    /// The number of columns on the glass.
    const COLUMNS: u8;
    /// How many lines the controller scans. The default equals [`ROWS`](Self::ROWS). Set it only if
    /// the module runs with more lines than its glass has rows.
    const LINE_MODE: LineMode = match Self::ROWS {
        1 => LineMode::One,
        2 => LineMode::Two,
        3 => LineMode::Three,
        _ => LineMode::Four,
    };
    /// The character ROM that the display starts with.
    const ROM: Rom = Rom::A;
    /// The settings in which this module differs from the defaults that each [`Command`] names.
    const INIT: &'static [Command] = &[];
    /// Whether the controller's own GPIO pin switches the panel supply, which is on while the pin
    /// is high. A vendor's init for such a module has the bytes DC 03.
    ///
    /// The driver then treats the GPIO like a [supply pin](crate::Builder::supply_pin): it raises
    /// the pin and waits before it turns the panel on, and lowers it in
    /// [`power_down`](crate::Display::power_down). [`Command::Gpio`] has no effect.
    ///
    /// The graphic drivers have `SUPPLY_GPIO` for this, which is a pin number because the SSD1351
    /// has two such pins. The US2066 has only one.
    const SUPPLY_ON_GPIO: bool = false;
    #[doc(hidden)]
    const ASCII_ONLY: bool = false;
}

/// Wraps a module for ASCII text only, which keeps all the Unicode tables out of the program.
///
/// The display uses ROM B, which has every ASCII character at its ASCII code. Any other character
/// takes one cell. It shows the glyph that is bound to it, or else the replacement character. A
/// no-break space and Unicode's other spaces show a blank, as on any display.
///
/// # Examples
///
/// ```
/// use embedded_hal::{delay::DelayNs, spi::SpiDevice};
/// use us2066::{Ascii, Builder, Error, Frame, Nhd0216Mw, bus::Spi};
///
/// fn start<S: SpiDevice>(spi: S, delay: impl DelayNs) -> Result<(), Error<S::Error>> {
///     let mut display = Builder::new(Ascii(Nhd0216Mw), Spi::new(spi)).init(delay)?;
///     let mut frame = Frame::<Ascii<Nhd0216Mw>>::new();
///     frame.print("Hello");
///     display.flush(&mut frame)
/// }
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Ascii<M>(pub M);

impl<M: Module> Module for Ascii<M> {
    const ROWS: u8 = M::ROWS;
    const COLUMNS: u8 = M::COLUMNS;
    const LINE_MODE: LineMode = M::LINE_MODE;
    const ROM: Rom = Rom::ASCII_OF_B;
    const INIT: &'static [Command] = M::INIT;
    const SUPPLY_ON_GPIO: bool = M::SUPPLY_ON_GPIO;
    const ASCII_ONLY: bool = true;
}

/// How many lines the controller scans. This also decides at which address each line starts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum LineMode {
    /// One line of 80 cells, at address 0x00.
    One = 1,
    /// Two lines of 40 cells, at 0x00 and 0x40.
    Two = 2,
    /// Three lines of 20 cells, at 0x00, 0x20 and 0x40.
    Three = 3,
    /// Four lines of 20 cells, at 0x00, 0x20, 0x40 and 0x60.
    Four = 4,
}

/// Returns the settings of Newhaven's modules, which differ only in how their segments are bonded.
const fn newhaven(seg_pins: SegPins) -> [Command; 5] {
    [
        Command::ScanDirection {
            commons: Scan::Forward,
            segments: Scan::Reverse,
        },
        Command::SegPins(seg_pins),
        Command::Gpio(Gpio::Disabled),
        Command::Phases(checked!(Phases::new(1, 15))),
        Command::Vcomh(Vcomh::Percent100),
    ]
}

macro_rules! modules {
    ($($(#[$doc:meta])* $name:ident: $columns:literal x $rows:literal { $($rest:item)* })*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        #[cfg_attr(feature = "defmt", derive(defmt::Format))]
        pub struct $name;

        impl Module for $name {
            const ROWS: u8 = $rows;
            const COLUMNS: u8 = $columns;
            $($rest)*
        }
    )*};
}

modules! {
    /// Newhaven NHD-0216MW, 16x2.
    Nhd0216Mw: 16 x 2 {
        const INIT: &[Command] = &newhaven(SegPins::Sequential);
    }
    /// Newhaven NHD-0216CW, 16x2.
    Nhd0216Cw: 16 x 2 {
        const INIT: &[Command] = &newhaven(SegPins::Alternative);
    }
    /// Newhaven NHD-0220CW, 20x2.
    Nhd0220Cw: 20 x 2 {
        const INIT: &[Command] = &newhaven(SegPins::Alternative);
    }
    /// Newhaven NHD-0420CW, 20x4.
    Nhd0420Cw: 20 x 4 {
        const INIT: &[Command] = &newhaven(SegPins::Alternative);
    }
    /// Sunlike SO1602A, 16x2, which runs in 4-line mode with ROM C.
    So1602A: 16 x 2 {
        const LINE_MODE: LineMode = LineMode::Four;
        const ROM: Rom = Rom::C;
    }
    /// Sunlike SO2002A, 20x2, which runs in 4-line mode with ROM C.
    So2002A: 20 x 2 {
        const LINE_MODE: LineMode = LineMode::Four;
        const ROM: Rom = Rom::C;
    }
    /// Wide.HK's I2C module, 16x2. The controller's GPIO pin switches its panel supply.
    WideHk1602: 16 x 2 {
        const INIT: &[Command] = &[
            Command::ScanDirection {
                commons: Scan::Forward,
                segments: Scan::Reverse,
            },
            Command::Contrast(0xFF),
            Command::Vcomh(Vcomh::Percent83),
        ];
        const SUPPLY_ON_GPIO: bool = true;
    }
}
