//! The hardware scroll that the SSD1351 and the SSD1357 share.

/// Defines a chip's `SCROLL` opcodes and the types of its scroll. `$extent` is the method of `Rows`
/// that gives the third parameter, in which alone the chips differ.
#[doc(hidden)]
#[macro_export]
macro_rules! sideways_scroll {
    ($(#[$doc:meta])* $chip:ident, $command:ident, rows.$extent:ident) => {
        pub(crate) const SCROLL: $crate::internal::ScrollOpcodes = $crate::internal::ScrollOpcodes {
            setup: 0x96,
            start: 0x9F,
            stop: 0x9E,
            // 500 ns for each pixel of RAM, as the SSD1351's datasheet asks.
            stop_ns: 128 * 128 * 500,
        };

        /// Which way a scroll moves, along the chip's segment outputs.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[cfg_attr(feature = "defmt", derive(defmt::Format))]
        pub enum ScrollDirection {
            /// It stands still.
            Still = 0x00,
            /// Towards SEG127.
            TowardsLastSegment = 0x01,
            /// Towards SEG0.
            TowardsFirstSegment = 0xFF,
        }

        /// How fast a scroll moves. The frames between two steps are not published.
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
            /// Moves `rows` sideways.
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
