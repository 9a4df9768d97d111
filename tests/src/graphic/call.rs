//! Calls to a display, written as values so that tests can list and generate them.

use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::Point;
use embedded_graphics::primitives::Rectangle;
use oled_common::graphic::{ColorOrder, Orientation};

use super::Stroke;

/// A call to a display. Each variant has the name of the display's method.
#[derive(Clone, Debug)]
#[expect(missing_docs, reason = "the display's methods document these")]
pub enum Call {
    /// After a failed init, this tries again with the builder that the error returned.
    Init,
    /// Calls the builder's `take_over`. It retries in the same way as `Init`.
    TakeOver,
    /// Flushes the rig's frame.
    Flush,
    DrawBanded(Vec<Stroke>),
    /// Calls `draw_banded` with the `DiffedBand` that the rig keeps for this display.
    DrawDiffedBand(Vec<Stroke>),
    WriteRaw(Rectangle, Vec<u8>),
    WriteRgb565(Rectangle, Vec<u16>),
    SetOrientation(Orientation),
    SetColorOrder(ColorOrder),
    /// Draws through the display's own `DrawTarget`.
    Draw(Vec<Stroke>),
    SetDimLevel(u8),
    SetBrightness(u8),
    SetContrast(u8, u8, u8),
    /// `true` sets a curve, and `false` the linear table.
    SetGamma(bool),
    SetInverted(bool),
    SetStartLine(u8),
    Sleep,
    Wake,
    PowerDown,
    Lock,
    Unlock,
    Recover,
    Send(AnyCommand),
    SendRaw(u8, Vec<u8>),
    SendRawData(Vec<u8>),
    DrawLine(Point, Point, Rgb888),
    DrawRectangle(Rectangle, Rgb888, Option<Rgb888>),
    CopyArea(Rectangle, Point),
    DimArea(Rectangle),
    ClearArea(Rectangle),
    /// Scrolls RAM rows 2 to 9 towards column 0, by one column a step, as fast as the chip can.
    StartScroll,
    StopScroll,
}

/// A typed command of any chip.
#[derive(Clone, Copy, Debug)]
#[expect(missing_docs, reason = "each is named for its chip")]
pub enum AnyCommand {
    Ssd1331(ssd1331::Command),
    Ssd1332(ssd1332::Command),
    Ssd1333(ssd1333::Command),
    Ssd1351(ssd1351::Command),
    Ssd1357(ssd1357::Command),
}

/// Builds the [`AnyCommand`] for an `oled_sim::Chip` from an expression such as `Command::Nop`.
///
/// The expression must compile in all five chip crates, or in those that are listed after it.
#[macro_export]
macro_rules! command {
    ($chip:expr, $command:expr) => {
        $crate::command!($chip, $command, Ssd1331 ssd1331, Ssd1332 ssd1332, Ssd1333 ssd1333, Ssd1351 ssd1351, Ssd1357 ssd1357)
    };
    ($chip:expr, $command:expr, $($name:ident $driver:ident),+) => {
        match $chip {
            $(oled_sim::Chip::$name => {
                use $driver::command::*;
                $crate::graphic::AnyCommand::$name($command)
            })+
            #[allow(unreachable_patterns)]
            other => panic!("the {other} has no such command"),
        }
    };
}
