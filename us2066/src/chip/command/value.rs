//! The parameters of the commands.

use oled_common::{OutOfRange, const_try, ranged};

const fn check_nibble(what: &'static str, value: u8, min: u8) -> Result<(), OutOfRange> {
    OutOfRange::check(what, value, min, 0x0F)
}

/// Defines public enums with the usual derives. Each enum lists every choice that the datasheet
/// offers.
macro_rules! choices {
    ($($(#[$attribute:meta])* $name:ident { $($variants:tt)* })*) => {$(
        $(#[$attribute])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[cfg_attr(feature = "defmt", derive(defmt::Format))]
        pub enum $name { $($variants)* }
    )*};
}

choices! {
    /// A direction along a row.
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

    /// How the cursor is shown.
    #[non_exhaustive]
    Cursor {
        /// The cursor is not shown.
        Hidden,
        /// The bottom row of the cursor's cell is lit.
        Underline,
        /// The cursor's cell blinks as a block.
        Blink,
        /// The cursor's cell is underlined and blinks.
        UnderlineAndBlink,
        /// The cursor's cell is inverted. An owner of an NHD-0420CW reports that this shows no
        /// cursor at all.
        Inverting,
    }

    /// The width of a character.
    FontWidth {
        /// Five dots, which suits all listed modules.
        Five,
        /// Six dots, with a blank column left of each ROM character.
        Six,
    }

    /// The rows that are shown at double height.
    ///
    /// A tall row covers two rows of the glass, and the rows after it move down. The controller
    /// keeps the text of the rows that are pushed off the glass, but does not show it.
    DoubleHeight {
        /// Every row has its normal height.
        Off,
        /// Row 0 is tall. This needs at least two lines.
        Top,
        /// Row 1 is tall. This needs at least three lines.
        Middle,
        /// Row 2 is tall. This needs four lines.
        Bottom,
        /// Rows 0 and 1 are both tall. This needs four lines.
        Both,
    }

    /// The supply voltage of the controller's I/O, which decides whether its internal regulator
    /// runs.
    #[non_exhaustive]
    IoVoltage {
        /// Turns the regulator off. Use this at 2.4 to 3.6 V, with the REGVDD pin low. If REGVDD is
        /// high, it puts the controller into deep sleep.
        V3_3 = 0x00,
        /// Lets the regulator run if the REGVDD pin is high, as it must be at 4.4 to 5.5 V. If
        /// REGVDD is low, this has no effect, which is why it is the default.
        V5 = 0x5C,
    }

    /// How the segment lines are bonded to the glass. A wrong choice splits each character.
    SegPins {
        /// The lines are in sequence.
        Sequential = 0x00,
        /// Odd and even lines are on opposite sides.
        Alternative = 0x10,
        /// The lines are in sequence, with left and right swapped.
        SequentialSwapped = 0x20,
        /// Odd and even lines are on opposite sides, with left and right swapped.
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
        /// The controller generates the voltage.
        Internal = 0x00,
        /// The voltage comes from the VSL pin.
        External = 0x80,
    }

    /// The state of the controller's GPIO pin.
    Gpio {
        /// The pin floats, and its input is disabled.
        Disabled = 0,
        /// The pin floats, and its input is enabled.
        Input = 1,
        /// The pin is driven low.
        Low = 2,
        /// The pin is driven high.
        High = 3,
    }

    /// A fade of the whole screen, which the controller runs by itself.
    Fade {
        /// The brightness is steady.
        Off,
        /// The screen fades to black, and stays black.
        Out(FadeInterval),
        /// The screen fades out and in again, over and over.
        Blink(FadeInterval),
    }
}

ranged! {
    /// The duration of one step of a fade. A value of `n` means 8 × (`n` + 1) frames.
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
    /// An address in glyph memory, which is 8 × slot + row.
    CgramAddress("a CGRAM address", 0..=63)
}

/// The display clock, as an oscillator frequency and a divider.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Clock(u8);

impl Clock {
    /// Creates a clock setting. A higher `frequency` is faster, and 7 is about 505 kHz. The
    /// oscillator is divided by `divider` + 1.
    ///
    /// # Errors
    ///
    /// Returns [`OutOfRange`] if `frequency` or `divider` is above 15.
    ///
    /// # Examples
    ///
    /// ```
    /// use us2066::{Command, checked, command::Clock};
    ///
    /// const FASTER: Command = Command::Clock(checked!(Clock::new(10, 0)));
    /// ```
    pub const fn new(frequency: u8, divider: u8) -> Result<Self, OutOfRange> {
        const_try!(check_nibble("the oscillator frequency", frequency, 0));
        const_try!(check_nibble("the clock divider", divider, 0));
        Ok(Self((frequency << 4) | divider))
    }

    /// Returns the parameter byte of the command.
    pub const fn bits(self) -> u8 {
        self.0
    }
}

/// The lengths of the two phases in which a pixel is discharged and then pre-charged.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Phases(u8);

impl Phases {
    /// Creates a phase setting. The discharge takes 2 × (`reset` + 1) display clocks, and the
    /// pre-charge takes `precharge` clocks.
    ///
    /// # Errors
    ///
    /// Returns [`OutOfRange`] if `reset` is above 15, or if `precharge` is 0 or above 15.
    ///
    /// # Examples
    ///
    /// ```
    /// use us2066::{Command, checked, command::Phases};
    ///
    /// const LONG_PRECHARGE: Command = Command::Phases(checked!(Phases::new(1, 15)));
    /// ```
    pub const fn new(reset: u8, precharge: u8) -> Result<Self, OutOfRange> {
        const_try!(check_nibble("phase 1", reset, 0));
        const_try!(check_nibble("phase 2", precharge, 1));
        Ok(Self((precharge << 4) | reset))
    }

    /// Returns the parameter byte of the command.
    pub const fn bits(self) -> u8 {
        self.0
    }
}
