//! The SSD1351's function selection: its logic regulator, and the width of its bus.

use super::opcode::as_data;
use super::{Chip, Graphic};
use crate::Rule;
use crate::controller::{Context, Controller};
use crate::time::{MILLISECOND, Nanos};

/// How long the regulator takes to settle, from figure 8-17 of the datasheet.
const SETTLING_TIME: Nanos = MILLISECOND;

impl Graphic {
    /// Returns the function selection register (AB). Only the SSD1351 has it, so the other chips
    /// behave as if the regulator were on and the bus 8 bits wide.
    fn function(&self) -> u8 {
        match self.chip {
            Chip::Ssd1351 => self.settings.byte(as_data::FUNCTION),
            _ => as_data::REGULATOR_ON,
        }
    }

    pub(super) fn has_regulator_on(&self) -> bool {
        self.function() & as_data::REGULATOR_ON != 0
    }

    /// Executes the function selection command (AB).
    pub(super) fn select_function(&mut self, cx: &mut Context<'_>, value: u8) {
        let was_on = self.has_regulator_on();
        self.settings.set(as_data::FUNCTION, &[value]);
        if self.has_regulator_on() && !was_on {
            self.regulator_settles_at = cx.span.ended.saturating_add(SETTLING_TIME);
        }
        if !self.has_regulator_on() && self.is_on() {
            let detail = format_args!("AB switched the regulator off while the display was on");
            cx.report(Rule::PowerOrder, detail);
        }
    }

    /// Returns whether the regulator is on and has settled. If not, reports that `what` came too
    /// early.
    pub(super) fn check_regulator(&self, cx: &mut Context<'_>, what: &str) -> bool {
        let is_stable = self.has_regulator_on() && cx.span.began >= self.regulator_settles_at;
        if !is_stable {
            let detail = format!("{what} needs the regulator on (AB 01) for 1 ms first");
            cx.report_run(Rule::PowerOrder, detail);
        }
        is_stable
    }

    /// Returns whether the bus can access RAM, and reports a violation if it cannot.
    pub(super) fn check_ram_is_reachable(&self, cx: &mut Context<'_>) -> bool {
        let is_wide = self.function() & as_data::WIDE_BUS != 0;
        if is_wide {
            let detail = format_args!("AB selected a 16- or 18-bit bus, and this one has 8 bits");
            cx.report_run(Rule::UnsupportedBus, detail);
        }
        !is_wide && self.check_regulator(cx, "RAM")
    }
}
