//! The 8080 and 6800 buses, at pin level.

use std::time::Duration;

use display_interface::{DataFormat, WriteOnlyDataCommand};
use display_interface_parallel_gpio::{Generic8BitBus, PGPIO8BitInterface};
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{InputPin, OutputPin};
use oled_sim::{Rule, Simulator};

use crate::support::*;

/// A master, with its times in nanoseconds.
#[derive(Clone, Copy)]
struct Master {
    motorola: bool,
    setup: u32,
    write_pulse: u32,
    read_pulse: u32,
    recovery: u32,
}

/// The SSD1333's sheet, to the nanosecond.
const INTEL: Master = Master {
    motorola: false,
    setup: 10,
    write_pulse: 60,
    read_pulse: 180,
    recovery: 230,
};
const MOTOROLA: Master = Master {
    motorola: true,
    setup: 24,
    recovery: 216,
    ..INTEL
};

impl Master {
    fn strobe<T>(self, sim: &Simulator, data: bool, read: bool, sample: impl FnOnce() -> T) -> T {
        sim.dc_pin().set_state(data.into()).unwrap();
        let mut strobe = match (self.motorola, read) {
            (true, _) => {
                sim.read_write_pin().set_state(read.into()).unwrap();
                sim.enable_pin()
            }
            (false, true) => sim.read_pin(),
            (false, false) => sim.write_pin(),
        };
        sim.delay().delay_ns(self.setup);
        strobe.set_state(self.motorola.into()).unwrap();
        sim.delay().delay_ns(if read {
            self.read_pulse
        } else {
            self.write_pulse
        });
        let sampled = sample();
        strobe.set_state((!self.motorola).into()).unwrap();
        sim.delay().delay_ns(self.recovery);
        sampled
    }

    fn write(self, sim: &Simulator, data: bool, bytes: &str) {
        sim.data_port().set_output().unwrap();
        for byte in hex(bytes) {
            sim.data_port().write(byte).unwrap();
            self.strobe(sim, data, false, || ());
        }
    }

    fn read(self, sim: &Simulator, data: bool, count: usize) -> Vec<u8> {
        sim.data_port().set_input().unwrap();
        (0..count)
            .map(|_| self.strobe(sim, data, true, || sim.data_port().read().unwrap()))
            .collect()
    }
}

#[test]
fn pixels_go_in_and_come_back_after_a_dummy_read() {
    for master in [INTEL, MOTOROLA] {
        let sim = lit(SSD1333);
        master.write(&sim, false, "15");
        master.write(&sim, true, "00 01");
        master.write(&sim, false, "75");
        master.write(&sim, true, "00 00");
        master.write(&sim, false, "5C");
        master.write(&sim, true, "F8 00 12 34");
        assert_eq!(sim.counters().writes, 6);
        assert!(sim.trace().to_string().contains("D f8 00 12 34\n"));
        sim.picture().assert_art(0, 0, &["R"]);

        master.write(&sim, false, "5D");
        assert_eq!(master.read(&sim, true, 5)[1..], hex("F8 00 12 34"));
        sim.assert_no_violations();
        master.write(&sim, false, "E3");
        master.read(&sim, true, 1);
        sim.assert_violated(Rule::WrongDc);
    }
}

#[test]
fn the_status_shows_whether_the_display_is_off() {
    let sim = lit(SSD1332);
    assert_eq!(INTEL.read(&sim, false, 1)[0] & 0xC0, 0x00);
    INTEL.write(&sim, false, "AE");
    assert_eq!(INTEL.read(&sim, false, 1)[0] & 0xC0, 0x40);
    sim.assert_no_violations();
}

#[test]
fn a_bus_time_that_is_one_nanosecond_short_is_reported() {
    let cases = [
        (
            Master {
                write_pulse: 59,
                recovery: 999,
                ..INTEL
            },
            "strobe's width",
        ),
        (
            Master {
                recovery: 229,
                ..INTEL
            },
            "cycle time",
        ),
        (
            Master {
                write_pulse: 999,
                recovery: 49,
                ..INTEL
            },
            "between strobes",
        ),
        (
            Master {
                write_pulse: 999,
                setup: 99,
                recovery: 19,
                ..INTEL
            },
            "data hold",
        ),
        (
            Master {
                setup: 23,
                recovery: 999,
                ..MOTOROLA
            },
            "D/C setup",
        ),
        (
            Master {
                read_pulse: 179,
                ..INTEL
            },
            "access time",
        ),
    ];
    for (master, what) in cases {
        let sim = lit(SSD1333);
        master.write(&sim, false, "C7");
        master.write(&sim, true, "01");
        master.read(&sim, false, 1);
        assert!(
            sim.violations()[0].detail.contains(what),
            "{what}: {:?}",
            sim.violations()
        );
        sim.assert_violated(Rule::BusTiming);
    }
}

#[test]
fn only_one_side_may_drive_the_data_lines() {
    let sim = lit(SSD1332);
    let mut pins = sim.data_pins();
    INTEL.strobe(&sim, false, true, || ());
    sim.assert_violated(Rule::BusConflict);

    pins.iter_mut().for_each(|pin| pin.set_high().unwrap());
    assert!(INTEL.strobe(&sim, false, true, || pins[6].is_low().unwrap()));
    sim.assert_no_violations();
}

#[test]
fn strobes_are_ignored_while_cs_is_high() {
    let sim = lit(SSD1331);
    let mut cs = sim.chip_select_pin();
    INTEL.write(&sim, false, "AE");
    assert!(sim.is_on());
    cs.set_low().unwrap();
    INTEL.write(&sim, false, "AE");
    assert!(!sim.is_on());
}

#[test]
fn display_interface_parallel_gpio_works_on_slow_enough_pins() {
    for (gpio_ns, is_slow_enough) in [(65, true), (0, false)] {
        let sim = lit(SSD1331);
        sim.set_gpio_time(Duration::from_nanos(gpio_ns));
        let bus = Generic8BitBus::new(sim.data_pins().into());
        let mut interface = PGPIO8BitInterface::new(bus, sim.dc_pin(), sim.write_pin());
        interface
            .send_commands(DataFormat::U8(&hex("15 02 05 75 01 01")))
            .unwrap();
        interface
            .send_data(DataFormat::U8(&hex("FF FF FF E0")))
            .unwrap();
        sim.picture().assert_art(2, 1, &["#Y"]);
        if is_slow_enough {
            sim.assert_no_violations()
        } else {
            sim.assert_violated(Rule::BusTiming)
        }
    }
}

#[test]
fn a_trace_keeps_the_waits_between_writes_and_drops_those_inside() {
    let sim = lit(SSD1331);
    sim.set_gpio_time(Duration::from_nanos(20));
    INTEL.write(&sim, false, "25 00 00 00 00");
    sim.delay().delay_us(10);
    INTEL.write(&sim, false, "AE");
    let between = INTEL.recovery + 10_000 + INTEL.setup;
    assert_eq!(
        sim.trace().to_string(),
        format!("W 10\nC 25 00 00 00 00\nW {between}\nC ae\nW 230\n")
    );
}
