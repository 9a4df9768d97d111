//! Each kind of call survives an interruption at any point, on each chip and bus.

use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use oled_common::bus::I2cAddress;
use oled_common::graphic::{ColorOrder, Engine, Orientation};
use tests::command;
use tests::graphic::model::{BARE, SMALL};
use tests::graphic::{Call, Colors, Flavour, Format, Mode, Model, Plan, Stroke, area};
use tests::wiring::Wiring;

use super::sweep::{Act, Repair, Tally, Victim};

const INK: Rgb888 = Rgb888::new(250, 130, 20);

/// Plans each model on each of its buses, blocking and async. They use a band, which remembers
/// nothing of the picture and so cannot hide a fault.
fn plans(models: &[&'static Model]) -> Vec<Plan> {
    // `display-interface-parallel-gpio` cannot finish an interrupted byte, and the second I2C
    // address would only repeat the first.
    let left_out = [Wiring::InterfaceParallel, Wiring::I2c(I2cAddress::Sa0High)];
    let mut plans = Vec::new();
    for &model in models {
        for wiring in model
            .wirings()
            .into_iter()
            .filter(|wiring| !left_out.contains(wiring))
        {
            for &flavour in model.flavours() {
                plans.push(Plan {
                    wiring,
                    flavour,
                    ..Plan::new(model, Mode::Banded)
                });
            }
        }
    }
    plans
}

fn call(call: Call, repair: Repair) -> Victim {
    Victim::new(Act::Call(call), repair)
}

#[test]
fn drawing_survives_every_interruption() {
    let change = vec![
        Stroke::Image(area(1, 1, 2, 2), Colors::endless(2)),
        Stroke::dots([(8, 1)], INK),
        Stroke::Solid(area(3, 4, 6, 4), INK),
    ];
    let mut tally = Tally::new("drawing");
    for plan in plans(&SMALL) {
        let palettes = plan
            .model
            .palettes()
            .iter()
            .filter(|_| plan.wiring == Wiring::Spi);
        for &mode in plan.model.modes(plan.flavour).iter().chain(palettes) {
            let orientation = Orientation::ALL[(mode as usize * 2 + plan.flavour as usize) % 8];
            let plan = Plan {
                mode,
                orientation,
                ..plan.clone()
            };
            let show = |repair| Victim::new(Act::Show(change.clone()), repair);
            if mode == Mode::Direct && plan.model.has_engine() {
                // An interruption inside an engine command can leave a stray shape anywhere.
                tally.sweep(&plan, &show(Repair::Redraw));
                tally.sweep(
                    &Plan {
                        engine: Some(Engine::OFF),
                        ..plan
                    },
                    &show(Repair::Retry),
                );
            } else {
                tally.sweep(&plan, &show(Repair::Retry));
            }
        }
        let bytes = plan.model.format.bytes(&[INK; 12]);
        tally.sweep(
            &plan,
            &call(Call::WriteRaw(area(-3, 2, 6, 2), bytes), Repair::Retry),
        );
        let native = Call::WriteRgb565(area(-3, 2, 6, 2), vec![0x1234; 12]);
        tally.sweep(&plan, &call(native, Repair::Retry));
    }
    tally.report();
}

#[test]
fn a_frames_scroll_survives_every_interruption() {
    let mut tally = Tally::new("frame scroll");
    for plan in plans(&SMALL)
        .into_iter()
        .filter(|plan| plan.wiring == Wiring::Spi)
    {
        for mode in [Mode::Buffered, Mode::Diffed, Mode::Diffed4Bit] {
            let new = vec![Stroke::Image(area(1, 6, 4, 9), Colors::endless(2))];
            let act = Act::Scroll(Point::new(0, -3), new);
            tally.sweep(
                &Plan {
                    mode,
                    ..plan.clone()
                },
                &Victim::new(act, Repair::Retry),
            );
        }
    }
    tally.report();
}

#[test]
fn the_flush_after_a_copy_or_raw_bytes_survives_every_interruption() {
    let mut tally = Tally::new("copy and raw bytes");
    for plan in plans(&SMALL)
        .into_iter()
        .filter(|plan| plan.wiring == Wiring::Spi)
    {
        let change = vec![Stroke::Image(area(1, 2, 9, 2), Colors::endless(2))];
        let mut acts = vec![Act::Copy(change)];
        acts.extend((plan.model.format != Format::Gray4).then_some(Act::Raw(area(-1, 3, 4, 3))));
        for (act, mode) in acts.into_iter().zip(Mode::FRAMES) {
            let plan = Plan {
                mode,
                ..plan.clone()
            };
            tally.sweep(&plan, &Victim::new(act, Repair::Retry));
        }
    }
    tally.report();
}

#[test]
fn settings_survive_every_interruption() {
    use Call::*;
    let mut tally = Tally::new("settings");
    for plan in plans(&SMALL) {
        let phases = |reset| {
            Send(command!(
                plan.model.chip(),
                Command::Phases(Phases::new(reset, 5).unwrap())
            ))
        };
        let pairs = [
            (SetDimLevel(0), SetDimLevel(100)),
            (SetBrightness(200), SetBrightness(70)),
            (SetContrast(1, 2, 3), SetContrast(11, 22, 33)),
            (SetGamma(false), SetGamma(true)),
            (SetInverted(true), SetInverted(false)),
            (SetStartLine(3), SetStartLine(0)),
            (
                SetOrientation(Orientation::DEG_180),
                SetOrientation(Orientation::DEG_0),
            ),
            (
                SetColorOrder(ColorOrder::Bgr),
                SetColorOrder(ColorOrder::Rgb),
            ),
            (phases(4), phases(2)),
            (Sleep, Wake),
            (PowerDown, Wake),
            (Lock, Unlock),
        ];
        for (change, back) in pairs {
            let mut victims = vec![Victim {
                undo: vec![back.clone()],
                ..call(change.clone(), Repair::Retry)
            }];
            if matches!(back, Wake | Unlock) {
                victims.push(Victim {
                    before: vec![change],
                    ..call(back, Repair::Retry)
                });
            }
            for victim in victims {
                tally.sweep(&plan, &victim);
                // A setting whose call failed goes out with the next call.
                if plan.wiring == Wiring::Spi && !matches!(victim.act, Act::Call(Lock)) {
                    tally.sweep(
                        &Plan {
                            mode: Mode::Diffed,
                            ..plan.clone()
                        },
                        &Victim {
                            repair: Repair::Flush,
                            ..victim
                        },
                    );
                }
            }
        }
    }
    tally.report();
}

#[test]
fn engine_calls_survive_every_interruption() {
    let mut tally = Tally::new("engine");
    for plan in plans(&SMALL)
        .into_iter()
        .filter(|plan| plan.model.has_engine())
    {
        let spot = area(2, 3, 6, 5);
        for shape in [
            Call::DrawLine(Point::new(1, 2), Point::new(9, 7), INK),
            Call::DrawRectangle(area(-1, -1, 6, 20), INK, Some(Rgb888::BLUE)),
            Call::CopyArea(spot, Point::new(4, 4)),
            Call::DimArea(spot),
            Call::ClearArea(spot),
        ] {
            tally.sweep(&plan, &call(shape.clone(), Repair::Redraw));
            if plan.wiring == Wiring::Spi {
                tally.sweep(
                    &Plan {
                        mode: Mode::Buffered,
                        ..plan.clone()
                    },
                    &call(shape, Repair::Flush),
                );
            }
        }
    }
    tally.report();
}

#[test]
fn scrolling_survives_every_interruption() {
    let mut tally = Tally::new("scroll");
    for plan in plans(&SMALL)
        .into_iter()
        .filter(|plan| plan.model.has_scroll())
    {
        let plan = Plan {
            mode: Mode::Diffed,
            ..plan
        };
        // The scroll may have started, and stopping it costs the picture.
        tally.sweep(&plan, &call(Call::StartScroll, Repair::Redraw));
        tally.sweep(&plan, &call(Call::StartScroll, Repair::Flush));
        for ending in [Call::StopScroll, Call::Flush] {
            tally.sweep(
                &plan,
                &Victim {
                    before: vec![Call::StartScroll],
                    ..call(ending, Repair::Retry)
                },
            );
        }
    }
    tally.report();
}

#[test]
fn init_survives_every_interruption() {
    let mut tally = Tally::new("init");
    for plan in plans(&SMALL).into_iter().chain(plans(&BARE)) {
        tally.sweep(&plan, &Victim::new(Act::Init, Repair::Retry));
    }
    tally.report();
}

#[test]
fn recovery_survives_every_interruption() {
    let mut tally = Tally::new("recovery");
    for plan in plans(&SMALL).into_iter().chain(
        plans(&BARE)
            .into_iter()
            .filter(|plan| plan.flavour == Flavour::Blocking),
    ) {
        tally.sweep(&plan, &call(Call::Recover, Repair::Retry));
        let plan = Plan {
            mode: Mode::Buffered,
            ..plan
        };
        if plan.wiring == Wiring::Spi {
            tally.sweep(&plan, &call(Call::Recover, Repair::Flush));
        }
        tally.sweep(
            &plan,
            &Victim::new(
                Act::FlushAfterInterruption(Call::SetGamma(true)),
                Repair::Retry,
            ),
        );
    }
    tally.report();
}

#[test]
fn taking_over_survives_every_interruption() {
    let mut tally = Tally::new("take-over");
    for plan in plans(&SMALL) {
        tally.sweep(&plan, &call(Call::TakeOver, Repair::Retry));
    }
    tally.report();
}
