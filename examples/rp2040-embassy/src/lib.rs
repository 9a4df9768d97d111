//! An 8080 bus on an RP2040's PIO. DMA feeds the state machine, so the core is free during a write.
//!
//! To use it in your own firmware, copy this file as a module, without the `no_std` line.

#![no_std]

use core::convert::Infallible;

use embassy_rp::{
    clocks::clk_sys_freq,
    dma,
    gpio::{Level, Output},
    pio::{
        Common, Config, Direction, Instance, Pin, ShiftDirection, StateMachine, StateMachineTx,
        program::pio_asm,
    },
};
use embedded_hal::delay::DelayNs;
use ssd1333::{
    CycleDelay,
    bus::{AsyncBus, Dc, Timing},
};

const NANOS_PER_SECOND: u64 = 1_000_000_000;

/// The lines of the bus. Tie RD high.
pub struct Pins<'d, P: Instance> {
    /// D0 to D7, which must be consecutive GPIOs.
    pub data: [Pin<'d, P>; 8],
    pub wr: Pin<'d, P>,
    /// Create this pin high.
    pub cs: Output<'d>,
    pub dc: Output<'d>,
}

/// An 8-bit 8080 bus that only writes. The state machine drives the data lines and WR, and the core
/// drives CS and D/C.
pub struct PioBus<'d, P: Instance, const SM: usize> {
    machine: StateMachine<'d, P, SM>,
    dma: dma::Channel<'d>,
    cs: Output<'d>,
    dc: Output<'d>,
    timing: Timing,
    delay: CycleDelay,
}

impl<'d, P: Instance, const SM: usize> PioBus<'d, P, SM> {
    /// Loads a program of two instructions and starts `machine` on it.
    ///
    /// # Panics
    ///
    /// Panics if the data pins are not consecutive, or if the PIO has no room for the program.
    pub fn new(
        common: &mut Common<'d, P>,
        mut machine: StateMachine<'d, P, SM>,
        dma: dma::Channel<'d>,
        pins: Pins<'d, P>,
        timing: Timing,
    ) -> Self {
        // The controller latches a byte when WR rises. The data lines change only when WR falls, so
        // their setup and hold times are half a cycle each.
        let program = pio_asm!(
            ".side_set 1",
            "pull block  side 1", // Raise WR, and wait for the next byte.
            "out pins, 8 side 0", // Put that byte on the data lines, and lower WR.
        );
        let data = pins.data.each_ref();
        let mut config = Config::default();
        config.use_program(&common.load_program(&program.program), &[&pins.wr]);
        config.set_out_pins(&data);
        config.shift_out.direction = ShiftDirection::Right;
        config.clock_divider = clock_divider(timing).into();
        machine.set_config(&config);
        machine.set_pins(Level::High, &[&pins.wr]);
        machine.set_pin_dirs(Direction::Out, &[&pins.wr]);
        machine.set_pin_dirs(Direction::Out, &data);
        machine.set_enable(true);
        Self {
            machine,
            dma,
            cs: pins.cs,
            dc: pins.dc,
            timing,
            delay: CycleDelay::new(clk_sys_freq()),
        }
    }
}

/// Returns the system clock cycles in one instruction, which is half a write cycle. The divider is
/// rounded up to a whole number, because a fractional one makes some pulses shorter than others.
fn clock_divider(timing: Timing) -> u16 {
    let nanos = timing.write_pulse_ns.max(timing.write_recovery_ns).max(1);
    (u64::from(nanos) * u64::from(clk_sys_freq())).div_ceil(NANOS_PER_SECOND) as u16
}

impl<P: Instance, const SM: usize> AsyncBus for PioBus<'_, P, SM> {
    type Error = Infallible;

    async fn write(&mut self, dc: Dc, bytes: &[u8]) -> Result<(), Infallible> {
        self.dc.set_level(Level::from(dc == Dc::Data));
        self.delay.delay_ns(self.timing.setup_ns.into());
        self.cs.set_low();
        let selected = Selected {
            fifo: self.machine.tx(),
            cs: &mut self.cs,
            delay: &mut self.delay,
            hold_ns: self.timing.write_recovery_ns,
        };
        // If this future is dropped, the transfer is dropped first, which stops the DMA.
        let transfer = selected.fifo.dma_push(&mut self.dma, bytes, false);
        transfer.await;
        Ok(())
    }
}

/// A write for which CS is low. Dropping it ends the write, so a write that was cancelled leaves
/// the bus as idle as one that finished, and `settle` has nothing to do.
struct Selected<'a, 'd, P: Instance, const SM: usize> {
    fifo: &'a mut StateMachineTx<'d, P, SM>,
    cs: &'a mut Output<'d>,
    delay: &'a mut CycleDelay,
    hold_ns: u16,
}

impl<P: Instance, const SM: usize> Drop for Selected<'_, '_, P, SM> {
    fn drop(&mut self) {
        // The DMA is finished once its last byte is in the FIFO, so up to five bytes are still to
        // be sent. That takes less time than an interrupt would.
        while !self.fifo.empty() {}
        // The stall flag is sticky, and reading it clears it. Only a stall that comes after the
        // FIFO was empty shows that WR has risen for the last byte.
        self.fifo.stalled();
        while !self.fifo.stalled() {}
        self.delay.delay_ns(self.hold_ns.into());
        self.cs.set_high();
    }
}
