/** JavaScript's end of the bridge: values to packets and back. It knows nothing of the machine. */
import { nameAndMessage, OzError } from "./errors.ts";
import { Lender } from "./lender.ts";
import {
  checkSize,
  gathering,
  type Item,
  type Loan,
  MAX_SHORT_ATOM,
  type Node,
  type Packet,
  type Reply,
  type Return,
} from "./packet.ts";
import { floatIn, isSealed, labelOf, Opaque, record, type Value } from "./values.ts";

export interface OzPeer {
  /** The packet has a procedure and its arguments. */
  call(packet: Packet): Promise<Value>;
  /** JavaScript no longer has these Oz values. */
  takeBack(returns: readonly Return[]): void;
}

/** The two ends of a promise. */
export interface Pending {
  resolve(value: Value): void;
  reject(reason: unknown): void;
}

/** For each stand-in of an Oz value, the bridge that it came over. */
const standIns = new WeakMap<object, { readonly side: JavaScriptSide; readonly node: Loan }>();

/** Twice the growth outside its heap at which V8 starts a full collection. */
const BALLAST_BYTES = 2 ** 27;

/**
 * A stand-in is small, so V8 sees no reason to collect it, however much it holds in Oz. A buffer that is never
 * touched gives that reason, and takes no memory.
 */
export function hastenJavaScriptCollection(): ArrayBuffer | undefined {
  try {
    return new ArrayBuffer(BALLAST_BYTES);
  } catch {
    // V8 has collected before it refused.
    return undefined;
  }
}

export class JavaScriptSide {
  readonly lender = new Lender();
  private readonly giveBack = gathering((returns) => this.peer.takeBack(returns));
  private readonly unreachable = new FinalizationRegistry<number>((id) => this.giveBack(id, 1));

  constructor(private readonly peer: OzPeer) {}

  /** Lets Oz free a value now, whose stand-in will not be used again. */
  release(standIn: object): void {
    const node = standIns.get(standIn)?.node;
    if (node) this.giveBack(node.id, 1);
  }

  /** Throws what a getter throws, and then has lent nothing. */
  pack(values: readonly unknown[]): Packet {
    const indices = new Map<unknown, number>([[values, 0]]);
    let itemCount = 0;
    const itemOf = (value: unknown): Item => {
      if (value === undefined || value === null) return null;
      if (typeof value === "string" ? value.length <= MAX_SHORT_ATOM : isScalar(value)) return value as Item;
      if (!indices.has(value)) {
        checkSize(indices.size + 1, itemCount);
        indices.set(value, indices.size);
      }
      return [indices.get(value) as number];
    };
    const itemsOf = (parts: readonly unknown[]): Item[] => {
      const { length } = parts;
      itemCount += length;
      checkSize(indices.size, itemCount);
      const items: Item[] = [];
      for (let at = 0; at < length; at++) items.push(itemOf(parts[at]));
      return items;
    };
    const nodes = Array.from(indices.keys(), (value) => this.nodeOf(value as object | string, itemsOf));
    return nodes.map((node) => (typeof node === "function" ? node() : node));
  }

  private nodeOf(
    value: object | string,
    itemsOf: (parts: readonly unknown[]) => Item[],
  ): Node | (() => Loan) {
    if (typeof value === "string") return { kind: "atom", text: value };
    const standIn = standIns.get(value);
    if (standIn && standIn.side !== this) throw new TypeError(`${value} belongs to another Oz program`);
    if (standIn) return standIn.node;
    if (Array.isArray(value)) return { kind: "list", items: itemsOf(value) };
    if (value instanceof Uint8Array) return { kind: "bytes", bytes: new Uint8Array(value) };
    if (floatIn(value) !== undefined) return { kind: "float", value: Number(floatIn(value)) };
    if (isSealed(value) || ![Object.prototype, null].includes(Object.getPrototypeOf(value)))
      return this.lender.prepare(value);
    const features = Object.keys(value);
    const fields = features.map((key) => {
      const field: unknown = value[key as keyof object];
      return typeof field === "function" ? this.methodOf(value, field as Method) : field;
    });
    return { kind: "record", label: String(labelOf(value)), features, items: itemsOf(fields) };
  }

  /** Oz calls a function without its object, so `this` is the object in which it was first seen. */
  private readonly owners = new WeakMap<Method, object>();

  private methodOf(owner: object, method: Method): Method {
    if (!this.owners.has(method)) this.owners.set(method, owner);
    return method;
  }

  /** Call it as soon as a packet arrives: what it names may be given back by the next message. */
  unpack(packet: Packet): Value[] {
    const made = packet.map((node) => this.shellOf(node));
    const resolve = (item: Item): Value => (Array.isArray(item) ? made[item[0]] : (item as Value));
    packet.forEach((node, index) => {
      if (node.kind === "list") for (const item of node.items) (made[index] as Value[]).push(resolve(item));
      if (node.kind !== "record") return;
      node.features.forEach((feature, at) => {
        (made[index] as Record<string, Value>)[feature] = resolve(node.items[at]);
      });
    });
    return made[0] as Value[];
  }

  /** A list or record is filled in later, since it may contain itself. */
  private shellOf(node: Node): Value {
    switch (node.kind) {
      case "list":
        return [];
      case "record": {
        const fields = Object.fromEntries(node.features.map((feature) => [feature, null]));
        return node.label === labelOf(fields) ? fields : record(node.label, fields);
      }
      case "atom":
        return node.text;
      case "float":
        return node.value;
      case "bytes":
        return node.bytes;
      case "javascript":
        return this.lender.lentAs(node.id) as Value;
      case "oz": {
        const standIn: Value =
          node.arity === undefined
            ? new Opaque(node.text)
            : Object.assign((...args: unknown[]) => this.callOz(standIn, args), {
                toString: () => node.text,
              });
        standIns.set(standIn, { side: this, node });
        this.unreachable.register(standIn, node.id);
        return standIn;
      }
    }
  }

  private async callOz(procedure: unknown, args: readonly unknown[]): Promise<Value> {
    return this.peer.call(this.pack([procedure, ...args]));
  }

  /** A reply that nothing waits for is unpacked too, so that its loans are given back. */
  settle(reply: Reply, pending: Pending | undefined): void {
    const packet = "value" in reply ? reply.value : reply.error.exception;
    const value = packet && this.unpack(packet)[0];
    if ("value" in reply) pending?.resolve(value as Value);
    else pending?.reject(new OzError(reply.error.name as OzError["kind"], reply.error.message, value));
  }

  /** Oz calls a function that it was given. */
  answer(id: number, args: Packet): Reply | Promise<Reply> {
    const succeeded = (value: unknown): Reply => ({ value: this.pack([value]) });
    try {
      const method = this.lender.lentAs(id) as Method;
      const result = method.apply(this.owners.get(method), this.unpack(args));
      const isPromise = typeof (result as Promise<unknown> | undefined)?.then === "function";
      return isPromise ? Promise.resolve(result).then(succeeded).catch(failed) : succeeded(result);
    } catch (error) {
      return failed(error);
    }
  }
}

type Method = (...args: unknown[]) => unknown;

const isScalar = (value: unknown): boolean =>
  typeof value === "number" || typeof value === "boolean" || typeof value === "bigint";

const failed = (thrown: unknown): Reply => ({ error: nameAndMessage(thrown) });
