//! [`Simulator`], the handle through which a test sets up and inspects a display.

mod appearance;
mod faults;

use std::fmt;
use std::num::NonZeroUsize;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use crate::board::Board;
use crate::controller::Controller;
use crate::socket::Socket;
use crate::time::{Nanos, nanos};
use crate::{Counters, Module, Picture, Readings, Registers, Rule, Violation};

/// A simulated display on a simulated board. Clones are cheap and refer to the same display.
///
/// The board's power comes on when the simulator is created. Its clock is virtual: time passes only
/// in delays, in bus and pin calls, and in [`advance`](Self::advance).
///
/// # Examples
///
/// ```
/// use embedded_hal::{digital::OutputPin, spi::SpiDevice};
/// use oled_sim::{Module, Simulator};
///
/// let sim = Simulator::new(Module::Adafruit684);
///
/// // A real test passes these to a driver, usually with `sim.reset_pin()` and `sim.delay()`.
/// let (mut spi, mut dc) = (sim.spi_device(), sim.dc_pin());
/// spi.write(&[0xA0, 0x72, 0xAD, 0x8E, 0xAF])?; // upright, external supply, display on
/// dc.set_high()?;
/// spi.write(&[0xF8, 0x00])?; // one red pixel
///
/// sim.picture().assert_art(0, 0, &["R"]);
/// sim.assert_no_violations();
/// # Ok::<(), oled_sim::WireError>(())
/// ```
#[derive(Clone)]
pub struct Simulator {
    board: Arc<Mutex<Board>>,
    pub(crate) socket: usize,
}

/// Setting up.
impl Simulator {
    const DEFAULT_SEED: u64 = 0;

    /// Creates a module that has just been powered on. It is switched off, and its RAM holds noise.
    ///
    /// ```
    /// use oled_sim::{Module, Simulator};
    ///
    /// let sim = Simulator::new(Module::Nhd176176B);
    /// assert!(!sim.is_on());
    /// ```
    pub fn new(module: impl Into<Module>) -> Self {
        Self::with_seed(module, Self::DEFAULT_SEED)
    }

    /// Does the same as [`new`](Self::new), but `seed` chooses the noise in RAM.
    pub fn with_seed(module: impl Into<Module>, seed: u64) -> Self {
        let sockets = vec![Socket::new(module.into(), seed, 0)];
        Self {
            board: Arc::new(Mutex::new(Board {
                sockets,
                ..Board::default()
            })),
            socket: 0,
        }
    }

    /// Does the same as [`new`](Self::new), but with other answers to the questions that the
    /// datasheets leave open. See [`readings`](crate::readings).
    ///
    /// ```
    /// use oled_sim::{Module, Readings, Simulator};
    ///
    /// let sim = Simulator::with_readings(Module::Adafruit684, Readings::HARSHEST);
    /// ```
    pub fn with_readings(module: impl Into<Module>, readings: Readings) -> Self {
        let sim = Self::new(module);
        sim.set_readings(readings);
        sim
    }

    /// Chooses this display's answers to the questions that the datasheets leave open.
    ///
    /// Call it before the first byte is sent, because it does not change the effect of earlier
    /// bytes. A time that you set directly, such as with
    /// [`set_engine_time`](Self::set_engine_time), overrides the reading.
    pub fn set_readings(&self, readings: Readings) {
        self.with_socket(|socket, _| socket.set_readings(readings));
    }

    /// Adds another display to this board, and returns its simulator.
    ///
    /// The new display has its own pins. It shares the clock, the SPI and I2C buses with their
    /// settings, and the count of calls by which faults are planned.
    ///
    /// ```
    /// use oled_sim::{Module, Simulator};
    ///
    /// let left = Simulator::new(Module::Adafruit684);
    /// let right = left.add_display(Module::Adafruit1431);
    /// let bus = left.spi_bus();
    /// let (left_cs, right_cs) = (left.chip_select_pin(), right.chip_select_pin());
    /// ```
    #[must_use]
    pub fn add_display(&self, module: impl Into<Module>) -> Self {
        let mut board = self.board();
        let socket = board.sockets.len();
        let added = Socket::new(module.into(), socket as u64, board.now);
        board.sockets.push(added);
        let is_live = board.session.is_some();
        drop(board);
        let added = Self {
            board: Arc::clone(&self.board),
            socket,
        };
        added.set_tracing(!is_live);
        added
    }

    /// Sets the SPI and I2C clock frequency. The default is the highest that all chips on the board
    /// accept.
    ///
    /// ```
    /// use embedded_hal::spi::SpiDevice;
    /// use oled_sim::{Module, Simulator};
    ///
    /// let sim = Simulator::new(Module::Adafruit684);
    /// sim.set_bus_clock(1_000_000);
    /// sim.spi_device().write(&[0xAE])?;
    /// assert_eq!(sim.elapsed().as_micros(), 8);
    /// # Ok::<(), oled_sim::WireError>(())
    /// ```
    pub fn set_bus_clock(&self, hertz: u32) {
        self.board().bus_clock = Some(hertz);
    }

    /// Sets how long each pin or port call takes. The default is zero, so a driver for a parallel
    /// bus has to meet the chip's timing with its own delays.
    pub fn set_gpio_time(&self, time: Duration) {
        self.board().gpio_time = nanos(time);
    }

    /// Makes SPI and I2C transfers of more than `bytes` fail with
    /// [`WireError::TooLong`](crate::WireError::TooLong). Linux's spidev has such a limit, of 4,096
    /// bytes.
    pub fn set_longest_transfer(&self, bytes: usize) {
        self.board().longest_transfer = Some(bytes);
    }

    /// Makes an async transfer return `Pending` each time it has sent `bytes` bytes, and after its
    /// last byte, so that a test can drop it part-way. With 0, the default, a transfer returns
    /// `Pending` only before its first byte.
    pub fn set_pending_every(&self, bytes: usize) {
        self.board().pending_every = NonZeroUsize::new(bytes);
    }

    /// Makes the chip obey a reset pulse that is too short, and bytes that come too early or while
    /// it is busy. By default it ignores them. They are reported as violations either way.
    pub fn set_forgiving(&self, forgiving: bool) {
        self.with_socket(|socket, _| socket.forgiving = forgiving);
    }

    /// Advances the virtual clock, as a delay would.
    pub fn advance(&self, time: Duration) {
        self.board().wait(nanos(time));
    }
}

/// Looking at the display.
impl Simulator {
    /// Returns the module that is simulated.
    pub fn module(&self) -> Module {
        self.with_socket(|socket, _| socket.module)
    }

    /// Returns the readings that were last set.
    pub fn readings(&self) -> Readings {
        self.with_socket(|socket, _| socket.readings)
    }

    /// Returns what the upright glass shows now, in the exact colours that were drawn.
    ///
    /// Contrast and grey tables do not dim the picture. It lights as soon as the display is
    /// switched on, although a real panel takes 100 to 200 ms.
    ///
    /// For a picture that shows the brightness, use [`appearance`](Self::appearance).
    ///
    /// ```
    /// use oled_sim::{Module, Simulator};
    ///
    /// let picture = Simulator::new(Module::Adafruit684).picture();
    /// assert_eq!((picture.width(), picture.height()), (96, 64));
    /// assert!(picture.is_black()); // the display is still off
    /// ```
    pub fn picture(&self) -> Picture {
        self.with_socket(|socket, now| socket.controller.picture(now, socket.supply))
    }

    /// Returns whether the display is switched on.
    pub fn is_on(&self) -> bool {
        self.with_socket(|socket, _| socket.controller.is_on())
    }

    /// Returns whether the panel supply is on.
    pub fn is_supplied(&self) -> bool {
        self.with_socket(|socket, _| socket.supply)
    }

    /// Returns a copy of all of the chip's registers. See [`Registers`] for an example.
    pub fn registers(&self) -> Registers {
        self.with_socket(|socket, _| socket.controller.registers())
    }

    /// Returns the parameters of the last complete command with this opcode, exactly as they were
    /// sent. Returns `None` if there was no such command.
    ///
    /// ```
    /// use embedded_hal::spi::SpiDevice;
    /// use oled_sim::{Module, Simulator};
    ///
    /// let sim = Simulator::new(Module::Adafruit684);
    /// sim.spi_device().write(&[0xA0, 0x72])?;
    /// assert_eq!(sim.last_parameters(0xA0), Some(vec![0x72]));
    /// # Ok::<(), oled_sim::WireError>(())
    /// ```
    pub fn last_parameters(&self, opcode: u8) -> Option<Vec<u8>> {
        self.with_socket(|socket, _| socket.controller.last_parameters(opcode))
    }

    /// Returns the virtual time since the board was created.
    pub fn elapsed(&self) -> Duration {
        Duration::from_nanos(self.board().now)
    }

    /// Returns how many bytes and how much bus time this display has used.
    pub fn counters(&self) -> Counters {
        self.with_socket(|socket, _| socket.counters)
    }

    /// Returns the [`counters`](Self::counters), and resets them to zero. Use it to measure one
    /// driver call.
    ///
    /// ```
    /// use embedded_hal::spi::SpiDevice;
    /// use oled_sim::{Module, Simulator};
    ///
    /// let sim = Simulator::new(Module::Adafruit684);
    /// sim.spi_device().write(&[0xA0, 0x72])?;
    /// assert_eq!(sim.take_counters().bytes(), 2);
    /// assert_eq!(sim.counters().bytes(), 0);
    /// # Ok::<(), oled_sim::WireError>(())
    /// ```
    pub fn take_counters(&self) -> Counters {
        self.with_socket(|socket, _| std::mem::take(&mut socket.counters))
    }
}

/// Checking for broken datasheet rules.
impl Simulator {
    /// Returns the rules that were broken so far, up to the first 10,000. If the chip is still
    /// waiting for the rest of a command or a pixel, the last entry says so.
    ///
    /// ```
    /// use embedded_hal::spi::SpiDevice;
    /// use oled_sim::{Module, Simulator};
    ///
    /// let sim = Simulator::new(Module::Adafruit684);
    /// sim.spi_device().write(&[0xB2])?;
    /// assert_eq!(sim.violations()[0].detail, "the SSD1331 has no command B2");
    /// # Ok::<(), oled_sim::WireError>(())
    /// ```
    pub fn violations(&self) -> Vec<Violation> {
        self.with_socket(|socket, now| socket.all_violations(now))
    }

    /// Returns the [`violations`](Self::violations), and clears the list.
    pub fn take_violations(&self) -> Vec<Violation> {
        self.with_socket(|socket, now| {
            let violations = socket.all_violations(now);
            socket.violations.clear();
            violations
        })
    }

    /// Checks that no rule was broken.
    ///
    /// # Panics
    ///
    /// Panics if any rule was broken. The message lists the violations.
    ///
    /// # Examples
    ///
    /// ```
    /// use embedded_hal::spi::SpiDevice;
    /// use oled_sim::{Module, Simulator};
    ///
    /// let sim = Simulator::new(Module::Adafruit684);
    /// sim.spi_device().write(&[0xAD, 0x8E, 0xAF])?;
    /// sim.assert_no_violations();
    /// # Ok::<(), oled_sim::WireError>(())
    /// ```
    #[track_caller]
    pub fn assert_no_violations(&self) {
        self.assert_no_violations_except(&[]);
    }

    /// Checks that no rule was broken, except for the `tolerated` ones. Use it when an injected
    /// fault makes some violations unavoidable, such as an incomplete pixel.
    ///
    /// # Panics
    ///
    /// Panics if any other rule was broken. The message lists those violations.
    #[track_caller]
    pub fn assert_no_violations_except(&self, tolerated: &[Rule]) {
        let mut broken = self.violations();
        broken.retain(|violation| !tolerated.contains(&violation.rule));
        assert!(
            broken.is_empty(),
            "{} broken on {}:{}",
            broken.len(),
            self.module(),
            list(&broken)
        );
    }

    /// Checks that `rule` was broken and that no other rule was. Then clears the list of
    /// violations.
    ///
    /// # Panics
    ///
    /// Panics if `rule` was not broken, or if another rule was.
    ///
    /// # Examples
    ///
    /// ```
    /// use embedded_hal::spi::SpiDevice;
    /// use oled_sim::{Module, Rule, Simulator};
    ///
    /// let sim = Simulator::new(Module::Adafruit684);
    /// sim.spi_device().write(&[0xAF])?; // display on, without AD 8E before it
    /// sim.assert_violated(Rule::SupplyNotSelected);
    /// # Ok::<(), oled_sim::WireError>(())
    /// ```
    #[track_caller]
    pub fn assert_violated(&self, rule: Rule) {
        let broken = self.take_violations();
        assert!(
            !broken.is_empty(),
            "expected \"{rule}\", but no rule was broken"
        );
        let only_that = broken.iter().all(|violation| violation.rule == rule);
        assert!(
            only_that,
            "expected only \"{rule}\", but found:{}",
            list(&broken)
        );
    }
}

impl Simulator {
    pub(crate) fn board(&self) -> MutexGuard<'_, Board> {
        self.board.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(crate) fn with_socket<R>(&self, f: impl FnOnce(&mut Socket, Nanos) -> R) -> R {
        let mut board = self.board();
        let now = board.now;
        let socket = &mut board.sockets[self.socket];
        socket.settle(now);
        f(socket, now)
    }

    /// Calls `f` with the chip's model. Returns `None` if the model is not a `C`.
    pub(crate) fn with_controller<C: Controller + 'static, R>(
        &self,
        f: impl FnOnce(&mut C, Nanos) -> R,
    ) -> Option<R> {
        self.with_socket(|socket, now| Some(f(socket.controller.as_any_mut().downcast_mut()?, now)))
    }
}

impl fmt::Debug for Simulator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Simulator")
            .field("module", &self.module())
            .finish_non_exhaustive()
    }
}

fn list(violations: &[Violation]) -> String {
    const MOST_LISTED: usize = 20;
    violations
        .iter()
        .take(MOST_LISTED)
        .fold(String::new(), |all, one| format!("{all}\n  {one}"))
}
