//! Starts the user's program on a thread of its own.

use std::io;
use std::process::{ExitCode, Termination};
use std::thread::{self, JoinHandle};

use crate::Simulator;
use crate::session::{Clock, Session};

/// A thread's default stack is smaller than a main thread's, and a program may keep frames on it.
const STACK_BYTES: usize = 16 << 20;

#[derive(Debug)]
pub struct Program(JoinHandle<bool>);

impl Program {
    pub(super) fn start<T: Termination>(
        sim: &Simulator,
        clock: Clock,
        main: impl FnOnce(Simulator) -> T + Send + 'static,
    ) -> io::Result<Self> {
        {
            let mut board = sim.board();
            if board.session.is_some() {
                let cause = "this simulator has already run a program; create a new one";
                return Err(io::Error::new(io::ErrorKind::InvalidInput, cause));
            }
            board.session = Some(Session::new(clock));
        }
        let displays = sim.board().sockets.len();
        for socket in 0..displays {
            let mut display = sim.clone();
            display.socket = socket;
            display.set_tracing(false);
        }
        let sim = sim.clone();
        let builder = thread::Builder::new().name("program".into());
        let thread = builder
            .stack_size(STACK_BYTES)
            .spawn(move || main(sim).report() == ExitCode::SUCCESS)?;
        Ok(Self(thread))
    }

    pub(super) fn has_ended(&self) -> bool {
        self.0.is_finished()
    }

    /// Waits for the program to end, and fails if the program did. Its own message is already on
    /// standard error by then.
    pub(super) fn join(self) -> io::Result<()> {
        match self.0.join() {
            Ok(true) => Ok(()),
            Ok(false) => Err(io::Error::other("the program returned an error")),
            Err(_) => Err(io::Error::other("the program panicked")),
        }
    }
}
