// Listens to an 8080 bus on the pins of `bench/rp2040-hal/src/bin/parallel.rs`.

import { GPIOPinState } from 'rp2040js';

const PIN = { d0: 6, wr: 16, cs: 17, dc: 20 };
const DATA_LINES = 8;

/**
 * Records the bytes of each CS pulse as one write, and measures the timing of the pins.
 * @param {import('rp2040js').RP2040} mcu
 * @param {import('./trace.js').Trace} trace
 * @returns {() => Record<string, number> | null} A function that returns the shortest times so
 *   far in nanoseconds, or null if the bus was not used.
 */
export function connectParallel({ clock, gpio }, trace) {
  const least = { cycle: Infinity, low: Infinity, high: Infinity, data_setup: Infinity, data_hold: Infinity };
  const last = { fall: -Infinity, rise: -Infinity, change: -Infinity };
  /** @param {keyof typeof least} name @param {number} since */
  const note = (name, since) => (least[name] = Math.min(least[name], Math.floor(clock.nanos - since)));
  /** @param {number} pin */
  const isHigh = (pin) => gpio[pin].value === GPIOPinState.High;
  /** @type {Parameters<typeof trace.write>[0] | undefined} */
  let write;
  let byte = 0;

  for (let line = 0; line < DATA_LINES; line++) {
    gpio[PIN.d0 + line].addListener((state) => {
      byte = state === GPIOPinState.High ? byte | (1 << line) : byte & ~(1 << line);
      note('data_hold', last.rise);
      last.change = clock.nanos;
    });
  }
  gpio[PIN.wr].addListener((state, before) => {
    if (gpio[PIN.cs].value !== GPIOPinState.Low) return;
    if (state === GPIOPinState.Low) {
      note('high', last.rise);
      note('cycle', last.fall);
      last.fall = clock.nanos;
    } else if (before === GPIOPinState.Low) {
      note('low', last.fall);
      note('cycle', last.rise);
      note('data_setup', last.change);
      last.rise = clock.nanos;
      write ??= { start: last.fall, end: 0, clockHz: 0, isData: isHigh(PIN.dc), bytes: [] };
      if (write.isData !== isHigh(PIN.dc)) throw new Error('D/C changed while CS was low');
      write.bytes.push(byte);
      write.end = clock.nanos;
    }
  });
  gpio[PIN.cs].addListener(() => {
    if (write) trace.write(write);
    write = undefined;
  });
  return () => (Object.values(least).every(Number.isFinite) ? least : null);
}
