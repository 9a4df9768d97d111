//! The probes of the graphic chips. Each asks the chip one question in raw commands.
//!
//! Whatever the chip does, it must never take a parameter for a command that could harm the panel.
//! So wherever a probe expects that a byte may be lost, that byte is a whole command or a pixel.

use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use oled_common::internal::opcode::{
    DISPLAY_DIM, GRAY_TABLE, MODE_INVERSE, ROW_ADDRESS, START_LINE, data, inline,
};
use oled_common::value::remap;
use ssd1331::command::ScrollInterval;

use super::canvas::{HEADING, SIDE, area};
use super::driver::{Job, Start};
use super::raw::{BLACK, FIELD, Raw, WHITE, Window};
use crate::board::Outcome;

pub const LEFT: Rectangle = area(4, 20, 24, 40);
pub const RIGHT: Rectangle = area(36, 20, 24, 40);

/// This is many times the wait that any of the chips needs after a reset.
const AFTER_RESET_MS: u32 = 5;

/// Fills the field with black within 100 ms of power-on. If the chip is not listening yet, the
/// field keeps the noise that RAM starts with.
pub fn power_on_wait(raw: &mut Raw<'_, '_>) -> Outcome {
    const BEFORE_RESET_MS: u32 = 20;
    const UNTIL_SURELY_READY_MS: u32 = 400;
    raw.board.delay.delay_ms(BEFORE_RESET_MS);
    raw.board.pulse_reset()?;
    raw.board.delay.delay_ms(AFTER_RESET_MS);
    raw.paint(&FIELD, &BLACK)?;
    raw.board.delay.delay_ms(UNTIL_SURELY_READY_MS);

    raw.board.raise_supply()?;
    (raw.panel.driver)(raw.board, &Job::only(Start::TakeOver))?;
    raw.clear_around(&FIELD)?;
    raw.label()
}

/// A grey table that makes level 1 half as bright as level 63. Level 63 is no brighter than in the
/// chip's default table.
pub const STEEP_GRAY_TABLE: [u8; 63] = {
    let (mut table, mut level) = ([0; 63], 0);
    while level < table.len() {
        table[level] = 62 + level as u8;
        level += 1;
    }
    table
};

/// Shows whether red and blue have a sixth bit. The left block has only the lowest of green's six
/// bits set, and the right block only the lowest of red's and blue's.
pub fn sixth_bit(raw: &mut Raw<'_, '_>) -> Outcome {
    raw.label()?;
    raw.command(GRAY_TABLE, &STEEP_GRAY_TABLE)?;
    raw.remap(raw.panel.remap & !remap::DEPTH_65K | remap::DEPTH_THREE_BYTES)?;
    raw.paint(&LEFT, &[0, 1, 0])?;
    raw.paint(&RIGHT, &[1, 0, 1])
}

/// Scrolls a block that starts under a fixed mark. It moves slowly enough not to wrap round the
/// glass before the page ends.
pub fn scroll_direction(raw: &mut Raw<'_, '_>) -> Outcome {
    const SCROLL_SETUP: u8 = 0x27;
    const SCROLL_START: u8 = 0x2F;
    const COLUMNS_A_STEP: u8 = 4;
    const BLOCK: Rectangle = area(24, 36, 16, 24);
    let page = raw.page;
    raw.in_square(|square| square.heading(page, 0, 0))?;
    raw.paint(&area(30, HEADING + 2, 4, 14), &WHITE)?;
    raw.paint(&BLOCK, &WHITE)?;
    let Window { top, bottom, .. } = raw.window(&BLOCK);
    let interval = ScrollInterval::Frames100 as u8;
    let rows = bottom - top + 1;
    raw.command(SCROLL_SETUP, &[COLUMNS_A_STEP, top, rows, 0, interval])?;
    raw.command(SCROLL_START, &[])
}

/// Fills the last rows of RAM with a bar, and starts the scan there. If the start line wraps after
/// RAM, the glass shows the bar at its top, and goes on with RAM's first rows, which hold the
/// heading.
pub fn start_line_wrap(raw: &mut Raw<'_, '_>) -> Outcome {
    let (page, ram_rows) = (raw.page, raw.panel.ram_columns());
    raw.in_square(|square| square.heading(page, 0, HEADING))?;
    let bar = Window {
        top: ram_rows - raw.panel.rows / 4,
        bottom: ram_rows - 1,
        ..raw.in_ram(&raw.bounding_box())
    };
    raw.open(bar)?;
    raw.write(&WHITE, bar.pixels())?;
    raw.command(START_LINE, &[bar.top])
}

/// Shows whether an address command for one axis also rewinds the pointer of the other. It writes
/// half of a window in black, sends one address command, and writes as many pixels in white. The
/// left block tries 15h between two rows, and the right block tries 75h in the middle of each row.
pub fn window_command(raw: &mut Raw<'_, '_>) -> Outcome {
    let left = raw.window(&LEFT);
    raw.open(left)?;
    raw.write(&BLACK, left.pixels() / 2)?;
    raw.set_columns(left)?;
    raw.write(&WHITE, left.pixels() / 2)?;

    let right = raw.window(&RIGHT);
    for row in (right.top..=right.bottom).map(|row| right.row(row)) {
        raw.open(row)?;
        raw.write(&BLACK, row.pixels() / 2)?;
        raw.set_rows(row)?;
        raw.write(&WHITE, row.pixels() / 2)?;
    }
    raw.label()
}

/// Shows what a command does to a pixel that is half sent. In the left block, each pixel gets only
/// its first byte. Before the right block, one stray byte is sent. That block is dark, unless the
/// chip keeps the stray byte and so pairs the later bytes the wrong way.
pub fn half_pixel(raw: &mut Raw<'_, '_>) -> Outcome {
    const DARK_UNLESS_SHIFTED: [u8; 2] = [0x00, 0xE7];
    raw.label()?;
    let block = raw.window(&LEFT);
    for row in block.top..=block.bottom {
        for column in block.left..=block.right {
            raw.open(Window {
                left: column,
                right: column,
                ..block.row(row)
            })?;
            raw.write(&WHITE[..1], 1)?;
        }
    }
    raw.open(raw.window(&RIGHT))?;
    raw.write(&BLACK[..1], 1)?;
    raw.paint(&RIGHT, &DARK_UNLESS_SHIFTED)
}

/// Shows when the column mirror acts. It writes the left block while the columns are mirrored, and
/// then switches the mirror back.
pub fn column_remap(raw: &mut Raw<'_, '_>) -> Outcome {
    raw.remap(raw.panel.remap ^ remap::MIRROR_COLUMNS)?;
    raw.paint(&LEFT, &WHITE)?;
    raw.remap(raw.panel.remap)?;
    raw.label()
}

/// Shows whether 5Ch rewinds the pointer. It writes half of the field in black, sends 5Ch again,
/// and writes as many pixels in white.
pub fn ram_command(raw: &mut Raw<'_, '_>) -> Outcome {
    let field = raw.window(&FIELD);
    raw.open(field)?;
    raw.write(&BLACK, field.pixels() / 2)?;
    raw.write(&WHITE, field.pixels() / 2)?;
    raw.label()
}

/// Shows whether the chip obeys a command that is cut short. For each row of a white bar, it sends
/// 75h with only its first parameter, and then a row of black. If the chip obeys, this erases the
/// bar.
pub fn partial_command(raw: &mut Raw<'_, '_>) -> Outcome {
    const BAR: Rectangle = area(0, 50, SIDE, 12);
    let bar = raw.window(&BAR);
    raw.paint(&BAR, &WHITE)?;
    for row in bar.top..=bar.bottom {
        raw.open(raw.window(&FIELD))?;
        raw.command(ROW_ADDRESS, &[row])?;
        raw.write(&BLACK, bar.row(row).pixels())?;
    }
    raw.label()
}

/// Shows whether the chip is busy after a scroll stops. It inverts the display, stops the scroll,
/// and at once selects the normal mode again. A busy chip misses that, and stays inverted.
pub fn scroll_stop_time(raw: &mut Raw<'_, '_>) -> Outcome {
    const SCROLL_SETUP: u8 = 0x96;
    const SCROLL_STOP: u8 = 0x9E;
    const SCROLL_START: u8 = 0x9F;
    const ALL_ROWS_AT_NORMAL_SPEED: [u8; 5] = [1, 0, 128, 0, 1];
    const SETTLE_MS: u32 = 50;
    raw.command(SCROLL_SETUP, &ALL_ROWS_AT_NORMAL_SPEED)?;
    raw.command(SCROLL_START, &[])?;
    raw.board.delay.delay_ms(SETTLE_MS);
    raw.board
        .commands(&[MODE_INVERSE, SCROLL_STOP, data::MODE_NORMAL])?;
    raw.board.delay.delay_ms(SETTLE_MS);
    raw.clear(RgbColor::BLACK)?;
    raw.label()
}

/// Tries to light the panel with the dim command (ACh), when no display-on (AFh) has been sent
/// since the reset.
pub fn supply_selection(raw: &mut Raw<'_, '_>) -> Outcome {
    const EXTERNAL_SUPPLY: u8 = 0x8E;
    const DIM_SETTINGS: u8 = 0xAB;
    // These contrasts and this pre-charge voltage are lower than the modules' own. The master
    // current is the same as theirs.
    const DIM: [u8; 5] = [0, 0x50, 0x50, 0x50, 0x0F];
    const MASTER_CURRENT: u8 = 6;
    raw.board.pulse_reset()?;
    raw.board.delay.delay_ms(AFTER_RESET_MS);
    raw.command(inline::MASTER_CONFIGURATION, &[EXTERNAL_SUPPLY])?;
    raw.command(inline::MASTER_CURRENT, &[MASTER_CURRENT])?;
    raw.command(DIM_SETTINGS, &DIM)?;
    raw.remap(raw.panel.remap)?;
    raw.clear(RgbColor::BLACK)?;
    raw.paint(&LEFT, &WHITE)?;
    raw.label()?;
    raw.board.raise_supply()?;
    raw.command(DISPLAY_DIM, &[])
}
