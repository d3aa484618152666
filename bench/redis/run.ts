// Starts a Redis server, measures every subject and prints a table for each scenario: run.ts [SCENARIO...]

import { execFile } from "node:child_process";
import { cpus } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { startServer } from "../../packages/redis/test/support/servers.ts";
import { median } from "../median.ts";
import type { Sample } from "./measure.ts";
import { bytesPerTenant } from "./memory.ts";
import { SCENARIOS } from "./scenarios.ts";
import { PEER } from "./subjects.ts";

const ROUNDS = Number(process.env.ROUNDS ?? 5);

const whole = (value: number): string => Math.round(value).toLocaleString("en");

async function compare(port: number, scenario: string): Promise<void> {
  const { title, subjects } = SCENARIOS[scenario];
  const samples = new Map(subjects.map((subject): [string, Sample[]] => [subject, []]));
  // Subjects take turns, so that a slow spell of the machine falls on all of them.
  for (let round = 0; round < ROUNDS; round++) {
    for (const [subject, taken] of samples) {
      const args = [join(import.meta.dirname, "measure.ts"), `${port}`, scenario, subject];
      taken.push(JSON.parse((await promisify(execFile)(process.execPath, args)).stdout));
    }
  }
  const ratesOf = (subject: string): number[] =>
    samples.get(subject)?.map(({ perSecond }) => perSecond) ?? [];
  console.log(`\n| ${title} | Decisions/s | Least to most | Ratio | Redis CPU, µs |\n|---|--:|--:|--:|--:|`);
  for (const [subject, taken] of samples) {
    const rates = ratesOf(subject);
    const cells = [
      subject,
      whole(median(rates)),
      `${whole(Math.min(...rates))} to ${whole(Math.max(...rates))}`,
      median(rates.map((rate, round) => rate / ratesOf(PEER)[round])).toFixed(2),
      median(taken.map(({ redisCpu }) => redisCpu)).toPrecision(3),
    ];
    console.log(`| ${cells.join(" | ")} |`);
  }
}

async function weigh(port: number): Promise<void> {
  console.log("\n| Memory | Bytes per tenant |\n|---|--:|");
  for (const [subject, bytes] of await bytesPerTenant(port)) console.log(`| ${subject} | ${whole(bytes)} |`);
}

const known = [...Object.keys(SCENARIOS), "memory"];
const wanted = process.argv.length > 2 ? process.argv.slice(2) : known;
const unknown = wanted.find((name) => !known.includes(name));
if (unknown) throw new Error(`No scenario "${unknown}". Choose from: ${known.join(", ")}.`);

const server = await startServer();
try {
  const version = /redis_version:(\S+)/.exec(`${await server.call("INFO", "server")}`)?.[1];
  console.log(`Node ${process.version}, Redis ${version}, ${cpus().length} cores, ${cpus()[0]?.model}`);
  for (const name of wanted) await (name === "memory" ? weigh(server.port) : compare(server.port, name));
} finally {
  await server.stop();
}
