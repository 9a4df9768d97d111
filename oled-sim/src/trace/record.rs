//! Records a trace while a driver runs.

use std::fmt;

use super::{Event, Trace};
use crate::controller::Nanos;
use crate::{Dc, Simulator};

#[derive(Debug, Default)]
pub(crate) struct Recorder {
    off: bool,
    events: Vec<Event>,
    /// The time waited since the last event. Consecutive waits add up here, and are stored as one
    /// event when the next event arrives.
    waited: Nanos,
    /// Whether more bytes at the same D/C level belong to the last `Write` event.
    write_is_open: bool,
}

impl Recorder {
    pub fn wait(&mut self, time: Nanos) {
        self.waited = self.waited.saturating_add(time);
    }

    /// Discards the time waited since the last event, so that it does not appear in the trace.
    pub fn forget_wait(&mut self) {
        self.waited = 0;
    }

    /// Stores the time waited since the last event, so that `forget_wait` cannot discard it.
    pub fn keep_wait(&mut self) {
        self.events.extend(self.last_wait());
        self.waited = 0;
    }

    pub fn end_write(&mut self) {
        self.write_is_open = false;
    }

    pub fn write(&mut self, dc: Dc, bytes: &[u8]) {
        match self.events.last_mut() {
            _ if self.off => {}
            Some(Event::Write(last, line))
                if self.write_is_open && *last == dc && self.waited == 0 =>
            {
                line.extend_from_slice(bytes);
            }
            _ => self.push(Event::Write(dc, bytes.to_vec())),
        }
        self.write_is_open = true;
    }

    pub fn reset(&mut self, high: bool) {
        self.push(Event::Reset(high));
    }

    pub fn comment(&mut self, text: fmt::Arguments<'_>) {
        self.push(Event::Comment(text.to_string()));
    }

    fn push(&mut self, event: Event) {
        self.keep_wait();
        if !self.off {
            self.events.push(event);
        }
    }

    fn last_wait(&self) -> Option<Event> {
        (self.waited > 0 && !self.off).then_some(Event::Wait(self.waited))
    }
}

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
