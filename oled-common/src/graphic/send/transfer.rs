//! One transfer, and the steps that send it.

use heapless::Vec;

use crate::bus::Dc;
use crate::graphic::chip::dialect::Dialect;
use crate::graphic::chip::engine::RamArea;
use crate::graphic::chip::opcode;
use crate::graphic::chip::opcode::data;
use crate::graphic::pixel::window::Window;
use crate::wiring::Step;

/// The engine's mode and rectangle, the longest commands that travel together.
const COMMAND_BYTES: usize = 13;
/// The opcodes among the six bytes of a window.
const WINDOW_OPCODES: u32 = 0b001_001;
/// A whole number of cells of any size.
const STAGING_BYTES: usize = 192;
/// A longer row takes more time to copy than a write of its own does, unless writes are costly.
const LONGEST_STAGED_ROW: usize = 32;

/// Equally spaced slices of some memory.
#[derive(Clone, Copy, Debug, Default)]
pub struct Slices {
    start: usize,
    len: usize,
    stride: usize,
    count: usize,
}

impl Slices {
    /// The first `len` bytes, `count` times over.
    pub const fn repeated(len: usize, count: usize) -> Self {
        Self {
            start: 0,
            len,
            stride: 0,
            count,
        }
    }

    /// The first `len` bytes.
    pub const fn once(len: usize) -> Self {
        Self::repeated(len, (len > 0) as usize)
    }

    /// The first `len` bytes, one by one.
    pub const fn each_byte(len: usize) -> Self {
        Self {
            start: 0,
            len: 1,
            stride: 1,
            count: len,
        }
    }

    /// The cells of `window`, in memory that is `stride` cells wide.
    pub const fn of(window: &Window, stride: usize, cell_size: usize) -> Self {
        let (count, len) = window.stretches(stride);
        Self {
            start: (window.y * stride + window.x) * cell_size,
            len: len * cell_size,
            stride: stride * cell_size,
            count,
        }
    }

    fn next<'a>(&mut self, memory: &'a [u8]) -> &'a [u8] {
        let row = memory
            .get(self.start..self.start + self.len)
            .unwrap_or_default();
        self.start += self.stride;
        self.count -= 1;
        row
    }
}

/// Where short rows are gathered, to go out in few writes. It is no part of the transfer, so that
/// making one does not zero all of it.
pub type Staging = Vec<u8, STAGING_BYTES>;

/// A pin change, then commands, then a payload, then a wait. Each may be absent.
#[derive(Debug)]
#[repr(C)] // A Cortex-M0 reaches the first 32 bytes with one instruction.
pub struct Transfer {
    commands: [u8; COMMAND_BYTES],
    payload_level: Dc,
    /// The staging holds the payload's repeated row.
    is_staged: bool,
    queued: usize,
    sent: usize,
    /// A bit for each byte of `commands` that is an opcode.
    opcodes: u32,
    payload: Slices,
    /// Where the payload is, if not in the operation's memory.
    constant: Option<&'static [u8]>,
    pub wait_ns: u32,
    pub pin: Option<Step<'static>>,
}

impl Transfer {
    pub fn new() -> Self {
        Self {
            pin: None,
            payload_level: Dc::Command,
            is_staged: false,
            commands: [0; COMMAND_BYTES],
            queued: 0,
            sent: 0,
            opcodes: 0,
            payload: Slices::default(),
            constant: None,
            wait_ns: 0,
        }
    }

    #[inline(never)]
    pub fn command(&mut self, opcode: u8, parameters: &[u8]) {
        self.opcodes |= 1 << self.queued;
        // No caller queues more than `COMMAND_BYTES`.
        if let Some([first, rest @ ..]) = self.commands.get_mut(self.queued..) {
            *first = opcode;
            self.queued += 1;
            for (slot, parameter) in rest.iter_mut().zip(parameters) {
                *slot = *parameter;
                self.queued += 1;
            }
        }
    }

    /// That of the first command that is queued.
    pub fn first_opcode(&self) -> Option<u8> {
        (self.queued > 0).then_some(self.commands[0])
    }

    /// Queues the window `area`, and `access` where the dialect needs it.
    #[inline(never)]
    pub fn window(&mut self, dialect: Dialect, RamArea { first, last }: RamArea, access: u8) {
        // Not by `command`, which is slower, and every window needs these.
        if let Some(slots) = self
            .commands
            .get_mut(self.queued..)
            .and_then(<[u8]>::first_chunk_mut)
        {
            *slots = [
                opcode::COLUMN_ADDRESS,
                first.column,
                last.column,
                opcode::ROW_ADDRESS,
                first.row,
                last.row,
            ];
            self.opcodes |= WINDOW_OPCODES << self.queued;
            self.queued += slots.len();
        }
        if !dialect.is_inline() {
            self.command(access, &[]);
        }
    }

    /// Queues `rows` of the operation's memory.
    pub fn payload(&mut self, level: Dc, rows: Slices) {
        (self.payload, self.payload_level) = (rows, level);
        (self.constant, self.is_staged) = (None, false);
    }

    /// Queues `cells` of zero bytes for `area`. Their total may not fit a 16-bit `usize`.
    #[inline(never)]
    pub fn zeros(&mut self, dialect: Dialect, area: RamArea, cell_size: usize, cells: usize) {
        self.window(dialect, area, data::WRITE_RAM);
        self.constant_payload(Dc::Data, &[0; 3], Slices::repeated(cell_size, cells));
    }

    /// Queues `rows` of `memory`: single bytes, or several cells. Those are always staged, as they need to be for
    /// a HAL that cannot send from flash.
    #[inline]
    pub fn constant_payload(&mut self, level: Dc, memory: &'static [u8], rows: Slices) {
        self.payload(level, rows);
        self.constant = Some(memory);
    }

    /// The next step. After the last one the transfer is empty.
    pub fn next<'a>(
        &'a mut self,
        dialect: Dialect,
        write_cost: u16,
        operation_memory: &'a [u8],
        staging: &'a mut Staging,
    ) -> Option<Step<'a>> {
        if self.pin.is_some() {
            return self.pin.take();
        }
        if self.queued > 0 {
            return Some(self.next_commands(dialect));
        }
        if self.payload.count > 0 {
            let (level, memory) = (
                self.payload_level,
                self.constant.unwrap_or(operation_memory),
            );
            let longest = if write_cost > 0 {
                STAGING_BYTES / 2
            } else {
                LONGEST_STAGED_ROW
            };
            let gather = self.payload.len <= if self.payload.count > 1 { longest } else { 1 };
            let bytes = if gather {
                self.gather(memory, staging)
            } else {
                self.payload.next(memory)
            };
            return Some(Step::Write(level, bytes));
        }
        match core::mem::take(&mut self.wait_ns) {
            0 => None,
            ns => Some(Step::Wait(ns)),
        }
    }

    /// As many command bytes as share a D/C level.
    fn next_commands(&mut self, dialect: Dialect) -> Step<'_> {
        let (mut start, mut end, mut level) = (0, self.queued, Dc::Command);
        if !dialect.is_inline() {
            let is_opcode = |index: usize| self.opcodes >> index & 1 != 0;
            start = self.sent;
            end = (start..end)
                .find(|&index| is_opcode(index) != is_opcode(start))
                .unwrap_or(end);
            level = if is_opcode(start) {
                Dc::Command
            } else {
                Dc::Data
            };
            self.sent = end;
        }
        if end == self.queued {
            (self.queued, self.sent, self.opcodes) = (0, 0, 0);
        }
        Step::Write(level, self.commands.get(start..end).unwrap_or_default())
    }

    fn gather<'a>(&mut self, memory: &[u8], staging: &'a mut Staging) -> &'a [u8] {
        if !self.is_staged {
            staging.clear();
        }
        // A repeated row is staged once and sent many times.
        self.is_staged = self.payload.stride == 0;
        let mut len = 0;
        while self.payload.count > 0 && len + self.payload.len <= STAGING_BYTES {
            len += self.payload.len;
            if len > staging.len() {
                // Byte by byte, because a call to `memcpy` takes longer than so few do.
                for &byte in self.payload.next(memory) {
                    let _ = staging.push(byte);
                }
            } else {
                self.payload.count -= 1;
            }
        }
        staging.get(..len).unwrap_or_default()
    }
}
