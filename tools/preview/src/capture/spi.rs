//! Decodes SPI as these chips do. While CS is low, they read a bit at each rising clock edge, most
//! significant first. They read D/C together with the eighth bit.

use std::mem;

use anyhow::Result;
use embedded_hal::digital::OutputPin;
use embedded_hal::spi::SpiBus;
use oled_sim::{Pin, Simulator};

use super::decoder::Decoder;
use super::player::{Player, Pulses};
use super::sample::{Levels, Moment};

/// If the data changes within this fraction of the clock's high time, the master must have changed
/// it on the rising edge, which is the wrong SPI mode. The fraction is just under a half, because
/// at four samples a period a correct change can be seen halfway through the high time.
const EARLY_PART_OF_HIGH: f64 = 0.45;

pub struct Spi {
    chip_select: Pin,
    byte: u8,
    pulses: Pulses,
    last_rise: Moment,
    /// When the data first changed after `last_rise`, if the clock was still high then.
    change_while_high: Option<Moment>,
    /// Whether the byte boundaries are known. They are once CS has been high or reset has changed.
    is_aligned: bool,
    has_sent: bool,
    unselected_pulses: u64,
}

impl Spi {
    pub fn new(sim: &Simulator) -> Self {
        Self {
            chip_select: sim.chip_select_pin(),
            byte: 0,
            pulses: Pulses::default(),
            last_rise: Moment::default(),
            change_while_high: None,
            is_aligned: false,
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
        self.last_rise = at;
        if self.pulses.count < u8::BITS.into() {
            return Ok(());
        }
        self.has_sent = true;
        player.transfer(mem::take(&mut self.pulses), |sim| {
            self.chip_select.set_low()?;
            // If D/C changes in the same sample as the clock, the new level is meant for the next
            // byte.
            sim.dc_pin().set_state(before.dc.into())?;
            sim.spi_bus().write(&[self.byte])
        })
    }

    fn warn_of_cut_byte(&self, player: &mut Player, at: Moment, bits: u64) {
        if self.is_aligned {
            let detail =
                format!("CS rose after {bits} of 8 bits; flush the bus first, or sample faster");
            player.warn(at, "incomplete byte", &detail);
        } else {
            let detail = "earlier warnings may be false; capture from before reset";
            player.warn(at, "the capture starts inside a transfer", detail);
        }
    }

    /// Warns if the data changes just after a rising edge inside a byte, as it does in SPI modes 1
    /// and 2. Between two bytes, the data may do that in any mode.
    fn check_mode(&mut self, player: &mut Player, at: Moment, before: Levels, now: Levels) {
        let is_inside_byte = self.pulses.count > 0 && now.reset;
        if !before.clock || !is_inside_byte {
            self.change_while_high = None;
        } else if now.clock {
            if now.data != before.data {
                self.change_while_high.get_or_insert(at);
            }
        } else if let Some(change) = self.change_while_high.take() {
            let rise = self.last_rise.nanos;
            if change.nanos - rise < (at.nanos - rise) * EARLY_PART_OF_HIGH {
                let detail = "the data changed just after the clock rose; use mode 0 or 3";
                player.warn(change, "SPI mode", detail);
            }
        }
    }
}

impl Decoder for Spi {
    fn step(&mut self, player: &mut Player, at: Moment, before: Levels, now: Levels) -> Result<()> {
        self.is_aligned |= before.chip_select || now.reset != before.reset;
        if now.reset != before.reset {
            // Bits that came before or during a reset are not part of any later byte.
            self.pulses = Pulses::default();
        } else if now.clock && !before.clock {
            if before.chip_select && now.chip_select {
                self.unselected_pulses += 1;
            } else {
                self.clock(player, at, before, now)?;
            }
        }
        self.check_mode(player, at, before, now);
        if now.chip_select && !before.chip_select {
            self.chip_select.set_high()?;
            let bits = mem::take(&mut self.pulses).count;
            if bits > 0 && now.reset {
                self.warn_of_cut_byte(player, at, bits);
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
