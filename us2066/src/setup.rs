//! What a builder collects for `init`.

use crate::command::GlyphSlots;
use crate::error::Refusal;
use crate::geometry::Geometry;
use crate::settings::Settings;
use crate::state::Waits;
use crate::{Command, Module, Orientation, Rom};

/// The ROM is kept apart from this, so that the compiler can drop a default that is overridden.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Setup {
    pub geometry: Geometry,
    pub settings: Settings,
    pub slots: Option<GlyphSlots>,
    pub orientation: Orientation,
    pub waits: Waits,
    /// Why a command did not suit the module.
    pub refusal: Option<Refusal>,
}

impl Setup {
    /// A module's own setup and ROM, for use at compile time.
    pub const fn of<M: Module>() -> (Self, Rom) {
        let geometry = Geometry::of::<M>();
        let mut setup = Self {
            geometry,
            settings: Settings::new(geometry),
            slots: None,
            orientation: Orientation::DEG_0,
            waits: Waits::DEFAULT,
            refusal: None,
        };
        let (mut rom, mut commands) = (M::ROM, M::INIT);
        while let [command, rest @ ..] = commands {
            (setup, rom) = (setup.with(*command), rom_after(rom, *command));
            commands = rest;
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
            | Command::DdramAddress(_) => self.refusal = Some(Refusal::NotASetting),
            _ => {}
        }
        if let Err(refusal) = self.settings.apply(command) {
            self.refusal = Some(refusal);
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
