//! The probes of the drawing engine. Chips with an engine have 64 rows, so a unit of the layout is
//! one pixel here.

use embedded_graphics::primitives::Rectangle;
use oled_common::internal::opcode::inline::{CLEAR_WINDOW, COPY, ENGINE_MODE, LINE, RECTANGLE};
use oled_common::internal::opcode::{NOP, START_LINE};

use super::canvas::area;
use super::probes::{LEFT, RIGHT};
use super::raw::{BLACK, Raw, WHITE, Window};
use crate::board::Outcome;

const ENGINE_WHITE: [u8; 3] = [62; 3];
const OUTLINE_ONLY: u8 = 0;
const FILL: u8 = 1;
/// Any engine command has finished after this time. It allows more than 1 µs for each of the 128x64
/// pixels that the engine's counters can reach.
const SURELY_DONE_MS: u32 = 10;

/// Sends an engine command, and waits until even the slowest engine has finished it.
fn run(raw: &mut Raw<'_, '_>, opcode: u8, corners: [u8; 4], rest: &[&[u8]]) -> Outcome {
    raw.command(opcode, &corners)?;
    rest.iter().try_for_each(|part| raw.board.commands(part))?;
    raw.board.delay.delay_ms(SURELY_DONE_MS);
    Ok(())
}

fn rectangle(raw: &mut Raw<'_, '_>, corners: [u8; 4]) -> Outcome {
    run(raw, RECTANGLE, corners, &[&ENGINE_WHITE, &ENGINE_WHITE])
}

/// Measures how long the engine is busy. Each of four trials starts a clear, waits, and sends the
/// command that selects filled rectangles. It then draws a box, which is filled only if the wait
/// was long enough for the chip to hear that command.
pub fn speed(raw: &mut Raw<'_, '_>) -> Outcome {
    const CLEARED: Window = Window {
        left: 0,
        top: 0,
        right: 95,
        bottom: 19,
    };
    const NS_PER_PIXEL: [u32; 4] = [0, 250, 500, 1_000];
    const MARGIN_NS: u32 = 10_000;
    for (trial, ns_per_pixel) in (0..).zip(NS_PER_PIXEL) {
        raw.command(ENGINE_MODE, &[OUTLINE_ONLY])?;
        raw.command(CLEAR_WINDOW, &CLEARED.corners())?;
        let wait_ns = CLEARED.pixels() * ns_per_pixel + MARGIN_NS;
        raw.board.delay.delay_ns(wait_ns);
        raw.board.commands(&[ENGINE_MODE])?;
        raw.board.delay.delay_ms(SURELY_DONE_MS);
        // If the chip heard that opcode, it takes the first A1h as the parameter, whose low bit
        // means "fill". If it did not, the first A1h moves the start line, and the second moves it
        // back.
        raw.board.commands(&[START_LINE, NOP, START_LINE, 0])?;
        let corners = raw.window(&area(3 + 15 * trial, 20, 13, 40)).corners();
        rectangle(raw, corners)?;
    }
    raw.label()
}

/// Shows what an engine command does to the window. It writes half of the left block in black, lets
/// the engine clear the right block, and writes the other half in white.
pub fn window_after(raw: &mut Raw<'_, '_>) -> Outcome {
    let (left, right) = (raw.window(&LEFT), raw.window(&RIGHT));
    raw.open(left)?;
    raw.write(&BLACK, left.pixels() / 2)?;
    run(raw, CLEAR_WINDOW, right.corners(), &[])?;
    raw.write(&WHITE, left.pixels() / 2)?;
    raw.label()
}

/// Asks the engine for a filled rectangle whose left and right sides are swapped.
pub fn bad_corners(raw: &mut Raw<'_, '_>) -> Outcome {
    let [left, top, right, bottom] = raw.window(&area(16, 28, 32, 24)).corners();
    raw.command(ENGINE_MODE, &[FILL])?;
    rectangle(raw, [right, top, left, bottom])?;
    raw.label()
}

/// Asks the engine for lines that rise to the right. Together they make one thick stroke.
pub fn line_ends(raw: &mut Raw<'_, '_>) -> Outcome {
    const THICKNESS: u8 = 12;
    let [left, top, right, bottom] = raw.window(&area(10, 24, 32, 32)).corners();
    (0..THICKNESS).try_for_each(|line| {
        let ends = [left + line, bottom, right + line, top];
        run(raw, LINE, ends, &[&ENGINE_WHITE])
    })?;
    raw.label()
}

/// Copies a bar and the black area beside it by the bar's thickness, once in each direction. An
/// engine that reads what it has just written repeats the bar across the whole area.
pub fn overlapping_copy(raw: &mut Raw<'_, '_>) -> Outcome {
    // Each trial has a bar, a source that includes the bar, and a move to the right and down.
    const TRIALS: [(Rectangle, Rectangle, [i8; 2]); 4] = [
        (area(3, 19, 3, 20), area(3, 19, 24, 20), [3, 0]),
        (area(58, 19, 3, 20), area(37, 19, 24, 20), [-3, 0]),
        (area(3, 41, 27, 3), area(3, 41, 27, 17), [0, 3]),
        (area(34, 58, 27, 3), area(34, 44, 27, 17), [0, -3]),
    ];
    for (bar, source, [right, down]) in TRIALS {
        raw.paint(&bar, &WHITE)?;
        let source = raw.window(&source);
        let target = [
            source.left.wrapping_add_signed(right),
            source.top.wrapping_add_signed(down),
        ];
        run(raw, COPY, source.corners(), &[&target])?;
    }
    raw.label()
}
