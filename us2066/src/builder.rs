//! Collects the wiring and the settings, and starts the display.

use core::fmt;
use core::marker::PhantomData;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use embedded_hal_async::delay::DelayNs as AsyncDelayNs;
use oled_common::bus::{AsyncBus, Bus};
use oled_common::{InitError, NoPin, Wiring};

use crate::display::Job;
use crate::setup::{Setup, rom_after};
use crate::state::State;
use crate::{AsyncDisplay, Command, Display, Error, Module, Orientation, Rom};

/// The way to a [`Display`] or an [`AsyncDisplay`].
///
/// ```
/// # use embedded_hal::{delay::DelayNs, digital::OutputPin, spi::SpiDevice};
/// use us2066::{Builder, Command, Nhd0420Cw, Rom, bus::Spi, command::IoVoltage};
///
/// # fn start(spi: impl SpiDevice, reset: impl OutputPin, delay: impl DelayNs) {
/// let display = Builder::new(Nhd0420Cw, Spi::new(spi))
///     .reset_pin(reset)
///     .rom(Rom::B)
///     .set(Command::IoVoltage(IoVoltage::V5))
///     .init(delay);
/// # }
/// ```
#[must_use]
pub struct Builder<M, B, R = NoPin, S = NoPin> {
    bus: B,
    reset_pin: Option<R>,
    supply_pin: Option<S>,
    rom: Rom,
    setup: Setup,
    module: PhantomData<fn() -> M>,
}

type Failure<E, M, B, D, R, S> = InitError<Error<E>, Builder<M, B, R, S>, D>;
type Started<E, M, B, D, R, S> = Result<Display<M, Wiring<B, D, R, S>>, Failure<E, M, B, D, R, S>>;
type AsyncStarted<E, M, B, D, R, S> =
    Result<AsyncDisplay<M, Wiring<B, D, R, S>>, Failure<E, M, B, D, R, S>>;

impl<M: Module, B> Builder<M, B> {
    /// Starts from the module's own settings. Nothing is sent yet.
    #[inline]
    pub fn new(_module: M, bus: B) -> Self {
        Self {
            bus,
            reset_pin: None,
            supply_pin: None,
            rom: const { Setup::of::<M>().1 },
            setup: const { Setup::of::<M>().0 },
            module: PhantomData,
        }
    }
}

impl<M: Module, B, R, S> Builder<M, B, R, S> {
    /// Adds the pin on the controller's RES input. Without one, tie RES high.
    pub fn reset_pin<P: OutputPin>(self, pin: P) -> Builder<M, B, P, S> {
        self.rewire(|_, supply_pin| (Some(pin), supply_pin))
    }

    /// Adds a pin that switches the panel supply on when high. Create it low.
    pub fn supply_pin<P: OutputPin>(self, pin: P) -> Builder<M, B, R, P> {
        self.rewire(|reset_pin, _| (reset_pin, Some(pin)))
    }

    /// Chooses the character ROM.
    pub fn rom(self, rom: Rom) -> Self {
        Self { rom, ..self }
    }

    /// Turns or mirrors the screen.
    pub fn orientation(mut self, orientation: Orientation) -> Self {
        self.setup.orientation = orientation;
        self
    }

    /// Changes a value that `init` sends. If the command does not suit the module, or clears or
    /// moves something instead of setting it, `init` says so and sends nothing.
    #[inline]
    pub fn set(self, command: Command) -> Self {
        Self {
            rom: rom_after(self.rom, command),
            setup: self.setup.with(command),
            ..self
        }
    }

    /// Changes the wait after a clear or a home from 2 ms. The datasheet gives no time.
    pub fn clear_wait_ns(mut self, ns: u32) -> Self {
        self.setup.waits.after_clear = ns;
        self
    }

    /// Adds a wait after every byte, for a module that garbles text on a fast bus. There is none
    /// by default.
    pub fn byte_wait_ns(mut self, ns: u32) -> Self {
        self.setup.waits.after_byte = ns;
        self
    }

    /// Changes the wait after the supply pin goes high from 100 ms.
    pub fn supply_wait_ns(mut self, ns: u32) -> Self {
        self.setup.waits.after_supply = ns;
        self
    }

    /// Gives back the bus and pins.
    pub fn release(self) -> Wiring<B, (), R, S> {
        Wiring::new(self.bus, (), self.reset_pin, self.supply_pin)
    }

    fn rewire<R2, S2>(
        self,
        change: impl FnOnce(Option<R>, Option<S>) -> (Option<R2>, Option<S2>),
    ) -> Builder<M, B, R2, S2> {
        let (reset_pin, supply_pin) = change(self.reset_pin, self.supply_pin);
        Builder {
            bus: self.bus,
            reset_pin,
            supply_pin,
            rom: self.rom,
            setup: self.setup,
            module: PhantomData,
        }
    }

    #[inline]
    fn into_parts<D>(self, delay: D) -> (Wiring<B, D, R, S>, Setup, Rom) {
        let mut setup = self.setup;
        setup.waits.has_supply_pin = self.supply_pin.is_some();
        let wiring = Wiring::new(self.bus, delay, self.reset_pin, self.supply_pin);
        (wiring, setup, self.rom)
    }

    fn failure<E, D>(
        error: Error<E>,
        wiring: Wiring<B, D, R, S>,
        setup: Setup,
        rom: Rom,
    ) -> Failure<E, M, B, D, R, S> {
        let builder = Self {
            bus: wiring.bus,
            reset_pin: wiring.reset_pin,
            supply_pin: wiring.supply_pin,
            rom,
            setup,
            module: PhantomData,
        };
        InitError::new(error, builder, wiring.delay)
    }
}

#[expect(
    clippy::result_large_err,
    reason = "the error hands the builder back, and is smaller than the display"
)]
impl<M: Module, B, R: OutputPin, S: OutputPin> Builder<M, B, R, S> {
    /// Resets and configures the controller, whatever state it is in, and lights a blank screen.
    /// It takes a little over 100 ms, or 200 ms at 5 V.
    ///
    /// # Errors
    ///
    /// The error holds this builder and `delay`, for another try.
    #[inline]
    pub fn init<D: DelayNs>(self, delay: D) -> Started<B::Error, M, B, D, R, S>
    where
        B: Bus,
    {
        let (wiring, setup, rom) = self.into_parts(delay);
        if let Some(refusal) = setup.refusal {
            return Err(Self::failure(refusal.into(), wiring, setup, rom));
        }
        let mut display = Display::new(wiring, State::new(&setup, rom));
        match display.run(Job::Update) {
            Ok(()) => Ok(display),
            Err(error) => Err(Self::failure(error, display.release(), setup, rom)),
        }
    }

    /// Does what [`init`](Self::init) does, on an async bus.
    ///
    /// # Errors
    ///
    /// The error holds this builder and `delay`, for another try.
    pub async fn init_async<D: AsyncDelayNs>(
        self,
        delay: D,
    ) -> AsyncStarted<B::Error, M, B, D, R, S>
    where
        B: AsyncBus,
    {
        let (wiring, setup, rom) = self.into_parts(delay);
        if let Some(refusal) = setup.refusal {
            return Err(Self::failure(refusal.into(), wiring, setup, rom));
        }
        let mut display = AsyncDisplay::new(wiring, State::new(&setup, rom));
        match display.run(Job::Update).await {
            Ok(()) => Ok(display),
            Err(error) => Err(Self::failure(error, display.release(), setup, rom)),
        }
    }
}

// By hand, because few buses and pins are `Debug`.
impl<M, B, R, S> fmt::Debug for Builder<M, B, R, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Builder")
            .field("rom", &self.rom)
            .finish_non_exhaustive()
    }
}
