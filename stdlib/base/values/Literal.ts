/** Literal, Atom, Name, Bool and Unit. */
import {
  atomAsText,
  bool,
  boolean,
  defineFunction,
  isAtom,
  isBool,
  isLiteral,
  isName,
  makeString,
  newName,
  UNIT,
} from "../../../vm/interface/primitives.ts";
import { defineTypeTest } from "./parameters.ts";

defineTypeTest("Literal", isLiteral);

defineTypeTest("Atom", isAtom);
defineFunction("Atom.toString", [atomAsText], (text) => makeString(text));

defineTypeTest("Name", isName);
defineFunction("Name.new", [], newName);

defineTypeTest("Bool", isBool);
defineFunction("Bool.not", [boolean], (value) => bool(!value));
defineFunction("Bool.and", [boolean, boolean], (left, right) => bool(left && right));
defineFunction("Bool.or", [boolean, boolean], (left, right) => bool(left || right));

defineTypeTest("Unit", (value) => value === UNIT);
