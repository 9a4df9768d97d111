//! What the board keeps while a program runs in the window or is recorded.

use std::collections::BTreeMap;
use std::sync::mpsc::SyncSender;
use std::task::Waker;
use std::thread::Thread;
use std::time::Instant;

use crate::Picture;
use crate::time::{Nanos, SECOND, nanos};

#[derive(Debug)]
pub(crate) struct Session {
    pub clock: Clock,
    /// An entry for each task that is waiting in a delay, for a key, or in a transfer.
    pub alarms: BTreeMap<u64, Alarm>,
    /// Counts the alarms that were set or removed. It also provides their keys.
    pub alarm_changes: u64,
    /// How often the program has read a key since it last used the bus or a delay.
    pub reads_in_a_row: u32,
}

impl Session {
    pub fn new(clock: Clock) -> Self {
        Self {
            clock,
            alarms: BTreeMap::new(),
            alarm_changes: 0,
            reads_in_a_row: 0,
        }
    }

    /// Returns the time of the first alarm that is later than `now`.
    pub fn next_alarm(&self, now: Nanos) -> Option<Nanos> {
        let times = self.alarms.values().filter_map(|alarm| alarm.at);
        times.filter(|at| *at > now).min()
    }
}

/// The clock and the count of alarm changes. One of them moves whenever a task gets anywhere.
pub(crate) type Progress = (Nanos, u64);

#[derive(Debug)]
pub(crate) struct Alarm {
    /// When the task must be woken. It is `None` if the task waits for a key that nobody has
    /// touched.
    pub at: Option<Nanos>,
    /// The task's waker. It is `None` from when the task is woken until it is polled.
    pub waker: Option<Waker>,
    /// The state in which the task was last polled and still had to wait. It is `None` until the
    /// second poll.
    pub idle_in: Option<Progress>,
}

#[derive(Debug)]
pub(crate) enum Clock {
    Real(RealTime),
    Virtual(Camera),
}

/// Ties the board's clock to the desktop's.
#[derive(Debug)]
pub(crate) struct RealTime {
    /// The same moment on both clocks.
    pub start: (Instant, Nanos),
    /// The thread that wakes the tasks whose alarms are due. Unpark it after an alarm changes.
    pub timer: Thread,
}

impl RealTime {
    /// Returns the time that the board's clock should show now.
    pub fn now(&self) -> Nanos {
        self.start.1.saturating_add(nanos(self.start.0.elapsed()))
    }
}

/// Decides when the frames of a recording are taken.
#[derive(Debug)]
pub(crate) struct Camera {
    /// The index of the display that is recorded.
    pub socket: usize,
    pub start: Nanos,
    pub end: Nanos,
    pub frames_a_second: u32,
    pub taken: u64,
    /// Takes each frame and its time since `start` to the thread that writes the file. It is `None`
    /// once the program must stop.
    pub frames: Option<SyncSender<(Nanos, Picture)>>,
}

impl Camera {
    /// Returns when the next frame is due.
    pub fn next_frame(&self) -> Nanos {
        let since_start = self.taken * SECOND / u64::from(self.frames_a_second);
        self.start.saturating_add(since_start)
    }
}
