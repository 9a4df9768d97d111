// Connects a trace to the pins that the benchmark and every RP2040 example use.

import { GPIOPinState, I2CMode } from 'rp2040js';

/** @typedef {import('rp2040js').RP2040} RP2040 */
/** @typedef {import('./trace.js').Trace} Trace */

const PIN = { sda: 4, scl: 5, cs: 17, sck: 18, mosi: 19, dc: 20, reset: 21 };
const FUNCTION = { spi: 1, i2c: 3 };
const I2C_ADDRESS = 0x3c;
const I2C_CLOCKS_PER_BYTE = 9;
/** The bits of an I2C control byte. */
const CONTROL = { oneByteFollows: 0x80, data: 0x40 };

/**
 * @param {RP2040} mcu
 * @param {Trace} trace
 */
export function connect(mcu, trace) {
  mcu.gpio[PIN.reset].addListener((state) => {
    if (state === GPIOPinState.Low || state === GPIOPinState.High) {
      trace.reset(mcu.clock.nanos, state === GPIOPinState.High);
    }
  });
  connectSpi(mcu, trace);
  connectI2c(mcu, trace);
}

/**
 * @param {RP2040} mcu
 * @param {number[]} pins
 * @param {number} wanted
 */
function requireFunction(mcu, pins, wanted) {
  const wrong = pins.find((pin) => mcu.gpio[pin].functionSelect !== wanted);
  if (wrong !== undefined) throw new Error(`GP${wrong} is not connected to its bus`);
}

/**
 * Listens to SPI0. A write is the bytes of one D/C level within one CS pulse.
 * @param {RP2040} mcu
 * @param {Trace} trace
 */
function connectSpi(mcu, trace) {
  const { clock, gpio } = mcu;
  const spi = mcu.spi[0];
  /** @type {Parameters<Trace['write']>[0] | undefined} */
  let write;
  let shifting = { byte: 0, start: 0 };

  const finishWrite = () => {
    if (write) trace.write(write);
    write = undefined;
  };
  // The controllers sample D/C with a byte's last bit.
  const lastBit = clock.createAlarm(() => {
    if (gpio[PIN.cs].value !== GPIOPinState.Low) throw new Error('a byte was sent with CS high');
    const isData = gpio[PIN.dc].value === GPIOPinState.High;
    if (write?.isData !== isData) {
      finishWrite();
      requireFunction(mcu, [PIN.sck, PIN.mosi], FUNCTION.spi);
    }
    write ??= { start: shifting.start, end: 0, clockHz: spi.clockFrequency, isData, bytes: [] };
    write.bytes.push(shifting.byte);
    write.end = clock.nanos;
    spi.completeTransmit(0);
  });
  spi.onTransmit = (byte) => {
    shifting = { byte, start: clock.nanos };
    lastBit.schedule(8e9 / spi.clockFrequency);
  };
  gpio[PIN.cs].addListener(finishWrite);
}

/**
 * Listens to I2C0, as a display that acknowledges writes to its address.
 * @param {RP2040} mcu
 * @param {Trace} trace
 */
function connectI2c(mcu, trace) {
  const { clock } = mcu;
  const i2c = mcu.i2c[0];
  const clockHz = () => mcu.clkSys / (i2c.sclLowPeriod + i2c.sclHighPeriod);
  /** @param {() => void} then */
  const afterOneByte = (then) =>
    clock.createAlarm(then).schedule((I2C_CLOCKS_PER_BYTE * 1e9) / clockHz());
  /** @type {number[]} */
  let payload = [];
  let start = 0;

  const finishTransfer = () => {
    for (const run of withoutControlBytes(payload)) {
      trace.write({ start, end: clock.nanos, clockHz: clockHz(), ...run });
    }
    payload = [];
  };
  i2c.onConnect = (address, mode) => {
    finishTransfer();
    requireFunction(mcu, [PIN.sda, PIN.scl], FUNCTION.i2c);
    start = clock.nanos;
    afterOneByte(() => i2c.completeConnect(address === I2C_ADDRESS && mode === I2CMode.Write));
  };
  i2c.onWriteByte = (byte) => {
    payload.push(byte);
    afterOneByte(() => i2c.completeWrite(true));
  };
  i2c.onStop = () => {
    finishTransfer();
    i2c.completeStop();
  };
}

/**
 * Splits an I2C transfer into commands and data, as its control bytes direct.
 * @param {number[]} payload
 * @returns {Generator<{isData: boolean, bytes: number[]}>}
 */
function* withoutControlBytes(payload) {
  for (let at = 0; at + 1 < payload.length; ) {
    const control = payload[at++];
    const end = control & CONTROL.oneByteFollows ? at + 1 : payload.length;
    yield { isData: (control & CONTROL.data) !== 0, bytes: payload.slice(at, end) };
    at = end;
  }
}
