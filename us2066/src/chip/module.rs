//! The supported modules, and the trait that describes more.

use oled_common::checked;

use super::command::{Command, Gpio, Phases, Scan, SegPins, Vcomh};
use super::rom::Rom;

/// Describes a piece of glass. Implement it for glass that is not listed.
///
/// ```
/// use us2066::command::{Gpio, Vcomh};
/// use us2066::{Command, Module};
///
/// /// A 20x4 module whose GPIO pin enables its boost converter.
/// struct Boosted2004;
///
/// impl Module for Boosted2004 {
///     const ROWS: u8 = 4;
///     const COLUMNS: u8 = 20;
///     const INIT: &[Command] = &[Command::Gpio(Gpio::High), Command::Vcomh(Vcomh::Percent83)];
/// }
/// # us2066::Frame::<Boosted2004>::new();
/// ```
///
/// A shape that the controller cannot hold does not compile:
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
    /// The visible rows, 1 to 4.
    const ROWS: u8;
    /// The visible columns.
    const COLUMNS: u8;
    /// How many lines the controller scans, if that is more than the glass has.
    const LINE_MODE: LineMode = match Self::ROWS {
        1 => LineMode::One,
        2 => LineMode::Two,
        3 => LineMode::Three,
        _ => LineMode::Four,
    };
    /// The ROM to start with.
    const ROM: Rom = Rom::A;
    /// Where the glass differs from the defaults that each [`Command`] names.
    const INIT: &'static [Command] = &[];
    #[doc(hidden)]
    const ASCII_ONLY: bool = false;
}

/// The same module for ASCII text only, which leaves all the Unicode tables out of the program.
///
/// It uses ROM B, where all of ASCII is in place. Any other character takes one cell, and shows
/// the glyph that is bound to it, or else the replacement.
///
/// ```
/// # use embedded_hal::{delay::DelayNs, spi::SpiDevice};
/// use us2066::{Ascii, Builder, Frame, Nhd0216Mw, bus::Spi};
///
/// # fn start(spi: impl SpiDevice, delay: impl DelayNs) {
/// let display = Builder::new(Ascii(Nhd0216Mw), Spi::new(spi)).init(delay);
/// let frame = Frame::<Ascii<Nhd0216Mw>>::new();
/// # }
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
    const ASCII_ONLY: bool = true;
}

/// How many lines the controller scans, which also decides where they start in its memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum LineMode {
    /// 80 cells from address 00.
    One = 1,
    /// 40 cells each from 00 and 40.
    Two = 2,
    /// 20 cells each from 00, 20 and 40.
    Three = 3,
    /// 20 cells each from 00, 20, 40 and 60.
    Four = 4,
}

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
}
