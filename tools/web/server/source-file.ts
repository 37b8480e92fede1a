/** The FILE of `ozvm --web`: reads it, watches it, and saves it. */
import {
  closeSync,
  constants,
  existsSync,
  fsyncSync,
  ftruncateSync,
  openSync,
  statSync,
  watchFile,
  writeSync,
} from "node:fs";
import { isBytecode, isMozartBinary } from "../../../vm/bytecode/reader.ts";
import { nodeFiles, reasonOf } from "../../node/files.ts";
import { shown } from "../../session/file-system.ts";
import { folderOf } from "../../session/paths.ts";
import { UserError } from "../../session/user-error.ts";
import type { FileState, SaveRequest, Send } from "../protocol.ts";
import { encodeAsUtf8, encodeLike, encodingOf, misfit, textOf } from "./encoding.ts";

/** In milliseconds. Unlike events, looking follows a link, a file that is replaced, and a network's disk. */
const WATCH_INTERVAL = 400;
const WRITE_BITS = 0o222;
const NOTHING = Buffer.alloc(0);

export class SourceFile {
  /** As it was last read. */
  state: FileState;

  /** Throws a `UserError` if the file cannot be edited. It need not exist yet. */
  constructor(
    private readonly path: string,
    private readonly send: Send,
  ) {
    if (!existsSync(folderOf(path))) this.refuse("its folder does not exist");
    this.state = this.stateOf(this.read());
    watchFile(path, { interval: WATCH_INTERVAL, persistent: false }, () => this.look());
  }

  /** Tells the pages of a change. Why the file cannot be read is said when it is saved. */
  look(): void {
    try {
      this.note(this.read());
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
    }
  }

  save({ text, base, ticket, asUtf8 }: SaveRequest): void {
    try {
      const old = this.read();
      this.note(old);
      const onDisk = this.state.text;
      if (onDisk !== base && onDisk !== text) {
        const reason = `The file was ${old ? "changed" : "deleted"} by another program.`;
        this.send({ type: "unsaved", ticket, reason, onDisk });
        return;
      }
      const bytes = (asUtf8 ? encodeAsUtf8 : encodeLike)(old ?? NOTHING, text);
      if (bytes === undefined) {
        this.send({ type: "unsaved", ticket, reason: misfit(old ?? NOTHING, text), needsUtf8: true });
        return;
      }
      if (!old?.equals(bytes)) this.write(old, bytes);
      this.send({ type: "saved", ticket, text });
      this.note(bytes);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      this.send({ type: "unsaved", ticket, reason: error.message });
    }
  }

  private note(bytes: Buffer | undefined): void {
    const [old, file] = [this.state, this.stateOf(bytes)];
    this.state = file;
    if (file.text !== old.text || file.exists !== old.exists || file.encoding !== old.encoding)
      this.send({ type: "file", file });
  }

  private stateOf(bytes: Buffer | undefined): FileState {
    const content = bytes ?? NOTHING;
    return { path: this.path, text: textOf(content), exists: !!bytes, encoding: encodingOf(content) };
  }

  private read(): Buffer | undefined {
    if (!existsSync(this.path)) return undefined;
    // Reading one would hold up the server until something writes to it.
    if (statSync(this.path, { throwIfNoEntry: false })?.isFIFO()) this.refuse("this is a pipe, not a file");
    const bytes = Buffer.from(nodeFiles.read(this.path));
    if (isBytecode(bytes) || isMozartBinary(bytes))
      this.refuse("this file is compiled; --web opens source text");
    return bytes;
  }

  private write(old: Buffer | undefined, bytes: Buffer): void {
    try {
      // The system would not stop root.
      if (old && (statSync(this.path).mode & WRITE_BITS) === 0) throw new Error("it is read-only");
      overwrite(this.path, old ?? NOTHING, bytes);
    } catch (error) {
      this.refuse(`cannot write this file: ${reasonOf(error)}`);
    }
  }

  private refuse(reason: string): never {
    throw new UserError(`${shown(nodeFiles, this.path)}: error: ${reason}`);
  }
}

/**
 * Writes in place: a new file under the old name would not have its owner, mode, attributes and other names.
 * The file grows first, so that a full disk shows before any old byte is touched.
 */
function overwrite(path: string, old: Buffer, bytes: Buffer): void {
  const descriptor = openSync(path, constants.O_WRONLY | constants.O_CREAT);
  const put = (content: Buffer, from: number, to: number): void => {
    for (let at = from; at < to; ) at += writeSync(descriptor, content, at, to - at, at);
  };
  try {
    put(bytes, old.length, bytes.length);
    put(bytes, 0, Math.min(old.length, bytes.length));
    ftruncateSync(descriptor, bytes.length);
    fsyncSync(descriptor);
  } catch (error) {
    ftruncateSync(descriptor, old.length);
    put(old, 0, old.length);
    throw error;
  } finally {
    closeSync(descriptor);
  }
}
