//! Traces: what a driver sent, as text.

mod parse;
mod record;
mod replay;

use std::fmt;

pub use parse::TraceError;
pub(crate) use record::Recorder;

use crate::Dc;

/// One line of a [`Trace`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Event {
    /// `R 0` or `R 1`: the reset pin went low, or (`true`) high.
    Reset(bool),
    /// `W 3000`: a wait, in nanoseconds. The time that bytes take on the bus is not in it.
    Wait(u64),
    /// `C ae a0 72` or `D f8 00`: one bus write, without I2C or start-byte framing.
    Write(Dc, Vec<u8>),
    /// `# text`. The simulator notes reads and the panel supply this way; a replay skips them.
    Comment(String),
}

/// What a driver sent. It prints as text, one event a line, and parses from that.
///
/// ```
/// use oled_sim::{Module, Rule, Simulator, Trace};
///
/// let trace: Trace = "R 0\nW 3000\nR 1\nW 3000\nC a8 07  # too few rows".parse()?;
/// let sim = Simulator::new(Module::Adafruit684);
/// sim.replay(&trace);
///
/// let broken = &sim.violations()[0];
/// assert_eq!((broken.rule, broken.line), (Rule::ValueOutOfRange, Some(5)));
/// # Ok::<(), oled_sim::TraceError>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Trace {
    events: Vec<Event>,
    /// The line of each event, if the trace was parsed.
    lines: Vec<usize>,
}

impl Trace {
    /// The events, in order. A parsed trace has no comments.
    pub fn events(&self) -> &[Event] {
        &self.events
    }

    /// Every written byte with its D/C level, however the bytes were split into writes.
    pub fn bytes(&self) -> Vec<(Dc, u8)> {
        let writes = self.events.iter().filter_map(|event| match event {
            Event::Write(dc, bytes) => Some(bytes.iter().map(|byte| (*dc, *byte))),
            _ => None,
        });
        writes.flatten().collect()
    }
}

/// Traces are equal when their events are, on whatever lines those stood.
impl PartialEq for Trace {
    fn eq(&self, other: &Self) -> bool {
        self.events == other.events
    }
}

impl Eq for Trace {}

impl FromIterator<Event> for Trace {
    fn from_iter<I: IntoIterator<Item = Event>>(events: I) -> Self {
        Self {
            events: events.into_iter().collect(),
            lines: Vec::new(),
        }
    }
}

impl fmt::Display for Event {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Reset(high) => write!(f, "R {}", u8::from(*high)),
            Self::Wait(time) => write!(f, "W {time}"),
            Self::Write(dc, bytes) => {
                f.write_str(if *dc == Dc::Data { "D" } else { "C" })?;
                bytes.iter().try_for_each(|byte| write!(f, " {byte:02x}"))
            }
            Self::Comment(text) => write!(f, "# {}", text.replace(['\r', '\n'], " ")),
        }
    }
}

impl fmt::Display for Trace {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.events
            .iter()
            .try_for_each(|event| writeln!(f, "{event}"))
    }
}
