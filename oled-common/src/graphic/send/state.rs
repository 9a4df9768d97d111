//! What the user wants of the chip, and what the driver knows of it.

use super::chores::{Chores, Round};
use super::cursor::Cursor;
use super::stamp::Stamp;
use crate::graphic::chip::instruction::Instruction;
use crate::graphic::chip::opcode;
use crate::graphic::chip::value::remap;
use crate::graphic::draw::layout::Layout;
use crate::graphic::{Chip, ColorOrder, Error, Module, Orientation, PixelFormat, Setup};

/// What must be undone before the driver draws again.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Disturbance {
    None,
    /// A command of the user's may have changed the remap.
    Remap,
    /// RAM is moving, or has moved.
    Scroll,
}

pub struct State<M: Module> {
    pub setup: Setup<M::Chip>,
    pub pending: Chores,
    pub stamp: Stamp,
    pub(super) cursor: Cursor,
    disturbance: Disturbance,
    pub orientation: Orientation,
    pub color_order: ColorOrder,
    pub supply_on: bool,
    pub has_reset_pin: bool,
}

impl<M: Module> State<M> {
    const REMAP: Chores = Chores::register(Setup::<M::Chip>::REMAP.index);
    const OFFSET: Chores = Chores::register(Setup::<M::Chip>::OFFSET.index);

    /// An upright display whose init is pending.
    #[inline(always)]
    pub fn new(mut setup: Setup<M::Chip>, has_reset_pin: bool) -> Self {
        setup.set_remap(setup.remap() & !(remap::DEPTH_MASK | remap::VERTICAL) | M::Format::DEPTH);
        let mut state = Self {
            setup,
            pending: Chores::NONE,
            stamp: Stamp::for_new_display(),
            cursor: Cursor::UNKNOWN,
            disturbance: Disturbance::None,
            orientation: Orientation::DEG_0,
            color_order: ColorOrder::Rgb,
            supply_on: true,
            has_reset_pin,
        };
        state.start_over();
        state
    }

    /// Assumes nothing of the chip.
    pub fn start_over(&mut self) {
        let needless = if self.has_reset_pin {
            Chores::REALIGN
        } else {
            Chores::NONE
        };
        self.pending = Chores::ALL.without(needless);
        self.disturbance = Disturbance::None;
    }

    /// Starts a call. Until [`finish`](Self::finish) it counts as cut, so that neither an error
    /// nor a dropped future needs any code of its own.
    #[inline(always)]
    pub fn begin(&mut self) -> Round {
        let round = self.pending.start();
        self.pending |= Chores::AFTER_A_CUT;
        round
    }

    #[inline(always)]
    pub fn finish(&mut self) {
        self.pending = Chores::NONE;
    }

    #[inline(always)]
    pub fn check_unlocked<E>(&self) -> Result<(), Error<E>> {
        if self.setup.locked {
            Err(Error::Locked)
        } else {
            Ok(())
        }
    }

    /// Keeps a setting and queues it. `false` if the command is no setting.
    pub fn set(&mut self, instruction: &Instruction<M::Chip>) -> bool {
        let Some(chores) = self.setup.remember(instruction) else {
            return false;
        };
        self.pending |= chores;
        if !self.supply_on && self.setup.switch != opcode::DISPLAY_OFF {
            self.supply_on = true;
            self.pending |= Chores::SUPPLY_ON;
        }
        true
    }

    /// Keeps a register's parameters and queues them.
    pub fn set_register(&mut self, opcode: u8, parameters: &[u8]) {
        self.pending |= self.setup.store(opcode, parameters).unwrap_or(Chores::NONE);
    }

    pub fn arrange(&mut self, orientation: Orientation, color_order: ColorOrder) {
        let mut toggles = self.orientation.toggles ^ orientation.toggles;
        if self.color_order != color_order {
            toggles |= remap::SWAP_COLORS;
        }
        if Layout::<M>::IS_PACKED {
            toggles &= !remap::VERTICAL;
        }
        self.setup
            .set_remap(self.setup.remap() ^ toggles & M::Chip::REMAP_BITS);
        (self.orientation, self.color_order) = (orientation, color_order);
        self.pending |= Self::REMAP | Self::OFFSET;
        self.stamp.renew();
    }

    pub fn layout(&self) -> Layout<M> {
        // Unmirrored columns put the last field of a word on the left.
        let reversed = Layout::<M>::IS_PACKED && self.setup.remap() & remap::MIRROR_COLUMNS == 0;
        let swaps_ends =
            !Layout::<M>::CHIP_SWAPS_ENDS && reversed != (self.color_order == ColorOrder::Bgr);
        Layout::new(self.orientation.swaps_axes(), swaps_ends)
    }

    pub fn disturb(&mut self, disturbance: Disturbance) {
        self.disturbance = self.disturbance.max(disturbance);
        self.stamp.renew();
    }

    /// Stops any scroll, after which the datasheets want RAM rewritten.
    pub fn end_scroll(&mut self) {
        if M::Chip::SCROLL.is_some() && self.disturbance == Disturbance::Scroll {
            self.pending |= Chores::STOP_SCROLL | Chores::CLEAR;
            self.disturbance = Disturbance::Remap;
        }
    }

    /// Queues what must happen before RAM is written or read.
    #[inline(always)]
    pub fn prepare_ram<E>(&mut self) -> Result<(), Error<E>> {
        self.check_unlocked()?;
        if self.disturbance != Disturbance::None {
            self.end_scroll();
            self.pending |= Self::REMAP;
            self.disturbance = Disturbance::None;
        }
        Ok(())
    }

    /// As [`prepare_ram`](Self::prepare_ram), for drawing that no frame knows of.
    pub fn prepare_drawing<E>(&mut self) -> Result<(), Error<E>> {
        self.prepare_ram()?;
        self.stamp.renew();
        Ok(())
    }

    pub fn forget_cursor(&mut self) {
        self.cursor.forget();
    }
}
