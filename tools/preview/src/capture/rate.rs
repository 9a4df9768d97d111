//! The sample rate of a capture, from the file or from `--sample-rate`.

use anyhow::{Context, Result, bail};

use super::csv;

/// Parses a frequency such as `12.5 MHz`, `24M` or `12500000`.
pub fn parse_hertz(text: &str) -> Result<f64> {
    let text = text.trim_matches(|c| csv::is_padding(c) || csv::SEPARATORS.contains(&c));
    let text = text.to_lowercase();
    let text = text.strip_suffix("hz").unwrap_or(&text);
    let prefixes = [('k', 1e3), ('m', 1e6), ('g', 1e9)].into_iter();
    let mut scaled = prefixes.filter_map(|(it, factor)| Some((text.strip_suffix(it)?, factor)));
    let (digits, factor) = scaled.next().unwrap_or((text, 1.0));
    // Without a prefix, the comma of "500,000" is more likely to group digits than to be a point.
    let number = csv::number(digits.trim()).filter(|_| factor > 1.0 || !digits.contains(','));
    let hertz = number.map(|number| number * factor);
    hertz
        .filter(|hertz| (1.0..1e12).contains(hertz))
        .context("write a frequency such as 24MHz, 500kHz or 24000000")
}

/// Returns the sample period in nanoseconds, from the rate that the file states or the one that the
/// user gave. Fails if there are both and they differ.
pub fn sample_nanos(stated: Option<f64>, given: Option<f64>) -> Result<Option<f64>> {
    match (stated, given) {
        (Some(stated), Some(given)) if (stated - given).abs() >= 1.0 => {
            bail!("it says that it was sampled at {stated} Hz; leave out --sample-rate")
        }
        _ => Ok(stated.or(given).map(|hertz| 1e9 / hertz)),
    }
}
