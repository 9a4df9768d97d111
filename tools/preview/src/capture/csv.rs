//! Splits a text file into lines and fields, while holding only one line in memory.

use std::io::{BufRead, BufReader, Read};

use anyhow::{Result, ensure};

/// The possible separators, in the order in which they are tried. The comma is last because a
/// number may have a decimal comma.
pub const SEPARATORS: [char; 4] = ['\t', '|', ';', ','];

const LONGEST_LINE: usize = 64 << 10;

/// Reads a file line by line. A line may end with LF, CRLF or CR.
pub struct Lines<R> {
    file: BufReader<R>,
    text: String,
    number: u64,
    last_end: u8,
}

impl<R: Read> Lines<R> {
    pub fn new(file: R) -> Self {
        Self {
            file: BufReader::new(file),
            text: String::new(),
            number: 0,
            last_end: 0,
        }
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// Returns the number of the current line, counted from 1.
    pub fn number(&self) -> u64 {
        self.number
    }

    /// Reads the next line. Returns `false` at the end of the file.
    pub fn advance(&mut self) -> Result<bool> {
        if self.last_end == b'\r' && self.file.fill_buf()?.starts_with(b"\n") {
            self.file.consume(1);
        }
        let mut bytes = std::mem::take(&mut self.text).into_bytes();
        bytes.clear();
        self.number += 1;
        let has_end = loop {
            let buffered = self.file.fill_buf()?;
            let end = buffered
                .iter()
                .position(|byte| matches!(byte, b'\r' | b'\n'));
            let len = end.unwrap_or(buffered.len());
            bytes.extend_from_slice(&buffered[..len]);
            ensure!(
                bytes.len() <= LONGEST_LINE,
                "line {}: it is too long for a row of samples",
                self.number
            );
            self.last_end = end.map_or(0, |end| buffered[end]);
            self.file.consume(len + usize::from(end.is_some()));
            if end.is_some() || len == 0 {
                break end.is_some();
            }
        };
        self.text = String::from_utf8(bytes)
            .unwrap_or_else(|error| String::from_utf8_lossy(error.as_bytes()).into_owned());
        Ok(has_end || !self.text.is_empty())
    }
}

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
