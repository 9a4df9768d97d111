//! Runs a UF2 file in the emulator, and compares each page with the host's run of it.

use std::time::Duration;

use anyhow::{Result, anyhow, bail, ensure};
use embedded_hal::{digital::OutputPin, spi::SpiDevice};
use oled_check::{BusKind, Module, PAGE_MS, simulated};
use oled_common::bus::Dc;
use oled_sim::{Event, Picture, Readings, Trace, readings::Answer};

use super::uf2;
use crate::rp2040::{Emulator, Job};

const PAGE_TIME: Duration = Duration::from_millis(PAGE_MS as u64);
/// No page takes this long to be drawn and switched off again.
const BETWEEN_PAGES: Duration = Duration::from_millis(2_000);

pub fn run(module: &Module, file: &[u8]) -> Result<()> {
    let pages = module.pages().count();
    let job = Job {
        limit: (PAGE_TIME + BETWEEN_PAGES) * pages as u32,
        ..Job::default()
    };
    let flash = uf2::flash_of(file)?;
    let outcome = Emulator::install()?.run_flash(&[(uf2::FLASH, &flash)], &job)?;
    let (clock_hz, trace) = (outcome.clock_hz, outcome.trace.parse()?);
    ensure!(
        clock_hz <= module.bus.clock_hz(),
        "the bus runs at {clock_hz} Hz"
    );

    // Some pages test how fast the chip is, so they depend on the firmware's real timing. The trace
    // is therefore replayed under every answer that the simulator has to an open question.
    let mut all = vec![("the defaults".to_owned(), Readings::default())];
    let others = Answer::alternatives(simulated::model(module));
    all.extend(others.map(|answer| (answer.to_string(), answer.readings())));
    for (name, readings) in &all {
        let shown = photos(module, *readings, &trace, clock_hz)?;
        ensure!(shown.len() >= pages, "only {} pages came", shown.len());
        for ((page, expected), shown) in simulated::photos(module, *readings).iter().zip(shown) {
            if let Some(difference) = shown.difference(expected) {
                bail!("page {} is wrong under {name}: {difference}", page.number);
            }
        }
    }
    println!(
        "{}: {pages} pages at {clock_hz} Hz are the simulator's, under {} readings",
        module.name,
        all.len()
    );
    Ok(())
}

/// Returns the picture at the end of each page's pause. The trace goes over the simulator's wires,
/// because a busy chip loses bytes there, which it does not do in `Simulator::replay`.
fn photos(module: &Module, readings: Readings, trace: &Trace, hz: u32) -> Result<Vec<Picture>> {
    let sim = simulated::simulator(module, readings);
    sim.set_bus_clock(hz);
    let (mut bus, mut reset) = (simulated::bus(&sim, module.bus), sim.reset_pin());
    let mut photos = Vec::new();
    for event in trace.events() {
        match event {
            Event::Reset(high) => reset.set_state((*high).into())?,
            Event::Wait(nanos) => {
                let wait = Duration::from_nanos(*nanos);
                sim.advance(wait);
                if wait >= PAGE_TIME {
                    photos.push(simulated::photo(&sim));
                }
            }
            // The emulator does not decode the US2066's SPI framing, so these bytes are sent raw.
            Event::Write(_, bytes) if module.bus == BusKind::CharacterSpi => {
                sim.spi_device().write(bytes)?;
            }
            Event::Write(dc, bytes) => {
                let dc = match dc {
                    oled_sim::Dc::Command => Dc::Command,
                    oled_sim::Dc::Data => Dc::Data,
                };
                let written = bus.write(dc, bytes);
                written.map_err(|_| anyhow!("the simulator refused {event}"))?;
            }
            _ => {}
        }
    }
    Ok(photos)
}
