//! SPI as these chips take it: a bit at each rising clock edge while CS is low, the highest first,
//! and D/C with the eighth.

use std::mem;

use anyhow::Result;
use embedded_hal::digital::OutputPin;
use embedded_hal::spi::SpiBus;
use oled_sim::{Pin, Simulator};

use super::player::{Player, Pulses};
use super::{Decoder, Levels, Moment};

pub struct Spi {
    chip_select: Pin,
    byte: u8,
    pulses: Pulses,
    has_sent: bool,
    unselected_pulses: u64,
}

impl Spi {
    pub fn new(sim: &Simulator) -> Self {
        Self {
            chip_select: sim.chip_select_pin(),
            byte: 0,
            pulses: Pulses::default(),
            has_sent: false,
            unselected_pulses: 0,
        }
    }

    fn clock(
        &mut self,
        player: &mut Player,
        at: Moment,
        before: Levels,
        now: Levels,
    ) -> Result<()> {
        if now.reset && before.data != now.data {
            let detail = "the data changed as the clock rose; use mode 0 or 3, or sample faster";
            player.warn(at, "SPI mode", detail);
        }
        self.byte = self.byte << 1 | u8::from(now.data);
        self.pulses.add(at);
        if self.pulses.count < u8::BITS.into() {
            return Ok(());
        }
        self.has_sent = true;
        player.transfer(mem::take(&mut self.pulses), |sim| {
            self.chip_select.set_low()?;
            // A change within this same sample is meant for the next byte.
            sim.dc_pin().set_state(before.dc.into())?;
            sim.spi_bus().write(&[self.byte])
        })
    }
}

impl Decoder for Spi {
    fn step(&mut self, player: &mut Player, at: Moment, before: Levels, now: Levels) -> Result<()> {
        if now.reset != before.reset {
            // No bit from before a reset, or from within it, belongs to a later byte.
            self.pulses = Pulses::default();
        } else if now.clock && !before.clock {
            if before.chip_select && now.chip_select {
                self.unselected_pulses += 1;
            } else {
                self.clock(player, at, before, now)?;
            }
        }
        if now.chip_select && !before.chip_select {
            self.chip_select.set_high()?;
            let bits = mem::take(&mut self.pulses).count;
            if bits > 0 && now.reset {
                let detail = format!(
                    "CS rose after {bits} of 8 bits; flush the bus first, or sample faster"
                );
                player.warn(at, "incomplete byte", &detail);
            }
        }
        Ok(())
    }

    fn finish(&mut self, player: &mut Player, at: Moment) -> Result<()> {
        if !self.has_sent {
            let detail = match self.unselected_pulses {
                0 => "the clock never rose eight times in a row".to_owned(),
                pulses => format!("CS was high for {pulses} clock pulses, and must be low"),
            };
            player.warn(at, "no byte reached the chip", &detail);
        }
        if self.unselected_pulses >= u8::BITS.into() {
            player.note(format!(
                "{} clock pulses came with CS high; unless the bus is shared, check CS and D/C",
                self.unselected_pulses
            ));
        }
        Ok(())
    }
}
