//! What has to happen before ordinary sending: the start, and resynchronising after an error.

use embedded_hal::digital::PinState::{High, Low};

use super::steps::Pin;
use crate::chip::register::Register;

/// How much of the controller's state is in doubt. Each level includes those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Level {
    Nothing,
    /// Get back to the fundamental command set.
    CommandSet,
    /// Send the settings, glyphs and text again, with the panel lit.
    Resend,
    /// Run the init sequence, which alone may choose the ROM.
    Configure,
    /// Pulse the reset pin first.
    Restart,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Action {
    Drive(Pin),
    /// A millisecond. That covers the regulator's start at 5 V, the reset pulse of 3 us, the module
    /// sheet's wait after it, and the 100 us before the panel supply may come on.
    Pause,
    /// Outlasts a clear that was interrupted before its wait.
    AwaitClear,
    /// The byte 78, which may be taken for a missing parameter. Outside the extended and OLED sets
    /// it only
    /// moves the address counter.
    LeaveOledSet,
    /// The Function Set that writes this register, even if the controller seems to have it.
    FunctionSet(Register),
    DisplayOff,
    Sync(Register),
}

/// Reaches the fundamental set from anywhere.
///
/// On a bus with a D/C line, the end of a dropped write may run on into the first command, and so
/// arrive as commands. The second wait outlasts a clear among them.
const RESYNCHRONISE: [Action; 6] = [
    Action::AwaitClear,
    Action::LeaveOledSet,
    Action::AwaitClear,
    Action::LeaveOledSet,
    Action::LeaveOledSet,
    Action::FunctionSet(Register::Function),
];

const RESET: [Action; 5] = [
    Action::Pause,
    Action::Drive(Pin::Reset(Low)),
    Action::Pause,
    Action::Drive(Pin::Reset(High)),
    Action::Pause,
];

/// The NHD-0216MW sheet's init up to its last OLED command. The planner adds the registers that
/// the sheet leaves at their reset values, then clears and lights the panel.
const MODULE_INIT: [Action; 12] = [
    Action::Sync(Register::Regulator),
    Action::DisplayOff,
    Action::Sync(Register::Clock),
    Action::Sync(Register::Font),
    Action::Sync(Register::Scan),
    Action::Sync(Register::Rom),
    Action::FunctionSet(Register::ExtendedFunction),
    Action::Sync(Register::SegPins),
    Action::Sync(Register::VslGpio),
    Action::Sync(Register::Contrast),
    Action::Sync(Register::Phases),
    Action::Sync(Register::Vcomh),
];

const PINS_HIGH: [Action; 2] = [
    Action::Drive(Pin::Reset(High)),
    Action::Drive(Pin::Supply(High)),
];

macro_rules! joined {
    ($($part:expr),*) => {
        &join::<{ 0 $(+ $part.len())* }>(&[$(&$part),*])
    };
}

const fn join<const N: usize>(parts: &[&[Action]]) -> [Action; N] {
    let mut all = [Action::Pause; N];
    let (mut len, mut part) = (0, 0);
    while part < parts.len() {
        let mut index = 0;
        while index < parts[part].len() {
            all[len] = parts[part][index];
            (len, index) = (len + 1, index + 1);
        }
        part += 1;
    }
    all
}

const RESTART: &[Action] = joined!(RESET, RESYNCHRONISE, MODULE_INIT);
const PLAIN_START: &[Action] = joined!(RESET, [Action::AwaitClear], MODULE_INIT);
const TAKE_OVER: &[Action] = joined!(PINS_HIGH, RESYNCHRONISE);

#[derive(Debug)]
pub(crate) struct Recovery {
    pub(super) level: Level,
    actions: &'static [Action],
    /// Set while bytes are under way, so that an error or a dropped future leaves it set.
    pub is_sending: bool,
    /// Raw bytes may have changed anything, which the next flush puts right.
    has_sent_raw: bool,
}

impl Recovery {
    pub const START: Self = Self::starting(Level::Restart, &[]);
    pub const PLAIN_START: Self = Self::starting(Level::Restart, PLAIN_START);
    pub const TAKE_OVER: Self = Self::starting(Level::Resend, TAKE_OVER);

    const fn starting(level: Level, actions: &'static [Action]) -> Self {
        Self {
            level,
            actions,
            is_sending: false,
            has_sent_raw: false,
        }
    }

    pub fn require(&mut self, level: Level) {
        self.level = self.level.max(level);
    }

    /// Picks the actions that is due, and returns what is in doubt. A start that brings its own
    /// actions has set that out already.
    pub fn begin(&mut self) -> Level {
        if core::mem::replace(&mut self.is_sending, true) {
            self.require(Level::Resend);
        } else if !self.actions.is_empty() {
            return Level::Nothing;
        }
        let (first, end) = match self.level {
            Level::Nothing => (0, 0),
            Level::CommandSet | Level::Resend => (RESET.len(), RESET.len() + RESYNCHRONISE.len()),
            Level::Configure => (RESET.len(), RESTART.len()),
            Level::Restart => (0, RESTART.len()),
        };
        self.actions = RESTART.get(first..end).unwrap_or_default();
        self.has_sent_raw &= self.level < Level::Configure;
        self.level
    }

    pub(super) fn next_action(&mut self) -> Option<Action> {
        let (&action, rest) = self.actions.split_first()?;
        self.actions = rest;
        Some(action)
    }

    /// Notes that everything planned has arrived.
    pub fn finish(&mut self) {
        (self.level, self.is_sending) = (Level::Nothing, false);
    }

    /// Whether the last thing sent was a whole raw write, which the next one may continue.
    pub fn is_after_raw(&self) -> bool {
        self.level == Level::CommandSet && !self.is_sending
    }

    pub fn begin_raw(&mut self) {
        self.require(Level::CommandSet);
        (self.has_sent_raw, self.is_sending) = (true, true);
    }

    pub fn undo_raw_writes(&mut self) {
        if self.has_sent_raw {
            self.require(Level::Configure);
        }
    }
}
