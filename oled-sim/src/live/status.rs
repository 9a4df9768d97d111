//! Samples a running display for the window: its glass, its traffic and its broken rules.

use std::collections::VecDeque;
use std::time::Duration;

use crate::meter::Meter;
use crate::socket::Socket;
use crate::time::{MILLISECOND, Nanos, SECOND};
use crate::violation::Violations;
use crate::{Picture, Simulator, Violation};

/// The rates are averages over this time.
const AVERAGE_OVER: Nanos = SECOND;
/// A program that sends without a break may still be paused for this much of that time by a busy
/// desktop.
const HARDLY_PAUSED: Nanos = AVERAGE_OVER / 4;
/// A command or a pixel counts as incomplete once the bus has been idle for this long.
const ABANDONED_AFTER: Nanos = 500 * MILLISECOND;

/// The display at one moment.
#[derive(Debug)]
pub struct Sample {
    pub now: Nanos,
    pub glass: Picture,
    /// For each pixel, row by row, whether it was written since the last sample.
    pub sent: Vec<bool>,
    pub rates: Rates,
    /// The rules that were broken since the last sample.
    pub broken: Vec<Violation>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Rates {
    pub frames_a_second: f64,
    pub bytes_a_second: f64,
    pub bytes_a_frame: f64,
    /// The share of the time for which the bus was in use, from 0 to 1.
    pub bus_load: f64,
}

#[derive(Clone, Copy, Debug)]
struct Totals {
    at: Nanos,
    meter: Meter,
    passes: u64,
}

#[derive(Debug)]
pub struct Monitor {
    sim: Simulator,
    history: VecDeque<Totals>,
    violations_seen: usize,
    /// The time of the last byte of the incomplete command or pixel that was last reported.
    abandoned_at: Option<Nanos>,
}

impl Monitor {
    pub fn new(sim: &Simulator) -> Self {
        let mut monitor = Self {
            sim: sim.clone(),
            history: VecDeque::new(),
            violations_seen: 0,
            abandoned_at: None,
        };
        sim.with_socket(|socket, at| {
            // The first call starts the watch on RAM.
            let (passes, meter) = (socket.controller.take_sent(at).passes, socket.meter);
            monitor.history.push_back(Totals { at, meter, passes });
        });
        monitor
    }

    pub fn sample(&mut self) -> Sample {
        let sim = self.sim.clone();
        sim.board().catch_up();
        sim.with_socket(|socket, now| {
            let sent = socket.controller.take_sent(now);
            Sample {
                now,
                glass: socket.controller.appearance(now, socket.supply),
                sent: sent.pixels,
                rates: self.rates(Totals {
                    at: now,
                    meter: socket.meter,
                    passes: sent.passes,
                }),
                broken: self.new_violations(socket, now),
            }
        })
    }

    fn rates(&mut self, last: Totals) -> Rates {
        self.history.push_back(last);
        while last.at - self.history[1].at >= AVERAGE_OVER {
            self.history.pop_front();
        }
        let first = self.history[0];
        let time = (last.at - first.at).max(AVERAGE_OVER) as f64;
        // A driver does not say where its frames end. Pauses show it best, but a program that hardly
        // pauses has to be counted by how often it writes the same cells again.
        let mut frames = (last.meter.bursts - first.meter.bursts) as f64;
        if last.meter.paused - first.meter.paused < HARDLY_PAUSED {
            frames = frames.max((last.passes - first.passes) as f64);
        }
        let bytes = (last.meter.bytes - first.meter.bytes) as f64;
        Rates {
            frames_a_second: frames * SECOND as f64 / time,
            bytes_a_second: bytes * SECOND as f64 / time,
            bytes_a_frame: bytes / frames.max(1.0),
            bus_load: ((last.meter.bus_time - first.meter.bus_time) as f64 / time).min(1.0),
        }
    }

    fn new_violations(&mut self, socket: &mut Socket, now: Nanos) -> Vec<Violation> {
        let list = &socket.violations.list;
        // The list is shorter than before if the program has taken the violations.
        let mut new = list.get(self.violations_seen..).unwrap_or(list).to_vec();
        if list.len() == Violations::MOST_KEPT {
            socket.violations.clear();
        }
        self.violations_seen = socket.violations.list.len();

        let last_byte_at = socket.meter.last_byte_at;
        if now.saturating_sub(last_byte_at) >= ABANDONED_AFTER
            && self.abandoned_at.replace(last_byte_at) != Some(last_byte_at)
        {
            let unfinished = socket.controller.unfinished();
            new.extend(unfinished.map(|(rule, detail)| Violation {
                rule,
                detail,
                time: Duration::from_nanos(last_byte_at),
                line: None,
            }));
        }
        new
    }
}

#[cfg(test)]
mod tests {
    use embedded_hal::i2c::I2c;

    use super::*;
    use crate::{Module, Rule};

    const RATE: u32 = 1_000_000;

    fn watch(module: Module, init: &str) -> (Simulator, Monitor) {
        let sim = Simulator::new(module);
        sim.replay(&init.parse().unwrap());
        let monitor = Monitor::new(&sim);
        (sim, monitor)
    }

    fn sent_points(sample: &Sample) -> Vec<(u32, u32)> {
        let sent = (0..).zip(&sample.sent).filter(|(_, is_sent)| **is_sent);
        let width = sample.glass.width();
        sent.map(|(at, _)| (at % width, at / width)).collect()
    }

    #[test]
    fn the_pixels_that_were_written_are_found_on_the_glass() {
        let write = "C 15 04 05 75 09 09\nD 00 00 00 00".parse().unwrap();
        for (module, init, expected) in [
            (Module::Adafruit684, "C a0 72", vec![(4, 9), (5, 9)]),
            // This remap turns the picture upside down.
            (Module::Adafruit684, "C a0 60", vec![(90, 54), (91, 54)]),
            (
                Module::Mi28864Ao,
                "C a0 62",
                (12..18).map(|x| (x, 9)).collect(),
            ),
        ] {
            let (sim, mut monitor) = watch(module, init);
            sim.replay(&write);
            assert_eq!(sent_points(&monitor.sample()), expected, "{init}");
            assert_eq!(sent_points(&monitor.sample()), []);
        }
    }

    #[test]
    fn a_character_counts_as_sent_when_its_code_or_its_glyph_is_written() {
        let (sim, mut monitor) = watch(Module::So1602A, "C 01\nW 3000000\nC 0c");
        let cell = Vec::from_iter((9..17).flat_map(|y| (12..17).map(move |x| (x, y))));
        // The third cell of the second row shows glyph 1, and then a row of that glyph changes.
        for (address, byte) in [(0xA2, 0x01), (0x48, 0x1F)] {
            sim.i2c().write(0x3C, &[0x80, address, 0x40, byte]).unwrap();
            assert_eq!(sent_points(&monitor.sample()), cell);
        }
    }

    #[test]
    fn the_rates_are_those_of_the_last_second() {
        let (sim, mut monitor) = watch(Module::Adafruit684, "C a0 72");
        // A frame is 250 bytes, which take 2 ms.
        let frame = format!("C 15 00 5f 75 00 3f\nD{}", " 00".repeat(244));
        let mut rates = |frames, pause| {
            let samples = (0..frames).map(|_| {
                sim.advance(Duration::from_millis(pause));
                sim.replay_at(&frame.parse().unwrap(), RATE);
                monitor.sample().rates
            });
            samples.fold(Rates::default(), |_, last| last)
        };
        let expected = |frames_a_second| Rates {
            frames_a_second,
            bytes_a_second: 250.0 * frames_a_second,
            bytes_a_frame: 250.0,
            bus_load: frames_a_second / 500.0,
        };
        assert_eq!(rates(60, 38), expected(25.0));
        assert_eq!(rates(600, 0), expected(500.0));
        rates(1, 20);
        assert_eq!(rates(100, 0), expected(490.0));
    }

    #[test]
    fn each_broken_rule_is_reported_once() {
        let (sim, mut monitor) = watch(Module::Adafruit684, "C b2");
        let mut rules = || Vec::from_iter(monitor.sample().broken.iter().map(|it| it.rule));
        assert_eq!(rules(), [Rule::UnknownOpcode]);
        sim.replay(&"C 15 00".parse().unwrap());
        assert_eq!(rules(), []);
        sim.advance(Duration::from_secs(1));
        assert_eq!(rules(), [Rule::IncompleteCommand]);
        assert_eq!(rules(), []);
    }
}
