//! The list in `oled-modules` agrees with the simulator, which keeps its own to stay independent.

use oled_sim::Module;

#[test]
fn the_list_of_modules_and_the_simulator_have_the_same_modules_under_the_same_names() {
    macro_rules! graphic {
        ($($driver:ident::$module:ident: $name:literal, $chip:ident, $format:ident, $remap:literal;)*) => {
            [$((Module::$module, $name, Some(oled_sim::Chip::$chip))),*]
        };
    }
    macro_rules! character {
        ($($module:ident: $name:literal, $bus:ident, $seg_pins:ident;)*) => {
            [$((Module::$module, $name, None)),*]
        };
    }
    let mut listed = Vec::from(oled_modules::graphic_modules!(graphic));
    listed.extend(oled_modules::character_modules!(character));
    let row = |it: &Module| (*it, it.name(), it.glass().map(|glass| glass.chip()));
    let mut simulated = Vec::from_iter(Module::ALL.iter().map(row));
    listed.sort_by_key(|(_, name, _)| *name);
    simulated.sort_by_key(|(_, name, _)| *name);
    assert_eq!(listed, simulated);
}
