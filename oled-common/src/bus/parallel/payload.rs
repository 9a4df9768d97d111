//! The bytes of one transfer, going out or coming in.

use core::{mem, slice};

use super::cycle::{Direction, Part};
use super::{Port, ReadPort};

/// What differs between a write and a read. Only a read needs more of the port than [`Port`].
pub(super) trait Payload<PORT: Port> {
    const DIRECTION: Direction;

    /// Moves to the next byte and gives its value, which only a write uses.
    fn next_byte(&mut self) -> Option<u8>;

    /// Moves past all the bytes that are still to be written, and gives them.
    fn take_outgoing(&mut self) -> &[u8] {
        &[]
    }

    /// Readies the port before the controller is selected.
    fn prepare(&mut self, _port: &mut PORT) -> Result<(), PORT::Error> {
        Ok(())
    }

    /// Takes what the port shows at the end of a pulse.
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
