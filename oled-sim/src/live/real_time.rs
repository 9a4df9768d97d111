//! Runs a program in real time: wakes its tasks when their alarms are due, and passes it the keys.

use std::io;
use std::process::Termination;
use std::task::Waker;
use std::thread;
use std::time::{Duration, Instant};

use super::program::Program;
use crate::Simulator;
use crate::controls::{Action, Input, Key};
use crate::session::{Clock, RealTime};

pub(super) fn start<T: Termination>(
    sim: &Simulator,
    program: impl FnOnce(Simulator) -> T + Send + 'static,
) -> io::Result<Program> {
    let timer = thread::Builder::new().name("timer".into()).spawn({
        let sim = sim.clone();
        move || {
            loop {
                match wake_due_tasks(&sim) {
                    Some(until_next) => thread::park_timeout(until_next),
                    None => thread::park(),
                }
            }
        }
    })?;
    let clock = Clock::Real(RealTime {
        start: (Instant::now(), sim.board().now),
        timer: timer.thread().clone(),
    });
    Program::start(sim, clock, program)
}

/// Wakes each task whose alarm is due, and returns the time until the next alarm.
fn wake_due_tasks(sim: &Simulator) -> Option<Duration> {
    let mut board = sim.board();
    let session = board.session.as_mut()?;
    let Clock::Real(real) = &session.clock else {
        return None;
    };
    let now = real.now();
    let is_due = |at: Option<_>| at.is_some_and(|at| at <= now);
    let due = session.alarms.values_mut().filter(|alarm| is_due(alarm.at));
    let wakers: Vec<_> = due.filter_map(|alarm| alarm.waker.take()).collect();
    let next = session.next_alarm(now);
    drop(board);
    wakers.into_iter().for_each(Waker::wake);
    next.map(|at| Duration::from_nanos(at - now))
}

/// Passes on something that the user did. Returns `false` if the program has no pin for it.
pub(super) fn act(sim: &Simulator, action: Action) -> bool {
    let mut board = sim.board();
    if !board.controls.get(action.input()).is_wired {
        return false;
    }
    board.catch_up();
    let now = board.now;
    board.controls.queue(now, action);
    let alarms = board
        .session
        .iter_mut()
        .flat_map(|it| it.alarms.values_mut());
    let wakers: Vec<_> = alarms.filter_map(|alarm| alarm.waker.take()).collect();
    drop(board);
    wakers.into_iter().for_each(Waker::wake);
    true
}

/// Passes on a key that went down, or that the keyboard repeats. Returns `false` if the key has no
/// pin and does not turn the encoder.
pub(super) fn press(sim: &Simulator, key: Key, is_repeat: bool) -> bool {
    if sim.board().controls.get(Input::Key(key)).is_wired {
        return is_repeat || act(sim, Action::Hold(key));
    }
    let clockwise = match key {
        Key::Down | Key::Right => true,
        Key::Up | Key::Left => false,
        _ => return false,
    };
    // If repeats were queued, the encoder would go on turning after the key is released.
    let is_turning = sim
        .board()
        .controls
        .get(Input::Encoder)
        .next_change()
        .is_some();
    (is_repeat && is_turning) || act(sim, Action::Click { clockwise })
}

#[cfg(test)]
mod tests {
    use std::future::poll_fn;
    use std::pin::pin;
    use std::sync::mpsc;

    use embedded_hal::digital::InputPin;
    use embedded_hal::spi::SpiDevice;
    use embedded_hal_async::{delay::DelayNs, digital::Wait};

    use super::*;
    use crate::Module;

    /// Only a test that would otherwise hang waits this long.
    const TIMEOUT: Duration = Duration::from_secs(120);

    /// Starts `program` in real time, and returns a function that waits for its result.
    fn spawn<T: Send + 'static>(
        sim: &Simulator,
        program: impl FnOnce(Simulator) -> T + Send + 'static,
    ) -> impl FnOnce() -> T {
        let (sender, result) = mpsc::channel();
        start(sim, move |sim| sender.send(program(sim)).unwrap()).unwrap();
        move || result.recv_timeout(TIMEOUT).unwrap()
    }

    /// Runs `task` on an executor that sleeps until it is woken, and returns the number of polls.
    fn count_polls(task: impl Future<Output = ()>) -> u32 {
        let (mut task, mut polls) = (pin!(task), 0);
        pollster::block_on(poll_fn(|cx| {
            polls += 1;
            task.as_mut().poll(cx)
        }));
        polls
    }

    /// A busy desktop can only make this take longer, so the test cannot fail by chance.
    #[test]
    fn bus_time_and_delays_take_at_least_as_long_as_on_a_board() {
        let (sim, began) = (Simulator::new(Module::Adafruit684), Instant::now());
        sim.set_bus_clock(80_000);
        spawn(&sim, |sim| {
            // These 1,000 bytes take 100 ms.
            sim.spi_device().write(&[0xE3; 1_000]).unwrap();
            embedded_hal::delay::DelayNs::delay_ms(&mut sim.delay(), 100);
            pollster::block_on(sim.delay().delay_ms(100));
        })();
        assert!(began.elapsed() >= Duration::from_millis(299));
    }

    #[test]
    fn an_async_delay_sleeps_until_the_timer_wakes_its_task() {
        let sim = Simulator::new(Module::Adafruit684);
        let polls = spawn(&sim, |sim| count_polls(sim.delay().delay_ms(200)))();
        assert!(polls <= 6, "{polls} polls");
        assert!(sim.elapsed() >= Duration::from_millis(200));
    }

    #[test]
    fn a_key_wakes_the_task_that_waits_for_it() {
        let sim = Simulator::new(Module::Adafruit684);
        let mut key = sim.key_pin(Key::Enter);
        let polls = spawn(&sim, move |_| {
            count_polls(async { key.wait_for_rising_edge().await.unwrap() })
        });
        while sim.board().session.as_ref().unwrap().alarms.is_empty() {
            thread::yield_now();
        }
        assert!(press(&sim, Key::Enter, false) && act(&sim, Action::Release(Key::Enter)));
        assert!(polls() <= 12);
    }

    #[test]
    fn an_arrow_key_turns_the_encoder_unless_it_has_a_pin() {
        let sim = Simulator::new(Module::Adafruit684);
        assert!(!press(&sim, Key::Down, false));
        let ((mut a, mut b), mut up) = (sim.encoder_pins(), sim.key_pin(Key::Up));
        assert!(press(&sim, Key::Up, false));
        assert_eq!(
            [&mut up, &mut a, &mut b].map(|it| it.is_low()),
            [Ok(true), Ok(false), Ok(false)]
        );
        assert!(press(&sim, Key::Down, false));
        assert_eq!(
            [&mut a, &mut b].map(|it| it.is_low()),
            [Ok(true), Ok(false)]
        );
    }
}
