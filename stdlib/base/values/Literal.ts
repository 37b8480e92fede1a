/** Literal, Atom, Name, Bool and Unit. */
import { bool, isBool, UNIT } from "../../../vm/heap/literals.ts";
import { makeString } from "../../../vm/heap/records.ts";
import { isAtom, isLiteral, isName } from "../../../vm/heap/words.ts";
import { defineFunction } from "../../../vm/primitives/define.ts";
import { atomAsText, boolean } from "../../../vm/primitives/parameters.ts";
import { newName } from "../../../vm/threads/scopes.ts";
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
