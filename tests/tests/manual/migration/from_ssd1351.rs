use embedded_graphics::prelude::*;
use embedded_hal::{delay::DelayNs, digital::OutputPin, spi::SpiDevice};
use ssd1351::bus::{Spi, SpiError};
use ssd1351::{Adafruit1431, Builder, Error, Orientation, Rgb565};

type Failure<S, P> = Error<SpiError<S, P>>;

pub fn show<S: SpiDevice, P: OutputPin>(
    spi: S,
    dc: P,
    reset: impl OutputPin,
    delay: impl DelayNs,
) -> Result<(), Failure<S::Error, P::Error>> {
    let mut display = Builder::new(Adafruit1431, Spi::new(spi, dc))
        .reset_pin(reset)
        .orientation(Orientation::DEG_90) // the old Rotate90
        .init(delay)?;
    Pixel(Point::new(10, 20), Rgb565::RED).draw(&mut display)
}
