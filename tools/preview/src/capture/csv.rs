//! Splits the lines of a CSV file into fields, and tells rows of samples from remarks.

/// The possible separators, in the order in which they are tried. The comma is last because a
/// number may have a decimal comma.
pub const SEPARATORS: [char; 4] = ['\t', '|', ';', ','];

pub fn separator(row: &str) -> Option<char> {
    SEPARATORS
        .into_iter()
        .find(|separator| row.contains(*separator))
}

/// Returns the fields of a row, without their quotes and the spaces around them.
pub fn fields(row: &str, separator: char) -> impl Iterator<Item = &str> {
    let mut is_quoted = false;
    let fields = row.split(move |character| {
        is_quoted ^= character == '"';
        character == separator && !is_quoted
    });
    fields.map(|field| field.trim_matches(is_padding))
}

pub fn is_padding(character: char) -> bool {
    character == '"' || character.is_whitespace()
}

/// Quotes a field for an error message. It is shortened and escaped, so the message stays one line.
pub fn quoted(field: &str) -> String {
    const LONGEST: usize = 40;
    format!("{:?}", field.chars().take(LONGEST).collect::<String>())
}

/// Returns whether a field holds the level of a channel. Saleae writes `X` where it has no data.
pub fn is_level(field: &str) -> bool {
    matches!(field, "0" | "1" | "X")
}

/// Returns whether a line is empty, a comment, or one of sigrok's `META` and `FRAME` notes.
pub fn is_remark(line: &str) -> bool {
    let text = line.trim_start_matches(is_padding);
    (text.starts_with([';', '#']) && !is_damaged_row(line))
        || text.starts_with("META ")
        || text.starts_with("FRAME-")
        || text
            .chars()
            .all(|c| is_padding(c) || SEPARATORS.contains(&c))
}

/// Returns whether a line that starts like a comment is really a row of samples. A spreadsheet
/// makes such a row when its first cell holds an error, or is empty and followed by a semicolon.
fn is_damaged_row(line: &str) -> bool {
    separator(line).is_some_and(|separator| {
        let mut fields = fields(line, separator);
        let first = fields.next().unwrap_or_default();
        let samples = fields.filter(|field| is_level(field) || is_spreadsheet_error(field));
        (first.is_empty() || is_spreadsheet_error(first)) && samples.count() >= 2
    })
}

/// Returns whether a field is an error such as `#VALUE!`, `#N/A` or `####`, in any language. A `#`
/// before a space or a number is taken for a comment.
pub fn is_spreadsheet_error(field: &str) -> bool {
    let name = field.strip_prefix('#').unwrap_or_default();
    name.starts_with(|first: char| !first.is_whitespace()) && number(name).is_none()
}

/// Parses a number that has a decimal point or a decimal comma.
pub fn number(text: &str) -> Option<f64> {
    text.parse()
        .or_else(|_| text.replace(',', ".").parse())
        .ok()
}
