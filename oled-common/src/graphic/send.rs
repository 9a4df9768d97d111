//! Decides what goes over the wires. Nothing here performs I/O.
//!
//! A call changes the display's [`State`] and makes an [`Operation`]. The commands that are
//! [pending](pending::Pending) in the state go out first, and then the operation. Both describe their
//! work one [`Transfer`] at a time, and a transfer yields the steps that the display performs.

mod addressing;
pub mod commands;
pub mod dimming;
mod expansion;
pub mod flush;
pub mod native;
pub mod operations;
pub mod pending;
pub mod reading;
pub mod sequence;
pub mod shapes;
pub mod state;
pub mod take_over;
pub mod transfer;

use self::state::State;
use self::transfer::Transfer;
use crate::graphic::chip::module::Module;

/// The work of one call, as a sequence of transfers.
pub trait Operation<M: Module> {
    /// Fills the empty `transfer` with the next piece of work. Returns `false` if there is none.
    fn next(&mut self, state: &mut State<M>, transfer: &mut Transfer) -> bool;

    /// Returns the memory that the payload of the last transfer points into.
    fn bytes(&self) -> &[u8] {
        &[]
    }
}

/// A call that only changes settings has nothing to send but the pending commands.
impl<M: Module> Operation<M> for () {
    fn next(&mut self, _: &mut State<M>, _: &mut Transfer) -> bool {
        false
    }
}

/// A call has no operation when its area is wholly off the screen.
impl<M: Module, O: Operation<M>> Operation<M> for Option<O> {
    fn next(&mut self, state: &mut State<M>, transfer: &mut Transfer) -> bool {
        self.as_mut()
            .is_some_and(|operation| operation.next(state, transfer))
    }

    fn bytes(&self) -> &[u8] {
        self.as_ref().map_or(&[], O::bytes)
    }
}
