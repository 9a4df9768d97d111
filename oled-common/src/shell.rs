//! The part of a builder that is the same for graphic and character displays.

use crate::{InitError, Wiring};

/// A bus and its pins, with the `choices` that a builder collects for its kind of display.
#[derive(Debug)]
pub struct BuilderShell<B, R, S, Choices> {
    bus: B,
    reset_pin: Option<R>,
    supply_pin: Option<S>,
    /// Everything else that the user has told the builder.
    pub choices: Choices,
}

impl<B, R, S, Choices> BuilderShell<B, R, S, Choices> {
    /// Starts with no pins but the bus's own.
    #[inline]
    pub const fn new(bus: B, choices: Choices) -> Self {
        Self {
            bus,
            reset_pin: None,
            supply_pin: None,
            choices,
        }
    }

    /// Adds the pin on the controller's RES input.
    #[inline]
    pub fn reset_pin<P>(self, pin: P) -> BuilderShell<B, P, S, Choices> {
        BuilderShell {
            bus: self.bus,
            reset_pin: Some(pin),
            supply_pin: self.supply_pin,
            choices: self.choices,
        }
    }

    /// Adds the pin that switches the panel supply.
    #[inline]
    pub fn supply_pin<P>(self, pin: P) -> BuilderShell<B, R, P, Choices> {
        BuilderShell {
            bus: self.bus,
            reset_pin: self.reset_pin,
            supply_pin: Some(pin),
            choices: self.choices,
        }
    }

    /// Joins the bus and the pins with `delay`, as a display owns them.
    #[inline]
    pub fn into_parts<D>(self, delay: D) -> (Wiring<B, D, R, S>, Choices) {
        let wiring = Wiring {
            bus: self.bus,
            delay,
            reset_pin: self.reset_pin,
            supply_pin: self.supply_pin,
        };
        (wiring, self.choices)
    }

    /// Undoes [`into_parts`](Self::into_parts) after a failed start, so that the user can try again.
    /// `builder` wraps the shell in the public builder type.
    ///
    /// If this were inlined, the compiler would split the result of `init` into its fields, and move the
    /// display one field at a time. That costs about 200 bytes of flash.
    #[inline(never)]
    pub fn failure<T, E, D, Builder>(
        error: E,
        wiring: Wiring<B, D, R, S>,
        choices: Choices,
        builder: impl FnOnce(Self) -> Builder,
    ) -> Result<T, InitError<E, Builder, D>> {
        Err(InitError {
            error,
            builder: builder(Self {
                bus: wiring.bus,
                reset_pin: wiring.reset_pin,
                supply_pin: wiring.supply_pin,
                choices,
            }),
            delay: wiring.delay,
        })
    }
}
