//! The drivers and the modules that are measured, with their names on the command line.

use core::fmt;

/// A way to use a driver.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    /// Each drawing call goes to the bus.
    Direct,
    /// The program draws in a frame, and flushes it.
    Buffered,
    /// The program draws in a `DiffedFrame`.
    Diffed,
    /// The program draws in a `Band` of 8 rows.
    Banded,
    /// The program draws in a `DiffedBand` of 8 rows.
    DiffedBand,
    /// The program draws in a diffed `PaletteFrame` with four bits a pixel.
    Palette,
    /// The program draws in a `DiffedFrame`, and each bus write takes 60 µs longer.
    CostlyWrites,
    /// One `write_raw` sends the whole screen. The slowest flushes are compared with this.
    Raw,
    /// The program draws in a `DiffedBand` of 8 rows, with `draw_if_visible`.
    SkippingBand,
    /// The program draws in a `DiffedFrame`, and awaits its flush by DMA.
    DiffedDma,
    /// The program draws in one frame, while an interrupt flushes a copy of it by DMA.
    DoubleBuffered,
    /// The program draws in one frame, in a `join` with the flush of a copy by DMA.
    Joined,
    /// The program draws in a `DiffedBand` of 8 rows, and awaits `draw_banded`.
    AsyncBand,
}

/// Our driver in one mode, or a crate that it is compared with, which is called a peer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Driver {
    /// A target that discards its pixels. It shows the cost of embedded-graphics itself.
    Null,
    /// The `mipidsi` crate.
    Mipidsi,
    /// The `ssd1351` crate, without its buffer.
    Ssd1351,
    /// The `ssd1351` crate, with its `buffered` feature.
    Ssd1351Buffered,
    /// The `ssd1331` crate.
    Ssd1331,
    /// The `ssd1331-async` crate.
    Ssd1331Async,
    /// The drivers of this repository.
    Ours(Mode),
}

/// Every driver. The host asks for one by its position here.
pub const DRIVERS: [Driver; 19] = [
    Driver::Null,
    Driver::Mipidsi,
    Driver::Ssd1351,
    Driver::Ssd1331,
    Driver::Ssd1331Async,
    Driver::Ours(Mode::Direct),
    Driver::Ours(Mode::Buffered),
    Driver::Ours(Mode::Diffed),
    Driver::Ours(Mode::Banded),
    Driver::Ours(Mode::Raw),
    Driver::Ours(Mode::DiffedBand),
    Driver::Ours(Mode::Palette),
    Driver::Ours(Mode::CostlyWrites),
    Driver::Ours(Mode::SkippingBand),
    Driver::Ours(Mode::DiffedDma),
    Driver::Ours(Mode::DoubleBuffered),
    Driver::Ours(Mode::Joined),
    Driver::Ours(Mode::AsyncBand),
    Driver::Ssd1351Buffered,
];

/// The peers on 96x64 glass.
pub const PEERS: [Driver; 4] = [
    Driver::Mipidsi,
    Driver::Ssd1351,
    Driver::Ssd1331,
    Driver::Ssd1331Async,
];

impl Driver {
    /// Returns the name that `--driver` takes.
    pub fn name(self) -> &'static str {
        match self {
            Self::Null => "null",
            Self::Mipidsi => "mipidsi",
            Self::Ssd1351 | Self::Ssd1351Buffered => "ssd1351",
            Self::Ssd1331 => "ssd1331",
            Self::Ssd1331Async => "ssd1331-async",
            Self::Ours(_) => "ours",
        }
    }

    /// Returns the mode that the driver works in, or `None` for the null target.
    pub fn mode(self) -> Option<Mode> {
        match self {
            Self::Null => None,
            Self::Mipidsi | Self::Ssd1351 => Some(Mode::Direct),
            Self::Ssd1351Buffered | Self::Ssd1331 | Self::Ssd1331Async => Some(Mode::Buffered),
            Self::Ours(mode) => Some(mode),
        }
    }

    /// Returns the name that `--mode` takes.
    pub fn mode_name(self) -> &'static str {
        match self.mode() {
            None => "none",
            Some(Mode::Direct) => "direct",
            Some(Mode::Buffered) => "buffered",
            Some(Mode::Diffed) => "diffed",
            Some(Mode::Banded) => "banded",
            Some(Mode::DiffedBand) => "diffed-band",
            Some(Mode::Palette) => "palette",
            Some(Mode::CostlyWrites) => "costly-writes",
            Some(Mode::Raw) => "raw",
            Some(Mode::SkippingBand) => "skipping-band",
            Some(Mode::DiffedDma) => "diffed-dma",
            Some(Mode::DoubleBuffered) => "double-buffered",
            Some(Mode::Joined) => "joined",
            Some(Mode::AsyncBand) => "async-band",
        }
    }

    /// Returns whether this is our driver, in any mode.
    pub fn is_ours(self) -> bool {
        matches!(self, Self::Ours(_))
    }
}

/// Writes the name and the mode, such as `ours-diffed`. The `race` program has a cargo feature of
/// that name.
impl fmt::Display for Driver {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.mode() {
            None => f.write_str(self.name()),
            Some(_) => write!(f, "{}-{}", self.name(), self.mode_name()),
        }
    }
}

/// A module that the benchmark runs on. These are samples, so a new module need not join them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Glass {
    /// 96x64 in colour, with a drawing engine.
    Ssd1331,
    /// 288x64 in 16 greys.
    Ssd1332Grey,
    /// 176x176 in colour, the largest glass.
    Ssd1333,
    /// 64x64 in colour, the smallest glass.
    Ssd1357,
    /// 128x128 in colour, the most common glass.
    Ssd1351,
}

/// Every module of the benchmark. The host asks for one by its position here.
pub const GLASSES: [Glass; 5] = [
    Glass::Ssd1331,
    Glass::Ssd1332Grey,
    Glass::Ssd1333,
    Glass::Ssd1357,
    Glass::Ssd1351,
];

impl Glass {
    /// Returns the name that `--module` takes, which is also the simulator's name for the module.
    pub fn name(self) -> &'static str {
        match self {
            Self::Ssd1331 => "nhd-0.95-9664g",
            Self::Ssd1332Grey => "mi28864ao",
            Self::Ssd1333 => "nhd-1.91-176176b",
            Self::Ssd1357 => "nhd-0.6-6464g",
            Self::Ssd1351 => "adafruit-1431",
        }
    }

    /// Returns the SPI clock. It is the fastest that an RP2040 at 125 MHz can make without going
    /// below the SSD1331's cycle of 150 ns, or the SSD1332's of 250 ns.
    ///
    /// The SSD1351 gets the clock that its owners commonly use, which is above its datasheet's.
    pub fn spi_hz(self) -> u32 {
        match self {
            Self::Ssd1332Grey => 3_906_250,
            Self::Ssd1351 => 15_625_000,
            _ => 6_250_000,
        }
    }
}
