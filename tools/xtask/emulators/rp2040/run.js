// Runs firmware on an emulated RP2040. Reads a job from stdin and prints the outcome, both as
// JSON; `tools/xtask/src/rp2040.rs` describes their fields.

import { readFileSync } from 'node:fs';
import { Simulator } from 'rp2040js';
import { connectParallel } from './parallel.js';
import { clockPio } from './pio.js';
import { Probe } from './probe.js';
import { Trace } from './trace.js';
import { connect } from './wiring.js';

const FLASH = 0x10000000;
/** The run starts from here. It skips the second-stage boot loader, which needs the boot ROM. */
const VECTOR_TABLE = FLASH + 0x100;
const NANOS_PER_CYCLE = 8;
const SEV = 0xbf40;

/** @type {{segments: [number, number[]][], arguments: number[], inputs: [number, number, boolean][], profile: boolean, limit_nanos: number}} */
const job = JSON.parse(readFileSync(0, 'utf8'));
const { rp2040: mcu, clock } = new Simulator();
const { core } = mcu;
const trace = new Trace();
const probe = new Probe(mcu, trace, job);

const ignore = () => {};
mcu.logger = { debug: ignore, info: ignore, warn: ignore, error: ignore };
mcu.peripherals[Probe.KEY] = probe;
clockPio(mcu, NANOS_PER_CYCLE);
connect(mcu, trace);
const strobe = connectParallel(mcu, trace);
for (const [address, bytes] of job.segments) mcu.flash.set(bytes, address - FLASH);
for (const [millis, pin, isHigh] of job.inputs) {
  clock.createAlarm(() => mcu.gpio[pin].setInputValue(isHigh)).schedule(millis * 1e6);
}
core.VTOR = VECTOR_TABLE;
core.SP = mcu.readUint32(VECTOR_TABLE);
core.PC = mcu.readUint32(VECTOR_TABLE + 4) & ~1;

try {
  while (!probe.finished && clock.nanos < job.limit_nanos) {
    if (core.waiting) {
      const nanos = Math.min(clock.nanosToNextAlarm || NANOS_PER_CYCLE, job.limit_nanos - clock.nanos);
      clock.tick(nanos);
      probe.slept(nanos);
      continue;
    }
    const address = core.PC;
    if (address < FLASH) throw new Error('the firmware called the boot ROM, which is not emulated');
    // rp2040js ignores SEV, but Embassy's executor relies on it to keep its next WFE from sleeping.
    if (mcu.readUint16(address) === SEV) core.eventRegistered = true;
    const cycles = core.executeInstruction();
    if (probe.measuring) probe.executed(address, cycles);
    clock.tick(cycles * NANOS_PER_CYCLE);
  }
  trace.waitUntil(clock.nanos);
  const outcome = {
    trace: trace.toString(),
    clock_hz: trace.clockHz,
    strobe: strobe(),
    display_bytes: probe.displayBytes,
    measurements: probe.measurements,
  };
  console.log(JSON.stringify(outcome));
} catch (error) {
  console.error(`at ${Math.round(clock.micros)} us: ${error.message}`);
  process.exitCode = 1;
}
