/** What every primitive of `stdlib/` is written with. `../primitives/define.ts` has the rules that it must keep. */
export * from "./values.ts";

// Defining one, and its parameters.

export {
  defineAid,
  defineFunction,
  defineProcedure,
  finishAndStop,
  INTERRUPTION,
  interrupt,
  Primitive,
  tailCall,
} from "../primitives/define.ts";
export { finishByTelling } from "../primitives/outputs.ts";
export * from "../primitives/parameters.ts";
export { newPrimitive } from "../primitives/transient.ts";

// Waiting and raising.

export { spendSteps } from "../execution/fuel.ts";
export { ExhaustedError, memoryLimitInWords, outOfMemory } from "../heap/allocation.ts";
export { demand, demandList, mustTell, resumeAid, resumeWith } from "../primitives/demand.ts";
export {
  errorException,
  raiseError,
  raiseFailure,
  raiseGlobalState,
  raiseKernelError,
  raiseTypeError,
  systemException,
} from "../terms/errors.ts";
export { raise, yieldTurn } from "../threads/signals.ts";
export { waiterCount, waitFor, waitForAny, waitQuietlyFor } from "../threads/waiting.ts";

// The operations of the language.

export { adjoin, adjoinAt, withoutFeatures } from "../terms/adjoin.ts";
export * from "../terms/arithmetic.ts";
export { equal } from "../terms/equality.ts";
export { assign, exchange, featuresOf, isChunk, keyedOf, select } from "../terms/selection.ts";
export { failTell, tell } from "../terms/unify.ts";
export { spawn } from "../threads/queue.ts";
export { newName } from "../threads/scopes.ts";
export { isConstrained, systemOf } from "../threads/systems.ts";

// The host.

export { type CompileOutcome, host, type OutputStream } from "../host.ts";
export { connect, connectAtOnce } from "../hosting/channels.ts";
export { startThread } from "../hosting/threads.ts";
export { HostEvent } from "../threads/events.ts";
