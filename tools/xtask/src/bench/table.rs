//! The checked-in table of figures, and the comparison of a run with it.

use std::{collections::BTreeMap, fmt, fs, str::FromStr};

use anyhow::{Context, Result, bail, ensure};
use oled_bench_scenes::TOLERANCE;

use crate::process::root;

pub const FILE: &str = "bench/figures.txt";
const HEADER: &str = "\
# The benchmark's figures. Each is a cost, so lower is better. bench/README.md explains the names.
# `cargo xtask bench` compares a run with them, and `cargo xtask bench --update` rewrites them.
";
/// Starts a line that names a target and the compiler that built its firmware.
const COMPILER: &str = "# Compiler for ";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    Millis,
    Bytes,
}

impl Unit {
    fn name(self) -> &'static str {
        match self {
            Self::Millis => "ms",
            Self::Bytes => "bytes",
        }
    }

    fn decimals(self) -> usize {
        match self {
            Self::Millis => 3,
            Self::Bytes => 0,
        }
    }

    /// Returns the change that passes however small the figure is. Times are rounded to a
    /// microsecond, so a single cycle can move one by that much. Bytes are exact.
    fn rounding(self) -> f64 {
        match self {
            Self::Millis => 0.001,
            Self::Bytes => 0.0,
        }
    }
}

/// A measured cost.
#[derive(Clone, Debug, PartialEq)]
pub struct Figure {
    /// A path such as `scenes/ours-diffed/sprite`, which starts with the part that measures it.
    pub name: String,
    pub value: f64,
    pub unit: Unit,
}

impl Figure {
    /// Makes a time, rounded as the table stores it.
    pub fn time(name: impl Into<String>, nanos: u64) -> Self {
        let (name, unit) = (name.into(), Unit::Millis);
        let value = (nanos as f64 / 1e3).round() / 1e3;
        Self { name, value, unit }
    }

    pub fn bytes(name: impl Into<String>, bytes: usize) -> Self {
        let (name, value, unit) = (name.into(), bytes as f64, Unit::Bytes);
        Self { name, value, unit }
    }

    pub fn part(&self) -> &str {
        self.name.split('/').next().unwrap_or_default()
    }

    fn number(&self) -> String {
        format!("{:.*}", self.unit.decimals(), self.value)
    }

    fn amount(&self) -> String {
        format!("{} {}", self.number(), self.unit.name())
    }
}

impl FromStr for Figure {
    type Err = anyhow::Error;

    fn from_str(row: &str) -> Result<Self> {
        let [name, value, unit] = row.split_whitespace().collect::<Vec<_>>()[..] else {
            bail!("a row must have a name, a value and a unit");
        };
        let mut units = [Unit::Millis, Unit::Bytes].into_iter();
        let unit = units.find(|it| it.name() == unit);
        let unit = unit.context("the unit must be `ms` or `bytes`")?;
        let value: f64 = value.parse()?;
        // No measurement would ever count as worse than infinity or NaN.
        ensure!(value.is_finite() && value >= 0.0, "{value} is not a cost");
        let name = name.into();
        Ok(Self { name, value, unit })
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Table {
    /// The version of the compiler that was used for each target.
    pub compilers: BTreeMap<String, String>,
    pub figures: Vec<Figure>,
}

impl Table {
    pub fn read() -> Result<Self> {
        let text = fs::read_to_string(root().join(FILE));
        let text = text.with_context(|| format!("cannot read {FILE}"))?;
        text.parse().context(FILE)
    }

    pub fn get(&self, name: &str) -> Option<&Figure> {
        self.figures.iter().find(|figure| figure.name == name)
    }

    /// Returns how `measured` differs from this table. A row that was not measured counts as a
    /// difference only if `is_expected` accepts it.
    pub fn compare(&self, measured: &Self, is_expected: impl Fn(&Figure) -> bool) -> Vec<Change> {
        let changed = measured.figures.iter().filter_map(|now| {
            let before = self.get(&now.name).filter(|it| it.unit == now.unit);
            let Some(before) = before else {
                return Some(Change::New(now.clone()));
            };
            // The last term keeps an error of floating point from deciding a case on the limit.
            let allowed = (before.value * TOLERANCE).max(now.unit.rounding()) + 1e-9;
            match now.value - before.value {
                more if more > allowed => Some(Change::Worse(before.clone(), now.clone())),
                more if more < -allowed => Some(Change::Better(before.clone(), now.clone())),
                _ => None,
            }
        });
        let is_missing = |row: &&Figure| is_expected(row) && measured.get(&row.name).is_none();
        let missing = self.figures.iter().filter(is_missing).cloned();
        changed.chain(missing.map(Change::Missing)).collect()
    }

    /// Replaces the rows that `is_replaced` accepts with `measured`.
    pub fn update(&mut self, measured: Self, is_replaced: impl Fn(&Figure) -> bool) {
        self.figures.retain(|row| !is_replaced(row));
        self.figures.extend(measured.figures);
        self.figures.sort_by(|a, b| a.name.cmp(&b.name));
        // `--part` may name a part twice.
        self.figures.dedup_by(|a, b| a.name == b.name);
        self.compilers.extend(measured.compilers);
    }
}

impl FromStr for Table {
    type Err = anyhow::Error;

    fn from_str(text: &str) -> Result<Self> {
        let mut table = Self::default();
        for (line, number) in text.lines().zip(1..) {
            let compiler = line.strip_prefix(COMPILER);
            if let Some((target, version)) = compiler.and_then(|it| it.split_once(": ")) {
                table.compilers.insert(target.into(), version.into());
            } else if !line.trim().is_empty() && !line.starts_with('#') {
                let figure: Figure = line.parse().with_context(|| format!("line {number}"))?;
                let name = &figure.name;
                ensure!(table.get(name).is_none(), "line {number} repeats {name}");
                table.figures.push(figure);
            }
        }
        Ok(table)
    }
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(HEADER)?;
        for (target, version) in &self.compilers {
            writeln!(f, "{COMPILER}{target}: {version}")?;
        }
        for part in self.figures.chunk_by(|a, b| a.part() == b.part()) {
            writeln!(f)?;
            for row in part {
                writeln!(
                    f,
                    "{:<64} {:>8} {}",
                    row.name,
                    row.number(),
                    row.unit.name()
                )?;
            }
        }
        Ok(())
    }
}

/// A difference between the table and a run. Of two figures, the table's comes first.
#[derive(Debug)]
pub enum Change {
    Worse(Figure, Figure),
    Better(Figure, Figure),
    /// The run measured a figure that the table does not have.
    New(Figure),
    /// The run did not measure a figure that the table has.
    Missing(Figure),
}

impl Change {
    pub fn fails(&self) -> bool {
        !matches!(self, Self::Better(..))
    }
}

impl fmt::Display for Change {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (word, before, now) = match self {
            Self::Worse(before, now) => ("WORSE", before, now),
            Self::Better(before, now) => ("better", before, now),
            Self::New(now) => return write!(f, "NEW     {}: {}", now.name, now.amount()),
            Self::Missing(before) => return write!(f, "MISSING {}", before.name),
        };
        let (name, from, to) = (&now.name, before.number(), now.amount());
        write!(f, "{word:<7} {name}: from {from} to {to}")?;
        if before.value > 0.0 {
            write!(f, " ({:+.1}%)", 100.0 * (now.value / before.value - 1.0))?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn table(text: &str) -> Table {
        text.parse().unwrap()
    }

    fn fails(recorded: &str, measured: &str) -> bool {
        let changes = table(recorded).compare(&table(measured), |row| row.part() == "a");
        changes.iter().any(Change::fails)
    }

    #[test]
    fn a_figure_may_get_three_percent_worse_and_no_more() {
        assert!(!fails("a 1000 bytes", "a 1030 bytes"));
        assert!(fails("a 1000 bytes", "a 1031 bytes"));
        assert!(!fails("a 10.000 ms", "a 10.300 ms"));
        assert!(fails("a 10.000 ms", "a 10.301 ms"));
    }

    #[test]
    fn a_better_figure_passes_and_is_reported() {
        let changes = table("a 100 bytes").compare(&table("a 50 bytes"), |_| true);
        assert!(matches!(&changes[..], [better] if !better.fails()));
    }

    #[test]
    fn near_zero_only_the_rounding_of_a_time_passes() {
        assert!(!fails("a 0.000 ms", "a 0.001 ms"));
        assert!(fails("a 0.000 ms", "a 0.002 ms"));
        assert!(fails("a 0 bytes", "a 1 bytes"));
    }

    #[test]
    fn a_new_figure_or_a_changed_unit_fails() {
        assert!(fails("a 1 ms", "a 1 ms\nb 1 ms"));
        assert!(fails("a 1 ms", "a 1 bytes"));
    }

    #[test]
    fn a_figure_is_missing_only_if_its_part_ran() {
        assert!(fails("a/x 1 ms\na/y 1 ms", "a/x 1 ms"));
        assert!(!fails("a/x 1 ms\nb/y 1 ms", "a/x 1 ms"));
    }

    #[test]
    fn an_update_keeps_the_parts_that_did_not_run() {
        let mut recorded = table("a/x 1 ms\na/y 2 ms\nb/x 3 ms");
        recorded.update(table("a/x 4 ms"), |row| row.part() == "a");
        assert_eq!(recorded, table("a/x 4 ms\nb/x 3 ms"));
    }

    #[test]
    fn a_bad_row_is_refused() {
        for text in [
            "a 1",
            "a x ms",
            "a 1 s",
            "a NaN ms",
            "a inf ms",
            "a -1 ms",
            "a 1 ms\na 2 ms",
        ] {
            assert!(text.parse::<Table>().is_err(), "{text}");
        }
    }

    #[test]
    fn the_readme_shows_the_report_as_it_is_printed() {
        let recorded = table("flash/ours-direct 5000 bytes\ndma/frame 20 ms\navr/heap 1 bytes");
        let measured = table("flash/ours-direct 5200 bytes\ndma/frame 18 ms\navr/eeprom 16 bytes");
        let changes = recorded.compare(&measured, |_| true);
        let report: String = changes.iter().map(|it| it.to_string() + "\n").collect();
        let readme = fs::read_to_string(root().join("bench/README.md")).unwrap();
        assert!(
            readme.contains(&format!("```text\n{report}```")),
            "{report}"
        );
    }
}
