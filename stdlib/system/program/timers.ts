/** `Alarm` and `Delay`. Timers fire in the order of their deadlines, and of their calls where those are equal. */
import {
  bigIntValue,
  converted,
  defineFunction,
  defineProcedure,
  globalValue,
  HostEvent,
  isInt,
  makeBigInt,
  makeInt,
  tailCall,
  UNIT,
  type Word,
} from "../../../vm/interface/primitives.ts";

interface Timer {
  readonly deadline: number;
  readonly order: number;
  readonly event: HostEvent;
}

/** A binary heap, with the earliest first. */
const timers: Timer[] = [];
let started = 0;

const isEarlier = (left: Timer, right: Timer): boolean =>
  left.deadline < right.deadline || (left.deadline === right.deadline && left.order < right.order);

function add(timer: Timer): void {
  let at = timers.length;
  for (; at > 0 && isEarlier(timer, timers[(at - 1) >> 1]); at = (at - 1) >> 1)
    timers[at] = timers[(at - 1) >> 1];
  timers[at] = timer;
}

function takeEarliest(): Timer {
  const earliest = timers[0];
  const last = timers.pop() as Timer;
  let at = 0;
  for (let child = 1; child < timers.length; child = 2 * at + 1) {
    if (child + 1 < timers.length && isEarlier(timers[child + 1], timers[child])) child++;
    if (!isEarlier(timers[child], last)) break;
    timers[at] = timers[child];
    at = child;
  }
  if (timers.length > 0) timers[at] = last;
  return earliest;
}

/** In milliseconds; infinite if there is no timer. */
export const timeToNextTimer = (): number =>
  timers.length === 0 ? Infinity : timers[0].deadline - performance.now();

/** Call it between runs of the machine. */
export function fireTimers(): void {
  const now = performance.now();
  while (timers.length > 0 && timers[0].deadline <= now) takeEarliest().event.finish(UNIT);
}

function alarm(milliseconds: number): Word {
  if (milliseconds <= 0) return UNIT;
  const event = new HostEvent();
  add({ deadline: performance.now() + milliseconds, order: started++, event });
  return event.variable;
}

const duration = converted("int", isInt, (word) => Number(bigIntValue(word)));

defineFunction("Time.alarm", [duration], alarm);
defineProcedure("Time.delay", [duration], (milliseconds) =>
  tailCall(globalValue("Value.wait"), [alarm(milliseconds)]),
);

/** Seconds since the year began. */
defineFunction("Time.time", [], () => {
  const start = Date.UTC(new Date().getUTCFullYear());
  return makeInt(Math.floor((Date.now() - start) / 1000));
});

/** Since the machine started: in milliseconds, and in nanoseconds. */
defineFunction("BootTime.getReferenceTime", [], () => makeInt(Math.floor(performance.now())));
defineFunction("BootTime.getMonotonicTime", [], () =>
  makeBigInt(BigInt(Math.floor(performance.now() * 1e6))),
);
