//! Writes the table's figures into the README and the manual.
//!
//! A page marks its figures with HTML comments, which `bench/README.md` describes. Only the numbers
//! are replaced, so everything else on a page can be edited freely.

use std::{collections::BTreeMap, fs, path::PathBuf};

use anyhow::{Context, Result, ensure};

use super::{chart, derived, table::Table};
use crate::process::{files_under, root};

/// Opens a comment that names the number just before it.
const NUMBER_MARK: &str = "<!--=";
/// Opens a comment that names the numbers in the Markdown table after it.
const TABLE_MARK: &str = "<!-- rows:";
const COLUMNS: &str = "columns:";
const END_OF_MARK: &str = "-->";
/// In a column's name, this stands for the name of the row.
const ROW: char = '*';

type Values = BTreeMap<String, f64>;

/// Returns the pages and the chart that disagree with `table`, each with the text it should have.
pub fn outdated(table: &Table) -> Result<Vec<(PathBuf, String)>> {
    let values = derived::with_figures(table);
    let mut pages = files_under(&root().join("docs"))?;
    pages.retain(|path| path.extension().is_some_and(|it| it == "md"));
    pages.push(root().join("README.md"));

    let mut files = vec![(root().join(chart::FILE), chart::svg(table)?)];
    for path in pages {
        let text = fill(&fs::read_to_string(&path)?, &values);
        let text = text.with_context(|| path.display().to_string())?;
        files.push((path, text));
    }
    files.retain(|(path, text)| fs::read_to_string(path).ok().as_ref() != Some(text));
    Ok(files)
}

fn fill(page: &str, values: &Values) -> Result<String> {
    fill_tables(&fill_numbers(page, values)?, values)
}

fn fill_numbers(page: &str, values: &Values) -> Result<String> {
    let (mut filled, mut rest) = (String::new(), page);
    while let Some((before, after)) = rest.split_once(NUMBER_MARK) {
        let (name, after) = after.split_once(END_OF_MARK).context("a mark has no end")?;
        filled += &replace_last_number(before, name.trim(), values)?;
        filled.extend([NUMBER_MARK, name, END_OF_MARK]);
        rest = after;
    }
    Ok(filled + rest)
}

fn fill_tables(page: &str, values: &Values) -> Result<String> {
    let (mut filled, mut rest) = (String::new(), page);
    while let Some((before, after)) = rest.split_once(TABLE_MARK) {
        let (mark, after) = after.split_once(END_OF_MARK).context("a mark has no end")?;
        let (rows, columns) = mark.split_once(COLUMNS).context("a mark has no columns")?;
        let (rows, columns) = (names(rows), names(columns));
        let table = after.trim_start();
        let gap = &after[..after.len() - table.len()];
        filled.extend([before, TABLE_MARK, mark, END_OF_MARK, gap]);

        let lines = table.split_inclusive('\n');
        let lines: Vec<_> = lines.take_while(|line| line.starts_with('|')).collect();
        // The first two lines are the heading and the rule under it.
        ensure!(
            lines.len() == rows.len() + 2,
            "a table does not have the rows {rows:?}"
        );
        filled += &lines[..2].concat();
        for (line, row) in lines[2..].iter().zip(&rows) {
            filled += &fill_row(line, row, &columns, values)?;
        }
        rest = &table[lines.concat().len()..];
    }
    Ok(filled + rest)
}

/// Fills the last cells of a table's line, one for each of `columns`. An empty cell stays empty.
fn fill_row(line: &str, row: &str, columns: &[String], values: &Values) -> Result<String> {
    let mut cells: Vec<_> = line.split('|').map(String::from).collect();
    // Splitting also yields a piece before the first bar, and one after the last.
    ensure!(
        cells.len() >= columns.len() + 2,
        "the row {row} has too few cells"
    );
    for (cell, column) in cells.iter_mut().rev().skip(1).zip(columns.iter().rev()) {
        if !cell.trim().is_empty() {
            // A speed-up has an `x` after its number.
            let number = cell.trim_end_matches([' ', 'x']);
            let name = column.replace(ROW, row);
            *cell = replace_last_number(number, &name, values)? + &cell[number.len()..];
        }
    }
    Ok(cells.join("|"))
}

/// Splits a list at white space, and expands `a/{b,c}` to `a/b` and `a/c` as a shell does.
fn names(list: &str) -> Vec<String> {
    let expand = |word: &str| {
        let (prefix, rest) = word.split_once('{').unwrap_or(("", word));
        let (choices, suffix) = rest.split_once('}').unwrap_or((rest, ""));
        let name = |choice| format!("{prefix}{choice}{suffix}");
        choices.split(',').map(name).collect::<Vec<_>>()
    };
    list.split_whitespace().flat_map(expand).collect()
}

/// Replaces the number at the end of `text` with the value `name`, keeping its count of decimals.
fn replace_last_number(text: &str, name: &str, values: &Values) -> Result<String> {
    let value = values.get(name);
    let value = value.with_context(|| format!("there is no figure named {name}"))?;
    let before = text.trim_end_matches(|c: char| c.is_ascii_digit() || c == '.' || c == ',');
    let old = &text[before.len()..];
    ensure!(!old.is_empty(), "there is no number to replace with {name}");
    let decimals = old.split_once('.').map_or(0, |(_, digits)| digits.len());

    let mut new = format!("{value:.decimals$}");
    let whole_digits = new.find('.').unwrap_or(new.len());
    for digits_after in (3..whole_digits).step_by(3) {
        new.insert(whole_digits - digits_after, ',');
    }
    Ok(format!("{before}{new}"))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn values() -> Values {
        let values = [("a/x", 1.26), ("a/y", 1_234_567.0), ("b/x", 30.0)];
        values.map(|(name, value)| (name.into(), value)).into()
    }

    #[test]
    fn the_docs_and_the_chart_show_the_figures_of_the_table() -> Result<()> {
        let mut report = String::new();
        for (path, text) in outdated(&Table::read()?)? {
            let old = fs::read_to_string(&path)?;
            report += &format!("{} should say:\n", path.display());
            let lines = text.lines().filter(|line| !old.contains(line));
            report.extend(lines.flat_map(|line| [line, "\n"]));
        }
        assert!(
            report.is_empty(),
            "{report}`cargo xtask bench --update` rewrites them"
        );
        Ok(())
    }

    /// Such a figure would stay as it is when every value changes.
    #[test]
    fn no_time_or_ratio_in_the_headlines_or_the_performance_page_is_unmarked() -> Result<()> {
        let mut values = derived::with_figures(&Table::read()?);
        values.values_mut().for_each(|value| *value += 1000.0);
        for page in ["README.md", "docs/performance.md"] {
            let text = fs::read_to_string(root().join(page))?;
            let changed = fill(&text, &values)?;
            assert_ne!(text, changed, "{page} has no marked figure");
            let words: Vec<_> = text.split_whitespace().collect();
            for (around, new) in words.windows(3).zip(changed.split_whitespace().skip(1)) {
                let is_number = around[1].replace([',', 'x'], "").parse::<f64>().is_ok();
                let is_cell = around[0] == "|" && around[2] == "|";
                let has_unit = ["ms", "times"].contains(&around[2].trim_end_matches(['.', ',']));
                let is_figure = is_number && (is_cell || has_unit);
                assert!(!is_figure || around[1] != new, "{page}: {around:?}");
            }
        }
        Ok(())
    }

    #[test]
    fn a_marked_number_keeps_its_count_of_decimals() -> Result<()> {
        assert_eq!(
            fill("is 9.9<!--= a/x --> ms, 7<!--= a/y --> and 5", &values())?,
            "is 1.3<!--= a/x --> ms, 1,234,567<!--= a/y --> and 5"
        );
        Ok(())
    }

    #[test]
    fn a_marked_table_keeps_its_labels_and_its_empty_cells() -> Result<()> {
        let head = "<!-- rows: a b\ncolumns: */{x,y} -->\n\n| | X | Y |\n|-|-|-|\n";
        assert_eq!(
            fill(
                &format!("{head}| 8 | 0.00 | 0 |\n| 9 | 0.0x | |\n\n0"),
                &values()
            )?,
            format!("{head}| 8 | 1.26 | 1,234,567 |\n| 9 | 30.0x | |\n\n0")
        );
        Ok(())
    }

    #[test]
    fn a_mark_that_does_not_fit_its_page_is_an_error() {
        for page in [
            "1<!--= c/x -->",
            "one<!--= a/x -->",
            "1<!--= a/x",
            "<!-- rows: a b columns: */x -->\n| X |\n|-|\n| 0 |\n",
            "<!-- rows: a columns: */{x,y} -->\n| X |\n|-|\n| 0 |\n",
        ] {
            assert!(fill(page, &values()).is_err(), "{page}");
        }
    }
}
