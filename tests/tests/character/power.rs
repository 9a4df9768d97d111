//! A US2066 goes from each power state to each other one in the datasheet's order.

use std::time::Duration;

use embedded_hal::digital::OutputPin;
use oled_sim::{Rule, Simulator};
use tests::character::{AnyBuilder, AnyDisplay, Call, Flavour, Link, Look, Simulated};
use tests::character::{rows, sent, under_each_reading};
use tests::interrupt::faults;
use us2066::bus::Spi;
use us2066::command::{Gpio, Vsl};
use us2066::{Ascii, Builder, Command, Nhd0216Mw, WideHk1602};

const TEXT: &str = "12:59";
const BRIGHT: u8 = 0xC0;
const DIM: u8 = 0x10;
/// The default wait for the panel supply to rise, and the datasheet's time for it to fall.
const SUPPLY_WAIT: Duration = Duration::from_millis(100);

#[derive(Clone, Copy, Debug, PartialEq)]
enum State {
    On,
    Asleep,
    PoweredDown,
}

#[derive(Clone, Copy, Debug)]
enum Change {
    Brightness(u8),
    Sleep,
    Wake,
    PowerDown,
    Recover,
    /// The logic supply is cut and restored, and the program has kept its display.
    CutAndRecover,
    CutAndInit,
    /// The MCU restarts, and the display stays as it is.
    RestartAndTakeOver,
    RestartAndInit,
}

const CHANGES: [Change; 10] = [
    Change::Brightness(DIM),
    Change::Brightness(BRIGHT),
    Change::Sleep,
    Change::Wake,
    Change::PowerDown,
    Change::Recover,
    Change::CutAndRecover,
    Change::CutAndInit,
    Change::RestartAndTakeOver,
    Change::RestartAndInit,
];

/// A display, and the state that it should be in.
struct Product<M> {
    sim: Simulator,
    display: AnyDisplay<M>,
    flavour: Flavour,
    state: State,
    brightness: u8,
}

/// Returns a builder whose supply pin is connected only if the module needs one.
fn builder<M: Simulated>(sim: &Simulator, brightness: u8) -> AnyBuilder<M> {
    let supply = match M::SUPPLY_ON_GPIO {
        true => M::simulator().supply_pin(),
        false => sim.supply_pin(),
    };
    Builder::new(M::default(), Link::SpiWithCs.connect(sim))
        .reset_pin(sim.reset_pin())
        .supply_pin(supply)
        .set(Command::Contrast(brightness))
}

impl<M: Simulated> Product<M> {
    fn start(sim: Simulator, flavour: Flavour, brightness: u8) -> Self {
        let mut display = AnyDisplay::init(builder(&sim, brightness), &sim, flavour).unwrap();
        display.call(&Call::Write(TEXT.into())).unwrap();
        Self {
            sim,
            display,
            flavour,
            state: State::On,
            brightness,
        }
    }

    fn call(&mut self, call: Call, state: State) {
        self.display.call(&call).unwrap();
        self.state = state;
    }

    fn power_down(&mut self) {
        let (was_supplied, before) = (self.sim.is_supplied(), self.sim.elapsed());
        self.call(Call::PowerDown, State::PoweredDown);
        assert!(!was_supplied || self.sim.elapsed() - before >= SUPPLY_WAIT);
    }

    fn cut_and_restore_the_logic_supply(&mut self) {
        self.power_down();
        let mut cs = self.sim.chip_select_pin();
        self.sim.reset_pin().set_low().unwrap();
        cs.set_low().unwrap();
        self.sim.set_logic_supply(false);
        self.sim.advance(Duration::from_secs(60));
        self.sim.set_logic_supply(true);
        cs.set_high().unwrap();
    }

    fn take_over(&mut self) {
        let mut builder = builder(&self.sim, self.brightness);
        if self.state != State::On {
            builder = builder.set(Command::DisplayOff);
        }
        let (before, was_supplied) = (self.sim.elapsed(), self.sim.is_supplied());
        self.check_supply_waits();
        self.display = AnyDisplay::take_over(builder, &self.sim, self.flavour).unwrap();
        assert!(self.sim.elapsed() - before < Duration::from_millis(20));
        assert_eq!(self.sim.is_supplied(), was_supplied);

        let sent = sent(&self.sim);
        assert_eq!(sent.matches("81 ").count(), 1, "{sent}");
        assert!(sent.contains(&format!("81 {:02X}", self.brightness)));
        assert_eq!(sent.contains("0C"), self.state == State::On, "{sent}");
        assert_eq!(sent.ends_with("08"), self.state != State::On, "{sent}");
        // `recover` can restore only the text that this driver has written.
        self.call(Call::Flush(TEXT.into()), self.state);
    }

    fn change(&mut self, change: Change) {
        match change {
            Change::Brightness(level) => {
                self.brightness = level;
                self.call(Call::Send(Command::Contrast(level)), self.state);
            }
            Change::Sleep if self.state == State::On => {
                self.call(Call::Send(Command::DisplayOff), State::Asleep);
            }
            Change::Sleep => self.call(Call::Send(Command::DisplayOff), self.state),
            Change::Wake => self.call(Call::Send(Command::DisplayOn), State::On),
            Change::PowerDown => self.power_down(),
            Change::Recover => self.call(Call::Recover, self.state),
            Change::CutAndRecover => {
                self.cut_and_restore_the_logic_supply();
                self.call(Call::Recover, self.state);
            }
            Change::CutAndInit => {
                self.cut_and_restore_the_logic_supply();
                self.change(Change::RestartAndInit);
            }
            Change::RestartAndTakeOver => self.take_over(),
            Change::RestartAndInit => {
                *self = Self::start(self.sim.clone(), self.flavour, self.brightness);
            }
        }
    }

    /// Checks that the panel supply had time to rise before each Display On in the trace.
    fn check_supply_waits(&self) {
        let mut since_supply = SUPPLY_WAIT;
        for line in self.sim.take_trace().to_string().lines() {
            if let Some(ns) = line.strip_prefix("W ") {
                since_supply += Duration::from_nanos(ns.parse().unwrap());
            } else if line == "# panel supply on" {
                since_supply = Duration::ZERO;
            }
            assert!(line != "C 0c" || since_supply >= SUPPLY_WAIT);
        }
    }

    fn check(&self, changes: &[Change]) {
        let (sim, case) = (&self.sim, format!("{}, {changes:?}", M::model()));
        assert_eq!(sim.violations(), [], "{case}");
        assert_eq!(sim.is_on(), self.state == State::On, "{case}");
        let contrast = sim.registers().get("contrast").unwrap()[0];
        assert_eq!(contrast, self.brightness, "{case}");
        match self.state {
            State::On => assert_eq!(rows(sim), [TEXT, ""], "{case}"),
            State::Asleep => {}
            State::PoweredDown => assert!(!sim.is_supplied(), "{case}"),
        }
    }
}

/// Makes each series of `len` changes, and wakes the display after it.
fn each_series_works<M: Simulated>(len: u32) {
    for flavour in Flavour::ALL {
        for number in 0..CHANGES.len().pow(len) {
            let digit = |place| CHANGES[number / CHANGES.len().pow(place) % CHANGES.len()];
            let changes = Vec::from_iter((0..len).map(digit).chain([Change::Wake]));
            let mut product = Product::<M>::start(M::simulator(), flavour, BRIGHT);
            for (done, &change) in changes.iter().enumerate() {
                product.change(change);
                product.check(&changes[..=done]);
            }
            product.check_supply_waits();
        }
    }
}

#[test]
fn each_way_between_the_states_works_with_a_supply_pin() {
    each_series_works::<Nhd0216Mw>(3);
}

#[test]
fn each_way_between_the_states_works_with_the_supply_on_the_gpio() {
    each_series_works::<WideHk1602>(3);
    each_series_works::<Ascii<WideHk1602>>(1);
}

#[test]
fn each_change_of_state_works_under_each_reading() {
    under_each_reading(&[
        || each_series_works::<Nhd0216Mw>(1),
        || each_series_works::<WideHk1602>(1),
    ]);
}

#[test]
fn the_gpio_rises_before_display_on_and_falls_after_display_off() {
    let sim = WideHk1602::simulator();
    let builder = Builder::new(WideHk1602, Spi::new(sim.spi_device()));
    let mut display = builder.init(sim.delay()).unwrap();
    let init = sent(&sim);
    assert!(init.ends_with("2A 79 DC 03 78 28 0C") && init.matches("DC").count() == 1);
    display.power_down().unwrap();
    assert_eq!(sent(&sim), "08 2A 79 DC 02 78 28");
    display.send(Command::Vsl(Vsl::External)).unwrap();
    assert_eq!(sent(&sim), "2A 79 DC 82 78 28");
    display.wake().unwrap();
    assert_eq!(sent(&sim), "2A 79 DC 83 78 28 0C");
    display.send(Command::Gpio(Gpio::Low)).unwrap();
    assert!(sim.is_supplied());
    sim.assert_no_violations();
}

#[test]
fn a_retry_finishes_an_interrupted_switch_of_the_gpio() {
    let (down, wake) = (Call::PowerDown, Call::Send(Command::DisplayOn));
    for (before, victim) in [(&wake, &down), (&down, &wake)] {
        let prepared = || {
            let mut product =
                Product::<WideHk1602>::start(WideHk1602::simulator(), Flavour::Blocking, DIM);
            product.display.call(before).unwrap();
            product
        };
        let mut clean = prepared();
        clean.sim.log_calls();
        clean.display.call(victim).unwrap();
        let faults = faults(&clean.sim);
        assert!(!faults.is_empty());
        for fault in faults {
            let mut product = prepared();
            product.sim.inject(fault);
            product.display.call(victim).unwrap_err();
            product.display.call(victim).unwrap();
            let difference = Look::at(&product.sim).difference(&Look::at(&clean.sim));
            assert_eq!(difference, None, "{victim:?}, {fault:?}");
            let broken = product.sim.violations();
            assert!(
                broken.iter().all(|it| it.rule != Rule::PowerOrder),
                "{fault:?}"
            );
            product.check_supply_waits();
        }
    }
}

#[test]
fn without_a_reset_pin_init_and_recover_outlast_a_slow_reset_circuit() {
    for is_plain in [false, true] {
        let sim = Nhd0216Mw::simulator();
        sim.set_reset_rise_time(Duration::from_millis(300));
        let builder = Builder::new(Nhd0216Mw, Spi::new(sim.spi_device()));
        let builder = if is_plain { builder.plain() } else { builder };
        let mut display = builder.init(sim.delay()).unwrap();
        display.write_str(TEXT).unwrap();
        assert_eq!(rows(&sim)[0], TEXT);
        sim.lose_power();
        display.recover().unwrap();
        assert_eq!(rows(&sim)[0], TEXT);
        sim.assert_no_violations();
    }
}

#[test]
fn the_wait_for_a_reset_circuit_can_be_shortened_and_is_skipped_where_it_is_not_needed() {
    type OnSpi = Builder<Nhd0216Mw, Spi<oled_sim::SpiDevice>>;
    let millis = |start: fn(OnSpi, &Simulator)| {
        let sim = Nhd0216Mw::simulator();
        start(Builder::new(Nhd0216Mw, Spi::new(sim.spi_device())), &sim);
        sim.elapsed().as_millis()
    };
    let usual = millis(|it, sim| _ = it.init(sim.delay()).unwrap());
    let shorter = millis(|it, sim| _ = it.power_on_wait_ms(20).init(sim.delay()).unwrap());
    let with_pin = millis(|it, sim| _ = it.reset_pin(sim.reset_pin()).init(sim.delay()).unwrap());
    assert_eq!([usual - shorter, usual - with_pin], [280, 299]);
    assert!(millis(|it, sim| _ = it.take_over(sim.delay()).unwrap()) < 20);
}
