import { type Command, peakMemory } from "../harness/command.ts";
import { program } from "../harness/oz.ts";
import { benchPath } from "../harness/paths.ts";
import { atMost, figure, makeRow, type Section } from "../harness/results.ts";

interface Server {
  name: string;
  /** Enough to fill the nursery and warm the code several times over. */
  requests: number;
  command(requests: number): Command;
}

const inOz = (name: string, requests: number): Server => ({
  name,
  requests,
  command: (Size) => program(name, { Size }, `${Size}`),
});

const servers: Server[] = [
  inOz("port-server", 200_000),
  inOz("search-server", 20_000),
  inOz("compiler-loop", 2000),
  {
    name: "embedded-calls",
    requests: 40_000,
    command: (requests) => ({
      program: process.execPath,
      args: [benchPath("programs", "embedded-calls.mjs"), `${requests}`],
      answer: `${requests}\n`,
    }),
  },
];

export const soak: Section = {
  name: "soak",
  method:
    "Peak resident memory of a server after some requests and after ten times as many. Flat means within 10%.",
  columns: ["requests", "memory", "memory at 10×", "growth"],
  measure: ({ wants }) =>
    servers
      .filter(({ name }) => wants(name))
      .map(({ name, requests, command }) =>
        makeRow(name, ({ figures }) => {
          const [short, long] = [requests, 10 * requests].map((count) => peakMemory(command(count)));
          figures.requests = figure(requests, "count");
          figures.memory = figure(short, "bytes");
          figures["memory at 10×"] = figure(long, "bytes");
          figures.growth = atMost(1.1, long / short, "ratio");
        }),
      ),
};
