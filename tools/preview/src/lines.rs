//! Reads a text file while holding only one line in memory.

use std::io::{BufRead, BufReader, Read};

use anyhow::{Result, ensure};

/// Reads a file line by line. A line may end with LF, CRLF or CR.
pub struct Lines<R> {
    file: BufReader<R>,
    text: String,
    number: u64,
    /// The byte that ended the previous line.
    last_end: u8,
    longest: usize,
}

impl<R: Read> Lines<R> {
    /// Starts before the first line. A line of more than `longest` bytes is an error.
    pub fn new(file: R, longest: usize) -> Self {
        Self {
            file: BufReader::new(file),
            text: String::new(),
            number: 0,
            last_end: 0,
            longest,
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
                bytes.len() <= self.longest,
                "line {}: it is too long; the limit is {} KiB",
                self.number,
                self.longest >> 10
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
