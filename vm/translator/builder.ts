/**
 * Writes the body of one function, and keeps track of what each register is known to hold.
 *
 * Register N is the local `rN`, and as a number `nN`. Slots past the registers hold other operands for
 * the length of an instruction. To stop, code copies the live registers to `b0`, `b1`, …, puts its
 * frame's header and a reason in `k`, and leaves the block `B` for the code that stopping.ts describes.
 */
import { CAPTURE, CONSTANT, type Operand, operandKind, operandNumber, REGISTER } from "../bytecode/unit.ts";
import {
  awaitedOffset,
  type Code,
  type Point,
  SAW_CONTROL,
  SAW_SEVERAL,
  SAW_VARIABLE,
  type Step,
} from "../execution/code.ts";
import type { Header } from "../heap/layouts.ts";
import { doubleValue, FLOAT, WIDE } from "../heap/numbers.ts";
import { FIRST_CAPTURE } from "../heap/procedures.ts";
import { isStatic } from "../heap/statics.ts";
import { deref, isSmall, isVariable, NONE, smallValue, type Word } from "../heap/words.ts";
import { ANY, type Fact, fact, factOfConstant, isNumeric, type Kind, SMALL, VALUE } from "./facts.ts";
import { Externals } from "./runtime.ts";
import { DETOUR, STOPPED } from "./stopping.ts";
import * as text from "./text.ts";

/** A slot, or else a constant that is determined. */
export interface Source {
  readonly slot: number;
  readonly constant: Word;
}

export const inSlot = (slot: number): Source => ({ slot, constant: NONE });

const MAX_STEP_MISJUDGEMENTS = 3;
const MAX_MISJUDGEMENTS = 30;
/** A procedure that keeps taking new paths is translated whole after so many tries. */
const PARTIAL_TRANSLATIONS = 2;

export class Builder {
  readonly lines: string[] = [];
  readonly externals = new Externals();
  /** By slot; undefined where control cannot come. */
  facts: Fact[] | undefined = [];
  at = 0;
  /** The most registers that any stop saves. */
  saved = -1;
  /** The places among them where some stop saves an unboxed number, in `c0`, `c1`, …. */
  readonly savedNumbers = new Set<number>();
  /** The most arguments of any call; -1 if there is none. */
  widestCall = -1;
  /** The words that all instructions together allocate. */
  allocated = 0;
  private guards: string[] = [];
  private reason = STOPPED;
  private nextSlot = 0;

  /** Code that is resumed is entered through a frame. */
  constructor(
    readonly code: Code,
    readonly isResumed: boolean,
    readonly hasProfile: boolean,
  ) {}

  get step(): Step {
    return this.code.steps[this.at];
  }

  begin(at: number): void {
    this.flush();
    this.at = at;
    this.nextSlot = this.code.itself + 1;
  }

  line(statement: string): void {
    this.flush();
    this.lines.push(statement);
  }

  private guard(condition: string, reason: number): void {
    if (reason !== this.reason) this.flush();
    this.reason = reason;
    this.guards.push(condition);
  }

  /** If the condition holds, the signal is set, and the code stops to run this instruction again. */
  stopIf(condition: string): void {
    this.guard(condition, STOPPED);
  }

  /** If the condition holds, the interpreter goes on from this instruction. */
  detourIf(condition: string): void {
    this.guard(condition, DETOUR);
  }

  flush(): void {
    if (this.guards.length === 0) return;
    this.lines.push(`if(${this.guards.join("||")})${this.exit(this.code.pointAt(this.at), this.reason)}`);
    this.guards = [];
  }

  /** A statement that leaves the function at a point. */
  exit(point: Point, reason = STOPPED): string {
    this.saved = Math.max(this.saved, point.live.length);
    const copies = point.live.map((slot, index) => {
      if (point.firstRegister + index === awaitedOffset(point.header)) return "";
      const { kind, hasWord } = this.factOf(inSlot(slot));
      if (hasWord) return `b${index}=r${slot};`;
      this.savedNumbers.add(index);
      return `b${index}=${kind === "float" ? FLOAT : WIDE};c${index}=n${slot};`;
    });
    return `{${copies.join("")}k=${point.header + reason};break B}`;
  }

  /** Whether the instruction has been misjudged so often that nothing is counted on. */
  get isWary(): boolean {
    return this.step.misjudgements >= MAX_STEP_MISJUDGEMENTS || this.code.misjudgements >= MAX_MISJUDGEMENTS;
  }

  /** Whether an instruction has never run, and may be left out. */
  isCold(at: number): boolean {
    const { steps, misjudgements } = this.code;
    return this.hasProfile && misjudgements < PARTIAL_TRANSLATIONS && (steps[at].saw & SAW_CONTROL) === 0;
  }

  /** Whether the instruction has only ever met one layout, so that any other can take a detour. */
  get countsOnLayout(): boolean {
    const { saw, misjudgements } = this.step;
    return this.hasProfile && (saw & SAW_SEVERAL) === 0 && misjudgements === 0 && !this.isWary;
  }

  /** Takes a detour unless a source is a box with this header. */
  requireHeader(source: Source, header: Header): void {
    const known = this.factOf(source);
    if (known.header === header) return;
    this.detourIf(`!(${text.hasHeader(this.word(source), header)})`);
    if (source.slot >= 0) this.know(source.slot, fact("value", true, known.label, header));
  }

  expects(seen: number): boolean {
    return (this.step.saw & seen) !== 0 || this.isWary;
  }

  /** Ends a path. */
  end(statement: string): void {
    this.line(statement);
    this.facts = undefined;
  }

  allocate(words: readonly (string | undefined)[]): void {
    this.allocated += words.length;
    this.line(text.allocation(words));
  }

  factOf({ slot, constant }: Source): Fact {
    return slot < 0 ? factOfConstant(constant) : ((this.facts as Fact[])[slot] ?? ANY);
  }

  know(slot: number, known: Fact): void {
    (this.facts as Fact[])[slot] = known;
  }

  set(slot: number, word: string, known: Fact = ANY): void {
    this.line(`r${slot}=${word};`);
    this.know(slot, known);
  }

  setNumber(slot: number, value: string, kind: "integer" | "float"): void {
    this.line(`n${slot}=${value};`);
    this.know(slot, fact(kind, false));
  }

  copy(slot: number, source: Source): void {
    if (slot === source.slot) return;
    const known = this.factOf(source);
    if (known.hasWord) this.line(`r${slot}=${this.word(source)};`);
    if (isNumeric(known.kind)) this.line(`n${slot}=${this.heldNumber(source)};`);
    this.know(slot, known);
  }

  newSlot(): number {
    return this.nextSlot++;
  }

  source(operand: Operand): Source {
    const number = operandNumber(operand);
    switch (operandKind(operand)) {
      case REGISTER:
        return inSlot(number);
      case CAPTURE:
        return this.loaded(text.field(`r${this.code.itself}`, FIRST_CAPTURE + number), ANY);
      case CONSTANT: {
        const word = this.code.owner.constants.words[number];
        const value = deref(word);
        if (isStatic(value) && !isVariable(value)) return { slot: -1, constant: value };
        // A global is a variable that never moves, though its value does.
        return this.loaded(`deref(${word})|0`, isVariable(value) ? ANY : VALUE);
      }
      default:
        return inSlot(this.code.itself);
    }
  }

  sources(): Source[] {
    return this.step.sources.map((operand) => this.source(operand));
  }

  private loaded(word: string, known: Fact): Source {
    const slot = this.newSlot();
    this.set(slot, word, known);
    return inSlot(slot);
  }

  /** An expression for a slot's word that changes nothing. */
  boxed(slot: number): string {
    const { kind, hasWord } = this.factOf(inSlot(slot));
    return hasWord ? `r${slot}` : `${kind === "float" ? "makeFloat" : "makeInt"}(n${slot})|0`;
  }

  /** Each method from here on gives a name or a literal for a source, after what it takes to get it. */
  word(source: Source): string {
    if (source.slot < 0) return text.number(source.constant);
    const { kind, hasWord } = this.factOf(source);
    if (!hasWord) {
      this.allocated += 3;
      this.set(source.slot, this.boxed(source.slot), fact(kind));
    }
    return `r${source.slot}`;
  }

  dereferenced(source: Source): string {
    const word = this.word(source);
    if (this.factOf(source).kind === "any")
      this.line(`if(${text.isVariable(word)})${word}=deref(${word})|0;`);
    return word;
  }

  /** For an operand whose type is tested next. That test refuses a variable, where none is expected. */
  awaited(source: Source): string {
    return this.expects(SAW_VARIABLE) ? this.value(source) : this.word(source);
  }

  value(source: Source): string {
    const word = this.word(source);
    if (this.factOf(source).kind !== "any") return word;
    const isVariable = text.isVariable(word);
    if (this.expects(SAW_VARIABLE))
      this.stopIf(
        `${isVariable}&&${text.isStillVariable(word)}&&(${word}=needValue(${word},d)|0,${isVariable})`,
      );
    else this.detourIf(isVariable);
    this.know(source.slot, VALUE);
    return word;
  }

  /** For this and the next two, a constant or a held number must be of the kind. */
  small(source: Source): string {
    const word = this.awaited(source);
    if (this.factOf(source).kind === "small") return word;
    this.detourIf(text.isNotSmall(word));
    this.know(source.slot, SMALL);
    return word;
  }

  integer(source: Source): string {
    const { kind } = this.factOf(source);
    if (kind === "small" && source.slot >= 0) return text.smallValue(this.word(source));
    if (kind !== "small" && kind !== "integer") this.unbox(source.slot, this.awaited(source), "integer");
    return this.heldNumber(source);
  }

  float(source: Source): string {
    if (this.factOf(source).kind !== "float") this.unbox(source.slot, this.awaited(source), "float");
    return this.heldNumber(source);
  }

  unbox(slot: number, word: string, kind: Kind): void {
    const isBoxed = text.hasHeader(word, kind === "float" ? FLOAT : WIDE);
    this.detourIf(kind === "float" ? `!(${isBoxed})` : `${text.isNotSmall(word)}&&!(${isBoxed})`);
    const ifSmall = kind === "float" ? "" : `${word}&1?${text.smallValue(word)}:`;
    this.line(`n${slot}=${ifSmall}${text.doubleValue(word)};`);
    this.know(slot, fact(kind));
  }

  private heldNumber({ slot, constant }: Source): string {
    if (slot >= 0) return `n${slot}`;
    return text.number(isSmall(constant) ? smallValue(constant) : doubleValue(constant));
  }
}
