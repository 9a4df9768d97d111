//! The operation that takes over a running display.

use embedded_hal::digital::PinState::High;

use super::Operation;
use super::pending::Pending;
use super::sequence::Sequence;
use super::state::State;
use super::transfer::{Control, Transfer};
use crate::graphic::chip::module::Module;
use crate::graphic::chip::opcode;

/// Drives the reset and supply pins high, as a lit display has them. The earlier program may have
/// stopped anywhere, so the rest is the same as the recovery from an interrupted call.
#[derive(Debug)]
pub struct TakeOver {
    pins: &'static [Control],
    commands: Sequence,
}

impl TakeOver {
    /// Takes the place of the init that `state` has pending.
    pub fn new<M: Module>(state: &mut State<M>) -> Self {
        // A display that is to stay dark may have been powered down. So its supply is not switched on
        // until it wakes, which then waits for the supply to settle.
        state.supply_on = state.registers.switch != opcode::DISPLAY_OFF;
        state.pending = Pending::AFTER_AN_INTERRUPTION;
        state.keep_power_order();
        Self {
            pins: if state.supply_on {
                &[Control::Reset(High), Control::Supply(High)]
            } else {
                &[Control::Reset(High)]
            },
            commands: Sequence::new(core::mem::replace(&mut state.pending, Pending::NONE)),
        }
    }
}

impl<M: Module> Operation<M> for TakeOver {
    fn next(&mut self, state: &mut State<M>, transfer: &mut Transfer) -> bool {
        let Some((&pin, later)) = self.pins.split_first() else {
            return self.commands.next(state, transfer);
        };
        (transfer.first, self.pins) = (Some(pin), later);
        true
    }
}
