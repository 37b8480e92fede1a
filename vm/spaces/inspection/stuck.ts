/** Saying which variable has stopped a search, because a constraint waits for it to get a domain. */
import { type Instruction, operandKind, operandNumber, REGISTER } from "../../bytecode/unit.ts";
import { entryTerm } from "../../execution/exceptions.ts";
import { pointOf } from "../../execution/frames.ts";
import { traceOf } from "../../execution/traces.ts";
import { atom, NIL, UNIT } from "../../heap/literals.ts";
import { callableOf } from "../../heap/procedures.ts";
import { entriesOf, isRecord, itemsOf, makeList, term } from "../../heap/records.ts";
import {
  deref,
  field,
  head,
  isCons,
  isSmall,
  isVariable,
  NONE,
  small,
  smallValue,
  type Word,
} from "../../heap/words.ts";
import { printTerm } from "../../print/print.ts";
import { ROOT, WANTING_DOMAIN } from "../../threads/scopes.ts";
import { raise } from "../../threads/signals.ts";
import { argumentsOf, calleeOf, FRAMES, isCallFrame, nextFrame } from "../../threads/threads.ts";
import { skipDead, suspendedThread, waitersOf } from "../../threads/waiting.ts";
import { own } from "../sharing.ts";

/** One step into a term: the record, and the feature that is followed. */
interface Step {
  readonly holder: Word;
  readonly feature: Word;
}

interface Find {
  readonly variable: Word;
  readonly path: readonly Step[];
}

/** The first variable in a term that passes the test, and the way to it. */
function find(whole: Word, test: (variable: Word) => boolean): Find | undefined {
  const reachedBy = new Map<Word, Step | undefined>([[deref(whole), undefined]]);
  for (const word of reachedBy.keys()) {
    if (isVariable(word)) {
      if (!test(word)) continue;
      const path: Step[] = [];
      for (let step = reachedBy.get(word); step; step = reachedBy.get(step.holder)) path.push(step);
      return { variable: word, path: path.reverse() };
    }
    for (const [feature, part] of isRecord(word) ? entriesOf(word) : []) {
      if (!reachedBy.has(deref(part))) reachedBy.set(deref(part), { holder: word, feature });
    }
  }
  return undefined;
}

/** As in `Plan.start` and `element 3 of Rows`. */
function describe(whole: string, path: readonly Step[]): string {
  let text = whole;
  let skipped = 0;
  for (const { holder, feature } of path) {
    if (isCons(holder) && feature === small(2)) {
      skipped++;
      continue;
    }
    if (isCons(holder)) text = `element ${skipped + 1} of ${text}`;
    else if (text.includes(" ")) text = `field ${printTerm(feature)} of ${text}`;
    else text = `${text}.${printTerm(feature)}`;
    skipped = 0;
  }
  return skipped > 0 ? `the tail of ${text}` : text;
}

/** The first part of a root that is not determined, if it has one. */
export function openPartOf(root: Word): string | undefined {
  const found = find(root, () => true);
  return found && describe("the root", found.path);
}

/** Follows a path from a source of an instruction back through the instructions that built the term. */
function nameInCode(
  code: readonly Instruction[],
  site: number,
  source: number,
  path: readonly Step[],
): string | undefined {
  let [at, index] = [site, source];
  for (let depth = 0; ; depth++) {
    const { sources, names } = code[at];
    if (names[index]) return describe(names[index], path.slice(depth));
    if (depth === path.length || index >= sources.length || operandKind(sources[index]) !== REGISTER)
      return undefined;
    const register = operandNumber(sources[index]);
    do at--;
    while (at >= 0 && !code[at].targets.some((target) => target === register));
    const { feature } = path[depth];
    if (at < 0 || code[at].op !== "record" || !isSmall(feature)) return undefined;
    index = smallValue(feature) - 1;
  }
}

function nameInCaller(caller: Word, argument: number, path: readonly Step[]): string | undefined {
  if (caller === NONE || isCallFrame(caller)) return undefined;
  const { code, site } = pointOf(caller);
  return code.owner.files && nameInCode(code.procedure.code, site, argument + 1, path);
}

/** The program's own name for the variable if it has one, else its place in the root or in the call. */
function nameAwaited(suspension: Word, root: Word): string {
  const call = field(suspendedThread(suspension), FRAMES);
  const isAwaited = (variable: Word): boolean => itemsOf(waitersOf(variable)).includes(suspension);
  for (const [index, argument] of (isCallFrame(call) ? argumentsOf(call) : []).entries()) {
    const found = find(argument, isAwaited);
    if (found === undefined) continue;
    const inRoot = find(root, (variable) => variable === found.variable);
    return (
      nameInCaller(nextFrame(call), index, found.path) ??
      (inRoot && describe("the root", inRoot.path)) ??
      describe(`argument ${index + 1} of ${callableOf(deref(calleeOf(call))).name}`, found.path)
    );
  }
  return "a variable";
}

/** Of a stuck space. Raises `error(search(noDomain Name))` at the constraint that waits, if there is one. */
export function checkDomains(space: Word): Word {
  const scope = own(space);
  const waiting = itemsOf(field(scope, WANTING_DOMAIN)).reverse();
  const oldest = skipDead(makeList(waiting));
  if (oldest === NIL) return UNIT;
  const detail = term("search", [atom("noDomain"), atom(nameAwaited(head(oldest), field(scope, ROOT)))]);
  const stack = makeList(traceOf(field(suspendedThread(head(oldest)), FRAMES)).map(entryTerm));
  return raise(term("error", [detail], { debug: term("d", [], { info: UNIT, stack }) }));
}
