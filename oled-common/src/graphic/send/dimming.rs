//! Scales the settings that make light, on their way to the chip.
//!
//! The shadow registers keep the undimmed values. So the full level is exact, and whatever sends a
//! setting again sends it dimmed.

use super::pending::Pending;
use super::state::State;
use super::transfer::Transfer;
use crate::graphic::chip::Chip;
use crate::graphic::chip::module::Module;
use crate::graphic::chip::opcode::{self, data};
use crate::graphic::chip::setup::{Setting, Setup};
use crate::graphic::chip::value::DisplayMode;

pub const FULL_LEVEL: u8 = u8::MAX;
/// The lowest lit level divides the contrasts by this. With less of them left, rounding would tint
/// white, and an SSD1333 would cut its weakest colour off.
const CONTRAST_RANGE: u32 = 8;
/// Below this pre-charge voltage, a weakly driven SSD1333 is dark.
const LOWEST_PRECHARGE: u8 = 4;

/// Rewrites a pending command.
pub type Dimmer<C> = fn(&Setup<C>, &mut Transfer);

impl<M: Module> State<M> {
    pub fn set_dim_level(&mut self, level: u8) {
        self.setup.dimmed_by = FULL_LEVEL - level;
        self.dimmer = Some(dim::<M::Chip>);
        self.pending |= Pending::of(Setting::Mode)
            | Pending::of_register::<M::Chip>(M::Chip::DIALECT.master_current());
        if M::Chip::DIMS_PRECHARGE {
            self.pending |= Pending::of_register::<M::Chip>(data::PRECHARGE_VOLTAGE);
        }
    }
}

fn dim<C: Chip>(setup: &Setup<C>, transfer: &mut Transfer) {
    let level = FULL_LEVEL - setup.dimmed_by;
    let (master, contrasts) = (C::DIALECT.master_current(), C::DIALECT.contrasts());
    let drive = Drive::new(setup.first_parameter(master), level);
    let queue_contrast = |transfer: &mut Transfer, opcode: u8| {
        let full = setup.parameters(opcode).unwrap_or_default();
        let dimmed = [0, 1, 2].map(|at| full.get(at).map_or(0, |full| drive.contrast(*full)));
        transfer.command(opcode, dimmed.get(..full.len()).unwrap_or_default());
    };
    let Some(queued) = transfer.first_opcode() else {
        return;
    };
    let mut dimmed = Transfer::new();
    match queued {
        // The contrasts make up for its coarse steps, so they go with it.
        _ if queued == master => {
            dimmed.command(master, &[drive.master_current()]);
            contrasts
                .iter()
                .for_each(|opcode| queue_contrast(&mut dimmed, *opcode));
        }
        _ if contrasts.contains(&queued) => queue_contrast(&mut dimmed, queued),
        data::PRECHARGE_VOLTAGE if C::DIMS_PRECHARGE => {
            // The SSD1331 has the voltage one bit up.
            let shift = u8::from(C::DIALECT.is_inline());
            dimmed.command(
                queued,
                &[precharge(setup.first_parameter(queued) >> shift, level) << shift],
            );
        }
        // Pre-charge alone makes a pixel glow.
        opcode::FIRST_MODE..=opcode::MODE_INVERSE if level == 0 => {
            dimmed.command(C::DIALECT.mode(DisplayMode::AllOff), &[]);
        }
        _ => return,
    }
    *transfer = dimmed;
}

/// The current, in fractions of a step of the master current. It grows with the square of the
/// level, which the eye takes for even steps.
struct Drive(u32);

impl Drive {
    const LOWEST: u32 = FULL_LEVEL as u32 * FULL_LEVEL as u32;
    const STEP: u32 = Self::LOWEST * CONTRAST_RANGE;

    fn new(master_current: u8, level: u8) -> Self {
        let span = (u32::from(master_current) + 1) * CONTRAST_RANGE - 1;
        Self(Self::LOWEST + span * u32::from(level).pow(2))
    }

    /// The lowest that will do, which leaves the contrasts the most bits.
    fn master_current(&self) -> u8 {
        ((self.0 - 1) / Self::STEP) as u8
    }

    /// Rounded up, so that the light never falls where the master current takes a step.
    fn contrast(&self, full: u8) -> u8 {
        let available = (u32::from(self.master_current()) + 1) * Self::STEP;
        (u32::from(full) * self.0).div_ceil(available) as u8
    }
}

fn precharge(full: u8, level: u8) -> u8 {
    let span = full.saturating_sub(LOWEST_PRECHARGE);
    full - span + (u16::from(span) * u16::from(level)).div_ceil(FULL_LEVEL.into()) as u8
}
