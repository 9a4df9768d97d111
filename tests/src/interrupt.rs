//! Ways to interrupt a call: make the bus fail, or drop the call's future.

use std::pin::pin;
use std::task::{Context, Waker};

use oled_sim::{Fault, Simulator};

/// Returns a fault for each call that `sim` has logged, after each number of that call's bytes.
pub fn faults(sim: &Simulator) -> Vec<Fault> {
    let calls = sim.calls().into_iter().enumerate();
    calls
        .flat_map(|(index, call)| (0..=call.len).map(move |n| Fault::at_call(index).after_bytes(n)))
        .collect()
}

/// Polls `future` `polls` times and drops it. Returns whether it had finished.
pub fn poll_and_drop(future: impl Future, polls: usize) -> bool {
    let mut future = pin!(future);
    let mut context = Context::from_waker(Waker::noop());
    (0..polls).any(|_| future.as_mut().poll(&mut context).is_ready())
}
