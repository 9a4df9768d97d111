//! The registers that set how hard a graphic chip drives its pixels.

use super::chip::{Chip, Dialect};
use super::opcode::{as_data, inline};
use super::settings::Settings;

/// The part of a pixel's light that depends on the pre-charge voltage. No datasheet has a figure.
/// PiFinder's developers measured a loss of 23% on an SSD1333 at the lowest voltage.
const PRECHARGE_SHARE: f32 = 0.25;

/// The values of the registers that set the brightness, as their commands take them.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Drive {
    /// The contrast of outputs A, B and C.
    contrast: [u8; 3],
    master_current: u8,
    /// The pre-charge voltage (BB). It is 0 on the SSD1332, where it is not modelled.
    precharge: u8,
}

impl Drive {
    pub const fn new(contrast: [u8; 3], master_current: u8, precharge: u8) -> Self {
        Self {
            contrast,
            master_current,
            precharge,
        }
    }

    /// Reads the registers. `is_dim` says whether an SSD1331 is in its dim mode.
    pub(super) fn of(chip: Chip, settings: &Settings, is_dim: bool) -> Self {
        let byte = |opcode| settings.byte(opcode);
        if chip.dialect() == Dialect::AsData {
            let contrast = std::array::from_fn(|output| settings.get(as_data::CONTRAST)[output]);
            return Self::new(
                contrast,
                byte(as_data::MASTER_CURRENT),
                byte(as_data::PRECHARGE_VOLTAGE),
            );
        }
        let contrast = [inline::CONTRAST_A, inline::CONTRAST_B, inline::CONTRAST_C].map(byte);
        let master_current = byte(inline::MASTER_CURRENT);
        match *settings.get(inline::DIM_MODE) {
            // The dim mode has the voltage in bits 4..0, and BB has it in bits 5..1.
            [_, a, b, c, precharge] if is_dim => {
                Self::new([a, b, c], master_current, precharge << 1)
            }
            _ if chip == Chip::Ssd1332 => Self::new(contrast, master_current, 0),
            _ => Self::new(contrast, master_current, byte(inline::PRECHARGE_VOLTAGE)),
        }
    }

    /// Returns the light of outputs A, B and C at their top grey level, where 1 is the light that
    /// each has under `white`.
    pub(super) fn light(self, white: Self) -> [f32; 3] {
        let missing_precharge = white.precharge.saturating_sub(self.precharge);
        let loss =
            PRECHARGE_SHARE * f32::from(missing_precharge) / f32::from(white.precharge.max(1));
        std::array::from_fn(|output| {
            self.current(output) / white.current(output).max(1.0) * (1.0 - loss)
        })
    }

    /// Returns the segment current in units of IREF / 256. The datasheets' formula is
    /// ISEG = contrast / 256 * IREF * scale factor, with a scale factor of 1 to 16.
    fn current(self, output: usize) -> f32 {
        f32::from(self.contrast[output]) * f32::from(self.master_current + 1)
    }
}
