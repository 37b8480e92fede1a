/**
 * The program's output on its way to the caller. It lies in shared memory from the moment that it is written, so the
 * caller can take all of it when it stops the worker, whatever that is doing.
 *
 * The ring holds pieces: a unit with the stream and the length, then the text in UTF-16. None goes round its end.
 */
const UNITS = 1 << 17;
const IS_ERROR = 1 << 15;
const MAX_PIECE = IS_ERROR - 1;

/** Two positions come before the ring. They count units from the first output on, modulo 2^32. */
const WRITTEN = 0;
const TAKEN = 1;
const START = 8;

export type Stream = "stdout" | "stderr";

const offsetOf = (position: number): number => position & (UNITS - 1);
const isLeadSurrogate = (unit: number): boolean => (unit & 0xfc00) === 0xd800;

export class OutputRing {
  private readonly positions: Int32Array;
  private readonly units: Uint16Array;

  constructor(readonly memory = new SharedArrayBuffer(START + 2 * UNITS)) {
    this.positions = new Int32Array(memory, 0, 2);
    this.units = new Uint16Array(memory, START);
  }

  get written(): number {
    return Atomics.load(this.positions, WRITTEN);
  }

  /** When the ring is full it calls `whenFull` and waits, so that a program cannot fill the caller's memory. */
  write(stream: Stream, text: string, whenFull: () => void): void {
    for (let done = 0; done < text.length; ) {
      const { written, positions, units } = this;
      let length = Math.min(text.length - done, MAX_PIECE, UNITS - 1 - offsetOf(written));
      if (length > 0 && done + length < text.length && isLeadSurrogate(text.charCodeAt(done + length - 1)))
        length--;
      const end = (written + 1 + length) | 0;
      for (let taken = this.taken; ((end - taken) | 0) > UNITS; taken = this.taken) {
        whenFull();
        Atomics.wait(positions, TAKEN, taken);
      }
      const start = offsetOf(written) + 1;
      units[start - 1] = length | (stream === "stderr" ? IS_ERROR : 0);
      for (let at = 0; at < length; at++) units[start + at] = text.charCodeAt(done + at);
      Atomics.store(positions, WRITTEN, end);
      done += length;
    }
  }

  /** Takes what lies before a position, as runs of one stream each. */
  take(end: number): { readonly stream: Stream; readonly text: string }[] {
    const runs: { readonly stream: Stream; readonly texts: string[] }[] = [];
    let position = this.taken;
    while (((end - position) | 0) > 0) {
      // Decoding has a fixed cost, so many pieces are decoded at once.
      const start = offsetOf(position);
      const count = Math.min((end - position) | 0, UNITS - start);
      const pieces = Buffer.from(this.memory, START + 2 * start, 2 * count).toString("utf16le");
      for (let at = 0; at < count; ) {
        const header = pieces.charCodeAt(at++);
        const stream = header & IS_ERROR ? "stderr" : "stdout";
        const text = pieces.slice(at, at + (header & MAX_PIECE));
        if (runs.at(-1)?.stream === stream) runs[runs.length - 1].texts.push(text);
        else if (text !== "") runs.push({ stream, texts: [text] });
        at += text.length;
      }
      position = (position + count) | 0;
    }
    Atomics.store(this.positions, TAKEN, position);
    Atomics.notify(this.positions, TAKEN);
    return runs.map(({ stream, texts }) => ({ stream, text: texts.join("") }));
  }

  private get taken(): number {
    return Atomics.load(this.positions, TAKEN);
  }
}
