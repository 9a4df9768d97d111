//! Turns the edges on a display's pins into 8080 and 6800 bus cycles, and checks their timing.

use crate::bus::Dc;
use crate::limits::{ParallelLimits, StrobeLimits};
use crate::lines::{Access, HIGH_NIBBLE, Lines, NIBBLE_BITS, Protocol, Strobe};
use crate::socket::Socket;
use crate::time::{MICROSECOND, Nanos, Span};
use crate::{Rule, Wire};

/// A gap between two strobes that is at least this long ends the bus write, and is recorded as a
/// wait.
const LONGEST_GAP_IN_A_WRITE: Nanos = 2 * MICROSECOND;

impl Socket {
    pub(super) fn set_line(&mut self, now: Nanos, wire: Wire, high: bool) {
        match wire {
            Wire::Dc if high != self.lines.dc => self.change_dc(now, high),
            Wire::ChipSelect => {
                self.lines.chip_select = Some(high);
                if let Some(framing) = self.spi_framing.as_mut().filter(|_| high) {
                    framing.deselect(&self.readings);
                }
            }
            Wire::Write => self.lines.write_low = !high,
            Wire::Read => self.lines.read_low = !high,
            Wire::Enable => self.lines.enable = high,
            Wire::ReadWrite => self.lines.read_write = high,
            _ => {}
        }
        self.check_inputs(now);
        self.lines.awaits_idle &= self.lines.requested().is_some();
        if !self.logic_supply || self.lines.awaits_idle {
            return;
        }
        // Firmware lowers every line before it cuts the logic supply, so allow that during a reset.
        let are_both_low = self.lines.write_low && self.lines.read_low;
        if are_both_low && self.lines.is_selected() && !self.is_in_reset() {
            self.report_run(
                now,
                Rule::BusConflict,
                format_args!("WR and RD were both low"),
            );
        }
        let requested = self.lines.requested();
        if requested != self.lines.active.map(|(access, _)| access) {
            if let Some((access, began)) = self.lines.active.take() {
                self.end_strobe(access, Span { began, ended: now });
            }
            if let Some(access) = requested {
                self.begin_strobe(access, now);
            }
        }
    }

    pub(super) fn set_data(&mut self, now: Nanos, mask: u8, levels: u8) {
        self.change_data(now, |lines| lines.data = lines.data & !mask | levels & mask);
    }

    pub(super) fn set_inputs(&mut self, now: Nanos, mask: u8, inputs: u8) {
        self.change_data(now, |lines| lines.inputs = lines.inputs & !mask | inputs);
    }

    pub(super) fn sample_data(&mut self, now: Nanos) -> u8 {
        let Some((Access::Read, began)) = self.lines.active else {
            return self.lines.levels();
        };
        let valid = self.keeps(
            now,
            "the access time",
            Some(began),
            self.parallel_limits().access,
        );
        self.lines.levels()
            & if valid {
                self.lines.answer
            } else {
                !self.lines.answer
            }
    }

    fn change_dc(&mut self, now: Nanos, high: bool) {
        (self.lines.dc, self.lines.dc_changed) = (high, Some(now));
        if self.lines.active.is_some() {
            self.report_run(
                now,
                Rule::BusTiming,
                format_args!("D/C changed during a strobe"),
            );
        }
        let ended = self.lines.previous.map(|strobe| strobe.span.ended);
        self.keeps(
            now,
            "the D/C hold time",
            ended,
            self.parallel_limits().address_hold,
        );
    }

    fn change_data(&mut self, now: Nanos, change: impl FnOnce(&mut Lines)) {
        let before = self.lines.levels();
        change(&mut self.lines);
        if self.lines.levels() != before {
            self.lines.data_changed = Some(now);
            let write = self
                .lines
                .previous
                .filter(|strobe| strobe.access == Access::Write);
            let latched = write.map(|strobe| strobe.span.ended);
            self.keeps(
                now,
                "the data hold time",
                latched,
                self.parallel_limits().data_hold,
            );
        }
        self.check_contention(now);
        self.check_inputs(now);
    }

    fn begin_strobe(&mut self, access: Access, now: Nanos) {
        self.lines.active = Some((access, now));
        let dc = Dc::from_level(self.lines.dc);
        let continued = self.lines.previous.filter(|last| {
            (last.access, last.dc) == (access, dc) && now - last.span.ended < LONGEST_GAP_IN_A_WRITE
        });
        match continued {
            Some(last) => {
                self.count_bus_use(0, now - last.span.ended);
                self.recorder.forget_wait();
            }
            None => {
                self.begin_write();
                self.recorder.keep_wait();
            }
        }
        if let Some(last) = self.lines.previous {
            let limits = self.strobe_limits(last.access);
            self.keeps(now, "the cycle time", Some(last.span.began), limits.cycle);
            self.keeps(
                now,
                "the time between strobes",
                Some(last.span.ended),
                limits.idle,
            );
        }
        let setup = self.parallel_limits().address_setup;
        self.keeps(now, "the D/C setup time", self.lines.dc_changed, setup);
        if self.lines.four_bit && !self.limits.four_bit_bus {
            self.report_run(
                now,
                Rule::UnsupportedBus,
                format_args!("the chip has no 4-bit bus"),
            );
        }
        if access == Access::Read {
            self.check_contention(now);
            self.lines.answer = self.fetch(now, dc);
        }
    }

    fn end_strobe(&mut self, access: Access, span: Span) {
        let (now, dc) = (span.ended, Dc::from_level(self.lines.dc));
        self.lines.previous = Some(Strobe { access, dc, span });
        self.count_bus_use(1, now - span.began);
        self.recorder.forget_wait();
        self.keeps(
            now,
            "the strobe's width",
            Some(span.began),
            self.strobe_limits(access).active,
        );
        if access == Access::Read {
            return;
        }
        let setup = self.parallel_limits().data_setup;
        self.keeps(now, "the data setup time", self.lines.data_changed, setup);
        if self.lines.inputs & self.lines.connected() != 0 {
            let detail = format_args!("data lines were inputs during a write");
            self.report_run(now, Rule::BusConflict, detail);
        }
        let levels = self.lines.levels();
        if !self.lines.four_bit {
            self.write(span, dc, levels);
        } else if let Some(high) = self.lines.written_nibble.take() {
            self.write(span, dc, high | levels >> NIBBLE_BITS);
        } else {
            self.lines.written_nibble = Some(levels & HIGH_NIBBLE);
        }
    }

    /// Returns the levels that the chip drives for one read strobe. On a 4-bit bus, that is half a
    /// byte.
    fn fetch(&mut self, now: Nanos, dc: Dc) -> u8 {
        if let Some(low) = self.lines.unread_nibble.take() {
            return low;
        }
        let byte = self.read(
            Span {
                began: now,
                ended: now,
            },
            dc,
        );
        self.lines.unread_nibble = self.lines.four_bit.then_some(byte << NIBBLE_BITS);
        byte
    }

    fn check_contention(&mut self, now: Nanos) {
        let lines = &self.lines;
        let driven = if lines.push_pull {
            !lines.inputs
        } else {
            !lines.levels()
        };
        if matches!(lines.active, Some((Access::Read, _))) && driven & lines.connected() != 0 {
            let detail = format_args!("the MCU drove the data lines during a read");
            self.report_run(now, Rule::BusConflict, detail);
        }
    }

    /// Returns whether at least `shortest` has passed since `edge`, and reports a timing violation
    /// if not. Passes if there has been no such edge yet.
    fn keeps(&mut self, now: Nanos, what: &str, edge: Option<Nanos>, shortest: Nanos) -> bool {
        let Some(time) = edge.map(|edge| now - edge).filter(|time| *time < shortest) else {
            return true;
        };
        let detail = format!("{what} was {time} ns, and needs {shortest} ns");
        self.report_run(now, Rule::BusTiming, detail);
        false
    }

    fn parallel_limits(&self) -> &ParallelLimits {
        match self.lines.protocol {
            Some(Protocol::Motorola6800) => &self.limits.motorola_6800,
            _ => &self.limits.intel_8080,
        }
    }

    fn strobe_limits(&self, access: Access) -> StrobeLimits {
        match access {
            Access::Write => self.parallel_limits().write,
            Access::Read => self.parallel_limits().read,
        }
    }
}
