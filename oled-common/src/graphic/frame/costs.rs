//! What the planner weighs its choices by.

use super::layout::Layout;
use crate::graphic::chip::Tables;
use crate::graphic::chip::module::Module;
use crate::graphic::chip::options::Options;

/// This limit keeps the sums of costs within a 16-bit `usize`. A wider one never reaches it.
const MOST_WRITE_COST: usize = usize::MAX / 256;

/// What things cost on one display. The unit is the time that it takes to send one cell.
#[derive(Clone, Copy, Debug)]
pub struct Costs {
    /// One more window: its commands, the gaps between its writes, and planning it.
    pub window: usize,
    /// What a row saves by joining the window above it. It still has to be planned.
    pub joined_row: usize,
    /// One more write, beyond what a write takes on a microcontroller's SPI.
    pub write: usize,
    /// The smallest fill by the drawing engine. It is `usize::MAX` if the engine is not used.
    pub fill: usize,
    /// What every 256 cells add to a fill.
    fill_256: usize,
}

impl Costs {
    #[inline]
    pub fn new<M: Module>(options: &Options) -> Self {
        let (dialect, cell_size) = (M::Chip::DIALECT, Layout::<M>::CELL_SIZE);
        let write = usize::from(options.write_cost).min(MOST_WRITE_COST) / cell_size;
        let commands = dialect.window_cost() / cell_size;
        let writes = dialect.window_writes() * write;
        let (fill, fill_256) = options.engine.costs::<M::Chip>(cell_size);
        Self {
            window: commands + writes,
            joined_row: commands.div_ceil(2) + writes,
            write,
            fill: fill.saturating_add(write),
            fill_256,
        }
    }

    /// Returns what an area of so many cells adds to the cost of a fill.
    pub const fn engine(&self, area: usize) -> u32 {
        area as u32 * self.fill_256 as u32 / 256
    }
}
