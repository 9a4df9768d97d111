//! Plays an emulator's trace into the simulator, a piece at a time.

use std::str::Lines;

use anyhow::{Result, bail};
use oled_sim::{Module, Picture, Simulator};

/// The most violations that an error lists.
const MOST_LISTED: usize = 5;

pub struct Replay<'a> {
    pub sim: Simulator,
    rest: Lines<'a>,
    played: usize,
    /// The SPI clock. It is `None` on other buses, whose bytes take no time in a replay.
    spi_hz: Option<u32>,
}

impl<'a> Replay<'a> {
    pub fn new(module: Module, trace: &'a str, spi_hz: Option<u32>) -> Self {
        Self {
            sim: Simulator::new(module),
            rest: trace.lines(),
            played: 0,
            spi_hz,
        }
    }

    /// Plays up to and including the next line that `is_last` accepts. Returns `false` if the
    /// trace ended before such a line.
    pub fn play_through(&mut self, is_last: impl Fn(&str) -> bool) -> Result<bool> {
        // Empty lines stand in for what was played, so a violation has its line number in the trace.
        let mut piece = "\n".repeat(self.played);
        let found = self.rest.any(|line| {
            self.played += 1;
            piece.extend([line, "\n"]);
            is_last(line)
        });
        let piece = piece.parse()?;
        match self.spi_hz {
            Some(hertz) => self.sim.replay_at(&piece, hertz),
            None => self.sim.replay(&piece),
        }
        Ok(found)
    }

    pub fn check_rules(&self) -> Result<()> {
        let broken = self.sim.violations();
        if !broken.is_empty() {
            let listed = broken.iter().take(MOST_LISTED).map(ToString::to_string);
            let listed = listed.collect::<Vec<_>>().join("\n  ");
            bail!("rules broken: {}\n  {listed}", broken.len());
        }
        Ok(())
    }

    pub fn check_picture(&self, expected: &Picture) -> Result<()> {
        match self.sim.picture().difference(expected) {
            Some(difference) => bail!("wrong picture after line {}: {difference}", self.played),
            None => Ok(()),
        }
    }
}
