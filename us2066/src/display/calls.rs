//! The calls that write to a display.

use core::fmt;
use core::ops::Range;

use super::{AsyncDisplay, Display, Job};
use crate::chip::command::{Command, Cursor};
use crate::chip::error::Error;
use crate::chip::glyph::{Glyph, Slot};
use crate::chip::module::Module;
use crate::chip::orientation::Orientation;
use crate::send::steps::Raw;
use crate::text::frame::Frame;
use crate::text::widget::area::{Span, Widget};
use crate::text::writer::Writer;

oled_common::calls! {
    impl<M: Module> Display, AsyncDisplay;

    /// Writes `text` at the cursor.
    ///
    /// A character that the ROM lacks becomes its nearest one, or else the replacement. LF starts
    /// a new row, CR returns to the start of this one, and a tab is a space. Combining accents
    /// join their letter, and other invisible characters take no cell. `…`, `℃`, ligatures and
    /// voiced kana are spelled in two or three cells. `\x00` to `\x07` print the slot of that
    /// number, if it is [defined](Self::define_glyph).
    ///
    /// The screen does not scroll: text below the last row is dropped without an error, and
    /// [`position`](Self::position) is `None` from there on.
    pub fn write_str(state, text: &str) {
        state.write_str(text);
        Job::Update
    }

    /// Formats text of any length at the cursor. This is what `write!` calls.
    pub fn write_fmt(state, arguments: fmt::Arguments<'_>) {
        state.write_with(|writer| fmt::write(writer, arguments))?;
        Job::Update
    }

    /// Sends the text that `write` makes at the cursor: `write_with(|w| write!(w, "{t}°C"))`.
    ///
    /// The text is made before anything is awaited, so this suits a task that must be `Send`, and
    /// `uwrite!` on an async display.
    ///
    /// # Errors
    ///
    /// [`Error::Format`] if `write` fails.
    pub fn write_with[E](state, write: impl FnOnce(&mut Writer<'_>) -> Result<(), E>) {
        state.write_with(write)?;
        Job::Update
    }

    /// Fills some rows and columns with a [widget](crate::widget), and blanks the cells there that
    /// it leaves. Only the cells that change are sent, and the cursor stays.
    ///
    /// `draw(1, .., "Speed 9")` replaces row 1.
    ///
    /// # Errors
    ///
    /// [`Error::OffScreen`] if there are no such cells, [`Error::NoFreeSlot`] if a canvas cannot
    /// have its slots, and [`Error::Format`] if a value fails to format itself.
    pub fn draw(state, rows: impl Span, columns: impl Span, widget: impl Widget) {
        state.draw(rows, columns, &widget)?;
        Job::Update
    }

    /// Moves the cursor. Rows and columns count from 0.
    ///
    /// # Errors
    ///
    /// [`Error::OffScreen`] if there is no such cell.
    pub fn set_position(state, row: u8, column: u8) {
        state.controller.set_position(row, column)?;
        Job::Update
    }

    /// Blanks the screen, undoes the display shift and moves the cursor to the top left. It takes
    /// 2 ms; to redraw without flicker, [`flush`](Self::flush) a frame instead.
    pub fn clear(state) {
        state.clear();
        Job::Update
    }

    /// Makes the glass show `frame`, by sending the cells that differ.
    ///
    /// It undoes a display shift or a dot scroll, and leaves the cursor where it is.
    ///
    /// # Errors
    ///
    /// [`Error::NoFreeSlot`] if the frame has a canvas that cannot have its slots.
    pub fn flush(state, frame: &mut Frame<M>) {
        state.flush(frame.page())?;
        frame.learn_slots(state.screen.segmenter());
        Job::Update
    }

    /// Draws a bar over `columns` of `row`, with its first `dots` dot columns lit: five to a cell,
    /// and at most all of them. Only the cells that change are sent, and the cursor stays.
    ///
    /// With ROM B or C a bar takes up to two slots, and shows `#` and `|` if it finds none.
    ///
    /// # Errors
    ///
    /// [`Error::OffScreen`] if the bar does not fit.
    pub fn draw_bar(state, row: u8, columns: Range<u8>, dots: u16) {
        state.draw_bar(row, columns, dots)?;
        Job::Update
    }

    /// Binds glyphs for the degree sign and the ASCII that the ROM lacks. It takes two slots at
    /// most, and leaves glyphs of your own alone.
    ///
    /// # Errors
    ///
    /// [`Error::NoFreeSlot`] if they do not fit.
    pub fn install_missing_glyphs(state) {
        state.screen.install_missing_glyphs()?;
        Job::Update
    }

    /// Makes `character` print as `glyph` from now on, even if the ROM has it. The cursor stays.
    ///
    /// Sixteen characters can be bound. The glyph goes to the highest free slot, which is reused
    /// once the character has left the glass. One that finds no slot shows its stand-in.
    ///
    /// A glyph never changes the layout, so a character that is spelled in several cells, such as
    /// `…`, keeps them: its glyph is followed by blanks. A [`Slot`] always prints in one cell.
    ///
    /// # Errors
    ///
    /// [`Error::NoFreeSlot`] if sixteen are bound, or all slots are defined.
    pub fn bind_glyph(state, character: char, glyph: Glyph) {
        state.screen.bind_glyph(character, glyph)?;
        Job::Update
    }

    /// Puts `glyph` in `slot`, which is then used for nothing else. Cells that print the slot
    /// change at once, and any other glyph that was there moves to another. The cursor stays.
    ///
    /// # Errors
    ///
    /// [`Error::OutOfRange`] or [`Error::NoFreeSlot`] if [`Command::GlyphSlots`] gave that slot,
    /// or all of them, to the ROM.
    pub fn define_glyph(state, slot: Slot, glyph: Glyph) {
        state.screen.define_glyph(slot, glyph)?;
        Job::Update
    }

    /// Chooses how the cursor is marked. [`Cursor::Inverting`] may show nothing on some glass.
    pub fn set_cursor(state, cursor: Cursor) {
        state.controller.settings.set_cursor(cursor);
        Job::Update
    }

    /// Sets the brightness, from dimmest at 0, which is not dark, to 255. The datasheet calls
    /// this the contrast.
    pub fn set_brightness(state, brightness: u8) {
        state.controller.settings.set_contrast(brightness);
        Job::Update
    }

    /// Swaps lit and dark dots, or stops doing so.
    pub fn set_inverted(state, inverted: bool) {
        state.controller.settings.set_inverted(inverted);
        Job::Update
    }

    /// Turns or mirrors the screen, and rewrites its text.
    pub fn set_orientation(state, orientation: Orientation) {
        state.set_orientation(orientation);
        Job::Update
    }

    /// Darkens the panel. The text stays, and can still be changed.
    pub fn sleep(state) {
        state.controller.settings.set_display_on(false);
        Job::Update
    }

    /// Lights the panel after [`sleep`](Self::sleep) or [`power_down`](Self::power_down). The
    /// controller takes 100 ms to do so, or 200 ms at 5 V; this call does not wait for that.
    pub fn wake(state) {
        state.controller.wake();
        Job::Update
    }

    /// Darkens the panel and, given a supply pin, switches its supply off and waits 100 ms. The
    /// logic supply may then be cut; if it was, call [`recover`](Self::recover) before
    /// [`wake`](Self::wake).
    pub fn power_down(state) {
        state.controller.power_down();
        Job::Update
    }

    /// Brings back a display that lost power or was hit by static, with its text, glyphs, cursor
    /// and settings. It pulses the reset pin, if there is one, and runs the init again.
    ///
    /// A 4-bit bus that has lost a nibble to noise needs that pin: only a reset recovers it.
    pub fn recover(state) {
        state.controller.restart();
        Job::Update
    }

    /// Sends a command, and remembers its setting.
    ///
    /// # Errors
    ///
    /// [`Error::TooFewLines`] or [`Error::NoSuchAddress`] if it does not suit the module.
    pub fn send(state, command: Command) {
        state.apply(command)?;
        Job::Update
    }

    /// Sends a command that the driver neither checks nor remembers, with its parameters at the
    /// D/C level that the chip wants: high after 71 and 72, else low. It then waits as for a clear.
    ///
    /// The first raw call finds the chip in the fundamental set, and raw calls in a row go out with
    /// nothing between them. The next other call returns to that set, and the next
    /// [`flush`](Self::flush) restores all that the driver knows.
    pub fn send_raw(_state, opcode: u8, parameters: &[u8]) {
        Job::Raw(Raw { opcode: Some(opcode), bytes: parameters })
    }

    /// Sends bytes with D/C high, to the address that a command has set. The rules of
    /// [`send_raw`](Self::send_raw) apply.
    pub fn send_raw_data(_state, bytes: &[u8]) {
        Job::Raw(Raw { opcode: None, bytes })
    }
}
