//! The calls that read from the controller.

use oled_common::bus::{AsyncReadBus, Dc, ReadBus};
use oled_common::internal::Step;
use oled_common::{AsyncWires, Wires};

use super::{AsyncDisplay, Display};
use crate::chip::error::Error;
use crate::chip::geometry::CELL_COUNT;
use crate::chip::glyph::{Glyph, Slot};
use crate::chip::module::Module;
use crate::chip::opcode;

const FIRST_PAUSE_US: u32 = 50;
const LONGEST_PAUSE_US: u32 = 1_000_000;

/// The controller's status, which [`Display::read_status`] returns.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Status {
    /// Whether the controller is still executing a command.
    pub busy: bool,
    /// The controller's address counter. On glass that is smaller than the controller can drive,
    /// the address of a cell depends on the orientation.
    pub address: u8,
    /// The part ID. It equals [`Status::PART_ID`] if the wiring is correct.
    pub part_id: u8,
}

impl Status {
    /// The part ID of a US2066 or an SSD1311.
    pub const PART_ID: u8 = 0x21;

    /// The controller answers status reads with the address and the part ID in turn, so the driver
    /// reads them in pairs. If an earlier pair was interrupted, the part ID may come first.
    const fn decode([first, second]: [u8; 2]) -> Self {
        let (address, part_id) = match (first & !opcode::BUSY, second & !opcode::BUSY) {
            (Self::PART_ID, address) => (address, Self::PART_ID),
            in_order => in_order,
        };
        Self {
            busy: second & opcode::BUSY != 0,
            address,
            part_id,
        }
    }
}

oled_common::blocking_and_async! {
    blocking { impl<M: Module, W: Wires<Bus: ReadBus>> Display<M, W> }
    async { impl<M: Module, W: AsyncWires<Bus: AsyncReadBus>> AsyncDisplay<M, W> }

    /// Reads the busy flag, the address counter and the part ID. It is not verified that the
    /// controller answers this over I2C.
    ///
    /// # Errors
    ///
    /// Fails if the bus or a pin [reports an error](Error#bus-and-pin-errors).
    @blocking {
        ///
        /// # Examples
        ///
        /// ```
        /// use us2066::bus::ReadBus;
        /// use us2066::{Display, Error, Nhd0216Mw, Status, Wires};
        ///
        /// fn is_connected<W: Wires<Bus: ReadBus>>(
        ///     display: &mut Display<Nhd0216Mw, W>,
        /// ) -> Result<bool, Error<W::Error>> {
        ///     Ok(display.read_status()?.part_id == Status::PART_ID)
        /// }
        /// ```
    } @async {
        ///
        /// # Examples
        ///
        /// ```
        /// use us2066::bus::AsyncReadBus;
        /// use us2066::{AsyncDisplay, AsyncWires, Error, Nhd0216Mw, Status};
        ///
        /// async fn is_connected<W: AsyncWires<Bus: AsyncReadBus>>(
        ///     display: &mut AsyncDisplay<Nhd0216Mw, W>,
        /// ) -> Result<bool, Error<W::Error>> {
        ///     Ok(display.read_status().await?.part_id == Status::PART_ID)
        /// }
        /// ```
    }
    pub async fn read_status(&mut self) -> Result<Status, Error<W::Error>> {
        let mut pair = [0; 2];
        maybe_await!(self.read(Dc::Command, &mut pair))?;
        Ok(Status::decode(pair))
    }

    /// Polls the busy flag until it clears. The other calls do not need this, because they wait for
    /// a fixed time.
    ///
    /// The pause between two polls starts at 50 µs and doubles each time. So there are few pauses,
    /// and a delay that rounds each one up to a coarse tick adds only a few ticks to the timeout.
    ///
    /// # Errors
    ///
    /// Returns [`Error::Timeout`] if the controller is still busy when the pauses add up to
    /// `timeout_us`.
    ///
    /// Fails if the bus or a pin [reports an error](Error#bus-and-pin-errors).
    pub async fn wait_until_ready(&mut self, timeout_us: u32) -> Result<(), Error<W::Error>> {
        let (mut remaining_us, mut pause_us) = (timeout_us, FIRST_PAUSE_US);
        while maybe_await!(self.read_status())?.busy {
            if remaining_us == 0 {
                return Err(Error::Timeout);
            }
            pause_us = pause_us.min(remaining_us).min(LONGEST_PAUSE_US);
            remaining_us -= pause_us;
            let pause = Step::Wait(pause_us * 1_000);
            maybe_await!(self.wires.perform(pause)).map_err(Error::from_wires)?;
            pause_us *= 2;
        }
        Ok(())
    }

    /// Fills `codes` with the character codes in the controller's display memory, starting at `row`
    /// and `column` and going right. The cursor does not move.
    ///
    /// [`Rom::character`](crate::Rom::character) turns a code into the character that it shows.
    ///
    /// # Errors
    ///
    /// Returns [`Error::OffScreen`] if the cells are not all on the screen and in that row.
    ///
    /// Fails if the bus or a pin [reports an error](Error#bus-and-pin-errors).
    @blocking {
        ///
        /// # Examples
        ///
        /// ```
        /// use us2066::bus::ReadBus;
        /// use us2066::{Display, Error, Nhd0216Mw, Wires};
        ///
        /// fn read_top_row<W: Wires<Bus: ReadBus>>(
        ///     display: &mut Display<Nhd0216Mw, W>,
        /// ) -> Result<[u8; 16], Error<W::Error>> {
        ///     let mut codes = [0; 16];
        ///     display.read_codes(0, 0, &mut codes)?;
        ///     Ok(codes)
        /// }
        /// ```
    } @async {
        ///
        /// # Examples
        ///
        /// ```
        /// use us2066::bus::AsyncReadBus;
        /// use us2066::{AsyncDisplay, AsyncWires, Error, Nhd0216Mw};
        ///
        /// async fn read_top_row<W: AsyncWires<Bus: AsyncReadBus>>(
        ///     display: &mut AsyncDisplay<Nhd0216Mw, W>,
        /// ) -> Result<[u8; 16], Error<W::Error>> {
        ///     let mut codes = [0; 16];
        ///     display.read_codes(0, 0, &mut codes).await?;
        ///     Ok(codes)
        /// }
        /// ```
    }
    pub async fn read_codes(
        &mut self,
        row: u8,
        column: u8,
        codes: &mut [u8],
    ) -> Result<(), Error<W::Error>> {
        let mut cell = self.controller.flow().span(row, column, codes.len())?;
        let mut rest = codes;
        // On flipped glass, the hidden cells of a row wrap around to the start of the controller's
        // line. Such a row takes two reads.
        while !rest.is_empty() {
            let room = self.controller.prepare_cell_read(cell);
            let len = rest.len().min(room.into());
            let (now, later) = rest.split_at_mut_checked(len).unwrap_or_default();
            maybe_await!(self.read_memory(now))?;
            (cell, rest) = (cell.wrapping_add(room), later);
        }
        Ok(())
    }

    /// Reads the glyph in `slot` from the controller. The cursor does not move.
    ///
    /// # Errors
    ///
    /// Fails if the bus or a pin [reports an error](Error#bus-and-pin-errors).
    pub async fn read_glyph(&mut self, slot: Slot) -> Result<Glyph, Error<W::Error>> {
        let mut rows = [0; 8];
        self.controller.prepare_glyph_read(slot);
        maybe_await!(self.read_memory(&mut rows))?;
        Ok(Glyph::new(rows))
    }

    /// Reads from the address that was prepared, and then returns the address counter to the
    /// cursor.
    ///
    /// The first byte that the controller returns is a dummy. On I2C the real bytes must follow it
    /// in the same transfer, so all of them are read into one buffer.
    async fn read_memory(&mut self, bytes: &mut [u8]) -> Result<(), Error<W::Error>> {
        let mut buffer = [0; 1 + CELL_COUNT];
        let transfer = buffer.get_mut(..=bytes.len()).unwrap_or_default();
        maybe_await!(self.read(Dc::Data, transfer))?;
        let [_dummy, received @ ..] = &buffer;
        for (byte, received) in bytes.iter_mut().zip(received) {
            *byte = *received;
        }
        maybe_await!(self.update())
    }

    async fn read(&mut self, dc: Dc, buffer: &mut [u8]) -> Result<(), Error<W::Error>> {
        maybe_await!(self.update())?;
        self.controller.begin_read(dc == Dc::Data);
        maybe_await!(self.wires.bus().read(dc, buffer)).map_err(Error::Bus)?;
        self.controller.recovery.is_sending = false;
        Ok(())
    }
}
