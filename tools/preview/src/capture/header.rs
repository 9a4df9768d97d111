//! Reads the lines before a CSV file's samples, which name the channels and say how to tell the
//! time.
//!
//! Saleae Logic writes a heading with `Time [s]` and the names, and then a row for each change.
//! sigrok puts the names and the sample rate in comments. By default it writes a row for each
//! sample, with no time column.

use std::io::Read;

use anyhow::{Context, Result, bail, ensure};

use super::channels::simplify;
use super::csv::{self, Lines};

const SECOND: f64 = 1e9;

/// The headings that a time column may have, each with its unit in nanoseconds.
const TIME_LABELS: [(&str, f64); 9] = [
    ("times", SECOND),
    ("seconds", SECOND),
    ("timems", 1e6),
    ("milliseconds", 1e6),
    ("timeus", 1e3),
    ("microseconds", 1e3),
    ("timens", 1.0),
    ("nanoseconds", 1.0),
    ("picoseconds", 1e-3),
];

pub struct Header {
    pub separator: char,
    /// The names of the channels. The time column is not among them.
    pub names: Vec<String>,
    has_time_column: bool,
    time: Time,
    sample_hertz: Option<f64>,
}

enum Time {
    Column { unit_nanos: f64 },
    RowCount { sample_nanos: f64 },
}

/// What the lines before the first sample said.
#[derive(Default)]
struct Preamble {
    listed_names: Vec<String>,
    sample_hertz: Option<f64>,
    /// The last line that is not a comment. It holds the headings of the columns.
    labels: Option<String>,
}

impl Header {
    /// Reads the header, and leaves `lines` at the first row of samples.
    pub fn read(lines: &mut Lines<impl Read>) -> Result<Self> {
        let mut preamble = Preamble::default();
        while lines.advance()? {
            let text = lines.text();
            if is_remark(text) {
                preamble.read_remark(text);
            } else if let Some(separator) = preamble.separator_of_samples(text) {
                return preamble.finish(text, separator);
            } else {
                let labels = simplify(text);
                ensure!(
                    !labels.starts_with("nametypestarttime")
                        && !labels.starts_with("timespacketid"),
                    "it is a protocol analyser's table, which lacks D/C and reset; export the raw data as CSV"
                );
                ensure!(
                    labels != "timesdatahex",
                    "it has all the channels in one number; export one column for each channel"
                );
                preamble.labels = Some(text.to_owned());
            }
        }
        bail!("it has no row of samples, with a 0 or 1 for each channel")
    }

    pub fn sample_nanos(&self) -> Option<f64> {
        self.sample_hertz.map(|hertz| SECOND / hertz)
    }

    /// Splits row number `index` into its time in nanoseconds, and a value for each channel.
    pub fn split_row<'a>(&self, fields: &'a [&'a str], index: u64) -> Result<(f64, &'a [&'a str])> {
        let (time, values) = fields.split_at(usize::from(self.has_time_column));
        let columns = time.len() + self.names.len();
        ensure!(
            values.len() >= self.names.len()
                && fields[columns..].iter().all(|extra| extra.is_empty()),
            "it has {} columns, where the header has {columns}",
            fields.len()
        );
        let nanos = match self.time {
            Time::RowCount { sample_nanos } => index as f64 * sample_nanos,
            Time::Column { unit_nanos } => {
                let nanos = number(time[0]).map(|time| time * unit_nanos);
                nanos.filter(|nanos| nanos.is_finite()).with_context(|| {
                    let time = csv::quoted(time[0]);
                    format!("the time {time} is no number; export it without ISO 8601 timestamps")
                })?
            }
        };
        Ok((nanos, values))
    }
}

impl Preamble {
    fn read_remark(&mut self, line: &str) {
        let Some((key, value)) = line.split_once(':') else {
            return;
        };
        let key = simplify(key);
        if key.starts_with("channels") {
            let names = value
                .split(csv::SEPARATORS)
                .map(|name| name.trim_matches(csv::is_padding));
            self.listed_names = names
                .filter(|name| !name.is_empty())
                .map(Into::into)
                .collect();
        } else if key.ends_with("samplerate") {
            self.sample_hertz = hertz(value);
        }
    }

    fn separator_of_samples(&self, line: &str) -> Option<char> {
        let separator = csv::separator(line)?;
        let fields: Vec<_> = csv::fields(line, separator).collect();
        let starts_with_number =
            fields[0].starts_with(|first: char| first.is_ascii_digit() || "+-.".contains(first));
        let levels = fields
            .iter()
            .filter(|field| matches!(**field, "0" | "1" | "X"));
        // A row with as many fields as the headings counts as samples even if its time is not a
        // number. It then gets an error about its time, instead of being taken for the headings.
        let is_under_labels = self.labels.as_ref().is_some_and(|labels| {
            csv::fields(labels, separator)
                .filter(|label| !label.is_empty())
                .count()
                == fields.len()
        });
        // sigrok calls the channels of some devices 0, 1, 2 and so on.
        ((starts_with_number || is_under_labels)
            && levels.count() >= 2
            && fields != self.listed_names)
            .then_some(separator)
    }

    fn finish(self, first_row: &str, separator: char) -> Result<Header> {
        let mut names: Vec<String> = match &self.labels {
            Some(labels) => csv::fields(labels, separator).map(Into::into).collect(),
            None => self.listed_names.clone(),
        };
        while names.last().is_some_and(String::is_empty) {
            names.pop();
        }
        let label = simplify(
            names
                .first()
                .context("no line names its channels; export it with its header")?,
        );
        let unit = TIME_LABELS
            .iter()
            .find(|(known, _)| *known == label)
            .map(|(_, unit)| *unit);
        let counts_samples = ["sample", "samples"].contains(&&*label);
        let has_time_column = unit.is_some() || counts_samples || label.starts_with("time");
        if has_time_column {
            names.remove(0);
        }
        // By default, sigrok's heading for a channel is its kind, "logic". The names are then only
        // in a comment.
        if names.iter().any(|name| name.eq_ignore_ascii_case("logic")) {
            ensure!(
                !self.listed_names.is_empty(),
                "no line names its channels; export it with its header"
            );
            for (name, listed) in names.iter_mut().zip(self.listed_names) {
                *name = listed;
            }
        }

        let first_time = csv::fields(first_row, separator).next().and_then(number);
        let time = match (unit, self.sample_hertz) {
            (Some(unit_nanos), None) => Time::Column { unit_nanos },
            (_, Some(hertz)) if has_time_column && !counts_samples => Time::Column {
                unit_nanos: sigrok_unit(unit, hertz, first_time),
            },
            (_, Some(hertz)) => Time::RowCount {
                sample_nanos: SECOND / hertz,
            },
            (None, None) => {
                bail!(
                    "its first column is not \"Time [s]\", and it has no \"; Samplerate\" line; export with the header, or with times in seconds"
                )
            }
        };
        Ok(Header {
            separator,
            names,
            has_time_column,
            time,
            sample_hertz: self.sample_hertz,
        })
    }
}

/// Returns how many nanoseconds one unit of sigrok's time column stands for.
fn sigrok_unit(labelled: Option<f64>, sample_hertz: f64, first_time: Option<f64>) -> f64 {
    let sample_nanos = SECOND / sample_hertz;
    let fitting = [1e6, 1e3, 1.0]
        .into_iter()
        .find(|unit| *unit <= sample_nanos);
    let unit = labelled.or(fitting).unwrap_or(1e-3);
    // libsigrok 0.5 rounds the sample period down to whole units, and adds that up, so its time
    // runs slow. Such a file can be recognised because its first row has the time of one period.
    let rounded = (sample_nanos / unit).floor();
    if rounded > 0.0 && first_time == Some(rounded) {
        sample_nanos / rounded
    } else {
        unit
    }
}

/// Returns whether a line is empty, a comment, or one of sigrok's `META` and `FRAME` notes.
pub fn is_remark(line: &str) -> bool {
    let line = line.trim_start_matches(csv::is_padding);
    line.starts_with([';', '#'])
        || line.starts_with("META ")
        || line.starts_with("FRAME-")
        || line
            .chars()
            .all(|c| csv::is_padding(c) || csv::SEPARATORS.contains(&c))
}

/// Parses a frequency such as `12.5 MHz` or `12500000`.
fn hertz(text: &str) -> Option<f64> {
    let text = text.trim_matches(|c| csv::is_padding(c) || csv::SEPARATORS.contains(&c));
    let (digits, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let factor = match &*unit.to_lowercase() {
        "" | "hz" => 1.0,
        "khz" => 1e3,
        "mhz" => 1e6,
        "ghz" => 1e9,
        _ => return None,
    };
    Some(number(digits.trim())? * factor).filter(|hertz| (1.0..1e12).contains(hertz))
}

/// Parses a number that has a decimal point or a decimal comma.
fn number(text: &str) -> Option<f64> {
    text.parse()
        .or_else(|_| text.replace(',', ".").parse())
        .ok()
}
