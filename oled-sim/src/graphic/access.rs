//! Writing and reading pixels over the bus, and reading the status.

use super::Graphic;
use super::chip::Dialect;
use super::opcode::{self as op, as_data, remap, status};
use super::pixel::Format;
use crate::Rule;
use crate::controller::{Context, Controller};
use crate::readings::{HalfPixel, RamCommand, SixthBit};

impl Graphic {
    /// Returns whether the chip would treat a data byte as part of a pixel.
    pub(super) fn takes_pixels(&self) -> bool {
        self.is_open_for(as_data::WRITE_RAM) && self.pending.is_none() && !self.is_locked()
    }

    pub(super) fn open_access(&mut self, opcode: u8) {
        self.access.opened_by = Some(opcode);
        match self.readings.ram_command {
            RamCommand::Unknown => self.access.opened_midway = !self.ram.is_at_window_start(),
            RamCommand::Rewinds => self.ram.rewind(),
            RamCommand::Continues => {}
        }
    }

    /// Ends the current RAM access because a command byte came, and deals with any incomplete
    /// pixel.
    pub(super) fn end_access(&mut self, cx: &mut Context<'_>) {
        let unfinished = self.unfinished_pixel();
        let mut ended = std::mem::take(&mut self.access);
        let Some(detail) = unfinished else { return };
        let fate = match self.readings.half_pixel {
            HalfPixel::Dropped => "dropped it",
            HalfPixel::Written => {
                ended.written[ended.written_count..].fill(0);
                let address = self.ram.advance(self.moves_rows_first());
                self.ram.set(address, self.format().decode(&ended.written));
                "wrote it as it was"
            }
            HalfPixel::Kept => {
                self.access.written = ended.written;
                self.access.written_count = ended.written_count;
                self.access.written_is_stale = true;
                "left it waiting"
            }
        };
        if !ended.written_is_stale {
            let detail = format!("{detail}, and a command {fate}");
            cx.report(Rule::IncompletePixel, detail);
        }
    }

    pub(super) fn unfinished_pixel(&self) -> Option<String> {
        let count = self.access.written_count;
        (count > 0).then(|| {
            format!(
                "a pixel got {count} of its {} bytes",
                self.format().bytes_a_pixel()
            )
        })
    }

    pub(super) fn write_pixels(&mut self, cx: &mut Context<'_>, mut bytes: &[u8]) {
        if bytes.is_empty() || !self.check_ram_is_reachable(cx) {
            return;
        }
        self.check_access(cx);
        self.check_not_scrolling(cx);
        self.access.dummy_was_read = false;
        self.access.unread.clear();
        self.access.written_is_stale = false;
        let (format, rows_first) = (self.format(), self.moves_rows_first());
        let size = format.bytes_a_pixel();
        while !bytes.is_empty() {
            let word = if self.access.written_count == 0 && bytes.len() >= size {
                let word = format.decode(bytes);
                bytes = &bytes[size..];
                word
            } else {
                // Bytes that were kept from a colour mode with more bytes per pixel may already
                // fill a pixel of this mode. The new byte then replaces the last one.
                self.access.written[self.access.written_count.min(size - 1)] = bytes[0];
                self.access.written_count += 1;
                bytes = &bytes[1..];
                if self.access.written_count < size {
                    continue;
                }
                self.access.written_count = 0;
                format.decode(&self.access.written)
            };
            let address = self.ram.advance(rows_first);
            self.ram.set(address, word);
        }
    }

    /// Returns the next byte of a RAM read. The first byte is a dummy, and pixels follow in the
    /// same format as they are written.
    pub(super) fn read_pixels(&mut self, cx: &mut Context<'_>) -> u8 {
        if self.is_locked() {
            cx.report_run(Rule::Locked, format_args!("RAM cannot be read"));
            return cx.noise.byte();
        }
        if self.pending.is_some() || !self.is_open_for(as_data::READ_RAM) {
            cx.report_run(
                Rule::WrongDc,
                format_args!("data was read inside a command, or with no 5D before it"),
            );
            return cx.noise.byte();
        }
        if !self.check_ram_is_reachable(cx)
            || !std::mem::replace(&mut self.access.dummy_was_read, true)
        {
            return cx.noise.byte();
        }
        if self.access.unread.is_empty() {
            self.check_access(cx);
            let (format, address) = (self.format(), self.ram.advance(self.moves_rows_first()));
            let bytes = format.encode(self.ram.get(address));
            self.access
                .unread
                .extend(bytes[..format.bytes_a_pixel()].iter().rev());
        }
        self.access.unread.pop().unwrap_or_default()
    }

    /// Returns the status byte. All chips use the SSD1332's layout, because the other datasheets do
    /// not describe one.
    pub(super) fn status(&self) -> u8 {
        let flag = |is_set, bit| if is_set { bit } else { 0 };
        flag(self.is_locked(), status::LOCKED)
            | flag(!self.is_on(), status::DISPLAY_OFF)
            | status::RESERVED
    }

    fn is_open_for(&self, opcode: u8) -> bool {
        self.chip.dialect() == Dialect::Inline || self.access.opened_by == Some(opcode)
    }

    pub(super) fn format(&self) -> Format {
        match Format::of(self.chip, self.settings.byte(op::REMAP)) {
            Format::Colors262k if self.readings.sixth_bit == SixthBit::Dropped => {
                Format::Colors65kFormat2
            }
            format => format,
        }
    }

    fn moves_rows_first(&self) -> bool {
        self.settings.byte(op::REMAP) & remap::ROWS_FIRST != 0
    }

    fn check_access(&self, cx: &mut Context<'_>) {
        if !(self.ram.columns.known && self.ram.rows.known) {
            let detail = format_args!(
                "15 and 75 must both be sent again after an engine command or an interrupted one"
            );
            cx.report_run(Rule::UnknownPointer, detail);
        } else if self.access.opened_midway {
            let detail = format_args!(
                "5C or 5D came with the pointer inside the window; send 15 and 75 first"
            );
            cx.report_run(Rule::UnknownPointer, detail);
        }
        if self.format() == Format::Colors262kFormat2 {
            let detail = format_args!(
                "pixels in 262k format 2, whose layout on an 8-bit bus is not published"
            );
            cx.report_run(Rule::ValueOutOfRange, detail);
        }
    }
}
