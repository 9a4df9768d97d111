//! Reading from the chip, which only the parallel buses can do.

use embedded_graphics_core::primitives::Rectangle;

use super::{AsyncDisplay, Display};
use crate::bus::{AsyncReadBus, Dc, ParallelBus, ReadBus};
use crate::graphic::chip::HasStatus;
use crate::graphic::chip::module::Module;
use crate::graphic::error::Error;
use crate::graphic::send::reading::Reading;
use crate::{AsyncWires, Wires, blocking_and_async};

/// The status register.
///
/// Only the SSD1332's datasheet names its bits. That the SSD1331 has the same ones is unverified.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Status(u8);

impl Status {
    const LOCKED: u8 = 1 << 7;
    const DISPLAY_OFF: u8 = 1 << 6;

    /// The byte as it was read.
    pub const fn bits(self) -> u8 {
        self.0
    }

    /// Whether the chip reports its commands as locked.
    pub const fn is_locked(self) -> bool {
        self.0 & Self::LOCKED != 0
    }

    /// Whether the display is on. A chip that has lost power since init reports it off.
    pub const fn is_display_on(self) -> bool {
        self.0 & Self::DISPLAY_OFF == 0
    }
}

blocking_and_async! {
    blocking { impl<M: Module, W: Wires<Bus: ReadBus + ParallelBus>> Display<M, W> }
    async { impl<M: Module, W: AsyncWires<Bus: AsyncReadBus + ParallelBus>> AsyncDisplay<M, W> }

    /// Reads `area` of RAM into `bytes`, laid out as for [`write_raw`](Self::write_raw).
    ///
    /// Unverified: the datasheets do not say outright that a pixel is read as it is written, nor
    /// that the dummy read before the first is one byte.
    ///
    /// # Errors
    ///
    /// [`Error::OffScreen`], [`Error::WrongLength`] or [`Error::Misaligned`].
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

    /// Reads the status register.
    pub async fn read_status(&mut self) -> Result<Status, Error<W::Error>> {
        maybe_await!(self.run(()))?;
        let mut status = [0];
        maybe_await!(self.wires.bus().read(Dc::Command, &mut status)).map_err(Error::Bus)?;
        Ok(Status(status[0]))
    }
}
