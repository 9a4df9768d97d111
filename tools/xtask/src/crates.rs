//! The firmware crates, which stand outside the workspace.

use std::process::Command;

use anyhow::Result;

use crate::{
    cross::{AVR, CORTEX_M0, CORTEX_M4F, Crate, RISCV_IMC},
    process::{output_dir, root, run},
};

pub const BENCH: Crate = Crate::new("bench", CORTEX_M0);
pub const BENCH_AVR: Crate = Crate::new("bench/avr", AVR);
pub const BENCH_TEXT: Crate = Crate::new("bench/text", CORTEX_M0);
pub const BENCH_DMA: Crate = Crate::new("bench/dma", CORTEX_M0);
pub const CHECK: Crate = Crate::new("tools/check/pico", CORTEX_M0);
pub const ESP32C3: Crate = Crate::new("examples/esp32c3", RISCV_IMC);
pub const NO_PANIC: Crate = Crate::new("tools/no-panic", CORTEX_M0);
pub const NRF52840_EMBASSY: Crate = Crate::new("examples/nrf52840-embassy", CORTEX_M4F);
pub const RP2040: Crate = Crate::new("examples/rp2040", CORTEX_M0);
pub const RP2040_EMBASSY: Crate = Crate::new("examples/rp2040-embassy", CORTEX_M0);
pub const STM32_EMBASSY: Crate = Crate::new("examples/stm32-embassy", CORTEX_M4F);
pub const STM32F4: Crate = Crate::new("examples/stm32f4", CORTEX_M4F);

const SMALL: &[Crate] = &[
    BENCH,
    BENCH_AVR,
    BENCH_DMA,
    BENCH_TEXT,
    CHECK,
    NO_PANIC,
    RP2040,
    RP2040_EMBASSY,
    STM32F4,
];
/// Their HALs take too long to compile twice, so the build lints them.
const LARGE: &[Crate] = &[ESP32C3, NRF52840_EMBASSY, STM32_EMBASSY];
const RASPBERRY_PI: &str = "examples/raspberry-pi";

/// `cargo xtask lint`
pub fn lint() -> Result<()> {
    for firmware in SMALL {
        run(&mut firmware.check_format())?;
        run(firmware.cargo("clippy")?.args(["--", "-D", "warnings"]))?;
        println!("{}: rustfmt and clippy are clean", firmware.dir);
    }
    for firmware in LARGE {
        run(&mut firmware.check_format())?;
        firmware.build_with_clippy()?;
        println!("{}: rustfmt and clippy are clean", firmware.dir);
    }
    if cfg!(target_os = "linux") {
        check_on_host(RASPBERRY_PI)?;
    }
    Ok(())
}

fn check_on_host(dir: &str) -> Result<()> {
    let checks: [&[&str]; 3] = [
        &["fmt", "--check"],
        &["clippy", "--quiet", "--all-targets", "--", "-D", "warnings"],
        &["test", "--quiet"],
    ];
    for arguments in checks {
        run(Command::new("cargo")
            .current_dir(root().join(dir))
            .env("CARGO_TARGET_DIR", output_dir("firmware")?)
            .args(arguments))?;
    }
    println!("{dir}: its tests pass, and rustfmt and clippy are clean");
    Ok(())
}
