//! The hardware scroll's parameters.

use crate::{Command, Ssd1351};

oled_common::sideways_scroll! {
    /// A continuous hardware scroll by one column at each step. It counts rows of RAM, and does not
    /// follow the display's orientation. It moves only while the panel is on.
    ///
    /// # Examples
    ///
    /// ```
    /// use ssd1351::command::{Rows, Scroll, ScrollDirection, ScrollSpeed};
    /// use ssd1351::{Adafruit1431, Display, Error, Wires};
    ///
    /// fn marquee<W: Wires>(display: &mut Display<Adafruit1431, W>) -> Result<(), Error<W::Error>> {
    ///     let (rows, direction) = (Rows::new(0, 15)?, ScrollDirection::TowardsFirstSegment);
    ///     display.start_scroll(Scroll::new(rows, direction, ScrollSpeed::Normal))
    /// }
    /// ```
    Ssd1351, Command, rows.count
}
