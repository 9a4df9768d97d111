//! The calls that load custom characters.

use oled_common::{AsyncWires, Wires};

use super::{AsyncDisplay, Display};
use crate::chip::error::Error;
use crate::chip::glyph::{Glyph, Slot};
use crate::chip::module::Module;

oled_common::blocking_and_async! {
    blocking { impl<M: Module, W: Wires> Display<M, W> }
    async { impl<M: Module, W: AsyncWires> AsyncDisplay<M, W> }

    /// Binds built-in glyphs to the degree sign and to the ASCII characters that are not in the
    /// current ROM.
    ///
    /// This uses at most two glyph slots. A character that you have already bound keeps your glyph.
    ///
    /// # Errors
    ///
    /// Returns [`Error::NoFreeSlot`] if the glyphs would exceed the limit of sixteen bound
    /// characters, or if every slot is defined or given to the ROM.
    ///
    /// Fails if the bus or a pin [reports an error](Error#bus-and-pin-errors).
    @blocking {
        ///
        /// # Examples
        ///
        /// ```
        /// use us2066::{Display, Error, Nhd0216Mw, Wires};
        ///
        /// fn show_degrees<W: Wires>(
        ///     display: &mut Display<Nhd0216Mw, W>,
        /// ) -> Result<(), Error<W::Error>> {
        ///     display.install_missing_glyphs()?;
        ///     display.write_str("21°C")
        /// }
        /// ```
    } @async {
        ///
        /// # Examples
        ///
        /// ```
        /// use us2066::{AsyncDisplay, AsyncWires, Error, Nhd0216Mw};
        ///
        /// async fn show_degrees<W: AsyncWires>(
        ///     display: &mut AsyncDisplay<Nhd0216Mw, W>,
        /// ) -> Result<(), Error<W::Error>> {
        ///     display.install_missing_glyphs().await?;
        ///     display.write_str("21°C").await
        /// }
        /// ```
    }
    pub async fn install_missing_glyphs(&mut self) -> Result<(), Error<W::Error>> {
        self.screen.install_missing_glyphs()?;
        maybe_await!(self.update())
    }

    /// Makes `character` print as `glyph` from now on, even if the ROM has that character. The
    /// cursor does not move.
    ///
    /// Up to sixteen characters can be bound. The glyph goes into the highest free slot, and that
    /// slot can be reused once the character is no longer on the glass. While no slot is free, the
    /// character is shown as the closest one in the ROM. If you bind a character again, the cells
    /// that show its glyph change at once, with no blank in between.
    ///
    /// A glyph never changes the layout of text. A character that is spelled out in several cells,
    /// such as `…`, still takes all of them: the glyph is followed by blanks. A [`Slot`] always
    /// prints in one cell.
    ///
    /// # Errors
    ///
    /// Returns [`Error::NoFreeSlot`] if sixteen other characters are bound already, or if every
    /// slot is defined or given to the ROM.
    ///
    /// Fails if the bus or a pin [reports an error](Error#bus-and-pin-errors).
    @blocking {
        ///
        /// # Examples
        ///
        /// ```
        /// use us2066::{Display, Error, Glyph, Nhd0216Mw, Wires};
        ///
        /// const EURO: Glyph = Glyph::new([0x06, 0x09, 0x1C, 0x08, 0x1C, 0x09, 0x06, 0x00]);
        ///
        /// fn show_price<W: Wires>(
        ///     display: &mut Display<Nhd0216Mw, W>,
        /// ) -> Result<(), Error<W::Error>> {
        ///     display.bind_glyph('€', EURO)?;
        ///     display.write_str("2.50 €")
        /// }
        /// ```
    } @async {
        ///
        /// # Examples
        ///
        /// ```
        /// use us2066::{AsyncDisplay, AsyncWires, Error, Glyph, Nhd0216Mw};
        ///
        /// const EURO: Glyph = Glyph::new([0x06, 0x09, 0x1C, 0x08, 0x1C, 0x09, 0x06, 0x00]);
        ///
        /// async fn show_price<W: AsyncWires>(
        ///     display: &mut AsyncDisplay<Nhd0216Mw, W>,
        /// ) -> Result<(), Error<W::Error>> {
        ///     display.bind_glyph('€', EURO).await?;
        ///     display.write_str("2.50 €").await
        /// }
        /// ```
    }
    pub async fn bind_glyph(
        &mut self,
        character: char,
        glyph: Glyph,
    ) -> Result<(), Error<W::Error>> {
        self.screen.bind_glyph(character, glyph)?;
        maybe_await!(self.update())
    }

    /// Puts `glyph` in `slot`, and reserves the slot until [`forget_glyphs`](Self::forget_glyphs).
    /// The cursor does not move.
    ///
    /// Cells that already print this slot change at once. If the driver was using the slot for
    /// another glyph, it moves that glyph to another slot.
    ///
    /// # Errors
    ///
    /// Returns [`Error::OutOfRange`] if [`Command::GlyphSlots`](crate::Command::GlyphSlots) has
    /// given this slot to the ROM, or [`Error::NoFreeSlot`] if it has given all of them.
    ///
    /// Fails if the bus or a pin [reports an error](Error#bus-and-pin-errors).
    @blocking {
        ///
        /// # Examples
        ///
        /// ```
        /// use us2066::{Display, Error, Glyph, Nhd0216Mw, Slot, Wires};
        ///
        /// const BELL: Glyph = Glyph::new([0x04, 0x0E, 0x0E, 0x0E, 0x1F, 0x00, 0x04, 0x00]);
        ///
        /// fn show_alarm<W: Wires>(
        ///     display: &mut Display<Nhd0216Mw, W>,
        /// ) -> Result<(), Error<W::Error>> {
        ///     let bell = Slot::new(0)?;
        ///     display.define_glyph(bell, BELL)?;
        ///     write!(display, "{bell} 06:30")
        /// }
        /// ```
    } @async {
        ///
        /// # Examples
        ///
        /// ```
        /// use us2066::{AsyncDisplay, AsyncWires, Error, Glyph, Nhd0216Mw, Slot};
        ///
        /// const BELL: Glyph = Glyph::new([0x04, 0x0E, 0x0E, 0x0E, 0x1F, 0x00, 0x04, 0x00]);
        ///
        /// async fn show_alarm<W: AsyncWires>(
        ///     display: &mut AsyncDisplay<Nhd0216Mw, W>,
        /// ) -> Result<(), Error<W::Error>> {
        ///     let bell = Slot::new(0)?;
        ///     display.define_glyph(bell, BELL).await?;
        ///     write!(display, "{bell} 06:30").await
        /// }
        /// ```
    }
    pub async fn define_glyph(&mut self, slot: Slot, glyph: Glyph) -> Result<(), Error<W::Error>> {
        self.screen.define_glyph(slot, glyph)?;
        maybe_await!(self.update())
    }
}
