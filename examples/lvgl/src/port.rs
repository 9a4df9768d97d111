//! Connects LVGL's partial mode to a frame or a display.

use core::{marker::PhantomData, ptr, slice};

use embedded_graphics::{pixelcolor::raw::RawU16, prelude::*, primitives::Rectangle};
use lv_bevy_ecs::functions::{NextTimerPeriod, lv_init, lv_timer_handler};
use lv_bevy_ecs::sys;
use ssd1331::{Display, Error, Module, Orientation, Rgb565, Wires};

const _: () = assert!(
    sys::LV_COLOR_16_SWAP == 0,
    "LV_COLOR_16_SWAP would show wrong colours; use `Port<[u8; 2]>` for swapped bytes"
);

/// On grey glass, this many pixels share a RAM word.
const PIXELS_PER_WORD: i32 = 3;

/// A type of pixel that LVGL renders. It chooses both LVGL's colour format and the driver's call,
/// so that those two cannot disagree about the byte order.
///
/// # Safety
///
/// The type must have the size of a pixel in `FORMAT`, and every bit pattern must be valid.
pub unsafe trait Pixel: Copy {
    /// LVGL's name for the format.
    const FORMAT: sys::lv_color_format_t;

    /// Returns the pixel's colour.
    fn color(self) -> Rgb565;
}

// SAFETY: This is a 16-bit integer.
unsafe impl Pixel for u16 {
    const FORMAT: sys::lv_color_format_t = sys::lv_color_format_t_LV_COLOR_FORMAT_RGB565;

    fn color(self) -> Rgb565 {
        RawU16::new(self).into()
    }
}

// SAFETY: These are two plain bytes.
unsafe impl Pixel for [u8; 2] {
    const FORMAT: sys::lv_color_format_t = sys::lv_color_format_t_LV_COLOR_FORMAT_RGB565_SWAPPED;

    fn color(self) -> Rgb565 {
        u16::from_be_bytes(self).color()
    }
}

/// LVGL's display. `P` is `u16` for pixels in the processor's byte order, or `[u8; 2]` for swapped
/// bytes.
///
/// Call [`draw`](Self::draw) or `write` in place of `lv_timer_handler`. Whatever LVGL renders
/// outside those calls, as in `lv_refr_now`, is lost.
pub struct Port<P = u16> {
    raw: *mut sys::lv_display_t,
    pixel: PhantomData<P>,
}

/// The closure that takes LVGL's pixels during one call of `Port::run`.
type Receiver<'a, P> = &'a mut dyn FnMut(&Rectangle, &[P]);

impl<P: Pixel> Port<P> {
    /// Starts LVGL, with a buffer of `rows` rows from its heap.
    ///
    /// # Panics
    ///
    /// Panics if `rows` is less than 3, or if LVGL's heap is too small.
    pub fn new(size: Size, rows: u32) -> Self {
        assert!(
            rows >= PIXELS_PER_WORD as u32,
            "turned grey glass needs three rows"
        );
        lv_init();
        // SAFETY: LVGL has been started, and neither the display nor the buffer is ever freed.
        unsafe {
            let raw = sys::lv_display_create(size.width as i32, size.height as i32);
            let buffer = sys::lv_draw_buf_create(size.width, rows, P::FORMAT, 0);
            assert!(!raw.is_null() && !buffer.is_null(), "raise LV_MEM_SIZE");
            sys::lv_display_set_color_format(raw, P::FORMAT);
            sys::lv_display_set_draw_buffers(raw, buffer, ptr::null_mut());
            sys::lv_display_set_flush_cb(raw, Some(flush::<P>));
            Self {
                raw,
                pixel: PhantomData,
            }
        }
    }

    /// Runs LVGL's timers, and draws what has changed on a frame. Returns when to call it again.
    pub fn draw<D>(&mut self, target: &mut D) -> Result<NextTimerPeriod, D::Error>
    where
        D: DrawTarget<Color: From<Rgb565>>,
    {
        self.run(|area, pixels| {
            target.fill_contiguous(area, pixels.iter().map(|pixel| pixel.color().into()))
        })
    }

    fn run<E>(
        &mut self,
        mut send: impl FnMut(&Rectangle, &[P]) -> Result<(), E>,
    ) -> Result<NextTimerPeriod, E> {
        let mut result = Ok(());
        let mut receiver: Receiver<P> = &mut |area, pixels| {
            if result.is_ok() {
                result = send(area, pixels);
            }
        };
        // SAFETY: LVGL holds the pointer only while `receiver` is alive.
        unsafe { sys::lv_display_set_driver_data(self.raw, (&raw mut receiver).cast()) };
        let next = lv_timer_handler();
        // SAFETY: The display is never freed.
        unsafe {
            sys::lv_display_set_driver_data(self.raw, ptr::null_mut());
            if result.is_err() {
                // LVGL believes that the lost areas are drawn. Make it render everything next time.
                sys::lv_obj_invalidate(sys::lv_display_get_screen_active(self.raw));
            }
        }
        result.map(|()| next)
    }
}

impl Port<u16> {
    /// Runs LVGL's timers, and sends what has changed to any blocking display. Returns when to call
    /// it again.
    ///
    /// On grey glass, call [`widen_for_grey`](Self::widen_for_grey) first.
    pub fn write<M: Module, W: Wires>(
        &mut self,
        display: &mut Display<M, W>,
    ) -> Result<NextTimerPeriod, Error<W::Error>> {
        self.run(|area, pixels| display.write_rgb565(area, pixels))
    }

    /// Makes LVGL render whole RAM words of grey glass. Call it once, before you create widgets.
    pub fn widen_for_grey(&mut self, orientation: Orientation) {
        let callback = if orientation.swaps_axes() {
            widen::<true>
        } else {
            widen::<false>
        };
        let event = sys::lv_event_code_t_LV_EVENT_INVALIDATE_AREA;
        // SAFETY: The display is never freed, and the callback is written for this event.
        unsafe { sys::lv_display_add_event_cb(self.raw, Some(callback), event, ptr::null_mut()) };
    }
}

impl Port<[u8; 2]> {
    /// Runs LVGL's timers, and sends what has changed with no conversion. Returns when to call it
    /// again.
    ///
    /// Swapped bytes are the wire bytes of a display in `Rgb565`:
    ///
    /// ```
    /// # use {example_lvgl::Port, ssd1331::*};
    /// fn show(port: &mut Port<[u8; 2]>, display: &mut Display<Adafruit684, impl Wires>) {
    ///     port.write(display).unwrap();
    /// }
    /// ```
    ///
    /// On grey glass they do not compile:
    ///
    /// ```compile_fail,E0271
    /// # use {example_lvgl::Port, ssd1332::*};
    /// fn show(port: &mut Port<[u8; 2]>, display: &mut Display<Mi28864Ao, impl Wires>) {
    ///     port.write(display).unwrap();
    /// }
    /// ```
    pub fn write<M: Module<Format = Rgb565>, W: Wires>(
        &mut self,
        display: &mut Display<M, W>,
    ) -> Result<NextTimerPeriod, Error<W::Error>> {
        self.run(|area, pixels| display.write_raw(area, pixels.as_flattened()))
    }
}

unsafe extern "C" fn flush<P: Pixel>(
    raw: *mut sys::lv_display_t,
    area: *const sys::lv_area_t,
    pixels: *mut u8,
) {
    // Rows must follow each other with no gap.
    const { assert!(sys::LV_DRAW_BUF_STRIDE_ALIGN == 1) };
    // SAFETY: LVGL passes an area and its pixels. The driver data is null, or was set by `run`.
    unsafe {
        let sys::lv_area_t { x1, y1, x2, y2 } = *area;
        let area = Rectangle::with_corners(Point::new(x1, y1), Point::new(x2, y2));
        let count = (area.size.width * area.size.height) as usize;
        let receiver = sys::lv_display_get_driver_data(raw).cast::<Receiver<P>>();
        if let Some(receiver) = receiver.as_mut() {
            receiver(&area, slice::from_raw_parts(pixels.cast(), count));
        }
        sys::lv_display_flush_ready(raw);
    }
}

unsafe extern "C" fn widen<const TURNED: bool>(event: *mut sys::lv_event_t) {
    // SAFETY: This event's parameter is the dirty area, which the callback may change.
    let area = unsafe { &mut *sys::lv_event_get_param(event).cast::<sys::lv_area_t>() };
    let (first, last) = if TURNED {
        (&mut area.y1, &mut area.y2)
    } else {
        (&mut area.x1, &mut area.x2)
    };
    *first -= *first % PIXELS_PER_WORD;
    *last += PIXELS_PER_WORD - 1 - *last % PIXELS_PER_WORD;
}
