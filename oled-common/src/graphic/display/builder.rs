//! The only way to a display.

use core::fmt;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use embedded_hal_async::delay::DelayNs as AsyncDelayNs;

use super::{AsyncDisplay, Display};
use crate::bus::{AsyncBus, Bus};
use crate::graphic::chip::engine::Engine;
use crate::graphic::chip::module::{GridSize, Module, WithFormat};
use crate::graphic::chip::options::Options;
use crate::graphic::chip::setup::Setup;
use crate::graphic::chip::value::Row;
use crate::graphic::chip::{Chip, HasEngine, Supports};
use crate::graphic::error::Error;
use crate::graphic::frame::layout::Layout;
use crate::graphic::pixel::format::WholePixels;
use crate::graphic::pixel::orientation::{ColorOrder, Orientation};
use crate::graphic::send::Operation;
use crate::graphic::send::state::State;
use crate::graphic::send::take_over::TakeOver;
use crate::shell::BuilderShell;
use crate::{InitError, NoPin, OutOfRange, Wiring, blocking_and_async};

/// Collects a module, its wires and any changed settings, and starts the display.
///
/// A failed init hands everything back, for another try:
///
/// ```
/// # use oled_common::graphic::*;
/// use embedded_hal::{delay::DelayNs, digital::OutputPin};
///
/// fn start<M: Module>(
///     module: M,
///     bus: impl bus::Bus,
///     reset: impl OutputPin,
///     delay: impl DelayNs,
/// ) -> Option<Display<M, impl Wires>> {
///     let builder = Builder::new(module, bus).reset_pin(reset).orientation(Orientation::DEG_90);
///     match builder.init(delay) {
///         Ok(display) => Some(display),
///         Err(failure) => failure.builder.init(failure.delay).ok(),
///     }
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
            has_reset_pin,
        };
        let mut state = State::new(setup, options);
        state.arrange(self.orientation, self.color_order);
        Ok(state)
    }
}

impl<M: Module, B> Builder<M, B> {
    /// Starts from the module's own init values, upright, with no pins but the bus's.
    pub fn new(_module: M, bus: B) -> Self {
        const {
            let (columns, rows) = (M::Size::COLUMNS, M::Size::ROWS);
            assert!(columns > 0 && rows > 0, "the module's `Size` is empty");
            assert!(
                columns <= M::Chip::COLUMNS as usize && rows <= M::Chip::ROWS as usize,
                "the module's `Size` is larger than the chip's RAM"
            );
        }
        let choices = Choices {
            setup: M::SETUP,
            orientation: Orientation::DEG_0,
            color_order: ColorOrder::Rgb,
            is_plain: false,
            write_cost: None,
        };
        let shell = BuilderShell::new(bus, choices);
        Self { shell }
    }
}

impl<M: Module, B, R, S> Builder<M, B, R, S> {
    /// The pin on the controller's RES input. Without it, init clears every state by command.
    pub fn reset_pin<P: OutputPin>(self, pin: P) -> Builder<M, B, P, S> {
        let shell = self.shell.reset_pin(pin);
        Builder { shell }
    }

    /// The pin that switches the panel supply (VCC) on when high. It should start low.
    pub fn supply_pin<P: OutputPin>(self, pin: P) -> Builder<M, B, R, P> {
        let shell = self.shell.supply_pin(pin);
        Builder { shell }
    }

    /// Sends pixels in another [format](crate::graphic::PixelFormat) that the chip has.
    pub fn format<F: WholePixels>(self) -> Builder<WithFormat<M, F>, B, R, S>
    where
        M: Module<Chip: Supports<F>, Format: WholePixels>,
    {
        Builder { shell: self.shell }
    }

    /// Rotates or mirrors what is drawn.
    pub fn orientation(mut self, orientation: Orientation) -> Self {
        self.shell.choices.orientation = orientation;
        self
    }

    /// Exchanges red and blue, or not.
    pub fn color_order(mut self, color_order: ColorOrder) -> Self {
        self.shell.choices.color_order = color_order;
        self
    }

    /// Changes an init value. A command that is no setting makes init fail, with nothing sent.
    ///
    /// A remap describes the upright glass: the format and the orientation are applied to it. A
    /// display offset is for that remap's scan direction. With display-off, init leaves the
    /// panel dark until `wake`.
    pub fn set(mut self, command: <M::Chip as Chip>::Command) -> Self {
        let setup = &mut self.shell.choices.setup;
        *setup = setup.with(&M::Chip::encode(command));
        self
    }

    /// See [`Setup::first_column`].
    pub fn first_column(mut self, first_column: u8) -> Self {
        let setup = &mut self.shell.choices.setup;
        *setup = setup.first_column(first_column);
        self
    }

    /// See [`Setup::display_offsets`].
    pub fn display_offsets(mut self, forward: Row<M::Chip>, reversed: Row<M::Chip>) -> Self {
        let setup = &mut self.shell.choices.setup;
        *setup = setup.display_offsets(forward, reversed);
        self
    }

    /// Sets whether the drawing engine is used, and its waits.
    pub fn engine(mut self, engine: Engine) -> Self
    where
        M::Chip: HasEngine,
    {
        let setup = &mut self.shell.choices.setup;
        *setup = setup.engine(engine);
        self
    }

    /// Replaces the bus's own [cost of a write](Bus::write_cost), in bytes. Where each write takes
    /// 60 µs more and a byte 1.3 µs, it is 46.
    pub fn write_cost(mut self, bytes: u16) -> Self {
        self.shell.choices.write_cost = Some(bytes);
        self
    }

    /// Sends only what the common public drivers send: a whole window for each write, no drawing
    /// engine, no scrolling by the chip, and generous waits. If that mends a wrong picture, the
    /// fault is this driver's.
    ///
    /// It holds whatever [`engine`](Self::engine) says. Only `copy_area`, `dim_area` and `send`
    /// still reach the engine, since pixels cannot stand in for them.
    pub fn plain(mut self) -> Self {
        self.shell.choices.is_plain = true;
        self
    }

    /// Gives back the bus and pins.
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

    /// Makes a display, and runs its first call: the pending init, and the operation that `first`
    /// returns. If that fails, the error hands the builder back.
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
    /// Resets the controller, writes every setting, blackens RAM and lights the panel.
    ///
    /// # Errors
    ///
    /// The [`InitError`] holds this builder and `delay`, for another try.
    pub fn init<D: DelayNs>(
        self,
        delay: D,
    ) -> Init<Display<M, Wiring<B, D, R, S>>, B::Error, Self, D>
    where
        B: Bus,
    {
        Display::start(self, delay, |_| ())
    }

    /// As [`init`](Self::init), on async wires. Dropping the future drops the bus, unless it is
    /// [`Lent`](crate::bus::Lent).
    pub async fn init_async<D: AsyncDelayNs>(
        self,
        delay: D,
    ) -> Init<AsyncDisplay<M, Wiring<B, D, R, S>>, B::Error, Self, D>
    where
        B: AsyncBus,
    {
        AsyncDisplay::start(self, delay, |_| ()).await
    }

    /// As [`init`](Self::init), for a display that is already running, as after the MCU's deep
    /// sleep or a bootloader's splash. There is no reset, no blanking and no power-up wait. Every
    /// setting is sent, and the picture stays until it is drawn over. It must be drawn again if
    /// a hardware scroll was running, or if [`Frame::scroll`](crate::graphic::Frame::scroll)
    /// had moved the start line.
    ///
    /// Give it the orientation in which the picture was drawn. Create the reset and supply pins
    /// high, and keep them so while the MCU sleeps.
    ///
    /// It also works if the MCU stopped inside a command or a pixel. That takes up to 45 ms, and
    /// half an engine command can leave a stray shape. An SSD1351 may keep half a pixel until a reset.
    ///
    /// # Errors
    ///
    /// As for `init`. A display that was not running stays dark or shows noise, with no error.
    pub fn take_over<D: DelayNs>(
        self,
        delay: D,
    ) -> Init<Display<M, Wiring<B, D, R, S>>, B::Error, Self, D>
    where
        B: Bus,
    {
        Display::start(self, delay, TakeOver::new)
    }

    /// As [`take_over`](Self::take_over), on async wires.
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
