//! The hardware scroll's parameters.

use oled_common::internal::ScrollOpcodes;
use oled_common::{OutOfRange, check_range};

use crate::command::Rows;
use crate::{Chip, Command, Ssd1331};

pub(crate) const SCROLL: ScrollOpcodes = ScrollOpcodes {
    setup: 0x27,
    start: 0x2F,
    stop: 0x2E,
    stop_ns: 0,
};

/// The time between two steps of a scroll.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum ScrollInterval {
    /// 6 frames.
    Frames6 = 0,
    /// 10 frames.
    Frames10 = 1,
    /// 100 frames.
    Frames100 = 2,
    /// 200 frames.
    Frames200 = 3,
}

/// A continuous hardware scroll, for [`Display::start_scroll`](crate::Display::start_scroll).
///
/// It counts rows and columns of RAM, and does not follow the display's orientation. In the
/// datasheet's examples the picture moves left and up, but they do not state their remap.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Scroll {
    rows: Rows<Ssd1331>,
    columns_per_step: u8,
    rows_per_step: u8,
    interval: ScrollInterval,
}

impl Scroll {
    /// Creates a scroll. At each step, `rows` move sideways by `columns_per_step`, and the whole
    /// picture moves vertically by `rows_per_step`. Vertical movement works only while the chip
    /// scans all 64 rows.
    ///
    /// # Errors
    ///
    /// Returns [`OutOfRange`] if `columns_per_step` is above 95, or `rows_per_step` is above 63.
    pub const fn new(
        rows: Rows<Ssd1331>,
        columns_per_step: u8,
        rows_per_step: u8,
        interval: ScrollInterval,
    ) -> Result<Self, OutOfRange> {
        check_range!(
            "the columns of a step",
            columns_per_step,
            0,
            Ssd1331::COLUMNS - 1
        );
        check_range!("the rows of a step", rows_per_step, 0, Ssd1331::ROWS - 1);
        Ok(Self {
            rows,
            columns_per_step,
            rows_per_step,
            interval,
        })
    }

    pub(crate) const fn parameters(self) -> [u8; 5] {
        [
            self.columns_per_step,
            self.rows.first(),
            self.rows.count(),
            self.rows_per_step,
            self.interval as u8,
        ]
    }
}

impl From<Scroll> for Command {
    fn from(scroll: Scroll) -> Self {
        Self::ScrollSetup(scroll)
    }
}
