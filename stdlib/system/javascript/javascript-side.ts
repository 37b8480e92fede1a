/** JavaScript's end of the bridge: values to packets and back. It knows nothing of the machine. */
import { OzError } from "./errors.ts";
import type { Item, Node, Packet, Reply } from "./packet.ts";
import { floatIn, labelOf, Opaque, record, type Value } from "./values.ts";

export interface OzPeer {
  /** The packet has a procedure and its arguments. */
  call(packet: Packet): Promise<Reply>;
  /** JavaScript no longer has the Oz value of this number. */
  release(id: number): void;
}

/** For each stand-in of an Oz value, the bridge that it came over. */
const standIns = new WeakMap<object, { readonly side: JavaScriptSide; readonly node: Node }>();

export class JavaScriptSide {
  /** The functions and other objects that Oz was given. They stay for as long as the program. */
  private readonly lent: unknown[] = [];
  private readonly ids = new Map<unknown, number>();
  private readonly unreachable = new FinalizationRegistry<number>((id) => this.peer.release(id));

  constructor(private readonly peer: OzPeer) {}

  pack(values: readonly unknown[]): Packet {
    const indices = new Map<unknown, number>([[values, 0]]);
    const itemOf = (value: unknown): Item => {
      if (value === undefined || value === null) return null;
      if (!["object", "function", "symbol"].includes(typeof value)) return value as Item;
      if (!indices.has(value)) indices.set(value, indices.size);
      return [indices.get(value) as number];
    };
    const nodes: Node[] = [];
    for (const value of indices.keys()) nodes.push(this.nodeOf(value as object, itemOf));
    return nodes;
  }

  private nodeOf(value: object, itemOf: (value: unknown) => Item): Node {
    const standIn = standIns.get(value);
    if (standIn && standIn.side !== this) throw new TypeError(`${value} belongs to another Oz program`);
    if (standIn) return standIn.node;
    if (Array.isArray(value)) return { kind: "list", items: Array.from(value, itemOf) };
    if (value instanceof Uint8Array) return { kind: "bytes", bytes: new Uint8Array(value) };
    if (floatIn(value) !== undefined) return { kind: "float", value: floatIn(value) as number };
    if ([Object.prototype, null].includes(Object.getPrototypeOf(value))) {
      const features = Object.keys(value);
      const items = features.map((key) => {
        const field: unknown = value[key as keyof object];
        return itemOf(typeof field === "function" ? this.methodOf(value, field as Method) : field);
      });
      return { kind: "record", label: labelOf(value), features, items };
    }
    if (!this.ids.has(value)) this.ids.set(value, this.lent.push(value) - 1);
    const id = this.ids.get(value) as number;
    if (typeof value === "function")
      return { kind: "javascript", id, text: value.name, arity: value.length + 1 };
    return { kind: "javascript", id, text: value.constructor?.name ?? "" };
  }

  /** Oz calls a function without its object, so `this` is the object in which it was first seen. */
  private readonly owners = new WeakMap<Method, object>();

  private methodOf(owner: object, method: Method): Method {
    if (!this.owners.has(method)) this.owners.set(method, owner);
    return method;
  }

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
      case "record":
        return record(node.label, Object.fromEntries(node.features.map((feature) => [feature, null])));
      case "float":
        return node.value;
      case "bytes":
        return node.bytes;
      case "javascript":
        return this.lent[node.id] as Value;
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

  async callOz(procedure: unknown, args: readonly unknown[]): Promise<Value> {
    return this.valueOf(await this.peer.call(this.pack([procedure, ...args])));
  }

  /** Throws an `OzError` if the reply is one. */
  valueOf(reply: Reply): Value {
    if ("value" in reply) return this.unpack(reply.value)[0];
    const { name, message, exception } = reply.error;
    throw new OzError(name as OzError["kind"], message, exception && this.unpack(exception)[0]);
  }

  /** Oz calls a function that it was given. */
  answer(id: number, args: Packet): Reply | Promise<Reply> {
    const succeeded = (value: unknown): Reply => ({ value: this.pack([value]) });
    try {
      const method = this.lent[id] as Method;
      const result = method.apply(this.owners.get(method), this.unpack(args));
      const isPromise = typeof (result as Promise<unknown> | undefined)?.then === "function";
      return isPromise ? Promise.resolve(result).then(succeeded).catch(failed) : succeeded(result);
    } catch (error) {
      return failed(error);
    }
  }
}

type Method = (...args: unknown[]) => unknown;

export function failed(error: unknown): Reply {
  const { name, message } = error instanceof Error ? error : { name: "Error", message: String(error) };
  return { error: { name, message } };
}
