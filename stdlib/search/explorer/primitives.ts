/** What joins the Explorer, which is written in Oz, to the host's display. That shows one tree at a time. */
import { UNIT } from "../../../vm/heap/literals.ts";
import { small, type Word } from "../../../vm/heap/words.ts";
import { defineFunction, defineProcedure } from "../../../vm/primitives/define.ts";
import { determined, smallInteger } from "../../../vm/primitives/parameters.ts";
import { raiseGlobalState } from "../../../vm/terms/errors.ts";
import { HostEvent } from "../../../vm/threads/events.ts";
import { isTopLevel } from "../../../vm/threads/scopes.ts";

/** The terms that pass are those of ExplorerWindow.oz: its calls of `Tell`, and its requests. */
export interface ExplorerDisplay {
  /** A new window takes the place of the last. */
  serve(window: Word): void;
  /** What a thread waits for, to keep the program from ending while a window is open. */
  hold(): Word;
  tell(news: Word): void;
}

export const explorerPolicy = {
  /** Promises the display. There is none if the Explorer is to print instead. */
  display: (): Promise<ExplorerDisplay | undefined> | undefined => undefined,
};

let display: ExplorerDisplay | undefined;
let shownWindow = 0;

defineFunction("Boot.explorerOpen", [], () => {
  if (!isTopLevel()) return raiseGlobalState("io");
  const promised = explorerPolicy.display();
  if (promised === undefined) return UNIT;
  const event = new HostEvent();
  promised.then((given) => {
    display = given;
    event.finish(display ? small(++shownWindow) : UNIT);
  });
  return event.variable;
});

defineProcedure("Boot.explorerTell", [smallInteger, determined], (number, news) => {
  if (number === shownWindow) display?.tell(news);
});

defineProcedure("Boot.explorerServe", [smallInteger, determined], (number, window) => {
  if (number === shownWindow) display?.serve(window);
});

defineFunction("Boot.explorerHold", [], () => display?.hold() ?? UNIT);
