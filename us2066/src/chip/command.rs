//! The US2066's commands and their parameters. The types cannot hold a value that the chip forbids.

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
/// Each command changes one thing. The driver switches between the command sets for you, and keeps
/// the other settings that share a byte with the one you change. The number of lines comes from the
/// [`Module`](crate::Module), which may also replace the defaults that are named here. Opcodes are
/// given in hexadecimal.
///
/// # Examples
///
/// ```
/// use us2066::command::{Fade, FadeInterval};
/// use us2066::{Command, Display, Error, Nhd0216Mw, Wires, checked};
///
/// fn alarm<W: Wires>(display: &mut Display<Nhd0216Mw, W>) -> Result<(), Error<W::Error>> {
///     display.send(Command::Fade(Fade::Blink(checked!(FadeInterval::new(1)))))
/// }
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Command {
    /// Blanks all cells, and does what [`Home`](Self::Home) does. The entry mode does not change.
    /// Opcode 01.
    Clear,
    /// Moves the cursor to row 0, column 0, and undoes the display shift. Opcode 02.
    Home,
    /// Chooses what happens after each character is written. By default the cursor moves right and
    /// the display does not shift. Opcodes 04 to 07.
    EntryMode {
        /// The direction in which the cursor moves. With `Left`, a new row starts at its right end.
        direction: Direction,
        /// Whether the display shifts the other way, so that the cursor seems to stand still.
        shift_display: bool,
    },
    /// Sets the scan directions with which text is upright on this glass. The
    /// [`Orientation`](crate::Orientation) is applied on top of them. By default the commons are
    /// scanned forward and the segments in reverse (06). Opcodes 04 to 07 of the extended set.
    ///
    /// If the module's [`INIT`](crate::Module::INIT) has this command, as Newhaven's do, the driver
    /// knows which directions are upright. It then treats other directions as a flip, and moves the
    /// text so that it stays on the glass.
    ScanDirection {
        /// The BDC bit. Changing it swaps top and bottom.
        commons: Scan,
        /// The BDS bit. Changing it swaps left and right.
        segments: Scan,
    },
    /// Turns the panel off, as [`sleep`](crate::Display::sleep) does. Opcodes 08 to 0F.
    DisplayOff,
    /// Turns the panel on, as [`wake`](crate::Display::wake) does. This is the default. Opcodes 08
    /// to 0F.
    DisplayOn,
    /// Chooses how the cursor is shown. It is hidden by default. Opcodes 08 to 0F of both the
    /// fundamental and the extended set.
    Cursor(Cursor),
    /// Sets the width of a character. The default is five dots. Opcodes 08 to 0F of the extended
    /// set.
    FontWidth(FontWidth),
    /// Moves the cursor by one cell of display memory, which may be a cell beside the glass.
    /// Opcodes 10 and 14.
    ShiftCursor(Direction),
    /// Rotates the rows that [`ShiftRows`](Self::ShiftRows) has chosen by one cell. It also selects
    /// display shift instead of dot scroll. Opcodes 18 and 1C.
    ShiftDisplay(Direction),
    /// Shows some rows at double height. This is off by default. Opcodes 10 to 1D of the extended
    /// set, and the DH bit of Function Set.
    DoubleHeight(DoubleHeight),
    /// Chooses the rows that a display shift moves. By default it moves all of them. This also
    /// selects display shift instead of dot scroll. Opcodes 10 to 1F with RE and IS set.
    ShiftRows(RowMask),
    /// Chooses the rows that a dot scroll moves. By default it moves all of them. This also selects
    /// dot scroll instead of display shift. Opcodes 10 to 1F with RE and IS set.
    ScrollRows(RowMask),
    /// Scrolls the rows that [`ScrollRows`](Self::ScrollRows) has chosen. It also selects dot
    /// scroll instead of display shift. Opcodes 80 to B0 of the extended set.
    Scroll(ScrollDots),
    /// Lets the rows of a [`Glyph`](crate::Glyph) blink. This is off by default. It is the BE bit
    /// of Function Set.
    GlyphBlink(bool),
    /// Swaps lit and dark dots. This is off by default. It is the REV bit of Function Set.
    Inverted(bool),
    /// Points the address counter at glyph memory, for raw data that you send next. Opcodes 40 to
    /// 7F.
    CgramAddress(CgramAddress),
    /// Moves the cursor to an address of display memory. The module's [`LineMode`](crate::LineMode)
    /// lists the addresses. They are those of upright glass, so an address means the same row and
    /// column in every orientation. Opcodes 80 to FF.
    DdramAddress(u8),
    /// Turns the internal regulator on or off. By default it stays on, as it is after a reset,
    /// which works at both voltages. Opcode 71.
    IoVoltage(IoVoltage),
    /// Chooses the character ROM. The panel goes dark for a moment, and then shows its text in the
    /// closest characters of the new ROM. Opcode 72.
    Rom(Rom),
    /// Sets the number of glyph slots. The panel goes dark for a moment. Opcode 72.
    GlyphSlots(GlyphSlots),
    /// Sets the segment current, which is the brightness. The default is 0x7F. Opcode 81.
    Contrast(u8),
    /// Sets the display clock. The default is `Clock::new(7, 0)`. Opcode D5.
    Clock(Clock),
    /// Sets the lengths of the drive phases. The default is `Phases::new(8, 7)`. Opcode D9.
    Phases(Phases),
    /// Says how the segment lines are bonded to the glass. The default is [`SegPins::Alternative`].
    /// Opcode DA.
    SegPins(SegPins),
    /// Sets the level of a deselected common line. The default is [`Vcomh::Percent77`]. Opcode DB.
    Vcomh(Vcomh),
    /// Chooses the source of the segments' low voltage. The default is [`Vsl::Internal`]. Opcode
    /// DC.
    Vsl(Vsl),
    /// Sets the controller's GPIO pin. The default is [`Gpio::Low`]. Opcode DC.
    ///
    /// If the pin switches the panel supply, set [`SUPPLY_ON_GPIO`](crate::Module::SUPPLY_ON_GPIO)
    /// instead. The driver then controls the pin, and this command has no effect.
    Gpio(Gpio),
    /// Makes the whole screen fade out or pulse. This is off by default. Opcode 23.
    Fade(Fade),
}
