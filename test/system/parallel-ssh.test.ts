/** Parallel search through a real sshd on loopback. Each host of the client's configuration is another case. */
import { type ChildProcess, execFileSync, spawn } from "node:child_process";
import { chmodSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, beforeEach, expect, test } from "vitest";
import {
  allQueens,
  bestRuler,
  eventually,
  expectSameSearch,
  launchOz,
  parallel,
  problems,
  sequential,
  spinning,
  talkativeQueens,
} from "../parallel/support.ts";
import { commandPath, folderWith, runOz } from "../support/commands.ts";
import { freePort, reach } from "./servers.ts";

const folder = folderWith();
const at = (name: string) => join(folder, name);
const env = { PATH: `${at("client")}:${process.env.PATH}`, OZVM_REMOTE: at("ozvm") };
let server: ChildProcess;

function writeScript(name: string, text: string) {
  writeFileSync(at(name), `#!/bin/sh\n${text}\n`);
  chmodSync(at(name), 0o755);
}

/** The process ids that the remote workers, or the ssh clients, have noted. */
const noted = (name: string) =>
  existsSync(at(name)) ? readFileSync(at(name), "utf8").trim().split("\n").map(Number) : [];

function isRunning(pid: number) {
  try {
    return !execFileSync("ps", ["-o", "stat=", "-p", String(pid)], { encoding: "utf8" })
      .trim()
      .startsWith("Z");
  } catch {
    return false;
  }
}

const survivors = () => [...noted("workers"), ...noted("clients")].filter(isRunning);

beforeAll(async () => {
  const [port, closedPort] = [await freePort(), await freePort()];
  for (const key of ["host", "user"])
    execFileSync("ssh-keygen", ["-q", "-t", "ed25519", "-N", "", "-f", at(key)]);
  writeFileSync(
    at("sshd_config"),
    `ListenAddress 127.0.0.1:${port}\nHostKey ${at("host")}\nAuthorizedKeysFile ${at("user.pub")}
     PidFile none\nStrictModes no\nUsePAM no\nPasswordAuthentication no\n`,
  );
  writeFileSync(at("known"), `[127.0.0.1]:${port} ${readFileSync(at("host.pub"), "utf8")}`);
  writeFileSync(
    at("ssh_config"),
    `IgnoreUnknown UseKeychain\nUseKeychain yes
     Host closed\nPort ${closedPort}
     Host command\nRemoteCommand tmux attach\nRequestTTY force
     Host tunnel\nSessionType none\nForkAfterAuthentication yes\nStdinNull yes
     Host forward\nLocalForward 127.0.0.1:${port} 127.0.0.1:${closedPort}\nExitOnForwardFailure yes
     Host *\nHostName 127.0.0.1\nPort ${port}\nIdentityFile ${at("user")}\nIdentitiesOnly yes\nUserKnownHostsFile ${at("known")}\n`,
  );
  mkdirSync(at("client"));
  const ssh = execFileSync("sh", ["-c", "command -v ssh"], { encoding: "utf8" }).trim();
  writeScript("client/ssh", `echo $$ >> ${at("clients")}\nexec ${ssh} -F ${at("ssh_config")} "$@"`);
  // The real ssh, made to stumble over the settings that came with OpenSSH 8.7.
  mkdirSync(at("old-client"));
  writeScript(
    "old-client/ssh",
    `for word; do case $word in SessionType=*|StdinNull=*|ForkAfter*)
       ${ssh} -F /dev/null -G -o "New$word" first 2>&1 | sed s/new// >&2; exit 255;;
     esac; done
     exec ${at("client/ssh")} "$@"`,
  );
  writeScript("old-ozvm", "echo ozvm worker 0.0.1\ncat > /dev/null");
  // sshd wants this folder when it runs as root.
  if (process.getuid?.() === 0) mkdirSync("/run/sshd", { recursive: true });
  server = spawn("/usr/sbin/sshd", ["-D", "-f", at("sshd_config")], { stdio: "ignore" });
  await eventually(() => reach(port));
});

afterAll(() => server?.kill());

beforeEach(() => {
  for (const name of ["workers", "clients"]) rmSync(at(name), { force: true });
  writeScript(
    "ozvm",
    `echo Welcome\necho $$ >> ${at("workers")}\nexec ${process.execPath} ${commandPath("ozvm")} "$@"`,
  );
});

/** Kills the workers as soon as the engine has started. */
async function runAndKill(source: string, flags: string[] = []) {
  const search = launchOz(source, flags, env);
  await search.says("started");
  for (const pid of noted("workers")) process.kill(pid, "SIGKILL");
  return search.ended;
}

test("all equals sequential search, and close leaves no process", async () => {
  const outcome = await runOz(parallel("first:1#ssh second:rsh third", allQueens(10)), ["--stats"], { env });
  expectSameSearch(outcome, await runOz(sequential(10), ["--stats"]));
  expect(noted("workers")).toHaveLength(3);
  expect(survivors()).toEqual([]);
});

test("workers that are killed lose no solution and repeat none", async () => {
  const search = launchOz(parallel("first:2#ssh", talkativeQueens(11)), ["--stats"], env);
  await search.says("busy");
  process.kill(noted("workers")[0], "SIGKILL");
  expectSameSearch(await search.ended, await runOz(sequential(11), ["--stats"]));
  expect(noted("workers")).toHaveLength(3);
});

test("best reaches the optimum though its workers are killed", async () => {
  expect(await runAndKill(parallel("first:2#ssh", bestRuler(8)))).toMatchObject({
    status: 0,
    stdout: "true#34\n",
  });
  expect(noted("workers").length).toBeGreaterThan(2);
});

test("a host that cannot be had again is left out, unless it is the last", async () => {
  for (const [places, stdout] of [
    ["first localhost", "true#34\n"],
    ["first", ""],
  ]) {
    rmSync(at("workers"), { force: true });
    writeScript(
      "ozvm",
      `echo $$ >> ${at("workers")}\nrm $0\nexec ${process.execPath} ${commandPath("ozvm")} "$@"`,
    );
    const outcome = await runAndKill(parallel(places, bestRuler(8)));
    expect(outcome.stdout).toBe(stdout);
    expect(outcome.stderr.includes("cannot start ozvm on first")).toBe(stdout === "");
  }
});

test.each([
  ["closed", "ozvm", "unreachable", /cannot reach closed over ssh.*Connection refused/s],
  ["first", "absent", "missing", /cannot start ozvm on first: install it there/],
  ["first", "old-ozvm", "version", /first has ozvm 0\.0\.1, but the search was started by ozvm \d/],
])("the host %s with %s is reported as %s", async (host, command, cause, message) => {
  const start = `_ = {New Search.parallel init(${host}:2#ssh localhost:1)}`;
  const outcome = await runOz(`${problems}{Show {Fault proc {$} ${start} end}} ${start}`, [], {
    env: { ...env, OZVM_REMOTE: at(command) },
  });
  expect(outcome).toMatchObject({ status: 1, stdout: `${cause}\n`, stderr: expect.stringMatching(message) });
  expect(survivors()).toEqual([]);
});

test("stop ends a job that would never end, and the workers serve the next search", async () => {
  const statements = `Xs = thread {E all(${spinning} $)} end {Delay 500} {E stop} {Wait Xs} {Show Xs} ${allQueens(4)}`;
  expect(await runOz(parallel("first", statements), [], { env })).toMatchObject({
    status: 0,
    stdout: "nil\n[[2 4 1 3] [3 1 4 2]]\n",
  });
  expect(noted("workers")).toHaveLength(1);
});

test.each(["SIGINT", "SIGKILL"] as const)("%s in the middle of a job leaves no process", async (signal) => {
  const search = launchOz(parallel("first:2#ssh", `{E trace(true)} {E all(${spinning} _)}`), [], env);
  await search.says("1 running");
  expect(survivors()).toHaveLength(4);
  search.child.kill(signal);
  await search.ended;
  await eventually(() => expect(survivors()).toEqual([]));
});

test.each([
  ["command tunnel forward:2", "client"],
  ["command:2", "old-client"],
])("settings for logging in by hand do not disturb init(%s) with the %s", async (places, client) => {
  const options = { env: { ...env, PATH: `${at(client)}:${env.PATH}` } };
  expect(await runOz(parallel(places, allQueens(4)), [], options)).toEqual({
    status: 0,
    stdout: "[[2 4 1 3] [3 1 4 2]]\n",
    stderr: "started\n",
  });
  expect(survivors()).toEqual([]);
});

test("a user's name with an @ reaches the server, which has no such user", async () => {
  const { stderr } = await runOz(parallel("'ann+oz@b.example@first'", ""), [], { env });
  expect(stderr).toContain("ann+oz@b.example@127.0.0.1: Permission denied");
});
