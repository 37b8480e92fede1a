/** What `Arguments.oz` leaves to the host's language. */
import { defineFunction, determined, makeString } from "../../../vm/interface/primitives.ts";
import { virtualString } from "../../base/values/virtual-string.ts";
import { explain, textOf } from "./messages.ts";

/** Undoes the escapes of a name or value in a CGI query. */
defineFunction("Boot.decodeQuery", [determined], (text) =>
  makeString(new URLSearchParams(`text=${virtualString(text)}`).get("text") ?? ""),
);

explain("ap usage", 1, ([complaint]) => [`wrong usage: ${textOf(complaint)}`]);
