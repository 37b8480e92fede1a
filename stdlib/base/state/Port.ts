import {
  append,
  checkVisible,
  EntityKind,
  FIRST_FIELD,
  homeOf,
  isLocal,
  newVariableBeside,
  openStream,
} from "../../../vm/interface/entities.ts";
import {
  anything,
  bool,
  defineFunction,
  defineProcedure,
  determined,
  entity,
  makePair,
  NONE,
  UNIT,
  type Word,
} from "../../../vm/interface/primitives.ts";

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
  const reply = newVariableBeside(port);
  return send(port, makePair(message, reply)) === NONE ? NONE : reply;
});
