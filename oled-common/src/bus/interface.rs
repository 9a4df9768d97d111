//! Makes every `display-interface` type a bus.

use display_interface::{
    AsyncWriteOnlyDataCommand, DataFormat, DisplayError, WriteOnlyDataCommand,
};

use super::{AsyncBus, Bus, Dc, LONGEST_WRITE};
use crate::blocking_and_async;

/// The most command bytes in one call. `display-interface-i2c` panics if it gets more.
const LONGEST_COMMAND_WRITE: usize = 7;

// The bytes always go as `DataFormat::U8`, because no other format works on all of the SPI, I2C
// and parallel interfaces.
blocking_and_async! {
    blocking { impl<I: WriteOnlyDataCommand> Bus for I }
    async { impl<I: AsyncWriteOnlyDataCommand> AsyncBus for I }
    @both { type Error = DisplayError; }

    async fn write(&mut self, dc: Dc, bytes: &[u8]) -> Result<(), DisplayError> {
        match dc {
            Dc::Command => {
                for part in bytes.chunks(LONGEST_COMMAND_WRITE) {
                    maybe_await!(self.send_commands(DataFormat::U8(part)))?;
                }
            }
            Dc::Data => {
                for part in bytes.chunks(LONGEST_WRITE) {
                    maybe_await!(self.send_data(DataFormat::U8(part)))?;
                }
            }
        }
        Ok(())
    }
}
