/** The editor: shows one buffer, feeds parts of it, and leads from messages back to their places. */
import { acceptCompletion, autocompletion } from "@codemirror/autocomplete";
import {
  defaultKeymap,
  history,
  historyKeymap,
  indentLess,
  indentMore,
  isolateHistory,
} from "@codemirror/commands";
import { bracketMatching, indentOnInput } from "@codemirror/language";
import { lintKeymap } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { EditorState, type Extension } from "@codemirror/state";
import {
  drawSelection,
  EditorView,
  highlightActiveLineGutter,
  highlightSpecialChars,
  type KeyBinding,
  keymap,
  lineNumbers,
} from "@codemirror/view";
import { UNTITLED } from "../../protocol.ts";
import { withCodes } from "../../windows-1252.ts";
import type { Ask } from "../connection.ts";
import { button, byId, onClick, setEnabled, toast } from "../dom.ts";
import type { Buffer } from "./buffer.ts";
import { Completer, enterAfterWholeName } from "./completion.ts";
import { Feeds, type Place } from "./feeds.ts";
import { oz } from "./language.ts";
import { markError, markFed, marks, markWaiting } from "./marks.ts";
import { paddedText, type Region, rangeOf } from "./regions.ts";

export interface EditorEvents {
  edited(buffer: Buffer): void;
  shown(buffer: Buffer): void;
  fed(): void;
}

/** The keys after Ctrl-. in Mozart's Emacs mode. */
const CHORDS: Readonly<Record<Region, string>> = { line: "l", selection: "r", paragraph: "p", buffer: "b" };

function placePattern(file: string): RegExp {
  const name = file.replace(/[^\w]/g, "\\$&");
  return new RegExp(`(?:[^\\s(]*/)?${name}@(\\d+)(?::(\\d+):(\\d+))?(?=: (error|warning): (.*)|)`, "g");
}

export class Editor {
  readonly completer: Completer;
  buffer: Buffer | undefined;
  private readonly view = new EditorView({ parent: byId("editor") });
  private readonly feeds = new Feeds();
  private readonly extensions: Extension;
  /** Matches a place in a fed text, and looks ahead for a message about it. */
  private places = placePattern(UNTITLED);
  private fileName = UNTITLED;
  private waitingPlaces: readonly string[] = [];

  constructor(
    private readonly ask: Ask,
    private readonly events: EditorEvents,
  ) {
    this.completer = new Completer(ask);
    for (const region of Object.keys(CHORDS) as Region[]) onClick(`feed-${region}`, () => this.feed(region));
    this.extensions = [
      lineNumbers(),
      marks,
      highlightActiveLineGutter(),
      highlightSpecialChars(),
      drawSelection(),
      EditorView.lineWrapping,
      history(),
      oz,
      indentOnInput(),
      bracketMatching(),
      enterAfterWholeName,
      autocompletion({ override: [this.completer.source], icons: false }),
      keymap.of([...this.keys(), ...defaultKeymap, ...historyKeymap, ...searchKeymap, ...lintKeymap]),
      EditorView.contentAttributes.of({ "aria-label": "Oz program", "aria-describedby": "editor-hint" }),
      EditorView.updateListener.of(({ docChanged, changes, state }) => {
        setEnabled(byId("feed-selection"), !state.selection.main.empty);
        if (!docChanged || this.buffer === undefined) return;
        this.feeds.edited(this.buffer, changes.desc);
        const text = state.sliceDoc();
        if (text === this.buffer.text) return;
        this.buffer.text = text;
        events.edited(this.buffer);
      }),
    ];
  }

  /** The name that the machine gives to all that is fed. */
  setFileName(name: string): void {
    this.fileName = name;
    this.places = placePattern(name);
  }

  show(buffer: Buffer): void {
    if (buffer === this.buffer) return;
    if (this.buffer) this.buffer.state = this.view.state;
    this.buffer = buffer;
    this.view.setState(buffer.state ?? EditorState.create({ doc: buffer.text, extensions: this.extensions }));
    this.view.dispatch({ effects: EditorView.scrollIntoView(this.view.state.selection.main.head) });
    this.refresh();
  }

  /** Catches up with a text that another tab or the file has given to the buffer. */
  refresh(): void {
    if (this.buffer === undefined) return;
    if (this.buffer.text !== this.view.state.sliceDoc()) this.replaceText(this.buffer.text);
    this.markWaiting(this.waitingPlaces);
    this.events.shown(this.buffer);
  }

  focus(): void {
    this.view.focus();
  }

  /** It is one step to undo. The cursor and the marks stay where the start or the end of the text is the same. */
  replaceText(text: string): void {
    const old = this.view.state.sliceDoc();
    const shorter = Math.min(old.length, text.length);
    let [from, after] = [0, 0];
    while (from < shorter && old[from] === text[from]) from++;
    while (from + after < shorter && old.at(-1 - after) === text.at(-1 - after)) after++;
    this.view.dispatch({
      changes: { from, to: old.length - after, insert: text.slice(from, text.length - after) },
      annotations: isolateHistory.of("full"),
    });
  }

  feed(region: Region): void {
    const { state } = this.view;
    const range = rangeOf(state, region);
    if (this.buffer === undefined || state.sliceDoc(range.from, range.to).trim() === "") {
      toast(`There is nothing to feed: the ${region} is empty.`);
      return;
    }
    markFed(this.view, range);
    this.events.fed();
    const text = paddedText(state.doc, range);
    this.ask({
      type: "feed",
      feed: this.feeds.add(this.buffer, state.doc),
      text: this.buffer.encoding === "Windows-1252" ? withCodes(text) : text,
    });
  }

  markErrors(messages: string): void {
    for (const match of messages.matchAll(this.places)) {
      const [place, severity, message] = [this.locate(match), match[4], match[5]];
      if (severity && place && place.buffer === this.buffer)
        markError(this.view, place.position, severity as "error" | "warning", message);
    }
  }

  markWaiting(places: readonly string[]): void {
    this.waitingPlaces = places;
    const located = Array.from(places.join("\n").matchAll(this.places), (match) => this.locate(match));
    const positions = located.flatMap((place) =>
      place && place.buffer === this.buffer ? place.position : [],
    );
    markWaiting(this.view, positions);
  }

  /** A message in pieces, with each place in a fed text as a link to where that is now. */
  readonly withLinks = (text: string): (Node | string)[] => {
    const pieces: (Node | string)[] = [];
    let copied = 0;
    for (const match of text.matchAll(this.places)) {
      const place = this.locate(match);
      const label = place
        ? this.labelOf(place)
        : [this.fileName, match[2], match[3]].filter(Boolean).join(":");
      pieces.push(
        text.slice(copied, match.index),
        place ? button("link", label, () => this.goTo(match)) : label,
      );
      copied = match.index + match[0].length;
    }
    return [...pieces, text.slice(copied)];
  };

  private locate([, feed, line, column]: RegExpMatchArray): Place | undefined {
    return line ? this.feeds.locate(Number(feed), Number(line), Number(column)) : undefined;
  }

  private labelOf({ buffer, position }: Place): string {
    const { doc } = (buffer !== this.buffer && buffer.state) || this.view.state;
    const { number, from } = doc.lineAt(position);
    return `${buffer.name}:${number}:${Array.from(doc.sliceString(from, position)).length + 1}`;
  }

  private goTo(match: RegExpMatchArray): void {
    const place = this.locate(match);
    if (place === undefined) return;
    this.show(place.buffer);
    const effects = EditorView.scrollIntoView(place.position, { y: "center" });
    this.view.dispatch({ selection: { anchor: place.position }, effects });
    this.focus();
  }

  private keys(): KeyBinding[] {
    const feeding = (key: string, region: (state: EditorState) => Region): KeyBinding => ({
      key,
      run: ({ state }) => {
        this.feed(region(state));
        return true;
      },
    });
    return [
      feeding("Mod-Enter", ({ selection }) => (selection.main.empty ? "paragraph" : "selection")),
      feeding("Alt-Enter", () => "line"),
      feeding("Mod-Shift-Enter", () => "buffer"),
      ...Object.entries(CHORDS).map(([region, key]) => feeding(`Ctrl-. Ctrl-${key}`, () => region as Region)),
      { key: "Tab", run: (view) => acceptCompletion(view) || indentMore(view), shift: indentLess },
    ];
  }
}
