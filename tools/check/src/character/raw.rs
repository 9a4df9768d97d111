//! Sends raw commands to a US2066. The probes need sequences that the driver never sends.

use oled_common::bus::Dc;
use us2066::command::Gpio;

use super::panel::Character;
use crate::board::{Board, Outcome};
use crate::page::Page;

pub const CLEAR: u8 = 0x01;
pub const HOME: u8 = 0x02;
pub const DECREMENT: u8 = 0x04;
pub const INCREMENT: u8 = 0x06;
const DISPLAY_OFF: u8 = 0x08;
const DISPLAY_ON: u8 = 0x0C;
pub const SHIFT_LEFT: u8 = 0x18;
pub const CGRAM_ADDRESS: u8 = 0x40;
pub const DDRAM_ADDRESS: u8 = 0x80;

// These Function Set commands select a command set, and keep the chip in 2-line or 4-line mode.
pub const FUNDAMENTAL_SET: u8 = 0x28;
const SPECIAL_SET: u8 = 0x29;
pub const EXTENDED_SET: u8 = 0x2A;

// The extended set.
pub const UPRIGHT_SCAN: u8 = 0x06;
pub const MIRRORED_SCAN: u8 = 0x07;
const TWO_LINES: u8 = 0x08;
const FOUR_LINES: u8 = 0x09;
pub const DOT_SCROLL_MODE: u8 = 0x1C;
pub const SHIFT_MODE: u8 = 0x1D;
/// While IS is set, this lets only the first line shift or scroll, whichever of the two is
/// selected.
const ONLY_THE_FIRST_LINE: u8 = 0x11;
pub const SELECT_ROM: u8 = 0x72;
const LEAVE_OLED_SET: u8 = 0x78;
const ENTER_OLED_SET: u8 = 0x79;
pub const SCROLL_DOTS: u8 = 0x80;

// The OLED set.
const SEG_PINS: u8 = 0xDA;
const VSL_AND_GPIO: u8 = 0xDC;

const ROM_A_WITH_EIGHT_SLOTS: u8 = 0x00;
/// The code of the glyph that `init` makes solid.
pub const BLOCK: u8 = 0;
pub const SOLID_ROW: u8 = 0x1F;
pub const GLYPH_ROWS: u8 = 8;
const NUMBER_COLUMN: u8 = 14;

/// This wait and `CLEAR_MS` are several times the longest that any public driver uses.
const BYTE_US: u32 = 200;
pub const CLEAR_MS: u32 = 20;

/// Raw access to the chip, for one page. Its helpers for the other command sets return the chip to
/// the fundamental set.
pub struct Raw<'a, 'b> {
    pub panel: &'a Character,
    pub page: Page,
    pub board: &'a mut Board<'b>,
}

fn send_slowly(board: &mut Board<'_>, dc: Dc, bytes: &[u8]) -> Outcome {
    bytes.chunks(1).try_for_each(|byte| {
        board.bus.write(dc, byte)?;
        board.delay.delay_us(BYTE_US);
        Ok(())
    })
}

/// Drives the chip's GPIO to `level`, if that pin switches the panel supply.
fn switch_gpio_supply(panel: &Character, board: &mut Board<'_>, level: Gpio) -> Outcome {
    if panel.supply_on_gpio {
        send_slowly(board, Dc::Command, &[EXTENDED_SET, ENTER_OLED_SET])?;
        send_slowly(board, Dc::Command, &[VSL_AND_GPIO, level as u8])?;
        send_slowly(board, Dc::Command, &[LEAVE_OLED_SET, FUNDAMENTAL_SET])?;
    }
    Ok(())
}

pub fn darken(panel: &Character, board: &mut Board<'_>) -> Outcome {
    send_slowly(board, Dc::Command, &[FUNDAMENTAL_SET, DISPLAY_OFF])?;
    switch_gpio_supply(panel, board, Gpio::Low)
}

impl Raw<'_, '_> {
    pub fn commands(&mut self, bytes: &[u8]) -> Outcome {
        send_slowly(self.board, Dc::Command, bytes)
    }

    pub fn data(&mut self, bytes: &[u8]) -> Outcome {
        send_slowly(self.board, Dc::Data, bytes)
    }

    /// Sends bytes without waiting, although the chip may be too busy for them. Errors are ignored,
    /// because a busy chip may not acknowledge on I2C.
    pub fn risk(&mut self, dc: Dc, bytes: &[u8]) {
        let _ = self.board.bus.write(dc, bytes);
    }

    /// Sends a clear or a home command, and waits for it to finish.
    pub fn slow_command(&mut self, byte: u8) -> Outcome {
        self.commands(&[byte])?;
        self.board.delay.delay_ms(CLEAR_MS);
        Ok(())
    }

    /// Sends commands of the extended set.
    pub fn extended(&mut self, bytes: &[u8]) -> Outcome {
        self.commands(&[EXTENDED_SET])?;
        self.commands(bytes)?;
        self.commands(&[FUNDAMENTAL_SET])
    }

    pub fn address(&self, line: u8, column: u8) -> u8 {
        DDRAM_ADDRESS + line * (0x80 / self.panel.lines) + column
    }

    pub fn write_at(&mut self, line: u8, column: u8, codes: &[u8]) -> Outcome {
        self.commands(&[self.address(line, column)])?;
        self.data(codes)
    }

    pub fn reset(&mut self) -> Outcome {
        self.board.delay.delay_ms(CLEAR_MS);
        self.board.pulse_reset()?;
        self.board.delay.delay_ms(CLEAR_MS);
        Ok(())
    }

    pub fn select_rom_a(&mut self) -> Outcome {
        self.commands(&[EXTENDED_SET, SELECT_ROM])?;
        self.data(&[ROM_A_WITH_EIGHT_SLOTS])?;
        self.commands(&[FUNDAMENTAL_SET])
    }

    pub fn init(&mut self) -> Outcome {
        self.select_rom_a()?;
        self.init_but_for_the_rom()
    }

    /// Undoes everything that a probe can do, because a module may have no reset pin. The ROM, the
    /// currents and the voltages stay as the reset or the driver left them.
    pub fn init_but_for_the_rom(&mut self) -> Outcome {
        let lines = match self.panel.lines {
            2 => TWO_LINES,
            _ => FOUR_LINES,
        };
        let seg_pins = self.panel.seg_pins as u8;
        self.extended(&[lines, UPRIGHT_SCAN, SCROLL_DOTS])?;
        self.extended(&[ENTER_OLED_SET, SEG_PINS, seg_pins, LEAVE_OLED_SET])?;
        for mode in [DOT_SCROLL_MODE, SHIFT_MODE] {
            self.extended(&[mode])?;
            self.commands(&[SPECIAL_SET])?;
            self.extended(&[ONLY_THE_FIRST_LINE])?;
        }
        self.commands(&[INCREMENT, CGRAM_ADDRESS + BLOCK * GLYPH_ROWS])?;
        self.data(&[SOLID_ROW; GLYPH_ROWS as usize])?;
        self.slow_command(HOME)?;
        self.slow_command(CLEAR)
    }

    /// Labels the third and fourth lines. Two-row glass that is flipped from top to bottom shows
    /// them in place of the first two.
    pub fn name_hidden_lines(&mut self) -> Outcome {
        self.write_at(2, 0, b"Page 01 line 3")?;
        self.write_at(3, 0, b"Page 01 line 4")
    }

    /// Writes the page's number and title, and switches the display on. The number goes in the
    /// first row with the probe's bar, because the second row may not show.
    pub fn label_and_light(&mut self) -> Outcome {
        let Page { number, title, .. } = self.page;
        self.write_at(0, NUMBER_COLUMN, &[b'0' + number / 10, b'0' + number % 10])?;
        self.write_at(1, 0, title.as_bytes())?;
        switch_gpio_supply(self.panel, self.board, Gpio::High)?;
        self.board.raise_supply()?;
        self.commands(&[DISPLAY_ON])
    }
}
