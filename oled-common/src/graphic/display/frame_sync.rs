//! A flush that starts on an edge of the FR pin, so that the scan does not cross it.

use embedded_hal::digital::{self, InputPin};
use embedded_hal_async::digital::Wait;

use super::{AsyncDisplay, Display};
use crate::graphic::chip::HasFrameSync;
use crate::graphic::chip::module::Module;
use crate::graphic::error::Error;
use crate::graphic::frame::buffer::Frame;
use crate::graphic::frame::storage::Storage;
use crate::graphic::frame::tracking::Tracking;
use crate::graphic::send::flush;
use crate::wiring::{AsyncWires, Step, Wires};

/// The edge of the FR pin on which a flush starts.
///
/// It prevents tearing only if the flush runs down the glass as the scan does, and ends in time.
///
/// - At 90 and 270 degrees a flush runs across the scan, and no edge helps.
/// - A frame period is 11 to 15 ms, in which SPI at 10 MHz carries about 7,000 pixels. A whole
///   160x128 frame takes 33 ms, and tears on either edge. Change less at a time, or use `Rgb332`
///   or a parallel bus.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum SyncEdge {
    /// For a flush that takes less than one frame period, and stays ahead of the scan.
    Rising,
    /// For a flush that takes up to two frame periods, and stays behind the scan.
    Falling,
}

const POLL_INTERVAL_NS: u32 = 1_000;

fn pin_error<E>(error: impl digital::Error) -> Error<E> {
    Error::SyncPin(error.kind())
}

impl<M: Module<Chip: HasFrameSync>, W: Wires> Display<M, W> {
    /// Waits for an edge of the FR pin, then [flushes](Self::flush). See [`SyncEdge`] for when that
    /// prevents tearing.
    ///
    /// The pin is polled every microsecond, so the display's delay should be that fine. A coarse
    /// one stretches the timeout by its tick in microseconds, 30 times at 32 kHz, and may miss
    /// the pulse: use the async call there.
    ///
    /// # Errors
    ///
    /// [`Error::SyncTimeout`] if no edge comes in at least `timeout_us`. The frame keeps its
    /// changes.
    pub fn flush_synced(
        &mut self,
        frame: &mut Frame<M, impl Tracking, impl Storage<M>>,
        fr_pin: &mut impl InputPin,
        edge: SyncEdge,
        timeout_us: u32,
    ) -> Result<(), Error<W::Error>> {
        let flush = flush::frame(&mut self.state, frame)?;
        // Pending commands go first: they may be what starts the scan, and they would delay the pixels.
        self.run(())?;
        let mut was_before_edge = false;
        for _ in 0..timeout_us {
            let is_after_edge = fr_pin.is_high().map_err(pin_error)? == (edge == SyncEdge::Rising);
            if was_before_edge && is_after_edge {
                return self.run(flush);
            }
            was_before_edge = !is_after_edge;
            self.wires.perform(Step::Pause(POLL_INTERVAL_NS))?;
        }
        Err(Error::SyncTimeout)
    }
}

impl<M: Module<Chip: HasFrameSync>, W: AsyncWires> AsyncDisplay<M, W> {
    /// Waits for an edge of the FR pin, then [flushes](Self::flush). See [`SyncEdge`] for when that
    /// prevents tearing. For a timeout, use the executor's: the future may be dropped.
    pub async fn flush_synced(
        &mut self,
        frame: &mut Frame<M, impl Tracking, impl Storage<M>>,
        fr_pin: &mut impl Wait,
        edge: SyncEdge,
    ) -> Result<(), Error<W::Error>> {
        let flush = flush::frame(&mut self.state, frame)?;
        self.run(()).await?;
        match edge {
            SyncEdge::Rising => fr_pin.wait_for_rising_edge().await,
            SyncEdge::Falling => fr_pin.wait_for_falling_edge().await,
        }
        .map_err(pin_error)?;
        self.run(flush).await
    }
}
