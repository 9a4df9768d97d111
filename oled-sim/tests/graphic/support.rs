use std::time::Duration;

use embedded_graphics::pixelcolor::{Rgb565, Rgb888, raw::RawU16};
use embedded_hal::{digital::OutputPin, spi::SpiDevice};
use oled_sim::readings::Answer;
use oled_sim::{Chip, Leftover, Module, Rule, Simulator};

pub const SSD1331: Module = Module::Adafruit684;
pub const SSD1332: Module = Module::Ssd1332Color;
pub const SSD1333: Module = Module::Nhd176176B;
pub const SSD1351: Module = Module::Adafruit1431;
pub const SSD1357: Module = Module::Waveshare096Rgb;

pub fn hex(text: &str) -> Vec<u8> {
    text.split_whitespace()
        .map(|byte| u8::from_str_radix(byte, 16).unwrap())
        .collect()
}

/// Plays trace lines that are separated by semicolons.
pub fn play(sim: &Simulator, lines: &str) {
    sim.replay(&lines.replace(';', "\n").parse().unwrap());
}

pub fn rgb(word: u16) -> Rgb888 {
    Rgb565::from(RawU16::new(word)).into()
}

pub fn chip(sim: &Simulator) -> Chip {
    sim.module().glass().unwrap().chip()
}

pub fn lit(module: impl Into<Module>) -> Simulator {
    let sim = Simulator::new(module);
    sim.leave_running(Leftover::Lit);
    sim
}

/// On, upright and black, with one answer changed.
pub fn blank_under(module: impl Into<Module>, answer: impl Into<Answer>) -> Simulator {
    let sim = blank(module);
    sim.set_readings(answer.into().readings());
    sim
}

pub fn broken_rules(sim: &Simulator) -> Vec<Rule> {
    let violations = sim.take_violations();
    violations.iter().map(|violation| violation.rule).collect()
}

/// On, upright and black.
pub fn blank(module: impl Into<Module>) -> Simulator {
    let sim = lit(module);
    sim.paint(|_, _| 0);
    sim
}

pub trait Host {
    /// Bytes with D/C low.
    fn low(&self, bytes: &str);
    /// Bytes with D/C high.
    fn high(&self, bytes: &[u8]);
    /// Commands in the chip's dialect, with commas between them.
    fn send(&self, commands: &str);
    /// Opens a window for pixels.
    fn window(&self, columns: (u8, u8), rows: (u8, u8));
    /// Fills all of RAM by column and row.
    fn paint(&self, word_at: impl Fn(u16, u16) -> u16);
    fn wait_ms(&self, time: u64);
}

fn parameters_are_data(sim: &Simulator) -> bool {
    !matches!(chip(sim), Chip::Ssd1331 | Chip::Ssd1332)
}

impl Host for Simulator {
    fn low(&self, bytes: &str) {
        self.dc_pin().set_low().unwrap();
        self.spi_device().write(&hex(bytes)).unwrap();
    }

    fn high(&self, bytes: &[u8]) {
        self.dc_pin().set_high().unwrap();
        self.spi_device().write(bytes).unwrap();
    }

    fn send(&self, commands: &str) {
        for command in commands.split(',').map(str::trim) {
            if parameters_are_data(self) {
                self.low(&command[..2]);
                self.high(&hex(&command[2..]));
            } else {
                self.low(command);
            }
        }
    }

    fn window(&self, (left, right): (u8, u8), (top, bottom): (u8, u8)) {
        self.send(&format!("15 {left:x} {right:x}, 75 {top:x} {bottom:x}"));
        if parameters_are_data(self) {
            self.send("5C");
        }
    }

    fn paint(&self, word_at: impl Fn(u16, u16) -> u16) {
        let (columns, rows) = chip(self).ram_size();
        self.window((0, columns - 1), (0, rows - 1));
        let addresses = (0..rows).flat_map(|row| (0..columns).map(move |column| (column, row)));
        let words =
            addresses.flat_map(|(column, row)| word_at(column.into(), row.into()).to_be_bytes());
        self.high(&words.collect::<Vec<_>>());
    }

    fn wait_ms(&self, time: u64) {
        self.advance(Duration::from_millis(time));
    }
}

/// A different word at every address, and never black.
pub fn unique(column: u16, row: u16) -> u16 {
    (row + 1) << 8 | column
}
