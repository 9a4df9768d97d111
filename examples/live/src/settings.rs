//! A thermostat's settings, for any character display. The widget itself is in [`menu`].

pub mod menu;

use core::convert::Infallible;

use embedded_hal::{delay::DelayNs, digital::InputPin};
use us2066::{Display, Error, Module, Wires};

use menu::{Item, Key, Menu, Value};

/// The time between two looks at the buttons. It is longer than a contact bounces.
const PAUSE_MS: u32 = 20;
/// The index of the item that sets the brightness.
const LIGHT: usize = 4;

const fn item(name: &'static str, value: Value) -> Item {
    Item { name, value }
}

const fn number(value: i16, limits: (i16, i16), unit: &'static str) -> Value {
    Value::Number {
        value,
        limits,
        unit,
    }
}

/// The settings that the thermostat starts with.
pub const ITEMS: [Item; 6] = [
    item("Heat", number(21, (5, 30), "°C")),
    item("Mode", Value::Choice(1, &["Off", "Eco", "Comfort"])),
    item("Wake", Value::Time(6, 30)),
    item("Sleep", Value::Time(23, 0)),
    item("Light", number(4, (1, 8), "")),
    item("Beep", Value::Choice(0, &["Off", "On"])),
];

/// Runs the menu. Each button's pin is low while it is pressed. The function returns only if the
/// display fails.
pub fn run<M: Module, W: Wires>(
    mut display: Display<M, W>,
    buttons: [(Key, impl InputPin<Error = Infallible>); 4],
    mut delay: impl DelayNs,
) -> Result<Infallible, Error<W::Error>> {
    let mut menu = Menu::new(ITEMS);
    let mut buttons = buttons.map(|(key, pin)| (key, pin, false));
    display.install_missing_glyphs()?;
    loop {
        // The whole menu is drawn each time, and only the cells that changed are sent.
        display.draw(.., .., &menu)?;
        delay.delay_ms(PAUSE_MS);
        for (key, pin, was_down) in &mut buttons {
            let Ok(is_down) = pin.is_low();
            if is_down && !*was_down && menu.press(*key) == Some(LIGHT) {
                if let Value::Number { value, .. } = menu.items[LIGHT].value {
                    display.set_brightness((value * 32 - 1) as u8)?;
                }
            }
            *was_down = is_down;
        }
    }
}
