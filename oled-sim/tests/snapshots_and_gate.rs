//! Snapshots, and the gate for mocks.

use std::path::Path;
use std::process::Command;
use std::time::Duration;
use std::{env, fs, panic};

use embassy_futures::block_on;
use embedded_graphics::pixelcolor::{Rgb888, RgbColor};
use embedded_hal::{delay::DelayNs, digital::OutputPin, i2c::I2c};
use oled_sim::{Gate, Module, Picture, Simulator};
use tempfile::TempDir;

const FOLDER_VARIABLE: &str = "SNAPSHOT_TEST_FOLDER";

/// A dot on white.
fn dot_at(x: u32) -> Picture {
    Picture::from_fn(5, 3, |column, row| {
        if (column, row) == (x, 1) {
            Rgb888::RED
        } else {
            Rgb888::WHITE
        }
    })
}

fn showing(text: &str) -> Simulator {
    let sim = Simulator::new(Module::So1602A);
    sim.i2c().write(0x3C, &[0x00, 0x01]).unwrap();
    sim.delay().delay_ms(2);
    sim.i2c().write(0x3C, &[0x00, 0x0C]).unwrap();
    sim.i2c()
        .write(0x3C, &[b"\x40", text.as_bytes()].concat())
        .unwrap();
    sim
}

fn failure(check: impl FnOnce()) -> String {
    let payload = panic::catch_unwind(panic::AssertUnwindSafe(check)).unwrap_err();
    *payload.downcast().unwrap()
}

fn names(folder: &Path) -> Vec<String> {
    let entries = fs::read_dir(folder).unwrap();
    let mut names: Vec<_> = entries
        .map(|e| e.unwrap().file_name().into_string().unwrap())
        .collect();
    names.sort();
    names
}

fn assert_holds(path: &Path, picture: &Picture) {
    let saved = Picture::from_png(&fs::read(path).unwrap()).unwrap();
    saved.assert_eq(&Picture::from_fn(20, 12, |x, y| {
        picture.pixel(x / 4, y / 4)
    }));
}

#[test]
fn a_missing_snapshot_fails_and_says_what_to_do() {
    let folder = TempDir::new().unwrap();
    let new = folder.path().join("new");
    let report = failure(|| dot_at(1).assert_snapshot(new.join("a.png")));
    assert!(report.contains("a.png is missing") && report.contains("UPDATE_SNAPSHOTS=1"));
    assert_eq!(names(&new), ["a.actual.png"]);
    assert_holds(&new.join("a.actual.png"), &dot_at(1));
}

#[test]
fn a_difference_is_saved_until_the_test_passes() {
    let folder = TempDir::new().unwrap();
    let path = folder.path().join("a.png");
    for scale in [1, 3, 4] {
        dot_at(1).save_png(&path, scale).unwrap();
        let report = failure(|| dot_at(2).assert_snapshot(&path));
        assert!(
            report.contains("2 of 15 pixels differ, within (1, 1) to (2, 1)"),
            "{report}"
        );
        assert_holds(&folder.path().join("a.actual.png"), &dot_at(2));
        let marked = Picture::from_fn(5, 3, |x, y| match (x, y) {
            (1 | 2, 1) => Rgb888::MAGENTA,
            _ => Rgb888::new(85, 85, 85),
        });
        assert_holds(&folder.path().join("a.diff.png"), &marked);

        dot_at(1).assert_snapshot(&path);
        assert_eq!(names(folder.path()), ["a.png"]);
    }
}

#[test]
fn a_file_that_is_no_enlarged_copy_fails() {
    let folder = TempDir::new().unwrap();
    let path = folder.path().join("a.png");
    let white = Picture::filled(5, 3, Rgb888::WHITE);
    let speck = |x, y| {
        if (x, y) == (3, 3) {
            Rgb888::RED
        } else {
            Rgb888::WHITE
        }
    };
    for other in [
        Picture::from_fn(10, 6, speck),
        Picture::filled(11, 6, Rgb888::WHITE),
        Picture::filled(10, 1, Rgb888::WHITE),
        Picture::filled(3, 5, Rgb888::WHITE),
    ] {
        other.save_png(&path, 1).unwrap();
        assert!(failure(|| white.assert_snapshot(&path)).contains("found a 5x3 picture"));
    }
    fs::write(&path, "text").unwrap();
    assert!(failure(|| white.assert_snapshot(&path)).contains("is no PNG"));
    let graphic = Simulator::new(Module::Adafruit684);
    let text = folder.path().join("a.txt");
    assert!(failure(|| graphic.assert_snapshot(text)).contains("must end in .png"));
}

#[test]
fn character_glass_is_text_or_a_picture() {
    let folder = TempDir::new().unwrap();
    let (text, png) = (folder.path().join("a.txt"), folder.path().join("a.png"));
    fs::write(
        &text,
        "\u{FEFF}|Hi              |\r\n|                |\r\n",
    )
    .unwrap();
    showing("Hi").picture().save_png(&png, 2).unwrap();
    for path in [text, png] {
        showing("Hi").assert_snapshot(&path);
        assert!(failure(|| showing("Ho").assert_snapshot(&path)).contains("differs"));
    }
    let actual = fs::read_to_string(folder.path().join("a.actual.txt")).unwrap();
    assert_eq!(actual, "|Ho              |\n|                |\n");
}

/// It runs itself again, since a test cannot safely set a variable of its own process.
#[test]
fn update_snapshots_approves_what_is_missing_or_differs() {
    if let Some(folder) = env::var_os(FOLDER_VARIABLE) {
        for name in ["new/a.png", "changed.png", "same.png"] {
            dot_at(2).assert_snapshot(Path::new(&folder).join(name));
        }
        return;
    }
    let folder = TempDir::new().unwrap();
    let path = |name| folder.path().join(name);
    dot_at(1).save_png(path("changed.png"), 1).unwrap();
    dot_at(2).save_png(path("same.png"), 1).unwrap();
    let passes = |update| {
        let mut test = Command::new(env::current_exe().unwrap());
        test.arg("update_snapshots_approves")
            .env(FOLDER_VARIABLE, folder.path());
        test.env("UPDATE_SNAPSHOTS", update)
            .output()
            .unwrap()
            .status
            .success()
    };
    assert!(!passes("0") && !path("new/a.png").exists());
    assert!(passes("1"));
    assert_holds(&path("new/a.png"), &dot_at(2));
    assert_holds(&path("changed.png"), &dot_at(2));
    assert_eq!(
        fs::read(path("same.png")).unwrap(),
        dot_at(2).to_png(1).unwrap()
    );
    assert_eq!(names(&path("new")), ["a.png"]);
}

#[test]
fn a_gate_passes_only_what_comes_after_it_opens() {
    use embedded_hal_async::spi::SpiDevice;

    let (sim, gate) = (Simulator::new(Module::Adafruit684), Gate::closed());
    let (mut spi, mut reset) = (gate.wrap(sim.spi_device()), gate.wrap(sim.reset_pin()));
    let mut delay = gate.wrap(sim.delay());
    let mut send = || {
        reset.set_low().unwrap();
        delay.delay_us(3);
        reset.set_high().unwrap();
        block_on(spi.write(&[0xAE])).unwrap();
    };
    send();
    assert_eq!(
        (sim.trace().to_string(), sim.elapsed()),
        (String::new(), Duration::ZERO)
    );
    gate.open();
    send();
    assert_eq!(sim.trace().to_string(), "R 0\nW 3000\nR 1\nC ae\n");
}
