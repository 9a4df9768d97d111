//! The builder, which creates and initialises a display.

use core::fmt;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use embedded_hal_async::delay::DelayNs as AsyncDelayNs;

use super::{AsyncDisplay, Display};
use crate::bus::{AsyncBus, Bus};
use crate::graphic::chip::engine::Engine;
use crate::graphic::chip::module::{GridSize, Module, WithFormat};
use crate::graphic::chip::options::{Options, PowerOnWait};
use crate::graphic::chip::setup::Setup;
use crate::graphic::chip::value::Row;
use crate::graphic::chip::{Chip, HasEngine, Supports, Tables};
use crate::graphic::error::Error;
use crate::graphic::frame::layout::Layout;
use crate::graphic::pixel::format::WholePixels;
use crate::graphic::pixel::orientation::{ColorOrder, Orientation};
use crate::graphic::send::Operation;
use crate::graphic::send::dimming::{self, Dimmer};
use crate::graphic::send::state::State;
use crate::graphic::send::take_over::TakeOver;
use crate::shell::BuilderShell;
use crate::{InitError, NoPin, OutOfRange, Wiring, blocking_and_async};

/// Creates a [`Display`] or an [`AsyncDisplay`].
///
/// Pass your module and its bus to [`new`](Self::new), add any pins and settings, and call
/// [`init`](Self::init) or [`init_async`](Self::init_async).
///
/// # Examples
///
/// ```
/// use embedded_hal::{delay::DelayNs, digital::OutputPin, spi::SpiDevice};
/// use ssd1331::bus::Spi;
/// use ssd1331::{Adafruit684, Builder, Display, Orientation, Wires};
///
/// fn start(
///     spi: impl SpiDevice,
///     dc: impl OutputPin,
///     reset: impl OutputPin,
///     delay: impl DelayNs,
/// ) -> Display<Adafruit684, impl Wires> {
///     Builder::new(Adafruit684, Spi::new(spi, dc))
///         .reset_pin(reset)
///         .orientation(Orientation::DEG_180)
///         .init(delay)
///         .unwrap()
/// }
/// ```
#[must_use = "a builder does nothing until `init`"]
pub struct Builder<M: Module, B, R = NoPin, S = NoPin> {
    shell: BuilderShell<B, R, S, Choices<M::Chip>>,
}

/// What the user has told the builder, apart from the wires.
#[derive(Clone, Copy, Debug)]
struct Choices<C: Chip> {
    setup: Setup<C>,
    orientation: Orientation,
    color_order: ColorOrder,
    is_plain: bool,
    /// If this is `None`, the bus is asked.
    write_cost: Option<u16>,
    power_on_wait: PowerOnWait,
    dimmer: Option<Dimmer<C>>,
}

impl<C: Chip> Choices<C> {
    /// Checks the choices, and returns the state of a display whose whole init is pending.
    fn state<M: Module<Chip = C>, E>(
        &self,
        bus_write_cost: u16,
        has_reset_pin: bool,
    ) -> Result<State<M>, Error<E>> {
        let (setup, is_plain) = (&self.setup, self.is_plain);
        if !setup.has_only_settings {
            return Err(Error::NotASetting);
        }
        let hidden_columns = Layout::<M>::HIDDEN_COLUMNS;
        OutOfRange::check("the first column", setup.first_column, 0, hidden_columns)?;
        let options = Options {
            engine: if is_plain {
                setup.engine.plain()
            } else {
                setup.engine
            },
            write_cost: self.write_cost.unwrap_or(bus_write_cost),
            is_plain,
            power_on_wait: (!has_reset_pin).then_some(self.power_on_wait),
        };
        let mut state = State::new(setup, options, self.dimmer);
        state.arrange(self.orientation, self.color_order);
        Ok(state)
    }
}

impl<M: Module, B> Builder<M, B> {
    /// Creates a builder for a module on `bus`. It starts with the module's own init values, the
    /// upright orientation, and no reset or supply pin.
    pub fn new(_module: M, bus: B) -> Self {
        const {
            let (columns, rows) = (M::Size::COLUMNS, M::Size::ROWS);
            assert!(columns > 0 && rows > 0, "the module's `Size` is empty");
            assert!(
                columns <= M::Chip::COLUMNS as usize && rows <= M::Chip::ROWS as usize,
                "the module's `Size` is larger than the chip's RAM"
            );
            assert!(
                matches!(
                    (M::SUPPLY_GPIO, M::Chip::GPIO),
                    (None, _) | (Some(0 | 1), Some(_))
                ),
                "the module's `SUPPLY_GPIO` names a pin that the chip does not have"
            );
        }
        let choices = Choices {
            setup: M::SETUP,
            orientation: Orientation::DEG_0,
            color_order: ColorOrder::Rgb,
            is_plain: false,
            write_cost: None,
            power_on_wait: const { PowerOnWait::of::<M>() },
            dimmer: None,
        };
        let shell = BuilderShell::new(bus, choices);
        Self { shell }
    }
}

impl<M: Module, B, R, S> Builder<M, B, R, S> {
    /// Adds the pin that drives the controller's RES input.
    ///
    /// Without a reset pin, `init` [waits](Self::power_on_wait_ms) for the board's own reset
    /// circuit, and then puts the chip in a known state with commands alone.
    pub fn reset_pin<P: OutputPin>(self, pin: P) -> Builder<M, B, P, S> {
        let shell = self.shell.reset_pin(pin);
        Builder { shell }
    }

    /// Adds the pin that switches the panel supply (VCC). The supply must be on while the pin is
    /// high. Create the pin low.
    pub fn supply_pin<P: OutputPin>(self, pin: P) -> Builder<M, B, R, P> {
        let shell = self.shell.supply_pin(pin);
        Builder { shell }
    }

    /// Sets how long `init` and `recover` wait before their first command if there is no reset pin.
    /// With a reset pin it has no effect, and `take_over` never waits.
    ///
    /// A board that has a resistor and a capacitor on RES holds the chip in reset for a while after
    /// power-on, and the chip ignores all commands until then. So the driver waits 300 ms, or as
    /// long as the module's own [reset sequence](crate::graphic::PowerTiming) takes if that is
    /// longer. Shorten the wait if you know that RES is high sooner. The SSD1333, SSD1351 and
    /// SSD1357 must also have had their logic supply for 300 ms.
    ///
    /// The driver rounds `ms` up to a multiple of 4, and limits it to the range of 4 to 1,020. If
    /// the module's own reset sequence is longer than that, the multiple is 16 and the limit 4,080.
    ///
    /// # Examples
    ///
    /// ```
    /// use ssd1331::bus::Bus;
    /// use ssd1331::{Adafruit684, Builder};
    ///
    /// // RES has 10 kΩ and 100 nF, so it is high within a few milliseconds.
    /// fn quick_to_start<B: Bus>(bus: B) -> Builder<Adafruit684, B> {
    ///     Builder::new(Adafruit684, bus).power_on_wait_ms(20)
    /// }
    /// ```
    pub fn power_on_wait_ms(mut self, ms: u32) -> Self {
        self.shell.choices.power_on_wait = PowerOnWait::at_least_ms::<M>(ms);
        self
    }

    /// Selects another of the chip's [pixel formats](crate::graphic::PixelFormat). The display's
    /// module type then becomes [`WithFormat`].
    ///
    /// # Examples
    ///
    /// `Rgb332` halves both the size of a frame and the time that it takes to send.
    ///
    /// ```
    /// use embedded_hal::delay::DelayNs;
    /// use ssd1331::bus::Bus;
    /// use ssd1331::{Adafruit684, Builder, Display, Rgb332, Wires, WithFormat};
    ///
    /// type Glass = WithFormat<Adafruit684, Rgb332>;
    ///
    /// fn start(bus: impl Bus, delay: impl DelayNs) -> Display<Glass, impl Wires> {
    ///     Builder::new(Adafruit684, bus).format::<Rgb332>().init(delay).unwrap()
    /// }
    /// ```
    pub fn format<F: WholePixels>(self) -> Builder<WithFormat<M, F>, B, R, S>
    where
        M: Module<Chip: Supports<F>, Format: WholePixels>,
    {
        Builder { shell: self.shell }
    }

    /// Rotates or mirrors everything that is drawn. [`Display::set_orientation`] can change it
    /// later.
    pub fn orientation(mut self, orientation: Orientation) -> Self {
        self.shell.choices.orientation = orientation;
        self
    }

    /// Sets the colour order. Use [`ColorOrder::Bgr`] if your module shows red as blue.
    pub fn color_order(mut self, color_order: ColorOrder) -> Self {
        self.shell.choices.color_order = color_order;
        self
    }

    /// Sets the [dim level](Display::set_dim_level) that the display starts with. No brighter value
    /// is sent, so [`take_over`](Self::take_over) does not make a dimmed picture flash.
    pub fn dim_level(mut self, level: u8) -> Self {
        let choices = &mut self.shell.choices;
        choices.setup.registers.dim_level = level;
        choices.dimmer = Some(dimming::dim);
        self
    }

    /// Replaces one of the module's init values. If `command` is not a setting, `init` fails with
    /// [`Error::NotASetting`] and sends nothing.
    ///
    /// - A remap must describe the upright glass. The driver applies the pixel format and the
    ///   orientation on top of it.
    /// - A display offset applies to the scan direction of that remap.
    /// - With `DisplayOff`, `init` and `take_over` leave the panel dark until you call `wake`.
    ///
    /// # Examples
    ///
    /// ```
    /// use ssd1331::{bus::Bus, command::MasterCurrent};
    /// use ssd1331::{Adafruit684, Builder, Command, checked};
    ///
    /// fn with_less_current<B: Bus>(bus: B) -> Builder<Adafruit684, B> {
    ///     let current = checked!(MasterCurrent::new(3));
    ///     Builder::new(Adafruit684, bus).set(Command::MasterCurrent(current))
    /// }
    /// ```
    pub fn set(mut self, command: <M::Chip as Chip>::Command) -> Self {
        let setup = &mut self.shell.choices.setup;
        *setup = setup.with(&M::Chip::encode(command));
        self
    }

    /// Overrides the module's [first column](Setup::first_column). Use it if the picture is shifted
    /// sideways on the upright glass.
    pub fn first_column(mut self, first_column: u8) -> Self {
        let setup = &mut self.shell.choices.setup;
        *setup = setup.first_column(first_column);
        self
    }

    /// Overrides the module's [display offsets](Setup::display_offsets). Use it if the picture is
    /// shifted vertically on the upright glass.
    pub fn display_offsets(mut self, forward: Row<M::Chip>, reversed: Row<M::Chip>) -> Self {
        let setup = &mut self.shell.choices.setup;
        *setup = setup.display_offsets(forward, reversed);
        self
    }

    /// Sets whether the driver uses the drawing engine, and how long it waits for it. [`Engine`]
    /// has an example.
    pub fn engine(mut self, engine: Engine) -> Self
    where
        M::Chip: HasEngine,
    {
        let setup = &mut self.shell.choices.setup;
        *setup = setup.engine(engine);
        self
    }

    /// Overrides the bus's own [cost of starting a write](Bus::write_cost).
    ///
    /// The cost is the number of bytes that the bus could send in the same time. For example, if
    /// each write has an overhead of 60 µs and a byte takes 1.3 µs, the cost is 46.
    pub fn write_cost(mut self, bytes: u16) -> Self {
        self.shell.choices.write_cost = Some(bytes);
        self
    }

    /// Makes the driver send only what the common public drivers send. Try it first if the picture
    /// is wrong: if it fixes the picture, the fault is in this driver.
    ///
    /// The driver then sets a whole window for each write, does not use the drawing engine, does
    /// not have the chip follow a frame's scroll, and uses generous waits. This overrides
    /// [`engine`](Self::engine). Only `copy_area`, `dim_area` and `send` still use the engine,
    /// because the driver cannot replace them with pixels.
    pub fn plain(mut self) -> Self {
        self.shell.choices.is_plain = true;
        self
    }

    /// Destroys the builder, and returns the bus and the pins.
    pub fn release(self) -> Wiring<B, (), R, S> {
        self.shell.into_parts(()).0
    }
}

/// The result of an init, on a bus whose error is `E`.
type Init<Display, E, Builder, Delay> = Result<Display, InitError<Error<E>, Builder, Delay>>;

blocking_and_async! {
    blocking {
        impl<M: Module, B: Bus, D: DelayNs, R: OutputPin, S: OutputPin> Display<M, Wiring<B, D, R, S>>
    }
    async {
        impl<M: Module, B: AsyncBus, D: AsyncDelayNs, R: OutputPin, S: OutputPin>
            AsyncDisplay<M, Wiring<B, D, R, S>>
    }

    /// Creates a display and runs its first call, which sends the pending init and then the
    /// operation that `first` returns. If that fails, the error contains the builder.
    async fn start[O: Operation<M>](
        builder: Builder<M, B, R, S>,
        delay: D,
        first: impl FnOnce(&mut State<M>) -> O,
    ) -> Init<Self, B::Error, Builder<M, B, R, S>, D> {
        let (wires, choices) = builder.shell.into_parts(delay);
        let builder = |shell| Builder { shell };
        let mut display = match choices.state(wires.bus.write_cost(), wires.reset_pin.is_some()) {
            Ok(state) => Self { state, wires },
            Err(error) => return BuilderShell::failure(error, wires, choices, builder),
        };
        let operation = first(&mut display.state);
        match maybe_await!(display.run(operation)) {
            Ok(()) => Ok(display),
            Err(error) => BuilderShell::failure(error, display.wires, choices, builder),
        }
    }
}

#[expect(clippy::type_complexity, reason = "users should see the whole type")]
impl<M: Module, B, R: OutputPin, S: OutputPin> Builder<M, B, R, S> {
    /// Starts a display on a blocking bus. It resets the controller, sends every setting, clears
    /// RAM to black and switches the panel on. The display keeps `delay` for its later waits.
    ///
    /// SPI and the parallel buses have no acknowledge, so on those `init` succeeds even if nothing
    /// is connected.
    ///
    /// # Errors
    ///
    /// Returns an [`InitError`], which contains this builder and `delay` so that you can try again.
    /// The `?` operator converts it into its `error`, which is one of these:
    ///
    /// - [`Error::NotASetting`] if [`set`](Self::set) or the module's setup was given a command
    ///   that is not a setting.
    /// - [`Error::OutOfRange`] if the [first column](Self::first_column) puts part of the glass
    ///   outside the chip's RAM.
    /// - A [bus or pin error](Error#bus-and-pin-errors).
    ///
    /// # Examples
    ///
    /// ```
    /// use embedded_hal::delay::DelayNs;
    /// use ssd1331::bus::Bus;
    /// use ssd1331::{Adafruit684, Builder, Display, Error, Wires};
    ///
    /// fn start_with_one_retry<B: Bus>(
    ///     bus: B,
    ///     delay: impl DelayNs,
    /// ) -> Result<Display<Adafruit684, impl Wires>, Error<B::Error>> {
    ///     match Builder::new(Adafruit684, bus).init(delay) {
    ///         Ok(display) => Ok(display),
    ///         Err(failure) => Ok(failure.builder.init(failure.delay)?),
    ///     }
    /// }
    /// ```
    pub fn init<D: DelayNs>(
        self,
        delay: D,
    ) -> Init<Display<M, Wiring<B, D, R, S>>, B::Error, Self, D>
    where
        B: Bus,
    {
        Display::start(self, delay, |_| ())
    }

    /// Starts a display on an async bus, in the same way as [`init`](Self::init).
    ///
    /// If you drop the future, the bus is dropped with it. To keep the bus, wrap it in
    /// [`Lent`](crate::bus::Lent).
    ///
    /// # Errors
    ///
    /// Returns the same errors as [`init`](Self::init).
    ///
    /// # Examples
    ///
    /// ```
    /// use embedded_hal::digital::OutputPin;
    /// use embedded_hal_async::{delay::DelayNs, spi::SpiDevice};
    /// use ssd1331::bus::Spi;
    /// use ssd1331::{Adafruit684, AsyncDisplay, AsyncWires, Builder};
    ///
    /// async fn start(
    ///     spi: impl SpiDevice,
    ///     dc: impl OutputPin,
    ///     reset: impl OutputPin,
    ///     delay: impl DelayNs,
    /// ) -> AsyncDisplay<Adafruit684, impl AsyncWires> {
    ///     let builder = Builder::new(Adafruit684, Spi::new(spi, dc)).reset_pin(reset);
    ///     builder.init_async(delay).await.unwrap()
    /// }
    /// ```
    pub async fn init_async<D: AsyncDelayNs>(
        self,
        delay: D,
    ) -> Init<AsyncDisplay<M, Wiring<B, D, R, S>>, B::Error, Self, D>
    where
        B: AsyncBus,
    {
        AsyncDisplay::start(self, delay, |_| ()).await
    }

    /// Takes control of a display that is already running, and keeps its picture. Use it instead of
    /// [`init`](Self::init) after the MCU's deep sleep, or after a bootloader has shown a splash
    /// screen.
    ///
    /// The driver sends every setting, but does not reset the chip, clear RAM or wait for power-up.
    /// Give the builder the orientation and the [dim level](Self::dim_level) that the picture has.
    /// Create the reset and supply pins high, and keep them high while the MCU sleeps.
    ///
    /// This switches the panel on. If the display is asleep or powered down, add
    /// `.set(Command::DisplayOff)`, and create the supply pin at the level that it had. The panel
    /// then stays dark until you call `wake`. [The manual](crate::manual::power) has a recipe.
    ///
    /// You must redraw the picture if a hardware scroll was running, or if
    /// [`Frame::scroll`](crate::graphic::Frame::scroll) had moved the start line.
    ///
    /// This also works if the MCU stopped in the middle of a command or a pixel. Allowing for that
    /// takes up to 45 ms. Half a command of the drawing engine can leave a stray shape, and an
    /// SSD1351 may keep half a pixel until it is reset.
    ///
    /// # Errors
    ///
    /// Returns the same errors as [`init`](Self::init). The driver cannot tell whether the display
    /// was running. If it was not, it stays dark or shows noise, and there is no error.
    ///
    /// # Examples
    ///
    /// ```
    /// use embedded_hal::delay::DelayNs;
    /// use ssd1331::bus::Bus;
    /// use ssd1331::{Adafruit684, Builder, Display, Wires};
    ///
    /// fn start(
    ///     bus: impl Bus,
    ///     delay: impl DelayNs,
    ///     woke_from_deep_sleep: bool,
    /// ) -> Display<Adafruit684, impl Wires> {
    ///     let builder = Builder::new(Adafruit684, bus);
    ///     if woke_from_deep_sleep {
    ///         builder.take_over(delay).unwrap()
    ///     } else {
    ///         builder.init(delay).unwrap()
    ///     }
    /// }
    /// ```
    pub fn take_over<D: DelayNs>(
        self,
        delay: D,
    ) -> Init<Display<M, Wiring<B, D, R, S>>, B::Error, Self, D>
    where
        B: Bus,
    {
        Display::start(self, delay, TakeOver::new)
    }

    /// Takes control of a running display on an async bus, in the same way as
    /// [`take_over`](Self::take_over).
    ///
    /// # Errors
    ///
    /// Returns the same errors as [`init`](Self::init).
    pub async fn take_over_async<D: AsyncDelayNs>(
        self,
        delay: D,
    ) -> Init<AsyncDisplay<M, Wiring<B, D, R, S>>, B::Error, Self, D>
    where
        B: AsyncBus,
    {
        AsyncDisplay::start(self, delay, TakeOver::new).await
    }
}

impl<M: Module, B, R, S> fmt::Debug for Builder<M, B, R, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Builder")
            .field("choices", &self.shell.choices)
            .finish_non_exhaustive()
    }
}
