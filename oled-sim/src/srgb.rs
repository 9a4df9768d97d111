//! Converts an amount of light to the value that a monitor needs to show it.

/// Returns the 8-bit sRGB value (IEC 61966-2-1) of linear light. Light of 1 or more is 255.
pub(crate) fn encode(light: f32) -> u8 {
    let value = if light <= 0.003_130_8 {
        12.92 * light
    } else {
        1.055 * light.min(1.0).powf(1.0 / 2.4) - 0.055
    };
    (value * 255.0).round() as u8
}
