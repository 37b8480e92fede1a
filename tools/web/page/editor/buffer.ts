/** One of the editor's texts: the person's own, a file, an example, or what came in a link. */
import type { EditorState } from "@codemirror/state";
import type { Encoding } from "../../protocol.ts";
import { recall, remember } from "../storage.ts";

export type BufferKind = "own" | "file" | "example" | "link";

/** The browser keeps a buffer's edits under this and the buffer's key. */
export const DRAFTS = "text:";

interface Draft {
  readonly text: string;
  readonly base: string;
}

export function recallDraft(key: string): Draft | undefined {
  try {
    const { text, base } = JSON.parse(recall(DRAFTS + key) ?? "");
    return typeof text === "string" && typeof base === "string" ? { text, base } : undefined;
  } catch {
    return undefined;
  }
}

export class Buffer {
  /** Its undo history and marks, while another buffer is shown. */
  state: EditorState | undefined;
  text: string;
  /** The original that the edits started from. A file may have changed since. */
  base: string;
  encoding: Encoding = "UTF-8";
  /** Set while it has edits that the browser has refused to keep, and that were not downloaded. */
  isAtRisk = false;

  /** `name` stands in messages, and `key` tells it from all others in the browser's storage. */
  constructor(
    readonly kind: BufferKind,
    readonly key: string,
    readonly name: string,
    readonly title: string,
    public original: string,
  ) {
    this.text = this.base = original;
    this.load();
  }

  /** Takes the edits that the browser has kept, or the original if there are none. */
  load(): void {
    const draft = recallDraft(this.key);
    this.text = draft?.text ?? this.original;
    this.base = draft && this.isEdited ? draft.base : this.original;
  }

  get isEdited(): boolean {
    return this.text !== this.original;
  }

  store(): void {
    if (!this.isEdited) this.base = this.original;
    const { text, base, isEdited } = this;
    const isKept = remember(DRAFTS + this.key, isEdited ? JSON.stringify({ text, base }) : undefined);
    this.isAtRisk = isEdited && !isKept;
  }
}
