//! Sends pictures through the drivers of the graphic modules.

use anyhow::{Result, bail};
use display_interface_spi::SPIInterface;
use embedded_graphics::pixelcolor::{Gray4, Rgb565, Rgb666, Rgb888};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use oled_common::graphic::{
    Band, BandMemory, Buffered, Builder, Color, Diffed, DiffedBand, Display, Frame, Module,
    Orientation, Palette, PaletteFrame, Rgb332, Rgb565Wide, Storage, Tracking, WholePixels, Wiring,
};
use oled_sim::{Delay, Module as Name, Picture, Pin};

use crate::args::Mode;
use crate::modules::Format;
use crate::palette;
use crate::rig::{Rig, SpiDevice};

const BAND_ROWS: usize = 8;
const PALETTE_ENTRIES: usize = 16;

type Bus = SPIInterface<SpiDevice, Pin>;
type Screen<M> = Display<M, Wiring<Bus, Delay, Pin>>;

/// Returns the size of the screen after rotation, or `None` for a character module.
pub fn screen_size(module: Name, orientation: Orientation) -> Option<Size> {
    let (width, height) = module.glass()?.size();
    Some(if orientation.swaps_axes() {
        Size::new(height, width)
    } else {
        Size::new(width, height)
    })
}

/// How pictures are sent.
#[derive(Clone, Copy)]
pub struct Options {
    pub orientation: Orientation,
    pub mode: Mode,
    pub format: Format,
}

/// Starts the module's driver and sends it the pictures in turn.
pub fn show(rig: &mut Rig, pictures: &[Picture], options: Options) -> Result<()> {
    Show {
        rig,
        pictures,
        options,
        wire_bytes: None,
    }
    .run()
}

/// Returns the bytes of each picture, as `write_raw` takes them for the whole screen.
pub fn wire_bytes(module: Name, pictures: &[Picture], options: Options) -> Result<Vec<Vec<u8>>> {
    // The order of the grey pixels in a word depends on the display's orientation, and a frame only
    // learns it in a flush. So each picture is flushed to a spare simulator.
    let mut wire_bytes = Vec::new();
    let show = Show {
        rig: &mut Rig::new(module),
        pictures,
        options: Options {
            mode: Mode::Buffered,
            ..options
        },
        wire_bytes: Some(&mut wire_bytes),
    };
    show.run()?;
    Ok(wire_bytes)
}

/// One run of a driver. Its methods turn the user's choices of module, format and mode into types.
struct Show<'a> {
    rig: &'a mut Rig,
    pictures: &'a [Picture],
    options: Options,
    /// If this is set, the buffered and diffed modes add the bytes of each frame to it.
    wire_bytes: Option<&'a mut Vec<Vec<u8>>>,
}

impl Show<'_> {
    fn run(self) -> Result<()> {
        let (name, format) = (self.rig.sim.module(), self.options.format);
        let bus = SPIInterface::new(self.rig.spi_device()?, self.rig.sim.dc_pin());
        let refuse = |known: &[Format]| {
            let known: Vec<_> = known.iter().map(Format::to_string).collect();
            bail!(
                "{name} has no --format {format}; it has {}",
                known.join(", ")
            )
        };
        // Each format is a type, so every module needs a call for each format that its chip has.
        macro_rules! in_chosen_format {
            ($module:path, $chip:ident, Gray4) => {
                match format {
                    Format::Gray4 => self.in_memory(Builder::new($module, bus)),
                    _ => refuse(&[Format::Gray4]),
                }
            };
            ($module:path, Ssd1331, $default:ident) => {
                in_chosen_format!($module => Rgb565, Rgb332, Rgb565Wide)
            };
            ($module:path, Ssd1332, $default:ident) => {
                in_chosen_format!($module => Rgb565, Rgb332)
            };
            ($module:path, Ssd1333, $default:ident) => {
                in_chosen_format!($module => Rgb565, Rgb332, Rgb666)
            };
            ($module:path, Ssd1351, $default:ident) => {
                in_chosen_format!($module => Rgb565, Rgb666)
            };
            ($module:path, Ssd1357, $default:ident) => {
                in_chosen_format!($module => Rgb565, Rgb332, Rgb666)
            };
            ($module:path => $($format:ident),+) => {
                match format {
                    $(Format::$format => self.in_color(Builder::new($module, bus).format::<$format>()),)+
                    _ => refuse(&[$(Format::$format),+]),
                }
            };
        }
        macro_rules! on_chosen_module {
            ($($driver:ident::$module:ident: $name:literal, $chip:ident, $format:ident, $remap:literal;)*) => {
                match name {
                    $(Name::$module => in_chosen_format!($driver::$module, $chip, $format),)*
                    other => bail!("{other} has no graphic driver"),
                }
            };
        }
        oled_modules::graphic_modules!(on_chosen_module)
    }

    fn in_color<M: Module<Format: WholePixels>>(self, builder: Builder<M, Bus>) -> Result<()>
    where
        Palette<Gray4>: Storage<M, Color = Gray4>,
    {
        if self.options.mode != Mode::Direct {
            return self.in_memory(builder);
        }
        self.each_picture(builder, |display, picture| {
            Ok(draw(picture, &picture.bounding_box(), display)?)
        })
    }

    fn in_memory<M: Module>(self, builder: Builder<M, Bus>) -> Result<()>
    where
        Palette<Gray4>: Storage<M, Color = Gray4>,
    {
        match self.options.mode {
            Mode::Direct => bail!(
                "{} packs three pixels in a word and cannot be drawn directly; use --mode banded",
                self.rig.sim.module()
            ),
            Mode::Buffered => self.framed::<M, Buffered>(builder),
            Mode::Diffed => self.framed::<M, Diffed>(builder),
            Mode::Banded => self.banded(builder, &mut Band::new()),
            Mode::DiffedBand => self.banded(builder, &mut DiffedBand::new()),
            Mode::Palette => self.with_palette(builder),
        }
    }

    fn banded<M: Module>(
        self,
        builder: Builder<M, Bus>,
        band: &mut Band<M, BAND_ROWS, impl BandMemory<M, BAND_ROWS>>,
    ) -> Result<()> {
        self.each_picture(builder, |display, picture| {
            Ok(display.draw_banded(band, |band| draw(picture, &band.area(), band))?)
        })
    }

    /// Sends the pictures through a palette frame, with one palette that is chosen for all of them.
    fn with_palette<M: Module>(self, builder: Builder<M, Bus>) -> Result<()>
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
        frame.set_orientation(self.options.orientation);
        for (index, &color) in (0..).zip(&entries) {
            frame.set_palette(Gray4::new(index), color.into());
        }
        self.each_picture(builder, |display, picture| {
            let indices =
                colors::<M>(picture).map(|color| Gray4::new(palette::nearest(&entries, color)));
            frame.fill_contiguous(&picture.bounding_box(), indices)?;
            Ok(display.flush(&mut frame)?)
        })
    }

    fn framed<M: Module, T: Tracking>(mut self, builder: Builder<M, Bus>) -> Result<()> {
        let mut frame = Box::new(Frame::<M, T>::new());
        frame.set_orientation(self.options.orientation);
        let mut wire_bytes = self.wire_bytes.take();
        self.each_picture(builder, |display, picture| {
            draw(picture, &picture.bounding_box(), &mut *frame)?;
            display.flush(&mut frame)?;
            if let Some(wire_bytes) = &mut wire_bytes {
                wire_bytes.push(frame.as_bytes().to_vec());
            }
            Ok(())
        })
    }

    fn each_picture<M: Module>(
        self,
        builder: Builder<M, Bus>,
        mut send: impl FnMut(&mut Screen<M>, &Picture) -> Result<()>,
    ) -> Result<()> {
        let mut display = start(builder, self.rig, self.options.orientation)?;
        for picture in self.pictures {
            send(&mut display, picture)?;
            self.rig.note_frame();
        }
        Ok(())
    }
}

fn start<M: Module>(
    builder: Builder<M, Bus>,
    rig: &mut Rig,
    orientation: Orientation,
) -> Result<Screen<M>> {
    let display = builder
        .reset_pin(rig.sim.reset_pin())
        .orientation(orientation)
        .init(rig.sim.delay())
        .map_err(|failure| failure.error)?;
    rig.note_init();
    Ok(display)
}

/// Draws `area` of `picture` on `target`, rounding each pixel to the nearest colour that it has.
pub fn draw<D>(picture: &Picture, area: &Rectangle, target: &mut D) -> Result<(), D::Error>
where
    D: DrawTarget<Color: From<Rgb888>>,
{
    let colors = area
        .points()
        .map(|point| picture.pixel(point.x as u32, point.y as u32).into());
    target.fill_contiguous(area, colors)
}
