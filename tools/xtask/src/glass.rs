//! Playing an emulator's trace into the simulator, a piece at a time.

use std::str::Lines;

use anyhow::{Result, bail};
use oled_sim::{Module, Picture, Simulator};

/// The most violations that an error lists.
const MOST_LISTED: usize = 5;

pub struct Replay<'a> {
    pub sim: Simulator,
    rest: Lines<'a>,
    played: usize,
    /// `None` for I2C, whose bytes the simulator cannot time from a trace.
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

    /// Plays up to and including the next line that `is_last` accepts. False if there is none.
    pub fn play_through(&mut self, is_last: impl Fn(&str) -> bool) -> Result<bool> {
        // The empty lines make violations name their line in the whole trace.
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
