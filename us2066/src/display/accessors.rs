//! The calls that send nothing, and only read or change the driver's own state.

use super::{AsyncDisplay, Display};
use crate::chip::command::Cursor;
use crate::chip::module::Module;
use crate::chip::opcode as op;
use crate::chip::orientation::Orientation;
use crate::chip::register::Register;
use crate::chip::rom::Rom;
use crate::text::cursor::Overflow;
use crate::text::frame::Frame;

oled_common::blocking_and_async! {
    blocking { impl<M: Module, W> Display<M, W> }
    async { impl<M: Module, W> AsyncDisplay<M, W> }

    /// Returns a blank [`Frame`] for this display.
    ///
    /// Unlike [`Frame::new`], the frame knows which slots are defined so far, so `\x00` to `\x07`
    /// print their glyphs before its first flush.
    @blocking {
        ///
        /// # Examples
        ///
        /// ```
        /// use us2066::{Display, Error, Nhd0216Mw, Wires};
        ///
        /// fn greet<W: Wires>(display: &mut Display<Nhd0216Mw, W>) -> Result<(), Error<W::Error>> {
        ///     let mut frame = display.frame();
        ///     frame.print("Hello");
        ///     display.flush(&mut frame)
        /// }
        /// ```
    } @async {
        ///
        /// # Examples
        ///
        /// ```
        /// use us2066::{AsyncDisplay, AsyncWires, Error, Nhd0216Mw};
        ///
        /// async fn greet<W: AsyncWires>(
        ///     display: &mut AsyncDisplay<Nhd0216Mw, W>,
        /// ) -> Result<(), Error<W::Error>> {
        ///     let mut frame = display.frame();
        ///     frame.print("Hello");
        ///     display.flush(&mut frame).await
        /// }
        /// ```
    }
    pub fn frame(&self) -> Frame<M> {
        let mut frame = Frame::new();
        frame.copy_slots(self.screen.segmenter());
        frame
    }

    /// Chooses what happens to text that reaches the end of a row. By default it wraps.
    @blocking {
        ///
        /// # Examples
        ///
        /// ```
        /// use us2066::{Display, Error, Nhd0216Mw, Overflow, Wires};
        ///
        /// fn show_title<W: Wires>(
        ///     display: &mut Display<Nhd0216Mw, W>,
        ///     title: &str,
        /// ) -> Result<(), Error<W::Error>> {
        ///     display.set_overflow(Overflow::Clip);
        ///     display.write_str(title)
        /// }
        /// ```
    } @async {
        ///
        /// # Examples
        ///
        /// ```
        /// use us2066::{AsyncDisplay, AsyncWires, Error, Nhd0216Mw, Overflow};
        ///
        /// async fn show_title<W: AsyncWires>(
        ///     display: &mut AsyncDisplay<Nhd0216Mw, W>,
        ///     title: &str,
        /// ) -> Result<(), Error<W::Error>> {
        ///     display.set_overflow(Overflow::Clip);
        ///     display.write_str(title).await
        /// }
        /// ```
    }
    pub fn set_overflow(&mut self, overflow: Overflow) {
        self.controller.overflow = overflow;
    }

    /// Chooses the character that is shown when the ROM has nothing close to the one that was
    /// written. The default is `?`, which is also used if `replacement` itself cannot be shown.
    @blocking {
        ///
        /// # Examples
        ///
        /// ```
        /// use us2066::{Display, Error, Nhd0216Mw, Wires};
        ///
        /// fn show_name<W: Wires>(
        ///     display: &mut Display<Nhd0216Mw, W>,
        ///     name: &str,
        /// ) -> Result<(), Error<W::Error>> {
        ///     display.set_replacement('_');
        ///     display.write_str(name)
        /// }
        /// ```
    } @async {
        ///
        /// # Examples
        ///
        /// ```
        /// use us2066::{AsyncDisplay, AsyncWires, Error, Nhd0216Mw};
        ///
        /// async fn show_name<W: AsyncWires>(
        ///     display: &mut AsyncDisplay<Nhd0216Mw, W>,
        ///     name: &str,
        /// ) -> Result<(), Error<W::Error>> {
        ///     display.set_replacement('_');
        ///     display.write_str(name).await
        /// }
        /// ```
    }
    pub fn set_replacement(&mut self, replacement: char) {
        self.screen.set_replacement(replacement);
    }

    /// Chooses whether characters that are not in the ROM are drawn from a built-in font. This is
    /// off by default. A change applies to text that is written or flushed afterwards.
    ///
    /// Each such character uses a glyph slot while it is on the glass. When the slots run out, the
    /// characters that have one keep it. The others are shown as the closest character in the ROM
    /// until a slot is free. A Greek or Cyrillic word whose small letters cannot all have a slot is
    /// shown wholly in capitals.
    @blocking {
        ///
        /// # Examples
        ///
        /// ```
        /// use us2066::{Display, Error, Nhd0216Mw, Wires};
        ///
        /// fn show_city<W: Wires>(
        ///     display: &mut Display<Nhd0216Mw, W>,
        /// ) -> Result<(), Error<W::Error>> {
        ///     display.set_auto_glyphs(true);
        ///     display.write_str("Łódź")
        /// }
        /// ```
    } @async {
        ///
        /// # Examples
        ///
        /// ```
        /// use us2066::{AsyncDisplay, AsyncWires, Error, Nhd0216Mw};
        ///
        /// async fn show_city<W: AsyncWires>(
        ///     display: &mut AsyncDisplay<Nhd0216Mw, W>,
        /// ) -> Result<(), Error<W::Error>> {
        ///     display.set_auto_glyphs(true);
        ///     display.write_str("Łódź").await
        /// }
        /// ```
    }
    pub fn set_auto_glyphs(&mut self, on: bool) {
        self.screen.set_auto_glyphs::<M>(on);
    }

    /// Removes all bound glyphs, and frees all defined slots.
    ///
    /// A cell that shows a bound glyph keeps it until the cell is drawn again or the slot is needed
    /// for something else. It then shows the closest character in the ROM. A cell that was printed
    /// by slot number always shows whatever that slot holds.
    pub fn forget_glyphs(&mut self) {
        self.screen.forget_glyphs();
    }

    /// Returns the row and column where the next character goes, or `None` if that character would
    /// be dropped.
    @blocking {
        ///
        /// # Examples
        ///
        /// ```
        /// use us2066::{Display, Error, Nhd0216Mw, Wires};
        ///
        /// fn write_if_room<W: Wires>(
        ///     display: &mut Display<Nhd0216Mw, W>,
        ///     text: &str,
        /// ) -> Result<(), Error<W::Error>> {
        ///     if display.position().is_none() {
        ///         display.clear()?;
        ///     }
        ///     display.write_str(text)
        /// }
        /// ```
    } @async {
        ///
        /// # Examples
        ///
        /// ```
        /// use us2066::{AsyncDisplay, AsyncWires, Error, Nhd0216Mw};
        ///
        /// async fn write_if_room<W: AsyncWires>(
        ///     display: &mut AsyncDisplay<Nhd0216Mw, W>,
        ///     text: &str,
        /// ) -> Result<(), Error<W::Error>> {
        ///     if display.position().is_none() {
        ///         display.clear().await?;
        ///     }
        ///     display.write_str(text).await
        /// }
        /// ```
    }
    pub fn position(&self) -> Option<(u8, u8)> {
        self.controller.position()
    }

    /// Returns what happens to text that reaches the end of a row.
    pub fn overflow(&self) -> Overflow {
        self.controller.overflow
    }

    /// Returns how the cursor is shown.
    pub fn cursor(&self) -> Cursor {
        let shadow = &self.controller.shadow;
        match [op::CURSOR_ON, op::BLINK_ON].map(|bit| shadow.has(Register::Control, bit)) {
            [true, true] => Cursor::UnderlineAndBlink,
            [true, false] => Cursor::Underline,
            [false, true] => Cursor::Blink,
            _ if shadow.has(Register::Font, op::INVERTING_CURSOR) => Cursor::Inverting,
            _ => Cursor::Hidden,
        }
    }

    /// Returns the brightness. It starts at the value that the module or the builder has set.
    pub fn brightness(&self) -> u8 {
        self.controller.shadow.get(Register::Contrast)
    }

    /// Returns whether lit and dark dots are swapped.
    pub fn is_inverted(&self) -> bool {
        self.controller.shadow.has(Register::ExtendedFunction, op::REVERSE)
    }

    /// Returns how the screen is rotated or mirrored.
    pub fn orientation(&self) -> Orientation {
        self.controller.shadow.orientation()
    }

    /// Returns whether the panel is off, as it is after [`sleep`](Self::sleep) or
    /// [`power_down`](Self::power_down).
    pub fn is_asleep(&self) -> bool {
        !self.controller.shadow.has(Register::Control, op::DISPLAY_ON)
    }

    /// Returns the character ROM that is in use.
    pub fn rom(&self) -> Rom {
        self.screen.encoding.rom
    }

    /// Ends the driver, and returns its [`Wiring`](crate::Wiring): the bus, the delay and the pins.
    /// The glass keeps showing what it shows.
    pub fn release(self) -> W {
        self.wires
    }
}
