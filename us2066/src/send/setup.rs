//! The settings that a builder collects for `init`.

use super::steps::Waits;
use crate::chip::command::Command;
use crate::chip::error::CommandError;
use crate::chip::geometry::Geometry;
use crate::chip::glyph::GlyphSlots;
use crate::chip::module::Module;
use crate::chip::rom::Rom;
use crate::chip::shadow::ShadowRegisters;

/// Everything that `init` sends, except for the choice of ROM.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Setup {
    pub shadow: ShadowRegisters,
    /// The number of glyph slots, or `None` for the default of the ROM.
    pub slots: Option<GlyphSlots>,
    pub options: Options,
    /// Whether an earlier start has failed. It may have stopped in the middle of a command.
    pub was_interrupted: bool,
    /// Why a command was refused. `Builder::set` cannot fail, so `init` returns this error.
    pub error: Option<CommandError>,
}

/// How the bytes are sent.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Options {
    pub waits: Waits,
    /// Whether the program has called `Builder::plain`.
    pub is_plain: bool,
}

impl Setup {
    /// Returns the setup and the ROM of module `M`. Call this in a `const` block, so that the
    /// compiler works them out.
    pub const fn of<M: Module>() -> (Self, Rom) {
        let mut setup = Self {
            shadow: ShadowRegisters::new(Geometry::of::<M>()),
            slots: None,
            options: Options {
                waits: Waits::DEFAULT,
                is_plain: false,
            },
            was_interrupted: false,
            error: None,
        };
        setup.shadow.supply_on_gpio = M::SUPPLY_ON_GPIO;
        let (mut rom, mut commands) = (M::ROM, M::INIT);
        let mut names_scan = false;
        while let [command, rest @ ..] = commands {
            (setup, rom) = (setup.with(*command), rom_after(rom, *command));
            names_scan |= matches!(command, Command::ScanDirection { .. });
            commands = rest;
        }
        if names_scan {
            setup.shadow.mark_upright();
        }
        (setup, rom)
    }

    /// Returns the setup with `command` applied, or with its `error` set if the command is refused.
    pub const fn with(mut self, command: Command) -> Self {
        match command {
            Command::GlyphSlots(slots) => self.slots = Some(slots),
            Command::Clear
            | Command::Home
            | Command::ShiftCursor(_)
            | Command::ShiftDisplay(_)
            | Command::CgramAddress(_)
            | Command::DdramAddress(_) => self.error = Some(CommandError::NotASetting),
            _ => {}
        }
        if let Err(error) = self.shadow.apply(command) {
            self.error = Some(error);
        }
        self
    }
}

/// Returns the ROM that is in use after `command`, if `rom` was in use before it.
#[inline]
pub(crate) const fn rom_after(rom: Rom, command: Command) -> Rom {
    match command {
        Command::Rom(chosen) => chosen,
        _ => rom,
    }
}
