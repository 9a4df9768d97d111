//! The US2066's command tables. A value that the chip forbids cannot be built.

mod value;

pub use value::{
    CgramAddress, Clock, Cursor, Direction, DoubleHeight, Fade, FadeInterval, FontWidth, Gpio,
    IoVoltage, Phases, RowMask, Scan, ScrollDots, SegPins, Vcomh, Vsl,
};

pub use super::glyph::GlyphSlots;
use super::rom::Rom;

/// A command of the fundamental, extended or OLED set, for
/// [`Display::send`](crate::Display::send) or [`Builder::set`](crate::Builder::set).
///
/// Each changes one thing. The driver switches between the sets, and fills in the bits that share
/// a byte with it. The number of lines comes from the [`Module`](crate::Module), which may also
/// replace the defaults named here.
///
/// ```
/// use us2066::command::{Fade, FadeInterval};
/// use us2066::{Command, Display, Error, Module, Wires, checked};
///
/// fn alarm<W: Wires>(display: &mut Display<impl Module, W>) -> Result<(), Error<W::Error>> {
///     display.send(Command::Fade(Fade::Blink(checked!(FadeInterval::new(1)))))
/// }
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Command {
    /// 01: blanks all cells, and does what [`Home`](Self::Home) does. The entry mode stays.
    Clear,
    /// 02: moves the cursor to row 0, column 0, and undoes the display shift.
    Home,
    /// 04 to 07: what follows each character. By default the cursor moves right.
    EntryMode {
        /// Where the cursor moves. With `Left`, a new row starts at its right end.
        direction: Direction,
        /// Whether the display shifts the other way, so that the cursor seems to stand still.
        shift_display: bool,
    },
    /// 04 to 07, extended: the scan that is upright on this glass, by default commons forward
    /// and segments reversed (06). The [`Orientation`](crate::Orientation) applies on top.
    ///
    /// If the module's own [`INIT`](crate::Module::INIT) names its scan, as Newhaven's do, another
    /// scan is a flip of that glass, and the text is moved to stay on it.
    ScanDirection {
        /// BDC, which flips top and bottom.
        commons: Scan,
        /// BDS, which flips left and right.
        segments: Scan,
    },
    /// 08 to 0F: darkens the panel, as `sleep` does.
    DisplayOff,
    /// 08 to 0F: lights the panel, as `wake` does. This is the default.
    DisplayOn,
    /// 08 to 0F, in both sets: marks the cursor. Hidden by default.
    Cursor(Cursor),
    /// 08 to 0F, extended: five dots by default.
    FontWidth(FontWidth),
    /// 10 and 14: moves the cursor by one cell of memory, hidden ones included.
    ShiftCursor(Direction),
    /// 18 and 1C: rotates the rows of [`ShiftRows`](Self::ShiftRows) by one cell, and selects
    /// display shift in place of dot scroll.
    ShiftDisplay(Direction),
    /// 10 to 1D, extended, and the DH bit of Function Set. Off by default.
    DoubleHeight(DoubleHeight),
    /// 10 to 1F, special: the rows that shift, by default all. It selects display shift in place
    /// of dot scroll.
    ShiftRows(RowMask),
    /// 10 to 1F, special: the rows that scroll, by default all. It selects dot scroll in place of
    /// display shift.
    ScrollRows(RowMask),
    /// 80 to B0, extended: scrolls the rows of [`ScrollRows`](Self::ScrollRows), and selects dot
    /// scroll in place of display shift.
    Scroll(ScrollDots),
    /// The BE bit of Function Set: lets [`Glyph`](crate::Glyph) rows blink. Off by default.
    GlyphBlink(bool),
    /// The REV bit of Function Set: swaps lit and dark dots. Off by default.
    Inverted(bool),
    /// 40 to 7F: points at glyph memory, for the raw data that follows.
    CgramAddress(CgramAddress),
    /// 80 to FF: moves the cursor to an address of the module's [`LineMode`](crate::LineMode), as
    /// upright glass has it. An address names the same row and column in every orientation.
    DdramAddress(u8),
    /// 71: the regulator. By default it stays on, as after a reset, which suits both voltages.
    IoVoltage(IoVoltage),
    /// 72: the character ROM. The panel goes dark for a moment, and comes back with its text in
    /// the nearest characters of the new ROM.
    Rom(Rom),
    /// 72: the number of glyph slots. The panel goes dark for a moment, as for a new ROM.
    GlyphSlots(GlyphSlots),
    /// 81: the segment current, 0x7F by default.
    Contrast(u8),
    /// D5: the display clock. The default is `Clock::new(7, 0)`.
    Clock(Clock),
    /// D9: the drive phases. The default is `Phases::new(8, 7)`.
    Phases(Phases),
    /// DA: alternative by default.
    SegPins(SegPins),
    /// DB: 77% by default.
    Vcomh(Vcomh),
    /// DC: internal by default.
    Vsl(Vsl),
    /// DC: low by default.
    Gpio(Gpio),
    /// 23: off by default.
    Fade(Fade),
}
