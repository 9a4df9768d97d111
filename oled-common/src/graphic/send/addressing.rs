//! Queues the commands that write RAM. Each of them advances the display's generation.

use super::state::State;
use super::transfer::Transfer;
use crate::graphic::chip::engine::{EngineColor, EngineMode, RamArea, RamPoint};
use crate::graphic::chip::instruction::Instruction;
use crate::graphic::chip::module::{Cell, Module};
use crate::graphic::chip::opcode::{self, data, inline};
use crate::graphic::chip::{Chip, Tables};
use crate::graphic::frame::layout::Layout;
use crate::graphic::pixel::format::WireFormat;
use crate::graphic::pixel::window::Window;

impl<M: Module> State<M> {
    /// Queues the commands after which the chip takes the cells of `window`. All of those must follow.
    ///
    /// Both axes are always sent, because no datasheet says whether 15h, 75h or 5Ch rewinds the address
    /// pointer on an axis that it does not name. It also keeps noise on the bus from spoiling more than
    /// one window.
    #[inline]
    pub fn open(&mut self, window: &Window, transfer: &mut Transfer) {
        self.generation.advance();
        transfer.window(M::Chip::DIALECT, self.map.area(window), data::WRITE_RAM);
    }

    /// Queues a command that is not a setting. If it starts the drawing engine, the wait follows it.
    pub fn issue(&mut self, instruction: &Instruction<M::Chip>, transfer: &mut Transfer) {
        transfer.command(instruction.opcode, instruction.parameters());
        if instruction.busy_pixels > 0 {
            self.wait_for_engine(instruction.busy_pixels, transfer);
        }
    }

    /// Has the engine fill `window` with `cell`.
    pub fn engine_fill(&mut self, window: Window, cell: Cell<M>, transfer: &mut Transfer) {
        let area = self.map.area(&window);
        if cell == bytemuck::zeroed() {
            transfer.command(inline::CLEAR_WINDOW, &area.bytes());
        } else {
            let color = engine_color::<M>(cell);
            transfer.command(inline::ENGINE_MODE, &[EngineMode::FILL.bits()]);
            transfer.command(inline::RECTANGLE, &area.with_colors(color, color));
        }
        self.wait_for_engine(window.area() as u16, transfer);
    }

    /// Queues the start line that shows the screen where it now lies in RAM.
    pub fn queue_start_line(&self, transfer: &mut Transfer) {
        let (line, remap) = (self.registers.start_line(), self.registers.remap());
        transfer.command(opcode::START_LINE, &[self.map.start_line(line, remap)]);
    }

    /// Blackens all of RAM, because a start line or a scroll can bring the hidden part into view.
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
        if M::Chip::DIALECT.is_inline() && self.options.engine.automatic {
            transfer.command(inline::CLEAR_WINDOW, &all.bytes());
            self.wait_for_engine(cells as u16, transfer);
        } else {
            self.generation.advance();
            transfer.zeros(M::Chip::DIALECT, all, Layout::<M>::CELL_SIZE, cells);
        }
    }

    /// Ends a transfer whose command has the engine write so many `pixels`.
    #[inline(never)]
    fn wait_for_engine(&mut self, pixels: u16, transfer: &mut Transfer) {
        self.generation.advance();
        transfer.wait_ns = self.options.engine.wait_ns::<M::Chip>(pixels);
    }
}

/// Returns the colour with which the engine leaves in RAM just what writing `cell` would.
pub fn engine_color<M: Module>(cell: Cell<M>) -> EngineColor {
    M::Format::in_ram(cell, M::Chip::LOW_BITS_256).into()
}
