//! Every transport, wired to a simulated display.
//!
//! Each function returns one transport in its own type. A test that loops over buses uses
//! [`Wiring`] instead, which builds any of them as an [`AnyBus`].

use std::fmt::Debug;
use std::pin::Pin as Pinned;
use std::time::Duration;

use display_interface_i2c::I2CInterface;
use display_interface_parallel_gpio::{Generic8BitBus, PGPIO8BitInterface};
use display_interface_spi::SPIInterface;
use oled_common::bus::{
    AsyncBus, Bus, Dc, I2c, I2cAddress, OpenDrainPort, Parallel, PinPort, Port, ReadPort, Spi,
    Spi3Wire, Width,
};
use oled_sim::readings::PartialWord;
use oled_sim::{DataPin, DataPort, Delay, Pin, Readings, Simulator, SpiDevice, WireError};

use crate::hal::{self, Hal, Transport};

/// Our SPI transport.
pub fn spi(sim: &Simulator) -> Spi<SpiDevice, Pin> {
    Spi::new(sim.spi_device(), sim.dc_pin())
}

/// Our 3-wire SPI transport, with the display strapped for it.
pub fn spi_3wire(sim: &Simulator) -> Spi3Wire<SpiDevice> {
    sim.set_three_wire_spi();
    Spi3Wire::new(sim.spi_device())
}

/// Our I2C transport, with the display strapped to `address`.
pub fn i2c(sim: &Simulator, address: I2cAddress) -> I2c<oled_sim::I2c> {
    sim.set_sa0(address == I2cAddress::Sa0High);
    I2c::new(sim.i2c(), address)
}

/// Which parallel bus a display is strapped for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Protocol {
    /// The 8080 bus, with WR and RD.
    I8080,
    /// The 6800 bus, with E and R/W.
    M6800,
}

/// Our parallel transport with the fewest pins. CS and RD (or R/W) are tied to a fixed level.
pub fn parallel_tied<P: Port>(
    sim: &Simulator,
    protocol: Protocol,
    port: P,
) -> Parallel<P, Pin, Pin, Delay> {
    match protocol {
        Protocol::I8080 => Parallel::i8080(port, sim.dc_pin(), sim.write_pin(), sim.delay()),
        Protocol::M6800 => Parallel::m6800(port, sim.dc_pin(), sim.enable_pin(), sim.delay()),
    }
}

/// Our parallel transport with every pin. It can read if `port` can.
pub fn parallel<P: Port>(
    sim: &Simulator,
    protocol: Protocol,
    port: P,
) -> Parallel<P, Pin, Pin, Delay, Pin, Pin> {
    let read = match protocol {
        Protocol::I8080 => sim.read_pin(),
        Protocol::M6800 => sim.read_write_pin(),
    };
    parallel_tied(sim, protocol, port)
        .cs_pin(sim.chip_select_pin())
        .read_pin(read)
}

/// A readable push-pull port of 8 or 4 lines, as a user would write one for an MCU.
#[derive(Debug)]
pub struct WholePort<const LINES: u8> {
    port: DataPort,
    is_output: bool,
}

impl<const LINES: u8> Port for WholePort<LINES> {
    type Error = WireError;

    const WIDTH: Width = if LINES == 4 {
        Width::Four
    } else {
        Width::Eight
    };

    fn write(&mut self, value: u8) -> Result<(), WireError> {
        if !self.is_output {
            self.port.set_output()?;
            self.is_output = true;
        }
        self.port.write(value)
    }
}

impl<const LINES: u8> ReadPort for WholePort<LINES> {
    fn float(&mut self) -> Result<(), WireError> {
        self.is_output = false;
        self.port.set_input()
    }

    fn read(&mut self) -> Result<u8, WireError> {
        self.port.read()
    }
}

/// D0 to D7 as one readable port.
pub fn whole_port(sim: &Simulator) -> WholePort<8> {
    WholePort {
        port: sim.data_port(),
        is_output: true,
    }
}

/// D4 to D7 as one readable port.
pub fn whole_nibble_port(sim: &Simulator) -> WholePort<4> {
    WholePort {
        port: sim.nibble_port(),
        is_output: true,
    }
}

/// D0 to D7 as output pins.
pub fn pin_port(sim: &Simulator) -> PinPort<[DataPin; 8]> {
    PinPort::new(sim.data_pins())
}

/// D4 to D7 as output pins.
pub fn nibble_pin_port(sim: &Simulator) -> PinPort<[DataPin; 4]> {
    PinPort::new(sim.nibble_pins())
}

/// D0 to D7 as open-drain pins.
pub fn open_drain_port(sim: &Simulator) -> OpenDrainPort<[DataPin; 8]> {
    OpenDrainPort::new(sim.data_pins())
}

/// D4 to D7 as open-drain pins.
pub fn open_drain_nibble_port(sim: &Simulator) -> OpenDrainPort<[DataPin; 4]> {
    OpenDrainPort::new(sim.nibble_pins())
}

/// `display-interface-spi`.
pub fn interface_spi(sim: &Simulator) -> SPIInterface<SpiDevice, Pin> {
    SPIInterface::new(sim.spi_device(), sim.dc_pin())
}

/// `display-interface-i2c`, with the display strapped to `address`.
pub fn interface_i2c(sim: &Simulator, address: I2cAddress) -> I2CInterface<oled_sim::I2c> {
    const DATA_FOLLOWS: u8 = 0x40;
    sim.set_sa0(address == I2cAddress::Sa0High);
    I2CInterface::new(sim.i2c(), address.into(), DATA_FOLLOWS)
}

/// `display-interface-parallel-gpio`, which is blocking only. It never waits, so this makes the
/// board's GPIO slow enough for every controller.
pub fn interface_parallel(sim: &Simulator) -> impl Bus + use<> {
    const HALF_OF_THE_LONGEST_CYCLE: Duration = Duration::from_nanos(200);
    sim.set_gpio_time(HALF_OF_THE_LONGEST_CYCLE);
    let lines = Generic8BitBus::new(sim.data_pins().into());
    PGPIO8BitInterface::new(lines, sim.dc_pin(), sim.write_pin())
}

/// One way to connect a display.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wiring {
    /// [`spi`].
    Spi,
    /// [`spi_3wire`].
    Spi3Wire,
    /// [`interface_spi`].
    InterfaceSpi,
    /// [`i2c`].
    I2c(I2cAddress),
    /// [`interface_i2c`].
    InterfaceI2c(I2cAddress),
    /// [`parallel`] on a [`whole_port`].
    Port(Protocol),
    /// [`parallel_tied`] on a [`pin_port`].
    Pins(Protocol),
    /// [`interface_parallel`]. Used as an async bus, it blocks.
    InterfaceParallel,
    /// [`parallel`] on a [`whole_nibble_port`].
    NibblePort(Protocol),
    /// [`parallel_tied`] on a [`nibble_pin_port`].
    NibblePins(Protocol),
    /// [`Hal::connect`], with that HAL's delay.
    Hal(&'static Hal, Transport),
}

impl Wiring {
    /// The SPI transports of the graphic controllers.
    pub const SPI: &[Self] = &[Self::Spi, Self::InterfaceSpi];

    /// The 3-wire SPI transport, which only the SSD1351 has.
    pub const THREE_WIRE: &[Self] = &[Self::Spi3Wire];

    /// The I2C transports, which the SSD1333 and the US2066 have.
    pub const I2C: &[Self] = &[
        Self::I2c(I2cAddress::Sa0Low),
        Self::I2c(I2cAddress::Sa0High),
        Self::InterfaceI2c(I2cAddress::Sa0Low),
    ];

    /// The 8-bit parallel transports, which every chip but the SSD1357 has.
    pub const EIGHT_BIT: &[Self] = &[
        Self::Port(Protocol::I8080),
        Self::Port(Protocol::M6800),
        Self::Pins(Protocol::I8080),
        Self::Pins(Protocol::M6800),
        Self::InterfaceParallel,
    ];

    /// The 4-bit parallel transports, which only the US2066 has.
    pub const FOUR_BIT: &[Self] = &[
        Self::NibblePort(Protocol::I8080),
        Self::NibblePort(Protocol::M6800),
        Self::NibblePins(Protocol::I8080),
        Self::NibblePins(Protocol::M6800),
    ];

    /// Straps `sim` for this bus, and builds the transport.
    pub fn connect(self, sim: &Simulator) -> AnyBus {
        AnyBus(match self {
            Self::Spi => Box::new(spi(sim)),
            Self::Spi3Wire => Box::new(spi_3wire(sim)),
            Self::InterfaceSpi => Box::new(interface_spi(sim)),
            Self::I2c(address) => Box::new(i2c(sim, address)),
            Self::InterfaceI2c(address) => Box::new(interface_i2c(sim, address)),
            Self::Port(protocol) => Box::new(parallel(sim, protocol, whole_port(sim))),
            Self::Pins(protocol) => Box::new(parallel_tied(sim, protocol, pin_port(sim))),
            Self::InterfaceParallel => Box::new(Blocking(interface_parallel(sim))),
            Self::NibblePort(protocol) => Box::new(parallel(sim, protocol, whole_nibble_port(sim))),
            Self::NibblePins(protocol) => {
                Box::new(parallel_tied(sim, protocol, nibble_pin_port(sim)))
            }
            Self::Hal(hal, transport) => return hal.connect(transport, sim),
        })
    }

    /// Returns `readings` with the answers that this transport is documented to rely on.
    pub fn assuming(self, readings: Readings) -> Readings {
        match self {
            Self::Spi3Wire => readings.with(PartialWord::Discarded),
            _ => readings,
        }
    }

    /// The delay for a display on this bus.
    pub fn delay(self, sim: &Simulator) -> hal::Delay {
        match self {
            Self::Hal(hal, _) => hal.delay(sim),
            _ => hal::LENIENT.delay(sim),
        }
    }
}

/// Any transport, as a blocking and an async bus. Its error is the transport's error as text.
pub struct AnyBus(Box<dyn Erased>);

impl AnyBus {
    /// Hides the type of a transport that is not in [`Wiring`].
    pub fn new(bus: impl Bus + AsyncBus + 'static) -> Self {
        Self(Box::new(bus))
    }
}

impl Debug for AnyBus {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("AnyBus").finish_non_exhaustive()
    }
}

impl Bus for AnyBus {
    type Error = String;

    fn write(&mut self, dc: Dc, bytes: &[u8]) -> Outcome {
        self.0.call(Call::Write(dc, bytes))
    }

    fn settle(&mut self) -> Outcome {
        self.0.call(Call::Settle)
    }

    fn write_cost(&self) -> u16 {
        self.0.cost()
    }
}

impl AsyncBus for AnyBus {
    type Error = String;

    async fn write(&mut self, dc: Dc, bytes: &[u8]) -> Outcome {
        self.0.call_async(Call::Write(dc, bytes)).await
    }

    async fn settle(&mut self) -> Outcome {
        self.0.call_async(Call::Settle).await
    }

    fn write_cost(&self) -> u16 {
        self.0.cost()
    }
}

type Outcome = Result<(), String>;
type Pending<'a> = Pinned<Box<dyn Future<Output = Outcome> + 'a>>;

enum Call<'a> {
    Write(Dc, &'a [u8]),
    Settle,
}

impl Call<'_> {
    fn on(self, bus: &mut impl Bus) -> Outcome {
        printed(match self {
            Self::Write(dc, bytes) => bus.write(dc, bytes),
            Self::Settle => bus.settle(),
        })
    }
}

fn printed(result: Result<(), impl Debug>) -> Outcome {
    result.map_err(|error| format!("{error:?}"))
}

trait Erased {
    fn cost(&self) -> u16;

    fn call(&mut self, call: Call<'_>) -> Outcome;

    fn call_async<'a>(&'a mut self, call: Call<'a>) -> Pending<'a>;
}

impl<B: Bus + AsyncBus> Erased for B {
    fn cost(&self) -> u16 {
        assert_eq!(Bus::write_cost(self), AsyncBus::write_cost(self));
        Bus::write_cost(self)
    }

    fn call(&mut self, call: Call<'_>) -> Outcome {
        call.on(self)
    }

    fn call_async<'a>(&'a mut self, call: Call<'a>) -> Pending<'a> {
        Box::pin(async move {
            printed(match call {
                Call::Write(dc, bytes) => AsyncBus::write(self, dc, bytes).await,
                Call::Settle => AsyncBus::settle(self).await,
            })
        })
    }
}

struct Blocking<B>(B);

impl<B: Bus> Erased for Blocking<B> {
    fn cost(&self) -> u16 {
        self.0.write_cost()
    }

    fn call(&mut self, call: Call<'_>) -> Outcome {
        call.on(&mut self.0)
    }

    fn call_async<'a>(&'a mut self, call: Call<'a>) -> Pending<'a> {
        Box::pin(async move { self.call(call) })
    }
}
