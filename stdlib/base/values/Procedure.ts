import { callableOf, isProcedure } from "../../../vm/heap/procedures.ts";
import { small } from "../../../vm/heap/words.ts";
import { defineFunction, defineProcedure, tailCall } from "../../../vm/primitives/define.ts";
import { determined, procedure } from "../../../vm/primitives/parameters.ts";
import { defineTypeTest, readList } from "./parameters.ts";

defineTypeTest("Procedure", isProcedure);
defineFunction("Procedure.arity", [procedure], (value) => small(callableOf(value).arity));

defineProcedure("Procedure.apply", [determined, determined], (callee, list) =>
  tailCall(
    callee,
    readList("Procedure.apply", [callee, list], "list", (item) => item),
  ),
);
