//! The rig of these tests: a blocking and an async display on wires that record everything in
//! order.

use std::cell::RefCell;
use std::convert::Infallible;
use std::rc::Rc;

use embassy_futures::block_on;
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{self, OutputPin};
use ssd1331::bus::{AsyncBus, AsyncReadBus, Bus, Dc, ParallelBus, ReadBus};
use ssd1331::{AsyncDisplay, Builder, Display, Error, Module, NoPin, Wiring};

use super::script::{Event, Table, assert_same, parse};

/// A bus and a delay that record what they are asked to do. They do not record how bytes are split
/// into writes, which is the driver's choice.
#[derive(Clone, Debug, Default)]
pub struct Recorder {
    events: Rc<RefCell<Vec<Event>>>,
    /// What the chip answers to reads, last first.
    answers: Rc<RefCell<Vec<Event>>>,
}

impl Recorder {
    pub fn take(&self) -> Vec<Event> {
        self.events.take()
    }

    /// Each answer is given once, and only to a read at its D/C level.
    pub fn answer(&self, answers: &[Event]) {
        self.answers.borrow_mut().extend(answers.iter().rev());
    }

    pub fn reset_pin(&self) -> Pin {
        Pin(self.clone(), Event::Reset)
    }

    pub fn supply_pin(&self) -> Pin {
        Pin(self.clone(), Event::Supply)
    }

    /// A builder with both pins.
    pub fn builder<M: Module>(&self, module: M) -> Builder<M, Self, Pin, Pin> {
        Builder::new(module, self.clone())
            .reset_pin(self.reset_pin())
            .supply_pin(self.supply_pin())
    }

    /// A builder with neither pin.
    pub fn bare_builder<M: Module>(&self, module: M) -> Builder<M, Self, NoPin, NoPin> {
        Builder::new(module, self.clone())
    }
}

impl Bus for Recorder {
    type Error = Infallible;

    fn write(&mut self, dc: Dc, bytes: &[u8]) -> Result<(), Infallible> {
        assert!(!bytes.is_empty(), "an empty write");
        self.events
            .borrow_mut()
            .extend(bytes.iter().map(|&byte| match dc {
                Dc::Command => Event::Command(byte),
                Dc::Data => Event::Data(byte),
            }));
        Ok(())
    }
}

impl AsyncBus for Recorder {
    type Error = Infallible;

    async fn write(&mut self, dc: Dc, bytes: &[u8]) -> Result<(), Infallible> {
        Bus::write(self, dc, bytes)
    }
}

impl ReadBus for Recorder {
    fn read(&mut self, dc: Dc, buffer: &mut [u8]) -> Result<(), Infallible> {
        for byte in buffer {
            *byte = match (dc, self.answers.borrow_mut().pop()) {
                (Dc::Command, Some(Event::Command(byte))) | (Dc::Data, Some(Event::Data(byte))) => {
                    byte
                }
                (_, answer) => panic!("a read at {dc:?}, but the next answer is {answer:?}"),
            };
        }
        Ok(())
    }
}

impl AsyncReadBus for Recorder {
    async fn read(&mut self, dc: Dc, buffer: &mut [u8]) -> Result<(), Infallible> {
        ReadBus::read(self, dc, buffer)
    }
}

impl ParallelBus for Recorder {}

impl DelayNs for Recorder {
    fn delay_ns(&mut self, ns: u32) {
        self.events.borrow_mut().push(Event::WaitNs(ns));
    }
}

impl embedded_hal_async::delay::DelayNs for Recorder {
    async fn delay_ns(&mut self, ns: u32) {
        DelayNs::delay_ns(self, ns);
    }
}

pub struct Pin(Recorder, fn(bool) -> Event);

impl digital::ErrorType for Pin {
    type Error = Infallible;
}

impl OutputPin for Pin {
    fn set_low(&mut self) -> Result<(), Infallible> {
        self.0.events.borrow_mut().push(self.1(false));
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        self.0.events.borrow_mut().push(self.1(true));
        Ok(())
    }
}

pub type Outcome = Result<(), Error<Infallible>>;

/// A blocking and an async display of the same module, which must behave alike.
pub struct Pair<M: Module, R = Pin, S = Pin> {
    pub blocking: Display<M, Wiring<Recorder, Recorder, R, S>>,
    pub asynch: AsyncDisplay<M, Wiring<Recorder, Recorder, R, S>>,
    pub recorder: Recorder,
    inits: [Vec<Event>; 2],
}

impl<M: Module<Chip: Table> + Copy> Pair<M> {
    pub fn of(module: M) -> Self {
        Self::new(|recorder| recorder.builder(module))
    }
}

impl<M: Module<Chip: Table>, R: OutputPin, S: OutputPin> Pair<M, R, S> {
    pub fn new(builder: impl Fn(&Recorder) -> Builder<M, Recorder, R, S>) -> Self {
        let recorder = Recorder::default();
        let blocking = builder(&recorder).init(recorder.clone()).unwrap();
        let first = recorder.take();
        let asynch = block_on(builder(&recorder).init_async(recorder.clone())).unwrap();
        let inits = [first, recorder.take()];
        Self {
            blocking,
            asynch,
            recorder,
            inits,
        }
    }

    #[track_caller]
    pub fn assert_init(&self, script: &str) {
        let (expected, module) = (parse::<M::Chip>(script), std::any::type_name::<M>());
        assert_same(&self.inits[0], &expected, &format!("init of {module}"));
        assert_same(
            &self.inits[1],
            &expected,
            &format!("async init of {module}"),
        );
    }

    #[track_caller]
    pub fn assert_sent(&self, script: &str, call: &str) {
        assert_same(&self.recorder.take(), &parse::<M::Chip>(script), call);
    }
}

/// Makes a call on both displays of a [`Pair`]. Each must do just what the script says, or be
/// refused with nothing sent.
macro_rules! expect {
    ($pair:ident.$call:ident($($argument:expr),*), Err($error:expr)) => {
        expect!(@both $pair.$call($($argument),*), Err($error), "")
    };
    ($pair:ident.$call:ident($($argument:expr),*), $script:expr) => {
        expect!(@both $pair.$call($($argument),*), Ok(()), $script)
    };
    (@both $pair:ident.$call:ident($($argument:expr),*), $outcome:expr, $script:expr) => {{
        let outcome: $crate::bytes::recorder::Outcome = $outcome;
        assert_eq!($pair.blocking.$call($($argument),*), outcome);
        $pair.assert_sent(&$script, stringify!($call));
        assert_eq!(embassy_futures::block_on($pair.asynch.$call($($argument),*)), outcome);
        $pair.assert_sent(&$script, concat!("async ", stringify!($call)));
    }};
}
