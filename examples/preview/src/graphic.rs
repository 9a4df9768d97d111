//! Pictures through the five graphic drivers.

use anyhow::{Result, bail};
use display_interface_spi::SPIInterface;
use embedded_graphics::pixelcolor::{Gray4, Rgb888};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use oled_common::graphic::{
    AnyBand, Band, Buffered, Builder, Color, Diffed, DiffedBand, Display, Frame, Module,
    Orientation, Palette, PaletteFrame, Storage, Tracking, WholePixels, Wiring,
};
use oled_sim::{Delay, Module as Name, Picture, Pin};

use crate::args::Mode;
use crate::palette;
use crate::rig::{Rig, SpiDevice};

const BAND_ROWS: usize = 8;
const PALETTE_ENTRIES: usize = 16;

type Screen<M> = Display<M, Wiring<SPIInterface<SpiDevice, Pin>, Delay, Pin>>;

/// The size that drawing sees. A character module has none.
pub fn screen_size(module: Name, orientation: Orientation) -> Option<Size> {
    let (width, height) = module.glass()?.size();
    Some(if orientation.swaps_axes() {
        Size::new(height, width)
    } else {
        Size::new(width, height)
    })
}

/// Starts the module's driver and sends it the pictures in turn.
pub fn show(
    rig: &mut Rig,
    pictures: &[Picture],
    orientation: Orientation,
    mode: Mode,
) -> Result<()> {
    let show = Show {
        rig,
        pictures,
        orientation,
        wire_bytes: &mut Vec::new(),
    };
    show.run(mode)
}

/// The pictures as `write_raw` takes them in `orientation`, end to end.
pub fn wire_bytes(module: Name, pictures: &[Picture], orientation: Orientation) -> Result<Vec<u8>> {
    // The order of grey pixels in a word depends on the display, so it takes a flush to know it.
    let mut wire_bytes = Vec::new();
    let show = Show {
        rig: &mut Rig::new(module),
        pictures,
        orientation,
        wire_bytes: &mut wire_bytes,
    };
    show.run(Mode::Buffered)?;
    Ok(wire_bytes)
}

struct Show<'a> {
    rig: &'a mut Rig,
    pictures: &'a [Picture],
    orientation: Orientation,
    /// Takes the bytes of each frame, in the modes that have one.
    wire_bytes: &'a mut Vec<u8>,
}

impl Show<'_> {
    fn run(self, mode: Mode) -> Result<()> {
        match self.rig.sim.module() {
            Name::Nhd9664G => self.in_color(ssd1331::Nhd9664G, mode),
            Name::Adafruit684 => self.in_color(ssd1331::Adafruit684, mode),
            Name::Mi28864Ao => self.in_memory(ssd1332::Mi28864Ao, mode),
            Name::Ssd1332Color => self.in_color(ssd1332::Ssd1332Color, mode),
            Name::Nhd160128B => self.in_color(ssd1333::Nhd160128B, mode),
            Name::Nhd176176B => self.in_color(ssd1333::Nhd176176B, mode),
            Name::Adafruit1431 => self.in_color(ssd1351::Adafruit1431, mode),
            Name::Adafruit1673 => self.in_color(ssd1351::Adafruit1673, mode),
            Name::Nhd6464G => self.in_color(ssd1357::Nhd6464G, mode),
            Name::Waveshare096Rgb => self.in_color(ssd1357::Waveshare096Rgb, mode),
            other => bail!("{other} has no graphic driver"),
        }
    }

    fn in_color<M: Module<Format: WholePixels>>(self, module: M, mode: Mode) -> Result<()>
    where
        Palette<Gray4>: Storage<M, Color = Gray4>,
    {
        if mode != Mode::Direct {
            return self.in_memory(module, mode);
        }
        self.each_picture(module, |display, picture, _| {
            Ok(draw(picture, &picture.bounding_box(), display)?)
        })
    }

    fn in_memory<M: Module>(self, module: M, mode: Mode) -> Result<()>
    where
        Palette<Gray4>: Storage<M, Color = Gray4>,
    {
        match mode {
            Mode::Direct => bail!(
                "{} packs three pixels in a word and cannot be drawn directly; use --mode banded",
                self.rig.sim.module()
            ),
            Mode::Buffered => self.framed::<M, Buffered>(module),
            Mode::Diffed => self.framed::<M, Diffed>(module),
            Mode::Banded => self.banded(module, Band::new()),
            Mode::DiffedBand => self.banded(module, DiffedBand::new()),
            Mode::Palette => self.with_palette(module),
        }
    }

    fn banded<M: Module>(self, module: M, mut band: impl AnyBand<M, BAND_ROWS>) -> Result<()> {
        self.each_picture(module, |display, picture, _| {
            Ok(display.draw_banded(&mut band, |band| draw(picture, &band.area(), band))?)
        })
    }

    /// All the pictures share one palette.
    fn with_palette<M: Module>(self, module: M) -> Result<()>
    where
        Palette<Gray4>: Storage<M, Color = Gray4>,
    {
        fn colors<M: Module>(picture: &Picture) -> impl Iterator<Item = Rgb888> + '_ {
            let points = picture.bounding_box().points();
            points
                .map(|point| Color::<M>::from(picture.pixel(point.x as u32, point.y as u32)).into())
        }
        let entries = palette::choose(self.pictures.iter().flat_map(colors::<M>), PALETTE_ENTRIES);
        let mut frame = Box::new(PaletteFrame::<M, Gray4, Diffed>::new());
        frame.set_orientation(self.orientation);
        for (index, &color) in (0..).zip(&entries) {
            frame.set_palette(Gray4::new(index), color.into());
        }
        self.each_picture(module, |display, picture, _| {
            let indices =
                colors::<M>(picture).map(|color| Gray4::new(palette::nearest(&entries, color)));
            frame.fill_contiguous(&picture.bounding_box(), indices)?;
            Ok(display.flush(&mut frame)?)
        })
    }

    fn framed<M: Module, T: Tracking>(self, module: M) -> Result<()> {
        let mut frame = Box::new(Frame::<M, T>::new());
        frame.set_orientation(self.orientation);
        self.each_picture(module, |display, picture, wire_bytes| {
            draw(picture, &picture.bounding_box(), &mut *frame)?;
            display.flush(&mut frame)?;
            wire_bytes.extend(frame.as_bytes());
            Ok(())
        })
    }

    fn each_picture<M: Module>(
        self,
        module: M,
        mut send: impl FnMut(&mut Screen<M>, &Picture, &mut Vec<u8>) -> Result<()>,
    ) -> Result<()> {
        let mut display = start(module, self.rig, self.orientation)?;
        for picture in self.pictures {
            send(&mut display, picture, self.wire_bytes)?;
            self.rig.note_frame();
        }
        Ok(())
    }
}

fn start<M: Module>(module: M, rig: &mut Rig, orientation: Orientation) -> Result<Screen<M>> {
    let bus = SPIInterface::new(rig.spi_device()?, rig.sim.dc_pin());
    let display = Builder::new(module, bus)
        .reset_pin(rig.sim.reset_pin())
        .orientation(orientation)
        .init(rig.sim.delay())
        .map_err(|failure| failure.error)?;
    rig.note_init();
    Ok(display)
}

/// Draws `area` of `picture` in the nearest colours that the target has.
fn draw<D>(picture: &Picture, area: &Rectangle, target: &mut D) -> Result<(), D::Error>
where
    D: DrawTarget<Color: From<Rgb888>>,
{
    let colors = area
        .points()
        .map(|point| picture.pixel(point.x as u32, point.y as u32).into());
    target.fill_contiguous(area, colors)
}
