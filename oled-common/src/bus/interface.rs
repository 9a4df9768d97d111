//! Makes every `display-interface` type a bus.

use display_interface::{
    AsyncWriteOnlyDataCommand, DataFormat, DisplayError, WriteOnlyDataCommand,
};

use super::{AsyncBus, Bus, Dc, LONGEST_WRITE};

/// `display-interface-i2c` panics on a longer command write.
const LONGEST_COMMAND_WRITE: usize = 7;

// Only `U8` slices are sent: no other format works on SPI, I2C and parallel alike.
impl<I: WriteOnlyDataCommand> Bus for I {
    type Error = DisplayError;

    fn write(&mut self, dc: Dc, bytes: &[u8]) -> Result<(), DisplayError> {
        match dc {
            Dc::Command => bytes
                .chunks(LONGEST_COMMAND_WRITE)
                .try_for_each(|part| self.send_commands(DataFormat::U8(part))),
            Dc::Data => bytes
                .chunks(LONGEST_WRITE)
                .try_for_each(|part| self.send_data(DataFormat::U8(part))),
        }
    }
}

impl<I: AsyncWriteOnlyDataCommand> AsyncBus for I {
    type Error = DisplayError;

    async fn write(&mut self, dc: Dc, bytes: &[u8]) -> Result<(), DisplayError> {
        match dc {
            Dc::Command => {
                for part in bytes.chunks(LONGEST_COMMAND_WRITE) {
                    self.send_commands(DataFormat::U8(part)).await?;
                }
            }
            Dc::Data => {
                for part in bytes.chunks(LONGEST_WRITE) {
                    self.send_data(DataFormat::U8(part)).await?;
                }
            }
        }
        Ok(())
    }
}
