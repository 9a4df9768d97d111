//! What the user wants of the chip, and what the driver knows of it.

use super::pending::{Pending, PendingCommands};
use super::pointer::AddressPointer;
use crate::graphic::chip::engine::RamPoint;
use crate::graphic::chip::instruction::Instruction;
use crate::graphic::chip::module::Module;
use crate::graphic::chip::setup::{Setting, Setup};
use crate::graphic::chip::{Chip, opcode};
use crate::graphic::error::Error;
use crate::graphic::frame::generation::Generation;
use crate::graphic::frame::layout::Layout;
use crate::graphic::pixel::format::PixelFormat;
use crate::graphic::pixel::orientation::{ColorOrder, Orientation};
use crate::graphic::pixel::remap;
use crate::graphic::pixel::window::Window;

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
    pub pending: Pending,
    pub generation: Generation,
    pub(super) pointer: AddressPointer,
    /// An interrupted write may have left the chip with half a pixel.
    pub(super) may_be_mid_pixel: bool,
    /// Where that pixel can be ended, because the call in hand draws over it.
    pub(super) next_pixel: RamPoint,
    disturbance: Disturbance,
    pub orientation: Orientation,
    pub color_order: ColorOrder,
    pub supply_on: bool,
    pub has_reset_pin: bool,
}

impl<M: Module> State<M> {
    const REMAP: Pending = Pending::of(Setting::Register(Setup::<M::Chip>::REMAP.index));
    const OFFSET: Pending = Pending::of(Setting::Register(Setup::<M::Chip>::OFFSET.index));

    const START_LINE: Pending = Pending::of(Setting::Register(Setup::<M::Chip>::START_LINE.index));
    /// Whether the chip's start line can differ from the one that the user sets.
    pub(super) const SHIFTS_START_LINE: bool = M::SETUP.start_line_base(remap::REVERSE_SCAN) != 0;

    /// An upright display whose init is pending.
    #[inline(always)]
    pub fn new(mut setup: Setup<M::Chip>, has_reset_pin: bool) -> Self {
        setup.set_remap(setup.remap() & !(remap::DEPTH_MASK | remap::VERTICAL) | M::Format::DEPTH);
        let mut state = Self {
            setup,
            pending: Pending::NONE,
            generation: Generation::for_new_display(),
            pointer: AddressPointer::UNKNOWN,
            may_be_mid_pixel: false,
            next_pixel: RamPoint::ORIGIN,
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
            Pending::RESYNCHRONISE
        } else {
            Pending::NONE
        };
        self.pending = Pending::ALL.without(needless);
        self.disturbance = Disturbance::None;
    }

    /// Starts a call. Until [`finish`](Self::finish) it counts as interrupted, so that neither an error
    /// nor a dropped future needs any code of its own.
    #[inline(always)]
    pub fn begin(&mut self) -> PendingCommands {
        if M::Chip::UNLOCK_KEYS.len() > 1 && self.pending != Pending::NONE {
            self.pending |= Pending::of(Setting::Unlock) | Pending::of(Setting::Lock);
        }
        let commands = self.pending.start();
        self.pending |= Pending::AFTER_AN_INTERRUPTION;
        commands
    }

    #[inline(always)]
    pub fn finish(&mut self) {
        self.pending = Pending::NONE;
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
        let Some(setting) = self.setup.remember(instruction) else {
            return false;
        };
        self.pending |= Pending::of(setting);
        if !self.supply_on && self.setup.switch != opcode::DISPLAY_OFF {
            self.supply_on = true;
            self.pending |= Pending::SUPPLY_ON;
        }
        true
    }

    /// Keeps a register's parameters and queues them.
    pub fn set_register(&mut self, opcode: u8, parameters: &[u8]) {
        self.pending |= self
            .setup
            .store(opcode, parameters)
            .map_or(Pending::NONE, Pending::of);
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
        if Self::SHIFTS_START_LINE {
            self.pending |= Self::START_LINE;
        }
        self.generation.advance();
    }

    /// The parameter of A1h that shows the picture from `line` on.
    pub(super) fn shifted_start_line(&self, line: u8) -> u8 {
        let base = M::SETUP.start_line_base(self.setup.remap());
        ((u16::from(line) + u16::from(base)) % u16::from(M::Chip::ROWS)) as u8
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
        self.generation.advance();
    }

    pub fn is_scrolling(&self) -> bool {
        M::Chip::SCROLL.is_some() && self.disturbance == Disturbance::Scroll
    }

    /// Stops any scroll, after which the datasheets want RAM rewritten.
    pub fn end_scroll(&mut self) {
        if self.is_scrolling() {
            self.pending |=
                Pending::STOP_SCROLL | Pending::END_PIXEL | Self::REMAP | Pending::CLEAR;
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
        self.generation.advance();
        Ok(())
    }

    /// Queues what must happen before pixels are sent, the first of them to `window`.
    #[inline(never)]
    pub fn prepare_pixels(&mut self, window: &Window) {
        if self.may_be_mid_pixel || self.pending != Pending::NONE {
            self.next_pixel = self.ram_area(*window).first;
            self.pending |= Pending::END_PIXEL | Self::REMAP;
        }
    }

    /// Makes the next window whole. Each call that draws starts so, and then noise on the bus
    /// spoils one call only.
    pub fn forget_pointer(&mut self) {
        self.pointer.forget();
    }
}
