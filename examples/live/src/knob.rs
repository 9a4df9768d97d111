//! A rotary encoder with a push button, read by polling.

use core::convert::Infallible;

use embedded_hal::{delay::DelayNs, digital::InputPin};

/// The button must be up for this many milliseconds before a press counts, which hides its bounce.
const DEBOUNCE_MS: u8 = 10;
/// The phase at which the encoder rests between clicks.
const AT_REST: u8 = 0;

/// What the user did with the knob.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Input {
    /// The clicks by which it was turned. Positive is clockwise.
    pub clicks: i32,
    /// Whether it was pressed.
    pub pressed: bool,
}

/// An encoder and its button. Each pin is pulled up, and its contact connects it to ground.
#[derive(Debug)]
pub struct Knob<P> {
    a: P,
    b: P,
    button: P,
    phase: u8,
    /// The phases by which the encoder has moved since it was last at rest.
    travel: i32,
    up_for_ms: u8,
}

impl<P: InputPin<Error = Infallible>> Knob<P> {
    /// Takes the encoder's pins A and B, and the button's pin.
    pub fn new((a, b): (P, P), button: P) -> Self {
        Self {
            a,
            b,
            button,
            phase: AT_REST,
            travel: 0,
            up_for_ms: 0,
        }
    }

    /// Polls the pins once a millisecond for `ms` milliseconds, and returns what happened.
    pub fn poll_for(&mut self, ms: u32, delay: &mut impl DelayNs) -> Input {
        let mut input = Input::default();
        for _ in 0..ms {
            input.clicks += self.poll_encoder();
            input.pressed |= self.poll_button();
            delay.delay_ms(1);
        }
        input
    }

    fn poll_encoder(&mut self) -> i32 {
        let (Ok(a), Ok(b)) = (self.a.is_low(), self.b.is_low());
        let phase: u8 = match (a, b) {
            (false, false) => AT_REST,
            (true, false) => 1,
            (true, true) => 2,
            (false, true) => 3,
        };
        match phase.wrapping_sub(self.phase) % 4 {
            1 => self.travel += 1,
            3 => self.travel -= 1,
            _ => {}
        }
        self.phase = phase;
        // A click is four phases. Half of them are enough, as one may pass while a frame is sent.
        match phase {
            AT_REST => (core::mem::take(&mut self.travel) / 2).signum(),
            _ => 0,
        }
    }

    fn poll_button(&mut self) -> bool {
        let Ok(is_down) = self.button.is_low();
        let is_press = is_down && self.up_for_ms >= DEBOUNCE_MS;
        self.up_for_ms = if is_down {
            0
        } else {
            self.up_for_ms.saturating_add(1)
        };
        is_press
    }
}
