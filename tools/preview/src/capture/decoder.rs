//! What the decoders of SPI and I2C have in common.

use anyhow::Result;

use super::player::Player;
use super::sample::{Levels, Moment};

/// Decodes the edges on a bus into bytes, and passes those to the player.
pub trait Decoder {
    /// Handles a change of the levels from `before` to `now`.
    fn step(&mut self, player: &mut Player, at: Moment, before: Levels, now: Levels) -> Result<()>;

    /// Handles the end of the capture.
    fn finish(&mut self, player: &mut Player, at: Moment) -> Result<()>;
}
