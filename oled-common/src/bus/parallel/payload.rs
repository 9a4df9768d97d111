//! The bytes of one transfer, going out or coming in.

use core::{mem, slice};

use super::cycle::{Direction, Part};
use super::{Port, ReadPort};

/// The steps in which a write and a read differ. This trait lets one loop serve both, although only
/// a read needs a [`ReadPort`].
pub(super) trait Payload<PORT: Port> {
    const DIRECTION: Direction;

    /// Moves to the next byte and returns its value. Only a write uses that value.
    fn next_byte(&mut self) -> Option<u8>;

    /// Returns all the bytes that are still to be written, and moves past them.
    fn take_outgoing(&mut self) -> &[u8] {
        &[]
    }

    /// Prepares the port, before CS goes low.
    fn prepare(&mut self, _port: &mut PORT) -> Result<(), PORT::Error> {
        Ok(())
    }

    /// Reads the port at the end of a pulse.
    fn sample(&mut self, _port: &mut PORT, _part: Part) -> Result<(), PORT::Error> {
        Ok(())
    }
}

pub(super) struct Outgoing<'a>(slice::Iter<'a, u8>);

impl<'a> Outgoing<'a> {
    pub(super) fn new(bytes: &'a [u8]) -> Self {
        Self(bytes.iter())
    }
}

impl<PORT: Port> Payload<PORT> for Outgoing<'_> {
    const DIRECTION: Direction = Direction::Write;

    #[inline]
    fn next_byte(&mut self) -> Option<u8> {
        self.0.next().copied()
    }

    fn take_outgoing(&mut self) -> &[u8] {
        mem::take(&mut self.0).as_slice()
    }
}

pub(super) struct Incoming<'a> {
    current: Option<&'a mut u8>,
    rest: slice::IterMut<'a, u8>,
}

impl<'a> Incoming<'a> {
    pub(super) fn new(buffer: &'a mut [u8]) -> Self {
        Self {
            current: None,
            rest: buffer.iter_mut(),
        }
    }
}

impl<PORT: ReadPort> Payload<PORT> for Incoming<'_> {
    const DIRECTION: Direction = Direction::Read;

    fn next_byte(&mut self) -> Option<u8> {
        self.current = self.rest.next();
        self.current.as_deref().copied()
    }

    fn prepare(&mut self, port: &mut PORT) -> Result<(), PORT::Error> {
        port.float()
    }

    fn sample(&mut self, port: &mut PORT, part: Part) -> Result<(), PORT::Error> {
        if let Some(byte) = self.current.as_deref_mut() {
            *byte = part.merge(*byte, port.read()?);
        }
        Ok(())
    }
}
