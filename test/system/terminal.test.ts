import { describe, expect, test } from "vitest";
import { folderWith } from "../support/commands.ts";
import { inTerminal } from "../support/terminal.ts";

const CTRL_C = "\x03";
const CTRL_D = "\x04";
const UP = "\x1b[A";

async function repl(args: string[] = [], cwd?: string) {
  const terminal = inTerminal(args, cwd);
  await terminal.sees("oz> ");
  /** Gives what is printed between the line and the next prompt. */
  async function enter(line: string, prompt = "oz> ") {
    terminal.type(`${line}\r`);
    await terminal.sees(`${line}\n`);
    return (await terminal.sees(prompt)).slice(0, -prompt.length);
  }
  return { ...terminal, enter };
}

describe("the REPL", () => {
  test("keeps definitions, shows values and survives errors", async () => {
    const { enter, type, status } = await repl();
    expect(await enter("declare X = 6 * 7")).toBe("");
    expect(await enter("X + 1")).toBe("43\n");
    expect(await enter("fun {Twice N}", "... ")).toBe("");
    expect(await enter("2 * N end")).toBe("");
    expect(await enter("{Map [1 X] Twice}")).toBe("[2 84]\n");
    expect(await enter("{Print 'é'}")).toBe("é\n");
    expect(await enter("{Twise 1}")).toMatch(/^<input \d+>:1:2: error: Twise is not declared.*Twice/s);
    expect(await enter("{Twice a}")).toMatch(/^<input 3>:2:3: error: type error.*2 \* N end/s);
    expect(await enter("declare X = new")).toBe("");
    expect(await enter("X#{Twice 2}")).toBe("new#4\n");
    type(CTRL_D);
    expect(await status()).toBe(0);
  });

  test("takes a paragraph of declarations, typed or pasted", async () => {
    const { enter, type, sees } = await repl();
    await enter("declare", "... ");
    await enter("A = 1", "... ");
    await enter("B = A + 1", "... ");
    expect(await enter("")).toBe("");
    type("declare C = B + 1\rD = C + 1\r{Show [A B C D]}\r");
    await sees("[1 2 3 4]\noz> ");
  });

  test("a blocked query says what it waits for, and goes on later", async () => {
    const { enter, sees } = await repl();
    await enter("declare Later Other");
    expect(await enter("Later + 1")).toBe("% waiting for Later; the query goes on in the background\n");
    expect(await enter("{Browse f(Other)}")).toBe("f(_)\n");
    expect(await enter("Later = 1")).toBe("2\n");
    expect(await enter("thread {Delay 500} Other = bound end")).toBe("");
    await sees("f(bound)\noz> ");
  });

  test("Ctrl-C stops the query, then the background, and keeps the definitions", async () => {
    const { enter, type, sees } = await repl();
    await enter(
      "declare Ticks = {NewCell 0} proc {Spin} try for _ in 1;_ do skip end catch _ then {Spin} end end",
    );
    await enter("thread for _ in 1;_ do Ticks := @Ticks + 1 {Delay 1} end end");
    type("{Show spinning#1} {Spin}\r");
    await sees("\nspinning#1\n");
    type(CTRL_C);
    await sees("% stopped\noz> ");
    const isTicking = "local Before = @Ticks in {Delay 200} @Ticks > Before end";
    expect(await enter(isTicking)).toBe("true\n");
    type(`half a line${CTRL_C}`);
    await sees("^C\noz> ");
    type(CTRL_C);
    await sees("% stopped the threads in the background\noz> ");
    expect(await enter(isTicking)).toBe("false\n");
  });

  test("Ctrl-C pauses a lazy computation and a server, which go on when they are needed", async () => {
    const { enter, type, sees } = await repl();
    await enter("declare Gate = {NewCell shut} proc {Work} if @Gate == shut then {Work} end end");
    await enter("declare X = {ByNeed fun {$} {Show working#1} {Work} 7 end}");
    type("X + 1\r");
    await sees("\nworking#1\n");
    type(CTRL_C);
    await sees("% stopped\noz> ");
    type(CTRL_C);
    await sees("% nothing is running; Ctrl-D leaves\noz> ");
    await enter("declare P thread for M in {NewPort $ P} do {Work} M = done end end");
    await enter("{Send P _}");
    type(CTRL_C);
    await sees("goes on at its next message.\noz> ");
    await enter("Gate := open {Wait {Send P $}} {Wait X}");
    expect(await enter("X + 1")).toBe("8\n");
  });

  test("a long search shows its progress, and can be stopped", async () => {
    const { enter, type, sees } = await repl();
    type("{SearchAll proc {$ Xs} Xs = {FD.list 30 1#29} {FD.distinct Xs} {FD.distribute naive Xs} end}\r");
    await sees("searching: ");
    type(CTRL_C);
    await sees("% stopped\noz> ");
    expect(await enter("{SearchOne fun {$} choice a [] b end end}")).toBe("[a]\n");
  });

  test("outlives an endless recursion, and ends with Application.exit", async () => {
    const { enter, type, status } = await repl(["--max-memory", "32M"]);
    await enter("fun {Down N} 1 + {Down N} end");
    expect(await enter("{Down 0}")).toContain("error: out of memory");
    expect(await enter("{Length {List.number 1 1000000 1}}")).toBe("1000000\n");
    type("{Application.exit 7}\r");
    expect(await status()).toBe(7);
  });

  test("completes names and features, and remembers lines for the next run", async () => {
    const cwd = folderWith();
    const first = await repl([], cwd);
    await first.enter("declare Point = p(abscissa:3)");
    for (const [keys, line] of [
      ["{List.revers\t", "{List.reverse"],
      [" [Poi\t", " [Point"],
      [".ab\t", ".abscissa"],
    ]) {
      first.type(keys.slice(0, -1));
      await first.sees(keys.slice(0, -1));
      first.type("\t");
      await first.sees(line.slice(keys.length - 1));
    }
    expect(await first.enter(" 4]}")).toBe("[4 3]\n");
    first.type(CTRL_D);
    await first.status();
    const second = await repl([], cwd);
    second.type(UP);
    await second.sees("{List.reverse [Point.abscissa 4]}");
  });
});

describe("a program on a terminal", () => {
  test("Browse redraws a waiting entry in place, and Ctrl-C prints what still waits", async () => {
    const source = "declare X Y {Browse f(X)} {Browse g(Y)} {Delay 300} X = 1 {Delay 100000}";
    const terminal = inTerminal(["main.oz"], folderWith({ "main.oz": source }));
    await terminal.sees("f(_)\ng(_)\n");
    await terminal.sees("f(1)\ng(_)\n");
    expect(terminal.raw()).toContain("\x1b[2A\x1b[Jf(1)");
    terminal.type(CTRL_C);
    await terminal.sees("g(_)\n");
    expect(await terminal.status()).toBe(130);
  });
});
