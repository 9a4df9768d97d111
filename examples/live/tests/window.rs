//! Opens the real window under Xvfb, works it with xdotool, and checks the X server's screen.
//!
//! Nothing here depends on how fast the machine is: each check polls until it holds.

#![cfg(target_os = "linux")]

use std::fs;
use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::thread::sleep;
use std::time::{Duration, Instant};

use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
use example_live::{Input, menu::Menu};
use oled_sim::{Picture, character::Rom};
use tempfile::TempDir;

const MENU: &str = env!("CARGO_BIN_EXE_menu");
const RADIO: &str = env!("CARGO_BIN_EXE_radio");
const TIMEOUT: Duration = Duration::from_secs(120);
const SCALE: u32 = 4;
/// The glass is centred in the window, this far below its top.
const GLASS_TOP: u32 = 24;

/// A process that is ended when the test is, whether it passes or not.
struct Process(Child);

impl Drop for Process {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

/// An X server of the test's own, with one of the examples on it.
struct Desktop {
    program: Process,
    _server: Process,
    display: String,
    folder: TempDir,
    /// The left, top and width of the window.
    window: [u32; 3],
}

impl Desktop {
    fn start(program: &str) -> Self {
        let folder = TempDir::new().unwrap();
        let server = Command::new("Xvfb")
            .args("-displayfd 1 -noreset -nolisten tcp -screen 0 800x600x24 -fbdir".split(' '))
            .arg(folder.path())
            .stdout(Stdio::piped())
            .spawn();
        let mut server = Process(server.expect("cannot start Xvfb; is it installed?"));
        let mut lines = BufReader::new(server.0.stdout.as_mut().unwrap()).lines();
        let display = format!(":{}", lines.next().expect("Xvfb failed").unwrap());
        let program = example(program, folder.path())
            .env("DISPLAY", &display)
            .spawn();
        let mut desktop = Self {
            program: Process(program.unwrap()),
            _server: server,
            display,
            folder,
            window: [0; 3],
        };
        // Without a window manager, the keys go to the window that the mouse is over.
        let find = "search --onlyvisible --name oled-sim mousemove --window %1 9 9 getwindowgeometry --shell";
        desktop.window = eventually("the window opens", || {
            let geometry = desktop.xdotool(find);
            let field = |name| {
                geometry
                    .lines()
                    .find_map(|it| it.strip_prefix(name)?.parse().ok())
            };
            Some([field("X=")?, field("Y=")?, field("WIDTH=")?])
        });
        desktop
    }

    fn xdotool(&self, arguments: &str) -> String {
        let mut xdotool = Command::new("xdotool");
        let output = xdotool
            .env("DISPLAY", &self.display)
            .args(arguments.split(' '))
            .output();
        String::from_utf8(
            output
                .expect("cannot start xdotool; is it installed?")
                .stdout,
        )
        .unwrap()
    }

    /// Reads the glass from the server's screen, which it keeps in a file in the XWD format.
    fn glass(&self, width: u32, height: u32) -> Picture {
        let xwd = fs::read(self.folder.path().join("Xvfb_screen0")).unwrap();
        let field = |index: usize| u32::from_be_bytes(xwd[4 * index..][..4].try_into().unwrap());
        let (header_bytes, bytes_a_row, colors) = (field(0), field(12), field(19));
        let [left, top, window_width] = self.window;
        let (left, top) = (left + (window_width - width * SCALE) / 2, top + GLASS_TOP);
        Picture::from_fn(width, height, |x, y| {
            let row = header_bytes + 12 * colors + (top + y * SCALE + 1) * bytes_a_row;
            let pixel = &xwd[(row + 4 * (left + x * SCALE + 1)) as usize..];
            Rgb888::new(pixel[2], pixel[1], pixel[0])
        })
    }

    fn close(mut self) {
        self.xdotool("key Escape");
        let status = eventually("the program ends", || self.program.0.try_wait().unwrap());
        assert!(status.success());
    }
}

fn example(program: &str, folder: &Path) -> Command {
    let mut command = Command::new(program);
    command
        .current_dir(folder)
        .env("OLED_SIM_SCALE", SCALE.to_string())
        .env_remove("OLED_SIM_RECORD")
        .env_remove("OLED_SIM_SCRIPT")
        .env_remove("DISPLAY");
    command
}

#[track_caller]
fn eventually<T>(what: &str, mut check: impl FnMut() -> Option<T>) -> T {
    let began = Instant::now();
    loop {
        match check() {
            Some(found) => return found,
            None if began.elapsed() > TIMEOUT => panic!("timed out before {what}"),
            None => sleep(Duration::from_millis(50)),
        }
    }
}

/// Draws the menu after these inputs straight on a picture, with no driver and no simulated chip.
fn menu_after(inputs: &[(i32, bool)]) -> Picture {
    let mut menu = Menu::default();
    let settle = std::iter::repeat_n(&(0, false), 50);
    for &(clicks, pressed) in inputs.iter().chain(settle) {
        menu.update(Input { clicks, pressed });
    }
    let mut picture = Picture::filled(96, 64, Rgb888::BLACK);
    let Ok(()) = menu.draw(&mut picture.color_converted());
    picture
}

/// The menu's grey table is close to sRGB but not equal to it, so colours differ a little.
fn looks_like(shown: &Picture, expected: &Picture) -> Option<()> {
    let mut channels = shown.as_bytes().iter().zip(expected.as_bytes());
    channels.all(|(a, b)| a.abs_diff(*b) <= 40).then_some(())
}

#[test]
fn the_menu_follows_the_keys_and_the_wheel() {
    let desktop = Desktop::start(MENU);
    let rows = menu_after(&[]).crop(0, 0, 96, 44);
    eventually("the menu fades in", || {
        looks_like(&desktop.glass(96, 44), &rows)
    });

    // With the volume at zero the meter is still, so the whole screen is known.
    desktop.xdotool("key Return");
    let editing = menu_after(&[(0, true)]).crop(0, 0, 96, 44);
    eventually("Enter is seen", || {
        looks_like(&desktop.glass(96, 44), &editing)
    });
    desktop.xdotool("key Left Left Left Up Up Up");
    let silent = menu_after(&[(0, true), (-6, false)]);
    eventually("the meter falls", || {
        looks_like(&desktop.glass(96, 64), &silent)
    });
    desktop.xdotool("key Return");
    let silent = menu_after(&[(0, true), (-6, true)]);
    eventually("Enter is seen again", || {
        looks_like(&desktop.glass(96, 64), &silent)
    });
    desktop.xdotool("click 5 click 5 click 5");
    let on_sleep = menu_after(&[(0, true), (-6, true), (3, false)]);
    eventually("the wheel is seen", || {
        looks_like(&desktop.glass(96, 64), &on_sleep)
    });

    desktop.xdotool("key F2");
    let saved = eventually("a picture is saved", || {
        Picture::from_png(&fs::read(desktop.folder.path().join("oled-1.png")).ok()?).ok()
    });
    let saved = Picture::from_fn(96, 64, |x, y| saved.pixel(x * SCALE, y * SCALE));
    assert!(looks_like(&saved, &on_sleep).is_some());

    desktop.xdotool("key Return");
    eventually("the menu fades out", || {
        desktop.glass(96, 64).is_black().then_some(())
    });
    desktop.close();
}

#[test]
fn the_radio_shows_the_dots_of_the_rom_and_what_was_sent() {
    let desktop = Desktop::start(RADIO);
    // The first cell holds the pointer, which is not ASCII.
    let shows_first_row = |text: &str| {
        let expected = Picture::from_fn(113, 8, |x, y| {
            let dots = Rom::A.dots(text.as_bytes()[x as usize / 6])[y as usize];
            let is_lit = (dots << 1) >> (5 - x % 6) & 1 != 0;
            if is_lit { Rgb888::WHITE } else { Rgb888::BLACK }
        });
        (desktop.glass(119, 35).crop(6, 0, 113, 8) == expected).then_some(())
    };
    eventually("the radio starts", || {
        shows_first_row("Classic    91.3 MHz")
    });
    desktop.xdotool("key Right Right");
    eventually("it is tuned", || shows_first_row("Weather   104.5 MHz"));

    // The first station's marquee keeps moving, and nothing is ever sent to the third row.
    desktop.xdotool("key Down F1");
    let highlighted = eventually("the marquee is highlighted", || {
        let glass = desktop.glass(119, 35);
        let is_tinted = |x| glass.pixel(x, 12).r() > glass.pixel(x, 12).g();
        (0..119).any(is_tinted).then_some(glass)
    });
    assert!(highlighted.crop(0, 18, 119, 8).is_black());
    desktop.close();
}

#[test]
fn without_a_desktop_one_line_says_so() {
    let folder = TempDir::new().unwrap();
    let output = example(MENU, folder.path()).output().unwrap();
    let message = String::from_utf8(output.stderr).unwrap();
    assert_eq!(
        (output.status.code(), message.lines().count()),
        (Some(1), 1)
    );
    assert!(
        message.starts_with("error: there is no desktop"),
        "{message}"
    );
}

/// The files are not compared byte for byte, because any change in the driver's speed moves frames.
#[test]
fn the_readmes_command_records_with_no_warning_and_no_desktop() {
    let (folder, here) = (
        TempDir::new().unwrap(),
        Path::new(env!("CARGO_MANIFEST_DIR")),
    );
    let mut menu = example(MENU, folder.path());
    menu.env("OLED_SIM_RECORD", "menu.gif");
    menu.env("OLED_SIM_SCRIPT", here.join("tour.txt"));
    let output = menu.output().unwrap();
    let report = String::from_utf8(output.stderr).unwrap();
    assert!(report.starts_with("wrote menu.gif"), "{report}");
    let [fresh, stored] = [folder.path(), &here.join("../../docs/images")]
        .map(|folder| fs::read(folder.join("menu.gif")).unwrap().len());
    assert!(
        fresh.abs_diff(stored) < stored / 10,
        "remake it with the command in README.md"
    );
}
