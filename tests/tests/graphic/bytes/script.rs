//! A script is the expected traffic on the wires, written in the notation of a datasheet.

use ssd1331::{Chip, Ssd1331};
use ssd1332::Ssd1332;
use ssd1333::Ssd1333;
use ssd1351::Ssd1351;
use ssd1357::Ssd1357;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event {
    Command(u8),
    Data(u8),
    Reset(bool),
    Supply(bool),
    WaitNs(u32),
}

/// What the scripts need to know about a chip's command table.
pub trait Table: Chip {
    /// Whether a parameter is sent as a command or as data, by the table's D/C column.
    const PARAMETER: fn(u8) -> Event;
    /// The longest time a pixel that any public driver allows the drawing engine.
    const ENGINE_NS_PER_PIXEL: u32 = 250;
    /// Whether the table has 256 colours.
    const LISTS_256_COLORS: bool = true;
    /// The wait that lets a HAL's last bytes drain. A chip whose scroll may just have stopped needs
    /// 500 ns for each pixel of its RAM instead.
    const SETTLING: &str = "wait 1 ms";
    /// What the driver sends before every setting.
    const BEFORE_A_SETTING: &str = "";
}

impl Table for Ssd1331 {
    const PARAMETER: fn(u8) -> Event = Event::Command;
}

impl Table for Ssd1332 {
    const ENGINE_NS_PER_PIXEL: u32 = 500;
    const PARAMETER: fn(u8) -> Event = Event::Command;
}

impl Table for Ssd1333 {
    const PARAMETER: fn(u8) -> Event = Event::Data;
}

impl Table for Ssd1351 {
    /// The chip ignores some settings until its second lock is opened.
    const BEFORE_A_SETTING: &str = "FD 12, FD B1";
    const LISTS_256_COLORS: bool = false;
    const SETTLING: &str = "wait 8192 us";
    const PARAMETER: fn(u8) -> Event = Event::Data;
}

impl Table for Ssd1357 {
    const SETTLING: &str = Ssd1351::SETTLING;
    const PARAMETER: fn(u8) -> Event = Event::Data;
}

/// Each wait for the engine is longer by one tick of a 32 kHz timer.
const ENGINE_MARGIN_NS: u32 = 31_000;

/// The driver first waits a microsecond, which ends on a tick of the HAL's timer. It then adds
/// another microsecond to the wait itself, in case the HAL rounds down.
fn wait(ns: u32) -> [Event; 2] {
    [Event::WaitNs(1_000), Event::WaitNs(ns + 1_000)]
}

/// Reads items that are separated by commas: `A0 72` is an opcode with its parameters, and the
/// others are `data F8 00`, `RES low`, `VCC on`, `wait 20 ms` and their like. `busy 10 us` is
/// the wait for an engine command that takes so long.
pub fn parse<C: Table>(script: &str) -> Vec<Event> {
    let mut events = Vec::new();
    for item in script.split(',') {
        match item.split_whitespace().collect::<Vec<_>>()[..] {
            [] => {}
            ["RES", level @ ("low" | "high")] => events.push(Event::Reset(level == "high")),
            ["VCC", state @ ("off" | "on")] => events.push(Event::Supply(state == "on")),
            [kind @ ("wait" | "busy"), count, unit] => {
                let ns = match unit {
                    "ns" => 1,
                    "us" => 1_000,
                    "ms" => 1_000_000,
                    _ => panic!("unknown unit in `{item}`"),
                };
                let margin = if kind == "busy" { ENGINE_MARGIN_NS } else { 0 };
                events.extend(wait(count.parse::<u32>().unwrap() * ns + margin));
            }
            ["data", ref words @ ..] => {
                events.extend(words.iter().flat_map(|word| bytes(word)).map(Event::Data));
            }
            _ => {
                let bytes = bytes(item);
                events.push(Event::Command(bytes[0]));
                events.extend(bytes[1..].iter().copied().map(C::PARAMETER));
            }
        }
    }
    events
}

/// Reads hex bytes. `00*12` is twelve of them.
pub fn bytes(words: &str) -> Vec<u8> {
    let repeated = |word: &str| {
        let (byte, count) = word.split_once('*').unwrap_or((word, "1"));
        vec![u8::from_str_radix(byte, 16).unwrap(); count.parse().unwrap()]
    };
    words.split_whitespace().flat_map(repeated).collect()
}

pub fn hex(bytes: &[u8]) -> String {
    let words: Vec<_> = bytes.iter().map(|byte| format!("{byte:02X}")).collect();
    words.join(" ")
}

/// Returns `script` with some of its items replaced.
#[track_caller]
pub fn edit(script: &str, changes: &[(&str, &str)]) -> String {
    changes.iter().fold(script.into(), |script, (old, new)| {
        assert_eq!(script.matches(old).count(), 1, "`{old}` in `{script}`");
        script.replace(old, new)
    })
}

#[track_caller]
pub fn assert_same(actual: &[Event], expected: &[Event], context: &str) {
    if actual == expected {
        return;
    }
    let same = actual
        .iter()
        .zip(expected)
        .take_while(|(a, e)| a == e)
        .count();
    let excerpt = |events: &[Event]| {
        let shown: Vec<_> = events
            .iter()
            .skip(same.saturating_sub(2))
            .take(10)
            .map(|event| match event {
                Event::WaitNs(_) => format!("{event:?}"),
                _ => format!("{event:02X?}"),
            })
            .collect();
        shown.join(" ")
    };
    panic!(
        "{context}: event {same} differs\n  actual: {}\nexpected: {}",
        excerpt(actual),
        excerpt(expected)
    );
}
