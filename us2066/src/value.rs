//! The values that commands carry.

use oled_common::ranged;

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
    Cursor {
        /// Not at all.
        Hidden,
        /// With a line in its bottom row.
        Underline,
        /// With a blinking block.
        Blink,
        /// With both.
        UnderlineAndBlink,
        /// By inverting it.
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
    /// move down.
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
    IoVoltage {
        /// 2.4 to 3.6 V, with the REGVDD pin low. With REGVDD high, this is a deep sleep.
        V3_3 = 0x00,
        /// 4.4 to 5.5 V, with the REGVDD pin high.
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
    /// What the oscillator is divided by to give the display clock.
    ClockDivider("the clock divider", 1..=16)
}

ranged! {
    /// The oscillator's setting. Higher is faster, and 7 is about 505 kHz.
    Oscillator("the oscillator setting", 0..=15)
}

ranged! {
    /// The length of a pixel's discharge: `n` means 2 × (`n` + 1) display clocks.
    Phase1("phase 1", 0..=15)
}

ranged! {
    /// The length of a pixel's pre-charge, in display clocks.
    Phase2("phase 2", 1..=15)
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

/// How the text lies on the glass. The controller cannot turn it by 90 degrees.
///
/// Whether a flip also moves the text on glass of fewer than 20 columns is unverified.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Orientation {
    pub(crate) flip_x: bool,
    pub(crate) flip_y: bool,
}

impl Orientation {
    /// Upright.
    pub const DEG_0: Self = Self {
        flip_x: false,
        flip_y: false,
    };
    /// Upside down.
    pub const DEG_180: Self = Self {
        flip_x: true,
        flip_y: true,
    };

    /// Both rotations, then both mirrored.
    pub const ALL: [Self; 4] = [
        Self::DEG_0,
        Self::DEG_180,
        Self::DEG_0.mirrored(),
        Self::DEG_180.mirrored(),
    ];

    /// The rotation by `degrees`, if that is 0 or 180.
    pub const fn from_degrees(degrees: u16) -> Option<Self> {
        match degrees {
            0 => Some(Self::DEG_0),
            180 => Some(Self::DEG_180),
            _ => None,
        }
    }

    /// The same, with left and right of the text swapped.
    #[must_use]
    pub const fn mirrored(self) -> Self {
        Self {
            flip_x: !self.flip_x,
            ..self
        }
    }
}
