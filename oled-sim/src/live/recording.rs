//! Records a program on the virtual clock.

use std::io;
use std::ops::RangeInclusive;
use std::path::Path;
use std::process::Termination;
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use super::animation::Animation;
use super::program::Program;
use super::script::Script;
use crate::controls::Input;
use crate::session::{Camera, Clock};
use crate::time::Nanos;
use crate::{Picture, Simulator};

pub(super) const SCALES: RangeInclusive<u32> = 1..=16;
/// Browsers do not play a GIF faster than this.
const FRAME_RATES: RangeInclusive<u32> = 1..=50;
/// The program waits when this many frames are ready to be written, so memory does not grow.
const FRAMES_IN_FLIGHT: usize = 16;
/// While no frame comes, the recorder checks this often whether the program has ended.
const CHECK_EVERY: Duration = Duration::from_millis(10);
/// A program has stalled if its clock is the same at this many checks, which is about five seconds.
const CHECKS_UNTIL_STALLED: u32 = 500;

/// Records a program to a GIF or an animated PNG, with scripted keys and no window.
///
/// The clock is virtual, so the result does not depend on how fast the desktop is. Memory does not
/// grow with the length of the recording.
///
/// # Examples
///
/// ```
/// use embedded_hal::{digital::InputPin, spi::SpiDevice};
/// use oled_sim::live::{Key, Recording};
/// use oled_sim::{Module, Simulator};
///
/// /// Lights the whole glass while the button is down.
/// fn torch(mut spi: impl SpiDevice, mut button: impl InputPin) -> ! {
///     spi.write(&[0xA6, 0xAD, 0x8E, 0xAF]).unwrap();
///     loop {
///         let mode = if button.is_low().unwrap() { 0xA5 } else { 0xA6 };
///         spi.write(&[mode]).unwrap();
///     }
/// }
///
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("torch.gif");
/// let sim = Simulator::new(Module::Adafruit684);
/// # sim.set_bus_clock(10_000);
/// let recorded = Recording::new("wait 1s; press space; wait 1s")?
///     .save(&sim, path, |sim| torch(sim.spi_device(), sim.key_pin(Key::Space)))?;
/// assert_eq!(recorded.frames, 3); // dark, lit and dark
/// sim.assert_no_violations();
/// # Ok::<(), std::io::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Recording {
    script: Script,
    scale: u32,
    frames_a_second: u32,
}

/// What [`Recording::save`] wrote.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Recorded {
    /// The number of frames in the file. A picture that does not change is one frame.
    pub frames: u32,
    /// How long the script lasts.
    pub length: Duration,
    /// If the program stalled, the time in the recording at which it did.
    pub stalled_at: Option<Duration>,
}

impl Recording {
    /// Prepares a recording that lasts as long as `script`.
    ///
    /// The script's steps are on separate lines, or have `;` between them. `#` starts a comment.
    ///
    /// | Step | What it does | How long it takes |
    /// |---|---|---|
    /// | `wait 250ms`, `wait 1.5s` | Lets the program run | as written |
    /// | `press enter` | Holds a [key](super::Key) for 100 ms, and releases it | 200 ms |
    /// | `hold a`, `release a` | Moves a key down, or up | no time |
    /// | `turn 3`, `turn -1` | Turns the encoder. Positive is clockwise | 100 ms for each click |
    ///
    /// # Errors
    ///
    /// Returns an `InvalidInput` error, which names the line, if a step cannot be read. The script
    /// must also take some time, and no more than 24 hours.
    pub fn new(script: &str) -> io::Result<Self> {
        Ok(Self {
            script: Script::parse(script)?,
            scale: 4,
            frames_a_second: 25,
        })
    }

    /// Enlarges the picture, from 1 to 16 times. The default is 4.
    pub fn scale(self, scale: u32) -> Self {
        Self { scale, ..self }
    }

    /// Sets how often the glass is sampled, from 1 to 50 times a second. The default is 25.
    pub fn frames_a_second(self, frames_a_second: u32) -> Self {
        Self {
            frames_a_second,
            ..self
        }
    }

    /// Runs `program` on a thread of its own until the script ends, and saves what the glass of
    /// `sim` showed. `path` must end in `.gif`, `.png` or `.apng`. A PNG has the exact colours,
    /// and a GIF has at most 256 in each frame.
    ///
    /// The program need not return. When the script ends, its thread is stopped for good in its
    /// next call to the simulator. You can then inspect `sim`, but not use its wires again. If the
    /// program was stopped in the middle of a command or a pixel, the last of
    /// [`violations`](Simulator::violations) says so.
    ///
    /// An async program needs an executor with only one thread.
    ///
    /// Only the simulator's bus, delay and keys move the clock. A program that uses none of them
    /// for five seconds of real time, as in `loop {}`, has *stalled*. The recording then goes on to
    /// its end without the program, as it does when the program returns.
    ///
    /// # Errors
    ///
    /// Returns an error, and leaves any file at `path` as it was, if:
    ///
    /// - the scale or the frame rate is out of range, or the file cannot be written;
    /// - the program panics, or returns an error;
    /// - the script uses a key or the encoder, and the program never asks for its pins;
    /// - `sim` has run a program before.
    pub fn save<T: Termination>(
        &self,
        sim: &Simulator,
        path: impl AsRef<Path>,
        program: impl FnOnce(Simulator) -> T + Send + 'static,
    ) -> io::Result<Recorded> {
        let path = path.as_ref();
        self.record(sim, path, program).map_err(|error| {
            let message = format!("cannot record {}: {error}", path.display());
            io::Error::new(error.kind(), message)
        })
    }

    fn record<T: Termination>(
        &self,
        sim: &Simulator,
        path: &Path,
        program: impl FnOnce(Simulator) -> T + Send + 'static,
    ) -> io::Result<Recorded> {
        check_range("the scale", self.scale, SCALES)?;
        check_range("the frame rate", self.frames_a_second, FRAME_RATES)?;
        let glass = sim.picture();
        let mut animation = Animation::create(path, (glass.width(), glass.height()), self.scale)?;

        let start = sim.board().now;
        let end = start.saturating_add(self.script.length);
        for &(at, action) in &self.script.actions {
            sim.board().controls.queue(start.saturating_add(at), action);
        }
        let (sender, frames) = mpsc::sync_channel(FRAMES_IN_FLIGHT);
        let camera = Camera {
            socket: sim.socket,
            start,
            end,
            frames_a_second: self.frames_a_second,
            taken: 0,
            frames: Some(sender),
        };
        let program = Program::start(sim, Clock::Virtual(camera), program)?;
        let stalled_at = follow(sim, &program, end, &frames, &mut animation)?;
        if program.has_ended() {
            program.join()?;
        }

        with_camera(sim, |camera| camera.frames = None);
        for (at, picture) in frames {
            animation.add(at, picture)?;
        }
        play_out(sim, end, &mut animation)?;
        self.check_wiring(sim)?;
        Ok(Recorded {
            frames: animation.finish(self.script.length)?,
            length: Duration::from_nanos(self.script.length),
            stalled_at: stalled_at.map(|at| Duration::from_nanos(at - start)),
        })
    }

    fn check_wiring(&self, sim: &Simulator) -> io::Result<()> {
        let mut inputs = self.script.actions.iter().map(|(_, action)| action.input());
        let (used, call) = match inputs.find(|it| !sim.board().controls.get(*it).is_wired) {
            None => return Ok(()),
            Some(Input::Key(key)) => (format!("the key `{key}`"), format!("key_pin(Key::{key:?})")),
            Some(Input::Encoder) => ("the encoder".into(), "encoder_pins()".into()),
        };
        let cause = format!("the script uses {used}, but the program never called `{call}`");
        Err(io::Error::new(io::ErrorKind::InvalidInput, cause))
    }
}

/// Writes the program's frames until it reaches the time `end`, returns or stalls. If it stalled,
/// returns when.
fn follow(
    sim: &Simulator,
    program: &Program,
    end: Nanos,
    frames: &Receiver<(Nanos, Picture)>,
    animation: &mut Animation,
) -> io::Result<Option<Nanos>> {
    let (mut last_time, mut checks) = (0, 0);
    loop {
        if let Ok((at, picture)) = frames.recv_timeout(CHECK_EVERY) {
            animation.add(at, picture)?;
            continue;
        }
        let now = sim.board().now;
        checks = if now == last_time { checks + 1 } else { 0 };
        last_time = now;
        if now >= end || program.has_ended() {
            return Ok(None);
        }
        if checks >= CHECKS_UNTIL_STALLED {
            return Ok(Some(now));
        }
    }
}

/// Records up to the time `end` without the program. The chip may still scroll, blink or fade.
fn play_out(sim: &Simulator, end: Nanos, animation: &mut Animation) -> io::Result<()> {
    while let Some(next) = with_camera(sim, |camera| camera.next_frame()).filter(|at| *at < end) {
        let mut board = sim.board();
        board.now = board.now.max(next);
        for (at, picture) in board.take_due_frames() {
            animation.add(at, picture)?;
        }
    }
    Ok(())
}

fn with_camera<R>(sim: &Simulator, f: impl FnOnce(&mut Camera) -> R) -> Option<R> {
    match &mut sim.board().session.as_mut()?.clock {
        Clock::Virtual(camera) => Some(f(camera)),
        Clock::Real(_) => None,
    }
}

fn check_range(name: &str, value: u32, range: RangeInclusive<u32>) -> io::Result<()> {
    if range.contains(&value) {
        return Ok(());
    }
    let (least, most) = range.into_inner();
    let cause = format!("{name} is {value}, and must be from {least} to {most}");
    Err(io::Error::new(io::ErrorKind::InvalidInput, cause))
}
