//! The SSD1351's 3-wire SPI, against section 8.1.4 of its datasheet.

use embedded_hal::digital::OutputPin;
use embedded_hal::spi::{SpiBus, SpiDevice};
use oled_sim::readings::PartialWord;
use oled_sim::{Dc, Fault, Rule, Simulator, Trace, WireError};

use crate::support::*;

/// 15 02 03 and 75 01 01, then 5C and a red and a blue pixel, and E3 to fill the second group.
const TWO_PIXELS: &str = "0_00010101 1_00000010 1_00000011 0_01110101 1_00000001 1_00000001 \
    0_01011100 1_11111000 1_00000000 1_00000000 1_00011111 \
    0_11100011 0_11100011 0_11100011 0_11100011 0_11100011";
const DISPLAY_OFF: &str = "0_10101110";
const DISPLAY_ON: &str = "0_10101111";

/// Packs binary digits into bytes in wire order, and fills the last byte with zeros.
fn pack(digits: &str) -> Vec<u8> {
    let bits: Vec<_> = digits.chars().filter_map(|c| c.to_digit(2)).collect();
    let byte = |bits: &[u32]| {
        (0..8)
            .rev()
            .zip(bits)
            .map(|(at, bit)| (bit << at) as u8)
            .sum()
    };
    bits.chunks(8).map(byte).collect()
}

fn three_wire(answer: PartialWord) -> Simulator {
    let sim = blank_under(SSD1351, answer);
    sim.set_three_wire_spi();
    sim.take_trace();
    sim.take_counters();
    sim
}

#[test]
fn whole_groups_draw_under_both_answers_blocking_and_async() {
    for answer in [PartialWord::Discarded, PartialWord::Kept] {
        for is_async in [false, true] {
            let sim = three_wire(answer);
            sim.set_pending_every(1);
            let mut spi = sim.spi_device();
            // D/C is still high from painting, and the chip must ignore it.
            for group in pack(TWO_PIXELS).chunks(9) {
                if is_async {
                    let write = embedded_hal_async::spi::SpiDevice::write(&mut spi, group);
                    embassy_futures::block_on(write).unwrap();
                } else {
                    spi.write(group).unwrap();
                }
            }
            sim.picture().assert_art(1, 1, &[".RB."]);
            sim.assert_no_violations();
            let counters = sim.counters();
            assert_eq!((counters.bus_bytes, counters.bytes()), (18, 16));
        }
    }
}

#[test]
fn the_trace_holds_the_decoded_bytes_and_replays_on_4_wire_spi() {
    let sim = three_wire(PartialWord::Discarded);
    sim.spi_device().write(&pack(TWO_PIXELS)).unwrap();
    let text = sim.trace().to_string();
    assert_eq!(
        text,
        "C 15\nD 02 03\nC 75\nD 01 01\nC 5c\nD f8 00 00 1f\nC e3 e3 e3 e3 e3\n"
    );
    let replayed = blank(SSD1351);
    replayed.replay(&text.parse::<Trace>().unwrap());
    replayed.picture().assert_eq(&sim.picture());
}

#[test]
fn spare_bits_are_discarded_or_put_the_next_transfer_out_of_step() {
    let sim = three_wire(PartialWord::Discarded);
    sim.spi_device().write(&pack(DISPLAY_OFF)).unwrap();
    sim.spi_device().write(&pack(DISPLAY_ON)).unwrap();
    assert!(sim.is_on());
    sim.assert_no_violations();

    let sim = three_wire(PartialWord::Kept);
    sim.spi_device().write(&pack(DISPLAY_OFF)).unwrap();
    sim.assert_no_violations();
    sim.spi_device().write(&pack(DISPLAY_ON)).unwrap();
    assert!(!sim.is_on());
    // Seven spare zeros and the first two bits of the new word make the command 01.
    assert_eq!(sim.trace().bytes()[1], (Dc::Command, 0x01));
    assert_eq!(broken_rules(&sim)[0], Rule::BadFraming);

    sim.reset_pin().set_low().unwrap();
    sim.wait_ms(1);
    sim.reset_pin().set_high().unwrap();
    sim.wait_ms(1);
    sim.spi_device().write(&pack(DISPLAY_ON)).unwrap();
    assert!(sim.is_on());
    sim.assert_no_violations();
}

#[test]
fn a_word_may_span_two_bus_calls_while_cs_stays_low() {
    let sim = three_wire(PartialWord::Discarded);
    let (mut bus, mut cs, bytes) = (sim.spi_bus(), sim.chip_select_pin(), pack(DISPLAY_OFF));
    for is_cs_raised in [true, false] {
        cs.set_low().unwrap();
        bus.write(&bytes[..1]).unwrap();
        cs.set_state(is_cs_raised.into()).unwrap();
        cs.set_low().unwrap();
        bus.write(&bytes[1..]).unwrap();
        cs.set_high().unwrap();
        assert_eq!(sim.is_on(), is_cs_raised);
    }
    sim.assert_no_violations();
}

#[test]
fn a_failed_transfer_delivers_its_whole_words() {
    let bytes = pack(TWO_PIXELS);
    for delivered in 0..=bytes.len() {
        let sim = three_wire(PartialWord::Discarded);
        sim.inject(Fault::at_call(0).after_bytes(delivered));
        assert_eq!(sim.spi_device().write(&bytes), Err(WireError::Injected));
        assert_eq!(sim.trace().bytes().len(), delivered * 8 / 9);

        sim.spi_device().write(&bytes).unwrap();
        sim.picture().assert_art(1, 1, &[".RB."]);
        sim.assert_no_violations_except(&[Rule::IncompleteCommand, Rule::IncompletePixel]);
    }
}

#[test]
#[should_panic = "only for the SSD1351"]
fn other_chips_refuse_3_wire_spi() {
    Simulator::new(SSD1331).set_three_wire_spi();
}
