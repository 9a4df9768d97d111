//! A display's panel supply and logic supply, and the order in which they may be switched.

use super::{Pulse, Socket};
use crate::Rule;
use crate::time::Nanos;

impl Socket {
    /// Connects the MCU's supply pin, which starts low.
    pub fn wire_supply_pin(&mut self) {
        self.lines.supply_pin.get_or_insert(false);
        self.supply = self.is_supply_enabled();
    }

    pub fn set_supply_pin(&mut self, now: Nanos, high: bool) {
        self.settle(now);
        self.lines.supply_pin = Some(high);
        self.switch_supply(now);
    }

    /// Returns whether every switch of the panel supply is on. A board without a supply pin makes
    /// its panel supply from the logic supply.
    fn is_supply_enabled(&self) -> bool {
        self.lines.supply_pin.unwrap_or(self.logic_supply) && self.controller.enables_supply()
    }

    /// Makes the panel supply follow its switches, without blaming the driver for the change.
    /// Returns whether the supply changed.
    pub fn update_supply(&mut self) -> bool {
        let on = self.is_supply_enabled();
        let changed = std::mem::replace(&mut self.supply, on) != on;
        if changed {
            self.recorder
                .comment(format_args!("panel supply {}", on_or_off(on)));
        }
        changed
    }

    /// Makes the panel supply follow a switch that the driver may have changed, and checks the
    /// power order.
    pub(super) fn switch_supply(&mut self, now: Nanos) {
        if !self.update_supply() {
            return;
        }
        let wait = self.limits.reset_to_supply;
        let was_reset = self.last_reset.is_some_and(|fell| now - fell >= wait);
        if self.supply && !self.logic_supply {
            let detail = "the panel supply went on while the logic supply was off";
            self.violations.report(now, Rule::PowerOrder, detail);
        } else if self.supply && self.reset_wired && !was_reset {
            let detail = format!("the panel supply must wait {wait} ns from a valid reset pulse");
            self.violations.report(now, Rule::PowerOrder, detail);
        } else if !self.supply && self.controller.is_on() && self.pulse.is_none() {
            let detail = "the panel supply went off while the display was on";
            self.violations.report(now, Rule::PowerOrder, detail);
        }
    }

    pub fn set_logic_supply(&mut self, now: Nanos, on: bool) {
        if on == self.logic_supply {
            return;
        }
        self.settle(now);
        self.recorder
            .comment(format_args!("logic supply {}", on_or_off(on)));
        if !on {
            self.check_ready_for_cut(now);
        }
        self.logic_supply = on;
        self.power_on(now);
        self.pulse = self.pulse.map(|pulse| Pulse {
            from_power_on: true,
            ..pulse
        });
        (self.lines.active, self.lines.previous) = (None, None);
        self.lines.awaits_idle = self.lines.requested().is_some();
        self.check_inputs(now);
    }

    fn check_ready_for_cut(&mut self, now: Nanos) {
        let has_switch = self.lines.supply_pin.is_some() || self.controller.has_supply_on_gpio();
        let what = if self.controller.is_on() {
            "the display"
        } else if self.supply && has_switch {
            "the panel supply"
        } else {
            return;
        };
        let detail = format!("the logic supply went off while {what} was on");
        self.violations.report(now, Rule::PowerOrder, detail);
    }

    /// Reports the lines that the MCU drives high, if the logic supply is off.
    pub fn check_inputs(&mut self, now: Nanos) {
        if self.logic_supply {
            return;
        }
        let reset = (self.reset_wired && self.pulse.is_none()).then_some("RES");
        let high: Vec<_> = reset.into_iter().chain(self.lines.driven_high()).collect();
        if !high.is_empty() {
            self.report_unpowered(now, &high.join(", "));
        }
    }

    /// Reports that `lines` were high while the logic supply was off.
    pub fn report_unpowered(&mut self, now: Nanos, lines: &str) {
        self.report_run(
            now,
            Rule::InputWhileUnpowered,
            format_args!("the logic supply was off, and these lines were high: {lines}"),
        );
    }
}

fn on_or_off(on: bool) -> &'static str {
    if on { "on" } else { "off" }
}
