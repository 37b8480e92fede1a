/** Things that the host will finish later: timers, input, other processes. */

import { Handle } from "../heap/collection/roots.ts";
import { NIL, UNIT } from "../heap/literals.ts";
import { FAILED, NEEDED, newRichVariable, READ_ONLY, setContent } from "../heap/variables.ts";
import type { Word } from "../heap/words.ts";
import { host } from "../host.ts";
import { TOP_SCOPE } from "./scopes.ts";
import { currentThread } from "./threads.ts";
import { skipDead, waitersOf, wakeWaiters } from "./waiting.ts";

export const pendingEvents = new Set<HostEvent>();

export class HostEvent {
  private readonly outcome = new Handle(newRichVariable(TOP_SCOPE, READ_ONLY, UNIT));
  private readonly starter = new Handle(currentThread());

  constructor() {
    pendingEvents.add(this);
  }

  /** A read-only variable of the top level, which `finish` binds. */
  get variable(): Word {
    return this.outcome.word;
  }

  get thread(): Word {
    return this.starter.word;
  }

  get isAwaited(): boolean {
    return skipDead(waitersOf(this.variable)) !== NIL;
  }

  /** Whoever needs the variable gets the exception. */
  fail(exception: Word): void {
    this.finish(newRichVariable(TOP_SCOPE, FAILED | NEEDED, exception));
  }

  /** Call it between runs of the machine, with a determined value or a failed value made just before. */
  finish(value: Word): void {
    if (!pendingEvents.delete(this)) return;
    const variable = this.outcome.release();
    this.starter.release();
    wakeWaiters(variable);
    setContent(variable, value);
    host.wake();
  }
}
