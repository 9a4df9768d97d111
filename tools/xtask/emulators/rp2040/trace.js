/** Collects what a display receives, in the text format that `oled-sim` replays. */
export class Trace {
  /** @type {string[]} */
  #lines = [];
  /** When the last event ended, in nanoseconds. */
  #idleSince = 0;
  /** Bytes and bus writes so far. */
  bytes = 0;
  writes = 0;
  /** The fastest bus clock so far. */
  clockHz = 0;

  /**
   * @param {number} now
   * @param {boolean} high
   */
  reset(now, high) {
    this.waitUntil(now);
    this.#lines.push(`R ${high ? 1 : 0}`);
  }

  /**
   * Records one bus write.
   * @param {{start: number, end: number, clockHz: number, isData: boolean, bytes: number[]}} write
   */
  write({ start, end, clockHz, isData, bytes }) {
    this.waitUntil(start);
    const hex = bytes.map((byte) => byte.toString(16).padStart(2, '0'));
    this.#lines.push(`${isData ? 'D' : 'C'} ${hex.join(' ')}`);
    this.#idleSince = end;
    this.bytes += bytes.length;
    this.writes += 1;
    this.clockHz = Math.max(this.clockHz, Math.round(clockHz));
  }

  /** @param {number} now */
  waitUntil(now) {
    const nanos = Math.floor(now - this.#idleSince);
    if (nanos > 0) {
      this.#lines.push(`W ${nanos}`);
      this.#idleSince = now;
    }
  }

  /** @param {string} text */
  comment(text) {
    this.#lines.push(`# ${text}`);
  }

  toString() {
    return `${this.#lines.join('\n')}\n`;
  }
}
