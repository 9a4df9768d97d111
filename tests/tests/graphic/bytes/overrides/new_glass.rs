use ssd1333::command::{Clock, Multiplex, Phases, Remap, Row};
use ssd1333::{Chip, Command, Grid, Module, PowerTiming, Rgb565, Setup, Ssd1333, checked};

#[derive(Clone, Copy)]
pub struct Square;

impl Module for Square {
    type Chip = Ssd1333;
    type Format = Rgb565;
    type Size = Grid<128, 128>;

    const SETUP: Setup<Ssd1333> = Ssd1333::setup(
        Ssd1333::DEFAULTS,
        &[
            Command::Remap(checked!(Remap::new(0x74))),        // A0 74
            Command::Multiplex(checked!(Multiplex::new(128))), // CA 7F
            Command::Clock(checked!(Clock::new(13, 1))),       // B3 D1
            Command::Phases(checked!(Phases::new(2, 3))),      // B1 32
            Command::Contrast(0x55, 0x5F, 0x90),               // C1 55 5F 90
        ],
    )
    .first_column(24)
    .display_offsets(checked!(Row::new(0x80)), checked!(Row::new(0x30)));

    const POWER_TIMING: PowerTiming = Ssd1333::POWER_TIMING.with_reset(50_000, 320_000);
}
