"""An ESP32-C3's SPI2, DMA channel 0, system timer and GPIO, wired as in `examples/esp32c3`."""

from unicorn import UC_ARCH_RISCV, UC_HOOK_CODE, UC_HOOK_INTR, UC_MODE_RISCV32, Uc
from unicorn.riscv_const import UC_RISCV_REG_A0, UC_RISCV_REG_A1, UC_RISCV_REG_PC

from display import Display
from machine import IDLE_INSTRUCTIONS, Machine

FLASH_DATA = range(0x3C00_0000, 0x3C40_0000)
FLASH_CODE = range(0x4200_0000, 0x4240_0000)
RAM = range(0x3FC8_0000, 0x3FCE_0000)
RAM_CODE = range(0x4037_C000, 0x403E_0000)
RTC_RAM = range(0x5000_0000, 0x5000_2000)
ROM = range(0x4000_0000, 0x4006_0000)
PERIPHERALS = range(0x6000_0000, 0x6010_0000)
RETURN = b"\x82\x80"
SYSTEM_OPCODE, TRIGGER_CSRS = 0x73, range(0x7A0, 0x7A6)
# These ROM functions set up clocks and power. Here they do nothing and return 0.
IGNORED_ROM_CALLS = {
    "ets_delay_us",
    "ets_update_cpu_frequency",
    "rom_i2c_readReg",
    "rom_i2c_writeReg",
    "rtc_get_reset_reason",
}

GPIO_OUT_SET, GPIO_OUT_CLEAR = 0x6000_4008, 0x6000_400C
CALIBRATION_CONTROL, CALIBRATION_RESULT = 0x6001_F068, 0x6001_F06C
CALIBRATION_READY = 1 << 15
# 1,024 cycles of a 136 kHz oscillator, counted at 40 MHz.
CALIBRATION_CYCLES = 301_176 << 7

TIMER_OP, TIMER_LOW = 0x6002_3004, 0x6002_3044
TIMER_VALID, TIMER_HZ = 1 << 29, 16_000_000

SPI_CMD, SPI_CLOCK, SPI_BITS, SPI_CLOCK_GATE = (0x6002_4000 + at for at in (0, 0xC, 0x1C, 0xE8))
CMD_START, GATE_FROM_PLL = 1 << 24, 1 << 2
PLL_HZ, CRYSTAL_HZ = 80_000_000, 40_000_000
DMA_OUT_LINK = 0x6003_F0E0
LINK_MASK, LINK_BASE = 0xF_FFFF, 0x3FC0_0000


def field(word, lowest, width):
    return word >> lowest & (1 << width) - 1


class Esp32C3(Machine):
    """Starts at the firmware's entry point, without the bootloader. It raises no interrupts."""

    def __init__(self, job):
        cpu = Uc(UC_ARCH_RISCV, UC_MODE_RISCV32)
        memories = [FLASH_DATA, FLASH_CODE, RAM, RAM_CODE, RTC_RAM, ROM]
        super().__init__(cpu, job, memories, [PERIPHERALS])
        self.display = Display(cs=10, dc=4, reset=5)
        self._entry = job["entry"]
        self._rom = {address: name for name, address in job["symbols"] if address in ROM}
        cpu.mem_write(ROM.start, RETURN * (len(ROM) // len(RETURN)))
        cpu.hook_add(UC_HOOK_CODE, self._call_rom, begin=ROM.start, end=ROM.stop)
        cpu.hook_add(UC_HOOK_INTR, self._trap)
        self.on_read = {
            CALIBRATION_CONTROL: lambda stored: stored | CALIBRATION_READY,
            CALIBRATION_RESULT: lambda _: CALIBRATION_CYCLES,
            TIMER_OP: lambda _: TIMER_VALID,
            SPI_CMD: lambda _: 0,
        }
        self.on_write = {
            GPIO_OUT_SET: lambda mask: self.display.set_pins(mask, True),
            GPIO_OUT_CLEAR: lambda mask: self.display.set_pins(mask, False),
            SPI_CMD: self._transfer,
            TIMER_OP: self._latch_timer,
        }

    def run(self):
        address, before = self._entry, None
        while before != self.accesses:
            before = self.accesses
            self.cpu.emu_start(address, 0, count=IDLE_INSTRUCTIONS)
            address = self.cpu.reg_read(UC_RISCV_REG_PC)

    def _latch_timer(self, _):
        self.registers[TIMER_LOW] = self.display.poll(TIMER_HZ)

    def _transfer(self, command):
        if not command & CMD_START:
            return
        length, data = (self.registers[SPI_BITS] + 1) // 8, b""
        descriptor = LINK_BASE | self.registers[DMA_OUT_LINK] & LINK_MASK
        while len(data) < length:
            flags, buffer, descriptor = (self.word(descriptor + at) for at in (0, 4, 8))
            data += self.dma(buffer, field(flags, 12, 12), RAM)
        clock = self.registers[SPI_CLOCK]
        source_hz = PLL_HZ if self.registers[SPI_CLOCK_GATE] & GATE_FROM_PLL else CRYSTAL_HZ
        divider = (field(clock, 18, 4) + 1) * (field(clock, 12, 6) + 1)
        self.display.receive(data[:length], source_hz // divider)

    def _call_rom(self, cpu, address, *_):
        """Stands in for the ROM's C library, because the emulator has no copy of the ROM."""
        name = self._rom.get(address)
        a0, a1, a2, a3 = (cpu.reg_read(UC_RISCV_REG_A0 + index) for index in range(4))
        result = 0
        if name in ("memcpy", "memmove"):
            cpu.mem_write(a0, bytes(cpu.mem_read(a1, a2)))
            result = a0
        elif name == "memset":
            cpu.mem_write(a0, bytes([a1 & 0xFF]) * a2)
            result = a0
        elif name == "__udivdi3":
            result = (a1 << 32 | a0) // (a3 << 32 | a2)
        elif name not in IGNORED_ROM_CALLS:
            raise RuntimeError(f"the ROM's {name or hex(address)} is not modelled")
        cpu.reg_write(UC_RISCV_REG_A0, field(result, 0, 32))
        cpu.reg_write(UC_RISCV_REG_A1, result >> 32)

    def _trap(self, cpu, cause, _):
        """Skips the set-up of the stack's watchpoint, whose registers Unicorn does not have."""
        address = cpu.reg_read(UC_RISCV_REG_PC) - 4
        instruction = self.word(address)
        if field(instruction, 0, 7) != SYSTEM_OPCODE or field(instruction, 20, 12) not in TRIGGER_CSRS:
            raise RuntimeError(f"exception {cause} near {address:#x}")
