//! RAM and the status can be read over a parallel bus.

use embassy_futures::block_on;
use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use oled_common::graphic::{Builder, Error, Module, Orientation};
use oled_sim::{Fault, Simulator};
use tests::graphic::model::{SMALL_1331, SMALL_1332, SMALL_1333, SMALL_1351, SMALL_GREY};
use tests::graphic::{Format, Mode, Model, Plan, area, noise, small};
use tests::wiring::{Protocol, parallel, whole_port};

/// The wire bytes of a part of a picture of noise.
fn bytes_of(format: Format, part: Rectangle) -> Vec<u8> {
    let colors: Vec<Rgb888> = part
        .points()
        .map(|p| noise(1, (p.y * 100 + p.x) as u64))
        .collect();
    format.bytes(&colors)
}

fn reads_back<M: Module + Copy>(module: M, model: &'static Model, orientations: &[Orientation]) {
    let (format, plan) = (model.format, Plan::new(model, Mode::Banded));
    let protocols = [Protocol::I8080, Protocol::M6800].into_iter().cycle();
    for (plan, protocol) in plan.each_reading().zip(protocols) {
        let sim = plan.board();
        let bus = parallel(&sim, protocol, whole_port(&sim));
        let mut display = Builder::new(module, bus).init(sim.delay()).unwrap();
        for &orientation in orientations {
            display.set_orientation(orientation).unwrap();
            let screen = display.bounding_box();
            display
                .write_raw(&screen, &bytes_of(format, screen))
                .unwrap();
            for part in [area(3, 2, 6, 4), screen, area(0, 8, 3, 1)] {
                let expected = bytes_of(format, part);
                let mut read = vec![0; expected.len()];
                display.read_raw(&part, &mut read).unwrap();
                assert_eq!(
                    read, expected,
                    "{plan:?} on {protocol:?} at {orientation:?}"
                );
            }
        }
        sim.assert_no_violations();
    }
}

#[test]
fn ram_reads_back_as_it_was_written() {
    reads_back(small::On1331, &SMALL_1331, &Orientation::ALL);
    reads_back(small::On1332, &SMALL_1332, &Orientation::ALL);
    reads_back(small::On1333, &SMALL_1333, &Orientation::ALL);
    reads_back(small::On1351, &SMALL_1351, &Orientation::ALL);
    reads_back(
        small::Grey,
        &SMALL_GREY,
        &[Orientation::DEG_0, Orientation::DEG_180],
    );
}

#[test]
fn a_read_that_makes_no_sense_is_refused_with_nothing_sent() {
    let sim = Simulator::new(small::ON_1332);
    let bus = parallel(&sim, Protocol::I8080, whole_port(&sim));
    let mut display = Builder::new(small::On1332, bus).init(sim.delay()).unwrap();
    let calls = sim.call_count();
    for outside in [
        area(-1, 0, 2, 1),
        area(12, 0, 2, 1),
        area(0, 15, 1, 2),
        area(i32::MAX, 0, 2, 1),
    ] {
        assert_eq!(
            display.read_raw(&outside, &mut [0; 4]),
            Err(Error::OffScreen)
        );
    }
    let wrong_length = Error::WrongLength {
        expected: 4,
        actual: 3,
    };
    assert_eq!(
        display.read_raw(&area(0, 0, 2, 1), &mut [0; 3]),
        Err(wrong_length)
    );
    assert_eq!(display.read_raw(&area(0, 0, 0, 1), &mut []), Ok(()));
    display.lock().unwrap();
    assert_eq!(
        display.read_raw(&area(0, 0, 2, 1), &mut [0; 4]),
        Err(Error::Locked)
    );
    assert_eq!(sim.call_count(), calls);
}

#[test]
fn the_status_reveals_sleep_and_a_loss_of_power() {
    let sim = Simulator::new(small::ON_1332);
    let bus = parallel(&sim, Protocol::M6800, whole_port(&sim));
    let mut display = Builder::new(small::On1332, bus).init(sim.delay()).unwrap();
    let status = display.read_status().unwrap();
    assert!(status.is_display_on() && !status.is_locked());
    display.sleep().unwrap();
    let status = display.read_status().unwrap();
    assert!(!status.is_display_on() && !status.is_locked());
    display.wake().unwrap();
    sim.lose_power();
    assert!(!display.read_status().unwrap().is_display_on());
    display.recover().unwrap();
    assert!(display.read_status().unwrap().is_display_on());
    sim.assert_no_violations();
}

#[test]
fn an_async_display_reads_ram_and_the_status_too() {
    block_on(async {
        let sim = Simulator::new(small::ON_1332);
        let bus = parallel(&sim, Protocol::I8080, whole_port(&sim));
        let mut display = Builder::new(small::On1332, bus)
            .init_async(sim.delay())
            .await
            .unwrap();
        let part = area(3, 2, 2, 3);
        let (written, mut read) = (bytes_of(Format::Rgb565, part), [0; 12]);
        display.write_raw(&part, &written).await.unwrap();
        display.read_raw(&part, &mut read).await.unwrap();
        assert_eq!(read[..], written);
        assert_eq!(display.read_raw(&area(0, 0, 0, 1), &mut []).await, Ok(()));
        assert!(display.read_status().await.unwrap().is_display_on());
        display.sleep().await.unwrap();
        assert!(!display.read_status().await.unwrap().is_display_on());
        sim.assert_no_violations();
    });
}

#[test]
fn a_failed_read_can_be_repeated() {
    for protocol in [Protocol::I8080, Protocol::M6800] {
        let sim = Simulator::new(small::ON_1332);
        let bus = parallel(&sim, protocol, whole_port(&sim));
        let mut display = Builder::new(small::On1332, bus).init(sim.delay()).unwrap();
        let part = area(3, 2, 2, 1);
        let written = bytes_of(Format::Rgb565, part);
        display.write_raw(&part, &written).unwrap();
        let picture = sim.picture();
        for (call, delivered) in (0..).flat_map(|call| [(call, 0), (call, 1)]) {
            let (mut read, fired) = ([0; 4], sim.faults_fired());
            sim.inject(Fault::at_call(call).after_bytes(delivered));
            let outcome = display.read_raw(&part, &mut read);
            sim.clear_faults();
            assert_eq!(outcome.is_err(), sim.faults_fired() > fired);
            if outcome.is_ok() {
                break;
            }
            display.read_raw(&part, &mut read).unwrap();
            assert_eq!(read[..], written, "{protocol:?}, call {call}");
            sim.picture().assert_eq(&picture);
        }
    }
}
