/** The formatters that a program registers with `Error`. They also word its uncaught exceptions. */

import { TOP_SCOPE } from "../../../vm/interface/entities.ts";
import {
  anything,
  atom,
  defineFunction,
  defineProcedure,
  determined,
  globalValue,
  isRecord,
  isTopLevel,
  labelOf,
  literal,
  makeList,
  makePair,
  makeString,
  NONE,
  procedureOfArity,
  RootedMap,
  raiseGlobalState,
  small,
  smallInteger,
  spawn,
  type Word,
} from "../../../vm/interface/primitives.ts";
import { virtualString } from "../../base/values/virtual-string.ts";
import { labelText, type Message, messageOf, partOf } from "../program/messages.ts";
import { printedInMessage } from "../program/property.ts";

const formatters = new RootedMap();

/** What a formatter is given: of an error or system exception, only its dispatch field. */
function subjectOf(exception: Word): Word {
  const isWrapped = ["error", "system"].includes(labelText(exception)) && partOf(exception, 1) !== NONE;
  return isWrapped ? partOf(exception, 1) : exception;
}

function formatterFor(exception: Word): Word | undefined {
  const subject = subjectOf(exception);
  return isRecord(subject) ? formatters.get(labelOf(subject)) : undefined;
}

defineProcedure("Error.registerFormatter", [literal, procedureOfArity(2)], (label, formatter) => {
  if (!isTopLevel()) return raiseGlobalState("formatter");
  formatters.set(label, formatter);
});

/** Gives `Formatter#Subject`, or `none`. */
defineFunction("Boot.formatterFor", [determined], (exception) => {
  const formatter = formatterFor(exception);
  return formatter === undefined ? atom("none") : makePair(formatter, subjectOf(exception));
});

defineFunction("Boot.messageLines", [determined], (exception) =>
  makeList(messageOf(exception).map((line) => makeString(line))),
);
defineFunction("Boot.printedInMessage", [anything], (value) => makeString(printedInMessage(value)));

type Receiver = (exception: Word, message: Message) => void;

const receivers = new Map<number, Receiver>();
let requests = 0;

/** Calls back at once, unless a formatter of the program has to run first. */
export function withMessage(exception: Word, receive: Receiver): void {
  if (!isTopLevel() || formatterFor(exception) === undefined) {
    receive(exception, messageOf(exception));
    return;
  }
  receivers.set(++requests, receive);
  spawn(globalValue("ErrorText.answer"), [small(requests), exception], TOP_SCOPE);
}

/** The text is empty if the formatter has failed to give one. */
defineProcedure("Boot.formatted", [smallInteger, determined, determined], (request, exception, given) => {
  const text = virtualString(given);
  receivers.get(request)?.(exception, text === "" ? messageOf(exception) : text.split("\n").filter(Boolean));
  receivers.delete(request);
});
