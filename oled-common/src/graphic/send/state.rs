//! What the user wants of the chip, and what the driver knows of it.

use super::dimming::Dimmer;
use super::pending::{Pending, PendingCommands};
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
    /// An interrupted write may have left the chip with half a pixel.
    pub(super) may_be_mid_pixel: bool,
    /// Where that pixel can be ended, because the call in hand draws over it.
    pub(super) next_pixel: RamPoint,
    disturbance: Disturbance,
    pub orientation: Orientation,
    pub color_order: ColorOrder,
    pub supply_on: bool,
    pub has_reset_pin: bool,
    /// A pointer, so that firmware which never dims holds none of that code.
    pub(super) dimmer: Option<Dimmer<M::Chip>>,
}

impl<M: Module> State<M> {
    const REMAP: Pending = Pending::of(Setting::Register(Setup::<M::Chip>::REMAP.index));
    const OFFSET: Pending = Pending::of(Setting::Register(Setup::<M::Chip>::OFFSET.index));

    const START_LINE: Pending = Pending::of(Setting::Register(Setup::<M::Chip>::START_LINE.index));

    /// An upright display whose init is pending.
    pub fn new(mut setup: Setup<M::Chip>, has_reset_pin: bool) -> Self {
        setup.set_remap(setup.remap() & !(remap::DEPTH_MASK | remap::VERTICAL) | M::Format::DEPTH);
        let mut state = Self {
            setup,
            pending: Pending::NONE,
            generation: Generation::for_new_display(),
            may_be_mid_pixel: false,
            next_pixel: RamPoint::ORIGIN,
            disturbance: Disturbance::None,
            orientation: Orientation::DEG_0,
            color_order: ColorOrder::Rgb,
            supply_on: true,
            has_reset_pin,
            dimmer: None,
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
        if Layout::<M>::SCROLLS_BY_START_LINE {
            self.setup.top_row = 0;
        }
    }

    /// Starts a call. Until [`finish`](Self::finish) it counts as interrupted, so that neither an error
    /// nor a dropped future needs any code of its own.
    pub fn begin(&mut self) -> PendingCommands {
        if M::Chip::UNLOCK_KEYS.len() > 1 && self.pending != Pending::NONE {
            self.pending |= Pending::of(Setting::Unlock) | Pending::of(Setting::Lock);
        }
        let commands = self.pending.start();
        self.pending |= Pending::AFTER_AN_INTERRUPTION;
        commands
    }

    pub fn finish(&mut self) {
        self.pending = Pending::NONE;
    }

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
        if toggles != 0 {
            self.setup.top_row = 0;
        }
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
        if Layout::<M>::SHIFTS_START_LINE {
            self.pending |= Self::START_LINE;
        }
        self.generation.advance();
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
    #[inline]
    pub fn prepare_pixels(&mut self, window: &Window) {
        if self.may_be_mid_pixel || self.pending != Pending::NONE {
            self.next_pixel = self
                .ram_area(&Window {
                    width: 1,
                    height: 1,
                    ..*window
                })
                .first;
            self.pending |= Pending::END_PIXEL | Self::REMAP;
        }
    }

    /// Both of the above.
    #[inline(never)]
    pub fn prepare_window<E>(&mut self, window: &Window) -> Result<(), Error<E>> {
        self.prepare_drawing()?;
        self.prepare_pixels(window);
        Ok(())
    }

    /// Queues what must happen before a picture is sent that covers the screen.
    #[inline]
    pub fn prepare_screen<E>(&mut self) -> Result<(), Error<E>> {
        self.prepare_ram()?;
        self.prepare_pixels(&Window::sized(1, 1));
        Ok(())
    }

    /// Makes the glass that of the picture with `generation`. Returns whether it was another's.
    pub fn adopt(&mut self, generation: &mut Generation) -> bool {
        let is_foreign = *generation != self.generation;
        if is_foreign {
            self.generation.advance();
            *generation = self.generation;
        }
        is_foreign
    }
}
