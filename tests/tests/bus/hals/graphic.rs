//! The graphic drivers start, draw, flush and recover on each HAL.

use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use oled_common::graphic::Builder;
use oled_sim::{Fault, Module, Simulator};
use tests::graphic::model::{self, BARE, MODULES, NHD_176176B, SMALL};
use tests::graphic::{Call, Flavour, Format, Mode, Model, Plan, Stroke, area, noise, sampler};
use tests::hal::*;
use tests::wiring::Wiring;

use super::{phases, wait_for_phase};

const NOP: u8 = 0xE3;

/// Each bus that the chip has.
fn transports(model: &Model) -> Vec<Transport> {
    let has = |wirings: &[Wiring]| model.wirings().contains(&wirings[0]);
    let mut transports = vec![Transport::Spi, Transport::InterfaceSpi];
    transports.extend(has(Wiring::I2C).then_some(Transport::I2c));
    transports.extend(has(Wiring::EIGHT_BIT).then_some(Transport::I8080));
    transports
}

fn plan(model: &'static Model, mode: Mode, hal: &'static Hal, transport: Transport) -> Plan {
    Plan {
        wiring: Wiring::Hal(hal, transport),
        ..Plan::new(model, mode)
    }
}

fn start_draw_and_recover(plan: &Plan) {
    let mut rig = plan.start();
    let size = rig.size();
    rig.show_and_check(&[Stroke::noise(size, 1)]);
    rig.show_and_check(&sampler(size, 2));

    if plan.flavour == Flavour::Blocking || plan.model.is_small() {
        rig.call(Call::SetGamma(true));
        let settings = rig.settings();
        rig.sim.static_hit(3);
        rig.call(Call::Recover);
        assert_eq!(rig.settings(), settings, "{rig:?}");
    }
    rig.show_and_check(&[Stroke::Clear(Rgb888::BLUE)]);
}

#[test]
fn every_module_works_on_every_hal() {
    for (model, hal) in MODULES
        .iter()
        .flat_map(|model| HALS.map(|hal| (model, hal)))
    {
        for &flavour in model.flavours() {
            start_draw_and_recover(&Plan {
                flavour,
                ..plan(model, Mode::Buffered, hal, Transport::Spi)
            });
        }
    }
}

#[test]
fn every_chip_works_on_every_hal_in_every_mode_and_on_every_bus() {
    for (model, hal) in SMALL.iter().flat_map(|model| HALS.map(|hal| (model, hal))) {
        for transport in transports(model) {
            for &flavour in model.flavours() {
                for &mode in model.modes(flavour) {
                    start_draw_and_recover(&Plan {
                        flavour,
                        ..plan(model, mode, hal, transport)
                    });
                }
            }
        }
    }
}

#[test]
fn a_plain_start_and_a_take_over_work_on_every_hal() {
    for (model, hal) in SMALL.iter().flat_map(|model| HALS.map(|hal| (model, hal))) {
        let plan = plan(model, Mode::Buffered, hal, Transport::Spi);
        let mut before = Plan {
            plain: true,
            ..plan.clone()
        }
        .start();
        before.show_and_check(&[Stroke::noise(before.size(), 8)]);

        let mut after = plan.wire(before.sim.clone());
        after.call(Call::TakeOver);
        before.check();
        after.show_and_check(&sampler(after.size(), 9));
    }
}

/// Between them, these two refuse flash, an empty write and a wait of under a microsecond.
const STRICTEST: [&Hal; 2] = [&ESP_HAL, &NRF_HAL];

#[test]
fn every_format_starts_and_draws_on_the_strictest_hals() {
    for model in model::all().chain(BARE) {
        for hal in STRICTEST {
            let mut rig = plan(model, Mode::Diffed, hal, Transport::Spi).start();
            rig.show_and_check(&sampler(rig.size(), 6));
        }
    }
}

#[test]
fn every_call_works_on_the_strictest_hals() {
    use Call::*;
    for (model, hal) in SMALL
        .iter()
        .flat_map(|model| STRICTEST.map(|hal| (model, hal)))
    {
        let mut rig = plan(model, Mode::Buffered, hal, Transport::Spi).start();
        let mut calls = vec![
            SetBrightness(9),
            SetContrast(1, 2, 3),
            SetGamma(true),
            SetGamma(false),
        ];
        calls.extend([
            SetInverted(false),
            SetStartLine(0),
            Sleep,
            Wake,
            PowerDown,
            Wake,
        ]);
        calls.extend([SendRaw(NOP, Vec::new()), SendRawData(Vec::new())]);
        if model.has_scroll() {
            calls.extend([StartScroll, StopScroll]);
        }
        if model.has_engine() {
            let (dot, corner) = (area(1, 1, 1, 1), Point::new(4, 5));
            calls.extend([DrawLine(corner, corner, Rgb888::RED), CopyArea(dot, corner)]);
            calls.extend([DimArea(dot), ClearArea(dot)]);
        }
        for call in calls {
            rig.call(call);
        }
        rig.show_and_check(&sampler(rig.size(), 7));
    }
}

#[test]
fn the_flush_after_a_bus_error_works_on_every_hal() {
    for (model, hal) in SMALL.iter().flat_map(|model| HALS.map(|hal| (model, hal))) {
        let mut rig = plan(model, Mode::Diffed, hal, Transport::Spi).start();
        let flush = rig.stage(&[Stroke::noise(rig.size(), 4)]);
        rig.sim.inject(Fault::at_call(6).after_bytes(1));
        assert!(rig.try_call(&flush).is_err(), "{rig:?}");
        rig.call(flush);
        rig.sim.take_violations();
        rig.check();
    }
}

#[test]
fn the_engine_gets_its_time_at_every_phase_of_a_tick() {
    let with_engine = MODULES.iter().filter(|model| model.has_engine());
    for (model, hal) in with_engine.flat_map(|model| HALS.map(|hal| (model, hal))) {
        let mut rig = plan(model, Mode::Direct, hal, Transport::Spi).start();
        for (index, phase) in (0..).zip(phases(hal)) {
            // From the engine's least time to four ticks of 32 kHz, on both sides of each.
            for width in [2, 12, 13, 24, 25, 36, 37, 48] {
                let color = noise(width as u8, index);
                let target = area(1, 1, width, 10);
                wait_for_phase(hal, &rig.sim, phase);
                rig.call(Call::DrawRectangle(target, color, Some(color)));
                rig.reference.draw(&[Stroke::Solid(target, color)]);
                rig.show(&[Stroke::dots([(width as i32, 20)], color)]);
            }
        }
        rig.check();
    }
}

#[test]
fn start_up_and_the_parallel_bus_keep_their_times_at_every_phase_of_a_tick() {
    for (model, hal) in SMALL
        .iter()
        .flat_map(|model| [&RP2040_HAL, &EMBASSY_NRF].map(|hal| (model, hal)))
    {
        let transport = *transports(model).last().unwrap();
        let mut rig = plan(model, Mode::Buffered, hal, transport).start();
        for (seed, phase) in (0..).zip(phases(hal)) {
            if seed % 8 == 0 {
                wait_for_phase(hal, &rig.sim, phase);
                rig.call(Call::Recover);
            }
            wait_for_phase(hal, &rig.sim, phase);
            rig.show_and_check(&[Stroke::noise(rig.size(), seed)]);
        }
    }
}

#[test]
fn a_frame_of_over_65535_bytes_is_split_for_embassy_stm32() {
    for transport in [Transport::Spi, Transport::InterfaceSpi] {
        let mut rig = plan(
            NHD_176176B.in_format(Format::Rgb666),
            Mode::Buffered,
            &EMBASSY_STM32,
            transport,
        )
        .start();
        rig.show_and_check(&[Stroke::noise(rig.size(), 5)]);

        let (pixels, sim) = (rig.frame.as_bytes(), Simulator::new(Module::Nhd176176B));
        let mut bus = EMBASSY_STM32.connect(transport, &sim);
        let write = oled_common::bus::AsyncBus::write(&mut bus, oled_common::bus::Dc::Data, pixels);
        embassy_futures::block_on(write).unwrap();
        let sent = sim.take_trace().bytes();
        assert!(sent.iter().map(|(_, byte)| byte).eq(pixels));
    }
}

/// Rows of red, green and blue in turn.
static IMAGE_IN_FLASH: [u8; 96 * 64 * 2] = {
    let (mut bytes, mut at) = ([0; 96 * 64 * 2], 0);
    while at < bytes.len() {
        bytes[at] = [0xF800_u16, 0x07E0, 0x001F][at / (96 * 2) % 3].to_be_bytes()[at % 2];
        at += 1;
    }
    bytes
};

fn show_image_in_flash(hal: &Hal) {
    let sim = Simulator::new(Module::Adafruit684);
    let builder = Builder::new(ssd1331::Adafruit684, hal.connect(Transport::Spi, &sim));
    let mut display = builder.init(hal.delay(&sim)).unwrap();
    let screen = display.bounding_box();
    display.write_raw(&screen, &IMAGE_IN_FLASH).unwrap();

    let mut expected = oled_sim::Picture::filled(96, 64, Rgb888::BLACK);
    for (y, color) in (0..64).zip([Rgb888::RED, Rgb888::GREEN, Rgb888::BLUE].iter().cycle()) {
        let Ok(()) = expected.fill_solid(&area(0, y, 96, 1), *color);
    }
    sim.picture().assert_eq(&expected);
    sim.assert_no_violations();
}

#[test]
fn an_image_in_flash_shows_on_embassy_nrf_with_limited() {
    show_image_in_flash(&EMBASSY_NRF_LIMITED);
}

#[test]
#[cfg_attr(not(target_os = "linux"), ignore = "it finds constants through /proc")]
#[should_panic(expected = "too much from flash")]
fn an_image_in_flash_panics_in_embassy_nrf_without_limited() {
    show_image_in_flash(&EMBASSY_NRF);
}

#[test]
#[cfg_attr(not(target_os = "linux"), ignore = "it finds constants through /proc")]
#[should_panic(expected = "too much from flash")]
fn an_image_in_flash_fails_on_esp_hal_without_its_buffers() {
    show_image_in_flash(&ESP_HAL);
}
