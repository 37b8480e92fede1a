/** How a primitive gets at a capability, waits for it without holding up other threads, and reports its errors. */
import {
  atom,
  HostEvent,
  host,
  INTERRUPTION,
  interrupt,
  isTopLevel,
  makeInt,
  makeString,
  raise,
  raiseGlobalState,
  systemException,
  term,
  UNIT,
  type Word,
  waitFor,
} from "../../../vm/interface/primitives.ts";
import { explain, textOf } from "../program/messages.ts";
import type { Io } from "./capabilities.ts";

/** An error of our own, in the shape of the system's. */
export const osError = (message: string, errno: number): Error =>
  Object.assign(new Error(message), { errno });

export const EPERM = 1;
export const EBADF = 9;
export const EINVAL = 22;

/** Mozart's `system(os(Category Call Number Text))`. `subject` is the file or host that it is about. */
function exceptionFor(call: string, subject: string, error: unknown): Word {
  const { errno, message } = error as { errno?: number; message: string };
  // Node says "ENOENT: no such file or directory, open 'x'".
  const reason = /^E[A-Z]+: ([^,]*)/.exec(message)?.[1] ?? message;
  const text = subject === "" ? reason : `${reason}: ${subject}`;
  const number = makeInt(Math.abs(errno ?? EINVAL));
  return systemException(term("os", [atom("os"), makeString(call), number, makeString(text)]));
}

explain("os", 4, ([, call, , text]) => [`${textOf(call)} failed: ${textOf(text)}`]);

export const raiseOsError = (call: string, error: unknown, subject = ""): never =>
  interrupt(raise(exceptionFor(call, subject, error)));

export function attempt<Result>(call: string, subject: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    if (error === INTERRUPTION) throw error;
    return raiseOsError(call, error, subject);
  }
}

/** Leaves the primitive, which is called again when the promise has settled. */
export function retryAfter(promise: Promise<unknown>): never {
  const event = new HostEvent();
  const finish = (): void => event.finish(UNIT);
  promise.then(finish, finish);
  return interrupt(waitFor(event.variable));
}

/** The Oz value of an outcome. If that is still to come, it is a future, which fails if the operation does. */
export function whenDone<Result>(
  call: string,
  subject: string,
  action: () => Result | Promise<Result>,
  wordOf: (result: Result) => Word,
): Word {
  const outcome = attempt(call, subject, action);
  if (!(outcome instanceof Promise)) return wordOf(outcome);
  const event = new HostEvent();
  outcome.then(
    (result) => event.finish(wordOf(result)),
    (error) => event.fail(exceptionFor(call, subject, error)),
  );
  return event.variable;
}

let granted: Io | undefined;
let loading: Promise<void> | undefined;

/** For what completes an operation, and so cannot be the first to need the capabilities. */
export const loadedIo = (): Io => granted ?? {};

export function grantedIo(): Io {
  if (!isTopLevel()) interrupt(raiseGlobalState("io"));
  if (granted !== undefined || host.io === undefined) return granted ?? {};
  loading ??= host.io().then(
    (io) => {
      granted = io;
    },
    (error) => {
      granted = {};
      throw error;
    },
  );
  return retryAfter(loading);
}

export function capability<Part extends keyof Io>(part: Part, operation: string): NonNullable<Io[Part]> {
  const what = part === "environment" ? "the environment" : part;
  return (
    grantedIo()[part] ?? raiseOsError(operation, osError(`this program has no access to ${what}`, EPERM))
  );
}
