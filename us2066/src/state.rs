//! What the user wants on the glass, and what the controller has been told. Free of I/O.
//!
//! A call edits the wanted state (`Settings`, `commands`, `content`). The sender then drains `plan`, which
//! yields whatever still differs. While it sends, the state counts as torn, so an error or a
//! dropped future leaves a mark that makes the next call repair the controller first.

mod batch;
mod commands;
mod content;
mod plan;
mod script;
mod steps;
mod teller;

use batch::Batch;
use script::Action;
pub(crate) use steps::{Raw, Waits};
use teller::Told;

use crate::command::Direction;
use crate::geometry::Geometry;
use crate::memory::Memory;
use crate::opcode as op;
use crate::register::Register;
use crate::settings::Settings;
use crate::setup::Setup;
use crate::text::{Encoder, Flow, Typist};
use crate::{Orientation, Overflow, Rom};

/// How far each line is rotated to the left, in cells.
type Shifts = [u8; 4];

/// What moves relative to where it was. A move counts only once its call has succeeded, so a
/// retry does not make it twice.
#[derive(Clone, Copy, Debug)]
struct Place {
    typist: Typist,
    shifts: Shifts,
}

impl Place {
    const HOME: Self = Self {
        typist: Typist::HOME,
        shifts: [0; 4],
    };
}

/// Where a call leaves the controller's address counter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Pointer {
    /// Anywhere, unless the cursor can be seen.
    Free,
    AtCursor,
    /// At the cursor, which has just moved by one cell.
    Nudged(Direction),
    /// Where this address command puts it.
    At(u8),
    /// The same, in the entry mode for reading.
    Reading(u8),
}

/// What has to happen before ordinary sending. Each level includes those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Repair {
    Nothing,
    /// Get back to the fundamental command set.
    Realign,
    /// Send the settings, glyphs and text again, with the panel lit.
    Resend,
    /// Run the init sequence, which alone may choose the ROM.
    Configure,
    /// Pulse the reset pin first.
    Restart,
}

#[derive(Debug)]
pub(crate) struct State {
    geometry: Geometry,
    pub waits: Waits,

    pub wanted: Settings,
    orientation: Orientation,
    supply_on: bool,
    pub overflow: Overflow,
    pub encoder: Encoder,
    memory: Memory,
    /// As the last successful call left it.
    place: Place,
    /// Where the current call moves to, until its sending begins.
    move_to: Option<Place>,
    /// What the sending aims for.
    target: Place,
    /// What the current call asks for, until its sending begins.
    point_to: Option<Pointer>,
    pointer: Pointer,
    must_clear: bool,
    must_home: bool,

    told: Told,
    repair: Repair,
    script: &'static [Action],
    /// Set while bytes are under way.
    torn: bool,
    /// Raw bytes may have changed anything, which the next flush puts right.
    tampered: bool,
}

impl State {
    pub fn new(setup: &Setup, rom: Rom) -> Self {
        Self {
            geometry: setup.geometry,
            waits: setup.waits,
            wanted: setup.settings,
            orientation: setup.orientation,
            supply_on: true,
            overflow: Overflow::Wrap,
            encoder: Encoder::new(rom, setup.slots),
            memory: Memory::BLANK,
            place: Place::HOME,
            move_to: None,
            target: Place::HOME,
            point_to: None,
            pointer: Pointer::Free,
            must_clear: false,
            must_home: false,
            told: Told::NOTHING,
            repair: Repair::Restart,
            script: &[],
            torn: false,
            tampered: false,
        }
    }

    fn flow(&self) -> Flow {
        Flow {
            geometry: self.geometry,
            overflow: self.overflow,
            direction: if self.wanted.has(Register::Entry, op::INCREMENT) {
                Direction::Right
            } else {
                Direction::Left
            },
        }
    }

    fn require(&mut self, repair: Repair) {
        self.repair = self.repair.max(repair);
    }

    pub fn restart(&mut self) {
        self.require(Repair::Restart);
    }

    /// Starts sending. Returns whether the bus may have to finish a cut byte first.
    pub fn begin(&mut self) -> bool {
        if self.torn {
            self.require(Repair::Resend);
        }
        self.torn = true;
        self.target = self.move_to.take().unwrap_or(self.place);
        self.pointer = match self.point_to.take() {
            Some(pointer) => pointer,
            None if self.repair >= Repair::Resend => Pointer::AtCursor,
            None => Pointer::Free,
        };
        let insisted = self.wanted.take_insisted();
        self.told.registers.set_where(insisted, None);
        self.plan_repair();
        self.repair >= Repair::Resend
    }

    /// Notes that everything planned has arrived.
    pub fn finish(&mut self) {
        self.place = self.target;
        self.repair = Repair::Nothing;
        self.torn = false;
    }

    /// Whether the last thing sent was a whole raw write, which the next one may continue.
    pub fn is_mid_raw(&self) -> bool {
        self.repair == Repair::Realign && !self.torn
    }

    pub fn begin_raw(&mut self) {
        self.require(Repair::Realign);
        self.tampered = true;
        self.torn = true;
    }

    /// Starts a read, which may move the address counter.
    pub fn begin_read(&mut self, moves_address: bool) {
        if moves_address {
            self.point_afresh(Pointer::AtCursor);
        }
        self.torn = true;
    }

    /// Notes that a raw write or a read went through.
    pub fn finish_transfer(&mut self) {
        self.torn = false;
    }
}
