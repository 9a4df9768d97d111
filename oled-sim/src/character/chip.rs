//! The core of the US2066: it takes command and data bytes, accesses RAM, and keeps the busy flag.

use std::collections::BTreeMap;

use super::layout::{DDRAM_BYTES, Layout};
use super::opcode::takes_data;
use super::ram::{CGRAM_BYTES, Ram};
use super::screen::Screen;
use super::settings::{Address, Settings};
use super::{Glass, font};
use crate::bus::FLOATING;
use crate::meter::Written;
use crate::noise::Noise;
use crate::readings::{AddressWrap, ByteTime, ClearTime, StatusOrder, WrongDcParameter};
use crate::time::{MICROSECOND, Nanos};
use crate::{Dc, Readings, Rule};

const PART_ID: u8 = 0x21;
const BUSY_FLAG: u8 = 0x80;
const ADDRESS_BITS: u8 = 0x7F;

/// The busy times that the test has set. They override the readings.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct BusyTimes {
    pub clear_and_home: Option<Nanos>,
    pub other: Option<Nanos>,
    pub stuck: bool,
}

#[derive(Clone, Debug)]
pub(super) struct Chip {
    pub glass: Glass,
    pub readings: Readings,
    pub settings: Settings,
    pub ram: Ram,
    pub last_parameters: BTreeMap<u8, u8>,
    pub busy_times: BusyTimes,
    /// Whether the current instruction takes as long as a clear. The instruction sets this itself.
    pub slow_instruction: bool,
    pub dummy_read_due: bool,
    /// The rules that the current byte broke. `Model` collects and reports them.
    pub broken: Vec<(Rule, String)>,
    /// The bytes of DDRAM, and then of CGRAM, that were written.
    written: Option<Written>,
    busy_until: Nanos,
    part_id_due: bool,
    /// Whether the address counter reached its value by a step that the datasheet does not
    /// describe.
    address_is_a_guess: bool,
}

impl Chip {
    pub fn new(glass: Glass, readings: Readings, noise: &mut Noise) -> Self {
        Self {
            glass,
            readings,
            settings: Settings::after_reset(&glass, readings.reset_state),
            ram: Ram::noise(noise),
            last_parameters: BTreeMap::new(),
            busy_times: BusyTimes::default(),
            slow_instruction: false,
            dummy_read_due: true,
            broken: Vec::new(),
            written: None,
            busy_until: 0,
            part_id_due: false,
            address_is_a_guess: false,
        }
    }

    /// Resets the registers. RAM fills with noise, because the datasheet does not promise that it
    /// survives a reset.
    pub fn reset(&mut self, noise: &mut Noise) {
        *self = Self {
            busy_times: self.busy_times,
            written: self.written.take(),
            ..Self::new(self.glass, self.readings, noise)
        };
    }

    /// Changes the glass and the readings. If the registers still have their reset values, they
    /// change to the reset values that go with the new glass and readings.
    pub fn rewire(&mut self, glass: Glass, readings: Readings) {
        if self.settings == Settings::after_reset(&self.glass, self.readings.reset_state) {
            self.settings = Settings::after_reset(&glass, readings.reset_state);
        }
        (self.glass, self.readings) = (glass, readings);
    }

    pub fn screen(&self, supply: bool) -> Screen<'_> {
        Screen {
            glass: &self.glass,
            readings: &self.readings,
            settings: &self.settings,
            ram: &self.ram,
            supply,
            font: font::rom_glyph,
        }
    }

    /// Returns the number of passes over RAM, and for each byte of DDRAM and then of CGRAM whether
    /// it was written since the last call.
    pub fn take_written(&mut self) -> (u64, Vec<bool>) {
        let start = || Written::new(DDRAM_BYTES + CGRAM_BYTES);
        self.written.get_or_insert_with(start).take()
    }

    pub fn is_busy(&self, now: Nanos) -> bool {
        self.busy_times.stuck || now < self.busy_until
    }

    /// Handles one written byte. A byte that comes while the chip is busy is reported, and is lost
    /// unless `forgiving` is set.
    pub fn write(&mut self, now: Nanos, dc: Dc, byte: u8, forgiving: bool) {
        if self.is_busy(now) {
            let detail = format!("{byte:02X}h came while the controller was busy");
            self.report(Rule::ByteWhileBusy, detail);
            if !forgiving {
                return;
            }
        }
        self.restart_status();
        let data = dc == Dc::Data;
        let before = self.settings;
        match self.settings.awaiting_parameter {
            Some(opcode) => self.awaited_byte(opcode, data, byte),
            None if data => self.write_ram(byte),
            None => self.command(byte),
        }
        let mapping = |r: &Settings| (r.rom, r.seg_mapping());
        if mapping(&before) != mapping(&self.settings) {
            self.ram.stale.fill(true);
        }
        let slow = std::mem::take(&mut self.slow_instruction);
        let time = if slow {
            self.clear_time()
        } else {
            self.byte_time()
        };
        let six_dot_extra = if self.settings.six_dot { time / 5 } else { 0 };
        self.busy_until = now.saturating_add(time).saturating_add(six_dot_extra);
    }

    pub fn read(&mut self, now: Nanos, dc: Dc) -> u8 {
        if self.settings.oled_set {
            self.report(
                Rule::WrongCommandSet,
                "a read came while SD=1; send 78h first".into(),
            );
            FLOATING
        } else if dc == Dc::Command {
            self.read_status(now)
        } else if self.is_busy(now) {
            self.report(
                Rule::ByteWhileBusy,
                "RAM was read while the controller was busy".into(),
            );
            FLOATING
        } else {
            self.read_ram()
        }
    }

    pub fn report(&mut self, rule: Rule, detail: String) {
        self.broken.push((rule, detail));
    }

    pub fn point_at(&mut self, address: Address) {
        self.settings.address = address;
        self.address_is_a_guess = false;
        self.dummy_read_due = true;
    }

    pub fn step_address(&mut self, forward: bool) {
        let step = if forward { 1 } else { -1 };
        let (address, promised) = match self.settings.address {
            Address::Ddram(address) => {
                let (next, promised) = Layout::of(self.settings.lines()).step(address, forward);
                let runs_on = !promised && self.readings.address_wrap == AddressWrap::RunsOn;
                let counted = address.wrapping_add_signed(step) & ADDRESS_BITS;
                (
                    Address::Ddram(if runs_on { counted } else { next }),
                    promised,
                )
            }
            Address::Cgram(address) => {
                let next = address.wrapping_add_signed(step);
                let wrapped = next % CGRAM_BYTES as u8;
                (Address::Cgram(wrapped), wrapped == next)
            }
        };
        self.settings.address = address;
        self.address_is_a_guess |= !promised && self.readings.address_wrap == AddressWrap::Unknown;
    }

    /// Returns the index in DDRAM of an address. Reports an address that is in a gap between lines,
    /// and returns `None` for it.
    pub fn ddram_index(&mut self, address: u8) -> Option<usize> {
        let lines = self.settings.lines();
        let index = Layout::of(lines).index(address);
        if index.is_none() {
            let detail = format!("there is no DDRAM address {address:02X}h in {lines}-line mode");
            self.report(Rule::AddressInGap, detail);
        }
        index
    }

    fn byte_time(&self) -> Nanos {
        let read = match self.readings.byte_time {
            ByteTime::None => 0,
            ByteTime::Us1 => MICROSECOND,
            ByteTime::Us20 => 20 * MICROSECOND,
            ByteTime::Us37 => 37 * MICROSECOND,
        };
        self.busy_times.other.unwrap_or(read)
    }

    fn clear_time(&self) -> Nanos {
        let read = match self.readings.clear_time {
            ClearTime::Us1520 => 1_520 * MICROSECOND,
            ClearTime::AsAnyByte => self.byte_time(),
            ClearTime::Ms2 => 2_000 * MICROSECOND,
        };
        self.busy_times.clear_and_home.unwrap_or(read)
    }

    fn restart_status(&mut self) {
        if self.readings.status_order == StatusOrder::Restarts {
            self.part_id_due = false;
        }
    }

    /// Handles the byte that follows a command with a parameter.
    fn awaited_byte(&mut self, opcode: u8, data: bool, byte: u8) {
        if data == takes_data(opcode) {
            self.settings.awaiting_parameter = None;
            return self.parameter(opcode, byte);
        }
        let (level, wanted) = if data {
            ("high", "low")
        } else {
            ("low", "high")
        };
        self.report(
            Rule::WrongDc,
            format!(
                "{byte:02X}h came with D/C {level}; the parameter of {opcode:02X}h needs {wanted}"
            ),
        );
        if self.readings.wrong_dc_parameter == WrongDcParameter::Taken {
            self.settings.awaiting_parameter = None;
            // The driver did not mean this byte as a parameter, so do not also report it as out of
            // range.
            let reported = self.broken.len();
            self.parameter(opcode, byte);
            self.broken.truncate(reported);
        } else if !data {
            self.settings.awaiting_parameter = None;
            self.command(byte);
        }
    }

    fn write_ram(&mut self, byte: u8) {
        if self.settings.oled_set {
            let detail = format!("data {byte:02X}h came while SD=1; send 78h first");
            return self.report(Rule::WrongCommandSet, detail);
        }
        self.check_address_is_known();
        let increment = self.settings.increment;
        let cell = match self.settings.address {
            Address::Cgram(address) => {
                self.ram.cgram[usize::from(address)] = byte;
                DDRAM_BYTES + usize::from(address)
            }
            Address::Ddram(address) => {
                let Some(index) = self.ddram_index(address) else {
                    return;
                };
                self.ram.ddram[index] = byte;
                self.ram.stale[index] = false;
                self.ram.written_under[index] = Some(self.settings.seg_mapping());
                if self.settings.shift_on_write {
                    self.shift_display(increment);
                }
                index
            }
        };
        if let Some(written) = &mut self.written {
            written.mark(cell);
        }
        self.step_address(increment);
        self.dummy_read_due = true;
    }

    /// Returns the next byte of a RAM read. The dummy read returns the complement of the right
    /// byte, so that a driver that forgets it cannot pass by chance.
    fn read_ram(&mut self) -> u8 {
        self.check_address_is_known();
        self.restart_status();
        let byte = match self.settings.address {
            Address::Cgram(address) => self.ram.cgram[usize::from(address)],
            Address::Ddram(address) => match self.ddram_index(address) {
                Some(index) => self.ram.ddram[index],
                None => return FLOATING,
            },
        };
        if std::mem::take(&mut self.dummy_read_due) {
            return !byte;
        }
        self.step_address(self.settings.increment);
        byte
    }

    fn read_status(&mut self, now: Nanos) -> u8 {
        let (Address::Ddram(address) | Address::Cgram(address)) = self.settings.address;
        let low_bits = if self.part_id_due { PART_ID } else { address };
        self.part_id_due = !self.part_id_due;
        low_bits | if self.is_busy(now) { BUSY_FLAG } else { 0 }
    }

    fn check_address_is_known(&mut self) {
        if std::mem::take(&mut self.address_is_a_guess) {
            let detail =
                "the address counter wrapped in a way that is not documented; set it first";
            self.report(Rule::UnknownPointer, detail.into());
        }
    }
}
