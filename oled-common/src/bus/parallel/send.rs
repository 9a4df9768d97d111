//! Runs the cycle's phases on the pins, with blocking or async waits.

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{ErrorType, OutputPin};
use embedded_hal_async::delay::DelayNs as AsyncDelayNs;

use super::cycle::{Direction, Part, Phase};
use super::payload::{Incoming, Outgoing, Payload};
use super::{OptionalPin, Parallel, ParallelError, Port, ReadPort, Timing, Width};
use crate::bus::{AsyncBus, AsyncReadBus, Bus, Dc, ParallelBus, ReadBus};

type Fault<PORT, DC> = ParallelError<<PORT as Port>::Error, <DC as ErrorType>::Error>;

impl<PORT, DC, STROBE, DELAY, CS, READ> Parallel<PORT, DC, STROBE, DELAY, CS, READ>
where
    PORT: Port,
    DC: OutputPin,
    STROBE: OutputPin<Error = DC::Error>,
    CS: OptionalPin<DC::Error>,
    READ: OptionalPin<DC::Error>,
{
    /// Sets the lines for the current phase, and returns how many nanoseconds to wait before the
    /// phase is complete.
    #[inline]
    fn drive(&mut self, payload: &mut impl Payload<PORT>) -> Result<u32, Fault<PORT, DC>> {
        let Self {
            port,
            control,
            cycle,
            ..
        } = self;
        match cycle.phase {
            Phase::Idle => Ok(()),
            Phase::Park => control.park(),
            Phase::Address => {
                payload.prepare(port).map_err(ParallelError::Port)?;
                control.address(cycle.direction, cycle.dc)
            }
            Phase::Select => control.select(true),
            Phase::StartPulse(part) => {
                if cycle.direction == Direction::Write {
                    port.write(part.of(cycle.byte))
                        .map_err(ParallelError::Port)?;
                }
                control.pulse(cycle.direction, true)
            }
            Phase::EndPulse(part) => {
                payload.sample(port, part).map_err(ParallelError::Port)?;
                control.pulse(cycle.direction, false)
            }
            Phase::Deselect => control.select(false),
        }
        .map_err(ParallelError::ControlPin)?;
        Ok(cycle.wait_ns(&self.timing).into())
    }

    fn play(&mut self, mut payload: impl Payload<PORT>) -> Result<(), Fault<PORT, DC>>
    where
        DELAY: DelayNs,
    {
        while self.cycle.phase != Phase::Idle {
            if PORT::WIDTH == Width::Eight && self.cycle.starts_writing_a_byte() {
                let rest = payload.take_outgoing();
                // Check for a wait of 0 once, here. Checking in each byte would make a frame a
                // tenth slower on a Cortex-M0.
                match self
                    .timing
                    .write_pulse_ns
                    .min(self.timing.write_recovery_ns)
                {
                    0 => self.write_bytes::<true>(rest)?,
                    _ => self.write_bytes::<false>(rest)?,
                }
                continue;
            }
            let wait_ns = self.drive(&mut payload)?;
            if wait_ns != 0 {
                self.delay.delay_ns(wait_ns);
            }
            self.cycle.advance(PORT::WIDTH, || payload.next_byte());
        }
        Ok(())
    }

    /// Writes the cycle's current byte and then all of `rest`. This is the fast path, which avoids
    /// calling [`drive`](Self::drive) for each phase.
    ///
    /// A blocking call cannot be cancelled, so it is enough to update the cycle once, at the end.
    #[inline(never)]
    fn write_bytes<const SKIPS_A_WAIT: bool>(&mut self, rest: &[u8]) -> Result<(), Fault<PORT, DC>>
    where
        DELAY: DelayNs,
    {
        let Self {
            port,
            control,
            delay,
            timing,
            cycle,
        } = self;
        let Timing {
            write_pulse_ns,
            write_recovery_ns,
            ..
        } = *timing;
        let mut wait = |ns: u16| {
            if !SKIPS_A_WAIT || ns != 0 {
                delay.delay_ns(ns.into());
            }
        };
        let (mut byte, mut rest) = (cycle.byte, rest.iter());
        let (phase, result) = loop {
            if let Err(error) = port.write(byte) {
                break (
                    Phase::StartPulse(Part::Byte),
                    Err(ParallelError::Port(error)),
                );
            }
            if let Err(error) = control.pulse(Direction::Write, true) {
                break (
                    Phase::StartPulse(Part::Byte),
                    Err(ParallelError::ControlPin(error)),
                );
            }
            wait(write_pulse_ns);
            if let Err(error) = control.pulse(Direction::Write, false) {
                break (
                    Phase::EndPulse(Part::Byte),
                    Err(ParallelError::ControlPin(error)),
                );
            }
            wait(write_recovery_ns);
            match rest.next() {
                Some(next) => byte = *next,
                None => break (Phase::Deselect, Ok(())),
            }
        };
        (cycle.phase, cycle.byte) = (phase, byte);
        result
    }

    async fn play_async(&mut self, mut payload: impl Payload<PORT>) -> Result<(), Fault<PORT, DC>>
    where
        DELAY: AsyncDelayNs,
    {
        while self.cycle.phase != Phase::Idle {
            let wait_ns = self.drive(&mut payload)?;
            if wait_ns != 0 {
                self.delay.delay_ns(wait_ns).await;
            }
            self.cycle.advance(PORT::WIDTH, || payload.next_byte());
        }
        Ok(())
    }

    fn transfer<P: Payload<PORT>>(&mut self, dc: Dc, payload: P) -> Result<(), Fault<PORT, DC>>
    where
        DELAY: DelayNs,
    {
        Bus::settle(self)?;
        self.cycle.begin(P::DIRECTION, dc);
        let result = self.play(payload);
        // After an error, try once to finish the byte and raise CS. If that fails too, the next
        // call does it.
        result.and(Bus::settle(self))
    }

    async fn transfer_async<P: Payload<PORT>>(
        &mut self,
        dc: Dc,
        payload: P,
    ) -> Result<(), Fault<PORT, DC>>
    where
        DELAY: AsyncDelayNs,
    {
        AsyncBus::settle(self).await?;
        self.cycle.begin(P::DIRECTION, dc);
        let result = self.play_async(payload).await;
        result.and(AsyncBus::settle(self).await)
    }
}

impl<PORT, DC, STROBE, DELAY, CS, READ> Bus for Parallel<PORT, DC, STROBE, DELAY, CS, READ>
where
    PORT: Port,
    DC: OutputPin,
    STROBE: OutputPin<Error = DC::Error>,
    DELAY: DelayNs,
    CS: OptionalPin<DC::Error>,
    READ: OptionalPin<DC::Error>,
{
    type Error = ParallelError<PORT::Error, DC::Error>;

    fn write(&mut self, dc: Dc, bytes: &[u8]) -> Result<(), Self::Error> {
        self.transfer(dc, Outgoing::new(bytes))
    }

    fn settle(&mut self) -> Result<(), Self::Error> {
        self.cycle.abandon_opening();
        self.play(Outgoing::new(&[]))
    }
}

impl<PORT, DC, STROBE, DELAY, CS, READ> AsyncBus for Parallel<PORT, DC, STROBE, DELAY, CS, READ>
where
    PORT: Port,
    DC: OutputPin,
    STROBE: OutputPin<Error = DC::Error>,
    DELAY: AsyncDelayNs,
    CS: OptionalPin<DC::Error>,
    READ: OptionalPin<DC::Error>,
{
    type Error = ParallelError<PORT::Error, DC::Error>;

    async fn write(&mut self, dc: Dc, bytes: &[u8]) -> Result<(), Self::Error> {
        self.transfer_async(dc, Outgoing::new(bytes)).await
    }

    async fn settle(&mut self) -> Result<(), Self::Error> {
        self.cycle.abandon_opening();
        self.play_async(Outgoing::new(&[])).await
    }
}

impl<PORT, DC, STROBE, DELAY, CS, READ> ReadBus for Parallel<PORT, DC, STROBE, DELAY, CS, READ>
where
    PORT: ReadPort,
    DC: OutputPin,
    STROBE: OutputPin<Error = DC::Error>,
    DELAY: DelayNs,
    CS: OptionalPin<DC::Error>,
    READ: OutputPin<Error = DC::Error>,
{
    fn read(&mut self, dc: Dc, buffer: &mut [u8]) -> Result<(), Self::Error> {
        self.transfer(dc, Incoming::new(buffer))
    }
}

impl<PORT, DC, STROBE, DELAY, CS, READ> AsyncReadBus for Parallel<PORT, DC, STROBE, DELAY, CS, READ>
where
    PORT: ReadPort,
    DC: OutputPin,
    STROBE: OutputPin<Error = DC::Error>,
    DELAY: AsyncDelayNs,
    CS: OptionalPin<DC::Error>,
    READ: OutputPin<Error = DC::Error>,
{
    async fn read(&mut self, dc: Dc, buffer: &mut [u8]) -> Result<(), Self::Error> {
        self.transfer_async(dc, Incoming::new(buffer)).await
    }
}

impl<PORT: ReadPort, DC, STROBE, DELAY, CS, READ: OutputPin> ParallelBus
    for Parallel<PORT, DC, STROBE, DELAY, CS, READ>
{
}
