//! Printing tables and verdicts.

use anyhow::{Result, ensure};

use super::{
    names::distinct,
    session::{Run, Runs},
};

/// A figure held against its target.
pub struct Verdict {
    what: String,
    figure: String,
    target: String,
    holds: bool,
}

/// How a figure is printed.
#[derive(Clone, Copy)]
pub enum Unit {
    Times,
    Bytes,
    Millis,
}

impl Unit {
    fn show(self, value: f64) -> String {
        match self {
            Self::Times => format!("{value:.3}x"),
            Self::Millis => format!("{value:.3} ms"),
            Self::Bytes => format!("{value:.0} B"),
        }
    }
}

impl Verdict {
    pub fn at_least(what: impl Into<String>, figure: f64, target: f64, unit: Unit) -> Self {
        Self {
            what: what.into(),
            figure: unit.show(figure),
            target: format!(">= {}", unit.show(target)),
            holds: figure >= target,
        }
    }

    pub fn at_most(what: impl Into<String>, figure: f64, target: f64, unit: Unit) -> Self {
        Self {
            what: what.into(),
            figure: unit.show(figure),
            target: format!("<= {}", unit.show(target)),
            holds: figure <= target,
        }
    }
}

/// Prints the verdicts, and fails if a target is missed.
pub fn verdicts(verdicts: Vec<Verdict>) -> Result<()> {
    let missed = verdicts.iter().filter(|verdict| !verdict.holds).count();
    let row = |verdict: Verdict| {
        let outcome = if verdict.holds { "pass" } else { "FAIL" };
        vec![verdict.what, verdict.figure, verdict.target, outcome.into()]
    };
    let rows = verdicts.into_iter().map(row).collect();
    table("Targets", &["what", "measured", "target", "result"], rows);
    ensure!(missed == 0, "targets missed: {missed}");
    Ok(())
}

pub fn tsv(runs: &Runs) {
    println!("driver\tmode\tscene\tmicroseconds\tbus_bytes\tbus_writes");
    for run in &runs.0 {
        println!(
            "{}\t{}\t{}\t{:.0}\t{}\t{}",
            run.driver.name(),
            run.driver.mode_name(),
            run.work.name(),
            run.measured.nanos as f64 / 1e3,
            run.measured.bytes,
            run.measured.writes
        );
    }
}

pub fn millis(nanos: u64) -> String {
    format!("{:.2}", nanos as f64 / 1e6)
}

pub fn traffic(run: &Run) -> String {
    format!("{}/{}", run.measured.bytes, run.measured.writes)
}

/// A table with a cell for each run, in the row and the column that `place` names.
pub fn grid(
    title: &str,
    runs: &Runs,
    place: impl Fn(&Run) -> (String, String),
    cell: impl Fn(&Run) -> String,
) {
    let columns = distinct(runs.0.iter().map(|run| place(run).1));
    let row = |name: String| {
        let cells = columns.iter().map(|column| {
            let here = (name.clone(), column.clone());
            let run = runs.0.iter().find(|run| place(run) == here);
            run.map(&cell).unwrap_or_default()
        });
        [name.clone()].into_iter().chain(cells).collect()
    };
    let names = distinct(runs.0.iter().map(|run| place(run).0));
    let header: Vec<_> = [""]
        .into_iter()
        .chain(columns.iter().map(String::as_str))
        .collect();
    table(title, &header, names.into_iter().map(row).collect());
}

/// Places a run in a [`grid`] with a row for each driver.
pub fn by_driver(run: &Run) -> (String, String) {
    (run.driver.label(), run.work.name())
}

/// Prints a Markdown table, unless it has no rows. All columns but the first are set right.
pub fn table(title: &str, header: &[&str], rows: Vec<Vec<String>>) {
    if rows.is_empty() {
        return;
    }
    let width = |(column, name): (usize, &&str)| {
        let cells = rows.iter().map(|row| row[column].len());
        cells.fold(name.len().max(2), usize::max)
    };
    let widths: Vec<_> = header.iter().enumerate().map(width).collect();
    let print = |cells: &[String]| {
        print!("| {:<1$} |", cells[0], widths[0]);
        for (cell, width) in cells.iter().zip(&widths).skip(1) {
            print!(" {cell:>width$} |");
        }
        println!();
    };
    let mut rule: Vec<_> = widths
        .iter()
        .map(|width| "-".repeat(width - 1) + ":")
        .collect();
    rule[0] = "-".repeat(widths[0]);

    println!("\n## {title}\n");
    print(&header.iter().map(|&name| name.into()).collect::<Vec<_>>());
    print(&rule);
    rows.iter().for_each(|row| print(row));
}
