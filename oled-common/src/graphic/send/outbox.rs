//! One transfer, and the steps that send it.

use embedded_hal::digital::PinState;
use heapless::Vec;

use crate::Step;
use crate::bus::Dc;
use crate::graphic::chip::dialect::Dialect;
use crate::graphic::window::Window;

/// The engine's mode and rectangle, the longest commands that travel together.
const COMMAND_BYTES: usize = 13;
/// A whole number of cells of any size.
const STAGING_BYTES: usize = 192;
/// A longer row takes more time to copy than a write of its own does.
const LONGEST_STAGED_ROW: usize = 32;

/// Equally spaced slices of some memory.
#[derive(Clone, Copy, Debug, Default)]
pub struct Rows {
    start: usize,
    len: usize,
    stride: usize,
    count: usize,
}

impl Rows {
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

    /// The cells of `window`, in memory that is `stride` cells wide.
    pub const fn of(window: &Window, stride: usize, cell_size: usize) -> Self {
        let start = (window.y * stride + window.x) * cell_size;
        if window.width == stride {
            Self {
                start,
                ..Self::once(window.area() * cell_size)
            }
        } else {
            Self {
                start,
                len: window.width * cell_size,
                stride: stride * cell_size,
                count: window.height,
            }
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

#[derive(Clone, Copy, Debug)]
pub enum PinChange {
    Reset(PinState),
    Supply(PinState),
    /// The bus's own lines go idle.
    Settle,
}

/// A pin change, then commands, then a payload, then a wait. Each may be absent.
#[derive(Debug)]
pub struct Outbox {
    pub pin: Option<PinChange>,
    pub wait_ns: u32,
    commands: Vec<u8, COMMAND_BYTES>,
    /// A bit for each byte of `commands` that is an opcode.
    opcodes: u32,
    commands_sent: usize,
    payload: Rows,
    payload_level: Dc,
    /// Where the payload is, if not in the job's memory.
    constant: Option<&'static [u8]>,
    /// Short rows are gathered here, to go out in few writes.
    staging: Vec<u8, STAGING_BYTES>,
}

impl Outbox {
    #[inline(always)]
    pub fn new() -> Self {
        Self {
            pin: None,
            wait_ns: 0,
            commands: Vec::new(),
            opcodes: 0,
            commands_sent: 0,
            payload: Rows::default(),
            payload_level: Dc::Data,
            constant: None,
            staging: Vec::new(),
        }
    }

    pub fn command(&mut self, opcode: u8, parameters: &[u8]) {
        self.opcodes |= 1 << self.commands.len();
        // No caller queues more than `COMMAND_BYTES`.
        let _ = self.commands.push(opcode);
        for &parameter in parameters {
            let _ = self.commands.push(parameter);
        }
    }

    /// Queues `rows` of the job's memory.
    #[inline(always)]
    pub fn payload(&mut self, level: Dc, rows: Rows) {
        (self.payload, self.payload_level, self.constant) = (rows, level, None);
        self.staging.clear();
    }

    /// Queues `rows` of `memory`.
    pub fn constant_payload(&mut self, level: Dc, memory: &'static [u8], rows: Rows) {
        self.payload(level, rows);
        self.constant = Some(memory);
    }

    /// The next step. After the last one the outbox is empty.
    #[inline(always)]
    pub fn next<'a>(&'a mut self, dialect: Dialect, job_memory: &'a [u8]) -> Option<Step<'a>> {
        if let Some(change) = self.pin.take() {
            return Some(match change {
                PinChange::Reset(level) => Step::Reset(level),
                PinChange::Supply(level) => Step::Supply(level),
                PinChange::Settle => Step::Settle,
            });
        }
        if self.commands_sent < self.commands.len() {
            return Some(self.next_commands(dialect));
        }
        self.commands.clear();
        (self.opcodes, self.commands_sent) = (0, 0);
        if self.payload.count > 0 {
            let (level, memory) = (self.payload_level, self.constant.unwrap_or(job_memory));
            let gather = self.payload.count > 1 && self.payload.len <= LONGEST_STAGED_ROW;
            let bytes = if gather {
                self.gather(memory)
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
    #[inline(always)]
    fn next_commands(&mut self, dialect: Dialect) -> Step<'_> {
        let level = |index: usize| match self.opcodes >> index & 1 {
            1 => Dc::Command,
            _ => dialect.parameter_level(),
        };
        let (start, len) = (self.commands_sent, self.commands.len());
        let end = (start..len)
            .find(|&index| level(index) != level(start))
            .unwrap_or(len);
        self.commands_sent = end;
        Step::Write(
            level(start),
            self.commands.get(start..end).unwrap_or_default(),
        )
    }

    fn gather(&mut self, memory: &[u8]) -> &[u8] {
        // A repeated row is staged once and sent many times.
        if self.payload.stride != 0 {
            self.staging.clear();
        }
        let mut len = 0;
        while self.payload.count > 0 && len + self.payload.len <= STAGING_BYTES {
            len += self.payload.len;
            if len > self.staging.len() {
                let _ = self.staging.extend_from_slice(self.payload.next(memory));
            } else {
                self.payload.count -= 1;
            }
        }
        self.staging.get(..len).unwrap_or_default()
    }
}
