//! The fixed sequences that start the controller, and that resynchronise it after an error.

use embedded_hal::digital::PinState::{High, Low};

use super::steps::Pin;
use crate::chip::register::Register;

/// How much the next update must do to bring the controller back to a known state. Each level
/// includes the levels before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Level {
    /// The controller holds what the driver has recorded.
    Nothing,
    /// Return to the fundamental command set.
    CommandSet,
    /// Send the settings, the glyphs and the text again, while the panel stays lit.
    Resend,
    /// Run the init sequence. This is the only way to change the ROM.
    Configure,
    /// Pulse the reset pin first.
    Restart,
}

/// One step of a sequence.
#[derive(Clone, Copy, Debug)]
pub(super) enum Action {
    Drive(Pin),
    /// Waits until the controller can be reset, or until the board's own reset circuit is done.
    AwaitPower,
    /// Waits for 1 ms. That is enough for the regulator to start at 5 V, for the reset pulse (3
    /// µs), for the wait that the module's datasheet asks for after a reset, and for the 100 µs
    /// before the panel supply may come on.
    Pause,
    /// Waits as long as a clear takes, in case the interruption came between a clear and its wait.
    AwaitClear,
    /// Sends 0x78, which leaves the OLED set. If the controller is waiting for a parameter, it
    /// takes the byte as that parameter. In the fundamental set, the byte only moves the address
    /// counter.
    LeaveOledSet,
    /// Sends the Function Set that writes this register, even if the controller seems to hold the
    /// value.
    FunctionSet(Register),
    DisplayOff,
    /// Writes the shadow register, unless the controller holds its value.
    Sync(Register),
}

/// Brings the controller to the fundamental command set, whatever set it is in and even if it is
/// waiting for a parameter.
///
/// On a bus with a D/C line, the last bytes of a cancelled write may still be going out when D/C
/// falls for the first command here. The controller then takes them as commands. The second wait is
/// there in case one of them is a clear.
const RESYNCHRONISE: [Action; 6] = [
    Action::AwaitClear,
    Action::LeaveOledSet,
    Action::AwaitClear,
    Action::LeaveOledSet,
    Action::LeaveOledSet,
    Action::FunctionSet(Register::Function),
];

const RESET: [Action; 5] = [
    Action::AwaitPower,
    Action::Drive(Pin::Reset(Low)),
    Action::Pause,
    Action::Drive(Pin::Reset(High)),
    Action::Pause,
];

/// The init sequence of the NHD-0216MW datasheet, up to its last command of the OLED set. The
/// planner then writes the registers that this sequence leaves out, clears the screen and turns the
/// panel on.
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

const RESET_HIGH: [Action; 1] = [Action::Drive(Pin::Reset(High))];
const SUPPLY_HIGH: [Action; 1] = [Action::Drive(Pin::Supply(High))];

/// Concatenates arrays of actions at compile time.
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
const TAKE_OVER: &[Action] = joined!(RESET_HIGH, SUPPLY_HIGH, RESYNCHRONISE);
const TAKE_OVER_DARK: &[Action] = joined!(RESET_HIGH, RESYNCHRONISE);

#[derive(Debug)]
pub(crate) struct Recovery {
    pub(super) level: Level,
    /// The rest of the sequence that is running.
    actions: &'static [Action],
    /// This is set before bytes go out and cleared afterwards. If an update finds it still set, the
    /// last call was interrupted by an error or a dropped future.
    pub is_sending: bool,
    /// Whether raw bytes have been sent since the last init sequence. They may have changed
    /// anything, so the next flush runs that sequence again.
    has_sent_raw: bool,
}

impl Recovery {
    pub const START: Self = Self::starting(Level::Restart, &[]);
    pub const PLAIN_START: Self = Self::starting(Level::Restart, PLAIN_START);
    pub const TAKE_OVER: Self = Self::starting(Level::Resend, TAKE_OVER);
    pub const TAKE_OVER_DARK: Self = Self::starting(Level::Resend, TAKE_OVER_DARK);

    const fn starting(level: Level, actions: &'static [Action]) -> Self {
        Self {
            level,
            actions,
            is_sending: false,
            has_sent_raw: false,
        }
    }

    /// Makes the next update do at least what `level` asks for.
    pub fn require(&mut self, level: Level) {
        self.level = self.level.max(level);
    }

    /// Starts an update, and chooses the sequence that it must run first. Returns the level, which
    /// tells the caller what to mark as unknown.
    ///
    /// A plain start and a take-over come with their own sequence, and have already recorded what
    /// the controller holds. For them this returns `Level::Nothing`.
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

    /// Ends an update after all of its transfers have been sent.
    pub fn finish(&mut self) {
        (self.level, self.is_sending) = (Level::Nothing, false);
    }

    /// Returns whether the last call was a raw write that succeeded. Another raw write may then
    /// follow directly.
    pub fn is_after_raw(&self) -> bool {
        self.level == Level::CommandSet && !self.is_sending
    }

    /// Starts a raw write, after which the controller may be in any command set.
    pub fn begin_raw(&mut self) {
        self.require(Level::CommandSet);
        (self.has_sent_raw, self.is_sending) = (true, true);
    }

    /// Makes the next update run the init sequence, if raw bytes have been sent.
    pub fn undo_raw_writes(&mut self) {
        if self.has_sent_raw {
            self.require(Level::Configure);
        }
    }
}
