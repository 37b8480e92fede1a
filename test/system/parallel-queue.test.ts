/** Parallel search through a real redis-server on loopback, a new one for each test. */
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import { join } from "node:path";
import { createServer as createTlsServer } from "node:tls";
import { Queue, Worker } from "bullmq";
import { Redis } from "ioredis";
import { expect, onTestFinished, test } from "vitest";
import { countWorkers } from "../../tools/parallel/roster.ts";
import {
  allQueens,
  bestRuler,
  eventually,
  expectSameSearch,
  launch,
  launchOz,
  parallel,
  problems,
  sequential,
  spinning,
  talkativeQueens,
} from "../parallel/support.ts";
import { commandPath, folderWith, ozvm, runOz } from "../support/commands.ts";
import { freePort, reach } from "./servers.ts";

const PASSWORD = "hunter2";
/** What is kept of a queue that has workers and no jobs. */
const HOUSEKEEPING = /^(bull:ozvm:(meta|id|marker|stalled|stalled-check|events)|ozvm:workers)$/;

async function startRedis() {
  const port = await freePort();
  const options = ["--bind", "127.0.0.1", "--port", String(port), "--save", "", "--requirepass", PASSWORD];
  const server = launch("redis-server", options, { cwd: folderWith() });
  await eventually(() => reach(port));
  const url = `redis://:${PASSWORD}@127.0.0.1:${port}`;
  const client = new Redis(url, { retryStrategy: () => null }).on("error", () => {});
  onTestFinished(() => client.disconnect());
  return {
    server,
    client,
    url,
    place: `queue:"${url}"`,
    entries: async () => (await client.keys("*")).filter((key) => !HOUSEKEEPING.test(key)),
    port,
    async addWorker(address = url, env = {}) {
      const worker = launch(process.execPath, [commandPath("ozvm"), "--worker", address], { env });
      await worker.says(/taking jobs from rediss?:\/\/[^@]+$/);
      return worker;
    },
  };
}

test("all equals sequential search, with a worker that is killed in a job and one that joins late", async () => {
  const { place, addWorker, entries, client } = await startRedis();
  const first = await addWorker();
  const search = launchOz(parallel(place, talkativeQueens(11)), ["--stats"]);
  await search.says("busy");
  // It is frozen for a look, so that it surely dies with a job in hand.
  await eventually(async () => {
    first.child.kill("SIGSTOP");
    const active = await client.llen("bull:ozvm:active");
    first.child.kill(active === 1 ? "SIGKILL" : "SIGCONT");
    expect(active).toBe(1);
  });
  await addWorker();
  expectSameSearch(await search.ended, await runOz(sequential(11), ["--stats"]));
  expect(await entries()).toEqual([]);
});

test("two programs share the workers, and best reaches the optimum though one is killed", async () => {
  const { place, addWorker, entries, client } = await startRedis();
  const workers = [await addWorker(), await addWorker()];
  const searches = [
    launchOz(parallel(place, bestRuler(8))),
    launchOz(parallel(`${place} localhost:1`, allQueens(9)), ["--stats"]),
  ];
  await eventually(async () => expect(await client.llen("bull:ozvm:active")).toBe(2));
  workers[0].child.kill("SIGKILL");
  expect(await searches[0].ended).toMatchObject({ status: 0, stdout: "true#34\n" });
  expectSameSearch(await searches[1].ended, await runOz(sequential(9), ["--stats"]));
  expect(await entries()).toEqual([]);
  workers[1].child.kill("SIGTERM");
  expect((await workers[1].ended).status).toBe(0);
});

test("Ctrl-C leaves no entry, and frees the worker from a job that would never end", async () => {
  const { place, addWorker, entries, client } = await startRedis();
  await addWorker();
  const search = launchOz(parallel(place, `{E all(${spinning} _)}`));
  await eventually(async () => expect(await client.llen("bull:ozvm:active")).toBe(1));
  search.child.kill("SIGINT");
  expect((await search.ended).status).toBe(130);
  expect(await entries()).toEqual([]);
  expect((await runOz(parallel(place, allQueens(4)))).stdout).toBe("[[2 4 1 3] [3 1 4 2]]\n");
  expect(await entries()).toEqual([]);
});

test("a search without workers says so, and can be stopped", async () => {
  const { place, entries } = await startRedis();
  const outcome = await runOz(
    parallel(place, "thread {Delay 8000} {E stop} end {Show {E all({Queens 4} $)}}"),
  );
  expect(outcome).toMatchObject({
    status: 0,
    stdout: "nil\n",
    stderr: expect.stringContaining("waiting for a worker"),
  });
  expect(outcome.stderr).not.toContain(PASSWORD);
  expect(await entries()).toEqual([]);
});

test("a job reaches no file, process or socket, and its exception comes back", async () => {
  const { place, addWorker, url } = await startRedis();
  await addWorker();
  const attempts = [
    "{OS.getDir '.' _}",
    "{OS.system 'true' _}",
    `{New Open.socket client(host:"127.0.0.1" port:${new URL(url).port}) _}`,
  ];
  const statements = attempts.map(
    (attempt) => `try {E all(functor import OS Open export script:Endless define ${attempt} end _)}
       catch error(search(parallel script M) ...) then {System.showInfo M} end`,
  );
  const { stdout } = await runOz(parallel(place, statements.join("\n")));
  expect(stdout.match(/no access to \w+/g)).toEqual(
    ["files", "processes", "sockets"].map((what) => `no access to ${what}`),
  );
});

test("a worker refuses the job of another version", async () => {
  const { client, addWorker } = await startRedis();
  await addWorker();
  await client.set("ozvm:problem:old", "");
  const queue = new Queue("ozvm", { connection: client });
  await queue.add("search", { version: "0.0.1", search: "old" });
  const answer = await client.blpop("ozvm:results:old", 60);
  expect(JSON.parse(answer?.[1] ?? "{}").result).toEqual({
    cause: "version",
    message: expect.stringContaining("started by ozvm 0.0.1"),
  });
});

test.each([
  ["is killed", /lost Redis at redis:\/\/127\.0\.0\.1:\d+: /],
  ["loses its data", /dropped the search's data/],
])("a Redis that %s in the middle of a search raises an exception", async (fate, message) => {
  const { place, server, client } = await startRedis();
  const search = launchOz(parallel(place, "{E all({Queens 8} _)}"));
  await eventually(async () => expect(await client.llen("bull:ozvm:wait")).toBe(1));
  if (fate === "is killed") server.child.kill("SIGKILL");
  else await client.flushall();
  const { status, stderr } = await search.ended;
  expect(stderr).toMatch(message);
  expect(stderr).not.toContain(PASSWORD);
  expect(status).toBe(1);
});

test("a Redis that is down, silent or refuses the password is named, and the password is not", async () => {
  const { url } = await startRedis();
  const silentPort = await freePort();
  const silent = createServer((socket) => socket.on("error", () => {})).listen(silentPort, "127.0.0.1");
  onTestFinished(() => void silent.close());
  const cases = [
    [`redis://:${PASSWORD}@127.0.0.1:${await freePort()}`, "ECONNREFUSED"],
    [`redis://:${PASSWORD}@127.0.0.1:${silentPort}`, "cannot connect to Redis"],
    [url.replace(PASSWORD, `${PASSWORD}x`), "WRONGPASS"],
    [`${url}/99`, "DB index is out of range"],
    [url.replace(`:${PASSWORD}@`, ""), "NOAUTH"],
  ];
  const runs = cases.flatMap(([address, reason]) =>
    [runOz(`${problems}_ = {New Search.parallel init(queue:"${address}")}`), ozvm(["--worker", address])].map(
      async (running) => {
        const { status, stderr } = await running;
        expect(stderr).toContain(reason);
        expect(stderr).not.toContain(PASSWORD);
        expect(status).toBe(1);
      },
    ),
  );
  await Promise.all(runs);
});

const FOUR_QUEENS = { status: 0, stdout: "[[2 4 1 3] [3 1 4 2]]\n", stderr: "started\n" };

test("a user without an administrator's rights can work and search, and nothing is denied but INFO", async () => {
  const { client, port, addWorker } = await startRedis();
  const rights = "on >p%/@ss ~ozvm:* ~bull:ozvm:* +@all -@admin -@dangerous";
  await client.call("acl", "setuser", "a%n", ...rights.split(" "));
  const url = `redis://a%25n:p%25%2F@ss@127.0.0.1:${port}/2`;
  const worker = await addWorker(url);
  expect(await runOz(parallel(`queue:"${url}"`, allQueens(4)))).toEqual(FOUR_QUEENS);
  worker.child.kill("SIGTERM");
  expect((await worker.ended).stderr).toBe(`ozvm: taking jobs from redis://127.0.0.1:${port}/2\n`);
  const denials = (await client.call("acl", "log")).flat();
  expect(denials.filter((_, at) => denials[at - 1] === "object")).toEqual(["info"]);
});

test("workers are counted in their own database, until they end or are killed", async () => {
  const { client, url, place, addWorker } = await startRedis();
  const workers = [await addWorker(`${url}/1`), await addWorker(`${url}/1`)];
  await launchOz(parallel(place, allQueens(4))).says("waiting for a worker");
  await client.select(1);
  const expectCount = (count) =>
    eventually(async () => expect(await countWorkers(client, "bull:ozvm:")).toBe(count));
  await expectCount(2);
  workers[0].child.kill("SIGKILL");
  await expectCount(1);
  workers[1].child.kill("SIGTERM");
  await workers[1].ended;
  expect(await countWorkers(client, "bull:ozvm:")).toBe(0);
});

test("a worker that does not sign in is counted while it holds a job", async () => {
  const { client, port } = await startRedis();
  const connection = { host: "127.0.0.1", port, password: PASSWORD };
  const worker = new Worker("ozvm", null, { connection }).on("error", () => {});
  onTestFinished(() => worker.close(true));
  await new Queue("ozvm", { connection: client }).add("search", {});
  expect(await countWorkers(client, "bull:ozvm:")).toBe(0);
  await worker.getNextJob("token");
  expect(await countWorkers(client, "bull:ozvm:")).toBe(1);
});

test.each([
  ["REDISS://localhost", "localhost"],
  ["rediss://127.0.0.1", false],
])("%s uses TLS, with the server name %s", async (start, name) => {
  const { port, addWorker } = await startRedis();
  const cwd = folderWith();
  const request = `req -x509 -newkey ed25519 -nodes -keyout key -out cert -subj /CN=test
    -addext subjectAltName=DNS:localhost,IP:127.0.0.1`;
  execFileSync("openssl", request.split(/\s+/), { cwd, stdio: "ignore" });
  const [key, cert] = ["key", "cert"].map((file) => readFileSync(join(cwd, file)));
  // Redis does not tell which name it was sent, so TLS ends in front of it.
  const names = new Set();
  const front = createTlsServer({ key, cert }, (socket) => {
    names.add(socket.servername);
    const back = connect(port, "127.0.0.1").on("error", () => {});
    socket
      .on("error", () => {})
      .pipe(back)
      .pipe(socket);
  });
  const frontPort = await freePort();
  front.listen(frontPort, "127.0.0.1");
  onTestFinished(() => void front.close());
  const url = `${start.replace("//", `//:${PASSWORD}@`)}:${frontPort}`;
  const program = parallel(`queue:"${url}"`, allQueens(4));
  const env = { NODE_EXTRA_CA_CERTS: join(cwd, "cert") };
  await addWorker(url, env);
  expect(await runOz(program, [], { env })).toEqual(FOUR_QUEENS);
  expect([...names]).toEqual([name]);
  expect((await runOz(program)).stderr).toMatch(/cannot connect to Redis.*self.signed certificate/);
});
