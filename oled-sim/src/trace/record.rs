//! The calls of [`Simulator`] that return the recorded trace.

use super::Trace;
use crate::Simulator;

/// Recording a trace.
impl Simulator {
    /// Returns a trace of everything that was sent to this display.
    ///
    /// ```
    /// use embedded_hal::{delay::DelayNs, spi::SpiDevice};
    /// use oled_sim::{Module, Simulator};
    ///
    /// let sim = Simulator::new(Module::Adafruit684);
    /// sim.spi_device().write(&[0xA0, 0x72])?;
    /// sim.delay().delay_us(3);
    /// assert_eq!(sim.trace().to_string(), "C a0 72\nW 3000\n");
    /// # Ok::<(), oled_sim::WireError>(())
    /// ```
    pub fn trace(&self) -> Trace {
        self.with_socket(|socket, _| {
            socket
                .recorder
                .events
                .iter()
                .cloned()
                .chain(socket.recorder.last_wait())
                .collect()
        })
    }

    /// Returns the [`trace`](Self::trace) so far, and starts a new, empty one. Call it after init
    /// to look at the bytes of a single driver call.
    pub fn take_trace(&self) -> Trace {
        self.with_socket(|socket, _| {
            let wait = socket.recorder.last_wait();
            socket.recorder.forget_wait();
            socket.recorder.events.drain(..).chain(wait).collect()
        })
    }

    /// Stops or resumes recording. Recording is on at first. It keeps a copy of every byte, so
    /// switch it off in a long run to save memory.
    pub fn set_tracing(&self, on: bool) {
        self.with_socket(|socket, _| {
            if socket.recorder.off == on {
                socket.recorder.off = !on;
                socket.recorder.forget_wait();
            }
        });
    }
}
