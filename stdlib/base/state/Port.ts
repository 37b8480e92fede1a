import { EntityKind, FIRST_FIELD } from "../../../vm/heap/entities.ts";
import { bool, UNIT } from "../../../vm/heap/literals.ts";
import { makePair } from "../../../vm/heap/records.ts";
import { newRichVariable, newVariable } from "../../../vm/heap/variables.ts";
import { NONE, type Word } from "../../../vm/heap/words.ts";
import { defineFunction, defineProcedure } from "../../../vm/primitives/define.ts";
import { anything, determined, entity } from "../../../vm/primitives/parameters.ts";
import { checkVisible } from "../../../vm/terms/situatedness.ts";
import { homeOf, isLocal } from "../../../vm/threads/scopes.ts";
import { append, openStream } from "./streams.ts";

const STREAM = FIRST_FIELD;

export const Port = new EntityKind({ name: "port", fields: 1, isChunk: true });

function send(port: Word, message: Word): Word {
  if (!isLocal(port) && checkVisible(message, homeOf(port)) === NONE) return NONE;
  append(port, STREAM, message);
  return UNIT;
}

defineFunction("Port.is", [determined], (value) => bool(Port.is(value)));

defineFunction("Port.new", [anything], (stream) => {
  const port = Port.make();
  openStream(port, STREAM, stream);
  return port;
});

defineProcedure("Port.send", [entity(Port), anything], send);

/** The reply belongs to the port's space, so that a server there can answer a question from below. */
defineFunction("Port.sendRecv", [entity(Port), anything], (port, message) => {
  const reply = isLocal(port) ? newVariable() : newRichVariable(homeOf(port), 0, UNIT);
  return send(port, makePair(message, reply)) === NONE ? NONE : reply;
});
