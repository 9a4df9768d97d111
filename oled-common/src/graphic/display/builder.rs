//! The only way to a display.

use core::fmt;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use embedded_hal_async::delay::DelayNs as AsyncDelayNs;

use super::{AsyncDisplay, Display};
use crate::bus::{AsyncBus, Bus};
use crate::graphic::chip::engine::Engine;
use crate::graphic::chip::module::{GridSize, Module, WithFormat};
use crate::graphic::chip::setup::Setup;
use crate::graphic::chip::value::Row;
use crate::graphic::chip::{Chip, HasEngine, Supports};
use crate::graphic::error::Error;
use crate::graphic::frame::layout::Layout;
use crate::graphic::pixel::format::WholePixels;
use crate::graphic::pixel::orientation::{ColorOrder, Orientation};
use crate::graphic::send::state::State;
use crate::graphic::send::take_over::TakeOver;
use crate::{InitError, NoPin, OutOfRange, Wiring};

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
    bus: B,
    reset_pin: Option<R>,
    supply_pin: Option<S>,
    choices: Choices<M::Chip>,
}

#[derive(Clone, Copy, Debug)]
struct Choices<C: Chip> {
    setup: Setup<C>,
    orientation: Orientation,
    color_order: ColorOrder,
    /// In place of the bus's own.
    write_cost: Option<u16>,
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
            write_cost: None,
        };
        Self {
            bus,
            reset_pin: None,
            supply_pin: None,
            choices,
        }
    }
}

impl<M: Module, B, R, S> Builder<M, B, R, S> {
    /// The pin on the controller's RES input. Without it, init clears every state by command.
    pub fn reset_pin<P: OutputPin>(self, pin: P) -> Builder<M, B, P, S> {
        let Self {
            bus,
            supply_pin,
            choices,
            ..
        } = self;
        Builder {
            bus,
            reset_pin: Some(pin),
            supply_pin,
            choices,
        }
    }

    /// The pin that switches the panel supply (VCC) on when high. It should start low.
    pub fn supply_pin<P: OutputPin>(self, pin: P) -> Builder<M, B, R, P> {
        let Self {
            bus,
            reset_pin,
            choices,
            ..
        } = self;
        Builder {
            bus,
            reset_pin,
            supply_pin: Some(pin),
            choices,
        }
    }

    /// Sends pixels in another [format](crate::graphic::PixelFormat) that the chip has.
    pub fn format<F: WholePixels>(self) -> Builder<WithFormat<M, F>, B, R, S>
    where
        M: Module<Chip: Supports<F>, Format: WholePixels>,
    {
        let Self {
            bus,
            reset_pin,
            supply_pin,
            choices,
        } = self;
        Builder {
            bus,
            reset_pin,
            supply_pin,
            choices,
        }
    }

    /// Rotates or mirrors what is drawn.
    pub fn orientation(mut self, orientation: Orientation) -> Self {
        self.choices.orientation = orientation;
        self
    }

    /// Exchanges red and blue, or not.
    pub fn color_order(mut self, color_order: ColorOrder) -> Self {
        self.choices.color_order = color_order;
        self
    }

    /// Changes an init value. A command that is no setting makes init fail, with nothing sent.
    ///
    /// A remap describes the upright glass: the format and the orientation are applied to it. A
    /// display offset is for that remap's scan direction. With display-off, init leaves the
    /// panel dark until `wake`.
    pub fn set(mut self, command: <M::Chip as Chip>::Command) -> Self {
        self.choices.setup = self.choices.setup.with(&M::Chip::encode(command));
        self
    }

    /// See [`Setup::first_column`].
    pub fn first_column(mut self, first_column: u8) -> Self {
        self.choices.setup = self.choices.setup.first_column(first_column);
        self
    }

    /// See [`Setup::display_offsets`].
    pub fn display_offsets(mut self, forward: Row<M::Chip>, reversed: Row<M::Chip>) -> Self {
        self.choices.setup = self.choices.setup.display_offsets(forward, reversed);
        self
    }

    /// Sets whether the drawing engine is used, and its waits.
    pub fn engine(mut self, engine: Engine) -> Self
    where
        M::Chip: HasEngine,
    {
        self.choices.setup = self.choices.setup.engine(engine);
        self
    }

    /// Replaces the bus's own [cost of a write](Bus::write_cost), in bytes. Where each write takes
    /// 60 µs more and a byte 1.3 µs, it is 46.
    pub fn write_cost(mut self, bytes: u16) -> Self {
        self.choices.write_cost = Some(bytes);
        self
    }

    /// Sends only what the common public drivers send: a whole window for each write, no drawing
    /// engine, no scrolling by the chip, and generous waits. If that mends a wrong picture, the
    /// fault is this driver's.
    ///
    /// It holds whatever [`engine`](Self::engine) says. Only `copy_area`, `dim_area` and `send`
    /// still reach the engine, since pixels cannot stand in for them.
    pub fn plain(mut self) -> Self {
        self.choices.setup.plain = true;
        self
    }

    /// Gives back the bus and pins.
    pub fn release(self) -> Wiring<B, (), R, S> {
        Wiring::new(self.bus, (), self.reset_pin, self.supply_pin)
    }

    /// A state with the whole init pending, if the choices make sense.
    fn state<E>(&self, bus_write_cost: u16) -> Result<State<M>, Error<E>> {
        let Choices {
            mut setup,
            orientation,
            color_order,
            write_cost,
        } = self.choices;
        setup.write_cost = write_cost.unwrap_or(bus_write_cost);
        if setup.has_non_setting {
            return Err(Error::NotASetting);
        }
        let hidden_columns = Layout::<M>::HIDDEN_COLUMNS;
        OutOfRange::check("the first column", setup.first_column, 0, hidden_columns)?;
        if setup.plain {
            setup.engine = setup.engine.plain();
        }
        let mut state = State::new(setup, self.reset_pin.is_some());
        state.arrange(orientation, color_order);
        Ok(state)
    }

    fn wire<D>(self, delay: D) -> (Wiring<B, D, R, S>, Choices<M::Chip>) {
        (
            Wiring::new(self.bus, delay, self.reset_pin, self.supply_pin),
            self.choices,
        )
    }

    fn failure<E, D>(
        error: E,
        wires: Wiring<B, D, R, S>,
        choices: Choices<M::Chip>,
    ) -> InitError<E, Self, D> {
        let Wiring {
            bus,
            delay,
            reset_pin,
            supply_pin,
        } = wires;
        InitError::new(
            error,
            Self {
                bus,
                reset_pin,
                supply_pin,
                choices,
            },
            delay,
        )
    }
}

/// The result of an init, on a bus whose error is `E`.
type Init<Display, E, Builder, Delay> = Result<Display, InitError<Error<E>, Builder, Delay>>;

/// Builds a display and makes its first calls, or hands the builder back.
macro_rules! start {
    ($builder:ident, $delay:ident, $display:ident: $type:ident, $calls:expr) => {{
        let (state, (wires, choices)) = (
            $builder.state($builder.bus.write_cost()),
            $builder.wire($delay),
        );
        let mut $display = match state {
            Ok(state) => $type { state, wires },
            Err(error) => return Err(Self::failure(error, wires, choices)),
        };
        match $calls {
            Ok(()) => Ok($display),
            Err(error) => Err(Self::failure(error, $display.wires, choices)),
        }
    }};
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
        start!(self, delay, display: Display, display.run(()))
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
        start!(self, delay, display: AsyncDisplay, display.run(()).await)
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
        start!(self, delay, display: Display, {
            let take_over = TakeOver::new(&mut display.state);
            display.run(take_over)
        })
    }

    /// As [`take_over`](Self::take_over), on async wires.
    pub async fn take_over_async<D: AsyncDelayNs>(
        self,
        delay: D,
    ) -> Init<AsyncDisplay<M, Wiring<B, D, R, S>>, B::Error, Self, D>
    where
        B: AsyncBus,
    {
        start!(self, delay, display: AsyncDisplay, {
            let take_over = TakeOver::new(&mut display.state);
            display.run(take_over).await
        })
    }
}

impl<M: Module, B, R, S> fmt::Debug for Builder<M, B, R, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Builder")
            .field("choices", &self.choices)
            .finish_non_exhaustive()
    }
}
