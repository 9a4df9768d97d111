//! Boards that switch the panel supply with the chip's GPIO, cut the logic supply, or have RES on a
//! capacitor.

use std::time::Duration;

use embedded_hal::digital::OutputPin;
use embedded_hal::{i2c::I2c, spi::SpiDevice};
use oled_sim::{
    Chip, Glass, Leftover, Module, Pin, Readings, Rule, Simulator, WireError, character,
};

use crate::sheets::after_reset;
use crate::support::*;

/// A module whose GPIO switches its panel supply, and the trace lines that work it.
struct GpioBoard {
    module: Module,
    /// Sets the GPIO command's parameter to `##`.
    gpio: &'static str,
    /// Switches the display on, with every pixel lit.
    on: &'static str,
    off: &'static str,
}

impl GpioBoard {
    fn all() -> [Self; 4] {
        let graphic = |module| Self {
            module,
            gpio: "C b5; D ##",
            on: "C a5 af",
            off: "C ae",
        };
        let text = |module| Self {
            module,
            gpio: "C 2a 79 dc ## 78 28",
            on: "C 2b 08 06 28 0c 2b",
            off: "C 28 08",
        };
        let own_text = character::Glass::new(8, 2).unwrap().with_supply_on_gpio();
        [
            graphic(Module::FreetronicsOled128),
            graphic(Glass::new(Chip::Ssd1351, 64, 64).supply_on_gpio().into()),
            text(Module::WideHk1602),
            text(own_text.into()),
        ]
    }

    fn set_gpio(&self, sim: &Simulator, parameter: &str) {
        play(sim, &self.gpio.replace("##", parameter));
    }

    fn lit(&self) -> Simulator {
        let sim = after_reset(self.module);
        self.set_gpio(&sim, "03");
        play(&sim, self.on);
        assert!(!sim.picture().is_black() && !sim.appearance().is_black());
        sim.assert_no_violations();
        sim
    }
}

#[test]
fn the_panel_is_dark_unless_the_gpio_drives_high() {
    for board in GpioBoard::all() {
        for parameter in [None, Some("00"), Some("01"), Some("02")] {
            let sim = after_reset(board.module);
            parameter.inspect(|parameter| board.set_gpio(&sim, parameter));
            play(&sim, board.on);
            assert!(sim.is_on() && !sim.is_supplied());
            assert!(sim.picture().is_black() && sim.appearance().is_black());
            sim.assert_violated(Rule::PowerOrder);
        }
    }
    let sim = after_reset(Module::FreetronicsOled128);
    sim.send("B5 0E");
    assert!(!sim.is_supplied(), "GPIO1 is not the switch");
}

#[test]
fn the_gpio_may_fall_only_after_display_off() {
    for board in GpioBoard::all() {
        let sim = board.lit();
        play(&sim, board.off);
        board.set_gpio(&sim, "02");
        assert!(!sim.is_supplied());
        sim.assert_no_violations();

        let sim = board.lit();
        board.set_gpio(&sim, "02");
        assert!(sim.picture().is_black());
        sim.assert_violated(Rule::PowerOrder);
    }
}

#[test]
fn the_gpio_may_rise_only_after_a_pulse_on_a_wired_reset_pin() {
    for board in GpioBoard::all() {
        let sim = Simulator::new(board.module);
        let _reset = sim.reset_pin();
        sim.wait_ms(300);
        board.set_gpio(&sim, "03");
        sim.assert_violated(Rule::PowerOrder);
    }
}

#[test]
fn a_reset_or_a_loss_of_power_lets_go_of_the_gpio_supply() {
    let upsets: [fn(&Simulator); 2] = [Simulator::lose_power, |sim| {
        sim.reset_pin().set_low().unwrap();
        sim.wait_ms(1);
    }];
    for board in GpioBoard::all() {
        for upset in upsets {
            let sim = board.lit();
            upset(&sim);
            assert!(!sim.is_supplied());
            sim.assert_no_violations();
        }
    }
}

#[test]
fn a_supply_pin_and_the_gpio_must_both_be_on() {
    let sim = after_reset(Module::FreetronicsOled128);
    let mut pin = sim.supply_pin();
    sim.send("B5 03");
    assert!(!sim.is_supplied());
    pin.set_high().unwrap();
    assert!(sim.is_supplied());
    sim.send("B5 02");
    assert!(!sim.is_supplied());
    sim.assert_no_violations();
}

#[test]
fn earlier_firmware_leaves_the_gpio_supply_on() {
    let sim = Simulator::new(Module::FreetronicsOled128);
    sim.leave_running(Leftover::Lit);
    assert!(sim.is_supplied() && !sim.picture().is_black());
}

#[test]
fn the_logic_supply_goes_off_after_the_display_and_its_panel_supply() {
    let sim = lit(SSD1331);
    sim.set_logic_supply(false);
    assert!(!sim.is_on() && !sim.is_supplied());
    sim.assert_violated(Rule::PowerOrder);

    let sim = Simulator::new(SSD1331);
    let mut panel = sim.supply_pin();
    panel.set_high().unwrap();
    sim.set_logic_supply(false);
    sim.assert_violated(Rule::PowerOrder);
    panel.set_low().unwrap();
    sim.assert_no_violations();
    panel.set_high().unwrap();
    sim.assert_violated(Rule::PowerOrder);

    let sim = lit(Module::FreetronicsOled128);
    play(&sim, "C ae");
    sim.set_logic_supply(false);
    assert!(!sim.is_supplied());
    sim.assert_violated(Rule::PowerOrder);
}

#[test]
fn each_line_that_is_high_without_the_logic_supply_is_named() {
    type Line = fn(&Simulator) -> Pin;
    let lines: [(&str, Line); 7] = [
        ("RES", Simulator::reset_pin),
        ("CS", Simulator::chip_select_pin),
        ("D/C", Simulator::dc_pin),
        ("WR", Simulator::write_pin),
        ("RD", Simulator::read_pin),
        ("E", Simulator::enable_pin),
        ("R/W", Simulator::read_write_pin),
    ];
    let assert_names = |sim: &Simulator, name: &str| {
        assert!(sim.violations()[0].detail.ends_with(name), "{name}");
        sim.assert_violated(Rule::InputWhileUnpowered);
    };
    for module in [SSD1351, Module::Nhd0216Mw] {
        for (name, line) in lines {
            let sim = Simulator::new(module);
            let mut pin = line(&sim);
            pin.set_high().unwrap();
            sim.set_logic_supply(false);
            assert_names(&sim, name);
            pin.set_low().unwrap();
            sim.take_violations();
            pin.set_high().unwrap();
            assert_names(&sim, name);
        }
        let sim = Simulator::new(module);
        sim.set_logic_supply(false);
        sim.data_pins()[3].set_high().unwrap();
        assert_names(&sim, "data");
    }
}

#[test]
fn traffic_for_any_device_on_the_bus_feeds_an_unpowered_chip() {
    let sim = Simulator::new(SSD1331);
    let other = sim.add_display(SSD1331);
    sim.set_logic_supply(false);
    other.send("AD 8E, AF");
    assert!(other.is_on() && !sim.is_on());
    other.assert_no_violations();
    sim.assert_violated(Rule::InputWhileUnpowered);

    let sim = Simulator::new(SSD1333);
    sim.set_logic_supply(false);
    let result = sim.i2c().write(0x3C, &[0x00, 0xAF]);
    assert_eq!(result, Err(WireError::NoAcknowledge));
    sim.assert_violated(Rule::InputWhileUnpowered);
}

#[test]
fn every_line_of_an_8080_bus_can_be_lowered_and_raised_without_a_violation() {
    for has_chip_select in [true, false] {
        let sim = lit(SSD1351);
        play(&sim, "C ae");
        sim.set_gpio_time(Duration::from_micros(1));
        let mut lines = vec![sim.reset_pin(), sim.write_pin(), sim.read_pin()];
        lines.extend(has_chip_select.then(|| sim.chip_select_pin()));
        let mut logic = sim.logic_supply_pin();

        lines.iter_mut().for_each(|line| line.set_low().unwrap());
        logic.set_low().unwrap();
        sim.wait_ms(60_000);
        logic.set_high().unwrap();
        lines.reverse();
        lines.iter_mut().for_each(|line| line.set_high().unwrap());
        sim.assert_no_violations();

        sim.wait_ms(300);
        if has_chip_select {
            sim.chip_select_pin().set_low().unwrap();
        }
        sim.data_port().write(0xAF).unwrap();
        sim.write_pin().set_low().unwrap();
        sim.write_pin().set_high().unwrap();
        assert!(sim.is_on());
        sim.assert_no_violations();
    }
}

#[test]
fn the_chip_starts_afresh_when_the_logic_supply_returns() {
    let sim = blank(SSD1351);
    play(&sim, "C ae");
    sim.chip_select_pin().set_low().unwrap();
    sim.dc_pin().set_low().unwrap();
    sim.reset_pin().set_low().unwrap();
    sim.set_logic_supply(false);
    sim.wait_ms(1000);
    sim.set_logic_supply(true);
    sim.reset_pin().set_high().unwrap();
    assert_eq!(sim.registers(), Simulator::new(SSD1351).registers());
    assert!(!sim.ram().is_black());
    sim.assert_no_violations();

    // RES rose at once, which is no reset, so the panel supply may not follow yet.
    sim.supply_pin().set_high().unwrap();
    sim.assert_violated(Rule::PowerOrder);
    sim.wait_ms(299);
    sim.send("E3");
    sim.assert_violated(Rule::EarlyCommand);
}

#[test]
fn a_brief_loss_of_power_does_not_check_the_lines() {
    let sim = lit(SSD1351);
    let _high_lines = (sim.reset_pin(), sim.spi_device());
    sim.lose_power();
    sim.assert_no_violations();
}

#[test]
fn a_capacitor_holds_the_chip_in_reset_after_every_power_on() {
    let sim = Simulator::new(SSD1332);
    sim.set_reset_rise_time(Duration::from_millis(150));
    let power_cycles: [fn(&Simulator); 3] = [
        |_| {},
        Simulator::lose_power,
        |sim| {
            sim.set_logic_supply(false);
            sim.wait_ms(1000);
            sim.set_logic_supply(true);
        },
    ];
    for power_cycle in power_cycles {
        sim.chip_select_pin().set_low().unwrap();
        power_cycle(&sim);
        sim.wait_ms(150);
        sim.send("AF");
        assert!(!sim.is_on());
        sim.assert_violated(Rule::EarlyCommand);
        sim.send("AF");
        assert!(sim.is_on());
        sim.send("AE");
        sim.assert_no_violations();
    }
}

#[test]
fn the_wait_after_a_capacitors_reset_follows_the_readings() {
    let sim = Simulator::new(Module::Nhd0216Mw);
    sim.set_reset_rise_time(Duration::from_millis(150));
    sim.set_readings(Readings::HARSHEST);
    let mut spi = sim.spi_device();
    let mut home = || spi.write(&[0xF8, 0x40, 0x00]).unwrap();
    sim.advance(Duration::from_micros(150_900));
    home();
    sim.assert_violated(Rule::EarlyCommand);
    sim.advance(Duration::from_micros(100));
    home();
    sim.assert_no_violations();
}
