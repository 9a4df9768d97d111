//! Draws the test image on an SSD1331. The arguments are the SPI device and the GPIO chip.

use anyhow::{Context, Result, anyhow};
use embedded_graphics::prelude::*;
use linux_embedded_hal::gpio_cdev::{Chip, LineRequestFlags};
use linux_embedded_hal::spidev::{SpiModeFlags, SpidevOptions};
use linux_embedded_hal::{CdevPin, Delay, SpidevDevice};
use ssd1331::{Adafruit684, Builder, Frame, TestImage, bus};

const DC_LINE: u32 = 24;
const RESET_LINE: u32 = 25;

fn main() -> Result<()> {
    let mut arguments = std::env::args_os().skip(1);
    let spi_path = arguments.next().unwrap_or("/dev/spidev0.0".into());
    let gpio_path = arguments.next().unwrap_or("/dev/gpiochip0".into());

    let mut spi = SpidevDevice::open(&spi_path).with_context(|| {
        format!("cannot open the SPI device {spi_path:?}: is SPI on, and are you in the group spi?")
    })?;
    let mut options = SpidevOptions::new();
    options.max_speed_hz(6_000_000);
    spi.configure(options.mode(SpiModeFlags::SPI_MODE_0))
        .with_context(|| format!("{spi_path:?} is not an SPI device"))?;
    let mut chip = Chip::new(&gpio_path).with_context(|| {
        format!("cannot open the GPIO chip {gpio_path:?}: `gpiodetect` lists the chips")
    })?;
    let mut output = |line| {
        chip.get_line(line)
            .and_then(|line| line.request(LineRequestFlags::OUTPUT, 1, "oled"))
            .and_then(CdevPin::new)
            .with_context(|| format!("cannot drive line {line} of {gpio_path:?}"))
    };

    // spidev refuses a write of over 4,096 bytes.
    let bus = bus::Limited::spidev(bus::Spi::new(spi, output(DC_LINE)?));
    let mut display = Builder::new(Adafruit684, bus)
        .reset_pin(output(RESET_LINE)?)
        .init(Delay)
        .map_err(|failure| anyhow!(failure.error))?;
    let mut frame = Frame::<Adafruit684>::new();
    let Ok(()) = TestImage::new().draw(&mut frame);
    display.flush(&mut frame)?;

    // The kernel takes the lines back when the program ends, and RES may then go low.
    println!("Press Enter to end.");
    std::io::stdin().read_line(&mut String::new())?;
    Ok(display.power_down()?)
}
