//! Prints the results of a run.

use std::collections::BTreeMap;

use oled_bench_scenes::TOLERANCE;

use super::{
    session::{Run, Runs},
    table::{Change, FILE, Table},
};

pub fn derived(values: &BTreeMap<String, f64>) {
    let row = |(name, value): (&String, &f64)| vec![name.clone(), format!("{value:.3}")];
    let rows = values.iter().map(row).collect();
    table(
        "Derived values, which are not judged",
        &["name", "value"],
        rows,
    );
}

pub fn changes(recorded: &Table, measured: &Table, changes: &[Change]) {
    println!("\n## Against {FILE}\n");
    changes.iter().for_each(|change| println!("{change}"));
    let differing = changes
        .iter()
        .filter(|it| !matches!(it, Change::Missing(_)));
    let (count, percent) = (measured.figures.len(), 100.0 * TOLERANCE);
    let within = count - differing.count();
    println!("{within} of the {count} measured figures are within {percent}% of the table.");
    for (target, now) in &measured.compilers {
        if let Some(before) = recorded.compilers.get(target).filter(|it| *it != now) {
            println!(
                "The table's figures for {target} are from {before}, but this run used {now}."
            );
        }
    }
}

pub fn tsv(runs: &Runs) {
    println!("driver\tmode\tscene\tmicroseconds\tbus_bytes\tbus_writes");
    for run in &runs.0 {
        println!(
            "{}\t{}\t{}\t{:.0}\t{}\t{}",
            run.driver.name(),
            run.driver.mode_name(),
            run.work,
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

/// Prints a table with a cell for each run. `place` returns the names of its row and its column.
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
    (run.driver.to_string(), run.work.to_string())
}

/// Prints a Markdown table, unless it has no rows. All columns but the first are aligned right.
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

/// Returns `values` without repeats, in their order.
pub fn distinct<T: PartialEq>(values: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut kept = Vec::new();
    for value in values {
        if !kept.contains(&value) {
            kept.push(value);
        }
    }
    kept
}
