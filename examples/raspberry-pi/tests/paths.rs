//! Checks the messages for a wrong device path. Plain files stand in for the devices.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

fn missing() -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join("no-such-device")
}

fn plain_file(name: &str) -> PathBuf {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    fs::write(&path, "").unwrap();
    path
}

#[track_caller]
fn assert_says(paths: [&Path; 2], expected: &str) {
    let mut program = Command::new(env!("CARGO_BIN_EXE_example-raspberry-pi"));
    let output = program.args(paths).output().unwrap();
    let said = String::from_utf8_lossy(&output.stderr);
    assert_eq!(output.status.code(), Some(1), "{said}");
    assert!(said.contains(expected), "{said}");
}

#[test]
fn a_missing_spi_device_is_named_with_the_remedy() {
    let spi = missing();
    let expected = format!("cannot open the SPI device {spi:?}: is SPI on");
    assert_says([&spi, &missing()], &expected);
    assert_says([&spi, &missing()], "No such file or directory");
}

#[test]
fn a_file_that_is_no_spi_device_is_named() {
    let spi = plain_file("not-spi");
    assert_says([&spi, &missing()], &format!("{spi:?} is not an SPI device"));
}
