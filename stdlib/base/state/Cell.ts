import { Cell, CONTENT, field } from "../../../vm/interface/entities.ts";
import {
  anything,
  assign,
  bool,
  defineFunction,
  defineProcedure,
  determined,
  entity,
  exchange,
  finishByTelling,
  NONE,
  UNIT,
} from "../../../vm/interface/primitives.ts";

const cell = entity(Cell);

defineFunction("Cell.is", [determined], (value) => bool(Cell.is(value)));
defineFunction("Cell.new", [anything], (content) => Cell.make(content));
defineFunction("Cell.access", [cell], (place) => field(place, CONTENT));
defineProcedure("Cell.assign", [cell, anything], (place, content) => assign(place, content, UNIT));

defineProcedure("Cell.exchange", [cell, anything, anything], (place, output, content) => {
  const old = exchange(place, content, UNIT);
  return old === NONE ? NONE : finishByTelling(output, old);
});
