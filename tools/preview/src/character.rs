//! Sends text through the US2066 driver.

use std::collections::BTreeSet;
use std::fmt::Debug;

use anyhow::{Result, bail};
use oled_sim::character::CGRAM_CHARACTERS;
use oled_sim::{Delay, Module as Name, Pin, Simulator};
use us2066::bus::{I2c, I2cAddress, Spi};
use us2066::{Builder, Display, Frame, Module, Nhd0420Cw, Orientation, Rom, Wiring};

use crate::args::{Args, Mode};
use crate::modules::Bus;
use crate::rig::Rig;

type Screen<M, B> = Display<M, Wiring<B, Delay, Pin>>;

/// A bus whose error type `anyhow` can wrap.
trait AnyBus: us2066::bus::Bus<Error: Debug + Send + Sync + 'static> {}

impl<B: us2066::bus::Bus<Error: Debug + Send + Sync + 'static>> AnyBus for B {}

/// Starts the module's driver and shows the texts in turn, each on an empty screen.
pub fn show(rig: &mut Rig, texts: &[String], args: &Args) -> Result<()> {
    macro_rules! on_chosen_module {
        ($($module:ident: $name:literal, $bus:ident, $seg_pins:ident;)*) => {
            match rig.sim.module() {
                $(Name::$module => show_on(us2066::$module, rig, texts, args),)*
                other => bail!("{other} has no character driver"),
            }
        };
    }
    oled_modules::character_modules!(on_chosen_module)
}

/// Adds the text on the glass to the report. If the text is upside down, it is read that way up.
pub fn note_rows(rig: &mut Rig, upside_down: bool) -> Result<()> {
    name_glyphs(&rig.sim, "\\`~°")?;
    let rows = if upside_down {
        rig.sim.rows_upside_down()
    } else {
        rig.sim.rows()
    };
    for row in rows {
        rig.note(format!("|{row}|"));
    }
    Ok(())
}

fn show_on<M: Module>(module: M, rig: &mut Rig, texts: &[String], args: &Args) -> Result<()> {
    match rig.bus {
        Bus::Spi => send(
            Builder::new(module, Spi::new(rig.spi_device()?)),
            rig,
            texts,
            args,
        ),
        Bus::I2c => {
            let bus = I2c::new(rig.sim.i2c(), I2cAddress::Sa0Low);
            send(Builder::new(module, bus), rig, texts, args)
        }
    }
}

fn send<M: Module, B: AnyBus>(
    builder: Builder<M, B>,
    rig: &mut Rig,
    texts: &[String],
    args: &Args,
) -> Result<()> {
    let mut orientation = if args.is_upside_down() {
        Orientation::DEG_180
    } else {
        Orientation::DEG_0
    };
    if args.mirror {
        orientation = orientation.mirrored();
    }
    let mut display = start(builder, rig, args.rom().unwrap_or(M::ROM), orientation)?;
    if args.auto_glyphs {
        display.set_auto_glyphs(true);
        name_glyphs(&rig.sim, texts.last().map_or("", |text| text))?;
    } else {
        display.install_missing_glyphs()?;
    }
    rig.note_init();
    for (index, text) in texts.iter().enumerate() {
        if args.mode() == Mode::Direct {
            if index > 0 {
                display.clear()?;
            }
            display.write_str(text)?;
        } else {
            let mut frame = Frame::new();
            frame.print(text);
            display.flush(&mut frame)?;
        }
        rig.note_frame();
    }
    Ok(())
}

fn start<M: Module, B: AnyBus>(
    builder: Builder<M, B>,
    rig: &Rig,
    rom: Rom,
    orientation: Orientation,
) -> Result<Screen<M, B>> {
    Ok(builder
        .reset_pin(rig.sim.reset_pin())
        .rom(rom)
        .orientation(orientation)
        .init(rig.sim.delay())
        .map_err(|failure| failure.error)?)
}

/// Tells `sim` which character each custom glyph in `text` stands for, so that the report shows `°`
/// and not a slot number.
///
/// The simulator only sees a glyph's dots. To find the dots of a character, this function shows it
/// on a spare display with each ROM in turn.
fn name_glyphs(sim: &Simulator, text: &str) -> Result<()> {
    let mut cells = Frame::<Nhd0420Cw>::new();
    cells.print(text);
    let row = |row| (0..Nhd0420Cw::COLUMNS).map(move |column| (row, column));
    let positions = (0..Nhd0420Cw::ROWS).flat_map(row);
    let characters = positions.filter_map(|(row, column)| cells.cell(row, column));
    let characters: BTreeSet<_> = characters.collect();
    for rom in [Rom::A, Rom::B, Rom::C] {
        let probe = Rig::new(Name::Nhd0420Cw);
        let builder = Builder::new(Nhd0420Cw, Spi::new(probe.spi_device()?));
        let mut display = start(builder, &probe, rom, Orientation::DEG_0)?;
        display.set_auto_glyphs(true);
        for &character in &characters {
            let mut frame = Frame::new();
            frame.set_cell(0, 0, character)?;
            display.flush(&mut frame)?;
            let is_glyph = probe.sim.rows()[0].starts_with(CGRAM_CHARACTERS);
            if let Some(dots) = probe.sim.cell_dots(0, 0).filter(|_| is_glyph) {
                sim.name_glyph(dots, character);
            }
        }
    }
    Ok(())
}
