//! The part of a bus call that blocking and async share: the points at which it returns `Pending`,
//! and the byte at which an injected fault stops it.

use std::ops::Range;
use std::pin::pin;
use std::task::{Context, Poll, Waker};

use super::pacing::keep_pace;
use crate::board::Board;
use crate::{Simulator, Wire, WireError};

/// In the window and in a recording, a transfer arrives in chunks of this many bytes. The glass
/// then shows a slow flush as it goes, and other tasks run in the meantime.
const LIVE_CHUNK: usize = 64;

/// Polls a future until it completes. The blocking traits use this to run the async code.
pub(super) fn block_on<T>(call: impl Future<Output = T>) -> T {
    let mut call = pin!(call);
    loop {
        if let Poll::Ready(result) = call.as_mut().poll(&mut Context::from_waker(Waker::noop())) {
            return result;
        }
    }
}

pub(super) struct Transfer<'a> {
    sim: &'a Simulator,
    /// If the call must fail, the number of bytes that still reach the chip before it does.
    until_failure: Option<usize>,
    pending_every: Option<usize>,
}

impl<'a> Transfer<'a> {
    pub async fn begin(sim: &'a Simulator, wire: Wire, len: usize) -> Result<Self, WireError> {
        sim.pause().await;
        let mut board = sim.board();
        let until_failure = board.faults.call(wire, len);
        if until_failure == Some(0) {
            return Err(WireError::Injected);
        }
        if board.longest_transfer.is_some_and(|longest| len > longest) {
            return Err(WireError::TooLong);
        }
        board.catch_up();
        let live_chunk = board.session.as_ref().map(|_| LIVE_CHUNK);
        Ok(Self {
            sim,
            until_failure,
            pending_every: board.pending_every.map(usize::from).or(live_chunk),
        })
    }

    /// Transfers `len` bytes. Calls `shift` with the range of each chunk, and pauses between chunks
    /// if the test asked for that.
    pub async fn carry(
        &mut self,
        len: usize,
        mut shift: impl FnMut(&mut Board, Range<usize>),
    ) -> Result<(), WireError> {
        let allowed = self.until_failure.map_or(len, |left| left.min(len));
        self.until_failure = self.until_failure.map(|left| left - allowed);
        let step = self.pending_every.unwrap_or(usize::MAX);
        for start in (0..allowed).step_by(step) {
            {
                let mut board = self.sim.board();
                shift(&mut board, start..allowed.min(start.saturating_add(step)));
                keep_pace(board);
            }
            if self.pending_every.is_some() {
                self.sim.pause().await;
            }
        }
        if allowed < len {
            Err(WireError::Injected)
        } else {
            Ok(())
        }
    }

    pub fn finish(self) -> Result<(), WireError> {
        self.until_failure
            .map_or(Ok(()), |_| Err(WireError::Injected))
    }
}
