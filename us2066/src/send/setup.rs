//! What a builder collects for `init`.

use super::steps::Waits;
use crate::chip::command::Command;
use crate::chip::error::CommandError;
use crate::chip::geometry::Geometry;
use crate::chip::glyph::GlyphSlots;
use crate::chip::module::Module;
use crate::chip::rom::Rom;
use crate::chip::shadow::ShadowRegisters;

/// The ROM is kept apart from this, so that the compiler can drop a default that is overridden.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Setup {
    pub shadow: ShadowRegisters,
    pub slots: Option<GlyphSlots>,
    pub options: Options,
    /// An earlier start failed, perhaps in the middle of a command.
    pub was_interrupted: bool,
    /// Why a command did not suit the module.
    pub error: Option<CommandError>,
}

/// How the bytes are sent.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Options {
    pub waits: Waits,
    pub is_plain: bool,
}

impl Setup {
    /// A module's own setup and ROM, for use at compile time.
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

#[inline]
pub(crate) const fn rom_after(rom: Rom, command: Command) -> Rom {
    match command {
        Command::Rom(chosen) => chosen,
        _ => rom,
    }
}
