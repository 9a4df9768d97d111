//! Plays a logic analyser's capture into the simulator. The file is decoded while it is read, so it
//! may have any length.

mod channels;
mod csv;
mod header;
mod i2c;
mod player;
mod spi;

use std::io::Read;

use anyhow::{Result, ensure};

pub use channels::Naming;
pub use csv::SEPARATORS;

use crate::modules::Bus;
use crate::rig::Rig;
use channels::{Channels, Signal};
use csv::Lines;
use header::Header;
use player::Player;

/// A place in the capture, both in the file and in time.
#[derive(Clone, Copy, Debug, Default)]
struct Moment {
    line: u64,
    nanos: f64,
}

/// The levels of the display's pins. A pin that was not captured gets the level at which the
/// display works.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Levels {
    clock: bool,
    data: bool,
    dc: bool,
    chip_select: bool,
    reset: bool,
}

/// Decodes the edges on a bus into bytes, and passes those to the player.
trait Decoder {
    fn step(&mut self, player: &mut Player, at: Moment, before: Levels, now: Levels) -> Result<()>;

    /// Handles the end of the capture.
    fn finish(&mut self, player: &mut Player, at: Moment) -> Result<()>;
}

pub fn play(file: impl Read, namings: &[Naming], rig: &mut Rig) -> Result<()> {
    let mut lines = Lines::new(file);
    let header = Header::read(&mut lines)?;
    let channels = Channels::find(&header.names, namings, rig.sim.module())?;
    let mut decoder: Box<dyn Decoder> = match channels.bus {
        Bus::Spi => Box::new(spi::Spi::new(&rig.sim)),
        Bus::I2c => Box::new(i2c::I2c::default()),
    };

    let (start, mut before) = read_row(&lines, 0, &header, &channels)?;
    let mut player = Player::new(&rig.sim, start, before.reset, header.sample_nanos())?;
    let (mut last, mut index) = (start, 0);
    while lines.advance()? {
        if header::is_remark(lines.text()) {
            continue;
        }
        index += 1;
        let (at, now) = read_row(&lines, index, &header, &channels)?;
        ensure!(
            at.nanos >= last.nanos,
            "line {}: the time goes backwards",
            at.line
        );
        player.see_step(at.nanos - last.nanos);
        if now.reset != before.reset {
            player.set_reset(at, now.reset)?;
        }
        if now != before {
            decoder.step(&mut player, at, before, now)?;
        }
        (last, before) = (at, now);
    }
    decoder.finish(&mut player, last)?;
    if !before.reset {
        player.warn(
            last,
            "reset",
            "it is low at the end, which holds the chip in reset",
        );
    }
    rig.note(format!("channels: {}", channels.describe(&header.names)));
    player.report(channels.bus, last, rig);
    Ok(())
}

/// Parses the current line, which is row number `index` of the samples.
fn read_row(
    lines: &Lines<impl Read>,
    index: u64,
    header: &Header,
    channels: &Channels,
) -> Result<(Moment, Levels)> {
    let line = lines.number();
    let fields: Vec<_> = csv::fields(lines.text(), header.separator).collect();
    let (nanos, values) = header
        .split_row(&fields, index)
        .map_err(|cause| cause.context(format!("line {line}")))?;
    let level = |signal, tied| match channels
        .column(signal)
        .map(|column| (column, values[column]))
    {
        None => Ok(tied),
        Some((_, "0")) => Ok(false),
        Some((_, "1")) => Ok(true),
        Some((column, value)) => Err(anyhow::anyhow!(
            "line {line}: {} is {}, not 0 or 1; export digital channels, without gaps",
            csv::quoted(&header.names[column]),
            csv::quoted(value)
        )),
    };
    let levels = Levels {
        clock: level(Signal::Clock, false)?,
        data: level(Signal::Data, false)?,
        dc: level(Signal::Dc, false)?,
        chip_select: level(Signal::ChipSelect, false)?,
        reset: level(Signal::Reset, true)?,
    };
    Ok((Moment { line, nanos }, levels))
}
