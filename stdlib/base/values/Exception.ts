import { atom, NIL } from "../../../vm/heap/literals.ts";
import { makeList, term } from "../../../vm/heap/records.ts";
import { defineFunction, defineProcedure } from "../../../vm/primitives/define.ts";
import { anything, determined } from "../../../vm/primitives/parameters.ts";
import { errorException, raiseError, raiseKernelError, systemException } from "../../../vm/terms/errors.ts";
import { raise } from "../../../vm/threads/signals.ts";

defineFunction("Exception.error", [anything], errorException);
defineFunction("Exception.system", [anything], systemException);
defineFunction("Exception.failure", [anything], (hint) =>
  term("failure", [], { debug: term("d", [], { info: makeList([hint]), stack: NIL }) }),
);

defineProcedure("Exception.raise", [determined], raise);
defineProcedure("Exception.raiseError", [anything], raiseError);

/** For the library's Oz code. It is a function, so that it can stand where a value is expected. */
defineFunction("Boot.typeError", [anything, anything, anything, anything], (...details) =>
  raiseKernelError("type", ...details, atom("")),
);
