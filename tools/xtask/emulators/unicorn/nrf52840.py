"""An nRF52840's SPIM2, RTC1 and port 1, wired as in `examples/nrf52840-embassy`."""

from display import Display
from machine import CortexM4

FLASH = range(0, 0x10_0000)
RAM = range(0x2000_0000, 0x2004_0000)
FACTORY_AND_USER_CONFIGURATION = range(0x1000_0000, 0x1000_2000)
PERIPHERALS = range(0x4000_0000, 0x5000_1000)

UICR_PSELRESET = 0x1000_1200
RESET_PIN = 18
CLOCK_EVENTS_LFCLKSTARTED = 0x4000_0104
NVMC_READY = 0x4001_E400
P1_OUTSET, P1_OUTCLR = 0x5000_0808, 0x5000_080C

RTC_INTENSET, RTC_INTENCLR = 0x4001_1304, 0x4001_1308
RTC_EVENTS_COMPARE0, RTC_COUNTER, RTC_CC0 = 0x4001_1140, 0x4001_1504, 0x4001_1540
RTC_COMPARE0 = 1 << 16
RTC_HZ = 32_768
RTC_INTERRUPT = 17

SPIM_TASKS_START, SPIM_EVENTS_END = 0x4002_3010, 0x4002_3118
SPIM_FREQUENCY, SPIM_TXD_PTR, SPIM_TXD_MAXCNT = 0x4002_3524, 0x4002_3544, 0x4002_3548
FREQUENCY_OF_1_MHZ = 0x1000_0000


class Nrf52840(CortexM4):
    def __init__(self, job):
        super().__init__(job, FLASH, [RAM, FACTORY_AND_USER_CONFIGURATION], [PERIPHERALS])
        self.display = Display(cs=12, dc=11, reset=10)
        self._alarm_is_set = False
        # On its first boot the HAL writes these values and restarts. Presetting them skips that.
        self.cpu.mem_write(UICR_PSELRESET, RESET_PIN.to_bytes(4, "little") * 2)
        self.cpu.mem_write(UICR_PSELRESET + 8, b"\xff" * 8)
        self.on_read = {
            CLOCK_EVENTS_LFCLKSTARTED: lambda _: 1,
            NVMC_READY: lambda _: 1,
            RTC_COUNTER: lambda _: self.display.poll(RTC_HZ),
        }
        self.on_write = {
            P1_OUTSET: lambda mask: self.display.set_pins(mask, True),
            P1_OUTCLR: lambda mask: self.display.set_pins(mask, False),
            RTC_INTENSET: lambda mask: self._set_alarm(mask, True),
            RTC_INTENCLR: lambda mask: self._set_alarm(mask, False),
            SPIM_TASKS_START: self._transfer,
        }

    def sleep(self):
        if not self._alarm_is_set:
            return None
        self.display.wait_for_count(self.registers[RTC_CC0], RTC_HZ)
        self.registers[RTC_EVENTS_COMPARE0] = 1
        return RTC_INTERRUPT

    def _set_alarm(self, mask, is_set):
        if mask & RTC_COMPARE0:
            self._alarm_is_set = is_set

    def _transfer(self, _):
        data = self.dma(self.registers[SPIM_TXD_PTR], self.registers[SPIM_TXD_MAXCNT], RAM)
        self.display.receive(data, self.registers[SPIM_FREQUENCY] * 10**6 // FREQUENCY_OF_1_MHZ)
        self.registers[SPIM_EVENTS_END] = 1
