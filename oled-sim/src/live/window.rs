//! [`Simulator::run`]: the desktop window and its keyboard, or a recording in their place.

use std::collections::{BTreeMap, BTreeSet};
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::Path;
use std::process::{self, Termination};
use std::sync::mpsc::{self, Receiver, Sender};
use std::{env, fmt};

use embedded_graphics::prelude::{OriginDimensions, Size};
use minifb::{Window, WindowOptions};

use super::program::Program;
use super::real_time;
use super::recording::{Recording, SCALES};
use super::status::Monitor;
use super::view::View;
use crate::controls::{Action, Key};
use crate::{Picture, Rule, Simulator, Violation};

const RECORD: &str = "OLED_SIM_RECORD";
const SCRIPT: &str = "OLED_SIM_SCRIPT";
const SCALE: &str = "OLED_SIM_SCALE";
const DEFAULT_SCRIPT: &str = "wait 5s";

/// By default the glass is enlarged as far as fits in this size.
const ROOM: Size = Size::new(880, 540);
const LARGEST_DEFAULT_SCALE: u32 = 6;
const REFRESH_RATE: usize = 60;
/// What `minifb` reports for one notch of the wheel.
const NOTCH: f32 = if cfg!(windows) { 12.0 } else { 1.0 };
/// A program may break a rule in every frame. Only this many different violations of each rule are
/// printed.
const MOST_PRINTED: usize = 10;

impl Simulator {
    /// Opens a window that shows this display, and runs `program` in real time. Call it from the
    /// main thread, which macOS requires of a window. The program gets a thread of its own.
    ///
    /// This needs the cargo feature `window`. The [`live`](crate::live) module says more.
    ///
    /// | Key | What it does |
    /// |---|---|
    /// | F1 | Highlights the areas that were just sent |
    /// | F2 | Saves the glass as a PNG in the current folder |
    /// | Escape | Closes the window, unless the program has a pin for that key |
    ///
    /// Closing the window ends the process. The window stays open after the program has returned.
    /// If there is no desktop, or the program panics or returns an error, the process prints one
    /// line that says so and exits with status 1.
    ///
    /// | Environment variable | What it does |
    /// |---|---|
    /// | `OLED_SIM_RECORD` | Opens no window, but saves a [`Recording`] to this GIF or PNG file |
    /// | `OLED_SIM_SCRIPT` | Names the file with that recording's script. The default script is `wait 5s` |
    /// | `OLED_SIM_SCALE` | Enlarges the glass from 1 to 16 times |
    ///
    /// # Examples
    ///
    /// ```no_run
    /// use oled_sim::{Module, Simulator, live::Key};
    /// # fn main_loop<S, P, D, K>(_: S, _: P, _: D, _: K) {}
    ///
    /// Simulator::new(Module::Adafruit684).run(|sim| {
    ///     main_loop(sim.spi_device(), sim.dc_pin(), sim.delay(), sim.key_pin(Key::Enter))
    /// })
    /// ```
    pub fn run<T: Termination>(&self, program: impl FnOnce(Simulator) -> T + Send + 'static) -> ! {
        let outcome = chosen_scale().and_then(|scale| match env::var_os(RECORD) {
            Some(path) => record(self, path.as_ref(), scale, program),
            None if env::var_os(SCRIPT).is_some() => Err(io::Error::other(format!(
                "{SCRIPT} is only for a recording; set {RECORD} to the file to write"
            ))),
            None => Desktop::open(self, scale)?.show(real_time::start(self, program)?),
        });
        if let Err(error) = &outcome {
            print(format_args!("error: {error}"));
        }
        process::exit(outcome.is_err().into())
    }
}

/// Prints a line on standard error. Unlike `eprintln!`, it does not panic if that is closed.
fn print(line: fmt::Arguments<'_>) {
    let _ = writeln!(io::stderr(), "{line}");
}

fn chosen_scale() -> io::Result<Option<u32>> {
    let Some(text) = env::var_os(SCALE) else {
        return Ok(None);
    };
    match text.to_string_lossy().parse() {
        Ok(scale) if SCALES.contains(&scale) => Ok(Some(scale)),
        _ => Err(io::Error::other(format!(
            "{SCALE} is {text:?}, and must be a number from {} to {}",
            SCALES.start(),
            SCALES.end()
        ))),
    }
}

fn record<T: Termination>(
    sim: &Simulator,
    path: &Path,
    scale: Option<u32>,
    program: impl FnOnce(Simulator) -> T + Send + 'static,
) -> io::Result<()> {
    let script = match env::var_os(SCRIPT) {
        Some(file) => fs::read_to_string(&file).map_err(|error| {
            io::Error::other(format!("cannot read the script {file:?}: {error}"))
        })?,
        None => DEFAULT_SCRIPT.into(),
    };
    let mut recording = Recording::new(&script)?;
    if let Some(scale) = scale {
        recording = recording.scale(scale);
    }
    let recorded = recording.save(sim, path, program)?;
    // `Simulator::violations` would blame the program for a command in which it was stopped.
    Warnings::default().print(&sim.with_socket(|socket, _| socket.violations.list.clone()));
    if let Some(at) = recorded.stalled_at {
        print(format_args!(
            "warning: after {at:?} the program stopped using the simulator's bus, delay and keys"
        ));
    }
    let (frames, length) = (recorded.frames, recorded.length);
    print(format_args!(
        "wrote {}: {frames} frames, {length:?}",
        path.display()
    ));
    Ok(())
}

/// The details of the violations that have been printed.
#[derive(Default)]
struct Warnings(BTreeMap<Rule, BTreeSet<String>>);

impl Warnings {
    fn print(&mut self, violations: &[Violation]) {
        for violation in violations {
            let printed = self.0.entry(violation.rule).or_default();
            if printed.len() < MOST_PRINTED && printed.insert(violation.detail.clone()) {
                print(format_args!("warning: {violation}"));
            }
        }
    }
}

/// Queues each key that goes down or up. Polling the keys would miss a tap between two refreshes.
struct Keyboard(Sender<(minifb::Key, bool)>);

impl minifb::InputCallback for Keyboard {
    fn add_char(&mut self, _: u32) {}

    fn set_key_state(&mut self, key: minifb::Key, is_down: bool) {
        let _ = self.0.send((key, is_down));
    }
}

struct Desktop {
    sim: Simulator,
    window: Window,
    view: View,
    monitor: Monitor,
    /// The scale of a saved picture, which is that of the window.
    scale: u32,
    key_events: Receiver<(minifb::Key, bool)>,
    keys_down: BTreeSet<minifb::Key>,
    had_focus: bool,
    /// The notches of the wheel that have not become clicks yet. A touchpad reports fractions.
    notches: f32,
    is_closed: bool,
}

impl Desktop {
    fn open(sim: &Simulator, scale: Option<u32>) -> io::Result<Self> {
        let glass = sim.picture().size();
        let fitting = (ROOM.width / glass.width).min(ROOM.height / glass.height);
        let scale = scale.unwrap_or(fitting.clamp(1, LARGEST_DEFAULT_SCALE));
        let view = View::new(glass, scale);
        let (title, size) = (format!("{} - oled-sim", sim.module()), view.canvas.size);
        let options = WindowOptions::default();
        let window = Window::new(&title, size.width as usize, size.height as usize, options);
        let mut window = window.map_err(|error| {
            let cause = error.to_string().replace('\n', " ");
            let cause = cause.trim_start_matches("Failed to create window: ");
            io::Error::other(format!(
                "there is no desktop to open a window on ({cause}); \
                 set {RECORD}=screen.gif to record without one"
            ))
        })?;
        let (sender, key_events) = mpsc::channel();
        window.set_input_callback(Box::new(Keyboard(sender)));
        window.set_target_fps(REFRESH_RATE);
        Ok(Self {
            sim: sim.clone(),
            window,
            view,
            monitor: Monitor::new(sim),
            scale,
            key_events,
            keys_down: BTreeSet::new(),
            had_focus: false,
            notches: 0.0,
            is_closed: false,
        })
    }

    fn show(mut self, program: Program) -> io::Result<()> {
        let (mut program, mut warnings) = (Some(program), Warnings::default());
        while self.window.is_open() && !self.is_closed {
            let sample = self.monitor.sample();
            warnings.print(&sample.broken);
            if let Some(program) = program.take_if(|program| program.has_ended()) {
                program.join()?;
                self.view.note = "The program has ended".into();
            }
            self.view.draw(&sample);
            let (pixels, size) = (&self.view.canvas.pixels, self.view.canvas.size);
            self.window
                .update_with_buffer(pixels, size.width as usize, size.height as usize)
                .map_err(io::Error::other)?;
            self.follow_keys(&sample.glass);
            self.follow_wheel();
        }
        Ok(())
    }

    fn follow_keys(&mut self, glass: &Picture) {
        let mut events: Vec<_> = self.key_events.try_iter().collect();
        // A window is not told of a key that is released after it has lost the focus.
        let has_focus = self.window.is_active();
        if std::mem::replace(&mut self.had_focus, has_focus) && !has_focus {
            let just_pressed = events.iter().map(|(key, _)| key);
            let held = Vec::from_iter(self.keys_down.iter().chain(just_pressed).copied());
            events.extend(held.into_iter().map(|key| (key, false)));
        }
        for (key, is_down) in events {
            if is_down {
                let is_repeat = !self.keys_down.insert(key);
                self.press(key, is_repeat, glass);
            } else if let (true, Some(key)) = (self.keys_down.remove(&key), translate(key)) {
                real_time::act(&self.sim, Action::Release(key));
            }
        }
    }

    fn press(&mut self, key: minifb::Key, is_repeat: bool, glass: &Picture) {
        match (key, translate(key)) {
            (_, Some(key)) => {
                let is_used = real_time::press(&self.sim, key, is_repeat);
                self.is_closed |= key == Key::Escape && !is_used;
            }
            (minifb::Key::F1, _) if !is_repeat => self.view.highlights ^= true,
            (minifb::Key::F2, _) if !is_repeat => {
                self.view.note = match self.save(glass) {
                    Ok(name) => format!("Saved {name}"),
                    Err(error) => format!("Not saved: {error}"),
                };
                print(format_args!("{}", self.view.note));
            }
            _ => {}
        }
    }

    fn follow_wheel(&mut self) {
        let (_, upwards) = self.window.get_scroll_wheel().unwrap_or_default();
        self.notches -= upwards / NOTCH;
        while self.notches.abs() >= 1.0 {
            let clockwise = self.notches > 0.0;
            real_time::act(&self.sim, Action::Click { clockwise });
            self.notches -= self.notches.signum();
        }
    }

    /// Saves the glass under the first name that no file has yet, and returns that name.
    fn save(&self, glass: &Picture) -> io::Result<String> {
        let (png, mut number) = (glass.to_png(self.scale)?, 1);
        loop {
            let name = format!("oled-{number}.png");
            match File::create_new(&name) {
                Err(error) if error.kind() == io::ErrorKind::AlreadyExists => number += 1,
                file => return file?.write_all(&png).map(|()| name),
            }
        }
    }
}

fn translate(key: minifb::Key) -> Option<Key> {
    // `minifb` names its keys as we do, but for the prefixes in `Key7` and `NumPadEnter`.
    let name = format!("{key:?}");
    Key::named(name.trim_start_matches("NumPad").trim_start_matches("Key"))
}
