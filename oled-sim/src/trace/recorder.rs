//! Records a trace while a driver runs.

use std::fmt;

use super::Event;
use crate::Dc;
use crate::time::Nanos;

#[derive(Debug, Default)]
pub(crate) struct Recorder {
    pub(super) off: bool,
    pub(super) events: Vec<Event>,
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

    pub(super) fn last_wait(&self) -> Option<Event> {
        (self.waited > 0 && !self.off).then_some(Event::Wait(self.waited))
    }
}
