//! Works the settings menu with its keys, and reads the simulated glass.

use example_live::settings::menu::Key::{self, Cancel, Down, Select, Up};
use example_live::settings::menu::{Menu, Value};
use example_live::settings::{self, ITEMS};
use oled_sim::live::{self, Recording};
use oled_sim::{Delay, Simulator, SpiDevice};
use us2066::{Builder, Display, Frame, Module, Nhd0216Mw, Nhd0420Cw, Wiring, bus::Spi};

const DEGREE_SIGN: [u8; 8] = [0b01100, 0b10010, 0b10010, 0b01100, 0, 0, 0, 0];

type OnSpi<M> = Display<M, Wiring<Spi<SpiDevice>, Delay>>;

fn init<M: Module>(module: M, sim: &Simulator) -> OnSpi<M> {
    sim.name_glyph(DEGREE_SIGN, '°');
    let builder = Builder::new(module, Spi::new(sim.spi_device()));
    builder.init(sim.delay()).unwrap()
}

struct Thermostat<M> {
    sim: Simulator,
    display: OnSpi<M>,
    menu: Menu<6>,
}

impl<M: Module> Thermostat<M> {
    fn new(module: M, glass: oled_sim::Module) -> Self {
        let (sim, menu) = (Simulator::new(glass), Menu::new(ITEMS));
        let mut display = init(module, &sim);
        display.install_missing_glyphs().unwrap();
        display.draw(.., .., &menu).unwrap();
        Self { sim, display, menu }
    }

    /// Presses the keys, drawing after each, and returns the rows on the glass.
    fn press(&mut self, keys: &[Key]) -> Vec<String> {
        for &key in keys {
            self.menu.press(key);
            self.sim.take_counters();
            self.display.draw(.., .., &self.menu).unwrap();
        }
        self.sim.assert_no_violations();
        self.sim.rows()
    }

    /// Presses the keys, and returns how many command and data bytes the last one cost.
    fn bytes(&mut self, keys: &[Key]) -> u64 {
        self.press(keys);
        let counters = self.sim.counters();
        counters.command_bytes + counters.data_bytes
    }
}

fn small() -> Thermostat<Nhd0216Mw> {
    Thermostat::new(Nhd0216Mw, oled_sim::Module::Nhd0216Mw)
}

fn large() -> Thermostat<Nhd0420Cw> {
    Thermostat::new(Nhd0420Cw, oled_sim::Module::Nhd0420Cw)
}

#[test]
fn two_rows_scroll_only_when_the_pointer_would_leave_them() {
    let mut it = small();
    for (keys, expected) in [
        (&[Up][..], ["▶Heat      21°C ", " Mode       Eco▼"]),
        (&[Down], [" Heat      21°C ", "▶Mode       Eco▼"]),
        (&[Down], [" Mode       Eco▲", "▶Wake     06:30▼"]),
        (&[Up], ["▶Mode       Eco▲", " Wake     06:30▼"]),
        (&[Down; 9], [" Light        4▲", "▶Beep       Off "]),
        (&[Up; 9], ["▶Heat      21°C ", " Mode       Eco▼"]),
    ] {
        assert_eq!(it.press(keys), expected);
    }
}

#[test]
fn four_rows_scroll_with_a_mark_at_each_end_that_has_more() {
    let expected = [
        " Mode           Eco▲",
        " Wake         06:30 ",
        " Sleep        23:00 ",
        "▶Light            4▼",
    ];
    assert_eq!(large().press(&[Down; 4]), expected);
}

#[test]
fn a_number_stops_at_its_limits_and_is_stored_by_select() {
    let mut it = small();
    assert_eq!(it.press(&[Select, Up])[0], "▶Heat    [22°C] ");
    assert_eq!(it.press(&[Up; 20])[0], "▶Heat    [30°C] ");
    assert_eq!(it.press(&[Down; 40])[0], "▶Heat     [5°C] ");
    assert_eq!(it.menu.items[0].value, ITEMS[0].value);
    assert_eq!(it.menu.press(Select), Some(0));
    assert_eq!(it.press(&[Down])[0], " Heat       5°C ");
}

#[test]
fn a_choice_wraps_around() {
    let mut it = small();
    assert_eq!(it.press(&[Down, Select, Up])[1], "▶Mode [Comfort]▼");
    assert_eq!(it.press(&[Up])[1], "▶Mode     [Off]▼");
    assert_eq!(it.press(&[Down, Select])[1], "▶Mode   Comfort▼");
    assert!(matches!(it.menu.items[1].value, Value::Choice(2, _)));
}

#[test]
fn a_time_is_edited_as_an_hour_and_then_a_minute() {
    let mut it = large();
    it.press(&[Down; 3]);
    assert_eq!(it.press(&[Select, Up])[3], "▶Sleep      [00]:00▼");
    assert_eq!(it.press(&[Select, Down])[3], "▶Sleep      00:[59]▼");
    assert_eq!(it.press(&[Select])[3], "▶Sleep        00:59▼");
    assert_eq!(it.menu.items[3].value, Value::Time(0, 59));
}

#[test]
fn cancel_keeps_the_old_value() {
    let mut it = small();
    let before = it.press(&[Down, Down]);
    assert_eq!(it.press(&[Select, Up, Select, Up, Cancel]), before);
}

#[test]
fn a_step_sends_only_the_cells_that_change() {
    // Each run of changed cells costs an address and its characters.
    let mut it = large();
    assert_eq!(it.bytes(&[Up]), 0);
    assert_eq!(it.bytes(&[Select, Up]), 1 + 1);
    assert_eq!(it.bytes(&[Select, Down]), 2 * (1 + 1));
    // Scrolling from Heat and Mode to Mode and Wake changes four runs.
    assert_eq!(small().bytes(&[Down, Down]), 4 + (4 + 5) + (3 + 5));
}

#[test]
fn the_menu_fits_under_a_heading_and_a_long_value_cuts_its_name() {
    let mut menu = Menu::new(ITEMS);
    for key in [Down, Select, Up] {
        menu.press(key);
    }
    let (mut it, mut frame) = (small(), Frame::new());
    frame.draw(0, .., "Settings").unwrap();
    frame.draw(1, 1.., &menu).unwrap();
    it.display.flush(&mut frame).unwrap();
    assert_eq!(it.sim.rows(), ["Settings        ", " ▶Mo> [Comfort]▼"]);
}

#[test]
fn the_main_loop_follows_its_buttons_and_sets_the_brightness() {
    let keys = "down down down down enter up enter up enter up backspace";
    let presses = String::from_iter(keys.split(' ').map(|key| format!("; press {key}")));
    let recording = Recording::new(&format!("wait 1s{presses}")).unwrap();
    let sim = Simulator::new(oled_sim::Module::Nhd0216Mw);
    let folder = tempfile::tempdir().unwrap();
    let program = |sim: Simulator| {
        let buttons = [
            (Up, sim.key_pin(live::Key::Up)),
            (Down, sim.key_pin(live::Key::Down)),
            (Select, sim.key_pin(live::Key::Enter)),
            (Cancel, sim.key_pin(live::Key::Backspace)),
        ];
        settings::run(init(Nhd0216Mw, &sim), buttons, sim.delay())
    };
    let path = folder.path().join("settings.gif");
    recording.scale(1).save(&sim, path, program).unwrap();
    assert_eq!(sim.rows(), ["▶Sleep    23:00▲", " Light        5▼"]);
    assert_eq!(sim.registers().get("contrast"), Some(&[159][..]));
    sim.assert_no_violations();
}
