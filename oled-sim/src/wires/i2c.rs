//! I2C, with the control bytes that Solomon's controllers share.

use embedded_hal::i2c::{ErrorType, Operation};

use super::pacing::keep_pace;
use super::transfer::{Transfer, block_on};
use crate::board::Board;
use crate::bus::Dc;
use crate::lines::I2cDecoder;
use crate::socket::Socket;
use crate::time::Nanos;
use crate::time::{Pace, highest_clock};
use crate::{Rule, Simulator, Wire, WireError};

const BASE_ADDRESS: u8 = 0x3C;
/// Each byte takes eight clocks, and one more for the acknowledge.
const CLOCKS_A_BYTE: u64 = 9;
const FAST_MODE_CYCLE: Nanos = 2_500;
/// The Co bit of a control byte. When it is set, one byte follows, and then another control byte.
const CONTINUATION: u8 = 0x80;
const DATA: u8 = 0x40;

/// A blocking and async I2C bus. A display answers at address 0x3C, or at 0x3D if its SA0 pin is
/// high.
#[derive(Clone, Debug)]
pub struct I2c(Simulator);

impl Simulator {
    /// Returns the board's I2C bus, and sets this display's mode pins to I2C.
    ///
    /// ```
    /// use embedded_hal::i2c::I2c;
    /// use oled_sim::{Module, Simulator};
    ///
    /// let sim = Simulator::new(Module::Nhd160128B);
    /// sim.i2c().write(0x3C, &[0x00, 0xAF])?; // a control byte, then display on
    /// assert!(sim.is_on());
    /// # Ok::<(), oled_sim::WireError>(())
    /// ```
    pub fn i2c(&self) -> I2c {
        self.with_socket(|socket, _| socket.i2c.is_strapped = true);
        I2c(self.clone())
    }

    /// Sets the level of SA0, which is the lowest bit of the display's I2C address, and sets the
    /// display's mode pins to I2C. SA0 is low by default.
    pub fn set_sa0(&self, high: bool) {
        self.with_socket(|socket, _| (socket.i2c.is_strapped, socket.i2c.sa0) = (true, high));
    }
}

impl I2cDecoder {
    fn dc(&self) -> Dc {
        Dc::from_level(self.control & DATA != 0)
    }
}

async fn transact(
    sim: &Simulator,
    address: u8,
    operations: &mut [Operation<'_>],
) -> Result<(), WireError> {
    let length = |operation: &Operation<'_>| match operation {
        Operation::Read(bytes) => bytes.len(),
        Operation::Write(bytes) => bytes.len(),
    };
    let mut transfer = Transfer::begin(sim, Wire::I2c, operations.iter().map(length).sum()).await?;
    let target = {
        let mut board = sim.board();
        let target = board.address(address);
        keep_pace(board);
        target?
    };
    let mut was_read = None;
    for operation in operations {
        // Consecutive reads, or consecutive writes, are one run of bytes. A change of direction
        // sends a repeated start.
        let is_read = matches!(operation, Operation::Read(_));
        if was_read.replace(is_read) == Some(!is_read) {
            sim.board().start_i2c(target);
        }
        let len = length(operation);
        let shift = |board: &mut Board, part: std::ops::Range<usize>| {
            let (socket, pace) = board.clock_i2c(target, part.len());
            match operation {
                Operation::Write(bytes) => socket.receive_i2c(pace, &bytes[part]),
                Operation::Read(bytes) => socket.answer_i2c(pace, &mut bytes[part]),
            }
        };
        transfer.carry(len, shift).await?;
    }
    transfer.finish()
}

impl Board {
    fn i2c_clock(&self) -> u32 {
        self.bus_clock.unwrap_or(highest_clock(FAST_MODE_CYCLE))
    }

    /// Sends the first start condition and the address. Returns the index of the display that
    /// acknowledges.
    fn address(&mut self, address: u8) -> Result<usize, WireError> {
        let (now, hertz) = (self.now, self.i2c_clock());
        for socket in &mut self.sockets {
            if socket.i2c.is_strapped && !socket.logic_supply {
                socket.report_unpowered(now, "SCL, SDA");
            }
        }
        for (target, socket) in self.sockets.iter_mut().enumerate() {
            let Some(limits) = socket.limits.i2c.filter(|_| socket.logic_supply) else {
                continue;
            };
            if socket.i2c.is_strapped && address == BASE_ADDRESS | u8::from(socket.i2c.sa0) {
                socket.begin_write();
                socket.check_clock(now, hertz, limits.cycle);
                self.start_i2c(target);
                return Ok(target);
            }
        }
        self.spend(Pace::new(now, hertz, CLOCKS_A_BYTE).time_of(1));
        Err(WireError::NoAcknowledge)
    }

    fn start_i2c(&mut self, target: usize) {
        self.clock_i2c(target, 1).0.i2c.expects_control = true;
    }

    fn clock_i2c(&mut self, target: usize, bytes: usize) -> (&mut Socket, Pace) {
        let pace = Pace::new(self.now, self.i2c_clock(), CLOCKS_A_BYTE);
        self.spend(pace.time_of(bytes));
        let socket = &mut self.sockets[target];
        socket.count_bus_use(bytes, pace.time_of(bytes));
        (socket, pace)
    }
}

impl Socket {
    fn receive_i2c(&mut self, pace: Pace, bytes: &[u8]) {
        for (index, &byte) in bytes.iter().enumerate() {
            if self.i2c.expects_control {
                if byte & !(CONTINUATION | DATA) != 0 {
                    let detail = format!("I2C control byte {byte:02X} has low bits set");
                    self.report_run(pace.span(index).ended, Rule::BadFraming, detail);
                }
                self.i2c.control = byte;
                self.i2c.expects_control = false;
            } else if self.i2c.control & CONTINUATION != 0 {
                self.write(pace.span(index), self.i2c.dc(), byte);
                self.i2c.expects_control = true;
            } else {
                self.write_all(self.i2c.dc(), &bytes[index..], |offset| {
                    pace.span(index + offset)
                });
                return;
            }
        }
    }

    fn answer_i2c(&mut self, pace: Pace, bytes: &mut [u8]) {
        if !self.limits.i2c.is_some_and(|limits| limits.readable) {
            let detail = format_args!("no sheet says that this chip can be read over I2C");
            self.report_run(pace.span(0).ended, Rule::UnsupportedBus, detail);
            bytes.fill(crate::bus::FLOATING);
            return;
        }
        if self.i2c.dc() == Dc::Command {
            let detail = format_args!("no sheet says that the status can be read over I2C");
            self.report_run(pace.span(0).ended, Rule::UnsupportedBus, detail);
        }
        for (index, byte) in bytes.iter_mut().enumerate() {
            *byte = self.read(pace.span(index), self.i2c.dc());
        }
    }
}

impl ErrorType for I2c {
    type Error = WireError;
}

impl embedded_hal::i2c::I2c for I2c {
    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), WireError> {
        block_on(transact(&self.0, address, operations))
    }
}

impl embedded_hal_async::i2c::I2c for I2c {
    async fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), WireError> {
        transact(&self.0, address, operations).await
    }
}
