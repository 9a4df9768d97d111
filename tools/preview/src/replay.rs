//! Implements `--replay`. It finds out whether a file is a trace or a logic analyser's capture, and
//! plays it.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use encoding_rs_io::DecodeReaderBytesBuilder;
use oled_sim::Trace;

use crate::capture::{self, Options};
use crate::lines::Lines;
use crate::rig::Rig;

/// The kind of a file is decided from this many bytes at its start.
const HEAD_LEN: u64 = 64 << 10;
/// A trace may have any length, but each of its lines is held in memory whole.
const LONGEST_TRACE_LINE: usize = 256 << 20;
/// The first bytes of a zip archive, which is what a sigrok session is.
const ZIP: &[u8] = b"PK\x03\x04";

pub fn play(path: &Path, options: &Options<'_>, rig: &mut Rig) -> Result<()> {
    let failure = |kind| format!("cannot read the {kind} {}", path.display());
    let file = File::open(path).with_context(|| failure("trace"))?;
    let (head, rest) = read_head(&file).with_context(|| failure("trace"))?;
    if head.starts_with(ZIP) {
        drop(rest);
        return capture::session::play(file, options, rig).with_context(|| failure("capture"));
    }
    let text = head.chain(rest);
    if is_csv(&head).with_context(|| failure("capture"))? {
        return capture::table::play(text, options, rig).with_context(|| failure("capture"));
    }
    play_trace(text, rig).with_context(|| failure("trace"))?;
    ensure!(
        options.namings.is_empty() && options.sample_hertz.is_none(),
        "{} is a trace, which has no --channels or --sample-rate",
        path.display()
    );
    Ok(())
}

/// Returns the first bytes of a file, and a reader of the rest. Text with a byte order mark is
/// converted to UTF-8. Nothing is read twice, so the file may be a pipe.
fn read_head(file: &File) -> Result<(Vec<u8>, impl Read)> {
    let mut text = DecodeReaderBytesBuilder::new().build(file);
    let mut head = Vec::new();
    text.by_ref().take(HEAD_LEN).read_to_end(&mut head)?;
    ensure!(!head.is_empty(), "the file is empty");
    Ok((head, text))
}

/// Returns whether a file that starts with `head` is a CSV file and not a trace.
fn is_csv(head: &[u8]) -> Result<bool> {
    // Saleae's binary export, and the usual first words of a VCD file.
    const OTHER_EXPORTS: [&[u8]; 4] = [b"<SALEAE>", b"$date", b"$version", b"$timescale"];

    if OTHER_EXPORTS.iter().any(|start| head.starts_with(start)) {
        bail!("it is a binary or VCD export; export the channels as CSV");
    }
    let text = String::from_utf8_lossy(head);
    let lines = text.split(['\r', '\n']);
    let mut lines = lines
        .filter_map(|line| line.split('#').next())
        .map(str::trim);
    let is_event = |line: &str| {
        let word = line.split_whitespace().next().unwrap_or_default();
        ["R", "W", "C", "D"]
            .iter()
            .any(|kind| word.eq_ignore_ascii_case(kind))
    };
    let telling = lines.find(|line| is_event(line) || line.contains(capture::SEPARATORS));
    Ok(!head.contains(&0) && telling.is_some_and(|line| !is_event(line)))
}

/// Plays a trace line by line, so that memory does not grow with its length.
fn play_trace(text: impl Read, rig: &mut Rig) -> Result<()> {
    let mut lines = Lines::new(text, LONGEST_TRACE_LINE);
    let mut has_events = false;
    while lines.advance()? {
        let part = Trace::parse_from_line(lines.text(), lines.number().try_into()?)?;
        has_events |= !part.events().is_empty();
        rig.replay(&part);
    }
    ensure!(has_events, "it has no R, W, C or D line");
    rig.note_replay();
    Ok(())
}
