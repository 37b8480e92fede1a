import { describe, expect, test } from "vitest";
import { folderWith } from "../support/commands.ts";
import { startServer } from "../web/support.ts";
import { Visitor, WAYS } from "./chromium.ts";

async function stop(visitor: Visitor) {
  await visitor.page.click("#stop");
  await visitor.text("#transcript").toMatch(/Stopped\. The declarations are kept\..*\n$/);
  await visitor.text("#activity").toBe("Ready");
}

async function expectValue(visitor: Visitor, expression: string, value: string) {
  await visitor.feed(`{Browse value(${expression})}`);
  await visitor.text("#entries li:last-child").toBe(`value(${value})`);
}

describe.for(WAYS)("Stop in $name", ({ visit }) => {
  test("keeps a lazy stream that the query was reading", async () => {
    const visitor = await visit();
    await visitor.feed(`declare Last = {NewCell 0}
      fun lazy {From N} N|{From N + 1} end
      fun lazy {Without P X|Xr} if X mod P == 0 then {Without P Xr} else X|{Without P Xr} end end
      fun lazy {Sieve P|Xr} Last := @Last + 1 P|{Sieve {Without P Xr}} end
      Primes = {Sieve {From 2}}`);
    await visitor.feed("{ForAll Primes Show}");
    await visitor.text("#transcript").toMatch(/^\d{4}$/m);
    await stop(visitor);
    await expectValue(visitor, "{Nth Primes @Last + 20} > 1000 {Nth Primes 100}", "true 541");
    await visitor.text("#activity").toBe("Ready");
  });

  test("keeps a port's server, and the messages that it has yet to serve", async () => {
    const visitor = await visit();
    await visitor.feed(`declare Sent = {NewCell 0} Pace = {NewCell 100000} Counter
      proc {Serve M|Rest N}
         case M of add then for _ in 1..@Pace do skip end {Serve Rest N + 1} [] get(X) then X = N {Serve Rest N} end
      end
      thread {Serve {NewPort $ Counter} 0} end`);
    await visitor.feed(
      "for I in 1;I+1 do {Send Counter add} Sent := I if I == 100000 then {Show many} end end",
    );
    await visitor.text("#transcript").toContain("many");
    await stop(visitor);
    await visitor.text("#transcript").toContain("goes on at its next message");
    await visitor.feed("Pace := 0");
    await expectValue(visitor, "{Member {Send Counter get($)} - @Sent [0 1]}", "true");
  });
});

test("the declarations and a server outlast a browsed endless stream that fills the memory", async () => {
  const visitor = await Visitor.at((await startServer(["--max-memory", "64"], folderWith())).address);
  await visitor.feed(`declare P thread for M in {NewPort $ P} do {Delay 100} M = kept end end
    fun {From N} N|{From N + 1} end`);
  await visitor.feed("declare Xs = thread {From 0} end {Browse Xs} for _ in 1..10 do {Send P _} end");
  await visitor.text("#transcript").toMatch(/out of memory.*--max-memory/s);
  await stop(visitor);
  await expectValue(visitor, "{Send P $} {Nth Xs 8} {Length {List.number 1 500000 1}}", "kept 7 500000");
});

test("the static site advises no flag that it lacks", async () => {
  const visitor = await WAYS[1].visit();
  await visitor.feed("{Show {Width {MakeTuple t 200000000}}}");
  await visitor.text("#transcript").toMatch(/out of memory.*an installed ozvm/s);
  expect(await visitor.page.textContent("#transcript")).not.toContain("--max-memory");
});

test("on the static site, Stop is heard while a browsed endless stream is large and growing", async () => {
  const visitor = await WAYS[1].visit();
  await visitor.feed("declare Kept = kept fun {From N} N|{From N + 1} end {Browse thread {From 0} end}");
  await visitor.text("#entries li").toMatch(/… \d{8} more/);
  await stop(visitor);
  await expectValue(visitor, "Kept", "kept");
});
