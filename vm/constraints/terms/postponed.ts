/** A propagation that has used up its turn. What was queued waits outside the store, which can then be saved. */
import { endSlice } from "../../execution/fuel.ts";
import { ForeignKind } from "../../heap/externals.ts";
import type { Word } from "../../heap/words.ts";
import { globalValue } from "../../terms/globals.ts";
import { hasLeftover, leaveOver, leftoverArguments } from "../../threads/leftovers.ts";
import { spawn } from "../../threads/queue.ts";
import { currentScope } from "../../threads/scopes.ts";
import { currentModel, type Model, schedule, takeQueue } from "../kernel/index.ts";

export class Postponed {
  private readonly tables: Model["tables"] = currentModel().tables;
  private pending = takeQueue();

  /** `isReported`: whether a failure is news. It is not for the top level, when that recovers from one. */
  constructor(readonly isReported: boolean) {}

  get isDone(): boolean {
    return this.pending.length === 0;
  }

  /** It takes what is queued now, too. */
  extend(): void {
    this.pending = this.pending.concat(takeQueue());
    endSlice();
  }

  /** Queues it again. `scope` is where it was postponed: a merge has posted and queued everything anew. */
  resume(scope: Word): void {
    const pending = this.pending.splice(0);
    if (scope !== currentScope() || this.tables !== currentModel().tables) return;
    for (const [group, members] of pending) schedule(group, members);
  }
}

export const PostponedBox = new ForeignKind<Postponed>({ name: "propagation", print: () => "<Propagation>" });

/** Has a new thread of the scope go on with what `work` holds. */
export function continueIn(scope: Word, work: Postponed): void {
  spawn(globalValue("Boot.propagate"), [PostponedBox.make(work), scope], scope);
  endSlice();
}

/** Of what is queued in the installed space, by a tell of the running thread. */
export function postponeTell(): void {
  const earlier = hasLeftover() ? PostponedBox.read(leftoverArguments()[0]) : undefined;
  if (earlier !== undefined && !earlier.isDone) earlier.extend();
  else leaveOver(globalValue("Boot.propagate"), [PostponedBox.make(new Postponed(true)), currentScope()]);
  endSlice();
}
