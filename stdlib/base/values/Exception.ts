import {
  anything,
  atom,
  defineFunction,
  defineProcedure,
  determined,
  errorException,
  makeList,
  NIL,
  raise,
  raiseError,
  raiseKernelError,
  systemException,
  term,
} from "../../../vm/interface/primitives.ts";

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
