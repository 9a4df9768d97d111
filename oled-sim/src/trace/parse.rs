//! Parses a trace from text.

use std::fmt;
use std::str::FromStr;

use super::{Event, Trace};
use crate::Dc;

const BYTE_ORDER_MARK: char = '\u{FEFF}';

/// The error for a line of a trace that cannot be parsed. Its message names the line and the cause.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TraceError {
    line: usize,
    cause: String,
}

impl TraceError {
    /// Returns the number of the bad line. The first line is 1.
    pub fn line(&self) -> usize {
        self.line
    }
}

impl fmt::Display for TraceError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}: {}", self.line, self.cause)
    }
}

impl std::error::Error for TraceError {}

impl Trace {
    /// Parses the contents of a trace file, which may be UTF-8, or UTF-16 with a byte order mark.
    ///
    /// The parser accepts any line ending, tabs, blank lines, and upper or lower case. A comment
    /// may contain any bytes.
    ///
    /// # Errors
    ///
    /// Returns a [`TraceError`] for the first line that is not an event, a comment or blank.
    ///
    /// # Examples
    ///
    /// ```
    /// use oled_sim::Trace;
    ///
    /// let trace = Trace::from_bytes(b"C ae\r\nW 3000\r\n")?;
    /// assert_eq!(trace.events().len(), 2);
    /// assert_eq!(Trace::from_bytes(b"C ae\nC xyz").unwrap_err().line(), 2);
    /// # Ok::<(), oled_sim::TraceError>(())
    /// ```
    pub fn from_bytes(file: &[u8]) -> Result<Self, TraceError> {
        match file {
            [0xFF, 0xFE, text @ ..] => from_utf16(text, u16::from_le_bytes).parse(),
            [0xFE, 0xFF, text @ ..] => from_utf16(text, u16::from_be_bytes).parse(),
            text => String::from_utf8_lossy(text).parse(),
        }
    }

    /// Parses a part of a longer trace, whose first line has the number `first_line`.
    ///
    /// Use this to replay a large file piece by piece, without holding all of it in memory. Errors
    /// and violations then name the lines of the whole file.
    ///
    /// # Errors
    ///
    /// Returns a [`TraceError`] for the first line that is not an event, a comment or blank.
    ///
    /// # Examples
    ///
    /// ```
    /// use oled_sim::{Module, Simulator, Trace};
    ///
    /// let sim = Simulator::new(Module::Adafruit684);
    /// for (number, line) in (1..).zip(["W 3000", "C ae", "C a8 07"]) {
    ///     sim.replay(&Trace::parse_from_line(line, number)?);
    /// }
    /// assert_eq!(sim.violations()[0].line, Some(3));
    /// # Ok::<(), oled_sim::TraceError>(())
    /// ```
    pub fn parse_from_line(text: &str, first_line: usize) -> Result<Self, TraceError> {
        let mut trace = Self::default();
        let lines = text
            .lines()
            .flat_map(|line| line.trim_end_matches('\r').split('\r'));
        for (index, text) in lines.enumerate() {
            let line = first_line.saturating_add(index);
            // Joining two files leaves a byte order mark in the middle.
            let text = text.trim_start_matches(BYTE_ORDER_MARK);
            let mut words = text
                .split('#')
                .next()
                .unwrap_or_default()
                .split_whitespace();
            if let Some(kind) = words.next() {
                trace
                    .events
                    .push(event(kind, words).map_err(|cause| TraceError { line, cause })?);
                trace.lines.push(line);
            }
        }
        Ok(trace)
    }
}

fn from_utf16(text: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    let units = text.chunks(2).map(|pair| {
        pair.try_into()
            .map_or(char::REPLACEMENT_CHARACTER as u16, unit)
    });
    String::from_utf16_lossy(&units.collect::<Vec<_>>())
}

impl FromStr for Trace {
    type Err = TraceError;

    fn from_str(text: &str) -> Result<Self, TraceError> {
        Self::parse_from_line(text, 1)
    }
}

fn event<'a>(kind: &str, mut words: impl Iterator<Item = &'a str>) -> Result<Event, String> {
    match kind {
        "C" | "c" => Ok(Event::Write(
            Dc::Command,
            words.map(byte).collect::<Result<_, _>>()?,
        )),
        "D" | "d" => Ok(Event::Write(
            Dc::Data,
            words.map(byte).collect::<Result<_, _>>()?,
        )),
        "R" | "r" => match (words.next(), words.next()) {
            (Some(level @ ("0" | "1")), None) => Ok(Event::Reset(level == "1")),
            _ => Err("R takes one level, 0 or 1".to_owned()),
        },
        "W" | "w" => match (words.next().map(str::parse), words.next()) {
            (Some(Ok(time)), None) => Ok(Event::Wait(time)),
            _ => Err("W takes one whole number of nanoseconds, below 2^64".to_owned()),
        },
        _ if kind.contains('\0') => Err(
            "this is not text, or is UTF-16 with no byte order mark; save it as UTF-8".to_owned(),
        ),
        _ => Err(format!(
            "{} is no event; a line starts with R, W, C, D or #",
            quoted(kind)
        )),
    }
}

fn byte(word: &str) -> Result<u8, String> {
    let is_two_digits = word.len() == 2 && word.bytes().all(|digit| digit.is_ascii_hexdigit());
    let byte = u8::from_str_radix(word, 16).ok().filter(|_| is_two_digits);
    byte.ok_or_else(|| {
        format!(
            "{} is not a byte; write two hex digits, such as 0f",
            quoted(word)
        )
    })
}

/// Quotes and shortens a word, so that an error message stays on one short line whatever the file
/// contains.
fn quoted(word: &str) -> String {
    const LONGEST: usize = 16;
    format!("{:?}", word.chars().take(LONGEST).collect::<String>())
}
