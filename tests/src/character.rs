//! US2066 displays on a simulator. A [`Call`] is a call to a display written as a value, so that a
//! test can list calls, generate them, and make them on either flavour of display.

use std::cell::Cell;
use std::collections::BTreeMap;
use std::ops::Range;

use embassy_futures::block_on;
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use embedded_hal_bus::spi::ExclusiveDevice;
use oled_sim::{Delay, Pin, Readings, Simulator, SpiDevice};
use proptest::test_runner::{Config, RngSeed};
use us2066::bus::Spi;
use us2066::widget::{BigDigits, Canvas, Log, Marquee, Text, VerticalBars, Widget};
use us2066::{AsyncDisplay, Builder, Command, Display, Error, Frame, Glyph, Module, NoPin};
use us2066::{Orientation, Overflow, Rom, Slot};

pub use crate::Flavour;
use crate::interrupt::poll_and_drop;
use crate::wiring::{AnyBus, Wiring};

/// The three character ROMs.
pub const ROMS: [Rom; 3] = [Rom::A, Rom::B, Rom::C];

/// A glyph that differs from every ROM character, and from its own mirror images.
pub const EURO: Glyph = Glyph::new([0x06, 0x09, 0x1C, 0x08, 0x1C, 0x09, 0x06, 0x00]);

/// A module that the simulator knows too.
pub trait Simulated: Module + Default {
    /// Returns the simulator's description of the module.
    fn model() -> oled_sim::Module;

    /// Returns a new simulator of the module, with the readings that [`under`] set for this thread.
    fn simulator() -> Simulator {
        Simulator::with_readings(Self::model(), READINGS.get())
    }
}

thread_local! {
    static READINGS: Cell<Readings> = Cell::default();
}

/// Configures a property test to try the same `cases` on every run.
pub fn seeded_cases(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(2066),
        failure_persistence: None,
        ..Config::default()
    }
}

/// Returns each other reading of the datasheet that needs no override, and the harshest mix.
pub fn readings() -> Vec<Readings> {
    let readings = crate::other_readings(oled_sim::Module::Nhd0420Cw);
    readings.chain([Readings::HARSHEST]).collect()
}

/// Runs `test` on simulators with these readings.
pub fn under<T>(readings: Readings, test: impl FnOnce() -> T) -> T {
    let before = READINGS.replace(readings);
    let result = test();
    READINGS.set(before);
    result
}

/// Runs `tests` under each of the [`readings`].
pub fn under_each_reading(tests: &[fn()]) {
    for readings in readings() {
        // If a test fails, the last of these lines says under which readings it did.
        println!("{readings:?}");
        under(readings, || tests.iter().for_each(|test| test()));
    }
}

macro_rules! simulated {
    ($($module:ident: $name:literal, $bus:ident, $seg_pins:ident;)*) => {$(
        impl Simulated for us2066::$module {
            fn model() -> oled_sim::Module {
                oled_sim::Module::$module
            }
        }
    )*};
}

oled_modules::character_modules!(simulated);

/// Glass of any size, described as users would describe it in their own crate.
#[derive(Debug, Default)]
pub struct Custom<const COLUMNS: u8, const ROWS: u8>;

impl<const COLUMNS: u8, const ROWS: u8> Module for Custom<COLUMNS, ROWS> {
    const ROWS: u8 = ROWS;
    const COLUMNS: u8 = COLUMNS;
}

impl<const COLUMNS: u8, const ROWS: u8> Simulated for Custom<COLUMNS, ROWS> {
    fn model() -> oled_sim::Module {
        oled_sim::character::Glass::new(COLUMNS, ROWS)
            .unwrap()
            .into()
    }
}

impl<M: Simulated> Simulated for us2066::Ascii<M> {
    fn model() -> oled_sim::Module {
        M::model()
    }
}

/// One way to connect a US2066.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Link {
    /// The US2066's own SPI framing, on an SPI device.
    Spi,
    /// The same framing, on an `ExclusiveDevice` of `embedded-hal-bus` that drives a CS pin.
    SpiWithCs,
    /// A transport that the graphic controllers use too.
    Common(Wiring),
}

impl Link {
    /// Returns every way to connect a US2066.
    pub fn all() -> Vec<Self> {
        let common = [Wiring::I2C, Wiring::EIGHT_BIT, Wiring::FOUR_BIT].concat();
        let common = common.into_iter().map(Self::Common);
        [Self::Spi, Self::SpiWithCs]
            .into_iter()
            .chain(common)
            .collect()
    }

    /// Straps `sim` for this bus, and builds the transport.
    pub fn connect(self, sim: &Simulator) -> AnyBus {
        match self {
            Self::Spi => AnyBus::new(Spi::new(sim.spi_device())),
            Self::SpiWithCs => {
                let device =
                    ExclusiveDevice::new(sim.spi_bus(), sim.chip_select_pin(), sim.delay());
                AnyBus::new(Spi::new(device.unwrap()))
            }
            Self::Common(wiring) => wiring.connect(sim),
        }
    }
}

/// A blocking display on SPI, with a reset pin.
pub type OnSpi<M> = Display<M, us2066::Wiring<Spi<SpiDevice>, Delay, Pin, NoPin>>;

/// Starts a display with `rom`, and then clears its simulator's trace and counters.
pub fn start<M: Simulated>(rom: Rom) -> (Simulator, OnSpi<M>) {
    let sim = M::simulator();
    let builder = Builder::new(M::default(), Spi::new(sim.spi_device()));
    let display = builder
        .reset_pin(sim.reset_pin())
        .rom(rom)
        .init(sim.delay());
    sim.take_trace();
    sim.take_counters();
    (sim, display.unwrap())
}

/// Returns the rows on the glass, without trailing spaces.
pub fn rows(sim: &Simulator) -> Vec<String> {
    let trimmed = |row: &String| row.trim_end_matches(' ').to_owned();
    sim.rows().iter().map(trimmed).collect()
}

/// Takes the trace, and returns its bytes in hex with data in brackets: `"2A 71 [00] 28"`.
pub fn sent(sim: &Simulator) -> String {
    let words = sim
        .take_trace()
        .bytes()
        .into_iter()
        .map(|(dc, byte)| match dc {
            oled_sim::Dc::Command => format!("{byte:02X}"),
            oled_sim::Dc::Data => format!("[{byte:02X}]"),
        });
    words.collect::<Vec<_>>().join(" ")
}

/// Returns the dots of every cell on the glass, row after row.
pub fn dots(sim: &Simulator) -> Vec<[u8; 8]> {
    let row = |row| (0..).map_while(move |column| sim.cell_dots(row, column));
    (0..4).flat_map(row).collect()
}

/// Returns the font of the automatic glyphs, as its sheet draws it.
pub fn font() -> BTreeMap<char, [u8; 8]> {
    let sheet = include_str!("../../us2066/src/text/font/sheet.txt");
    let mut font = BTreeMap::new();
    for group in sheet.split("\n\n") {
        let lines: Vec<Vec<_>> = group
            .lines()
            .map(|it| it.split_whitespace().collect())
            .collect();
        for (index, character) in lines[0].iter().enumerate() {
            let bits = |y: usize| lines[y + 1][index].replace('.', "0").replace('#', "1");
            let rows = std::array::from_fn(|y| u8::from_str_radix(&bits(y), 2).unwrap());
            font.insert(character.parse().unwrap(), rows);
        }
    }
    font
}

/// A description of a widget, which a test can clone and print.
#[derive(Clone, Debug)]
#[expect(missing_docs, reason = "each is named after its widget")]
pub enum Drawing {
    Text(String),
    Marquee(String, u32),
    Log(String),
    BigDigits(String),
    VerticalBars(Vec<u8>),
    /// A canvas of four cells by two. The number chooses its pattern.
    Canvas(i32),
}

impl Drawing {
    /// Builds the widget.
    pub fn widget(&self) -> Box<dyn Widget + '_> {
        match self {
            Self::Text(text) => Box::new(Text::new(text)),
            Self::Marquee(text, step) => Box::new(Marquee::new(text, *step)),
            Self::BigDigits(text) => Box::new(BigDigits::new(text)),
            Self::VerticalBars(heights) => Box::new(VerticalBars::new(heights)),
            Self::Log(text) => {
                let mut log = Log::<12, 3>::new();
                log.print(text);
                Box::new(log)
            }
            Self::Canvas(seed) => {
                let mut canvas = Canvas::<4, 2>::new();
                let is_lit = |at: Point| (at.x * at.y + at.x + seed) % 3 == 0;
                let points = canvas.bounding_box().points();
                let Ok(()) =
                    canvas.draw_iter(points.map(|at| Pixel(at, BinaryColor::from(is_lit(at)))));
                Box::new(canvas)
            }
        }
    }
}

/// A call on a display.
#[derive(Clone, Debug)]
#[expect(missing_docs, reason = "each is named after the call that it makes")]
pub enum Call {
    Write(String),
    SetPosition(u8, u8),
    SetOverflow(Overflow),
    /// Flushes a new frame with this text.
    Flush(String),
    DrawBar(u8, Range<u8>, u16),
    Draw(Range<u8>, Range<u8>, Drawing),
    /// Flushes a new frame with this text, and a widget over it.
    FlushDrawing(String, Range<u8>, Range<u8>, Drawing),
    SetAutoGlyphs(bool),
    InstallMissingGlyphs,
    BindGlyph(char, Glyph),
    DefineGlyph(Slot, Glyph),
    SetOrientation(Orientation),
    PowerDown,
    Recover,
    Send(Command),
    SendRaw(u8, Vec<u8>),
    SendRawData(Vec<u8>),
}

macro_rules! make {
    ($call:expr, $display:ident $(, $await:tt)?) => {
        match $call.clone() {
            Call::Write(text) => write!($display, "{text}")$(.$await)?,
            Call::SetPosition(row, column) => $display.set_position(row, column)$(.$await)?,
            Call::SetOverflow(overflow) => {
                $display.set_overflow(overflow);
                Ok(())
            }
            Call::Flush(text) => {
                let mut frame = Frame::new();
                frame.print(&text);
                $display.flush(&mut frame)$(.$await)?
            }
            Call::DrawBar(row, columns, dots) => $display.draw_bar(row, columns, dots)$(.$await)?,
            Call::Draw(rows, columns, drawing) => {
                $display.draw(rows, columns, &*drawing.widget())$(.$await)?
            }
            Call::FlushDrawing(text, rows, columns, drawing) => {
                let mut frame = $display.frame();
                frame.print(&text);
                let drawn = frame.draw(rows, columns, &*drawing.widget());
                match drawn {
                    Ok(()) => $display.flush(&mut frame)$(.$await)?,
                    Err(error) => Err(error.into()),
                }
            }
            Call::SetAutoGlyphs(on) => {
                $display.set_auto_glyphs(on);
                Ok(())
            }
            Call::InstallMissingGlyphs => $display.install_missing_glyphs()$(.$await)?,
            Call::BindGlyph(character, glyph) => $display.bind_glyph(character, glyph)$(.$await)?,
            Call::DefineGlyph(slot, glyph) => $display.define_glyph(slot, glyph)$(.$await)?,
            Call::SetOrientation(orientation) => $display.set_orientation(orientation)$(.$await)?,
            Call::PowerDown => $display.power_down()$(.$await)?,
            Call::Recover => $display.recover()$(.$await)?,
            Call::Send(command) => $display.send(command)$(.$await)?,
            Call::SendRaw(opcode, bytes) => $display.send_raw(opcode, &bytes)$(.$await)?,
            Call::SendRawData(bytes) => $display.send_raw_data(&bytes)$(.$await)?,
        }
    };
}

type AllPins = us2066::Wiring<AnyBus, Delay, Pin, Pin>;

/// A builder with a reset and a supply pin, on any bus.
pub type AnyBuilder<M> = Builder<M, AnyBus, Pin, Pin>;

/// Wires a builder to `sim`.
pub fn builder<M: Simulated>(sim: &Simulator, link: Link) -> AnyBuilder<M> {
    Builder::new(M::default(), link.connect(sim))
        .reset_pin(sim.reset_pin())
        .supply_pin(sim.supply_pin())
}

/// A blocking or an async display, on any bus.
#[derive(Debug)]
pub enum AnyDisplay<M> {
    /// The blocking display.
    Blocking(Display<M, AllPins>),
    /// The async display.
    Async(AsyncDisplay<M, AllPins>),
}

impl<M: Simulated> AnyDisplay<M> {
    /// Starts a display. If that fails, it returns the builder.
    pub fn init(
        builder: AnyBuilder<M>,
        sim: &Simulator,
        flavour: Flavour,
    ) -> Result<Self, Box<AnyBuilder<M>>> {
        match flavour {
            Flavour::Blocking => builder.init(sim.delay()).map(Self::Blocking),
            Flavour::Async => block_on(builder.init_async(sim.delay())).map(Self::Async),
        }
        .map_err(|failure| Box::new(failure.builder))
    }

    /// Takes over a running display. If that fails, it returns the builder.
    pub fn take_over(
        builder: AnyBuilder<M>,
        sim: &Simulator,
        flavour: Flavour,
    ) -> Result<Self, Box<AnyBuilder<M>>> {
        match flavour {
            Flavour::Blocking => builder.take_over(sim.delay()).map(Self::Blocking),
            Flavour::Async => block_on(builder.take_over_async(sim.delay())).map(Self::Async),
        }
        .map_err(|failure| Box::new(failure.builder))
    }

    /// Releases the display's wires, and puts them in a new builder.
    pub fn into_builder(self) -> AnyBuilder<M> {
        let wiring = match self {
            Self::Blocking(display) => display.release(),
            Self::Async(display) => display.release(),
        };
        Builder::new(M::default(), wiring.bus)
            .reset_pin(wiring.reset_pin.unwrap())
            .supply_pin(wiring.supply_pin.unwrap())
    }

    /// Starts a display on a new simulator.
    pub fn start(link: Link, flavour: Flavour) -> (Simulator, Self) {
        let sim = M::simulator();
        let display = Self::init(builder(&sim, link), &sim, flavour).unwrap();
        (sim, display)
    }

    /// Makes a call, and waits until it has finished.
    pub fn call(&mut self, call: &Call) -> Result<(), Error<String>> {
        match self {
            Self::Blocking(display) => make!(call, display),
            Self::Async(display) => block_on(async { make!(call, display, await) }),
        }
    }

    /// Polls an async call `polls` times and drops it. Returns whether it had finished.
    pub fn poll_and_drop(&mut self, call: &Call, polls: usize) -> bool {
        let Self::Async(display) = self else {
            panic!("a blocking call cannot be dropped");
        };
        poll_and_drop(async { make!(call, display, await).unwrap() }, polls)
    }
}

/// Everything in the chip that decides what it shows. Tests compare two displays by this.
#[derive(Debug, PartialEq)]
pub struct Look {
    registers: oled_sim::Registers,
    memory: Vec<u8>,
    /// The dots of each cell that shows a glyph.
    glyphs: Vec<Option<[u8; 8]>>,
    is_supplied: bool,
    is_stale: bool,
}

impl Look {
    /// Records the state of `sim`. The address counter is left out unless a cursor shows it.
    pub fn at(sim: &Simulator) -> Self {
        let mut registers = sim.registers();
        let cursors = ["cursor", "cursor_blink", "inverting_cursor"];
        if cursors.iter().all(|name| registers.get(name) == Some(&[0])) {
            registers = registers.without(&["address", "address_in_cgram"]);
        }
        let memory: Vec<_> = (0..0x80).filter_map(|address| sim.ddram(address)).collect();
        let slots = memory.iter().filter(|&&code| code < 8);
        Self {
            registers,
            glyphs: slots.map(|&slot| sim.cgram(slot)).collect(),
            memory,
            is_supplied: sim.is_supplied(),
            is_stale: sim.shows_stale_text(),
        }
    }

    /// Describes in one line how this differs from `expected`, if it does.
    pub fn difference(&self, expected: &Self) -> Option<String> {
        let summary = |look: &Self| {
            let text = look.memory.escape_ascii();
            let (supplied, stale) = (look.is_supplied, look.is_stale);
            format!(
                "\"{text}\", glyphs {:x?}, supplied: {supplied}, stale: {stale}",
                look.glyphs
            )
        };
        (self != expected).then(|| {
            let registers = self.registers.differences(&expected.registers);
            let (found, expected) = (summary(self), summary(expected));
            format!("wrong registers: {registers:?}; found {found}; expected {expected}")
        })
    }
}
