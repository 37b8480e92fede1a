/**
 * Jumps, and what is known where paths meet. A procedure is written again and again until that no
 * longer changes, so in the last pass every jump knows in what form its target wants each register.
 */
import { FUEL } from "../heap/registers.ts";
import { type Builder, inSlot } from "./builder.ts";
import { type Fact, isNumeric, join, type Kind } from "./facts.ts";
import { ELSEWHERE, OUT_OF_FUEL } from "./stopping.ts";
import * as text from "./text.ts";

/** The end of a block, or the head of a loop. Its name is its JavaScript label. */
interface Meeting {
  readonly name: string;
  readonly at: number;
}

export const blockEnd = (at: number): Meeting => ({ name: `L${at}`, at });
export const loopHead = (at: number): Meeting => ({ name: `C${at}`, at });
/** The loop that a procedure's last calls of itself become. */
export const RESTART: Meeting = { name: "S", at: 0 };

/** Stands for the steps that a call or a turn of a loop takes, which depend on all of the procedure. */
export const COST = "$cost";

export class Flow {
  private readonly known = new Map<string, Fact[]>();
  /** The registers that a loop computes as numbers. They are unboxed once, before it. */
  private readonly carried = new Map<string, Map<number, Kind>>();
  private passes = 0;
  private hasChanged = false;
  private hasNewCarried = false;

  constructor(
    readonly start: number,
    readonly end: number,
  ) {}

  /** Ends a pass, and gives whether its text is final. */
  isSettled(): boolean {
    const isSettled = !this.hasChanged && !this.hasNewCarried;
    if (this.hasNewCarried) this.known.clear();
    this.hasChanged = this.hasNewCarried = false;
    this.passes++;
    return isSettled;
  }

  /** Gives the statements that bring the registers into the form that the meeting wants. */
  private arrive(builder: Builder, { name, at }: Meeting): string {
    const isFirst = !this.known.has(name);
    const wanted = this.known.get(name) ?? [];
    this.known.set(name, wanted);
    let statements = "";
    for (const slot of builder.code.liveAt(at)) {
      const held = builder.factOf(inSlot(slot));
      const joined = isFirst ? held : join(wanted[slot], held);
      if (!isFirst && joined !== wanted[slot]) this.hasChanged = true;
      wanted[slot] = joined;
      if (joined.hasWord && !held.hasWord) statements += `r${slot}=${builder.boxed(slot)};`;
      if (joined.kind === "integer" && held.kind === "small") {
        statements += `n${slot}=${text.smallValue(`r${slot}`)};`;
      }
    }
    return statements;
  }

  /** Control falls into a meeting, if it has come this far, and goes on from there. */
  pass(builder: Builder, meeting: Meeting, bracket: string): void {
    builder.flush();
    builder.line(`${builder.facts === undefined ? "" : this.arrive(builder, meeting)}${bracket}`);
    builder.facts = this.known.get(meeting.name)?.slice();
  }

  enterLoop(builder: Builder, head: Meeting): void {
    for (const [slot, kind] of builder.facts === undefined ? [] : (this.carried.get(head.name) ?? [])) {
      const source = inSlot(slot);
      const held = builder.factOf(source).kind;
      if (held !== "any" && held !== "value") continue;
      // The loop may never need it, so it is not waited for.
      builder.unbox(slot, builder.dereferenced(source), kind);
    }
    this.pass(builder, head, `${head.name}:for(;;){`);
  }

  private noteCarried(builder: Builder, { name, at }: Meeting): void {
    if (this.passes > 0 || builder.code.steps[at].misjudgements > 1) return;
    const carried = this.carried.get(name) ?? new Map<number, Kind>();
    this.carried.set(name, carried);
    for (const slot of builder.code.liveAt(at)) {
      const { kind, hasWord } = builder.factOf(inSlot(slot));
      if (!isNumeric(kind) || hasWord) continue;
      carried.set(slot, kind);
      this.hasNewCarried = true;
    }
  }

  repeat(builder: Builder, head: Meeting): void {
    builder.flush();
    this.noteCarried(builder, head);
    builder.end(`${this.arrive(builder, head)}continue ${head.name};`);
  }

  /** A statement that goes to the instruction's label. */
  jump(builder: Builder): string {
    builder.flush();
    const { label } = builder.step;
    if (label < this.start || label >= this.end) return leaveFor(builder, label);
    const end = blockEnd(label);
    return `{${this.arrive(builder, end)}break ${end.name}}`;
  }

  jumpIf(builder: Builder, condition: string): void {
    builder.line(`if(${condition})${this.jump(builder)}`);
  }

  jumpAlways(builder: Builder): void {
    const { label } = builder.step;
    if (label > builder.at || label < this.start) {
      builder.end(this.jump(builder));
      return;
    }
    takeStep(builder, label);
    this.repeat(builder, loopHead(label));
  }
}

/** Goes to an instruction outside this translation, by way of the dispatcher. */
export const leaveFor = (builder: Builder, at: number): string =>
  builder.exit(builder.code.pointAt(at), ELSEWHERE);

/** The test of vm/execution/fuel.ts, before an instruction. */
export function takeStep(builder: Builder, at: number): void {
  const fuel = text.register(FUEL);
  builder.flush();
  builder.line(`if((${fuel}=${fuel}-${COST}|0)<d)${builder.exit(builder.code.pointAt(at), OUT_OF_FUEL)}`);
}
