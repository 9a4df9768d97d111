//! The FR (frame synchronisation) pin, which the chip pulses at the start of each frame.

use embedded_hal::digital::{ErrorType, InputPin};

use crate::controller::FrameSync;
use crate::time::{MICROSECOND, MILLISECOND, Nanos, SECOND};
use crate::{Simulator, Wire, WireError};

/// The minimum time that reading the pin takes. Without it, a polling loop with no delay would
/// never see an edge.
const POLL_TIME: Nanos = MICROSECOND;
/// How far an async wait advances the clock on each poll while the pin is not pulsing.
const IDLE_STEP: Nanos = MILLISECOND;
/// How long an async wait lasts before it fails with `WireError::NoEdge`.
const PATIENCE: Nanos = 10 * SECOND;

/// The chip's FR output, as an `InputPin` and an async `Wait`.
///
/// While the display is on, the pin is high for the time of one row at the start of each frame.
/// While the display is off, it stays low. Each `InputPin` call advances the clock by a
/// microsecond.
#[derive(Clone, Debug)]
pub struct FrameSyncPin {
    sim: Simulator,
    stuck: Option<bool>,
}

impl Simulator {
    /// Returns the FR pin. Only the SSD1331 and the SSD1333 drive it; on other chips it stays low.
    pub fn frame_sync_pin(&self) -> FrameSyncPin {
        FrameSyncPin {
            sim: self.clone(),
            stuck: None,
        }
    }

    /// Returns an FR pin that is stuck at one level. Use it to test a timeout.
    pub fn stuck_frame_sync_pin(&self, high: bool) -> FrameSyncPin {
        FrameSyncPin {
            sim: self.clone(),
            stuck: Some(high),
        }
    }
}

impl FrameSync {
    /// Returns whether the pin is high at `now`, and the time until it changes.
    fn at(self, now: Nanos) -> (bool, Nanos) {
        let phase = now.saturating_sub(self.first_rise) % self.period;
        if phase < self.high {
            (true, self.high - phase)
        } else {
            (false, self.period - phase)
        }
    }
}

impl FrameSyncPin {
    fn level_and_next_edge(&self) -> (bool, Option<Nanos>) {
        let running = self
            .sim
            .with_socket(|socket, now| Some(socket.controller.frame_sync()?.at(now)));
        match (self.stuck, running) {
            (None, Some((high, until_edge))) => (high, Some(until_edge)),
            (stuck, _) => (stuck.unwrap_or(false), None),
        }
    }

    fn poll(&self) -> Result<bool, WireError> {
        self.sim.wait(POLL_TIME);
        self.sim.board().sense(Wire::FrameSync)?;
        Ok(self.level_and_next_edge().0)
    }

    /// Waits until the pin has had each of `levels`, in order.
    async fn wait_through(&self, levels: &[bool]) -> Result<(), WireError> {
        self.sim.pause().await;
        self.sim.board().sense(Wire::FrameSync)?;
        let mut waited = 0;
        for &wanted in levels {
            loop {
                match self.level_and_next_edge() {
                    (level, _) if level == wanted => break,
                    _ if waited >= PATIENCE => return Err(WireError::NoEdge),
                    (_, until_edge) => {
                        let step = until_edge.unwrap_or(IDLE_STEP);
                        if self.sim.board().session.is_some() {
                            self.sim.sleep(step).await;
                        } else {
                            self.sim.wait(step);
                        }
                        waited += step;
                        if until_edge.is_none() {
                            self.sim.pause().await;
                        }
                    }
                }
            }
        }
        Ok(())
    }
}

impl ErrorType for FrameSyncPin {
    type Error = WireError;
}

impl InputPin for FrameSyncPin {
    fn is_high(&mut self) -> Result<bool, WireError> {
        self.poll()
    }

    fn is_low(&mut self) -> Result<bool, WireError> {
        Ok(!self.poll()?)
    }
}

impl embedded_hal_async::digital::Wait for FrameSyncPin {
    async fn wait_for_high(&mut self) -> Result<(), WireError> {
        self.wait_through(&[true]).await
    }

    async fn wait_for_low(&mut self) -> Result<(), WireError> {
        self.wait_through(&[false]).await
    }

    async fn wait_for_rising_edge(&mut self) -> Result<(), WireError> {
        self.wait_through(&[false, true]).await
    }

    async fn wait_for_falling_edge(&mut self) -> Result<(), WireError> {
        self.wait_through(&[true, false]).await
    }

    async fn wait_for_any_edge(&mut self) -> Result<(), WireError> {
        self.wait_through(&[!self.level_and_next_edge().0]).await
    }
}
