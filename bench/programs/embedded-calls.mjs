// A server that calls one loaded program, with new strings, keys, integers, functions and objects each time.
import assert from "node:assert/strict";
import { load } from "ozvm";

const program = await load(`
  declare
  fun {Serve Request Key Callback}
     Reply = {Callback Request.Key}
  in
     reply(Key:Reply session:Request.session next:fun {$} Request.number + 1 end)
  end`);

async function serve(count) {
  const [key, number, session] = [`key ${count}`, 2n ** 80n + BigInt(count), new Map()];
  const request = { [key]: `text ${count}`, number, session };
  const reply = await program.call("Serve", request, key, (text) => `${text}!`);
  assert.deepEqual([reply[key], await reply.next()], [`text ${count}!`, number + 1n]);
  assert.equal(reply.session, session);
}

const CLIENTS = 50;
const requests = Number(process.argv[2]);
let served = 0;
await Promise.all(
  Array.from({ length: CLIENTS }, async () => {
    while (served < requests) await serve(served++);
  }),
);
await program.close();
console.log(served);
