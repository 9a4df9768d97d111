//! Scales the settings that make light, on their way to the chip.
//!
//! The shadow registers keep the undimmed values. So the full level restores them exactly, and any
//! setting that is sent again, as after an error, goes out dimmed.

use super::pending::Pending;
use super::transfer::Transfer;
use crate::graphic::chip::Chip;
use crate::graphic::chip::opcode::{self, data};
use crate::graphic::chip::registers::{FULL_LEVEL, Setting, ShadowRegisters};
use crate::graphic::chip::value::DisplayMode;

/// The lowest lit level divides the contrasts by this. If they went lower, rounding would tint
/// white, and an SSD1333 would cut its weakest colour off.
const CONTRAST_RANGE: u32 = 8;
/// Below this pre-charge voltage, a weakly driven SSD1333 is dark.
const LOWEST_PRECHARGE: u8 = 4;

/// A pointer to [`dim`]. Only the calls that set a dim level make one, so a program that never dims
/// does not link that code.
pub type Dimmer<C> = fn(&ShadowRegisters<C>, &mut Transfer);

/// Returns the commands that must be sent when the dim level changes. The contrasts are sent
/// along with the master current.
pub fn settings<C: Chip>() -> Pending {
    let mut settings =
        Pending::of(Setting::Mode) | Pending::of_register::<C>(C::DIALECT.master_current());
    if C::DIMS_PRECHARGE {
        settings |= Pending::of_register::<C>(data::PRECHARGE_VOLTAGE);
    }
    settings
}

/// Replaces the command in `transfer` with its dimmed form, if it is one that the dim level affects.
pub fn dim<C: Chip>(registers: &ShadowRegisters<C>, transfer: &mut Transfer) {
    let (dialect, level) = (C::DIALECT, registers.dim_level);
    let (master, contrasts) = (dialect.master_current(), dialect.contrasts());
    let drive = Drive::new(registers.first_parameter(master), level);
    let queue_contrast = |transfer: &mut Transfer, opcode: u8| {
        let full = registers.parameters(opcode).unwrap_or_default();
        let dimmed = [0, 1, 2].map(|at| full.get(at).map_or(0, |full| drive.contrast(*full)));
        transfer.command(opcode, dimmed.get(..full.len()).unwrap_or_default());
    };
    let Some(queued) = transfer.first_opcode() else {
        return;
    };
    let mut dimmed = Transfer::new();
    match queued {
        // The contrasts make up for the master current's coarse steps, so they are sent along with it.
        _ if queued == master => {
            dimmed.command(master, &[drive.master_current()]);
            contrasts
                .iter()
                .for_each(|opcode| queue_contrast(&mut dimmed, *opcode));
        }
        _ if Some(queued) == C::PRECHARGE_SPEEDS => {
            let Some(&[a, opcode_b, b, opcode_c, c]) = registers.parameters(queued) else {
                return;
            };
            let [a, b, c] = [a, b, c].map(|full| drive.contrast(full));
            dimmed.command(queued, &[a, opcode_b, b, opcode_c, c]);
        }
        _ if contrasts.contains(&queued) => queue_contrast(&mut dimmed, queued),
        data::PRECHARGE_VOLTAGE if C::DIMS_PRECHARGE => {
            // In the SSD1331's parameter, the voltage is shifted up by one bit.
            let shift = u8::from(dialect.is_inline());
            dimmed.command(
                queued,
                &[precharge(registers.first_parameter(queued) >> shift, level) << shift],
            );
        }
        // The pre-charge alone makes a pixel glow, so level 0 has to switch all pixels off.
        opcode::FIRST_MODE..=opcode::MODE_INVERSE if level == 0 => {
            dimmed.command(dialect.mode(DisplayMode::AllOff), &[]);
        }
        _ => return,
    }
    *transfer = dimmed;
}

/// The current that a dim level asks for, in fractions of a step of the master current. It grows with the
/// square of the level, because the eye sees that as even steps.
struct Drive(u32);

impl Drive {
    const LOWEST: u32 = FULL_LEVEL as u32 * FULL_LEVEL as u32;
    const STEP: u32 = Self::LOWEST * CONTRAST_RANGE;

    fn new(master_current: u8, level: u8) -> Self {
        let span = (u32::from(master_current) + 1) * CONTRAST_RANGE - 1;
        Self(Self::LOWEST + span * u32::from(level).pow(2))
    }

    /// Returns the lowest master current that is enough. That leaves the contrasts the finest steps.
    fn master_current(&self) -> u8 {
        ((self.0 - 1) / Self::STEP) as u8
    }

    /// Scales a contrast. It rounds up, so that the light never drops where the master current steps up.
    fn contrast(&self, full: u8) -> u8 {
        let available = (u32::from(self.master_current()) + 1) * Self::STEP;
        (u32::from(full) * self.0).div_ceil(available) as u8
    }
}

/// Scales a pre-charge voltage in a straight line, down to `LOWEST_PRECHARGE`.
fn precharge(full: u8, level: u8) -> u8 {
    let span = full.saturating_sub(LOWEST_PRECHARGE);
    full - span + (u16::from(span) * u16::from(level)).div_ceil(FULL_LEVEL.into()) as u8
}
