//! Follows the levels of a capture from sample to sample, whatever kind of file they come from.

use anyhow::{Result, ensure};

use super::decoder::Decoder;
use super::i2c::I2c;
use super::player::Player;
use super::sample::{Levels, Moment};
use super::spi::Spi;
use crate::modules::Bus;
use crate::rig::Rig;

pub struct Playback {
    bus: Bus,
    decoder: Box<dyn Decoder>,
    player: Player,
    last: Moment,
    levels: Levels,
    last_clock_edge_nanos: Option<f64>,
}

impl Playback {
    /// Starts with the first sample of a capture.
    pub fn start(
        rig: &Rig,
        bus: Bus,
        sample_nanos: Option<f64>,
        at: Moment,
        levels: Levels,
    ) -> Result<Self> {
        Ok(Self {
            bus,
            decoder: match bus {
                Bus::Spi => Box::new(Spi::new(&rig.sim)),
                Bus::I2c => Box::new(I2c::default()),
            },
            player: Player::new(&rig.sim, at, levels.reset, sample_nanos)?,
            last: at,
            levels,
            last_clock_edge_nanos: None,
        })
    }

    /// Plays the next sample. Samples in which nothing changes may be left out, except the last.
    pub fn step(&mut self, at: Moment, now: Levels) -> Result<()> {
        let before = self.levels;
        ensure!(at.nanos >= self.last.nanos, "{at}: the time goes backwards");
        if now.clock != before.clock {
            ensure!(
                self.last_clock_edge_nanos.replace(at.nanos) != Some(at.nanos),
                "{at}: two clock edges have the same time; save the times with all their digits"
            );
        }
        self.player.see_step(at.nanos - self.last.nanos);
        if now.reset != before.reset {
            self.player.set_reset(at, now.reset)?;
        }
        if now != before {
            self.decoder.step(&mut self.player, at, before, now)?;
        }
        (self.last, self.levels) = (at, now);
        Ok(())
    }

    /// Ends the capture, and adds its notes and warnings to the report.
    pub fn finish(mut self, channels: &str, rig: &mut Rig) -> Result<()> {
        self.decoder.finish(&mut self.player, self.last)?;
        if !self.levels.reset {
            let detail = "it is low at the end, which holds the chip in reset";
            self.player.warn(self.last, "reset", detail);
        }
        rig.note(format!("channels: {channels}"));
        self.player.report(self.bus, self.last, rig);
        Ok(())
    }
}
