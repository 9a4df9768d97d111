//! Runs the drivers against the simulator, and saves what the glass would show.

mod args;
mod capture;
mod character;
mod demo;
mod dither;
mod graphic;
mod images;
mod lines;
mod modules;
mod outputs;
mod palette;
mod raw;
mod replay;
mod rig;

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Context, Result};
use embedded_graphics::prelude::Size;
use oled_sim::{Module, Picture};

use args::Args;
use outputs::{Outputs, STANDARD_OUTPUT};
use rig::Rig;

/// The folder that pictures are saved in when the user names no output.
const DEFAULT_FOLDER: &str = "target/preview";

fn main() -> ExitCode {
    match Args::read().and_then(|args| run(&args)) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            let cause = format!("{error:#}");
            let lines: Vec<_> = cause.lines().map(str::trim).collect();
            let _ = writeln!(io::stderr(), "error: {}", lines.join(" "));
            ExitCode::FAILURE
        }
    }
}

/// Does all the work in memory, writes either every output file or none, and prints the report.
fn run(args: &Args) -> Result<()> {
    let mut outputs = Outputs::protecting(args.image.iter().chain(&args.replay));
    let modules = args.module().map_or(Module::ALL.into(), |one| vec![one]);
    let (mut report, mut warnings) = (String::new(), String::new());
    let mut glasses = Vec::new();
    for module in modules {
        let rig = preview(module, args, &mut outputs)?;
        report += &rig.report();
        warnings += rig.warnings();
        let glass = if args.appearance {
            rig.sim.appearance()
        } else {
            rig.sim.picture()
        };
        glasses.push((module, glass));
    }
    if args.out.is_some() || (args.trace.is_none() && args.raw.is_none()) {
        add_pictures(&glasses, args, &mut outputs)?;
    }

    let is_stdout_taken = outputs.use_standard_output();
    for name in outputs.write()? {
        if name.as_os_str() != STANDARD_OUTPUT {
            report += &format!("wrote {}\n", name.display());
        }
    }
    // Errors in printing are ignored, so that closing the pipe early, as `head` does, is no failure.
    let _ = io::stderr().write_all(warnings.as_bytes());
    let _ = if is_stdout_taken {
        io::stderr().write_all(report.as_bytes())
    } else {
        io::stdout().write_all(report.as_bytes())
    };
    Ok(())
}

/// Adds the PNG of one module, or the sheet of several. Without `--out`, each module on the sheet
/// also gets a PNG of its own.
fn add_pictures(glasses: &[(Module, Picture)], args: &Args, outputs: &mut Outputs) -> Result<()> {
    let to_png = |picture: &Picture| {
        let png = picture.to_png(args.scale);
        png.with_context(|| format!("--scale {} is too large for this picture", args.scale))
    };
    let (name, png, parts) = match glasses {
        [(module, picture)] => (module.name(), to_png(picture)?, &[][..]),
        _ => ("demo", to_png(&demo::sheet(glasses))?, glasses),
    };
    if let Some(path) = &args.out {
        return outputs.add(path, png);
    }
    for (module, picture) in parts {
        outputs.add(&default_path(module.name())?, to_png(picture)?)?;
    }
    outputs.add(&default_path(name)?, png)
}

/// Shows the user's input on one module, or the demo if there is no input.
fn preview(module: Module, args: &Args, outputs: &mut Outputs) -> Result<Rig> {
    let mut rig = Rig::new(module);
    rig.sim.set_tracing(args.trace.is_some());
    if let Some(path) = &args.replay {
        replay::play(path, &args.capture_options(), &mut rig)?;
    } else if let Some(size) = graphic::screen_size(module, args.orientation()) {
        show_images(&mut rig, size, args, outputs)?;
    } else if args.text.is_empty() {
        character::show(&mut rig, &demo::texts(module), args)?;
    } else {
        character::show(&mut rig, &args.text, args)?;
    }
    if module.glass().is_none() {
        character::note_rows(&mut rig, args.is_upside_down())?;
    }
    if let Some(path) = &args.trace {
        let trace = format!("# oled trace, version 1: {module}\n{}", rig.sim.trace());
        outputs.add(path, trace.into_bytes())?;
    }
    if args.replay.is_none() {
        rig.warn_of_violations();
    }
    Ok(rig)
}

/// Sends the user's images to a graphic module, or the demo if there are none.
fn show_images(rig: &mut Rig, screen: Size, args: &Args, outputs: &mut Outputs) -> Result<()> {
    let module = rig.sim.module();
    let options = graphic::Options {
        orientation: args.orientation(),
        mode: args.mode(),
        format: args.format(module),
    };
    let layout = images::Layout {
        screen,
        fit: args.fit(),
        background: args.background,
    };
    let cropper = raw::Cropper::new(screen, options.format, options.orientation);
    let (mut pictures, mut sizes) = (Vec::new(), Vec::new());
    for path in &args.image {
        let image = images::load(path, &layout)?;
        let (name, frames) = (path.display(), image.frames.len());
        if let Some(warning) = image.warning {
            rig.warn(format_args!("{name}: {warning}"));
        }
        if frames > 1 {
            rig.note(format!("{name}: {frames} frames"));
        }
        if args.own_size {
            let Size { width, height } = cropper.padded(image.size);
            rig.note(format!("{name}: an area of {width}x{height}"));
        }
        pictures.extend(image.frames);
        sizes.resize(pictures.len(), image.size);
    }
    if args.image.is_empty() {
        pictures = demo::pictures(module, screen);
    }
    if args.dither {
        for picture in &mut pictures {
            dither::apply(picture, options.format);
        }
    }
    graphic::show(rig, &pictures, options)?;
    if let Some(path) = &args.raw {
        let screens = graphic::wire_bytes(module, &pictures, options)?;
        let images = screens.iter().zip(sizes);
        outputs.add(
            path,
            images
                .flat_map(|(bytes, size)| cropper.crop(bytes, size))
                .collect(),
        )?;
    }
    Ok(())
}

fn default_path(name: &str) -> Result<PathBuf> {
    fs::create_dir_all(DEFAULT_FOLDER)
        .with_context(|| format!("cannot make {DEFAULT_FOLDER}; name a file with --out"))?;
    Ok(Path::new(DEFAULT_FOLDER).join(format!("{name}.png")))
}
