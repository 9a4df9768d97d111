//! The hardware scroll's parameters.

use crate::{Command, Ssd1357};

oled_common::sideways_scroll! {
    /// A continuous hardware scroll by one column at each step. It counts rows of RAM, and does not
    /// follow the display's orientation. It runs through all 128 columns of RAM, including the
    /// black ones that the glass does not show.
    ///
    /// # Examples
    ///
    /// ```
    /// use ssd1357::command::{Rows, Scroll, ScrollDirection, ScrollSpeed};
    /// use ssd1357::{Display, Error, Nhd6464G, Wires};
    ///
    /// fn marquee<W: Wires>(display: &mut Display<Nhd6464G, W>) -> Result<(), Error<W::Error>> {
    ///     let (rows, direction) = (Rows::new(0, 15)?, ScrollDirection::TowardsFirstSegment);
    ///     display.start_scroll(Scroll::new(rows, direction, ScrollSpeed::Normal))
    /// }
    /// ```
    Ssd1357, Command, rows.last
}
