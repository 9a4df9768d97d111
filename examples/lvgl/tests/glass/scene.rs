//! The screens that the tests show, and LVGL's own snapshot of them.

use std::slice;
use std::sync::{Mutex, MutexGuard, PoisonError};

use example_lvgl::Gauge;
use lv_bevy_ecs::functions::{lv_color_hex, lv_screen_active};
use lv_bevy_ecs::sys;
use lv_bevy_ecs::widgets::Widget;

use crate::expected;

/// Creates widgets, and returns a function that puts them in the state of a numbered step.
pub type Screen = fn() -> Box<dyn FnMut(i32)>;

pub fn gauge() -> Box<dyn FnMut(i32)> {
    let mut gauge = Gauge::new(0);
    Box::new(move |step| gauge.set_percent([64, 65, 100, 7][step as usize]))
}

fn block(x: i32, y: i32, width: i32, height: i32, color: u32) -> Widget {
    let mut block = Widget::new();
    block.remove_style_all();
    block.set_pos(x, y);
    block.set_size(width, height);
    block.set_style_bg_color(lv_color_hex(color), 0);
    block.set_style_bg_opa(255, 0);
    block
}

/// A square on a pattern. In steps 0 to 8, its two edges on each axis fall on every pair of places
/// in a grey RAM word.
pub fn sprite() -> Box<dyn FnMut(i32)> {
    for i in 0..9 {
        Widget::leak(block(5 * i, 0, 2, 60, 0xFF0000 + 0x1800 * i as u32));
        Widget::leak(block(0, 5 * i, 60, 2, 0x00C000 + 0x18 * i as u32));
    }
    let mut square = block(0, 0, 4, 4, 0xFFFFFF);
    Box::new(move |step| {
        let (corner, side) = (step % 3 + 30 * (step % 2), 4 + step / 3);
        square.set_pos(corner, corner);
        square.set_size(side, side);
    })
}

/// LVGL keeps its state in statics, so only the test that holds this may use it. Create it before
/// the port and the widgets, so that it is dropped after them.
pub struct Turn(#[expect(dead_code, reason = "it only holds the lock")] MutexGuard<'static, ()>);

impl Turn {
    pub fn take() -> Self {
        static TURN: Mutex<()> = Mutex::new(());
        Self(TURN.lock().unwrap_or_else(PoisonError::into_inner))
    }
}

impl Drop for Turn {
    fn drop(&mut self) {
        // SAFETY: The port and the widgets have been dropped.
        unsafe { sys::lv_deinit() };
    }
}

/// Renders the whole screen again into a plain buffer, in the processor's byte order.
pub fn snapshot() -> Vec<[u32; 3]> {
    const RGB565: sys::lv_color_format_t = sys::lv_color_format_t_LV_COLOR_FORMAT_RGB565;
    let screen = lv_screen_active().unwrap();
    let (width, height) = (screen.get_width() as u32, screen.get_height() as u32);
    let count = (width * height) as usize;
    // LVGL wants its buffers aligned to four bytes.
    let mut memory = vec![0_u32; count / 2];
    // SAFETY: `memory` holds `count` pixels, and outlives `buffer`.
    let pixels: &[u16] = unsafe {
        let (mut buffer, data) = (std::mem::zeroed(), memory.as_mut_ptr().cast());
        sys::lv_draw_buf_init(
            &mut buffer,
            width,
            height,
            RGB565,
            0,
            data,
            2 * count as u32,
        );
        let result =
            sys::lv_snapshot_take_to_draw_buf(sys::lv_screen_active(), RGB565, &mut buffer);
        assert_eq!(result, sys::lv_result_t_LV_RESULT_OK);
        slice::from_raw_parts(data.cast(), count)
    };
    Vec::from_iter(pixels.iter().copied().map(expected::unpack))
}
