//! The command line. The doc comments of `Args` and its fields are the text of `--help`.

use std::path::PathBuf;

use anyhow::{Result, anyhow, bail, ensure};
use clap::{Parser, ValueEnum, value_parser};
use image::{ImageFormat, Rgb};
use oled_common::graphic::Orientation;
use oled_sim::Module;
use us2066::Rom;

use crate::capture::{self, Naming};
use crate::images::{self, Fit, MOST_FRAMES, MOST_PHOTO_PIXELS, MOST_PIXELS};
use crate::modules::{self, Format};

/// Shows what an OLED module would display, by running its driver against a simulator.
///
/// With no arguments, it draws a demo on every module and saves the pictures in target/preview.
#[derive(Debug, Parser)]
#[command(name = "oled-preview", after_help = after_help())]
pub struct Args {
    /// The module to simulate [default: nhd-0.95-9664g for --image, nhd-0216mw for --text]
    #[arg(long, value_name = "NAME", value_parser = str::parse::<Module>)]
    module: Option<Module>,

    /// Show a PNG, JPEG, BMP, GIF or WebP image or animation. Repeat it to show several in turn
    #[arg(long, value_name = "FILE", conflicts_with_all = ["text", "rom", "auto_glyphs"])]
    pub image: Vec<PathBuf>,

    /// How to scale an image that is not the size of the screen [default: contain]
    #[arg(long, ignore_case = true)]
    fit: Option<Fit>,

    /// Do not scale images. Each is drawn in the top left corner, and --raw saves only its area
    #[arg(long, conflicts_with = "fit")]
    pub own_size: bool,

    /// The colour behind and around an image: black, white or RRGGBB [default: black]
    #[arg(long, value_name = "COLOR", value_parser = images::parse_color)]
    pub background: Option<Rgb<u8>>,

    /// The pixel format that the driver sends [default: rgb565, or gray4 on grey glass]
    #[arg(long, ignore_case = true, conflicts_with = "replay")]
    format: Option<Format>,

    /// Dither the image, instead of rounding each pixel to the nearest colour
    #[arg(long, conflicts_with = "replay")]
    pub dither: bool,

    /// Show text on a character module. Repeat it to show several texts in turn
    #[arg(long, allow_hyphen_values = true)]
    pub text: Vec<String>,

    /// The character ROM to select [default: the one that the module's driver selects]
    #[arg(long, ignore_case = true)]
    rom: Option<RomName>,

    /// Use the built-in font for characters that are not in the ROM
    #[arg(long, conflicts_with = "replay")]
    pub auto_glyphs: bool,

    /// Turn the picture clockwise
    #[arg(long, value_name = "DEGREES")]
    rotate: Option<Rotation>,

    /// Flip left and right, before the rotation
    #[arg(long)]
    pub mirror: bool,

    /// The drawing mode that the driver uses [default: diffed]
    #[arg(long, ignore_case = true)]
    mode: Option<Mode>,

    /// Play a trace or a logic analyser's capture instead of running the driver, and list the
    /// datasheet rules that it breaks
    #[arg(long, value_name = "FILE")]
    #[arg(conflicts_with_all = ["image", "text", "rom", "rotate", "mirror", "mode", "trace", "raw"])]
    pub replay: Option<PathBuf>,

    /// Say which channel of a capture is which signal, as in clk=0,mosi=1,dc=2,cs=3,reset=4 or
    /// scl=0,sda=1
    #[arg(long, value_name = "LIST", value_delimiter = ',', value_parser = str::parse::<Naming>)]
    channels: Vec<Naming>,

    /// The sample rate of a capture that does not state it, such as 24MHz or 24000000
    #[arg(long, value_name = "HZ", value_parser = capture::parse_hertz)]
    sample_rate: Option<f64>,

    /// Save the final picture on the glass as a PNG
    #[arg(long, value_name = "FILE")]
    pub out: Option<PathBuf>,

    /// Draw the PNG as an eye would see the glass: with its brightness and grey table, and the
    /// true dots of the character ROMs
    #[arg(long)]
    pub appearance: bool,

    /// Enlarge the PNG N times, from 1 to 32
    #[arg(long, value_name = "N", default_value_t = 1)]
    #[arg(value_parser = value_parser!(u32).range(1..=32))]
    pub scale: u32,

    /// Save everything that the driver sent, including its init, as a text trace
    #[arg(long, value_name = "FILE")]
    pub trace: Option<PathBuf>,

    /// Save the images as the bytes that write_raw takes, ready for include_bytes!
    #[arg(long, value_name = "FILE")]
    pub raw: Option<PathBuf>,
}

/// The drawing mode that the driver uses.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Mode {
    Direct,
    Buffered,
    Diffed,
    Banded,
    DiffedBand,
    Palette,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum Rotation {
    #[value(name = "0")]
    None,
    #[value(name = "90")]
    Quarter,
    #[value(name = "180")]
    Half,
    #[value(name = "270")]
    ThreeQuarters,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum RomName {
    A,
    B,
    C,
}

impl Args {
    /// Reads the program's arguments, and refuses those that make no sense together.
    pub fn read() -> Result<Self> {
        let args = Self::try_parse().map_err(|error| {
            if !error.use_stderr() {
                error.exit();
            }
            let text = error.to_string();
            let cause = text.split("\n\n").next().unwrap_or_default();
            anyhow!("{}", cause.trim_start_matches("error: "))
        })?;
        ensure!(
            args.channels.is_empty() || args.replay.is_some(),
            "--channels needs a capture to --replay"
        );
        ensure!(
            args.sample_rate.is_none() || args.replay.is_some(),
            "--sample-rate needs a capture to --replay"
        );
        args.check_module()?;
        args.check_image()?;
        args.check_outputs()?;
        Ok(args)
    }

    /// Returns the module to show, or `None` for the demo on all modules.
    pub fn module(&self) -> Option<Module> {
        self.module
            .or((!self.image.is_empty()).then_some(Module::Nhd9664G))
            .or((!self.text.is_empty()).then_some(Module::Nhd0216Mw))
    }

    pub fn capture_options(&self) -> capture::Options<'_> {
        capture::Options {
            namings: &self.channels,
            sample_hertz: self.sample_rate,
        }
    }

    pub fn mode(&self) -> Mode {
        self.mode.unwrap_or(Mode::Diffed)
    }

    pub fn format(&self, module: Module) -> Format {
        let format = self.format.or(modules::default_format(module));
        format.unwrap_or(Format::Rgb565)
    }

    /// Returns how to scale images, or `None` if they keep their own size.
    pub fn fit(&self) -> Option<Fit> {
        (!self.own_size).then_some(self.fit.unwrap_or(Fit::Contain))
    }

    pub fn rom(&self) -> Option<Rom> {
        self.rom.map(|name| match name {
            RomName::A => Rom::A,
            RomName::B => Rom::B,
            RomName::C => Rom::C,
        })
    }

    pub fn orientation(&self) -> Orientation {
        let turned = match self.rotate.unwrap_or(Rotation::None) {
            Rotation::None => Orientation::DEG_0,
            Rotation::Quarter => Orientation::DEG_90,
            Rotation::Half => Orientation::DEG_180,
            Rotation::ThreeQuarters => Orientation::DEG_270,
        };
        if self.mirror {
            turned.mirrored()
        } else {
            turned
        }
    }

    pub fn is_upside_down(&self) -> bool {
        self.rotate == Some(Rotation::Half)
    }

    fn check_module(&self) -> Result<()> {
        match self.module() {
            None => {
                let flags = [
                    ("--replay", self.replay.is_some()),
                    ("--rom", self.rom.is_some()),
                    ("--auto-glyphs", self.auto_glyphs),
                    ("--rotate", self.rotate.is_some()),
                    ("--mirror", self.mirror),
                    ("--mode", self.mode.is_some()),
                    ("--format", self.format.is_some()),
                    ("--dither", self.dither),
                    ("--trace", self.trace.is_some()),
                ];
                if let Some((flag, _)) = flags.iter().find(|(_, given)| *given) {
                    bail!("{flag} needs --module; --help lists the names");
                }
            }
            Some(module) if module.glass().is_some() => ensure!(
                self.text.is_empty() && self.rom.is_none() && !self.auto_glyphs,
                "{module} is a graphic module; --text, --auto-glyphs and --rom need a character module, such as {}",
                Module::Nhd0216Mw
            ),
            Some(module) => {
                ensure!(
                    self.image.is_empty(),
                    "{module} is a character module and cannot show --image; use --text"
                );
                ensure!(
                    self.format.is_none() && !self.dither,
                    "{module} is a character module and has no pixels to --format or --dither"
                );
                ensure!(
                    !self.orientation().swaps_axes(),
                    "{module} is a character module; use --rotate 0 or 180"
                );
                ensure!(
                    matches!(self.mode(), Mode::Direct | Mode::Buffered | Mode::Diffed),
                    "{module} is a character module and has no banded mode or palette; use --mode diffed"
                );
            }
        }
        Ok(())
    }

    fn check_image(&self) -> Result<()> {
        let flags = [
            ("--raw", self.raw.is_some()),
            ("--fit", self.fit.is_some()),
            ("--own-size", self.own_size),
            ("--background", self.background.is_some()),
        ];
        for (flag, is_given) in flags {
            ensure!(
                !is_given || !self.image.is_empty(),
                "{flag} needs an --image to convert"
            );
        }
        ensure!(
            !self.dither || self.mode() != Mode::Palette,
            "--dither cannot aim at a palette's colours; choose another --mode"
        );
        ensure!(
            self.raw.is_none() || self.mode() != Mode::Palette,
            "--raw saves full colours, not the palette's picture; choose another --mode"
        );
        Ok(())
    }

    fn check_outputs(&self) -> Result<()> {
        if let Some(out) = &self.out {
            ensure!(
                matches!(ImageFormat::from_path(out), Ok(ImageFormat::Png) | Err(_)),
                "--out writes a PNG; give {} the extension .png",
                out.display()
            );
        } else {
            let has_png = self.trace.is_none() && self.raw.is_none();
            for (flag, is_given) in [
                ("--scale", self.scale != 1),
                ("--appearance", self.appearance),
            ] {
                ensure!(
                    has_png || !is_given,
                    "{flag} applies only to the PNG; add --out"
                );
            }
        }
        Ok(())
    }
}

fn after_help() -> String {
    let names = |graphic: bool| {
        let modules = Module::ALL
            .iter()
            .filter(|m| m.glass().is_some() == graphic);
        modules.map(|m| m.name()).collect::<Vec<_>>().join("\n  ")
    };
    format!(
        "Graphic modules:\n  {}\n\nCharacter modules:\n  {}\n\nAn image may have {} million pixels, or {} million if it is a baseline JPEG. An animation may have {MOST_FRAMES} frames.\n\n\
         For --out, --trace and --raw, the FILE - is standard output. The report then goes to standard error.",
        names(true),
        names(false),
        MOST_PIXELS / 1_000_000,
        MOST_PHOTO_PIXELS / 1_000_000
    )
}
