//! The probes of the US2066. Each asks the chip one question in raw commands, and shows the answer
//! as a bar of solid cells in the first row.
//!
//! Whatever the chip does, it must never take a parameter for a command that could harm the panel.
//! So wherever a probe expects that a byte may be lost, that byte is a whole command or a
//! character.

use oled_common::bus::Dc;

use super::raw::{
    BLOCK, CGRAM_ADDRESS, CLEAR, CLEAR_MS, DECREMENT, DOT_SCROLL_MODE, EXTENDED_SET,
    FUNDAMENTAL_SET, GLYPH_ROWS, HOME, MIRRORED_SCAN, Raw, SCROLL_DOTS, SELECT_ROM, SHIFT_LEFT,
    SOLID_ROW, UPRIGHT_SCAN,
};
use crate::board::Outcome;

const BAR: [u8; 4] = [BLOCK; 4];

/// Writes on the lines at 20h and 40h their own addresses, so that the second row says which of
/// them it shows. The page's title is added later, at the start of the line at 20h.
pub fn second_row(raw: &mut Raw<'_, '_>) -> Outcome {
    raw.write_at(1, 4, b"AT 20")?;
    raw.write_at(2, 0, b"ROW AT 40 ")?;
    raw.data(&BAR)
}

/// Sends twelve solid cells in one transfer. A slow chip misses every second one, or two in three.
pub fn byte_time(raw: &mut Raw<'_, '_>) -> Outcome {
    raw.risk(Dc::Data, &[BLOCK; 12]);
    raw.board.delay.delay_ms(1);
    Ok(())
}

/// Sends a solid cell about 0.5, 1.7, 2.3 and 5.3 ms after a clear. The bar shows only the cells
/// that came after the clear had finished.
pub fn clear_time(raw: &mut Raw<'_, '_>) -> Outcome {
    raw.board.commands(&[CLEAR])?;
    for wait_us in [500, 1_150, 600, 3_000] {
        raw.board.delay.delay_us(wait_us);
        raw.risk(Dc::Data, &[BLOCK]);
    }
    raw.board.delay.delay_ms(CLEAR_MS);
    Ok(())
}

/// Sets the entry mode to decrement 200 µs after a reset, and then writes a solid glyph upwards
/// from its last row. If the chip was not listening yet, the address counts up instead, and only
/// that last row is lit.
pub fn reset_wait(raw: &mut Raw<'_, '_>) -> Outcome {
    const GLYPH: u8 = 1;
    const FIRST_ROW: u8 = CGRAM_ADDRESS + GLYPH * GLYPH_ROWS;
    const LAST_ROW: u8 = FIRST_ROW + GLYPH_ROWS - 1;
    raw.board.pulse_reset()?;
    raw.board.delay.delay_us(200);
    raw.risk(Dc::Command, &[DECREMENT]);
    raw.board.delay.delay_ms(CLEAR_MS);
    for row in FIRST_ROW..=LAST_ROW {
        raw.commands(&[row])?;
        raw.data(&[0])?;
    }
    raw.commands(&[LAST_ROW])?;
    raw.data(&[SOLID_ROW; GLYPH_ROWS as usize])?;
    raw.init()?;
    raw.data(&[GLYPH; 4])
}

/// Shows which ROM a reset selects. It writes a code that is a solid cell only in ROM A.
pub fn reset_state(raw: &mut Raw<'_, '_>) -> Outcome {
    const SOLID_IN_ROM_A: u8 = 0x1F;
    raw.reset()?;
    raw.init_but_for_the_rom()?;
    raw.data(&[SOLID_IN_ROM_A; 4])
}

/// Shows when a left-right flip acts. It writes a bar while the segments are mirrored, and then
/// switches the mirror back.
pub fn segment_remap(raw: &mut Raw<'_, '_>) -> Outcome {
    raw.extended(&[MIRRORED_SCAN])?;
    raw.slow_command(CLEAR)?;
    raw.write_at(0, 6, &[BLOCK; 3])?;
    raw.extended(&[UPRIGHT_SCAN])
}

/// Writes a bar after the last cell of the last line. The bar shows in the first row if the address
/// wraps.
pub fn address_wrap(raw: &mut Raw<'_, '_>) -> Outcome {
    const CELLS: u8 = 80;
    let lines = raw.panel.lines;
    raw.write_at(lines - 1, CELLS / lines - 1, b" ")?;
    raw.data(&BAR)
}

/// Tries to shift a bar to the left edge while dot scroll is selected in place of display shift.
pub fn disabled_shift(raw: &mut Raw<'_, '_>) -> Outcome {
    raw.write_at(0, 4, &BAR)?;
    raw.extended(&[DOT_SCROLL_MODE])?;
    raw.commands(&[SHIFT_LEFT; 4])
}

/// Shifts the display by four cells, clears it, and writes a bar at the fifth cell. The bar is at
/// the left edge if the shift has survived the clear.
pub fn shift_after_clear(raw: &mut Raw<'_, '_>) -> Outcome {
    raw.commands(&[SHIFT_LEFT; 4])?;
    raw.slow_command(CLEAR)?;
    raw.write_at(0, 4, &BAR)
}

/// Scrolls the display by four cells' worth of dots, sends a home command, and writes a bar at the
/// fifth cell. The bar is at the left edge if the scroll has survived.
pub fn scroll_after_home(raw: &mut Raw<'_, '_>) -> Outcome {
    const FOUR_CELLS: u8 = 20;
    raw.extended(&[DOT_SCROLL_MODE, SCROLL_DOTS + FOUR_CELLS])?;
    raw.slow_command(HOME)?;
    raw.write_at(0, 4, &BAR)
}

/// Sends 72h, which expects its parameter as data, and follows it with the command that leaves the
/// extended set. If the chip takes that command for the parameter, it stays in the extended set.
/// The address that comes next is then read as a dot scroll, and the bar starts at the left edge.
pub fn wrong_dc_parameter(raw: &mut Raw<'_, '_>) -> Outcome {
    let fifth_cell = raw.address(0, 4);
    raw.commands(&[EXTENDED_SET, SELECT_ROM, FUNDAMENTAL_SET, fifth_cell])?;
    raw.extended(&[SCROLL_DOTS])?;
    raw.select_rom_a()?;
    raw.data(&BAR)
}
