//! The control lines of a parallel bus, and how the 8080 and 6800 protocols use them.

use embedded_hal::digital::{OutputPin, PinState};

use super::cycle::Direction;
use crate::bus::Dc;

/// A placeholder for a control line that is tied to a fixed level on the board.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Unwired;

/// A control line that may be left out. It is either an `OutputPin` whose error type is `E`, or
/// [`Unwired`].
pub trait OptionalPin<E>: sealed::Line<E> {}

impl<E, P: sealed::Line<E>> OptionalPin<E> for P {}

mod sealed {
    use super::{OutputPin, PinState, Unwired};

    pub trait Line<E> {
        fn drive(&mut self, level: PinState) -> Result<(), E>;
    }

    impl<P: OutputPin> Line<P::Error> for P {
        #[inline]
        fn drive(&mut self, level: PinState) -> Result<(), P::Error> {
            self.set_state(level)
        }
    }

    impl<E> Line<E> for Unwired {
        #[inline]
        fn drive(&mut self, _level: PinState) -> Result<(), E> {
            Ok(())
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Protocol {
    /// WR and RD each pulse low.
    I8080,
    /// E pulses high, and the level of R/W selects the direction.
    M6800,
}

#[derive(Debug)]
pub(super) struct Control<DC, STROBE, CS, READ> {
    pub(super) protocol: Protocol,
    pub(super) dc: DC,
    /// WR or E.
    pub(super) strobe: STROBE,
    pub(super) cs: CS,
    /// RD or R/W.
    pub(super) read: READ,
}

impl<DC, STROBE, CS, READ> Control<DC, STROBE, CS, READ>
where
    DC: OutputPin,
    STROBE: OutputPin<Error = DC::Error>,
    CS: OptionalPin<DC::Error>,
    READ: OptionalPin<DC::Error>,
{
    /// Sets every line to its idle level. CS goes first, so that the controller ignores the other
    /// edges.
    pub(super) fn park(&mut self) -> Result<(), DC::Error> {
        self.select(false)?;
        self.pulse(Direction::Write, false)?;
        match self.protocol {
            Protocol::I8080 => self.pulse(Direction::Read, false),
            Protocol::M6800 => Ok(()),
        }
    }

    pub(super) fn address(&mut self, direction: Direction, dc: Dc) -> Result<(), DC::Error> {
        self.dc.set_state(PinState::from(dc == Dc::Data))?;
        match self.protocol {
            Protocol::I8080 => Ok(()),
            Protocol::M6800 => self
                .read
                .drive(PinState::from(direction == Direction::Read)),
        }
    }

    pub(super) fn select(&mut self, selected: bool) -> Result<(), DC::Error> {
        self.cs.drive(PinState::from(!selected))
    }

    #[inline(always)]
    pub(super) fn pulse(&mut self, direction: Direction, active: bool) -> Result<(), DC::Error> {
        match (self.protocol, direction) {
            (Protocol::I8080, Direction::Write) => self.strobe.set_state(PinState::from(!active)),
            (Protocol::I8080, Direction::Read) => self.read.drive(PinState::from(!active)),
            (Protocol::M6800, _) => self.strobe.set_state(PinState::from(active)),
        }
    }
}
