//! Reads the lines before a CSV file's samples, which name the channels and say how to tell the
//! time.
//!
//! Saleae Logic writes a heading with `Time [s]` and the names, and then a row for each change.
//! sigrok puts the names and the sample rate in comments. By default it writes a row for each
//! sample, with no time column. PulseView writes the same rows, but never the comments.

use std::io::Read;

use anyhow::{Context, Result, bail, ensure};

use super::channels::simplify;
use super::{csv, rate};
use crate::lines::Lines;

const SECOND: f64 = 1e9;

/// The headings that a time column may have, each with its unit in nanoseconds.
const TIME_LABELS: [(&str, f64); 10] = [
    ("times", SECOND),
    ("seconds", SECOND),
    ("timems", 1e6),
    ("milliseconds", 1e6),
    ("timeus", 1e3),
    ("timeµs", 1e3),
    ("microseconds", 1e3),
    ("timens", 1.0),
    ("nanoseconds", 1.0),
    ("picoseconds", 1e-3),
];

/// The headings of a time column that counts samples. sigrok writes `(null)` or `samples` when it
/// does not know the sample rate.
const SAMPLE_LABELS: [&str; 3] = ["sample", "samples", "null"];

pub struct Header {
    /// The names of the channels. The time column is not among them. If the file names no channels,
    /// they are numbered from 0.
    pub names: Vec<String>,
    pub sample_nanos: Option<f64>,
    /// Whether this may be a sigrok export with a time column, which its `dedup` option needs.
    pub may_be_deduplicated: bool,
    separator: char,
    has_headings: bool,
    time_column: Option<usize>,
    time: Time,
}

/// How the time of a row is found.
enum Time {
    /// The time column holds it, in a unit that its heading names.
    Column { unit_nanos: f64 },
    /// The time column holds it, as a whole number of the unit that sigrok chooses for the rate.
    WholeUnits { unit_nanos: f64 },
    /// Each row is one sample.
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
    pub fn read(lines: &mut Lines<impl Read>, given_hertz: Option<f64>) -> Result<Self> {
        let mut preamble = Preamble::default();
        while lines.advance()? {
            let text = lines.text();
            if csv::is_remark(text) {
                preamble.read_remark(text);
            } else if let Some(separator) = preamble.separator_of_samples(text) {
                return preamble.finish(text, separator, given_hertz);
            } else {
                let labels = simplify(text);
                ensure!(
                    !labels.starts_with("nametypestarttime")
                        && !labels.starts_with("timespacketid"),
                    "it is a protocol analyser's table, which has no D/C or reset; export the raw data as CSV"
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

    /// Splits row number `index` into its time in nanoseconds, and a value for each channel.
    pub fn split_row<'a>(&self, row: &'a str, index: u64) -> Result<(f64, Vec<&'a str>)> {
        let mut values: Vec<_> = csv::fields(row, self.separator).collect();
        if let Some(error) = values.first().filter(|it| csv::is_spreadsheet_error(it)) {
            bail!(
                "it starts with {}, which is a spreadsheet's error",
                csv::quoted(error)
            );
        }
        let columns = self.names.len() + usize::from(self.time_column.is_some());
        ensure!(
            values.len() >= columns && values[columns..].iter().all(|extra| extra.is_empty()),
            "it has {} columns, where the header has {columns}",
            values.len()
        );
        ensure!(
            self.has_headings || csv::is_level(values[0]),
            "it starts with {}, but no heading names a time column; export it with its labels",
            csv::quoted(values[0])
        );
        let time = self.time_column.map_or("", |column| values.remove(column));
        let nanos = match self.time {
            Time::RowCount { sample_nanos } => index as f64 * sample_nanos,
            Time::Column { unit_nanos } => parse_time(time, unit_nanos)?,
            Time::WholeUnits { unit_nanos } => {
                ensure!(
                    parse_time(time, 1.0)?.fract() == 0.0,
                    "the time {} has no unit; name one in its heading, as in \"Time [s]\"",
                    csv::quoted(time)
                );
                parse_time(time, unit_nanos)?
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
            self.sample_hertz = rate::parse_hertz(value).ok();
        }
    }

    fn separator_of_samples(&self, line: &str) -> Option<char> {
        let separator = csv::separator(line)?;
        let fields: Vec<_> = csv::fields(line, separator).collect();
        let starts_with_number =
            fields[0].starts_with(|first: char| first.is_ascii_digit() || "+-.".contains(first));
        let levels = fields.iter().filter(|field| csv::is_level(field));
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

    fn finish(self, first_row: &str, separator: char, given_hertz: Option<f64>) -> Result<Header> {
        let first_row: Vec<_> = csv::fields(first_row, separator).collect();
        let mut headings: Vec<String> = match &self.labels {
            Some(labels) => csv::fields(labels, separator).map(Into::into).collect(),
            None => Vec::new(),
        };
        while headings.last().is_some_and(String::is_empty) {
            headings.pop();
        }
        let has_headings = !headings.is_empty();
        let time_column = find_time_column(&headings);
        let time_label = time_column.map(|column| simplify(&headings.remove(column)));

        // By default, sigrok's heading for a channel is its kind, "logic". The names are then only
        // in a comment.
        let has_kinds = headings.iter().any(|heading| is_kind(heading));
        ensure!(
            !has_kinds || self.listed_names.is_empty() || time_column.unwrap_or(0) == 0,
            "its time column is not the first, so its columns were moved, and their headings do not \
             say which channel is which; export it again, and leave its columns as they are"
        );
        let names = if has_kinds {
            self.name_columns(&headings)?
        } else if has_headings {
            headings
        } else if self.listed_names.is_empty() {
            numbers(first_row.iter().filter(|it| !it.is_empty()).count())
        } else {
            self.listed_names.clone()
        };

        let is_sigrok = has_kinds
            || self.sample_hertz.is_some()
            || time_label
                .as_ref()
                .is_some_and(|it| it == "time" || it.ends_with("seconds"));
        let sample_nanos = rate::sample_nanos(self.sample_hertz, given_hertz)?;
        let first_time = time_column.and_then(|column| csv::number(first_row.get(column)?));
        Ok(Header {
            names,
            sample_nanos,
            may_be_deduplicated: is_sigrok && time_column.is_some(),
            separator,
            has_headings,
            time_column,
            time: Time::choose(time_label.as_deref(), sample_nanos, first_time, is_sigrok)?,
        })
    }

    /// Returns names for columns whose headings only say "logic": those from sigrok's comment, or
    /// else numbers. Other columns may follow the channels, such as sigrok's trigger or a note.
    fn name_columns(&self, headings: &[String]) -> Result<Vec<String>> {
        if self.listed_names.is_empty() {
            return Ok(numbers(headings.len()));
        }
        let others = headings.get(self.listed_names.len()..);
        let Some(others) = others.filter(|others| !others.iter().any(|it| is_kind(it))) else {
            bail!(
                "it has {} columns besides the time, but its header lists {} channels; \
                 export it again, and leave its columns as they are",
                headings.len(),
                self.listed_names.len()
            );
        };
        Ok([&self.listed_names, others].concat())
    }
}

fn is_kind(heading: &str) -> bool {
    heading.eq_ignore_ascii_case("logic")
}

/// Returns names for `count` channels that have none.
fn numbers(count: usize) -> Vec<String> {
    (0..count).map(|number| number.to_string()).collect()
}

impl Time {
    /// Chooses how to find the time, given the simplified heading of the time column.
    fn choose(
        label: Option<&str>,
        sample_nanos: Option<f64>,
        first_time: Option<f64>,
        is_sigrok: bool,
    ) -> Result<Self> {
        let counts_samples = label.is_some_and(|it| SAMPLE_LABELS.contains(&it));
        Ok(match (label.and_then(unit_nanos), sample_nanos) {
            (Some(unit), Some(sample_nanos)) if is_sigrok => Self::Column {
                unit_nanos: sigrok_unit(Some(unit), sample_nanos, first_time),
            },
            (Some(unit_nanos), _) => Self::Column { unit_nanos },
            // sigrok fills a column of sample numbers with zeros.
            (None, Some(sample_nanos)) if label.is_none() || (counts_samples && is_sigrok) => {
                Self::RowCount { sample_nanos }
            }
            (None, Some(unit_nanos)) if counts_samples => Self::Column { unit_nanos },
            (None, Some(sample_nanos)) if is_sigrok => Self::WholeUnits {
                unit_nanos: sigrok_unit(None, sample_nanos, first_time),
            },
            (None, _) if label.is_some() && !counts_samples && !is_sigrok => {
                bail!(
                    "its time column has no known unit; export the times in seconds, under \"Time [s]\""
                )
            }
            (None, _) => bail!(
                "it has no column \"Time [s]\" and does not state its sample rate; \
                 give the rate, as in --sample-rate 24MHz"
            ),
        })
    }
}

/// Returns the index of the time column, wherever it stands.
fn find_time_column(headings: &[String]) -> Option<usize> {
    let labels = || headings.iter().map(|heading| simplify(heading));
    labels()
        .position(|label| unit_nanos(&label).is_some())
        .or_else(|| labels().position(|it| it.starts_with("time") && !it.starts_with("timer")))
        .or_else(|| labels().position(|label| SAMPLE_LABELS.contains(&&*label)))
}

/// Returns the unit that a simplified heading names, in nanoseconds.
fn unit_nanos(label: &str) -> Option<f64> {
    let known = TIME_LABELS.iter().find(|(known, _)| *known == label);
    known.map(|(_, unit)| *unit)
}

fn parse_time(time: &str, unit_nanos: f64) -> Result<f64> {
    let nanos = csv::number(time).map(|time| time * unit_nanos);
    nanos.filter(|nanos| nanos.is_finite()).with_context(|| {
        let time = csv::quoted(time);
        format!("the time {time} is not a number; export plain numbers, not ISO 8601 timestamps")
    })
}

/// Returns how many nanoseconds one unit of sigrok's time column stands for.
fn sigrok_unit(labelled: Option<f64>, sample_nanos: f64, first_time: Option<f64>) -> f64 {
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
