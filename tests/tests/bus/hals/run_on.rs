//! A HAL may go on sending bytes after its future is dropped. The next flush undoes what they did.

use std::time::Duration;

use tests::graphic::model::{MODULES, SMALL};
use tests::graphic::{Call, Flavour, Format, Mode, Model, Plan, Rig, Stroke, area, noise};
use tests::hal::*;
use tests::interrupt::poll_and_drop;
use tests::wiring::Wiring;

static AS_COMMANDS: Hal = Hal {
    name: "embassy-rp 0.10 on a very slow bus",
    run_on: RunOn::IntoNextWrite(8),
    ..EMBASSY_RP
};

/// Last pixels of a write that do harm if a chip takes them for commands, each with what it does.
const HARMFUL: &[(&str, [u8; 8])] = &[
    ("an SSD1331's scroll", [0x27, 1, 0, 64, 0, 0, 0x2F, 0xE3]),
    (
        "a scroll start",
        [0xE3, 0xE3, 0xE3, 0xE3, 0xE3, 0xE3, 0x2F, 0x9F],
    ),
    (
        "a scroll, locked",
        [0x9F, 0x2F, 0xE3, 0xE3, 0xE3, 0xE3, 0xFD, 0x16],
    ),
    (
        "a remap and offsets",
        [0xA0, 0x01, 0xA1, 5, 0xA2, 9, 0xA8, 0x0F],
    ),
    (
        "off and inverted",
        [0xAE, 0xA7, 0xAD, 0x8F, 0x87, 0, 0xB0, 0x1A],
    ),
    ("all on, and dim", [0xA5, 0xAB, 0, 1, 1, 1, 0, 0xAC]),
    (
        "a grey table's start",
        [0xAE, 0xAE, 0xAE, 0xAE, 0xAE, 0xAE, 0xAE, 0xB8],
    ),
    ("a clear", [0x26, 0x11, 0xE3, 0x25, 0, 0, 95, 63]),
    ("most of a fill", [0x26, 0x01, 0x22, 0, 0, 95, 63, 0x3F]),
    ("a copy", [0x23, 0, 0, 90, 60, 3, 3, 0x21]),
    ("a window", [0x15, 3, 4, 0x75, 5, 6, 0x5C, 0x15]),
];

fn plan(model: &'static Model, hal: &'static Hal) -> Plan {
    Plan {
        flavour: Flavour::Async,
        wiring: Wiring::Hal(hal, Transport::Spi),
        ..Plan::new(model, Mode::Diffed)
    }
}

fn start(plan: Plan) -> Rig {
    let mut rig = plan.start();
    rig.show_and_check(&[Stroke::noise(rig.size(), 1)]);
    rig
}

/// Returns a small raw write whose last bytes are `last`.
fn ending_in(format: Format, last: [u8; 8]) -> Call {
    let target = area(3, 2, 6, 4);
    let pixels = target.size.width * target.size.height;
    let colors: Vec<_> = (0..pixels).map(|index| noise(2, index.into())).collect();
    let mut bytes = format.bytes(&colors);
    *bytes.last_chunk_mut().unwrap() = last;
    Call::WriteRaw(target, bytes)
}

/// Returns the most polls that leave `call` unfinished. Only its last bytes remain after those.
fn polls_to_the_last_bytes(rig: &mut Rig, call: &Call) -> usize {
    let finishes = |polls: usize| {
        rig.call(Call::Flush);
        poll_and_drop(rig.start(call), polls + 1)
    };
    (1..).map(finishes).position(|done| done).unwrap() + 1
}

/// Drops `call`, flushes at once, and checks the glass and the settings, also a second later.
#[track_caller]
fn drop_and_flush(rig: &mut Rig, call: &Call, polls: usize, what: &str) {
    rig.call(Call::Flush);
    let settings = rig.settings();
    assert!(!poll_and_drop(rig.start(call), polls), "{rig:?}: {what}");
    rig.call(Call::Flush);
    rig.sim.take_violations();
    for _ in 0..2 {
        if let Some(difference) = rig.sim.picture().difference(&rig.reference.glass()) {
            panic!("{rig:?}: {what}, after {polls} polls: {difference}");
        }
        rig.sim.advance(Duration::from_secs(1));
    }
    // These act only in a scroll or in dim mode, and the driver sends them before either.
    let unused = ["scroll setup", "dim mode"];
    let wrong = rig
        .settings()
        .without(&unused)
        .differences(&settings.without(&unused));
    assert!(
        wrong.is_empty(),
        "{rig:?}: {what}, after {polls} polls: {wrong:?}"
    );
    // A write to RAM during a scroll would break a rule.
    rig.show_and_check(&[Stroke::dots(
        [(1, 1)],
        noise(3, rig.sim.call_count() as u64),
    )]);
}

fn asynchronous(models: &[&'static Model]) -> Vec<&'static Model> {
    let has_async = |model: &&Model| model.flavours().contains(&Flavour::Async);
    models.iter().copied().filter(has_async).collect()
}

#[test]
fn the_next_flush_undoes_harmful_bytes_wherever_the_call_was_dropped() {
    let plans = asynchronous(&SMALL)
        .into_iter()
        .map(|model| plan(model, &AS_COMMANDS));
    for plan in plans.flat_map(Plan::each_reading) {
        let (model, mut rig) = (plan.model, start(plan));
        for &(what, bytes) in HARMFUL {
            let call = ending_in(model.format, bytes);
            for polls in 1..=polls_to_the_last_bytes(&mut rig, &call) {
                drop_and_flush(&mut rig, &call, polls, what);
            }
        }
    }
}

#[test]
fn the_next_flush_undoes_harmful_bytes_on_real_modules() {
    for model in asynchronous(&MODULES) {
        let mut rig = start(plan(model, &AS_COMMANDS));
        let raw = |bytes| ending_in(model.format, bytes);
        let polls = polls_to_the_last_bytes(&mut rig, &raw([0; 8]));
        for &(what, bytes) in HARMFUL {
            drop_and_flush(&mut rig, &raw(bytes), polls, what);
        }
    }
}

#[test]
fn the_next_flush_undoes_any_stray_opcode() {
    for model in asynchronous(&SMALL) {
        let mut rig = start(plan(model, &AS_COMMANDS));
        let raw = |bytes| ending_in(model.format, bytes);
        let polls = polls_to_the_last_bytes(&mut rig, &raw([0; 8]));
        for opcode in 0..=u8::MAX {
            // The opcode comes once with small parameters, and once at the very end, where the
            // driver's own bytes become its parameters.
            for bytes in [[opcode, 2, 2, 4, 4, 1, 1, 1], [0, 0, 0, 0, 0, 0, 0, opcode]] {
                drop_and_flush(&mut rig, &raw(bytes), polls, &format!("{bytes:02X?}"));
            }
        }
    }
}

#[test]
fn at_a_usual_clock_no_pixel_becomes_a_command() {
    /// No driver sends this byte as a command, so it can only come from the pixels.
    const STRAY: u8 = 0x3C;
    let at_once =
        [&EMBASSY_RP, &EMBASSY_STM32, &EMBASSY_NRF_LIMITED].map(|hal| (hal, Duration::ZERO));
    // Without `Limited`, the manual tells users to wait for the whole write.
    let cases = [&at_once[..], &[(&EMBASSY_NRF, Duration::from_millis(4))]].concat();
    for model in asynchronous(&MODULES) {
        for (hal, pause) in cases.clone() {
            let mut rig = start(plan(model, hal));
            let len = model.format.bytes(&[noise(0, 0); 30 * 20]).len();
            let call = Call::WriteRaw(area(0, 0, 30, 20), vec![STRAY; len]);
            rig.sim.set_tracing(true);
            for polls in 1..=polls_to_the_last_bytes(&mut rig, &call) {
                rig.call(Call::Flush);
                poll_and_drop(rig.start(&call), polls);
                rig.sim.advance(pause);
                rig.sim.take_trace();
                rig.call(Call::Flush);
                let first = rig.sim.take_trace().bytes();
                let first = first.iter().take_while(|(_, byte)| *byte == STRAY);
                let strays = first.filter(|(dc, _)| *dc == oled_sim::Dc::Command);
                assert_eq!(strays.count(), 0, "{rig:?}, after {polls} polls");
            }
        }
    }
}
