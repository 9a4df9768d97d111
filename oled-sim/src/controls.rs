//! The keys and the rotary encoder, and the changes of their pins that have yet to happen.

use std::collections::{BTreeMap, VecDeque};
use std::fmt;

use crate::time::{MILLISECOND, Nanos, SECOND};

/// A key stays down, and then up, for at least this long, so that a debouncer accepts it.
const KEY_HOLD: Nanos = 50 * MILLISECOND;
/// Each of the four phases of an encoder's click lasts at least this long.
const PHASE_HOLD: Nanos = 10 * MILLISECOND;
/// A program that has ignored a control for this long misses the changes that are as old.
const PATIENCE: Nanos = 2 * SECOND;

/// The levels of a control's two pins, where `true` is high. A key uses only the first.
type Levels = [bool; 2];

const AT_REST: Levels = [true, true];
const PRESSED: Levels = [false, true];
const CLOCKWISE: [Levels; 4] = [[false, true], [false, false], [true, false], AT_REST];
const ANTICLOCKWISE: [Levels; 4] = [[true, false], [false, false], [false, true], AT_REST];

/// A key of the desktop's keyboard.
///
/// `Display` prints the name that a [script](crate::live::Recording::new) uses, such as `enter`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Key {
    /// The up arrow.
    Up,
    /// The down arrow.
    Down,
    /// The left arrow.
    Left,
    /// The right arrow.
    Right,
    /// Enter, or Return.
    Enter,
    /// The space bar.
    Space,
    /// Backspace.
    Backspace,
    /// Escape.
    Escape,
    /// A letter from `a` to `z`, or a digit.
    Char(char),
}

impl Key {
    pub(crate) fn all() -> impl Iterator<Item = Self> {
        let arrows = [Self::Up, Self::Down, Self::Left, Self::Right];
        let others = [Self::Enter, Self::Space, Self::Backspace, Self::Escape];
        let characters = ('a'..='z').chain('0'..='9').map(Self::Char);
        arrows.into_iter().chain(others).chain(characters)
    }

    pub(crate) fn named(name: &str) -> Option<Self> {
        Self::all().find(|key| key.to_string().eq_ignore_ascii_case(name))
    }
}

impl fmt::Display for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Char(character) => character.fmt(f),
            named => f.pad(&format!("{named:?}").to_lowercase()),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Input {
    Key(Key),
    Encoder,
}

/// Something that a user or a script does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Action {
    Hold(Key),
    Release(Key),
    Click { clockwise: bool },
}

impl Action {
    pub fn input(self) -> Input {
        match self {
            Self::Hold(key) | Self::Release(key) => Input::Key(key),
            Self::Click { .. } => Input::Encoder,
        }
    }
}

#[derive(Debug, Default)]
pub(crate) struct Controls(BTreeMap<Input, Control>);

impl Controls {
    pub fn get(&mut self, input: Input) -> &mut Control {
        self.0.entry(input).or_default()
    }

    /// Queues the changes of level that `action` makes, to begin at the time `at`.
    pub fn queue(&mut self, at: Nanos, action: Action) {
        let (levels, hold): (&[Levels], _) = match action {
            Action::Hold(_) => (&[PRESSED], KEY_HOLD),
            Action::Release(_) => (&[AT_REST], KEY_HOLD),
            Action::Click { clockwise: true } => (&CLOCKWISE, PHASE_HOLD),
            Action::Click { clockwise: false } => (&ANTICLOCKWISE, PHASE_HOLD),
        };
        let changes = levels.iter().map(|&levels| Change { at, levels, hold });
        self.get(action.input()).queue.extend(changes);
    }
}

#[derive(Clone, Copy, Debug)]
struct Change {
    at: Nanos,
    levels: Levels,
    hold: Nanos,
}

/// One key, or the encoder.
///
/// Its pins change only when the program looks at them, and by one step at a time. A polling loop
/// therefore sees every phase, even if the desktop stops the program for a moment.
#[derive(Debug, Default)]
pub(crate) struct Control {
    /// Whether the program has asked for the pins.
    pub is_wired: bool,
    /// How often each pin has changed. Both start high.
    pub edges: [u64; 2],
    queue: VecDeque<Change>,
    held_until: Nanos,
    looked_at: Nanos,
    /// The pins that the program has read in its current sample.
    sampled: [bool; 2],
}

impl Control {
    pub fn is_high(&self, pin: usize) -> bool {
        self.edges[pin] % 2 == 0
    }

    /// Returns when the next change is due.
    pub fn next_change(&self) -> Option<Nanos> {
        Some(self.queue.front()?.at.max(self.held_until))
    }

    /// Reads a pin. A sample ends when the program reads the same pin again, and the levels change
    /// only between samples, so the encoder's two pins are always read in the same phase.
    pub fn read(&mut self, now: Nanos, pin: usize) -> bool {
        self.skip_missed(now);
        if self.sampled[pin] || self.sampled == [false; 2] {
            self.step(now, pin);
        }
        self.sampled[pin] = true;
        self.is_high(pin)
    }

    /// Makes the next change if it is due, and starts a new sample with `pin`.
    pub fn step(&mut self, now: Nanos, pin: usize) {
        if self.next_change().is_some_and(|due| due <= now) {
            self.held_until = now.saturating_add(self.apply_next());
        }
        self.sampled = [pin == 0, pin == 1];
        self.looked_at = now;
    }

    /// Makes the changes that happened long ago, while the program was not looking.
    pub fn skip_missed(&mut self, now: Nanos) {
        let is_old = |time: Nanos| now.saturating_sub(time) > PATIENCE;
        while is_old(self.looked_at) && self.queue.front().is_some_and(|next| is_old(next.at)) {
            self.apply_next();
        }
    }

    /// Makes the first change in the queue, and returns how long its levels must be held.
    fn apply_next(&mut self) -> Nanos {
        let Some(change) = self.queue.pop_front() else {
            return 0;
        };
        for (pin, level) in change.levels.into_iter().enumerate() {
            self.edges[pin] += u64::from(self.is_high(pin) != level);
        }
        change.hold
    }
}
