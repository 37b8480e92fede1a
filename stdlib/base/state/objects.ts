/** What the Oz side of the object system (stdlib/base/objects/) needs of the machine. */

import { newLock } from "../../../vm/builtins/locks.ts";
import { atom, bool, TRUE, UNIT } from "../../../vm/heap/literals.ts";
import {
  CLASS_INFO,
  CLASS_LOCKING,
  Class,
  classOf,
  FREE_MARK,
  isObject,
  newObject,
  OBJECT_LOCK,
} from "../../../vm/heap/objects.ts";
import { term } from "../../../vm/heap/records.ts";
import { field } from "../../../vm/heap/words.ts";
import { defineFunction } from "../../../vm/primitives/define.ts";
import { anything, boolean, checked, determined, entity, record } from "../../../vm/primitives/parameters.ts";
import { raiseError } from "../../../vm/terms/errors.ts";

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
