//! How bright the US2066's dots are, and when they blink.

use super::glass::CELL_HEIGHT;
use super::settings::Settings;
use crate::time::{MILLISECOND, Nanos, SECOND};

/// The reset value of the contrast, which Newhaven's examples also send.
pub const USUAL_CONTRAST: u8 = 0x7F;

/// How long each half of a blink lasts. The datasheet does not say, so this is about the same as
/// on the HD44780.
pub const HALF_A_BLINK: Nanos = 400 * MILLISECOND;

/// The fields of the fade register (23h).
const FADE_MODE: u8 = 0x30;
const FADE_OUT: u8 = 0x20;
const FADE_OUT_AND_IN: u8 = 0x30;
const FADE_INTERVAL: u8 = 0x0F;
const FRAMES_AN_INTERVAL: u64 = 8;
/// The datasheet says how long each step of a fade takes, but not how many there are.
const FADE_STEPS: u64 = 16;

/// The typical oscillator frequency at the reset value of D5h.
const OSCILLATOR_HERTZ: u64 = 505_000;
/// The clocks that a row takes in addition to phases 1 and 2. The datasheet calls this Ko.
const DRIVE_CLOCKS: u64 = 126;

/// Returns the light of a dot, where 1 is the light at the contrast `white`. `fading_for` is the
/// time since the fade register last changed.
pub fn light(settings: &Settings, white: u8, fading_for: Nanos) -> f32 {
    // The datasheet's segment current is 450 µA at FFh, 225 µA at 7Fh and 112 µA at 3Fh.
    let current = |contrast| f32::from(contrast) + 1.0;
    current(settings.contrast) / current(white) * fade(settings, fading_for)
}

/// Returns the part of the contrast that a fade leaves, from 0 to 1.
fn fade(settings: &Settings, fading_for: Nanos) -> f32 {
    let frames_a_step = FRAMES_AN_INTERVAL * (u64::from(settings.fade & FADE_INTERVAL) + 1);
    let steps = fading_for / (frames_a_step * frame_time(settings));
    let steps_left = match settings.fade & FADE_MODE {
        FADE_OUT => FADE_STEPS.saturating_sub(steps),
        FADE_OUT_AND_IN => FADE_STEPS.abs_diff(steps % (2 * FADE_STEPS)),
        _ => FADE_STEPS,
    };
    steps_left as f32 / FADE_STEPS as f32
}

/// Returns the time of one frame, by the formula in section 5.3 of the datasheet.
fn frame_time(settings: &Settings) -> Nanos {
    let nibbles = |byte: u8| (u64::from(byte >> 4), u64::from(byte & 0x0F));
    let (_frequency, divider) = nibbles(settings.clock);
    let (phase_2, phase_1) = nibbles(settings.phases);
    let clocks_a_row = 2 * (phase_1 + 1) + phase_2 + DRIVE_CLOCKS;
    let rows = u64::from(settings.lines()) * CELL_HEIGHT as u64;
    (divider + 1) * clocks_a_row * rows * SECOND / OSCILLATOR_HERTZ
}
