//! Implements `--replay`. It finds out whether a file is a trace or a logic analyser's capture, and
//! plays it.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use encoding_rs_io::DecodeReaderBytesBuilder;
use oled_sim::Trace;

use crate::capture::{self, Naming};
use crate::files;
use crate::rig::Rig;

/// The kind of a file is decided from this many bytes at its start.
const HEAD_LEN: u64 = 64 << 10;

pub fn play(path: &Path, channels: &[Naming], rig: &mut Rig) -> Result<()> {
    let failure = |kind| format!("cannot read the {kind} {}", path.display());
    let (head, rest) = open(path).with_context(|| failure("trace"))?;
    let file = head.chain(rest);
    if is_capture(&head).with_context(|| failure("capture"))? {
        return capture::play(file, channels, rig).with_context(|| failure("capture"));
    }
    let trace = read_trace(file).with_context(|| failure("trace"))?;
    ensure!(
        channels.is_empty(),
        "{} is a trace, which has no --channels",
        path.display()
    );
    rig.replay(&trace);
    Ok(())
}

/// Opens a file, and returns its first bytes and a reader of the rest. Text with a byte order mark
/// is converted to UTF-8. Nothing is read twice, so the file may be a pipe.
fn open(path: &Path) -> Result<(Vec<u8>, impl Read)> {
    let mut text = DecodeReaderBytesBuilder::new().build(File::open(path)?);
    let mut head = Vec::new();
    text.by_ref().take(HEAD_LEN).read_to_end(&mut head)?;
    Ok((head, text))
}

fn is_capture(head: &[u8]) -> Result<bool> {
    const ZIP: &[u8] = b"PK\x03\x04";
    const OTHER_EXPORTS: [&[u8]; 5] = [ZIP, b"<SALEAE>", b"$date", b"$version", b"$timescale"];

    if OTHER_EXPORTS.iter().any(|start| head.starts_with(start)) {
        bail!("it is a saved session or another kind of export; export the channels as CSV");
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

fn read_trace(file: impl Read) -> Result<Trace> {
    let trace = Trace::from_bytes(&files::read_all(file)?)?;
    ensure!(!trace.events().is_empty(), "it has no R, W, C or D line");
    Ok(trace)
}
