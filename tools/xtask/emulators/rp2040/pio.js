// Runs the PIO's state machines in step with the emulated clock.
//
// rp2040js executes their instructions, but from a timer of the host, and it ignores the clock
// divider and the instructions' delays. It also ends a stall at the instant that the FIFO is
// written, where a real state machine waits for its next cycle.

/** @typedef {import('rp2040js').RP2040} RP2040 */
/** @typedef {RP2040['pio'][number]} Pio */

/** The divider that the value 0 in CLKDIV stands for. */
const LARGEST_DIVIDER = 65536;
const DIVIDER_FRACTIONS = 256;

/**
 * @param {RP2040} mcu
 * @param {number} nanosPerCycle The period of the system clock.
 */
export function clockPio(mcu, nanosPerCycle) {
  for (const pio of mcu.pio) {
    const wakers = pio.machines.map((machine) => clockMachine(mcu, pio, machine, nanosPerCycle));
    const write = pio.writeUint32.bind(pio);
    pio.run = () => {};
    pio.writeUint32 = (offset, value) => {
      write(offset, value);
      // The write may have enabled a state machine, or made it execute an instruction.
      pio.checkChangedPins();
      for (const wake of wakers) wake();
    };
  }
}

/**
 * Steps one state machine from an alarm. A stalled machine has no alarm, so it costs the host no
 * time.
 * @param {RP2040} mcu
 * @param {Pio} pio
 * @param {Pio['machines'][number]} machine
 * @param {number} nanosPerCycle
 * @returns {() => void} A function that makes a stalled machine try again in its next cycle.
 */
function clockMachine({ clock }, pio, machine, nanosPerCycle) {
  const divider = () =>
    (machine.clockDivInt || LARGEST_DIVIDER) + machine.clockDivFrac / DIVIDER_FRACTIONS;
  const endStall = machine.checkWait.bind(machine);
  /** @type {'idle' | 'scheduled' | 'stepping'} */
  let state = 'idle';
  /** When the next instruction is due, in cycles of the system clock. */
  let due = 0;

  const schedule = () => {
    state = 'scheduled';
    alarm.schedule(Math.ceil(due) * nanosPerCycle - clock.nanos);
  };
  const wake = () => {
    if (state !== 'idle' || !machine.enabled) return;
    due = (Math.floor(clock.nanos / nanosPerCycle / divider()) + 1) * divider();
    schedule();
  };
  const alarm = clock.createAlarm(() => {
    state = 'stepping';
    const before = machine.cycles;
    if (machine.enabled && machine.waiting) {
      endStall();
      // The stalled instruction completes in this cycle, which rp2040js does not count.
      machine.cycles++;
    } else if (machine.enabled) {
      machine.step();
    }
    pio.checkChangedPins();
    state = 'idle';
    if (machine.enabled && !machine.waiting) {
      due += (machine.cycles - before) * divider();
      schedule();
    }
  });
  machine.checkWait = () => (state === 'stepping' ? endStall() : wake());
  return wake;
}
