//! A flush that starts on an edge of the FR (frame sync) pin, to prevent tearing.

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

/// The edge of the FR (frame sync) pin on which `flush_synced` starts to send.
///
/// The picture tears when the chip's scan passes the row that is being written. Waiting for an edge
/// prevents that only if the flush runs down the glass in the same direction as the scan, and is
/// fast enough:
///
/// - At 90 and 270 degrees, a flush runs across the scan, so neither edge helps.
/// - The chip scans the glass once in 11 to 15 ms. In that time, SPI at 10 MHz carries about 7,000
///   pixels. A whole 160x128 frame takes 33 ms, so it tears on either edge. Change fewer pixels in
///   each flush, or use `Rgb332` or a parallel bus.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum SyncEdge {
    /// Use this edge if the flush takes less time than one scan. It then stays ahead of the scan.
    Rising,
    /// Use this edge if the flush takes up to two scans. It then stays behind the first scan.
    Falling,
}

const POLL_INTERVAL_NS: u32 = 1_000;

fn pin_error<E>(error: impl digital::Error) -> Error<E> {
    Error::SyncPin(error.kind())
}

impl<M: Module<Chip: HasFrameSync>, W: Wires> Display<M, W> {
    /// Waits for an edge of the FR pin, and then [flushes](Self::flush) `frame`. [`SyncEdge`]
    /// explains when that prevents tearing.
    ///
    /// The driver polls the pin every microsecond, so the display's delay should be able to wait
    /// that briefly. A coarser delay may miss the pulse, and stretches the timeout: with a 32 kHz
    /// timer, it is 30 times as long. With such a delay, use the async display's `flush_synced`.
    ///
    /// # Errors
    ///
    /// - [`Error::SyncTimeout`] if no edge has come after at least `timeout_us` microseconds. The
    ///   glass keeps its picture, and the frame keeps its changes for the next flush.
    /// - [`Error::SyncPin`] if `fr_pin` cannot be read.
    /// - Any error of [`flush`](Self::flush).
    ///
    /// # Examples
    ///
    /// ```
    /// use embedded_hal::digital::InputPin;
    /// use ssd1333::{Display, Error, Frame, Nhd160128B, SyncEdge, Wires};
    ///
    /// fn show<W: Wires>(
    ///     display: &mut Display<Nhd160128B, W>,
    ///     frame: &mut Frame<Nhd160128B>,
    ///     fr_pin: &mut impl InputPin,
    /// ) -> Result<(), Error<W::Error>> {
    ///     display.flush_synced(frame, fr_pin, SyncEdge::Rising, 50_000)
    /// }
    /// ```
    pub fn flush_synced(
        &mut self,
        frame: &mut Frame<M, impl Tracking, impl Storage<M>>,
        fr_pin: &mut impl InputPin,
        edge: SyncEdge,
        timeout_us: u32,
    ) -> Result<(), Error<W::Error>> {
        let flush = flush::frame(&mut self.state, frame)?;
        // Send the pending commands before the wait. One of them may be what starts the scan, and
        // after the edge they would delay the pixels.
        self.state.postpone_end_pixel();
        self.run(())?;
        let mut was_before_edge = false;
        for _ in 0..timeout_us {
            let is_after_edge = fr_pin.is_high().map_err(pin_error)? == (edge == SyncEdge::Rising);
            if was_before_edge && is_after_edge {
                self.state.prepare_pixels(&flush::TOP_LEFT)?;
                return self.run(flush);
            }
            was_before_edge = !is_after_edge;
            self.wires.perform(Step::Pause(POLL_INTERVAL_NS))?;
        }
        Err(Error::SyncTimeout)
    }
}

impl<M: Module<Chip: HasFrameSync>, W: AsyncWires> AsyncDisplay<M, W> {
    /// Waits for an edge of the FR pin, and then [flushes](Self::flush) `frame`. [`SyncEdge`]
    /// explains when that prevents tearing.
    ///
    /// This call has no timeout. Use your executor's, since the future may safely be dropped.
    ///
    /// # Errors
    ///
    /// - [`Error::SyncPin`] if waiting on `fr_pin` fails.
    /// - Any error of [`flush`](Self::flush).
    ///
    /// # Examples
    ///
    /// ```
    /// use embedded_hal_async::digital::Wait;
    /// use ssd1333::{AsyncDisplay, AsyncWires, Error, Frame, Nhd160128B, SyncEdge};
    ///
    /// async fn show<W: AsyncWires>(
    ///     display: &mut AsyncDisplay<Nhd160128B, W>,
    ///     frame: &mut Frame<Nhd160128B>,
    ///     fr_pin: &mut impl Wait,
    /// ) -> Result<(), Error<W::Error>> {
    ///     display.flush_synced(frame, fr_pin, SyncEdge::Rising).await
    /// }
    /// ```
    pub async fn flush_synced(
        &mut self,
        frame: &mut Frame<M, impl Tracking, impl Storage<M>>,
        fr_pin: &mut impl Wait,
        edge: SyncEdge,
    ) -> Result<(), Error<W::Error>> {
        let flush = flush::frame(&mut self.state, frame)?;
        self.state.postpone_end_pixel();
        self.run(()).await?;
        match edge {
            SyncEdge::Rising => fr_pin.wait_for_rising_edge().await,
            SyncEdge::Falling => fr_pin.wait_for_falling_edge().await,
        }
        .map_err(pin_error)?;
        self.state.prepare_pixels(&flush::TOP_LEFT)?;
        self.run(flush).await
    }
}
