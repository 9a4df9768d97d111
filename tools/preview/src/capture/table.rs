//! Plays a capture that was exported as CSV.

use std::io::Read;

use anyhow::{Context, Result, bail, ensure};

use super::channels::{Channels, Options};
use super::csv;
use super::header::Header;
use super::playback::Playback;
use super::sample::{Levels, Moment};
use crate::lines::Lines;
use crate::rig::Rig;

const LONGEST_LINE: usize = 64 << 10;

pub fn play(file: impl Read, options: &Options<'_>, rig: &mut Rig) -> Result<()> {
    let mut lines = Lines::new(file, LONGEST_LINE);
    let header = Header::read(&mut lines, options.sample_hertz)?;
    let channels = Channels::find(&header.names, options.namings, rig.sim.module())?;
    let read_row = |lines: &Lines<_>, index| {
        let row = Row::parse(lines, index, &header, &channels);
        row.with_context(|| format!("line {}", lines.number()))
    };

    let mut last = read_row(&lines, 0)?;
    let mut playback =
        Playback::start(rig, channels.bus, header.sample_nanos, last.at, last.levels)?;
    let mut pauses = Pauses::default();
    let mut index = 0;
    while lines.advance()? {
        if csv::is_remark(lines.text()) {
            continue;
        }
        index += 1;
        let row = read_row(&lines, index)?;
        playback.step(row.at, row.levels)?;
        pauses.count(row.at.nanos - last.at.nanos, row.all_bits != last.all_bits);
        last = row;
    }
    ensure!(
        !(header.may_be_deduplicated && pauses.are_lost()),
        "its time counts rows and nearly every row is a change, so its pauses are lost; \
         sigrok's dedup option does this, so export it without dedup, or replay the .sr file"
    );
    playback.finish(&channels.describe(&header.names), rig)
}

struct Row {
    at: Moment,
    levels: Levels,
    /// A bit for each channel that is high, including those that the display does not use.
    all_bits: u64,
}

impl Row {
    /// Parses the current line, which is row number `index` of the samples.
    fn parse(
        lines: &Lines<impl Read>,
        index: u64,
        header: &Header,
        channels: &Channels,
    ) -> Result<Self> {
        let (nanos, values) = header.split_row(lines.text(), index)?;
        let levels = channels.levels(|column| match values[column] {
            "0" => Ok(false),
            "1" => Ok(true),
            value => bail!(
                "channel {} is {}, not 0 or 1; export digital channels, without gaps",
                csv::quoted(&header.names[column]),
                csv::quoted(value)
            ),
        })?;
        let bits = values.iter().map(|value| u64::from(*value == "1"));
        let line = Some(lines.number());
        Ok(Self {
            at: Moment { line, nanos },
            levels,
            all_bits: bits.fold(0, |all, bit| all.rotate_left(1) ^ bit),
        })
    }
}

/// Detects an export whose pauses are lost.
///
/// With `dedup`, libsigrok leaves out each row that equals the one before it. Versions from after
/// August 2020 do not advance the time for those rows, so every row seems to be one sample after
/// the last. In a true capture with four samples in each clock period, at least a third of the
/// changes come after a row that changed nothing.
#[derive(Default)]
struct Pauses {
    /// The shortest and the longest time between two rows, in nanoseconds.
    steps: Option<(f64, f64)>,
    was_change: bool,
    changes: u64,
    changes_after_a_pause: u64,
}

impl Pauses {
    /// A capture with fewer changes than this does not hold a whole byte.
    const FEWEST_CHANGES: u64 = 16;

    fn count(&mut self, step_nanos: f64, is_change: bool) {
        let (shortest, longest) = self.steps.unwrap_or((step_nanos, step_nanos));
        self.steps = Some((shortest.min(step_nanos), longest.max(step_nanos)));
        self.changes += u64::from(is_change);
        self.changes_after_a_pause += u64::from(is_change && !self.was_change);
        self.was_change = is_change;
    }

    fn are_lost(&self) -> bool {
        // libsigrok rounds each time down, so steps of one sample can differ by one unit. It also
        // repeats a row at each end of its packets, so a few pauses remain.
        let is_even = self
            .steps
            .is_some_and(|(shortest, longest)| longest <= 2.0 * shortest);
        is_even
            && self.changes >= Self::FEWEST_CHANGES
            && self.changes_after_a_pause * 10 < self.changes
    }
}
