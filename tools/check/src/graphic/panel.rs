//! What the pages need to know about a graphic module.

use super::driver::Driver;

/// The controller of a graphic module, which decides the pages that the module gets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "each is named after its chip")]
pub enum Chip {
    Ssd1331,
    Ssd1332,
    /// An SSD1332 with grey glass. That module's datasheet prohibits the drawing engine, so no page
    /// uses the engine on it.
    GreySsd1332,
    Ssd1333,
    Ssd1351,
    Ssd1357,
}

/// A graphic module. The probes assume that its glass shows the middle columns of RAM.
#[derive(Clone, Copy, Debug)]
pub struct Graphic {
    /// The module's controller.
    pub chip: Chip,
    /// The number of RAM columns that the glass shows.
    pub columns: u8,
    /// The number of RAM rows that the glass shows.
    pub rows: u8,
    /// The parameter of the remap command (A0h) after the driver's init.
    pub remap: u8,
    /// Whether the chip's own GPIO switches the panel supply.
    pub supply_on_gpio: bool,
    /// Starts the module's driver, and draws through it.
    pub driver: Driver,
}

impl Graphic {
    pub(super) fn is_grey(&self) -> bool {
        self.chip == Chip::GreySsd1332
    }

    pub(super) fn has_engine(&self) -> bool {
        matches!(self.chip, Chip::Ssd1331 | Chip::Ssd1332)
    }

    /// Returns whether the chip takes parameters with D/C high, and needs the write-RAM command
    /// (5Ch) before pixels.
    pub(super) fn has_ram_commands(&self) -> bool {
        matches!(self.chip, Chip::Ssd1333 | Chip::Ssd1351 | Chip::Ssd1357)
    }

    /// Returns whether it is only assumed that the start line wraps after the last row of RAM. The
    /// datasheets of these chips are not available. Both have square RAM.
    pub(super) fn has_unproven_wrap(&self) -> bool {
        matches!(self.chip, Chip::Ssd1333 | Chip::Ssd1357)
    }

    pub(super) fn ram_columns(&self) -> u8 {
        match self.chip {
            Chip::Ssd1331 | Chip::Ssd1332 | Chip::GreySsd1332 => 96,
            Chip::Ssd1333 => 176,
            Chip::Ssd1351 | Chip::Ssd1357 => 128,
        }
    }
}
