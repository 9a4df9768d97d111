//! Skips text and shapes that a draw target would discard.

use core::iter;

use embedded_graphics_core::prelude::{Dimensions, DrawTarget, Drawable};
use embedded_graphics_core::primitives::Rectangle;

/// Adds [`draw_if_visible`](Self::draw_if_visible) to text, styled shapes, images, and every other
/// drawable that has a bounding box.
///
/// `draw_banded` draws the screen once for each band, and embedded-graphics works out every pixel
/// each time, even if the band then discards it. Write `draw_if_visible` in place of `draw`, and a
/// drawable costs time only in the bands that it touches.
///
/// # Examples
///
/// ```
/// use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_6X10};
/// use embedded_graphics::{prelude::*, text::Text};
/// use ssd1331::{DrawIfVisible, Rgb565};
///
/// fn screen<D: DrawTarget<Color = Rgb565>>(target: &mut D) -> Result<(), D::Error> {
///     let style = MonoTextStyle::new(&FONT_6X10, Rgb565::WHITE);
///     Text::new("Greenhouse", Point::new(4, 12), style).draw_if_visible(target)?;
///     Text::new("21.5 C", Point::new(4, 40), style).draw_if_visible(target)
/// }
/// ```
pub trait DrawIfVisible: Drawable + Dimensions {
    /// Does what `draw` does, unless the target keeps no pixel of the bounding box.
    ///
    /// It works on any `DrawTarget`, and draws the same picture as `draw` if the drawable stays
    /// within its bounding box. It does not return the drawable's output, such as the position after
    /// a text.
    ///
    /// # Errors
    ///
    /// Returns the target's error.
    fn draw_if_visible<D>(&self, target: &mut D) -> Result<(), D::Error>
    where
        D: DrawTarget<Color = Self::Color>,
    {
        if is_visible(target, &self.bounding_box())? {
            self.draw(target)?;
        }
        Ok(())
    }
}

impl<T: Drawable + Dimensions + ?Sized> DrawIfVisible for T {}

/// A band's own bounding box is the whole screen, so that layouts work. But any target can be asked to
/// fill `area` from an iterator that has no colours. That draws nothing, and the target asks the
/// iterator for a colour only if it keeps some of the area.
pub(super) fn is_visible<D: DrawTarget>(
    target: &mut D,
    area: &Rectangle,
) -> Result<bool, D::Error> {
    let mut was_asked = false;
    let no_colors = iter::from_fn(|| {
        was_asked = true;
        None
    });
    target.fill_contiguous(area, no_colors)?;
    Ok(was_asked)
}
