//! A Slint screen, and the glue that draws it on a frame or a display.

#![no_std]

extern crate alloc;

use alloc::{boxed::Box, rc::Rc, vec};
use core::{ops::Range, time::Duration};

use embedded_graphics::{pixelcolor::Rgb888, prelude::*, primitives::Rectangle};
use slint::platform::software_renderer::{
    LineBufferProvider, MinimalSoftwareWindow, RepaintBufferType, TargetPixel,
};
use slint::platform::{Platform, WindowAdapter};
use slint::{PhysicalSize, PlatformError, Rgb8Pixel};

slint::include_modules!();

/// Starts Slint, and returns its window. `clock` returns the time since the program started.
pub fn start(size: Size, clock: impl Fn() -> Duration + 'static) -> Rc<MinimalSoftwareWindow> {
    // With a reused buffer, Slint renders only the areas that changed.
    let window = MinimalSoftwareWindow::new(RepaintBufferType::ReusedBuffer);
    window.set_size(PhysicalSize::new(size.width, size.height));
    let board = Box::new(Board(window.clone(), clock));
    slint::platform::set_platform(board).expect("Slint is started only once");
    window
}

struct Board<Clock>(Rc<MinimalSoftwareWindow>, Clock);

impl<Clock: Fn() -> Duration> Platform for Board<Clock> {
    fn create_window_adapter(&self) -> Result<Rc<dyn WindowAdapter>, PlatformError> {
        Ok(self.0.clone())
    }

    fn duration_since_start(&self) -> Duration {
        (self.1)()
    }
}

/// Draws what has changed in `window` on a frame, or directly on a blocking colour display.
pub fn draw<D>(window: &MinimalSoftwareWindow, target: &mut D) -> Result<(), D::Error>
where
    D: DrawTarget<Color: From<Rgb888>>,
{
    render_lines(window, |area, pixels: &[Rgb8Pixel]| {
        let colors = pixels.iter().map(|it| Rgb888::new(it.r, it.g, it.b).into());
        target.fill_contiguous(area, colors)
    })
}

/// Renders what has changed in `window`, and passes it to `send` one line at a time.
pub fn render_lines<P: TargetPixel, E>(
    window: &MinimalSoftwareWindow,
    mut send: impl FnMut(&Rectangle, &[P]) -> Result<(), E>,
) -> Result<(), E> {
    let mut result = Ok(());
    window.draw_if_needed(|renderer| {
        let buffer = &mut vec![P::background(); window.size().width as usize];
        renderer.render_by_line(Lines(buffer, |area: &Rectangle, pixels: &[P]| {
            if result.is_ok() {
                result = send(area, pixels);
            }
        }));
        if result.is_err() {
            // Slint believes that the lost lines are drawn. Make it render everything next time.
            renderer.set_repaint_buffer_type(RepaintBufferType::NewBuffer);
            renderer.set_repaint_buffer_type(RepaintBufferType::ReusedBuffer);
            window.request_redraw();
        }
    });
    result
}

struct Lines<'a, P, F>(&'a mut [P], F);

impl<P: TargetPixel, F: FnMut(&Rectangle, &[P])> LineBufferProvider for Lines<'_, P, F> {
    type TargetPixel = P;

    fn process_line(&mut self, y: usize, columns: Range<usize>, render: impl FnOnce(&mut [P])) {
        let corner = Point::new(columns.start as i32, y as i32);
        let area = Rectangle::new(corner, Size::new(columns.len() as u32, 1));
        let pixels = &mut self.0[columns];
        render(pixels);
        (self.1)(&area, pixels);
    }
}

pub mod rgb565;
