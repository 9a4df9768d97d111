//! Turns windows of the screen into the chip's commands: addresses in RAM, and engine fills.

use super::state::State;
use super::transfer::Transfer;
use crate::graphic::chip::Chip;
use crate::graphic::chip::engine::{EngineColor, EngineMode, RamArea, RamPoint};
use crate::graphic::chip::instruction::Instruction;
use crate::graphic::chip::module::{Cell, Module};
use crate::graphic::chip::opcode::{data, inline};
use crate::graphic::frame::layout::Layout;
use crate::graphic::pixel::format::PixelFormat;
use crate::graphic::pixel::window::Window;

impl<M: Module> State<M> {
    /// Where the cells of `window` are in RAM.
    #[inline]
    pub fn ram_area(&self, window: &Window) -> RamArea {
        self.layout().ram_area(&self.setup, window)
    }

    /// Removes as many of the top rows of `window` as can be written in one go.
    #[inline]
    pub fn take_writable(&self, window: &mut Window) -> Window {
        let split_row = self.layout().split_row(&self.setup);
        let is_split = Layout::<M>::SCROLLS_BY_START_LINE && window.y < split_row;
        window.take_rows(if is_split {
            window.height.min(split_row - window.y)
        } else {
            window.height
        })
    }

    /// Queues what the chip needs to take the pixels of `window`, all of which must follow.
    ///
    /// Both axes are always sent. No datasheet says whether 15h, 75h or 5Ch rewinds the pointer on
    /// an axis that it does not name, and so noise on the bus spoils one window only.
    #[inline]
    pub fn open(&self, window: &Window, transfer: &mut Transfer) {
        transfer.window(M::Chip::DIALECT, self.ram_area(window), data::WRITE_RAM);
    }

    /// Queues a command that acts once, with the engine's wait.
    pub fn issue(&self, instruction: &Instruction<M::Chip>, transfer: &mut Transfer) {
        transfer.command(instruction.opcode, instruction.parameters());
        if instruction.busy_pixels > 0 {
            transfer.wait_ns = self
                .setup
                .engine
                .wait_ns::<M::Chip>(instruction.busy_pixels);
        }
    }

    /// Has the engine fill `window` with `cell`.
    pub fn engine_fill(&self, window: Window, cell: Cell<M>, transfer: &mut Transfer) {
        let area = self.ram_area(&window);
        if cell == bytemuck::zeroed() {
            transfer.command(inline::CLEAR_WINDOW, &area.bytes());
        } else {
            let color = engine_color::<M>(cell);
            transfer.command(inline::ENGINE_MODE, &[EngineMode::FILL.bits()]);
            transfer.command(inline::RECTANGLE, &area.with_colors(color, color));
        }
        transfer.wait_ns = self.setup.engine.wait_ns::<M::Chip>(window.area() as u16);
    }

    /// Blackens all of RAM, since a start line or a scroll brings the hidden part into view.
    pub fn clear_ram(&mut self, transfer: &mut Transfer) {
        let last = RamPoint {
            column: M::Chip::COLUMNS - 1,
            row: M::Chip::ROWS - 1,
        };
        let all = RamArea {
            first: RamPoint::ORIGIN,
            last,
        };
        let cells = usize::from(M::Chip::COLUMNS) * usize::from(M::Chip::ROWS);
        self.generation.advance();
        if M::Chip::DIALECT.is_inline() && self.setup.engine.automatic {
            transfer.command(inline::CLEAR_WINDOW, &all.bytes());
            transfer.wait_ns = self.setup.engine.wait_ns::<M::Chip>(cells as u16);
        } else {
            transfer.zeros(M::Chip::DIALECT, all, Layout::<M>::CELL_SIZE, cells);
        }
    }
}

/// The colour in which the engine draws what `cell` would show.
pub fn engine_color<M: Module>(cell: Cell<M>) -> EngineColor {
    M::Format::in_ram(cell, M::Chip::LOW_BITS_256).into()
}
