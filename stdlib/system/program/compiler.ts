/** What `Compiler.oz` needs of the host's compiler. */

import {
  anything,
  atom,
  atomAsText,
  atomText,
  boolean,
  type CompileOutcome,
  defineFunction,
  demand,
  demandList,
  determined,
  HostEvent,
  host,
  makeList,
  makeString,
  small,
  term,
  type Word,
} from "../../../vm/interface/primitives.ts";
import { mainOf } from "../../../vm/interface/system.ts";
import { virtualString } from "../../base/values/virtual-string.ts";
import { explain, knownItems, messageOf, partOf, textOf } from "./messages.ts";

const atomsOf = (list: Word): string[] => (demandList(list) ?? []).map((item) => atomText(demand(item)));

/**
 * `Kind` is `text` or `file`. Gives a future for `outcome(messages:Ms …)`, which also has `main`,
 * `defines` and `inserted` if the source has compiled. A message is `error(…)` or `warn(…)`.
 */
defineFunction(
  "Boot.compile",
  [atomAsText, determined, boolean, determined, determined, determined],
  (kind, source, isExpression, variables, defines, switches) => {
    const compiling = host.compile({
      source: virtualString(source, "Compiler"),
      isFile: kind === "file",
      isExpression,
      variables: atomsOf(variables),
      defines: atomsOf(defines),
      switches: atomsOf(switches),
    });
    const event = new HostEvent();
    compiling.then((outcome) => event.finish(outcomeTerm(outcome)));
    return event.variable;
  },
);

function outcomeTerm({ messages, compiled }: CompileOutcome): Word {
  const terms = messages.map(({ isError, message, text, place }) =>
    term(isError ? "error" : "warn", [], {
      kind: atom(isError ? "compile error" : "compile warning"),
      msg: atom(message),
      text: atom(text),
      items: makeList(place ? [term("pos", [atom(place.file), small(place.line), small(place.column)])] : []),
    }),
  );
  return term("outcome", [], {
    messages: makeList(terms),
    ...(compiled && {
      main: mainOf(compiled.unit, compiled.files),
      defines: makeList(compiled.defines.map(atom)),
      inserted: makeList(compiled.inserted.map(atom)),
    }),
  });
}

defineFunction("Boot.exceptionText", [anything], (exception) => makeString(messageOf(exception).join("\n")));

explain("compiler evalExpression", 2, ([, messages]) => [
  "the expression does not compile",
  ...knownItems(messages).map((message) => textOf(partOf(partOf(message, 1), "text"))),
]);
explain("compiler invalidQuery", 1, ([query]) => [
  `a compiler engine cannot take the query ${textOf(query)}`,
]);
