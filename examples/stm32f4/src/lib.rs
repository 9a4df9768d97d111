//! The board's wiring, shared by both programs.

#![no_std]

use embedded_hal::spi::MODE_0;
use embedded_hal_bus::spi::{ExclusiveDevice, NoDelay};
use panic_halt as _;
use stm32f4xx_hal::{
    gpio::{Output, PA1, PA2, PA3, PA4, PinState},
    pac::{self, SPI1},
    prelude::*,
    spi::Spi,
    time::Hertz,
    timer::SysDelay,
};

pub struct Board {
    pub spi: ExclusiveDevice<Spi<SPI1>, PA4<Output>, NoDelay>,
    pub dc: PA3<Output>,
    pub reset: PA2<Output>,
    /// This pin switches the panel's supply on when it is high.
    pub supply: PA1<Output>,
    pub delay: SysDelay,
}

impl Board {
    /// Sets up the board. It stays on the internal 16 MHz clock, so it needs no crystal.
    pub fn take(spi_clock: Hertz) -> Self {
        let device = pac::Peripherals::take().unwrap();
        let core = cortex_m::Peripherals::take().unwrap();
        let mut rcc = device.RCC.constrain();
        let port = device.GPIOA.split(&mut rcc);

        let pins = (Some(port.pa5), SPI1::NoMiso, Some(port.pa7));
        let bus = Spi::new(device.SPI1, pins, MODE_0, spi_clock, &mut rcc);
        let cs = port.pa4.into_push_pull_output_in_state(PinState::High);
        Self {
            spi: ExclusiveDevice::new_no_delay(bus, cs).unwrap(),
            dc: port.pa3.into_push_pull_output(),
            reset: port.pa2.into_push_pull_output_in_state(PinState::High),
            supply: port.pa1.into_push_pull_output(),
            delay: core.SYST.delay(&rcc.clocks),
        }
    }
}
