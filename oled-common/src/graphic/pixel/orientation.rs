//! Rotation, mirroring and colour order.

use core::fmt;

use super::remap::{MIRROR_COLUMNS, REVERSE_SCAN, VERTICAL};

/// The rotation and mirroring of the picture on the glass. There are eight combinations.
///
/// Rotations are clockwise. At 90 degrees, the top left corner of your drawing appears in the top
/// right corner of the upright glass.
///
/// Pass an orientation to [`Builder::orientation`](crate::graphic::Builder::orientation) or
/// [`Display::set_orientation`](crate::graphic::Display::set_orientation).
///
/// # Examples
///
/// ```
/// use ssd1331::Orientation;
///
/// assert!(Orientation::DEG_90.mirrored().swaps_axes());
/// assert_eq!(Orientation::from_degrees(180), Some(Orientation::DEG_180));
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Orientation {
    /// The remap bits to flip, compared with the upright orientation.
    pub(crate) toggles: u8,
}

impl Orientation {
    /// Upright.
    pub const DEG_0: Self = Self { toggles: 0 };
    /// A quarter turn clockwise.
    pub const DEG_90: Self = Self {
        toggles: VERTICAL | MIRROR_COLUMNS,
    };
    /// Upside down.
    pub const DEG_180: Self = Self {
        toggles: MIRROR_COLUMNS | REVERSE_SCAN,
    };
    /// A quarter turn anticlockwise.
    pub const DEG_270: Self = Self {
        toggles: VERTICAL | REVERSE_SCAN,
    };

    /// The four rotations, then the same four mirrored.
    pub const ALL: [Self; 8] = [
        Self::DEG_0,
        Self::DEG_90,
        Self::DEG_180,
        Self::DEG_270,
        Self::DEG_0.mirrored(),
        Self::DEG_90.mirrored(),
        Self::DEG_180.mirrored(),
        Self::DEG_270.mirrored(),
    ];

    /// Returns the rotation by 0, 90, 180 or 270 degrees, or `None` for any other angle.
    pub const fn from_degrees(degrees: u16) -> Option<Self> {
        match degrees {
            0 => Some(Self::DEG_0),
            90 => Some(Self::DEG_90),
            180 => Some(Self::DEG_180),
            270 => Some(Self::DEG_270),
            _ => None,
        }
    }

    /// Returns this orientation with left and right swapped. The picture is mirrored first, and
    /// then rotated.
    #[must_use]
    pub const fn mirrored(self) -> Self {
        let drawn_x_axis = if self.swaps_axes() {
            REVERSE_SCAN
        } else {
            MIRROR_COLUMNS
        };
        Self {
            toggles: self.toggles ^ drawn_x_axis,
        }
    }

    /// Returns whether the width and the height are swapped, as they are at 90 and 270 degrees.
    pub const fn swaps_axes(self) -> bool {
        self.toggles & VERTICAL != 0
    }

    /// Returns the Rust expression for this orientation, for `Debug` and `defmt`.
    fn name(self) -> &'static str {
        let names = [
            "DEG_0",
            "DEG_90",
            "DEG_180",
            "DEG_270",
            "DEG_0.mirrored()",
            "DEG_90.mirrored()",
            "DEG_180.mirrored()",
            "DEG_270.mirrored()",
        ];
        let mut named = Self::ALL.into_iter().zip(names);
        named
            .find(|(orientation, _)| *orientation == self)
            .map_or("", |(_, name)| name)
    }
}

impl fmt::Debug for Orientation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

#[cfg(feature = "defmt")]
impl defmt::Format for Orientation {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "{=str}", self.name());
    }
}

/// Whether red and blue are swapped on their way to the glass.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum ColorOrder {
    /// The colours are not swapped. This is right if the glass is wired as its module type
    /// describes.
    #[default]
    Rgb,
    /// Red and blue are swapped. On grey glass, this swaps the first and the last pixel in each
    /// group of three.
    Bgr,
}
