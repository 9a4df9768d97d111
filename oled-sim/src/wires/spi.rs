//! SPI, as a device with its own CS and as a shared bus.

use embedded_hal::spi::{ErrorType, Operation};

use super::transfer::{Transfer, block_on};
use crate::board::Board;
use crate::bus::Dc;
use crate::bus::FLOATING;
use crate::socket::Socket;
use crate::time::{Pace, highest_clock};
use crate::{Rule, Simulator, Wire, WireError};

pub(crate) const SPI_CLOCKS_A_BYTE: u64 = 8;

/// The byte on MOSI while the master only reads.
const FILLER: u8 = 0x00;

/// A blocking and async `SpiDevice`. It raises CS at the end of each transaction, even one that
/// fails or is cancelled.
#[derive(Clone, Debug)]
pub struct SpiDevice(Simulator);

/// A blocking and async `SpiBus`. Its bytes reach every display whose CS is low.
#[derive(Clone, Debug)]
pub struct SpiBus(Simulator);

impl Simulator {
    /// Returns an `SpiDevice` for this display, which drives CS itself. Graphic modules also need
    /// the [`dc_pin`](Self::dc_pin), except on [3-wire SPI](Self::set_three_wire_spi).
    ///
    /// ```
    /// use embedded_hal::spi::SpiDevice;
    /// use oled_sim::{Module, Simulator};
    ///
    /// let sim = Simulator::new(Module::Adafruit684);
    /// sim.spi_device().write(&[0xAD, 0x8E, 0xAF])?; // D/C starts low, so these are commands
    /// assert!(sim.is_on());
    /// # Ok::<(), oled_sim::WireError>(())
    /// ```
    pub fn spi_device(&self) -> SpiDevice {
        self.with_socket(|socket, _| socket.lines.wire_chip_select());
        SpiDevice(self.clone())
    }

    /// Returns the board's SPI bus. Use it with [`chip_select_pin`](Self::chip_select_pin).
    ///
    /// ```
    /// use embedded_hal_bus::spi::ExclusiveDevice;
    /// use oled_sim::{Module, Simulator};
    ///
    /// let sim = Simulator::new(Module::Adafruit684);
    /// let spi = ExclusiveDevice::new(sim.spi_bus(), sim.chip_select_pin(), sim.delay())?;
    /// # Ok::<(), oled_sim::WireError>(())
    /// ```
    pub fn spi_bus(&self) -> SpiBus {
        SpiBus(self.clone())
    }
}

/// Performs one SPI call. For an `SpiDevice`, `device` is the index of the display that it selects.
/// For an `SpiBus` it is `None`, and the CS pins decide which displays listen.
async fn transact(
    sim: &Simulator,
    device: Option<usize>,
    operations: &mut [Operation<'_, u8>],
) -> Result<(), WireError> {
    let total = operations.iter().map(length).sum();
    let mut transfer = Transfer::begin(sim, Wire::Spi, total).await?;
    if total > 0 {
        sim.board().begin_spi(device);
    }
    for operation in operations {
        let len = length(operation);
        let (mosi, miso): (Vec<u8>, &mut [u8]) = match operation {
            Operation::Write(bytes) => {
                transfer
                    .carry(len, |board, part| {
                        board.shift(device, &bytes[part], &mut [])
                    })
                    .await?;
                continue;
            }
            Operation::DelayNs(time) => {
                sim.sleep((*time).into()).await;
                continue;
            }
            Operation::Read(read) => (Vec::new(), read),
            Operation::Transfer(read, write) => (write.to_vec(), read),
            Operation::TransferInPlace(bytes) => (bytes.to_vec(), bytes),
        };
        let mosi: Vec<u8> = mosi
            .into_iter()
            .chain(std::iter::repeat(FILLER))
            .take(len)
            .collect();
        let exchange = |board: &mut Board, part: std::ops::Range<usize>| {
            let kept = part.start.min(miso.len())..part.end.min(miso.len());
            board.shift(device, &mosi[part], &mut miso[kept]);
        };
        transfer.carry(len, exchange).await?;
    }
    transfer.finish()
}

fn length(operation: &Operation<'_, u8>) -> usize {
    match operation {
        Operation::Write(bytes) => bytes.len(),
        Operation::Read(bytes) | Operation::TransferInPlace(bytes) => bytes.len(),
        Operation::Transfer(read, write) => read.len().max(write.len()),
        Operation::DelayNs(_) => 0,
    }
}

impl Board {
    fn selected(&mut self, device: Option<usize>) -> impl Iterator<Item = &mut Socket> {
        let sockets = self.sockets.iter_mut().enumerate();
        sockets
            .filter(move |(index, socket)| device == Some(*index) || socket.listens_to_spi())
            .filter(|(_, socket)| socket.logic_supply)
            .map(|(_, socket)| socket)
    }

    fn spi_clock(&self) -> u32 {
        let slowest = self
            .sockets
            .iter()
            .map(|socket| socket.limits.spi_cycle)
            .max();
        self.bus_clock
            .unwrap_or(highest_clock(slowest.unwrap_or(1)))
    }

    fn begin_spi(&mut self, device: Option<usize>) {
        let (now, hertz) = (self.now, self.spi_clock());
        for (index, socket) in self.sockets.iter_mut().enumerate() {
            if let Some(framing) = socket
                .spi_framing
                .as_mut()
                .filter(|_| device == Some(index))
            {
                framing.deselect(&socket.readings);
            }
            if !socket.logic_supply && socket.is_on_spi() {
                socket.report_unpowered(now, "SCK, MOSI");
            }
        }
        let foreign = self
            .foreign_selected
            .iter()
            .filter(|selected| **selected)
            .count();
        let listeners = foreign + self.selected(device).count();
        for socket in self.selected(device) {
            socket.begin_write();
            socket.check_clock(now, hertz, socket.limits.spi_cycle);
            if listeners > 1 {
                let detail = format_args!("CS was low while another device was selected");
                socket.report_run(now, Rule::BusConflict, detail);
            }
        }
    }

    /// Sends `mosi`, and stores the answer in `miso`. `miso` may be shorter than `mosi`, and the
    /// rest of the answer is then discarded.
    fn shift(&mut self, device: Option<usize>, mosi: &[u8], miso: &mut [u8]) {
        let pace = Pace::new(self.now, self.spi_clock(), SPI_CLOCKS_A_BYTE);
        let time = pace.time_of(mosi.len());
        miso.fill(FLOATING);
        for socket in self.selected(device) {
            socket.count_bus_use(mosi.len(), time);
            socket.shift(pace, mosi, miso);
        }
        self.spend(time);
    }
}

impl Socket {
    fn is_on_spi(&self) -> bool {
        self.lines.protocol.is_none() && !self.i2c.is_strapped
    }

    fn listens_to_spi(&self) -> bool {
        self.lines.is_selected() && self.is_on_spi()
    }

    fn shift(&mut self, pace: Pace, mosi: &[u8], miso: &mut [u8]) {
        let Some(mut framing) = self.spi_framing.take() else {
            self.write_all(Dc::from_level(self.lines.dc), mosi, |index| {
                pace.span(index)
            });
            return;
        };
        for (index, &byte) in mosi.iter().enumerate() {
            let answer = framing.exchange(self, pace.span(index), byte);
            if let Some(kept) = miso.get_mut(index) {
                *kept = answer;
            }
        }
        self.spi_framing = Some(framing);
    }
}

impl ErrorType for SpiDevice {
    type Error = WireError;
}

impl embedded_hal::spi::SpiDevice for SpiDevice {
    fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), WireError> {
        block_on(transact(&self.0, Some(self.0.socket), operations))
    }
}

impl embedded_hal_async::spi::SpiDevice for SpiDevice {
    async fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), WireError> {
        transact(&self.0, Some(self.0.socket), operations).await
    }
}

impl SpiBus {
    async fn call(&self, operation: Operation<'_, u8>) -> Result<(), WireError> {
        transact(&self.0, None, &mut [operation]).await
    }
}

impl ErrorType for SpiBus {
    type Error = WireError;
}

impl embedded_hal::spi::SpiBus for SpiBus {
    fn read(&mut self, words: &mut [u8]) -> Result<(), WireError> {
        block_on(self.call(Operation::Read(words)))
    }

    fn write(&mut self, words: &[u8]) -> Result<(), WireError> {
        block_on(self.call(Operation::Write(words)))
    }

    fn transfer(&mut self, read: &mut [u8], write: &[u8]) -> Result<(), WireError> {
        block_on(self.call(Operation::Transfer(read, write)))
    }

    fn transfer_in_place(&mut self, words: &mut [u8]) -> Result<(), WireError> {
        block_on(self.call(Operation::TransferInPlace(words)))
    }

    fn flush(&mut self) -> Result<(), WireError> {
        block_on(self.call(Operation::Write(&[])))
    }
}

impl embedded_hal_async::spi::SpiBus for SpiBus {
    async fn read(&mut self, words: &mut [u8]) -> Result<(), WireError> {
        self.call(Operation::Read(words)).await
    }

    async fn write(&mut self, words: &[u8]) -> Result<(), WireError> {
        self.call(Operation::Write(words)).await
    }

    async fn transfer(&mut self, read: &mut [u8], write: &[u8]) -> Result<(), WireError> {
        self.call(Operation::Transfer(read, write)).await
    }

    async fn transfer_in_place(&mut self, words: &mut [u8]) -> Result<(), WireError> {
        self.call(Operation::TransferInPlace(words)).await
    }

    async fn flush(&mut self) -> Result<(), WireError> {
        self.call(Operation::Write(&[])).await
    }
}
