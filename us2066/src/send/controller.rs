//! What the controller should hold and what it does hold, and the course of a call's sending.
//!
//! The text and the glyphs are lent to it. A start sends none, so it runs without them, and a small
//! MCU's stack never holds them twice.

mod commands;
mod cursor;

use super::pending::{Counter, Pending};
use super::plan::{PlanShift, Planner};
use super::position::Moves;
use super::recovery::{Level, Recovery};
use super::setup::{Options, Setup};
use super::shadow::{Commands, Shadow};
use super::steps::Waits;
use super::transfer::Transfer;
use crate::chip::opcode as op;
use crate::chip::register::{Register, RegisterSet};
use crate::chip::settings::Settings;
use crate::text::cursor::Overflow;
use crate::text::screen::Screen;

/// The registers that the common public drivers leave as a reset sets them.
const LEFT_AT_RESET: [Register; 6] = [
    Register::Fade,
    Register::Scroll,
    Register::Layout,
    Register::ShiftRows,
    Register::ScrollRows,
    Register::Entry,
];

// In this order, so that the small fields are within reach of a Cortex-M0's short offsets.
#[derive(Debug)]
#[repr(C)]
pub(crate) struct Controller {
    pending: Pending,
    pub overflow: Overflow,
    supply_on: bool,
    has_supply_pin: bool,
    recovery: Recovery,
    shadow: Shadow,
    options: Options,
    pub settings: Settings,
    moves: Moves,
    plan_shift: Option<PlanShift>,
}

impl Controller {
    #[inline(never)]
    pub fn new(setup: &Setup, has_supply_pin: bool) -> Self {
        Self {
            pending: Pending::NONE,
            overflow: Overflow::Wrap,
            supply_on: true,
            has_supply_pin,
            recovery: Recovery::START,
            shadow: Shadow::UNKNOWN,
            options: setup.options,
            settings: setup.settings,
            moves: Moves::HOME,
            plan_shift: None,
        }
    }

    /// Makes the first sending the module sheet's init alone, which trusts the reset values.
    pub fn start_plainly(&mut self) {
        self.recovery = Recovery::PLAIN_START;
        let reset_values = Settings::new(self.settings.geometry());
        for register in LEFT_AT_RESET {
            self.shadow.note(register, reset_values.get(register));
        }
        self.pending.clear = true;
        self.pending.ask_for(Counter::AtCursor);
    }

    /// Makes the first sending leave the text and the glyphs as they are.
    pub fn take_over(&mut self) {
        self.recovery = Recovery::TAKE_OVER;
        self.shadow.supply_on = Some(true);
        self.pending.home = true;
        self.pending.ask_for(Counter::AtCursor);
    }

    /// Must come before anything shifts the display.
    pub fn allow_shifts(&mut self) {
        self.plan_shift = Some(|planner| planner.shift());
    }

    pub fn restart(&mut self) {
        self.recovery.require(Level::Restart);
    }

    /// The waits for what is sent next.
    pub fn waits(&self) -> Waits {
        let font = self.shadow.get(Register::Font).unwrap_or(op::SIX_DOTS);
        if (font | self.settings.get(Register::Font)) & op::SIX_DOTS != 0 {
            self.options.waits.for_six_dots()
        } else {
            self.options.waits
        }
    }

    /// Starts sending. Returns whether the bus may have to finish an interrupted byte first.
    pub fn begin(&mut self, screen: Option<&mut Screen>) -> bool {
        self.moves.begin();
        self.pending.begin();
        self.shadow.forget(self.settings.take_forced());
        let doubt = self.recovery.begin();
        if doubt >= Level::CommandSet || self.options.is_plain {
            self.shadow.forget_address();
        }
        if doubt >= Level::CommandSet {
            self.shadow.forget(RegisterSet::of(Register::Entry));
        }
        if doubt >= Level::Resend {
            self.shadow.forget_all();
            self.pending.home = true;
            self.pending.return_to_cursor();
        }
        if let Some(screen) = screen {
            screen.encode();
            if doubt >= Level::Resend {
                screen.mark_text_dirty();
                screen.mark_glyphs_dirty();
            }
        }
        self.pending.clear |= doubt >= Level::Configure;
        self.recovery.level() >= Level::Resend
    }

    /// Fills `transfer` with what to send next. Returns false once the controller has it all.
    pub fn plan(&mut self, screen: Option<&mut Screen>, transfer: &mut Transfer) -> bool {
        let waits = self.waits();
        transfer.clear();
        transfer.pace(waits.after_byte);
        let mut planner = Planner {
            flow: self.flow(),
            waits,
            shift: self.plan_shift,
            supply_on: self.has_supply_pin.then_some(self.supply_on),
            out: Commands {
                shadow: &mut self.shadow,
                settings: &self.settings,
                transfer,
            },
            recovery: &mut self.recovery,
            pending: &mut self.pending,
            screen,
            target: self.moves.target(),
        };
        planner.step()
    }

    /// Notes that everything planned has arrived.
    pub fn finish(&mut self) {
        self.moves.commit();
        self.recovery.finish();
    }

    /// Whether the last thing sent was a whole raw write, which the next one may continue.
    pub fn is_mid_raw(&self) -> bool {
        self.recovery.is_mid_raw()
    }

    pub fn begin_raw(&mut self) {
        self.recovery.begin_raw();
    }

    /// Starts a read, which may move the address counter.
    pub fn begin_read(&mut self, moves_address: bool) {
        if moves_address {
            self.set_counter(Counter::AtCursor);
        }
        self.recovery.begin_read();
    }

    /// Notes that a raw write or a read went through.
    pub fn finish_transfer(&mut self) {
        self.recovery.finish_transfer();
    }
}
