//! Decides what goes over the wires. Nothing here performs I/O.
//!
//! A call edits the [`State`](state::State) and makes an [`Operation`]. The state's pending commands go
//! first, then the operation. Both fill a [`Transfer`], which yields the steps that a display performs.

mod addressing;
pub mod bands;
pub mod commands;
pub mod dimming;
mod expansion;
pub mod flush;
pub mod native;
pub mod operations;
pub mod pending;
pub mod shapes;
pub mod state;
pub mod take_over;
pub mod transfer;

use self::state::State;
use self::transfer::Transfer;
use crate::graphic::chip::module::Module;

/// The work of one call, in transfers.
pub trait Operation<M: Module> {
    /// Puts the next transfer in the empty `transfer`. `false` when there is none.
    fn next(&mut self, state: &mut State<M>, transfer: &mut Transfer) -> bool;

    /// The memory that the transfer's payload points into.
    fn bytes(&self) -> &[u8] {
        &[]
    }
}

/// A call that leaves only pending commands.
impl<M: Module> Operation<M> for () {
    fn next(&mut self, _: &mut State<M>, _: &mut Transfer) -> bool {
        false
    }
}

/// A call that may have been clipped to nothing.
impl<M: Module, J: Operation<M>> Operation<M> for Option<J> {
    fn next(&mut self, state: &mut State<M>, transfer: &mut Transfer) -> bool {
        self.as_mut()
            .is_some_and(|operation| operation.next(state, transfer))
    }

    fn bytes(&self) -> &[u8] {
        self.as_ref().map_or(&[], J::bytes)
    }
}
