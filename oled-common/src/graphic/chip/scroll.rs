//! The hardware scroll that the SSD1351 and the SSD1357 share.

/// Defines a chip's `SCROLL` opcodes and its scroll types. The two chips differ only in the third
/// parameter, and `$extent` is the method of `Rows` that returns it.
#[doc(hidden)]
#[macro_export]
macro_rules! sideways_scroll {
    ($(#[$doc:meta])* $chip:ident, $command:ident, rows.$extent:ident) => {
        pub(crate) const SCROLL: $crate::internal::ScrollOpcodes = $crate::internal::ScrollOpcodes {
            setup: 0x96,
            start: 0x9F,
            stop: 0x9E,
            // The SSD1351's datasheet asks for 500 ns for each pixel of RAM.
            stop_ns: 128 * 128 * 500,
        };

        /// Which way a scroll moves, along the chip's segment outputs.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[cfg_attr(feature = "defmt", derive(defmt::Format))]
        pub enum ScrollDirection {
            /// The picture does not move.
            Still = 0x00,
            /// The picture moves towards SEG127.
            TowardsLastSegment = 0x01,
            /// The picture moves towards SEG0.
            TowardsFirstSegment = 0xFF,
        }

        /// How fast a scroll moves. The number of frames between two steps is not published.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[cfg_attr(feature = "defmt", derive(defmt::Format))]
        pub enum ScrollSpeed {
            /// The fastest.
            Normal = 0b01,
            /// Slower.
            Slow = 0b10,
            /// The slowest.
            Slowest = 0b11,
        }

        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[cfg_attr(feature = "defmt", derive(defmt::Format))]
        pub struct Scroll {
            rows: $crate::value::Rows<$chip>,
            direction: ScrollDirection,
            speed: ScrollSpeed,
        }

        impl Scroll {
            /// Creates a scroll that moves `rows` sideways. Pass it to the display's
            /// `start_scroll`.
            pub const fn new(
                rows: $crate::value::Rows<$chip>,
                direction: ScrollDirection,
                speed: ScrollSpeed,
            ) -> Self {
                Self {
                    rows,
                    direction,
                    speed,
                }
            }

            pub(crate) const fn parameters(self) -> [u8; 5] {
                const RESERVED: u8 = 0x00;
                [
                    self.direction as u8,
                    self.rows.first(),
                    self.rows.$extent(),
                    RESERVED,
                    self.speed as u8,
                ]
            }
        }

        impl From<Scroll> for $command {
            fn from(scroll: Scroll) -> Self {
                Self::ScrollSetup(scroll)
            }
        }
    };
}
