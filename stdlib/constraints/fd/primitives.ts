/** Registers the primitives of this folder. */
import { explain, textOf } from "../../system/program/messages.ts";
import "./branching.ts";
import "./domains.ts";
import "./propagators.ts";
import "./reflection.ts";
import "./sums.ts";
import "./user-propagators.ts";

explain("fd limit", 2, ([operation, message]) => [`${textOf(operation)}: ${textOf(message)}`]);
explain("fd noChoice", 4, ([operation, , , message]) => [`${textOf(operation)}: ${textOf(message)}`]);
explain("fd propagator", 2, ([name, message]) => [`${textOf(name)}: ${textOf(message)}`]);
