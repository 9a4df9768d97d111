//! The screen: a fan's speed as an arc around a number.

use alloc::{ffi::CString, format};

use lv_bevy_ecs::functions::{lv_color_hex, lv_screen_active};
use lv_bevy_ecs::support::Align;
use lv_bevy_ecs::sys;
use lv_bevy_ecs::widgets::{Arc, Label, Widget};

const MAIN: u32 = sys::lv_part_t_LV_PART_MAIN;
const INDICATOR: u32 = sys::lv_part_t_LV_PART_INDICATOR;
const KNOB: u32 = sys::lv_part_t_LV_PART_KNOB;

/// The screen's widgets. Dropping one deletes it.
pub struct Gauge {
    arc: Arc<Widget>,
    number: Label<Widget>,
    _caption: Label<Widget>,
}

impl Gauge {
    /// Creates the widgets on LVGL's active screen, so create the [`Port`](crate::Port) first.
    pub fn new(percent: u8) -> Self {
        let mut screen = lv_screen_active().expect("there is a port");
        screen.set_style_bg_color(lv_color_hex(0x000000), MAIN);

        let mut arc = Arc::new();
        arc.set_size(60, 60);
        arc.align(Align::Center.into(), 0, 1);
        arc.set_style_arc_width(6, MAIN);
        arc.set_style_arc_width(6, INDICATOR);
        arc.set_style_arc_color(lv_color_hex(0xFF8020), INDICATOR);
        arc.set_style_bg_opa(0, KNOB);

        // SAFETY: LVGL's fonts are constants.
        let (small, large) = unsafe { (&sys::lv_font_montserrat_10, &sys::lv_font_montserrat_18) };
        let mut number = Label::new();
        number.set_style_text_font(large, MAIN);
        number.align(Align::Center.into(), 0, 0);

        let mut caption = Label::new();
        caption.set_text(c"FAN");
        caption.set_style_text_font(small, MAIN);
        caption.set_style_text_color(lv_color_hex(0x80C8FF), MAIN);
        caption.align(Align::Center.into(), 0, 23);

        let mut gauge = Self {
            arc,
            number,
            _caption: caption,
        };
        gauge.set_percent(percent);
        gauge
    }

    /// Moves the arc, and changes the number.
    pub fn set_percent(&mut self, percent: u8) {
        self.arc.set_value(percent.into());
        let text = CString::new(format!("{percent}%")).expect("a number has no NUL");
        self.number.set_text(&text);
    }
}
