import { Cell, CONTENT } from "../../../vm/heap/entities.ts";
import { bool, UNIT } from "../../../vm/heap/literals.ts";
import { field, NONE } from "../../../vm/heap/words.ts";
import { defineFunction, defineProcedure } from "../../../vm/primitives/define.ts";
import { anything, determined, entity } from "../../../vm/primitives/parameters.ts";
import { assign, exchange } from "../../../vm/terms/selection.ts";
import { finishByTelling } from "./outputs.ts";

const cell = entity(Cell);

defineFunction("Cell.is", [determined], (value) => bool(Cell.is(value)));
defineFunction("Cell.new", [anything], (content) => Cell.make(content));
defineFunction("Cell.access", [cell], (place) => field(place, CONTENT));
defineProcedure("Cell.assign", [cell, anything], (place, content) => assign(place, content, UNIT));

defineProcedure("Cell.exchange", [cell, anything, anything], (place, output, content) => {
  const old = exchange(place, content, UNIT);
  return old === NONE ? NONE : finishByTelling(output, old);
});
