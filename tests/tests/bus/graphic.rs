//! The graphic drivers work on each of their buses, even one that is shared, limited or
//! interrupted.

use std::cell::RefCell;

use embassy_futures::block_on;
use embedded_graphics::pixelcolor::{Rgb565, Rgb888};
use embedded_graphics::prelude::*;
use embedded_hal::delay::DelayNs;
use embedded_hal_bus::spi::{ExclusiveDevice, RefCellDevice};
use oled_common::bus::{I2c, I2cAddress, I2cError, Limited, Spi};
use oled_common::graphic::{Builder, ColorOrder, DiffedFrame, Error, Frame, Orientation};
use oled_sim::{Dc, Fault, Module, Picture, Simulator, WireError};
use ssd1333::{Command, GrayTable, Nhd176176B};
use tests::graphic::model::{
    ADAFRUIT, COLOR_96X64, MODULES, NHD_160128B, NHD_176176B, SMALL, SMALL_1331, SMALL_1333,
    SMALL_1357,
};
use tests::graphic::small::{ON_1331, ON_1333, ON_1357, On1331, On1333, On1357};
use tests::graphic::{AnyCommand, Call, Flavour, Mode, Model, Plan, Reference, Stroke, sampler};
use tests::interrupt::poll_and_drop;
use tests::wiring::{self, Wiring};

use crate::interleaved::Interleaved;

fn glass(model: &'static Model, strokes: &[Stroke]) -> Picture {
    let mut reference = Reference::new(model, Orientation::DEG_0, ColorOrder::Rgb);
    reference.draw(strokes);
    reference.glass()
}

/// Bytes are never padded to words: there is no 16-bit port to choose.
#[test]
fn a_parallel_bus_sends_a_pixels_bytes_without_padding() {
    for model in [&ADAFRUIT, &COLOR_96X64] {
        for &wiring in Wiring::EIGHT_BIT {
            let mut rig = Plan {
                wiring,
                ..Plan::new(model, Mode::Direct)
            }
            .start();
            rig.sim.set_tracing(true);
            let traffic = rig.show_and_check(&[Stroke::dots([(1, 1)], Rgb888::RED)]);
            assert!(
                rig.sim
                    .trace()
                    .bytes()
                    .ends_with(&[(Dc::Data, 0xF8), (Dc::Data, 0x00)])
            );
            assert_eq!(
                (traffic.data_bytes, traffic.bus_bytes),
                (2, traffic.bytes())
            );
        }
    }
}

/// `ExclusiveDevice` is one of the devices that leave CS low when their future is dropped.
#[test]
fn the_flush_after_a_dropped_or_failed_transfer_is_correct_and_raises_cs() {
    let sim = Simulator::new(ON_1331);
    let device = ExclusiveDevice::new_no_delay(sim.spi_bus(), sim.chip_select_pin()).unwrap();
    let builder = Builder::new(On1331, Spi::new(device, sim.dc_pin()));
    let mut display = block_on(builder.init_async(sim.delay())).unwrap();
    sim.set_pending_every(1);
    let mut frame = DiffedFrame::<On1331>::new();
    let mut strokes = sampler(frame.size(), 1);
    strokes.insert(0, Stroke::Clear(Rgb888::BLACK));
    let expected = glass(&SMALL_1331, &strokes);
    let mut left_selected = 0;
    for drops in [true, false] {
        for step in 0.. {
            let Ok(()) = frame.clear(Rgb565::BLACK);
            block_on(display.flush(&mut frame)).unwrap();
            let Ok(()) = Stroke::draw_all(&strokes, &mut frame);
            let was_interrupted = if drops {
                !poll_and_drop(display.flush(&mut frame), step + 1)
            } else {
                sim.inject(Fault::at_call(step / 4).after_bytes(step % 4));
                block_on(display.flush(&mut frame)).is_err()
            };
            sim.clear_faults();
            left_selected += usize::from(sim.is_selected());
            block_on(display.flush(&mut frame)).unwrap();
            sim.picture().assert_eq(&expected);
            assert!(!sim.is_selected());
            if !was_interrupted {
                break;
            }
        }
    }
    assert!(left_selected > 0);
}

/// A delay that checks that the bus is free.
struct WhileDeselected(Simulator);

impl DelayNs for WhileDeselected {
    fn delay_ns(&mut self, ns: u32) {
        assert!(!self.0.is_selected());
        self.0.delay().delay_ns(ns);
    }
}

#[test]
fn an_sd_card_on_the_bus_leaves_the_picture_intact() {
    let sim = Simulator::new(ON_1331);
    let bus = RefCell::new(sim.spi_bus());
    // If the display took the card's bytes for its own, it would switch off and lock.
    let device = Interleaved::new(&sim, &bus, &[0xAE, 0xFD, 0x16]);
    let builder = Builder::new(On1331, Spi::new(device, sim.dc_pin()));
    let mut display = builder.init(WhileDeselected(sim.clone())).unwrap();
    let strokes = sampler(display.size(), 2);
    for stroke in strokes.chunks(1) {
        Stroke::draw_all(stroke, &mut display).unwrap();
        assert!(!sim.is_selected());
    }
    sim.picture().assert_eq(&glass(&SMALL_1331, &strokes));
    sim.assert_no_violations();
}

#[test]
fn two_displays_on_one_bus_each_show_their_own_picture() {
    let left = Simulator::new(ON_1331);
    let right = left.add_display(ON_1357);
    let bus = RefCell::new(left.spi_bus());
    let connect = |sim: &Simulator| {
        Spi::new(
            RefCellDevice::new_no_delay(&bus, sim.chip_select_pin()).unwrap(),
            sim.dc_pin(),
        )
    };
    let (left_bus, right_bus) = (connect(&left), connect(&right));
    let mut first = Builder::new(On1331, left_bus).init(left.delay()).unwrap();
    let mut second = Builder::new(On1357, right_bus).init(right.delay()).unwrap();
    let mut frame = Frame::<On1357>::new();
    let pictures = [sampler(first.size(), 3), sampler(second.size(), 4)];
    for (one, other) in pictures[0].chunks(1).zip(pictures[1].chunks(1)) {
        Stroke::draw_all(one, &mut first).unwrap();
        let Ok(()) = Stroke::draw_all(other, &mut frame);
        second.flush(&mut frame).unwrap();
    }
    for ((sim, model), strokes) in [(left, &SMALL_1331), (right, &SMALL_1357)]
        .into_iter()
        .zip(pictures)
    {
        sim.picture().assert_eq(&glass(model, &strokes));
        sim.assert_no_violations();
    }
}

#[test]
fn a_large_frame_fits_through_spidev_with_limited() {
    let sim = Simulator::new(Module::Nhd176176B);
    sim.set_longest_transfer(4096);
    let mut display = Builder::new(Nhd176176B, Limited::spidev(wiring::spi(&sim)))
        .init(sim.delay())
        .unwrap();
    let mut frame = Box::<Frame<Nhd176176B>>::default();
    let strokes = [Stroke::noise(frame.size(), 5)];
    let Ok(()) = Stroke::draw_all(&strokes, frame.as_mut());
    display.flush(&mut frame).unwrap();
    sim.picture().assert_eq(&glass(&NHD_176176B, &strokes));
    sim.assert_no_violations();
}

#[test]
fn a_long_command_arrives_whole_through_display_interface_i2c() {
    const WIDTHS: [u8; 63] = {
        let (mut widths, mut index) = ([0; 63], 0);
        while index < widths.len() {
            widths[index] = 2 * index as u8 + 5;
            index += 1;
        }
        widths
    };
    static TABLE: GrayTable = ssd1333::checked!(GrayTable::new(WIDTHS));
    for address in [I2cAddress::Sa0Low, I2cAddress::Sa0High] {
        let mut rig = Plan {
            wiring: Wiring::InterfaceI2c(address),
            ..Plan::new(&NHD_160128B, Mode::Direct)
        }
        .start();
        rig.call(Call::Send(AnyCommand::Ssd1333(Command::GrayTable(&TABLE))));
        assert_eq!(rig.sim.registers().get("grey table"), Some(&WIDTHS[..]));
        rig.show_and_check(&sampler(rig.size(), 6));
    }
}

struct BlockingOnly(oled_sim::I2c);
struct AsyncOnly(oled_sim::I2c);

impl embedded_hal::i2c::ErrorType for BlockingOnly {
    type Error = WireError;
}

impl embedded_hal::i2c::ErrorType for AsyncOnly {
    type Error = WireError;
}

type I2cOperations<'a> = [embedded_hal::i2c::Operation<'a>];

impl embedded_hal::i2c::I2c for BlockingOnly {
    fn transaction(
        &mut self,
        address: u8,
        operations: &mut I2cOperations<'_>,
    ) -> Result<(), WireError> {
        embedded_hal::i2c::I2c::transaction(&mut self.0, address, operations)
    }
}

impl embedded_hal_async::i2c::I2c for AsyncOnly {
    async fn transaction(
        &mut self,
        address: u8,
        operations: &mut I2cOperations<'_>,
    ) -> Result<(), WireError> {
        embedded_hal_async::i2c::I2c::transaction(&mut self.0, address, operations).await
    }
}

#[test]
fn a_blocking_only_and_an_async_only_device_get_the_same_bytes() {
    let mut frame = Frame::<On1333>::new();
    let strokes = sampler(frame.size(), 7);
    let Ok(()) = Stroke::draw_all(&strokes, &mut frame);
    let [blocking, asynch] = [ON_1333; 2].map(Simulator::new);

    let bus = I2c::new(BlockingOnly(blocking.i2c()), I2cAddress::Sa0Low);
    Builder::new(On1333, bus)
        .init(blocking.delay())
        .unwrap()
        .flush(&mut frame)
        .unwrap();
    let bus = I2c::new(AsyncOnly(asynch.i2c()), I2cAddress::Sa0Low);
    let mut display = block_on(Builder::new(On1333, bus).init_async(asynch.delay())).unwrap();
    block_on(display.flush(&mut frame)).unwrap();

    assert!(blocking.trace() == asynch.trace());
    asynch.picture().assert_eq(&glass(&SMALL_1333, &strokes));
}

#[test]
fn every_module_draws_correctly_on_every_bus() {
    for model in MODULES {
        for (wiring, mode) in model
            .wirings()
            .into_iter()
            .zip(model.modes(Flavour::Blocking).iter().cycle())
        {
            let mut rig = Plan {
                wiring,
                ..Plan::new(model, *mode)
            }
            .start();
            rig.show_and_check(&sampler(rig.size(), 3));
        }
    }
}

#[test]
fn an_async_display_starts_on_every_bus() {
    for model in SMALL {
        for wiring in model.wirings() {
            let mut rig = Plan {
                wiring,
                flavour: Flavour::Async,
                ..Plan::new(model, Mode::Diffed)
            }
            .start();
            rig.show_and_check(&sampler(rig.size(), 5));
        }
    }
}

#[test]
fn a_wrong_i2c_address_reads_as_no_acknowledge() {
    let sim = Simulator::new(ON_1333);
    let bus = I2c::new(sim.i2c(), I2cAddress::Sa0High);
    let failure = Builder::new(On1333, bus).init(sim.delay()).unwrap_err();
    assert!(matches!(
        failure.error,
        Error::Bus(I2cError::NoAcknowledge(_))
    ));
    let message = failure.to_string();
    assert!(
        message.starts_with("the display did not start") && message.contains("NoAcknowledge"),
        "{message}"
    );
    assert!(format!("{failure:?}").contains("NoAcknowledge"));
    let Error::<I2cError<_>>::Bus(cause) = failure.into() else {
        unreachable!()
    };
    assert!(cause.to_string().contains("no acknowledge"));
}
