//! Runs a screen twice: once for the display, and once as a reference that is always redrawn whole.

use std::cell::RefCell;
use std::rc::Rc;
use std::sync::{Mutex, MutexGuard, Once, PoisonError};
use std::time::Duration;

use embedded_graphics::prelude::Size;
use example_slint::Thermostat;
use slint::platform::software_renderer::{MinimalSoftwareWindow, RepaintBufferType, TargetPixel};
use slint::platform::{Platform, WindowAdapter};
use slint::{ComponentHandle, PhysicalSize, PlatformError};

/// Creates a component, and returns a function that puts it in the state of a numbered step.
pub type Screen = fn() -> Box<dyn Fn(i32)>;

pub fn thermostat() -> Box<dyn Fn(i32)> {
    let ui = Thermostat::new().unwrap();
    Box::new(move |step| ui.set_degrees([21, 22, 30, 9][step as usize]))
}

slint::slint! {
    export component Sprite inherits Window {
        in property <int> step;
        background: rgb(32, 64, 96);
        for i in 12: Rectangle { x: i * 5px; width: 2px; background: rgb(255, 20 * i, 0); }
        for i in 12: Rectangle { y: i * 5px; height: 2px; background: rgba(0, 255, 20 * i, 0.5); }
        Rectangle {
            x: (mod(step, 3) + 30 * mod(step, 2)) * 1px;
            y: self.x;
            width: (4 + floor(step / 3)) * 1px;
            height: self.width;
            background: white;
        }
    }
}

/// A square on a pattern. In steps 0 to 8, its two edges on each axis fall on every pair of places
/// in a grey RAM word.
pub fn sprite() -> Box<dyn Fn(i32)> {
    let ui = Sprite::new().unwrap();
    ui.show().unwrap();
    Box::new(move |step| ui.set_step(step))
}

thread_local!(static NEXT_WINDOW: RefCell<Option<Rc<MinimalSoftwareWindow>>> = RefCell::default());

/// Unlike the example's platform, this one has a window for each component.
struct Windows;

impl Platform for Windows {
    fn create_window_adapter(&self) -> Result<Rc<dyn WindowAdapter>, PlatformError> {
        Ok(NEXT_WINDOW.take().unwrap())
    }

    fn duration_since_start(&self) -> Duration {
        Duration::ZERO
    }
}

pub struct Scene {
    pub window: Rc<MinimalSoftwareWindow>,
    reference: Rc<MinimalSoftwareWindow>,
    components: [Box<dyn Fn(i32)>; 2],
    /// Without `std`, Slint keeps its state in statics, so only one test may use it at a time.
    _turn: MutexGuard<'static, ()>,
}

impl Scene {
    pub fn new(screen: Screen, size: Size) -> Self {
        static TURN: Mutex<()> = Mutex::new(());
        static PLATFORM: Once = Once::new();
        let turn = TURN.lock().unwrap_or_else(PoisonError::into_inner);
        PLATFORM.call_once(|| slint::platform::set_platform(Box::new(Windows)).unwrap());

        let window = MinimalSoftwareWindow::new(RepaintBufferType::ReusedBuffer);
        let reference = MinimalSoftwareWindow::new(RepaintBufferType::NewBuffer);
        let components = [&window, &reference].map(|window| {
            window.set_size(PhysicalSize::new(size.width, size.height));
            NEXT_WINDOW.set(Some(window.clone()));
            screen()
        });
        Self {
            window,
            reference,
            components,
            _turn: turn,
        }
    }

    pub fn go_to(&self, step: i32) {
        self.components.iter().for_each(|set_step| set_step(step));
        slint::platform::update_timers_and_animations();
    }

    /// Returns Slint's own rendering of the whole screen.
    pub fn render<P: TargetPixel>(&self) -> Vec<P> {
        let size = self.reference.size();
        let mut pixels = vec![P::background(); (size.width * size.height) as usize];
        self.reference.request_redraw();
        self.reference.draw_if_needed(|renderer| {
            renderer.render(&mut pixels, size.width as usize);
        });
        pixels
    }
}
