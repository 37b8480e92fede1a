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
  | { readonly kind: "float"; readonly value: number }
  | { readonly kind: "bytes"; readonly bytes: Uint8Array }
  /** What stays in Oz or in JavaScript, under a number of that side. With an arity it can be called. */
  | {
      readonly kind: "oz" | "javascript";
      readonly id: number;
      readonly text: string;
      readonly arity?: number;
    };

/** How a call has ended. */
export type Reply =
  | { readonly value: Packet }
  | { readonly error: { readonly name: string; readonly message: string; readonly exception?: Packet } };

/** A key of an object that stands for an integer feature. */
export const isIntegerKey = (key: string): boolean => /^(0|-?[1-9]\d*)$/.test(key);
