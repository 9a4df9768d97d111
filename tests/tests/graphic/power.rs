//! A display goes from each of its power states to each other one, as `docs/power.md` describes. It
//! shows the right picture, breaks no rule, and on the way is never brighter than before or after.

use std::time::Duration;

use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use embedded_hal::digital::OutputPin;
use oled_sim::{Chip, Dc, Event, Fault, Rule, Simulator, Trace};
use tests::command;
use tests::graphic::model::{BARE, BARE_GPIO_SUPPLY, GPIO_SUPPLY, SMALL};
use tests::graphic::{AnyCommand, Call, Flavour, Mode, Model, Plan, Rig, Stroke};

const DIMMED: u8 = 60;
const FULL: u8 = 255;
const STOP_REGULATOR: AnyCommand = AnyCommand::Ssd1351(ssd1351::Command::Regulator(false));

#[derive(Clone, Copy, Debug, PartialEq)]
enum Step {
    Draw,
    Dim(u8),
    Wake,
    Sleep,
    /// An SSD1351 switches its regulator off. The other chips only sleep.
    StopRegulator,
    PowerDown,
    Recover,
    /// Powers down, cuts the logic supply, restores it, and calls `recover`.
    CutAndRecover,
    /// Powers down, cuts the logic supply, restores it, and builds a new display with `init`.
    CutAndInit,
    /// The MCU restarts, and takes the display over in the state in which it left it.
    Restart,
}

use Step::*;

const STEPS: [Step; 11] = [
    Draw,
    Dim(DIMMED),
    Dim(FULL),
    Wake,
    Sleep,
    StopRegulator,
    PowerDown,
    Recover,
    CutAndRecover,
    CutAndInit,
    Restart,
];

#[derive(Clone, Copy, Debug, PartialEq)]
enum Panel {
    Lit,
    Asleep,
    PoweredDown,
}

/// A display, with the state that its firmware believes it to be in.
struct Product {
    rig: Rig,
    has_pins: bool,
    /// A second display that gets the same traffic a byte at a time, to be watched in between.
    twin: Simulator,
    panel: Panel,
    level: u8,
    history: Vec<Step>,
}

impl Product {
    fn start(model: &'static Model, flavour: Flavour, has_pins: bool) -> Self {
        let plan = Plan {
            flavour,
            ..Plan::new(model, Mode::Buffered)
        };
        let mut rig = plan.wire(Simulator::new(model.module));
        if !has_pins {
            rig.sim.set_reset_rise_time(Duration::from_millis(250));
        }
        rig.call(Call::Init);
        let twin = plan.board();
        twin.replay(&rig.sim.take_trace());
        twin.calibrate_white();
        let (panel, level, history) = (Panel::Lit, FULL, Vec::new());
        Self {
            rig,
            has_pins,
            twin,
            panel,
            level,
            history,
        }
    }

    /// Makes a call, and checks the light after each byte of its commands.
    fn call(&mut self, call: Call) {
        self.rig.call(call);
        let mut lights = vec![light(&self.twin)];
        for event in self.rig.sim.take_trace().events() {
            let pieces = match event {
                Event::Write(dc, bytes) if *dc == Dc::Command || bytes.len() <= 3 => {
                    Vec::from_iter(bytes.iter().map(|byte| Event::Write(*dc, vec![*byte])))
                }
                _ => vec![event.clone()],
            };
            for piece in pieces {
                self.twin.replay(&Trace::from_iter([piece]));
                lights.push(light(&self.twin));
            }
        }
        let limit = lights[0].max(light(&self.twin));
        assert_eq!(lights.into_iter().max(), Some(limit), "{}", self.describe());
    }

    /// Replaces the driver with a new one that has not started, as a restart of the MCU does.
    fn rebuild(&mut self) {
        let mut plan = self.rig.plan.clone();
        plan.dim_level = Some(self.level);
        plan.settings.clear();
        if self.panel != Panel::Lit {
            plan.settings
                .push(command!(plan.model.chip(), Command::DisplayOff));
        }
        let rig = plan.wire(self.rig.sim.clone());
        self.rig.reference = std::mem::replace(&mut self.rig, rig).reference;
    }

    fn cut_the_supply(&mut self) {
        self.take(PowerDown);
        let sim = &self.rig.sim;
        if self.has_pins {
            sim.reset_pin().set_low().unwrap();
        }
        sim.dc_pin().set_low().unwrap();
        sim.chip_select_pin().set_low().unwrap();
        sim.set_logic_supply(false);
        sim.advance(Duration::from_secs(60));
        sim.set_logic_supply(true);
        sim.chip_select_pin().set_high().unwrap();
        sim.take_trace();
        self.twin.lose_power();
    }

    fn take(&mut self, step: Step) {
        self.history.push(step);
        let call = match step {
            Draw => {
                let noise = Stroke::noise(self.rig.size(), self.history.len() as u8);
                self.rig
                    .stage(&[noise, Stroke::dots([(1, 1)], Rgb888::WHITE)])
            }
            Dim(level) => Call::SetDimLevel(level),
            Wake => Call::Wake,
            StopRegulator if self.rig.plan.model.chip() == Chip::Ssd1351 => {
                Call::Send(STOP_REGULATOR)
            }
            Sleep | StopRegulator => Call::Sleep,
            PowerDown => Call::PowerDown,
            Recover => Call::Recover,
            CutAndRecover => {
                self.cut_the_supply();
                Call::Recover
            }
            CutAndInit => {
                self.cut_the_supply();
                self.panel = Panel::Lit;
                self.rebuild();
                Call::Init
            }
            Restart => {
                self.rebuild();
                Call::TakeOver
            }
        };
        self.call(call);
        match step {
            Dim(level) => self.level = level,
            Wake => self.panel = Panel::Lit,
            Sleep | StopRegulator if self.panel == Panel::Lit => self.panel = Panel::Asleep,
            PowerDown => self.panel = Panel::PoweredDown,
            Recover | CutAndRecover | CutAndInit => {
                self.rig.reference.draw(&[Stroke::Clear(Rgb888::BLACK)]);
            }
            _ => {}
        }
        self.check();
    }

    fn check(&self) {
        let (sim, place) = (&self.rig.sim, self.describe());
        assert_eq!(sim.violations(), [], "{place}");
        assert_eq!(sim.is_on(), self.panel == Panel::Lit, "{place}");
        let has_switch = self.has_pins || sim.module() == GPIO_SUPPLY.module;
        if self.panel == Panel::PoweredDown && has_switch {
            assert!(!sim.is_supplied(), "{place}");
        }
        if self.panel == Panel::Lit {
            assert!(sim.picture() == self.rig.reference.glass(), "{place}");
            // In sRGB, level 60 is about a quarter as bright as level 255.
            let expected = if self.level == FULL {
                255..=255
            } else {
                40..=90
            };
            assert!(
                sim.picture().is_black() || expected.contains(&light(&self.twin)),
                "{place}"
            );
        }
    }

    fn describe(&self) -> String {
        let recent = &self.history[self.history.len().saturating_sub(8)..];
        format!("{:?} after {recent:?}", self.rig)
    }
}

/// Returns how bright the green of the brightest pixel looks.
fn light(sim: &Simulator) -> u8 {
    let picture = sim.appearance();
    picture
        .as_bytes()
        .chunks(3)
        .map(|rgb| rgb[1])
        .max()
        .unwrap()
}

/// Takes every step from every state, and then wakes the display to see its picture.
fn walk(model: &'static Model, flavour: Flavour, has_pins: bool) {
    let mut product = Product::start(model, flavour, has_pins);
    for level in [FULL, DIMMED] {
        for state in [Wake, Sleep, StopRegulator, PowerDown] {
            for step in STEPS {
                for restart in [None, Some(Restart)] {
                    let steps = [Dim(level), Draw, state].into_iter().chain(restart);
                    steps
                        .chain([step, Wake])
                        .for_each(|step| product.take(step));
                }
            }
        }
    }
}

#[test]
fn every_state_leads_to_every_other_with_a_supply_pin() {
    for model in SMALL {
        for flavour in Flavour::ALL {
            walk(model, flavour, true);
        }
    }
}

#[test]
fn every_state_leads_to_every_other_with_the_supply_on_the_chips_gpio() {
    for flavour in Flavour::ALL {
        walk(&GPIO_SUPPLY, flavour, true);
        walk(&BARE_GPIO_SUPPLY, flavour, false);
    }
}

#[test]
fn every_state_leads_to_every_other_without_pins() {
    for model in BARE {
        walk(model, Flavour::Blocking, false);
    }
}

/// The call after a failure sends every register, which includes the regulator's and the GPIO's.
#[test]
fn a_failure_between_two_states_never_breaks_the_power_order() {
    let calls = [
        Call::Wake,
        Call::Sleep,
        Call::PowerDown,
        Call::Send(STOP_REGULATOR),
    ];
    let mut rig = Plan::new(&BARE_GPIO_SUPPLY, Mode::Banded).start();
    rig.show(&[Stroke::noise(rig.size(), 1)]);
    for first in &calls {
        for failing in &calls {
            for next in &calls {
                for at in 0.. {
                    rig.call(first.clone());
                    rig.sim.inject(Fault::at_call(at));
                    let outcome = rig.try_call(failing);
                    rig.sim.clear_faults();
                    rig.call(next.clone());
                    if matches!(next, Call::PowerDown) {
                        assert!(!rig.sim.is_supplied(), "{failing:?} at {at}");
                    }
                    rig.call(Call::Wake);
                    rig.sim
                        .assert_no_violations_except(&[Rule::IncompleteCommand]);
                    rig.sim.take_violations();
                    rig.check();
                    if outcome.is_ok() {
                        break;
                    }
                }
            }
        }
    }
}
