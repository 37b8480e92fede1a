import {
  callableOf,
  defineFunction,
  defineProcedure,
  determined,
  isProcedure,
  procedure,
  small,
  tailCall,
} from "../../../vm/interface/primitives.ts";
import { defineTypeTest, readList } from "./parameters.ts";

defineTypeTest("Procedure", isProcedure);
defineFunction("Procedure.arity", [procedure], (value) => small(callableOf(value).arity));

defineProcedure("Procedure.apply", [determined, determined], (callee, list) =>
  tailCall(
    callee,
    readList("Procedure.apply", [callee, list], "list", (item) => item),
  ),
);
