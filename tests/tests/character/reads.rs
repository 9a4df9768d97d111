//! Text, glyphs and the status can be read back, and polling the busy flag times out.

use oled_sim::{Rule, Simulator};
use tests::character::{EURO, Simulated, under_each_reading};
use tests::wiring::{self, Protocol};
use us2066::bus::{I2cAddress, ReadBus, Spi};
use us2066::command::*;
use us2066::*;

fn reads_back<B: ReadBus>(connect: impl Fn(&Simulator) -> B, tolerated: &[Rule]) {
    let sim = Nhd0420Cw::simulator();
    let mut display = Builder::new(Nhd0420Cw, connect(&sim))
        .init(sim.delay())
        .unwrap();
    display.define_glyph(Slot::MAX, EURO).unwrap();
    display.write_str("\n0123456789abcdefghij$").unwrap();
    let (direction, shift_display) = (Direction::Left, false);
    display
        .send(Command::EntryMode {
            direction,
            shift_display,
        })
        .unwrap();

    let mut row = [0; 20];
    display.read_codes(1, 0, &mut row).unwrap();
    assert_eq!(&row, b"0123456789abcdefghij");
    display.read_codes(2, 0, &mut row[..1]).unwrap();
    assert_eq!(display.rom().character(row[0]), Some('$'));
    assert!(matches!(
        display.read_codes(1, 1, &mut row),
        Err(Error::OffScreen(_))
    ));
    assert!(matches!(
        display.read_codes(0, 0, &mut [0; 300]),
        Err(Error::OffScreen(_))
    ));
    assert_eq!(display.read_glyph(Slot::MAX).unwrap(), EURO);
    assert_eq!(sim.registers().get("increment"), Some(&[0][..]));
    sim.assert_no_violations();

    for _ in 0..2 {
        let status = display.read_status().unwrap();
        assert_eq!(
            (status.busy, status.address, status.part_id),
            (false, 0x41, 0x21)
        );
    }
    display.wait_until_ready(0).unwrap();
    sim.hold_busy(true);
    let before = sim.elapsed();
    assert!(matches!(
        display.wait_until_ready(5_000),
        Err(Error::Timeout)
    ));
    assert!((5..50).contains(&(sim.elapsed() - before).as_millis()));
    sim.assert_no_violations_except(tolerated);
}

#[test]
fn every_readable_bus_reads_and_polling_times_out() {
    reads_back(|sim| Spi::new(sim.spi_device()).readable(1_000), &[]);
    // The datasheet shows no status read over I2C.
    reads_back(
        |sim| wiring::i2c(sim, I2cAddress::Sa0Low),
        &[Rule::UnsupportedBus],
    );
    for protocol in [Protocol::I8080, Protocol::M6800] {
        reads_back(
            |sim| wiring::parallel(sim, protocol, wiring::whole_port(sim)),
            &[],
        );
        reads_back(
            |sim| wiring::parallel(sim, protocol, wiring::whole_nibble_port(sim)),
            &[],
        );
    }
}

#[test]
fn a_coarse_delay_stretches_a_timeout_by_a_few_ticks() {
    struct Milliseconds(oled_sim::Delay);
    impl embedded_hal::delay::DelayNs for Milliseconds {
        fn delay_ns(&mut self, ns: u32) {
            self.0.delay_ms(ns.div_ceil(1_000_000));
        }
    }
    let sim = Nhd0216Mw::simulator();
    let builder = Builder::new(Nhd0216Mw, Spi::new(sim.spi_device()).readable(1_000));
    let mut display = builder.init(Milliseconds(sim.delay())).unwrap();
    sim.hold_busy(true);
    for (timeout_ms, most_ms) in [(50, 75), (5_000, 5_050)] {
        let before = sim.elapsed();
        assert_eq!(
            display.wait_until_ready(timeout_ms * 1_000),
            Err(Error::Timeout)
        );
        let waited = (sim.elapsed() - before).as_millis() as u32;
        assert!((timeout_ms..most_ms).contains(&waited), "{waited} ms");
    }
}

#[test]
fn reads_work_under_each_reading() {
    under_each_reading(&[every_readable_bus_reads_and_polling_times_out]);
}
