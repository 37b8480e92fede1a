import { expect } from "vitest";

export const failure = (promise: Promise<unknown>) =>
  promise.then(
    () => expect.unreachable("it should have been rejected"),
    (error) => error,
  );
