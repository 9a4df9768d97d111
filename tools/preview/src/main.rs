//! Runs the drivers against the simulator, and saves what the glass would show.

mod args;
mod capture;
mod character;
mod demo;
mod dither;
mod files;
mod graphic;
mod images;
mod modules;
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
use oled_sim::Module;

use args::Args;
use files::Outputs;
use rig::Rig;

/// The folder that pictures are saved in when the user names no output.
const DEFAULT_FOLDER: &str = "target/preview";

fn main() -> ExitCode {
    // Errors in printing are ignored, so that closing the pipe early, as `head` does, is no
    // failure.
    match Args::read().and_then(|args| run(&args)) {
        Ok(report) => {
            let _ = io::stdout().write_all(report.as_bytes());
            ExitCode::SUCCESS
        }
        Err(error) => {
            let cause = format!("{error:#}");
            let lines: Vec<_> = cause.lines().map(str::trim).collect();
            let _ = writeln!(io::stderr(), "error: {}", lines.join(" "));
            ExitCode::FAILURE
        }
    }
}

/// Does all the work in memory, and then writes either every output file or none. Returns the
/// report to print.
fn run(args: &Args) -> Result<String> {
    let mut outputs = Outputs::sparing(args.image.iter().chain(&args.replay));
    let mut warnings = String::new();
    let (name, picture, mut report) = match args.module() {
        Some(module) => {
            let rig = preview(module, args, &mut outputs)?;
            warnings += rig.warnings();
            (module.name(), rig.sim.picture(), rig.report())
        }
        None => {
            let mut glasses = Vec::new();
            let mut report = String::new();
            for &module in Module::ALL {
                let rig = preview(module, args, &mut outputs)?;
                if args.out.is_none() {
                    let png = rig.sim.picture().to_png(args.scale)?;
                    outputs.add(&default_path(module.name())?, png)?;
                }
                glasses.push((module, rig.sim.picture()));
                report += &rig.report();
                warnings += rig.warnings();
            }
            ("demo", demo::sheet(&glasses), report)
        }
    };
    match &args.out {
        Some(path) => outputs.add(path, picture.to_png(args.scale)?)?,
        None if args.trace.is_some() || args.raw.is_some() => {}
        None => outputs.add(&default_path(name)?, picture.to_png(args.scale)?)?,
    }
    for path in outputs.write()? {
        report += &format!("wrote {}\n", path.display());
    }
    let _ = io::stderr().write_all(warnings.as_bytes());
    Ok(report)
}

/// Shows the user's input on one module, or the demo if there is no input.
fn preview(module: Module, args: &Args, outputs: &mut Outputs) -> Result<Rig> {
    let mut rig = Rig::new(module);
    rig.sim.set_tracing(args.trace.is_some());
    if let Some(path) = &args.replay {
        replay::play(path, &args.channels, &mut rig)?;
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
