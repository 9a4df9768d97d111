mod recorder;

use driver::{Builder, MODULE};
use embedded_graphics::{
    pixelcolor::Rgb565,
    prelude::*,
    primitives::{PrimitiveStyle, Rectangle},
};
use recorder::{NoDelay, Recorder};

/// Pure green in RGB565, with the high byte first.
const GREEN: [u8; 2] = [0x07, 0xE0];

fn main() {
    let data = Default::default();
    let mut display = Builder::new(MODULE, Recorder(&data)).init(NoDelay).unwrap();
    data.take();

    Rectangle::new(Point::new(3, 4), Size::new(2, 2))
        .into_styled(PrimitiveStyle::with_fill(Rgb565::GREEN))
        .draw(&mut display)
        .unwrap();
    assert!(data.borrow().ends_with(&GREEN.repeat(4)), "{data:02X?}");
}
