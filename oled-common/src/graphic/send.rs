//! Decides what goes over the wires. Nothing here performs I/O.
//!
//! A call edits the [`State`](state::State) and makes a [`Job`]. The state's pending chores go
//! first, then the job. Both fill an [`Outbox`], which yields the steps that a display performs.

mod addressing;
pub mod chores;
pub mod cursor;
pub mod flush;
pub mod jobs;
pub mod outbox;
pub mod shapes;
pub mod stamp;
pub mod state;

use self::outbox::Outbox;
use self::state::State;
use crate::graphic::Module;

/// The work of one call, in transfers.
pub trait Job<M: Module> {
    /// Puts the next transfer in the empty `outbox`. `false` when there is none.
    fn next(&mut self, state: &mut State<M>, outbox: &mut Outbox) -> bool;

    /// The memory that the outbox's payload points into.
    fn bytes(&self) -> &[u8] {
        &[]
    }
}

/// A call that leaves only chores.
impl<M: Module> Job<M> for () {
    fn next(&mut self, _: &mut State<M>, _: &mut Outbox) -> bool {
        false
    }
}

/// A call that may have been clipped to nothing.
impl<M: Module, J: Job<M>> Job<M> for Option<J> {
    fn next(&mut self, state: &mut State<M>, outbox: &mut Outbox) -> bool {
        self.as_mut().is_some_and(|job| job.next(state, outbox))
    }

    fn bytes(&self) -> &[u8] {
        self.as_ref().map_or(&[], J::bytes)
    }
}
