/** What the Oz side of the object system (stdlib/base/objects/) needs of the machine. */

import {
  CLASS_INFO,
  CLASS_LOCKING,
  Class,
  classOf,
  FREE_MARK,
  field,
  isObject,
  newLock,
  newObject,
  OBJECT_LOCK,
} from "../../../vm/interface/entities.ts";
import {
  anything,
  atom,
  bool,
  boolean,
  checked,
  defineFunction,
  determined,
  entity,
  raiseError,
  record,
  TRUE,
  term,
  UNIT,
} from "../../../vm/interface/primitives.ts";

const aClass = entity(Class);
const anObject = checked("object", isObject);

defineFunction("Class.is", [determined], (value) => bool(Class.is(value)));
defineFunction("Object.is", [determined], (value) => bool(isObject(value)));

defineFunction(
  "Boot.newClass",
  [determined, record, anything, record, record, boolean, anything],
  (name, methods, fallback, attributes, features, isLocking, info) =>
    Class.make(name, methods, fallback, attributes, features, bool(isLocking), info),
);

defineFunction("Boot.freeMark", [], () => FREE_MARK);
defineFunction("Boot.classInfo", [aClass], (ofClass) => field(ofClass, CLASS_INFO));
defineFunction("Boot.classOf", [anObject], classOf);

defineFunction("Boot.newObject", [aClass], (ofClass) =>
  newObject(ofClass, field(ofClass, CLASS_LOCKING) === TRUE ? newLock() : UNIT),
);

defineFunction("Boot.objectLock", [anObject], (object) => {
  const lock = field(object, OBJECT_LOCK);
  return lock === UNIT ? raiseError(term("object", [atom("locking"), object])) : lock;
});
