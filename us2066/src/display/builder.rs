//! Collects the wiring and the settings, and starts the display.

use core::fmt;
use core::marker::PhantomData;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use embedded_hal_async::delay::DelayNs as AsyncDelayNs;
use oled_common::bus::{AsyncBus, Bus};
use oled_common::{InitError, NoPin, Wiring};

use super::{AsyncDisplay, Display};
use crate::chip::command::Command;
use crate::chip::error::Error;
use crate::chip::module::Module;
use crate::chip::orientation::Orientation;
use crate::chip::rom::Rom;
use crate::send::controller::Controller;
use crate::send::setup::{Setup, rom_after};
use crate::send::steps::Waits;
use crate::text::charset::{Charset, Encoding};
use crate::text::screen::Screen;

/// The way to a [`Display`] or an [`AsyncDisplay`].
///
/// ```
/// # use embedded_hal::{delay::DelayNs, digital::OutputPin, spi::SpiDevice};
/// use us2066::{Builder, Command, Nhd0420Cw, Rom, bus::Spi};
///
/// # fn start(spi: impl SpiDevice, reset: impl OutputPin, delay: impl DelayNs) {
/// let display = Builder::new(Nhd0420Cw, Spi::new(spi))
///     .reset_pin(reset)
///     .rom(Rom::B)
///     .set(Command::Contrast(0xC0))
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
        self.setup.settings.set_orientation(orientation);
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

    /// Sends only what the common public drivers send: the module sheet's init with nothing added,
    /// an address for each write, 1 ms after each byte and 20 ms after a clear. If the display works
    /// only with this, the driver's defaults are at fault.
    ///
    /// Like those drivers it trusts the reset values, so wire the reset pin or cycle the power. A
    /// wait that is changed after this call stays changed.
    #[inline]
    pub fn plain(mut self) -> Self {
        let options = &mut self.setup.options;
        options.is_plain = true;
        options.waits.after_byte = Waits::PLAIN.after_byte;
        options.waits.after_clear = Waits::PLAIN.after_clear;
        self
    }

    /// Changes the wait after a clear or a home from 2 ms. The datasheet gives no time.
    pub fn clear_wait_ns(mut self, ns: u32) -> Self {
        self.setup.options.waits.after_clear = ns;
        self
    }

    /// Changes the wait after every byte from 40 us. The datasheet gives no time. With 0, a run of
    /// text is one write, which public drivers rely on over I2C.
    pub fn byte_wait_ns(mut self, ns: u32) -> Self {
        self.setup.options.waits.after_byte = ns;
        self
    }

    /// Changes the wait after the supply pin goes high from 100 ms.
    pub fn supply_wait_ns(mut self, ns: u32) -> Self {
        self.setup.options.waits.after_supply = ns;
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
        let wiring = Wiring::new(self.bus, delay, self.reset_pin, self.supply_pin);
        (wiring, self.setup, self.rom)
    }

    /// Out of line, or the compiler takes the whole result apart and moves the display piecemeal.
    #[inline(never)]
    #[expect(clippy::result_large_err, reason = "it is the result of `init`")]
    fn failure<T, E, D>(
        error: Error<E>,
        wiring: Wiring<B, D, R, S>,
        setup: &Setup,
        rom: Rom,
    ) -> Result<T, Failure<E, M, B, D, R, S>> {
        let mut builder = Self {
            bus: wiring.bus,
            reset_pin: wiring.reset_pin,
            supply_pin: wiring.supply_pin,
            rom,
            setup: *setup,
            module: PhantomData,
        };
        builder.setup.was_interrupted = true;
        Err(InitError::new(error, builder, wiring.delay))
    }
}

/// The body of each way to start. `$prepare` readies the controller for its first sending, and
/// `$screen` makes the screen.
macro_rules! start {
    ($builder:ident, $delay:ident, $display:ident, $prepare:expr, $screen:expr $(, $await:tt)?) => {{
        let (mut wiring, setup, rom) = $builder.into_parts($delay);
        if let Some(refusal) = setup.refusal {
            return Self::failure(refusal.into(), wiring, &setup, rom);
        }
        let encoding = Encoding::new(Charset::of::<M>(), rom, setup.slots);
        let mut controller = Controller::new(&setup, wiring.supply_pin.is_some());
        controller.settings.set_rom(rom, encoding.slots());
        if setup.settings.shifts_on_write() {
            controller.allow_shifts();
        }
        $prepare(&mut controller, &setup);
        match $display::<M, _>::update(&mut wiring, &mut controller, None)$(.$await)? {
            Ok(()) => Ok($display::new(wiring, controller, $screen(encoding))),
            Err(error) => Self::failure(error.into(), wiring, &setup, rom),
        }
    }};
}

#[inline]
fn from_reset(controller: &mut Controller, setup: &Setup) {
    if setup.options.is_plain && !setup.was_interrupted {
        controller.start_plainly();
    }
}

fn while_running(controller: &mut Controller, _: &Setup) {
    controller.take_over();
}

#[expect(
    clippy::result_large_err,
    reason = "the error hands the builder back, and is smaller than the display"
)]
impl<M: Module, B, R: OutputPin, S: OutputPin> Builder<M, B, R, S> {
    /// Resets and configures the controller, whatever state it is in, and lights a blank screen.
    /// It takes a little over 200 ms, or 100 ms given `IoVoltage::V3_3`.
    ///
    /// # Errors
    ///
    /// The error holds this builder and `delay`, for another try.
    #[inline]
    pub fn init<D: DelayNs>(self, delay: D) -> Started<B::Error, M, B, D, R, S>
    where
        B: Bus,
    {
        start!(self, delay, Display, from_reset, Screen::new)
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
        start!(self, delay, AsyncDisplay, from_reset, Screen::new, await)
    }

    /// Takes over a display that is already running, after the MCU's deep sleep or a bootloader's
    /// splash. There is no reset, no blanking and no power-up wait, and the text and the glyphs
    /// stay until they are drawn over. Create the reset and supply pins high.
    ///
    /// It finishes a command that was left half sent, writes this builder's settings, and undoes a
    /// display shift. The ROM can be chosen only with a clear, so name the one that is in use. If
    /// the MCU stopped between the nibbles of a 4-bit bus, before the parameter of 72h, or before
    /// its own init had ended, only [`init`](Self::init) helps.
    ///
    /// # Errors
    ///
    /// The error holds this builder and `delay`, for another try.
    #[inline]
    pub fn take_over<D: DelayNs>(self, delay: D) -> Started<B::Error, M, B, D, R, S>
    where
        B: Bus,
    {
        start!(self, delay, Display, while_running, Screen::unknown::<M>)
    }

    /// Does what [`take_over`](Self::take_over) does, on an async bus.
    ///
    /// # Errors
    ///
    /// The error holds this builder and `delay`, for another try.
    pub async fn take_over_async<D: AsyncDelayNs>(
        self,
        delay: D,
    ) -> AsyncStarted<B::Error, M, B, D, R, S>
    where
        B: AsyncBus,
    {
        start!(
            self,
            delay,
            AsyncDisplay,
            while_running,
            Screen::unknown::<M>,
            await
        )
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
