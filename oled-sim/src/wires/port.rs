//! The data lines of a parallel bus, pin by pin or as a whole port.

use embedded_hal::digital::{ErrorType, InputPin, OutputPin};

use crate::lines::{HIGH_NIBBLE, NIBBLE_BITS};
use crate::{Simulator, Wire, WireError};

/// One data line, as an `OutputPin` and an `InputPin`.
///
/// The chip can drive the line while the pin is an input, or is set high like an open-drain pin.
#[derive(Clone, Debug)]
pub struct DataPin(DataPort);

/// All data lines as one push-pull GPIO port. It starts as an output, with all lines low.
#[derive(Clone, Debug)]
pub struct DataPort {
    sim: Simulator,
    mask: u8,
}

/// The data lines of the 8080 and 6800 buses.
impl Simulator {
    /// Returns the pins D0 to D7.
    pub fn data_pins(&self) -> [DataPin; 8] {
        std::array::from_fn(|line| DataPin(self.port(1 << line)))
    }

    /// Returns D0 to D7 as one port.
    ///
    /// ```
    /// use embedded_hal::digital::OutputPin;
    /// use oled_sim::{Module, Simulator};
    ///
    /// let sim = Simulator::new(Module::Nhd160128B);
    /// sim.set_gpio_time(std::time::Duration::from_nanos(100));
    /// let (mut port, mut wr) = (sim.data_port(), sim.write_pin());
    /// port.write(0xAF)?; // display on
    /// wr.set_low()?;
    /// wr.set_high()?;
    /// assert!(sim.is_on());
    /// sim.assert_no_violations();
    /// # Ok::<(), oled_sim::WireError>(())
    /// ```
    pub fn data_port(&self) -> DataPort {
        self.with_socket(|socket, _| socket.lines.push_pull = true);
        self.port(u8::MAX)
    }

    /// Returns the pins D4 to D7, and sets the chip's mode pins to a 4-bit bus. Each byte then
    /// takes two strobes, with the high nibble first.
    pub fn nibble_pins(&self) -> [DataPin; 4] {
        self.with_socket(|socket, _| socket.lines.four_bit = true);
        std::array::from_fn(|line| DataPin(self.port(1 << NIBBLE_BITS << line)))
    }

    /// Returns D4 to D7 as one port, and sets the chip's mode pins to a 4-bit bus. The port's
    /// values are 0 to 15, with D4 in bit 0.
    pub fn nibble_port(&self) -> DataPort {
        self.with_socket(|socket, _| {
            (socket.lines.four_bit, socket.lines.push_pull) = (true, true)
        });
        self.port(HIGH_NIBBLE)
    }

    fn port(&self, mask: u8) -> DataPort {
        DataPort {
            sim: self.clone(),
            mask,
        }
    }
}

impl DataPort {
    /// Sets the levels that the port drives while it is an output.
    ///
    /// # Errors
    ///
    /// Returns [`WireError::Injected`] if the test injected a fault for this call.
    pub fn write(&mut self, value: u8) -> Result<(), WireError> {
        let levels = value << self.mask.trailing_zeros();
        self.sim.board().drive(Wire::Data, |board| {
            board.sockets[self.sim.socket].set_data(board.now, self.mask, levels);
        })
    }

    /// Reads the levels of the lines.
    ///
    /// # Errors
    ///
    /// Returns [`WireError::Injected`] if the test injected a fault for this call.
    pub fn read(&mut self) -> Result<u8, WireError> {
        self.sim.board().sense(Wire::Data)?;
        let levels = self.sim.with_socket(|socket, now| socket.sample_data(now));
        Ok((levels & self.mask) >> self.mask.trailing_zeros())
    }

    /// Makes the port an input, so that the chip can drive the lines.
    ///
    /// # Errors
    ///
    /// Returns [`WireError::Injected`] if the test injected a fault for this call.
    pub fn set_input(&mut self) -> Result<(), WireError> {
        self.set_direction(self.mask)
    }

    /// Makes the port an output again.
    ///
    /// # Errors
    ///
    /// Returns [`WireError::Injected`] if the test injected a fault for this call.
    pub fn set_output(&mut self) -> Result<(), WireError> {
        self.set_direction(0)
    }

    fn set_direction(&self, inputs: u8) -> Result<(), WireError> {
        self.sim.board().drive(Wire::Data, |board| {
            board.sockets[self.sim.socket].set_inputs(board.now, self.mask, inputs);
        })
    }
}

impl DataPin {
    /// Makes the pin an input, so that the chip can drive the line.
    ///
    /// # Errors
    ///
    /// Returns [`WireError::Injected`] if the test injected a fault for this call.
    pub fn set_input(&mut self) -> Result<(), WireError> {
        self.0.set_input()
    }

    /// Makes the pin an output again.
    ///
    /// # Errors
    ///
    /// Returns [`WireError::Injected`] if the test injected a fault for this call.
    pub fn set_output(&mut self) -> Result<(), WireError> {
        self.0.set_output()
    }
}

impl ErrorType for DataPin {
    type Error = WireError;
}

impl OutputPin for DataPin {
    fn set_low(&mut self) -> Result<(), WireError> {
        self.0.write(0)
    }

    fn set_high(&mut self) -> Result<(), WireError> {
        self.0.write(1)
    }
}

impl InputPin for DataPin {
    fn is_high(&mut self) -> Result<bool, WireError> {
        Ok(self.0.read()? == 1)
    }

    fn is_low(&mut self) -> Result<bool, WireError> {
        Ok(self.0.read()? == 0)
    }
}
