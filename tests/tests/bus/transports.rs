//! Every transport carries a datasheet's bytes into the simulator, with no driver in between.

use std::time::Duration;

use embassy_futures::block_on;
use embedded_hal_bus::spi::ExclusiveDevice;
use oled_common::bus::Dc::{Command, Data};
use oled_common::bus::{self, Bus, Dc, I2c, I2cAddress, Lent, Limited, ReadBus, SpiError, Timing};
use oled_sim::{Fault, Module, Rule, Simulator, WireError};
use tests::interrupt::{faults, poll_and_drop};
use tests::wiring::{self, AnyBus, Protocol, Wiring};

type Script = &'static [(Dc, &'static [u8])];

const PROTOCOLS: [Protocol; 2] = [Protocol::I8080, Protocol::M6800];

/// Two pixels or four characters. All nibbles differ, so none can stand in for another.
const PAYLOAD: &[u8] = &[0x41, 0x72, 0x5A, 0x6F];

struct Chip {
    module: Module,
    /// The timing of its parallel buses, if it has any.
    timing: Option<Timing>,
    buses: &'static [&'static [Wiring]],
    /// Switches the display on, and gets RAM ready for writing at its start.
    start: Script,
    /// Gets RAM ready for reading at its start.
    rewind: Script,
    /// A one-byte command that changes nothing.
    harmless: u8,
}

const SSD1331: Chip = Chip {
    module: Module::Adafruit684,
    timing: Some(Timing::SSD1331),
    buses: &[Wiring::SPI, Wiring::EIGHT_BIT],
    start: &[(
        Command,
        &[0xA0, 0x72, 0xAD, 0x8E, 0xAF, 0x15, 0, 95, 0x75, 0, 63],
    )],
    rewind: &[(Command, &[0x15, 0, 95, 0x75, 0, 63])],
    harmless: 0xE3,
};

const SSD1332: Chip = Chip {
    module: Module::Ssd1332Color,
    timing: Some(Timing::SSD1332),
    ..SSD1331
};

const SSD1333: Chip = Chip {
    module: Module::Nhd176176B,
    timing: Some(Timing::SSD1333),
    buses: &[Wiring::SPI, Wiring::I2C, Wiring::EIGHT_BIT],
    start: &[
        (Command, &[0xA0]),
        (Data, &[0x74]),
        (Command, &[0xAF, 0x15]),
        (Data, &[0, 175]),
        (Command, &[0x75]),
        (Data, &[0, 175]),
        (Command, &[0x5C]),
    ],
    rewind: &[
        (Command, &[0x15]),
        (Data, &[0, 175]),
        (Command, &[0x75]),
        (Data, &[0, 175]),
        (Command, &[0x5D]),
    ],
    harmless: 0xE3,
};

const SSD1351: Chip = Chip {
    module: Module::Adafruit1431,
    timing: Some(Timing::SSD1351),
    buses: &[Wiring::SPI, Wiring::THREE_WIRE, Wiring::EIGHT_BIT],
    start: &[
        (Command, &[0xA0]),
        (Data, &[0x74]),
        (Command, &[0xAF, 0x15]),
        (Data, &[0, 127]),
        (Command, &[0x75]),
        (Data, &[0, 127]),
        (Command, &[0x5C]),
    ],
    rewind: &[
        (Command, &[0x15]),
        (Data, &[0, 127]),
        (Command, &[0x75]),
        (Data, &[0, 127]),
        (Command, &[0x5D]),
    ],
    harmless: 0xE3,
};

const SSD1357: Chip = Chip {
    module: Module::Waveshare096Rgb,
    timing: None,
    buses: &[Wiring::SPI],
    start: &[
        (Command, &[0xA0]),
        (Data, &[0x60, 0x00]),
        (Command, &[0xAF, 0x15]),
        (Data, &[32, 95]),
        (Command, &[0x75]),
        (Data, &[0, 127]),
        (Command, &[0x5C]),
    ],
    rewind: &[],
    harmless: 0xE3,
};

const US2066: Chip = Chip {
    module: Module::Nhd0216Mw,
    timing: Some(Timing::US2066),
    buses: &[Wiring::I2C, Wiring::EIGHT_BIT, Wiring::FOUR_BIT],
    start: &[(Command, &[0x2A, 0x08, 0x28, 0x06, 0x0C, 0x80])],
    rewind: &[(Command, &[0x80])],
    harmless: 0x06,
};

const CHIPS: [Chip; 6] = [SSD1331, SSD1332, SSD1333, SSD1351, SSD1357, US2066];

impl Chip {
    fn powered(&self) -> Simulator {
        let sim = Simulator::new(self.module);
        sim.advance(Duration::from_secs(1));
        sim
    }

    fn wirings(&self) -> impl Iterator<Item = Wiring> {
        self.buses.iter().copied().flatten().copied()
    }

    /// A display that waits for [`PAYLOAD`], with an empty trace.
    fn started(&self, wiring: Wiring) -> (Simulator, AnyBus) {
        let sim = self.powered();
        let mut bus = wiring.connect(&sim);
        play(&mut bus, self.start);
        sim.take_trace();
        (sim, bus)
    }
}

fn play(bus: &mut impl Bus, script: Script) {
    for (dc, bytes) in script {
        bus.write(*dc, bytes).unwrap();
    }
}

fn tagged(script: &[(Dc, &[u8])]) -> Vec<(Dc, u8)> {
    script
        .iter()
        .flat_map(|(dc, bytes)| bytes.iter().map(|byte| (*dc, *byte)))
        .collect()
}

fn received(sim: &Simulator) -> Vec<(Dc, u8)> {
    let level = |dc| {
        if dc == oled_sim::Dc::Data {
            Data
        } else {
            Command
        }
    };
    sim.take_trace()
        .bytes()
        .into_iter()
        .map(|(dc, byte)| (level(dc), byte))
        .collect()
}

/// Returns every way in which one call of `work` can fail: before or after it takes effect, and
/// once or until the fault is cleared.
fn faults_of(sim: &Simulator, work: impl FnOnce()) -> Vec<Fault> {
    sim.log_calls();
    work();
    let once = faults(sim).into_iter();
    let faults: Vec<_> = once.flat_map(|fault| [fault, fault.persistent()]).collect();
    assert!(!faults.is_empty());
    faults
}

/// Checks that after an interrupted write of [`PAYLOAD`], the chip gets a prefix of it and
/// then the whole of the next write.
fn check_recovery(chip: &Chip, sim: &Simulator, bus: &mut AnyBus, case: &str) {
    bus.write(Command, &[chip.harmless]).unwrap();
    let mut got = received(sim);
    assert_eq!(got.pop(), Some((Command, chip.harmless)), "{case}");
    assert!(
        tagged(&[(Data, PAYLOAD)]).starts_with(&got),
        "{case}: {got:02x?}"
    );
    let cut_in_a_pixel = got.len() % 2 == 1;
    let mut broken = sim.violations();
    broken.retain(|violation| !(cut_in_a_pixel && violation.rule == Rule::IncompletePixel));
    assert_eq!(broken, [], "{case}");
}

#[test]
fn every_bus_delivers_the_bytes_blocking_and_async() {
    for chip in CHIPS {
        let script = [chip.start, &[(Data, PAYLOAD)]].concat();
        for wiring in chip.wirings() {
            for blocking in [true, false] {
                let sim = chip.powered();
                let mut bus = wiring.connect(&sim);
                for &(dc, bytes) in &script {
                    if blocking {
                        bus.write(dc, bytes).unwrap();
                    } else {
                        block_on(bus::AsyncBus::write(&mut bus, dc, bytes)).unwrap();
                    }
                }
                assert_eq!(
                    received(&sim),
                    tagged(&script),
                    "{} on {wiring:?}",
                    chip.module
                );
                assert!(sim.is_on());
                sim.assert_no_violations();
            }
        }
    }
}

fn check_read_back(chip: &Chip, sim: &Simulator, mut bus: impl ReadBus) {
    play(&mut bus, chip.start);
    bus.write(Data, PAYLOAD).unwrap();
    play(&mut bus, chip.rewind);
    let mut after_dummy = [0; 5];
    bus.read(Data, &mut after_dummy).unwrap();
    assert_eq!(after_dummy[1..], *PAYLOAD, "{}", chip.module);
    bus.write(Command, &[chip.harmless]).unwrap();
    assert_eq!(received(sim).last(), Some(&(Command, chip.harmless)));
    sim.assert_no_violations();
}

#[test]
fn ram_reads_back_at_each_chips_own_timing() {
    for protocol in PROTOCOLS {
        for chip in CHIPS {
            let Some(timing) = chip.timing else { continue };
            let sim = chip.powered();
            let bus = wiring::parallel(&sim, protocol, wiring::whole_port(&sim));
            check_read_back(&chip, &sim, bus.timing(timing));

            let sim = chip.powered();
            let bus = wiring::parallel(&sim, protocol, wiring::open_drain_port(&sim));
            check_read_back(&chip, &sim, bus.timing(timing));
        }
        let sim = US2066.powered();
        let port = wiring::open_drain_nibble_port(&sim);
        check_read_back(&US2066, &sim, wiring::parallel(&sim, protocol, port));
    }
    let sim = US2066.powered();
    check_read_back(&US2066, &sim, wiring::i2c(&sim, I2cAddress::Sa0High));
}

#[test]
fn the_simulator_rejects_a_faster_chips_timing() {
    let sim = SSD1333.powered();
    let bus = wiring::parallel(&sim, Protocol::I8080, wiring::whole_port(&sim));
    play(&mut bus.timing(Timing::SSD1331), SSD1333.start);
    sim.assert_violated(Rule::BusTiming);
}

#[test]
fn a_write_survives_every_fault() {
    let mut tried = 0;
    for chip in CHIPS {
        // `display-interface-parallel-gpio` starts its pulse before it sets the data, so it cannot
        // finish an interrupted byte.
        for wiring in chip
            .wirings()
            .filter(|wiring| *wiring != Wiring::InterfaceParallel)
        {
            let (sim, mut bus) = chip.started(wiring);
            for fault in faults_of(&sim, || bus.write(Data, PAYLOAD).unwrap()) {
                let case = format!("{} on {wiring:?}, {fault:?}", chip.module);
                let (sim, mut bus) = chip.started(wiring);
                sim.inject(fault);
                assert!(bus.write(Data, PAYLOAD).is_err(), "{case}");
                sim.clear_faults();
                check_recovery(&chip, &sim, &mut bus, &case);
                tried += 1;
            }
        }
    }
    println!("{tried} faults tried");
}

#[test]
fn a_write_survives_being_dropped_at_every_await() {
    for chip in CHIPS {
        for wiring in chip.wirings() {
            for polls in 1.. {
                let (sim, mut bus) = chip.started(wiring);
                sim.set_pending_every(1);
                let was_dropped =
                    !poll_and_drop(bus::AsyncBus::write(&mut bus, Data, PAYLOAD), polls);
                let case = format!("{} on {wiring:?}, {polls} polls", chip.module);
                check_recovery(&chip, &sim, &mut bus, &case);
                if !was_dropped {
                    assert!(
                        polls > PAYLOAD.len() || wiring == Wiring::InterfaceParallel,
                        "{case}"
                    );
                    break;
                }
            }
        }
    }
}

/// `ExclusiveDevice` leaves CS low when its future is dropped, or when its pin fails. The chip is
/// then in the middle of a word.
#[test]
fn a_3_wire_bus_is_back_in_step_after_cs_was_left_low() {
    let started = || {
        let sim = SSD1351.powered();
        sim.set_three_wire_spi();
        let device = ExclusiveDevice::new_no_delay(sim.spi_bus(), sim.chip_select_pin());
        let mut bus = AnyBus::new(bus::Spi3Wire::new(device.unwrap()));
        play(&mut bus, SSD1351.start);
        sim.take_trace();
        (sim, bus)
    };
    let (sim, mut bus) = started();
    let mut left_low = [0; 2];
    for fault in faults_of(&sim, || bus.write(Data, PAYLOAD).unwrap()) {
        let (sim, mut bus) = started();
        sim.inject(fault);
        assert!(bus.write(Data, PAYLOAD).is_err());
        sim.clear_faults();
        left_low[0] += usize::from(sim.is_selected());
        check_recovery(&SSD1351, &sim, &mut bus, &format!("{fault:?}"));
    }
    for polls in 1.. {
        let (sim, mut bus) = started();
        sim.set_pending_every(1);
        if poll_and_drop(bus::AsyncBus::write(&mut bus, Data, PAYLOAD), polls) {
            break;
        }
        left_low[1] += usize::from(sim.is_selected());
        check_recovery(&SSD1351, &sim, &mut bus, &format!("{polls} polls"));
    }
    assert!(!left_low.contains(&0));
}

#[test]
fn a_3_wire_bus_carries_a_write_of_any_length_in_nine_bits_a_byte() {
    let (sim, mut bus) = SSD1351.started(Wiring::Spi3Wire);
    let bytes = Vec::from_iter((0..=u8::MAX).map(|byte| byte.wrapping_mul(0x9D)));
    for len in 1..=bytes.len() {
        sim.take_counters();
        bus.write(Data, &bytes[..len]).unwrap();
        assert_eq!(received(&sim), tagged(&[(Data, &bytes[..len])]));
        assert_eq!(sim.counters().bus_bytes as usize, (9 * len).div_ceil(8));
    }
    sim.assert_no_violations();
}

#[test]
fn the_first_write_survives_every_fault_and_raises_cs() {
    for protocol in PROTOCOLS {
        let wiring = Wiring::NibblePort(protocol);
        let sim = US2066.powered();
        for fault in faults_of(&sim, || wiring.connect(&sim).write(Data, PAYLOAD).unwrap()) {
            let sim = US2066.powered();
            let mut bus = wiring.connect(&sim);
            sim.inject(fault);
            assert!(bus.write(Data, PAYLOAD).is_err());
            assert!(
                !sim.is_selected() || fault == fault.persistent(),
                "{fault:?}"
            );
            sim.clear_faults();
            check_recovery(&US2066, &sim, &mut bus, &format!("{fault:?}"));
        }
    }
}

#[test]
fn an_interrupted_read_leaves_a_4_bit_bus_in_step() {
    for protocol in PROTOCOLS {
        let connect = || {
            let sim = US2066.powered();
            let mut bus = wiring::parallel(&sim, protocol, wiring::whole_nibble_port(&sim));
            play(&mut bus, US2066.start);
            (sim, bus)
        };
        let (sim, mut bus) = connect();
        for fault in faults_of(&sim, || bus.read(Command, &mut [0; 2]).unwrap()) {
            let (sim, mut bus) = connect();
            sim.inject(fault);
            assert!(bus.read(Command, &mut [0; 2]).is_err());
            sim.clear_faults();
            check_read_back(&US2066, &sim, bus);
        }
        for polls in 1.. {
            let (sim, mut bus) = connect();
            let was_dropped = !poll_and_drop(
                bus::AsyncReadBus::read(&mut bus, Command, &mut [0; 2]),
                polls,
            );
            check_read_back(&US2066, &sim, bus);
            if !was_dropped {
                break;
            }
        }
    }
}

#[test]
fn settling_through_the_wrappers_finishes_an_interrupted_byte_before_a_reset() {
    for blocking in [true, false] {
        for polls in 1.. {
            let (sim, mut bus) = US2066.started(Wiring::NibblePort(Protocol::M6800));
            let mut bus = Limited::spidev(Lent(&mut bus));
            if poll_and_drop(bus::AsyncBus::write(&mut bus, Data, PAYLOAD), polls) {
                break;
            }
            if blocking {
                bus.settle().unwrap();
            } else {
                block_on(bus::AsyncBus::settle(&mut bus)).unwrap();
            }
            assert!(!sim.is_selected());

            sim.lose_power();
            sim.advance(Duration::from_secs(1));
            sim.take_trace();
            play(&mut bus, US2066.start);
            assert_eq!(received(&sim), tagged(US2066.start));
        }
    }
}

#[test]
fn a_176x176_frame_passes_spidev_only_when_limited() {
    let frame = PAYLOAD.repeat(176 * 176 / 2);
    let sim = SSD1333.powered();
    sim.set_longest_transfer(4096);
    let mut bus = wiring::spi(&sim);
    play(&mut bus, SSD1333.start);
    sim.take_trace();

    assert_eq!(
        bus.write(Data, &frame),
        Err(SpiError::Device(WireError::TooLong))
    );
    Limited::spidev(bus).write(Data, &frame).unwrap();
    Limited::spidev(wiring::interface_spi(&sim))
        .write(Data, &frame)
        .unwrap();
    assert_eq!(received(&sim), tagged(&[(Data, &frame), (Data, &frame)]));
    sim.assert_no_violations();
}

#[test]
fn i2c_framing_is_under_two_percent_of_a_frame() {
    let (sim, mut bus) = SSD1333.started(Wiring::I2c(I2cAddress::Sa0Low));
    let frame = PAYLOAD.repeat(176 * 176 / 2);
    sim.take_counters();
    bus.write(Data, &frame).unwrap();
    let counted = sim.counters();
    assert_eq!(counted.data_bytes, 61_952);
    assert!((counted.bus_bytes - counted.data_bytes) * 50 < counted.data_bytes);
    sim.assert_no_violations();
}

#[test]
fn the_wrong_i2c_address_says_no_acknowledge() {
    let mut bus = I2c::new(SSD1333.powered().i2c(), I2cAddress::Sa0High);
    let error = bus.write(Command, &[0xAF]).unwrap_err();
    assert!(error.to_string().starts_with("no acknowledge"), "{error}");
}

#[test]
fn spidev_and_i2c_report_what_a_write_costs() {
    use wiring::{i2c, spi};

    let sim = Simulator::new(Module::Nhd160128B);
    assert_eq!(spi(&sim).write_cost(), 0);
    // 60 µs at 6.4 MHz.
    assert_eq!(Limited::spidev(spi(&sim)).write_cost(), 48);
    // The address and the control byte.
    assert_eq!(i2c(&sim, I2cAddress::Sa0Low).write_cost(), 2);
}
