//! The values that commands carry.

use oled_common::{OutOfRange, const_try, ranged};

const fn check_nibble(what: &'static str, value: u8, min: u8) -> Result<(), OutOfRange> {
    OutOfRange::check(what, value, min, 0x0F)
}

/// Defines an enum whose variants are all that the datasheet has.
macro_rules! choices {
    ($($(#[$attribute:meta])* $name:ident { $($variants:tt)* })*) => {$(
        $(#[$attribute])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[cfg_attr(feature = "defmt", derive(defmt::Format))]
        pub enum $name { $($variants)* }
    )*};
}

choices! {
    /// A way along a row.
    Direction {
        /// Towards column 0.
        Left,
        /// Away from column 0.
        Right,
    }

    /// The order in which the controller drives its common or segment lines.
    Scan {
        /// From COM0 or SEG0 up.
        Forward,
        /// From COM31 or SEG99 down.
        Reverse,
    }

    /// How the cursor's cell is marked.
    #[non_exhaustive]
    Cursor {
        /// Not at all.
        Hidden,
        /// With a line in its bottom row.
        Underline,
        /// With a blinking block.
        Blink,
        /// With both.
        UnderlineAndBlink,
        /// By inverting it. An owner of an NHD-0420CW reports that this shows no cursor at all.
        Inverting,
    }

    /// The width of a character.
    FontWidth {
        /// Five dots, which suits all listed modules.
        Five,
        /// Six dots, with a blank column left of each ROM character.
        Six,
    }

    /// Which text is twice as high. A tall row covers two rows of glass, and the rows after it
    /// move down. Text in the rows that this pushes off the glass is kept, and does not show.
    DoubleHeight {
        /// None.
        Off,
        /// Row 0. Needs at least two lines.
        Top,
        /// Row 1. Needs at least three lines.
        Middle,
        /// Row 2. Needs four lines.
        Bottom,
        /// Rows 0 and 1. Needs four lines.
        Both,
    }

    /// The supply of the controller's I/O, which decides whether its regulator runs.
    #[non_exhaustive]
    IoVoltage {
        /// The regulator is off: 2.4 to 3.6 V, with the REGVDD pin low. With REGVDD high, this is
        /// a deep sleep.
        V3_3 = 0x00,
        /// The regulator runs if the REGVDD pin is high, as it is for 4.4 to 5.5 V. With REGVDD
        /// low it changes nothing, so it is the default.
        V5 = 0x5C,
    }

    /// How the segment lines are bonded to the glass. A wrong choice splits each character.
    SegPins {
        /// In order.
        Sequential = 0x00,
        /// Odd and even on opposite sides.
        Alternative = 0x10,
        /// In order, with left and right swapped.
        SequentialSwapped = 0x20,
        /// Odd and even on opposite sides, with left and right swapped.
        AlternativeSwapped = 0x30,
    }

    /// The level of a deselected common line, as a share of VCC.
    #[non_exhaustive]
    Vcomh {
        /// About 0.65 VCC.
        Percent65 = 0x00,
        /// About 0.71 VCC.
        Percent71 = 0x10,
        /// About 0.77 VCC.
        Percent77 = 0x20,
        /// About 0.83 VCC.
        Percent83 = 0x30,
        /// VCC.
        Percent100 = 0x40,
    }

    /// The source of the segments' low voltage.
    Vsl {
        /// The controller's own.
        Internal = 0x00,
        /// The VSL pin.
        External = 0x80,
    }

    /// The state of the controller's GPIO pin.
    Gpio {
        /// Floating, with its input off.
        Disabled = 0,
        /// Floating, with its input on.
        Input = 1,
        /// Driven low.
        Low = 2,
        /// Driven high.
        High = 3,
    }

    /// Dimming that the controller does by itself.
    Fade {
        /// None.
        Off,
        /// Down to black, where it stays.
        Out(FadeInterval),
        /// Down and up, for ever.
        Blink(FadeInterval),
    }
}

ranged! {
    /// The time of one fade step: `n` means 8 × (`n` + 1) frames.
    FadeInterval("a fade interval", 0..=15)
}

ranged! {
    /// A set of rows, with bit 0 for row 0. `RowMask::MAX` is all of them.
    RowMask("a row mask", 0..=15)
}

ranged! {
    /// How many dots the text is scrolled to the left.
    ScrollDots("the dot scroll", 0..=48)
}

ranged! {
    /// A place in glyph memory: 8 × slot + row.
    CgramAddress("a CGRAM address", 0..=63)
}

/// The oscillator and its divider, which give the display clock.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Clock(u8);

impl Clock {
    /// Both are 0 to 15. A higher `frequency` is faster, and 7 is about 505 kHz. It is divided by
    /// `divider` + 1.
    pub const fn new(frequency: u8, divider: u8) -> Result<Self, OutOfRange> {
        const_try!(check_nibble("the oscillator frequency", frequency, 0));
        const_try!(check_nibble("the clock divider", divider, 0));
        Ok(Self((frequency << 4) | divider))
    }

    /// The command's parameter.
    pub const fn bits(self) -> u8 {
        self.0
    }
}

/// The lengths of a pixel's discharge and pre-charge.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Phases(u8);

impl Phases {
    /// `reset` is 0 to 15, for 2 × (`reset` + 1) display clocks. `precharge` is 1 to 15 clocks.
    pub const fn new(reset: u8, precharge: u8) -> Result<Self, OutOfRange> {
        const_try!(check_nibble("phase 1", reset, 0));
        const_try!(check_nibble("phase 2", precharge, 1));
        Ok(Self((precharge << 4) | reset))
    }

    /// The command's parameter.
    pub const fn bits(self) -> u8 {
        self.0
    }
}
