//! How time passes for a program that runs in the window or is recorded.
//!
//! The board's clock moves in delays and bus calls, as it does in a test. After each small step,
//! [`keep_pace`] sleeps until the desktop's clock has caught up, or takes the frames that are due.
//! Without a session, everything here only advances the clock.

use std::future::poll_fn;
use std::ops::ControlFlow;
use std::sync::MutexGuard;
use std::task::{Context, Poll};
use std::thread;
use std::time::Duration;

use crate::board::Board;
use crate::session::{Alarm, Clock, Progress, Session};
use crate::time::{MILLISECOND, Nanos};
use crate::{Picture, Simulator};

/// A delay advances the clock in steps of this size, so that a scroll or a blink goes on during it.
const STEP: Nanos = 2 * MILLISECOND;
/// The board's clock may be this far ahead of the desktop's, which cannot sleep for microseconds.
const MOST_AHEAD: Nanos = MILLISECOND;
/// The board's clock may be this far behind the desktop's. Within this margin, the time that the
/// desktop takes between two calls does not count, so it does not hide a missing wait.
const MOST_BEHIND: Nanos = 4 * MILLISECOND;
/// On the virtual clock, the program is idle if a task is polled this often and nothing happens.
/// An executor may be unfair: Tokio polls its other tasks 61 times between polls of the main one.
const IDLE_POLLS: u32 = 128;
/// After this many polls, the program is idle even if it holds a future that it does not poll.
const MOST_IDLE_POLLS: u32 = 8_192;
/// In real time, an executor that polls without being woken takes a nap after this many polls, to
/// spare the desktop's CPU.
const POLLS_A_NAP: u32 = 16;
const NAP: Duration = Duration::from_micros(200);

/// Wakes the task and returns `Pending` once, which lets a test drop the future here.
async fn yield_once() {
    let mut paused = false;
    poll_fn(|cx| {
        if std::mem::replace(&mut paused, true) {
            return Poll::Ready(());
        }
        cx.waker().wake_by_ref();
        Poll::Pending
    })
    .await;
}

/// Ends a step of the program's time. When a recording is over, this never returns.
pub(super) fn keep_pace(mut board: MutexGuard<'_, Board>) {
    board.catch_up();
    let now = board.now;
    let Some(session) = &mut board.session else {
        return;
    };
    session.reads_in_a_row = 0;
    match &session.clock {
        Clock::Real(real) => {
            let ahead = now.saturating_sub(real.now());
            drop(board);
            if ahead > MOST_AHEAD {
                thread::sleep(Duration::from_nanos(ahead));
            }
        }
        Clock::Virtual(camera) => {
            let (frames, is_over) = (camera.frames.clone(), now >= camera.end);
            let due = frames.as_ref().map(|_| board.take_due_frames());
            drop(board);
            let is_wanted = frames.zip(due).is_some_and(|(frames, due)| {
                due.into_iter().all(|frame| frames.send(frame).is_ok())
            });
            if is_over || !is_wanted {
                // Unwinding would not do, because an executor may catch it and carry on.
                loop {
                    thread::park();
                }
            }
        }
    }
}

impl Board {
    /// In real time, advances a clock that has fallen behind because the program was busy or asleep.
    pub(crate) fn catch_up(&mut self) {
        if let Some(Clock::Real(real)) = self.session.as_ref().map(|session| &session.clock) {
            let earliest = real.now().saturating_sub(MOST_BEHIND);
            self.wait(earliest.saturating_sub(self.now));
        }
    }

    /// Returns the frames of the recording that are due, each with its time since the start.
    pub(crate) fn take_due_frames(&mut self) -> Vec<(Nanos, Picture)> {
        let mut due = Vec::new();
        if let Some(Clock::Virtual(camera)) = self.session.as_mut().map(|it| &mut it.clock) {
            while camera.next_frame() <= self.now && camera.next_frame() < camera.end {
                let socket = &mut self.sockets[camera.socket];
                socket.settle(self.now);
                let picture = socket.controller.appearance(self.now, socket.supply);
                due.push((camera.next_frame() - camera.start, picture));
                camera.taken += 1;
            }
        }
        due
    }
}

impl Simulator {
    /// Returns `Pending` once, without letting time pass.
    pub(super) async fn pause(&self) {
        if self.board().session.is_none() {
            return yield_once().await;
        }
        // The alarm tells the other tasks that this one has more to do.
        self.wait_for(|_| ControlFlow::Break(())).await;
    }

    /// Performs a blocking delay.
    pub(super) fn wait(&self, time: Nanos) {
        let mut board = self.board();
        if board.session.is_none() {
            return board.wait(time);
        }
        board.catch_up();
        let deadline = board.now.saturating_add(time);
        while board.now < deadline {
            let step = STEP.min(deadline - board.now);
            board.wait(step);
            keep_pace(board);
            board = self.board();
        }
    }

    /// Performs an async delay, which returns `Pending` at least once. In a session, the delays of
    /// several tasks run side by side.
    pub(super) async fn sleep(&self, time: Nanos) {
        let deadline = {
            let mut board = self.board();
            board.catch_up();
            let deadline = board.now.saturating_add(time);
            board.session.as_mut().map(|session| {
                session.reads_in_a_row = 0;
                deadline
            })
        };
        let Some(deadline) = deadline else {
            yield_once().await;
            return self.wait(time);
        };
        self.wait_for(|board| match board.now >= deadline {
            true => ControlFlow::Break(()),
            false => ControlFlow::Continue(Some(deadline)),
        })
        .await;
    }

    /// Returns `Pending` at least once, and until `check` breaks. Until then, `check` returns the
    /// time at which it must be called again, if it knows one.
    pub(super) async fn wait_for(
        &self,
        mut check: impl FnMut(&mut Board) -> ControlFlow<(), Option<Nanos>>,
    ) {
        let mut waiter = Waiter {
            sim: self,
            alarm: None,
            last_seen: (0, 0),
            idle_polls: 0,
        };
        poll_fn(|cx| waiter.poll(cx, &mut check)).await;
    }
}

/// A task that waits for a time or a key. Dropping it removes its alarm.
struct Waiter<'a> {
    sim: &'a Simulator,
    alarm: Option<u64>,
    last_seen: Progress,
    idle_polls: u32,
}

impl Waiter<'_> {
    fn poll(
        &mut self,
        cx: &Context<'_>,
        check: &mut impl FnMut(&mut Board) -> ControlFlow<(), Option<Nanos>>,
    ) -> Poll<()> {
        let mut board = self.sim.board();
        board.catch_up();
        let (now, is_first_poll) = (board.now, self.alarm.is_none());
        let at = match check(&mut board) {
            ControlFlow::Break(()) if !is_first_poll => return Poll::Ready(()),
            ControlFlow::Break(()) => Some(now),
            ControlFlow::Continue(at) => at,
        };
        let Some(session) = &mut board.session else {
            // Nobody can press a key without a session.
            return Poll::Pending;
        };
        self.set_alarm(session, now, at, cx);
        let next_alarm = session.next_alarm(now);
        match &session.clock {
            // The first poll only sets the alarm, so that the other tasks can set theirs.
            _ if is_first_poll => drop(board),
            Clock::Real(real) => {
                let wall = real.now();
                let is_next = at == next_alarm;
                let is_due = |at: &Nanos| *at <= wall + if is_next { MOST_AHEAD } else { 0 };
                let Some(at) = at.filter(is_due) else {
                    real.timer.unpark();
                    drop(board);
                    self.idle_polls = (self.idle_polls + 1) % POLLS_A_NAP;
                    if self.idle_polls == 0 {
                        thread::sleep(NAP);
                    }
                    return Poll::Pending;
                };
                board.wait(at.saturating_sub(now));
                drop(board);
            }
            // No executor says when its tasks are idle. So each waiting task keeps waking itself,
            // and the clock jumps to the next alarm once that is all that happens.
            Clock::Virtual(camera) => {
                let until = next_alarm.unwrap_or(camera.end);
                let seen = (now, session.alarm_changes);
                let all_wait = session.alarms.values().all(|it| it.idle_in == Some(seen));
                drop(board);
                let is_idle = std::mem::replace(&mut self.last_seen, seen) == seen;
                self.idle_polls = if is_idle { self.idle_polls + 1 } else { 0 };
                if self.idle_polls
                    >= if all_wait {
                        IDLE_POLLS
                    } else {
                        MOST_IDLE_POLLS
                    }
                {
                    self.sim.wait(until.saturating_sub(now).max(1));
                }
            }
        }
        cx.waker().wake_by_ref();
        Poll::Pending
    }

    fn set_alarm(
        &mut self,
        session: &mut Session,
        now: Nanos,
        at: Option<Nanos>,
        cx: &Context<'_>,
    ) {
        let idle_in = self.alarm.map(|_| (now, session.alarm_changes));
        let key = *self.alarm.get_or_insert_with(|| {
            session.alarm_changes += 1;
            session.alarm_changes
        });
        let waker = Some(cx.waker().clone());
        session.alarms.insert(key, Alarm { at, waker, idle_in });
    }
}

impl Drop for Waiter<'_> {
    fn drop(&mut self) {
        if let (Some(key), Some(session)) = (self.alarm, &mut self.sim.board().session) {
            session.alarms.remove(&key);
            session.alarm_changes += 1;
        }
    }
}
