/** The buffers that the editor can show, and what is done to a whole one: choose, keep, revert, save, share. */
import { examples } from "ozvm:examples";
import { type FileState, type Mode, UNTITLED } from "../../protocol.ts";
import type { Ask } from "../connection.ts";
import { button, byId, download, element, onClick, toast } from "../dom.ts";
import { askUser } from "../question.ts";
import { keysAfter, recall, remember, watchStorage } from "../storage.ts";
import { Buffer, DRAFTS, recallDraft } from "./buffer.ts";
import type { Editor } from "./editor.ts";
import { FileBuffer } from "./file-buffer.ts";
import { hashOfText, isCodeLink, textOfHash } from "./links.ts";

const LINKS = "link:";

export class Shelf {
  file: FileBuffer | undefined;
  private readonly picker = byId<HTMLSelectElement>("buffers");
  private readonly buffers: Buffer[];
  private mode: Mode | undefined;

  constructor(
    private readonly editor: Editor,
    private readonly ask: Ask,
  ) {
    const [welcome, ...others] = examples;
    this.buffers = [
      new Buffer("own", "own", UNTITLED, "My text", welcome.text),
      ...others.map(({ name, title, text }) => new Buffer("example", `example:${name}`, name, title, text)),
    ];
    this.picker.onchange = () => {
      // A reload is to come back to this buffer, and not to the link's.
      history.replaceState(null, "", location.pathname + location.search);
      remember(this.lastShownKey, this.picker.value);
      editor.show(this.buffers.find(({ key }) => key === this.picker.value) as Buffer);
    };
    onClick("revert", () => this.revert());
    onClick("save", () => this.save());
    onClick("share", () => void this.share());
    watchStorage((key) => this.catchUp(key));
    addEventListener("hashchange", () => void this.openLink());
    addEventListener("beforeunload", (event) => {
      if (this.file?.isEdited || this.buffers.some(({ isAtRisk }) => isAtRisk)) event.preventDefault();
    });
  }

  /** Called for each connection, so also when the editor already has the file. */
  welcome(mode: Mode, file: FileState | undefined): void {
    const isFirst = this.mode === undefined;
    this.mode = mode;
    if (file) (this.file ?? this.openFile(file)).follow(file);
    if (!isFirst) return;
    this.recallLinks();
    this.fillPicker();
    const last = this.buffers.find(({ key }) => key === recall(this.lastShownKey));
    this.editor.show(last ?? this.buffers[0]);
    // On a touch screen the keyboard would cover half of the page.
    if (matchMedia("(pointer: fine)").matches) this.editor.focus();
    void this.openLink();
  }

  edited(buffer: Buffer): void {
    buffer.store();
    this.describe(buffer);
  }

  describe(buffer: Buffer): void {
    this.picker.value = buffer.key;
    byId("revert").hidden = !buffer.isEdited || buffer.kind === "own";
    byId("save").classList.toggle("has-news", buffer === this.file && buffer.isEdited);
    byId("save").title = `${buffer === this.file ? "Save the file" : "Download this text"} (Ctrl+S)`;
    byId("buffer-note").replaceChildren(...this.notesOn(buffer).map((note) => element("span", "", ...note)));
  }

  save(): void {
    const shown = this.editor.buffer;
    if (shown === undefined) return;
    if (shown === this.file) this.file.save();
    else {
      download(shown.name, "text/plain", shown.text);
      shown.isAtRisk = false;
      this.describe(shown);
    }
  }

  private openFile(state: FileState): FileBuffer {
    const file = new FileBuffer(state, this.ask, () => this.editor.refresh());
    this.file = file;
    this.buffers.unshift(file);
    this.editor.setFileName(file.name);
    document.title = `${file.name} · ozvm`;
    return file;
  }

  private revert(): void {
    const { shown, editor } = this;
    const revert = (): void => {
      editor.show(shown);
      editor.replaceText(shown.original);
      editor.focus();
    };
    askUser({
      title: `Drop your edits to “${shown.title}”?`,
      text: "Undo brings them back, until you leave the page.",
      choices: { Revert: revert },
    });
  }

  /** Two tabs with the same buffer would otherwise overwrite each other's edits. */
  private catchUp(key: string | undefined): void {
    for (const buffer of this.buffers) {
      // Edits that are in no storage are in this tab alone.
      if (key === undefined && buffer.isEdited) buffer.store();
      else if (key === DRAFTS + buffer.key && !buffer.isAtRisk) buffer.load();
    }
    this.recallLinks();
    this.editor.refresh();
  }

  private get shown(): Buffer {
    return this.editor.buffer as Buffer;
  }

  private get lastShownKey(): string {
    return `shown:${this.file?.key ?? ""}`;
  }

  private notesOn(buffer: Buffer): (Node | string)[][] {
    const { file } = this;
    const notes: (Node | string)[][] = [];
    if (buffer.kind === "link") {
      const powers = this.mode === "server" ? " It could then read and change your files." : "";
      notes.push([`This text came in a link. Nothing runs until you feed it.${powers}`]);
    }
    if (buffer === file && file.conflict)
      notes.push([`${file.conflict}. `, button("link", "Choose what to keep", () => file.resolve())]);
    if (buffer.isAtRisk)
      notes.push(["This browser does not keep your text. Save it before you leave the page."]);
    return notes;
  }

  /** The edits to a link's text have that text as their base, so they do not need the link. */
  private recallLinks(): void {
    for (const key of keysAfter(DRAFTS + LINKS).map((rest) => LINKS + rest)) {
      if (this.buffers.some((buffer) => buffer.key === key)) continue;
      const draft = recallDraft(key);
      if (draft) this.addLink(key, draft.base);
    }
  }

  private addLink(key: string, text: string): Buffer {
    const count = this.buffers.filter(({ kind }) => kind === "link").length;
    const title = count === 0 ? "From a link" : `From a link (${count + 1})`;
    const buffer = new Buffer("link", key, "link.oz", title, text);
    this.buffers.push(buffer);
    this.fillPicker();
    return buffer;
  }

  private fillPicker(): void {
    const options = (isExample: boolean): HTMLOptionElement[] =>
      this.buffers.flatMap(({ kind, title, key }) =>
        (kind === "example") === isExample ? new Option(title, key) : [],
      );
    const group = element("optgroup", "", ...options(true));
    group.label = "Examples";
    this.picker.replaceChildren(...options(false), group);
  }

  private async openLink(): Promise<void> {
    const { hash } = location;
    if (!isCodeLink(hash)) return;
    const text = await textOfHash(hash).catch(() => undefined);
    if (text === undefined) return toast("The text in this link is damaged or cut short.");
    // The packed text ends in its checksum.
    const key = `${LINKS}${hash.length}:${hash.slice(-12)}`;
    this.editor.show(this.buffers.find((other) => other.key === key) ?? this.addLink(key, text));
  }

  private async share(): Promise<void> {
    const { guestPath } = document.body.dataset;
    const field = byId<HTMLInputElement>("share-link");
    field.value = new URL((guestPath ?? "") + (await hashOfText(this.shown.text)), location.href).href;
    byId("share-local").hidden = guestPath === undefined;
    byId<HTMLDialogElement>("share-dialog").showModal();
    field.select();
    onClick("copy-link", async () => {
      try {
        await navigator.clipboard.writeText(field.value);
        toast("The link is copied.");
      } catch {
        toast("This browser does not let the page copy. Select the link and copy it yourself.");
      }
    });
  }
}
