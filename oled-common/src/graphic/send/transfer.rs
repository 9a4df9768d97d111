//! One transfer, and the steps that send it.

use embedded_hal::digital::PinState;
use heapless::Vec;

use crate::bus::Dc;
use crate::graphic::chip::dialect::Dialect;
use crate::graphic::chip::engine::RamArea;
use crate::graphic::chip::opcode;
use crate::graphic::chip::opcode::data;
use crate::graphic::pixel::window::Window;
use crate::wiring::Step;

/// The longest commands that go out together are the engine's mode and a rectangle.
const COMMAND_BYTES: usize = 13;
/// Bits 0 and 3 mark the two opcodes of a window's commands. Bit 6 marks the next opcode, or the end.
const WINDOW_OPCODES: u32 = 0b1_001_001;
/// The size of the staging buffer. It is a whole number of cells in every format.
const STAGING_BYTES: usize = 192;
const WORD_BYTES: usize = size_of::<u32>();
/// Copying a longer row takes more time than giving it a write of its own, unless writes are costly.
const LONGEST_STAGED_ROW: usize = 32;

/// Equally spaced slices of some memory, such as the rows of a window within a frame.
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

    /// The first `len` bytes, each as a slice of its own.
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

    fn next<'a>(&mut self, memory: &'a [u8]) -> Option<&'a [u8]> {
        let row = memory.get(self.start..self.start + self.len);
        self.start += self.stride;
        self.count -= 1;
        row
    }
}

/// The buffer in which short rows are gathered, so that they go out in few writes. If it were a field
/// of the transfer, the compiler would zero all of it whenever a transfer is made.
pub type Staging = Vec<u32, { STAGING_BYTES / WORD_BYTES }>;

/// The [`Step`]s that can start a transfer. With the whole of `Step` here, every program would link
/// the code for steps that it never performs.
#[derive(Clone, Copy, Debug)]
pub enum Control {
    Settle,
    Reset(PinState),
    Supply(PinState),
}

/// One piece of an operation: a control step, then commands, then a payload, then a wait. Each of the four
/// may be absent.
#[derive(Debug)]
#[repr(C)] // A Cortex-M0 loads a byte with one instruction only near the start of a struct.
pub struct Transfer {
    commands: [u8; COMMAND_BYTES],
    pub first: Option<Control>,
    /// Whether an async display lets the executor run other tasks before it sends this transfer.
    pub yields: bool,
    payload_level: Dc,
    /// Whether the staging buffer already holds the copies of a repeated payload.
    is_staged: bool,
    /// How many bytes of `commands` are in use.
    queued: usize,
    /// How many of those have been sent.
    sent: usize,
    /// A bit for each byte of `commands` that is an opcode, and one after the last byte. The bits of the
    /// bytes that have been sent are shifted out.
    opcodes: u32,
    payload: Slices,
    /// The memory that the payload points into, if that is not the operation's.
    constant: Option<&'static [u8]>,
    pub wait_ns: u32,
}

impl Transfer {
    pub fn new() -> Self {
        Self {
            first: None,
            yields: false,
            payload_level: Dc::Command,
            is_staged: false,
            commands: [0; COMMAND_BYTES],
            queued: 0,
            sent: 0,
            opcodes: 1,
            payload: Slices::default(),
            constant: None,
            wait_ns: 0,
        }
    }

    /// Queues a command after those that are queued already.
    #[inline(never)]
    pub fn command(&mut self, opcode: u8, parameters: &[u8]) {
        // No caller queues more than `COMMAND_BYTES`.
        if let Some([first, rest @ ..]) = self.commands.get_mut(self.queued..) {
            *first = opcode;
            self.queued += 1;
            for (slot, parameter) in rest.iter_mut().zip(parameters) {
                *slot = *parameter;
                self.queued += 1;
            }
            self.opcodes |= 1 << self.queued;
        }
    }

    /// Returns the opcode of the first command that is queued.
    pub fn first_opcode(&self) -> Option<u8> {
        (self.queued > 0).then_some(self.commands[0])
    }

    /// Queues the commands that set a window in RAM. Where the dialect has commands to start a write or a
    /// read, `access` is the one that follows.
    #[inline(never)]
    pub fn window(&mut self, dialect: Dialect, RamArea { first, last }: RamArea, access: u8) {
        // Every window needs these commands, so they are stored at once, which is faster.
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
                access,
            ];
            let has_access = !dialect.is_inline();
            self.opcodes |= (WINDOW_OPCODES | u32::from(has_access) << slots.len()) << self.queued;
            self.queued += slots.len() - usize::from(!has_access);
        }
    }

    /// Queues `rows` of the operation's memory, to be sent with D/C at `level`.
    pub fn payload(&mut self, level: Dc, rows: Slices) {
        (self.payload, self.payload_level) = (rows, level);
        (self.constant, self.is_staged) = (None, false);
    }

    /// Queues the window `area`, and so many black `cells` for it. It does not take a number of bytes,
    /// because that may not fit a 16-bit `usize`.
    #[inline(never)]
    pub fn zeros(&mut self, dialect: Dialect, area: RamArea, cell_size: usize, cells: usize) {
        self.window(dialect, area, data::WRITE_RAM);
        self.constant_payload(Dc::Data, &[0; 3], Slices::repeated(cell_size, cells));
    }

    /// Queues `rows` of a constant. They must be single bytes or a repeated cell. Those always pass
    /// through the staging buffer, which matters because some HALs cannot send from flash.
    #[inline]
    pub fn constant_payload(&mut self, level: Dc, memory: &'static [u8], rows: Slices) {
        self.payload(level, rows);
        self.constant = Some(memory);
    }

    /// Returns the next step to perform. When there is none left, the transfer is empty again.
    pub fn next<'a>(
        &'a mut self,
        dialect: Dialect,
        write_cost: u16,
        operation_memory: &'a [u8],
        staging: &'a mut Staging,
    ) -> Option<Step<'a>> {
        if let Some(control) = self.first {
            self.first = None;
            return Some(match control {
                Control::Settle => Step::Settle,
                Control::Reset(level) => Step::Reset(level),
                Control::Supply(level) => Step::Supply(level),
            });
        }
        if self.queued > 0 {
            return self.next_commands(dialect);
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
                self.gather(memory, staging)?
            } else {
                self.payload.next(memory)?
            };
            return Some(Step::Write(level, bytes));
        }
        match core::mem::take(&mut self.wait_ns) {
            0 => None,
            ns => Some(Step::Wait(ns)),
        }
    }

    /// Returns a write of as many of the next command bytes as share a D/C level.
    fn next_commands(&mut self, dialect: Dialect) -> Option<Step<'_>> {
        let (mut start, mut end, mut level) = (0, self.queued, Dc::Command);
        if !dialect.is_inline() {
            // This is an opcode by itself, or else the parameters up to the next one.
            let mut later = self.opcodes >> 1;
            (start, end) = (self.sent, self.sent + 1);
            if self.opcodes & 1 == 0 {
                level = Dc::Data;
                while later & 1 == 0 {
                    (end, later) = (end + 1, later >> 1);
                }
            }
            (self.sent, self.opcodes) = (end, later);
        }
        if end == self.queued {
            (self.queued, self.sent) = (0, 0);
        }
        Some(Step::Write(level, self.commands.get(start..end)?))
    }

    /// Copies as many of the payload's next rows as fit into `staging`, and returns them.
    fn gather<'a>(&mut self, memory: &[u8], staging: &'a mut Staging) -> Option<&'a [u8]> {
        // A fill in two-byte cells is the common case, and a word of two cells stages it quickly. The
        // first write of a payload is the longest, so the later ones need no staging at all.
        let word = match (memory, self.payload.stride) {
            (&[a, b], 0) => u32::from_ne_bytes([a, b, a, b]),
            _ => return self.gather_rows(memory, staging),
        };
        let cells = self.payload.count.min(STAGING_BYTES / 2);
        self.payload.count -= cells;
        if !core::mem::replace(&mut self.is_staged, true) {
            staging.clear();
            while 2 * staging.len() < cells && staging.push(word).is_ok() {}
        }
        let staged: &[u8] = bytemuck::must_cast_slice(staging);
        staged.get(..2 * cells)
    }

    fn gather_rows<'a>(&mut self, memory: &[u8], staging: &'a mut Staging) -> Option<&'a [u8]> {
        let needed = self.payload.count.min(STAGING_BYTES) * self.payload.len;
        while staging.len() * WORD_BYTES < needed && staging.push(0).is_ok() {}
        let staged: &mut [u8] = bytemuck::must_cast_slice_mut(staging);
        let mut len = 0;
        while let (1.., Some(slots)) = (
            self.payload.count,
            staged.get_mut(len..len + self.payload.len),
        ) {
            len += slots.len();
            let row = self.payload.next(memory)?;
            if !self.is_staged {
                // For so few bytes, a loop is faster than a call to `memcpy`.
                for (slot, byte) in slots.iter_mut().zip(row) {
                    *slot = *byte;
                }
            }
        }
        self.is_staged = self.payload.stride == 0;
        staged.get(..len)
    }
}
