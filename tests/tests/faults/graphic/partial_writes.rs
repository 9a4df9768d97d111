//! Stray bytes, half a command or half a pixel do no lasting harm, whatever the chip does in the
//! cases where its datasheet is silent.

use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use oled_sim::{Dc, Event, Fault, Rule, Trace};
use tests::graphic::model::{COLOR_96X64, MODULES, SMALL, SMALL_1351};
use tests::graphic::{AnyCommand, Call, Colors, Format, Mode, Plan, Stroke, area, sampler};

#[test]
fn stray_data_bytes_misplace_no_later_pixel() {
    for model in MODULES
        .into_iter()
        .filter(|model| model.format != Format::Gray4)
    {
        let mut rig = Plan::new(model, Mode::Direct).start();
        let row = |y| [Stroke::Image(area(4, y, 9, 1), Colors::endless(y as u8))];
        rig.show(&row(0));
        for y in 1..4 {
            // Two bytes of noise move the pointer on, and land where the last window starts.
            rig.sim
                .replay(&Trace::from_iter([Event::Write(Dc::Data, vec![0, 0])]));
            rig.reference
                .draw(&[Stroke::dots([(4, y - 1)], Rgb888::BLACK)]);
            rig.show_and_check(&row(y));
        }
    }
}

/// The driver's NOPs complete the rectangle with column 99 and row 35. If it starts at row 36, that
/// may keep the engine busy for longer than any legal fill.
#[test]
fn the_commands_after_an_interrupted_fill_wait_for_the_engine() {
    const ENGINE_MODE_BYTES: usize = 2;
    const RECTANGLE_BYTES: usize = 11;
    for plan in Plan::new(&COLOR_96X64, Mode::Direct).each_reading() {
        let mut rig = plan.start();
        let settings = rig.settings();
        let fill = Call::Draw(vec![Stroke::Solid(area(0, 36, 60, 20), Rgb888::RED)]);
        for sent in 1..ENGINE_MODE_BYTES + RECTANGLE_BYTES {
            rig.call(fill.clone());
            rig.sim.log_calls();
            rig.call(fill.clone());
            let write = rig.sim.calls().iter().position(|call| call.len > 1);
            rig.sim
                .inject(Fault::at_call(write.unwrap()).after_bytes(sent));
            rig.try_call(&fill).unwrap_err();
            rig.show(&[Stroke::noise(rig.size(), sent as u8)]);
            rig.sim
                .assert_no_violations_except(&[Rule::ValueOutOfRange]);
            rig.sim.take_violations();
            rig.check();
            assert_eq!(rig.settings(), settings, "{rig:?} after {sent} bytes");
        }
    }
}

#[test]
fn the_call_after_an_interrupted_scroll_stop_waits_for_the_chip() {
    use ssd1351::command::{Command, Rows, Scroll, ScrollDirection, ScrollSpeed};
    let all_rows = Scroll::new(
        Rows::new(0, 127).unwrap(),
        ScrollDirection::TowardsLastSegment,
        ScrollSpeed::Normal,
    );
    let [_, harshest] = Plan::new(&SMALL_1351, Mode::Diffed).default_and_harshest();
    let mut rig = harshest.start();
    // The first ten calls reach past 9Eh.
    for call in 0..10 {
        for command in [all_rows.into(), Command::StartScroll] {
            rig.call(Call::Send(AnyCommand::Ssd1351(command)));
        }
        rig.sim.inject(Fault::at_call(call).after_bytes(1));
        rig.try_call(&Call::StopScroll).unwrap_err();
        rig.show(&sampler(rig.size(), 1));
        rig.sim
            .assert_no_violations_except(&[Rule::IncompleteCommand]);
        rig.sim.take_violations();
        rig.check();
    }
}

/// The next call completes the pixel. On an SSD1351 that keeps half a pixel, it takes a reset.
#[test]
fn half_a_pixel_shifts_no_later_one_except_on_an_ssd1351_that_keeps_it() {
    let mut resets = Vec::new();
    for plan in Plan::each_mode(SMALL).flat_map(Plan::each_reading) {
        let mut rig = plan.start();
        let show = rig.stage(&[Stroke::noise(rig.size(), 1)]);
        rig.sim.log_calls();
        rig.call(show);
        let longest = rig
            .sim
            .calls()
            .iter()
            .enumerate()
            .max_by_key(|(_, call)| call.len)
            .unwrap()
            .0;
        let show = rig.stage(&[Stroke::noise(rig.size(), 2)]);
        rig.sim.inject(Fault::at_call(longest).after_bytes(1));
        rig.try_call(&show).unwrap_err();
        rig.call(show.clone());
        if plan.half_pixel_needs_a_reset() {
            assert!(rig.sim.picture() != rig.reference.glass(), "{rig:?}");
            rig.call(Call::Recover);
            rig.call(show);
            resets.push(plan.model.module);
        }
        rig.sim.assert_violated(Rule::IncompletePixel);
        rig.sim
            .assert_no_violations_except(&[Rule::IncompletePixel]);
        rig.sim.take_violations();
        rig.check();
    }
    resets.dedup();
    assert_eq!(resets, [SMALL_1351.module]);
}
