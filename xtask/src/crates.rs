//! The firmware crates, which stand outside the workspace.

use anyhow::Result;

use crate::{
    cross::{CORTEX_M0, CORTEX_M4F, Crate},
    process::run,
};

pub const BENCH: Crate = Crate::new("bench", CORTEX_M0);
pub const BENCH_DMA: Crate = Crate::new("bench/dma", CORTEX_M0);
pub const NO_PANIC: Crate = Crate::new("xtask/no-panic", CORTEX_M0);
pub const RP2040: Crate = Crate::new("examples/rp2040", CORTEX_M0);
pub const RP2040_EMBASSY: Crate = Crate::new("examples/rp2040-embassy", CORTEX_M0);
pub const STM32F4: Crate = Crate::new("examples/stm32f4", CORTEX_M4F);

const ALL: &[Crate] = &[BENCH, BENCH_DMA, NO_PANIC, RP2040, RP2040_EMBASSY, STM32F4];

/// `cargo xtask lint`
pub fn lint() -> Result<()> {
    for firmware in ALL {
        run(&mut firmware.check_format())?;
        run(firmware.cargo("clippy")?.args(["--", "-D", "warnings"]))?;
        println!("{}: rustfmt and clippy are clean", firmware.dir);
    }
    Ok(())
}
