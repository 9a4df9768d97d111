//! Chooses a small palette for a picture, by median cut.

use std::collections::BTreeMap;

use embedded_graphics::pixelcolor::{Rgb888, RgbColor};

type Channels = [u8; 3];

/// A colour that covers at least one pixel in this many, such as a background, is kept exactly.
const COMMON_DIVISOR: usize = 8;

fn channels(color: Rgb888) -> Channels {
    [color.r(), color.g(), color.b()]
}

/// Returns a palette of at most `most` colours. If `colors` has no more than that many different
/// ones, the palette holds exactly those.
pub fn choose(colors: impl Iterator<Item = Rgb888>, most: usize) -> Vec<Rgb888> {
    let mut counts: BTreeMap<Channels, usize> = BTreeMap::new();
    colors.for_each(|color| *counts.entry(channels(color)).or_default() += 1);
    let pixels: usize = counts.values().sum();
    let (common, rest): (Vec<Channels>, _) = counts
        .keys()
        .partition(|color| counts[*color] * COMMON_DIVISOR >= pixels);
    let mut boxes = Vec::from_iter(common.into_iter().map(|color| vec![color]));
    boxes.extend((!rest.is_empty()).then_some(rest));
    while boxes.len() < most {
        let sides = (0..boxes.len()).flat_map(|at| (0..3).map(move |channel| (at, channel)));
        let longest = sides
            .map(|(at, channel)| (range(&boxes[at], channel), at, channel))
            .max();
        let Some((1.., at, channel)) = longest else {
            break;
        };
        let lower = &mut boxes[at];
        lower.sort_by_key(|color| color[channel]);
        let upper = lower.split_off(lower.len() / 2);
        boxes.push(upper);
    }
    boxes.iter().map(|colors| mean(colors)).collect()
}

/// Returns the index of the palette entry that is closest to `color`.
pub fn nearest(palette: &[Rgb888], color: Rgb888) -> u8 {
    let distance = |entry: Rgb888| -> u32 {
        let pairs = channels(entry).into_iter().zip(channels(color));
        pairs.map(|(a, b)| u32::from(a.abs_diff(b)).pow(2)).sum()
    };
    let closest = (0..)
        .zip(palette)
        .min_by_key(|(_, entry)| distance(**entry));
    closest.map_or(0, |(index, _)| index)
}

fn range(colors: &[Channels], channel: usize) -> u8 {
    let levels = || colors.iter().map(|color| color[channel]);
    levels().max().unwrap_or(0) - levels().min().unwrap_or(0)
}

fn mean(colors: &[Channels]) -> Rgb888 {
    let [r, g, b] = [0, 1, 2].map(|channel| {
        let sum: usize = colors.iter().map(|color| usize::from(color[channel])).sum();
        (sum / colors.len().max(1)) as u8
    });
    Rgb888::new(r, g, b)
}
