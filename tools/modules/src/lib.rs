#![doc = include_str!("../README.md")]
#![no_std]

/// Calls the macro `$callback` with a row for each graphic module.
///
/// A row holds, in this order:
///
/// - the driver's crate and the module's type;
/// - the module's name on the tools' command lines;
/// - its chip;
/// - its default pixel format;
/// - the parameter of the remap command (A0h) after the driver's init.
///
/// ```
/// macro_rules! names {
///     ($($driver:ident::$module:ident: $name:literal, $chip:ident, $format:ident, $remap:literal;)*) => {
///         [$((core::any::type_name::<$driver::$module>(), $name)),*]
///     };
/// }
/// let names = oled_modules::graphic_modules!(names);
/// assert!(names.iter().any(|(_, name)| *name == "adafruit-684"));
/// ```
#[macro_export]
macro_rules! graphic_modules {
    ($callback:ident) => {
        $callback! {
            ssd1331::Nhd9664G: "nhd-0.95-9664g", Ssd1331, Rgb565, 0x74;
            ssd1331::Adafruit684: "adafruit-684", Ssd1331, Rgb565, 0x72;
            ssd1332::Mi28864Ao: "mi28864ao", Ssd1332, Gray4, 0x62;
            ssd1332::Ssd1332Color: "ssd1332-96x64", Ssd1332, Rgb565, 0x70;
            ssd1333::Nhd160128B: "nhd-1.69-160128b", Ssd1333, Rgb565, 0x74;
            ssd1333::Nhd176176B: "nhd-1.91-176176b", Ssd1333, Rgb565, 0x74;
            ssd1357::Nhd6464G: "nhd-0.6-6464g", Ssd1357, Rgb565, 0x72;
            ssd1357::Waveshare096Rgb: "waveshare-0.96-rgb", Ssd1357, Rgb565, 0x60;
            ssd1357::Sparkfun64x64: "sparkfun-64x64", Ssd1357, Rgb565, 0x76;
            ssd1351::Adafruit1431: "adafruit-1431", Ssd1351, Rgb565, 0x74;
            ssd1351::Adafruit1673: "adafruit-1673", Ssd1351, Rgb565, 0x74;
            ssd1351::MikroeOledC: "mikroe-oled-c", Ssd1351, Rgb565, 0x72;
            ssd1351::FreetronicsOled128: "freetronics-oled128", Ssd1351, Rgb565, 0x74;
        }
    };
}

/// Calls the macro `$callback` with a row for each character module.
///
/// A row holds, in this order:
///
/// - the module's type in the `us2066` crate;
/// - the module's name on the tools' command lines;
/// - the bus that the tools drive it on, which is `CharacterSpi`, or `I2c` if it has no SPI;
/// - how its SEG pins are wired, as a variant of `us2066::command::SegPins`.
///
/// ```
/// macro_rules! names {
///     ($($module:ident: $name:literal, $bus:ident, $seg_pins:ident;)*) => {
///         [$((<us2066::$module as us2066::Module>::ROWS, $name)),*]
///     };
/// }
/// assert!(oled_modules::character_modules!(names).contains(&(4, "nhd-0420cw")));
/// ```
#[macro_export]
macro_rules! character_modules {
    ($callback:ident) => {
        $callback! {
            Nhd0216Mw: "nhd-0216mw", CharacterSpi, Sequential;
            Nhd0216Cw: "nhd-0216cw", CharacterSpi, Alternative;
            Nhd0220Cw: "nhd-0220cw", CharacterSpi, Alternative;
            Nhd0420Cw: "nhd-0420cw", CharacterSpi, Alternative;
            So1602A: "so1602a", I2c, Alternative;
            So2002A: "so2002a", I2c, Alternative;
            WideHk1602: "wide-hk-1602", I2c, Alternative;
        }
    };
}
