//! The instructions that `cargo xtask check` prints for wiring and flashing a Pico.

use std::path::Path;

use oled_check::{BusKind, Module, PAGE_MS, Panel, graphic::Chip};

/// The Pico's name for a pin, its number on the header, and where it goes.
type Wire = (&'static str, u8, &'static str);

const SPI: [Wire; 3] = [
    ("GP18", 24, "SCK (SCLK, CLK, D0)"),
    ("GP19", 25, "MOSI (SDIN, DIN, D1)"),
    ("GP17", 22, "CS"),
];
const DC: Wire = ("GP20", 26, "D/C");
const I2C: [Wire; 2] = [
    ("GP5", 7, "SCL, with 4.7 kOhm to 3V3"),
    ("GP4", 6, "SDA in and SDA out, with 4.7 kOhm to 3V3"),
];
const SUPPLY: Wire = ("GP22", 29, "the active-high enable of VCC, if it has one");
const EVERY_BUS: [Wire; 3] = [
    ("GP21", 27, "RES, if the module has that pin"),
    ("3V3", 36, "the logic supply (VDD, VDDIO, or a board's VIN)"),
    ("GND", 38, "ground"),
];

pub fn instructions(module: &Module, uf2: &Path) -> String {
    let (signals, straps) = match module.bus {
        BusKind::Spi => ([&SPI[..], &[DC]].concat(), "4-wire SPI"),
        BusKind::CharacterSpi => (SPI.to_vec(), "SPI: BS0, BS1, BS2 and D/C low"),
        BusKind::I2c => (I2C.to_vec(), "I2C at 3Ch: SA0 and CS low"),
    };
    let note = supply_note(module);
    let supply = note.is_empty().then_some(&SUPPLY);
    let wires = signals.iter().chain(supply).chain(&EVERY_BUS);
    let wires = wires.map(|(name, pin, to)| format!("  {name:<4} (pin {pin:>2})  {to}"));
    let wires = wires.collect::<Vec<_>>().join("\n");
    let (name, chip, uf2) = (module.name, chip(module), uf2.display());
    let (pages, seconds) = (module.pages().count(), PAGE_MS / 1_000);
    format!(
        "\
Wire the Pico to the {name}:

{wires}

{note}Strap the module for {straps}.
docs/hardware/{chip}.md has its pins, and the panel supply (VCC) that bare glass needs.

Hold BOOTSEL, plug the Pico in, and copy this file to the drive RPI-RP2:

  {uf2}

Then unplug the Pico and plug it in again. It shows {pages} pages, for {seconds} seconds each.
Compare them with docs/images/check/{name}.png; docs/check.md says what each means.
"
    )
}

/// Returns a line about a module whose panel supply the Pico must not switch, or else nothing.
fn supply_note(module: &Module) -> &'static str {
    let supply_on_gpio = match module.panel {
        Panel::Graphic(panel) => panel.supply_on_gpio,
        Panel::Character(panel) => panel.supply_on_gpio,
    };
    if supply_on_gpio {
        "The controller's own GPIO switches the panel supply.\n"
    } else if module.name == "mikroe-oled-c" {
        "D/C is the Click's PWM pin. Tie INT (EN) high and AN (R/W) low.\n"
    } else {
        ""
    }
}

fn chip(module: &Module) -> &'static str {
    let Panel::Graphic(panel) = module.panel else {
        return "us2066";
    };
    match panel.chip {
        Chip::Ssd1331 => "ssd1331",
        Chip::Ssd1332 | Chip::GreySsd1332 => "ssd1332",
        Chip::Ssd1333 => "ssd1333",
        Chip::Ssd1351 => "ssd1351",
        Chip::Ssd1357 => "ssd1357",
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::process::root;

    #[test]
    fn the_files_that_it_names_exist() {
        for module in &oled_check::MODULES {
            let text = instructions(module, Path::new("check.uf2"));
            let words = text.split([' ', '\n', ';']);
            let files: Vec<_> = words.filter(|word| word.starts_with("docs/")).collect();
            assert_eq!(files.len(), 3);
            for file in files {
                assert!(root().join(file).is_file(), "{file}");
            }
        }
    }

    #[test]
    fn a_module_whose_supply_the_pico_must_not_switch_gets_no_supply_wire() {
        let is_own = |it: &&Module| !instructions(it, Path::new("check.uf2")).contains(SUPPLY.2);
        let names = oled_check::MODULES.iter().filter(is_own).map(|it| it.name);
        assert_eq!(
            Vec::from_iter(names),
            ["mikroe-oled-c", "freetronics-oled128", "wide-hk-1602"]
        );
    }

    #[test]
    fn its_pins_are_those_that_the_emulator_listens_on() {
        let script = include_str!("../../emulators/rp2040/wiring.js");
        let names = ["sck", "mosi", "cs", "dc", "scl", "sda", "reset"];
        let wires = SPI.iter().chain([&DC]).chain(&I2C).chain(&EVERY_BUS);
        for (name, (gpio, ..)) in names.iter().zip(wires) {
            let pin = format!("{name}: {}", gpio.trim_start_matches("GP"));
            assert!(script.contains(&pin), "{pin}");
        }
    }
}
