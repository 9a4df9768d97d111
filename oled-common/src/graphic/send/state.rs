//! The running state of a display: its settings, and what the driver knows about the chip.

use super::dimming::{self, Dimmer};
use super::pending::{self, Pending};
use crate::graphic::chip::engine::RamPoint;
use crate::graphic::chip::instruction::Instruction;
use crate::graphic::chip::module::Module;
use crate::graphic::chip::options::Options;
use crate::graphic::chip::registers::{Setting, ShadowRegisters};
use crate::graphic::chip::setup::Setup;
use crate::graphic::chip::{Tables, opcode};
use crate::graphic::error::Error;
use crate::graphic::frame::generation::Generation;
use crate::graphic::frame::layout::Layout;
use crate::graphic::frame::ram::RamMap;
use crate::graphic::pixel::format::WireFormat;
use crate::graphic::pixel::orientation::{ColorOrder, Orientation};
use crate::graphic::pixel::remap;
use crate::graphic::pixel::window::Window;

/// What a program's own commands have done that must be undone before the driver draws again.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Disturbance {
    None,
    /// They may have changed the remap.
    Remap,
    /// They have started the hardware scroll, which moves RAM.
    Scroll,
}

/// Everything that a display keeps, apart from its wires.
pub struct State<M: Module> {
    pub map: RamMap<M>,
    /// Whether an interrupted write may have left the chip with half a pixel.
    pub(super) may_be_mid_pixel: bool,
    /// A pixel that the present call will draw over, so that half a pixel can be ended there unseen.
    pub(super) next_pixel: RamPoint,
    disturbance: Disturbance,
    pub orientation: Orientation,
    pub color_order: ColorOrder,
    /// Whether the program wants the panel supply on.
    pub supply_on: bool,
    pub options: Options,
    pub registers: ShadowRegisters<M::Chip>,
    pub pending: Pending,
    pub generation: Generation,
    pub(super) dimmer: Option<Dimmer<M::Chip>>,
}

impl<M: Module> State<M> {
    const REMAP: Pending = Pending::of_register::<M::Chip>(opcode::REMAP);
    const OFFSET: Pending = Pending::of_register::<M::Chip>(opcode::DISPLAY_OFFSET);
    const START_LINE: Pending = Pending::of_register::<M::Chip>(opcode::START_LINE);
    const MASTER_CURRENT: Pending =
        Pending::of_register::<M::Chip>(M::Chip::DIALECT.master_current());
    const PRECHARGE_SPEEDS: Option<Pending> = match M::Chip::PRECHARGE_SPEEDS {
        Some(opcode) => Some(Pending::of_register::<M::Chip>(opcode)),
        None => None,
    };
    const SUPPLY_GPIO: Option<Pending> = match (M::SUPPLY_GPIO, M::Chip::GPIO) {
        (Some(_), Some(opcode)) => Some(Pending::of_register::<M::Chip>(opcode)),
        _ => None,
    };

    /// An upright display whose whole init is pending.
    pub fn new(setup: &Setup<M::Chip>, options: Options, dimmer: Option<Dimmer<M::Chip>>) -> Self {
        let mut state = Self {
            map: RamMap::new(setup.first_column),
            may_be_mid_pixel: false,
            next_pixel: RamPoint::ORIGIN,
            disturbance: Disturbance::None,
            orientation: Orientation::DEG_0,
            color_order: ColorOrder::Rgb,
            supply_on: true,
            options,
            registers: setup.registers,
            pending: Pending::NONE,
            generation: Generation::for_new_display(),
            dimmer,
        };
        let upright = setup.registers.remap() & !(remap::DEPTH_MASK | remap::VERTICAL);
        state.registers.set_remap(upright | M::Format::DEPTH);
        if upright & remap::MIRROR_COLUMNS != 0 {
            state.map.mirror_columns();
        }
        state.start_over();
        state
    }

    /// Makes the whole init pending, which assumes nothing about the chip.
    pub fn start_over(&mut self) {
        self.pending = if self.options.power_on_wait.is_none() {
            Pending::ALL.without(Pending::only(pending::RESYNCHRONISE))
        } else {
            Pending::ALL
        };
        self.disturbance = Disturbance::None;
        self.map.unscroll();
    }

    /// Starts a call, and returns the commands that must go out before its operation.
    ///
    /// Until [`finish`](Self::finish), the state is that of an interrupted call. So neither an error nor
    /// a dropped future needs any code of its own: the next call finds the recovery pending.
    pub fn begin(&mut self) -> Pending {
        if M::Chip::UNLOCK_KEYS.len() > 1 && self.pending != Pending::NONE {
            self.pending |= Pending::only(pending::UNLOCK) | Pending::only(pending::LOCK);
        }
        self.keep_power_order();
        let commands = self.pending;
        self.pending |= Pending::AFTER_AN_INTERRUPTION;
        commands
    }

    /// Adjusts the pending commands for the registers that switch a supply: the regulator's, and the
    /// GPIO's on some boards. In their usual place among the registers, those could break the
    /// datasheet's order.
    pub(super) fn keep_power_order(&mut self) {
        if let Some(regulator) = self.stopped_regulator() {
            let is_lit = self.registers.switch != opcode::DISPLAY_OFF;
            if is_lit || self.pending.contains(Pending::only(pending::CLEAR)) {
                self.start_regulator();
            } else if self
                .pending
                .contains(regulator | Pending::only(pending::SWITCH))
            {
                // The panel may still be on, and it must go off before the regulator does.
                self.pending |= Pending::only(pending::DARKEN);
            }
        }
        if let Some(gpio) = Self::SUPPLY_GPIO {
            // The commands that switch the supply send this register too, at the right moment.
            if !self.supply_on && self.pending.contains(gpio) {
                self.pending |= Pending::only(pending::SUPPLY_OFF);
            }
            if !self.supply_on || self.pending.contains(Pending::only(pending::SUPPLY_ON)) {
                self.pending = self.pending.without(gpio);
            }
        }
    }

    /// Returns the command that sets the regulator, if the program has switched the regulator off.
    fn stopped_regulator(&self) -> Option<Pending> {
        let place = ShadowRegisters::<M::Chip>::REGULATOR?;
        let is_off = self.registers.byte(place) == Some(0);
        is_off.then_some(Pending::of(Setting::Register(place.index)))
    }

    /// Switches the regulator on again, if the program has switched it off.
    fn start_regulator(&mut self) {
        if let Some(regulator) = self.stopped_regulator() {
            self.registers.start_regulator();
            self.pending |= regulator;
        }
    }

    /// Ends a call that has sent everything.
    pub fn finish(&mut self) {
        self.pending = Pending::NONE;
    }

    pub fn check_unlocked<E>(&self) -> Result<(), Error<E>> {
        if self.registers.is_locked {
            Err(Error::Locked)
        } else {
            Ok(())
        }
    }

    /// Stores a setting and makes it pending. Returns `false` if the command is not a setting.
    pub fn set(&mut self, instruction: &Instruction<M::Chip>) -> bool {
        let Some(setting) = self.registers.remember(instruction) else {
            return false;
        };
        self.pending |= Pending::of(setting);
        if self.stopped_regulator() == Some(Pending::of(setting))
            && self.registers.switch != opcode::DISPLAY_OFF
        {
            // The panel cannot run without the regulator, so the display goes to sleep first.
            self.registers.switch = opcode::DISPLAY_OFF;
            self.pending |= Pending::only(pending::DARKEN);
        }
        if !self.supply_on && self.registers.switch != opcode::DISPLAY_OFF {
            self.supply_on = true;
            self.pending |= Pending::only(pending::SUPPLY_ON);
        }
        true
    }

    /// Stores a register's parameters and makes it pending.
    pub fn set_register(&mut self, opcode: u8, parameters: &[u8]) {
        let setting = self.registers.store(opcode, parameters);
        self.pending |= setting.map_or(Pending::NONE, Pending::of);
    }

    pub fn set_dim_level(&mut self, level: u8) {
        self.registers.dim_level = level;
        self.dimmer = Some(dimming::dim);
        self.pending |= dimming::settings::<M::Chip>();
        self.match_precharge_speeds();
    }

    /// Makes the second pre-charge speeds pending if the contrasts are about to be scaled anew, which
    /// happens whenever the master current of a dimmed display is sent.
    pub fn match_precharge_speeds(&mut self) {
        if let (Some(speeds), Some(_)) = (Self::PRECHARGE_SPEEDS, self.dimmer) {
            if self.pending.contains(Self::MASTER_CURRENT) {
                self.pending |= speeds;
            }
        }
    }

    /// Changes the orientation and the colour order. The chip's remap does as much of that as it can, and
    /// the layout does the rest.
    pub fn arrange(&mut self, orientation: Orientation, color_order: ColorOrder) {
        let mut toggles = self.orientation.toggles ^ orientation.toggles;
        if toggles != 0 {
            self.map.unscroll();
        }
        if toggles & remap::MIRROR_COLUMNS != 0 {
            self.map.mirror_columns();
        }
        if self.color_order != color_order {
            toggles |= remap::SWAP_COLORS;
        }
        if Layout::<M>::IS_PACKED {
            toggles &= !remap::VERTICAL;
        }
        let bits = self.registers.remap() ^ toggles & M::Chip::REMAP_BITS;
        self.registers.set_remap(bits);
        (self.orientation, self.color_order) = (orientation, color_order);

        self.map.swaps_ends = Layout::<M>::is_reversed(bits) != (color_order == ColorOrder::Bgr);
        self.map.swaps_axes = orientation.swaps_axes();

        self.pending |= Self::REMAP | Self::OFFSET;
        if RamMap::<M>::SHIFTS_START_LINE {
            self.pending |= Self::START_LINE;
        }
        self.generation.advance();
    }

    pub fn layout(&self) -> Layout<M> {
        self.map.layout()
    }

    /// Reorders values for red, green and blue into those for the chip's outputs A, B and C, or back.
    pub fn by_output(&self, [red, green, blue]: [u8; 3]) -> [u8; 3] {
        // A pixel's first field drives output C, unless the chip or the driver swaps the ends.
        if self.registers.remap() & remap::SWAP_COLORS != 0 || self.layout().swaps_ends {
            [red, green, blue]
        } else {
            [blue, green, red]
        }
    }

    /// Notes what a command of the program's own may have done to the chip.
    pub fn disturb(&mut self, disturbance: Disturbance) {
        self.disturbance = self.disturbance.max(disturbance);
        self.generation.advance();
    }

    /// Whether the program has started the hardware scroll.
    pub fn is_scrolling(&self) -> bool {
        M::Chip::SCROLL.is_some() && self.disturbance == Disturbance::Scroll
    }

    /// Stops the hardware scroll, if it is running. The datasheets want RAM rewritten after that, so it
    /// is cleared.
    pub fn end_scroll(&mut self) {
        if self.is_scrolling() {
            self.pending |= Pending::only(pending::STOP_SCROLL)
                | Pending::only(pending::END_PIXEL)
                | Self::REMAP
                | Pending::only(pending::CLEAR);
            self.disturbance = Disturbance::Remap;
        }
    }

    /// Gets the chip ready for a call that writes or reads RAM, by undoing any [`Disturbance`]. Such a
    /// call does this once it has checked its input.
    pub fn prepare_ram<E>(&mut self) -> Result<(), Error<E>> {
        self.check_unlocked()?;
        self.start_regulator();
        if self.disturbance != Disturbance::None {
            self.end_scroll();
            self.pending |= Self::REMAP;
            self.disturbance = Disturbance::None;
        }
        Ok(())
    }

    /// Does what [`prepare_ram`](Self::prepare_ram) does, for a call that sends pixels, and also ends any
    /// half pixel that an interruption has left. The call must draw the top left of `window`.
    pub fn prepare_pixels<E>(&mut self, window: &Window) -> Result<(), Error<E>> {
        self.prepare_ram()?;
        // If a recovery is among the pending commands, it will set `may_be_mid_pixel`.
        if self.may_be_mid_pixel || self.pending != Pending::NONE {
            let corner = Window {
                width: 1,
                height: 1,
                ..*window
            };
            self.next_pixel = self.map.area(&corner).first;
            self.pending |= Pending::only(pending::END_PIXEL) | Self::REMAP;
        }
        Ok(())
    }

    /// Takes back the part of [`prepare_pixels`](Self::prepare_pixels) that blackens a pixel, for a
    /// call that may yet give up before it draws. If all of RAM is to be cleared, that does no harm.
    pub fn postpone_end_pixel(&mut self) {
        if !self.pending.contains(Pending::only(pending::CLEAR)) {
            self.pending = self.pending.without(Pending::only(pending::END_PIXEL));
        }
    }
}
