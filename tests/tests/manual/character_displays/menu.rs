//! The editable menu. The page shows all of this file, up to the snapshot.

use core::{cell::Cell, fmt};
use us2066::DrawError;
use us2066::widget::{Area, Text, Widget};

enum Key {
    Up,
    Down,
    Select,
}

enum Kind {
    Number { max: u16 },
    Choice(&'static [&'static str]),
    Time,
}

struct Item {
    name: &'static str,
    kind: Kind,
    value: u16, // a number, an index, or quarter hours
}

impl fmt::Display for Item {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.kind {
            Kind::Number { .. } => write!(f, "{}", self.value),
            Kind::Choice(names) => f.write_str(names[usize::from(self.value)]),
            Kind::Time => write!(f, "{:02}:{:02}", self.value / 4, self.value % 4 * 15),
        }
    }
}

struct Menu<'a> {
    items: &'a mut [Item],
    selected: usize,
    is_editing: bool,
    top: Cell<usize>,
}

impl Menu<'_> {
    fn press(&mut self, key: Key) {
        let last = self.items.len() - 1;
        let item = &mut self.items[self.selected];
        let count = match item.kind {
            Kind::Number { max } => max + 1,
            Kind::Choice(names) => names.len() as u16,
            Kind::Time => 24 * 4,
        };
        match (key, self.is_editing) {
            (Key::Select, _) => self.is_editing = !self.is_editing,
            (Key::Up, true) => item.value = (item.value + 1) % count,
            (Key::Down, true) => item.value = (item.value + count - 1) % count,
            (Key::Up, false) => self.selected = self.selected.saturating_sub(1),
            (Key::Down, false) => self.selected = last.min(self.selected + 1),
        }
    }
}

impl Widget for Menu<'_> {
    fn fill(&self, area: &mut Area<'_>) -> Result<(), DrawError> {
        let (last_row, marks) = (area.rows() - 1, area.columns() - 1);
        // Scroll only as far as it takes to show the selected item.
        let lowest = self.selected.saturating_sub(last_row.into());
        let top = self.top.get().clamp(lowest, self.selected);
        self.top.set(top);
        for (row, index) in (0..=last_row).zip(top..self.items.len()) {
            let item = &self.items[index];
            let gap = usize::from(marks).saturating_sub(area.width_of(item) + 1) as u8;
            area.draw(row, 1..gap, Text::new(item.name).mark(Some('.')))?;
            area.draw(row, gap + 1..marks, Text::new(item))?;
            if index == self.selected {
                // While a value is edited, the pointer stands in front of it.
                area.draw(row, if self.is_editing { gap } else { 0 }, "▶")?;
            }
        }
        if top > 0 {
            area.draw(0, marks, "▲")?;
        }
        if top + usize::from(area.rows()) < self.items.len() {
            area.draw(last_row, marks, "▼")?;
        }
        Ok(())
    }
}

#[test]
fn the_alarm_can_be_set() -> Result<(), Box<dyn std::error::Error>> {
    let sim = oled_sim::Simulator::new(oled_sim::Module::Nhd0216Mw);
    let bus = us2066::bus::Spi::new(sim.spi_device());
    let mut display = us2066::Builder::new(us2066::Nhd0216Mw, bus).init(sim.delay())?;

    let items = &mut [
        Item {
            name: "Volume",
            kind: Kind::Number { max: 10 },
            value: 7,
        },
        Item {
            name: "Sound",
            kind: Kind::Choice(&["Bell", "Radio"]),
            value: 1,
        },
        Item {
            name: "Alarm",
            kind: Kind::Time,
            value: 6 * 4,
        },
        Item {
            name: "Snooze",
            kind: Kind::Number { max: 30 },
            value: 9,
        },
    ];
    let mut menu = Menu {
        items,
        selected: 0,
        is_editing: false,
        top: Cell::new(0),
    };
    for key in [Key::Down, Key::Down, Key::Select, Key::Up] {
        menu.press(key);
        display.draw(.., .., &menu)?; // sends only the cells that changed
    }
    assert_eq!(sim.rows(), [" Sound    Radio▲", " Alarm   ▶06:15▼"]);
    sim.appearance()
        .assert_snapshot("../docs/images/character-menu.png");
    Ok(())
}

#[test]
fn long_text_keeps_its_gap_and_the_menu_scrolls_only_at_its_edges()
-> Result<(), Box<dyn std::error::Error>> {
    let (sim, mut display) = tests::character::start::<us2066::Nhd0216Mw>(us2066::Rom::A);
    let item = |name, choices| Item {
        name,
        kind: Kind::Choice(choices),
        value: 0,
    };
    let mut menu = Menu {
        items: &mut [
            item("Tone", &["Low"]),
            item("Screen brightness", &["200"]),
            item("Days", &["Weekday only ok"]),
        ],
        selected: 0,
        is_editing: false,
        top: Cell::new(0),
    };
    for key in [Key::Down, Key::Down, Key::Up] {
        menu.press(key);
        display.draw(.., .., &menu)?;
    }
    assert_eq!(sim.rows(), ["▶Screen br. 200▲", " Weekday only > "]);
    Ok(())
}
