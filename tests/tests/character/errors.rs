//! An error names what failed, and says what to do about it.

use oled_sim::Fault;
use tests::character::{Link, Simulated, builder};
use us2066::*;

#[test]
fn an_error_names_the_wire_that_failed() {
    let sim = Nhd0216Mw::simulator();
    let builder = builder::<Nhd0216Mw>(&sim, Link::Spi);
    sim.inject(Fault::at_call(0));
    let failure = builder.init(sim.delay()).unwrap_err();
    assert!(matches!(failure.error, Error::ResetPin(_)));
    let mut display = failure.builder.init(failure.delay).unwrap();
    sim.inject(Fault::at_call(1));
    assert!(matches!(display.power_down(), Err(Error::SupplyPin(_))));
}

#[test]
fn errors_say_what_to_do() {
    let off_screen = Frame::<Nhd0216Mw>::new().set_position(2, 3).unwrap_err();
    let pin = embedded_hal::digital::ErrorKind::Other;
    for (error, advice) in [
        (
            Error::Bus("nack"),
            "(\"nack\"); check the wiring and repeat the call",
        ),
        (
            Error::ResetPin(pin),
            "reset pin failed (Other); repeat the call",
        ),
        (
            Error::SupplyPin(pin),
            "supply pin failed (Other); repeat the call",
        ),
        (
            off_screen.into(),
            "row 2, column 3 is off the screen; use a row below 2 and a column below 16",
        ),
        (Slot::new(8).unwrap_err().into(), "use 0 to 7"),
        (Error::NoSuchAddress(0x30), "0x30; use `set_position`"),
        (Error::TooFewLines, "choose a higher row"),
        (Error::NotASetting, "`send` other commands"),
        (Error::NoFreeSlot, "`forget_glyphs`"),
        (Error::Format, "check its `fmt`"),
        (Error::Timeout, "`recover`"),
    ] {
        let error: &dyn std::error::Error = &error;
        assert!(error.to_string().contains(advice), "{error}");
    }
}
