"""An STM32F405's SPI1, DMA2 stream 3, TIM2 and port A, wired as in `examples/stm32-embassy`."""

from display import Display
from machine import CortexM4

FLASH = range(0x0800_0000, 0x0810_0000)
RAM = range(0x2000_0000, 0x2002_0000)
PERIPHERALS = range(0x4000_0000, 0x4008_0000)
CORE_HZ = 16_000_000

RCC_CR, RCC_CSR = 0x4002_3800, 0x4002_3874
OSCILLATOR_READY = 1 << 1
GPIOA_BSRR = 0x4002_0018
BSRR_CLEAR_SHIFT = 16

TIM_DIER, TIM_SR, TIM_CNT, TIM_PSC, TIM_CCR2 = (0x4000_0000 + at for at in (0xC, 0x10, 0x24, 0x28, 0x38))
TIM_CC2 = 1 << 2
TIM_INTERRUPT = 28

SPI_CR1 = 0x4001_3000
CR1_ENABLE, CR1_BAUD_SHIFT, CR1_BAUD_MASK = 1 << 6, 3, 0b111

DMA_LISR, DMA_LIFCR = 0x4002_6400, 0x4002_6408
STREAM_CR, STREAM_NDTR, STREAM_M0AR = 0x4002_6458, 0x4002_645C, 0x4002_6464
STREAM_ENABLE, STREAM_COMPLETE, NDTR_MASK = 1, 1 << 27, 0xFFFF
DMA_INTERRUPT = 59


class Stm32F405(CortexM4):
    def __init__(self, job):
        super().__init__(job, FLASH, [RAM], [PERIPHERALS])
        self.display = Display(cs=4, dc=3, reset=2)
        self._timer_flags = 0
        self.on_read = {
            RCC_CR: lambda stored: stored | OSCILLATOR_READY,
            RCC_CSR: lambda stored: stored | OSCILLATOR_READY,
            TIM_CNT: lambda _: self.display.poll(self._timer_hz()),
            TIM_SR: lambda _: self._timer_flags,
        }
        self.on_write = {
            GPIOA_BSRR: self._set_pins,
            TIM_SR: self._clear_timer_flags,
            DMA_LIFCR: self._clear_dma_flags,
        }

    def sleep(self):
        registers = self.registers
        if registers[STREAM_CR] & STREAM_ENABLE and registers[SPI_CR1] & CR1_ENABLE:
            data = self.dma(registers[STREAM_M0AR], registers[STREAM_NDTR] & NDTR_MASK, RAM)
            divider = 2 << (registers[SPI_CR1] >> CR1_BAUD_SHIFT & CR1_BAUD_MASK)
            self.display.receive(data, CORE_HZ // divider)
            registers[STREAM_CR] &= ~STREAM_ENABLE
            registers[STREAM_NDTR] = 0
            registers[DMA_LISR] |= STREAM_COMPLETE
            return DMA_INTERRUPT
        if registers[TIM_DIER] & TIM_CC2:
            self.display.wait_for_count(registers[TIM_CCR2], self._timer_hz())
            self._timer_flags |= TIM_CC2
            return TIM_INTERRUPT
        return None

    def _timer_hz(self):
        return CORE_HZ // (self.registers[TIM_PSC] + 1)

    def _set_pins(self, bsrr):
        self.display.set_pins(bsrr >> BSRR_CLEAR_SHIFT, False)
        self.display.set_pins(bsrr, True)

    def _clear_timer_flags(self, kept):
        self._timer_flags &= kept

    def _clear_dma_flags(self, cleared):
        self.registers[DMA_LISR] &= ~cleared
