//! What is shown when no input is given: two frames, of which the second changes a little.

mod paint;
mod scenes;
mod sheet;

use embedded_graphics::prelude::Size;
use oled_sim::{Module, Picture};

pub use sheet::sheet;

const FRAMES: [u32; 2] = [0, 1];

pub fn pictures(module: Module, size: Size) -> Vec<Picture> {
    let scene = match module {
        Module::Nhd176176B | Module::Nhd6464G => scenes::rings,
        Module::Adafruit684 | Module::Adafruit1673 => scenes::chart,
        Module::Ssd1332Color | Module::Waveshare096Rgb => scenes::spectrum,
        Module::Mi28864Ao => scenes::radio,
        _ => scenes::sunset,
    };
    FRAMES.map(|tick| scene(size, tick)).into()
}

pub fn texts(module: Module) -> Vec<String> {
    let text = |tick| match module {
        Module::Nhd0216Cw => format!("Tank 2      7{tick} %\n███████████"),
        Module::Nhd0220Cw => format!("Zürich HB     12:4{tick}\nGenève        13:02"),
        Module::Nhd0420Cw => {
            format!(
                "Nozzle   21{tick}/215 °C\nBed       60/ 60 °C\nLayer     87/140\n████████████    62 %"
            )
        }
        Module::So1602A => format!("Akihabara   2{tick}°C\nTicket      ¥180"),
        _ => format!("Küche     2{tick}.5°C\nHumidity    48 %"),
    };
    FRAMES.map(text).into()
}
