//! Writing a trace while a driver runs.

use std::fmt;

use super::{Event, Trace};
use crate::controller::Nanos;
use crate::{Dc, Simulator};

#[derive(Debug, Default)]
pub(crate) struct Recorder {
    off: bool,
    events: Vec<Event>,
    /// Neighbouring waits become one event, when the next event comes.
    waited: Nanos,
    write_is_open: bool,
}

impl Recorder {
    pub fn wait(&mut self, time: Nanos) {
        self.waited = self.waited.saturating_add(time);
    }

    /// Leaves the latest wait out of the trace.
    pub fn forget_wait(&mut self) {
        self.waited = 0;
    }

    /// Makes the latest wait an event, so that it cannot be forgotten.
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
    /// Everything that this display was sent.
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

    /// The [`trace`](Self::trace) so far. A new one starts.
    pub fn take_trace(&self) -> Trace {
        self.with_socket(|socket, _| {
            let wait = socket.recorder.last_wait();
            socket.recorder.forget_wait();
            socket.recorder.events.drain(..).chain(wait).collect()
        })
    }

    /// Stops or resumes recording, which starts on and keeps a copy of every byte.
    pub fn set_tracing(&self, on: bool) {
        self.with_socket(|socket, _| {
            if socket.recorder.off == on {
                socket.recorder.off = !on;
                socket.recorder.forget_wait();
            }
        });
    }
}
