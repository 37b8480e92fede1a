/** The machine's end of the bridge: words to packets and back, and calls in both directions. */
import { ForeignKind } from "../../../vm/interface/entities.ts";
import {
  atom,
  atomText,
  bigIntValue,
  bool,
  callableOf,
  deref,
  entriesOf,
  errorException,
  FAILED,
  FALSE,
  findUnbound,
  floatValue,
  globalValue,
  Handle,
  HostEvent,
  hasFlag,
  head,
  interrupt,
  isAtom,
  isCons,
  isFloat,
  isInt,
  isProcedure,
  isRecord,
  isSafeInt,
  isTopLevel,
  isVariable,
  labelOf,
  makeBigInt,
  makeFloat,
  makeInt,
  makeList,
  memoryLimitInWords,
  NIL,
  NONE,
  newFailedValue,
  newPrimitive,
  newVariable,
  printTerm,
  raise,
  raiseGlobalState,
  recordFromEntries,
  safeIntValue,
  TRUE,
  tail,
  tailCall,
  term,
  UNIT,
  type Word,
} from "../../../vm/interface/primitives.ts";
import { dataOf, setContent, staticInt, wordsInUse } from "../../../vm/interface/system.ts";
import { ByteString } from "../../base/values/virtual-string.ts";
import { withinMemory } from "./calls.ts";
import {
  checkSize,
  gathering,
  type Item,
  isIntegerKey,
  type Loan,
  MAX_SHORT_ATOM,
  type Node,
  type Packet,
  type Reply,
  type Return,
  TooLargeError,
} from "./packet.ts";

export interface JavaScriptPeer {
  answer(id: number, args: Packet): Reply | Promise<Reply>;
  /** Oz no longer has these JavaScript values. */
  takeBack(returns: readonly Return[]): void;
  /** Memory is getting short, and values that JavaScript has dropped may be the cause. */
  collect(): void;
}

interface Borrowed {
  readonly side: OzSide;
  readonly node: Loan;
}

const JavaScriptObject = new ForeignKind<Borrowed>({
  name: "foreignPointer",
  print: ({ node }) => `<JavaScript ${node.text}>`,
  equals: (left, right) => left.side === right.side && left.node.id === right.node.id,
  // A guess at what the object holds, which paces the collections.
  words: () => 64,
  freed: ({ side, node }) => side.giveBack(node.id, 1),
});

/** What one `pack` has met so far. */
interface Packing {
  /** Cells of lists that do not end in `nil`. */
  readonly improper: Set<Word>;
  itemsOf(words: readonly Word[]): Item[];
}

export class OzSide {
  readonly giveBack = gathering((returns) => this.peer.takeBack(returns));
  private readonly lent = new Map<number, Handle>();
  private lastId = 0;
  /** The least memory that was in use at a loan, since JavaScript was last asked to collect. */
  private leastWords = 0;
  /** The procedures that stand for JavaScript's functions. Their words never move, and leave here when freed. */
  private readonly procedures = new Map<number, { readonly word: Word; count: number }>();
  private readonly functions = new Map<Word, Loan>();

  constructor(private readonly peer: JavaScriptPeer) {}

  /** Each loan has a number of its own, so the counts do not matter. */
  takeBack(returns: readonly Return[]): void {
    for (const [id] of returns) {
      this.lent.get(id)?.release();
      this.lent.delete(id);
    }
  }

  /**
   * For primitives: the values as they are now. It raises if they are too large, and then has lent nothing. With
   * `isStrict`, a failed value raises its exception.
   */
  pack(words: readonly Word[], isStrict = false): Packet {
    try {
      return this.nodesOf(words, isStrict).map((node) => (typeof node === "number" ? this.lend(node) : node));
    } catch (error) {
      if (error instanceof TooLargeError) interrupt(raise(exceptionOf(error)));
      throw error;
    }
  }

  /** What has to be lent is left as its word. */
  private nodesOf(words: readonly Word[], isStrict: boolean): (Node | Word)[] {
    const indices = new Map<Word, number>();
    const queue: Word[] = [];
    let itemCount = 0;
    const itemOf = (given: Word): Item => {
      const word = deref(given);
      if (isSafeInt(word)) return safeIntValue(word);
      if (isInt(word)) return bigIntValue(word);
      if (isFloat(word) && !Number.isSafeInteger(floatValue(word))) return floatValue(word);
      if (isAtom(word) && word !== NIL && atomText(word).length <= MAX_SHORT_ATOM) return atomText(word);
      if (word === TRUE || word === FALSE) return word === TRUE;
      if (word === UNIT) return null;
      if (isStrict && isVariable(word) && hasFlag(word, FAILED)) interrupt(raise(dataOf(word)));
      // Each `nil` is an array of its own, or filling one would fill all.
      if (word === NIL || !indices.has(word)) {
        checkSize(queue.push(word), itemCount);
        indices.set(word, queue.length);
      }
      return [indices.get(word) as number];
    };
    const packing: Packing = {
      improper: new Set(),
      itemsOf(parts) {
        itemCount += parts.length;
        checkSize(queue.length, itemCount);
        return parts.map(itemOf);
      },
    };
    const nodes: (Node | Word)[] = [{ kind: "list", items: packing.itemsOf(words) }];
    for (const word of queue) nodes.push(this.nodeOf(word, packing));
    return nodes;
  }

  private nodeOf(word: Word, { improper, itemsOf }: Packing): Node | Word {
    if (isFloat(word)) return { kind: "float", value: floatValue(word) };
    if (ByteString.is(word)) return { kind: "bytes", bytes: ByteString.read(word).slice() };
    const items = word === NIL || isCons(word) ? itemsOfList(word, improper) : undefined;
    if (items) return { kind: "list", items: itemsOf(items) };
    if (isAtom(word)) return { kind: "atom", text: atomText(word) };
    if (isRecord(word) && isAtom(labelOf(word))) {
      const entries = entriesOf(word);
      const features = entries.flatMap(([feature]) => keyOf(feature) ?? []);
      if (features.length === entries.length) {
        const label = atomText(labelOf(word));
        return { kind: "record", label, features, items: itemsOf(entries.map(([, field]) => field)) };
      }
    }
    if (JavaScriptObject.is(word) && JavaScriptObject.read(word).side === this) {
      return JavaScriptObject.read(word).node;
    }
    const borrowed = this.functions.get(word);
    // What belongs to a space must not come back at the top level, or in a clone.
    if (!borrowed && !isTopLevel()) interrupt(raiseGlobalState("javascript"));
    return borrowed ?? word;
  }

  private lend(word: Word): Loan {
    this.watchMemory();
    this.lent.set(++this.lastId, new Handle(word));
    const text = printTerm(word, { depth: 5, width: 20 });
    return { kind: "oz", id: this.lastId, text, ...(isProcedure(word) && { arity: callableOf(word).arity }) };
  }

  private watchMemory(): void {
    const [words, limit] = [wordsInUse(), memoryLimitInWords()];
    this.leastWords = Math.min(this.leastWords, words);
    if (words < limit / 4 || words - this.leastWords < limit / 8) return;
    this.leastWords = words;
    this.peer.collect();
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
      case "atom":
        return atom(node.text);
      case "float":
        return makeFloat(node.value);
      case "bytes":
        return ByteString.make(node.bytes);
      case "oz":
        return (this.lent.get(node.id) as Handle).word;
      case "javascript": {
        if (node.arity === undefined) return JavaScriptObject.make({ side: this, node });
        const known = this.procedures.get(node.id);
        if (known === undefined) return this.newProcedure(node, node.arity);
        known.count++;
        return known.word;
      }
    }
  }

  private newProcedure(node: Loan, arity: number): Word {
    const callWhenComplete = globalValue("Bridge.callWhenComplete");
    const run = (...args: Word[]): Word => {
      const unchecked = findUnbound(makeList(args));
      if (unchecked !== NIL) return tailCall(callWhenComplete, [unchecked, procedure, makeList(args)]);
      const reply = this.peer.answer(node.id, this.pack(args, true));
      if (reply instanceof Promise) return tailCall(globalValue("Bridge.await"), [this.whenReplied(reply)]);
      return "value" in reply ? this.unpack(reply.value)[0] : raise(exceptionOf(reply.error));
    };
    const procedure = newPrimitive({ name: node.text, arity, isFunction: true }, run, () => {
      this.procedures.delete(node.id);
      this.functions.delete(procedure);
      this.giveBack(node.id, entry.count);
    });
    const entry = { word: procedure, count: 1 };
    this.procedures.set(node.id, entry);
    this.functions.set(procedure, node);
    return procedure;
  }

  /** A future for `value(X)`, or for a failed value. */
  private whenReplied(replying: Promise<Reply>): Word {
    const event = new HostEvent();
    const outcomeOf = (reply: Reply): Word =>
      "value" in reply ? term("value", this.unpack(reply.value)) : newFailedValue(exceptionOf(reply.error));
    replying.then((reply) => withinMemory(() => event.finish(outcomeOf(reply))));
    return event.variable;
  }
}

function exceptionOf({ name, message }: { readonly name: string; readonly message: string }): Word {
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
    checkSize(0, cells.push(rest));
  }
  if (rest === NIL) return cells.map(head);
  checkSize(improper.size + cells.length, 0);
  for (const cell of cells) improper.add(cell);
  return undefined;
}
