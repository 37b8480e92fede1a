import { highestBit, lowestBit } from "../../heap/bits.ts";
import { tables } from "./model.ts";
import { clearEqualities } from "./notices.ts";
import { FAILED, methods, type Status } from "./propagator.ts";
import {
  beginRun,
  clearQueue,
  endRun,
  endSweep,
  firstGroup,
  indexOfGroup,
  pauseSweep,
  pendingIn,
  readyCosts,
  retire,
  schedule,
  swept,
  weightOf,
} from "./queue.ts";

/** Each sweep counts its group's weight, however many members run. This is a fraction of a second. */
const MAX_WORK = 2 ** 23;

const statistics = new Float64Array(1);
const lastRun = { work: 0 };

/** What the last call of `propagate` has cost. */
export const lastWork = (): number => lastRun.work;

/** How many times a propagator has run, in all stores. */
export function propagatorRuns(): number {
  return statistics[0];
}

/**
 * Runs the queue to the fixpoint, or until it has done so much work that others must have a turn: `isAtFixpoint`
 * tells. After a failure, or an exception from a propagator, that propagator is gone, the queue is empty and every
 * domain still has a value.
 */
export function propagate(): boolean {
  const { groups, classes } = tables;
  let group = 0;
  let member = 0;
  let runs = 0;
  let work = 0;
  try {
    while (readyCosts() !== 0 && work < MAX_WORK) {
      const cost = lowestBit(readyCosts());
      const cheaper = ((1 << cost) - 1) | 0;
      group = firstGroup(cost);
      const members = groups[indexOfGroup(group)];
      const sites = classes[indexOfGroup(group)];
      work = (work + weightOf(group)) | 0;
      for (let passed = swept(cost); ; ) {
        const due = pendingIn(group) & ~passed;
        if (due === 0) {
          endSweep(cost, group);
          break;
        }
        if ((readyCosts() & cheaper) !== 0) {
          pauseSweep(cost, passed);
          break;
        }
        passed = due ^ ((due - 1) | 0);
        member = due & passed;
        runs = (runs + 1) | 0;
        beginRun(group, member);
        const place = highestBit(member);
        let status: Status;
        // The arms are alike, but each sees one class, whose method V8 can therefore compile into the loop.
        switch (sites[place]) {
          case 0:
            status = members[place].propagate();
            break;
          case 1:
            status = members[place].propagate();
            break;
          case 2:
            status = members[place].propagate();
            break;
          case 3:
            status = members[place].propagate();
            break;
          case 4:
            status = members[place].propagate();
            break;
          case 5:
            status = members[place].propagate();
            break;
          default:
            status = methods[sites[place]].call(members[place]);
        }
        if (status === FAILED) {
          statistics[0] += runs >>> 0;
          lastRun.work = work;
          return drop(group, member);
        }
        // ENTAILED is 2 and SLEEPING 1.
        endRun(group, member, member & ((1 - status) | 0));
      }
    }
  } catch (error) {
    drop(group, member);
    throw error;
  }
  statistics[0] += runs >>> 0;
  lastRun.work = work;
  return true;
}

function drop(group: number, member: number): false {
  retire(group, member);
  abandonPropagation();
  return false;
}

/** Cleans up after a post function, `alias` or `commitBranch` has returned false. */
export function abandonPropagation(): void {
  clearQueue();
  clearEqualities();
}

/** For a store that goes on after a failure: the propagators that were queued then have missed their turn. */
export function scheduleAll(): void {
  for (const members of tables.groups) schedule(members[0].group, -1);
}
