//! Reads the script of a recording.

use std::io;
use std::time::Duration;

use crate::controls::{Action, Key};
use crate::time::{MILLISECOND, Nanos, SECOND, nanos};

/// `press` holds its key for this long, and then waits for as long again.
const PRESS_TIME: Nanos = 100 * MILLISECOND;
const CLICK_TIME: Nanos = 100 * MILLISECOND;
const MOST_CLICKS: u32 = 1_000;
const LONGEST: Nanos = 24 * 3_600 * SECOND;

#[derive(Clone, Debug, Default)]
pub struct Script {
    /// Each action, with its time since the start.
    pub actions: Vec<(Nanos, Action)>,
    pub length: Nanos,
}

impl Script {
    pub(super) fn parse(text: &str) -> io::Result<Self> {
        let invalid = |cause| io::Error::new(io::ErrorKind::InvalidInput, cause);
        let mut script = Self::default();
        for (number, line) in (1..).zip(text.trim_start_matches('\u{FEFF}').lines()) {
            let without_comment = line.split('#').next().unwrap_or_default();
            for step in without_comment.split(';').map(str::trim) {
                script.add(step).map_err(|cause| {
                    invalid(format!("line {number} of the script, `{step}`: {cause}"))
                })?;
            }
        }
        if script.length == 0 {
            let cause = "the script takes no time; add a step such as `wait 2s`";
            return Err(invalid(cause.into()));
        }
        Ok(script)
    }

    fn add(&mut self, step: &str) -> Result<(), String> {
        let (verb, argument) = step.split_once(char::is_whitespace).unwrap_or((step, ""));
        let argument = argument.trim();
        match verb {
            "" => {}
            "wait" => self.length = self.length.saturating_add(time(argument)?),
            "press" => {
                self.act(Action::Hold(key(argument)?), PRESS_TIME);
                self.act(Action::Release(key(argument)?), PRESS_TIME);
            }
            "hold" => self.act(Action::Hold(key(argument)?), 0),
            "release" => self.act(Action::Release(key(argument)?), 0),
            "turn" => {
                let clicks = clicks(argument)?;
                let clockwise = clicks > 0;
                for _ in 0..clicks.unsigned_abs() {
                    self.act(Action::Click { clockwise }, CLICK_TIME);
                }
            }
            _ => return Err("a step starts with wait, press, hold, release or turn".into()),
        }
        if self.length > LONGEST {
            return Err("a script may last at most 24 hours".into());
        }
        Ok(())
    }

    fn act(&mut self, action: Action, time: Nanos) {
        self.actions.push((self.length, action));
        self.length += time;
    }
}

fn time(text: &str) -> Result<Nanos, &'static str> {
    let seconds = [("ms", 0.001), ("s", 1.0)]
        .iter()
        .find_map(|(unit, size)| Some(text.strip_suffix(unit)?.trim().parse::<f64>().ok()? * size));
    let time = seconds.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    time.map(nanos).ok_or("write a time such as 250ms or 1.5s")
}

fn key(name: &str) -> Result<Key, &'static str> {
    Key::named(name)
        .ok_or("the keys are up, down, left, right, enter, space, backspace, escape, a-z and 0-9")
}

fn clicks(text: &str) -> Result<i32, String> {
    let clicks = text.parse::<i32>().ok();
    clicks
        .filter(|clicks| clicks.unsigned_abs() <= MOST_CLICKS)
        .ok_or_else(|| format!("write a number of clicks from -{MOST_CLICKS} to {MOST_CLICKS}"))
}
