//! The rules that a driver can break, and the list of those it broke.

use std::fmt;
use std::time::Duration;

use crate::time::Nanos;

/// A rule that a driver can break. Most rules come from a datasheet. The others forbid relying on
/// behaviour that the datasheets leave open.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Rule {
    /// The opcode is not in the chip's command table.
    UnknownOpcode,
    /// A parameter is outside its range, or contradicts another.
    ValueOutOfRange,
    /// A byte came with the wrong D/C level, or data came where none was expected.
    WrongDc,
    /// A command did not get all of its parameters.
    IncompleteCommand,
    /// A pixel did not get all of its bytes.
    IncompletePixel,
    /// A command came before one that it depends on.
    CommandOrder,
    /// A byte came while the chip was busy, and was lost.
    ByteWhileBusy,
    /// A byte other than the unlock command came while the chip was locked, and was ignored.
    Locked,
    /// The reset pulse was too short or too soon after power-on, and was ignored.
    ShortReset,
    /// A byte came during reset, or too soon after reset or power-on, and was lost.
    EarlyCommand,
    /// The supplies, reset and display-on or display-off came in the wrong order.
    PowerOrder,
    /// The SSD1331 was switched on before `AD 8E` selected the external supply.
    SupplyNotSelected,
    /// The SPI or I2C clock is faster than the chip allows.
    ClockTooFast,
    /// A cycle, pulse, setup, hold or access time of the parallel bus was too short, or the
    /// US2066's SPI timing was not met.
    BusTiming,
    /// Two parties drove the bus at once, or nobody drove it during a write.
    BusConflict,
    /// The chip does not have this bus, or cannot be read over it.
    UnsupportedBus,
    /// A control byte or start byte is malformed, or a word of 3-wire SPI is out of step.
    BadFraming,
    /// RAM was written while the chip scrolled.
    WriteWhileScrolling,
    /// RAM was accessed at a time when the datasheets do not say where the window or the address
    /// pointer is.
    UnknownPointer,
    /// The drawing engine was used on a module whose sheet prohibits it.
    EngineProhibited,
    /// The US2066 got a function set, data or a read while its OLED command set was selected.
    WrongCommandSet,
    /// A DDRAM address lies between or after the lines of the US2066's line mode.
    AddressInGap,
    /// The US2066's double height is on with a layout that its line mode forbids.
    ForbiddenDoubleHeight,
    /// The US2066 was switched on in a line mode that its glass is not made for.
    WrongLineMode,
    /// An input of the chip was high while its [logic supply](crate::Simulator::set_logic_supply)
    /// was off.
    InputWhileUnpowered,
}

impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::UnknownOpcode => "unknown opcode",
            Self::ValueOutOfRange => "value out of range",
            Self::WrongDc => "wrong D/C level",
            Self::IncompleteCommand => "incomplete command",
            Self::IncompletePixel => "incomplete pixel",
            Self::CommandOrder => "commands out of order",
            Self::ByteWhileBusy => "byte while busy",
            Self::Locked => "byte while locked",
            Self::ShortReset => "short reset",
            Self::EarlyCommand => "early command",
            Self::PowerOrder => "power order",
            Self::SupplyNotSelected => "supply not selected",
            Self::ClockTooFast => "clock too fast",
            Self::BusTiming => "bus timing",
            Self::BusConflict => "bus conflict",
            Self::UnsupportedBus => "unsupported bus",
            Self::BadFraming => "bad framing",
            Self::WriteWhileScrolling => "RAM write while scrolling",
            Self::UnknownPointer => "unknown address pointer",
            Self::EngineProhibited => "drawing engine prohibited",
            Self::WrongCommandSet => "wrong command set",
            Self::AddressInGap => "address in a gap",
            Self::ForbiddenDoubleHeight => "forbidden double height",
            Self::WrongLineMode => "wrong line mode",
            Self::InputWhileUnpowered => "input while unpowered",
        })
    }
}

/// One occasion on which a [`Rule`] was broken. A run of bytes that all break the same rule counts
/// as one violation.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Violation {
    /// The rule that was broken.
    pub rule: Rule,
    /// What happened, in words.
    pub detail: String,
    /// The time on the virtual clock at which the rule was broken.
    pub time: Duration,
    /// The line number, counted from 1, if the rule was broken while a trace was replayed.
    pub line: Option<usize>,
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.line {
            Some(line) => write!(f, "line {line}")?,
            None => write!(f, "at {:?}", self.time)?,
        }
        write!(f, ": {}: {}", self.rule, self.detail)
    }
}

impl std::error::Error for Violation {}

#[derive(Debug, Default)]
pub(crate) struct Violations {
    pub list: Vec<Violation>,
    /// The trace line being replayed.
    pub line: Option<usize>,
    /// The trace line of the last bus write, if that was replayed.
    pub last_write_line: Option<usize>,
    /// The index in `list` from which all entries were made by `report_run`. A rule that is among
    /// those entries is not reported again.
    runs_from: usize,
}

impl Violations {
    /// Limits how much memory a long stream of bad bytes can use.
    pub const MOST_KEPT: usize = 10_000;

    pub fn report(&mut self, now: Nanos, rule: Rule, detail: impl fmt::Display) {
        self.push(now, rule, detail);
        self.end_runs();
    }

    /// Reports `rule`, unless the current run of bytes has already broken it.
    pub fn report_run(&mut self, now: Nanos, rule: Rule, detail: impl fmt::Display) {
        if !self.list[self.runs_from..]
            .iter()
            .any(|open| open.rule == rule)
        {
            self.push(now, rule, detail);
        }
    }

    pub fn end_runs(&mut self) {
        self.runs_from = self.list.len();
    }

    pub fn clear(&mut self) {
        self.list.clear();
        self.end_runs();
    }

    fn push(&mut self, now: Nanos, rule: Rule, detail: impl fmt::Display) {
        if self.list.len() < Self::MOST_KEPT {
            self.list.push(Violation {
                rule,
                detail: detail.to_string(),
                time: Duration::from_nanos(now),
                line: self.line,
            });
        }
    }
}
