//! The handle that a test holds.

mod faults;

use std::fmt;
use std::num::NonZeroUsize;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use crate::board::Board;
use crate::controller::Controller;
use crate::socket::Socket;
use crate::time::{Nanos, nanos};
use crate::{Counters, Module, Picture, Readings, Registers, Rule, Violation};

/// A simulated display on a simulated board. Clones are cheap and refer to the same display.
///
/// The board's power comes on when the simulator is made. Time passes only in delays, in bus
/// and pin calls, and in [`advance`](Self::advance).
#[derive(Clone)]
pub struct Simulator {
    board: Arc<Mutex<Board>>,
    pub(crate) socket: usize,
}

/// Setting up.
impl Simulator {
    const DEFAULT_SEED: u64 = 0;

    /// A module that has just been powered, with noise in its RAM.
    pub fn new(module: impl Into<Module>) -> Self {
        Self::with_seed(module, Self::DEFAULT_SEED)
    }

    /// Like [`new`](Self::new), with other noise.
    pub fn with_seed(module: impl Into<Module>, seed: u64) -> Self {
        let sockets = vec![Socket::new(module.into(), seed, 0)];
        Self {
            board: Arc::new(Mutex::new(Board {
                sockets,
                ..Board::default()
            })),
            socket: 0,
        }
    }

    /// Like [`new`](Self::new), with other answers to what the datasheets leave open.
    pub fn with_readings(module: impl Into<Module>, readings: Readings) -> Self {
        let sim = Self::new(module);
        sim.set_readings(readings);
        sim
    }

    /// Chooses the answers to what the datasheets leave open, for this display. Call it before
    /// the first byte, since what has happened stays as it is. A time that is set by a call of its
    /// own, such as [`set_engine_time`](Self::set_engine_time), goes before the reading.
    pub fn set_readings(&self, readings: Readings) {
        self.with_socket(|socket, _| socket.set_readings(readings));
    }

    /// Puts another display on this board. It has its own pins, and shares the clock, the SPI and
    /// I2C buses with their settings, and the count of calls for faults.
    #[must_use]
    pub fn add_display(&self, module: impl Into<Module>) -> Self {
        let mut board = self.board();
        let socket = board.sockets.len();
        let added = Socket::new(module.into(), socket as u64, board.now);
        board.sockets.push(added);
        Self {
            board: Arc::clone(&self.board),
            socket,
        }
    }

    /// Sets the SPI and I2C clock. It starts as the highest that the board's chips take.
    pub fn set_bus_clock(&self, hertz: u32) {
        self.board().bus_clock = Some(hertz);
    }

    /// Sets the time that each pin or port call takes. It starts as zero, so that a parallel
    /// driver has to keep the chip's times with its own delays.
    pub fn set_gpio_time(&self, time: Duration) {
        self.board().gpio_time = nanos(time);
    }

    /// Refuses SPI and I2C transfers of more bytes, as Linux's spidev does above 4,096.
    pub fn set_longest_transfer(&self, bytes: usize) {
        self.board().longest_transfer = Some(bytes);
    }

    /// Makes async transfers return `Pending` after every so many bytes and after their last, so
    /// that a test can drop them part-way. With 0 they do so only before their first byte.
    pub fn set_pending_every(&self, bytes: usize) {
        self.board().pending_every = NonZeroUsize::new(bytes);
    }

    /// Makes the chip obey short reset pulses, early bytes and bytes that come while it is busy.
    /// They are still reported.
    pub fn set_forgiving(&self, forgiving: bool) {
        self.with_socket(|socket, _| socket.forgiving = forgiving);
    }

    /// Lets time pass.
    pub fn advance(&self, time: Duration) {
        self.board().wait(nanos(time));
    }
}

/// Looking at the display.
impl Simulator {
    /// The module that is simulated.
    pub fn module(&self) -> Module {
        self.with_socket(|socket, _| socket.module)
    }

    /// The readings, as they were set.
    pub fn readings(&self) -> Readings {
        self.with_socket(|socket, _| socket.readings)
    }

    /// What the upright glass shows now. Contrast and grey tables do not dim it, and it lights
    /// as soon as the display is switched on.
    pub fn picture(&self) -> Picture {
        self.with_socket(|socket, now| socket.controller.picture(now, socket.supply))
    }

    /// Whether the display is switched on.
    pub fn is_on(&self) -> bool {
        self.with_socket(|socket, _| socket.controller.is_on())
    }

    /// Whether the panel supply is on.
    pub fn is_supplied(&self) -> bool {
        self.with_socket(|socket, _| socket.supply)
    }

    /// All of the chip's settings.
    pub fn registers(&self) -> Registers {
        self.with_socket(|socket, _| socket.controller.registers())
    }

    /// The parameters of the last complete command with this opcode, as they were sent.
    pub fn last_parameters(&self, opcode: u8) -> Option<Vec<u8>> {
        self.with_socket(|socket, _| socket.controller.last_parameters(opcode))
    }

    /// The virtual clock.
    pub fn elapsed(&self) -> Duration {
        Duration::from_nanos(self.board().now)
    }

    /// The traffic so far.
    pub fn counters(&self) -> Counters {
        self.with_socket(|socket, _| socket.counters)
    }

    /// The traffic so far. Counting starts again from zero.
    pub fn take_counters(&self) -> Counters {
        self.with_socket(|socket, _| std::mem::take(&mut socket.counters))
    }
}

/// Broken rules.
impl Simulator {
    /// The rules broken so far, up to the first 10,000. If the chip is still waiting for the rest
    /// of a command or a pixel, the last entry says so.
    pub fn violations(&self) -> Vec<Violation> {
        self.with_socket(|socket, now| socket.all_violations(now))
    }

    /// The [`violations`](Self::violations), which are then forgotten.
    pub fn take_violations(&self) -> Vec<Violation> {
        self.with_socket(|socket, now| {
            let violations = socket.all_violations(now);
            socket.violations.clear();
            violations
        })
    }

    /// Checks that no rule was broken.
    ///
    /// # Panics
    ///
    /// With a list of the violations, if there are any.
    #[track_caller]
    pub fn assert_no_violations(&self) {
        self.assert_no_violations_except(&[]);
    }

    /// Checks that no rule was broken, other than those that an injected fault makes unavoidable.
    ///
    /// # Panics
    ///
    /// With a list of the other violations, if there are any.
    #[track_caller]
    pub fn assert_no_violations_except(&self, tolerated: &[Rule]) {
        let mut broken = self.violations();
        broken.retain(|violation| !tolerated.contains(&violation.rule));
        assert!(
            broken.is_empty(),
            "{} broken on {}:{}",
            broken.len(),
            self.module(),
            list(&broken)
        );
    }

    /// Checks that `rule` was broken, and no other, then forgets the violations.
    ///
    /// # Panics
    ///
    /// If `rule` was kept, or another was broken.
    #[track_caller]
    pub fn assert_violated(&self, rule: Rule) {
        let broken = self.take_violations();
        assert!(
            !broken.is_empty(),
            "expected \"{rule}\", but no rule was broken"
        );
        let only_that = broken.iter().all(|violation| violation.rule == rule);
        assert!(
            only_that,
            "expected only \"{rule}\", but found:{}",
            list(&broken)
        );
    }
}

impl Simulator {
    pub(crate) fn board(&self) -> MutexGuard<'_, Board> {
        self.board.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(crate) fn with_socket<R>(&self, f: impl FnOnce(&mut Socket, Nanos) -> R) -> R {
        let mut board = self.board();
        let now = board.now;
        let socket = &mut board.sockets[self.socket];
        socket.settle(now);
        f(socket, now)
    }

    /// Runs `f` on the model, if it is a `C`.
    pub(crate) fn with_controller<C: Controller + 'static, R>(
        &self,
        f: impl FnOnce(&mut C, Nanos) -> R,
    ) -> Option<R> {
        self.with_socket(|socket, now| Some(f(socket.controller.as_any_mut().downcast_mut()?, now)))
    }
}

impl fmt::Debug for Simulator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Simulator")
            .field("module", &self.module())
            .finish_non_exhaustive()
    }
}

fn list(violations: &[Violation]) -> String {
    const MOST_LISTED: usize = 20;
    violations
        .iter()
        .take(MOST_LISTED)
        .fold(String::new(), |all, one| format!("{all}\n  {one}"))
}
