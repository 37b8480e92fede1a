/**
 * Values on their way between Oz and JavaScript. A packet is flat, so it can be sent to a worker at any depth
 * of nesting, and it keeps sharing and cycles. Its first node is the list of the values that it carries.
 */
export type Packet = readonly Node[];

/** A whole number is an integer, a string an atom and `null` is `unit`. An array of one number is that node. */
export type Item = number | bigint | string | boolean | null | readonly [number];

export type Node =
  | { readonly kind: "list"; readonly items: readonly Item[] }
  | {
      readonly kind: "record";
      readonly label: string;
      readonly features: readonly string[];
      readonly items: readonly Item[];
    }
  /** A long one, so that it is sent once however often it occurs. */
  | { readonly kind: "atom"; readonly text: string }
  | { readonly kind: "float"; readonly value: number }
  | { readonly kind: "bytes"; readonly bytes: Uint8Array }
  | Loan;

/**
 * What stays in Oz or in JavaScript, under a number of that side. With an arity it can be called. The other side
 * gives the number back once for each packet that brought it, so one that is still on its way keeps the value.
 */
export interface Loan {
  readonly kind: "oz" | "javascript";
  readonly id: number;
  readonly text: string;
  readonly arity?: number;
}

/** A loan's number, and how many times it is given back. */
export type Return = readonly [id: number, count: number];

/** Gives a function that gathers returns, and passes them on together once the running code has ended. */
export function gathering(send: (returns: readonly Return[]) => void): (id: number, count: number) => void {
  const returns: Return[] = [];
  return (id, count) => {
    if (returns.push([id, count]) === 1) queueMicrotask(() => send(returns.splice(0)));
  };
}

export const MAX_SHORT_ATOM = 256;

/** Beyond these, V8's maps and arrays give up, and may end the process. */
const MAX_NODES = 2 ** 24 - 1;
const MAX_ITEMS = 2 ** 26;

export class TooLargeError extends RangeError {}

export function checkSize(nodes: number, items: number): void {
  if (nodes <= MAX_NODES && items <= MAX_ITEMS) return;
  const excess = nodes > MAX_NODES ? `${MAX_NODES} lists and records` : `${MAX_ITEMS} items and fields`;
  throw new TooLargeError(`the value is too large to pass between Oz and JavaScript: it has over ${excess}`);
}

/** What the packet takes in a JavaScript heap, at least. */
export function leastBytesOf(packet: Packet): number {
  let bytes = 0;
  for (const node of packet) {
    bytes += 48 + (node.kind === "atom" ? node.text.length : 0);
    if (node.kind !== "list" && node.kind !== "record") continue;
    for (const item of node.items) bytes += 8 + (typeof item === "string" ? item.length : 0);
  }
  return bytes;
}

/** How a call has ended. */
export type Reply =
  | { readonly value: Packet }
  | { readonly error: { readonly name: string; readonly message: string; readonly exception?: Packet } };

/** A key of an object that stands for an integer feature. */
export const isIntegerKey = (key: string): boolean => /^(0|-?[1-9]\d*)$/.test(key);
