//! A sweep interrupts one call at every point in turn. After each interruption it repairs the
//! display as a user would, and compares it with one that was not interrupted.

use std::pin::Pin;
use std::task::{Context, Poll, Waker};
use std::time::Duration;

use embedded_graphics::pixelcolor::{Rgb888, RgbColor};
use embedded_graphics::prelude::Point;
use embedded_graphics::primitives::Rectangle;
use oled_sim::{Fault, Picture, Readings, Registers, Rule};
use tests::graphic::{Call, Flavour, Plan, Rig, Stroke, area, noise};
use tests::wiring::Wiring;

/// The rules that no driver can keep here. The interruption leaves a command or a pixel incomplete,
/// and the chip may take the NOPs that resynchronise it for parameters.
const UNAVOIDABLE: &[Rule] = &[
    Rule::IncompleteCommand,
    Rule::IncompletePixel,
    Rule::ValueOutOfRange,
];

/// A sweep that would take more wire calls than this tries only some interruptions, unless
/// `ALL_FAULTS` is set. Only a sweep of many pixels over GPIO takes so many.
const MOST_WORK: usize = 1_500_000;
/// A call that carries more bytes is clearing all of RAM, and gets even fewer interruptions.
const LONG_CALL_BYTES: usize = 3_000;
/// On SPI, this is enough to reach every byte of every command that comes before the pixels.
const INTERRUPTIONS_OF_A_LONG_CALL: usize = 360;
const INTERRUPTIONS_OF_A_LONG_CALL_ON_OTHER_BUSES: usize = 10;
/// The simulator takes about this many bytes in the time of one call.
const BYTES_A_CALL: usize = 16;
/// A write that is longer than the longest command holds pixels. It is interrupted only near its
/// ends and in its middle.
const LONGEST_COMMAND: usize = 64;

/// Under each other reading, and under the harshest mix, only one interruption in so many is tried.
/// The readings describe the chip, so SPI is enough. Futures are dropped only under the harshest
/// mix.
const SHARE_OF_A_READING: u8 = 8;
const SHARE_OF_THE_HARSHEST: u8 = 2;

const TIME_TO_BUILD_A_TRANSPORT: Duration = Duration::from_micros(1);

/// What is interrupted.
#[derive(Clone, Debug)]
pub enum Act {
    /// The first init after power-on.
    Init,
    /// Drawing, in the plan's mode.
    Show(Vec<Stroke>),
    /// Drawing in another frame, and copying that into the frame that is flushed.
    Copy(Vec<Stroke>),
    /// Writing wire bytes to this area of the frame.
    Raw(Rectangle),
    /// Scrolling the whole frame by this offset, and then drawing.
    Scroll(Point, Vec<Stroke>),
    Call(Call),
    /// The flush that follows a call which was interrupted inside its first command.
    FlushAfterInterruption(Call),
}

/// What the user does after the interruption.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Repair {
    /// Repeats the call.
    Retry,
    /// Does not repeat the call, and goes on to flush.
    Flush,
    /// Draws the picture again, then repeats the call.
    Redraw,
}

/// A call to interrupt, with what comes before and after it.
#[derive(Clone, Debug)]
pub struct Victim {
    /// Calls to make after the background is drawn, and before the act.
    pub before: Vec<Call>,
    pub act: Act,
    pub repair: Repair,
    /// Calls that take the settings back to what they were.
    pub undo: Vec<Call>,
}

impl Victim {
    pub fn new(act: Act, repair: Repair) -> Self {
        Self {
            before: Vec::new(),
            act,
            repair,
            undo: Vec::new(),
        }
    }
}

#[derive(Clone, Copy, Debug)]
enum Interruption {
    Fail(Fault),
    /// Drops the future after so many polls.
    Drop(usize),
}

/// Counts the faults of one test, and prints them when it ends.
#[derive(Debug)]
pub struct Tally {
    subject: &'static str,
    failures: usize,
    drops: usize,
    left_out: usize,
    /// How many seeded choices were made.
    draws: u64,
}

impl Tally {
    pub fn new(subject: &'static str) -> Self {
        Self {
            subject,
            failures: 0,
            drops: 0,
            left_out: 0,
            draws: 0,
        }
    }

    pub fn report(self) {
        let Self {
            subject,
            failures,
            drops,
            left_out,
            ..
        } = self;
        assert!(failures > 0 && drops > 0);
        crate::report(format!(
            "graphic {subject}: {failures} failed calls and {drops} dropped futures tried ({left_out} more with ALL_FAULTS=1)"
        ));
    }

    /// Interrupts `victim` at every point. A blocking display's wire calls fail, and an async
    /// display's futures are dropped. On SPI, an async display gets both.
    pub fn sweep(&mut self, plan: &Plan, victim: &Victim) {
        for plan in plan.clone().each_reading() {
            let share = match (plan.wiring, plan.flavour, plan.readings) {
                _ if plan.readings == Readings::default() => 1,
                (Wiring::Spi, Flavour::Blocking, Readings::HARSHEST) => SHARE_OF_THE_HARSHEST,
                (Wiring::Spi, Flavour::Blocking, _) | (Wiring::Spi, _, Readings::HARSHEST) => {
                    SHARE_OF_A_READING
                }
                _ => continue,
            };
            self.sweep_share(&plan.without_stuck_pixels(), victim, share);
        }
    }

    /// Tries one interruption in `share`. Each sweep picks different ones.
    fn sweep_share(&mut self, plan: &Plan, victim: &Victim, share: u8) {
        let mut subject = Subject::new(plan, victim);
        let expected = subject.uninterrupted();

        // The second round starts as all later ones do.
        let call = subject.prepare();
        subject.rig.sim.log_calls();
        let polls = subject.poll(&call, usize::MAX);
        let wire_calls = subject.rig.sim.calls();
        subject.finish();

        let mut interruptions = Vec::new();
        if plan.flavour == Flavour::Blocking || plan.wiring == Wiring::Spi {
            for (index, call) in wire_calls.iter().enumerate() {
                let is_telling = |sent: &usize| {
                    call.len <= LONGEST_COMMAND
                        || *sent < 5
                        || *sent == call.len / 2
                        || call.len - sent < 4
                };
                interruptions.extend(
                    (0..=call.len)
                        .filter(is_telling)
                        .map(|sent| Interruption::Fail(Fault::at_call(index).after_bytes(sent))),
                );
            }
        }
        let drops: Vec<_> = (1..polls).map(Interruption::Drop).collect();
        let bytes: usize = wire_calls.iter().map(|call| call.len).sum();
        let work = subject.repair_work + wire_calls.len() + bytes / BYTES_A_CALL;
        let most = match plan.wiring {
            _ if bytes < LONG_CALL_BYTES => MOST_WORK / work,
            Wiring::Spi => INTERRUPTIONS_OF_A_LONG_CALL,
            _ => INTERRUPTIONS_OF_A_LONG_CALL_ON_OTHER_BUSES,
        };
        for interruptions in [interruptions, drops] {
            let mut chosen = thinned(&interruptions, most);
            chosen.retain(|_| {
                self.draws += 1;
                wants_all_faults() || noise(0, self.draws).r() % share == 0
            });
            self.left_out += interruptions.len() - chosen.len();
            for interruption in chosen {
                *match interruption {
                    Interruption::Fail(_) => &mut self.failures,
                    Interruption::Drop(_) => &mut self.drops,
                } += 1;
                subject.interrupt(interruption, &expected);
            }
        }
        subject.prepare();
    }
}

fn wants_all_faults() -> bool {
    std::env::var_os("ALL_FAULTS").is_some()
}

/// Picks about `most` of `interruptions`: the first ones, the last ones, and some spread between.
fn thinned(interruptions: &[Interruption], most: usize) -> Vec<Interruption> {
    if interruptions.len() <= most || wants_all_faults() {
        return interruptions.to_vec();
    }
    let (head, tail, odd_step) = (
        most * 3 / 5,
        most / 10,
        (interruptions.len() * 3 / most) | 1,
    );
    let is_chosen =
        |index: usize| index < head || interruptions.len() - index <= tail || index % odd_step == 0;
    (0..interruptions.len())
        .filter(|index| is_chosen(*index))
        .map(|index| interruptions[index])
        .collect()
}

/// The display under test. It takes all of a victim's interruptions in turn, so that the sweep also
/// finds harm that shows only later.
struct Subject<'a> {
    rig: Rig,
    victim: &'a Victim,
    /// The strokes of the background, and what the glass shows for them.
    picture: ([Stroke; 2], Picture),
    /// Roughly the wire calls of a round, besides those of the victim.
    repair_work: usize,
    last_interruption: Option<Interruption>,
}

impl<'a> Subject<'a> {
    fn new(plan: &Plan, victim: &'a Victim) -> Self {
        let mut rig = plan.start();
        if !matches!(victim.act, Act::Init) {
            for call in [
                Call::SetBrightness(70),
                Call::SetContrast(11, 22, 33),
                Call::SetGamma(true),
            ] {
                rig.call(call);
            }
        }
        let strokes = [Stroke::Clear(Rgb888::BLACK), Stroke::noise(rig.size(), 1)];
        let calls = rig.sim.call_count();
        let bytes = rig.show(&strokes).bytes() as usize;
        let repair_work = 3 * (rig.sim.call_count() - calls + bytes / BYTES_A_CALL) + 150;
        Self {
            picture: (strokes, rig.reference.glass()),
            rig,
            victim,
            repair_work,
            last_interruption: None,
        }
    }

    /// Checks that the display still draws correctly, and gets it ready for the act.
    fn prepare(&mut self) -> Call {
        self.rig.show(&self.picture.0);
        self.assert_glass(&self.picture.1, &[], "when drawing afterwards");
        for call in &self.victim.before {
            self.rig.call(call.clone());
        }
        match &self.victim.act {
            Act::Init => {
                self.rig = self.rig.plan.wire(self.rig.plan.board());
                Call::Init
            }
            Act::Show(strokes) => self.rig.stage(strokes),
            Act::Copy(strokes) => self.rig.stage_by_copy(strokes),
            Act::Raw(area) => self.rig.stage_raw(area, 3),
            Act::Scroll(offset, strokes) => {
                self.rig.scroll(&area(0, 0, u32::MAX, u32::MAX), *offset);
                self.rig.stage(strokes)
            }
            Act::Call(call) => call.clone(),
            Act::FlushAfterInterruption(call) => {
                for index in 0.. {
                    self.rig.sim.take_counters();
                    self.rig.sim.inject(Fault::at_call(index).after_bytes(1));
                    self.rig.try_call(call).unwrap_err();
                    if self.rig.sim.counters().bytes() > 0 {
                        break;
                    }
                    self.rig.call(Call::Flush);
                }
                Call::Flush
            }
        }
    }

    /// Polls `call` until it ends or `most` times, and returns how often it did.
    fn poll(&mut self, call: &Call, most: usize) -> usize {
        let sim = self.rig.sim.clone();
        sim.set_pending_every(usize::from(self.rig.plan.flavour == Flavour::Async));
        let (is_async, mut polls) = (self.rig.plan.flavour == Flavour::Async, 0);
        let mut future = self.rig.start(call);
        while polls < most {
            polls += 1;
            if let Poll::Ready(outcome) =
                Pin::new(&mut future).poll(&mut Context::from_waker(Waker::noop()))
            {
                assert_eq!(
                    (outcome, most),
                    (Ok(()), usize::MAX),
                    "the call ended before its interruption"
                );
                break;
            }
        }
        sim.set_pending_every(0);
        if is_async { polls } else { 0 }
    }

    fn uninterrupted(&mut self) -> (Picture, Registers) {
        let call = self.prepare();
        self.rig.call(call);
        if !matches!(
            self.victim.act,
            Act::Call(_) | Act::FlushAfterInterruption(_)
        ) {
            self.rig.check();
        }
        if self.victim.repair == Repair::Flush {
            self.rig.call(Call::Flush);
        }
        let look = (self.rig.sim.picture(), self.rig.settings());
        self.finish();
        look
    }

    fn interrupt(
        &mut self,
        interruption: Interruption,
        (picture, settings): &(Picture, Registers),
    ) {
        let call = self.prepare();
        self.last_interruption = Some(interruption);
        match interruption {
            Interruption::Fail(fault) => {
                self.rig.sim.inject(fault);
                let outcome = self.rig.try_call(&call);
                self.rig.sim.clear_faults();
                assert!(outcome.is_err(), "{} went unreported", self.context());
            }
            Interruption::Drop(polls) => _ = self.poll(&call, polls),
        }
        if let Act::Init | Act::Call(Call::TakeOver) = self.victim.act {
            // A dropped init takes its transport with it. A new one cannot know of the last strobe.
            self.rig.sim.advance(TIME_TO_BUILD_A_TRANSPORT);
        }
        if self.victim.repair == Repair::Redraw {
            self.rig.show(&self.picture.0);
        }
        let again = if self.victim.repair == Repair::Flush {
            Call::Flush
        } else {
            call
        };
        if let Err(error) = self.rig.try_call(&again) {
            panic!("{}: then {error}", self.context());
        }
        self.assert_glass(picture, UNAVOIDABLE, "after the repair");
        let mut wrong = self.rig.settings().differences(settings);
        // Each round's scroll adds to the start line, and the picture shows that it is right.
        wrong.retain(|name| !(matches!(self.victim.act, Act::Scroll(..)) && *name == "start line"));
        assert!(wrong.is_empty(), "{}: wrong {wrong:?}", self.context());
        self.finish();
    }

    fn finish(&mut self) {
        if let Act::FlushAfterInterruption(_) = self.victim.act {
            self.rig.sim.take_violations();
        }
        for call in &self.victim.undo {
            self.rig.call(call.clone());
        }
    }

    fn assert_glass(&self, expected: &Picture, tolerated: &[Rule], when: &str) {
        let violations = self.rig.sim.take_violations();
        if let Some(violation) = violations
            .iter()
            .find(|violation| !tolerated.contains(&violation.rule))
        {
            panic!("{}, {when}: {violation}", self.context());
        }
        if let Some(difference) = self.rig.sim.picture().difference(expected) {
            panic!("{}, {when}: {difference}", self.context());
        }
    }

    fn context(&self) -> String {
        format!(
            "{:?}, {:?}, {:?}",
            self.rig, self.victim, self.last_interruption
        )
    }
}
