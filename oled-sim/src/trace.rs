//! Traces: a text record of everything that a driver sent to a display.

mod parse;
mod record;
mod recorder;
mod replay;

use std::fmt;

pub use parse::TraceError;
pub(crate) use recorder::Recorder;

use crate::Dc;

/// One line of a [`Trace`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Event {
    /// `R 0` or `R 1`: the reset pin went low (`false`) or high (`true`).
    Reset(bool),
    /// `W 3000`: a wait, in nanoseconds. It does not include the time that bytes take on the bus.
    Wait(u64),
    /// `C ae a0 72` or `D f8 00`: one bus write, without I2C or start-byte framing.
    Write(Dc, Vec<u8>),
    /// `# text`: a comment. The simulator writes one for each read, each change of a supply,
    /// a power loss and a static discharge. A replay skips comments.
    Comment(String),
}

/// A record of the bytes, waits and reset pulses that a driver sent to one display.
///
/// [`Simulator::trace`](crate::Simulator::trace) returns one, and
/// [`Simulator::replay`](crate::Simulator::replay) plays one. `Display` writes a trace as text,
/// with one [`Event`] on each line, and `FromStr` parses that text.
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
    /// The line number of each event in the text. It is empty unless the trace was parsed.
    lines: Vec<usize>,
}

impl Trace {
    /// Returns the events in order. Parsing drops comments, so a parsed trace has none.
    pub fn events(&self) -> &[Event] {
        &self.events
    }

    /// Returns every written byte with its D/C level. Use it to compare traffic without regard to
    /// how the bytes were split into bus writes.
    ///
    /// ```
    /// use oled_sim::{Dc, Trace};
    ///
    /// let trace: Trace = "C 5c\nW 100\nD f8 00".parse()?;
    /// assert_eq!(trace.bytes(), [(Dc::Command, 0x5C), (Dc::Data, 0xF8), (Dc::Data, 0x00)]);
    /// # Ok::<(), oled_sim::TraceError>(())
    /// ```
    pub fn bytes(&self) -> Vec<(Dc, u8)> {
        let writes = self.events.iter().filter_map(|event| match event {
            Event::Write(dc, bytes) => Some(bytes.iter().map(|byte| (*dc, *byte))),
            _ => None,
        });
        writes.flatten().collect()
    }
}

/// Two traces are equal when their events are equal. Line numbers are not compared.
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
