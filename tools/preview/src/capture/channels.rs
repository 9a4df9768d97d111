//! Finds out which channel of a capture holds which of the display's signals.

use std::str::FromStr;

use anyhow::{Context, Result, bail, ensure};
use oled_sim::{Chip, Module};

use super::csv::quoted;
use super::sample::Levels;
use crate::modules::{self, Bus};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Signal {
    Clock,
    Data,
    Dc,
    ChipSelect,
    Reset,
}

/// A signal with the names that people give it. Messages use the first of them.
type Role = (Signal, &'static [&'static str]);

const CLK: Role = (Signal::Clock, &["clk", "sck", "sclk", "clock"]);
const MOSI: Role = (
    Signal::Data,
    &["mosi", "din", "sdin", "sdi", "copi", "pico", "data"],
);
const SCL: Role = (Signal::Clock, &["scl"]);
const SDA: Role = (Signal::Data, &["sda"]);
const DC: Role = (Signal::Dc, &["dc", "rs", "cd", "dcx"]);
const CS: Role = (
    Signal::ChipSelect,
    &["cs", "ss", "ocs", "csx", "chipselect", "enable"],
);
const RESET: Role = (Signal::Reset, &["reset", "res", "rst"]);
const ROLES: [Role; 7] = [CLK, MOSI, SCL, SDA, DC, CS, RESET];

/// One entry of `--channels`, such as `clk=D0`.
#[derive(Clone, Debug)]
pub struct Naming {
    role: Role,
    channel: String,
}

/// What the command line says about a capture.
pub struct Options<'a> {
    /// The entries of `--channels`.
    pub namings: &'a [Naming],
    /// The value of `--sample-rate`.
    pub sample_hertz: Option<f64>,
}

impl FromStr for Naming {
    type Err = anyhow::Error;

    fn from_str(text: &str) -> Result<Self> {
        let parts = text.split_once('=').and_then(|(signal, channel)| {
            let role = ROLES.into_iter().find(|role| is_usual(*role, signal))?;
            Some(Self {
                role,
                channel: channel.to_owned(),
            })
        });
        parts.context("write SIGNAL=CHANNEL, where SIGNAL is clk, mosi, dc, cs, reset, scl or sda")
    }
}

impl Naming {
    /// Returns the index of the channel that this entry names. A bare `3` also matches sigrok's
    /// `D3` and Saleae's `Channel 3`.
    fn column(&self, names: &[String]) -> Result<usize> {
        let wanted = simplify(&self.channel);
        let mut spellings = ["", "d", "channel"]
            .into_iter()
            .map(|prefix| format!("{prefix}{wanted}"));
        let exact = names.iter().position(|name| *name == self.channel);
        exact
            .or_else(|| {
                spellings
                    .find_map(|spelling| names.iter().position(|name| simplify(name) == spelling))
            })
            .with_context(|| {
                format!(
                    "it has no channel {}, only {}",
                    quoted(&self.channel),
                    list(names)
                )
            })
    }
}

pub struct Channels {
    pub bus: Bus,
    columns: Vec<(Role, usize)>,
}

impl Channels {
    pub fn find(names: &[String], namings: &[Naming], module: Module) -> Result<Self> {
        let mut channels = Self {
            bus: Bus::Spi,
            columns: Vec::new(),
        };
        for naming in namings {
            let (role @ (signal, usual), column) = (naming.role, naming.column(names)?);
            ensure!(
                channels.column(signal).is_none() && !channels.uses(column),
                "--channels gives {}={} a signal or a channel that is taken",
                usual[0],
                naming.channel
            );
            channels.columns.push((role, column));
        }
        let has_only_i2c = modules::bus(module) == Bus::I2c;
        let roles: &[Role] = if channels.look_like_i2c() {
            &[RESET]
        } else if has_only_i2c {
            &[SCL, SDA, CLK, MOSI, RESET]
        } else {
            &ROLES
        };
        for role in roles {
            channels.find_by_usual_name(*role, names)?;
        }

        // Many SPI modules label their pins SCL and SDA, so those names alone do not prove that the
        // bus is I2C.
        let chip = module.glass().map(|glass| glass.chip());
        let has_i2c = matches!(chip, None | Some(Chip::Ssd1333));
        if has_only_i2c || (has_i2c && channels.look_like_i2c()) {
            channels.bus = Bus::I2c;
        }
        let i2c_hint = if has_i2c { " or scl=0,sda=1" } else { "" };
        let needs_dc = chip.is_some() && channels.bus == Bus::Spi;
        for (signal, usual) in [CLK, MOSI].into_iter().chain(needs_dc.then_some(DC)) {
            ensure!(
                channels.column(signal).is_some(),
                "none of {} is known as {}; name them, as in --channels clk=0,mosi=1,dc=2,cs=3,reset=4{i2c_hint}",
                list(names),
                usual[0]
            );
        }
        Ok(channels)
    }

    /// Returns the levels of the display's pins, given a function that reads one channel. A pin
    /// that was not captured gets the level at which the display works.
    pub fn levels(&self, is_high: impl Fn(usize) -> Result<bool>) -> Result<Levels> {
        let level = |signal, default| self.column(signal).map_or(Ok(default), &is_high);
        Ok(Levels {
            clock: level(Signal::Clock, false)?,
            data: level(Signal::Data, false)?,
            dc: level(Signal::Dc, false)?,
            chip_select: level(Signal::ChipSelect, false)?,
            reset: level(Signal::Reset, true)?,
        })
    }

    fn column(&self, signal: Signal) -> Option<usize> {
        let found = self.columns.iter().find(|(role, _)| role.0 == signal);
        found.map(|(_, column)| *column)
    }

    /// Lists the signals with their channels, in the form that `--channels` takes.
    pub fn describe(&self, names: &[String]) -> String {
        let entries = self
            .columns
            .iter()
            .map(|((_, usual), column)| format!("{}={}", usual[0], names[*column]));
        entries.collect::<Vec<_>>().join(",")
    }

    fn look_like_i2c(&self) -> bool {
        self.has(SCL) && self.has(SDA) && !self.has(DC) && !self.has(CS)
    }

    fn has(&self, role: Role) -> bool {
        self.columns.iter().any(|(found, _)| *found == role)
    }

    fn uses(&self, column: usize) -> bool {
        self.columns.iter().any(|(_, used)| *used == column)
    }

    fn find_by_usual_name(&mut self, role: Role, names: &[String]) -> Result<()> {
        if self.column(role.0).is_some() {
            return Ok(());
        }
        let fits = |column: &usize| !self.uses(*column) && is_usual(role, &names[*column]);
        match (0..names.len()).filter(fits).collect::<Vec<_>>()[..] {
            [] => {}
            [column] => self.columns.push((role, column)),
            [first, second, ..] => bail!(
                "both {} and {} could be {}; choose with --channels",
                quoted(&names[first]),
                quoted(&names[second]),
                role.1[0]
            ),
        }
        Ok(())
    }
}

/// Returns only the letters and digits of `name`, in lower case. For example, `D/C#` becomes `dc`.
pub fn simplify(name: &str) -> String {
    name.chars()
        .filter(|c| c.is_alphanumeric())
        .flat_map(char::to_lowercase)
        .collect()
}

/// Returns whether `name` is one of the signal's usual names. It may have prefixes such as `OLED_`
/// and `SPI1_`, and an N at either end for active low.
fn is_usual((_, usual): Role, name: &str) -> bool {
    let name = simplify(name);
    let mut name = &*name;
    for prefix in ["oled", "display", "lcd", "spi", "i2c"] {
        if let Some(rest) = name.strip_prefix(prefix) {
            name = rest.trim_start_matches(|c: char| c.is_ascii_digit());
        }
    }
    let spellings = [Some(name), name.strip_prefix('n'), name.strip_suffix('n')];
    spellings.iter().flatten().any(|name| usual.contains(name))
}

fn list(names: &[String]) -> String {
    const MOST_LISTED: usize = 16;
    let names = names.iter().take(MOST_LISTED).map(|name| quoted(name));
    names.collect::<Vec<_>>().join(", ")
}
