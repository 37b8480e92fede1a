/** Completion of identifiers and of module features, from what the top level knows. */
import {
  type CompletionContext,
  type CompletionResult,
  closeCompletion,
  selectedCompletion,
} from "@codemirror/autocomplete";
import { syntaxTree } from "@codemirror/language";
import { Prec } from "@codemirror/state";
import { keymap } from "@codemirror/view";
import type { Ask } from "../connection.ts";

const PATH = /(?<![\p{L}\p{N}_.])\p{Lu}[\p{L}\p{N}_]*(\.[\p{L}\p{N}_]*)*/u;

/** Where there is nothing left to complete, Enter starts a line. This must come before `autocompletion`. */
export const enterAfterWholeName = Prec.highest(
  keymap.of([
    {
      key: "Enter",
      run(view) {
        const { state } = view;
        const { head } = state.selection.main;
        const typed = /[\p{L}\p{N}_]*$/u.exec(state.sliceDoc(state.doc.lineAt(head).from, head))?.[0];
        if (selectedCompletion(state)?.label === typed) closeCompletion(view);
        return false;
      },
    },
  ]),
);

export class Completer {
  private ticket = 0;
  private resolve: (names: readonly string[]) => void = () => {};

  constructor(private readonly ask: Ask) {}

  answer(ticket: number, names: readonly string[]): void {
    if (ticket === this.ticket) this.resolve(names);
  }

  /** It offers itself only after a dot: a new variable's name is not to be completed to an old one's. */
  readonly source = async (context: CompletionContext): Promise<CompletionResult | null> => {
    const prefix = context.matchBefore(PATH)?.text ?? "";
    const isFeature = prefix.includes(".");
    const isText = /comment|string/.test(syntaxTree(context.state).resolveInner(context.pos, -1).name);
    if (isText || !(isFeature || context.explicit)) return null;
    this.resolve([]);
    const known = await new Promise<readonly string[]>((resolve) => {
      this.resolve = resolve;
      this.ask({ type: "complete", ticket: ++this.ticket, prefix });
    });
    const begun = prefix.slice(prefix.lastIndexOf(".") + 1);
    const written = isFeature ? [] : (context.state.sliceDoc().match(/\b[A-Z]\w*/g) ?? []);
    const names = new Set([...known, ...written.filter((name) => name !== begun)]);
    return {
      from: context.pos - begun.length,
      options: Array.from(names, (label) => ({ label })),
      validFor: /^\w*$/,
    };
  };
}
