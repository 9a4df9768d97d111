//! The calls that read from a display.

use oled_common::bus::{AsyncReadBus, Dc, ReadBus};
use oled_common::{AsyncWires, Step, Wires};

use super::{AsyncDisplay, Display, Job};
use crate::geometry::CELL_COUNT;
use crate::{Error, Glyph, Module, Slot, opcode};

const POLL_INTERVAL_US: u32 = 50;

/// What the controller says about itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Status {
    /// Whether it is still executing a command.
    pub busy: bool,
    /// Its address counter.
    pub address: u8,
    /// [`Status::PART_ID`], if the wiring is sound.
    pub part_id: u8,
}

impl Status {
    /// The part ID of a US2066 or an SSD1311.
    pub const PART_ID: u8 = 0x21;

    /// Status reads alternate between the address and the part ID, so they are made in pairs.
    const fn decode([first, second]: [u8; 2]) -> Self {
        Self {
            busy: second & opcode::BUSY != 0,
            address: first & !opcode::BUSY,
            part_id: second & !opcode::BUSY,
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
            /// # Errors
            ///
            /// [`Error::Timeout`] once the pauses between polls add up to `timeout_us`.
            pub $($async)? fn wait_until_ready(&mut self, timeout_us: u32) -> Result<(), Error<W::Error>> {
                let mut remaining_us = timeout_us;
                while self.read_status()$(.$await)??.busy {
                    if remaining_us == 0 {
                        return Err(Error::Timeout);
                    }
                    remaining_us = remaining_us.saturating_sub(POLL_INTERVAL_US);
                    self.wires.perform(Step::Wait(POLL_INTERVAL_US * 1_000))$(.$await)??;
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
                self.state.aim_read_at_cells(row, column, codes.len())?;
                self.read_memory(codes)$(.$await)?
            }

            /// Reads a glyph back from the controller. The cursor stays.
            pub $($async)? fn read_glyph(&mut self, slot: Slot) -> Result<Glyph, Error<W::Error>> {
                let mut rows = [0; 8];
                self.state.aim_read_at_glyph(slot);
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
                self.state.begin_read(dc == Dc::Data);
                self.wires.bus().read(dc, buffer)$(.$await)?.map_err(Error::Bus)?;
                self.state.finish_transfer();
                Ok(())
            }
        }
    };
}

reads!(Display, Wires, ReadBus);
reads!(AsyncDisplay, AsyncWires, AsyncReadBus, async, await);
