//! Decodes I2C, and plays the transfers that go to the display's address. A transfer runs from a
//! start condition to the next start or stop.

use std::collections::BTreeSet;

use anyhow::{Result, ensure};
use embedded_hal::i2c::I2c as _;

use super::decoder::Decoder;
use super::player::{Player, Pulses};
use super::sample::{Levels, Moment};

const SA0_LOW: u8 = 0x3C;
const SA0_HIGH: u8 = 0x3D;
const READ: u8 = 0x01;
/// A byte takes eight clock pulses, and its acknowledge takes one more.
const PULSES_A_BYTE: u64 = 9;
/// A transfer is kept in memory until it ends, so its length has a limit. The largest frame is a
/// tenth of this.
const LONGEST_TRANSFER: usize = 1 << 20;

#[derive(Default)]
pub struct I2c {
    transfer: Option<Transfer>,
    /// The display's address. It is whichever of 3Ch and 3Dh is first sent a byte.
    display: Option<u8>,
    acknowledged: BTreeSet<u8>,
    unacknowledged: BTreeSet<u8>,
}

#[derive(Default)]
struct Transfer {
    bytes: Vec<u8>,
    byte: u8,
    pulses: Pulses,
    /// The pulses up to the end of the last whole byte. `pulses` can have one more, because the
    /// clock also rises for a stop or a repeated start.
    whole_pulses: Pulses,
    first_unacknowledged: Option<(usize, Moment)>,
}

impl Transfer {
    fn clock(&mut self, at: Moment, high: bool) -> Result<()> {
        self.pulses.add(at);
        if self.pulses.count % PULSES_A_BYTE != 0 {
            self.byte = self.byte << 1 | u8::from(high);
            return Ok(());
        }
        ensure!(
            self.bytes.len() < LONGEST_TRANSFER,
            "{at}: an I2C transfer is over the limit of 1 MiB"
        );
        if high {
            self.first_unacknowledged
                .get_or_insert((self.bytes.len(), at));
        }
        self.bytes.push(self.byte);
        self.whole_pulses = self.pulses;
        Ok(())
    }
}

impl I2c {
    fn end_transfer(&mut self, player: &mut Player) -> Result<()> {
        let mut transfer = self.transfer.take().unwrap_or_default();
        let Some((&mut first, bytes)) = transfer.bytes.split_first_mut() else {
            return Ok(());
        };
        let (address, is_read) = (first >> 1, first & READ != 0);
        match transfer.first_unacknowledged {
            Some((0, _)) => self.unacknowledged.insert(address),
            _ => self.acknowledged.insert(address),
        };
        if matches!(address, SA0_LOW | SA0_HIGH) && !bytes.is_empty() {
            self.display.get_or_insert(address);
        }
        if self.display != Some(address) {
            return Ok(());
        }
        // A missing acknowledge in the data of a read is no fault, because that is how a master
        // ends it.
        if let Some((_, at)) = transfer
            .first_unacknowledged
            .filter(|(index, _)| *index == 0 || !is_read)
        {
            player.warn(
                at,
                "no acknowledge",
                "check that D1 and D2 are joined, and that reset is high",
            );
        }
        player.transfer(transfer.whole_pulses, |sim| {
            sim.set_sa0(address == SA0_HIGH);
            if is_read {
                sim.i2c().read(address, bytes)
            } else {
                sim.i2c().write(address, bytes)
            }
        })
    }
}

impl Decoder for I2c {
    fn step(&mut self, player: &mut Player, at: Moment, before: Levels, now: Levels) -> Result<()> {
        match (before.clock, now.clock, &mut self.transfer) {
            (false, true, Some(transfer)) => transfer.clock(at, now.data)?,
            (true, true, _) if now.data != before.data => {
                self.end_transfer(player)?;
                let is_start = !now.data;
                self.transfer = is_start.then(Transfer::default);
            }
            _ => {}
        }
        Ok(())
    }

    fn finish(&mut self, player: &mut Player, at: Moment) -> Result<()> {
        self.end_transfer(player)?;
        if self.display.is_none() {
            let list = |addresses: &BTreeSet<u8>| {
                let addresses: Vec<_> = addresses
                    .iter()
                    .map(|address| format!("{address:02X}"))
                    .collect();
                if addresses.is_empty() {
                    "none".to_owned()
                } else {
                    addresses.join(" ")
                }
            };
            let detail = format!(
                "it answers at 3C or 3D; acknowledged: {}; not acknowledged: {}",
                list(&self.acknowledged),
                list(&self.unacknowledged)
            );
            player.warn(at, "no byte reached the chip", &detail);
        }
        Ok(())
    }
}
