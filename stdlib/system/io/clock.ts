/** The calendar and random numbers, which every program has, also inside a space. */
import {
  bigIntValue,
  defineFunction,
  defineProcedure,
  integer,
  makeInt,
  type Word,
} from "../../../vm/interface/primitives.ts";
import { recordOf } from "./parameters.ts";

const MINUTE = 60_000;
const DAY = 24 * 60 * MINUTE;

/** `offset` is in minutes behind UTC. */
function calendar(now: Date, offset: number, isDst: boolean): Word {
  const date = new Date(now.getTime() - offset * MINUTE);
  return recordOf("time", {
    sec: date.getUTCSeconds(),
    min: date.getUTCMinutes(),
    hour: date.getUTCHours(),
    mDay: date.getUTCDate(),
    mon: date.getUTCMonth(),
    year: date.getUTCFullYear() - 1900,
    wDay: date.getUTCDay(),
    yDay: Math.floor((date.getTime() - Date.UTC(date.getUTCFullYear())) / DAY),
    isDst: Number(isDst),
  });
}

defineFunction("OS.time", [], () => makeInt(Math.floor(Date.now() / 1000)));
defineFunction("OS.gmTime", [], () => calendar(new Date(), 0, false));

defineFunction("OS.localTime", [], () => {
  const now = new Date();
  const winter = Math.max(...[0, 6].map((month) => new Date(now.getFullYear(), month).getTimezoneOffset()));
  return calendar(now, now.getTimezoneOffset(), now.getTimezoneOffset() < winter);
});

/** As in C, a program that sets no seed gets the same numbers in every run. */
let state = 1;

/** A counter with the golden ratio as its step, passed through MurmurHash3's finalizer. */
defineFunction("OS.rand", [], () => {
  state = (state + 0x9e3779b9) | 0;
  let bits = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return makeInt((bits ^ (bits >>> 16)) >>> 1);
});

defineProcedure("OS.srand", [integer], (given) => {
  const seed = bigIntValue(given);
  state = seed === 0n ? (Math.random() * 2 ** 32) | 0 : Number(BigInt.asIntN(32, seed));
});
