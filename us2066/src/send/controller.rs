//! The driver's record of the controller: what it should hold, and what it does hold.
//!
//! To send, a display calls `begin`, then `plan` until that returns false, and then `finish`.
//!
//! The text and the glyphs are in a separate [`Screen`], which the caller passes in. Starting a
//! display sends no text, so it runs without a screen, and a small MCU's stack never holds two.

mod commands;
mod cursor;

use super::command_writer::CommandWriter;
use super::held::Held;
use super::pending::{Counter, Pending};
use super::plan::{PAUSE_NS, PlanShift, PlanSupply, Planner};
use super::position::Moves;
use super::recovery::{Level, Recovery};
use super::setup::{Options, Setup};
use super::steps::Waits;
use super::transfer::Transfer;
use crate::chip::opcode as op;
use crate::chip::register::{Register, RegisterSet};
use crate::chip::shadow::ShadowRegisters;
use crate::text::cursor::Overflow;
use crate::text::screen::Screen;

/// The registers that common open-source drivers leave at their reset values.
const LEFT_AT_RESET: [Register; 6] = [
    Register::Fade,
    Register::Scroll,
    Register::Layout,
    Register::ShiftRows,
    Register::ScrollRows,
    Register::Entry,
];

// The small fields come first, where a Cortex-M0 can reach them with its short load offsets.
#[derive(Debug)]
#[repr(C)]
pub(crate) struct Controller {
    pending: Pending,
    pub overflow: Overflow,
    /// Whether the program wants the panel supply on. It is `None` after a dark display has been
    /// taken over, until the program wakes it or powers it down.
    supply_on: Option<bool>,
    pub recovery: Recovery,
    held: Held,
    options: Options,
    pub shadow: ShadowRegisters,
    moves: Moves,
    plan_shift: Option<PlanShift>,
    plan_supply: Option<PlanSupply>,
}

impl Controller {
    /// Creates a controller whose first update resets and configures the chip.
    #[inline(never)]
    pub fn new(setup: &Setup) -> Self {
        Self {
            pending: Pending::NONE,
            overflow: Overflow::Wrap,
            supply_on: Some(true),
            recovery: Recovery::START,
            held: Held::UNKNOWN,
            options: setup.options,
            shadow: setup.shadow,
            moves: Moves::HOME,
            plan_shift: None,
            plan_supply: None,
        }
    }

    /// Shortens the wait before a reset, because no reset circuit has to finish first.
    pub fn use_reset_pin(&mut self) {
        self.options.waits.at_power_on = PAUSE_NS;
    }

    /// Links in the code that switches the panel supply with a pin of the MCU.
    pub fn use_supply_pin(&mut self) {
        self.plan_supply = Some(|planner, on| planner.switch_supply_pin(on));
    }

    /// Links in the code that switches the panel supply with the controller's GPIO.
    pub fn use_gpio_supply(&mut self) {
        self.plan_supply = Some(|planner, on| planner.switch_gpio_supply(on));
    }

    /// Makes the first update send only the init sequence of the module's datasheet. That sequence
    /// leaves out some registers, which are assumed to hold their reset values.
    pub fn start_plain(&mut self) {
        self.recovery = Recovery::PLAIN_START;
        let reset_values = ShadowRegisters::new(self.shadow.geometry);
        for register in LEFT_AT_RESET {
            self.held.record(register, reset_values.get(register));
        }
        self.pending.clear = true;
        self.pending.request(Counter::AtCursor);
    }

    /// Makes the first update keep the text and the glyphs that the chip already has.
    pub fn take_over(&mut self) {
        if self.shadow.has(Register::Control, op::DISPLAY_ON) {
            self.recovery = Recovery::TAKE_OVER;
            self.held.supply_on = Some(true);
        } else {
            // A dark display may be asleep or powered down, so its supply is left as it is.
            self.recovery = Recovery::TAKE_OVER_DARK;
            self.supply_on = None;
        }
        self.pending.home = true;
        self.pending.request(Counter::AtCursor);
    }

    /// Links in the code that plans a display shift. Call this before anything shifts the display.
    pub fn allow_shifts(&mut self) {
        self.plan_shift = Some(|planner| planner.shift_one_cell());
    }

    /// Returns the waits for the next transfer. They are longer if the 6-dot font is wanted, or may
    /// still be in use.
    pub fn waits(&self) -> Waits {
        let font = self.held.get(Register::Font).unwrap_or(op::SIX_DOTS);
        if (font | self.shadow.get(Register::Font)) & op::SIX_DOTS != 0 {
            self.options.waits.for_six_dots()
        } else {
            self.options.waits
        }
    }

    /// Starts an update. Whatever an interruption or a raw write may have changed is marked as
    /// unknown or dirty, so that the planner sends it again.
    ///
    /// Returns whether the bus must first settle, because it may have stopped in the middle of a
    /// byte.
    pub fn begin(&mut self, screen: Option<&mut Screen>) -> bool {
        self.moves.begin();
        self.pending.begin();
        self.held.invalidate(self.shadow.take_forced());
        let level = self.recovery.begin();
        if level >= Level::CommandSet || self.options.is_plain {
            self.held.address = None;
        }
        if level >= Level::CommandSet {
            self.held.invalidate(RegisterSet::of(Register::Entry));
        }
        if level >= Level::Resend {
            self.held.invalidate_all();
            self.pending.home = true;
            self.pending.return_to_cursor();
        }
        if let Some(screen) = screen {
            screen.encode();
            if level >= Level::Resend {
                screen.mark_text_dirty();
                screen.mark_glyphs_dirty();
            }
        }
        self.pending.clear |= level >= Level::Configure;
        self.recovery.level >= Level::Resend
    }

    /// Fills `transfer` with what to send next. Returns false if nothing is left to send.
    pub fn plan(&mut self, screen: Option<&mut Screen>, transfer: &mut Transfer) -> bool {
        let waits = self.waits();
        transfer.reset(waits.after_byte);
        let mut planner = Planner {
            flow: self.flow(),
            waits,
            shift: self.plan_shift,
            supply_on: self.supply_on,
            supply: self.plan_supply,
            out: CommandWriter {
                held: &mut self.held,
                shadow: &self.shadow,
                transfer,
            },
            recovery: &mut self.recovery,
            pending: &mut self.pending,
            screen,
            target: &self.moves.target,
        };
        planner.next_transfer()
    }

    /// Ends an update after all of its transfers have been sent.
    pub fn finish(&mut self) {
        self.moves.committed = self.moves.target;
        self.recovery.finish();
    }

    /// Starts a read. If the read moves the address counter, the next update returns the counter to
    /// the cursor.
    pub fn begin_read(&mut self, moves_address: bool) {
        if moves_address {
            self.set_counter(Counter::AtCursor);
        }
        self.recovery.is_sending = true;
    }
}
