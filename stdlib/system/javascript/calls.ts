/** Calls from JavaScript into Oz. Each runs in a top-level thread of its own. */
import { ForeignKind } from "../../../vm/interface/entities.ts";
import {
  anything,
  bool,
  defineFunction,
  defineProcedure,
  determined,
  ExhaustedError,
  findUnbound,
  globalValue,
  type Handle,
  makeList,
  newPrimitive,
  startThread,
  type Word,
} from "../../../vm/interface/primitives.ts";
import { virtualString } from "../../base/values/virtual-string.ts";

/** One of the two is called, from a primitive. If either raises an exception, `refused` gets that. */
export interface Caller {
  answered(result: Word): void;
  refused(exception: Word, message: string): void;
}

/** Only the call's thread has it, so the caller is freed with a thread that is blocked for good. */
const Ticket = new ForeignKind<Caller>({ name: "foreignPointer", print: () => "<Call>", words: () => 64 });

/**
 * Call it between runs of the machine. A `patient` call is answered when its result is complete, any other
 * when the procedure returns. Gives the thread, whose handle must be released.
 */
export function callOz(words: readonly Word[], patient: boolean, caller: Caller): Handle {
  const args = [Ticket.make(caller), bool(patient), words[0], makeList(words.slice(1))];
  return startThread(globalValue("Bridge.callIn"), args);
}

/** For making values between runs. If memory runs out, the program ends as if one of its threads had met that. */
export function withinMemory(action: () => void): void {
  try {
    action();
  } catch (error) {
    if (!(error instanceof ExhaustedError)) throw error;
    const exhaust = newPrimitive({ name: "", arity: 0, isFunction: false }, () => {
      throw error;
    });
    startThread(exhaust, []).release();
  }
}

defineProcedure("Boot.answerCall", [determined, anything], (ticket, result) => {
  if (Ticket.is(ticket)) Ticket.read(ticket).answered(result);
});

defineProcedure("Boot.refuseCall", [determined, anything, anything], (ticket, exception, message) => {
  if (Ticket.is(ticket)) Ticket.read(ticket).refused(exception, virtualString(message));
});

defineFunction("Boot.findUnbound", [anything], findUnbound);
