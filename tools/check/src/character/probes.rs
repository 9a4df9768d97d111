//! The pages that ask the US2066 one question in raw commands. Each answers with a bar of solid
//! cells in the first row.
//!
//! No answer may turn a byte into a command that could harm the panel. So where a probe expects a
//! byte to be lost, that byte is a whole command or a character.

use oled_common::bus::Dc;

use super::raw::{
    BLOCK, CGRAM_ADDRESS, CLEAR, CLEAR_MS, DECREMENT, DOT_SCROLL_MODE, EXTENDED_SET,
    FUNDAMENTAL_SET, GLYPH_ROWS, HOME, MIRRORED_SCAN, Raw, SCROLL_DOTS, SELECT_ROM, SHIFT_LEFT,
    SOLID_ROW, UPRIGHT_SCAN,
};
use crate::Outcome;

const BAR: [u8; 4] = [BLOCK; 4];

/// Names the address of each line that the second row may show. The title follows on the first.
pub fn second_row(raw: &mut Raw<'_, '_>) -> Outcome {
    raw.write_at(1, 4, b"AT 20")?;
    raw.write_at(2, 0, b"ROW AT 40 ")?;
    raw.data(&BAR)
}

/// Twelve cells in one transfer. A slow chip misses every second one, or two in three.
pub fn byte_time(raw: &mut Raw<'_, '_>) -> Outcome {
    raw.risk(Dc::Data, &[BLOCK; 12]);
    raw.board.delay.delay_ms(1);
    Ok(())
}

/// A cell at about 0.5, 1.7, 2.3 and 5.3 ms after a clear. The bar has those that were heard.
pub fn clear_time(raw: &mut Raw<'_, '_>) -> Outcome {
    raw.board.commands(&[CLEAR])?;
    for wait_us in [500, 1_150, 600, 3_000] {
        raw.board.delay.delay_us(wait_us);
        raw.risk(Dc::Data, &[BLOCK]);
    }
    raw.board.delay.delay_ms(CLEAR_MS);
    Ok(())
}

/// Reverses the entry mode 200 µs after a reset, then writes a glyph upwards from its last row.
/// If the chip was not listening yet, only that row is lit.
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

/// Writes a code that is a solid cell only in ROM A, without choosing a ROM.
pub fn reset_state(raw: &mut Raw<'_, '_>) -> Outcome {
    const SOLID_IN_ROM_A: u8 = 0x1F;
    raw.reset()?;
    raw.init_but_for_the_rom()?;
    raw.data(&[SOLID_IN_ROM_A; 4])
}

/// Writes a bar while the segments are mirrored, and mirrors them back.
pub fn segment_remap(raw: &mut Raw<'_, '_>) -> Outcome {
    raw.extended(&[MIRRORED_SCAN])?;
    raw.slow_command(CLEAR)?;
    raw.write_at(0, 6, &[BLOCK; 3])?;
    raw.extended(&[UPRIGHT_SCAN])
}

/// Writes a bar after the last cell of the last line.
pub fn address_wrap(raw: &mut Raw<'_, '_>) -> Outcome {
    const CELLS: u8 = 80;
    let lines = raw.panel.lines;
    raw.write_at(lines - 1, CELLS / lines - 1, b" ")?;
    raw.data(&BAR)
}

/// Shifts a bar to the left edge while dot scroll is selected.
pub fn disabled_shift(raw: &mut Raw<'_, '_>) -> Outcome {
    raw.write_at(0, 4, &BAR)?;
    raw.extended(&[DOT_SCROLL_MODE])?;
    raw.commands(&[SHIFT_LEFT; 4])
}

/// Shifts by four cells, clears, and writes a bar that the shift would move to the left edge.
pub fn shift_after_clear(raw: &mut Raw<'_, '_>) -> Outcome {
    raw.commands(&[SHIFT_LEFT; 4])?;
    raw.slow_command(CLEAR)?;
    raw.write_at(0, 4, &BAR)
}

/// The same with a dot scroll and a home.
pub fn scroll_after_home(raw: &mut Raw<'_, '_>) -> Outcome {
    const FOUR_CELLS: u8 = 20;
    raw.extended(&[DOT_SCROLL_MODE, SCROLL_DOTS + FOUR_CELLS])?;
    raw.slow_command(HOME)?;
    raw.write_at(0, 4, &BAR)
}

/// Leaves the extended set where 72h wants its parameter as data. If that byte is taken as the
/// parameter, the address after it is a dot scroll, and the bar stays at the left edge.
pub fn wrong_dc_parameter(raw: &mut Raw<'_, '_>) -> Outcome {
    let fifth_cell = raw.address(0, 4);
    raw.commands(&[EXTENDED_SET, SELECT_ROM, FUNDAMENTAL_SET, fifth_cell])?;
    raw.extended(&[SCROLL_DOTS])?;
    raw.select_rom_a()?;
    raw.data(&BAR)
}
