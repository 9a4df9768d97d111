//! Plays a trace into a simulated display.

use super::{Event, Trace};
use crate::Simulator;
use crate::time::Pace;
use crate::wires::SPI_CLOCKS_A_BYTE;

/// Replaying a trace.
///
/// A captured trace may not have its waits, so the chip is [forgiving](Self::set_forgiving) during
/// a replay. A broken timing rule is listed in [`violations`](Self::violations) with its line
/// number, but the chip still obeys the bytes, so the picture is not damaged.
impl Simulator {
    /// Plays a trace into this display. Only the waits advance the clock; bytes take no time.
    ///
    /// ```
    /// use oled_sim::{Module, Simulator};
    ///
    /// let sim = Simulator::new(Module::Adafruit684);
    /// sim.replay(&"C a0 72 ad 8e af\nD f8 00".parse()?);
    /// sim.picture().assert_art(0, 0, &["R"]);
    /// # Ok::<(), oled_sim::TraceError>(())
    /// ```
    pub fn replay(&self, trace: &Trace) {
        self.play(trace, None);
    }

    /// Plays a trace as if it came over SPI with a clock of `hertz`. Each byte takes eight clock
    /// cycles, in addition to the waits. A clock that is too fast for the chip is reported once.
    pub fn replay_at(&self, trace: &Trace, hertz: u32) {
        self.play(trace, Some(hertz));
    }

    fn play(&self, trace: &Trace, hertz: Option<u32>) {
        let was_forgiving =
            self.with_socket(|socket, _| std::mem::replace(&mut socket.forgiving, true));
        let mut unchecked_clock = hertz;
        for (index, event) in trace.events.iter().enumerate() {
            let mut board = self.board();
            let now = board.now;
            let socket = &mut board.sockets[self.socket];
            socket.violations.line = Some(trace.lines.get(index).copied().unwrap_or(index + 1));
            match event {
                Event::Reset(high) => socket.set_reset(now, *high),
                Event::Wait(time) => board.wait(*time),
                Event::Write(_, bytes) if bytes.is_empty() => {}
                Event::Write(dc, bytes) => {
                    let pace = hertz.map_or(Pace::instant(now), |hz| {
                        Pace::new(now, hz, SPI_CLOCKS_A_BYTE)
                    });
                    let time = pace.time_of(bytes.len());
                    socket.begin_write();
                    if let Some(hertz) = unchecked_clock.take() {
                        socket.check_clock(now, hertz, socket.limits.spi_cycle);
                    }
                    socket.count_bus_use(bytes.len(), time);
                    socket.write_all(*dc, bytes, |index| pace.span(index));
                    board.spend(time);
                }
                Event::Comment(_) => {}
            }
        }
        self.with_socket(|socket, _| {
            (socket.forgiving, socket.violations.line) = (was_forgiving, None)
        });
    }
}
