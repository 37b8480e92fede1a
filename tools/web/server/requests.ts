/** Checks that what arrives over HTTP is a request, before any of it becomes a word of the heap. */
import type { ExplorerRequest, Request } from "../protocol.ts";

type Test = (value: unknown) => boolean;
type Shape = Readonly<Record<string, Test>>;

const text: Test = (value) => typeof value === "string";
const natural: Test = (value) => typeof value === "number" && value === (value & 0x3fffffff);

function oneOf(...choices: unknown[]): Test {
  return (value) => choices.includes(value);
}

function optional(test: Test): Test {
  return (value) => value === undefined || test(value);
}

function listOf(test: Test): Test {
  return (value) => Array.isArray(value) && value.every(test);
}

function shaped(shape: Shape): Test {
  return (value) =>
    typeof value === "object" &&
    value !== null &&
    Object.entries(shape).every(([name, test]) => test(Reflect.get(value, name)));
}

function union<Type extends string>(shapes: Record<Type, Shape>): Test {
  const tests = Object.entries<Shape>(shapes).map(([type, shape]) => shaped({ type: oneOf(type), ...shape }));
  return (value) => tests.some((test) => test(value));
}

const isExplorerRequest = union<ExplorerRequest["type"]>({
  explore: { goal: oneOf("step", "next", "all"), node: natural },
  halt: {},
  reset: {},
  close: {},
  look: { node: natural, ticket: natural, unfolded: listOf(text) },
  act: { action: natural, targets: listOf(shaped({ node: natural, number: natural })) },
});

const isRequest = union<Request["type"]>({
  hello: {},
  unfold: { entry: natural, path: text },
  clear: { pane: oneOf("browser", "output") },
  explorer: { request: isExplorerRequest },
  feed: { feed: natural, text },
  complete: { ticket: natural, prefix: text },
  stop: {},
  restart: {},
  save: { text, base: text, ticket: optional(natural), asUtf8: oneOf(undefined, false, true) },
});

export function parseRequest(json: string): Request | undefined {
  try {
    const value: unknown = JSON.parse(json);
    return isRequest(value) ? (value as Request) : undefined;
  } catch {
    return undefined;
  }
}
