//! Drivers from crates.io, which their authors ran on glass.

use display_interface_spi::SPIInterface;
use embassy_futures::block_on;
use embedded_graphics::pixelcolor::raw::RawU16;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use embedded_hal::{delay::DelayNs, digital::OutputPin, spi::SpiDevice};
use oled_sim::{Module, Readings, Rule, Simulator, WireError};
use peer_ssd1331::DisplayRotation;
use peer_ssd1331_async::{BitDepth, Config};
use ssd1351_peer::mode::GraphicsMode;
use ssd1351_peer::properties::{DisplayRotation as Rotation, DisplaySize};

use crate::support::*;

/// A handle behind the traits of embedded-hal 0.2.
struct Old<T>(T);

impl embedded_hal_02::blocking::spi::Write<u8> for Old<oled_sim::SpiDevice> {
    type Error = WireError;

    fn write(&mut self, bytes: &[u8]) -> Result<(), WireError> {
        self.0.write(bytes)
    }
}

impl embedded_hal_02::digital::v2::OutputPin for Old<oled_sim::Pin> {
    type Error = WireError;

    fn set_low(&mut self) -> Result<(), WireError> {
        self.0.set_low()
    }

    fn set_high(&mut self) -> Result<(), WireError> {
        self.0.set_high()
    }
}

impl embedded_hal_02::blocking::delay::DelayMs<u8> for Old<oled_sim::Delay> {
    fn delay_ms(&mut self, time: u8) {
        self.0.delay_ms(time.into());
    }
}

/// Both crates hold the module upside down from Adafruit.
#[test]
fn the_ssd1331_crate_draws_its_picture() {
    for rotation in [DisplayRotation::Rotate0, DisplayRotation::Rotate180] {
        let sim = Simulator::new(Module::Adafruit684);
        let mut display =
            peer_ssd1331::Ssd1331::new(Old(sim.spi_device()), Old(sim.dc_pin()), rotation);
        display
            .reset(&mut Old(sim.reset_pin()), &mut Old(sim.delay()))
            .unwrap();
        sim.wait_ms(1);
        display.init().unwrap();
        // It sends its phases, F1, under the opcode 3E, and never sends AD 8E.
        assert_eq!(
            broken_rules(&sim),
            [
                Rule::UnknownOpcode,
                Rule::UnknownOpcode,
                Rule::SupplyNotSelected
            ]
        );

        for (x, y) in (0..96).flat_map(|x| (0..64).map(move |y| (x, y))) {
            display.set_pixel(x.into(), y.into(), unique(x, y));
        }
        display.flush().unwrap();
        sim.picture().assert_fn(|x, y| match rotation {
            DisplayRotation::Rotate0 => rgb(unique(95 - x as u16, 63 - y as u16)),
            _ => rgb(unique(x as u16, y as u16)),
        });
        sim.assert_no_violations();
    }
}

#[test]
fn the_ssd1331_async_crate_draws_in_every_rotation() {
    // Where its point (x, y) is on Adafruit's upright glass.
    type Place = fn(u32, u32) -> (u32, u32);
    let rotations: [(Config, Place); 4] = [
        (Config::default(), |x, y| (95 - x, 63 - y)),
        (Config::ccw90(), |x, y| (95 - y, x)),
        (Config::ccw180(), |x, y| (x, y)),
        (Config::ccw270(), |x, y| (y, 63 - x)),
    ];
    for (config, place) in rotations {
        let sim = Simulator::new(Module::Adafruit684);
        sim.set_forgiving(true);
        block_on(async {
            let (reset, dc, spi) = (sim.reset_pin(), sim.dc_pin(), sim.spi_device());
            let mut display =
                peer_ssd1331_async::Ssd1331::new(config, reset, dc, spi, &mut sim.delay())
                    .await
                    .unwrap();
            // It sends display-on straight after a hardware clear, and never sends AD 8E.
            assert_eq!(
                broken_rules(&sim),
                [Rule::ByteWhileBusy, Rule::SupplyNotSelected]
            );
            assert!(sim.picture().is_black());

            let area = |y| Rectangle::new(Point::new(5, y), Size::new(2, 1));
            display
                .write_pixels(&[0xF8, 0x00, 0x07, 0xE0], BitDepth::Sixteen, area(7))
                .await
                .unwrap();
            display
                .write_pixels(&[0x03, 0xFF], BitDepth::Eight, area(8))
                .await
                .unwrap();
        });
        let drawn = [
            ((5, 7), 0xF800),
            ((6, 7), 0x07E0),
            ((5, 8), 0x001F),
            ((6, 8), 0xFFFF),
        ];
        sim.picture().assert_fn(|x, y| {
            rgb(drawn
                .iter()
                .find(|((u, v), _)| place(*u, *v) == (x, y))
                .map_or(0, |(_, word)| *word))
        });
        sim.assert_no_violations();
    }
}

/// It scans only the glass's rows, and sends 65k colours under format 00.
#[test]
fn the_ssd1351_crate_draws_in_every_rotation_on_both_modules() {
    let modules = [
        (Module::Adafruit1431, DisplaySize::Display128x128, 127),
        (Module::Adafruit1673, DisplaySize::Display128x96, 95),
    ];
    let rotations = [
        Rotation::Rotate0,
        Rotation::Rotate90,
        Rotation::Rotate180,
        Rotation::Rotate270,
    ];
    for (module, size, bottom) in modules {
        for (turns, rotation) in rotations.into_iter().enumerate() {
            let readings = [Readings::default(), Readings::HARSHEST][turns % 2];
            let sim = Simulator::with_readings(module, readings);
            let builder = ssd1351_peer::builder::Builder::new();
            let builder = builder.with_size(size).with_rotation(rotation);
            let bus = SPIInterface::new(sim.spi_device(), sim.dc_pin());
            let mut display: GraphicsMode<_> = builder.connect_interface(bus).into();
            display
                .reset(&mut sim.reset_pin(), &mut sim.delay())
                .unwrap();
            // It leaves the wait after power-on to its user.
            sim.wait_ms(300);
            display.init().unwrap();
            assert!(sim.picture_at_display_on().unwrap().is_black());

            let (width, height) = display.get_dimensions();
            for (x, y) in (0..width).flat_map(|x| (0..height).map(move |y| (x, y))) {
                display.set_pixel(x.into(), y.into(), unique(x.into(), y.into()));
            }
            // A window of many pixels, over the single ones.
            let area = Rectangle::new(Point::new(5, 7), Size::new(20, 3));
            let color = |at: Point| RawU16::new(!unique(at.x as u16, at.y as u16)).into();
            display
                .fill_contiguous(&area, area.points().map(color))
                .unwrap();
            sim.picture().assert_fn(|x, y| {
                let (x, y) = (x as u16, y as u16);
                let drawn = [(x, y), (y, 127 - x), (127 - x, bottom - y), (bottom - y, x)][turns];
                let word = unique(drawn.0, drawn.1);
                rgb(if matches!(drawn, (5..25, 7..10)) {
                    !word
                } else {
                    word
                })
            });
            sim.assert_no_violations();
        }
    }
}
