//! What the generic display needs to know about a controller.

use core::fmt::Debug;

use bytemuck::Pod;

pub mod dialect;
pub mod engine;
pub mod gray_table;
pub mod instruction;
pub mod module;
pub mod opcode;
pub mod options;
pub mod registers;
mod scroll;
pub mod setup;
pub mod value;

use self::dialect::Dialect;
use self::engine::EngineLimits;
use self::gray_table::GrayCommands;
use self::instruction::Instruction;
use self::module::PowerTiming;
use crate::graphic::pixel::rgb332::USUAL_LOW_BITS;

/// A graphic controller of the family. This trait is sealed.
pub trait Chip: Tables + Copy + Debug + Eq + Send + Sync + 'static {
    /// The chip's typed commands.
    type Command: Copy + Debug;
    /// The chip's gamma table.
    type GrayTable: GrayCommands;
    /// How many columns its RAM has.
    const COLUMNS: u8;
    /// How many rows its RAM has.
    const ROWS: u8;
    /// The waits of power-up and power-down, for a module that states none of its own.
    const POWER_TIMING: PowerTiming;

    /// Turns a typed command into its opcode and parameters.
    #[doc(hidden)]
    fn encode(command: Self::Command) -> Instruction<Self>;
}

/// The facts from a chip's datasheet that only the driver needs. The family's chip crates implement
/// this trait, and it may change in any release, which is what seals [`Chip`].
pub trait Tables {
    /// An array of words with at least one bit for each row of RAM.
    type RowBits: Pod + Send + Sync;
    /// An array of words with at least one bit for each column of RAM.
    type ColumnBits: Pod + Send + Sync;
    /// How the chip tells a command's parameters from pixels.
    const DIALECT: Dialect;
    /// The settings that the driver remembers, in the order in which init sends them. There is room
    /// for 16 registers with 24 parameter bytes in all. A longer table fails the build.
    const REGISTERS: &'static [Register];
    /// Which of the remap's bits (A0h) the chip has, apart from the colour depth.
    const REMAP_BITS: u8;
    /// The highest colour depth that the remap accepts, in the bits where the remap has it.
    const LAST_DEPTH: u8;
    /// The lowest multiplex ratio.
    const FEWEST_SCANNED_ROWS: u8;
    /// The highest value of the clock's divider (B3h).
    const LAST_DIVIDER: u8 = if Self::DIALECT.is_inline() { 15 } else { 8 };
    /// Whether the chip has a format of one byte a pixel.
    const HAS_256_COLORS: bool = true;
    /// The parameters of the lock command (FDh) after which the chip accepts every command. The
    /// first one undoes a lock. If there are several, the driver sends them all before any setting.
    const UNLOCK_KEYS: &'static [u8] = &[opcode::KEY_UNLOCK];
    /// The opcode of the register that switches the logic's regulator off (0) and on (1), and the
    /// time in microseconds that the regulator takes to settle. RAM and the panel both need it.
    const REGULATOR: Option<(u8, u32)> = None;
    /// The opcode of the register that sets the chip's own two GPIO pins, with two bits for each.
    const GPIO: Option<u8> = None;
    /// The opcode of the register whose second pre-charge speeds should match the contrasts. Its
    /// parameters are colour A's speed, and then an opcode and a speed for each of B and C.
    const PRECHARGE_SPEEDS: Option<u8> = None;
    /// Whether BBh sets the pre-charge voltage of all outputs, so that dimming can lower it.
    const DIMS_PRECHARGE: bool = true;
    /// The speed and the limits of the drawing engine. A chip without one ignores this.
    const ENGINE: EngineLimits = EngineLimits::SSD1331;
    /// The commands of the hardware scroll, if the chip has one.
    const SCROLL: Option<ScrollOpcodes> = None;
    /// How the chip widens a 256-colour pixel. For each of the fields C, B and A whose top bit is
    /// set, it fills the low bits with these.
    const LOW_BITS_256: [u8; 3] = USUAL_LOW_BITS;
}

/// A command whose parameters stay in force, as a row of [`Tables::REGISTERS`].
#[derive(Clone, Copy, Debug)]
pub struct Register {
    pub(crate) opcode: u8,
    pub(crate) len: u8,
}

impl Register {
    /// The most registers that a chip can have. Each takes a bit in the set of pending commands.
    pub(crate) const MOST: u8 = 16;
    /// The most parameter bytes that a chip's registers can have together, as the SSD1331's do.
    pub(crate) const MOST_BYTES: usize = 24;

    /// A register with one parameter.
    pub const fn byte(opcode: u8) -> Self {
        Self::bytes(opcode, 1)
    }

    /// A register with `len` parameters.
    pub const fn bytes(opcode: u8, len: u8) -> Self {
        Self { opcode, len }
    }

    /// Whether the shadow registers have room for all of `table`.
    pub(crate) const fn fit(table: &[Self]) -> bool {
        let (mut rest, mut bytes) = (table, 0);
        while let [register, later @ ..] = rest {
            (rest, bytes) = (later, bytes + register.len as usize);
        }
        table.len() <= Self::MOST as usize && bytes <= Self::MOST_BYTES
    }
}

/// The commands of a chip's hardware scroll.
#[derive(Clone, Copy, Debug)]
pub struct ScrollOpcodes {
    /// The command that describes the movement.
    pub setup: u8,
    /// The command that starts it.
    pub start: u8,
    /// The command that stops it.
    pub stop: u8,
    /// How long the chip may go on moving RAM after the stop, in nanoseconds.
    pub stop_ns: u32,
}

/// A chip that accepts pixels in the format `F`.
#[diagnostic::on_unimplemented(message = "the {Self} has no pixel format `{F}`")]
pub trait Supports<F>: Chip {}

/// A chip with a drawing engine, which draws lines and rectangles by itself. The SSD1331 and
/// SSD1332 have one.
#[diagnostic::on_unimplemented(
    message = "the {Self} has no drawing engine",
    note = "draw the shapes of embedded-graphics instead"
)]
pub trait HasEngine: Chip {}

/// A chip with a hardware scroll. The SSD1331, SSD1351 and SSD1357 have one.
#[diagnostic::on_unimplemented(
    message = "the {Self} has no hardware scroll",
    note = "`Frame::scroll` works on every chip"
)]
pub trait HasScroll: Chip {
    /// The type that describes the scroll's movement.
    type Scroll: Into<Self::Command>;
}

/// A chip whose modules bring out the FR (frame sync) pin. Only the SSD1333's do.
#[diagnostic::on_unimplemented(
    message = "modules with the {Self} have no FR pin",
    note = "use `flush`"
)]
pub trait HasFrameSync: Chip {}

/// A chip with a status register. The SSD1331 and SSD1332 have one.
#[diagnostic::on_unimplemented(
    message = "the {Self} has no status register",
    note = "the display's getters, such as `is_asleep`, work on every chip"
)]
pub trait HasStatus: Chip {}

/// Defines a chip's `setup` function. A trait cannot do that, because the function is `const` and
/// calls the `encode` of the chip's own `Command`.
#[doc(hidden)]
#[macro_export]
macro_rules! setup_from_commands {
    ($chip:ident) => {
        impl $chip {
            /// Returns `base` with `commands` applied to it. Use the result as the `SETUP` of a
            /// module. The crate's front page has an example.
            ///
            /// Start from [`DEFAULTS`](Self::DEFAULTS), or from another module's setup. If a
            /// command is not a setting, `init` will fail with `Error::NotASetting`.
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

#[cfg(test)]
mod tests {
    use super::Register;

    /// `ShadowRegisters::EMPTY` asserts this at compile time, for every chip.
    #[test]
    fn a_table_fits_up_to_16_registers_and_24_parameter_bytes() {
        let (byte, bytes) = (Register::byte(0), |len| Register::bytes(0, len));
        assert!(Register::fit(&[byte; 16]) && !Register::fit(&[byte; 17]));
        assert!(Register::fit(&[byte, bytes(23)]) && !Register::fit(&[byte, bytes(24)]));
    }
}
