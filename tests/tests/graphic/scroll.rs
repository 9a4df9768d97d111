//! `Frame::scroll` moves the picture for few bytes, and every other call still works after it.

use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use oled_common::graphic::{Engine, Orientation};
use tests::graphic::model::{self, ADAFRUIT, COLOR_96X64, GREY, MODULES, NHD_160128B, SMALL};
use tests::graphic::{
    Call, Colors, Format, Mode, Plan, Rig, Stroke, area, noise, sampler, white_text,
};

const SCREEN: Rectangle = area(0, 0, u32::MAX, u32::MAX);
const LINE: u32 = 10;

fn with_noise(plan: &Plan) -> Rig {
    let mut rig = plan.start();
    rig.show(&[Stroke::noise(rig.size(), 1)]);
    rig
}

/// Makes room at the bottom, and fills it. Returns the bytes sent, and those of the new line.
fn log_step(rig: &mut Rig, height: u32, seed: u8) -> (u64, u64) {
    let size = rig.size();
    rig.scroll(&SCREEN, Point::new(0, -(height as i32)));
    let line = area(0, (size.height - height) as i32, size.width, height);
    let sent = rig.show_and_check(&[Stroke::Image(line, Colors::endless(seed))]);
    let pixels = vec![Rgb888::BLACK; (size.width * height) as usize];
    (
        sent.bytes(),
        rig.plan.model.format.bytes(&pixels).len() as u64,
    )
}

/// Twenty lines go once round the largest RAM.
#[test]
fn a_log_step_costs_little_more_than_its_new_line() {
    for plan in Plan::each_frame(MODULES) {
        for orientation in [Orientation::DEG_0, Orientation::DEG_180] {
            let mut rig = with_noise(&Plan {
                orientation,
                ..plan.clone()
            });
            for seed in 2..22 {
                let (sent, line) = log_step(&mut rig, LINE, seed);
                assert!(sent * 10 <= line * 12, "{rig:?}: {sent} for {line}");
            }
        }
    }
}

/// Draws the rows of `list` that are in view when it has been scrolled by `top` pixels.
fn list_view(size: Size, list: &List, top: i32) -> Vec<Stroke> {
    let rows = (top / LINE as i32..).take(size.height as usize / LINE as usize + 2);
    let text = |row: i32| {
        let words = list.rows[row as usize % list.rows.len()];
        white_text(size, words, 2, row * LINE as i32 - top + 7)
    };
    let mut strokes = vec![Stroke::Clear(list.background)];
    strokes.extend(rows.flat_map(text));
    strokes
}

struct List {
    rows: &'static [&'static str],
    background: Rgb888,
}

/// The steps are taken twice: by scrolling and drawing what comes into view, and by drawing it all.
#[test]
fn a_step_with_a_scroll_never_sends_much_more_than_one_without() {
    const SHORT_WORDS: &[&str] = &["a", "on", "", "up", "I", "to", "go"];
    const LONG_LINES: &[&str] = &[
        "the quick brown fox jumps",
        "over the lazy dog again",
        "0123456789",
    ];
    const NAVY: Rgb888 = Rgb888::new(0, 0, 128);
    let lists = [
        &[""],
        &["same"],
        &["", "", "", "", "", "", "", "."][..],
        SHORT_WORDS,
        LONG_LINES,
    ];
    let lists = lists.map(|rows| [Rgb888::BLACK, NAVY].map(|background| List { rows, background }));
    for plan in MODULES
        .into_iter()
        .flat_map(|model| Mode::FRAMES.map(|mode| Plan::new(model, mode)))
    {
        for list in lists.as_flattened() {
            let [mut scrolled, mut redrawn] = [(); 2].map(|()| plan.start());
            let (size, mut top) = (scrolled.size(), 100);
            scrolled.show(&list_view(size, list, top));
            redrawn.show(&list_view(size, list, top));
            for step in [10, 30, 1, -10, 3, -30] {
                top += step;
                let y = if step > 0 {
                    size.height as i32 - step
                } else {
                    0
                };
                let strip = area(0, y, size.width, step.unsigned_abs());
                // A scroll blanks this strip, and marks cannot tell that it is then painted as it was.
                redrawn.stage(&[Stroke::Solid(strip, Rgb888::BLACK)]);
                let without = redrawn.show(&list_view(size, list, top)).bytes();

                scrolled.scroll(&SCREEN, Point::new(0, -step));
                let new = |at: Point| redrawn.reference.pixel(at.x.into(), at.y.into());
                let new = Stroke::Image(strip, Colors::list(strip.points().flat_map(new)));
                let with = scrolled.show_and_check(&[new]).bytes();
                scrolled.check_glass(&redrawn.reference.glass());
                assert!(
                    with * 10 <= without * 11,
                    "{plan:?}, {:?} on {:?} by {step}: {with} against {without}",
                    list.rows,
                    list.background,
                );
            }
        }
    }
}

#[test]
fn scrolling_a_black_frame_sends_nothing() {
    for plan in Plan::each_frame(MODULES) {
        let mut rig = plan.start();
        rig.show(&[]);
        rig.scroll(&SCREEN, Point::new(0, -30));
        assert_eq!(rig.show_and_check(&[]).bytes(), 0, "{rig:?}");
    }
}

#[test]
fn black_rows_that_wrap_round_in_ram_are_not_sent_again() {
    for plan in Plan::each_frame([&model::ADAFRUIT_1431, &GREY]) {
        let mut rig = plan.start();
        let size = rig.size();
        rig.show(&[Stroke::Image(
            area(0, 30, size.width, 99),
            Colors::endless(1),
        )]);
        rig.scroll(&SCREEN, Point::new(0, -30));
        // These are the start line's opcode and its parameter, and on an SSD1351 the keys before them.
        assert!(rig.show_and_check(&[]).bytes() <= 6, "{rig:?}");
    }
}

#[test]
fn a_start_line_that_is_set_between_a_scroll_and_its_flush_leaves_the_picture_right() {
    for plan in Plan::each_frame(SMALL) {
        let mut rig = with_noise(&plan);
        rig.scroll(&SCREEN, Point::new(0, -3));
        for call in [Call::SetStartLine(2), Call::Flush, Call::SetStartLine(0)] {
            rig.call(call);
        }
        rig.check();
    }
}

#[test]
fn a_frame_scrolls_in_every_direction_and_orientation_under_each_reading() {
    let offsets = [
        (0, -3),
        (0, 2),
        (3, 0),
        (-3, 0),
        (-1, 0),
        (1, -2),
        (0, 0),
        (0, -4),
    ];
    for plan in Plan::each_frame(SMALL).flat_map(Plan::each_reading) {
        let mut rig = plan.start();
        for (seed, orientation) in (0..).zip(Orientation::ALL) {
            rig.turn(orientation);
            for moved in [SCREEN, area(0, 1, 99, 99), area(3, 3, 6, 5)] {
                rig.show(&[Stroke::noise(rig.size(), seed)]);
                for offset in offsets {
                    rig.scroll(&moved, offset.into());
                    rig.show(&[Stroke::dots([(2, 4)], noise(seed, 0))]);
                }
                rig.check();
            }
        }
    }
}

#[test]
fn the_engine_moves_any_area_in_any_orientation() {
    let moved = area(5, 7, 50, 40);
    for plan in Plan::each_frame([&ADAFRUIT, &COLOR_96X64]).flat_map(Plan::each_orientation) {
        for (right, down) in [(8, 0), (0, -8), (-8, 8)] {
            let mut rig = with_noise(&plan);
            rig.scroll(&moved, Point::new(right, down));
            let vacated = 50 * 40 - (50 - right.abs()) * (40 - down.abs());
            let sent = rig.show_and_check(&[]).data_bytes;
            assert!(sent <= 2 * vacated as u64, "{rig:?}: {sent}");
        }
    }
}

#[test]
fn scrolls_between_two_flushes_add_up() {
    for plan in Plan::each_frame([&ADAFRUIT, &GREY, &NHD_160128B]) {
        let mut rig = with_noise(&plan);
        rig.scroll(&SCREEN, Point::new(0, -4));
        rig.stage(&[Stroke::dots([(3, 30)], Rgb888::WHITE)]);
        let (sent, line) = log_step(&mut rig, 4, 2);
        assert!(
            sent * 10 <= 2 * line * 12,
            "{rig:?}: {sent} for twice {line}"
        );
    }
}

#[test]
fn areas_and_offsets_of_any_size_are_clipped() {
    let far = [i32::MIN, -65_536, -256, -17, 0, 17, 256, i32::MAX];
    let areas = [
        SCREEN,
        area(i32::MIN, i32::MIN, u32::MAX, u32::MAX),
        area(i32::MAX, 0, 9, 9),
        area(2, 2, 0, 5),
    ];
    for plan in Plan::each_frame(SMALL) {
        let mut rig = plan.start();
        for (moved, distance) in areas
            .iter()
            .flat_map(|moved| far.map(|distance| (moved, distance)))
        {
            for offset in [(distance, 1), (0, distance)] {
                rig.show(&[Stroke::noise(rig.size(), 1)]);
                rig.scroll(moved, offset.into());
                rig.show_and_check(&[]);
            }
        }
    }
}

#[test]
fn the_chip_moves_nothing_when_the_display_is_plain_or_its_engine_is_off() {
    const COPY: u8 = 0x23;
    const START_LINE: u8 = 0xA1;
    let off = Plan {
        engine: Some(Engine::OFF),
        ..Plan::new(&ADAFRUIT, Mode::Diffed)
    };
    let plain = Plan::each_frame(SMALL).map(|plan| Plan {
        plain: true,
        ..plan
    });
    for plan in plain.chain([off]) {
        let mut rig = with_noise(&plan);
        let moves = |rig: &Rig| [COPY, START_LINE].map(|opcode| rig.sim.times_sent(opcode));
        let before = moves(&rig);
        log_step(&mut rig, 3, 2);
        assert_eq!(moves(&rig), before, "{rig:?}");
    }
}

/// The start line has moved, so the screen wraps round the end of RAM at each row in turn.
#[test]
fn every_other_way_to_draw_works_after_a_scroll() {
    for model in SMALL.into_iter().chain([&model::ADAFRUIT_1431, &GREY]) {
        let mut rig = with_noise(&Plan::new(model, Mode::Diffed));
        let size = rig.size();
        let (screen, step) = (area(0, 0, size.width, size.height), size.height / 3);
        for seed in 0..(200 / step) as u8 {
            log_step(&mut rig, step, seed);
            let picture = [vec![Stroke::noise(size, !seed)], sampler(size, seed)].concat();
            let mut expected = rig.reference.clone();
            expected.draw(&picture);
            let colors: Vec<_> = screen
                .points()
                .flat_map(|at| expected.pixel(at.x.into(), at.y.into()))
                .collect();
            let mut calls = vec![
                Call::DrawBanded(picture.clone()),
                Call::DrawDiffedBand(picture.clone()),
                Call::WriteRaw(screen, model.format.bytes(&colors)),
            ];
            calls.extend((model.format != Format::Gray4).then_some(Call::Draw(picture)));
            for call in calls {
                rig.call(call);
                rig.check_glass(&expected.glass());
                rig.show_and_check(&[]);
            }
        }
    }
}

#[test]
fn the_users_start_line_counts_from_the_scrolled_picture() {
    for model in SMALL {
        let [scrolled, redrawn] = [false, true].map(|plain| {
            let mut rig = with_noise(&Plan {
                plain,
                ..Plan::new(model, Mode::Diffed)
            });
            log_step(&mut rig, 3, 2);
            rig.call(Call::SetStartLine(2));
            let picture = rig.sim.picture();
            // The last rows show RAM beyond the picture.
            picture.crop(0, 0, picture.width(), picture.height() - 2)
        });
        assert!(scrolled.difference(&redrawn).is_none(), "{model:?}");
    }
}

#[test]
fn a_scroll_under_the_users_start_line_shows_nothing_stale() {
    for model in SMALL {
        let [scrolled, redrawn] = [false, true].map(|plain| {
            let mut rig = with_noise(&Plan {
                plain,
                ..Plan::new(model, Mode::Diffed)
            });
            rig.call(Call::SetStartLine(2));
            rig.scroll(&SCREEN, Point::new(0, 3));
            rig.call(Call::Flush);
            rig.sim.picture()
        });
        assert!(scrolled.difference(&redrawn).is_none(), "{model:?}");
    }
}

#[test]
fn recover_puts_the_start_line_back() {
    for model in SMALL {
        let mut rig = with_noise(&Plan::new(model, Mode::Diffed));
        let settings = rig.settings();
        log_step(&mut rig, 3, 2);
        rig.call(Call::Recover);
        assert_eq!(rig.settings(), settings, "{rig:?}");
        rig.show_and_check(&[]);
    }
}

#[test]
fn a_display_that_is_taken_over_after_a_scroll_is_right_from_its_first_flush() {
    for plan in Plan::each_frame(SMALL) {
        let mut rig = with_noise(&plan);
        log_step(&mut rig, 3, 2);
        rig.call(Call::TakeOver);
        rig.sim.take_violations();
        rig.show_and_check(&[]);
    }
}
