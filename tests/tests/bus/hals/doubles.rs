//! Each HAL double fails when its rule is broken. Without that, the other tests here would prove
//! nothing.

use std::time::Duration;

use embassy_futures::block_on;
use embedded_hal::delay::DelayNs;
use embedded_hal::spi::SpiDevice;
use oled_common::bus::{AsyncBus, Bus, Dc, Parallel, Timing};
use oled_sim::{Module, Simulator};
use tests::hal::*;
use tests::interrupt::poll_and_drop;
use tests::wiring::pin_port;

use super::{phases, wait_for_phase};

static IN_FLASH: [u8; 256] = [0xE3; 256];

fn board() -> Simulator {
    Simulator::new(Module::Nhd176176B)
}

fn write(hal: &Hal, bytes: &[u8]) -> String {
    format!("{:?}", hal.spi(&board()).0.write(bytes))
}

#[test]
#[cfg_attr(not(target_os = "linux"), ignore = "it finds constants through /proc")]
fn esp_hal_refuses_flash_but_not_the_stack_or_the_heap() {
    assert!(write(&ESP_HAL, &IN_FLASH[..1]).contains("from flash"));
    assert!(write(&ESP_HAL, &[0xAF]).contains("from flash"));
    let on_the_stack = std::hint::black_box(IN_FLASH);
    assert_eq!(write(&ESP_HAL, &on_the_stack), "Ok(())");
    assert_eq!(write(&ESP_HAL, Box::new(IN_FLASH).as_ref()), "Ok(())");
}

#[test]
#[cfg_attr(not(target_os = "linux"), ignore = "it finds constants through /proc")]
#[should_panic(expected = "embassy-nrf 0.11: too much from flash")]
fn embassy_nrf_panics_on_a_long_write_from_flash() {
    write(&EMBASSY_NRF, &IN_FLASH);
}

#[test]
#[should_panic(expected = "embassy-stm32 0.6: too long a write")]
fn embassy_stm32_panics_on_a_write_that_its_dma_cannot_count() {
    write(&EMBASSY_STM32, &vec![0; 65_536]);
}

#[test]
fn linux_refuses_a_write_of_over_a_page() {
    assert_eq!(write(&LINUX_EMBEDDED_HAL, &[0; 4096]), "Ok(())");
    assert!(write(&LINUX_EMBEDDED_HAL, &[0; 4097]).contains("too long"));
}

#[test]
fn an_empty_write_fails_but_no_transport_passes_one_on() {
    assert!(write(&NRF_HAL, &[]).contains("empty"));
    use Transport::*;
    for transport in [Spi, InterfaceSpi, CharacterSpi, I2c] {
        for dc in [Dc::Command, Dc::Data] {
            let mut bus = NRF_HAL.connect(transport, &board());
            assert_eq!(Bus::write(&mut bus, dc, &[]), Ok(()));
            assert_eq!(block_on(AsyncBus::write(&mut bus, dc, &[])), Ok(()));
        }
    }
}

#[test]
fn an_i2c_write_over_the_limit_fails() {
    let hal = Hal {
        longest_i2c_write: Limit::Fails(32),
        ..LENIENT
    };
    let mut bus = hal.connect(Transport::I2c, &board());
    let refusal = Bus::write(&mut bus, Dc::Data, &[0; 32]).unwrap_err();
    assert!(refusal.contains("too long"));
}

#[test]
#[should_panic(expected = "hangs for 71 minutes")]
fn nrf_hals_timer_hangs_on_the_short_waits_of_a_chips_own_timing() {
    let sim = board();
    let delay = NRF_HAL.delay(&sim);
    let bus = Parallel::i8080(pin_port(&sim), sim.dc_pin(), sim.write_pin(), delay);
    let _ = Bus::write(&mut bus.timing(Timing::SSD1333), Dc::Command, &[0xAF]);
}

#[test]
fn a_counter_returns_up_to_a_tick_early() {
    let sim = board();
    let waited = phases(&EMBASSY_NRF).into_iter().map(|phase| {
        wait_for_phase(&EMBASSY_NRF, &sim, phase);
        let start = sim.elapsed();
        EMBASSY_NRF.delay(&sim).delay_us(60);
        (sim.elapsed() - start).as_micros()
    });
    let waited: Vec<_> = waited.collect();
    // Two ticks of 30.5 µs.
    assert_eq!((waited.first(), waited.last()), (Some(&61), Some(&30)));
}

#[test]
fn bytes_run_on_at_the_next_level_unless_they_had_time() {
    let into_next_write = Hal {
        run_on: RunOn::IntoNextWrite(8),
        ..LENIENT
    };
    let cases = [
        (&EMBASSY_RP, 0, 12),
        (&EMBASSY_RP, 6, 15),
        (&EMBASSY_RP, 16, 20),
        (&into_next_write, 1_000_000, 12),
    ];
    for (hal, pause_us, as_data) in cases {
        let sim = board();
        let mut bus = hal.connect(Transport::Spi, &sim);
        assert!(!poll_and_drop(
            AsyncBus::write(&mut bus, Dc::Data, &[7; 20]),
            2
        ));
        sim.advance(Duration::from_micros(pause_us));
        Bus::write(&mut bus, Dc::Command, &[0xE3]).unwrap();
        let mut expected = vec![(oled_sim::Dc::Data, 7); as_data];
        expected.resize(20, (oled_sim::Dc::Command, 7));
        expected.push((oled_sim::Dc::Command, 0xE3));
        assert_eq!(sim.take_trace().bytes(), expected);
    }
}
