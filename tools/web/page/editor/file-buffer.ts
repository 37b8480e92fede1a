/**
 * The buffer of FILE. Without edits it follows the file. With edits, its `base` moves only when the file has
 * taken them or the person has given them up, so no number of saves gets past a change that was made outside.
 */
import type { FileState, SaveAnswer } from "../../protocol.ts";
import type { Ask } from "../connection.ts";
import { download, toast } from "../dom.ts";
import { askUser, isAsking } from "../question.ts";
import { Buffer, recallDraft } from "./buffer.ts";

/** How long a save may go unanswered, in milliseconds. */
const PATIENCE = 10_000;

export class FileBuffer extends Buffer {
  private exists = true;
  /** The server answers every page, and only the one with the ticket takes the answer for its own. */
  private saving: { ticket: number; base: string; timer: ReturnType<typeof setTimeout> } | undefined;
  /** A save that starts before the last one is answered would not know its base, so it waits. */
  private savesAgain = false;

  /** Call `follow` next. `changed` is called when anything but an edit has changed the buffer. */
  constructor(
    { path, text }: FileState,
    private readonly ask: Ask,
    private readonly changed: () => void,
  ) {
    const name = path.slice(path.lastIndexOf("/") + 1);
    super("file", `file:${path}`, name, name, text);
  }

  /** What has happened to the file behind the edits, if anything. */
  get conflict(): string | undefined {
    if (this.base === this.original) return undefined;
    return `${this.name} ${this.exists ? "has changed on disk" : "was deleted or moved"}`;
  }

  /** Of a file that is gone or emptied, the editor may have the last copy, so that is kept like an edit. */
  follow({ text, exists, encoding }: FileState): void {
    // Another tab may have stored newer edits, of which this one has yet to hear.
    const isBehind = (recallDraft(this.key)?.text ?? this.text) !== this.text && !this.isAtRisk;
    const wasEdited = this.isEdited;
    const isUntouched = this.text === this.base;
    this.original = text;
    this.exists = exists;
    this.encoding = encoding;
    if (isUntouched && text !== "") this.text = text;
    if (!this.isEdited) this.base = text;
    if (!isBehind && !(wasEdited && this.isEdited)) this.store();
    this.changed();
  }

  save(): void {
    if (this.saving) this.savesAgain = true;
    else if (!isAsking()) this.write(this.base);
  }

  answered(answer: SaveAnswer): void {
    if (this.saving === undefined || answer.ticket !== this.saving.ticket) return;
    const { base } = this.saving;
    const savesAgain = this.endSaving();
    if (answer.type === "saved") {
      this.base = this.original = answer.text;
      this.store();
      this.changed();
      toast(`Saved ${this.name}.`);
      if (savesAgain && this.isEdited) this.save();
    } else if (answer.onDisk !== undefined) this.resolve();
    else if (answer.needsUtf8) this.fail(answer.reason, { "Save as UTF-8": () => this.write(base, true) });
    else this.fail(answer.reason);
  }

  /** The server cannot be reached, or has refused a request. */
  unanswered(reason: string): void {
    if (this.saving === undefined) return;
    this.endSaving();
    this.fail(reason);
  }

  /** Replace holds for the file as it is now. If that changes again meanwhile, the question is asked again. */
  resolve(): void {
    const { original, exists } = this;
    const replace = (): void => this.write(original);
    const title = this.conflict ?? `${this.name} has changed on disk`;
    if (exists) {
      const text = "Replace writes your text over that change. Load from disk drops your unsaved edits.";
      askUser({ title, text, choices: { Replace: replace, "Load from disk": () => this.loadFromDisk() } });
    } else
      askUser({ title, text: "Your text is still in the editor.", choices: { "Save it again": replace } });
  }

  private loadFromDisk(): void {
    this.text = this.original;
    this.store();
    this.changed();
  }

  private write(base: string, asUtf8 = false): void {
    const ticket = Math.floor(Math.random() * 2 ** 30);
    const timer = setTimeout(() => this.unanswered("ozvm does not answer."), PATIENCE);
    this.saving = { ticket, base, timer };
    this.ask({ type: "save", text: this.text, base, ticket, asUtf8 });
  }

  /** True if another save was waiting. */
  private endSaving(): boolean {
    const { savesAgain } = this;
    clearTimeout(this.saving?.timer);
    this.saving = undefined;
    this.savesAgain = false;
    return savesAgain;
  }

  private fail(reason: string, remedies: Record<string, () => void> = {}): void {
    const choices = { ...remedies, "Download a copy": () => download(this.name, "text/plain", this.text) };
    askUser({ title: `${this.name} is not saved`, text: reason, choices });
  }
}
