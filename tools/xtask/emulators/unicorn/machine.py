"""What the chips share: memory, registers, and the way to run a Cortex-M."""

from collections import defaultdict

from unicorn import UC_ARCH_ARM, UC_HOOK_CODE, UC_MODE_MCLASS, UC_MODE_THUMB, Uc, arm_const

# Firmware that touches no register for this many instructions has finished.
IDLE_INSTRUCTIONS = 20_000_000
# Firmware that accesses registers this often is waiting for something that is not modelled.
MOST_ACCESSES = 2_000_000


class Machine:
    """A CPU with memory and registers.

    A register reads back what was written. A chip adds behaviour through `on_read` and `on_write`.
    """

    def __init__(self, cpu, job, memories, peripherals):
        self.cpu = cpu
        self.registers = defaultdict(int)
        self.on_read, self.on_write = {}, {}
        self.accesses = 0
        for region in memories:
            cpu.mem_map(region.start, len(region))
        for region in peripherals:
            cpu.mmio_map(region.start, len(region), self._read, region.start, self._write, region.start)
        for address, data in job["segments"]:
            cpu.mem_write(address, bytes(data))

    def word(self, address):
        return int.from_bytes(self.cpu.mem_read(address, 4), "little")

    def dma(self, address, length, reachable):
        if address not in reachable:
            raise RuntimeError(f"DMA cannot read {address:#x}")
        return bytes(self.cpu.mem_read(address, length))

    def _read(self, _cpu, offset, _size, base):
        address = self._count(base + offset)
        stored = self.registers[address]
        return self.on_read[address](stored) if address in self.on_read else stored

    def _write(self, _cpu, offset, _size, value, base):
        address = self._count(base + offset)
        self.registers[address] = value
        if address in self.on_write:
            self.on_write[address](value)

    def _count(self, address):
        self.accesses += 1
        if self.accesses > MOST_ACCESSES:
            raise RuntimeError(f"the firmware hangs on the register {address:#x}")
        return address


class CortexM4(Machine):
    """Raises interrupts only while Embassy's executor sleeps.

    A chip's `sleep` method returns the number of the next interrupt, or None if none will come.
    """

    SYSTEM_CONTROL = range(0xE000_0000, 0xE010_0000)
    FIRST_INTERRUPT = 16
    WFE, SEV = b"\x20\xbf", b"\x40\xbf"
    THUMB = 1

    def __init__(self, job, flash, memories, peripherals):
        cpu = Uc(UC_ARCH_ARM, UC_MODE_THUMB | UC_MODE_MCLASS)
        cpu.ctl_set_cpu_model(arm_const.UC_CPU_ARM_CORTEX_M4)
        super().__init__(cpu, job, [flash, *memories], [self.SYSTEM_CONTROL, *peripherals])
        self._flash = flash
        self._has_event = False
        self._is_asleep = False
        for address, data in job["segments"]:
            for at in range(0, len(data), 2):
                hook = {self.WFE: self._wfe, self.SEV: self._sev}.get(bytes(data[at : at + 2]))
                if hook:
                    cpu.hook_add(UC_HOOK_CODE, hook, begin=address + at, end=address + at)

    def run(self):
        self.cpu.reg_write(arm_const.UC_ARM_REG_SP, self.word(self._flash.start))
        address = self.word(self._flash.start + 4)
        while True:
            self._is_asleep = False
            self.cpu.emu_start(address | self.THUMB, 0, count=IDLE_INSTRUCTIONS)
            address = self.cpu.reg_read(arm_const.UC_ARM_REG_PC) + len(self.WFE)
            if not self._is_asleep:
                raise RuntimeError(f"the firmware panicked or hangs near {address:#x}")
            if not self._has_event:
                interrupt = self.sleep()
                if interrupt is None:
                    return
                self._handle(interrupt)
            self._has_event = False

    def _handle(self, interrupt):
        thread = self.cpu.context_save()
        unused = self._flash.stop - 4
        self.cpu.reg_write(arm_const.UC_ARM_REG_LR, unused | self.THUMB)
        handler = self.word(self._flash.start + 4 * (self.FIRST_INTERRUPT + interrupt))
        self.cpu.emu_start(handler, unused, count=IDLE_INSTRUCTIONS)
        self.cpu.context_restore(thread)

    def _wfe(self, *_):
        self._is_asleep = True
        self.cpu.emu_stop()

    def _sev(self, *_):
        self._has_event = True
