//! Rotation and mirroring.

/// The rotation and mirroring of the screen. The controller cannot rotate by 90 degrees.
///
/// In every orientation and on glass of any size, row 0, column 0 is the top left of the text.
///
/// # Examples
///
/// ```
/// use us2066::Orientation;
///
/// assert_eq!(Orientation::from_degrees(180), Some(Orientation::DEG_180));
/// const SEEN_IN_A_MIRROR: Orientation = Orientation::DEG_0.mirrored();
/// ```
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

    /// All four orientations: the two rotations, and then the same two mirrored.
    pub const ALL: [Self; 4] = [
        Self::DEG_0,
        Self::DEG_180,
        Self::DEG_0.mirrored(),
        Self::DEG_180.mirrored(),
    ];

    /// Returns the rotation by `degrees`, or `None` unless that is 0 or 180.
    pub const fn from_degrees(degrees: u16) -> Option<Self> {
        match degrees {
            0 => Some(Self::DEG_0),
            180 => Some(Self::DEG_180),
            _ => None,
        }
    }

    /// Returns this orientation with the left and right of the text swapped.
    #[must_use]
    pub const fn mirrored(self) -> Self {
        Self {
            flip_x: !self.flip_x,
            ..self
        }
    }
}
