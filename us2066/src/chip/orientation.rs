//! Rotation and mirroring.

/// How the text lies on the glass. The controller cannot turn it by 90 degrees.
///
/// Row 0, column 0 is the top left of the text in each of them, on glass of any size.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Orientation {
    pub(crate) flip_x: bool,
    pub(crate) flip_y: bool,
}

impl Orientation {
    /// Upright.
    pub const DEG_0: Self = Self {
        flip_x: false,
        flip_y: false,
    };
    /// Upside down.
    pub const DEG_180: Self = Self {
        flip_x: true,
        flip_y: true,
    };

    /// Both rotations, then both mirrored.
    pub const ALL: [Self; 4] = [
        Self::DEG_0,
        Self::DEG_180,
        Self::DEG_0.mirrored(),
        Self::DEG_180.mirrored(),
    ];

    /// The rotation by `degrees`, if that is 0 or 180.
    pub const fn from_degrees(degrees: u16) -> Option<Self> {
        match degrees {
            0 => Some(Self::DEG_0),
            180 => Some(Self::DEG_180),
            _ => None,
        }
    }

    /// The same, with left and right of the text swapped.
    #[must_use]
    pub const fn mirrored(self) -> Self {
        Self {
            flip_x: !self.flip_x,
            ..self
        }
    }
}
