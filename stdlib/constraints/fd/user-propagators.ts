/** Makes Oz procedures of the propagators that a JavaScript module exports. */
import type { PropagatorDefinition } from "../../../vm/constraints/integer/user/definition.ts";
import { CONDITIONS, postUserConstraint } from "../../../vm/constraints/integer/user/propagator.ts";
import { TOP_SCOPE } from "../../../vm/interface/entities.ts";
import { atom, globalValue, spawn, term } from "../../../vm/interface/primitives.ts";
import { describe } from "../../system/javascript/errors.ts";
import { defineExportKind } from "../../system/javascript/modules.ts";
import { integer, integerVector, variable, variableVector } from "./arguments.ts";
import { constraintProcedure } from "./define.ts";

const ARGUMENTS = { variable, variables: variableVector, integer, integers: integerVector };
const MAX_MEMORY = 1_000_000;
const MAX_REPORTED = 1000;

function faultOf({
  parameters,
  wakeOn = "domain",
  memory = 0,
  propagate,
}: PropagatorDefinition): string | undefined {
  const oneOf = (choices: object): string => `"${Object.keys(choices).join('", "')}"`;
  if (!Array.isArray(parameters) || !parameters.every((kind) => Object.hasOwn(ARGUMENTS, kind))) {
    return `parameters must be an array of ${oneOf(ARGUMENTS)}`;
  }
  if (!Object.hasOwn(CONDITIONS, wakeOn)) return `wakeOn must be one of ${oneOf(CONDITIONS)}`;
  if (!Number.isInteger(memory) || memory < 0 || memory > MAX_MEMORY)
    return `memory must be an integer from 0 to ${MAX_MEMORY}`;
  return typeof propagate === "function" ? undefined : "propagate must be a function";
}

defineExportKind((value, name) => {
  const definition = value as PropagatorDefinition | undefined;
  if (definition?.kind !== "propagator") return undefined;
  const fault = faultOf(definition);
  if (fault !== undefined) throw new TypeError(`in the propagator ${name}, ${fault}`);

  // A propagator runs in no thread, so its error gets one of its own. A search could repeat it at every node.
  const reported = new Set<string>();
  function report(error: unknown): void {
    const message = `the propagator threw ${describe(error)}`;
    if (reported.has(message)) return;
    if (reported.size === MAX_REPORTED) reported.clear();
    reported.add(message);
    const detail = term("fd", [atom("propagator"), atom(name), atom(message)]);
    spawn(globalValue("Exception.raiseError"), [detail], TOP_SCOPE);
  }

  const parameters = definition.parameters.map((kind) => ARGUMENTS[kind]);
  return constraintProcedure(name, parameters, (...posted) =>
    postUserConstraint({ definition, report }, posted),
  );
});
