import { GPIOPinState } from 'rp2040js';

/** The register offsets, as in `bench/harness/src/probe.rs`. */
const REGISTER = {
  argument: 0x0,
  start: 0x4,
  drawn: 0x8,
  stop: 0xc,
  displayBytes: 0x10,
  panic: 0x14,
  lap: 0x18,
  sleep: 0x1c,
};
const STOPWATCHES = 2;
/** Firmware that must also run on a board holds this GPIO high for the time of a measurement. */
const MEASURE_PIN = 15;

/**
 * @typedef {object} Measurement
 * @property {number} nanos
 * @property {number} flush_nanos The time from the end of the drawing to the stop mark.
 * @property {number} asleep_nanos The time that the core spent in WFE or WFI.
 * @property {number} bytes
 * @property {number} writes
 * @property {number} stack The deepest stack, in bytes below its level at the start.
 * @property {number} flush_stack The deepest stack after the drawing, or 0 if its end was not marked.
 * @property {number[]} longest_laps The longest lap of each stopwatch, in nanoseconds.
 * @property {[number, number][]} cycles Pairs of an address and the cycles that were spent there.
 */

/**
 * A peripheral that no real RP2040 has. The firmware reads its arguments from it, and writes to it
 * to start and stop a measurement.
 */
export class Probe {
  /** rp2040js's index for a peripheral at 0x40070000, an address that the RP2040 does not use. */
  static KEY = 0x40070;

  /** @type {Measurement[]} */
  measurements = [];
  displayBytes = 0;
  /** Set once the firmware asks for an argument and none is left. */
  finished = false;
  measuring = false;

  #mcu;
  #trace;
  #arguments;
  #start = { nanos: 0, bytes: 0, writes: 0, sp: 0 };
  #drawnAt = 0;
  /** @type {{since: number, longest: number}[]} */
  #stopwatches = [];
  #asleepNanos = 0;
  #lowestSp = 0;
  /** @type {number | undefined} */
  #lowestSpWhileDrawing;
  /** @type {Map<number, number> | undefined} */
  #cycles;

  /**
   * @param {import('rp2040js').RP2040} mcu
   * @param {import('./trace.js').Trace} trace
   * @param {{arguments: number[], profile: boolean}} job
   */
  constructor(mcu, trace, job) {
    this.#mcu = mcu;
    this.#trace = trace;
    this.#arguments = [...job.arguments];
    this.#cycles = job.profile ? new Map() : undefined;
    mcu.gpio[MEASURE_PIN].addListener((state, before) => {
      if (state === GPIOPinState.High) this.#begin(mcu.clock.nanos);
      else if (before === GPIOPinState.High) this.#end(mcu.clock.nanos);
    });
  }

  /**
   * Records time that passed while the core was asleep.
   * @param {number} nanos
   */
  slept(nanos) {
    this.#asleepNanos += nanos;
  }

  /**
   * Records the stack and the cycles of an instruction that ran during a measurement.
   * @param {number} address
   * @param {number} cycles
   */
  executed(address, cycles) {
    this.#lowestSp = Math.min(this.#lowestSp, this.#mcu.core.SP);
    this.#cycles?.set(address, (this.#cycles.get(address) ?? 0) + cycles);
  }

  readUint32() {
    this.finished = this.#arguments.length === 0;
    return this.#arguments.shift() ?? 0;
  }

  /**
   * @param {number} offset
   * @param {number} value
   */
  writeUint32Atomic(offset, value) {
    const now = this.#mcu.clock.nanos;
    switch (offset) {
      case REGISTER.start:
        return this.#begin(now);
      case REGISTER.drawn:
        this.#drawnAt = now;
        this.#lowestSpWhileDrawing = this.#lowestSp;
        this.#lowestSp = this.#mcu.core.SP;
        return;
      case REGISTER.stop:
        return this.#end(now);
      case REGISTER.displayBytes:
        this.displayBytes = value;
        return;
      case REGISTER.lap:
        if (this.measuring) endLap(this.#stopwatches[value], now);
        return;
      case REGISTER.sleep:
        return this.#mcu.clock.tick(value);
      case REGISTER.panic:
        throw new Error('the firmware panicked');
      default:
        throw new Error(`the probe has no register at offset ${offset}`);
    }
  }

  /** @param {number} now */
  #begin(now) {
    const { bytes, writes } = this.#trace;
    this.#trace.waitUntil(now);
    this.#trace.comment('measurement starts');
    this.#start = { nanos: now, bytes, writes, sp: this.#mcu.core.SP };
    this.#drawnAt = now;
    this.#stopwatches = Array.from({ length: STOPWATCHES }, () => ({ since: now, longest: 0 }));
    this.#asleepNanos = 0;
    this.#lowestSp = this.#start.sp;
    this.#lowestSpWhileDrawing = undefined;
    this.#cycles?.clear();
    this.measuring = true;
  }

  /** @param {number} now */
  #end(now) {
    this.measuring = false;
    this.#trace.waitUntil(now);
    this.#trace.comment('measurement stops');
    this.measurements.push({
      nanos: Math.round(now - this.#start.nanos),
      flush_nanos: Math.round(now - this.#drawnAt),
      asleep_nanos: Math.round(this.#asleepNanos),
      bytes: this.#trace.bytes - this.#start.bytes,
      writes: this.#trace.writes - this.#start.writes,
      stack: this.#start.sp - Math.min(this.#lowestSp, this.#lowestSpWhileDrawing ?? Infinity),
      flush_stack: this.#lowestSpWhileDrawing === undefined ? 0 : this.#start.sp - this.#lowestSp,
      longest_laps: this.#stopwatches.map((stopwatch) => endLap(stopwatch, now)),
      cycles: [...(this.#cycles ?? [])],
    });
  }
}

/**
 * Ends a lap and starts the next. Returns the longest lap so far.
 * @param {{since: number, longest: number}} stopwatch
 * @param {number} now
 */
function endLap(stopwatch, now) {
  stopwatch.longest = Math.max(stopwatch.longest, Math.round(now - stopwatch.since));
  stopwatch.since = now;
  return stopwatch.longest;
}
