//! The board's switch for the logic supply, and a reset circuit in place of a reset pin.

use std::time::Duration;

use crate::time::nanos;
use crate::{Pin, Simulator, Wire};

/// Powering the display's logic.
impl Simulator {
    /// Cuts or restores the display's logic supply, while the MCU keeps running. The supply is on
    /// at first.
    ///
    /// The display must be off before the cut, and so must a panel supply that has a switch.
    /// Otherwise the cut breaks [`Rule::PowerOrder`](crate::Rule::PowerOrder). The chip loses its
    /// registers and RAM, and the wait after power-on starts again when the supply returns.
    ///
    /// A line that is high while the supply is off feeds the chip through its input, and breaks
    /// [`Rule::InputWhileUnpowered`](crate::Rule::InputWhileUnpowered). This applies to every
    /// control pin and data pin that the test has asked for, and to any transfer on the display's
    /// SPI or I2C bus, even one for another device. An [`SpiDevice`](crate::SpiDevice) leaves CS
    /// high, so lower it with [`chip_select_pin`](Self::chip_select_pin). The idle levels of the
    /// serial clock and data lines are not modelled.
    ///
    /// Lower RES first and CS last. When the supply is back, raise CS first. RES may rise at any
    /// time, but that counts as a reset only if the datasheet's times have passed since power-on.
    ///
    /// ```
    /// use embedded_hal::digital::OutputPin;
    /// use oled_sim::{Module, Rule, Simulator};
    ///
    /// let sim = Simulator::new(Module::Adafruit1431);
    /// let (mut reset, mut cs) = (sim.reset_pin(), sim.chip_select_pin());
    /// reset.set_low()?;
    /// cs.set_low()?;
    /// sim.set_logic_supply(false);
    /// sim.assert_no_violations();
    ///
    /// cs.set_high()?; // too early
    /// sim.set_logic_supply(true);
    /// sim.assert_violated(Rule::InputWhileUnpowered);
    /// # Ok::<(), oled_sim::WireError>(())
    /// ```
    pub fn set_logic_supply(&self, on: bool) {
        self.with_socket(|socket, now| socket.set_logic_supply(now, on));
    }

    /// Returns a pin with which firmware switches the [logic supply](Self::set_logic_supply). The
    /// supply is on while the pin is high. The pin starts high.
    pub fn logic_supply_pin(&self) -> Pin {
        self.pin(Wire::LogicSupply)
    }

    /// Puts RES on a resistor and a capacitor, which hold the chip in reset for `time` after every
    /// power-on. Use it in place of the [`reset_pin`](Self::reset_pin).
    ///
    /// A byte that comes before the reset has ended is lost, and breaks
    /// [`Rule::EarlyCommand`](crate::Rule::EarlyCommand). The trace does not show this reset,
    /// because the driver did not make it.
    ///
    /// ```
    /// use std::time::Duration;
    /// use embedded_hal::spi::SpiDevice;
    /// use oled_sim::{Module, Rule, Simulator};
    ///
    /// let sim = Simulator::new(Module::Adafruit684);
    /// sim.set_reset_rise_time(Duration::from_millis(150));
    /// sim.advance(Duration::from_millis(100));
    /// sim.spi_device().write(&[0xAD, 0x8E, 0xAF])?;
    /// assert!(!sim.is_on());
    /// sim.assert_violated(Rule::EarlyCommand);
    /// # Ok::<(), oled_sim::WireError>(())
    /// ```
    pub fn set_reset_rise_time(&self, time: Duration) {
        self.with_socket(|socket, _| socket.set_reset_rise_time(nanos(time)));
    }
}
