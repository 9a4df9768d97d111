"""Collects what a display on SPI receives, in the text format that `oled-sim` replays."""

SECOND = 10**9
# Each read of a timer advances the time by this much. A smaller step would only slow the run down.
NANOS_PER_POLL = 5_000


class Display:
    """Records the pins and keeps the time.

    Time passes only during a transfer, while the CPU sleeps, and when the firmware reads a timer.
    """

    def __init__(self, cs, dc, reset):
        self.now = 0
        self.clock_hz = 0
        self._cs, self._dc, self._reset = cs, dc, reset
        self._is_high = {cs: True, reset: True, dc: False}
        self._lines = []
        self._idle_since = 0

    def set_pins(self, mask, is_high):
        for pin, was_high in self._is_high.items():
            if mask >> pin & 1 and was_high != is_high:
                self._is_high[pin] = is_high
                if pin == self._reset:
                    self._note(f"R {int(is_high)}")

    def receive(self, data, clock_hz):
        if self._is_high[self._cs]:
            raise RuntimeError("bytes were sent with CS high")
        self._note(f"{'D' if self._is_high[self._dc] else 'C'} {data.hex(' ')}")
        self.clock_hz = max(self.clock_hz, clock_hz)
        self.now += len(data) * 8 * SECOND // clock_hz
        self._idle_since = self.now

    def poll(self, hertz):
        """Advances the time, and returns the count of a timer that runs at `hertz`."""
        self.now += NANOS_PER_POLL
        return self.now * hertz // SECOND

    def wait_for_count(self, count, hertz):
        self.now = max(self.now, -(-count * SECOND // hertz))

    def trace(self):
        self._note("# the firmware is idle")
        return "\n".join(self._lines) + "\n"

    def _note(self, line):
        if self.now > self._idle_since:
            self._lines.append(f"W {self.now - self._idle_since}")
            self._idle_since = self.now
        self._lines.append(line)
