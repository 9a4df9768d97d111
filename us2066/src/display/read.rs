//! The calls that read from a display.

use oled_common::bus::{AsyncReadBus, Dc, ReadBus};
use oled_common::internal::Step;
use oled_common::{AsyncWires, Wires};

use super::{AsyncDisplay, Display, Job};
use crate::chip::error::Error;
use crate::chip::geometry::CELL_COUNT;
use crate::chip::glyph::{Glyph, Slot};
use crate::chip::module::Module;
use crate::chip::opcode;

const FIRST_PAUSE_US: u32 = 50;
const LONGEST_PAUSE_US: u32 = 1_000_000;

/// What the controller says about itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Status {
    /// Whether it is still executing a command.
    pub busy: bool,
    /// Its address counter. A flip moves the text of smaller glass to other addresses.
    pub address: u8,
    /// [`Status::PART_ID`], if the wiring is sound.
    pub part_id: u8,
}

impl Status {
    /// The part ID of a US2066 or an SSD1311.
    pub const PART_ID: u8 = 0x21;

    /// Status reads alternate between the address and the part ID, so they are made in pairs.
    /// After an interrupted pair, the part ID may come first.
    const fn decode([first, second]: [u8; 2]) -> Self {
        let (address, part_id) = match (first & !opcode::BUSY, second & !opcode::BUSY) {
            (Self::PART_ID, address) => (address, Self::PART_ID),
            in_order => in_order,
        };
        Self {
            busy: second & opcode::BUSY != 0,
            address,
            part_id,
        }
    }
}

macro_rules! reads {
    ($display:ident, $wires:ident, $read_bus:ident $(, $async:tt, $await:tt)?) => {
        impl<M: Module, W: $wires<Bus: $read_bus>> $display<M, W> {
            /// Reads the busy flag, the address counter and the part ID. Over I2C this is
            /// unverified.
            pub $($async)? fn read_status(&mut self) -> Result<Status, Error<W::Error>> {
                let mut pair = [0; 2];
                self.read(Dc::Command, &mut pair)$(.$await)??;
                Ok(Status::decode(pair))
            }

            /// Polls the busy flag until it clears. The other calls do not need this: they wait.
            ///
            /// The pauses between polls double from 50 us, so a delay that rounds each of them up
            /// to a coarse tick adds only a few ticks to the timeout.
            ///
            /// # Errors
            ///
            /// [`Error::Timeout`] once the pauses between polls add up to `timeout_us`.
            pub $($async)? fn wait_until_ready(&mut self, timeout_us: u32) -> Result<(), Error<W::Error>> {
                let (mut remaining_us, mut pause_us) = (timeout_us, FIRST_PAUSE_US);
                while self.read_status()$(.$await)??.busy {
                    if remaining_us == 0 {
                        return Err(Error::Timeout);
                    }
                    pause_us = pause_us.min(remaining_us).min(LONGEST_PAUSE_US);
                    remaining_us -= pause_us;
                    self.wires.perform(Step::Wait(pause_us * 1_000))$(.$await)??;
                    pause_us *= 2;
                }
                Ok(())
            }

            /// Fills `codes` from display memory, rightwards from a position. The cursor stays.
            /// [`Rom::character`](crate::Rom::character) tells what a code shows.
            ///
            /// # Errors
            ///
            /// [`Error::OffScreen`] if the cells are not all in that row.
            pub $($async)? fn read_codes(
                &mut self,
                row: u8,
                column: u8,
                codes: &mut [u8],
            ) -> Result<(), Error<W::Error>> {
                let mut cell = self.state.controller.flow().span(row, column, codes.len())?;
                let mut rest = codes;
                // On flipped glass, the hidden cells go round the end of the controller's line.
                while !rest.is_empty() {
                    let room = self.state.controller.aim_read_at_cell(cell);
                    let len = rest.len().min(room.into());
                    let (now, later) = rest.split_at_mut_checked(len).unwrap_or_default();
                    self.read_memory(now)$(.$await)??;
                    (cell, rest) = (cell.wrapping_add(room), later);
                }
                Ok(())
            }

            /// Reads a glyph back from the controller. The cursor stays.
            pub $($async)? fn read_glyph(&mut self, slot: Slot) -> Result<Glyph, Error<W::Error>> {
                let mut rows = [0; 8];
                self.state.controller.aim_read_at_glyph(slot);
                self.read_memory(&mut rows)$(.$await)??;
                Ok(Glyph::new(rows))
            }

            /// The first byte is a dummy, and on I2C the rest must follow it in one transfer.
            $($async)? fn read_memory(&mut self, bytes: &mut [u8]) -> Result<(), Error<W::Error>> {
                let mut buffer = [0; 1 + CELL_COUNT];
                let transfer = buffer.get_mut(..=bytes.len()).unwrap_or_default();
                self.read(Dc::Data, transfer)$(.$await)??;
                let [_dummy, received @ ..] = &buffer;
                for (byte, received) in bytes.iter_mut().zip(received) {
                    *byte = *received;
                }
                self.run(Job::Update)$(.$await)?
            }

            $($async)? fn read(&mut self, dc: Dc, buffer: &mut [u8]) -> Result<(), Error<W::Error>> {
                self.run(Job::Update)$(.$await)??;
                self.state.controller.begin_read(dc == Dc::Data);
                self.wires.bus().read(dc, buffer)$(.$await)?.map_err(Error::Bus)?;
                self.state.controller.finish_transfer();
                Ok(())
            }
        }
    };
}

reads!(Display, Wires, ReadBus);
reads!(AsyncDisplay, AsyncWires, AsyncReadBus, async, await);
