//! Reset, the first picture, and brightness.

use std::time::Duration;

use oled_sim::{Event, Leftover, Rule, Simulator};
use ssd1333::Command;
use ssd1333::command::{MasterCurrent, PrechargeVoltage};
use tests::graphic::model::{self, BARE, NHD_160128B};
use tests::graphic::{AnyCommand, Call, Mode, Plan, sampler};

#[test]
fn contrast_alone_is_not_dim_enough_at_night() {
    let mut rig = Plan::new(&NHD_160128B, Mode::Direct).start();
    let send = |command| Call::Send(AnyCommand::Ssd1333(command));
    let changes: [(Call, &str, &[u8]); 4] = [
        (Call::SetContrast(1, 2, 3), "contrast", &[1, 2, 3]),
        (Call::SetBrightness(0), "master current", &[0]),
        (
            send(Command::MasterCurrent(MasterCurrent::new(2).unwrap())),
            "master current",
            &[2],
        ),
        (
            send(Command::PrechargeVoltage(PrechargeVoltage::new(4).unwrap())),
            "pre-charge voltage",
            &[4],
        ),
    ];
    for (call, name, value) in changes {
        let before = rig.sim.registers();
        rig.call(call);
        assert_eq!(rig.sim.registers().differences(&before), [name]);
        assert_eq!(rig.sim.registers().get(name), Some(value));
    }
    assert!(MasterCurrent::new(16).is_err() && PrechargeVoltage::new(32).is_err());
}

#[test]
fn snow_at_power_up() {
    for model in model::all().chain(BARE) {
        let sim = Simulator::with_seed(model.module, 7);
        assert!(!sim.ram().is_black());
        let mut rig = Plan::new(model, Mode::Banded).wire(sim);
        rig.call(Call::Init);
        assert!(
            rig.sim.picture_at_display_on().unwrap().is_black(),
            "{model:?}"
        );
        assert!(rig.sim.is_on() && rig.sim.ram().is_black(), "{model:?}");
        rig.check();
    }
}

#[test]
fn blank_until_power_cycled() {
    const SHORTEST_RESET: Duration = Duration::from_micros(3);
    for model in model::MODULES.into_iter().chain(model::SMALL) {
        for &flavour in model.flavours() {
            let mut rig = Plan {
                flavour,
                ..Plan::new(model, Mode::Banded)
            }
            .wire(Simulator::new(model.module));
            rig.call(Call::Init);
            let mut events = rig.sim.trace().events().to_vec();
            events.retain(|event| !matches!(event, Event::Comment(_)));
            let [
                Event::Wait(_),
                Event::Reset(false),
                Event::Wait(low),
                Event::Reset(true),
                Event::Wait(after),
                ..,
            ] = events[..]
            else {
                panic!("{rig:?} starts with {:?}", &events[..5]);
            };
            assert!(Duration::from_nanos(low.min(after)) >= SHORTEST_RESET);
            rig.show_and_check(&sampler(rig.size(), 1));
        }
    }
}

#[test]
fn init_relies_on_reset_defaults() {
    let mut leftovers: Vec<_> = Leftover::ALL
        .iter()
        .map(|leftover| vec![*leftover])
        .collect();
    leftovers.push(vec![
        Leftover::Scrolling,
        Leftover::Inverted,
        Leftover::Locked,
    ]);
    for model in BARE {
        for &flavour in model.flavours() {
            let plan = Plan {
                flavour,
                ..Plan::new(model, Mode::Banded)
            };
            let cold = plan.start().settings();
            for leftover in &leftovers {
                let sim = Simulator::new(model.module);
                leftover.iter().for_each(|state| sim.leave_running(*state));
                let mut rig = plan.wire(sim);
                rig.call(Call::Init);
                assert_eq!(rig.settings(), cold, "{rig:?} after {leftover:?}");
                assert!(rig.sim.ram().is_black());
                if leftover.contains(&Leftover::InsideCommand) {
                    rig.sim.assert_no_violations_except(&[
                        Rule::ValueOutOfRange,
                        Rule::IncompleteCommand,
                    ]);
                    rig.sim.take_violations();
                }
                rig.show_and_check(&sampler(rig.size(), 2));
            }
        }
    }
}
