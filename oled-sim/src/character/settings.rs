//! Every register of the controller, with its reset value.

use super::layout::Layout;
use super::{Glass, Rom};
use crate::Registers;
use crate::noise::Noise;
use crate::readings::ResetState;

pub(super) const LONGEST_SCROLL: u8 = 48;

/// The US2066's registers. The comment on each field starts with its name in the datasheet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Settings {
    /// RE: the extended command set is selected.
    pub extended: bool,
    /// IS: the special registers are selected.
    pub special: bool,
    /// SD: the OLED command set is selected.
    pub oled_set: bool,
    /// The opcode of a command that still waits for its parameter.
    pub awaiting_parameter: Option<u8>,
    /// AC: the address counter, and the RAM that it points into.
    pub address: Address,
    /// I/D: the address rises after each access.
    pub increment: bool,
    /// S: the display shifts after each write to DDRAM.
    pub shift_on_write: bool,
    /// D: the display is on.
    pub display_on: bool,
    /// C: the underline cursor is on.
    pub cursor: bool,
    /// B: the cell at the cursor blinks.
    pub cursor_blink: bool,
    /// B/W: the cell at the cursor is inverted.
    pub inverting_cursor: bool,
    /// N: two or four lines, not one or three.
    pub even_lines: bool,
    /// NW: three or four lines, not one or two.
    pub many_lines: bool,
    /// FW: characters are six dots wide.
    pub six_dot: bool,
    /// DH: double height is on.
    pub double_height: bool,
    /// UD2 and UD1, as bits 1 and 0: which lines are tall.
    pub double_height_layout: u8,
    /// DH': display shift is enabled in place of dot scroll.
    pub shift_enabled: bool,
    /// DS4 to DS1: the lines that shift. Bit 0 is the first line.
    pub shift_lines: u8,
    /// HS4 to HS1: the lines that scroll by dots. Bit 0 is the first line.
    pub scroll_lines: u8,
    /// SQ: the dot scroll to the left, 0 to 48.
    pub scroll_dots: u8,
    /// How many characters each line has been shifted to the left, modulo its length.
    pub shift: [u8; 4],
    /// BE: CGRAM rows may blink.
    pub cgram_blink: bool,
    /// REV: every dot is inverted.
    pub reverse: bool,
    /// BDC: the scan runs from COM0 to COM31.
    pub com_forward: bool,
    /// BDS: the scan runs from SEG0 to SEG99.
    pub seg_forward: bool,
    /// 71h: the regulator for 5 V I/O is enabled.
    pub regulator: bool,
    /// 72h: the character ROM.
    pub rom: Rom,
    /// 72h: OPR1 and OPR0, which decide how many of the first 16 codes show CGRAM instead of ROM.
    pub opr: u8,
    /// The parameter of 81h.
    pub contrast: u8,
    /// The parameter of D5h: oscillator frequency and divide ratio.
    pub clock: u8,
    /// The parameter of D9h: phase 2 and phase 1.
    pub phases: u8,
    /// The parameter of DAh.
    pub seg_pins: u8,
    /// The parameter of DBh.
    pub vcomh: u8,
    /// The parameter of DCh: VSL and GPIO.
    pub vsl_gpio: u8,
    /// The parameter of 23h: fade mode and interval.
    pub fade: u8,
}

/// The settings that decide which SEG pin carries a column of dots.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct SegMapping {
    /// BDS: the scan runs from SEG0 to SEG99.
    pub forward: bool,
    /// The parameter of DAh.
    pub pins: u8,
}

/// Where the address counter points.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Address {
    /// An address in DDRAM, which holds the text: 00h to 7Fh.
    Ddram(u8),
    /// An address in CGRAM, which holds the custom glyphs: 00h to 3Fh.
    Cgram(u8),
}

impl Settings {
    /// Returns the reset values. The datasheet has none for N, NW or the ROM, so `state` chooses
    /// those.
    pub fn after_reset(glass: &Glass, state: ResetState) -> Self {
        let (four_lines, rom) = match state {
            ResetState::FourLinesRomC => (true, Rom::C),
            ResetState::OneLineRomA => (false, Rom::A),
        };
        Self {
            extended: false,
            special: false,
            oled_set: false,
            awaiting_parameter: None,
            address: Address::Ddram(0),
            increment: true,
            shift_on_write: false,
            display_on: false,
            cursor: false,
            cursor_blink: false,
            inverting_cursor: false,
            even_lines: four_lines,
            many_lines: four_lines,
            six_dot: false,
            double_height: false,
            double_height_layout: 0b11,
            shift_enabled: false,
            shift_lines: 0b1111,
            scroll_lines: 0b1111,
            scroll_dots: 0,
            shift: [0; 4],
            cgram_blink: false,
            reverse: false,
            com_forward: glass.strapped_scan.com_forward,
            seg_forward: glass.strapped_scan.seg_forward,
            regulator: true,
            rom: glass.fixed_rom.unwrap_or(rom),
            opr: 0,
            contrast: 0x7F,
            clock: 0x70,
            phases: 0x78,
            seg_pins: 0x10,
            vcomh: 0x20,
            vsl_gpio: 0x02,
            fade: 0,
        }
    }

    /// Returns random values that the registers can hold.
    pub fn scrambled(glass: &Glass, noise: &mut Noise) -> Self {
        let extended = noise.flag();
        let mut settings = Self {
            extended,
            oled_set: extended && noise.flag(),
            awaiting_parameter: None,
            address: if noise.flag() {
                Address::Ddram(noise.byte() & 0x7F)
            } else {
                Address::Cgram(noise.byte() & 0x3F)
            },
            special: noise.flag(),
            increment: noise.flag(),
            shift_on_write: noise.flag(),
            display_on: noise.flag(),
            cursor: noise.flag(),
            cursor_blink: noise.flag(),
            inverting_cursor: noise.flag(),
            six_dot: noise.flag(),
            double_height: noise.flag(),
            shift_enabled: noise.flag(),
            cgram_blink: noise.flag(),
            reverse: noise.flag(),
            com_forward: noise.flag(),
            seg_forward: noise.flag(),
            regulator: noise.flag(),
            even_lines: noise.flag(),
            many_lines: noise.flag(),
            double_height_layout: noise.byte() & 0b11,
            shift_lines: noise.byte() & 0x0F,
            scroll_lines: noise.byte() & 0x0F,
            scroll_dots: noise.byte() % (LONGEST_SCROLL + 1),
            shift: [0; 4],
            rom: glass
                .fixed_rom
                .unwrap_or(Rom::ALL[usize::from(noise.byte()) % Rom::ALL.len()]),
            opr: noise.byte() & 0b11,
            contrast: noise.byte(),
            clock: noise.byte(),
            phases: noise.byte(),
            seg_pins: noise.byte() & 0x30,
            vcomh: noise.byte() & 0x70,
            vsl_gpio: noise.byte() & 0x83,
            fade: noise.byte() & 0x3F,
        };
        let length = Layout::of(settings.lines()).length;
        settings.shift.fill_with(|| noise.byte() % length);
        settings
    }

    /// Returns the registers by name. The documentation of [`crate::character`] lists the names.
    pub fn snapshot(&self) -> Registers {
        let (Address::Ddram(address) | Address::Cgram(address)) = self.address;
        let values = [
            ("address", address),
            (
                "address_in_cgram",
                matches!(self.address, Address::Cgram(_)).into(),
            ),
            ("lines", self.lines()),
            ("rom", self.rom as u8),
            ("extended", self.extended.into()),
            ("special", self.special.into()),
            ("oled_set", self.oled_set.into()),
            ("increment", self.increment.into()),
            ("shift_on_write", self.shift_on_write.into()),
            ("display_on", self.display_on.into()),
            ("cursor", self.cursor.into()),
            ("cursor_blink", self.cursor_blink.into()),
            ("inverting_cursor", self.inverting_cursor.into()),
            ("six_dot", self.six_dot.into()),
            ("double_height", self.double_height.into()),
            ("shift_enabled", self.shift_enabled.into()),
            ("cgram_blink", self.cgram_blink.into()),
            ("reverse", self.reverse.into()),
            ("com_forward", self.com_forward.into()),
            ("seg_forward", self.seg_forward.into()),
            ("regulator", self.regulator.into()),
            ("double_height_layout", self.double_height_layout),
            ("shift_lines", self.shift_lines),
            ("scroll_lines", self.scroll_lines),
            ("scroll_dots", self.scroll_dots),
            ("opr", self.opr),
            ("contrast", self.contrast),
            ("clock", self.clock),
            ("phases", self.phases),
            ("seg_pins", self.seg_pins),
            ("vcomh", self.vcomh),
            ("vsl_gpio", self.vsl_gpio),
            ("fade", self.fade),
        ];
        let mut registers = Registers::default();
        for (name, value) in values {
            registers.set(name, &[value]);
        }
        registers.set("shift", &self.shift);
        registers.set("awaiting_parameter", self.awaiting_parameter.as_slice());
        registers
    }

    pub fn seg_mapping(&self) -> SegMapping {
        SegMapping {
            forward: self.seg_forward,
            pins: self.seg_pins,
        }
    }

    /// Returns the number of lines that N and NW select, 1 to 4.
    pub fn lines(&self) -> u8 {
        1 + u8::from(self.even_lines) + 2 * u8::from(self.many_lines)
    }

    /// Returns the CGRAM slot that a character code shows, or `None` if the code shows a ROM
    /// character.
    pub fn cgram_slot(&self, code: u8) -> Option<u8> {
        let cgram_codes = match self.opr {
            0b00 => 16,
            0b01 => 8,
            0b10 => 6,
            _ => 0,
        };
        (code < cgram_codes).then_some(code % 8)
    }

    pub fn double_height_is_forbidden(&self) -> bool {
        self.double_height
            && match self.lines() {
                1 => true,
                2 => self.double_height_layout != 0b11,
                3 => self.double_height_layout & 0b01 == 0,
                _ => false,
            }
    }
}
