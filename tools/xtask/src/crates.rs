//! The driver crates, the firmware crates, and `cargo xtask lint`, which checks the firmware crates
//! because they are outside the root workspace.

use std::process::Command;

use anyhow::Result;

use crate::{
    cross::{AVR, CORTEX_M0, CORTEX_M4F, Crate, RISCV_IMC},
    process::{output_dir, root, run},
};

/// The crate of one controller.
pub struct Driver {
    pub package: &'static str,
    pub library: &'static str,
    /// The program in `tools/xtask/consumer` with which `cargo xtask package` tries the crate.
    pub consumer: &'static str,
    /// Any one of its modules, for that program to draw on.
    pub module: &'static str,
}

/// The package that all the drivers depend on, and the name of its library.
pub const COMMON: (&str, &str) = ("oled-common", "oled_common");

/// A new controller's crate is added here, and is then packaged and checked for panics.
pub const DRIVERS: &[Driver] = &[
    driver("ssd1331-oled", "ssd1331", "graphic.rs", "Adafruit684"),
    driver("ssd1332", "ssd1332", "graphic.rs", "Ssd1332Color"),
    driver("ssd1333", "ssd1333", "graphic.rs", "Nhd176176B"),
    driver("ssd1351-oled", "ssd1351", "graphic.rs", "Adafruit1431"),
    driver("ssd1357", "ssd1357", "graphic.rs", "Nhd6464G"),
    driver("us2066", "us2066", "character.rs", "Nhd0420Cw"),
];

const fn driver(
    package: &'static str,
    library: &'static str,
    consumer: &'static str,
    module: &'static str,
) -> Driver {
    Driver {
        package,
        library,
        consumer,
        module,
    }
}

pub const BENCH_AVR: Crate = Crate::new("bench/avr", AVR);
pub const BENCH_EMBASSY_RP: Crate = Crate::new("bench/embassy-rp", CORTEX_M0);
pub const BENCH_RP2040_HAL: Crate = Crate::new("bench/rp2040-hal", CORTEX_M0);
pub const BENCH_TEXT: Crate = Crate::new("bench/text", CORTEX_M0);
pub const CHECK: Crate = Crate::new("tools/check/pico", CORTEX_M0);
pub const ESP32C3: Crate = Crate::new("examples/esp32c3", RISCV_IMC);
pub const NO_PANIC: Crate = Crate::new("tools/no-panic", CORTEX_M0);
pub const NRF52840_EMBASSY: Crate = Crate::new("examples/nrf52840-embassy", CORTEX_M4F);
pub const RP2040: Crate = Crate::new("examples/rp2040", CORTEX_M0);
pub const RP2040_EMBASSY: Crate = Crate::new("examples/rp2040-embassy", CORTEX_M0);
pub const STM32_EMBASSY: Crate = Crate::new("examples/stm32-embassy", CORTEX_M4F);
pub const STM32F4: Crate = Crate::new("examples/stm32f4", CORTEX_M4F);

/// These are linted by `cargo clippy`.
const SMALL: &[Crate] = &[
    BENCH_AVR,
    BENCH_EMBASSY_RP,
    BENCH_RP2040_HAL,
    BENCH_TEXT,
    CHECK,
    NO_PANIC,
    RP2040,
    RP2040_EMBASSY,
    STM32F4,
];
/// The HALs of these take too long to compile twice, so they are linted while they are built.
const LARGE: &[Crate] = &[ESP32C3, NRF52840_EMBASSY, STM32_EMBASSY];
const FONTS: &str = "examples/fonts";
const RASPBERRY_PI: &str = "examples/raspberry-pi";

pub fn lint() -> Result<()> {
    // Clippy checks the harness with the programs that depend on it, but rustfmt does not.
    run(&mut Crate::new("bench/harness", CORTEX_M0).check_format())?;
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
    check_on_host(FONTS)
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
