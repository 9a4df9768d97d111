use embedded_graphics::prelude::*;
use embedded_hal::{delay::DelayNs, digital::OutputPin, spi::SpiDevice};
use ssd1331::bus::{Spi, SpiError};
use ssd1331::{Adafruit684, Builder, Error, Frame, Orientation, Rgb565};

type Failure<S, P> = Error<SpiError<S, P>>;

pub fn show<S: SpiDevice, P: OutputPin>(
    spi: S,
    dc: P,
    reset: impl OutputPin,
    delay: impl DelayNs,
) -> Result<(), Failure<S::Error, P::Error>> {
    let mut display = Builder::new(Adafruit684, Spi::new(spi, dc))
        .reset_pin(reset)
        .orientation(Orientation::DEG_180) // the old Rotate0
        .init(delay)?;
    let mut frame: Frame<_> = Frame::new();
    frame.set_orientation(display.orientation());
    let Ok(()) = Pixel(Point::new(10, 20), Rgb565::RED).draw(&mut frame);
    display.flush(&mut frame)
}
