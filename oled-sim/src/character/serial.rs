//! Decodes the US2066's SPI framing, one clock at a time (datasheet section 5.1.3).
//!
//! A start byte is five ones, R/W, D/C and a zero. A written byte follows as its low nibble, four
//! zeros, its high nibble and four zeros, least significant bit first. A read takes eight clocks.

use crate::bus::FLOATING;
use crate::controller::{Receiver, SpiFraming};
use crate::time::{MICROSECOND, Nanos, Span};
use crate::{Dc, Rule};

const LONGEST_CLOCK_CYCLE: Nanos = 20 * MICROSECOND;
const SYNC_ONES: u8 = 5;
const START_READ: u16 = 0b001;
const START_DATA: u16 = 0b010;
const START_END_BIT: u16 = 0b100;
const PADDING: u16 = 0xF0F0;

/// The chip's serial port.
#[derive(Debug)]
pub(super) struct Serial {
    deframer: Deframer,
    /// The shortest pause before each byte that is read.
    read_pause: Nanos,
    last_byte_ended: Nanos,
}

impl Serial {
    /// The datasheet requires a pause but does not say how long, so any pause is accepted.
    pub const ANY_PAUSE: Nanos = 1;

    pub fn new(read_pause: Nanos) -> Self {
        Self {
            deframer: Deframer::default(),
            read_pause,
            last_byte_ended: 0,
        }
    }
}

impl SpiFraming for Serial {
    fn exchange(&mut self, chip: &mut dyn Receiver, span: Span, mosi: u8) -> u8 {
        let pause = span.began.saturating_sub(self.last_byte_ended);
        self.last_byte_ended = span.ended;
        let report = |chip: &mut dyn Receiver, rule, detail: &str| {
            chip.report(span.ended, rule, detail);
        };
        if span.ended - span.began > 8 * LONGEST_CLOCK_CYCLE {
            report(chip, Rule::BusTiming, "the SPI clock is below 50 kHz");
        }
        let mut miso = FLOATING;
        for bit in (0..8).rev() {
            match self.deframer.clock((mosi >> bit) & 1 != 0) {
                None => {}
                Some(Frame::Write { dc, byte }) => chip.write(span, dc, byte),
                Some(Frame::Read { dc }) => {
                    if pause < self.read_pause {
                        report(
                            chip,
                            Rule::BusTiming,
                            "each byte read over SPI needs a pause before it",
                        );
                    }
                    miso = chip.read(span, dc).reverse_bits() << bit;
                }
                Some(Frame::BadPadding) => {
                    report(chip, Rule::BadFraming, "a nibble was not padded with zeros")
                }
                Some(Frame::BadStart) => report(
                    chip,
                    Rule::BadFraming,
                    "five ones began no valid start byte; keep MOSI low in reads",
                ),
                Some(Frame::NoStart) => report(
                    chip,
                    Rule::BadFraming,
                    "a byte came with no start byte before it",
                ),
            }
        }
        miso
    }

    fn restart(&mut self) {
        self.deframer = Deframer::default();
    }
}

/// The frame that a clock edge has just completed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Frame {
    Write {
        dc: Dc,
        byte: u8,
    },
    Read {
        dc: Dc,
    },
    /// A written byte whose padding is not all zeros.
    BadPadding,
    /// A start byte whose last bit is not zero.
    BadStart,
    /// Eight clocks with no start byte before them.
    NoStart,
}

#[derive(Clone, Copy, Debug, Default)]
enum Expecting {
    #[default]
    Sync,
    RestOfStart,
    Write {
        dc: Dc,
    },
    Read {
        dc: Dc,
    },
}

#[derive(Clone, Copy, Debug, Default)]
struct Deframer {
    expecting: Expecting,
    /// The bits of the current frame, with the first one in bit 0.
    bits: u16,
    clocks: u8,
    ones: u8,
}

impl Deframer {
    fn clock(&mut self, high: bool) -> Option<Frame> {
        self.ones = if high { self.ones + 1 } else { 0 };
        if self.ones == SYNC_ONES {
            *self = Self {
                expecting: Expecting::RestOfStart,
                ..Self::default()
            };
            return None;
        }
        self.bits |= u16::from(high) << self.clocks;
        self.clocks += 1;
        let length = match self.expecting {
            Expecting::RestOfStart => 3,
            Expecting::Sync | Expecting::Read { .. } => 8,
            Expecting::Write { .. } => 16,
        };
        if self.clocks < length {
            return None;
        }
        self.clocks = 0;
        let bits = std::mem::take(&mut self.bits);
        match self.expecting {
            Expecting::Sync => Some(Frame::NoStart),
            Expecting::RestOfStart => self.start(bits),
            Expecting::Read { dc } => Some(Frame::Read { dc }),
            Expecting::Write { .. } if bits & PADDING != 0 => Some(Frame::BadPadding),
            Expecting::Write { dc } => {
                let [low, high] = bits.to_le_bytes();
                Some(Frame::Write {
                    dc,
                    byte: (high << 4) | low,
                })
            }
        }
    }

    fn start(&mut self, bits: u16) -> Option<Frame> {
        if bits & START_END_BIT != 0 {
            *self = Self::default();
            return Some(Frame::BadStart);
        }
        let dc = Dc::from_level(bits & START_DATA != 0);
        self.expecting = if bits & START_READ != 0 {
            Expecting::Read { dc }
        } else {
            Expecting::Write { dc }
        };
        None
    }
}
