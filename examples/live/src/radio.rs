//! A radio's front panel, with a marquee and a bar, for a 20x4 character display.

use core::convert::Infallible;

use embedded_hal::{delay::DelayNs, digital::InputPin};
use us2066::widget::{Align, Marquee, Text};
use us2066::{Display, Error, Frame, Nhd0420Cw, Wires};

use crate::Knob;

/// The time between two frames, in which the knob is polled.
const PAUSE_MS: u32 = 25;
const FRAMES_A_MARQUEE_STEP: u32 = 6;
/// The volume is the length of its bar in dots, and twelve cells have this many.
const LOUDEST: i32 = 60;
const DOTS_A_CLICK: i32 = 2;

/// Each station's name and frequency, and what it is playing.
const STATIONS: [(&str, &str, &str); 3] = [
    (
        "Classic",
        "91.3 MHz",
        "Bach: Goldberg Variations, Aria da capo",
    ),
    (
        "Jazz Café",
        "98.7 MHz",
        "Django Reinhardt: Nuages, live in Paris",
    ),
    ("Weather", "104.5 MHz", "Dry and sunny"),
];

/// Runs the radio. Pressing the knob chooses whether it tunes or sets the volume. The function
/// returns only if the display fails.
pub fn run<W: Wires>(
    mut display: Display<Nhd0420Cw, W>,
    mut knob: Knob<impl InputPin<Error = Infallible>>,
    mut delay: impl DelayNs,
) -> Result<Infallible, Error<W::Error>> {
    let (mut station, mut volume, mut is_tuning) = (0, LOUDEST / 2, true);
    let (mut frame, mut frames_on_station) = (Frame::new(), 0_u32);
    loop {
        // Everything is drawn each time, and only the cells that changed are sent.
        let (name, frequency, playing) = STATIONS[station];
        let pointer = |is_here| if is_here { "▶" } else { " " };
        frame.draw(0, ..11, format_args!("{}{name}", pointer(is_tuning)))?;
        frame.draw(0, 11.., Text::new(frequency).align(Align::Right))?;
        let step = frames_on_station / FRAMES_A_MARQUEE_STEP;
        frame.draw(1, 1.., Marquee::new(playing, step))?;
        frame.draw(3, ..8, format_args!("{}Volume", pointer(!is_tuning)))?;
        frame.draw_bar(3, 8..20, volume as u16)?;
        display.flush(&mut frame)?;

        let input = knob.poll_for(PAUSE_MS, &mut delay);
        frames_on_station = frames_on_station.wrapping_add(1);
        if !is_tuning {
            volume = (volume + DOTS_A_CLICK * input.clicks).clamp(0, LOUDEST);
        } else if input.clicks != 0 {
            station = (station as i32 + input.clicks).rem_euclid(STATIONS.len() as i32) as usize;
            frames_on_station = 0;
        }
        is_tuning ^= input.pressed;
    }
}
