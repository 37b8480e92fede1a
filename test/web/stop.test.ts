/** What Stop ends and what it keeps, through the real server. Garbage is collected often, since paused threads must last. */
import { beforeAll, describe, expect, test } from "vitest";
import { folderWith } from "../support/commands.ts";
import { Client, startServer } from "./support.ts";

let client: Client;
let marks = 0;

beforeAll(async () => {
  client = await new Client((await startServer(["--gc-stress"], folderWith())).address).connect();
  await client.feed(`declare Ticks = {NewCell 0} Gate = {NewCell shut}
    proc {Tick} Ticks := @Ticks + 1 end
    proc {Spin} {Tick} {Spin} end
    proc {Stubborn} try {Spin} catch _ then skip end {Stubborn} end
    %% Busy for as long as the test wants.
    proc {Work} if @Gate == shut then {Tick} {Work} end end
    fun {NewServer Handle} Stream in thread {ForAll Stream Handle} end {NewPort Stream} end
    fun {IsStill} Before = @Ticks in {Delay 30} @Ticks == Before end`);
});

async function expectValue(expression: string, value: string) {
  await client.feed(`local V = ${expression} in {Wait V} {Browse ${++marks}#V} end`);
  await client.until(() => expect(client.shown().at(-1)).toMatch(new RegExp(`^${marks}#`)));
  expect(client.shown().at(-1)).toBe(`${marks}#${value}`);
}

/** Feeds the texts, and stops once they tick. Gives the notice. */
async function stopDuring(...texts: string[]) {
  await expectValue("local Gate := shut Ticks := 0 in ok end", "ok");
  for (const text of texts) await client.feed(text);
  await expectValue("local proc {Poll} if @Ticks < 20 then {Delay 1} {Poll} end end in {Poll} ok end", "ok");
  const { notice } = await client.answer({ type: "stop" }, "stopped");
  await expectValue("{IsStill}", "true");
  await client.feed("Gate := open");
  return notice;
}

describe("a lazy computation delivers after Stop", () => {
  test.for([
    ["a function", "X = {fun lazy {$} {Work} 7 end}"],
    ["a chain", "fun lazy {Up N} if N == 0 then {Work} 0 else 1 + {Up N - 1} end end X = {Up 7}"],
    ["a procedure", "X = {ByNeed proc {$ Y} {Work} Y = 7 end}"],
    ["a future", "X = {ByNeedFuture fun {$} {Work} 7 end}"],
    ["a view", "X = !!{ByNeed fun {$} {Work} 7 end}"],
    ["by WaitNeeded", "X thread {WaitNeeded X} {Work} X = 7 end"],
    ["with threads", "X = {ByNeed fun {$} thread {Work} 3 end + thread {Work} 4 end end}"],
    [
      "with a timer",
      "proc {Poll} if @Gate == shut then {Tick} {Delay 1} {Poll} end end X = {ByNeed fun {$} {Poll} 7 end}",
    ],
    ["half delivered", "X = {ByNeed fun {$} {ByNeed proc {$ Y} Z in Y = f(Z) {Work} Z = 6 end}.1 + 1 end}"],
    [
      "with a search",
      `proc {Look} if @Gate == shut then {Look} end end thread {Spin} end
       X = {ByNeed fun {$} {SearchOne fun {$} {Look} choice fail [] 7 end end}.1 end}`,
    ],
    [
      "inside a search",
      "Y = {ByNeed fun {$} {Work} 6 end} X = {ByNeed fun {$} {SearchOne fun {$} Y + 1 end}.1 end}",
    ],
  ])("%s", async ([, declarations]) => {
    expect(await stopDuring(`declare ${declarations}`, "{Wait X} {Spin}")).toContain(
      "lazy computation is paused",
    );
    await expectValue("X + 0", "7");
    await expectValue("{IsStill}", "true");
  });

  test.for([
    ["a query", "{ForAll Xs Wait}"],
    ["a thread", "thread {ForAll Xs Wait} end"],
    ["an endless lazy filter", "declare fun lazy {None Y|Yr} {Wait Y} {None Yr} end {Wait {None Xs}}"],
    ["a lazy loop", "{Wait {ByNeed fun {$} {Length Xs} end}}"],
  ])("and does not bring back %s that read it", async ([, reader]) => {
    await stopDuring(
      "declare fun lazy {Slow N} if N == 30 then {Work} end N|{Slow N + 1} end Xs = {Slow 1}",
      reader,
    );
    await expectValue("{Nth Xs 40}", "40");
    await expectValue("{IsNeeded {List.drop Xs 45}}", "false");
  });
});

describe("a server goes on serving after Stop", () => {
  const COUNTER = `declare N = {NewCell 0}
    P = {NewServer proc {$ M} case M of add then {Work} N := @N + 1 [] get(X) then X = @N end end}`;

  test("and loses no message of its backlog", async () => {
    const notice = await stopDuring(COUNTER, "for _ in 1..500 do {Send P add} end {Spin}");
    expect(notice).toMatch(/1 thread was ended.*goes on at its next message/);
    await expectValue("{Send P get($)}", "500");
  });

  test("also when an answer in its backlog is needed", async () => {
    await stopDuring(COUNTER, "declare Answer {ForAll [add add get(Answer)] proc {$ M} {Send P M} end}");
    await expectValue("Answer + 0", "2");
  });

  test("but not a client that loops", async () => {
    await stopDuring(COUNTER, "thread for do {Send P add} {Wait {Send P get($)}} {Tick} end end");
    await expectValue("{Send P get($)}", "1");
    await expectValue("{IsStill}", "true");
  });

  test("if it is a query, idle or not", async () => {
    const serve = (port) => `declare ${port} for M in {NewPort $ ${port}} do {Work} M = done end`;
    await stopDuring(serve("Idle"), serve("Busy"), "{Send Busy _}");
    await expectValue("{Send Idle $}", "done");
    await expectValue("{Send Busy $}", "done");
  });

  test("with the stages behind it", async () => {
    await stopDuring(`declare In P = {NewPort In} Out = thread {Map In fun {$ M} {Work} M end} end
      thread for M in Out do M = done end end {Send P _} {Send P _}`);
    await expectValue("{Send P $}", "done");
  });

  test("when it waits for a timer, a thread or a lazy value", async () => {
    await stopDuring(`declare Ps = {Map [proc {$} for while:@Gate == shut do {Delay 1} end end
                                         proc {$} {Wait thread {Work} unit end} end
                                         proc {$} {Wait {ByNeed fun {$} {Work} unit end}} end]
                                    fun {$ Step} {NewServer proc {$ M} {Step} M = done end} end}
      for P in Ps do {Send P _} end`);
    await expectValue("{All Ps fun {$ P} {Send P $} == done end}", "true");
  });

  test("and gives up a lock when that is wanted", async () => {
    await stopDuring(
      "declare L = {NewLock} P = {NewServer proc {$ _} lock L then {Work} end end} {Send P a}",
    );
    await expectValue("lock L then free end", "free");
  });
});

test.for([
  ["threads that refuse to end", "for _ in 1..3 do thread lock L then {Stubborn} end end end"],
  ["threads that take turns", "for _ in 1..9 do thread for do lock L then {Tick} {Delay 1} end end end end"],
  [
    "a thread that makes its successor",
    "declare proc {Next} lock L then {Tick} end thread {Next} end end {Next}",
  ],
  [
    "a producer and its consumer",
    "declare fun {Up} {Tick} {Delay 1} a|{Up} end lock L then {ForAll thread {Up} end Wait} end",
  ],
  [
    "a timer in a space",
    "declare P = {NewServer proc {$ _} {Tick} end} _ = {Space.new proc {$ _} for do {Send P a} {Delay 1} end end}",
  ],
  [
    "servers that keep each other busy",
    "declare P = {NewServer proc {$ M} {Tick} {Send Q M} end} Q = {NewServer proc {$ M} {Send P M} end} {Send P ball}",
  ],
])("Stop stops %s, and leaves no lock held", async ([, text]) => {
  await stopDuring("declare L = {NewLock}", text);
  await expectValue("lock L then free end", "free");
  await expectValue("{IsStill}", "true");
});

test("a thread that is ended runs its finally clause, and one that only waits is left", async () => {
  const notice = await stopDuring(`declare Cleaned Later Sum = thread Later + 1 end
    thread try {Spin} finally Cleaned = yes end Later = 0 end`);
  expect(notice).toBe("Stopped. The declarations are kept. 1 thread was ended, and will bind nothing more.");
  await client.feed("Later = 1");
  await expectValue("Cleaned#(Sum + 0)", "(yes#2)");
});

test("a text that is fed right after Stop is not stopped", async () => {
  await client.feed("{Stubborn}");
  await expectValue("ok", "ok");
  await client.send({ type: "stop" });
  await expectValue("local {Delay 700} in late end", "late");
});
