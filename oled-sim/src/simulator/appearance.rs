//! The calls of [`Simulator`] that show the glass with its brightness.

use super::Simulator;
use crate::Picture;

/// Seeing the glass as an eye would.
impl Simulator {
    /// Returns an sRGB picture of how the glass looks now. It has the same size as
    /// [`picture`](Self::picture), but follows the registers that set the brightness.
    ///
    /// **The model comes from the datasheets' formulas, and has not been measured on glass.** Use
    /// it to judge a design. Use `picture` in tests, because this model may improve in a later
    /// release.
    ///
    /// Full white is the brightness of the module's usual init. On custom glass it is the
    /// brightness of the chip's reset values, until you call
    /// [`calibrate_white`](Self::calibrate_white). A pixel that is driven harder than full white
    /// keeps its tint, but cannot get brighter.
    ///
    /// # Graphic modules
    ///
    /// The light of each colour is the product of three factors, each relative to full white:
    ///
    /// - The segment current, which is the colour's contrast times (master current + 1). An SSD1331
    ///   in dim mode uses the contrasts and the pre-charge voltage of that mode.
    /// - The pulse width of the pixel's level in the grey table, divided by that of the top level.
    ///   A row lasts as long as the longest pulse, so white is full with any table. The model leaves
    ///   out the rest of the row's time, which makes a shorter table a few percent dimmer.
    /// - The pre-charge voltage. This factor falls in a straight line from 1 at the usual setting
    ///   to 0.75 at the lowest. It is always 1 on the SSD1332.
    ///
    /// The chips' built-in grey tables are linear in light, but images are made for sRGB, which is
    /// not. With those tables, mid-tones therefore look paler than they were drawn: 128 appears as
    /// about 188. A table with a gamma of 2.2 corrects that.
    ///
    /// # Character modules
    ///
    /// Characters have the [ROM's own dots](crate::character::Rom::dots). The light is proportional
    /// to contrast + 1, and full white is a contrast of 7Fh.
    ///
    /// A fade (23h) and blinking follow the virtual clock. The datasheet says how long each step of
    /// a fade lasts, but not how many steps there are or how fast the cursor blinks. The model
    /// uses 16 equal steps, and 400 ms for each half of a blink.
    ///
    /// # Examples
    ///
    /// ```
    /// use embedded_graphics::pixelcolor::{Rgb888, RgbColor};
    /// use oled_sim::{Module, Simulator};
    ///
    /// let sim = Simulator::new(Module::Mi28864Ao);
    /// sim.replay(&"C a5 af".parse()?); // all pixels on, display on
    /// assert_eq!(sim.appearance().pixel(0, 0), Rgb888::WHITE);
    ///
    /// sim.replay(&"C 87 07".parse()?); // half the master current
    /// assert_eq!(sim.appearance().pixel(0, 0), Rgb888::new(188, 188, 188));
    /// assert_eq!(sim.picture().pixel(0, 0), Rgb888::WHITE);
    /// # Ok::<(), oled_sim::TraceError>(())
    /// ```
    pub fn appearance(&self) -> Picture {
        self.with_socket(|socket, now| socket.controller.appearance(now, socket.supply))
    }

    /// Makes [`appearance`](Self::appearance) show the chip's current contrast, master current and
    /// pre-charge voltage as full, neutral white. A reset does not undo this.
    ///
    /// Call it after `init` if you simulate custom glass, or if your init has other values than the
    /// module's usual ones.
    ///
    /// ```
    /// use embedded_graphics::pixelcolor::{Rgb888, RgbColor};
    /// use oled_sim::{Chip, Glass, Simulator};
    ///
    /// let sim = Simulator::new(Glass::new(Chip::Ssd1332, 64, 48));
    /// sim.replay(&"C 81 40 82 30 83 50 a5 af".parse()?); // this panel's own contrasts
    /// sim.calibrate_white();
    /// assert_eq!(sim.appearance().pixel(0, 0), Rgb888::WHITE);
    /// # Ok::<(), oled_sim::TraceError>(())
    /// ```
    pub fn calibrate_white(&self) {
        self.with_socket(|socket, _| socket.controller.calibrate_white());
    }
}
