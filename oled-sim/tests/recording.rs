//! Recordings, and the keys and the clock that a recorded program sees.

use std::fs;
use std::io::{Cursor, ErrorKind};
use std::pin::pin;
use std::process::Termination;
use std::sync::mpsc;
use std::task::{Context, Waker};
use std::time::Duration;

use embassy_futures::join::join;
use embassy_futures::select::{Either, select};
use embedded_graphics::pixelcolor::{Rgb888, RgbColor};
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{InputPin, OutputPin};
use embedded_hal::spi::SpiDevice;
use embedded_hal_async::delay::DelayNs as AsyncDelayNs;
use embedded_hal_async::digital::Wait;
use oled_sim::live::{Key, Recorded, Recording};
use oled_sim::{Module, Picture, Simulator};

const SCALE: u32 = 2;

/// Returns an SSD1331 module that is on and black, with its usual contrasts.
fn black_glass() -> Simulator {
    let sim = Simulator::new(Module::Adafruit684);
    let init = "C a0 72 81 91 82 50 83 7d 87 06 bb 3a ad 8e af";
    let trace = format!("{init}\nD{}", " 00".repeat(96 * 64 * 2));
    sim.replay(&trace.parse().unwrap());
    sim
}

fn put_pixel(sim: &Simulator, x: u8, y: u8, rgb565: u16) {
    let (mut spi, mut dc) = (sim.spi_device(), sim.dc_pin());
    dc.set_low().unwrap();
    spi.write(&[0x15, x, x, 0x75, y, y]).unwrap();
    dc.set_high().unwrap();
    spi.write(&rgb565.to_be_bytes()).unwrap();
}

fn sleep(sim: &Simulator, ms: u32) {
    DelayNs::delay_ms(&mut sim.delay(), ms);
}

fn record<T: Termination>(
    script: &str,
    name: &str,
    program: impl FnOnce(Simulator) -> T + Send + 'static,
) -> (Recorded, Vec<u8>) {
    let folder = tempfile::tempdir().unwrap();
    let (path, recording) = (folder.path().join(name), Recording::new(script).unwrap());
    let recorded = recording.scale(SCALE).save(&black_glass(), &path, program);
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
    (recorded.unwrap(), fs::read(path).unwrap())
}

/// Records a program, and returns what it logged, each entry with its time in milliseconds.
fn log_of<T: Send + 'static>(
    script: &str,
    program: impl FnOnce(&Simulator, &dyn Fn(T)) + Send + 'static,
) -> Vec<(u128, T)> {
    let (sender, log) = mpsc::channel();
    let (recorded, _) = record(script, "log.gif", move |sim| {
        let start = sim.elapsed();
        let now = || (sim.elapsed() - start).as_millis();
        program(&sim, &|entry| sender.send((now(), entry)).unwrap());
    });
    assert_eq!(recorded.stalled_at, None);
    log.try_iter().collect()
}

/// Each frame of an animation as a viewer shows it, with its time in hundredths of a second.
type Frames = Vec<(Picture, u16)>;

fn paste(frames: &mut Frames, [left, top, width, height]: [u32; 4], bytes: &[u8], delay: u16) {
    let bytes_a_pixel = bytes.len() / (width * height) as usize;
    let picture = Picture::from_fn(96 * SCALE, 64 * SCALE, |x, y| {
        if (left..left + width).contains(&x) && (top..top + height).contains(&y) {
            let at = ((y - top) * width + x - left) as usize * bytes_a_pixel;
            if let [red, green, blue] | [red, green, blue, 255] = bytes[at..][..bytes_a_pixel] {
                return Rgb888::new(red, green, blue);
            }
        }
        frames.last().unwrap().0.pixel(x, y)
    });
    frames.push((picture, delay));
}

fn decode_gif(file: &[u8]) -> Frames {
    let mut options = gif::DecodeOptions::new();
    options.set_color_output(gif::ColorOutput::RGBA);
    let mut frames = Frames::new();
    for frame in options.read_info(file).unwrap() {
        let frame = frame.unwrap();
        assert_eq!(frame.dispose, gif::DisposalMethod::Keep);
        let area = [frame.left, frame.top, frame.width, frame.height].map(u32::from);
        paste(&mut frames, area, &frame.buffer, frame.delay);
    }
    frames
}

fn decode_png(file: &[u8]) -> Frames {
    let mut reader = png::Decoder::new(Cursor::new(file)).read_info().unwrap();
    let mut bytes = vec![0; reader.output_buffer_size().unwrap()];
    let mut frames = Frames::new();
    for _ in 0..reader.info().animation_control.unwrap().num_frames {
        let length = reader.next_frame(&mut bytes).unwrap().buffer_size();
        let frame = reader.info().frame_control.unwrap();
        assert_eq!(frame.delay_den, 100);
        let area = [frame.x_offset, frame.y_offset, frame.width, frame.height];
        paste(&mut frames, area, &bytes[..length], frame.delay_num);
    }
    frames
}

#[test]
fn both_formats_hold_each_picture_for_as_long_as_it_was_shown() {
    let with_pixels = |pixels: &[(u32, u32, Rgb888)]| {
        Picture::from_fn(96 * SCALE, 64 * SCALE, |x, y| {
            let found = pixels
                .iter()
                .find(|it| (it.0, it.1) == (x / SCALE, y / SCALE));
            found.map_or(Rgb888::BLACK, |it| it.2)
        })
    };
    let (red, blue, green) = (
        (90, 60, Rgb888::RED),
        (3, 7, Rgb888::BLUE),
        (50, 2, Rgb888::GREEN),
    );
    let expected = [
        (with_pixels(&[]), 20),
        (with_pixels(&[red]), 40),
        (with_pixels(&[red, blue, green]), 140),
    ];
    for (name, decode) in [
        ("a.gif", decode_gif as fn(&[u8]) -> _),
        ("a.PNG", decode_png),
    ] {
        let (recorded, file) = record("wait 2s", name, |sim| {
            sleep(&sim, 190);
            put_pixel(&sim, 90, 60, 0xF800);
            sleep(&sim, 400);
            put_pixel(&sim, 3, 7, 0x001F);
            put_pixel(&sim, 50, 2, 0x07E0);
        });
        assert_eq!(
            (recorded.frames, recorded.length),
            (3, Duration::from_secs(2))
        );
        assert_eq!(decode(&file), expected, "{name}");
    }
}

#[test]
fn a_gif_comes_close_to_a_picture_with_too_many_colours() {
    let gradient = |sim: Simulator| {
        sleep(&sim, 100);
        let pixels = (0..96 * 64).map(|at: u16| (at % 96 / 3) << 11 | (at / 96) << 5);
        let bytes: Vec<_> = pixels.flat_map(u16::to_be_bytes).collect();
        sim.dc_pin().set_high().unwrap();
        sim.spi_device().write(&bytes).unwrap();
    };
    let gif = decode_gif(&record("wait 1s", "a.gif", gradient).1);
    let png = decode_png(&record("wait 1s", "a.png", gradient).1);
    let channels = gif[1].0.as_bytes().iter().zip(png[1].0.as_bytes());
    let errors: Vec<_> = channels.map(|(a, b)| usize::from(a.abs_diff(*b))).collect();
    let mean = errors.iter().sum::<usize>() as f64 / errors.len() as f64;
    assert!(mean > 0.0 && mean < 5.0, "{mean}");
}

#[test]
fn a_picture_may_stay_for_longer_than_one_frame_can() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("still.png");
    let recording = Recording::new("wait 700s").unwrap().frames_a_second(1);
    let saved = recording.scale(SCALE).save(&black_glass(), &path, |_| ());
    assert_eq!(saved.unwrap().frames, 2);
    let frames = decode_png(&fs::read(path).unwrap());
    assert_eq!(frames.iter().map(|it| u32::from(it.1)).sum::<u32>(), 70_000);
}

#[test]
fn a_slow_transfer_is_seen_to_arrive() {
    let (_, file) = record("wait 2s", "wipe.png", |sim| {
        // At this clock a row takes 20 ms, so each frame of the recording has two more rows.
        sim.set_bus_clock(76_800);
        sim.dc_pin().set_high().unwrap();
        sim.spi_device().write(&[0xFF; 96 * 64 * 2]).unwrap();
    });
    let lit_rows = |(picture, _): &(Picture, u16)| {
        let rows = (0..64).filter(|y| picture.pixel(95 * SCALE, y * SCALE) == Rgb888::WHITE);
        rows.count()
    };
    let rows: Vec<_> = decode_png(&file).iter().map(lit_rows).collect();
    assert_eq!(rows, Vec::from_iter((0..=64).step_by(2)));
}

#[test]
fn a_program_that_never_returns_ends_with_the_script() {
    let programs: [fn(Simulator); 5] = [
        |sim| loop {
            sleep(&sim, u32::MAX);
        },
        |sim| loop {
            put_pixel(&sim, 0, 0, 0);
        },
        |sim| while sim.key_pin(Key::Enter).is_high().unwrap() {},
        |sim| pollster::block_on(sim.key_pin(Key::Enter).wait_for_low()).unwrap(),
        |sim| embassy_futures::block_on(sim.encoder_pins().0.wait_for_any_edge()).unwrap(),
    ];
    for program in programs {
        let (recorded, _) = record("wait 200ms", "endless.gif", move |sim| {
            program(sim);
            Err::<(), _>("the program went on after the script")
        });
        assert_eq!(recorded.stalled_at, None);
    }
}

#[test]
fn a_program_that_stops_using_the_simulator_is_reported_as_stalled() {
    let (recorded, file) = record("wait 1s", "stalled.gif", |sim| {
        sleep(&sim, 300);
        sim.spi_device().write(&[0xA5]).unwrap();
        pollster::block_on(std::future::pending::<()>());
    });
    assert_eq!(recorded.stalled_at.map(|at| at.as_millis()), Some(300));
    let frames = decode_gif(&file);
    assert_eq!((frames[1].0.pixel(0, 0), frames[1].1), (Rgb888::WHITE, 68));
}

#[test]
fn a_recording_keeps_no_trace() {
    let (sim, folder) = (black_glass(), tempfile::tempdir().unwrap());
    let before = sim.trace().to_string();
    let recording = Recording::new("wait 100ms").unwrap();
    let saved = recording.save(&sim, folder.path().join("a.gif"), |sim| {
        put_pixel(&sim, 0, 0, 1)
    });
    assert_eq!(saved.unwrap().stalled_at, None);
    assert_eq!(sim.trace().to_string(), before);
}

#[test]
fn a_key_is_low_while_the_script_holds_it() {
    let script = "wait 0.5s; press A # a comment\n\nhold a; wait 300 ms; release a; wait 1s";
    let log = log_of(script, |sim, log| {
        let mut key = sim.key_pin(Key::Char('a'));
        let mut inverted = key.clone().active_high();
        let mut was_low = false;
        loop {
            let is_low = key.is_low().unwrap();
            assert_eq!(inverted.is_high(), Ok(is_low));
            if std::mem::replace(&mut was_low, is_low) != is_low {
                log(is_low);
            }
            sleep(sim, 1);
        }
    });
    assert_eq!(log, [(500, true), (600, false), (700, true), (1000, false)]);
}

#[test]
fn a_polling_loop_sees_every_phase_of_the_encoder_however_slow_it_is() {
    for period in [1, 7, 150] {
        let log = log_of("wait 3ms; turn 1; turn -1; wait 2s", move |sim, log| {
            let (mut a, mut b) = sim.encoder_pins();
            loop {
                let a = a.is_high().unwrap();
                sleep(sim, period);
                log([a, b.is_high().unwrap()].map(u8::from));
            }
        });
        let mut phases: Vec<_> = log.into_iter().map(|(_, phase)| phase).collect();
        phases.dedup();
        let clockwise = [[1, 1], [0, 1], [0, 0], [1, 0]];
        let back = [[1, 1], [1, 0], [0, 0], [0, 1], [1, 1]];
        assert_eq!(phases, [&clockwise[..], &back].concat(), "{period} ms");
    }
}

#[test]
fn a_program_misses_a_press_that_it_ignored_for_seconds() {
    let log = log_of("press up; wait 4s; press up", |sim, log| {
        let mut key = sim.key_pin(Key::Up);
        sleep(sim, 3_000);
        pollster::block_on(key.wait_for_low()).unwrap();
        log(());
    });
    assert_eq!(log, [(4_200, ())]);
}

#[test]
fn each_async_wait_ends_at_its_own_edge() {
    let log = log_of("wait 1s; press up; press up; press up", |sim, log| {
        let mut key = sim.key_pin(Key::Up);
        pollster::block_on(async {
            log(key.wait_for_high().await);
            log(key.wait_for_rising_edge().await);
            log(key.wait_for_any_edge().await);
            log(key.wait_for_low().await);
            log(key.wait_for_falling_edge().await);
        });
    });
    assert_eq!(log, [0, 1_100, 1_200, 1_200, 1_400].map(|at| (at, Ok(()))));
}

#[test]
fn async_delays_keys_and_transfers_run_side_by_side() {
    let log = log_of("wait 250ms; turn -1; wait 1s", |sim, log| {
        let sleep = |ms| async move { AsyncDelayNs::delay_ms(&mut sim.delay(), ms).await };
        let (mut a, mut b) = sim.encoder_pins();
        let clock = async {
            for _ in 0..3 {
                sleep(100).await;
                log("tick");
            }
        };
        let knob = async {
            loop {
                match select(a.wait_for_falling_edge(), sleep(150)).await {
                    Either::First(_) if b.is_low().unwrap() => break log("anticlockwise"),
                    Either::First(_) => break log("clockwise"),
                    Either::Second(()) => log("timeout"),
                }
            }
        };
        let flush = async {
            // Each 64 bytes take a millisecond.
            sim.set_bus_clock(512_000);
            let mut spi = sim.spi_device();
            let write = embedded_hal_async::spi::SpiDevice::write(&mut spi, &[0xE3; 64 * 120]);
            write.await.unwrap();
            log("sent");
        };
        pollster::block_on(join(join(clock, knob), flush));
    });
    let expected = [
        (100, "tick"),
        (120, "sent"),
        (150, "timeout"),
        (200, "tick"),
        (260, "anticlockwise"),
        (300, "tick"),
    ];
    assert_eq!(log, expected);
}

#[test]
fn the_clock_waits_for_a_task_that_is_seldom_polled_but_not_for_one_that_never_is() {
    let log = log_of("wait 2s", |sim, log| {
        let (mut spi, mut delays) = (sim.spi_device(), [(); 3].map(|()| sim.delay()));
        let [short, long, forgotten] = &mut delays;
        let mut seldom = pin!(async {
            for _ in 0..3 {
                let write = embedded_hal_async::spi::SpiDevice::write(&mut spi, &[0xE3]);
                write.await.unwrap();
                AsyncDelayNs::delay_ms(short, 10).await;
            }
        });
        let mut often = pin!(AsyncDelayNs::delay_ms(long, 1_000));
        let mut never = pin!(AsyncDelayNs::delay_ms(forgotten, 5_000));
        let cx = &mut Context::from_waker(Waker::noop());
        while seldom.as_mut().poll(cx).is_pending() {
            assert!((0..500).all(|_| often.as_mut().poll(cx).is_pending()));
        }
        log("seldom");
        assert!(never.as_mut().poll(cx).is_pending());
        pollster::block_on(often);
        log("often");
    });
    assert_eq!(log, [(30, "seldom"), (1_000, "often")]);
}

#[test]
fn a_bad_script_is_refused_with_its_line_and_its_step() {
    for (script, message) in [
        (
            "wait 1s\njump",
            "line 2 of the script, `jump`: a step starts with",
        ),
        ("wait 1", "`wait 1`: write a time"),
        ("wait -1s", "write a time"),
        ("wait NaNs", "write a time"),
        ("wait 1e12s", "at most 24 hours"),
        ("press", "the keys are"),
        ("press f1", "the keys are"),
        ("turn 1.5", "a number of clicks"),
        ("turn -2147483648", "a number of clicks"),
        ("# nothing\nhold a", "takes no time"),
    ] {
        let error = Recording::new(script).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::InvalidInput);
        assert!(error.to_string().contains(message), "{script}: {error}");
    }
}

#[test]
fn a_recording_that_fails_says_why_and_keeps_the_earlier_file() {
    type Program = fn(Simulator) -> Result<(), &'static str>;
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("old.gif"), "earlier").unwrap();
    fs::create_dir(folder.path().join("folder.gif")).unwrap();
    let script = |text| Recording::new(text).unwrap();
    let (wait, fine): (_, Program) = (script("wait 1s"), |_| Ok(()));
    for (recording, name, program, cause) in [
        (wait.clone(), "missing/a.gif", fine, "os error"),
        (wait.clone(), "folder.gif", fine, "it is a folder"),
        (wait.clone(), "a.mp4", fine, "must end in .gif"),
        (wait.clone().scale(0), "old.gif", fine, "the scale is 0"),
        (
            wait.clone().frames_a_second(51),
            "old.gif",
            fine,
            "from 1 to 50",
        ),
        (wait.clone(), "old.gif", |_| Err("no"), "returned an error"),
        (wait.clone(), "old.gif", |_| panic!("no"), "panicked"),
        (
            script("press enter"),
            "old.gif",
            fine,
            "`key_pin(Key::Enter)`",
        ),
        (script("turn 1"), "old.gif", fine, "`encoder_pins()`"),
    ] {
        let saved = recording.save(&black_glass(), folder.path().join(name), program);
        let message = saved.unwrap_err().to_string();
        assert!(
            message.contains(name) && message.contains(cause),
            "{message}"
        );
        assert_eq!(fs::read(folder.path().join("old.gif")).unwrap(), b"earlier");
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 2);
    }
}
