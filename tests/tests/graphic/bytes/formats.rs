//! Each pixel format sets its depth bits, and lays out its bytes as the datasheets do.

use embedded_graphics::pixelcolor::{Gray4, Rgb565, Rgb666};
use embedded_graphics::prelude::*;
use ssd1331::{
    Adafruit684, Band, Color, ColorOrder, Grid, Module, Orientation, Rgb332, Rgb565Wide, Setup,
    WithFormat,
};
use ssd1332::{Mi28864Ao, Ssd1332Color};
use ssd1333::Nhd176176B;
use ssd1351::Adafruit1431;
use ssd1357::Waveshare096Rgb;

use super::recorder::Pair;
use super::script::{Table, edit};
use super::sheets::*;

#[test]
fn init_sets_each_formats_depth_bits_and_clears_all_of_ram() {
    Pair::new(|wires| wires.builder(Adafruit684).format::<Rgb332>())
        .assert_init(&edit(ADAFRUIT_684, &[("A0 72", "A0 32")]));
    Pair::new(|wires| wires.builder(Adafruit684).format::<Rgb565Wide>())
        .assert_init(&edit(ADAFRUIT_684, &[("A0 72", "A0 B2")]));
    Pair::new(|wires| wires.builder(Ssd1332Color).format::<Rgb332>())
        .assert_init(&edit(COLOR_96X64, &[("A0 70", "A0 30")]));
    Pair::new(|wires| wires.builder(Nhd176176B).format::<Rgb332>()).assert_init(&edit(
        NHD_176176B,
        &[("A0 74", "A0 34"), ("*61952", "*30976")],
    ));
    Pair::new(|wires| wires.builder(Nhd176176B).format::<Rgb666>()).assert_init(&edit(
        NHD_176176B,
        &[("A0 74", "A0 B4"), ("*61952", "*92928")],
    ));
    Pair::new(|wires| wires.builder(Adafruit1431).format::<Rgb666>()).assert_init(&edit(
        ADAFRUIT_1431,
        &[("A0 74", "A0 B4"), ("*32768", "*49152")],
    ));
    Pair::new(|wires| wires.builder(Waveshare096Rgb).format::<Rgb332>()).assert_init(&edit(
        WAVESHARE_096,
        &[("A0 60", "A0 20"), ("*32768", "*16384")],
    ));
    Pair::new(|wires| wires.builder(Waveshare096Rgb).format::<Rgb666>()).assert_init(&edit(
        WAVESHARE_096,
        &[("A0 60", "A0 A0"), ("*32768", "*49152")],
    ));
}

/// One RAM word of `M`.
struct Dot<M>(Option<M>);

impl<M: Module> Module for Dot<M> {
    type Chip = M::Chip;
    type Format = M::Format;
    type Size = Grid<1, 1>;
    const SETUP: Setup<M::Chip> = M::SETUP;
}

fn dot<M: Module<Chip: Table>>(order: ColorOrder, orientation: Orientation) -> Pair<Dot<M>> {
    Pair::new(|wires| {
        wires
            .builder(Dot(None))
            .color_order(order)
            .orientation(orientation)
    })
}

#[track_caller]
fn check<M: Module<Chip: Table>>(mut pair: Pair<Dot<M>>, colors: &[Color<M>], script: &str) {
    let draw = |band: &mut Band<Dot<M>, 3>| {
        band.fill_contiguous(&band.bounding_box(), colors.iter().copied())
    };
    expect!(pair.draw_banded(&mut Band::new(), draw), script);
}

#[track_caller]
fn upright<M: Module<Chip: Table>>(colors: &[Color<M>], script: &str) {
    check::<M>(dot(ColorOrder::Rgb, Orientation::DEG_0), colors, script);
}

#[test]
fn a_pixel_is_sent_as_its_format_lays_it_out() {
    // 10011 101110 00101
    let c565 = Rgb565::new(0b10011, 0b101110, 0b00101);
    let c332 = Rgb332::new(0b101, 0b011, 0b10);
    let c666 = Rgb666::new(0b100111, 0b101110, 0b000101);

    upright::<Adafruit684>(&[c565], "15 5F 5F, 75 00 00, data 9D C5");
    upright::<WithFormat<Adafruit684, Rgb332>>(&[c332], "15 5F 5F, 75 00 00, data AE");
    upright::<WithFormat<Adafruit684, Rgb565Wide>>(&[c565], "15 5F 5F, 75 00 00, data 26 2E 0A");
    upright::<Ssd1332Color>(&[c565], "15 00 00, 75 00 00, data 9D C5");
    upright::<WithFormat<Ssd1332Color, Rgb332>>(&[c332], "15 00 00, 75 00 00, data AE");
    upright::<Nhd176176B>(&[c565], "15 00 00, 75 00 00, 5C, data 9D C5");
    upright::<WithFormat<Nhd176176B, Rgb666>>(&[c666], "15 00 00, 75 00 00, 5C, data 27 2E 05");
    upright::<Adafruit1431>(&[c565], "15 00 00, 75 00 00, 5C, data 9D C5");
    upright::<WithFormat<Adafruit1431, Rgb666>>(&[c666], "15 00 00, 75 00 00, 5C, data 27 2E 05");
    upright::<WithFormat<Waveshare096Rgb, Rgb332>>(&[c332], "15 20 20, 75 00 00, 5C, data AE");
}

#[test]
fn only_the_ssd1332_needs_red_and_blue_swapped_in_the_pixels() {
    let (color, bgr, upright) = (
        Rgb565::new(0b10011, 0b101110, 0b00101),
        ColorOrder::Bgr,
        Orientation::DEG_0,
    );
    check::<Adafruit684>(
        dot(bgr, upright),
        &[color],
        "15 5F 5F, 75 00 00, data 9D C5",
    );
    check::<Ssd1332Color>(
        dot(bgr, upright),
        &[color],
        "15 00 00, 75 00 00, data 2D D3",
    );
    let orange = Rgb332::new(7, 3, 0);
    check::<WithFormat<Ssd1332Color, Rgb332>>(
        dot(bgr, upright),
        &[orange],
        "15 00 00, 75 00 00, data 0F",
    );
}

#[test]
fn three_greys_share_a_word() {
    // 15, 8 and 1 become levels 31, 17 and 2 of 31. The middle field has one more low bit.
    let greys = [15, 8, 1].map(Gray4::new);
    let (rgb, bgr) = (ColorOrder::Rgb, ColorOrder::Bgr);
    let (upright, mirrored) = (Orientation::DEG_0, Orientation::DEG_0.mirrored());
    // 11111 100010 00010
    check::<Mi28864Ao>(dot(rgb, upright), &greys, "15 5F 5F, 75 00 00, data FC 42");
    // 00010 100010 11111
    check::<Mi28864Ao>(dot(bgr, upright), &greys, "15 5F 5F, 75 00 00, data 14 5F");
    check::<Mi28864Ao>(dot(rgb, mirrored), &greys, "15 00 00, 75 00 00, data 14 5F");
    check::<Mi28864Ao>(dot(bgr, mirrored), &greys, "15 00 00, 75 00 00, data FC 42");
}

#[test]
fn the_three_columns_of_a_grey_have_the_same_level() {
    let levels: [u16; 16] = [0, 2, 4, 6, 8, 10, 12, 14, 17, 19, 21, 23, 25, 27, 29, 31];
    for (grey, level) in (0..).zip(levels) {
        let [high, low] = (level << 11 | (level * 2) << 5 | level).to_be_bytes();
        let script = format!("15 5F 5F, 75 00 00, data {high:02X} {low:02X}");
        upright::<Mi28864Ao>(&[Gray4::new(grey); 3], &script);
    }
}
