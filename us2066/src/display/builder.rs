//! Collects the wiring and the settings, and starts the display.

use core::fmt;
use core::marker::PhantomData;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use embedded_hal_async::delay::DelayNs as AsyncDelayNs;
use oled_common::bus::{AsyncBus, Bus};
use oled_common::internal::BuilderShell;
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

/// Collects the bus, the pins and the settings of a module, and then starts it as a [`Display`] or
/// an [`AsyncDisplay`].
///
/// # Examples
///
/// ```
/// use embedded_hal::{delay::DelayNs, digital::OutputPin, spi::SpiDevice};
/// use us2066::{Builder, Command, Error, Nhd0420Cw, Orientation, Rom, bus::Spi};
///
/// fn start<S: SpiDevice>(
///     spi: S,
///     reset: impl OutputPin,
///     delay: impl DelayNs,
/// ) -> Result<(), Error<S::Error>> {
///     let mut display = Builder::new(Nhd0420Cw, Spi::new(spi))
///         .reset_pin(reset)
///         .rom(Rom::B)
///         .orientation(Orientation::DEG_180)
///         .set(Command::Contrast(0xC0))
///         .init(delay)?;
///     display.write_str("Hello")
/// }
/// ```
#[must_use]
pub struct Builder<M, B, R = NoPin, S = NoPin> {
    shell: BuilderShell<B, R, S, Setup>,
    /// The ROM is not part of the setup, so that the compiler can drop the tables of the module's
    /// default ROM when the program chooses another.
    rom: Rom,
    module: PhantomData<fn() -> M>,
}

type Outcome<T, E, M, B, D, R, S> = Result<T, InitError<Error<E>, Builder<M, B, R, S>, D>>;
type Started<E, M, B, D, R, S> = Outcome<Display<M, Wiring<B, D, R, S>>, E, M, B, D, R, S>;
type AsyncStarted<E, M, B, D, R, S> =
    Outcome<AsyncDisplay<M, Wiring<B, D, R, S>>, E, M, B, D, R, S>;

impl<M: Module, B> Builder<M, B> {
    /// Creates a builder with the module's own settings. Nothing is sent yet.
    ///
    /// `bus` is one of the types in [`bus`](crate::bus).
    ///
    /// # Examples
    ///
    /// ```
    /// use us2066::bus::{I2c, I2cAddress};
    /// use us2066::{Builder, So1602A};
    ///
    /// fn connect<I: embedded_hal::i2c::I2c>(i2c: I) -> Builder<So1602A, I2c<I>> {
    ///     Builder::new(So1602A, I2c::new(i2c, I2cAddress::Sa0Low))
    /// }
    /// ```
    #[inline]
    pub fn new(_module: M, bus: B) -> Self {
        let shell = BuilderShell::new(bus, const { Setup::of::<M>().0 });
        Self::from_parts(shell, const { Setup::of::<M>().1 })
    }
}

impl<M: Module, B, R, S> Builder<M, B, R, S> {
    /// Adds the pin that drives the controller's RES input.
    ///
    /// If you have none, RES must still be low for a moment at power-on, for example through a
    /// resistor and a capacitor. See [`power_on_wait_ms`](Self::power_on_wait_ms).
    ///
    /// The example of [`init`](Self::init) uses one.
    pub fn reset_pin<P: OutputPin>(self, pin: P) -> Builder<M, B, P, S> {
        Builder::from_parts(self.shell.reset_pin(pin), self.rom)
    }

    /// Adds a pin that switches the panel supply on when it is high. Create the pin low.
    ///
    /// The example of [`init`](Self::init) uses one.
    pub fn supply_pin<P: OutputPin>(self, pin: P) -> Builder<M, B, R, P> {
        Builder::from_parts(self.shell.supply_pin(pin), self.rom)
    }

    /// Chooses the character ROM. The default is the module's [`ROM`](Module::ROM).
    ///
    /// The [example above](Self#examples) uses this.
    pub fn rom(self, rom: Rom) -> Self {
        Self { rom, ..self }
    }

    /// Rotates or mirrors the screen.
    ///
    /// The [example above](Self#examples) uses this.
    pub fn orientation(mut self, orientation: Orientation) -> Self {
        self.shell.choices.shadow.set_orientation(orientation);
        self
    }

    /// Changes one of the settings that [`init`](Self::init) sends.
    ///
    /// If the command does not suit the module, or if it clears or moves something instead of
    /// setting a value, `init` returns an error and sends nothing.
    ///
    /// The [example above](Self#examples) uses this.
    #[inline]
    pub fn set(mut self, command: Command) -> Self {
        self.rom = rom_after(self.rom, command);
        self.shell.choices = self.shell.choices.with(command);
        self
    }

    /// Makes the driver send only what common open-source drivers send. Use this to find a fault:
    /// if the display works only with it, one of this driver's defaults is wrong for your module.
    ///
    /// The driver then sends the init sequence of the module's datasheet with nothing added, and an
    /// address before each write. It waits 1 ms after each byte and 20 ms after a clear. You can
    /// still change those waits after this call.
    ///
    /// That sequence relies on the controller's reset values, so wire the reset pin or cycle the
    /// power.
    ///
    /// # Examples
    ///
    /// ```
    /// use embedded_hal::spi::SpiDevice;
    /// use us2066::{Builder, Nhd0216Mw, bus::Spi};
    ///
    /// fn cautious<S: SpiDevice>(spi: S) -> Builder<Nhd0216Mw, Spi<S>> {
    ///     Builder::new(Nhd0216Mw, Spi::new(spi)).plain().clear_wait_ns(50_000_000)
    /// }
    /// ```
    #[inline]
    pub fn plain(mut self) -> Self {
        let options = &mut self.shell.choices.options;
        options.is_plain = true;
        options.waits.after_byte = Waits::PLAIN.after_byte;
        options.waits.after_clear = Waits::PLAIN.after_clear;
        self
    }

    /// Sets the wait after a Clear or Home command. The default is 2 ms. The datasheet does not
    /// state a time.
    pub fn clear_wait_ns(mut self, ns: u32) -> Self {
        self.shell.choices.options.waits.after_clear = ns;
        self
    }

    /// Sets the wait after every byte. The default is 40 µs. The datasheet does not state a time.
    ///
    /// With a wait of 0, a run of text is sent in one write. Common open-source drivers do that
    /// over I2C.
    pub fn byte_wait_ns(mut self, ns: u32) -> Self {
        self.shell.choices.options.waits.after_byte = ns;
        self
    }

    /// Sets how long [`init`](Self::init) and [`recover`](Display::recover) wait before their first
    /// byte if there is no reset pin. The default is 300 ms, and the most is 4,294 ms.
    ///
    /// The controller ignores every byte until the board's reset circuit lets RES rise. Shorten the
    /// wait if you know that RES is high sooner. There is no such wait with a reset pin, or in
    /// [`take_over`](Self::take_over).
    ///
    /// # Examples
    ///
    /// ```
    /// use embedded_hal::spi::SpiDevice;
    /// use us2066::{Builder, Nhd0216Mw, bus::Spi};
    ///
    /// /// RES has 10 kΩ and 100 nF, so it rises in a few milliseconds.
    /// fn quick<S: SpiDevice>(spi: S) -> Builder<Nhd0216Mw, Spi<S>> {
    ///     Builder::new(Nhd0216Mw, Spi::new(spi)).power_on_wait_ms(10)
    /// }
    /// ```
    pub fn power_on_wait_ms(mut self, ms: u32) -> Self {
        self.shell.choices.options.waits.at_power_on = ms.saturating_mul(1_000_000);
        self
    }

    /// Sets the wait after the panel supply is switched on, by the supply pin or by
    /// [the controller's GPIO](Module::SUPPLY_ON_GPIO). The default is 100 ms.
    pub fn supply_wait_ns(mut self, ns: u32) -> Self {
        self.shell.choices.options.waits.after_supply = ns;
        self
    }

    /// Returns the bus and the pins without starting the display.
    pub fn release(self) -> Wiring<B, (), R, S> {
        self.shell.into_parts(()).0
    }

    #[inline]
    fn from_parts(shell: BuilderShell<B, R, S, Setup>, rom: Rom) -> Self {
        let module = PhantomData;
        Self { shell, rom, module }
    }

    /// Returns the error of a failed start, with a builder that remembers the interruption.
    #[inline(never)]
    fn failure<T, E, D>(
        error: Error<E>,
        wiring: Wiring<B, D, R, S>,
        setup: &Setup,
        rom: Rom,
    ) -> Outcome<T, E, M, B, D, R, S> {
        let mut setup = *setup;
        setup.was_interrupted = true;
        BuilderShell::failure(error, wiring, setup, |shell| Self::from_parts(shell, rom))
    }
}

impl<M: Module, B, R: OutputPin, S: OutputPin> Builder<M, B, R, S> {
    /// Resets and configures the controller, and turns on a blank screen. It works whatever state
    /// the controller is in.
    ///
    /// This takes a little over 200 ms, or 100 ms if you have set
    /// [`IoVoltage::V3_3`](crate::command::IoVoltage::V3_3). Switching the panel supply on adds
    /// 100 ms, and having no reset pin adds [300 ms](Self::power_on_wait_ms).
    ///
    /// # Errors
    ///
    /// Fails with [`Error::TooFewLines`] or [`Error::NotASetting`] if a command that was given to
    /// [`set`](Self::set) or in [`Module::INIT`] cannot be used, and if the bus or a pin [reports
    /// an error](Error#bus-and-pin-errors). The [`InitError`] holds the builder and `delay`, so
    /// that you can try again. `?` converts it to an [`Error`].
    ///
    /// # Examples
    ///
    /// ```
    /// use embedded_hal::{delay::DelayNs, digital::OutputPin, spi::SpiDevice};
    /// use us2066::{Builder, Error, Nhd0216Mw, bus::Spi};
    ///
    /// fn start<S: SpiDevice>(
    ///     spi: S, // mode 3, at most 1 MHz
    ///     reset: impl OutputPin,
    ///     supply: impl OutputPin,
    ///     delay: impl DelayNs,
    /// ) -> Result<(), Error<S::Error>> {
    ///     let mut display = Builder::new(Nhd0216Mw, Spi::new(spi))
    ///         .reset_pin(reset)
    ///         .supply_pin(supply)
    ///         .init(delay)?;
    ///     display.write_str("Hello")
    /// }
    /// ```
    #[inline]
    pub fn init<D: DelayNs>(self, delay: D) -> Started<B::Error, M, B, D, R, S>
    where
        B: Bus,
    {
        Display::start::<FROM_RESET>(self, delay)
    }

    /// Resets and configures the controller on an async bus, and turns on a blank screen. See
    /// [`init`](Self::init) for the details.
    ///
    /// # Errors
    ///
    /// Fails with [`Error::TooFewLines`] or [`Error::NotASetting`] if a command that was given to
    /// [`set`](Self::set) or in [`Module::INIT`] cannot be used, and if the bus or a pin [reports
    /// an error](Error#bus-and-pin-errors). The [`InitError`] holds the builder and `delay`, so
    /// that you can try again. `?` converts it to an [`Error`].
    ///
    /// # Examples
    ///
    /// ```
    /// use embedded_hal::digital::OutputPin;
    /// use embedded_hal_async::{delay::DelayNs, spi::SpiDevice};
    /// use us2066::{Builder, Error, Nhd0216Mw, bus::Spi};
    ///
    /// async fn start<S: SpiDevice>(
    ///     spi: S, // mode 3, at most 1 MHz
    ///     reset: impl OutputPin,
    ///     delay: impl DelayNs,
    /// ) -> Result<(), Error<S::Error>> {
    ///     let builder = Builder::new(Nhd0216Mw, Spi::new(spi)).reset_pin(reset);
    ///     let mut display = builder.init_async(delay).await?;
    ///     display.write_str("Hello").await
    /// }
    /// ```
    pub async fn init_async<D: AsyncDelayNs>(
        self,
        delay: D,
    ) -> AsyncStarted<B::Error, M, B, D, R, S>
    where
        B: AsyncBus,
    {
        AsyncDisplay::start::<FROM_RESET>(self, delay).await
    }

    /// Takes over a display that is already running, for example after the MCU's deep sleep or a
    /// bootloader's splash screen. Create the reset and supply pins high.
    ///
    /// The controller is not reset or cleared, and there is no power-up wait. The text and the
    /// glyphs stay on the glass until you draw over them. The driver finishes any command that was
    /// left half sent, writes this builder's settings, and undoes any display shift.
    ///
    /// To keep a dimmed display dim, [`set`](Self::set) its [`Command::Contrast`]. To keep a
    /// display dark, set [`Command::DisplayOff`]. The panel supply then stays as it is until
    /// [`wake`](Display::wake), so create the supply pin low if the display is powered down.
    ///
    /// The ROM can only be changed together with a clear, so this call does not change it. Tell the
    /// builder which ROM is already in use.
    ///
    /// Use [`init`](Self::init) instead if the MCU may have stopped between the two nibbles of a
    /// byte on a 4-bit bus, just before the parameter of command 0x72, or during its own `init`.
    ///
    /// # Errors
    ///
    /// Fails with [`Error::TooFewLines`] or [`Error::NotASetting`] if a command that was given to
    /// [`set`](Self::set) or in [`Module::INIT`] cannot be used, and if the bus or a pin [reports
    /// an error](Error#bus-and-pin-errors). The [`InitError`] holds the builder and `delay`, so
    /// that you can try again. `?` converts it to an [`Error`].
    ///
    /// # Examples
    ///
    /// ```
    /// use embedded_hal::{delay::DelayNs, spi::SpiDevice};
    /// use us2066::{Builder, Error, Nhd0216Mw, bus::Spi};
    ///
    /// fn resume<S: SpiDevice>(spi: S, delay: impl DelayNs) -> Result<(), Error<S::Error>> {
    ///     let mut display = Builder::new(Nhd0216Mw, Spi::new(spi)).take_over(delay)?;
    ///     display.draw(1, .., "Awake") // Row 0 keeps its old text.
    /// }
    /// ```
    #[inline]
    pub fn take_over<D: DelayNs>(self, delay: D) -> Started<B::Error, M, B, D, R, S>
    where
        B: Bus,
    {
        Display::start::<WHILE_RUNNING>(self, delay)
    }

    /// Takes over a display that is already running on an async bus. See
    /// [`take_over`](Self::take_over) for the details.
    ///
    /// # Errors
    ///
    /// Fails with [`Error::TooFewLines`] or [`Error::NotASetting`] if a command that was given to
    /// [`set`](Self::set) or in [`Module::INIT`] cannot be used, and if the bus or a pin [reports
    /// an error](Error#bus-and-pin-errors). The [`InitError`] holds the builder and `delay`, so
    /// that you can try again. `?` converts it to an [`Error`].
    ///
    /// # Examples
    ///
    /// ```
    /// use embedded_hal_async::{delay::DelayNs, spi::SpiDevice};
    /// use us2066::{Builder, Error, Nhd0216Mw, bus::Spi};
    ///
    /// async fn resume<S: SpiDevice>(spi: S, delay: impl DelayNs) -> Result<(), Error<S::Error>> {
    ///     let mut display = Builder::new(Nhd0216Mw, Spi::new(spi)).take_over_async(delay).await?;
    ///     display.draw(1, .., "Awake").await // Row 0 keeps its old text.
    /// }
    /// ```
    pub async fn take_over_async<D: AsyncDelayNs>(
        self,
        delay: D,
    ) -> AsyncStarted<B::Error, M, B, D, R, S>
    where
        B: AsyncBus,
    {
        AsyncDisplay::start::<WHILE_RUNNING>(self, delay).await
    }
}

// The two ways to start. They are a const parameter, so that a program links only the one it uses.
const FROM_RESET: bool = false;
const WHILE_RUNNING: bool = true;

oled_common::blocking_and_async! {
    blocking {
        impl<M: Module, B: Bus, D: DelayNs, R: OutputPin, S: OutputPin>
            Display<M, Wiring<B, D, R, S>>
    }
    async {
        impl<M: Module, B: AsyncBus, D: AsyncDelayNs, R: OutputPin, S: OutputPin>
            AsyncDisplay<M, Wiring<B, D, R, S>>
    }

    /// Sends the builder's settings, and creates the display. The `Screen` is created last, so that
    /// it is built in place and a small MCU's stack never holds two of them.
    #[inline]
    async fn start[const IS_RUNNING: bool](
        builder: Builder<M, B, R, S>,
        delay: D,
    ) -> Outcome<Self, B::Error, M, B, D, R, S> {
        let Builder { shell, rom, module } = builder;
        let (mut wires, setup) = shell.into_parts(delay);
        if let Some(error) = setup.error {
            return Builder::failure(error.into(), wires, &setup, rom);
        }
        let encoding = Encoding::new(Charset::of::<M>(), rom, setup.slots);
        let mut controller = Controller::new(&setup);
        if wires.reset_pin.is_some() {
            controller.use_reset_pin();
        }
        if M::SUPPLY_ON_GPIO {
            controller.use_gpio_supply();
        } else if wires.supply_pin.is_some() {
            controller.use_supply_pin();
        }
        controller.shadow.set_rom(rom, encoding.slots());
        if setup.shadow.shifts_on_write() {
            controller.allow_shifts();
        }
        if IS_RUNNING {
            controller.take_over();
        } else if setup.options.is_plain && !setup.was_interrupted {
            controller.start_plain();
        }
        if let Err(error) = maybe_await!(Self::send_changes(&mut wires, &mut controller, None)) {
            return Builder::failure(Error::from_wires(error), wires, &setup, rom);
        }
        let screen = match IS_RUNNING {
            true => Screen::unknown::<M>(encoding),
            false => Screen::new(encoding),
        };
        Ok(Self { wires, controller, screen, module })
    }
}

// This is not derived, because few buses and pins implement `Debug`.
impl<M, B, R, S> fmt::Debug for Builder<M, B, R, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Builder")
            .field("rom", &self.rom)
            .finish_non_exhaustive()
    }
}
