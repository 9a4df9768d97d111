//! Works out how much light each pixel emits, from its grey level and the drive registers.

use super::Graphic;
use super::chip::{Chip, Dialect};
use super::drive::Drive;
use super::opcode::{self as op, as_data, remap};
use super::pixel::{self, Format, Word};
use super::scan::Light;
use super::state::{Mode, Power};
use crate::time::Nanos;
use crate::{Picture, srgb};

const LEVELS: usize = 64;
const TOP: usize = LEVELS - 1;

/// The three outputs of a column, numbered in the order of their contrast registers.
#[derive(Clone, Copy, PartialEq)]
enum Output {
    A,
    B,
    C,
}

/// What one output emits for each value of the top six bits of its byte in a [`Word`].
struct Response {
    /// Linear light, where 1 is full brightness.
    light: [f32; LEVELS],
    srgb: [u8; LEVELS],
}

impl Graphic {
    pub(super) fn drive(&self) -> Drive {
        Drive::of(self.chip, &self.settings, self.power == Power::Dim)
    }

    pub(super) fn scan_appearance(&self, now: Nanos, is_lit: bool) -> Picture {
        // The registers belong to the chip's pins. The colour swap of A0 changes which bits of a
        // word reach a pin, but not which colour that pin lights.
        let swaps = self.swaps_outer_outputs();
        let swaps_pins =
            self.settings.byte(op::REMAP) & !self.chip.absent_remap_bits() & remap::SWAP_A_AND_C
                != 0;
        let mut outputs = [Output::C, Output::B, Output::A];
        if swaps != swaps_pins {
            outputs.reverse();
        }
        let responses = outputs.map(|output| self.response(output));

        let levels = |word: &Word| {
            let [c, b, a] = match self.mode {
                Mode::AllOn => [u8::MAX; 3],
                Mode::Inverse => pixel::inverted(*word),
                Mode::Normal | Mode::AllOff => *word,
            };
            let (first, last) = if swaps { (a, c) } else { (c, a) };
            [
                usize::from(first >> 2),
                usize::from(b >> 2),
                usize::from(last >> 2),
            ]
        };
        self.scan_rows(now, is_lit, |line, words| {
            if self.glass.is_grey() {
                let levels = words.iter().flat_map(levels).zip(responses.iter().cycle());
                for (light, (level, response)) in line.iter_mut().zip(levels) {
                    *light = [response.srgb[level]; 3];
                }
            } else {
                for (light, word) in line.iter_mut().zip(words) {
                    *light = color(&responses, levels(word));
                }
            }
        })
    }

    /// Light is the current times the share of a row's time for which it flows. The longest pulse
    /// sets the length of a row, so only the shape of a grey table matters, and not its scale.
    fn response(&self, output: Output) -> Response {
        let master = self.master_pulse_widths();
        let own_table = match (self.chip.dialect(), output) {
            (Dialect::AsData, Output::A) => self.settings.get(as_data::GREY_TABLE_A),
            (Dialect::AsData, Output::C) => self.settings.get(as_data::GREY_TABLE_C),
            _ => &[],
        };
        let width = |bits: usize| match (own_table, bits / 2) {
            ([], _) => master[self.grey_level(output, bits)],
            (_, 0) => 0.0,
            (table, entry) => f32::from(table[entry - 1]),
        };
        // Grey glass uses the same 32 levels on all outputs, so they all have the same white.
        let top_output = if self.glass.is_grey() {
            Output::A
        } else {
            output
        };
        let mut longest = master[self.grey_level(top_output, TOP)].max(1.0);
        if !own_table.is_empty() {
            longest = longest.max(width(TOP));
        }
        let full = self.drive().light(self.white)[output as usize];
        let light = std::array::from_fn(|bits| full * (width(bits) / longest));
        Response {
            light,
            srgb: light.map(srgb::encode),
        }
    }

    /// Returns the level in the master grey table that six bits of RAM select for an output.
    fn grey_level(&self, output: Output, bits: usize) -> usize {
        let has_six_bits = matches!(
            self.format(),
            Format::Colors262k | Format::Colors262kFormat2
        );
        match self.chip {
            _ if output == Output::B || has_six_bits => bits,
            Chip::Ssd1351 => bits,
            // The 5-bit value n selects level 2n.
            Chip::Ssd1331 | Chip::Ssd1332 => bits / 2 * 2,
            // In the built-in tables of these chips, the 5-bit value n has the width of level 2n - 1.
            Chip::Ssd1333 | Chip::Ssd1357 => (bits / 2 * 2).saturating_sub(1),
        }
    }

    /// Returns the pulse width of each grey level, in display clocks.
    fn master_pulse_widths(&self) -> [f32; LEVELS] {
        let table = self.settings.get(op::GREY_TABLE);
        std::array::from_fn(|level| match (self.chip.dialect(), table) {
            _ if level == 0 => 0.0,
            // The built-in tables are 1, 3 ... 125 and 0, 2 ... 124.
            (Dialect::Inline, []) => (2 * level - 1) as f32,
            (Dialect::AsData, []) => (2 * level - 2) as f32,
            // This table lists the odd levels. Each even level is the mean of its neighbours.
            (Dialect::Inline, _) => f32::from((table[(level - 1) / 2] + table[level / 2]) / 2),
            (Dialect::AsData, _) => f32::from(table[level - 1]),
        })
    }
}

/// Returns the sRGB colour of a pixel. A pixel that is brighter than the monitor's white is scaled
/// down as a whole, because clipping each channel alone would hide its tint.
fn color([red, green, blue]: &[Response; 3], [r, g, b]: [usize; 3]) -> Light {
    let light = [red.light[r], green.light[g], blue.light[b]];
    let brightest = light[0].max(light[1]).max(light[2]);
    if brightest <= 1.0 {
        [red.srgb[r], green.srgb[g], blue.srgb[b]]
    } else {
        light.map(|light| srgb::encode(light / brightest))
    }
}
