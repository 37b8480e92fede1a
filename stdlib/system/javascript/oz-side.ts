/** The machine's end of the bridge: words to packets and back, and calls in both directions. */
import { ForeignKind } from "../../../vm/heap/externals.ts";
import { atom, atomText, bool, FALSE, NIL, TRUE, UNIT } from "../../../vm/heap/literals.ts";
import {
  bigIntValue,
  floatValue,
  isFloat,
  isInt,
  isSafeInt,
  makeBigInt,
  makeFloat,
  makeInt,
  safeIntValue,
  staticInt,
} from "../../../vm/heap/numbers.ts";
import { callableOf, isProcedure } from "../../../vm/heap/procedures.ts";
import { entriesOf, isRecord, labelOf, makeList, recordFromEntries, term } from "../../../vm/heap/records.ts";
import { Handle } from "../../../vm/heap/roots.ts";
import {
  dataOf,
  FAILED,
  hasFlag,
  newFailedValue,
  newVariable,
  setContent,
} from "../../../vm/heap/variables.ts";
import { deref, head, isAtom, isCons, isVariable, NONE, tail, type Word } from "../../../vm/heap/words.ts";
import { interrupt, Primitive, tailCall } from "../../../vm/primitives/define.ts";
import { anything } from "../../../vm/primitives/parameters.ts";
import { findUnbound, printTerm } from "../../../vm/print/print.ts";
import { errorException, raiseGlobalState } from "../../../vm/terms/errors.ts";
import { globalValue } from "../../../vm/terms/globals.ts";
import { HostEvent } from "../../../vm/threads/events.ts";
import { isTopLevel } from "../../../vm/threads/scopes.ts";
import { raise } from "../../../vm/threads/signals.ts";
import { ByteString } from "../../base/values/virtual-string.ts";
import { type Item, isIntegerKey, type Node, type Packet, type Reply } from "./packet.ts";

export interface JavaScriptPeer {
  answer(id: number, args: Packet): Reply | Promise<Reply>;
}

interface Borrowed {
  readonly side: OzSide;
  readonly node: Node & { readonly id: number; readonly text: string };
}

const JavaScriptObject = new ForeignKind<Borrowed>({
  name: "foreignPointer",
  print: ({ node }) => `<JavaScript ${node.text}>`,
  equals: (left, right) => left.side === right.side && left.node.id === right.node.id,
});

export class OzSide {
  private readonly lent = new Map<number, Handle>();
  private lastId = 0;
  /** The procedures that stand for JavaScript's functions. Their words never move. */
  private readonly procedures = new Map<number, Word>();
  private readonly functions = new Map<Word, Node>();

  constructor(private readonly peer: JavaScriptPeer) {}

  release(id: number): void {
    this.lent.get(id)?.release();
    this.lent.delete(id);
  }

  /**
   * The values as they are now. With `isStrict`, which is for primitives, a failed value raises its exception.
   */
  pack(words: readonly Word[], isStrict = false): Packet {
    const indices = new Map<Word, number>();
    const itemOf = (given: Word): Item => {
      const word = deref(given);
      if (isSafeInt(word)) return safeIntValue(word);
      if (isInt(word)) return bigIntValue(word);
      if (isAtom(word) && word !== NIL) return atomText(word);
      if (word === TRUE || word === FALSE) return word === TRUE;
      if (word === UNIT) return null;
      if (isStrict && isVariable(word) && hasFlag(word, FAILED)) interrupt(raise(dataOf(word)));
      if (!indices.has(word)) indices.set(word, indices.size + 1);
      return [indices.get(word) as number];
    };
    const nodes: Node[] = [{ kind: "list", items: words.map(itemOf) }];
    const improper = new Set<Word>();
    for (const word of indices.keys()) nodes.push(this.nodeOf(word, itemOf, improper));
    return nodes;
  }

  private nodeOf(word: Word, itemOf: (word: Word) => Item, improper: Set<Word>): Node {
    if (isFloat(word)) return { kind: "float", value: floatValue(word) };
    if (ByteString.is(word)) return { kind: "bytes", bytes: ByteString.read(word).slice() };
    const items = word === NIL || isCons(word) ? itemsOfList(word, improper) : undefined;
    if (items) return { kind: "list", items: items.map(itemOf) };
    if (isRecord(word) && isAtom(labelOf(word))) {
      const entries = entriesOf(word);
      const features = entries.flatMap(([feature]) => keyOf(feature) ?? []);
      if (features.length === entries.length) {
        const label = atomText(labelOf(word));
        return { kind: "record", label, features, items: entries.map(([, field]) => itemOf(field)) };
      }
    }
    if (JavaScriptObject.is(word) && JavaScriptObject.read(word).side === this) {
      return JavaScriptObject.read(word).node;
    }
    return this.functions.get(word) ?? this.lend(word);
  }

  private lend(word: Word): Node {
    // What belongs to a space must not come back at the top level, or in a clone.
    if (!isTopLevel()) interrupt(raiseGlobalState("javascript"));
    this.lent.set(++this.lastId, new Handle(word));
    const text = printTerm(word, { depth: 5, width: 20 });
    return { kind: "oz", id: this.lastId, text, ...(isProcedure(word) && { arity: callableOf(word).arity }) };
  }

  unpack(packet: Packet): Word[] {
    // Most nodes refer only to later ones. A variable stands in for an earlier one until that is made.
    const made = packet.map(() => NONE);
    const wordOf = (item: Item): Word => {
      if (typeof item === "string") return atom(item);
      if (typeof item === "boolean") return bool(item);
      if (typeof item === "bigint") return makeBigInt(item);
      if (typeof item === "number") return Number.isSafeInteger(item) ? makeInt(item + 0) : makeFloat(item);
      if (item === null) return UNIT;
      made[item[0]] ||= newVariable();
      return made[item[0]];
    };
    for (let index = packet.length - 1; index > 0; index--) {
      const word = this.wordOf(packet[index], wordOf);
      if (made[index] !== NONE) setContent(made[index], word);
      made[index] = word;
    }
    return packet[0].kind === "list" ? packet[0].items.map(wordOf) : [];
  }

  private wordOf(node: Node, wordOf: (item: Item) => Word): Word {
    switch (node.kind) {
      case "list":
        return makeList(node.items.map(wordOf));
      case "record":
        return recordFromEntries(
          atom(node.label),
          node.features.map((key, at) => [
            isIntegerKey(key) ? staticInt(BigInt(key)) : atom(key),
            wordOf(node.items[at]),
          ]),
        );
      case "float":
        return makeFloat(node.value);
      case "bytes":
        return ByteString.make(node.bytes);
      case "oz":
        return (this.lent.get(node.id) as Handle).word;
      case "javascript":
        if (node.arity === undefined) return JavaScriptObject.make({ side: this, node });
        return this.procedures.get(node.id) ?? this.newProcedure(node, node.arity);
    }
  }

  private newProcedure(node: Borrowed["node"], arity: number): Word {
    const callWhenComplete = globalValue("Bridge.callWhenComplete");
    const run = (...args: Word[]): Word => {
      const unchecked = findUnbound(makeList(args));
      if (unchecked !== NIL) return tailCall(callWhenComplete, [unchecked, procedure, makeList(args)]);
      const reply = this.peer.answer(node.id, this.pack(args, true));
      if (reply instanceof Promise) return tailCall(globalValue("Bridge.await"), [this.whenReplied(reply)]);
      return "value" in reply ? this.unpack(reply.value)[0] : raise(exceptionOf(reply.error));
    };
    const { procedure } = new Primitive(node.text, Array(arity - 1).fill(anything), true, run);
    this.procedures.set(node.id, procedure);
    this.functions.set(procedure, node);
    return procedure;
  }

  /** A future for `value(X)`, or for a failed value. */
  private whenReplied(replying: Promise<Reply>): Word {
    const event = new HostEvent();
    replying.then((reply) =>
      event.finish(
        "value" in reply ? term("value", this.unpack(reply.value)) : newFailedValue(exceptionOf(reply.error)),
      ),
    );
    return event.variable;
  }
}

export function exceptionOf({ name, message }: { readonly name: string; readonly message: string }): Word {
  return errorException(term("javascript", [atom(name), atom(message)]));
}

/** Undefined for a feature that no key of an object stands for. */
function keyOf(feature: Word): string | undefined {
  if (isInt(feature)) return String(bigIntValue(feature));
  return isAtom(feature) && !isIntegerKey(atomText(feature)) ? atomText(feature) : undefined;
}

/** Undefined unless it ends in `nil`. Then its cells are added to `improper`, so that none is walked twice. */
function itemsOfList(list: Word, improper: Set<Word>): Word[] | undefined {
  const cells: Word[] = [];
  let rest = list;
  for (
    let milestone = NONE;
    isCons(rest) && rest !== milestone && !improper.has(rest);
    rest = deref(tail(rest))
  ) {
    if ((cells.length & (cells.length - 1)) === 0) milestone = rest;
    cells.push(rest);
  }
  if (rest === NIL) return cells.map(head);
  for (const cell of cells) improper.add(cell);
  return undefined;
}
