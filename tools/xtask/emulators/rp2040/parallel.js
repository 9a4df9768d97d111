// Listens to an 8080 bus on the pins that the benchmark and the PIO example use.

import { GPIOPinState } from 'rp2040js';

const PIN = { d0: 6, wr: 16, cs: 17, dc: 20 };
const DATA_LINES = 8;
/** The fields of `Strobe` in `tools/xtask/src/rp2040.rs`. */
const TIMES = /** @type {const} */ (['cycle', 'low', 'high', 'data_setup', 'data_hold', 'dc_setup', 'cs_hold']);

/**
 * Records the bytes of each CS pulse as one write, and measures the timing of the pins.
 * @param {import('rp2040js').RP2040} mcu
 * @param {import('./trace.js').Trace} trace
 * @returns {() => Record<string, number> | null} A function that returns the shortest times so
 *   far in nanoseconds, or null if the bus was not used.
 */
export function connectParallel({ clock, gpio }, trace) {
  const least = Object.fromEntries(TIMES.map((name) => [name, Infinity]));
  const last = { fall: -Infinity, rise: -Infinity, data: -Infinity, dc: -Infinity };
  /** @param {(typeof TIMES)[number]} name @param {number} since */
  const note = (name, since) => (least[name] = Math.min(least[name], Math.floor(clock.nanos - since)));
  /** @param {number} pin */
  const isHigh = (pin) => gpio[pin].value === GPIOPinState.High;
  // Until the first pulse, the firmware may still be setting up its pins, or may be using SPI.
  const isInUse = () => last.fall > -Infinity;
  /** @param {string} name */
  const requireWrHigh = (name) => {
    if (isInUse() && !isHigh(PIN.wr)) throw new Error(`${name} changed while WR was low`);
  };
  /** @type {Parameters<typeof trace.write>[0] | undefined} */
  let write;
  let byte = 0;

  for (let line = 0; line < DATA_LINES; line++) {
    gpio[PIN.d0 + line].addListener((state) => {
      byte = state === GPIOPinState.High ? byte | (1 << line) : byte & ~(1 << line);
      note('data_hold', last.rise);
      last.data = clock.nanos;
    });
  }
  gpio[PIN.wr].addListener((state, before) => {
    if (gpio[PIN.cs].value !== GPIOPinState.Low) {
      if (isInUse()) throw new Error('WR changed while CS was high');
      return;
    }
    if (state === GPIOPinState.Low) {
      note('high', last.rise);
      note('cycle', last.fall);
      note('dc_setup', last.dc);
      last.fall = clock.nanos;
    } else if (before === GPIOPinState.Low) {
      note('low', last.fall);
      note('cycle', last.rise);
      note('data_setup', last.data);
      last.rise = clock.nanos;
      write ??= { start: last.fall, end: 0, clockHz: 0, isData: isHigh(PIN.dc), bytes: [] };
      if (write.isData !== isHigh(PIN.dc)) throw new Error('D/C changed while CS was low');
      write.bytes.push(byte);
      write.end = clock.nanos;
    }
  });
  // The datasheet asks for 0 ns of D/C hold and CS setup, so only the order of those edges counts.
  gpio[PIN.dc].addListener(() => {
    requireWrHigh('D/C');
    last.dc = clock.nanos;
  });
  gpio[PIN.cs].addListener(() => {
    requireWrHigh('CS');
    note('cs_hold', last.rise);
    if (write) trace.write(write);
    write = undefined;
  });
  return () => (Object.values(least).every(Number.isFinite) ? least : null);
}
