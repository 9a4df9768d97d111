//! Reading from the chip, which only the parallel buses can do.

use embedded_graphics_core::primitives::Rectangle;

use super::{AsyncDisplay, Display};
use crate::bus::{AsyncReadBus, Dc, ParallelBus, ReadBus};
use crate::graphic::chip::HasStatus;
use crate::graphic::chip::module::Module;
use crate::graphic::error::Error;
use crate::graphic::send::reading::Reading;
use crate::{AsyncWires, Wires, blocking_and_async};

/// The chip's status register, as the display's `read_status` returns it.
///
/// Only the SSD1332's datasheet names the bits. The driver assumes that the SSD1331 has the same
/// ones, which is unverified.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Status(u8);

impl Status {
    const LOCKED: u8 = 1 << 7;
    const DISPLAY_OFF: u8 = 1 << 6;

    /// Returns the byte that was read.
    pub const fn bits(self) -> u8 {
        self.0
    }

    /// Returns whether the chip reports that its commands are locked.
    pub const fn is_locked(self) -> bool {
        self.0 & Self::LOCKED != 0
    }

    /// Returns whether the display is on. A chip that has lost power since init reports that it is
    /// off.
    pub const fn is_display_on(self) -> bool {
        self.0 & Self::DISPLAY_OFF == 0
    }
}

blocking_and_async! {
    blocking { impl<M: Module, W: Wires<Bus: ReadBus + ParallelBus>> Display<M, W> }
    async { impl<M: Module, W: AsyncWires<Bus: AsyncReadBus + ParallelBus>> AsyncDisplay<M, W> }

    /// Reads `area` of the chip's RAM into `bytes`, in the layout that
    /// [`write_raw`](Self::write_raw) takes. This needs a parallel bus that can read.
    ///
    /// Two assumptions are unverified, because the datasheets do not state them: that a pixel is
    /// read in the format in which it is written, and that the dummy read before the first pixel is
    /// one byte long.
    ///
    /// # Errors
    ///
    /// - [`Error::OffScreen`] if `area` is not completely on the screen.
    /// - [`Error::WrongLength`] if `bytes` do not match the size of `area` exactly.
    /// - [`Error::Misaligned`] on grey glass, unless `area` starts and ends on a multiple of three
    ///   pixels along the long side.
    /// - [`Error::Locked`] if the display is locked, or a
    ///   [bus or pin error](Error#bus-and-pin-errors).
    pub async fn read_raw(
        &mut self,
        area: &Rectangle,
        mut bytes: &mut [u8],
    ) -> Result<(), Error<W::Error>> {
        let mut reading = Reading::new(&mut self.state, area, bytes.len())?;
        while let Some((open, part)) = reading.next(&self.state, &mut bytes) {
            maybe_await!(self.run(open))?;
            // The first read after an address is a dummy.
            for buffer in [&mut [0][..], part] {
                maybe_await!(self.wires.bus().read(Dc::Data, buffer)).map_err(Error::Bus)?;
            }
        }
        Ok(())
    }
}

blocking_and_async! {
    blocking { impl<M: Module<Chip: HasStatus>, W: Wires<Bus: ReadBus + ParallelBus>> Display<M, W> }
    async {
        impl<M: Module<Chip: HasStatus>, W: AsyncWires<Bus: AsyncReadBus + ParallelBus>> AsyncDisplay<M, W>
    }

    /// Reads the chip's status register. This needs a parallel bus that can read. It also works
    /// while the display is locked.
    ///
    /// # Errors
    ///
    /// Returns a [bus or pin error](Error#bus-and-pin-errors) if the read fails.
    pub async fn read_status(&mut self) -> Result<Status, Error<W::Error>> {
        maybe_await!(self.run(()))?;
        let mut status = [0];
        maybe_await!(self.wires.bus().read(Dc::Command, &mut status)).map_err(Error::Bus)?;
        Ok(Status(status[0]))
    }
}
