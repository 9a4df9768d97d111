//! Turns windows of the screen into the chip's commands: addresses in RAM, and engine fills.

use super::state::State;
use super::transfer::{Slices, Transfer};
use crate::bus::Dc;
use crate::graphic::chip::engine::{EngineColor, EngineMode, RamArea, RamPoint};
use crate::graphic::chip::instruction::Instruction;
use crate::graphic::chip::module::{Cell, Module};
use crate::graphic::chip::opcode::{data, inline};
use crate::graphic::chip::{Chip, opcode};
use crate::graphic::frame::layout::Layout;
use crate::graphic::pixel::format::PixelFormat;
use crate::graphic::pixel::remap;
use crate::graphic::pixel::window::Window;

impl<M: Module> State<M> {
    fn first_column(&self) -> u8 {
        let mirrored = self.setup.remap() & remap::MIRROR_COLUMNS != 0;
        match (Layout::<M>::HIDDEN_COLUMNS, mirrored) {
            (0, _) => 0,
            (hidden, true) => hidden - self.setup.first_column,
            (_, false) => self.setup.first_column,
        }
    }

    /// Where the cells of `window` are in RAM.
    pub fn ram_area(&self, window: Window) -> RamArea {
        let window = window.transposed_if(self.layout().chip_transposes());
        let (column, row) = (window.x as u8 + self.first_column(), window.y as u8);
        RamArea {
            first: RamPoint { column, row },
            last: RamPoint {
                column: column + window.width as u8 - 1,
                row: window.bottom() as u8 - 1,
            },
        }
    }

    /// Queues what the chip needs to take the pixels of `window`, all of which must follow.
    /// `stays_in_row` hints that the next window starts further along the same row.
    pub fn open(&mut self, window: &Window, stays_in_row: bool, transfer: &mut Transfer) {
        let layout = self.layout();
        let screen = layout.cells();
        let mut far_edge = if stays_in_row {
            screen.width
        } else {
            window.right()
        };
        let mut bottom = screen.height;
        if self.setup.plain {
            self.forget_pointer();
            (far_edge, bottom) = (window.right(), window.bottom());
        }
        let moves = self.pointer.write(window, far_edge);
        let (columns, rows) = (
            (opcode::COLUMN_ADDRESS, self.first_column()),
            (opcode::ROW_ADDRESS, 0),
        );
        let (across, down) = if layout.chip_transposes() {
            (rows, columns)
        } else {
            (columns, rows)
        };
        let mut address = |(opcode, origin): (u8, u8), first: u8, end: u8| {
            transfer.address(opcode, origin + first, origin + end - 1);
        };
        if let Some((left, right)) = moves.across {
            address(across, left, right);
        }
        if let Some(top) = moves.down {
            address(down, top, bottom as u8);
        }
        if !M::Chip::DIALECT.is_inline() && (moves.across.is_some() || moves.down.is_some()) {
            transfer.command(data::WRITE_RAM, &[]);
        }
    }

    /// Queues a window in RAM's own coordinates, and `access` where the dialect needs it.
    pub fn open_ram(
        &mut self,
        RamArea { first, last }: RamArea,
        access: u8,
        transfer: &mut Transfer,
    ) {
        transfer.address(opcode::COLUMN_ADDRESS, first.column, last.column);
        transfer.address(opcode::ROW_ADDRESS, first.row, last.row);
        if !M::Chip::DIALECT.is_inline() {
            transfer.command(access, &[]);
        }
        self.forget_pointer();
    }

    /// Queues a command that acts once, with the engine's wait. It may move the chip's pointer.
    pub fn issue(&mut self, instruction: &Instruction<M::Chip>, transfer: &mut Transfer) {
        transfer.command(instruction.opcode, instruction.parameters());
        if let Some(scroll) = M::Chip::SCROLL.filter(|scroll| scroll.stop == instruction.opcode) {
            transfer.wait_ns = scroll.stop_ns;
        }
        self.await_engine(instruction.busy_pixels, transfer);
    }

    #[inline(never)]
    fn await_engine(&mut self, pixels: u16, transfer: &mut Transfer) {
        if pixels > 0 {
            transfer.wait_ns = self.setup.engine.wait_ns::<M::Chip>(pixels);
        }
        self.forget_pointer();
    }

    /// Whether the engine fills `cells` faster than the bus would.
    #[inline(never)]
    pub fn engine_pays(&self, cells: usize) -> bool {
        M::Chip::DIALECT.is_inline()
            && self
                .setup
                .engine
                .pays::<M::Chip>(cells, Layout::<M>::CELL_SIZE)
    }

    /// Has the engine fill `window` with `cell`.
    pub fn engine_fill(&mut self, window: Window, cell: Cell<M>, transfer: &mut Transfer) {
        let area = self.ram_area(window);
        if cell == bytemuck::zeroed() {
            transfer.command(inline::CLEAR_WINDOW, &area.bytes());
        } else {
            let color = engine_color::<M>(cell);
            transfer.command(inline::ENGINE_MODE, &[EngineMode::FILL.bits()]);
            transfer.command(inline::RECTANGLE, &area.with_colors(color, color));
        }
        self.await_engine(window.area() as u16, transfer);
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
            return self.await_engine(cells as u16, transfer);
        }
        self.open_ram(all, data::WRITE_RAM, transfer);
        transfer.constant_payload(
            Dc::Data,
            &[0; 3],
            Slices::repeated(Layout::<M>::CELL_SIZE, cells),
        );
    }
}

/// The colour in which the engine draws what `cell` would show.
pub fn engine_color<M: Module>(cell: Cell<M>) -> EngineColor {
    M::Format::in_ram(cell, M::Chip::LOW_BITS_256).into()
}
