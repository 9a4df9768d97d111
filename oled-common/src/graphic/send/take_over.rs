//! The operation that takes over a running display.

use embedded_hal::digital::PinState::High;

use super::Operation;
use super::pending::{Pending, PendingCommands};
use super::state::State;
use super::transfer::Transfer;
use crate::graphic::chip::module::Module;
use crate::wiring::Step;

/// Drives the pins as a running display has them, and goes on as after an interrupted call.
#[derive(Debug)]
pub struct TakeOver {
    pins: &'static [Step<'static>],
    commands: PendingCommands,
}

impl TakeOver {
    /// Takes the place of the init that `state` has pending.
    pub fn new<M: Module>(state: &mut State<M>) -> Self {
        state.pending = Pending::NONE;
        Self {
            pins: &[Step::Reset(High), Step::Supply(High)],
            commands: Pending::AFTER_AN_INTERRUPTION.start(),
        }
    }
}

impl<M: Module> Operation<M> for TakeOver {
    fn next(&mut self, state: &mut State<M>, transfer: &mut Transfer) -> bool {
        let Some((&pin, later)) = self.pins.split_first() else {
            return self.commands.next(state, transfer);
        };
        (transfer.pin, self.pins) = (Some(pin), later);
        true
    }
}
