//! What the generic display needs to know about a controller.

use core::fmt::Debug;

use bytemuck::Pod;

pub mod dialect;
pub mod engine;
pub mod gray_table;
pub mod instruction;
pub mod module;
pub mod opcode;
mod scroll;
pub mod setup;
pub mod value;

use self::dialect::Dialect;
use self::engine::EngineLimits;
use self::gray_table::GrayCommands;
use self::instruction::Instruction;
use self::module::PowerTiming;
use crate::graphic::pixel::rgb332::USUAL_LOW_BITS;

/// Implemented by this family's chip crates alone, and no part of their stable API.
pub trait Sealed {}

/// A graphic controller of the family. This trait is sealed.
pub trait Chip: Sealed + Copy + Debug + Eq + Send + Sync + 'static {
    /// The chip's typed commands.
    type Command: Copy + Debug;
    /// The chip's gamma table.
    type GrayTable: GrayCommands;
    /// Columns of RAM.
    const COLUMNS: u8;
    /// Rows of RAM.
    const ROWS: u8;
    /// The waits of a module that states none of its own.
    const POWER_TIMING: PowerTiming;

    /// Memory with a bit for each row of RAM.
    #[doc(hidden)]
    type RowBits: Pod + Send + Sync;
    /// Memory with a bit for each column of RAM.
    #[doc(hidden)]
    type ColumnBits: Pod + Send + Sync;
    #[doc(hidden)]
    const DIALECT: Dialect;
    /// The settings that the driver remembers, in the order in which init sends them.
    #[doc(hidden)]
    const REGISTERS: &'static [Register];
    /// The bits of A0h below the colour depth that this chip has.
    #[doc(hidden)]
    const REMAP_BITS: u8;
    /// The highest colour depth of A0h, in place.
    #[doc(hidden)]
    const LAST_DEPTH: u8;
    #[doc(hidden)]
    const FEWEST_SCANNED_ROWS: u8;
    /// The highest divider of B3h.
    #[doc(hidden)]
    const LAST_DIVIDER: u8 = if Self::DIALECT.is_inline() { 15 } else { 8 };
    #[doc(hidden)]
    const HAS_256_COLORS: bool = true;
    /// The parameters of FDh after which the chip accepts every command. The first undoes a lock.
    /// If there are more, they all go before every setting.
    #[doc(hidden)]
    const UNLOCK_KEYS: &'static [u8] = &[opcode::KEY_UNLOCK];
    /// A register after which the chip needs time, and how many microseconds.
    #[doc(hidden)]
    const SLOW_REGISTER: Option<(u8, u32)> = None;
    /// BBh is the pre-charge voltage of all outputs, and dimming lowers it.
    #[doc(hidden)]
    const DIMS_PRECHARGE: bool = true;
    #[doc(hidden)]
    const ENGINE: EngineLimits = EngineLimits::SSD1331;
    #[doc(hidden)]
    const SCROLL: Option<ScrollOpcodes> = None;
    /// The low bits that the chip adds to C, B and A of a 256-colour pixel whose top bit is set.
    #[doc(hidden)]
    const LOW_BITS_256: [u8; 3] = USUAL_LOW_BITS;

    #[doc(hidden)]
    fn encode(command: Self::Command) -> Instruction<Self>;
}

/// A command whose parameters stay in force.
#[derive(Clone, Copy, Debug)]
pub struct Register {
    pub(crate) opcode: u8,
    pub(crate) len: u8,
}

impl Register {
    /// A register with one parameter.
    pub const fn byte(opcode: u8) -> Self {
        Self::bytes(opcode, 1)
    }

    /// A register with `len` parameters.
    pub const fn bytes(opcode: u8, len: u8) -> Self {
        Self { opcode, len }
    }
}

/// The commands of a chip's hardware scroll.
#[derive(Clone, Copy, Debug)]
pub struct ScrollOpcodes {
    /// Describes the movement.
    pub setup: u8,
    /// Starts it.
    pub start: u8,
    /// Stops it.
    pub stop: u8,
    /// How long the chip may go on moving RAM after the stop, in nanoseconds.
    pub stop_ns: u32,
}

/// The chip takes pixels in format `F`.
#[diagnostic::on_unimplemented(message = "the {Self} has no pixel format `{F}`")]
pub trait Supports<F>: Chip {}

/// The chip draws lines and rectangles by itself: the SSD1331 and SSD1332.
#[diagnostic::on_unimplemented(
    message = "the {Self} has no drawing engine",
    note = "draw the shapes of embedded-graphics instead"
)]
pub trait HasEngine: Chip {}

/// The chip scrolls by itself: the SSD1331, SSD1351 and SSD1357.
#[diagnostic::on_unimplemented(
    message = "the {Self} has no hardware scroll",
    note = "`Frame::scroll` works on every chip"
)]
pub trait HasScroll: Chip {
    /// Describes the movement.
    type Scroll: Into<Self::Command>;
}

/// The chip's modules bring out the FR pin: the SSD1333.
#[diagnostic::on_unimplemented(
    message = "modules with the {Self} have no FR pin",
    note = "use `flush`"
)]
pub trait HasFrameSync: Chip {}

/// The chip has a status register: the SSD1331 and SSD1332.
#[diagnostic::on_unimplemented(
    message = "the {Self} has no status register",
    note = "the display's getters, such as `is_asleep`, work on every chip"
)]
pub trait HasStatus: Chip {}

/// Gives a chip its `setup` function, from the `const fn encode` of its `Command`.
#[doc(hidden)]
#[macro_export]
macro_rules! setup_from_commands {
    ($chip:ident) => {
        impl $crate::internal::Sealed for $chip {}

        impl $chip {
            /// `base` with `commands` applied, for the `SETUP` of a module.
            ///
            /// Start from [`DEFAULTS`](Self::DEFAULTS) or from another module's setup.
            pub const fn setup(mut base: Setup<Self>, mut commands: &[Command]) -> Setup<Self> {
                while let [command, rest @ ..] = commands {
                    base = base.with(&command.encode());
                    commands = rest;
                }
                base
            }
        }
    };
}
