//! The hardware scroll's parameters.

use crate::{Command, Ssd1357};

oled_common::sideways_scroll! {
    /// A continuous scroll by one column a step, in RAM's own rows whatever the orientation. It runs
    /// through all 128 columns, also those beside the glass, which are black.
    Ssd1357, Command, rows.last
}
