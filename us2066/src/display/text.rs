//! The calls that write text, draw widgets and flush frames.

use core::fmt;
use core::ops::Range;

use oled_common::{AsyncWires, Wires};

use super::{AsyncDisplay, Display};
use crate::chip::error::Error;
use crate::chip::module::Module;
use crate::text::frame::Frame;
use crate::text::grid::Grid;
use crate::text::widget::area::{self, Span, Widget};
use crate::text::writer::Writer;

oled_common::blocking_and_async! {
    blocking { impl<M: Module, W: Wires> Display<M, W> }
    async { impl<M: Module, W: AsyncWires> AsyncDisplay<M, W> }

    /// Writes `text` at the cursor, and moves the cursor past it.
    ///
    /// - A character that is not in the ROM is shown as the closest one that is, or else as the
    ///   [replacement](Self::set_replacement).
    /// - `\n` starts a new row, `\r` returns to the start of the current row, and a tab is a space.
    /// - A combining accent joins the letter before it. Other combining marks, and invisible
    ///   characters, take no cell.
    /// - `…`, `℃`, ligatures and voiced kana are spelled out in two or three cells.
    /// - `\x00` to `\x07` print the glyph in the slot of that number, if the slot is
    ///   [defined](Self::define_glyph).
    ///
    /// The screen does not scroll. Text below the last row is dropped without an error, and
    /// [`position`](Self::position) then returns `None`.
    ///
    /// # Errors
    ///
    /// Fails if the bus or a pin [reports an error](Error#bus-and-pin-errors).
    @blocking {
        ///
        /// # Examples
        ///
        /// ```
        /// use us2066::{Display, Error, Nhd0216Mw, Wires};
        ///
        /// fn greet<W: Wires>(display: &mut Display<Nhd0216Mw, W>) -> Result<(), Error<W::Error>> {
        ///     display.write_str("Hello,\nworld")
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
        ///     display.write_str("Hello,\nworld").await
        /// }
        /// ```
    }
    pub async fn write_str(&mut self, text: &str) -> Result<(), Error<W::Error>> {
        self.controller.write_str(&mut self.screen, text);
        maybe_await!(self.update())
    }

    /// Writes formatted text of any length at the cursor. `write!` calls this method, and needs no
    /// trait in scope. The text follows the rules of [`write_str`](Self::write_str).
    ///
    /// # Errors
    ///
    /// Returns [`Error::Format`] if the formatting code of a value fails.
    ///
    /// Fails if the bus or a pin [reports an error](Error#bus-and-pin-errors).
    @blocking {
        ///
        /// # Examples
        ///
        /// ```
        /// use us2066::{Display, Error, Nhd0216Mw, Wires};
        ///
        /// fn show_temperature<W: Wires>(
        ///     display: &mut Display<Nhd0216Mw, W>,
        ///     celsius: i8,
        /// ) -> Result<(), Error<W::Error>> {
        ///     write!(display, "Küche {celsius}°C")
        /// }
        /// ```
    } @async {
        ///
        /// # Examples
        ///
        /// ```
        /// use us2066::{AsyncDisplay, AsyncWires, Error, Nhd0216Mw};
        ///
        /// async fn show_temperature<W: AsyncWires>(
        ///     display: &mut AsyncDisplay<Nhd0216Mw, W>,
        ///     celsius: i8,
        /// ) -> Result<(), Error<W::Error>> {
        ///     write!(display, "Küche {celsius}°C").await
        /// }
        /// ```
    }
    pub async fn write_fmt(
        &mut self,
        arguments: fmt::Arguments<'_>,
    ) -> Result<(), Error<W::Error>> {
        self.controller.write_with(&mut self.screen, |writer| fmt::write(writer, arguments))?;
        maybe_await!(self.update())
    }

    /// Calls `write` to produce some text, and writes that text at the cursor.
    ///
    /// `write` runs before anything is sent or awaited. On an async display, use this method in a
    /// task that must be `Send`, and for `uwrite!`.
    ///
    /// # Errors
    ///
    /// Returns [`Error::Format`] if `write` fails.
    ///
    /// Fails if the bus or a pin [reports an error](Error#bus-and-pin-errors).
    @blocking {
        ///
        /// # Examples
        ///
        /// ```
        /// use core::fmt::Write;
        /// use us2066::{Display, Error, Nhd0216Mw, Wires};
        ///
        /// fn show_temperature<W: Wires>(
        ///     display: &mut Display<Nhd0216Mw, W>,
        ///     celsius: i8,
        /// ) -> Result<(), Error<W::Error>> {
        ///     display.write_with(|text| write!(text, "{celsius}°C"))
        /// }
        /// ```
    } @async {
        ///
        /// # Examples
        ///
        /// ```
        /// use core::fmt::Write;
        /// use us2066::{AsyncDisplay, AsyncWires, Error, Nhd0216Mw};
        ///
        /// async fn show_temperature<W: AsyncWires>(
        ///     display: &mut AsyncDisplay<Nhd0216Mw, W>,
        ///     celsius: i8,
        /// ) -> Result<(), Error<W::Error>> {
        ///     display.write_with(|text| write!(text, "{celsius}°C")).await
        /// }
        /// ```
    }
    pub async fn write_with[E](
        &mut self,
        write: impl FnOnce(&mut Writer<'_>) -> Result<(), E>,
    ) -> Result<(), Error<W::Error>> {
        self.controller.write_with(&mut self.screen, write)?;
        maybe_await!(self.update())
    }

    /// Shows `frame` on the glass. Only the cells that differ from the glass are sent.
    ///
    /// A flush also undoes any display shift or dot scroll. The cursor does not move.
    ///
    /// # Errors
    ///
    /// Returns [`Error::NoFreeSlot`] if there are too few glyph slots for the frame's canvases.
    ///
    /// Fails if the bus or a pin [reports an error](Error#bus-and-pin-errors).
    @blocking {
        ///
        /// # Examples
        ///
        /// ```
        /// use core::fmt::Write;
        /// use us2066::{Display, Error, Frame, Nhd0216Mw, Wires};
        ///
        /// fn show_time<W: Wires>(
        ///     display: &mut Display<Nhd0216Mw, W>,
        ///     frame: &mut Frame<Nhd0216Mw>,
        ///     (hour, minute): (u8, u8),
        /// ) -> Result<(), Error<W::Error>> {
        ///     frame.clear();
        ///     write!(frame, "{hour:02}:{minute:02}")?;
        ///     display.flush(frame)
        /// }
        /// ```
    } @async {
        ///
        /// # Examples
        ///
        /// ```
        /// use core::fmt::Write;
        /// use us2066::{AsyncDisplay, AsyncWires, Error, Frame, Nhd0216Mw};
        ///
        /// async fn show_time<W: AsyncWires>(
        ///     display: &mut AsyncDisplay<Nhd0216Mw, W>,
        ///     frame: &mut Frame<Nhd0216Mw>,
        ///     (hour, minute): (u8, u8),
        /// ) -> Result<(), Error<W::Error>> {
        ///     frame.clear();
        ///     write!(frame, "{hour:02}:{minute:02}")?;
        ///     display.flush(frame).await
        /// }
        /// ```
    }
    pub async fn flush(&mut self, frame: &mut Frame<M>) -> Result<(), Error<W::Error>> {
        frame.grid.show_on(&mut self.screen)?;
        self.controller.prepare_flush();
        frame.copy_slots(self.screen.segmenter());
        maybe_await!(self.update())
    }

    /// Moves the cursor to `row` and `column`, which both count from 0.
    ///
    /// # Errors
    ///
    /// Returns [`Error::OffScreen`] if the screen has no such cell.
    ///
    /// Fails if the bus or a pin [reports an error](Error#bus-and-pin-errors).
    @blocking {
        ///
        /// # Examples
        ///
        /// ```
        /// use us2066::{Display, Error, Nhd0216Mw, Wires};
        ///
        /// fn second_row<W: Wires>(
        ///     display: &mut Display<Nhd0216Mw, W>,
        /// ) -> Result<(), Error<W::Error>> {
        ///     display.set_position(1, 0)?;
        ///     display.write_str("Second row")
        /// }
        /// ```
    } @async {
        ///
        /// # Examples
        ///
        /// ```
        /// use us2066::{AsyncDisplay, AsyncWires, Error, Nhd0216Mw};
        ///
        /// async fn second_row<W: AsyncWires>(
        ///     display: &mut AsyncDisplay<Nhd0216Mw, W>,
        /// ) -> Result<(), Error<W::Error>> {
        ///     display.set_position(1, 0).await?;
        ///     display.write_str("Second row").await
        /// }
        /// ```
    }
    pub async fn set_position(&mut self, row: u8, column: u8) -> Result<(), Error<W::Error>> {
        self.controller.set_position(row, column)?;
        maybe_await!(self.update())
    }

    /// Blanks the screen, undoes any display shift, and moves the cursor to the top left.
    ///
    /// This takes 2 ms. To redraw the screen without flicker, [`flush`](Self::flush) a frame
    /// instead.
    ///
    /// # Errors
    ///
    /// Fails if the bus or a pin [reports an error](Error#bus-and-pin-errors).
    @blocking {
        ///
        /// # Examples
        ///
        /// ```
        /// use us2066::{Display, Error, Nhd0216Mw, Wires};
        ///
        /// fn show_done<W: Wires>(
        ///     display: &mut Display<Nhd0216Mw, W>,
        /// ) -> Result<(), Error<W::Error>> {
        ///     display.clear()?;
        ///     display.write_str("Done")
        /// }
        /// ```
    } @async {
        ///
        /// # Examples
        ///
        /// ```
        /// use us2066::{AsyncDisplay, AsyncWires, Error, Nhd0216Mw};
        ///
        /// async fn show_done<W: AsyncWires>(
        ///     display: &mut AsyncDisplay<Nhd0216Mw, W>,
        /// ) -> Result<(), Error<W::Error>> {
        ///     display.clear().await?;
        ///     display.write_str("Done").await
        /// }
        /// ```
    }
    pub async fn clear(&mut self) -> Result<(), Error<W::Error>> {
        self.controller.clear(&mut self.screen);
        maybe_await!(self.update())
    }

    /// Draws a [widget](crate::widget) in a rectangle of cells, and blanks the rest of that
    /// rectangle. Only the cells that change are sent. The cursor does not move.
    ///
    /// `rows` and `columns` are each a number or a range. A `&str` is a widget too.
    ///
    /// # Errors
    ///
    /// Returns [`Error::OffScreen`] if the rectangle is not wholly on the screen,
    /// [`Error::NoFreeSlot`] if there are too few glyph slots for a canvas, and [`Error::Format`]
    /// if the formatting code of a value fails. A widget of your own may return any of them.
    ///
    /// Fails if the bus or a pin [reports an error](Error#bus-and-pin-errors).
    @blocking {
        ///
        /// # Examples
        ///
        /// ```
        /// use us2066::widget::{Align, Text};
        /// use us2066::{Display, Error, Nhd0216Mw, Wires};
        ///
        /// fn show_speed<W: Wires>(
        ///     display: &mut Display<Nhd0216Mw, W>,
        ///     speed: u16,
        /// ) -> Result<(), Error<W::Error>> {
        ///     display.draw(1, ..10, "Speed")?;
        ///     display.draw(1, 10.., Text::new(speed).align(Align::Right))
        /// }
        /// ```
    } @async {
        ///
        /// # Examples
        ///
        /// ```
        /// use us2066::widget::{Align, Text};
        /// use us2066::{AsyncDisplay, AsyncWires, Error, Nhd0216Mw};
        ///
        /// async fn show_speed<W: AsyncWires>(
        ///     display: &mut AsyncDisplay<Nhd0216Mw, W>,
        ///     speed: u16,
        /// ) -> Result<(), Error<W::Error>> {
        ///     display.draw(1, ..10, "Speed").await?;
        ///     display.draw(1, 10.., Text::new(speed).align(Align::Right)).await
        /// }
        /// ```
    }
    pub async fn draw(
        &mut self,
        rows: impl Span,
        columns: impl Span,
        widget: impl Widget,
    ) -> Result<(), Error<W::Error>> {
        let (flow, segmenter) = (self.controller.flow(), self.screen.segmenter());
        Grid::overlay(&mut self.screen, |grid| {
            area::draw::<M>(grid, flow, segmenter, rows, columns, &widget)
        })?;
        maybe_await!(self.update())
    }

    /// Draws a horizontal bar across `columns` of `row`. Only the cells that change are sent. The
    /// cursor does not move.
    ///
    /// `dots` is the length of the lit part, and each cell is five dots wide. A larger value than
    /// fits lights the whole bar.
    ///
    /// With ROM B or C, a bar uses up to two glyph slots. If none is free, it is drawn with `#` and
    /// `|`.
    ///
    /// # Errors
    ///
    /// Returns [`Error::OffScreen`] if the bar is not wholly on the screen.
    ///
    /// Fails if the bus or a pin [reports an error](Error#bus-and-pin-errors).
    @blocking {
        ///
        /// # Examples
        ///
        /// ```
        /// use us2066::{Display, Error, Nhd0216Mw, Wires};
        ///
        /// fn show_progress<W: Wires>(
        ///     display: &mut Display<Nhd0216Mw, W>,
        ///     percent: u8,
        /// ) -> Result<(), Error<W::Error>> {
        ///     // Sixteen cells are 80 dots wide.
        ///     display.draw_bar(1, 0..16, u16::from(percent) * 80 / 100)
        /// }
        /// ```
    } @async {
        ///
        /// # Examples
        ///
        /// ```
        /// use us2066::{AsyncDisplay, AsyncWires, Error, Nhd0216Mw};
        ///
        /// async fn show_progress<W: AsyncWires>(
        ///     display: &mut AsyncDisplay<Nhd0216Mw, W>,
        ///     percent: u8,
        /// ) -> Result<(), Error<W::Error>> {
        ///     // Sixteen cells are 80 dots wide.
        ///     display.draw_bar(1, 0..16, u16::from(percent) * 80 / 100).await
        /// }
        /// ```
    }
    pub async fn draw_bar(
        &mut self,
        row: u8,
        columns: Range<u8>,
        dots: u16,
    ) -> Result<(), Error<W::Error>> {
        let flow = self.controller.flow();
        Grid::overlay(&mut self.screen, |grid| Ok(grid.draw_bar(flow, row, columns, dots)?))?;
        maybe_await!(self.update())
    }
}

/// This is for code that is generic over writers. It reports every failure as [`fmt::Error`].
/// `write!` on a `Display` calls [`Display::write_fmt`] instead, which returns the real error.
impl<M: Module, W: Wires> fmt::Write for Display<M, W> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        Self::write_str(self, text).map_err(|_| fmt::Error)
    }

    fn write_fmt(&mut self, arguments: fmt::Arguments<'_>) -> fmt::Result {
        Self::write_fmt(self, arguments).map_err(|_| fmt::Error)
    }
}

/// `uwrite!` sends each piece of its text separately. To send them together, call it inside
/// [`Display::write_with`].
#[cfg(feature = "ufmt")]
impl<M: Module, W: Wires> ufmt_write::uWrite for Display<M, W> {
    type Error = Error<W::Error>;

    fn write_str(&mut self, text: &str) -> Result<(), Self::Error> {
        Self::write_str(self, text)
    }
}
