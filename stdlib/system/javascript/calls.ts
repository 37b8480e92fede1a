/** Calls from JavaScript into Oz. Each runs in a top-level thread of its own. */
import { bool } from "../../../vm/heap/literals.ts";
import { makeList } from "../../../vm/heap/records.ts";
import type { Handle } from "../../../vm/heap/roots.ts";
import { small, type Word } from "../../../vm/heap/words.ts";
import { startThread } from "../../../vm/hosting/threads.ts";
import { defineFunction, defineProcedure } from "../../../vm/primitives/define.ts";
import { anything, smallInteger } from "../../../vm/primitives/parameters.ts";
import { findUnbound } from "../../../vm/print/print.ts";
import { globalValue } from "../../../vm/terms/globals.ts";
import { virtualString } from "../../base/values/virtual-string.ts";

/** One of the two is called, from a primitive. If `answered` raises an exception, `refused` gets that. */
export interface Caller {
  answered(result: Word): void;
  refused(exception: Word, message: string): void;
}

const callers = new Map<number, Caller>();
let lastTicket = 0;

/**
 * Call it between runs of the machine. A `patient` call is answered when its result is complete, any other
 * when the procedure returns. Gives the thread, whose handle must be released.
 */
export function callOz([procedure, ...args]: readonly Word[], patient: boolean, caller: Caller): Handle {
  lastTicket = (lastTicket + 1) % 2 ** 30;
  callers.set(lastTicket, caller);
  return startThread(globalValue("Bridge.callIn"), [
    small(lastTicket),
    bool(patient),
    procedure,
    makeList(args),
  ]);
}

defineProcedure("Boot.answerCall", [smallInteger, anything], (ticket, result) => {
  callers.get(ticket)?.answered(result);
  callers.delete(ticket);
});

defineProcedure("Boot.refuseCall", [smallInteger, anything, anything], (ticket, exception, message) => {
  callers.get(ticket)?.refused(exception, virtualString(message));
  callers.delete(ticket);
});

defineFunction("Boot.findUnbound", [anything], findUnbound);
