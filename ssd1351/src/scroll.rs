//! The hardware scroll's parameters.

use crate::{Command, Ssd1351};

oled_common::sideways_scroll! {
    /// A continuous scroll by one column a step, in RAM's own rows whatever the orientation. It moves
    /// only while the display is on.
    Ssd1351, Command, rows.count
}
