//! The US2066 model, against its datasheet and the NHD-0216MW module sheet.

mod appearance;
mod buses;
mod garbage;
mod glass;
mod readings;
mod rules;
mod sheet;

use std::time::Duration;

use oled_sim::{Dc, Event, Module, Simulator, Trace};

/// The example init of the NHD-0216MW sheet, with waits after the reset and the clear.
const SHEET_INIT: &str = "
    W 1000000
    C 2a 71
    D 00
    C 28 08 2a 79 d5 70 78 08 06 72
    D 00
    C 2a 79 da 00 dc 00 81 7f d9 f1 db 40 78 28 01
    W 2000000
    C 80 0c";

/// Plays trace lines, which `;` may separate.
fn play(sim: &Simulator, lines: &str) {
    sim.replay(&lines.replace(';', "\n").parse().unwrap());
}

fn data(sim: &Simulator, bytes: &[u8]) {
    sim.replay(&Trace::from_iter([Event::Write(Dc::Data, bytes.to_vec())]));
}

/// A blank, upright display that is on, with ROM A, the given number of lines and DAh 10h.
fn lit(module: impl Into<Module>, lines: u8) -> Simulator {
    light(Simulator::new(module), lines)
}

fn light(sim: Simulator, lines: u8) -> Simulator {
    let (n, nw) = (if lines % 2 == 0 { 8 } else { 0 }, u8::from(lines > 2));
    let (enter, mode, leave) = (0x22 | n, 0x08 | nw, 0x20 | n);
    play(
        &sim,
        &format!("C {enter:02x} {mode:02x} 06 72; D 00; C {leave:02x} 01"),
    );
    sim.advance(Duration::from_millis(2));
    play(&sim, "C 0c");
    sim
}

fn two_rows() -> Simulator {
    lit(Module::Nhd0216Cw, 2)
}

/// 20x4, with a different word on each row.
fn four_words() -> Simulator {
    let sim = lit(Module::Nhd0420Cw, 4);
    for (address, word) in [
        ("80", "one"),
        ("a0", "two"),
        ("c0", "three"),
        ("e0", "four"),
    ] {
        play(&sim, &format!("C {address}"));
        data(&sim, word.as_bytes());
    }
    sim
}

/// The rows without their trailing spaces.
fn text(sim: &Simulator) -> Vec<String> {
    sim.rows()
        .iter()
        .map(|row| row.trim_end().to_owned())
        .collect()
}

fn register(sim: &Simulator, name: &str) -> u8 {
    sim.registers().get(name).unwrap()[0]
}
