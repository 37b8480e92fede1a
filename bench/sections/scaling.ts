import { peakMemory } from "../harness/command.ts";
import { emptyOz, program } from "../harness/oz.ts";
import { atMost, figure, makeRow, type Section } from "../harness/results.ts";
import { race } from "../harness/timing.ts";

interface Job {
  name: string;
  /** The smaller size: large enough that its time and memory stand clear of an empty program's. */
  size: number;
  answer(size: number): string;
}

const sumUpTo = (n: number): number => (n * (n + 1)) / 2;

const jobs: Job[] = [
  { name: "long-list", size: 500_000, answer: (n) => `true#${sumUpTo(n)}` },
  { name: "blocked-threads", size: 100_000, answer: (n) => `${n}` },
  { name: "large-dictionary", size: 200_000, answer: (n) => `${sumUpTo(n)}#${n / 2}` },
  { name: "wide-record", size: 100_000, answer: (n) => `${n + 1}#${2 * sumUpTo(n)}` },
  { name: "many-variables", size: 30_000, answer: (n) => `[${n / 2} ${n / 2}]` },
  { name: "aliases", size: 10_000, answer: () => "[3]" },
  { name: "growing-streams", size: 50_000, answer: (n) => `true#${n}` },
  { name: "named-solutions", size: 5000, answer: (n) => `${n}` },
];

const linearGrowth = 11;

export const scaling: Section = {
  name: "scaling",
  method:
    "Time and peak memory, less an empty program's, at a size and at ten times it. Linear means within 10%.",
  columns: ["size", "time", "time at 10×", "time growth", "memory", "memory at 10×", "memory growth"],
  measure: ({ runs, wants }) =>
    jobs
      .filter(({ name }) => wants(name))
      .map(({ name, size, answer }) =>
        makeRow(name, ({ figures }) => {
          const baseline = emptyOz();
          const pair = [size, 10 * size].map((Size) => ({
            command: program(name, { Size }, answer(Size)),
            baseline,
          }));
          const timeOf = race(pair, runs);
          const [short, long] = pair.map((contender) => timeOf(contender).seconds);
          figures.size = figure(size, "count");
          figures.time = figure(short, "seconds");
          figures["time at 10×"] = figure(long, "seconds");
          figures["time growth"] = atMost(linearGrowth, long / short, "ratio");

          const floor = peakMemory(baseline);
          const [small, large] = pair.map(({ command }) => Math.max(peakMemory(command) - floor, 1));
          figures.memory = figure(small, "bytes");
          figures["memory at 10×"] = figure(large, "bytes");
          figures["memory growth"] = atMost(linearGrowth, large / small, "ratio");
        }),
      ),
};
