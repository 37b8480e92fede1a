/** Asks before something is lost. The question stays until it is answered, and there is one at a time. */
import { button, byId, element, toast } from "./dom.ts";

export interface Question {
  readonly title: string;
  readonly text: string;
  /** What each button does, by its label. Cancel is added. */
  readonly choices: Readonly<Record<string, () => void>>;
}

export const isAsking = (): boolean => byId<HTMLDialogElement>("question").open;

export function askUser({ title, text, choices }: Question): void {
  const dialog = byId<HTMLDialogElement>("question");
  const buttons = Object.entries({ ...choices, Cancel: () => {} }).map(([label, action]) =>
    button("", label, () => {
      dialog.close();
      action();
    }),
  );
  byId("question-title").textContent = title;
  byId("question-text").textContent = text;
  byId("question-choices").replaceChildren(element("span", "spacer"), ...buttons);
  // The second half of a double click would select a word, and take the focus from Cancel.
  dialog.onmousedown = (event) => {
    if (event.detail > 1) event.preventDefault();
  };
  // An earlier "Saved" must not stand beside the question.
  toast("");
  if (!dialog.open) dialog.showModal();
  // A key that was meant for the editor must not choose anything else.
  buttons.at(-1)?.focus();
}
