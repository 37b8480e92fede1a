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

const byteAt = (position: number): number => START + 2 * (position & (UNITS - 1));
const isLeadSurrogate = (unit: number): boolean => (unit & 0xfc00) === 0xd800;

export class OutputRing {
  private readonly positions: Int32Array;
  private readonly bytes: Buffer;

  constructor(readonly memory = new SharedArrayBuffer(START + 2 * UNITS)) {
    this.positions = new Int32Array(memory, 0, 2);
    this.bytes = Buffer.from(memory);
  }

  get written(): number {
    return Atomics.load(this.positions, WRITTEN);
  }

  /** When the ring is full it calls `whenFull` and waits, so that a program cannot fill the caller's memory. */
  write(stream: Stream, text: string, whenFull: () => void): void {
    for (let done = 0; done < text.length; ) {
      const { written, positions } = this;
      let length = Math.min(text.length - done, MAX_PIECE, UNITS - 1 - (written & (UNITS - 1)));
      if (length > 0 && done + length < text.length && isLeadSurrogate(text.charCodeAt(done + length - 1)))
        length--;
      const end = (written + 1 + length) | 0;
      for (let taken = this.taken; ((end - taken) | 0) > UNITS; taken = this.taken) {
        whenFull();
        Atomics.wait(positions, TAKEN, taken);
      }
      this.bytes.writeUInt16LE(length | (stream === "stderr" ? IS_ERROR : 0), byteAt(written));
      if (length > 0) this.bytes.write(text.slice(done, done + length), byteAt(written + 1), "utf16le");
      Atomics.store(positions, WRITTEN, end);
      done += length;
    }
  }

  /** Takes what lies before a position, as runs of one stream each. */
  take(end: number): { readonly stream: Stream; text: string }[] {
    const runs: { readonly stream: Stream; text: string }[] = [];
    let position = this.taken;
    while (((end - position) | 0) > 0) {
      const header = this.bytes.readUInt16LE(byteAt(position));
      const [stream, length] = [header & IS_ERROR ? "stderr" : "stdout", header & MAX_PIECE] as const;
      const text = this.bytes.toString("utf16le", byteAt(position + 1), byteAt(position + 1) + 2 * length);
      if (runs.at(-1)?.stream === stream) runs[runs.length - 1].text += text;
      else if (text !== "") runs.push({ stream, text });
      position = (position + 1 + length) | 0;
    }
    Atomics.store(this.positions, TAKEN, position);
    Atomics.notify(this.positions, TAKEN);
    return runs;
  }

  private get taken(): number {
    return Atomics.load(this.positions, TAKEN);
  }
}
