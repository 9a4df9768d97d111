//! Input pins that follow the desktop's keys, or a script.

use std::convert::Infallible;
use std::ops::ControlFlow;

use embedded_hal::digital::{ErrorType, InputPin};

use crate::Simulator;
use crate::controls::{Input, Key};
use crate::time::{MICROSECOND, Nanos};

/// A program may read keys this many times in a row before the reads take any time.
const FREE_READS: u32 = 32;
/// The time of each later read. Without it, a loop that only polls would stop the virtual clock.
const POLL_TIME: Nanos = 250 * MICROSECOND;

/// An `InputPin` and async `Wait` for a key, or for one side of a rotary encoder.
///
/// The pin is high at rest and low while the contact is closed, like a switch to ground with a
/// pull-up resistor. It does not bounce. It changes only while the program
/// [runs in the window or is recorded](crate::live).
#[derive(Clone, Debug)]
pub struct KeyPin {
    sim: Simulator,
    input: Input,
    /// 1 for the encoder's pin B, and 0 otherwise.
    pin: usize,
    is_inverted: bool,
}

/// Keys, for a program that [runs in the window or is recorded](crate::live).
impl Simulator {
    /// Returns a pin that is low while `key` is down.
    ///
    /// # Panics
    ///
    /// Panics if `key` is a [`Key::Char`] other than `a` to `z` or a digit.
    #[track_caller]
    pub fn key_pin(&self, key: Key) -> KeyPin {
        assert!(
            Key::all().any(|known| known == key),
            "there is no key {key:?}; use a lower-case letter from a to z, or a digit"
        );
        self.input_pin(Input::Key(key), 0)
    }

    /// Returns the pins A and B of a rotary encoder.
    ///
    /// Both are high at rest. Each click is a whole cycle of four phases, and A falls first if it
    /// is clockwise. In the window, the wheel turns the encoder, and so does each arrow key that
    /// has no [pin](Self::key_pin) of its own. Down and right are clockwise.
    pub fn encoder_pins(&self) -> (KeyPin, KeyPin) {
        let pin = |pin| self.input_pin(Input::Encoder, pin);
        (pin(0), pin(1))
    }

    fn input_pin(&self, input: Input, pin: usize) -> KeyPin {
        self.board().controls.get(input).is_wired = true;
        KeyPin {
            sim: self.clone(),
            input,
            pin,
            is_inverted: false,
        }
    }
}

impl KeyPin {
    /// Makes the pin low at rest and high while the contact is closed.
    #[must_use]
    pub fn active_high(self) -> Self {
        Self {
            is_inverted: true,
            ..self
        }
    }

    fn read(&self) -> bool {
        let reads = self
            .sim
            .board()
            .session
            .as_ref()
            .map(|it| it.reads_in_a_row);
        if reads >= Some(FREE_READS) {
            self.sim.wait(POLL_TIME);
        }
        let board = &mut *self.sim.board();
        board.catch_up();
        if let Some((session, reads)) = board.session.as_mut().zip(reads) {
            session.reads_in_a_row = reads.saturating_add(1);
        }
        board.controls.get(self.input).read(board.now, self.pin) != self.is_inverted
    }

    async fn wait_for_level(&self, high: bool) {
        if self.read() == high {
            self.sim.pause().await;
        } else {
            self.wait_for_edge(Some(high)).await;
        }
    }

    /// Waits for an edge that ends at the level `to`, or for any edge if that is `None`.
    async fn wait_for_edge(&self, to: Option<bool>) {
        let wanted_edges = {
            let board = &mut *self.sim.board();
            board.catch_up();
            let control = board.controls.get(self.input);
            control.skip_missed(board.now);
            let is_high = control.is_high(self.pin) != self.is_inverted;
            control.edges[self.pin] + if to == Some(is_high) { 2 } else { 1 }
        };
        self.sim
            .wait_for(|board| {
                let control = board.controls.get(self.input);
                if control.edges[self.pin] < wanted_edges {
                    control.step(board.now, self.pin);
                }
                match control.edges[self.pin] >= wanted_edges {
                    true => ControlFlow::Break(()),
                    false => ControlFlow::Continue(control.next_change()),
                }
            })
            .await;
    }
}

impl ErrorType for KeyPin {
    type Error = Infallible;
}

impl InputPin for KeyPin {
    fn is_high(&mut self) -> Result<bool, Infallible> {
        Ok(self.read())
    }

    fn is_low(&mut self) -> Result<bool, Infallible> {
        Ok(!self.read())
    }
}

impl embedded_hal_async::digital::Wait for KeyPin {
    async fn wait_for_high(&mut self) -> Result<(), Infallible> {
        self.wait_for_level(true).await;
        Ok(())
    }

    async fn wait_for_low(&mut self) -> Result<(), Infallible> {
        self.wait_for_level(false).await;
        Ok(())
    }

    async fn wait_for_rising_edge(&mut self) -> Result<(), Infallible> {
        self.wait_for_edge(Some(true)).await;
        Ok(())
    }

    async fn wait_for_falling_edge(&mut self) -> Result<(), Infallible> {
        self.wait_for_edge(Some(false)).await;
        Ok(())
    }

    async fn wait_for_any_edge(&mut self) -> Result<(), Infallible> {
        self.wait_for_edge(None).await;
        Ok(())
    }
}
